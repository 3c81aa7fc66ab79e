#include "charts/plan/catalogue.h"

#include "charts/gantt/gantt-chart.h"
#include "charts/plan/capacity-charts.h"
#include "charts/plan/cost-charts.h"
#include "charts/plan/stock-charts.h"
#include "charts/plan/summary-chart.h"
#include "charts/plan/workforce-charts.h"
#include "model/error.h"

#include <glib/gi18n.h>

/* Rankings stop here, to fit a page. */
#define MOST_RANKED 20

typedef enum {
    SUMMARY,
    COSTS,
    COSTS_BY_DAY,
    COSTS_BY_TYPE,
    CAPACITY,
    CAPACITY_BY_TYPE,
    CAPACITY_BY_MACHINE,
    BOTTLENECKS,
    MOLD_LOAD,
    CREWS,
    OPERATORS,
    OVERTIME,
    ROSTER,
    STOCK,
    LATE_ORDERS,
    SCHEDULE,
    ONE_TYPE,
    ONE_MACHINE,
    ONE_MOLD,
    ONE_PRODUCT,
    N_CHARTS,
} ChartId;

static const LwChartName names[N_CHARTS + 1] = {
    [SUMMARY] = {"summary", N_("The key figures and the gap")},
    [COSTS] = {"costs", N_("Cost by part")},
    [COSTS_BY_DAY] = {"costs-by-day", N_("Cost by day")},
    [COSTS_BY_TYPE] = {"costs-by-type", N_("Cost by machine type")},
    [CAPACITY] = {"capacity", N_("Capacity by day")},
    [CAPACITY_BY_TYPE] = {"capacity-by-type", N_("Capacity by machine type")},
    [CAPACITY_BY_MACHINE] = {"capacity-by-machine", N_("A heat map of machines by days")},
    [BOTTLENECKS] = {"bottlenecks", N_("A heat map of machine types by days")},
    [MOLD_LOAD] = {"mold-load", N_("The fullest molds")},
    [CREWS] = {"crews", N_("The size of each shift’s crew")},
    [OPERATORS] = {"operators", N_("Operators by day")},
    [OVERTIME] = {"overtime", N_("Overtime against its limit")},
    [ROSTER] = {"roster", N_("The open shifts of each machine")},
    [STOCK] = {"stock", N_("Demand, production, stock and backlog of all products")},
    [LATE_ORDERS] = {"late-orders", N_("The products with the most late units")},
    [SCHEDULE] = {"schedule", N_("The Gantt chart")},
    [ONE_TYPE] = {"type:ID", N_("The capacity of one machine type")},
    [ONE_MACHINE] = {"machine:ID", N_("The capacity of one machine")},
    [ONE_MOLD] = {"mold:ID", N_("The load of one mold")},
    [ONE_PRODUCT] = {"product:ID", N_("The stock of one product")},
};

const LwChartName *lw_catalogue_get_names(void)
{
    return names;
}

static const char *get_id(const LwPlant *plant, ChartId chart, int index)
{
    switch (chart) {
    case ONE_TYPE:
        return index < plant->n_types ? plant->types[index].id : NULL;
    case ONE_MACHINE:
        return index < plant->n_machines ? plant->machines[index].id : NULL;
    case ONE_MOLD:
        return index < plant->n_molds ? plant->molds[index].id : NULL;
    default:
        return index < plant->n_products ? plant->products[index].id : NULL;
    }
}

static int find_item(const LwPlant *plant, ChartId chart, const char *id)
{
    for (int i = 0; get_id(plant, chart, i) != NULL; i++)
        if (g_str_equal(get_id(plant, chart, i), id))
            return i;
    return LW_NONE;
}

static LwChart *new_capacity_chart(const LwEvaluation *evaluation, ChartId chart, int item)
{
    g_autoptr(LwCapacity) capacity = lw_capacity_new(evaluation);
    LwCapacityView hours = {0}, percent = {.percent = TRUE};

    switch (chart) {
    case CAPACITY_BY_TYPE:
        return lw_capacity_panels_new(capacity, LW_WHOLE_PLANT, percent);
    case CAPACITY_BY_MACHINE:
        return lw_machine_heat_map_new(capacity, percent);
    case BOTTLENECKS:
        return lw_heat_map_new(capacity, LW_WHOLE_PLANT, percent);
    case MOLD_LOAD:
        return lw_mold_load_chart_new(capacity, TRUE, MOST_RANKED);
    case ONE_TYPE:
        return lw_capacity_chart_new(capacity, (LwScope){LW_SCOPE_TYPE, item}, hours);
    case ONE_MACHINE:
        return lw_capacity_chart_new(capacity, (LwScope){LW_SCOPE_MACHINE, item}, hours);
    case ONE_MOLD:
        return lw_capacity_chart_new(capacity, (LwScope){LW_SCOPE_MOLD, item}, hours);
    default:
        return lw_capacity_chart_new(capacity, LW_WHOLE_PLANT, hours);
    }
}

static LwChart *new_chart(const LwEvaluation *evaluation, ChartId chart, int item)
{
    static LwChart *(*const makers[N_CHARTS])(const LwEvaluation *) = {
        [SUMMARY] = lw_summary_chart_new,
        [COSTS] = lw_cost_parts_chart_new,
        [COSTS_BY_DAY] = lw_cost_days_chart_new,
        [COSTS_BY_TYPE] = lw_cost_types_chart_new,
        [CREWS] = lw_crews_chart_new,
        [OPERATORS] = lw_operators_chart_new,
        [OVERTIME] = lw_overtime_chart_new,
        [ROSTER] = lw_roster_chart_new,
        [SCHEDULE] = lw_gantt_chart_new,
    };

    if (makers[chart] != NULL)
        return makers[chart](evaluation);
    if (chart == STOCK || chart == ONE_PRODUCT)
        return lw_stock_chart_new(evaluation, item);
    if (chart == LATE_ORDERS)
        return lw_late_chart_new(evaluation, MOST_RANKED);
    return new_capacity_chart(evaluation, chart, item);
}

static void refuse_name(const char *name, GError **error)
{
    g_autoptr(GString) known = g_string_new(names[0].name);

    for (ChartId chart = 1; chart < N_CHARTS; chart++)
        g_string_append_printf(known, ", %s", names[chart].name);
    lw_fail(error, LW_ERROR_INVALID, _("There is no chart “%s”. The charts are: %s"), name,
            known->str);
}

LwChart *lw_catalogue_new_chart(const LwEvaluation *evaluation, const char *name, GError **error)
{
    const char *colon = strchr(name, ':');

    for (ChartId chart = 0; chart < N_CHARTS; chart++) {
        if (colon == NULL && g_str_equal(name, names[chart].name))
            return new_chart(evaluation, chart, LW_NONE);
        if (colon == NULL || strncmp(name, names[chart].name, colon + 1 - name) != 0)
            continue;

        int item = find_item(evaluation->problem->plant, chart, colon + 1);

        if (item != LW_NONE)
            return new_chart(evaluation, chart, item);
        lw_fail(error, LW_ERROR_INVALID, _("The chart “%s” names an id that is not in the plant"),
                name);
        return NULL;
    }
    refuse_name(name, error);
    return NULL;
}
