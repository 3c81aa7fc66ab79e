#include "charts/gantt/ruler.h"

#include "charts/gantt/describe.h"
#include "charts/gantt/marks.h"
#include "model/clock.h"
#include "model/format.h"

#include <glib/gi18n.h>

#define DATE_LINE_HEIGHT 24.0
#define TEXT_INSET 5.0
/* The least widths at which each kind of label or line appears. */
#define DATE_WIDTH 92.0
#define CLOCK_WIDTH 42.0
#define HOUR_WIDTH 60.0
#define SHIFT_NUMBER_WIDTH 20.0
#define DAY_NUMBER_WIDTH 19.0
#define DAY_LINE_WIDTH 8.0

typedef struct {
    const LwGanttViewport *viewport;
    const LwPlant *plant;
    LwGanttLabels *labels;
    LwCanvas *canvas;
} Ruler;

/* Dates stand over every day, or over every so many Mondays. */
static int get_date_step(const LwGanttViewport *viewport)
{
    int step = viewport->day_width >= DATE_WIDTH ? 1 : 7;
    while (step * viewport->day_width < DATE_WIDTH && step < 7 * 64)
        step *= 2;
    return step;
}

/* The last dated day up to `day`, which may lie before the horizon. */
static int find_dated_day(const LwPlant *plant, int step, int day)
{
    GDate start = lw_plant_get_date(plant, 0);
    int since_monday = (int)g_date_get_weekday(&start) - G_DATE_MONDAY;
    return day - (day + since_monday) % step;
}

static double get_day_x(const LwGanttViewport *viewport, int day)
{
    return lw_gantt_viewport_get_x(viewport, day * LW_HOURS_PER_DAY);
}

static void draw_whole(const Ruler *ruler, const char *text, gboolean bold, LwBox box, LwInk ink)
{
    box.width = MIN(box.width, ruler->viewport->width - box.x);
    if (box.x >= ruler->viewport->names_width &&
        lw_gantt_labels_measure(ruler->labels, ruler->canvas, text, bold) <= box.width)
        lw_gantt_labels_draw(ruler->labels, ruler->canvas, text, bold, box,
                             lw_canvas_get_color(ruler->canvas, ink));
}

static void draw_dates(const Ruler *ruler, int first, int end, int frozen_days)
{
    const LwGanttViewport *viewport = ruler->viewport;
    int step = get_date_step(viewport);
    for (int day = find_dated_day(ruler->plant, step, first); day < end; day += step) {
        int shown = MAX(day, first);
        g_autofree char *date = lw_format_day(ruler->plant, shown);
        LwBox box = {MAX(get_day_x(viewport, shown), viewport->names_width) + TEXT_INSET, 2, 0,
                     DATE_LINE_HEIGHT};
        if (step == 1 && day < frozen_days) {
            lw_gantt_draw_lock(ruler->canvas, (LwBox){box.x, box.y, 8, box.height},
                               lw_canvas_get_color(ruler->canvas, LW_INK_BLUE));
            box.x += LW_GANTT_LOCK_WIDTH + 2;
        }
        box.width = get_day_x(viewport, day + step) - box.x;
        draw_whole(ruler, date, TRUE, box, LW_INK_TEXT);
    }
}

static int get_hour_step(const LwGanttViewport *viewport)
{
    int hours = 1;
    while (hours < LW_SHIFT_HOURS && hours * viewport->day_width / LW_HOURS_PER_DAY < HOUR_WIDTH)
        hours *= 2;
    return hours;
}

static void draw_times(const Ruler *ruler, int day)
{
    int step = get_hour_step(ruler->viewport);
    double width = step * ruler->viewport->day_width / LW_HOURS_PER_DAY;
    for (int hour = 0; hour < (int)LW_HOURS_PER_DAY; hour += step) {
        double x = lw_gantt_viewport_get_x(ruler->viewport, day * LW_HOURS_PER_DAY + hour);
        g_autofree char *text = width >= CLOCK_WIDTH ? lw_format_clock(ruler->plant, hour)
                                                     : g_strdup_printf("%d", hour / step + 1);
        LwBox box = {x + TEXT_INSET, DATE_LINE_HEIGHT, width - TEXT_INSET,
                     LW_GANTT_RULER_HEIGHT - DATE_LINE_HEIGHT - 2};
        draw_whole(ruler, text, FALSE, box, LW_INK_DIM);
        if (hour > 0)
            lw_canvas_fill(ruler->canvas, (LwBox){x, box.y + 4, 1, box.height - 2},
                           lw_canvas_get_color(ruler->canvas, LW_INK_GRID));
    }
}

