#include "charts/bars.h"

#include "charts/text.h"

#include <math.h>

#define UPRIGHT_HEIGHT 230.0
#define ROW_HEIGHT 24.0
#define GROUPED_BAR_HEIGHT 15.0
#define MAX_ROW_STRETCH 1.7
#define BAR_SHARE 0.7 /* of its slot */
/* Narrower bars touch, as gaps of a pixel would shimmer. */
#define LEAST_SPACED_SLOT 7.0
#define MAX_BAR_THICKNESS 72.0
#define LABEL_GAP 8.0
#define EDGE 6.0

static const LwTextStyle figure_style = {LW_TEXT_SMALL};

/* Where the shown categories and the values lie. */
typedef struct {
    const LwBars *bars;
    LwRowRange shown;
    LwAxis axis;
    LwBox plot;
    double slot; /* the room of one category */
} Layout;

static const LwSeries *get_series(const LwBars *bars, guint index)
{
    return &g_array_index(bars->series, LwSeries, index);
}

static gboolean lies(const LwBars *bars)
{
    return (bars->flags & LW_BARS_HORIZONTAL) != 0;
}

/* How many bars stand side by side in a category. */
static int count_lanes(const LwBars *bars)
{
    int lanes = 0;

    for (guint s = 0; s < bars->series->len && (bars->flags & LW_BARS_GROUPED); s++)
        lanes += lw_mark_is_bar(get_series(bars, s)->mark);
    return MAX(lanes, 1);
}

/* The ends of a category's bars, and with `overlays` of its lines and diamonds too. */
static void get_extent(const LwBars *bars, int category, gboolean overlays, double *low,
                       double *high)
{
    double below = 0, above = 0;

    *low = *high = 0;
    for (guint s = 0; s < bars->series->len; s++) {
        const LwSeries *series = get_series(bars, s);
        double end = series->values[category];

        if (!isfinite(end) || (!overlays && !lw_mark_is_bar(series->mark)))
            continue;
        if (lw_mark_is_bar(series->mark) && !(bars->flags & LW_BARS_GROUPED))
            end = end < 0 ? (below += end) : (above += end);
        if (series->mark == LW_MARK_DIAMOND && bars->ceiling > 0)
            end = fmin(end, bars->ceiling);
        *low = fmin(*low, end);
        *high = fmax(*high, end);
    }
}

void lw_bars_get_range(const LwChart *chart, double *low, double *high)
{
    const LwBars *bars = (const LwBars *)chart;

    *low = 0;
    *high = bars->reach;
    for (int i = 0; i < bars->n_categories; i++) {
        double from, to;

        get_extent(bars, i, TRUE, &from, &to);
        *low = fmin(*low, from);
        *high = fmax(*high, to);
    }
}

static LwAxis fit_axis(const LwBars *bars, int steps)
{
    double low, high;

    lw_bars_get_range(&bars->chart, &low, &high);

    LwAxis axis = lw_axis_fit(low, high, MAX(steps, 2), bars->unit);

    /* Most of a step left empty would only squeeze the bars. */
    if (high > 0 && axis.max - high > axis.step / 2 && axis.max - axis.step > 0)
        axis.max = high + axis.step / 10;
    if (low < 0 && low - axis.min > axis.step / 2)
        axis.min = low - axis.step / 10;
    return axis;
}

/* The box from `offset` into a category's slot, `thickness` thick, between two values. */
static LwBox locate(const Layout *layout, int category, double offset, double thickness,
                    double from, double to)
{
    const LwBox *plot = &layout->plot;
    double along = (category - layout->shown.first) * layout->slot + offset;
    double start = lw_axis_locate(&layout->axis, fmin(from, to));
    double end = lw_axis_locate(&layout->axis, fmax(from, to));

    if (lies(layout->bars))
        return (LwBox){plot->x + start * plot->width, plot->y + along, (end - start) * plot->width,
                       thickness};
    return (LwBox){plot->x + along, plot->y + (1 - end) * plot->height, thickness,
                   (end - start) * plot->height};
}

static LwBox locate_slot(const Layout *layout, int category)
{
    return locate(layout, category, 0, layout->slot, layout->axis.min, layout->axis.max);
}

