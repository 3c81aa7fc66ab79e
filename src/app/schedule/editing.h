/* The commands that change the plan at the Gantt chart's cursor: the actions "plan.NAME". */
#pragma once

#include "app/schedule/gantt-view.h"

/* The actions borrow the view. */
GSimpleActionGroup *lw_editing_new(LwGanttView *view);
/* Enables those that apply at the cursor now. */
void lw_editing_update(GSimpleActionGroup *actions, LwGanttView *view, gboolean editable);
/* For the cursor, or for a day on the ruler if `day` is not LW_NONE. */
GMenuModel *lw_editing_dup_menu(LwGanttView *view, int day);
/* Binds the actions' keys, for while the view has the focus. */
void lw_editing_add_shortcuts(LwGanttView *view);
