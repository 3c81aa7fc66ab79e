#include "advice/comparison.h"

#include "advice/scenarios.h"
#include "analysis/capacity.h"
#include "analysis/summary.h"
#include "model/format.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

typedef enum {
    MONEY,
    COUNT,
    SHARE
} Measure;

typedef enum {
    LESS_IS_BETTER = -1,
    NO_PREFERENCE,
    MORE_IS_BETTER
} Preference;

typedef struct {
    const char *name;
    const char *label;
    Measure measure;
    Preference preference;
    double values[2];
} Quantity;

static const LwPlant *get_plant(const LwComparison *comparison, int side)
{
    return comparison->evaluations[side]->problem->plant;
}

static gboolean has_one_currency(const LwComparison *comparison)
{
    return g_strcmp0(get_plant(comparison, 0)->settings.currency,
                     get_plant(comparison, 1)->settings.currency) == 0;
}

static char *format_value(const LwPlant *plant, Measure measure, double value)
{
    if (isnan(value))
        return g_strdup("–");
    if (measure == SHARE)
        return lw_format_share(value);
    return measure == MONEY ? lw_format_money(plant, value, 0) : lw_format_number(value, 0);
}

static char *format_change(const LwPlant *plant, Measure measure, const double *values)
{
    const char *sign = values[1] < values[0] ? "−" : "+";

    if (measure != SHARE) {
        g_autofree char *amount =
            format_value(plant, measure, fabs(round(values[1]) - round(values[0])));

        return g_strconcat(sign, amount, NULL);
    }

    g_autofree char *points = lw_format_number(MAX(fabs(values[1] - values[0]) * 100, 0.1), 1);

    /* Translators: a sign and a difference of two percentages. */
    return g_strdup_printf(_("%s%s points"), sign, points);
}

static void add_row(GArray *rows, const LwComparison *comparison, const Quantity *quantity)
{
    LwComparedRow row = {g_strdup(quantity->name), g_strdup(quantity->label)};
    double change = quantity->values[1] - quantity->values[0];

    for (int side = 0; side < 2; side++) {
        row.values[side] = quantity->values[side];
        row.texts[side] =
            format_value(get_plant(comparison, side), quantity->measure, row.values[side]);
    }
    if (isnan(change) || strcmp(row.texts[0], row.texts[1]) == 0 ||
        (quantity->measure == MONEY && !has_one_currency(comparison))) {
        row.change = g_strdup("");
    } else {
        row.change = format_change(get_plant(comparison, 1), quantity->measure, row.values);
        if (quantity->preference != NO_PREFERENCE)
            row.verdict = change * quantity->preference > 0 ? LW_VERDICT_BETTER : LW_VERDICT_WORSE;
    }
    g_array_append_val(rows, row);
}

static void row_clear(gpointer data)
{
    LwComparedRow *row = data;

    g_free(row->name);
    g_free(row->label);
    g_free(row->texts[0]);
    g_free(row->texts[1]);
    g_free(row->change);
}

static GArray *rows_new(void)
{
    GArray *rows = g_array_new(FALSE, FALSE, sizeof(LwComparedRow));

    g_array_set_clear_func(rows, row_clear);
    return rows;
}

static GArray *compare_figures(const LwComparison *comparison, const LwSummary *summaries)
{
#define BOTH(member) \
    { \
        summaries[0].member, summaries[1].member \
    }
    const Quantity quantities[] = {
        {"cost", _("Total cost"), MONEY, LESS_IS_BETTER, BOTH(cost)},
        {"on-time", _("Units on time"), SHARE, MORE_IS_BETTER, BOTH(on_time_share)},
        {"late-orders", _("Late orders"), COUNT, LESS_IS_BETTER, BOTH(late_orders)},
        {"unmet-units", _("Units still owed at the end"), COUNT, LESS_IS_BETTER, BOTH(unmet_units)},
        {"utilisation", _("Utilisation"), SHARE, NO_PREFERENCE, BOTH(utilisation)},
        {"mold-changes", _("Mold changes"), COUNT, NO_PREFERENCE, BOTH(major_setups)},
        {"operators", _("Operators"), COUNT, NO_PREFERENCE, BOTH(operators)},
        {"overtime", _("Machine-days with overtime"), COUNT, NO_PREFERENCE, BOTH(overtimes)},
    };
#undef BOTH
    GArray *rows = rows_new();

    for (guint i = 0; i < G_N_ELEMENTS(quantities); i++)
        add_row(rows, comparison, &quantities[i]);
    return rows;
}