static char *dup_tooltip(const LwBars *bars, int index)
{
    const LwCategory *category = &bars->categories[index];
    GString *text = g_string_new(category->heading != NULL ? category->heading : category->label);

    g_string_replace(text, "\n", " ", 0);
    for (guint s = 0; s < bars->series->len; s++) {
        const LwSeries *series = get_series(bars, s);
        const char *label = series->label != NULL ? series->label : bars->unit.name;

        if (isfinite(series->values[index]))
            lw_tooltip_add_value(text, label, bars->unit, series->values[index]);
    }
    if (category->note != NULL)
        g_string_append_printf(text, "\n%s", category->note);
    return g_string_free(text, FALSE);
}

/* What is written at the end of a category's stack, or NULL. */
static char *dup_figure(const LwBars *bars, int index)
{
    double low, high;

    if (bars->categories[index].figure != NULL || !(bars->flags & LW_BARS_TOTALS))
        return g_strdup(bars->categories[index].figure);
    get_extent(bars, index, FALSE, &low, &high);
    return lw_measure_format(
        (LwMeasure){.decimals = bars->unit.decimals, .percent = bars->unit.percent},
        count_lanes(bars) > 1 && high > -low ? high : high + low);
}

/* `end` is a box of no length at the end of the bar. */
static void draw_figure(const Layout *layout, LwCanvas *canvas, const char *text, LwBox end)
{
    LwColor color = lw_canvas_get_color(canvas, LW_INK_TEXT);
    double width = lw_text_get_width(text, figure_style);

    if (lies(layout->bars))
        lw_text_draw(canvas, text, figure_style,
                     (LwBox){end.x + LABEL_GAP, end.y, width, end.height}, color);
    else
        lw_text_draw(canvas, text, (LwTextStyle){LW_TEXT_SMALL, FALSE, PANGO_ALIGN_CENTER},
                     (LwBox){end.x + (end.width - width) / 2, end.y - 9, width, 0}, color);
}

static void draw_stack(const Layout *layout, LwCanvas *canvas, int index, gboolean with_figures)
{
    const LwBars *bars = layout->bars;
    const LwCategory *category = &bars->categories[index];
    int lanes = count_lanes(bars), lane = 0;
    double share = layout->slot < LEAST_SPACED_SLOT ? 1 : BAR_SHARE;
    double thickness = fmin(layout->slot * share / lanes, MAX_BAR_THICKNESS);
    double offset = (layout->slot - thickness * lanes) / 2;
    double lane_gap = lanes > 1 && thickness >= LEAST_SPACED_SLOT ? 1 : 0;
    double below = 0, above = 0;

    for (guint s = 0; s < bars->series->len; s++) {
        const LwSeries *series = get_series(bars, s);
        double value = isfinite(series->values[index]) ? series->values[index] : 0;
        double *base = value < 0 ? &below : &above;
        double at = offset + lane * thickness;

        if (!lw_mark_is_bar(series->mark))
            continue;
        lw_canvas_draw_mark(
            canvas, locate(layout, index, at, thickness - lane_gap, *base, *base + value),
            series->mark,
            lw_canvas_get_color(canvas, category->has_ink ? category->ink : series->ink));
        if (lanes == 1) {
            *base += value;
            continue;
        }
        lane++;
        if (with_figures && (bars->flags & LW_BARS_TOTALS) && isfinite(series->values[index])) {
            g_autofree char *text = lw_measure_format(
                (LwMeasure){.decimals = bars->unit.decimals, .percent = bars->unit.percent}, value);

            draw_figure(layout, canvas, text,
                        locate(layout, index, at, thickness, fmax(value, 0), fmax(value, 0)));
        }
    }
    if (with_figures && lanes == 1) {
        g_autofree char *text = dup_figure(bars, index);
        double low, high;

        get_extent(bars, index, lies(bars), &low, &high);
        draw_figure(layout, canvas, text, locate(layout, index, offset, thickness, high, high));
    }
}

/* A line steps from slot to slot. */
static void draw_overlay(const Layout *layout, LwCanvas *canvas, const LwSeries *series)
{
    LwColor color = lw_canvas_get_color(canvas, series->ink);
    gboolean lying = lies(layout->bars);

    cairo_new_path(canvas->cr);
    for (int i = layout->shown.first; i < layout->shown.first + layout->shown.count; i++) {
        double value = series->values[i];
        LwBox box = locate(layout, i, 0, layout->slot, value, value);

        if (!isfinite(value) || !lw_canvas_shows(canvas, box.y, box.height)) {
            cairo_new_sub_path(canvas->cr);
        } else if (series->mark == LW_MARK_DIAMOND) {
            if (lying)
                box = (LwBox){box.x - box.height / 2, box.y, box.height, box.height};
            lw_canvas_draw_mark(canvas, box,
                                value <= layout->axis.max ? LW_MARK_DIAMOND
                                : lying                   ? LW_MARK_ARROW_RIGHT
                                                          : LW_MARK_ARROW_UP,
                                color);
        } else {
            cairo_line_to(canvas->cr, box.x, box.y);
            cairo_line_to(canvas->cr, box.x + box.width, box.y + box.height);
        }
    }
    lw_canvas_stroke(canvas, series->mark, color);
}

