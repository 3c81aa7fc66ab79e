/* A plan laid out as rows of bars. Time counts in clock hours since the first day's first shift
 * began. charts/gantt/viewport.h puts it on a surface, and charts/gantt/draw.h draws it. */
#pragma once

#include "model/evaluate.h"

#define LW_HOURS_PER_DAY 24.0

typedef enum {
    LW_GANTT_ROWS_MACHINE, /* grouped by type */
    LW_GANTT_ROWS_MOLD,    /* a row for each copy in use */
} LwGanttRows;

typedef enum {
    LW_GANTT_COLORS_MOLD,
    LW_GANTT_COLORS_PRODUCT,
    LW_GANTT_COLORS_LATENESS,
} LwGanttColors;

typedef struct {
    LwGanttRows rows;
    LwGanttColors colors;
    int type;           /* the only machine type to show, or LW_NONE */
    const char *search; /* in ids and names of products, molds, machines and types; may be NULL */
    gboolean only_late; /* only late lots match */
    gboolean only_matching_rows;
} LwGanttOptions;

#define LW_GANTT_OPTIONS_DEFAULT ((LwGanttOptions){.type = LW_NONE})

/* When a lot's first units are due. */
typedef enum {
    LW_TIMING_AHEAD,
    LW_TIMING_DUE,
    LW_TIMING_LATE,
    LW_N_TIMINGS,
} LwTiming;

typedef struct {
    double start_hours; /* of its setup */
    double run_start_hours;
    double end_hours; /* an overfull day is squeezed, so that no bar leaves its day */
    int row;          /* LW_NONE when its row is not shown */
    int callout;      /* the line below the bar that holds its label, from 1; else 0 */
    LwTiming timing;
    gboolean matches;
} LwGanttBar;

typedef enum {
    LW_GANTT_ROW_TYPE, /* a heading */
    LW_GANTT_ROW_MACHINE,
    LW_GANTT_ROW_MOLD,
} LwGanttRowKind;

typedef struct {
    LwGanttRowKind kind;
    int item;  /* the type, machine or mold */
    int copy;  /* of a mold, from 0 */
    int *lots; /* by day and time */
    int n_lots;
    double top;
    double height;
} LwGanttRow;

typedef struct {
    LwEvaluation *evaluation;
    LwGanttRows row_mode;
    LwGanttColors colors;
    LwGanttBar *bars; /* [lot] */
    LwGanttRow *rows;
    int n_rows;
    double row_height;        /* of a machine or mold, without callouts */
    gboolean has_long_labels; /* most lots need two lines */
    int n_shown;              /* lots */
    int n_matches;            /* among the lots shown */
    int *machine_rows;        /* [machine]: its row, or LW_NONE */
    guint8 *is_broken;        /* [machine * days + day]: a broken rule names it or its mold */
    int *lots_by_row;         /* what the rows point into */
} LwGantt;

#define LW_GANTT_ROW_HEIGHT 28.0 /* for one line of text */
#define LW_GANTT_HEADING_HEIGHT 22.0

/* Keeps a reference to the evaluation, and nothing of the options. */
LwGantt *lw_gantt_new(const LwEvaluation *evaluation, const LwGanttOptions *options);
void lw_gantt_free(LwGantt *gantt);

void lw_gantt_set_row_height(LwGantt *gantt, double height);
/* Makes the rows as high as their labels need, and a few rows higher, to fill `room`. */
void lw_gantt_fit_rows(LwGantt *gantt, double room);

/* Of all rows together. */
double lw_gantt_get_height(const LwGantt *gantt);
/* The row that reaches past `y` first; n_rows if none does. */
int lw_gantt_find_row(const LwGantt *gantt, double y);
/* The position among the row's lots of the first that runs on `day` or later. */
int lw_gantt_find_day(const LwGantt *gantt, const LwGanttRow *row, int day);
/* The next lot that matches in reading order, going round; `step` is 1 or -1. `lot` may be LW_NONE,
 * as the result is when nothing matches. */
int lw_gantt_find_match(const LwGantt *gantt, int lot, int step);

/* The type, machine or mold of the row. */
const LwItem *lw_gantt_get_row_item(const LwGantt *gantt, const LwGanttRow *row);
LwTiming lw_lot_get_timing(const LwEvaluation *evaluation, const LwTimedLot *lot);
const char *lw_timing_get_label(LwTiming timing);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwGantt, lw_gantt_free)
