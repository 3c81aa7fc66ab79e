#include "charts/gantt/draw.h"

#include "charts/gantt/marks.h"
#include "charts/gantt/ruler.h"
#include "model/clock.h"
#include "model/format.h"

#include <glib/gi18n.h>
#include <math.h>

#define BAR_RADIUS 3.0
#define MIN_SETUP_WIDTH 2.0
#define FADE 0.68
#define NAME_INSET 8.0
#define MACHINE_INSET 14.0
#define DETAIL_GAP 7.0
/* The least sizes at which each detail appears. */
#define TEXT_HEIGHT 12.0
#define CUT_LABEL_WIDTH 42.0
#define ROUNDED_WIDTH 8.0
#define SETUP_DAY_WIDTH 24.0

typedef struct {
    const LwGantt *gantt;
    const LwEvaluation *evaluation;
    const LwProblem *problem;
    const LwGanttViewport *viewport;
    LwGanttFocus focus;
    LwGanttLabels *labels;
    LwCanvas *canvas;
    int first_row, end_row;
    int first_day, end_day;
} Scene;

static LwColor get_ink(const Scene *scene, LwInk ink)
{
    return lw_canvas_get_color(scene->canvas, ink);
}

static int get_mold(const Scene *scene, int lot)
{
    return scene->problem->plant->products[scene->evaluation->lots[lot].product].mold;
}

static LwBox get_row_box(const Scene *scene, int row)
{
    LwBox box = lw_gantt_get_day_box(scene->gantt, scene->viewport, row, 0);
    return (LwBox){0, box.y, scene->viewport->width, box.height};
}

/* Cairo's coordinates are limited, and so is its patience with hatching. */
static LwBox crop(const Scene *scene, LwBox box)
{
    const double overhang = 2 * BAR_RADIUS;
    double right = MIN(box.x + box.width, scene->viewport->width + overhang);
    box.x = MAX(box.x, scene->viewport->names_width - overhang);
    box.width = right - box.x;
    return box;
}

