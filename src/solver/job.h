/* lw_solve() in a worker thread, reporting to the main context that started it.
 *
 * Signals: "progress", some times a second, then "finished", once. Neither has arguments. The job
 * keeps itself alive until it has finished. */
#pragma once

#include "solver/solve.h"

#define LW_TYPE_JOB (lw_job_get_type())
G_DECLARE_FINAL_TYPE(LwJob, lw_job, LW, JOB, GObject)

/* Copies the options with their starting plan. */
LwJob *lw_job_start(const LwProblem *problem, const LwSolveOptions *options);
void lw_job_stop(LwJob *job);
const LwSolveOptions *lw_job_get_options(LwJob *job);

/* Every LwProgress so far, oldest first. */
const GArray *lw_job_get_history(LwJob *job);
/* NULL until a plan has been found. */
const LwEvaluation *lw_job_get_best(LwJob *job);
/* After "finished": the result, or NULL with the error. */
const LwSolveResult *lw_job_get_result(LwJob *job, GError **error);
