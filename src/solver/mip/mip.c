#include "solver/mip/mip.h"

#include <stdlib.h>

/* Ten times what CBC itself allows, since it works on scaled numbers. */
#define FEASIBILITY_TOLERANCE 1e-6
#define INTEGRALITY_TOLERANCE 1e-6

LwMip *lw_mip_new(void)
{
    LwMip *mip = g_new0(LwMip, 1);

    mip->columns = g_array_new(FALSE, FALSE, sizeof(LwColumn));
    mip->rows = g_array_new(FALSE, FALSE, sizeof(LwRow));
    mip->terms = g_array_new(FALSE, FALSE, sizeof(LwTerm));
    return mip;
}

void lw_mip_free(LwMip *mip)
{
    if (mip == NULL)
        return;
    g_array_unref(mip->columns);
    g_array_unref(mip->rows);
    g_array_unref(mip->terms);
    g_free(mip);
}

int lw_mip_add_column(LwMip *mip, LwColumnKind kind, double lower, double upper, double cost)
{
    LwColumn column = {lower, upper, cost, kind};

    if (kind == LW_BINARY) {
        column.lower = lower < 0 ? 0 : lower;
        column.upper = upper > 1 ? 1 : upper;
    }
    g_array_append_val(mip->columns, column);
    return (int)mip->columns->len - 1;
}

void lw_mip_add_term(LwMip *mip, int column, double coefficient)
{
    LwTerm term = {column, coefficient};

    g_return_if_fail(column < (int)mip->columns->len);
    if (column >= 0 && coefficient != 0)
        g_array_append_val(mip->terms, term);
}

static int compare_terms(const void *a, const void *b)
{
    return ((const LwTerm *)a)->column - ((const LwTerm *)b)->column;
}

/* Leaves one term for each column, in the columns' order, and returns how many there are. */
static int merge_terms(LwTerm *terms, int n_terms)
{
    int n_merged = 0;

    qsort(terms, n_terms, sizeof(LwTerm), compare_terms);
    for (int i = 0; i < n_terms;) {
        LwTerm sum = terms[i++];

        while (i < n_terms && terms[i].column == sum.column)
            sum.coefficient += terms[i++].coefficient;
        if (sum.coefficient != 0)
            terms[n_merged++] = sum;
    }
    return n_merged;
}

int lw_mip_end_row(LwMip *mip, double lower, double upper)
{
    LwRow row = {lower, upper, 0, 0};

    if (mip->rows->len > 0) {
        const LwRow *last = &g_array_index(mip->rows, LwRow, mip->rows->len - 1);

        row.first_term = last->first_term + last->n_terms;
    }
    row.n_terms = (int)mip->terms->len - row.first_term;
    if (row.n_terms > 0)
        row.n_terms = merge_terms(&g_array_index(mip->terms, LwTerm, row.first_term), row.n_terms);
    g_array_set_size(mip->terms, row.first_term + row.n_terms);
    g_array_append_val(mip->rows, row);
    return (int)mip->rows->len - 1;
}

static gboolean is_within(double value, double lower, double upper, double magnitude)
{
    double tolerance = FEASIBILITY_TOLERANCE * fmax(1, magnitude);

    return isfinite(value) && value >= lower - tolerance && value <= upper + tolerance;
}

static gboolean keeps_row(const LwMip *mip, const LwRow *row, const double *values)
{
    double sum = 0;
    double magnitude = 0;

    for (int i = 0; i < row->n_terms; i++) {
        const LwTerm *term = &g_array_index(mip->terms, LwTerm, row->first_term + i);
        double part = term->coefficient * values[term->column];

        sum += part;
        magnitude = fmax(magnitude, fabs(part));
    }
    return is_within(sum, row->lower, row->upper, magnitude);
}

gboolean lw_mip_is_feasible(const LwMip *mip, const double *values)
{
    for (guint i = 0; i < mip->columns->len; i++) {
        const LwColumn *column = &g_array_index(mip->columns, LwColumn, i);

        if (!is_within(values[i], column->lower, column->upper, fabs(values[i])))
            return FALSE;
        if (column->kind != LW_CONTINUOUS &&
            fabs(values[i] - round(values[i])) > INTEGRALITY_TOLERANCE)
            return FALSE;
    }
    for (guint i = 0; i < mip->rows->len; i++) {
        if (!keeps_row(mip, &g_array_index(mip->rows, LwRow, i), values))
            return FALSE;
    }
    return TRUE;
}

double lw_mip_get_objective(const LwMip *mip, const double *values)
{
    double objective = mip->constant;

    for (guint i = 0; i < mip->columns->len; i++)
        objective += g_array_index(mip->columns, LwColumn, i).cost * values[i];
    return objective;
}
