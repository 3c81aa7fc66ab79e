#include "advice/stress.h"

#include "analysis/summary.h"
#include "model/error.h"
#include "model/format.h"

#include <glib/gi18n.h>
#include <math.h>
#include <stdlib.h>

/* Stock need not be whole, so sums of it leave crumbs. */
#define CRUMB_UNITS 1e-6

/* An order over the runs so far. */
typedef struct {
    LwLateOrder order; /* its late units add up */
    double behind;     /* units due on the same day that are served after it */
    int late_runs;
    gboolean is_late_as_planned;
} Tally;

LwStressOptions lw_stress_options_default(void)
{
    return (LwStressOptions){
        .disturbances = {.setup_variation = 0.25,
                         .cycle_variation = 0.05,
                         .hours_between_breakdowns = 200,
                         .repair_hours = 3,
                         .absence = 0.03},
        .runs = 2000,
    };
}

static gboolean is_within(double value, double min, double max)
{
    return value >= min && value <= max;
}

static gboolean check_options(const LwStressOptions *options, GError **error)
{
    const LwDisturbances *rates = &options->disturbances;

    if (rates->hours_between_breakdowns > 0 &&
        rates->hours_between_breakdowns < LW_LEAST_HOURS_BETWEEN_BREAKDOWNS) {
        g_autofree char *least =
            lw_format_duration(LW_LEAST_HOURS_BETWEEN_BREAKDOWNS * LW_SECONDS_PER_HOUR);

        return lw_fail(error, LW_ERROR_INVALID,
                       _("The time between breakdowns must be at least %s, or 0 for none."), least);
    }
    if (!is_within(options->runs, 1, LW_MOST_RUNS) || !is_within(rates->absence, 0, 1) ||
        !is_within(rates->setup_variation, 0, LW_MOST_VARIATION) ||
        !is_within(rates->cycle_variation, 0, LW_MOST_VARIATION) ||
        !is_within(rates->hours_between_breakdowns, 0, LW_MOST_STRESS_HOURS) ||
        !is_within(rates->repair_hours, 0, LW_MOST_STRESS_HOURS))
        return lw_fail(error, LW_ERROR_INVALID, _("A setting of the stress test is out of range."));
    return TRUE;
}

static double count_missing(const Tally *tally, const double *net_stock, int days)
{
    double net = net_stock[tally->order.product * days + tally->order.due_day];
    double missing = MIN(-net - tally->behind, tally->order.quantity);

    return missing > CRUMB_UNITS ? missing : 0;
}

static void add_tally(GArray *tallies, const LwEvaluation *evaluation, Tally tally)
{
    if (tally.order.quantity <= 0)
        return;
    tally.is_late_as_planned =
        count_missing(&tally, evaluation->net_stock, evaluation->problem->days) > 0;
    g_array_append_val(tallies, tally);
}

static GArray *list_orders(const LwEvaluation *evaluation)
{
    const LwProblem *problem = evaluation->problem;
    GArray *tallies = g_array_new(FALSE, FALSE, sizeof(Tally));

    for (int p = 0; p < problem->plant->n_products; p++) {
        const double *demand = &problem->demand[p * problem->days];

        add_tally(tallies, evaluation,
                  (Tally){{p, 0, TRUE, problem->plant->products[p].backlog}, demand[0]});
        for (int day = 0; day < problem->days; day++)
            add_tally(tallies, evaluation, (Tally){{p, day, FALSE, demand[day]}});
    }
    return tallies;
}

static void record_run(LwStress *stress, GArray *tallies, const LwOutcome *outcome, int run)
{
    double due_units = 0;
    double late_units = 0;

    for (guint i = 0; i < tallies->len; i++) {
        Tally *tally = &g_array_index(tallies, Tally, i);
        double missing =
            count_missing(tally, outcome->net_stock, stress->evaluation->problem->days);

        due_units += tally->order.quantity;
        late_units += missing;
        tally->order.late_units += missing;
        tally->late_runs += missing > 0;
        stress->late_orders.values[run] += missing > 0;
    }
    stress->cost.values[run] = outcome->cost;
    stress->on_time.values[run] = due_units > 0 ? 1 - late_units / due_units : 1;
    stress->breakdown_hours +=
        outcome->breakdown_seconds / LW_SECONDS_PER_HOUR / stress->options.runs;
    stress->absence_hours += outcome->absence_seconds / LW_SECONDS_PER_HOUR / stress->options.runs;
}

static int compare_numbers(const void *first, const void *second)
{
    double a = *(const double *)first;
    double b = *(const double *)second;

    return (a > b) - (a < b);
}

static void sum_up(LwSpread *spread, int runs)
{
    double above_least = 0;

    qsort(spread->values, runs, sizeof(double), compare_numbers);
    /* Summed from the least, so that equal runs have exactly their own mean. */
    for (int run = 0; run < runs; run++)
        above_least += spread->values[run] - spread->values[0];
    spread->mean = spread->values[0] + above_least / runs;
    spread->low = spread->values[runs / 10];
    spread->median = spread->values[runs / 2];
    spread->high = spread->values[runs - 1 - runs / 10];
}

