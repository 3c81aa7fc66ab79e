#pragma once

#include "charts/chart.h"
#include "model/evaluate.h"

/* The figures of analysis/summary.h in large type, over the gap in words. */
LwChart *lw_summary_chart_new(const LwEvaluation *evaluation);

/* "Plan 1 · 4 Jan 2027 – 10 Jan 2027". */
char *lw_dup_plan_caption(const LwEvaluation *evaluation);