/* The widest label and figure. Only the longest texts are measured, as there may be thousands. */
static void measure_texts(const LwBars *bars, double *label_width, double *figure_width)
{
    glong longest_label = 0, longest_figure = 0;

    *label_width = *figure_width = 0;
    for (int i = 0; i < bars->n_categories; i++) {
        const char *label = bars->categories[i].label;
        g_autofree char *figure = dup_figure(bars, i);
        glong label_length = label != NULL ? g_utf8_strlen(label, -1) : 0;
        glong figure_length = figure != NULL ? g_utf8_strlen(figure, -1) : 0;

        if (lies(bars) && (label_length > longest_label || i < 32))
            *label_width = fmax(*label_width, lw_text_get_width(label, (LwTextStyle){0}));
        if (figure_length > longest_figure)
            *figure_width = fmax(*figure_width, lw_text_get_width(figure, figure_style));
        longest_label = MAX(longest_label, label_length);
        longest_figure = MAX(longest_figure, figure_length);
    }
}

static double get_row_height(const LwBars *bars)
{
    return fmax(ROW_HEIGHT, count_lanes(bars) * GROUPED_BAR_HEIGHT / BAR_SHARE);
}

static void shade_slots(const Layout *layout, LwCanvas *canvas)
{
    for (int i = layout->shown.first; i < layout->shown.first + layout->shown.count; i++)
        if (layout->bars->categories[i].shaded)
            lw_canvas_fill(canvas, locate_slot(layout, i),
                           lw_canvas_get_color(canvas, LW_INK_BAND));
}

static Layout draw_lying_frame(const LwBars *bars, LwCanvas *canvas, LwBox box, LwRowRange rows,
                               double label_width, double figure_width)
{
    double left = fmin(label_width, box.width * 0.38) + LABEL_GAP;
    double width = fmax(box.width - left - figure_width - LABEL_GAP, 1);
    Layout layout = {bars, rows, fit_axis(bars, (int)(width / 80))};

    layout.slot = fmin(fmax(box.height - lw_axis_get_height(&layout.axis), 1) / MAX(rows.count, 1),
                       get_row_height(bars) * MAX_ROW_STRETCH);
    layout.axis.overhang = figure_width;
    layout.plot = (LwBox){box.x + left, box.y, width, layout.slot * rows.count};
    shade_slots(&layout, canvas);
    lw_axis_draw_horizontal(&layout.axis, canvas, layout.plot);
    return layout;
}

static Layout draw_upright_frame(const LwBars *bars, LwCanvas *canvas, LwBox box,
                                 double figure_width)
{
    g_autofree const char **labels = g_new(const char *, bars->n_categories);
    LwRuler ruler = {labels, bars->n_categories, (bars->flags & LW_BARS_IN_ORDER) != 0};

    for (int i = 0; i < bars->n_categories; i++)
        labels[i] = bars->categories[i].label;

    double top = EDGE + (bars->unit.name != NULL || figure_width > 0 ? LW_AXIS_LINE_HEIGHT : 0);
    double below = lw_ruler_get_height(&ruler);
    double name = bars->category_name != NULL ? LW_AXIS_LINE_HEIGHT : 0;
    double height = fmax(box.height - top - below - name, 1);
    Layout layout = {bars, {0, bars->n_categories}, fit_axis(bars, (int)(height / 28))};
    double left = lw_axis_get_width(&layout.axis);
    LwBox plot = {box.x + left, box.y + top, fmax(box.width - left - EDGE, 1), height};

    layout.plot = plot;
    layout.slot = plot.width / MAX(bars->n_categories, 1);
    shade_slots(&layout, canvas);
    lw_axis_draw_vertical(&layout.axis, canvas, plot);
    lw_ruler_draw(&ruler, canvas, (LwBox){plot.x, plot.y + height + 1, plot.width, below});
    lw_text_draw(canvas, bars->category_name,
                 (LwTextStyle){LW_TEXT_SMALL, FALSE, PANGO_ALIGN_CENTER},
                 (LwBox){plot.x, plot.y + height + below, plot.width, name},
                 lw_canvas_get_color(canvas, LW_INK_DIM));
    return layout;
}

