#include "charts/gantt/gantt-chart.h"

#include "charts/gantt/describe.h"
#include "charts/gantt/draw.h"
#include "charts/gantt/marks.h"
#include "model/format.h"

#include <glib/gi18n.h>
#include <math.h>

#define LEGEND_GAP 8.0
/* The height, and on paper the share of a page, that the rows of a small plant grow to. */
#define SMALL_PLANT_HEIGHT 360.0
#define SMALL_PLANT_SHARE 0.6
#define MAX_PREFERRED_HEIGHT 12000.0
/* A page takes the most days at which this share of the labels fits into the bars. */
#define FITTING_SHARE 0.55
#define SAMPLED_LOTS 400

/* A layout that charts share. Each page's callouts are placed in it when the page is drawn. */
typedef struct {
    LwGantt *gantt;
    double names_width;
    LwGanttViewport placed_for;
} Layout;

typedef struct {
    LwChart chart;
    Layout *layout;
    gboolean is_page;
    int first_day;
    int n_days;
    LwRowRange rows;
} GanttChart;

static Layout *layout_new(const LwEvaluation *evaluation, const LwGanttOptions *options)
{
    Layout *layout = g_rc_box_new0(Layout);
    layout->gantt = lw_gantt_new(evaluation, options);
    layout->names_width = lw_gantt_get_names_width(layout->gantt);
    return layout;
}

static void layout_clear(gpointer layout)
{
    lw_gantt_free(((Layout *)layout)->gantt);
}

static LwGanttViewport get_viewport(const Layout *layout, double width, int first_day, int n_days)
{
    LwGanttViewport viewport = {.width = width, .names_width = layout->names_width, .row_scale = 1};
    viewport.day_width = lw_gantt_viewport_fit(&viewport, n_days);
    viewport.scroll_x = first_day * viewport.day_width;
    return viewport;
}

static double get_rows_height(const LwGantt *gantt, LwRowRange rows)
{
    if (rows.count == 0)
        return 0;
    const LwGanttRow *last = &gantt->rows[rows.first + rows.count - 1];
    return last->top + last->height - gantt->rows[rows.first].top;
}

/* The chart's own rows leave out the headings, which go with the machine below them. */
static LwRowRange get_rows(const GanttChart *self, LwRowRange range)
{
    const LwGantt *gantt = self->layout->gantt;
    if (self->is_page)
        return self->rows;
    LwRowRange rows = {0, 0};
    for (int i = 0, seen = 0; i < gantt->n_rows && seen < range.first + range.count; i++) {
        if (seen < range.first)
            rows.first++;
        else
            rows.count++;
        seen += gantt->rows[i].kind != LW_GANTT_ROW_TYPE;
    }
    return rows;
}

static double get_frame_height(const LwGantt *gantt, double width)
{
    return LW_GANTT_RULER_HEIGHT + LEGEND_GAP + lw_gantt_get_legend_height(gantt, width);
}

static void place_callouts(Layout *layout, LwGanttViewport viewport)
{
    if (viewport.scroll_x != layout->placed_for.scroll_x ||
        viewport.day_width != layout->placed_for.day_width)
        lw_gantt_place_callouts(layout->gantt, &viewport);
    layout->placed_for = viewport;
}

static LwGanttViewport prepare(const GanttChart *self, double width)
{
    LwGanttViewport viewport = get_viewport(self->layout, width, self->first_day, self->n_days);
    if (self->is_page)
        place_callouts(self->layout, viewport);
    return viewport;
}

static double get_height(const LwChart *chart, double width, LwRowRange rows)
{
    const GanttChart *self = (const GanttChart *)chart;
    prepare(self, width);
    return get_frame_height(self->layout->gantt, width) +
           fmin(get_rows_height(self->layout->gantt, get_rows(self, rows)), MAX_PREFERRED_HEIGHT);
}

static void offer_spots(const LwGantt *gantt, const LwGanttViewport *viewport, LwCanvas *canvas,
                        LwBox box, LwRowRange rows)
{
    for (int i = 0; i < gantt->evaluation->n_lots; i++) {
        const LwTimedLot *lot = &gantt->evaluation->lots[i];
        if (gantt->bars[i].row < rows.first || gantt->bars[i].row >= rows.first + rows.count)
            continue;
        LwBox bar = lw_gantt_get_bar_box(gantt, viewport, i);
        LwSpot *spot = lw_canvas_offer_spot(
            canvas, (LwBox){box.x + bar.x, box.y + bar.y, bar.width, bar.height});
        if (spot == NULL)
            continue;
        spot->tooltip = lw_gantt_describe(gantt, &(LwGanttHit){.kind = LW_GANTT_HIT_LOT, .lot = i});
        spot->target = (LwTarget){LW_TARGET_MACHINE, lot->machine, lot->day};
    }
}

static void draw(const LwChart *chart, LwCanvas *canvas, LwBox box, LwRowRange rows)
{
    const GanttChart *self = (const GanttChart *)chart;
    const LwGantt *gantt = self->layout->gantt;
    LwGanttViewport viewport = prepare(self, box.width);
    double room = box.height - get_frame_height(gantt, box.width);
    rows = get_rows(self, rows);
    double wanted = get_rows_height(gantt, rows);
    if (room <= 0 || box.width <= viewport.names_width)
        return;
    viewport.row_scale = self->is_page ? 1 : fmin(room / wanted, 1);
    viewport.height = LW_GANTT_RULER_HEIGHT + fmin(wanted * viewport.row_scale, room);
    viewport.scroll_y = gantt->rows[rows.first].top * viewport.row_scale;
    if (canvas->probe != NULL) {
        offer_spots(gantt, &viewport, canvas, box, rows);
        return;
    }

    g_autoptr(LwGanttLabels) labels = lw_gantt_labels_new();
    cairo_translate(canvas->cr, round(box.x), round(box.y));
    lw_gantt_draw(gantt, &viewport, LW_GANTT_NO_FOCUS, labels, canvas);
    lw_gantt_draw_legend(gantt, canvas, (LwBox){0, viewport.height + LEGEND_GAP, box.width, 0});
}

