#include "app/schedule/gantt-view-private.h"

#include "app/widgets/chart-view.h"
#include "app/widgets/scrolling.h"
#include "charts/gantt/describe.h"

#include <adwaita.h>
#include <glib/gi18n.h>
#include <math.h>

#define FEWEST_DAYS_IN_VIEW 0.125
/* A longer horizon opens on its first week, where labels can be read. */
#define MOST_DAYS_AT_FIRST 10
#define WEEK 7
#define COMPACT_ROW_SCALE 0.55
#define REVEAL_MARGIN 24.0

enum {
    PROP_HADJUSTMENT = 1,
    PROP_VADJUSTMENT,
    PROP_HSCROLL_POLICY,
    PROP_VSCROLL_POLICY,
};

static gboolean get_border(GtkScrollable *scrollable, GtkBorder *border)
{
    *border = (GtkBorder){.left = (gint16)LW_GANTT_VIEW(scrollable)->names_width,
                          .top = (gint16)LW_GANTT_RULER_HEIGHT};
    return TRUE;
}

static void scrollable_init(GtkScrollableInterface *interface)
{
    interface->get_border = get_border;
}

G_DEFINE_FINAL_TYPE_WITH_CODE(LwGanttView, lw_gantt_view, GTK_TYPE_WIDGET,
                              G_IMPLEMENT_INTERFACE(GTK_TYPE_SCROLLABLE, scrollable_init))

static int count_days(LwGanttView *self)
{
    return self->gantt != NULL ? self->gantt->evaluation->problem->days : 1;
}

static double get_scroll(LwGanttView *self, GtkOrientation orientation)
{
    return gtk_adjustment_get_value(self->adjustments[orientation]);
}

LwGanttViewport lw_gantt_view_get_viewport(LwGanttView *self)
{
    return (LwGanttViewport){
        .width = gtk_widget_get_width(GTK_WIDGET(self)),
        .height = gtk_widget_get_height(GTK_WIDGET(self)),
        .names_width = self->names_width,
        .day_width = self->day_width,
        .row_scale = self->row_scale,
        .scroll_x = round(get_scroll(self, GTK_ORIENTATION_HORIZONTAL)),
        .scroll_y = round(get_scroll(self, GTK_ORIENTATION_VERTICAL)),
    };
}

static void configure(GtkAdjustment *adjustment, double value, double total, double page)
{
    /* A chart that fits to within rounding needs no scroll bar. */
    total = total < page + 0.5 ? page : total;
    gtk_adjustment_configure(adjustment, CLAMP(value, 0, total - page), 0, total, page / 10,
                             page * 0.9, page);
}

/* Returns their height. */
static double fit_rows(LwGanttView *self, double room)
{
    if (self->row_scale < 1)
        lw_gantt_set_row_height(self->gantt, LW_GANTT_ROW_HEIGHT);
    else
        lw_gantt_fit_rows(self->gantt, room);
    return lw_gantt_get_height(self->gantt) * self->row_scale;
}

