#include "charts/plan/slides.h"

#include "charts/gantt/gantt-chart.h"
#include "charts/panels.h"
#include "charts/plan/capacity-charts.h"
#include "charts/plan/cost-charts.h"
#include "charts/plan/stock-charts.h"
#include "charts/plan/summary-chart.h"
#include "charts/plan/workforce-charts.h"

#include <glib/gi18n.h>

#define MOST_RANKED 12
/* Rows stay legible when they are squeezed by this much. */
#define SQUEEZE 1.2

/* Takes `chart`. */
static void add_split(GPtrArray *slides, LwChart *chart)
{
    g_ptr_array_extend_and_steal(slides,
                                 lw_chart_split(chart, LW_SLIDE_WIDTH, LW_SLIDE_HEIGHT * SQUEEZE));
    lw_chart_unref(chart);
}

GPtrArray *lw_slides_new(const LwEvaluation *evaluation)
{
    GPtrArray *slides = g_ptr_array_new_with_free_func((GDestroyNotify)lw_chart_unref);
    g_autoptr(LwCapacity) capacity = lw_capacity_new(evaluation);
    g_autoptr(LwChart) late = lw_late_chart_new(evaluation, MOST_RANKED);

    g_ptr_array_add(slides, lw_summary_chart_new(evaluation));
    g_ptr_array_add(slides, lw_cost_parts_chart_new(evaluation));
    g_ptr_array_add(slides, lw_cost_days_chart_new(evaluation));
    g_ptr_array_add(slides, lw_capacity_chart_new(capacity, LW_WHOLE_PLANT, (LwCapacityView){0}));
    if (evaluation->problem->plant->n_types > 1)
        add_split(slides, lw_heat_map_new(capacity, LW_WHOLE_PLANT, (LwCapacityView){TRUE}));
    else
        add_split(slides, lw_machine_heat_map_new(capacity, (LwCapacityView){TRUE}));
    g_ptr_array_add(slides, lw_pair_new(_("Workforce"), lw_operators_chart_new(evaluation),
                                        lw_overtime_chart_new(evaluation)));
    if (late->n_rows > 0)
        g_ptr_array_add(slides, lw_chart_ref(late));
    add_split(slides, lw_gantt_chart_new(evaluation));
    for (guint i = 0; i < slides->len; i++)
        ((LwChart *)slides->pdata[i])->is_slide = TRUE;
    return slides;
}
