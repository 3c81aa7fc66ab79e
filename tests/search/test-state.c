/* The search's own books, held against the evaluator. */
#include "helpers.h"

#include "model/locks.h"
#include "solver/search/anneal.h"
#include "solver/search/flow.h"
#include "solver/search/search.h"
#include "support/support.h"
#include "support/tiny.h"

static void assert_books_agree(LwState *state, const LwPlan *start)
{
    g_autoptr(LwPlan) plan = lw_state_dup_plan(state);
    g_autoptr(LwEvaluation) evaluation = lw_evaluate(state->facts->problem, plan);
    lw_test_assert_valid(evaluation);
    g_assert_true(lw_plan_keeps_locks(plan, start));
    double charges = state->facts->move_charge * lw_plan_count_moved_lots(plan, start);
    g_assert_cmpfloat_with_epsilon(lw_state_get_cost(state), evaluation->cost + charges,
                                   1e-6 + 1e-9 * evaluation->cost);
}

/* So hot that most moves are taken; the books are checked every move or two. */
static void stir(const LwProblem *problem, const LwPlan *start, guint32 seed, int checks)
{
    g_autoptr(LwFacts) facts = lw_facts_new(problem, start, seed % 3);
    g_autoptr(LwState) state = lw_state_new(facts);
    g_autoptr(LwAnnealer) annealer = lw_annealer_new(state, seed);
    lw_state_load(state, start);
    assert_books_agree(state, start);

    LwRandom random = {seed};
    g_autoptr(LwPart) part = seed % 5 == 0 ? lw_part_new(state, &random, 10) : NULL;
    LwCooling cooling = {.by_flow = seed % 2,
                         .first_temperature = 5,
                         .knee_temperature = 1,
                         .slow_share = 0.7,
                         .fairness = 1,
                         .smoothing = 1,
                         .is_lean = seed % 7 == 0,
                         .part = part};
    lw_annealer_begin(annealer, &cooling);
    int changes = 0;
    for (int i = 0; i < checks; i++) {
        double cost = lw_state_get_cost(state);
        lw_annealer_run(annealer, 0.5, state->work + 300);
        if (lw_state_get_cost(state) == cost)
            continue;
        assert_books_agree(state, start);
        changes++;
    }
    if (problem->plant->n_machines * problem->days > 10)
        g_assert_cmpint(changes, >, 0);
}

static void test_tiny_books(void)
{
    for (guint32 seed = 0; seed < 150; seed++) {
        g_autoptr(LwPlant) plant = lw_tiny_plant_new(seed, LW_TINY_EVERYTHING);
        g_autoptr(LwProblem) problem = lw_problem_new(plant, NULL);
        g_autoptr(LwPlan) start = lw_tiny_plan_new(problem, seed, seed % 4 == 0);
        stir(problem, start, seed, 60);
    }
}

static void test_plant_books(gconstpointer name)
{
    g_autoptr(LwProblem) problem = lw_test_load_problem(name);
    g_autoptr(LwPlan) start = lw_construct_plan(problem);
    for (guint32 seed = 1; seed <= 7; seed++) {
        start->work[seed].lots[0].locked = TRUE;
        stir(problem, start, seed, problem->plant->n_machines > 10 ? 10 : 200);
    }
}

/* One 100-second shift a day. B is due first and cannot wait, so the flow has to push A's units to
 * the day before, where they cost least to hold. */
static void test_flow_sizes_lots(void)
{
    g_autoptr(LwProject) project = lw_test_parse(
        "<plant start='2027-01-04' days='2'><rules shift-seconds='100'/><workforce operators='1'/>"
        "<machine-type id='T'/><machine id='M' type='T'/>"
        "<mold id='F'><fits type='T'/></mold>"
        "<product id='A' mold='F' cycle-seconds='1' holding-cost='1' backlog-cost='50'>"
        "<demand day='2' quantity='80'/></product>"
        "<product id='B' mold='F' cycle-seconds='2' holding-cost='5' backlog-cost='50'>"
        "<demand day='1' quantity='10'/><demand day='2' quantity='30'/></product></plant>"
        "<plan><work machine='M' day='1' shifts='1'>"
        "<lot product='A' quantity='5'/><lot product='B' quantity='10'/></work>"
        "<work machine='M' day='2' shifts='1'>"
        "<lot product='A' quantity='60'/><lot product='B' quantity='20'/></work></plan>");
    g_autoptr(LwEvaluation) before = lw_test_evaluate(project);
    g_autoptr(LwFacts) facts = lw_facts_new(before->problem, NULL, 0);
    g_autoptr(LwState) state = lw_state_new(facts);
    lw_state_load(state, before->plan);
    LwFlow *flow = lw_flow_new(state);
    g_assert_true(lw_flow_start(flow));
    lw_flow_free(flow);

    g_assert_cmpfloat(lw_state_get_bin(state, 0, 0)->runs->quantity, ==, 40);
    g_assert_cmpfloat(lw_state_get_bin(state, 1, 1)->runs->quantity, ==, 30);
    g_assert_cmpfloat_with_epsilon(lw_state_get_cost(state), 40, 1e-9);
    g_assert_cmpfloat_with_epsilon(lw_state_get_slot(state, 0, 1)->price, 1, 1e-9);
}

int main(int argc, char **argv)
{
    lw_test_init(&argc, &argv);
    g_test_add_func("/search/state/tiny", test_tiny_books);
    const char *plants[] = {"mixed", "mixed-empty", "mixed-carried", "L5M20-matrix",
                            "plant85-carried"};
    for (guint i = 0; i < G_N_ELEMENTS(plants); i++) {
        g_autofree char *path = g_strconcat("/search/state/", plants[i], NULL);
        g_test_add_data_func(path, plants[i], test_plant_books);
    }
    g_test_add_func("/search/flow/sizes-lots", test_flow_sizes_lots);
    return g_test_run();
}
