/* Step curves against time: each value holds until the next. They stay legible in a strip of 80
 * pixels if the chart has no title and its units no names. */
#pragma once

#include "charts/axis.h"
#include "charts/chart.h"

LwChart *lw_curves_new(const char *title, LwMeasure x_unit, LwMeasure y_unit);
/* Returns its index. `mark` is a line or a dashed line. */
int lw_curves_add_series(LwChart *chart, const char *label, LwMark mark, LwInk ink);
/* In order of `x`. A `y` that is not finite is passed over. A curve ends at its last point. */
void lw_curves_add_point(LwChart *chart, int series, double x, double y);

/* The time axis reaches at least this far. */
void lw_curves_set_end(LwChart *chart, double x);
/* Fixes the values shown; curves run along the edge while they are beyond it. */
void lw_curves_set_range(LwChart *chart, double low, double high);
/* Tints the space between the first two series, such as a cost and its bound. */
void lw_curves_shade_gap(LwChart *chart);