static GArray *compare_costs(const LwComparison *comparison)
{
    GArray *rows = rows_new();

    for (LwCostPart part = 0; part < LW_N_COSTS; part++) {
        Quantity quantity = {lw_cost_part_get_name(part), lw_cost_part_get_label(part), MONEY,
                             LESS_IS_BETTER};

        for (int side = 0; side < 2; side++)
            quantity.values[side] = comparison->evaluations[side]->parts[part];
        add_row(rows, comparison, &quantity);
    }
    return rows;
}

static double get_busy_share(const LwCapacity *capacity, int type)
{
    if (type == LW_NONE)
        return NAN;
    return lw_load_get_utilisation(
        lw_capacity_get_load(capacity, (LwScope){LW_SCOPE_TYPE, type}, LW_NONE), TRUE);
}

static GArray *compare_capacity(const LwComparison *comparison)
{
    g_autoptr(LwCapacity) first = lw_capacity_new(comparison->evaluations[0]);
    g_autoptr(LwCapacity) second = lw_capacity_new(comparison->evaluations[1]);
    GArray *rows = rows_new();

    for (int side = 0; side < 2; side++) {
        for (int t = 0; t < get_plant(comparison, side)->n_types; t++) {
            const LwMachineType *type = &get_plant(comparison, side)->types[t];
            int in_first = lw_plant_find_id(get_plant(comparison, 0), LW_TABLE_TYPES, type->id);
            int in_second = lw_plant_find_id(get_plant(comparison, 1), LW_TABLE_TYPES, type->id);

            if (side == 1 && in_first != LW_NONE)
                continue;
            Quantity quantity = {type->id, lw_label(type), SHARE, NO_PREFERENCE};

            quantity.values[0] = get_busy_share(first, in_first);
            quantity.values[1] = get_busy_share(second, in_second);
            add_row(rows, comparison, &quantity);
        }
    }
    return rows;
}

static char *describe_cost_change(const LwComparison *comparison)
{
    double before = round(comparison->evaluations[0]->cost);
    double after = round(comparison->evaluations[1]->cost);
    const char *first = comparison->titles[0];
    const char *second = comparison->titles[1];
    g_autofree char *amount = lw_format_money(get_plant(comparison, 1), fabs(after - before), 0);

    if (!has_one_currency(comparison))
        return g_strdup(_("The two plans count in different currencies."));
    if (after == before)
        return g_strdup_printf(_("“%s” costs the same as “%s”."), second, first);
    if (before == 0)
        return g_strdup_printf(_("“%s” costs %s more than “%s”."), second, amount, first);

    g_autofree char *share = lw_format_share(fabs(after - before) / before);

    return g_strdup_printf(after > before ? _("“%s” costs %s (%s) more than “%s”.")
                                          : _("“%s” costs %s (%s) less than “%s”."),
                           second, amount, share, first);
}

static char *write_headline(const LwComparison *comparison, const LwSummary *summaries)
{
    int late = summaries[1].late_orders - summaries[0].late_orders;
    g_autofree char *cost = describe_cost_change(comparison);

    if (late == 0)
        return g_steal_pointer(&cost);

    g_autofree char *orders = g_strdup_printf(
        late > 0 ? ngettext("It has %d more late order.", "It has %d more late orders.", late)
                 : ngettext("It has %d late order fewer.", "It has %d fewer late orders.", -late),
        ABS(late));

    return g_strjoin(" ", cost, orders, NULL);
}

/* The cheaper plan proves nothing about its plant while the dearer one may still fall below it. */
static gboolean may_be_luck(const LwComparison *comparison, const LwSummary *summaries)
{
    int dearer = summaries[1].cost > summaries[0].cost;

    return comparison->evaluations[0]->problem->digest !=
               comparison->evaluations[1]->problem->digest &&
           round(summaries[0].cost) != round(summaries[1].cost) &&
           summaries[dearer].proof != LW_PROOF_NONE &&
           summaries[dearer].bound < summaries[!dearer].cost;
}

static GPtrArray *list_cautions(const LwComparison *comparison, const LwSummary *summaries)
{
    const LwSettings *first = &get_plant(comparison, 0)->settings;
    const LwSettings *second = &get_plant(comparison, 1)->settings;
    GPtrArray *cautions = g_ptr_array_new_with_free_func(g_free);

    for (int side = 0; side < 2; side++) {
        const LwEvaluation *evaluation = comparison->evaluations[side];
        const char *format = NULL;

        if (!lw_evaluation_is_valid(evaluation))
            format = _("“%s” breaks a rule and cannot be run as it is. Plan again for a fair "
                       "comparison.");
        else if (lw_plan_is_out_of_date(evaluation->plan, evaluation->problem))
            format = _("“%s” was made before its plant changed. Plan again for a fair comparison.");
        if (format != NULL)
            g_ptr_array_add(cautions, g_strdup_printf(format, comparison->titles[side]));
    }
    if (first->start != second->start || first->days != second->days)
        g_ptr_array_add(cautions, g_strdup(_("The two plans cover different days.")));
    if (cautions->len == 0 && may_be_luck(comparison, summaries))
        g_ptr_array_add(cautions, g_strdup(_("The difference in cost is so small that planning "
                                             "longer might reverse it.")));
    return cautions;
}

