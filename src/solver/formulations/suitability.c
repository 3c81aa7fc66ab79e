#include "solver/formulations/suitability.h"

#include "model/error.h"
#include "solver/formulations/blocks.h"

#include <glib/gi18n.h>

/* The thesis takes 3 micro-periods for 2 molds a machine, and 5 for more (Table 11). */
#define FEW_PERIODS 3
#define MANY_PERIODS 5

gboolean lw_thesis_check_plant(const LwProblem *problem, LwMethod method, GError **error)
{
    if (problem->plant->settings.day_start != LW_DAY_START_CARRIED)
        return TRUE;
    return lw_fail(error, LW_ERROR_UNSUPPORTED,
                   _("The method %s cannot carry setups over from day to day, as this plant does. "
                     "The method auto can."),
                   lw_method_get_name(method));
}

static double find_shortest_table_setup(const LwPlant *plant)
{
    double seconds = INFINITY;
    for (int i = 0; i < plant->n_mold_changeovers; i++)
        seconds = MIN(seconds, plant->mold_changeovers[i].seconds);
    for (int i = 0; i < plant->n_product_changeovers; i++)
        seconds = MIN(seconds, plant->product_changeovers[i].seconds);
    return seconds;
}

/* No machine-day has more molds than this: each but the first takes at least the shortest setup. */
static int count_most_molds_a_day(const LwProblem *problem)
{
    const LwPlant *plant = problem->plant;
    double day_seconds = MAX(lw_problem_get_capacity(problem, LW_SHIFTS, FALSE),
                             lw_problem_get_capacity(problem, LW_SHIFTS - 1, TRUE));
    double table_seconds = find_shortest_table_setup(plant);
    int most = 1;

    for (int type = 0; type < plant->n_types; type++) {
        LwList molds = problem->type_molds[type];
        double load_seconds = INFINITY;
        double unload_seconds = INFINITY;
        if (problem->type_machines[type].length == 0)
            continue;
        for (int i = 0; i < molds.length; i++) {
            load_seconds = MIN(load_seconds, plant->molds[molds.items[i]].load_seconds);
            unload_seconds = MIN(unload_seconds, plant->molds[molds.items[i]].unload_seconds);
        }
        double seconds =
            MIN(table_seconds, plant->types[type].setup_seconds + load_seconds + unload_seconds);
        double room = seconds > 0 ? 1 + (day_seconds + LW_TOLERANCE_SECONDS) / seconds : INFINITY;
        most = MAX(most, (int)MIN(room, molds.length));
    }
    return most;
}

int lw_model_choose_periods(const LwProblem *problem, const LwModelOptions *options)
{
    if (!lw_formulation_get(options->method)->has_micro_periods)
        return 1;
    if (options->micro_periods > 0)
        return options->micro_periods;

    int enough = count_most_molds_a_day(problem);
    if (enough <= MANY_PERIODS)
        return enough;
    return problem->plant->n_molds <= 2 * problem->plant->n_machines ? FEW_PERIODS : MANY_PERIODS;
}

static gboolean has_versions(const LwProblem *problem)
{
    for (int mold = 0; mold < problem->plant->n_molds; mold++) {
        if (problem->mold_products[mold].length > 1)
            return TRUE;
    }
    return FALSE;
}

static gboolean unload_differs(const LwMold *a, const LwMold *b)
{
    return a->unload_seconds != b->unload_seconds;
}

static gboolean load_differs(const LwMold *a, const LwMold *b)
{
    return a->load_seconds != b->load_seconds || a->load_cost != b->load_cost;
}

/* Whether two molds that fit one type differ in that way. */
static gboolean molds_differ(const LwProblem *problem,
                             gboolean (*differs)(const LwMold *a, const LwMold *b))
{
    const LwPlant *plant = problem->plant;
    for (int type = 0; type < plant->n_types; type++) {
        LwList molds = problem->type_molds[type];
        for (int i = 1; i < molds.length; i++) {
            if (differs(&plant->molds[molds.items[0]], &plant->molds[molds.items[i]]))
                return TRUE;
        }
    }
    return FALSE;
}

/* Unloading counts too, since the last mold of a day is not unloaded. */
static gboolean depends_on_sequence(const LwProblem *problem)
{
    return problem->plant->n_mold_changeovers > 0 || problem->plant->n_product_changeovers > 0 ||
           molds_differ(problem, unload_differs);
}

char *lw_model_dup_approximation(const LwProblem *problem, const LwModelOptions *options)
{
    const LwFormulation *formulation = lw_formulation_get(options->method);
    const char *name = lw_method_get_name(options->method);
    int periods = lw_model_choose_periods(problem, options);

    if (options->allocation != NULL)
        return g_strdup_printf(_("The model %s is only one stage of the method."), name);
    if (!formulation->by_product && has_versions(problem))
        return g_strdup_printf(
            _("The model %s leaves out the changes between the products of one mold."), name);
    if (formulation->sequence_independent && depends_on_sequence(problem))
        return g_strdup_printf(
            _("The model %s leaves out that setups here depend on the order of the molds."), name);
    if (formulation->setups_by_type && molds_differ(problem, load_differs))
        return g_strdup_printf(
            _("The model %s gives all molds of a machine type their average setup."), name);
    if (formulation->has_micro_periods && periods < count_most_molds_a_day(problem))
        return g_strdup_printf(
            ngettext("The model %s allows a machine only %d mold a day, though more would fit.",
                     "The model %s allows a machine only %d molds a day, though more would fit.",
                     periods),
            name, periods);
    return NULL;
}
