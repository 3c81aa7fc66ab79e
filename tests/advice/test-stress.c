#include "fixtures.h"

#include "advice/stress.h"

#include <math.h>

static LwStress *stress(const LwProject *project, LwDisturbances rates, int runs, guint32 seed)
{
    g_autoptr(LwEvaluation) evaluation = lw_test_evaluate(project);
    g_autoptr(GError) error = NULL;
    LwStress *result = lw_stress(evaluation, &(LwStressOptions){rates, runs, seed}, NULL, &error);

    g_assert_no_error(error);
    return result;
}

static void test_calm_equals_the_evaluator(void)
{
    for (guint32 seed = 0; seed < 500; seed++) {
        g_autoptr(LwProject) project = lw_fixture_new_random(seed, FALSE);
        g_autoptr(LwStress) calm = stress(project, (LwDisturbances){0}, 2, seed);
        const LwEvaluation *evaluation = calm->evaluation;
        g_autoptr(LwReplay) replay = lw_replay_new(evaluation, &(LwDisturbances){0}, seed);
        const LwOutcome *outcome = lw_replay_run(replay);

        for (int part = 0; part < LW_N_COSTS; part++)
            g_assert_cmpfloat_with_epsilon(outcome->parts[part], evaluation->parts[part], 1e-9);
        g_assert_cmpfloat_with_epsilon(calm->cost.mean, evaluation->cost, 1e-9);
        g_assert_cmpfloat_with_epsilon(calm->on_time.mean, calm->on_time.planned, 1e-12);
        g_assert_cmpfloat(calm->late_orders.mean, ==, calm->late_orders.planned);
        g_assert_cmpuint(calm->risks->len, ==, 0);
    }
}

static void test_never_makes_more_than_planned(void)
{
    const LwDisturbances rough = {0.5, 0.3, 1, 0.2, 0.2};

    for (guint32 seed = 0; seed < 200; seed++) {
        g_autoptr(LwProject) project = lw_fixture_new_random(seed, FALSE);
        g_autoptr(LwEvaluation) evaluation = lw_test_evaluate(project);
        g_autoptr(LwReplay) replay = lw_replay_new(evaluation, &rough, seed);
        const LwProblem *problem = evaluation->problem;

        for (int run = 0; run < 10; run++) {
            const LwOutcome *outcome = lw_replay_run(replay);

            g_assert_true(isfinite(outcome->cost));
            for (int at = 0; at < problem->plant->n_products * problem->days; at++) {
                double owed = evaluation->net_stock[at] - outcome->net_stock[at];

                g_assert_cmpfloat(owed, >=, 0);
                g_assert_cmpfloat(owed, ==, round(owed));
            }
        }
    }
}

/* One shift makes the 100 units just in time. */
static LwProject *new_tight_day(int operators)
{
    return lw_fixture_new(1, operators, "free",
                          MACHINE("M1") MOLD("F", "") PRODUCT("P", "F", 5, DEMAND(1, 100)), "",
                          WORK("M1", 1, 1, LOT("P", 100)));
}

static double get_chance(const LwProject *project, LwDisturbances rates)
{
    g_autoptr(LwStress) result = stress(project, rates, 20000, 1);

    g_assert_cmpuint(result->risks->len, ==, 1);
    return g_array_index(result->risks, LwRisk, 0).chance;
}

