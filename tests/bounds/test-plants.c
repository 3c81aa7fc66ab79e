/* Bounds on plants too large for exhaustive search, and on odd ones. `-m slow` tries more. */
#include "model/tables.h"
#include "solver/bounds/bounds.h"
#include "solver/bounds/floor.h"
#include "solver/bounds/ladder.h"
#include "support/support.h"
#include "support/tiny.h"

#include <math.h>

static gboolean never(gpointer user_data)
{
    return FALSE;
}

/* The ladder's bound after some climbs. Its goal lies above `cost`, so that a false bound shows. */
static double climb(const LwProblem *problem, const LwPlan *start, double cost, int most_climbs)
{
    g_autoptr(LwRemainder) remainder = lw_remainder_new(problem, start);
    LwFloor floor = lw_floor_compute(remainder);
    g_autoptr(LwLadder) ladder = lw_ladder_new(remainder, floor.second_price, never, NULL);

    if (ladder == NULL)
        return floor.bound;
    for (int i = 0; i < most_climbs && lw_ladder_climb(ladder, cost * 1.001 + 1e-3); i++)
        continue;
    return fmax(floor.bound, lw_ladder_get_bound(ladder));
}

static LwSolveOptions get_repeatable_options(gint64 work_limit)
{
    LwSolveOptions options = lw_solve_options_default();

    options.time_limit_seconds = INFINITY;
    options.work_limit = work_limit;
    options.threads = 1;
    return options;
}

/* A tiny plant with `times` the machines, and many more units a shift. */
static LwProblem *new_grown_problem(guint32 seed, int times)
{
    g_autoptr(GRand) dice = g_rand_new_with_seed(seed);
    g_autoptr(LwPlant) plant = lw_tiny_plant_new(seed, LW_TINY_EVERYTHING);
    int units = g_rand_int_range(dice, 1, 30);
    int n_machines = plant->n_machines;

    plant->settings.operators *= times;
    plant->settings.overtime_limit *= times;
    for (int i = n_machines; i < times * n_machines; i++) {
        LwMachine *machine = lw_plant_add_row(plant, LW_TABLE_MACHINES);

        machine->id = g_strdup_printf("N%d", i);
        machine->type = plant->machines[i % n_machines].type;
        machine->mounted = g_rand_int_range(dice, LW_NONE, plant->n_products);
    }
    for (int m = 0; m < plant->n_molds; m++)
        plant->molds[m].copies = g_rand_int_range(dice, (times + 1) / 2, 2 * times + 1);
    for (int p = 0; p < plant->n_products; p++) {
        plant->products[p].cycle_seconds /= units;
        plant->products[p].holding_cost /= units;
        plant->products[p].backlog_cost /= units;
        plant->products[p].shortfall_cost /= units;
        plant->products[p].safety_stock *= units;
    }
    for (int i = 0; i < plant->n_orders; i++)
        plant->orders[i].quantity *= g_rand_int_range(dice, 1, times * units + 1);
    return lw_problem_new(plant, NULL);
}

/* The sizes reach molds whose copies are followed, taken one by one, and blended. */
static void test_below_searched_plans(void)
{
    static const int times[] = {2, 3, 2, 5, 3, 14};
    guint32 n_seeds = g_test_slow() ? 600 : 18;
    double share = 0;

    for (guint32 seed = 0; seed < n_seeds; seed++) {
        g_autoptr(LwProblem) problem = new_grown_problem(seed, times[seed % G_N_ELEMENTS(times)]);
        g_autoptr(LwPlan) start = seed % 5 == 4 ? lw_tiny_plan_new(problem, seed, TRUE) : NULL;
        LwSolveOptions options = get_repeatable_options(40);

        options.start = start;
        options.skip_proof = TRUE;

        g_autoptr(LwSolveResult) result = lw_solve(problem, &options, NULL, NULL, NULL, NULL);
        double cost = result->evaluation->cost;
        double bound = climb(problem, start, cost, 50);

        if (!(bound <= cost + 1e-7))
            g_error("Seed %u: the bound %f exceeds the cost %f", seed, bound, cost);
        share += (bound + 1) / (cost + 1) / n_seeds;
    }
    g_test_message("The bound reaches %.4f of the plan's cost on average", share);
    g_assert_cmpfloat(share, >, 0.8);
}

