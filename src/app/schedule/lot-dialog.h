/* The form for a lot: product, quantity, machine and day, with what the change would cost. */
#pragma once

#include "app/schedule/gantt-view.h"

#include <adwaita.h>

#define LW_TYPE_LOT_DIALOG (lw_lot_dialog_get_type())
G_DECLARE_FINAL_TYPE(LwLotDialog, lw_lot_dialog, LW, LOT_DIALOG, AdwWindow)

typedef enum {
    LW_LOT_TASK_ADD,    /* on the cursor's day, for which some product must fit */
    LW_LOT_TASK_CHANGE, /* the cursor's lot */
    LW_LOT_TASK_SPLIT,
} LwLotTask;

void lw_lot_dialog_present(LwGanttView *view, LwLotTask task);
