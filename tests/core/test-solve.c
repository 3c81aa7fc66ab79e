/* The frame around every method: the board, progress, stopping and the job. */
#include "model/proof.h"
#include "solver/board.h"
#include "solver/job.h"
#include "support/support.h"
#include "support/tiny.h"

#include <malloc.h>

static LwProblem *load_problem(const char *path)
{
    g_autoptr(LwProject) project = lw_test_load(path);
    return lw_test_dup_problem(project);
}

static void test_board_takes_only_better_plans(void)
{
    g_autoptr(LwProject) project = lw_test_load("tests/formats/version-1.lotw");
    g_autoptr(LwEvaluation) start = lw_test_evaluate(project);
    LwSolveOptions options = lw_solve_options_default();
    options.start = start->plan;
    g_autoptr(LwBoard) board = lw_board_new(start->problem, &options);
    g_autoptr(LwPlan) plan = lw_plan_copy(start->plan);
    g_assert_true(lw_board_offer_plan(board, plan));
    g_assert_false(lw_board_offer_plan(board, plan));

    /* Both are cheaper, but one breaks a rule and the other a lock. */
    plan->work[1].lots[1].quantity = 100.5;
    g_assert_false(lw_board_offer_plan(board, plan));
    plan->work[1].lots[1].quantity = 91;
    plan->work[0].overtime = FALSE;
    g_assert_false(lw_board_offer_plan(board, plan));
    plan->work[0].overtime = TRUE;
    g_assert_true(lw_board_offer_plan(board, plan));

    g_assert_false(lw_board_is_over(board));
    lw_board_offer_bound(board, lw_board_get_progress(board).cost);
    g_assert_true(lw_board_is_over(board));
}

static void test_board_voids_a_disproved_bound(void)
{
    g_autoptr(LwProblem) problem = load_problem("tests/plants/L5M10.lotw");
    LwSolveOptions options = lw_solve_options_default();
    g_autoptr(LwBoard) board = lw_board_new(problem, &options);
    g_autoptr(LwPlan) empty = lw_plan_new(NULL);
    lw_board_offer_plan(board, empty);
    g_test_expect_message(G_LOG_DOMAIN, G_LOG_LEVEL_CRITICAL, "The bound*");
    lw_board_offer_bound(board, 2 * lw_board_get_progress(board).cost);
    g_test_assert_expected_messages();
    lw_board_offer_bound(board, 1);
    g_assert_cmpfloat(lw_board_get_progress(board).bound, ==, 0);
}

static void check_history(const LwSolveResult *result, double known_cost)
{
    const LwProgress *points = (const LwProgress *)result->history->data;
    for (guint i = 1; i < result->history->len; i++) {
        g_assert_cmpfloat(points[i].seconds, >=, points[i - 1].seconds);
        g_assert_cmpfloat(points[i].cost, <=, points[i - 1].cost * (1 + 1e-9));
        g_assert_false(lw_bound_is_disproved(points[i].bound, known_cost));
    }
    g_autoptr(LwEvaluation) again =
        lw_evaluate(result->evaluation->problem, result->evaluation->plan);
    lw_test_assert_valid(again);
    g_assert_cmpfloat(again->cost, ==, result->progress.cost);
}

static gpointer cancel_later(gpointer cancellable)
{
    g_usleep(GPOINTER_TO_INT(g_object_get_data(cancellable, "microseconds")));
    g_cancellable_cancel(cancellable);
    return NULL;
}

static void start_and_stop(const LwProblem *problem, double known_cost, GRand *dice)
{
    LwSolveOptions options = lw_solve_options_default();
    options.seed = g_rand_int(dice);
    options.threads = g_rand_int_range(dice, 1, 4);
    if (problem->plant->settings.day_start != LW_DAY_START_CARRIED && g_rand_boolean(dice))
        options.method = g_rand_int_range(dice, 1, LW_N_METHODS);

    /* Mostly early, where the most is being set up. The thorough mode reaches the later stages. */
    double reach = g_test_thorough() ? 2e6 : 6e4;
    double share = g_rand_double(dice);
    g_autoptr(GCancellable) stop = g_cancellable_new();
    g_object_set_data(G_OBJECT(stop), "microseconds",
                      GINT_TO_POINTER((int)(reach * share * share)));
    GThread *stopper = g_thread_new("stopper", cancel_later, stop);
    g_autoptr(GError) error = NULL;
    g_autoptr(LwSolveResult) result = lw_solve(problem, &options, NULL, NULL, stop, &error);
    g_thread_join(stopper);
    g_assert_no_error(error);
    check_history(result, known_cost);
    while (lw_solve_has_workers())
        g_usleep(1000);
}

