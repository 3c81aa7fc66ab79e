/* The selection in a Gantt chart, and how keys move it. It names a lot by what it is, so that it
 * outlasts changes of the plan. */
#pragma once

#include "charts/gantt/gantt.h"
#include "model/edit/edit.h"

/* A lot, or with no product a machine's day, or with no machine nothing. */
typedef struct {
    int machine;
    int day;
    int product;
} LwCursor;

#define LW_NO_CURSOR ((LwCursor){LW_NONE, LW_NONE, LW_NONE})

LwCursor lw_cursor_at_lot(const LwEvaluation *evaluation, int lot);
/* LW_NONE if it is on none. */
int lw_cursor_find_lot(LwCursor cursor, const LwEvaluation *evaluation);
/* LW_NONE if its row is not shown. */
int lw_cursor_find_row(LwCursor cursor, const LwGantt *gantt);
/* What is left of it in this chart: a lot that has gone leaves its day. */
LwCursor lw_cursor_mend(LwCursor cursor, const LwGantt *gantt);

/* The row's lot nearest to that time; on a machine's row, within that day. */
LwCursor lw_cursor_at_time(const LwGantt *gantt, int row, double hours);
/* To the row's next lot or empty day; `step` is 1 or -1. It stays at the ends. */
LwCursor lw_cursor_step_along(LwCursor cursor, const LwGantt *gantt, int step);
/* That many rows down or up, past headings. */
LwCursor lw_cursor_step_across(LwCursor cursor, const LwGantt *gantt, int rows);

/* Where a key moves a lot: to the next gap in time, which may be on the next day, or to the next
 * machine that fits. FALSE where there is none. */
gboolean lw_find_place_along(const LwEvaluation *evaluation, int lot, int step, LwLotPlace *place);
gboolean lw_find_place_across(const LwEvaluation *evaluation, int lot, int step, LwLotPlace *place);
