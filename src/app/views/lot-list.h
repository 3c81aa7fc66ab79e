/* A table of the lots of one machine or mold. Activating one shows it in the schedule. */
#pragma once

#include "analysis/capacity.h"
#include "app/widgets/list-table.h"

/* Gives an empty table its columns. */
void lw_lot_list_set_up(LwListTable *table);
/* Returns how many lots there are. */
int lw_lot_list_fill(LwListTable *table, const LwEvaluation *evaluation, LwScope scope);