/* Keeps the time that lies `offset` right of the names where it is. */
static void update_adjustments(LwGanttView *self, double offset)
{
    LwGanttViewport viewport = lw_gantt_view_get_viewport(self);
    double day = (get_scroll(self, GTK_ORIENTATION_HORIZONTAL) + offset) / self->day_width;
    double width = fmax(viewport.width - self->names_width, 1);
    double rows = self->gantt != NULL ? fit_rows(self, viewport.height - LW_GANTT_RULER_HEIGHT) : 0;

    self->day_width = width / self->days_in_view;
    configure(self->adjustments[GTK_ORIENTATION_HORIZONTAL], day * self->day_width - offset,
              count_days(self) * self->day_width, width);
    configure(self->adjustments[GTK_ORIENTATION_VERTICAL],
              get_scroll(self, GTK_ORIENTATION_VERTICAL), rows,
              fmax(viewport.height - LW_GANTT_RULER_HEIGHT, 1));
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

gboolean lw_gantt_view_get_cursor_box(LwGanttView *self, LwBox *box)
{
    int row = self->gantt != NULL ? lw_cursor_find_row(self->cursor, self->gantt) : LW_NONE;
    if (row == LW_NONE)
        return FALSE;
    LwGanttViewport viewport = lw_gantt_view_get_viewport(self);
    int lot = lw_cursor_find_lot(self->cursor, self->gantt->evaluation);
    *box = lot != LW_NONE ? lw_gantt_get_bar_box(self->gantt, &viewport, lot)
                          : lw_gantt_get_day_box(self->gantt, &viewport, row, self->cursor.day);
    return TRUE;
}

/* `start` counts from the edge of what is in view. */
static void reveal_span(GtkAdjustment *adjustment, double start, double length)
{
    double page = gtk_adjustment_get_page_size(adjustment);
    double value = gtk_adjustment_get_value(adjustment);
    if (start >= 0 && start + length <= page + 1)
        return;
    double shift = fmin(start - REVEAL_MARGIN, fmax(start + length + REVEAL_MARGIN - page, 0));
    gtk_adjustment_set_value(adjustment, value + shift);
}

static void reveal_cursor(LwGanttView *self)
{
    LwBox box;
    self->must_reveal = FALSE;
    if (!lw_gantt_view_get_cursor_box(self, &box))
        return;
    reveal_span(self->adjustments[GTK_ORIENTATION_HORIZONTAL], box.x - self->names_width,
                box.width);
    reveal_span(self->adjustments[GTK_ORIENTATION_VERTICAL], box.y - LW_GANTT_RULER_HEIGHT,
                box.height);
}

static void size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    LwGanttView *self = LW_GANTT_VIEW(widget);
    update_adjustments(self, 0);
    if (self->must_reveal)
        reveal_cursor(self);
}

static void draw_no_rows(LwGanttView *self, LwCanvas *canvas, const LwGanttViewport *viewport)
{
    lw_text_draw(
        canvas,
        self->gantt->evaluation->n_lots > 0 ? _("No lots match.") : _("This plan has no lots."),
        (LwTextStyle){LW_TEXT_TITLE, FALSE, PANGO_ALIGN_CENTER},
        (LwBox){0, 0, viewport->width, viewport->height}, lw_canvas_get_color(canvas, LW_INK_DIM));
}

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    LwGanttView *self = LW_GANTT_VIEW(widget);
    LwGanttViewport viewport = lw_gantt_view_get_viewport(self);
    if (self->gantt == NULL || viewport.width <= viewport.names_width ||
        viewport.height <= LW_GANTT_RULER_HEIGHT)
        return;

    cairo_t *cr = gtk_snapshot_append_cairo(
        snapshot, &GRAPHENE_RECT_INIT(0, 0, viewport.width, viewport.height));
    LwCanvas canvas = lw_canvas_begin(cr, lw_widget_get_chart_theme(widget));
    LwGanttFocus focus = {lw_cursor_find_lot(self->cursor, self->gantt->evaluation),
                          lw_cursor_find_row(self->cursor, self->gantt), self->cursor.day,
                          self->drop.lot};
    lw_canvas_fill(&canvas, (LwBox){0, 0, viewport.width, viewport.height},
                   lw_canvas_get_color(&canvas, LW_INK_PAPER));
    if (self->gantt->n_rows > 0)
        lw_gantt_draw(self->gantt, &viewport, focus, self->labels, &canvas);
    else
        draw_no_rows(self, &canvas, &viewport);
    if (self->drop.lot != LW_NONE)
        lw_gantt_draw_drop(self->gantt, &viewport, &self->drop, &canvas);
    lw_canvas_end(&canvas);
    cairo_destroy(cr);
}

LwGanttHit lw_gantt_view_hit_test(LwGanttView *self, double x, double y)
{
    LwGanttViewport viewport = lw_gantt_view_get_viewport(self);
    if (self->gantt == NULL)
        return (LwGanttHit){LW_GANTT_HIT_NOTHING, LW_NONE, LW_NONE, LW_NONE, LW_NONE};
    return lw_gantt_hit_test(self->gantt, &viewport, x, y);
}

