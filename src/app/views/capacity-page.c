#include "app/views/views.h"

#include "app/views/lot-list.h"
#include "charts/plan/capacity-charts.h"

#include <glib/gi18n.h>

/* A heat map with this many rows is about as tall as a chart of the days should be. */
#define FEWEST_ROWS_BESIDE 5
#define MOST_ROWS_BESIDE 18

struct _LwCapacityPage {
    AdwBin parent;
    LwScope scope;
    gboolean lists_molds; /* in place of the whole plant */

    GtkToggleButton *machines_button;
    GtkToggleButton *molds_button;
    GtkLabel *trail;
    GtkToggleButton *percent_button;
    GtkToggleButton *staffed_button;
    GtkWidget *basis_buttons;
    GtkScrolledWindow *scroller;
    GtkBox *top_charts;
    LwChartView *main_chart;
    LwChartView *heat_map;
    LwChartView *panels;
    LwListTable *lots;
    GtkLabel *hint;
};

G_DEFINE_FINAL_TYPE(LwCapacityPage, lw_capacity_page, ADW_TYPE_BIN)

static gboolean is_about_molds(LwCapacityPage *self)
{
    return self->scope.kind == LW_SCOPE_MOLD ||
           (self->scope.kind == LW_SCOPE_PLANT && self->lists_molds);
}

static LwScope get_parent_scope(LwScope scope, const LwPlant *plant)
{
    if (scope.kind == LW_SCOPE_MACHINE)
        return (LwScope){LW_SCOPE_TYPE, plant->machines[scope.index].type};
    return LW_WHOLE_PLANT;
}

/* "Whole plant › A600 › M01", with links that hold the kind of scope. */
static char *dup_trail(LwCapacityPage *self, const LwPlant *plant)
{
    GString *trail = g_string_new(NULL);

    for (LwScope scope = self->scope;; scope = get_parent_scope(scope, plant)) {
        const char *label = scope.kind == LW_SCOPE_PLANT && is_about_molds(self)
                                ? _("All molds")
                                : lw_scope_get_label(scope, plant);
        g_autofree char *step =
            scope.kind == self->scope.kind
                ? g_markup_printf_escaped("<b>%s</b>", label)
                : g_markup_printf_escaped("<a href='%s'>%s</a>  ›  ",
                                          scope.kind == LW_SCOPE_PLANT ? "plant" : "type", label);

        g_string_prepend(trail, step);
        if (scope.kind == LW_SCOPE_PLANT)
            return g_string_free(trail, FALSE);
    }
}

static const char *get_hint(LwCapacityPage *self)
{
    if (self->scope.kind == LW_SCOPE_TYPE)
        return _("Click a machine to see its lots, or one of its days to see it in the schedule.");
    if (self->scope.kind != LW_SCOPE_PLANT)
        return _("Click a day, or double-click a lot, to see it in the schedule.");
    return self->lists_molds ? _("Click a mold to see its days and lots.")
                             : _("Click a machine type to see its machines.");
}

static void show_controls(LwCapacityPage *self, const LwPlant *plant)
{
    g_autofree char *trail = dup_trail(self, plant);

    if (!g_str_equal(gtk_label_get_label(self->trail), trail))
        gtk_label_set_markup(self->trail, trail);
    gtk_label_set_text(self->hint, get_hint(self));
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "capacity.up",
                                  self->scope.kind != LW_SCOPE_PLANT);
    gtk_widget_set_sensitive(self->basis_buttons, !is_about_molds(self));
    gtk_toggle_button_set_active(is_about_molds(self) ? self->molds_button : self->machines_button,
                                 TRUE);
}

static void show_chart(LwChartView *view, LwChart *chart)
{
    lw_chart_view_take_chart(view, chart);
    gtk_widget_set_visible(GTK_WIDGET(view), chart != NULL);
}

