#include "app/widgets/chart-view.h"

#include "app/widgets/chart-export.h"
#include "charts/text.h"

#include <adwaita.h>
#include <glib/gi18n.h>
#include <math.h>

#define MIN_WIDTH 160
#define NATURAL_WIDTH 420
/* Labels may reach this far past the chart's box. */
#define BLEED 8.0
/* Around the keyboard's spot, for the readout and for labels that stay in view. */
#define SCROLL_MARGIN 80.0
#define MIN_EXPORT_WIDTH 640.0

struct _LwChartView {
    GtkWidget parent;
    LwChart *chart;
    LwBox slide; /* the size to magnify; empty for none */
    double zoom;
    gboolean squeezed;
    GtkWidget *menu_button;
    GtkWidget *readout;      /* stands in for the tooltip, which GTK shows only for the pointer */
    GtkWidget *context_menu; /* made when first wanted */
    GSignalGroup *scrolling; /* the vertical adjustment of the scrolled window around it */
    LwSpot spot;             /* under the pointer, or reached by keyboard */
    gboolean has_spot;
    gboolean spot_is_keyboards;
    double spot_x; /* where it was found, in the chart's units */
    double spot_y;
    graphene_point_t pointer; /* where it was last, in the window */
};

G_DEFINE_FINAL_TYPE(LwChartView, lw_chart_view, GTK_TYPE_WIDGET)

static guint activated_signal;

const LwTheme *lw_widget_get_chart_theme(GtkWidget *widget)
{
    const char *family = pango_font_description_get_family(
        pango_context_get_font_description(gtk_widget_get_pango_context(widget)));

    if (family != NULL)
        lw_text_set_family(family);
    return lw_theme_get(adw_style_manager_get_dark(adw_style_manager_get_default())
                            ? LW_THEME_DARK
                            : LW_THEME_LIGHT);
}

static char *dup_spot_markup(const char *text)
{
    const char *rest = text + strcspn(text, "\n");
    g_autofree char *heading = g_strndup(text, rest - text);

    return g_markup_printf_escaped("<b>%s</b>%s", heading, rest);
}

void lw_tooltip_set_spot_text(GtkTooltip *tooltip, const char *text)
{
    g_autofree char *markup = dup_spot_markup(text);

    gtk_tooltip_set_markup(tooltip, markup);
}

static LwBox get_chart_box(LwChartView *self)
{
    return (LwBox){0, 0, gtk_widget_get_width(GTK_WIDGET(self)) / self->zoom,
                   gtk_widget_get_height(GTK_WIDGET(self)) / self->zoom};
}

static GtkWidget *get_scroller(LwChartView *self)
{
    return gtk_widget_get_ancestor(GTK_WIDGET(self), GTK_TYPE_SCROLLED_WINDOW);
}

/* The part of the widget that is scrolled into view. */
static gboolean get_visible_area(LwChartView *self, graphene_rect_t *area)
{
    GtkWidget *widget = GTK_WIDGET(self), *scroller = get_scroller(self);
    graphene_rect_t window;

    *area = GRAPHENE_RECT_INIT(-BLEED, -BLEED, gtk_widget_get_width(widget) + 2 * BLEED,
                               gtk_widget_get_height(widget) + 2 * BLEED);
    if (scroller == NULL || !gtk_widget_compute_bounds(scroller, widget, &window))
        return TRUE;
    window.origin.x = area->origin.x;
    window.size.width = area->size.width;
    return graphene_rect_intersection(area, &window, area);
}

static GdkRGBA get_rgba(const LwTheme *theme, LwInk ink, float alpha)
{
    LwColor color = lw_theme_get_color(theme, ink);

    return (GdkRGBA){color.red, color.green, color.blue, alpha};
}

static void draw_frame(GtkSnapshot *snapshot, const graphene_rect_t *bounds, float width,
                       GdkRGBA color)
{
    gtk_snapshot_append_border(snapshot, &(GskRoundedRect){*bounds},
                               (float[]){width, width, width, width},
                               (GdkRGBA[]){color, color, color, color});
}