static gboolean query_tooltip(GtkWidget *widget, int x, int y, gboolean by_keyboard,
                              GtkTooltip *tooltip)
{
    LwGanttView *self = LW_GANTT_VIEW(widget);
    if (self->gantt == NULL || self->drop.lot != LW_NONE)
        return FALSE;
    LwGanttHit hit = lw_gantt_view_hit_test(self, x, y);
    g_autofree char *text = by_keyboard ? lw_gantt_describe_cursor(self->gantt, self->cursor)
                                        : lw_gantt_describe(self->gantt, &hit);
    if (text == NULL)
        return FALSE;
    lw_tooltip_set_spot_text(tooltip, text);
    if (!by_keyboard)
        gtk_tooltip_set_tip_area(tooltip, &(GdkRectangle){x - 12, y - 12, 24, 24});
    return TRUE;
}

void lw_gantt_view_set_cursor(LwGanttView *self, LwCursor cursor)
{
    self->cursor = self->gantt != NULL ? lw_cursor_mend(cursor, self->gantt) : LW_NO_CURSOR;
    g_autofree char *text =
        self->gantt != NULL ? lw_gantt_describe_cursor(self->gantt, self->cursor) : NULL;
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   text != NULL ? text : "", -1);
    gtk_widget_queue_draw(GTK_WIDGET(self));
    g_signal_emit_by_name(self, "cursor-changed");
}

void lw_gantt_view_move_cursor(LwGanttView *self, LwCursor cursor)
{
    lw_gantt_view_set_cursor(self, cursor);
    self->must_reveal = TRUE;
    gtk_widget_queue_allocate(GTK_WIDGET(self));
}

LwCursor lw_gantt_view_get_cursor(LwGanttView *self)
{
    return self->cursor;
}

void lw_gantt_view_take_gantt(LwGanttView *self, LwGantt *gantt)
{
    int days_before = self->gantt != NULL ? count_days(self) : 0;
    lw_gantt_view_cancel_drag(self);
    g_clear_pointer(&self->gantt, lw_gantt_free);
    self->gantt = gantt;
    if (count_days(self) != days_before)
        self->days_in_view = count_days(self) <= MOST_DAYS_AT_FIRST ? count_days(self) : WEEK;
    if (gantt != NULL) {
        /* For the font that names are measured in. */
        lw_widget_get_chart_theme(GTK_WIDGET(self));
        self->names_width = lw_gantt_get_names_width(gantt);
    }
    update_adjustments(self, 0);
    lw_gantt_view_set_cursor(self, self->cursor);
}

const LwGantt *lw_gantt_view_get_gantt(LwGanttView *self)
{
    return self->gantt;
}

void lw_gantt_view_set_editable(LwGanttView *self, gboolean editable)
{
    self->editable = editable;
    if (!editable)
        lw_gantt_view_cancel_drag(self);
}

void lw_gantt_view_set_compact(LwGanttView *self, gboolean compact)
{
    GtkAdjustment *vertical = self->adjustments[GTK_ORIENTATION_VERTICAL];
    double share = gtk_adjustment_get_value(vertical) / fmax(gtk_adjustment_get_upper(vertical), 1);
    self->row_scale = compact ? COMPACT_ROW_SCALE : 1;
    update_adjustments(self, 0);
    gtk_adjustment_set_value(vertical, share * gtk_adjustment_get_upper(vertical));
}

void lw_gantt_view_zoom_at(LwGanttView *self, double factor, double x)
{
    self->days_in_view = CLAMP(self->days_in_view / factor, FEWEST_DAYS_IN_VIEW, count_days(self));
    update_adjustments(self, fmax(x - self->names_width, 0));
    lw_gantt_view_update_drag(self);
}

void lw_gantt_view_zoom(LwGanttView *self, double factor)
{
    LwBox box;
    gboolean is_in_view =
        lw_gantt_view_get_cursor_box(self, &box) && box.x < gtk_widget_get_width(GTK_WIDGET(self));
    lw_gantt_view_zoom_at(self, factor, is_in_view ? box.x : 0);
}

void lw_gantt_view_fit_width(LwGanttView *self)
{
    self->days_in_view = count_days(self);
    update_adjustments(self, 0);
}

