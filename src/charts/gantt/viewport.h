/* The part of a Gantt chart that a surface shows. Drawing and hit testing share this geometry.
 *
 * The ruler is at the top and the rows' names are at the left; neither scrolls away. */
#pragma once

#include "charts/canvas.h"
#include "charts/gantt/gantt.h"

#define LW_GANTT_RULER_HEIGHT 42.0

typedef struct {
    double width;
    double height;
    double names_width;
    double day_width;
    double row_scale; /* 1, or less to squeeze the rows */
    double scroll_x;
    double scroll_y;
} LwGanttViewport;

/* From hours and from a row's top to the surface. */
double lw_gantt_viewport_get_x(const LwGanttViewport *viewport, double hours);
double lw_gantt_viewport_get_y(const LwGanttViewport *viewport, double top);
/* The day width at which `days` fill the viewport. */
double lw_gantt_viewport_fit(const LwGanttViewport *viewport, int days);

/* The days that are at least partly in view: from `first` to before `end`. */
void lw_gantt_viewport_get_days(const LwGanttViewport *viewport, int days, int *first, int *end);

/* Where the row's bars lie between two points in time. */
LwBox lw_gantt_get_span_box(const LwGantt *gantt, const LwGanttViewport *viewport, int row,
                            double from_hours, double to_hours);
/* The lot's run, never too thin to see or to point at. Its row must be shown. */
LwBox lw_gantt_get_bar_box(const LwGantt *gantt, const LwGanttViewport *viewport, int lot);
LwBox lw_gantt_get_day_box(const LwGantt *gantt, const LwGanttViewport *viewport, int row, int day);

/* As lw_gantt_find_row(), for a height on the surface. */
int lw_gantt_find_row_at(const LwGantt *gantt, const LwGanttViewport *viewport, double y);

typedef enum {
    LW_GANTT_HIT_NOTHING,
    LW_GANTT_HIT_RULER,
    LW_GANTT_HIT_NAME, /* of a row, or a type's heading */
    LW_GANTT_HIT_DAY,  /* of a row, beside its lots */
    LW_GANTT_HIT_SETUP,
    LW_GANTT_HIT_LOT,
} LwGanttHitKind;

/* What does not apply is LW_NONE. */
typedef struct {
    LwGanttHitKind kind;
    int row;
    int day;
    int lot;
    int position; /* how many of the row's lots on that day have their middle before the point */
} LwGanttHit;

LwGanttHit lw_gantt_hit_test(const LwGantt *gantt, const LwGanttViewport *viewport, double x,
                             double y);