static void draw_spot(LwChartView *self, GtkSnapshot *snapshot, const LwTheme *theme)
{
    LwBox box = self->spot.box;
    graphene_rect_t bounds = GRAPHENE_RECT_INIT(box.x, box.y, box.width, box.height);
    GdkRGBA tint = get_rgba(theme, LW_INK_TEXT, 0.08F);

    graphene_rect_scale(&bounds, self->zoom, self->zoom, &bounds);
    gtk_snapshot_append_color(snapshot, &tint, &bounds);
    if (!self->spot_is_keyboards)
        return;
    /* Two tones, to show on light and dark cells alike. */
    graphene_rect_inset(&bounds, -2, -2);
    draw_frame(snapshot, &bounds, 4, get_rgba(theme, LW_INK_PAPER, 1));
    draw_frame(snapshot, &bounds, 2, get_rgba(theme, LW_INK_TEXT, 1));
}

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    LwChartView *self = LW_CHART_VIEW(widget);
    const LwTheme *theme = lw_widget_get_chart_theme(widget);
    graphene_rect_t area;

    if (self->chart == NULL || !get_visible_area(self, &area))
        return;

    cairo_t *cr = gtk_snapshot_append_cairo(snapshot, &area);
    cairo_scale(cr, self->zoom, self->zoom);

    LwCanvas canvas = lw_canvas_begin(cr, theme);
    canvas.visible = (LwBox){area.origin.x / self->zoom, area.origin.y / self->zoom,
                             area.size.width / self->zoom, area.size.height / self->zoom};
    lw_chart_draw(self->chart, &canvas, get_chart_box(self));
    lw_canvas_end(&canvas);
    cairo_destroy(cr);

    if (self->has_spot)
        draw_spot(self, snapshot, theme);
    gtk_widget_snapshot_child(widget, self->menu_button, snapshot);
    gtk_widget_snapshot_child(widget, self->readout, snapshot);
}

static GtkSizeRequestMode get_request_mode(GtkWidget *widget)
{
    return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                    int *natural, int *minimum_baseline, int *natural_baseline)
{
    LwChartView *self = LW_CHART_VIEW(widget);

    *minimum = *natural = 0;
    if (orientation == GTK_ORIENTATION_HORIZONTAL) {
        *minimum = MIN_WIDTH;
        *natural = NATURAL_WIDTH;
    } else if (self->chart != NULL && !self->squeezed) {
        /* With no width given, GTK wants the least height of any width. */
        double width = for_size >= 0 ? for_size : G_MAXINT16;

        lw_widget_get_chart_theme(widget);
        *minimum = *natural = (int)lw_chart_get_height(self->chart, width);
    }
}

/* Beside the spot where there is room, else above or below it. */
static void place_readout(LwChartView *self, int width, int height)
{
    LwBox spot = self->spot.box;
    GtkRequisition size;

    gtk_widget_get_preferred_size(self->readout, NULL, &size);

    double x = spot.x + spot.width + BLEED, y = spot.y + (spot.height - size.height) / 2;

    if (x + size.width > width)
        x = spot.x - BLEED - size.width;
    if (x < 0) {
        x = (width - size.width) / 2.0;
        y = spot.y >= size.height ? spot.y - size.height : spot.y + spot.height;
    }
    y = fmax(fmin(y, height - size.height), 0);
    gtk_widget_size_allocate(self->readout, &(GtkAllocation){x, y, size.width, size.height}, -1);
}

static void size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    LwChartView *self = LW_CHART_VIEW(widget);
    GtkRequisition size;

    if (self->slide.width > 0)
        self->zoom = fmax(fmin(width / self->slide.width, height / self->slide.height), 0.1);
    if (gtk_widget_should_layout(self->menu_button)) {
        gtk_widget_get_preferred_size(self->menu_button, NULL, &size);
        gtk_widget_size_allocate(
            self->menu_button,
            &(GtkAllocation){width - size.width + 6, -3, size.width, size.height}, -1);
    }
    if (gtk_widget_should_layout(self->readout))
        place_readout(self, width, height);
    if (self->context_menu != NULL)
        gtk_popover_present(GTK_POPOVER(self->context_menu));
}

static void show_readout(LwChartView *self)
{
    gboolean shown = self->spot_is_keyboards && self->spot.tooltip != NULL;

    gtk_widget_set_visible(self->readout, shown);
    if (shown) {
        g_autofree char *markup = dup_spot_markup(self->spot.tooltip);

        gtk_label_set_markup(GTK_LABEL(self->readout), markup);
        gtk_widget_queue_allocate(GTK_WIDGET(self));
    }
}

