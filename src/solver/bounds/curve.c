#include "solver/bounds/curve.h"

#include <math.h>
#include <string.h>

/* A corner this shallow, relative to its height, is an artefact of rounding. */
#define FLATNESS 1e-14
/* Dropping a valley lowers more of a curve than dropping a peak. */
#define VALLEY_WEIGHT 10

/* Makes room for a new curve, which begins at the store's end. */
static LwPoint *reserve(LwCurveStore *store, int n_points)
{
    if (store->n_points + n_points > store->capacity) {
        store->capacity = 2 * (store->n_points + n_points);
        store->points = g_renew(LwPoint, store->points, store->capacity);
    }
    return store->points + store->n_points;
}

static LwCurve commit(LwCurveStore *store, int n_points)
{
    LwCurve curve = {store->n_points, n_points};

    store->n_points += n_points;
    store->effort += n_points;
    return curve;
}

static inline double interpolate(const LwPoint *from, const LwPoint *to, double x)
{
    return from->y + (to->y - from->y) * ((x - from->x) / (to->x - from->x));
}

/* Appends a point, in place of the last if that is no corner. Returns the new length. */
static inline int append(LwPoint *points, int length, double x, double y)
{
    if (length > 0 && x <= points[length - 1].x) {
        points[length - 1].y = MIN(points[length - 1].y, y);
        return length;
    }
    if (length > 1) {
        const LwPoint *from = &points[length - 2];
        const LwPoint *last = &points[length - 1];
        double width = x - from->x;
        double bend = (last->y - from->y) * width - (y - from->y) * (last->x - from->x);

        if (fabs(bend) <= FLATNESS * width * (fabs(last->y) + fabs(from->y)))
            length--;
    }
    points[length] = (LwPoint){x, y};
    return length + 1;
}

void lw_curve_store_clear(LwCurveStore *store)
{
    g_free(store->points);
    g_free(store->queue);
    *store = (LwCurveStore){0};
}

LwCurve lw_curve_new(LwCurveStore *store, const LwPoint *points, int n_points)
{
    LwPoint *out = reserve(store, n_points);
    int length = 0;

    for (int i = 0; i < n_points; i++)
        length = append(out, length, points[i].x, points[i].y);
    return commit(store, length);
}

/* The last point at or before x. */
static int find_point(const LwPoint *points, int length, double x)
{
    int low = 0;

    for (int high = length; high - low > 1;) {
        int middle = (low + high) / 2;

        if (points[middle].x <= x)
            low = middle;
        else
            high = middle;
    }
    return low;
}

/* The value at an x from point `i` up to the next. */
static inline double get_after(const LwPoint *points, int length, int i, double x)
{
    return i + 1 < length ? interpolate(&points[i], &points[i + 1], x) : points[i].y;
}

double lw_curve_get_value(const LwCurveStore *store, LwCurve curve, double x)
{
    if (curve.length == 0)
        return INFINITY;

    const LwPoint *points = store->points + curve.first;

    return get_after(points, curve.length, find_point(points, curve.length, x), x);
}

static inline LwCurve merge(LwCurveStore *store, LwCurve a, LwCurve b, gboolean is_sum)
{
    LwPoint *out = reserve(store, 2 * (a.length + b.length));
    const LwPoint *left = store->points + a.first;
    const LwPoint *right = store->points + b.first;
    LwPoint last = {0, 0}; /* the last x, and left's lead over right there */
    double last_left = 0;
    int length = 0;

    for (int i = 0, j = 0; i < a.length && j < b.length;) {
        double x = MIN(left[i].x, right[j].x);
        gboolean is_left = left[i].x == x;
        gboolean is_right = right[j].x == x;
        double y_left = is_left ? left[i].y : interpolate(&left[i - 1], &left[i], x);
        double y_right = is_right ? right[j].y : interpolate(&right[j - 1], &right[j], x);
        double lead = y_left - y_right;

        if (is_sum) {
            length = append(out, length, x, y_left + y_right);
        } else {
            if (lead * last.y < 0) {
                double share = last.y / (last.y - lead);

                length = append(out, length, fmin(x, last.x + share * (x - last.x)),
                                last_left + share * (y_left - last_left));
            }
            if ((is_left && lead <= 0) || (is_right && lead >= 0))
                length = append(out, length, x, MIN(y_left, y_right));
        }
        last = (LwPoint){x, lead};
        last_left = y_left;
        i += is_left;
        j += is_right;
    }
    return commit(store, length);
}

