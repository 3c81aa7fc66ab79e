/* A linear program that gains and loses columns between solves, each of which starts from the last
 * basis. It proves nothing by itself: callers derive their bounds from its prices. */
#pragma once

#include "solver/mip/mip.h"

G_BEGIN_DECLS

typedef struct LwLp LwLp;

typedef struct {
    int row;
    double coefficient;
} LwEntry;

/* With free rows and no columns. `should_stop` runs at every pivot, and may be NULL. */
LwLp *lw_lp_new(int n_rows, gboolean (*should_stop)(gpointer user_data), gpointer user_data);
void lw_lp_free(LwLp *lp);

/* Appends a column that is at least 0. Its entries name each row once at most. Returns FALSE, and
 * appends nothing, if a number is unusable. */
gboolean lw_lp_add_column(LwLp *lp, double cost, double upper, const LwEntry *entries,
                          int n_entries);
/* Removes the columns listed, and moves later ones up. Call it straight after a solve. */
void lw_lp_remove_columns(LwLp *lp, const int *columns, int n_columns);
/* An unusable cost is ignored. */
void lw_lp_set_cost(LwLp *lp, int column, double cost);
/* Unusable bounds leave the row free. */
void lw_lp_set_row_bounds(LwLp *lp, int row, double lower, double upper);

/* Whether it found an optimum. */
gboolean lw_lp_solve(LwLp *lp);
/* The pivots of all solves so far. */
gint64 lw_lp_count_pivots(const LwLp *lp);

/* Of the last optimum. The arrays last until the next solve or removal. */
double lw_lp_get_objective(const LwLp *lp);
const double *lw_lp_get_activities(const LwLp *lp);
const double *lw_lp_get_prices(const LwLp *lp);
const double *lw_lp_get_values(const LwLp *lp);
gboolean lw_lp_is_basic(const LwLp *lp, int column);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwLp, lw_lp_free)

G_END_DECLS
