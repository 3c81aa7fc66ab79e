/* The parts of the window. Each sets its pages and adds its actions. */
#pragma once

#include "app/window.h"

/* Orders to Problems. */
void lw_editors_install(LwWindow *window);

/* win.import, win.import-file (s: a path, as dropped on the window), win.export-plant. */
void lw_transfer_install(LwWindow *window);

/* Summary, Capacity, Workforce, Stock and Costs; win.present. */
void lw_views_install(LwWindow *window);

/* Schedule; win.show-machine-day ((ii): machine and day), win.export-report, win.export-dispatch,
 * win.export-plan, win.print. */
void lw_schedule_install(LwWindow *window);

/* Advice, Risk and Compare; win.new-scenario, win.rename-scenario, win.delete-scenario, win.roll.
 */
void lw_advice_install(LwWindow *window);

/* Methods; win.new-from-template. */
void lw_methods_install(LwWindow *window);