static gboolean is_drop_row(const Scene *scene, int index)
{
    const LwGanttRow *row = &scene->gantt->rows[index];
    return scene->focus.dragged_lot != LW_NONE && row->kind == LW_GANTT_ROW_MACHINE &&
           lw_problem_fits(scene->problem, get_mold(scene, scene->focus.dragged_lot),
                           scene->problem->plant->machines[row->item].type);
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

static gboolean is_faded(const Scene *scene, int lot)
{
    if (lot == scene->focus.dragged_lot)
        return TRUE;
    if (scene->focus.dragged_lot != LW_NONE)
        return !is_drop_row(scene, scene->gantt->bars[lot].row);
    if (scene->focus.lot != LW_NONE && scene->gantt->n_matches == scene->gantt->n_shown)
        return get_mold(scene, lot) != get_mold(scene, scene->focus.lot);
    return !scene->gantt->bars[lot].matches && lot != scene->focus.lot;
}

/* Draws `text` only if it fits whole after what `box` has lost so far. */
static void append_detail(const Scene *scene, const char *text, LwBox *box, LwColor color)
{
    double width = lw_gantt_labels_measure(scene->labels, scene->canvas, text, FALSE);
    if (width <= box->width)
        lw_gantt_labels_draw(scene->labels, scene->canvas, text, FALSE, *box, color);
    box->x += width + DETAIL_GAP;
    box->width -= width + DETAIL_GAP;
}

/* A name that is cut to a few letters tells less than the id. */
static const LwGanttLabel *choose_label(const Scene *scene, const LwProduct *product, LwBox box)
{
    const LwGanttLabel *label =
        lw_gantt_labels_fit(scene->labels, scene->canvas, lw_label(product), FALSE, box);
    if (!label->is_cut || box.width >= CUT_LABEL_WIDTH)
        return label;
    box.height = LW_GANTT_LINE_HEIGHT;
    label = lw_gantt_labels_fit(scene->labels, scene->canvas, product->id, FALSE, box);
    return label->is_cut ? NULL : label;
}

static void draw_details(const Scene *scene, const LwTimedLot *lot, LwBox box, LwColor color)
{
    if (box.width >= LW_GANTT_LEAST_LABEL_WIDTH && scene->gantt->row_mode == LW_GANTT_ROWS_MOLD)
        append_detail(scene, lw_label(&scene->problem->plant->machines[lot->machine]), &box, color);
    if (box.width >= LW_GANTT_LEAST_LABEL_WIDTH) {
        g_autofree char *quantity = lw_format_number(lot->quantity, 0);
        g_autofree char *times = g_strconcat("×", quantity, NULL);
        append_detail(scene, times, &box, color);
    }
}

/* The details follow on a line of their own if there is one to spare, and else where they fit. */
static void draw_bar_label(const Scene *scene, int index, LwColor ground, LwColor color)
{
    const LwTimedLot *lot = &scene->evaluation->lots[index];
    const LwProduct *product = &scene->problem->plant->products[lot->product];
    LwBox box = lw_gantt_get_label_box(scene->gantt, scene->viewport, index);
    if (lot->locked && box.width >= -LW_GANTT_LABEL_PADDING)
        lw_gantt_draw_lock(scene->canvas,
                           (LwBox){box.x - LW_GANTT_LOCK_WIDTH - 1, box.y, 8, box.height}, color);
    if (box.width < LW_GANTT_LEAST_LABEL_WIDTH || scene->gantt->bars[index].callout > 0)
        return;

    const LwGanttLabel *label = choose_label(scene, product, box);
    if (label == NULL)
        return;
    gboolean has_spare_line = box.height >= (label->lines + 1) * LW_GANTT_LINE_HEIGHT;
    LwBox details = box;
    if (has_spare_line) {
        box.height -= LW_GANTT_LINE_HEIGHT;
        details.y += (box.height + label->height) / 2;
        details.height = LW_GANTT_LINE_HEIGHT;
    } else {
        details.x += label->width + DETAIL_GAP;
        details.width -= label->width + DETAIL_GAP;
    }
    gboolean has_details = has_spare_line || (label->lines == 1 && !label->is_cut);
    lw_gantt_label_show(label, scene->canvas, box, color);
    if (has_details)
        draw_details(scene, lot, details, lw_color_mix(color, ground, 0.28));
}

static void draw_callout(const Scene *scene, int lot, LwBox bar)
{
    LwBox box = lw_gantt_get_callout_box(scene->gantt, scene->viewport, lot);
    double x = bar.x + MIN(bar.width / 2, LW_GANTT_LABEL_PADDING);
    double top = bar.y + bar.height;
    lw_canvas_fill(scene->canvas, (LwBox){x - 0.4, top, 0.8, box.y + box.height - 3 - top},
                   get_ink(scene, LW_INK_DIM));
    box.x += box.x >= x ? LW_GANTT_LABEL_PADDING - 1 : 1;
    box.width -= LW_GANTT_LABEL_PADDING - 1;
    lw_gantt_labels_draw(
        scene->labels, scene->canvas,
        lw_label(&scene->problem->plant->products[scene->evaluation->lots[lot].product]), FALSE,
        box, get_ink(scene, LW_INK_TEXT));
}

static void draw_setup(const Scene *scene, int lot, gboolean faded)
{
    const LwGanttBar *bar = &scene->gantt->bars[lot];
    LwSetup setup = scene->evaluation->lots[lot].setup;
    if (setup.kind == LW_SETUP_NONE || setup.seconds <= 0)
        return;
    LwBox box = lw_gantt_get_span_box(scene->gantt, scene->viewport, bar->row, bar->start_hours,
                                      bar->run_start_hours);
    if (scene->viewport->day_width >= SETUP_DAY_WIDTH && box.width < MIN_SETUP_WIDTH) {
        box.x -= MIN(1, MIN_SETUP_WIDTH - box.width);
        box.width = MIN_SETUP_WIDTH;
    }
    if (faded)
        lw_canvas_fill(scene->canvas, crop(scene, box),
                       lw_gantt_get_tint(scene->canvas, LW_INK_TEXT, 0.25));
    else
        lw_gantt_draw_mark(scene->canvas,
                           setup.kind == LW_SETUP_MAJOR ? LW_GANTT_MARK_MAJOR_SETUP
                                                        : LW_GANTT_MARK_MINOR_SETUP,
                           crop(scene, box));
}

static void draw_lot(const Scene *scene, int lot)
{
    const LwGantt *gantt = scene->gantt;
    gboolean faded = is_faded(scene, lot);
    LwBox box = crop(scene, lw_gantt_get_bar_box(gantt, scene->viewport, lot));
    LwColor color = lw_gantt_get_lot_color(gantt, scene->canvas->theme, lot);
    LwColor text = lw_color_get_text_on(color);
    if (faded) {
        color = lw_color_mix(color, get_ink(scene, LW_INK_PAPER), FADE);
        text = get_ink(scene, LW_INK_DIM);
    }

    if (box.width >= ROUNDED_WIDTH) {
        box.width -= 1;
        lw_canvas_fill_rounded(scene->canvas, box, MIN(BAR_RADIUS, box.height / 6), color);
    } else {
        lw_canvas_fill(scene->canvas, box, color);
    }
    draw_setup(scene, lot, faded);
    if (gantt->bars[lot].timing == LW_TIMING_LATE && gantt->colors != LW_GANTT_COLORS_LATENESS &&
        !faded && box.width > 0)
        lw_gantt_draw_mark(scene->canvas, LW_GANTT_MARK_LATE, box);
    if (scene->evaluation->lots[lot].locked && box.width > 0)
        lw_gantt_draw_outline(scene->canvas, box, 1,
                              get_ink(scene, faded ? LW_INK_GREY : LW_INK_TEXT));
    if (box.height >= TEXT_HEIGHT)
        draw_bar_label(scene, lot, color, text);
    if (gantt->bars[lot].callout > 0)
        draw_callout(scene, lot, box);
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

    int end = lw_gantt_find_day(scene->gantt, row, scene->end_day);
    for (int i = lw_gantt_find_day(scene->gantt, row, scene->first_day); i < end; i++) {
        const LwTimedLot *lot = &scene->evaluation->lots[row->lots[i]];
        draw_lot(scene, row->lots[i]);
        if (!is_machine)
            draw_broken_mark(scene, index, lot->machine, lot->day);
    }
    for (int day = scene->first_day; is_machine && day < scene->end_day; day++)
        draw_broken_mark(scene, index, row->item, day);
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
        append_detail(scene, count, &box, get_ink(scene, LW_INK_DIM));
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
