/* Rows by ordered columns, such as machines by days. Its maker draws the cells, and only those in
 * view are asked for. The column labels stay in view as it scrolls, and it splits over pages. */
#pragma once

#include "charts/chart.h"

/* Texts must last as long as the chart: see lw_chart_keep(). */
typedef struct {
    const char *label;
    const char *remark; /* dim, after the label; may be NULL */
    const char *total;  /* after the last column; may be NULL */
    gboolean starts_group;
    gboolean stands_out;
} LwMatrixRow;

typedef struct LwMatrix LwMatrix;

typedef struct {
    void (*draw)(const LwMatrix *matrix, LwCanvas *canvas, LwBox box, int row, int column);
    /* `column` is -1 for the row's label. */
    void (*describe)(const LwMatrix *matrix, int row, int column, LwSpot *spot);
    GDestroyNotify free_data;
} LwMatrixCells;

struct LwMatrix {
    LwChart chart;
    const LwMatrixCells *cells;
    gpointer data;
    LwMatrixRow *rows;
    const char **columns; /* see LwRuler */
    int n_columns;
    const char *total_title; /* may be NULL */
    double row_height;
    const char *scale_ends[2]; /* if set, the theme's heat is explained below the rows */
};

/* Takes `data`. `cells` must be static. */
LwMatrix *lw_matrix_new(const char *title, int n_rows, int n_columns, const LwMatrixCells *cells,
                        gpointer data);
