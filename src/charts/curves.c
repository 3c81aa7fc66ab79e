#include "charts/curves.h"

#include <math.h>

#define USUAL_HEIGHT 240.0
#define EDGE 7.0
#define SPOT_WIDTH 6.0

typedef struct {
    double x;
    double y;
} Point;

typedef struct {
    LwChart chart;
    LwMeasure x_unit;
    LwMeasure y_unit;
    GPtrArray *series; /* of GArray of Point, in the order of the legend */
    double end;
    double low;
    double high;
    gboolean has_range;
    gboolean shades_gap;
} Curves;

typedef struct {
    LwAxis x;
    LwAxis y;
    LwBox box;
} Plot;

static const LwLegendEntry *get_entry(const Curves *curves, guint series)
{
    return &g_array_index(curves->chart.legend, LwLegendEntry, series);
}

static Point locate(const Plot *plot, double x, double y)
{
    return (Point){plot->box.x + plot->box.width * lw_axis_locate(&plot->x, x),
                   plot->box.y + plot->box.height * (1 - lw_axis_locate(&plot->y, y))};
}

/* NAN before the curve begins. */
static double get_value_at(const GArray *points, double x)
{
    guint low = 0, high = points->len;

    while (low < high) {
        guint middle = (low + high) / 2;

        if (g_array_index(points, Point, middle).x <= x)
            low = middle + 1;
        else
            high = middle;
    }
    return low > 0 ? g_array_index(points, Point, low - 1).y : NAN;
}

static double get_last_x(const GArray *points)
{
    return points->len > 0 ? g_array_index(points, Point, points->len - 1).x : -INFINITY;
}

static void draw_curve(const Plot *plot, LwCanvas *canvas, const GArray *points,
                       const LwLegendEntry *entry)
{
    LwColor color = lw_canvas_get_color(canvas, entry->ink);
    Point last = {0};

    cairo_new_path(canvas->cr);
    for (guint i = 0; i < points->len; i++) {
        const Point *point = &g_array_index(points, Point, i);
        Point next = locate(plot, point->x, point->y);

        if (i > 0)
            cairo_line_to(canvas->cr, next.x, last.y);
        cairo_line_to(canvas->cr, next.x, next.y);
        last = next;
    }
    lw_canvas_stroke(canvas, entry->mark, color);
    if (points->len > 0)
        lw_canvas_fill_rounded(canvas, (LwBox){last.x - 3, last.y - 3, 6, 6}, 3, color);
}

static void shade_gap(const Curves *curves, const Plot *plot, LwCanvas *canvas)
{
    const GArray *first = curves->series->pdata[0], *second = curves->series->pdata[1];
    double end = fmax(get_last_x(first), get_last_x(second));
    LwColor tint = lw_color_mix(lw_canvas_get_color(canvas, LW_INK_PAPER),
                                lw_canvas_get_color(canvas, get_entry(curves, 0)->ink), 0.16);

    for (int column = 0; column < plot->box.width; column++) {
        double x = plot->x.max * (column + 0.5) / plot->box.width;
        double a = get_value_at(first, x), b = get_value_at(second, x);

        if (x > end || isnan(a) || isnan(b))
            continue;

        double top = locate(plot, x, fmax(a, b)).y, bottom = locate(plot, x, fmin(a, b)).y;

        lw_canvas_fill(canvas, (LwBox){plot->box.x + column, top, 1.5, bottom - top}, tint);
    }
}

static char *dup_tooltip(const Curves *curves, double x)
{
    g_autofree char *time = lw_measure_format(curves->x_unit, x);
    GString *text = g_string_new(time);

    for (guint s = 0; s < curves->series->len; s++) {
        double y = get_value_at(curves->series->pdata[s], x);

        if (!isnan(y))
            lw_tooltip_add_value(text, get_entry(curves, s)->label, curves->y_unit, y);
    }
    return g_string_free(text, FALSE);
}