static void on_scrolled(LwGanttView *self)
{
    lw_gantt_view_update_drag(self);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void set_adjustment(LwGanttView *self, GtkOrientation orientation, GtkAdjustment *adjustment)
{
    lw_adjustment_replace(&self->adjustments[orientation], adjustment, G_CALLBACK(on_scrolled),
                          self);
    gtk_widget_queue_allocate(GTK_WIDGET(self));
}

static void set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
    LwGanttView *self = LW_GANTT_VIEW(object);
    if (id <= PROP_VADJUSTMENT)
        set_adjustment(self, id - PROP_HADJUSTMENT, g_value_get_object(value));
    else
        self->policies[id - PROP_HSCROLL_POLICY] = g_value_get_enum(value);
}

static void get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    LwGanttView *self = LW_GANTT_VIEW(object);
    if (id <= PROP_VADJUSTMENT)
        g_value_set_object(value, self->adjustments[id - PROP_HADJUSTMENT]);
    else
        g_value_set_enum(value, self->policies[id - PROP_HSCROLL_POLICY]);
}

static void system_setting_changed(GtkWidget *widget, GtkSystemSetting setting)
{
    LwGanttView *self = LW_GANTT_VIEW(widget);
    lw_gantt_labels_free(self->labels);
    self->labels = lw_gantt_labels_new();
    GTK_WIDGET_CLASS(lw_gantt_view_parent_class)->system_setting_changed(widget, setting);
}

static void unmap(GtkWidget *widget)
{
    lw_gantt_view_cancel_drag(LW_GANTT_VIEW(widget));
    GTK_WIDGET_CLASS(lw_gantt_view_parent_class)->unmap(widget);
}

static void finalize(GObject *object)
{
    LwGanttView *self = LW_GANTT_VIEW(object);
    lw_adjustment_drop(&self->adjustments[GTK_ORIENTATION_HORIZONTAL], self);
    lw_adjustment_drop(&self->adjustments[GTK_ORIENTATION_VERTICAL], self);
    g_clear_pointer(&self->gantt, lw_gantt_free);
    lw_gantt_labels_free(self->labels);
    G_OBJECT_CLASS(lw_gantt_view_parent_class)->finalize(object);
}

static void lw_gantt_view_class_init(LwGanttViewClass *class)
{
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    GType type = G_TYPE_FROM_CLASS(class);

    object_class->set_property = set_property;
    object_class->get_property = get_property;
    object_class->finalize = finalize;
    widget_class->size_allocate = size_allocate;
    widget_class->snapshot = snapshot;
    widget_class->query_tooltip = query_tooltip;
    widget_class->system_setting_changed = system_setting_changed;
    widget_class->unmap = unmap;
    gtk_widget_class_set_css_name(widget_class, "ganttview");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);

    g_object_class_override_property(object_class, PROP_HADJUSTMENT, "hadjustment");
    g_object_class_override_property(object_class, PROP_VADJUSTMENT, "vadjustment");
    g_object_class_override_property(object_class, PROP_HSCROLL_POLICY, "hscroll-policy");
    g_object_class_override_property(object_class, PROP_VSCROLL_POLICY, "vscroll-policy");

    g_signal_new("cursor-changed", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
    g_signal_new("activated", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
    g_signal_new("menu", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 3,
                 G_TYPE_DOUBLE, G_TYPE_DOUBLE, G_TYPE_INT);
    g_signal_new("dropped", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 G_TYPE_POINTER);
}

static void lw_gantt_view_init(LwGanttView *self)
{
    self->labels = lw_gantt_labels_new();
    self->days_in_view = self->day_width = self->row_scale = 1;
    self->cursor = LW_NO_CURSOR;
    self->pressed_lot = self->drop.lot = LW_NONE;
    gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
    gtk_widget_set_has_tooltip(GTK_WIDGET(self), TRUE);
    gtk_widget_set_overflow(GTK_WIDGET(self), GTK_OVERFLOW_HIDDEN);
    lw_gantt_view_add_controllers(self);
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark",
                            G_CALLBACK(gtk_widget_queue_draw), self, G_CONNECT_SWAPPED);
}
