/* Who works when. */
#pragma once

#include "charts/chart.h"
#include "model/evaluate.h"

/* Each shift's crew, and the free operators. */
LwChart *lw_crews_chart_new(const LwEvaluation *evaluation);
/* By day: operators at work in each shift, idle and free. */
LwChart *lw_operators_chart_new(const LwEvaluation *evaluation);
/* By day and added up, against the limit. */
LwChart *lw_overtime_chart_new(const LwEvaluation *evaluation);
/* Machines by days by shifts. Its spots lead to a machine's day. */
LwChart *lw_roster_chart_new(const LwEvaluation *evaluation);

/* "Shift 1" for 0. */
const char *lw_shift_get_label(int shift);
LwInk lw_shift_get_ink(int shift);