static void assert_gap(const char *name, double known_cost, int most_climbs, double gap)
{
    g_autofree char *path = g_strdup_printf("tests/plants/%s.lotw", name);
    g_autoptr(LwProject) project = lw_test_load(path);
    g_autoptr(LwProblem) problem = lw_test_dup_problem(project);
    double bound = climb(problem, NULL, known_cost, most_climbs);

    g_assert_cmpfloat(bound, <=, known_cost);
    g_assert_cmpfloat(bound, >=, known_cost * (1 - gap));
}

/* The costs are those of tests/plants/reference.csv. */
static void test_reference_plants(void)
{
    assert_gap("L5M10", 53792.52, 300, 0.0001);
    assert_gap("L5M20", 65464.48, 45, 0.011);
    assert_gap("plant85", 853414.22, 1, 0.1);
}

/* Two presses; A and B each fill a shift and a half, and C half a shift. */
static LwProblem *new_shop(const char *rules, const char *more)
{
    g_autofree char *xml = g_strdup_printf(
        "<plant start='2027-01-04' days='1'>"
        "<rules shift-seconds='1000' setup-cost-per-hour='3600' %s/>"
        "<workforce operators='6' wage='10'/>"
        "<machine-type id='T' cost-per-hour='360' setup-seconds='100'/>"
        "<machine id='M1' type='T' mounted='A'/><machine id='M2' type='T' mounted='C'/>"
        "<mold id='a'><fits type='T'/></mold><mold id='b'><fits type='T'/></mold>"
        "<mold id='c' unload-seconds='20'><fits type='T'/></mold>"
        "<product id='A' mold='a' cycle-seconds='10' backlog-cost='50'>"
        "<demand day='1' quantity='150'/></product>"
        "<product id='B' mold='b' cycle-seconds='10' backlog-cost='50'>"
        "<demand day='1' quantity='150'/></product>"
        "<product id='C' mold='c' cycle-seconds='10' backlog-cost='50'>"
        "<demand day='1' quantity='50'/></product>%s</plant>",
        rules, more);
    g_autoptr(LwProject) project = lw_test_parse(xml);

    return lw_test_dup_problem(project);
}

static void assert_shop(const char *rules, const char *more, double optimum)
{
    g_autoptr(LwProblem) problem = new_shop(rules, more);

    g_assert_cmpfloat_with_epsilon(climb(problem, NULL, optimum, 500), optimum, 0.01);
}

/* Running costs 350. C shares a press, which then needs three shifts, so five operators cost 50. */
static void test_worked_by_hand(void)
{
    assert_shop("", "", 350 + 50 + 100);
    assert_shop("day-start='empty'", "", 350 + 50 + 3 * 100);
    /* Going on with A and changing to C would leave B to mount as well. */
    assert_shop("day-start='carried'", "", 350 + 50 + 120);
    /* A change that takes no time lets two shifts do. */
    assert_shop("", "<mold-changeover from='b' to='c' seconds='0' cost='7'/>", 350 + 40 + 7);
    assert_shop("", "<calendar shifts='0'/>", 350 * 50);
}

static double prove(const LwProblem *problem, const LwPlan *start, int most_steps)
{
    LwSolveOptions options = get_repeatable_options(1);
    g_autoptr(LwPlan) empty = lw_plan_new(NULL);

    options.start = start;

    g_autoptr(LwBoard) board = lw_board_new(problem, &options);
    g_autoptr(LwProver) prover = lw_prover_new(board);

    lw_board_offer_plan(board, start != NULL ? start : empty);
    for (int i = 0; i < most_steps && lw_prover_step(prover); i++)
        continue;
    return lw_board_get_progress(board).bound;
}

