#include "charts/gantt/draw.h"

#include "charts/gantt/marks.h"
#include "charts/gantt/ruler.h"
#include "charts/gantt/scene.h"
#include "model/clock.h"

#include <glib/gi18n.h>
#include <math.h>

#define NAME_INSET 8.0
#define MACHINE_INSET 14.0

static LwBox get_row_box(const Scene *scene, int row)
{
    LwBox box = lw_gantt_get_day_box(scene->gantt, scene->viewport, row, 0);
    return (LwBox){0, box.y, scene->viewport->width, box.height};
}

/* How many of the day's shifts the calendar, or a mold's outage, leaves to the row. */
static int count_available_shifts(const Scene *scene, int index, int day)
{
    const LwGanttRow *row = &scene->gantt->rows[index];
    int at = row->item * scene->problem->days + day;
    if (row->kind == LW_GANTT_ROW_MACHINE)
        return scene->problem->openings[at].shifts;
    return row->kind == LW_GANTT_ROW_MOLD && row->copy >= scene->problem->copies[at] ? 0
                                                                                     : LW_SHIFTS;
}

/* Rows that are closed alike share one box, since hatching is slow. */
static void draw_unavailable(const Scene *scene, int day)
{
    for (int row = scene->first_row, end; row < scene->end_row; row = end) {
        int shifts = count_available_shifts(scene, row, day);
        for (end = row + 1;
             end < scene->end_row && count_available_shifts(scene, end, day) == shifts;)
            end++;
        if (shifts == LW_SHIFTS)
            continue;
        LwBox box = lw_gantt_get_day_box(scene->gantt, scene->viewport, row, day);
        LwBox last = get_row_box(scene, end - 1);
        double open_width = box.width * shifts / LW_SHIFTS;
        box = crop(scene, (LwBox){box.x + open_width, box.y, box.width - open_width,
                                  last.y + last.height - box.y});
        if (scene->viewport->day_width >= SETUP_DAY_WIDTH)
            lw_gantt_draw_mark(scene->canvas, LW_GANTT_MARK_UNAVAILABLE, box);
        else
            lw_canvas_fill(scene->canvas, box, get_ink(scene, LW_INK_BAND));
    }
}

static double get_bottom(const Scene *scene)
{
    return fmin(scene->viewport->height,
                lw_gantt_viewport_get_y(scene->viewport, lw_gantt_get_height(scene->gantt)));
}

static void draw_ground(const Scene *scene)
{
    const LwGanttViewport *viewport = scene->viewport;
    double bottom = get_bottom(scene);
    int frozen_days = MIN(scene->evaluation->plan->frozen_days, scene->problem->days);
    double frozen_end = lw_gantt_viewport_get_x(viewport, frozen_days * LW_HOURS_PER_DAY);

    if (frozen_days > 0)
        lw_gantt_draw_mark(scene->canvas, LW_GANTT_MARK_FROZEN,
                           crop(scene, (LwBox){0, 0, frozen_end, bottom}));
    for (int row = scene->first_row; row < scene->end_row; row++) {
        if (is_drop_row(scene, row))
            lw_canvas_fill(scene->canvas, get_row_box(scene, row),
                           lw_gantt_get_tint(scene->canvas, LW_INK_GREEN, 0.22));
    }
    for (int day = scene->first_day; day < scene->end_day; day++)
        draw_unavailable(scene, day);
    lw_gantt_draw_grid(scene->gantt, viewport, bottom, scene->canvas);
}

static void draw_staffed_time(const Scene *scene, int row, int day)
{
    const LwSettings *settings = &scene->problem->plant->settings;
    const LwMachineDay *work =
        &scene->evaluation->machine_days[scene->gantt->rows[row].item * settings->days + day];
    int shifts = CLAMP(work->shifts, 0, LW_SHIFTS);
    double start = day * LW_HOURS_PER_DAY;
    double end =
        start + MIN(lw_clock_get_hours(settings, shifts, work->staffed_seconds), LW_HOURS_PER_DAY);
    double busy_end =
        work->n_lots > 0 ? scene->gantt->bars[work->first_lot + work->n_lots - 1].end_hours : start;

    if (work->overtime) {
        LwBox box = lw_gantt_get_span_box(scene->gantt, scene->viewport, row,
                                          start + shifts * LW_SHIFT_HOURS, end);
        double margin = box.y - get_row_box(scene, row).y;
        box.y -= margin / 2;
        box.height += 1.5 * margin;
        lw_gantt_draw_mark(scene->canvas, LW_GANTT_MARK_OVERTIME, crop(scene, box));
    }
    LwBox idle = lw_gantt_get_span_box(scene->gantt, scene->viewport, row, busy_end, end);
    idle.width -= 1;
    lw_gantt_draw_mark(scene->canvas, LW_GANTT_MARK_IDLE, crop(scene, idle));
}

