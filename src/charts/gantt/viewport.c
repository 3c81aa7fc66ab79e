#include "charts/gantt/viewport.h"

#include <math.h>

#define BAR_MARGIN 4.0
#define TALL_ROW_HEIGHT 56.0
#define MIN_BAR_WIDTH 2.0
/* How far beside a bar the pointer still finds it. */
#define REACH 3.0

double lw_gantt_viewport_get_x(const LwGanttViewport *viewport, double hours)
{
    return viewport->names_width + hours / LW_HOURS_PER_DAY * viewport->day_width -
           viewport->scroll_x;
}

double lw_gantt_viewport_get_y(const LwGanttViewport *viewport, double top)
{
    return LW_GANTT_RULER_HEIGHT + top * viewport->row_scale - viewport->scroll_y;
}

double lw_gantt_viewport_fit(const LwGanttViewport *viewport, int days)
{
    return MAX(viewport->width - viewport->names_width, 1) / days;
}

void lw_gantt_viewport_get_days(const LwGanttViewport *viewport, int days, int *first, int *end)
{
    /* A day that only rounding brings into view stays out. */
    const double slack = 0.01;
    double right = viewport->scroll_x + viewport->width - viewport->names_width;
    *first = (int)CLAMP(floor((viewport->scroll_x + slack) / viewport->day_width), 0, days);
    *end = (int)CLAMP(ceil((right - slack) / viewport->day_width), *first, days);
}

LwBox lw_gantt_get_span_box(const LwGantt *gantt, const LwGanttViewport *viewport, int row,
                            double from_hours, double to_hours)
{
    double left = lw_gantt_viewport_get_x(viewport, from_hours);
    double margin = (gantt->row_height < TALL_ROW_HEIGHT ? BAR_MARGIN : 1.5 * BAR_MARGIN) *
                    viewport->row_scale * viewport->row_scale;
    return (LwBox){left, lw_gantt_viewport_get_y(viewport, gantt->rows[row].top) + margin,
                   lw_gantt_viewport_get_x(viewport, to_hours) - left,
                   gantt->row_height * viewport->row_scale - 2 * margin};
}

LwBox lw_gantt_get_bar_box(const LwGantt *gantt, const LwGanttViewport *viewport, int lot)
{
    const LwGanttBar *bar = &gantt->bars[lot];
    double day_end = (gantt->evaluation->lots[lot].day + 1) * LW_HOURS_PER_DAY;
    LwBox box =
        lw_gantt_get_span_box(gantt, viewport, bar->row, bar->run_start_hours, bar->end_hours);
    box.width = MAX(box.width, MIN(MIN_BAR_WIDTH, viewport->day_width));
    box.x = MIN(box.x, lw_gantt_viewport_get_x(viewport, day_end) - box.width);
    return box;
}

LwBox lw_gantt_get_day_box(const LwGantt *gantt, const LwGanttViewport *viewport, int row, int day)
{
    return (LwBox){lw_gantt_viewport_get_x(viewport, day * LW_HOURS_PER_DAY),
                   lw_gantt_viewport_get_y(viewport, gantt->rows[row].top), viewport->day_width,
                   gantt->rows[row].height * viewport->row_scale};
}

int lw_gantt_find_row_at(const LwGantt *gantt, const LwGanttViewport *viewport, double y)
{
    return lw_gantt_find_row(gantt, (y - LW_GANTT_RULER_HEIGHT + viewport->scroll_y) /
                                        viewport->row_scale);
}

static void hit_lots(const LwGantt *gantt, const LwGanttViewport *viewport, double x,
                     LwGanttHit *hit)
{
    const LwGanttRow *row = &gantt->rows[hit->row];
    double nearest = REACH;
    hit->position = 0;
    for (int i = lw_gantt_find_day(gantt, row, hit->day);
         i < row->n_lots && gantt->evaluation->lots[row->lots[i]].day == hit->day; i++) {
        int lot = row->lots[i];
        LwBox box = lw_gantt_get_bar_box(gantt, viewport, lot);
        double start = MIN(lw_gantt_viewport_get_x(viewport, gantt->bars[lot].start_hours), box.x);
        double distance = MAX(0, MAX(start - x, x - box.x - box.width));
        hit->position += box.x + box.width / 2 < x;
        if (distance <= nearest) {
            nearest = distance;
            hit->lot = lot;
            hit->kind = x >= start && x < box.x ? LW_GANTT_HIT_SETUP : LW_GANTT_HIT_LOT;
        }
    }
}

LwGanttHit lw_gantt_hit_test(const LwGantt *gantt, const LwGanttViewport *viewport, double x,
                             double y)
{
    LwGanttHit hit = {LW_GANTT_HIT_NOTHING, LW_NONE, LW_NONE, LW_NONE, LW_NONE};
    if (x < 0 || y < 0 || x >= viewport->width || y >= viewport->height)
        return hit;

    double day = floor((x - viewport->names_width + viewport->scroll_x) / viewport->day_width);
    if (x >= viewport->names_width && day >= 0 && day < gantt->evaluation->problem->days)
        hit.day = (int)day;
    if (y < LW_GANTT_RULER_HEIGHT) {
        hit.kind = hit.day != LW_NONE ? LW_GANTT_HIT_RULER : LW_GANTT_HIT_NOTHING;
        return hit;
    }

    int row = lw_gantt_find_row_at(gantt, viewport, y);
    if (row == gantt->n_rows)
        return hit;
    hit.row = row;
    if (x < viewport->names_width || gantt->rows[row].kind == LW_GANTT_ROW_TYPE) {
        hit.kind = LW_GANTT_HIT_NAME;
    } else if (hit.day != LW_NONE) {
        hit.kind = LW_GANTT_HIT_DAY;
        hit_lots(gantt, viewport, x, &hit);
    }
    return hit;
}
