#include "solver/solve.h"

#include "model/error.h"
#include "model/locks.h"
#include "model/proof.h"
#include "solver/board.h"
#include "solver/formulations/thesis.h"
#include "solver/search/search.h"

#include <glib/gi18n.h>
#include <math.h>

#define HEARTBEAT_SECONDS 0.5
#define POLL_SECONDS 0.02
/* How long a worker's last offers are awaited. */
#define GRACE_SECONDS 0.4
/* How long a plan whose lots are all locked is searched for lots worth adding. */
#define LOCKED_PLAN_SECONDS 0.6

static int running_workers; /* atomic */

/* The thread that runs the method. It may outlive lw_solve(). */
typedef struct {
    LwBoard *board;
    GError *error;
    int is_done; /* atomic */
} Worker;

/* The calling thread's view of a solve. */
typedef struct {
    LwBoard *board;
    LwProgressFunc on_progress;
    gpointer user_data;
    GArray *history;
    int plans_told;
    double told_seconds;
} Monitor;

const char *lw_status_get_name(LwStatus status)
{
    static const char *const names[] = {
        [LW_STATUS_OPTIMAL] = "optimal",
        [LW_STATUS_GAP_REACHED] = "gap-reached",
        [LW_STATUS_TIME_LIMIT] = "time-limit",
        [LW_STATUS_STOPPED] = "stopped",
    };
    return names[status];
}

static void clear_worker(gpointer data)
{
    Worker *worker = data;
    lw_board_unref(worker->board);
    g_clear_error(&worker->error);
}

static gpointer run_method(gpointer data)
{
    Worker *worker = data;
    if (lw_board_get_options(worker->board)->method == LW_METHOD_AUTO)
        lw_auto_run(worker->board);
    else
        lw_thesis_run(worker->board, &worker->error);
    g_atomic_int_set(&worker->is_done, TRUE);
    lw_board_wake(worker->board);
    g_atomic_rc_box_release_full(worker, clear_worker);
    g_atomic_int_add(&running_workers, -1);
    return NULL;
}

gboolean lw_solve_has_workers(void)
{
    return g_atomic_int_get(&running_workers) > 0;
}

/* Puts a valid plan on the board, so that a solve always has one to return. */
static gboolean offer_first_plan(LwBoard *board, GError **error)
{
    const LwProblem *problem = lw_board_get_problem(board);
    const LwPlan *start = lw_board_get_options(board)->start;
    if (start == NULL) {
        g_autoptr(LwPlan) empty = lw_plan_new(NULL);
        return lw_board_offer_plan(board, empty);
    }
    if (lw_board_offer_plan(board, start))
        return TRUE;

    g_autoptr(LwPlan) repaired = lw_repair_plan(problem, start, start, error);
    if (repaired == NULL)
        return FALSE;
    if (!lw_board_offer_plan(board, repaired))
        return lw_fail(error, LW_ERROR_LOCKS, _("No valid plan was found that keeps the locks."));
    lw_board_add_note(board, _("The starting plan broke a rule and was repaired."));
    return TRUE;
}

static void tell(Monitor *monitor, const LwProgress *progress)
{
    g_array_append_val(monitor->history, *progress);
    monitor->told_seconds = progress->seconds;
    if (monitor->on_progress == NULL)
        return;
    g_autoptr(LwEvaluation) best = lw_board_dup_best(monitor->board);
    gboolean is_news = progress->plans > monitor->plans_told && best->cost == progress->cost;
    if (is_news)
        monitor->plans_told = progress->plans;
    monitor->on_progress(progress, is_news ? best : NULL, monitor->user_data);
}

static void relay_progress(Monitor *monitor, double wait_seconds)
{
    g_autoptr(GArray) improvements = lw_board_wait(monitor->board, wait_seconds);
    for (guint i = 0; i < improvements->len; i++)
        tell(monitor, &g_array_index(improvements, LwProgress, i));

    /* A heartbeat repeats the last figures: newer ones are on their way, and would overtake. */
    LwProgress now = lw_board_get_progress(monitor->board);
    const LwProgress *last =
        &g_array_index(monitor->history, LwProgress, monitor->history->len - 1);
    if (now.seconds - monitor->told_seconds >= HEARTBEAT_SECONDS && now.plans == last->plans &&
        now.bound == last->bound)
        tell(monitor, &now);
}

/* With every lot locked, all that is left is to add lots. If none comes soon, none is wanted. */
static gboolean has_nothing_to_decide(LwBoard *board)
{
    const LwSolveOptions *options = lw_board_get_options(board);
    if (options->start == NULL || options->work_limit > 0 ||
        lw_board_get_seconds(board) < LOCKED_PLAN_SECONDS)
        return FALSE;
    int lots = lw_plan_count_lots(options->start);
    if (lots == 0 || lw_plan_count_locked_lots(options->start) < lots)
        return FALSE;
    g_autoptr(LwEvaluation) best = lw_board_dup_best(board);
    return best->n_lots <= lots + lots / 20;
}

