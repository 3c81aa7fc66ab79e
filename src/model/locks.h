/* What planning again must keep. A locked lot keeps its machine, day and quantity, though not its
 * place in the day. A frozen day keeps everything: lots, order, shifts, overtime, closed machines.
 */
#pragma once

#include "model/plan.h"

gboolean lw_plan_has_locks(const LwPlan *plan);
/* Lots that are locked or lie in a frozen day. */
int lw_plan_count_locked_lots(const LwPlan *plan);

/* Whether `plan` keeps the locked lots and frozen days of `start`. */
gboolean lw_plan_keeps_locks(const LwPlan *plan, const LwPlan *start);

/* Gives `plan` the frozen days of `start`, and marks the lots that `start` has locked. */
void lw_plan_inherit_locks(LwPlan *plan, const LwPlan *start);

/* The lots of `start` whose product no longer runs on that machine and day in `plan`. */
int lw_plan_count_moved_lots(const LwPlan *plan, const LwPlan *start);
