/* How a plan uses its operators. */
#pragma once

#include "model/evaluate.h"

/* In operator-shifts, which for one day are operators. Nobody is idle on a day without pay. */
typedef struct {
    int working[LW_SHIFTS];
    int idle[LW_SHIFTS]; /* in the shift's crew, and paid, but without a machine */
    int all_working;
    int all_idle;
    int overtimes;
} LwStaffing;

/* `day` is LW_NONE for the whole horizon. */
LwStaffing lw_get_staffing(const LwEvaluation *evaluation, int day);

/* The operators in no crew; 0 if the plan needs more than there are. */
int lw_count_free_operators(const LwEvaluation *evaluation);
