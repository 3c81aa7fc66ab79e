/* Draws the part of a Gantt chart that is in view, and nothing else, so that a frame of a large
 * plant takes no longer than one of a small plant. */
#pragma once

#include "charts/gantt/labels.h"

/* What the user is doing. Indices are LW_NONE where there is nothing. */
typedef struct {
    int lot; /* selected: the lots of other molds fade */
    int row; /* the selected day of a row, if no lot is selected */
    int day;
    int dragged_lot; /* the machines that it fits light up */
} LwGanttFocus;

#define LW_GANTT_NO_FOCUS ((LwGanttFocus){LW_NONE, LW_NONE, LW_NONE, LW_NONE})

/* Fills the viewport, from the canvas' origin. */
void lw_gantt_draw(const LwGantt *gantt, const LwGanttViewport *viewport, LwGanttFocus focus,
                   LwGanttLabels *labels, LwCanvas *canvas);

/* A lot on its way to another place. */
typedef struct {
    int lot;
    double x; /* of the pointer */
    double y;
    double grip; /* how far from the bar's left end it is held */
    LwGanttHit target;
    const char *message; /* about dropping it there; its first line is a heading; may be NULL */
    gboolean is_allowed;
} LwGanttDrop;

/* Over what lw_gantt_draw() has drawn. */
void lw_gantt_draw_drop(const LwGantt *gantt, const LwGanttViewport *viewport,
                        const LwGanttDrop *drop, LwCanvas *canvas);
