#include "helpers.h"

#include "model/locks.h"
#include "solver/search/search.h"
#include "support/support.h"
#include "support/tiny.h"

#include <math.h>

static LwSolveResult *solve(const LwProblem *problem, const LwSolveOptions *options)
{
    g_autoptr(GError) error = NULL;
    LwSolveResult *result = lw_solve(problem, options, NULL, NULL, NULL, &error);
    g_assert_no_error(error);
    lw_test_assert_valid(result->evaluation);
    return result;
}

static void assert_finds_the_best(guint32 seed)
{
    g_autoptr(LwPlant) plant = lw_tiny_plant_new(seed, LW_TINY_EVERYTHING);
    g_autoptr(LwProblem) problem = lw_problem_new(plant, NULL);
    g_autoptr(LwPlan) start = seed % 3 == 0 ? lw_tiny_plan_new(problem, seed, TRUE) : NULL;
    g_autoptr(LwEvaluation) best = lw_exhaustive_search(problem, start);
    LwSolveOptions options = lw_test_options(2000);
    options.start = start;
    g_autoptr(LwEvaluation) found = lw_test_search(problem, &options, best->cost);
    if (fabs(found->cost - best->cost) > 1e-6)
        g_test_fail_printf("seed %u: %f, not %f", seed, found->cost, best->cost);
}

static void test_matches_exhaustive_search(void)
{
    for (guint32 seed = 0; seed < (g_test_thorough() ? 900 : lw_test_count_seeds(120)); seed++)
        assert_finds_the_best(seed);
}

/* These plants need an idle shift closed, the shifts of locked lots changed, another version put
 * beside a locked lot, or locked lots reordered. */
static void test_works_around_locks(void)
{
    const guint32 seeds[] = {222, 267, 195, 225, 888, 366};
    for (guint i = 0; i < G_N_ELEMENTS(seeds); i++)
        assert_finds_the_best(seeds[i]);
}

static void test_locks_survive(void)
{
    for (guint32 seed = 0; seed < lw_test_count_seeds(60); seed++) {
        g_autoptr(LwPlant) plant = lw_tiny_plant_new(1000 + seed, LW_TINY_EVERYTHING);
        g_autoptr(LwProblem) problem = lw_problem_new(plant, NULL);
        g_autoptr(LwPlan) start = lw_tiny_plan_new(problem, seed, TRUE);
        g_autoptr(LwEvaluation) before = lw_evaluate(problem, start);
        LwSolveOptions options = lw_test_options(3);
        options.start = start;
        options.move_charge = seed % 2;
        g_autoptr(LwSolveResult) result = solve(problem, &options);
        g_assert_true(lw_plan_keeps_locks(result->evaluation->plan, start));
        g_assert_cmpint(lw_plan_count_locked_lots(result->evaluation->plan), ==,
                        lw_plan_count_locked_lots(start));
        g_assert_cmpfloat(result->evaluation->cost, <=, before->cost + 1e-9);
    }
}

static gboolean is_same_plan(const LwPlan *plan, const LwPlan *other, int days)
{
    g_autoptr(LwPlan) frozen = lw_plan_copy(other);
    frozen->frozen_days = days;
    return lw_plan_keeps_locks(plan, frozen);
}

static void test_repeats(void)
{
    g_autoptr(LwProblem) problem = lw_test_load_problem("L10M30");
    LwSolveOptions options = lw_test_options(50);
    g_autoptr(LwSolveResult) first = solve(problem, &options);
    g_autoptr(LwSolveResult) again = solve(problem, &options);
    options.seed++;
    g_autoptr(LwSolveResult) other = solve(problem, &options);
    g_assert_true(is_same_plan(first->evaluation->plan, again->evaluation->plan, problem->days));
    g_assert_false(is_same_plan(first->evaluation->plan, other->evaluation->plan, problem->days));
}

static void test_threads_end_with_the_work(void)
{
    g_autoptr(LwProblem) problem = lw_test_load_problem("L5M30");
    LwSolveOptions options = lw_test_options(20);
    options.threads = 4;
    g_autoptr(LwSolveResult) result = solve(problem, &options);
    g_autoptr(LwPlan) built = lw_construct_plan(problem);
    g_autoptr(LwEvaluation) plain = lw_evaluate(problem, built);
    g_assert_cmpfloat(result->evaluation->cost, <, plain->cost);
}

/* A plain annealing of quantities needs a minute to reach this cost. */
static void test_overloaded_plant(void)
{
    g_autoptr(LwProblem) problem = lw_test_load_problem("plant115");
    LwSolveOptions options = lw_test_options(150);
    g_autoptr(LwEvaluation) found = lw_test_search(problem, &options, 0);
    g_assert_cmpfloat(found->cost, <, 11950957);
}