static void offer_spots(const Curves *curves, const Plot *plot, LwCanvas *canvas)
{
    int n_spots = (int)ceil(plot->box.width / SPOT_WIDTH);
    double width = plot->box.width / n_spots;

    for (int i = 0; i < n_spots; i++) {
        LwSpot *spot = lw_canvas_offer_spot(
            canvas, (LwBox){plot->box.x + i * width, plot->box.y, width, plot->box.height});

        if (spot != NULL)
            spot->tooltip = dup_tooltip(curves, plot->x.max * (i + 1) / n_spots);
    }
}

static Plot lay_out(const Curves *curves, LwBox box)
{
    double top = EDGE + (curves->y_unit.name != NULL ? LW_AXIS_LINE_HEIGHT : 0);
    Plot plot = {lw_axis_fit(0, curves->end, (int)(box.width / 80), curves->x_unit)};
    double height = fmax(box.height - top - lw_axis_get_height(&plot.x), 1);

    if (curves->end > 0)
        plot.x.max = curves->end;
    plot.y = lw_axis_fit(curves->low, curves->high, MAX((int)(height / 28), 2), curves->y_unit);

    double left = lw_axis_get_width(&plot.y);

    plot.box = (LwBox){box.x + left, box.y + top, fmax(box.width - left - EDGE, 1), height};
    return plot;
}

static void draw_curves(const LwChart *chart, LwCanvas *canvas, LwBox box, LwRowRange rows)
{
    const Curves *curves = (const Curves *)chart;
    Plot plot = lay_out(curves, box);

    if (canvas->probe != NULL) {
        offer_spots(curves, &plot, canvas);
        return;
    }
    if (curves->shades_gap && curves->series->len >= 2)
        shade_gap(curves, &plot, canvas);
    lw_axis_draw_horizontal(&plot.x, canvas, plot.box);
    lw_axis_draw_vertical(&plot.y, canvas, plot.box);
    for (guint s = 0; s < curves->series->len; s++)
        draw_curve(&plot, canvas, curves->series->pdata[s], get_entry(curves, s));
}

static double get_curves_height(const LwChart *chart, double width, LwRowRange rows)
{
    return USUAL_HEIGHT;
}

static void clear_curves(LwChart *chart)
{
    g_ptr_array_unref(((Curves *)chart)->series);
}

LwChart *lw_curves_new(const char *title, LwMeasure x_unit, LwMeasure y_unit)
{
    static const LwChartClass class = {sizeof(Curves), get_curves_height, draw_curves,
                                       clear_curves};
    Curves *curves = (Curves *)lw_chart_new(&class, title);

    curves->x_unit = lw_measure_intern(x_unit);
    curves->y_unit = lw_measure_intern(y_unit);
    curves->series = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    curves->low = INFINITY;
    curves->high = -INFINITY;
    return &curves->chart;
}

int lw_curves_add_series(LwChart *chart, const char *label, LwMark mark, LwInk ink)
{
    Curves *curves = (Curves *)chart;

    lw_chart_add_legend(chart, label, mark, ink);
    g_ptr_array_add(curves->series, g_array_new(FALSE, FALSE, sizeof(Point)));
    return (int)curves->series->len - 1;
}

void lw_curves_add_point(LwChart *chart, int series, double x, double y)
{
    Curves *curves = (Curves *)chart;
    Point point = {x, y};

    if (!isfinite(x) || !isfinite(y))
        return;
    g_array_append_val(curves->series->pdata[series], point);
    lw_curves_set_end(chart, x);
    if (!curves->has_range) {
        curves->low = fmin(curves->low, y);
        curves->high = fmax(curves->high, y);
    }
}

void lw_curves_set_end(LwChart *chart, double x)
{
    Curves *curves = (Curves *)chart;

    if (isfinite(x))
        curves->end = fmax(curves->end, x);
}

void lw_curves_set_range(LwChart *chart, double low, double high)
{
    Curves *curves = (Curves *)chart;

    curves->low = low;
    curves->high = high;
    curves->has_range = TRUE;
}

void lw_curves_shade_gap(LwChart *chart)
{
    ((Curves *)chart)->shades_gap = TRUE;
}