/* Takes `spot`, which is NULL for none. */
static void set_spot(LwChartView *self, LwSpot *spot, gboolean by_keyboard)
{
    LwSpot next = spot != NULL ? *spot : (LwSpot){0};
    LwBox was = self->spot.box;

    if (self->slide.width > 0)
        next.target.kind = LW_TARGET_NONE;
    if (was.x != next.box.x || was.y != next.box.y || self->has_spot != (spot != NULL) ||
        by_keyboard != self->spot_is_keyboards)
        gtk_widget_queue_draw(GTK_WIDGET(self));
    lw_spot_clear(&self->spot);
    self->spot = next;
    self->has_spot = spot != NULL;
    self->spot_is_keyboards = by_keyboard;
    show_readout(self);
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self),
                                    next.target.kind != LW_TARGET_NONE ? "pointer" : NULL);
}

static void look_at(LwChartView *self, double x, double y, gboolean by_keyboard)
{
    LwSpot spot;
    gboolean found =
        self->chart != NULL && lw_chart_find_spot(self->chart, get_chart_box(self), x, y, &spot);

    self->spot_x = x;
    self->spot_y = y;
    set_spot(self, found ? &spot : NULL, by_keyboard);
}

static void on_motion(LwChartView *self, double x, double y)
{
    graphene_point_t pointer;

    /* GTK repeats the last motion after a layout, which must not take the keyboard's spot away. */
    if (!gtk_widget_compute_point(GTK_WIDGET(self),
                                  GTK_WIDGET(gtk_widget_get_root(GTK_WIDGET(self))),
                                  &GRAPHENE_POINT_INIT(x, y), &pointer))
        return;
    if (!self->spot_is_keyboards || !graphene_point_near(&pointer, &self->pointer, 1))
        look_at(self, x / self->zoom, y / self->zoom, FALSE);
    self->pointer = pointer;
}

static void on_leave(LwChartView *self)
{
    if (self->has_spot)
        set_spot(self, NULL, FALSE);
}

static gboolean query_tooltip(GtkWidget *widget, int x, int y, gboolean keyboard,
                              GtkTooltip *tooltip)
{
    LwChartView *self = LW_CHART_VIEW(widget);
    LwBox box = self->spot.box;
    double zoom = self->zoom;

    if (self->spot.tooltip == NULL || self->spot_is_keyboards)
        return FALSE;
    lw_tooltip_set_spot_text(tooltip, self->spot.tooltip);
    gtk_tooltip_set_tip_area(tooltip,
                             &(GdkRectangle){box.x * zoom, box.y * zoom, ceil(box.width * zoom),
                                             ceil(box.height * zoom)});
    return TRUE;
}

static gboolean follow_spot(LwChartView *self)
{
    /* A copy, as the handler may well replace the chart. */
    LwTarget target = self->spot.target;

    if (target.kind != LW_TARGET_NONE)
        g_signal_emit(self, activated_signal, 0, &target);
    return target.kind != LW_TARGET_NONE;
}

static void show_context_menu(LwChartView *self, double x, double y)
{
    if (self->chart == NULL)
        return;
    if (self->context_menu == NULL) {
        self->context_menu = gtk_popover_menu_new_from_model(
            gtk_menu_button_get_menu_model(GTK_MENU_BUTTON(self->menu_button)));
        gtk_popover_set_has_arrow(GTK_POPOVER(self->context_menu), FALSE);
        gtk_widget_set_halign(self->context_menu, GTK_ALIGN_START);
        gtk_widget_set_parent(self->context_menu, GTK_WIDGET(self));
    }
    gtk_popover_set_pointing_to(GTK_POPOVER(self->context_menu), &(GdkRectangle){x, y, 1, 1});
    gtk_popover_popup(GTK_POPOVER(self->context_menu));
}

static void on_released(LwChartView *self, int n_presses, double x, double y, GtkGesture *click)
{
    guint button = gtk_gesture_single_get_current_button(GTK_GESTURE_SINGLE(click));

    if (button == GDK_BUTTON_SECONDARY) {
        show_context_menu(self, x, y);
    } else if (button == GDK_BUTTON_PRIMARY) {
        look_at(self, x / self->zoom, y / self->zoom, FALSE);
        follow_spot(self);
    }
}

