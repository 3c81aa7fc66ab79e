#include "app/schedule/gantt-view-private.h"

#include "model/edit/consequence.h"
#include "model/format.h"

#include <math.h>

#define DRAG_THRESHOLD 6.0
#define AUTOSCROLL_MARGIN 14.0
#define AUTOSCROLL_SPEED 0.4
#define MOST_AUTOSCROLL 30.0
#define WHEEL_ZOOM 1.25
#define BREACHES_IN_A_DRAG 2

static LwCursor get_cursor_at(LwGanttView *self, LwGanttHit hit)
{
    if (hit.lot != LW_NONE)
        return lw_cursor_at_lot(self->gantt->evaluation, hit.lot);
    if (hit.kind == LW_GANTT_HIT_DAY && self->gantt->row_mode == LW_GANTT_ROWS_MACHINE)
        return (LwCursor){self->gantt->rows[hit.row].item, hit.day, LW_NONE};
    return LW_NO_CURSOR;
}

static void on_pressed(GtkGestureClick *gesture, int presses, double x, double y, LwGanttView *self)
{
    LwGanttHit hit = lw_gantt_view_hit_test(self, x, y);
    GdkEvent *event = gtk_event_controller_get_current_event(GTK_EVENT_CONTROLLER(gesture));
    if (self->drop.lot != LW_NONE)
        return;
    gtk_widget_grab_focus(GTK_WIDGET(self));
    lw_gantt_view_set_cursor(self, get_cursor_at(self, hit));
    if (gdk_event_triggers_context_menu(event)) {
        gtk_gesture_set_state(GTK_GESTURE(gesture), GTK_EVENT_SEQUENCE_CLAIMED);
        g_signal_emit_by_name(self, "menu", x, y,
                              hit.kind == LW_GANTT_HIT_RULER ? hit.day : LW_NONE);
    }
}

/* On release, so that a click followed by a drag is a drag. */
static void on_released(GtkGestureClick *gesture, int presses, double x, double y,
                        LwGanttView *self)
{
    if (presses == 2 && self->cursor.machine != LW_NONE && self->drop.lot == LW_NONE &&
        gtk_gesture_single_get_current_button(GTK_GESTURE_SINGLE(gesture)) == GDK_BUTTON_PRIMARY)
        g_signal_emit_by_name(self, "activated");
}

static char *describe_drop(const LwEdit *edit)
{
    const LwPlant *plant = edit->after->problem->plant;
    g_autofree char *cost = lw_describe_cost_change(edit->before, edit->after);
    g_autofree char *day = lw_format_day(plant, edit->day);
    g_autofree char *place =
        g_strdup_printf("%s · %s", lw_label(&plant->machines[edit->machine]), day);
    g_autofree char *breaches = lw_edit_describe_breaches(edit, BREACHES_IN_A_DRAG);
    return g_strjoin("\n", cost, place, breaches, NULL);
}

static void clear_edit(LwGanttView *self)
{
    g_clear_pointer(&self->edit, lw_edit_free);
    g_clear_pointer(&self->message, g_free);
    self->drop.message = NULL;
    self->drop.is_allowed = TRUE;
}

/* Among rows of molds a lot keeps its machine, and can only change its day. */
static void preview_drop(LwGanttView *self)
{
    const LwGantt *gantt = self->gantt;
    const LwTimedLot *lot = &gantt->evaluation->lots[self->drop.lot];
    LwGanttHit target = self->drop.target;
    gboolean by_machine = gantt->row_mode == LW_GANTT_ROWS_MACHINE;

    clear_edit(self);
    if (target.position == LW_NONE || (!by_machine && target.day == lot->day))
        return;
    LwLotPlace place = by_machine
                           ? (LwLotPlace){gantt->rows[target.row].item, target.day, target.position}
                           : (LwLotPlace){lot->machine, target.day, LW_LAST_POSITION};
    g_autoptr(LwEdit) edit = lw_edit_move(gantt->evaluation, self->drop.lot, place, lot->quantity);
    if (!lw_edit_has_effect(edit))
        return;
    g_autoptr(GPtrArray) breaches = lw_edit_dup_new_breaches(edit);
    self->drop.is_allowed = breaches->len == 0;
    self->drop.message = self->message = describe_drop(edit);
    self->edit = g_steal_pointer(&edit);
}