static void show_charts(LwCapacityPage *self, const LwEvaluation *evaluation)
{
    g_autoptr(LwCapacity) capacity = lw_capacity_new(evaluation);
    LwScope scope = self->scope;
    LwCapacityView view = {gtk_toggle_button_get_active(self->percent_button),
                           gtk_toggle_button_get_active(self->staffed_button)};
    gboolean has_members = !is_about_molds(self) && scope.kind != LW_SCOPE_MACHINE;
    LwChart *heat_map = has_members ? lw_heat_map_new(capacity, scope, view) : NULL;
    int n_members = heat_map != NULL ? heat_map->n_rows : 0;

    show_chart(self->main_chart, scope.kind == LW_SCOPE_PLANT && self->lists_molds
                                     ? lw_mold_load_chart_new(capacity, view.percent, 0)
                                     : lw_capacity_chart_new(capacity, scope, view));
    show_chart(self->heat_map, heat_map);
    show_chart(self->panels, n_members > 1 ? lw_capacity_panels_new(capacity, scope, view) : NULL);
    lw_view_arrange(self->top_charts, evaluation->problem->days <= LW_HALF_PAGE_DAYS &&
                                          n_members >= FEWEST_ROWS_BESIDE &&
                                          n_members <= MOST_ROWS_BESIDE);
    gtk_widget_set_visible(GTK_WIDGET(self->lots),
                           lw_lot_list_fill(self->lots, evaluation, scope) > 0);
}

void lw_capacity_page_refresh(GtkWidget *page)
{
    LwCapacityPage *self = LW_CAPACITY_PAGE(page);
    const LwEvaluation *evaluation = lw_view_get_evaluation(page);

    if (evaluation == NULL)
        return;
    if (self->scope.index >= lw_scope_count(self->scope.kind, evaluation->problem->plant))
        self->scope = LW_WHOLE_PLANT;
    show_controls(self, evaluation->problem->plant);
    show_charts(self, evaluation);
}

static void set_scope(LwCapacityPage *self, LwScope scope)
{
    self->scope = scope;
    if (scope.kind != LW_SCOPE_PLANT)
        self->lists_molds = scope.kind == LW_SCOPE_MOLD;
    lw_list_table_select(self->lots, -1);
    lw_capacity_page_refresh(GTK_WIDGET(self));
    gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->scroller), 0);
}

void lw_capacity_page_show_scope(LwCapacityPage *self, LwScope scope)
{
    /* The chart or link that has the keyboard may be about to go. */
    gtk_widget_grab_focus(GTK_WIDGET(self->main_chart));
    set_scope(self, scope);
}

static void go_up(GtkWidget *page, const char *action, GVariant *parameter)
{
    LwCapacityPage *self = LW_CAPACITY_PAGE(page);

    lw_capacity_page_show_scope(
        self, get_parent_scope(self->scope, lw_view_get_evaluation(page)->problem->plant));
}

static gboolean on_trail_link(LwCapacityPage *self, const char *link)
{
    if (g_str_equal(link, "plant"))
        lw_capacity_page_show_scope(self, LW_WHOLE_PLANT);
    else
        go_up(GTK_WIDGET(self), NULL, NULL);
    return TRUE;
}

static void on_subject_clicked(LwCapacityPage *self, GtkToggleButton *button)
{
    self->lists_molds = button == self->molds_button;
    set_scope(self, LW_WHOLE_PLANT);
}

static void lw_capacity_page_class_init(LwCapacityPageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    lw_view_class_set_template(widget_class, "capacity-page");
    gtk_widget_class_bind_template_child(widget_class, LwCapacityPage, machines_button);
    gtk_widget_class_bind_template_child(widget_class, LwCapacityPage, molds_button);
    gtk_widget_class_bind_template_child(widget_class, LwCapacityPage, trail);
    gtk_widget_class_bind_template_child(widget_class, LwCapacityPage, percent_button);
    gtk_widget_class_bind_template_child(widget_class, LwCapacityPage, staffed_button);
    gtk_widget_class_bind_template_child(widget_class, LwCapacityPage, basis_buttons);
    gtk_widget_class_bind_template_child(widget_class, LwCapacityPage, scroller);
    gtk_widget_class_bind_template_child(widget_class, LwCapacityPage, top_charts);
    gtk_widget_class_bind_template_child(widget_class, LwCapacityPage, main_chart);
    gtk_widget_class_bind_template_child(widget_class, LwCapacityPage, heat_map);
    gtk_widget_class_bind_template_child(widget_class, LwCapacityPage, panels);
    gtk_widget_class_bind_template_child(widget_class, LwCapacityPage, lots);
    gtk_widget_class_bind_template_child(widget_class, LwCapacityPage, hint);
    gtk_widget_class_bind_template_callback(widget_class, lw_capacity_page_refresh);
    gtk_widget_class_bind_template_callback(widget_class, on_subject_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_trail_link);
    gtk_widget_class_install_action(widget_class, "capacity.up", NULL, go_up);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Left, GDK_ALT_MASK, "capacity.up",
                                        NULL);
}

static void lw_capacity_page_init(LwCapacityPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    lw_lot_list_set_up(self->lots);
}
