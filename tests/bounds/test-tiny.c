/* Holds each source of bounds, on its own, against exhaustive search. With `-m slow` it tries
 * thousands of plants. */
#include "solver/bounds/bounds.h"
#include "solver/bounds/exact.h"
#include "solver/bounds/floor.h"
#include "solver/bounds/ladder.h"
#include "solver/mip/cbc.h"
#include "support/support.h"
#include "support/tiny.h"

#define TOLERANCE 1e-7
#define MOST_CLIMBS 150

typedef struct {
    guint32 seed;
    LwProblem *problem;
    LwPlan *start;
    double optimum;
} Case;

static void free_case(gpointer data)
{
    Case *tiny = data;

    lw_problem_unref(tiny->problem);
    lw_plan_free(tiny->start);
    g_free(tiny);
}

static Case *new_case(guint32 seed)
{
    LwTinyFeatures features =
        seed % 2 == 0 ? LW_TINY_EVERYTHING : (seed / 2 * 37) & LW_TINY_EVERYTHING;
    g_autoptr(LwPlant) plant = lw_tiny_plant_new(seed, features);
    Case *tiny = g_new0(Case, 1);

    /* Carried setups have the longest argument. */
    if (seed % 5 == 0)
        plant->settings.day_start = LW_DAY_START_CARRIED;
    /* A shortfall dearer than lateness makes the stock cost concave in places. */
    for (int p = 0; p < plant->n_products && seed % 7 == 0; p++) {
        plant->products[p].safety_stock = 1.5;
        plant->products[p].shortfall_cost = 2 * plant->products[p].backlog_cost;
    }
    tiny->seed = seed;
    tiny->problem = lw_problem_new(plant, NULL);
    tiny->start = seed % 3 == 0 ? lw_tiny_plan_new(tiny->problem, seed, TRUE) : NULL;

    g_autoptr(LwEvaluation) best = lw_exhaustive_search(tiny->problem, tiny->start);

    tiny->optimum = best->cost;
    return tiny;
}

static void assert_bound(const Case *tiny, double bound)
{
    if (!(bound <= tiny->optimum + TOLERANCE))
        g_error("Seed %u: the bound %f exceeds the optimum %f", tiny->seed, bound, tiny->optimum);
}

static void assert_optimum(const Case *tiny, double value)
{
    if (!(fabs(value - tiny->optimum) <= 1e-4))
        g_error("Seed %u: %f is not the optimum %f", tiny->seed, value, tiny->optimum);
}

static gboolean never(gpointer user_data)
{
    return FALSE;
}

static void test_floor(gconstpointer data)
{
    const GPtrArray *cases = data;
    double share = 0;

    for (guint i = 0; i < cases->len; i++) {
        const Case *tiny = cases->pdata[i];
        g_autoptr(LwRemainder) remainder = lw_remainder_new(tiny->problem, tiny->start);
        double bound = lw_floor_compute(remainder).bound;

        assert_bound(tiny, bound);
        share += (bound + 1) / (tiny->optimum + 1) / cases->len;
    }
    g_assert_cmpfloat(share, >, 0.3);
}

static void test_ladder(gconstpointer data)
{
    const GPtrArray *cases = data;
    double share = 0;

    for (guint i = 0; i < cases->len; i++) {
        const Case *tiny = cases->pdata[i];
        g_autoptr(LwRemainder) remainder = lw_remainder_new(tiny->problem, tiny->start);
        g_autoptr(LwLadder) ladder = lw_ladder_new(remainder, 0.001 * (i % 4), never, NULL);

        /* A goal above the optimum leaves a false bound room to show. */
        for (int k = 0; k < MOST_CLIMBS && lw_ladder_climb(ladder, 1.01 * tiny->optimum + 1); k++)
            assert_bound(tiny, lw_ladder_get_bound(ladder));
        assert_bound(tiny, lw_ladder_get_bound(ladder));
        share += (lw_ladder_get_bound(ladder) + 1) / (tiny->optimum + 1) / cases->len;
    }
    g_test_message("The ladder reaches %.4f of the optimum on average", share);
    g_assert_cmpfloat(share, >, 0.85);
}

static void test_exact(gconstpointer data)
{
    const GPtrArray *cases = data;

    for (guint i = 0; i < cases->len; i++) {
        const Case *tiny = cases->pdata[i];
        g_autoptr(LwExact) exact = lw_exact_new(tiny->problem, tiny->start);
        LwCbcResult result = lw_cbc_solve(lw_exact_get_mip(exact), &(LwCbcSettings){.plain = TRUE});
        g_autofree double *values = result.values;

        assert_optimum(tiny, result.bound);
        assert_bound(tiny, result.bound - 1e-6);

        g_autoptr(LwPlan) plan = lw_exact_dup_plan(exact, values);
        g_autoptr(LwEvaluation) evaluation = lw_evaluate(tiny->problem, plan);

        lw_test_assert_valid(evaluation);
        assert_optimum(tiny, evaluation->cost);
    }
}

/* With no search beside it, the prover finds the optimum and proves it. */
static void test_prover(gconstpointer data)
{
    const GPtrArray *cases = data;

    for (guint i = 0; i < cases->len; i += g_test_slow() ? 1 : 4) {
        const Case *tiny = cases->pdata[i];
        LwSolveOptions options = lw_solve_options_default();
        g_autoptr(LwPlan) empty = lw_plan_new(NULL);

        options.time_limit_seconds = INFINITY;
        options.target_gap = 0;
        options.start = tiny->start;

        g_autoptr(LwBoard) board = lw_board_new(tiny->problem, &options);
        g_autoptr(LwProver) prover = lw_prover_new(board);

        lw_board_offer_plan(board, tiny->start != NULL ? tiny->start : empty);
        while (lw_prover_step(prover))
            continue;
        assert_optimum(tiny, lw_board_get_progress(board).cost);
        assert_optimum(tiny, lw_board_get_progress(board).bound);
    }
}

int main(int argc, char **argv)
{
    lw_test_init(&argc, &argv);

    g_autoptr(GPtrArray) cases = g_ptr_array_new_with_free_func(free_case);

    for (guint32 seed = 1; seed <= (g_test_slow() ? 2000 : lw_test_count_seeds(30)); seed++)
        g_ptr_array_add(cases, new_case(seed));
    g_test_add_data_func("/bounds/floor", cases, test_floor);
    g_test_add_data_func("/bounds/ladder", cases, test_ladder);
    g_test_add_data_func("/bounds/exact", cases, test_exact);
    g_test_add_data_func("/bounds/prover", cases, test_prover);
    return g_test_run();
}
