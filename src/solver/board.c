#include "solver/board.h"

#include "model/locks.h"
#include "model/proof.h"

#include <glib/gi18n.h>
#include <math.h>

struct LwBoard {
    LwProblem *problem;
    LwSolveOptions options;
    LwPlan *start;
    gint64 start_microseconds;
    int is_over; /* atomic */

    GMutex mutex; /* guards all below */
    GCond news;
    gboolean is_woken;
    LwEvaluation *best;
    double best_score;
    double bound;
    gboolean is_bound_void;
    int plans;
    const char *stage;
    GArray *improvements;
    GPtrArray *notes;
    LwMethodDetails *details;
};

LwBoard *lw_board_new(const LwProblem *problem, const LwSolveOptions *options)
{
    LwBoard *board = g_atomic_rc_box_new0(LwBoard);
    board->problem = lw_problem_ref(problem);
    board->start = options->start != NULL ? lw_plan_copy(options->start) : NULL;
    board->options = *options;
    board->options.start = board->start;
    board->options.threads = MAX(options->threads, 1);
    board->start_microseconds = g_get_monotonic_time();
    g_mutex_init(&board->mutex);
    g_cond_init(&board->news);
    board->best_score = INFINITY;
    board->stage = _("Starting");
    board->improvements = g_array_new(FALSE, FALSE, sizeof(LwProgress));
    board->notes = g_ptr_array_new_with_free_func(g_free);
    return board;
}

LwBoard *lw_board_ref(LwBoard *board)
{
    return g_atomic_rc_box_acquire(board);
}

static void clear_board(gpointer data)
{
    LwBoard *board = data;
    lw_problem_unref(board->problem);
    lw_plan_free(board->start);
    lw_evaluation_unref(board->best);
    g_array_unref(board->improvements);
    g_ptr_array_unref(board->notes);
    g_clear_pointer(&board->details, lw_method_details_free);
    g_mutex_clear(&board->mutex);
    g_cond_clear(&board->news);
}

void lw_board_unref(LwBoard *board)
{
    g_atomic_rc_box_release_full(board, clear_board);
}

const LwProblem *lw_board_get_problem(LwBoard *board)
{
    return board->problem;
}

const LwSolveOptions *lw_board_get_options(LwBoard *board)
{
    return &board->options;
}

double lw_board_get_seconds(LwBoard *board)
{
    return (double)(g_get_monotonic_time() - board->start_microseconds) / G_USEC_PER_SEC;
}

double lw_board_get_seconds_left(LwBoard *board)
{
    return fmax(board->options.time_limit_seconds - lw_board_get_seconds(board), 0);
}

gboolean lw_board_is_over(LwBoard *board)
{
    return g_atomic_int_get(&board->is_over) || lw_board_get_seconds_left(board) == 0;
}

void lw_board_stop(LwBoard *board)
{
    g_atomic_int_set(&board->is_over, TRUE);
    lw_board_wake(board);
}

static LwProgress read_progress(LwBoard *board)
{
    LwProgress progress = {.seconds = lw_board_get_seconds(board),
                           .cost = INFINITY,
                           .bound = board->bound,
                           .gap = 1,
                           .plans = board->plans,
                           .stage = board->stage};
    if (board->best != NULL) {
        progress.cost = board->best->cost;
        progress.bound = fmin(board->bound, progress.cost);
        progress.gap = lw_gap(progress.cost, progress.bound);
    }
    return progress;
}

static void announce(LwBoard *board)
{
    if (board->best == NULL)
        return;
    if (lw_bound_is_disproved(board->bound, board->best->cost)) {
        g_critical("The bound %f exceeds the cost %f of a valid plan", board->bound,
                   board->best->cost);
        board->is_bound_void = TRUE;
        board->bound = 0;
    }
    LwProgress progress = read_progress(board);
    g_array_append_val(board->improvements, progress);
    /* The slack lets a target of 0 be reached despite rounding. */
    if (lw_gap(board->best_score, board->bound) <= board->options.target_gap + 1e-12)
        g_atomic_int_set(&board->is_over, TRUE);
    g_cond_broadcast(&board->news);
}

