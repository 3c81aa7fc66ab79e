#include "advice/explain.h"
#include "app/advice/pages.h"
#include "app/advice/work-bar.h"
#include "app/widgets/chart-view.h"
#include "app/widgets/labels.h"
#include "app/widgets/list-table.h"
#include "charts/bars.h"
#include "model/format.h"

#include <glib/gi18n.h>

enum {
    PRODUCT,
    DUE,
    LATE_UNITS,
    COST,
    CAUSE
};

struct _LwAdvicePage {
    GtkBox parent;
    LwDocument *document;
    LwEvaluation *asked; /* the plan that is, or is being, explained */
    LwWorkBar *work_bar;
    GtkLabel *headline;
    GtkLabel *caveat;
    GtkWidget *late_box;
    GtkWidget *on_time_page;
    LwListTable *orders;
    GtkLabel *order;
    GtkLabel *reasons;
    GtkWidget *show_lot;
    LwChartView *chart;
    LwRemedyPanel *remedies;
};

G_DEFINE_FINAL_TYPE(LwAdvicePage, lw_advice_page, GTK_TYPE_BOX)

static char *get_cell(gconstpointer data, int row, int column, double *key)
{
    const LwExplanation *explanation = data;
    const LwPlant *plant = explanation->evaluation->problem->plant;
    const LwExplainedOrder *late = &g_array_index(explanation->orders, LwExplainedOrder, row);

    switch (column) {
    case PRODUCT:
        return g_strdup(lw_label(&plant->products[late->order.product]));
    case DUE:
        *key = late->order.is_opening_backlog ? -1 : late->order.due_day;
        return lw_late_order_format_due(&late->order, plant);
    case CAUSE:
        return g_strdup(lw_cause_get_label(late->diagnosis.cause));
    default:
        *key = column == COST ? late->order.cost : late->order.late_units;
        return lw_format_number(*key, 0);
    }
}

/* The product's last lot up to the day that completes the order, or NULL. */
static const LwTimedLot *find_last_lot(const LwEvaluation *evaluation, const LwLateOrder *order)
{
    const LwTimedLot *last = NULL;

    for (int i = 0; i < evaluation->n_lots; i++) {
        const LwTimedLot *lot = &evaluation->lots[i];

        if (lot->product == order->product &&
            (order->done_day == LW_NONE || lot->day <= order->done_day) &&
            (last == NULL || lot->day > last->day))
            last = lot;
    }
    return last;
}

static void link_to_schedule(GtkWidget *button, const LwTimedLot *lot)
{
    gtk_widget_set_visible(button, lot != NULL);
    if (lot == NULL)
        return;
    gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "(ii)", lot->machine, lot->day);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "win.show-machine-day");
}

static void show_order(LwAdvicePage *self, int row)
{
    const LwExplanation *explanation = lw_list_table_get_data(self->orders);

    if (explanation == NULL || row < 0 || row >= (int)explanation->orders->len)
        return;

    const LwExplainedOrder *late = &g_array_index(explanation->orders, LwExplainedOrder, row);
    g_autofree char *order = lw_describe_late_order(explanation->evaluation, &late->order);
    g_autofree char *reasons = lw_describe_diagnosis(explanation->evaluation, late);

    gtk_label_set_text(self->order, order);
    gtk_label_set_text(self->reasons, reasons);
    link_to_schedule(self->show_lot, find_last_lot(explanation->evaluation, &late->order));
}

static LwChart *chart_causes(const LwExplanation *explanation)
{
    const LwPlant *plant = explanation->evaluation->problem->plant;
    LwChart *chart = lw_bars_new(_("Lateness cost by cause"), explanation->n_totals,
                                 LW_BARS_HORIZONTAL | LW_BARS_TOTALS,
                                 (LwMeasure){.symbol = plant->settings.currency});
    double *costs = lw_bars_add_series(chart, _("Lateness cost"), LW_MARK_BAR, LW_INK_LATE);

    chart->hide_legend = TRUE;
    for (int i = 0; i < explanation->n_totals; i++) {
        const LwCauseTotal *total = &explanation->totals[i];

        costs[i] = total->cost;
        lw_bars_set_category(chart, i, lw_cause_get_label(total->cause))->note = lw_chart_take(
            chart, g_strdup_printf(ngettext("%d late order", "%d late orders", total->orders),
                                   total->orders));
    }
    return chart;
}

