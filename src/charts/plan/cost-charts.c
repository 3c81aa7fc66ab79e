#include "charts/plan/cost-charts.h"

#include "analysis/costs.h"
#include "analysis/summary.h"
#include "charts/plan/days.h"
#include "model/format.h"

#include <glib/gi18n.h>

LwInk lw_cost_part_get_ink(LwCostPart part)
{
    static const LwInk inks[LW_N_COSTS] = {LW_INK_PRODUCTION, LW_INK_SETUP, LW_INK_GREEN,
                                           LW_INK_OVERTIME,   LW_INK_SKY,   LW_INK_LATE,
                                           LW_INK_YELLOW};

    return inks[part];
}

static LwMeasure get_money(const LwPlant *plant)
{
    const char *currency = plant->settings.currency;

    return (LwMeasure){currency != NULL ? currency : _("Cost"), currency};
}

static char *describe_total(const LwPlant *plant, double amount)
{
    g_autofree char *total = lw_format_money(plant, amount, 0);

    /* Translators: an amount of money. */
    return g_strdup_printf(_("%s in all"), total);
}

/* NULL for a part that costs nothing. */
static double *add_part(LwChart *chart, const LwEvaluation *evaluation, LwCostPart part)
{
    if (evaluation->parts[part] == 0)
        return NULL;
    return lw_bars_add_series(chart, lw_cost_part_get_label(part),
                              part == LW_COST_BACKLOG ? LW_MARK_HATCHED_BAR : LW_MARK_BAR,
                              lw_cost_part_get_ink(part));
}

LwChart *lw_cost_parts_chart_new(const LwEvaluation *evaluation)
{
    const LwPlant *plant = evaluation->problem->plant;
    LwChart *chart =
        lw_bars_new(_("Cost by part"), LW_N_COSTS, LW_BARS_HORIZONTAL, get_money(plant));
    double *amounts = lw_bars_add_series(chart, _("Cost"), LW_MARK_BAR, LW_INK_BLUE);

    chart->hide_legend = TRUE;
    chart->subtitle = describe_total(plant, evaluation->cost);
    for (LwCostPart part = 0; part < LW_N_COSTS; part++) {
        LwCategory *category = lw_bars_set_category(chart, part, lw_cost_part_get_label(part));
        double amount = amounts[part] = evaluation->parts[part];
        g_autofree char *number = lw_format_number(amount, 0);
        g_autofree char *share = amount > 0 ? lw_format_share(amount / evaluation->cost) : NULL;

        category->has_ink = TRUE;
        category->ink = lw_cost_part_get_ink(part);
        category->figure = lw_chart_take(chart, g_strjoin("  ·  ", number, share, NULL));
    }
    return chart;
}

LwChart *lw_cost_days_chart_new(const LwEvaluation *evaluation)
{
    const LwProblem *problem = evaluation->problem;
    LwChart *chart = lw_day_bars_new(_("Cost by day"), problem, LW_BARS_TOTALS,
                                     get_money(problem->plant), FALSE);

    for (LwCostPart part = 0; part < LW_N_COSTS; part++) {
        double *amounts = add_part(chart, evaluation, part);

        for (int day = 0; amounts != NULL && day < problem->days; day++)
            amounts[day] = evaluation->day_totals[day].parts[part];
    }
    for (int day = 0; day < problem->days; day++) {
        double total = 0;

        for (int part = 0; part < LW_N_COSTS; part++)
            total += evaluation->day_totals[day].parts[part];
        ((LwBars *)chart)->categories[day].note =
            lw_chart_take(chart, describe_total(problem->plant, total));
    }
    return chart;
}

static char *describe_rest(const LwPlant *plant, const double *rest)
{
    double sum = 0;

    for (int part = 0; part < LW_N_COSTS; part++)
        sum += rest[part];

    g_autofree char *amount = lw_format_money(plant, sum, 0);

    return g_strdup_printf(_("A type bears the wages of the shifts that it opens. Another %s for "
                             "stock, lateness and idle operators belongs to no type."),
                           amount);
}

LwChart *lw_cost_types_chart_new(const LwEvaluation *evaluation)
{
    const LwPlant *plant = evaluation->problem->plant;
    const char *title = _("Cost by machine type");

    if (plant->n_types == 0)
        return lw_chart_new_message(title, _("There are no machines"));

    g_autofree double *costs = lw_dup_costs_by_type(evaluation);
    LwChart *chart =
        lw_bars_new(title, plant->n_types, LW_BARS_HORIZONTAL | LW_BARS_TOTALS, get_money(plant));

    chart->subtitle = describe_rest(plant, &costs[plant->n_types * LW_N_COSTS]);
    for (int type = 0; type < plant->n_types; type++)
        lw_bars_set_category(chart, type, lw_label(&plant->types[type]))->target =
            (LwTarget){LW_TARGET_TYPE, type, LW_NONE};
    for (LwCostPart part = 0; part <= LW_COST_OVERTIME; part++) {
        double *amounts = add_part(chart, evaluation, part);

        for (int type = 0; amounts != NULL && type < plant->n_types; type++)
            amounts[type] = costs[type * LW_N_COSTS + part];
    }
    return chart;
}