void lw_gantt_view_update_drag(LwGanttView *self)
{
    if (self->drop.lot == LW_NONE)
        return;
    if (self->gantt->row_mode == LW_GANTT_ROWS_MOLD) {
        LwGanttViewport viewport = lw_gantt_view_get_viewport(self);
        LwBox box = lw_gantt_get_bar_box(self->gantt, &viewport, self->drop.lot);
        self->drop.y = box.y + box.height / 2;
    }
    LwGanttHit before = self->drop.target;
    LwGanttHit target = lw_gantt_view_hit_test(self, self->drop.x, self->drop.y);
    self->drop.target = target;
    if (target.row != before.row || target.day != before.day || target.position != before.position)
        preview_drop(self);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void lw_gantt_view_cancel_drag(LwGanttView *self)
{
    if (self->autoscroll != 0)
        gtk_widget_remove_tick_callback(GTK_WIDGET(self), self->autoscroll);
    self->autoscroll = 0;
    self->pressed_lot = self->drop.lot = LW_NONE;
    clear_edit(self);
    gtk_widget_set_cursor(GTK_WIDGET(self), NULL);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void scroll_near_edge(GtkAdjustment *adjustment, double position)
{
    double page = gtk_adjustment_get_page_size(adjustment);
    double beyond =
        fmin(position - AUTOSCROLL_MARGIN / 2, 0) + fmax(position - page + AUTOSCROLL_MARGIN, 0);
    gtk_adjustment_set_value(
        adjustment, gtk_adjustment_get_value(adjustment) +
                        CLAMP(beyond * AUTOSCROLL_SPEED, -MOST_AUTOSCROLL, MOST_AUTOSCROLL));
}

static gboolean autoscroll(GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
    LwGanttView *self = LW_GANTT_VIEW(widget);
    scroll_near_edge(self->adjustments[GTK_ORIENTATION_HORIZONTAL],
                     self->drop.x - self->names_width);
    if (self->gantt->row_mode == LW_GANTT_ROWS_MACHINE)
        scroll_near_edge(self->adjustments[GTK_ORIENTATION_VERTICAL],
                         self->drop.y - LW_GANTT_RULER_HEIGHT);
    return G_SOURCE_CONTINUE;
}

static void on_drag_begin(GtkGestureDrag *gesture, double x, double y, LwGanttView *self)
{
    lw_gantt_view_cancel_drag(self);
    if (self->editable)
        self->pressed_lot = lw_gantt_view_hit_test(self, x, y).lot;
}

static void start_drag(LwGanttView *self, double x)
{
    LwGanttViewport viewport = lw_gantt_view_get_viewport(self);
    self->drop = (LwGanttDrop){
        .lot = self->pressed_lot,
        .grip = x - lw_gantt_get_bar_box(self->gantt, &viewport, self->pressed_lot).x,
        .target = {LW_GANTT_HIT_NOTHING, LW_NONE, LW_NONE, LW_NONE, LW_NONE},
    };
    self->autoscroll = gtk_widget_add_tick_callback(GTK_WIDGET(self), autoscroll, NULL, NULL);
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self), "grabbing");
}

static void on_drag_update(GtkGestureDrag *gesture, double dx, double dy, LwGanttView *self)
{
    double x, y;
    if (self->pressed_lot == LW_NONE || !gtk_gesture_drag_get_start_point(gesture, &x, &y))
        return;
    if (self->drop.lot == LW_NONE) {
        if (hypot(dx, dy) < DRAG_THRESHOLD)
            return;
        start_drag(self, x);
        gtk_gesture_set_state(GTK_GESTURE(gesture), GTK_EVENT_SEQUENCE_CLAIMED);
    }
    self->drop.x = x + dx;
    self->drop.y = y + dy;
    lw_gantt_view_update_drag(self);
}

static void on_drag_end(GtkGestureDrag *gesture, double dx, double dy, LwGanttView *self)
{
    g_autoptr(LwEdit) edit = g_steal_pointer(&self->edit);
    lw_gantt_view_cancel_drag(self);
    if (edit != NULL)
        g_signal_emit_by_name(self, "dropped", edit);
}

static gboolean on_scroll(GtkEventControllerScroll *controller, double dx, double dy,
                          LwGanttView *self)
{
    if (!(gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(controller)) &
          GDK_CONTROL_MASK))
        return GDK_EVENT_PROPAGATE;
    lw_gantt_view_zoom_at(self, pow(WHEEL_ZOOM, -CLAMP(dy, -1, 1)), self->pointer_x);
    return GDK_EVENT_STOP;
}

static void on_pinch_begin(LwGanttView *self)
{
    self->pinch_scale = 1;
}

static void on_pinch(GtkGestureZoom *gesture, double scale, LwGanttView *self)
{
    double x, y;
    if (scale > 0 && gtk_gesture_get_bounding_box_center(GTK_GESTURE(gesture), &x, &y)) {
        lw_gantt_view_zoom_at(self, scale / self->pinch_scale, x);
        self->pinch_scale = scale;
    }
}

static void on_motion(GtkEventControllerMotion *controller, double x, double y, LwGanttView *self)
{
    self->pointer_x = x;
    if (self->drop.lot != LW_NONE)
        return;
    gboolean can_drag = self->editable && lw_gantt_view_hit_test(self, x, y).lot != LW_NONE;
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self), can_drag ? "grab" : NULL);
}

/* The first lot or day in view. */
static LwCursor get_first_cursor(LwGanttView *self)
{
    const LwGantt *gantt = self->gantt;
    LwGanttViewport viewport = lw_gantt_view_get_viewport(self);
    int row = lw_gantt_find_row_at(gantt, &viewport, LW_GANTT_RULER_HEIGHT);
    if (row < gantt->n_rows && gantt->rows[row].kind == LW_GANTT_ROW_TYPE)
        row++;
    if (row == gantt->n_rows)
        return LW_NO_CURSOR;
    return lw_cursor_at_time(gantt, row, viewport.scroll_x / viewport.day_width * LW_HOURS_PER_DAY);
}