static void draw_bars(const LwChart *chart, LwCanvas *canvas, LwBox box, LwRowRange rows)
{
    const LwBars *bars = (const LwBars *)chart;
    double label_width, figure_width;

    measure_texts(bars, &label_width, &figure_width);

    Layout layout = lies(bars)
                        ? draw_lying_frame(bars, canvas, box, rows, label_width, figure_width)
                        : draw_upright_frame(bars, canvas, box, figure_width);
    double figure_room = layout.slot * (count_lanes(bars) > 1 ? BAR_SHARE / count_lanes(bars) : 1);
    gboolean with_figures = figure_width > 0 && (lies(bars) || figure_width <= figure_room);

    for (int i = layout.shown.first; i < layout.shown.first + layout.shown.count; i++) {
        LwBox slot = locate_slot(&layout, i);

        if (!lw_canvas_shows(canvas, slot.y, slot.height))
            continue;
        if (canvas->probe == NULL)
            draw_stack(&layout, canvas, i, with_figures);
        if (lies(bars)) {
            lw_text_draw(canvas, bars->categories[i].label, (LwTextStyle){0},
                         (LwBox){box.x, slot.y, slot.x - box.x - LABEL_GAP, slot.height},
                         lw_canvas_get_color(canvas, LW_INK_TEXT));
            slot = (LwBox){box.x, slot.y, box.width, slot.height};
        }

        LwSpot *spot = lw_canvas_offer_spot(canvas, slot);

        if (spot != NULL) {
            spot->tooltip = dup_tooltip(bars, i);
            spot->target = bars->categories[i].target;
        }
    }
    for (guint s = 0; s < bars->series->len; s++)
        if (!lw_mark_is_bar(get_series(bars, s)->mark))
            draw_overlay(&layout, canvas, get_series(bars, s));
}

static double get_bars_height(const LwChart *chart, double width, LwRowRange rows)
{
    const LwBars *bars = (const LwBars *)chart;

    if (lies(bars))
        return rows.count * get_row_height(bars) +
               lw_axis_get_height(&(LwAxis){.unit = bars->unit});
    return bars->height > 0 ? bars->height : UPRIGHT_HEIGHT;
}

static void clear_bars(LwChart *chart)
{
    LwBars *bars = (LwBars *)chart;

    for (guint s = 0; s < bars->series->len; s++)
        g_free(get_series(bars, s)->values);
    g_array_unref(bars->series);
    g_free(bars->categories);
}

static const LwChartClass bars_class = {sizeof(LwBars), get_bars_height, draw_bars, clear_bars};

LwChart *lw_bars_new(const char *title, int n_categories, LwBarsFlags flags, LwMeasure unit)
{
    LwBars *bars = (LwBars *)lw_chart_new(&bars_class, title);

    bars->flags = flags;
    bars->unit = lw_measure_intern(unit);
    bars->categories = g_new0(LwCategory, n_categories);
    bars->n_categories = n_categories;
    bars->series = g_array_new(FALSE, FALSE, sizeof(LwSeries));
    bars->chart.n_rows = lies(bars) ? n_categories : 0;
    return &bars->chart;
}

LwCategory *lw_bars_set_category(LwChart *chart, int index, const char *label)
{
    LwCategory *category = &((LwBars *)chart)->categories[index];

    category->label = lw_chart_keep(chart, label);
    return category;
}

double *lw_bars_add_series(LwChart *chart, const char *label, LwMark mark, LwInk ink)
{
    LwBars *bars = (LwBars *)chart;
    LwSeries series = {lw_chart_keep(chart, label), mark, ink, g_new0(double, bars->n_categories)};

    g_array_append_val(bars->series, series);
    if (label != NULL)
        lw_chart_add_legend(chart, label, mark, ink);
    return series.values;
}

const double *lw_bars_find_values(const LwChart *chart, const char *label)
{
    const LwBars *bars = (const LwBars *)chart;

    for (guint s = 0; chart->class == &bars_class && s < bars->series->len; s++)
        if (g_strcmp0(get_series(bars, s)->label, label) == 0)
            return get_series(bars, s)->values;
    return NULL;
}
