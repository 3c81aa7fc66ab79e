/* A comparison of methods as tables and a chart, for the window and the command line alike. */
#pragma once

#include "advice/methods/contest.h"
#include "charts/chart.h"

typedef struct {
    const char *title;          /* untranslated */
    const char *const *columns; /* untranslated; NULL ends them */
    int n_text_columns;         /* the others, which follow, hold numbers */
    int (*count_rows)(const LwContest *contest);
    /* A cell's text, to be freed. `contest` is an LwContest. For a number it sets `*key` too. */
    char *(*dup_cell)(gconstpointer contest, int row, int column, double *key);
} LwContestTable;

/* A row for each trial, as in Tables 11, 12 and 15 of the thesis. */
extern const LwContestTable lw_contest_results;
/* For `hierarchical`: a row for each machine type (Tables 13 and 14), and each mold (Figure 7). */
extern const LwContestTable lw_contest_types;
extern const LwContestTable lw_contest_molds;

/* The proven gap of each trial against time, as in Figures 4 to 6. */
LwChart *lw_contest_new_chart(const LwContest *contest);