/* Each chance can be worked out on paper. */
static void test_chances(void)
{
    g_autoptr(LwProject) alone = new_tight_day(1);
    g_autoptr(LwProject) with_stand_in = new_tight_day(2);
    g_autoptr(LwProject) with_setup = lw_fixture_new(
        1, 1, "empty", MACHINE("M1") MOLD("F", "") PRODUCT("P", "F", 5, DEMAND(1, 85)), "",
        WORK("M1", 1, 1, LOT("P", 85)));
    double sigma = sqrt(log(1.25));

    g_assert_cmpfloat_with_epsilon(get_chance(alone, (LwDisturbances){.absence = 0.3}), 0.3, 0.015);
    g_assert_cmpfloat_with_epsilon(get_chance(with_stand_in, (LwDisturbances){.absence = 0.3}),
                                   0.09, 0.01);
    g_assert_cmpfloat_with_epsilon(
        get_chance(alone, (LwDisturbances){.hours_between_breakdowns = 1, .repair_hours = 1}),
        1 - exp(-1000.0 / 3600), 0.015);
    g_assert_cmpfloat_with_epsilon(get_chance(alone, (LwDisturbances){.cycle_variation = 0.5}),
                                   erfc(sigma / 2 / G_SQRT2) / 2, 0.015);
    g_assert_cmpfloat_with_epsilon(get_chance(with_setup, (LwDisturbances){.setup_variation = 0.5}),
                                   erfc((log(1.5) / sigma + sigma / 2) / G_SQRT2) / 2, 0.015);
}

/* Day 1's lot is lost with its operator 3 times in 10. Day 2 has the time to make it up, unless
 * its own operator is absent too or the mold is away. */
static void test_spare_time_makes_up(void)
{
#define TWO_PRODUCTS \
    MACHINE("M1") \
    MOLD("F", "") MOLD("G", "") PRODUCT("P", "F", 5, DEMAND(2, 50)) PRODUCT("Q", "G", 5, "")
    const char *plan = WORK("M1", 1, 1, LOT("P", 50)) WORK("M1", 2, 1, LOT("Q", 10));
    g_autoptr(LwProject) free_mold = lw_fixture_new(2, 1, "free", TWO_PRODUCTS, "", plan);
    g_autoptr(LwProject) mold_away =
        lw_fixture_new(2, 1, "free", TWO_PRODUCTS "<mold-outage mold='F' day='2'/>", "", plan);

    g_assert_cmpfloat_with_epsilon(get_chance(free_mold, (LwDisturbances){.absence = 0.3}), 0.09,
                                   0.01);
    g_assert_cmpfloat_with_epsilon(get_chance(mold_away, (LwDisturbances){.absence = 0.3}), 0.3,
                                   0.015);
}

static void test_seed_repeats(void)
{
    g_autoptr(LwProject) project = new_tight_day(1);
    LwDisturbances rates = lw_stress_options_default().disturbances;
    g_autoptr(LwStress) first = stress(project, rates, 200, 7);
    g_autoptr(LwStress) again = stress(project, rates, 200, 7);
    g_autoptr(LwStress) other = stress(project, rates, 200, 8);

    g_assert_cmpmem(first->cost.values, 200 * sizeof(double), again->cost.values,
                    200 * sizeof(double));
    g_assert_cmpfloat(first->cost.mean, !=, other->cost.mean);
    g_assert_cmpfloat(first->cost.low, <=, first->cost.median);
    g_assert_cmpfloat(first->cost.median, <, first->cost.high);
}

static void test_refuses(void)
{
    g_autoptr(LwProject) project = new_tight_day(0);
    g_autoptr(LwEvaluation) broken = lw_test_evaluate(project);
    LwStressOptions options = lw_stress_options_default();
    g_autoptr(GError) error = NULL;

    g_assert_null(lw_stress(broken, &options, NULL, &error));
    lw_assert_contains(error->message, broken->breaches[0].message);
    g_clear_error(&error);
    options.disturbances.absence = NAN;
    g_assert_null(lw_stress(broken, &options, NULL, &error));
    lw_assert_contains(error->message, "out of range");
}

int main(int argc, char **argv)
{
    lw_test_init(&argc, &argv);
    g_test_add_func("/stress/calm-equals-the-evaluator", test_calm_equals_the_evaluator);
    g_test_add_func("/stress/never-more-than-planned", test_never_makes_more_than_planned);
    g_test_add_func("/stress/chances", test_chances);
    g_test_add_func("/stress/spare-time", test_spare_time_makes_up);
    g_test_add_func("/stress/seed", test_seed_repeats);
    g_test_add_func("/stress/refuses", test_refuses);
    return g_test_run();
}
