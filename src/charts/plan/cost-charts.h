/* What a plan costs. Stacked charts leave out the parts that cost nothing. */
#pragma once

#include "charts/chart.h"
#include "model/evaluate.h"

LwChart *lw_cost_parts_chart_new(const LwEvaluation *evaluation);
LwChart *lw_cost_days_chart_new(const LwEvaluation *evaluation);
/* As analysis/costs.h shares them out. */
LwChart *lw_cost_types_chart_new(const LwEvaluation *evaluation);

LwInk lw_cost_part_get_ink(LwCostPart part);
