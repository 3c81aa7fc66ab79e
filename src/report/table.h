/* A table of text as a chart. Long cells wrap, and it splits over pages between rows. */
#pragma once

#include "charts/chart.h"

typedef struct {
    const char *title;
    double weight; /* its part of the width */
    gboolean is_number;
} LwPrintColumn;

typedef enum {
    LW_PRINT_ROW_PLAIN,
    LW_PRINT_ROW_BOLD,
} LwPrintRowStyle;

/* Copies the columns. It is measured for `width`, so draw it at that width. */
LwChart *lw_print_table_new(const char *title, const LwPrintColumn *columns, int n_columns,
                            double width);
/* Begins a row. A rule parts it from the one above unless it `continues` that. */
void lw_print_table_add_row(LwChart *chart, LwPrintRowStyle style, gboolean continues);
/* Each appends a cell to the row. Text may be NULL. */
void lw_print_table_add_text(LwChart *chart, const char *text);
void lw_print_table_take_text(LwChart *chart, char *text);
/* A dash stands for a number that is not finite. */
void lw_print_table_add_number(LwChart *chart, double value, int decimals);
void lw_print_table_add_share(LwChart *chart, double fraction);