static gboolean watch_method(Monitor *monitor, GCancellable *cancellable, GError **error)
{
    LwBoard *board = monitor->board;
    Worker *worker = g_atomic_rc_box_new0(Worker);
    worker->board = lw_board_ref(board);
    g_atomic_int_inc(&running_workers);
    GThread *thread = g_thread_new("solver", run_method, g_atomic_rc_box_acquire(worker));

    double give_up_seconds = INFINITY;
    while (!g_atomic_int_get(&worker->is_done) && lw_board_get_seconds(board) < give_up_seconds) {
        relay_progress(monitor, POLL_SECONDS);
        if (give_up_seconds < INFINITY)
            continue;
        if (has_nothing_to_decide(board)) {
            lw_board_add_note(board, _("Every lot is locked, so there was little to decide."));
            lw_board_stop(board);
        }
        if (g_cancellable_is_cancelled(cancellable))
            lw_board_stop(board);
        /* A run that ends at its gap under a work limit must repeat, however slow the machine. */
        gboolean is_urgent = lw_board_get_options(board)->work_limit == 0 ||
                             g_cancellable_is_cancelled(cancellable) ||
                             lw_board_get_seconds_left(board) == 0;
        if (is_urgent && lw_board_is_over(board))
            give_up_seconds = lw_board_get_seconds(board) + GRACE_SECONDS;
    }

    gboolean has_failed = FALSE;
    if (g_atomic_int_get(&worker->is_done)) {
        g_thread_join(thread);
        has_failed = worker->error != NULL;
        if (has_failed)
            g_propagate_error(error, g_steal_pointer(&worker->error));
    } else {
        g_thread_unref(thread);
    }
    g_atomic_rc_box_release_full(worker, clear_worker);
    return !has_failed;
}

static LwPlan *finish_plan(LwBoard *board)
{
    const LwSolveOptions *options = lw_board_get_options(board);
    g_autoptr(LwEvaluation) best = lw_board_dup_best(board);
    if (options->method == LW_METHOD_AUTO) {
        double score = 0;
        double tidy_score = 0;
        g_autoptr(LwPlan) plan = lw_tidy_plan(best->problem, options, best->plan);
        g_autoptr(LwEvaluation) untidy = lw_board_judge(board, best->plan, &score);
        g_autoptr(LwEvaluation) tidy = lw_board_judge(board, plan, &tidy_score);
        if (tidy != NULL && tidy_score <= score + 1e-12 * score)
            return lw_plan_copy(tidy->plan);
    }
    return lw_plan_copy(best->plan);
}

static LwSolveResult *conclude(Monitor *monitor, gboolean was_cancelled)
{
    LwBoard *board = monitor->board;
    const LwProblem *problem = lw_board_get_problem(board);
    relay_progress(monitor, 0);

    g_autoptr(LwPlan) plan = finish_plan(board);
    LwProgress progress = lw_board_get_progress(board);
    g_clear_pointer(&plan->extras, lw_extras_unref);
    lw_plan_sort(plan);
    lw_plan_set_proof(plan, problem, progress.bound);

    LwSolveResult *result = g_new0(LwSolveResult, 1);
    result->evaluation = lw_evaluate(problem, plan);
    progress.cost = result->evaluation->cost;
    lw_evaluation_get_proof(result->evaluation, &progress.bound);
    progress.gap = lw_gap(progress.cost, progress.bound);
    result->progress = progress;
    result->history = g_array_ref(g_array_append_val(monitor->history, progress));
    lw_board_hand_over(board, result);

    if (progress.gap <= LW_OPTIMAL_GAP)
        result->status = LW_STATUS_OPTIMAL;
    else if (progress.gap <= lw_board_get_options(board)->target_gap)
        result->status = LW_STATUS_GAP_REACHED;
    else
        result->status = was_cancelled ? LW_STATUS_STOPPED : LW_STATUS_TIME_LIMIT;
    return result;
}

LwSolveResult *lw_solve(const LwProblem *problem, const LwSolveOptions *options,
                        LwProgressFunc on_progress, gpointer user_data, GCancellable *cancellable,
                        GError **error)
{
    g_autoptr(LwBoard) board = lw_board_new(problem, options);
    g_autoptr(GArray) history = g_array_new(FALSE, FALSE, sizeof(LwProgress));
    Monitor monitor = {
        .board = board, .on_progress = on_progress, .user_data = user_data, .history = history};
    if (!offer_first_plan(board, error))
        return NULL;

    if (options->start != NULL && options->start->frozen_days >= problem->days) {
        /* The locks allow this one plan. */
        lw_board_offer_bound(board, lw_board_get_progress(board).cost);
    } else if (!watch_method(&monitor, cancellable, error)) {
        return NULL;
    }
    return conclude(&monitor, g_cancellable_is_cancelled(cancellable));
}

void lw_solve_result_free(LwSolveResult *result)
{
    if (result == NULL)
        return;
    lw_evaluation_unref(result->evaluation);
    g_array_unref(result->history);
    g_ptr_array_unref(result->notes);
    g_clear_pointer(&result->details, lw_method_details_free);
    g_free(result);
}