static void draw_broken_mark(const Scene *scene, int row, int machine, int day)
{
    if (scene->gantt->is_broken[machine * scene->problem->days + day])
        lw_gantt_draw_mark(
            scene->canvas, LW_GANTT_MARK_BROKEN,
            crop(scene, lw_gantt_get_day_box(scene->gantt, scene->viewport, row, day)));
}

static void draw_row(const Scene *scene, int index)
{
    const LwGanttRow *row = &scene->gantt->rows[index];
    gboolean is_machine = row->kind == LW_GANTT_ROW_MACHINE;
    for (int day = scene->first_day; is_machine && day < scene->end_day; day++)
        draw_staffed_time(scene, index, day);

    int first = lw_gantt_find_day(scene->gantt, row, scene->first_day);
    int end = lw_gantt_find_day(scene->gantt, row, scene->end_day);
    for (int i = first; i < end; i++) {
        const LwTimedLot *lot = &scene->evaluation->lots[row->lots[i]];
        lw_scene_draw_lot(scene, row->lots[i]);
        if (!is_machine)
            draw_broken_mark(scene, index, lot->machine, lot->day);
    }
    for (int day = scene->first_day; is_machine && day < scene->end_day; day++)
        draw_broken_mark(scene, index, row->item, day);
    for (int i = first; i < end; i++) {
        if (scene->gantt->bars[row->lots[i]].callout > 0)
            lw_scene_draw_callout(scene, row->lots[i]);
    }
}

static void draw_selection(const Scene *scene)
{
    const double ring = 2;
    LwGanttFocus focus = scene->focus;
    if (focus.dragged_lot != LW_NONE)
        return;
    if (focus.lot != LW_NONE && scene->gantt->bars[focus.lot].row != LW_NONE) {
        LwBox box = crop(scene, lw_gantt_get_bar_box(scene->gantt, scene->viewport, focus.lot));
        box = (LwBox){box.x - 1, box.y - ring, box.width + 1, box.height + 2 * ring};
        if (box.width > 0)
            lw_gantt_draw_outline(scene->canvas, box, ring, get_ink(scene, LW_INK_TEXT));
    } else if (focus.row != LW_NONE && focus.day >= scene->first_day &&
               focus.day < scene->end_day) {
        LwBox box = lw_gantt_get_day_box(scene->gantt, scene->viewport, focus.row, focus.day);
        lw_gantt_draw_outline(scene->canvas, crop(scene, box), ring, get_ink(scene, LW_INK_BLUE));
    }
}

static gboolean shows_names(const Scene *scene)
{
    return scene->gantt->row_height * scene->viewport->row_scale >= TEXT_HEIGHT;
}

static void draw_heading(const Scene *scene, int index)
{
    const LwGanttRow *row = &scene->gantt->rows[index];
    const char *name = lw_label(lw_gantt_get_row_item(scene->gantt, row));
    int machines = scene->problem->type_machines[row->item].length;
    LwBox box = get_row_box(scene, index);
    lw_canvas_fill(scene->canvas, box, get_ink(scene, LW_INK_BAND));
    box.x = NAME_INSET;
    box.width -= 2 * NAME_INSET;

    if (!shows_names(scene)) {
        box.height += machines * scene->gantt->row_height * scene->viewport->row_scale;
        box.width = scene->viewport->names_width - NAME_INSET;
    }
    if (box.height < TEXT_HEIGHT - 2)
        return;
    lw_gantt_labels_draw(scene->labels, scene->canvas, name, TRUE, box,
                         get_ink(scene, LW_INK_TEXT));
    if (shows_names(scene)) {
        g_autofree char *count =
            g_strdup_printf(ngettext("%d machine", "%d machines", machines), machines);
        double used = lw_gantt_labels_measure(scene->labels, scene->canvas, name, TRUE);
        box.x = MAX(box.x + used + DETAIL_GAP, scene->viewport->names_width + 5);
        box.width = scene->viewport->width - box.x;
        lw_scene_append_detail(scene, count, &box, get_ink(scene, LW_INK_DIM));
    }
}