static void draw_day_number(const Ruler *ruler, int day, gboolean with_weekday)
{
    g_autoptr(GDateTime) time = lw_clock_dup_time(ruler->plant, day, 0);
    /* Translators: a strftime() pattern for a narrow "Mon 4". xgettext:no-c-format */
    g_autofree char *text = g_date_time_format(time, with_weekday ? _("%a %-d") : "%-d");
    double inset = with_weekday ? TEXT_INSET : 3;
    if (text != NULL)
        draw_whole(ruler, text, FALSE,
                   (LwBox){get_day_x(ruler->viewport, day) + inset, DATE_LINE_HEIGHT,
                           ruler->viewport->day_width - inset,
                           LW_GANTT_RULER_HEIGHT - DATE_LINE_HEIGHT - 2},
                   LW_INK_DIM);
}

static LwColor get_day_line_color(const LwCanvas *canvas)
{
    return lw_gantt_get_tint(canvas, LW_INK_GREY, 0.5);
}

static void draw_day_lines(const LwPlant *plant, const LwGanttViewport *viewport, double top,
                           double bottom, gboolean only_dated, LwCanvas *canvas)
{
    int first, end;
    int step = get_date_step(viewport);
    lw_gantt_viewport_get_days(viewport, plant->settings.days, &first, &end);
    for (int day = first; day <= end; day++) {
        gboolean is_dated = find_dated_day(plant, step, day) == day || day == plant->settings.days;
        if (is_dated || (!only_dated && viewport->day_width >= DAY_LINE_WIDTH))
            lw_canvas_fill(canvas, (LwBox){get_day_x(viewport, day) - 1, top, 1, bottom - top},
                           is_dated ? get_day_line_color(canvas)
                                    : lw_canvas_get_color(canvas, LW_INK_GRID));
    }
}

void lw_gantt_draw_ruler(const LwGantt *gantt, const LwGanttViewport *viewport,
                         LwGanttLabels *labels, LwCanvas *canvas)
{
    const LwPlant *plant = gantt->evaluation->problem->plant;
    Ruler ruler = {viewport, plant, labels, canvas};
    int frozen_days = MIN(gantt->evaluation->plan->frozen_days, plant->settings.days);
    int first, end;
    lw_gantt_viewport_get_days(viewport, plant->settings.days, &first, &end);

    lw_gantt_draw_mark(
        canvas, LW_GANTT_MARK_FROZEN,
        (LwBox){viewport->names_width, 0,
                MIN(get_day_x(viewport, frozen_days), viewport->width) - viewport->names_width,
                LW_GANTT_RULER_HEIGHT});
    draw_day_lines(plant, viewport, 6, DATE_LINE_HEIGHT, TRUE, canvas);
    draw_day_lines(plant, viewport, DATE_LINE_HEIGHT, LW_GANTT_RULER_HEIGHT, FALSE, canvas);
    draw_dates(&ruler, first, end, frozen_days);
    for (int day = first; day < end; day++) {
        if (get_date_step(viewport) == 1)
            draw_times(&ruler, day);
        else if (viewport->day_width >= DAY_NUMBER_WIDTH)
            draw_day_number(&ruler, day, viewport->day_width >= HOUR_WIDTH);
    }
}

void lw_gantt_draw_grid(const LwGantt *gantt, const LwGanttViewport *viewport, double bottom,
                        LwCanvas *canvas)
{
    const LwPlant *plant = gantt->evaluation->problem->plant;
    int first, end;
    lw_gantt_viewport_get_days(viewport, plant->settings.days, &first, &end);
    for (int day = first; day < end && viewport->day_width >= LW_SHIFTS * SHIFT_NUMBER_WIDTH;
         day++) {
        for (int shift = 1; shift < LW_SHIFTS; shift++) {
            double hours = day * LW_HOURS_PER_DAY + shift * LW_SHIFT_HOURS;
            lw_canvas_fill(canvas,
                           (LwBox){lw_gantt_viewport_get_x(viewport, hours), LW_GANTT_RULER_HEIGHT,
                                   1, bottom - LW_GANTT_RULER_HEIGHT},
                           lw_gantt_get_tint(canvas, LW_INK_GRID, 0.6));
        }
    }
    draw_day_lines(plant, viewport, LW_GANTT_RULER_HEIGHT, bottom, FALSE, canvas);
}
