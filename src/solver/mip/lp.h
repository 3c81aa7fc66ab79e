/* A linear program that changes between solves, each of which starts from the last basis. It proves
 * nothing by itself: callers derive their bounds from its prices.
 *
 * Rows are lazy: the solver sees one only from when a solution breaks it until it has been slack
 * for a while, so rows that rarely bind cost next to nothing. */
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

/* Adds a column from 0 to `upper`. Its cost must not be negative, and its entries name each row
 * once at most. Returns FALSE, and adds nothing, if a number is unusable. */
gboolean lw_lp_add_column(LwLp *lp, double cost, double upper, const LwEntry *entries,
                          int n_entries);
/* The columns so far stay. Later ones go when long unused, while there are more than `most`. */
void lw_lp_keep_columns(LwLp *lp, int most);

/* Of the columns that it holds now. */
gint64 lw_lp_count_entries(const LwLp *lp);

/* Unusable bounds leave the row free. */
void lw_lp_set_row_bounds(LwLp *lp, int row, double lower, double upper);
/* Confines the price of a row that the solver sees, by letting solutions ease the row at a cost.
 * Either limit may be infinite, as both are at first. */
void lw_lp_set_price_limits(LwLp *lp, int row, double lowest, double highest);

/* Whether it found an optimum. */
gboolean lw_lp_solve(LwLp *lp);
/* Remembers the basis, and returns to it as far as the changes since allow. */
void lw_lp_save_basis(LwLp *lp);
void lw_lp_restore_basis(LwLp *lp);

typedef struct {
    double objective;
    const double *activities; /* [row], without easing */
    const double *prices;     /* [row] */
    gboolean is_eased;
} LwLpSolution;

/* The last optimum. Its arrays last until the next solve. */
LwLpSolution lw_lp_get_solution(const LwLp *lp);
/* A measure of the computing done so far, the same on every run; roughly microseconds. */
gint64 lw_lp_get_effort(const LwLp *lp);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwLp, lw_lp_free)

G_END_DECLS