static void show_explanation(GtkWidget *widget, gpointer result, const GError *error)
{
    LwAdvicePage *self = LW_ADVICE_PAGE(widget);
    LwExplanation *explanation = result;
    int n_late = explanation != NULL ? (int)explanation->orders->len : 0;

    gtk_widget_set_visible(self->late_box, n_late > 0);
    gtk_widget_set_visible(GTK_WIDGET(self->chart), n_late > 0);
    gtk_widget_set_visible(self->on_time_page, explanation != NULL && n_late == 0);
    if (explanation == NULL) {
        g_clear_pointer(&self->asked, lw_evaluation_unref);
        gtk_label_set_text(self->headline, _("Stopped. Open this page again to start over."));
        lw_label_show_text(self->caveat, NULL);
        return;
    }
    gtk_label_set_text(self->headline, explanation->headline);
    lw_label_show_text(self->caveat, explanation->caveat);
    lw_chart_view_take_chart(self->chart, chart_causes(explanation));
    lw_list_table_set_rows(self->orders, n_late, get_cell, explanation,
                           (GDestroyNotify)lw_explanation_free);
    if (n_late > 0 && lw_list_table_get_selected(self->orders) < 0)
        lw_list_table_select(self->orders, 0);
    show_order(self, lw_list_table_get_selected(self->orders));
}

static gpointer explain(gpointer evaluation, const LwWatcher *watcher, GError **error)
{
    return lw_explain(evaluation, watcher, error);
}

static void refresh(GtkWidget *widget)
{
    static const LwWorkKind kind = {explain, show_explanation, (GDestroyNotify)lw_evaluation_unref,
                                    (GDestroyNotify)lw_explanation_free};
    LwAdvicePage *self = LW_ADVICE_PAGE(widget);
    const LwEvaluation *evaluation = lw_document_get_evaluation(self->document);

    if (evaluation == NULL || evaluation == self->asked)
        return;
    g_clear_pointer(&self->asked, lw_evaluation_unref);
    self->asked = lw_evaluation_ref(evaluation);
    lw_work_bar_start(self->work_bar, &kind, lw_evaluation_ref(evaluation), widget,
                      _("Looking for the causes…"));
}

static void lw_advice_page_finalize(GObject *object)
{
    g_clear_pointer(&LW_ADVICE_PAGE(object)->asked, lw_evaluation_unref);
    G_OBJECT_CLASS(lw_advice_page_parent_class)->finalize(object);
}

static void lw_advice_page_class_init(LwAdvicePageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = lw_advice_page_finalize;
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/lotwright/Lotwright/advice/advice-page.ui");
    gtk_widget_class_bind_template_child(widget_class, LwAdvicePage, work_bar);
    gtk_widget_class_bind_template_child(widget_class, LwAdvicePage, headline);
    gtk_widget_class_bind_template_child(widget_class, LwAdvicePage, caveat);
    gtk_widget_class_bind_template_child(widget_class, LwAdvicePage, late_box);
    gtk_widget_class_bind_template_child(widget_class, LwAdvicePage, on_time_page);
    gtk_widget_class_bind_template_child(widget_class, LwAdvicePage, orders);
    gtk_widget_class_bind_template_child(widget_class, LwAdvicePage, order);
    gtk_widget_class_bind_template_child(widget_class, LwAdvicePage, reasons);
    gtk_widget_class_bind_template_child(widget_class, LwAdvicePage, show_lot);
    gtk_widget_class_bind_template_child(widget_class, LwAdvicePage, chart);
    gtk_widget_class_bind_template_child(widget_class, LwAdvicePage, remedies);
    gtk_widget_class_bind_template_callback(widget_class, show_order);
    gtk_widget_class_bind_template_callback(widget_class, refresh);
}

static void lw_advice_page_init(LwAdvicePage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    lw_list_table_set_label(self->orders, _("Late orders"));
    lw_list_table_add_column(self->orders, _("Product"), LW_LIST_TEXT);
    lw_list_table_add_column(self->orders, _("Due"), LW_LIST_KEYED);
    lw_list_table_add_column(self->orders, _("Late units"), LW_LIST_NUMBER);
    lw_list_table_add_column(self->orders, _("Cost"), LW_LIST_NUMBER);
    lw_list_table_add_column(self->orders, _("Cause"), LW_LIST_TEXT);
}

GtkWidget *lw_advice_page_new(LwWindow *window)
{
    LwAdvicePage *self = g_object_new(LW_TYPE_ADVICE_PAGE, NULL);

    self->document = lw_window_get_document(window);
    lw_remedy_panel_attach(self->remedies, window);
    lw_document_watch(self->document, GTK_WIDGET(self), refresh);
    return GTK_WIDGET(self);
}
