/* CBC behind a C face. Solves may run in several threads at once. */
#pragma once

#include "solver/mip/mip.h"

G_BEGIN_DECLS

/* Zero is a sound default for every member. Callbacks run on the solving thread; should_stop runs
 * at every pivot, so it must be quick. */
typedef struct {
    double seconds; /* wall-clock limit; 0 for none */
    int node_limit; /* 0 for none; with no time limit, a solve repeats exactly */
    double gap;     /* stop at this relative gap */
    guint32 seed;
    gboolean light; /* few cuts and heuristics, for many small solves */
    gboolean plain; /* none: CBC's cuts now and then lose the optimum, and so give false proofs */
    gboolean pump;  /* seek a first solution hard, if all integers are binary */
    const double *start;  /* verified; one that fixes the integers rightly is completed by an LP */
    const double *cutoff; /* seek only solutions below this objective */
    gboolean (*should_stop)(gpointer user_data);
    void (*on_solution)(const double *values, double objective, gpointer user_data);
    void (*on_bound)(double bound, gpointer user_data);
    gpointer user_data;
} LwCbcSettings;

typedef enum {
    LW_CBC_OPTIMAL,    /* within the gap asked for */
    LW_CBC_INFEASIBLE, /* or nothing is below the cutoff */
    LW_CBC_STOPPED,
    LW_CBC_FAILED, /* unusable numbers, or an exception */
} LwCbcStatus;

typedef struct {
    LwCbcStatus status;
    double *values; /* the best verified solution, or NULL; free it with g_free() */
    double objective;
    double bound; /* true even after an interruption; -INFINITY if there is none */
} LwCbcResult;

LwCbcResult lw_cbc_solve(const LwMip *mip, const LwCbcSettings *settings);

G_END_DECLS
