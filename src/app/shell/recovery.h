/* Unsaved work outlives a crash. */
#pragma once

#include "app/window.h"

/* Keeps a copy of the window's unsaved work: after edits, before a solve and as plans improve. The
 * copy goes when the work is saved or the window is closed. */
void lw_recovery_install(LwWindow *window);

/* Asks about the copies that an earlier run left, if there are any. */
void lw_recovery_offer(LwWindow *window);