static void assert_odd(int days, const char *items, double optimum)
{
    g_autofree char *xml = g_strdup_printf(
        "<plant start='2027-01-04' days='%d'><rules shift-seconds='1000' day-start='carried'/>"
        "<workforce operators='1'/><machine-type id='T'/>%s</plant>",
        days, items);
    g_autoptr(LwProject) project = lw_test_parse(xml);
    g_autoptr(LwProblem) problem = lw_test_dup_problem(project);
    double bound = prove(problem, NULL, 100);

    g_assert_cmpfloat(bound, <=, optimum);
    g_assert_cmpfloat(bound, >=, optimum * (1 - LW_OPTIMAL_GAP));
}

#define MACHINE "<machine id='M' type='T'/>"
#define MOLD "<mold id='F'><fits type='T'/></mold>"
#define PRODUCT(cycle, cost, quantity) \
    "<product id='P' mold='F' cycle-seconds='" cycle "' backlog-cost='" cost "'>" \
    "<demand day='1' quantity='" quantity "'/></product>"

static void test_odd_plants(void)
{
    assert_odd(1, "", 0);
    assert_odd(2, MACHINE MOLD, 0);
    assert_odd(2, MOLD PRODUCT("10", "3", "5"), 30);
    assert_odd(2, MACHINE "<mold id='F'/>" PRODUCT("10", "3", "5"), 30);
    assert_odd(400, MACHINE MOLD PRODUCT("5000", "3", "5"), 6000);
    assert_odd(1, MACHINE MOLD PRODUCT("0.001", "1e9", "1000000000"), 999e15);
}

static void test_frozen_throughout(void)
{
    g_autoptr(LwProblem) problem = new_shop("", "");
    g_autoptr(LwPlan) start = lw_plan_new(NULL);

    lw_work_add_lot(lw_plan_add_work(start, 0, 0, 3, FALSE), 0, 100);
    start->frozen_days = 1;
    g_assert_cmpfloat_with_epsilon(climb(problem, start, INFINITY, 1), 100 + 30 + 250 * 50, 1e-3);
}

static void test_repeats(void)
{
    g_autoptr(LwProject) project = lw_test_load("tests/plants/L5M30.lotw");
    g_autoptr(LwProblem) problem = lw_test_dup_problem(project);
    double first = prove(problem, NULL, 8);

    g_assert_cmpfloat(first, >, 70000);
    g_assert_cmpfloat(prove(problem, NULL, 8), ==, first);
}

static gboolean count_down(gpointer polls_left)
{
    return --*(int *)polls_left < 0;
}

static void test_stopping_proves_nothing_false(void)
{
    g_autoptr(LwProblem) problem = new_shop("", "");
    g_autoptr(LwRemainder) remainder = lw_remainder_new(problem, NULL);

    for (int polls = 0; polls < 150; polls += 1 + polls / 10) {
        int polls_left = polls;
        g_autoptr(LwLadder) ladder = lw_ladder_new(remainder, 0, count_down, &polls_left);

        while (lw_ladder_climb(ladder, 600))
            continue;
        g_assert_cmpfloat(lw_ladder_get_bound(ladder), <=, 500);
    }
}

int main(int argc, char **argv)
{
    lw_test_init(&argc, &argv);
    g_test_add_func("/bounds/worked-by-hand", test_worked_by_hand);
    g_test_add_func("/bounds/odd-plants", test_odd_plants);
    g_test_add_func("/bounds/frozen-throughout", test_frozen_throughout);
    g_test_add_func("/bounds/stopping", test_stopping_proves_nothing_false);
    g_test_add_func("/bounds/repeats", test_repeats);
    g_test_add_func("/bounds/reference-plants", test_reference_plants);
    g_test_add_func("/bounds/below-searched-plans", test_below_searched_plans);
    return g_test_run();
}
