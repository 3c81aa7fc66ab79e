/* A mixed-integer program to minimise, as plain data. */
#pragma once

#include <glib.h>
#include <math.h>

G_BEGIN_DECLS

typedef enum {
    LW_CONTINUOUS,
    LW_INTEGER,
    LW_BINARY,
} LwColumnKind;

typedef struct {
    double lower; /* bounds may be INFINITY or -INFINITY */
    double upper;
    double cost;
    LwColumnKind kind;
} LwColumn;

typedef struct {
    int column;
    double coefficient;
} LwTerm;

typedef struct {
    double lower;
    double upper;
    int first_term;
    int n_terms;
} LwRow;

typedef struct {
    GArray *columns; /* of LwColumn */
    GArray *rows;    /* of LwRow */
    GArray *terms;   /* of LwTerm */
    double constant; /* part of every objective and bound that a solve reports */
} LwMip;

LwMip *lw_mip_new(void);
void lw_mip_free(LwMip *mip);

/* Returns the column's index. */
int lw_mip_add_column(LwMip *mip, LwColumnKind kind, double lower, double upper, double cost);

/* Adds to the row in the making. Terms of one column add up; a negative column is skipped. */
void lw_mip_add_term(LwMip *mip, int column, double coefficient);
/* Ends that row and returns its index. */
int lw_mip_end_row(LwMip *mip, double lower, double upper);

/* Whether `values` keep all rows, bounds and integralities. */
gboolean lw_mip_is_feasible(const LwMip *mip, const double *values);
double lw_mip_get_objective(const LwMip *mip, const double *values);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwMip, lw_mip_free)

G_END_DECLS
