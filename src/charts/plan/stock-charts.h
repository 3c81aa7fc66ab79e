/* Demand, production, stock and backlog. `product` is LW_NONE for all products together. */
#pragma once

#include "charts/chart.h"
#include "model/evaluate.h"

/* Demand and production by day. */
LwChart *lw_flow_chart_new(const LwEvaluation *evaluation, int product);
/* Stock above the line and backlog below it, at the end of each day. */
LwChart *lw_level_chart_new(const LwEvaluation *evaluation, int product);
/* Both, side by side. */
LwChart *lw_stock_chart_new(const LwEvaluation *evaluation, int product);

/* The products with the most late units, and no more than `most` unless that is 0. */
LwChart *lw_late_chart_new(const LwEvaluation *evaluation, int most);
