#include "solver/job.h"

/* Progress is gathered for this long, so that a burst of it redraws the window once. */
#define RELAY_MILLISECONDS 100

struct _LwJob {
    GObject parent_instance;
    LwProblem *problem;
    LwSolveOptions options;
    GCancellable *cancellable;
    GSource *relay;
    GArray *history;
    LwEvaluation *best;
    LwSolveResult *result;
    GError *error;

    GMutex mutex; /* guards what the worker has left for the main context */
    GArray *pending_history;
    LwEvaluation *pending_best;
};

enum {
    PROGRESS,
    FINISHED,
    N_SIGNALS,
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE(LwJob, lw_job, G_TYPE_OBJECT)

static void lw_job_finalize(GObject *object)
{
    LwJob *job = LW_JOB(object);
    lw_problem_unref(job->problem);
    lw_plan_free((LwPlan *)job->options.start);
    g_object_unref(job->cancellable);
    g_array_unref(job->history);
    g_array_unref(job->pending_history);
    lw_evaluation_unref(job->best);
    lw_evaluation_unref(job->pending_best);
    lw_solve_result_free(job->result);
    g_clear_error(&job->error);
    g_mutex_clear(&job->mutex);
    G_OBJECT_CLASS(lw_job_parent_class)->finalize(object);
}

static void lw_job_class_init(LwJobClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = lw_job_finalize;
    signals[PROGRESS] = g_signal_new("progress", LW_TYPE_JOB, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                     NULL, G_TYPE_NONE, 0);
    signals[FINISHED] = g_signal_new("finished", LW_TYPE_JOB, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                     NULL, G_TYPE_NONE, 0);
}

static void lw_job_init(LwJob *job)
{
    job->cancellable = g_cancellable_new();
    job->history = g_array_new(FALSE, FALSE, sizeof(LwProgress));
    job->pending_history = g_array_new(FALSE, FALSE, sizeof(LwProgress));
    g_mutex_init(&job->mutex);
}

static void leave_progress(const LwProgress *progress, const LwEvaluation *better, gpointer data)
{
    LwJob *job = data;
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&job->mutex);
    g_array_append_val(job->pending_history, *progress);
    if (better != NULL) {
        lw_evaluation_unref(job->pending_best);
        job->pending_best = lw_evaluation_ref(better);
    }
}

static gboolean collect_progress(LwJob *job)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&job->mutex);
    if (job->pending_history->len == 0)
        return FALSE;
    g_array_append_vals(job->history, job->pending_history->data, job->pending_history->len);
    g_array_set_size(job->pending_history, 0);
    if (job->pending_best != NULL) {
        lw_evaluation_unref(job->best);
        job->best = g_steal_pointer(&job->pending_best);
    }
    return TRUE;
}

static gboolean relay_progress(gpointer data)
{
    if (collect_progress(data))
        g_signal_emit(data, signals[PROGRESS], 0);
    return G_SOURCE_CONTINUE;
}

static void solve_in_thread(GTask *task, gpointer source, gpointer task_data,
                            GCancellable *cancellable)
{
    LwJob *job = source;
    GError *error = NULL;
    LwSolveResult *result =
        lw_solve(job->problem, &job->options, leave_progress, job, job->cancellable, &error);
    if (result != NULL)
        g_task_return_pointer(task, result, (GDestroyNotify)lw_solve_result_free);
    else
        g_task_return_error(task, error);
}

static void on_solved(GObject *source, GAsyncResult *task, gpointer data)
{
    LwJob *job = LW_JOB(source);
    g_source_destroy(job->relay);
    g_clear_pointer(&job->relay, g_source_unref);
    collect_progress(job);

    job->result = g_task_propagate_pointer(G_TASK(task), &job->error);
    if (job->result != NULL) {
        g_array_append_val(job->history, job->result->progress);
        lw_evaluation_unref(job->best);
        job->best = lw_evaluation_ref(job->result->evaluation);
    }
    g_signal_emit(job, signals[FINISHED], 0);
}

LwJob *lw_job_start(const LwProblem *problem, const LwSolveOptions *options)
{
    LwJob *job = g_object_new(LW_TYPE_JOB, NULL);
    job->problem = lw_problem_ref(problem);
    job->options = *options;
    job->options.start = options->start != NULL ? lw_plan_copy(options->start) : NULL;

    job->relay = g_timeout_source_new(RELAY_MILLISECONDS);
    g_source_set_callback(job->relay, relay_progress, job, NULL);
    g_source_attach(job->relay, g_main_context_get_thread_default());

    /* The task does not get the cancellable, since it would discard a stopped solve's plan. */
    g_autoptr(GTask) task = g_task_new(job, NULL, on_solved, NULL);
    g_task_run_in_thread(task, solve_in_thread);
    return job;
}

void lw_job_stop(LwJob *job)
{
    g_cancellable_cancel(job->cancellable);
}

const LwSolveOptions *lw_job_get_options(LwJob *job)
{
    return &job->options;
}

const GArray *lw_job_get_history(LwJob *job)
{
    return job->history;
}

const LwEvaluation *lw_job_get_best(LwJob *job)
{
    return job->best;
}

const LwSolveResult *lw_job_get_result(LwJob *job, GError **error)
{
    if (job->error != NULL)
        g_propagate_error(error, g_error_copy(job->error));
    return job->result;
}