static void draw_name(const Scene *scene, int index)
{
    const LwGanttRow *row = &scene->gantt->rows[index];
    int selected_row =
        scene->focus.lot != LW_NONE ? scene->gantt->bars[scene->focus.lot].row : scene->focus.row;
    double inset = row->kind == LW_GANTT_ROW_MACHINE ? MACHINE_INSET : NAME_INSET;
    LwBox box = get_row_box(scene, index);
    box.width = scene->viewport->names_width;
    if (is_drop_row(scene, index))
        lw_canvas_fill(scene->canvas, box, lw_gantt_get_tint(scene->canvas, LW_INK_GREEN, 0.4));
    if (!shows_names(scene))
        return;
    if (row->kind == LW_GANTT_ROW_MOLD && row->copy == 0)
        lw_canvas_fill(scene->canvas, (LwBox){0, box.y, scene->viewport->width, 1},
                       get_ink(scene, LW_INK_GRID));
    box = (LwBox){inset, box.y, box.width - inset - 3,
                  scene->gantt->row_height * scene->viewport->row_scale};
    lw_gantt_labels_draw(scene->labels, scene->canvas,
                         lw_label(lw_gantt_get_row_item(scene->gantt, row)), index == selected_row,
                         box, get_ink(scene, row->copy == 0 ? LW_INK_TEXT : LW_INK_DIM));
}

/* Names the type whose heading has scrolled away. */
static void draw_corner(const Scene *scene)
{
    const LwPlant *plant = scene->problem->plant;
    if (scene->first_row == scene->end_row ||
        scene->gantt->rows[scene->first_row].kind != LW_GANTT_ROW_MACHINE)
        return;
    int type = plant->machines[scene->gantt->rows[scene->first_row].item].type;
    lw_gantt_labels_draw(scene->labels, scene->canvas, lw_label(&plant->types[type]), TRUE,
                         (LwBox){NAME_INSET, LW_GANTT_RULER_HEIGHT - LW_GANTT_HEADING_HEIGHT,
                                 scene->viewport->names_width - NAME_INSET - 3,
                                 LW_GANTT_HEADING_HEIGHT},
                         get_ink(scene, LW_INK_TEXT));
}

static void push_clip(const Scene *scene, double left, double top)
{
    cairo_t *cr = scene->canvas->cr;
    cairo_save(cr);
    cairo_rectangle(cr, left, top, scene->viewport->width - left, scene->viewport->height - top);
    cairo_clip(cr);
}

void lw_gantt_draw(const LwGantt *gantt, const LwGanttViewport *viewport, LwGanttFocus focus,
                   LwGanttLabels *labels, LwCanvas *canvas)
{
    Scene scene = {gantt, gantt->evaluation, gantt->evaluation->problem, viewport, focus, labels,
                   canvas};
    scene.first_row = lw_gantt_find_row_at(gantt, viewport, LW_GANTT_RULER_HEIGHT);
    scene.end_row =
        MIN(lw_gantt_find_row_at(gantt, viewport, viewport->height - 1) + 1, gantt->n_rows);
    scene.end_row = MAX(scene.end_row, scene.first_row);
    lw_gantt_viewport_get_days(viewport, scene.problem->days, &scene.first_day, &scene.end_day);

    push_clip(&scene, viewport->names_width, LW_GANTT_RULER_HEIGHT);
    draw_ground(&scene);
    for (int row = scene.first_row; row < scene.end_row; row++)
        draw_row(&scene, row);
    cairo_restore(canvas->cr);

    push_clip(&scene, 0, LW_GANTT_RULER_HEIGHT);
    LwColor line = lw_gantt_get_tint(canvas, LW_INK_GREY, 0.5);
    lw_canvas_fill(canvas, (LwBox){viewport->names_width - 1, 0, 1, get_bottom(&scene)}, line);
    for (int row = scene.first_row; row < scene.end_row; row++) {
        if (gantt->rows[row].kind == LW_GANTT_ROW_TYPE)
            draw_heading(&scene, row);
        else
            draw_name(&scene, row);
    }
    push_clip(&scene, viewport->names_width - 1, LW_GANTT_RULER_HEIGHT);
    draw_selection(&scene);
    cairo_restore(canvas->cr);
    cairo_restore(canvas->cr);

    push_clip(&scene, viewport->names_width - 1, 0);
    lw_gantt_draw_ruler(gantt, viewport, labels, canvas);
    cairo_restore(canvas->cr);
    draw_corner(&scene);
    lw_canvas_fill(canvas, (LwBox){0, LW_GANTT_RULER_HEIGHT - 1, viewport->width, 1}, line);
}
