/* What a change by hand does, in words. */
#pragma once

#include "model/edit/edit.h"

/* "Saves 120 EUR", "Costs 80 EUR more" or "Costs the same". */
char *lw_describe_cost_change(const LwEvaluation *before, const LwEvaluation *after);
/* The first `most` rules that it newly breaks, a line each; NULL if there are none. */
char *lw_edit_describe_breaches(const LwEdit *edit, int most);
/* Likewise for all that a plan breaks. */
char *lw_evaluation_describe_breaches(const LwEvaluation *evaluation, int most);