LwEvaluation *lw_board_judge(LwBoard *board, const LwPlan *plan, double *score)
{
    const LwPlan *start = board->start;
    if (start != NULL && !lw_plan_keeps_locks(plan, start))
        return NULL;
    g_autoptr(LwPlan) marked = lw_plan_copy(plan);
    if (start != NULL)
        lw_plan_inherit_locks(marked, start);
    /* A copy of the start must not pass on its name and what was proven for it. */
    lw_plan_set_name(marked, NULL);
    lw_plan_set_proof(marked, board->problem, lw_board_get_progress(board).bound);
    g_autoptr(LwEvaluation) evaluation = lw_evaluate(board->problem, marked);
    if (!lw_evaluation_is_valid(evaluation))
        return NULL;
    *score = evaluation->cost;
    if (start != NULL && board->options.move_charge > 0)
        *score += board->options.move_charge * lw_plan_count_moved_lots(plan, start);
    return g_steal_pointer(&evaluation);
}

gboolean lw_board_offer_plan(LwBoard *board, const LwPlan *plan)
{
    double score = 0;
    g_autoptr(LwEvaluation) evaluation = lw_board_judge(board, plan, &score);
    if (evaluation == NULL)
        return FALSE;

    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&board->mutex);
    if (score + 1e-12 * score >= board->best_score)
        return FALSE;
    /* The empty plan that a solve begins with is no find. */
    if (board->best != NULL || plan->n_work > 0)
        board->plans++;
    lw_evaluation_unref(board->best);
    board->best = g_steal_pointer(&evaluation);
    board->best_score = score;
    announce(board);
    return TRUE;
}

LwEvaluation *lw_board_dup_best(LwBoard *board)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&board->mutex);
    return board->best != NULL ? lw_evaluation_ref(board->best) : NULL;
}

void lw_board_offer_bound(LwBoard *board, double bound)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&board->mutex);
    if (board->is_bound_void || !(bound > board->bound))
        return;
    board->bound = bound;
    announce(board);
}

LwProgress lw_board_get_progress(LwBoard *board)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&board->mutex);
    return read_progress(board);
}

void lw_board_set_stage(LwBoard *board, const char *stage)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&board->mutex);
    board->stage = stage;
}

void lw_board_add_note(LwBoard *board, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *note = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&board->mutex);
    if (!g_ptr_array_find_with_equal_func(board->notes, note, g_str_equal, NULL))
        g_ptr_array_add(board->notes, g_steal_pointer(&note));
}

void lw_board_set_details(LwBoard *board, LwMethodDetails *details)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&board->mutex);
    g_clear_pointer(&board->details, lw_method_details_free);
    board->details = details;
}

GArray *lw_board_wait(LwBoard *board, double seconds)
{
    gint64 deadline = g_get_monotonic_time() + (gint64)(seconds * G_USEC_PER_SEC);
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&board->mutex);
    while (board->improvements->len == 0 && !board->is_woken) {
        if (!g_cond_wait_until(&board->news, &board->mutex, deadline))
            break;
    }
    board->is_woken = FALSE;
    GArray *improvements = board->improvements;
    board->improvements = g_array_new(FALSE, FALSE, sizeof(LwProgress));
    return improvements;
}

void lw_board_wake(LwBoard *board)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&board->mutex);
    board->is_woken = TRUE;
    g_cond_broadcast(&board->news);
}

void lw_board_hand_over(LwBoard *board, LwSolveResult *result)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&board->mutex);
    result->notes = board->notes;
    board->notes = g_ptr_array_new_with_free_func(g_free);
    result->details = g_steal_pointer(&board->details);
}
