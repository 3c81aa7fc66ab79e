/* The Gantt chart as an ordinary chart, for slides, pictures and paper. */
#pragma once

#include "charts/chart.h"
#include "charts/gantt/gantt.h"

/* All days and machines. In a box lower than it prefers it squeezes its rows, or it can be
 * split between machines. */
LwChart *lw_gantt_chart_new(const LwEvaluation *evaluation);
LwChart *lw_gantt_chart_new_with_options(const LwEvaluation *evaluation,
                                         const LwGanttOptions *options);

/* Charts of that size that show all machines between them, on the days that have work. Every lot
 * has its whole label: in its bar or, where that is too short, below it. */
GPtrArray *lw_gantt_chart_paginate(const LwEvaluation *evaluation, double width, double height);