static gboolean navigate(LwGanttView *self, guint key, LwCursor *cursor)
{
    const LwGantt *gantt = self->gantt;
    int row = lw_cursor_find_row(*cursor, gantt);
    int page = (int)(gtk_adjustment_get_page_size(self->adjustments[GTK_ORIENTATION_VERTICAL]) /
                     (gantt->row_height * self->row_scale) * 0.75) +
               1;
    if (key < GDK_KEY_Home || key > GDK_KEY_End)
        return FALSE;
    if (row == LW_NONE)
        *cursor = get_first_cursor(self);
    else if (key == GDK_KEY_Left || key == GDK_KEY_Right)
        *cursor = lw_cursor_step_along(*cursor, gantt, key == GDK_KEY_Left ? -1 : 1);
    else if (key == GDK_KEY_Up || key == GDK_KEY_Down)
        *cursor = lw_cursor_step_across(*cursor, gantt, key == GDK_KEY_Up ? -1 : 1);
    else if (key == GDK_KEY_Page_Up || key == GDK_KEY_Page_Down)
        *cursor = lw_cursor_step_across(*cursor, gantt, key == GDK_KEY_Page_Up ? -page : page);
    else
        *cursor = lw_cursor_at_time(
            gantt, row,
            key == GDK_KEY_Home ? 0 : gantt->evaluation->problem->days * LW_HOURS_PER_DAY);
    return TRUE;
}

static void ask_for_menu(LwGanttView *self)
{
    LwGanttViewport viewport = lw_gantt_view_get_viewport(self);
    LwBox box = {viewport.names_width, LW_GANTT_RULER_HEIGHT, 0, 0};
    lw_gantt_view_get_cursor_box(self, &box);
    g_signal_emit_by_name(self, "menu", CLAMP(box.x + box.width / 2, 0, viewport.width),
                          CLAMP(box.y + box.height, 0, viewport.height), LW_NONE);
}

static gboolean on_key(GtkEventControllerKey *controller, guint key, guint code,
                       GdkModifierType state, LwGanttView *self)
{
    LwCursor cursor = self->cursor;
    state &= gtk_accelerator_get_default_mod_mask();
    if (self->gantt == NULL)
        return GDK_EVENT_PROPAGATE;
    if (self->drop.lot != LW_NONE) {
        if (key == GDK_KEY_Escape)
            lw_gantt_view_cancel_drag(self);
    } else if (key == GDK_KEY_Menu || (key == GDK_KEY_F10 && state == GDK_SHIFT_MASK)) {
        ask_for_menu(self);
    } else if (key == GDK_KEY_Escape && cursor.machine != LW_NONE) {
        lw_gantt_view_set_cursor(self, LW_NO_CURSOR);
    } else if (state == 0 && navigate(self, key, &cursor)) {
        lw_gantt_view_move_cursor(self, cursor);
    } else {
        return GDK_EVENT_PROPAGATE;
    }
    return GDK_EVENT_STOP;
}

void lw_gantt_view_add_controllers(LwGanttView *self)
{
    GtkWidget *widget = GTK_WIDGET(self);

    GtkGesture *click = gtk_gesture_click_new();
    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(click), 0);
    g_signal_connect(click, "pressed", G_CALLBACK(on_pressed), self);
    g_signal_connect(click, "released", G_CALLBACK(on_released), self);
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(click));

    GtkGesture *drag = gtk_gesture_drag_new();
    g_signal_connect(drag, "drag-begin", G_CALLBACK(on_drag_begin), self);
    g_signal_connect(drag, "drag-update", G_CALLBACK(on_drag_update), self);
    g_signal_connect(drag, "drag-end", G_CALLBACK(on_drag_end), self);
    g_signal_connect_swapped(drag, "cancel", G_CALLBACK(lw_gantt_view_cancel_drag), self);
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(drag));

    GtkGesture *pinch = gtk_gesture_zoom_new();
    g_signal_connect_swapped(pinch, "begin", G_CALLBACK(on_pinch_begin), self);
    g_signal_connect(pinch, "scale-changed", G_CALLBACK(on_pinch), self);
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(pinch));

    GtkEventController *scroll =
        gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL);
    g_signal_connect(scroll, "scroll", G_CALLBACK(on_scroll), self);
    gtk_widget_add_controller(widget, scroll);

    GtkEventController *motion = gtk_event_controller_motion_new();
    g_signal_connect(motion, "motion", G_CALLBACK(on_motion), self);
    gtk_widget_add_controller(widget, motion);

    GtkEventController *keys = gtk_event_controller_key_new();
    g_signal_connect(keys, "key-pressed", G_CALLBACK(on_key), self);
    gtk_widget_add_controller(widget, keys);
}
