#pragma once

#include "model/plan.h"

#define LW_OPTIMAL_GAP 1e-4

typedef enum {
    LW_METHOD_AUTO,
    LW_METHOD_CLSD_A,
    LW_METHOD_CLSD_A_MS,
    LW_METHOD_CLSD_B,
    LW_METHOD_CLSI_A,
    LW_METHOD_CLSI_B,
    LW_METHOD_HIERARCHICAL,
    LW_N_METHODS,
} LwMethod;

/* "auto", "clsd-a", ... */
const char *lw_method_get_name(LwMethod method);
/* The error lists the names. */
gboolean lw_method_from_name(const char *name, LwMethod *method, GError **error);

typedef struct {
    LwMethod method;
    double time_limit_seconds; /* wall-clock; may be INFINITY beside a work limit */
    double target_gap;
    gint64 work_limit; /* units of search effort, or 0; on one thread a run then repeats exactly */
    int threads;
    guint32 seed;
    const LwPlan *start; /* or NULL; its locks are kept, and it may break rules */
    double move_charge;  /* weighs against each lot of `start` that moves; never part of a cost */
    int micro_periods;   /* for the models that have them; 0 chooses */
    gboolean skip_proof; /* `auto` spends no effort on a bound */
    gboolean as_printed; /* the thesis' models without any help */
} LwSolveOptions;

/* `auto`, 60 s, a gap of LW_OPTIMAL_GAP, all cores. */
LwSolveOptions lw_solve_options_default(void);