static void scroll_to_spot(LwChartView *self)
{
    g_autoptr(GtkAdjustment) adjustment = g_signal_group_dup_target(self->scrolling);
    double x, y;

    if (adjustment == NULL ||
        !gtk_widget_translate_coordinates(GTK_WIDGET(self), get_scroller(self), 0,
                                          self->spot.box.y * self->zoom, &x, &y))
        return;
    y += gtk_adjustment_get_value(adjustment);
    gtk_adjustment_clamp_page(adjustment, y - SCROLL_MARGIN,
                              y + self->spot.box.height * self->zoom + SCROLL_MARGIN);
}

static gboolean step(LwChartView *self, int dx, int dy)
{
    LwSpot spot;

    if (!self->has_spot) {
        self->spot_x = self->spot_y = 0;
        dx = 0;
        dy = 1;
    }
    if (self->chart == NULL || !lw_chart_find_next_spot(self->chart, get_chart_box(self),
                                                        self->spot_x, self->spot_y, dx, dy, &spot))
        return FALSE;
    self->spot_x = spot.box.x + spot.box.width / 2;
    self->spot_y = spot.box.y + spot.box.height / 2;
    set_spot(self, &spot, TRUE);
    scroll_to_spot(self);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   spot.tooltip, -1);
    return TRUE;
}

static gboolean on_key(LwChartView *self, guint key, guint code, GdkModifierType modifiers)
{
    int dx = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);
    int dy = (key == GDK_KEY_Down) - (key == GDK_KEY_Up);

    if (!gtk_widget_is_focus(GTK_WIDGET(self)) ||
        (modifiers & gtk_accelerator_get_default_mod_mask()) != 0)
        return FALSE;
    if (dx != 0 || dy != 0)
        return step(self, dx, dy);
    if (key == GDK_KEY_Menu) {
        show_context_menu(self, self->spot_x * self->zoom, self->spot_y * self->zoom);
        return TRUE;
    }
    return (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter) && follow_spot(self);
}

/* Chart actions: "chart.copy", "chart.save-png" and "chart.save-svg". */
static void export_chart(GtkWidget *widget, const char *action, GVariant *parameter)
{
    LwChartView *self = LW_CHART_VIEW(widget);
    double width = fmax(get_chart_box(self).width, MIN_EXPORT_WIDTH);

    if (self->chart == NULL)
        return;
    if (g_str_equal(action, "chart.copy"))
        lw_widget_copy_chart(widget, self->chart, width, 0);
    else
        lw_widget_save_chart(widget, self->chart, width, 0, strrchr(action, '-') + 1);
}

static void map(GtkWidget *widget)
{
    LwChartView *self = LW_CHART_VIEW(widget);
    GtkWidget *scroller = get_scroller(self);

    GTK_WIDGET_CLASS(lw_chart_view_parent_class)->map(widget);
    g_signal_group_set_target(
        self->scrolling, scroller != NULL
                             ? gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(scroller))
                             : NULL);
}

static void dispose(GObject *object)
{
    LwChartView *self = LW_CHART_VIEW(object);

    g_clear_pointer(&self->menu_button, gtk_widget_unparent);
    g_clear_pointer(&self->readout, gtk_widget_unparent);
    g_clear_pointer(&self->context_menu, gtk_widget_unparent);
    g_clear_pointer(&self->chart, lw_chart_unref);
    g_clear_object(&self->scrolling);
    lw_spot_clear(&self->spot);
    self->has_spot = FALSE;
    G_OBJECT_CLASS(lw_chart_view_parent_class)->dispose(object);
}

static void lw_chart_view_class_init(LwChartViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = dispose;
    widget_class->snapshot = snapshot;
    widget_class->get_request_mode = get_request_mode;
    widget_class->measure = measure;
    widget_class->size_allocate = size_allocate;
    widget_class->query_tooltip = query_tooltip;
    widget_class->map = map;
    gtk_widget_class_set_css_name(widget_class, "chart");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
    gtk_widget_class_install_action(widget_class, "chart.copy", NULL, export_chart);
    gtk_widget_class_install_action(widget_class, "chart.save-png", NULL, export_chart);
    gtk_widget_class_install_action(widget_class, "chart.save-svg", NULL, export_chart);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_c, GDK_CONTROL_MASK, "chart.copy",
                                        NULL);
    activated_signal = g_signal_new("activated", LW_TYPE_CHART_VIEW, G_SIGNAL_RUN_LAST, 0, NULL,
                                    NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
}

