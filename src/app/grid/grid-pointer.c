/* Clicks and drags: selecting, sorting, ticking, painting, filling and resizing. */
#include "app/grid/grid-private.h"

#include <math.h>

#define GRIP 4           /* how near an edge or a corner the pointer must be */
#define SCROLL_SPEED 0.3 /* a frame, for each pixel that a drag is outside the cells */

/* The column whose right edge is under the pointer in the header, or LW_NO_COLUMN. */
static int find_edge(LwGrid *self, double x, double y)
{
    if (y >= self->header_height)
        return LW_NO_COLUMN;
    LwSpot spot = lw_grid_find_spot(self, x - GRIP, y);
    GdkRectangle area = lw_grid_get_area(self, spot);
    return fabs(area.x + area.width - x) <= GRIP ? spot.column : LW_NO_COLUMN;
}

static gboolean is_on_fill_handle(LwGrid *self, double x, double y)
{
    LwRange range = lw_grid_get_selection(self);
    GdkRectangle area = lw_grid_get_area(self, (LwSpot){range.bottom, range.right});
    return !self->sheet->paints && y > self->header_height &&
           fabs(area.x + area.width - 1 - x) <= GRIP && fabs(area.y + area.height - 1 - y) <= GRIP;
}

static void select_lines(LwGrid *self, int from, int to)
{
    lw_grid_select(self, (LwSpot){from, 0}, (LwSpot){to, self->n_columns - 1});
}

static void select_columns(LwGrid *self, int from, int to)
{
    lw_grid_select(self, (LwSpot){0, from}, (LwSpot){lw_grid_count_shown_rows(self) - 1, to});
}

/* A fill runs along one axis: the one on which the pointer is further from its source. */
static void stretch_fill(LwGrid *self, LwSpot spot)
{
    LwRange range = self->drag.source;
    int lines = MAX(spot.line - range.bottom, range.top - spot.line);
    int columns = MAX(spot.column - range.right, range.left - spot.column);
    if (lines >= columns) {
        range.top = MIN(range.top, spot.line);
        range.bottom = MAX(range.bottom, spot.line);
    } else {
        range.left = MIN(range.left, spot.column);
        range.right = MAX(range.right, spot.column);
    }
    lw_grid_select_range(self, range);
}

static void follow_drag(LwGrid *self)
{
    LwDrag *drag = &self->drag;
    if (drag->kind == LW_DRAG_NONE || lw_grid_is_blank(self))
        return;

    LwSpot spot = lw_grid_find_spot(self, drag->x, drag->y);
    if (drag->kind == LW_DRAG_RESIZE) {
        int width = (int)drag->x - lw_grid_get_area(self, (LwSpot){0, drag->column}).x;
        lw_grid_resize_column(self, drag->column, MAX(width, 1));
    } else if (drag->kind == LW_DRAG_FILL) {
        stretch_fill(self, spot);
    } else if (drag->kind == LW_DRAG_LINES) {
        select_lines(self, self->cursor.line, spot.line);
    } else if (drag->kind == LW_DRAG_COLUMNS) {
        select_columns(self, self->cursor.column, spot.column);
    } else {
        lw_grid_select(self, self->cursor, spot);
    }
}

static gboolean scroll_by_overshoot(GtkAdjustment *adjustment, double at, int start, int length)
{
    double value = gtk_adjustment_get_value(adjustment);
    double overshoot = at - CLAMP(at, start, start + length);
    gtk_adjustment_set_value(adjustment, value + overshoot * SCROLL_SPEED);
    return gtk_adjustment_get_value(adjustment) != value;
}

static gboolean scroll_with_drag(GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
    LwGrid *self = LW_GRID(widget);
    const LwDrag *drag = &self->drag;
    GdkRectangle body = lw_grid_get_body(self);
    gboolean scrolled = FALSE;
    if (drag->kind != LW_DRAG_LINES && (self->cursor.column > 0 || drag->x > body.x))
        scrolled |= scroll_by_overshoot(self->adjustments[GTK_ORIENTATION_HORIZONTAL], drag->x,
                                        body.x, body.width - self->line_height);
    if (drag->kind != LW_DRAG_COLUMNS)
        scrolled |= scroll_by_overshoot(self->adjustments[GTK_ORIENTATION_VERTICAL], drag->y,
                                        body.y, body.height);
    if (scrolled)
        follow_drag(self);
    return G_SOURCE_CONTINUE;
}

