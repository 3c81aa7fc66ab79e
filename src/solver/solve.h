/* The solver's one entrance. solver/job.h runs it behind a main loop. */
#pragma once

#include "model/evaluate.h"
#include "solver/details.h"
#include "solver/options.h"

#include <gio/gio.h>

typedef struct {
    double seconds;
    double cost;  /* of the best valid plan; at first the empty or the starting plan's */
    double bound; /* holds for every plan that keeps the locks */
    double gap;
    int plans;         /* how many better plans have been found */
    const char *stage; /* translated and static */
} LwProgress;

typedef enum {
    LW_STATUS_OPTIMAL,
    LW_STATUS_GAP_REACHED,
    LW_STATUS_TIME_LIMIT, /* or the work limit, or the method can do no more */
    LW_STATUS_STOPPED,
} LwStatus;

/* "optimal", "gap-reached", "time-limit" or "stopped". */
const char *lw_status_get_name(LwStatus status);

typedef struct {
    LwStatus status;
    LwProgress progress;      /* the final figures */
    LwEvaluation *evaluation; /* valid; its plan has no name, and carries its proof and locks */
    GArray *history;          /* of LwProgress */
    GPtrArray *notes;         /* translated sentences for the user, such as "was repaired" */
    LwMethodDetails *details; /* NULL for `auto` */
} LwSolveResult;

/* Called on the thread that called lw_solve(), at each improvement and twice a second. `better` is
 * the newest plan if the caller has not had it yet, else NULL. */
typedef void (*LwProgressFunc)(const LwProgress *progress, const LwEvaluation *better,
                               gpointer user_data);

/* Plans in worker threads and blocks until they end. Cancelling is no error: the best plan is
 * returned within a second. Fails when locks conflict or the method refuses the plant.
 * `on_progress` and `cancellable` may be NULL. */
LwSolveResult *lw_solve(const LwProblem *problem, const LwSolveOptions *options,
                        LwProgressFunc on_progress, gpointer user_data, GCancellable *cancellable,
                        GError **error);
void lw_solve_result_free(LwSolveResult *result);

/* Parts of CBC cannot be interrupted, so lw_solve() may return while a worker still winds down.
 * A program that finds one at its end must leave through _exit(), past CBC's destructors. */
gboolean lw_solve_has_workers(void);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwSolveResult, lw_solve_result_free)
