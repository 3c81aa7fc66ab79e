#include "helpers.h"

#include "solver/search/searcher.h"
#include "support/support.h"

#include <math.h>

LwSolveOptions lw_test_options(gint64 work_limit)
{
    LwSolveOptions options = lw_solve_options_default();
    options.time_limit_seconds = INFINITY;
    options.work_limit = work_limit;
    options.threads = 1;
    options.target_gap = 0;
    return options;
}

LwEvaluation *lw_test_search(const LwProblem *problem, const LwSolveOptions *options, double target)
{
    g_autoptr(LwBoard) board = lw_board_new(problem, options);
    g_autoptr(LwPlan) empty = lw_plan_new(NULL);
    g_assert_true(lw_board_offer_plan(board, options->start != NULL ? options->start : empty));
    g_autoptr(LwFacts) facts = lw_facts_new(problem, options->start, options->move_charge);
    LwSearcher *searcher = lw_searcher_new(board, facts, 0);
    while (lw_searcher_step(searcher) && lw_board_get_progress(board).cost > target + 1e-6) {
    }
    lw_searcher_free(searcher);
    return lw_board_dup_best(board);
}

LwProblem *lw_test_load_problem(const char *name)
{
    g_autofree char *path = g_strdup_printf("tests/plants/%s.lotw", name);
    g_autoptr(LwProject) project = lw_test_load(path);
    return lw_test_dup_problem(project);
}
