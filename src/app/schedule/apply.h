/* Changes by hand on their way into the document. */
#pragma once

#include "app/schedule/gantt-view.h"
#include "app/window.h"

/* Makes the edit one step of undo named `label`, and puts the view's cursor on it. If it breaks a
 * rule, the user first chooses whether to repair the plan around it, keep it or drop it. */
void lw_schedule_apply(LwGanttView *view, const LwEdit *edit, const char *label);
/* Offers to repair the plan on show, which breaks rules. */
void lw_schedule_offer_repair(LwGanttView *view);
