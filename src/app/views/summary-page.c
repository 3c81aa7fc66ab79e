#include "app/views/views.h"

#include "app/widgets/labels.h"
#include "app/widgets/tile.h"
#include "charts/plan/capacity-charts.h"
#include "charts/plan/cost-charts.h"
#include "charts/plan/stock-charts.h"
#include "charts/plan/summary-chart.h"
#include "charts/plan/workforce-charts.h"

#include <glib/gi18n.h>

#define MOST_BREACHES 8
#define MOST_LATE_PRODUCTS 5

struct _LwSummaryPage {
    AdwBin parent;
    GtkImage *verdict_icon;
    GtkLabel *verdict;
    GtkLabel *caption;
    GtkListBox *breaches;
    GtkWidget *tiles;
    LwChartView *costs;
    LwChartView *capacity;
    LwChartView *late;
    LwChartView *crews;
};

G_DEFINE_FINAL_TYPE(LwSummaryPage, lw_summary_page, ADW_TYPE_BIN)

/* The best plan of a running solve carries no proof yet; the strip above the page has its gap. */
static gboolean is_planning(LwSummaryPage *self)
{
    return lw_document_is_planning(
        lw_window_get_document(LW_WINDOW(gtk_widget_get_root(GTK_WIDGET(self)))));
}

static void show_verdict(LwSummaryPage *self, const LwEvaluation *evaluation)
{
    static const char *const icons[] = {"dialog-information-symbolic", "emblem-ok-symbolic",
                                        "dialog-warning-symbolic", "dialog-error-symbolic"};
    LwTone tone = LW_TONE_PLAIN;
    g_autofree char *verdict = is_planning(self) && lw_evaluation_is_valid(evaluation)
                                   ? g_strdup(_("Planning… This is the best plan so far."))
                                   : lw_describe_gap(evaluation, &tone);
    g_autofree char *caption = lw_dup_plan_caption(evaluation);

    gtk_label_set_text(self->verdict, verdict);
    gtk_label_set_text(self->caption, caption);
    gtk_image_set_from_icon_name(self->verdict_icon, icons[tone]);
    lw_widget_set_tone(GTK_WIDGET(self->verdict_icon), tone);
}

static void add_breach_row(LwSummaryPage *self, const char *text, int machine, int day)
{
    GtkWidget *label = lw_label_new_wrapping(text);
    gboolean has_place = machine != LW_NONE && day != LW_NONE;
    GtkWidget *row =
        g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", label, "activatable", has_place, NULL);

    if (has_place) {
        gtk_actionable_set_action_target(GTK_ACTIONABLE(row), "(ii)", machine, day);
        gtk_actionable_set_action_name(GTK_ACTIONABLE(row), "win.show-machine-day");
        gtk_widget_set_tooltip_text(row, _("Show in the Schedule"));
    }
    gtk_list_box_append(self->breaches, row);
}

static void show_breaches(LwSummaryPage *self, const LwEvaluation *evaluation)
{
    int more = evaluation->n_breaches - MOST_BREACHES;

    for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index(self->breaches, 0)) != NULL;)
        gtk_list_box_remove(self->breaches, GTK_WIDGET(row));
    for (int i = 0; i < MIN(evaluation->n_breaches, MOST_BREACHES); i++) {
        const LwBreach *breach = &evaluation->breaches[i];
        gboolean in_horizon = breach->day >= 0 && breach->day < evaluation->problem->days;

        add_breach_row(self, breach->message, breach->machine, in_horizon ? breach->day : LW_NONE);
    }
    if (more > 0) {
        g_autofree char *text = g_strdup_printf(
            ngettext("…and %d more broken rule", "…and %d more broken rules", more), more);

        add_breach_row(self, text, LW_NONE, LW_NONE);
    }
    gtk_widget_set_visible(GTK_WIDGET(self->breaches), evaluation->n_breaches > 0);
}

static void show_figures(LwSummaryPage *self, const LwEvaluation *evaluation)
{
    g_autoptr(LwFigures) figures = lw_figures_new(evaluation);
    GtkWidget *tile = gtk_widget_get_first_child(self->tiles);

    for (int i = 0; i < LW_N_FIGURES; i++, tile = gtk_widget_get_next_sibling(tile)) {
        const LwFigure *figure = &figures->items[i];

        lw_tile_set(LW_TILE(tile), figure->label, figure->value, figure->detail, figure->tone);
    }
}

void lw_summary_page_refresh(GtkWidget *page)
{
    LwSummaryPage *self = LW_SUMMARY_PAGE(page);
    const LwEvaluation *evaluation = lw_view_get_evaluation(page);

    if (evaluation == NULL)
        return;

    g_autoptr(LwCapacity) capacity = lw_capacity_new(evaluation);
    LwChart *by_day = lw_capacity_chart_new(capacity, LW_WHOLE_PLANT, (LwCapacityView){0});

    show_verdict(self, evaluation);
    show_breaches(self, evaluation);
    show_figures(self, evaluation);
    lw_chart_view_take_chart(self->costs, lw_cost_parts_chart_new(evaluation));
    lw_chart_view_take_chart(self->capacity, by_day);
    lw_chart_view_take_chart(self->late, lw_late_chart_new(evaluation, MOST_LATE_PRODUCTS));
    lw_chart_view_take_chart(self->crews, lw_crews_chart_new(evaluation));
}

static void lw_summary_page_class_init(LwSummaryPageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    lw_view_class_set_template(widget_class, "summary-page");
    gtk_widget_class_bind_template_child(widget_class, LwSummaryPage, verdict_icon);
    gtk_widget_class_bind_template_child(widget_class, LwSummaryPage, verdict);
    gtk_widget_class_bind_template_child(widget_class, LwSummaryPage, caption);
    gtk_widget_class_bind_template_child(widget_class, LwSummaryPage, breaches);
    gtk_widget_class_bind_template_child(widget_class, LwSummaryPage, tiles);
    gtk_widget_class_bind_template_child(widget_class, LwSummaryPage, costs);
    gtk_widget_class_bind_template_child(widget_class, LwSummaryPage, capacity);
    gtk_widget_class_bind_template_child(widget_class, LwSummaryPage, late);
    gtk_widget_class_bind_template_child(widget_class, LwSummaryPage, crews);
}

static void lw_summary_page_init(LwSummaryPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    for (int i = 0; i < LW_N_FIGURES; i++)
        gtk_box_append(GTK_BOX(self->tiles), lw_tile_new());
}