static char *summarize_moves(const LwComparison *comparison)
{
    int counts[LW_N_MOVE_KINDS] = {0};
    int lots = comparison->evaluations[0]->n_lots;

    if (comparison->moves->len == 0)
        return g_strdup(_("Every lot has the same machine, day and quantity in both plans."));
    for (guint i = 0; i < comparison->moves->len; i++)
        counts[g_array_index(comparison->moves, LwLotMove, i).kind]++;

    int in_place = lots - counts[LW_MOVE_MOVED] - counts[LW_MOVE_DROPPED];

    return g_strdup_printf(_("Lots that keep their machine and day: %d of %d, with a new quantity "
                             "for %d. Moved: %d. Added: %d. Dropped: %d."),
                           in_place, lots, counts[LW_MOVE_RESIZED], counts[LW_MOVE_MOVED],
                           counts[LW_MOVE_ADDED], counts[LW_MOVE_DROPPED]);
}

LwComparison *lw_compare(const char *first_title, const LwEvaluation *first,
                         const char *second_title, const LwEvaluation *second)
{
    LwSummary summaries[2] = {lw_summarize(first), lw_summarize(second)};
    LwComparison *comparison = g_new(LwComparison, 1);

    *comparison = (LwComparison){{g_strdup(first_title), g_strdup(second_title)},
                                 {lw_evaluation_ref(first), lw_evaluation_ref(second)}};
    comparison->headline = write_headline(comparison, summaries);
    comparison->cautions = list_cautions(comparison, summaries);
    comparison->figures = compare_figures(comparison, summaries);
    comparison->costs = compare_costs(comparison);
    comparison->capacity = compare_capacity(comparison);
    comparison->differences = lw_list_differences(first->problem->plant, second->problem->plant,
                                                  LW_MOST_DIFFERENCES, &comparison->n_differences);
    comparison->moves = lw_list_moves(first, second);
    comparison->moves_summary = summarize_moves(comparison);
    return comparison;
}

static LwEvaluation *evaluate(const LwProject *project, int scenario, int plan, GError **error)
{
    const LwScenario *owner = lw_project_get_scenario(project, scenario);
    g_autoptr(LwProblem) problem = lw_problem_new(owner->plant, error);

    return problem != NULL ? lw_evaluate(problem, lw_scenario_get_plan(owner, plan)) : NULL;
}

LwComparison *lw_compare_plans(const LwProject *project, int first_scenario, int first_plan,
                               int second_scenario, int second_plan, GError **error)
{
    g_autoptr(LwEvaluation) first = evaluate(project, first_scenario, first_plan, error);
    g_autoptr(LwEvaluation) second =
        first != NULL ? evaluate(project, second_scenario, second_plan, error) : NULL;
    g_autofree char *first_title = lw_dup_plan_title(project, first_scenario, first_plan);
    g_autofree char *second_title = lw_dup_plan_title(project, second_scenario, second_plan);

    return second != NULL ? lw_compare(first_title, first, second_title, second) : NULL;
}

void lw_comparison_free(LwComparison *comparison)
{
    for (int side = 0; side < 2; side++) {
        g_free(comparison->titles[side]);
        lw_evaluation_unref(comparison->evaluations[side]);
    }
    g_free(comparison->headline);
    g_ptr_array_unref(comparison->cautions);
    g_array_unref(comparison->figures);
    g_array_unref(comparison->costs);
    g_array_unref(comparison->capacity);
    g_array_unref(comparison->differences);
    g_array_unref(comparison->moves);
    g_free(comparison->moves_summary);
    g_free(comparison);
}

char *lw_dup_plan_title(const LwProject *project, int scenario, int plan)
{
    const LwScenario *owner = lw_project_get_scenario(project, scenario);
    const char *name = lw_scenario_get_plan(owner, plan)->name;
    g_autofree char *title =
        name != NULL ? g_strdup(name) : g_strdup_printf(_("Plan %d"), plan + 1);

    if (project->scenarios->len == 1)
        return g_steal_pointer(&title);
    return g_strdup_printf("%s: %s", lw_scenario_get_title(owner), title);
}
