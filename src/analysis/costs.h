/* The cost of a plan by machine type. */
#pragma once

#include "model/evaluate.h"

/* [row * LW_N_COSTS + part], with a row for each type and a last row for the rest: stock, lateness
 * and the wages of idle operators. A type bears a wage for each shift that it opens. The rows add
 * up to the evaluation's parts. */
double *lw_dup_costs_by_type(const LwEvaluation *evaluation);