static size_t count_heap_bytes(void)
{
    struct mallinfo2 heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
}

static void test_200_starts_and_stops(void)
{
    /* Costs of known plans, from tests/plants/reference.csv. */
    g_autoptr(LwProblem) small = load_problem("tests/plants/L5M10.lotw");
    g_autoptr(LwProblem) table = load_problem("tests/plants/L5M20-matrix.lotw");
    g_autoptr(LwProblem) large = load_problem("tests/plants/plant85-carried.lotw");
    g_autoptr(GRand) dice = g_rand_new_with_seed(1);
    size_t warm_bytes = 0;
    for (int round = 0; round < 50; round++) {
        g_autoptr(LwPlant) plant = lw_tiny_plant_new(round, LW_TINY_EVERYTHING);
        g_autoptr(LwProblem) tiny = lw_problem_new(plant, NULL);
        g_autoptr(LwEvaluation) optimum = lw_exhaustive_search(tiny, NULL);
        start_and_stop(tiny, optimum->cost, dice);
        start_and_stop(small, 53792.53, dice);
        start_and_stop(table, 58435.79, dice);
        start_and_stop(large, 1059843.99, dice);
        if (round == 10)
            warm_bytes = count_heap_bytes();
    }
    /* Under AddressSanitizer this counts nothing, and its leak check takes over. */
    g_assert_cmpuint(count_heap_bytes(), <, warm_bytes + (1 << 20));
}

static void test_frozen_plan_is_the_answer(void)
{
    g_autoptr(LwProject) project = lw_test_load("tests/formats/version-1.lotw");
    lw_scenario_get_plan(lw_project_get_scenario(project, 0), 0)->frozen_days = 3;
    g_autoptr(LwEvaluation) start = lw_test_evaluate(project);
    LwSolveOptions options = lw_solve_options_default();
    options.start = start->plan;
    g_autoptr(LwSolveResult) result = lw_solve(start->problem, &options, NULL, NULL, NULL, NULL);
    g_assert_cmpint(result->status, ==, LW_STATUS_OPTIMAL);
    g_assert_cmpfloat(result->progress.cost, ==, start->cost);
    g_assert_cmpint(lw_evaluation_get_proof(result->evaluation, NULL), ==, LW_PROOF_WITH_LOCKS);
}

static void stop_at_first_plan(LwJob *job)
{
    if (lw_job_get_best(job) != NULL)
        lw_job_stop(job);
}

static void test_job(void)
{
    g_autoptr(LwProblem) problem = load_problem("tests/plants/plant85.lotw");
    g_autoptr(GMainLoop) loop = g_main_loop_new(NULL, FALSE);
    LwSolveOptions options = lw_solve_options_default();
    options.time_limit_seconds = 1000;
    g_autoptr(LwJob) job = lw_job_start(problem, &options);
    g_signal_connect(job, "progress", G_CALLBACK(stop_at_first_plan), NULL);
    g_signal_connect_swapped(job, "finished", G_CALLBACK(g_main_loop_quit), loop);
    g_main_loop_run(loop);

    const LwSolveResult *result = lw_job_get_result(job, NULL);
    g_assert_cmpint(result->status, ==, LW_STATUS_STOPPED);
    g_assert_cmpint(result->evaluation->n_lots, >, 0);
    g_assert_true(lw_job_get_best(job) == result->evaluation);
    check_history(result, 853414.23);
}

int main(int argc, char **argv)
{
    lw_test_init(&argc, &argv);
    g_test_add_func("/board/takes-only-better-plans", test_board_takes_only_better_plans);
    g_test_add_func("/board/voids-a-disproved-bound", test_board_voids_a_disproved_bound);
    g_test_add_func("/solve/frozen-plan-is-the-answer", test_frozen_plan_is_the_answer);
    g_test_add_func("/solve/job", test_job);
    g_test_add_func("/solve/200-starts-and-stops", test_200_starts_and_stops);
    return g_test_run();
}