static void test_move_charge_after_a_breakdown(void)
{
    g_autoptr(LwProblem) problem = lw_test_load_problem("plant85");
    LwSolveOptions options = lw_test_options(150);
    g_autoptr(LwEvaluation) before = lw_test_search(problem, &options, 0);
    const LwWork *lost = lw_plan_find_work(before->plan, 0, 1);
    g_autoptr(LwPlant) plant = lw_plant_copy(problem->plant);
    *(LwCalendarEntry *)lw_plant_add_row(plant, LW_TABLE_CALENDAR) =
        (LwCalendarEntry){.machine = lost->machine, .day = lost->day};
    g_autoptr(LwProblem) broken = lw_problem_new(plant, NULL);
    g_autoptr(LwPlan) repaired = lw_repair_plan(broken, before->plan, NULL, NULL);
    g_assert_cmpint(lw_plan_count_moved_lots(repaired, before->plan), ==, lost->n_lots);

    options.start = repaired;
    options.move_charge = 300;
    g_autoptr(LwEvaluation) after = lw_test_search(broken, &options, 0);
    g_assert_cmpint(lw_plan_count_moved_lots(after->plan, repaired), <=, before->n_lots / 10);
    g_assert_cmpfloat(after->cost, <, 1.01 * before->cost);
}

typedef struct {
    const char *name;
    int days;
    int operators;
    const char *rows;
    double cost;
} OddPlant;

#define MACHINE "<machine-type id='T'/><machine id='M' type='T'/>"
#define MOLD "<mold id='F'><fits type='T'/></mold>"
#define PRODUCT(seconds, units) \
    "<product id='P' mold='F' cycle-seconds='" seconds "' backlog-cost='2'>" \
    "<demand day='1' quantity='" units "'/></product>"

static const OddPlant odd_plants[] = {
    {"nothing", 3, 1, "", 0},
    {"no-products", 3, 1, MACHINE MOLD, 0},
    {"no-machines", 3, 1, "<machine-type id='T'/>" MOLD PRODUCT("1", "5"), 30},
    {"no-fit", 3, 1, MACHINE "<mold id='F'/>" PRODUCT("1", "5"), 30},
    {"no-demand", 3, 1, MACHINE MOLD "<product id='P' mold='F' cycle-seconds='1'/>", 0},
    {"no-operators", 3, 0, MACHINE MOLD PRODUCT("1", "5"), 30},
    {"closed", 3, 1, MACHINE MOLD PRODUCT("1", "5") "<calendar shifts='0'/>", 30},
    {"long-unit", 3, 3, MACHINE MOLD PRODUCT("301", "5"), 30},
    {"one-day", 1, 2, MACHINE MOLD PRODUCT("1", "250"), 100},
    {"400-days", 400, 1, MACHINE MOLD PRODUCT("50", "800"), 2 * 2 * 399 * 400 / 2.0},
    {"many-units", 2, 1, MACHINE MOLD PRODUCT("0.001", "1000000000"), 2 * (2e9 - 3e5)},
};

static void test_odd_plant(gconstpointer data)
{
    const OddPlant *odd = data;
    const char *starts[] = {"free", "empty", "carried"};
    for (guint i = 0; i < G_N_ELEMENTS(starts); i++) {
        g_autofree char *xml = g_strdup_printf(
            "<plant start='2027-01-04' days='%d'><rules shift-seconds='100' day-start='%s'/>"
            "<workforce operators='%d'/>%s</plant>",
            odd->days, starts[i], odd->operators, odd->rows);
        g_autoptr(LwProject) project = lw_test_parse(xml);
        g_autoptr(LwProblem) problem = lw_test_dup_problem(project);
        LwSolveOptions options = lw_test_options(10);
        g_autoptr(LwEvaluation) found = lw_test_search(problem, &options, -1);
        g_assert_cmpfloat_with_epsilon(found->cost, odd->cost, 1e-6);
        g_autoptr(LwSolveResult) result = solve(problem, &options);
        g_assert_cmpfloat_with_epsilon(result->evaluation->cost, odd->cost, 1e-6);
    }
}

int main(int argc, char **argv)
{
    lw_test_init(&argc, &argv);
    g_test_add_func("/search/matches-exhaustive-search", test_matches_exhaustive_search);
    g_test_add_func("/search/works-around-locks", test_works_around_locks);
    g_test_add_func("/search/locks-survive", test_locks_survive);
    g_test_add_func("/search/repeats", test_repeats);
    g_test_add_func("/search/threads-end-with-the-work", test_threads_end_with_the_work);
    g_test_add_func("/search/overloaded-plant", test_overloaded_plant);
    g_test_add_func("/search/move-charge-after-a-breakdown", test_move_charge_after_a_breakdown);
    for (guint i = 0; i < G_N_ELEMENTS(odd_plants); i++) {
        g_autofree char *path = g_strconcat("/search/odd/", odd_plants[i].name, NULL);
        g_test_add_data_func(path, &odd_plants[i], test_odd_plant);
    }
    return g_test_run();
}
