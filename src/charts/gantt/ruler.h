/* The days and shifts above a Gantt chart, and their lines through it. */
#pragma once

#include "charts/gantt/labels.h"

void lw_gantt_draw_ruler(const LwGantt *gantt, const LwGanttViewport *viewport,
                         LwGanttLabels *labels, LwCanvas *canvas);
/* From the ruler down to `bottom`. */
void lw_gantt_draw_grid(const LwGantt *gantt, const LwGanttViewport *viewport, double bottom,
                        LwCanvas *canvas);
