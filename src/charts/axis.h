/* Scales of round numbers, and their labels. */
#pragma once

#include "charts/canvas.h"

/* The height of the line above a plot that names its unit, and of a line of labels below it. */
#define LW_AXIS_LINE_HEIGHT 18.0

/* What a chart's numbers measure. Charts keep their own copy of the texts. */
typedef struct {
    const char *name;   /* at the axis: "Hours"; may be NULL */
    const char *symbol; /* after a number: "h"; may be NULL */
    int decimals;
    gboolean percent; /* the numbers are fractions */
} LwMeasure;

/* A copy whose texts last as long as the program. */
LwMeasure lw_measure_intern(LwMeasure unit);
char *lw_measure_format(LwMeasure unit, double value);

/* Appends "Setup: 2.5 h" to a tooltip as a new line. `label` may be NULL. */
void lw_tooltip_add_value(GString *tooltip, const char *label, LwMeasure unit, double value);

typedef struct {
    double min;
    double max;
    double step;
    LwMeasure unit;
    double overhang; /* free room past the end of a horizontal axis, for its last label */
} LwAxis;

/* The narrowest axis of about `steps` round steps that holds both values. Units without decimals
 * get whole steps. */
LwAxis lw_axis_fit(double low, double high, int steps, LwMeasure unit);
/* 0 at the axis' start and 1 at its end; values beyond them are held there. */
double lw_axis_locate(const LwAxis *axis, double value);
/* The room that its labels need to the left of a plot. */
double lw_axis_get_width(const LwAxis *axis);

/* Grid lines across `plot`, labels to its left, and the unit's name above them. */
void lw_axis_draw_vertical(const LwAxis *axis, LwCanvas *canvas, LwBox plot);
/* Grid lines down `plot`, labels below it, and the unit's name below those. */
void lw_axis_draw_horizontal(const LwAxis *axis, LwCanvas *canvas, LwBox plot);
/* The room that this needs below a plot. */
double lw_axis_get_height(const LwAxis *axis);

/* Labels of slots side by side, such as days. A label has one line, or two parted by a newline. */
typedef struct {
    const char *const *labels;
    int n_labels;
    gboolean may_skip; /* they are in order, so crowded ones are left out rather than cut */
} LwRuler;

double lw_ruler_get_height(const LwRuler *ruler);
void lw_ruler_draw(const LwRuler *ruler, LwCanvas *canvas, LwBox box);
