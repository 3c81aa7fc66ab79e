/* win.plan, win.replan and win.stop, and telling the user how a solve ended. */
#pragma once

#include "app/window.h"

void lw_planning_install(LwWindow *window);
