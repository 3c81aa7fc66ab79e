/* How the things in a Gantt chart look, shared by its rows and its legend. */
#pragma once

#include "charts/canvas.h"
#include "charts/gantt/gantt.h"

typedef enum {
    LW_GANTT_MARK_MAJOR_SETUP,
    LW_GANTT_MARK_MINOR_SETUP,
    LW_GANTT_MARK_IDLE,
    LW_GANTT_MARK_OVERTIME,
    LW_GANTT_MARK_CLOSED,
    LW_GANTT_MARK_UNAVAILABLE,
    LW_GANTT_MARK_LATE,
    LW_GANTT_MARK_LOCK,
    LW_GANTT_MARK_FROZEN,
    LW_GANTT_MARK_BROKEN,
    LW_GANTT_N_MARKS,
} LwGanttMark;

void lw_gantt_draw_mark(LwCanvas *canvas, LwGanttMark mark, LwBox box);
/* A padlock in the middle of the box. */
void lw_gantt_draw_lock(LwCanvas *canvas, LwBox box, LwColor color);
/* A line along the inside of the box's edge. */
void lw_gantt_draw_outline(LwCanvas *canvas, LwBox box, double width, LwColor color);
/* The ink, thinned with the paper's colour: 1 is the ink itself. */
LwColor lw_gantt_get_tint(const LwCanvas *canvas, LwInk ink, double strength);
LwColor lw_gantt_get_lot_color(const LwGantt *gantt, const LwTheme *theme, int lot);

/* The legend names only what the chart shows. */
double lw_gantt_get_legend_height(const LwGantt *gantt, double width);
void lw_gantt_draw_legend(const LwGantt *gantt, LwCanvas *canvas, LwBox box);