LwCurve lw_curve_add(LwCurveStore *store, LwCurve a, LwCurve b)
{
    return merge(store, a, b, TRUE);
}

LwCurve lw_curve_min(LwCurveStore *store, LwCurve a, LwCurve b)
{
    if (a.length == 0 || b.length == 0)
        return a.length == 0 ? b : a;
    return merge(store, a, b, FALSE);
}

/* The three candidates for the best step: the shortest, the longest, and one to a corner between.
 */
typedef struct {
    double x;
    double y[3];
} Candidates;

static inline double get_least(const double y[3])
{
    return MIN(y[0], MIN(y[1], y[2]));
}

/* Appends the least of three lines, from after `from` up to `to`. */
static inline int append_envelope(LwPoint *out, int length, const Candidates *from,
                                  const Candidates *to)
{
    int line = 0;
    double done = 0;

    for (int k = 1; k < 3; k++)
        line = from->y[k] < from->y[line] ? k : line;
    while (to->y[line] > get_least(to->y)) {
        double soonest = 2;
        int next = line;

        for (int k = 0; k < 3; k++) {
            if (to->y[k] >= to->y[line])
                continue;

            double lead = fmax(from->y[k] - from->y[line], 0);
            double share = lead / (lead + to->y[line] - to->y[k]);

            if (!(share >= soonest)) {
                soonest = share;
                next = k;
            }
        }
        done = CLAMP(soonest, done, 1);
        length = append(out, length, fmin(to->x, from->x + done * (to->x - from->x)),
                        from->y[line] + done * (to->y[line] - from->y[line]));
        line = next;
    }
    return append(out, length, to->x, to->y[line]);
}

LwCurve lw_curve_before_stride(LwCurveStore *store, LwCurve curve, const LwStride *stride)
{
    if (curve.length == 0)
        return curve;
    if (curve.length > store->queue_capacity) {
        store->queue_capacity = 2 * curve.length;
        store->queue = g_renew(int, store->queue, store->queue_capacity);
    }

    LwPoint *out = reserve(store, 6 * curve.length + 8);
    const LwPoint *points = store->points + curve.first;
    const int n = curve.length;
    const double end = points[n - 1].x;
    const double slope = stride->slope;
    const double near_cost = stride->fixed + slope * stride->least;
    const double far_cost = stride->fixed + slope * stride->most;
    /* The corners within reach that can still become the best, which is the first. */
    int *queue = store->queue;
    int head = 0;
    int tail = 0;
    int near = 0;
    int far = 0;
    int length = 0;
    Candidates from = {0};

    while (from.x < end) {
        for (; far + 1 < n && points[far + 1].x - stride->most <= from.x; far++) {
            const LwPoint *corner = &points[far + 1];

            while (tail > head && points[queue[tail - 1]].y - corner->y >=
                                      slope * (corner->x - points[queue[tail - 1]].x))
                tail--;
            queue[tail++] = far + 1;
        }
        while (near + 1 < n && points[near + 1].x - stride->least <= from.x)
            near++;
        while (head < tail && queue[head] <= near)
            head++;

        Candidates to = {end, {0, 0, INFINITY}};

        if (near + 1 < n)
            to.x = MIN(to.x, points[near + 1].x - stride->least);
        if (far + 1 < n)
            to.x = MIN(to.x, points[far + 1].x - stride->most);
        to.y[0] = near_cost + get_after(points, n, near, to.x + stride->least);
        to.y[1] = far_cost + get_after(points, n, far, to.x + stride->most);
        from.y[2] = INFINITY;
        if (head < tail) {
            const LwPoint *corner = &points[queue[head]];

            from.y[2] = stride->fixed + slope * (corner->x - from.x) + corner->y;
            to.y[2] = stride->fixed + slope * (corner->x - to.x) + corner->y;
        }
        if (length == 0) {
            from.y[0] = near_cost + get_after(points, n, near, stride->least);
            from.y[1] = far_cost + get_after(points, n, far, stride->most);
            length = append(out, length, 0, get_least(from.y));
        }
        length = append_envelope(out, length, &from, &to);
        from = to;
    }
    return commit(store, length);
}