static void clear(LwChart *chart)
{
    g_rc_box_release_full(((GanttChart *)chart)->layout, layout_clear);
}

static LwChart *chart_new(Layout *layout, const char *title, int first_day, int n_days,
                          LwRowRange rows)
{
    static const LwChartClass class = {sizeof(GanttChart), get_height, draw, clear};
    if (rows.count == 0)
        return lw_chart_new_message(title, _("There is nothing to show."));
    GanttChart *self = (GanttChart *)lw_chart_new(&class, title);
    self->layout = g_rc_box_acquire(layout);
    self->first_day = first_day;
    self->n_days = n_days;
    self->rows = rows;
    return &self->chart;
}

LwChart *lw_gantt_chart_new_with_options(const LwEvaluation *evaluation,
                                         const LwGanttOptions *options)
{
    Layout *layout = layout_new(evaluation, options);
    lw_gantt_fit_rows(layout->gantt, SMALL_PLANT_HEIGHT);
    LwChart *chart = chart_new(layout, _("Schedule"), 0, evaluation->problem->days,
                               (LwRowRange){0, layout->gantt->n_rows});
    for (int i = 0; i < layout->gantt->n_rows; i++)
        chart->n_rows += layout->gantt->rows[i].kind != LW_GANTT_ROW_TYPE;
    g_rc_box_release_full(layout, layout_clear);
    return chart;
}

LwChart *lw_gantt_chart_new(const LwEvaluation *evaluation)
{
    return lw_gantt_chart_new_with_options(evaluation, &LW_GANTT_OPTIONS_DEFAULT);
}

static gboolean labels_mostly_fit(const Layout *layout, double width, int n_days)
{
    const LwEvaluation *evaluation = layout->gantt->evaluation;
    int step = evaluation->n_lots / SAMPLED_LOTS + 1;
    int fitting = 0;
    int sampled = 0;
    for (int i = 0; i < evaluation->n_lots; i += step, sampled++) {
        LwGanttViewport viewport = get_viewport(layout, width, evaluation->lots[i].day, n_days);
        fitting += lw_gantt_label_fits(layout->gantt, &viewport, i);
    }
    return fitting >= FITTING_SHARE * sampled;
}

static int choose_days_per_page(const Layout *layout, double width)
{
    static const int choices[] = {14, 7, 4};
    int days = layout->gantt->evaluation->problem->days;
    for (gsize i = 0; i < G_N_ELEMENTS(choices); i++) {
        if (labels_mostly_fit(layout, width, MIN(choices[i], days)))
            return MIN(choices[i], days);
    }
    return MIN(2, days);
}

/* As many rows as fit, and one at least. A heading stays with its first machine. */
static LwRowRange fill_page(const LwGantt *gantt, int first, double room)
{
    LwRowRange rows = {first, 1};
    while (first + rows.count < gantt->n_rows &&
           get_rows_height(gantt, (LwRowRange){first, rows.count + 1}) <= room)
        rows.count++;
    if (rows.count > 1 && gantt->rows[first + rows.count - 1].kind == LW_GANTT_ROW_TYPE)
        rows.count--;
    return rows;
}

static gboolean has_work(const LwEvaluation *evaluation, int first_day, int n_days)
{
    for (int i = 0; i < evaluation->plan->n_work; i++) {
        int day = evaluation->plan->work[i].day;
        if (day >= first_day && day < first_day + n_days)
            return TRUE;
    }
    return FALSE;
}

static char *dup_page_title(const LwPlant *plant, int first_day, int n_days)
{
    g_autofree char *from = lw_format_day(plant, first_day);
    g_autofree char *to = lw_format_day(plant, MIN(first_day + n_days, plant->settings.days) - 1);
    if (g_str_equal(from, to))
        return g_strdup_printf(_("Schedule for %s"), from);
    return g_strdup_printf(_("Schedule from %s to %s"), from, to);
}

GPtrArray *lw_gantt_chart_paginate(const LwEvaluation *evaluation, double width, double height)
{
    GPtrArray *pages = g_ptr_array_new_with_free_func((GDestroyNotify)lw_chart_unref);
    Layout *layout = layout_new(evaluation, &LW_GANTT_OPTIONS_DEFAULT);
    LwGantt *gantt = layout->gantt;
    if (gantt->has_long_labels)
        lw_gantt_fit_rows(gantt, height * SMALL_PLANT_SHARE);
    int n_days = choose_days_per_page(layout, width);

    for (int day = 0; day < evaluation->problem->days && gantt->n_rows > 0; day += n_days) {
        if (day > 0 && !has_work(evaluation, day, n_days))
            continue;
        g_autofree char *title = dup_page_title(evaluation->problem->plant, day, n_days);
        g_autoptr(LwChart) frame = chart_new(layout, title, day, n_days, (LwRowRange){0, 1});
        double room = height - lw_chart_get_height(frame, width);
        place_callouts(layout, get_viewport(layout, width, day, n_days));
        for (LwRowRange rows = {0}; rows.first + rows.count < gantt->n_rows;) {
            rows = fill_page(gantt, rows.first + rows.count, room);
            LwChart *page = chart_new(layout, title, day, n_days, rows);
            ((GanttChart *)page)->is_page = TRUE;
            g_ptr_array_add(pages, page);
        }
    }
    g_rc_box_release_full(layout, layout_clear);
    return pages;
}
