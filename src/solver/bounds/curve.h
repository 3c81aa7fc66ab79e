/* Continuous, piecewise linear functions from 0 to some end, and level beyond it. Operations are
 * exact but for rounding; where a curve grows too long, they err downwards. */
#pragma once

#include <glib.h>

typedef struct {
    double x;
    double y;
} LwPoint;

/* Holds the points of many curves, which all go at once. Zero but for `most_points` is an empty
 * store. */
typedef struct {
    LwPoint *points;
    int n_points;
    int capacity;
    int *queue;
    int queue_capacity;
    int most_points; /* of a curve that is kept; at least 8 */
    gint64 effort;   /* the points made so far */
} LwCurveStore;

/* Points of a store, by rising x. A curve without points is infinite. */
typedef struct {
    int first;
    int length;
} LwCurve;

/* Going on by any `step` from `least` to `most` costs `fixed + slope * step`. */
typedef struct {
    double fixed;
    double slope;
    double least;
    double most;
} LwStride;

void lw_curve_store_clear(LwCurveStore *store);

/* Copies two or more points, of which the first has x = 0. */
LwCurve lw_curve_new(LwCurveStore *store, const LwPoint *points, int n_points);
double lw_curve_get_value(const LwCurveStore *store, LwCurve curve, double x);

/* Both curves have the same end. */
LwCurve lw_curve_add(LwCurveStore *store, LwCurve a, LwCurve b);
LwCurve lw_curve_min(LwCurveStore *store, LwCurve a, LwCurve b);

/* At each x, the least sum of the stride's cost and `curve` where the stride ends. */
LwCurve lw_curve_before_stride(LwCurveStore *store, LwCurve curve, const LwStride *stride);
/* That sum at one x, and the step that gives it. */
double lw_curve_find_step(const LwCurveStore *store, LwCurve curve, const LwStride *stride,
                          double x, double *step);

/* Frees all points from `mark` on but those of `curve`, which it moves there and may coarsen. */
LwCurve lw_curve_keep(LwCurveStore *store, LwCurve curve, int mark);

/* The corners of the lower convex hull of points that go by rising x. Returns how many there are,
 * and their indices in `kept`. */
int lw_points_find_hull(const LwPoint *points, int n_points, int *kept);
