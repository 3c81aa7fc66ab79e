/* Column generation on the pool. A linear program over the schedules found so far suggests prices
 * for the rows. Each bound is then worked out from those prices alone, so it is true however badly
 * the program was solved. */
#pragma once

#include "solver/bounds/pool.h"

typedef struct LwMaster LwMaster;

typedef enum {
    LW_MASTER_RISING,
    LW_MASTER_SETTLED, /* the bound is within the tolerance of the best that prices can give */
    LW_MASTER_FAILED,  /* stopped, or beyond the linear solver */
} LwMasterState;

/* Borrows the pool, and starts from `prices` for its rows. */
LwMaster *lw_master_new(const LwPool *pool, const double *prices,
                        gboolean (*should_stop)(gpointer user_data), gpointer user_data);
void lw_master_free(LwMaster *master);

/* From now on, bounds hold for the plans that keep `rows`, which are the pool's with narrower
 * tallies. `bound` must hold for those. It looks for better prices within `box` of `prices` first.
 */
void lw_master_restart(LwMaster *master, const LwPoolRow *rows, const double *prices, double bound,
                       double box);
/* One round. `tolerance` is in money. */
LwMasterState lw_master_improve(LwMaster *master, double tolerance);

/* What the schedules found so far would cost under the current rows, or NAN; it proves nothing. */
double lw_master_guess(LwMaster *master);
/* Going back to a mark makes the next round quicker if its rows are like those of the mark. */
void lw_master_mark(LwMaster *master);
void lw_master_go_back(LwMaster *master);

/* The best bound since the restart, and the best prices. */
double lw_master_get_bound(const LwMaster *master);
const double *lw_master_get_prices(const LwMaster *master);
/* The cost of the linear program's last solution, and what its rows add up to. */
double lw_master_get_estimate(const LwMaster *master);
const double *lw_master_get_activities(const LwMaster *master);

/* A measure of the computing done so far, the same on every run; roughly microseconds. */
gint64 lw_master_get_effort(const LwMaster *master);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwMaster, lw_master_free)