static int compare_risks(const void *first, const void *second)
{
    const LwRisk *a = first;
    const LwRisk *b = second;
    int order = compare_numbers(&b->chance, &a->chance);

    return order != 0 ? order : compare_numbers(&b->order.late_units, &a->order.late_units);
}

static GArray *list_risks(const GArray *tallies, int runs)
{
    GArray *risks = g_array_new(FALSE, FALSE, sizeof(LwRisk));

    for (guint i = 0; i < tallies->len; i++) {
        const Tally *tally = &g_array_index(tallies, Tally, i);
        LwRisk risk = {tally->order, (double)tally->late_runs / runs};

        if (tally->late_runs == 0 || tally->is_late_as_planned)
            continue;
        risk.order.late_units /= tally->late_runs;
        g_array_append_val(risks, risk);
    }
    g_array_sort(risks, compare_risks);
    return risks;
}

static char *write_headline(const LwStress *stress)
{
    const LwPlant *plant = stress->evaluation->problem->plant;
    g_autofree char *typical_share = lw_format_share(stress->on_time.median);
    g_autofree char *planned_share = lw_format_share(stress->on_time.planned);
    g_autofree char *poor_share = lw_format_share(stress->on_time.low);
    g_autofree char *typical_cost = lw_format_money(plant, stress->cost.median, 0);
    g_autofree char *planned_cost = lw_format_money(plant, stress->cost.planned, 0);
    g_autofree char *poor_cost = lw_format_money(plant, stress->cost.high, 0);

    return g_strdup_printf(_("In a typical run %s of the units are on time and the cost is %s, "
                             "against %s and %s as planned. Nine runs in ten reach at least %s, "
                             "and nine in ten cost at most %s."),
                           typical_share, typical_cost, planned_share, planned_cost, poor_share,
                           poor_cost);
}

static char *write_assumptions(const LwStress *stress)
{
    g_autofree char *broken =
        lw_format_number(stress->breakdown_hours, stress->breakdown_hours < 10);
    g_autofree char *absent = lw_format_number(stress->absence_hours, stress->absence_hours < 10);

    return g_strdup_printf(_("One run in ten is worse than a poor run. On average the machines "
                             "lose %s h to breakdowns and %s h to absence. Free operators stand "
                             "in, and spare time in open shifts makes up for what was missed. "
                             "Nothing is planned again, so a planner who reacts can do better."),
                           broken, absent);
}

static LwStress *stress_new(const LwEvaluation *evaluation, const LwStressOptions *options)
{
    LwSummary planned = lw_summarize(evaluation);
    LwStress *stress = g_new0(LwStress, 1);

    stress->evaluation = lw_evaluation_ref(evaluation);
    stress->options = *options;
    stress->cost = (LwSpread){planned.cost, .values = g_new0(double, options->runs)};
    stress->on_time = (LwSpread){planned.on_time_share, .values = g_new0(double, options->runs)};
    stress->late_orders = (LwSpread){planned.late_orders, .values = g_new0(double, options->runs)};
    return stress;
}

LwStress *lw_stress(const LwEvaluation *evaluation, const LwStressOptions *options,
                    const LwWatcher *watcher, GError **error)
{
    if (!check_options(options, error))
        return NULL;
    if (!lw_evaluation_is_valid(evaluation)) {
        lw_fail(error, LW_ERROR_INVALID, _("A plan that breaks a rule cannot be replayed. %s"),
                evaluation->breaches[0].message);
        return NULL;
    }

    g_autoptr(LwStress) stress = stress_new(evaluation, options);
    g_autoptr(LwReplay) replay = lw_replay_new(evaluation, &options->disturbances, options->seed);
    g_autoptr(GArray) tallies = list_orders(evaluation);

    for (int run = 0; run < options->runs; run++) {
        if (!lw_watcher_go_on(watcher, (double)run / options->runs, error))
            return NULL;
        record_run(stress, tallies, lw_replay_run(replay), run);
    }
    sum_up(&stress->cost, options->runs);
    sum_up(&stress->on_time, options->runs);
    sum_up(&stress->late_orders, options->runs);
    stress->risks = list_risks(tallies, options->runs);
    stress->headline = write_headline(stress);
    stress->assumptions = write_assumptions(stress);
    return g_steal_pointer(&stress);
}

void lw_stress_free(LwStress *stress)
{
    lw_evaluation_unref(stress->evaluation);
    g_free(stress->cost.values);
    g_free(stress->on_time.values);
    g_free(stress->late_orders.values);
    g_clear_pointer(&stress->risks, g_array_unref);
    g_free(stress->headline);
    g_free(stress->assumptions);
    g_free(stress);
}
