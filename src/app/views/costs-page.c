#include "app/views/views.h"

#include "charts/plan/cost-charts.h"

struct _LwCostsPage {
    AdwBin parent;
    GtkBox *top_charts;
    LwChartView *by_part;
    LwChartView *by_day;
    LwChartView *by_type;
};

G_DEFINE_FINAL_TYPE(LwCostsPage, lw_costs_page, ADW_TYPE_BIN)

void lw_costs_page_refresh(GtkWidget *page)
{
    LwCostsPage *self = LW_COSTS_PAGE(page);
    const LwEvaluation *evaluation = lw_view_get_evaluation(page);

    if (evaluation == NULL)
        return;
    lw_view_arrange(self->top_charts, evaluation->problem->days <= LW_HALF_PAGE_DAYS);
    lw_chart_view_take_chart(self->by_part, lw_cost_parts_chart_new(evaluation));
    lw_chart_view_take_chart(self->by_day, lw_cost_days_chart_new(evaluation));
    lw_chart_view_take_chart(self->by_type, lw_cost_types_chart_new(evaluation));
}

static void lw_costs_page_class_init(LwCostsPageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    lw_view_class_set_template(widget_class, "costs-page");
    gtk_widget_class_bind_template_child(widget_class, LwCostsPage, top_charts);
    gtk_widget_class_bind_template_child(widget_class, LwCostsPage, by_part);
    gtk_widget_class_bind_template_child(widget_class, LwCostsPage, by_day);
    gtk_widget_class_bind_template_child(widget_class, LwCostsPage, by_type);
}

static void lw_costs_page_init(LwCostsPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