/* Ascending, descending, then the sheet's own order. */
static void cycle_sort(LwGrid *self, int column)
{
    lw_grid_move_to(self, (LwSpot){0, column}, FALSE);
    if (self->sort_column != column)
        lw_grid_sort(self, column, FALSE);
    else
        lw_grid_sort(self, self->sort_descending ? LW_NO_COLUMN : column, TRUE);
}

static LwDragKind press_header(LwGrid *self, int presses, GdkModifierType state)
{
    int column = lw_grid_find_spot(self, self->drag.x, self->drag.y).column;
    self->drag.column = find_edge(self, self->drag.x, self->drag.y);
    if (self->drag.column != LW_NO_COLUMN) {
        if (presses == 1)
            return LW_DRAG_RESIZE;
        lw_grid_resize_column(self, self->drag.column, 0);
    } else if (self->drag.x < self->gutter_width) {
        gtk_widget_activate_action(GTK_WIDGET(self), "grid.select-all", NULL);
    } else if (self->sheet->keeps_order || (state & (GDK_SHIFT_MASK | GDK_CONTROL_MASK)) != 0) {
        select_columns(self, (state & GDK_SHIFT_MASK) != 0 ? self->cursor.column : column, column);
        return LW_DRAG_COLUMNS;
    } else {
        cycle_sort(self, column);
    }
    return LW_DRAG_NONE;
}

static LwDragKind press_cell(LwGrid *self, LwSpot spot, int presses, GdkModifierType state)
{
    gboolean was_current = spot.line == self->cursor.line && spot.column == self->cursor.column;
    GdkRectangle area = lw_grid_get_area(self, spot);
    double x = self->drag.x - area.x;
    lw_grid_move_to(self, spot, (state & GDK_SHIFT_MASK) != 0);
    if ((state & (GDK_SHIFT_MASK | GDK_CONTROL_MASK)) != 0)
        return LW_DRAG_CELLS;

    if (was_current && x > area.width - LW_GRID_BUTTON_WIDTH && lw_grid_has_choices(self)) {
        lw_grid_open_picker(self);
        return LW_DRAG_NONE;
    }

    g_auto(LwWorksheetCell) cell;
    lw_grid_get_cell(self, spot, &cell);
    if (!cell.read_only && (self->sheet->paints || (cell.tick != LW_TICK_NONE &&
                                                    x < LW_GRID_PADDING + LW_GRID_BUTTON_WIDTH)))
        return LW_DRAG_PAINT;

    if (presses == 2)
        lw_grid_start_editing(self, NULL);
    return self->editing ? LW_DRAG_NONE : LW_DRAG_CELLS;
}

static LwDragKind press(LwGrid *self, int presses, GdkModifierType state)
{
    double x = self->drag.x;
    double y = self->drag.y;
    LwSpot spot = lw_grid_find_spot(self, x, y);
    GdkRectangle body = lw_grid_get_body(self);

    if (x > lw_grid_get_right_edge(self) + GRIP || y > body.y + body.height)
        return LW_DRAG_NONE;
    if (y < self->header_height)
        return press_header(self, presses, state);
    if (is_on_fill_handle(self, x, y)) {
        self->drag.source = lw_grid_get_selection(self);
        return LW_DRAG_FILL;
    }
    if (y >= lw_grid_get_area(self, spot).y + self->line_height)
        return LW_DRAG_NONE;
    if (x < self->gutter_width) {
        select_lines(self, (state & GDK_SHIFT_MASK) != 0 ? self->cursor.line : spot.line,
                     spot.line);
        return LW_DRAG_LINES;
    }
    return press_cell(self, spot, presses, state);
}