double lw_curve_find_step(const LwCurveStore *store, LwCurve curve, const LwStride *stride,
                          double x, double *step)
{
    *step = stride->least;
    if (curve.length == 0)
        return INFINITY;

    const LwPoint *points = store->points + curve.first;
    int i = find_point(points, curve.length, x + stride->least);
    double best = stride->slope * *step + get_after(points, curve.length, i, x + *step);
    double value;

    for (; i + 1 < curve.length && points[i + 1].x < x + stride->most; i++) {
        value = stride->slope * (points[i + 1].x - x) + points[i + 1].y;
        if (value < best) {
            best = value;
            *step = points[i + 1].x - x;
        }
    }
    value = stride->slope * stride->most + get_after(points, curve.length, i, x + stride->most);
    if (value < best) {
        best = value;
        *step = stride->most;
    }
    return stride->fixed + best;
}

/* How far a point lies above the line between its neighbours. */
static double get_peak(const LwPoint *before, const LwPoint *point, const LwPoint *after)
{
    return point->y - interpolate(before, after, point->x);
}

/* Corners high above the curve's lowest point are unlikely to lie on a cheap path. */
static double weigh_corner(const LwPoint *corner, double lowest)
{
    double peak = get_peak(corner - 1, corner, corner + 1);

    return peak == 0
               ? 0
               : fabs(peak) * (peak < 0 ? VALLEY_WEIGHT : 1) / (corner->y - lowest + fabs(peak));
}

static int compare_weights(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* Drops slight corners, no two in a row, and returns the new length. The curve only sinks: a peak
 * is cut off, and the neighbours of a valley go down by its depth. */
static int coarsen(LwPoint *points, int n_points)
{
    g_autofree double *weights = g_new(double, n_points - 2);
    double lowest = INFINITY;
    int length = 1;

    for (int i = 0; i < n_points; i++)
        lowest = fmin(lowest, points[i].y);
    for (int i = 1; i + 1 < n_points; i++)
        weights[i - 1] = weigh_corner(&points[i], lowest);

    g_autofree double *sorted = g_memdup2(weights, (n_points - 2) * sizeof(double));

    qsort(sorted, n_points - 2, sizeof(double), compare_weights);
    for (int i = 1; i < n_points; i++) {
        if (i + 1 < n_points && !(weights[i - 1] > sorted[n_points / 3])) {
            double depth = fmax(-get_peak(&points[length - 1], &points[i], &points[i + 1]), 0);

            points[length - 1].y -= depth;
            points[++i].y -= depth;
        }
        points[length++] = points[i];
    }
    return length;
}

LwCurve lw_curve_keep(LwCurveStore *store, LwCurve curve, int mark)
{
    store->n_points = mark;
    if (curve.length == 0 || curve.first < mark)
        return curve;

    LwPoint *points =
        memmove(store->points + mark, store->points + curve.first, curve.length * sizeof(LwPoint));

    while (curve.length > store->most_points)
        curve.length = coarsen(points, curve.length);
    store->n_points += curve.length;
    return (LwCurve){mark, curve.length};
}

int lw_points_find_hull(const LwPoint *points, int n_points, int *kept)
{
    int length = 0;

    for (int i = 0; i < n_points; i++) {
        if (length > 0 && points[i].x == points[kept[length - 1]].x) {
            if (points[i].y >= points[kept[length - 1]].y)
                continue;
            length--;
        }
        while (length > 1 &&
               points[kept[length - 1]].y >=
                   interpolate(&points[kept[length - 2]], &points[i], points[kept[length - 1]].x))
            length--;
        kept[length++] = i;
    }
    return length;
}