static GtkWidget *new_menu_button(void)
{
    g_autoptr(GMenu) menu = g_menu_new();
    GtkWidget *button;

    g_menu_append(menu, _("_Copy Chart"), "chart.copy");
    g_menu_append(menu, _("Save as _PNG…"), "chart.save-png");
    g_menu_append(menu, _("Save as _SVG…"), "chart.save-svg");
    button = g_object_new(GTK_TYPE_MENU_BUTTON, "icon-name", "view-more-symbolic", "has-frame",
                          FALSE, "menu-model", menu, "tooltip-text", _("Copy or Save Chart"),
                          "visible", FALSE, NULL);
    gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Copy or Save Chart"), -1);
    return button;
}

static void add_controller(LwChartView *self, gpointer controller, const char *signal,
                           GCallback handler)
{
    g_signal_connect_swapped(controller, signal, handler, self);
    gtk_widget_add_controller(GTK_WIDGET(self), controller);
}

static void lw_chart_view_init(LwChartView *self)
{
    GtkEventController *motion = gtk_event_controller_motion_new();
    GtkGesture *click = gtk_gesture_click_new();

    self->zoom = 1;
    self->menu_button = new_menu_button();
    gtk_widget_set_parent(self->menu_button, GTK_WIDGET(self));
    self->readout = g_object_new(GTK_TYPE_LABEL, "visible", FALSE, "can-target", FALSE, "ellipsize",
                                 PANGO_ELLIPSIZE_END, "max-width-chars", 50, NULL);
    gtk_widget_set_parent(self->readout, GTK_WIDGET(self));
    gtk_widget_set_has_tooltip(GTK_WIDGET(self), TRUE);
    gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL, _("Chart"),
                                   -1);

    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(click), 0);
    g_signal_connect_swapped(motion, "leave", G_CALLBACK(on_leave), self);
    add_controller(self, motion, "motion", G_CALLBACK(on_motion));
    add_controller(self, click, "released", G_CALLBACK(on_released));
    add_controller(self, gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(on_key));
    add_controller(self, gtk_event_controller_focus_new(), "leave", G_CALLBACK(on_leave));

    self->scrolling = g_signal_group_new(GTK_TYPE_ADJUSTMENT);
    g_signal_group_connect_swapped(self->scrolling, "value-changed",
                                   G_CALLBACK(gtk_widget_queue_draw), self);
    g_signal_group_connect_swapped(self->scrolling, "changed", G_CALLBACK(gtk_widget_queue_draw),
                                   self);
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark",
                            G_CALLBACK(gtk_widget_queue_draw), self, G_CONNECT_SWAPPED);
}

GtkWidget *lw_chart_view_new(void)
{
    return g_object_new(LW_TYPE_CHART_VIEW, NULL);
}

GtkWidget *lw_chart_view_new_card(void)
{
    GtkWidget *view = lw_chart_view_new();

    gtk_widget_add_css_class(view, "card");
    return view;
}

void lw_chart_view_take_chart(LwChartView *self, LwChart *chart)
{
    const char *title = chart != NULL ? chart->title : NULL;
    gboolean is_update = self->chart != NULL && g_strcmp0(self->chart->title, title) == 0;

    g_clear_pointer(&self->chart, lw_chart_unref);
    self->chart = chart;
    if (self->has_spot && is_update)
        look_at(self, self->spot_x, self->spot_y, self->spot_is_keyboards);
    else
        set_spot(self, NULL, FALSE);
    /* The button sits at the end of the title's line. */
    gtk_widget_set_visible(self->menu_button, title != NULL && self->slide.width == 0);
    if (title != NULL)
        gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL, title,
                                       -1);
    if (self->squeezed)
        gtk_widget_queue_draw(GTK_WIDGET(self));
    else
        gtk_widget_queue_resize(GTK_WIDGET(self));
}

LwChart *lw_chart_view_get_chart(LwChartView *self)
{
    return self->chart;
}

void lw_chart_view_set_squeezed(LwChartView *self, gboolean squeezed)
{
    self->squeezed = squeezed;
    gtk_widget_queue_resize(GTK_WIDGET(self));
}

void lw_chart_view_magnify(LwChartView *self, double width, double height)
{
    self->slide = (LwBox){0, 0, width, height};
    lw_chart_view_set_squeezed(self, TRUE);
}