static void open_menu(LwGrid *self, double x, double y)
{
    LwSpot spot = lw_grid_find_spot(self, x, y);
    if (y < self->header_height)
        select_columns(self, spot.column, spot.column);
    else if (!lw_range_contains(lw_grid_get_selection(self), spot))
        lw_grid_move_to(self, spot, FALSE);
    lw_grid_show_menu(self, &(GdkRectangle){(int)x, (int)y, 1, 1});
}

static void on_pressed(GtkGestureClick *click, int presses, double x, double y, LwGrid *self)
{
    GtkEventController *controller = GTK_EVENT_CONTROLLER(click);
    GdkEvent *event = gtk_event_controller_get_current_event(controller);
    if (gtk_widget_pick(GTK_WIDGET(self), x, y, GTK_PICK_DEFAULT) != GTK_WIDGET(self))
        return;
    lw_grid_finish_editing(self);
    gtk_widget_grab_focus(GTK_WIDGET(self));
    if (lw_grid_is_blank(self))
        return;

    self->drag.x = x;
    self->drag.y = y;
    if (gdk_event_triggers_context_menu(event))
        open_menu(self, x, y);
    else if (gtk_gesture_single_get_current_button(GTK_GESTURE_SINGLE(click)) == GDK_BUTTON_PRIMARY)
        self->drag.kind =
            press(self, presses, gtk_event_controller_get_current_event_state(controller));
}

static void on_dragged(GtkGestureDrag *gesture, double dx, double dy, LwGrid *self)
{
    LwDrag *drag = &self->drag;
    if (drag->kind == LW_DRAG_NONE ||
        !gtk_gesture_get_point(GTK_GESTURE(gesture), NULL, &drag->x, &drag->y))
        return;
    if (drag->scroll_tick == 0 && drag->kind != LW_DRAG_RESIZE)
        drag->scroll_tick =
            gtk_widget_add_tick_callback(GTK_WIDGET(self), scroll_with_drag, NULL, NULL);
    follow_drag(self);
}

void lw_grid_cancel_drag(LwGrid *self)
{
    if (self->drag.scroll_tick != 0)
        gtk_widget_remove_tick_callback(GTK_WIDGET(self), self->drag.scroll_tick);
    self->drag = (LwDrag){LW_DRAG_NONE};
}

static void on_released(GtkGestureDrag *gesture, double dx, double dy, LwGrid *self)
{
    LwDrag drag = self->drag;
    lw_grid_cancel_drag(self);

    if (drag.kind == LW_DRAG_PAINT)
        lw_grid_toggle(self);
    else if (drag.kind == LW_DRAG_FILL)
        lw_grid_fill(self, drag.source, lw_grid_get_selection(self));
}

static void on_motion(GtkEventControllerMotion *motion, double x, double y, LwGrid *self)
{
    if (lw_grid_is_blank(self) || self->drag.kind != LW_DRAG_NONE)
        return;
    const char *name = find_edge(self, x, y) != LW_NO_COLUMN ? "col-resize"
                       : is_on_fill_handle(self, x, y)       ? "crosshair"
                                                             : NULL;
    GdkCursor *cursor = gtk_widget_get_cursor(GTK_WIDGET(self));
    if (g_strcmp0(name, cursor != NULL ? gdk_cursor_get_name(cursor) : NULL) != 0)
        gtk_widget_set_cursor_from_name(GTK_WIDGET(self), name);
}

void lw_grid_init_pointer(LwGrid *self)
{
    GtkGesture *click = gtk_gesture_click_new();
    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(click), 0);
    g_signal_connect(click, "pressed", G_CALLBACK(on_pressed), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(click));

    GtkGesture *drag = gtk_gesture_drag_new();
    g_signal_connect(drag, "drag-update", G_CALLBACK(on_dragged), self);
    g_signal_connect(drag, "drag-end", G_CALLBACK(on_released), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(drag));

    GtkEventController *motion = gtk_event_controller_motion_new();
    g_signal_connect(motion, "motion", G_CALLBACK(on_motion), self);
    gtk_widget_add_controller(GTK_WIDGET(self), motion);
}
