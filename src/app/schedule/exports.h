/* Reports out of the window: to files and to the printer. */
#pragma once

#include "app/window.h"

/* win.export-report, win.export-dispatch, win.export-plan, win.print, and win.export-comparison
 * ((iiii): the scenario and plan to compare with, then those to report on). */
void lw_exports_install(LwWindow *window);
