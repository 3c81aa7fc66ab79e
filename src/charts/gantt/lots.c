#include "charts/gantt/scene.h"

#include "charts/gantt/marks.h"
#include "model/format.h"

#define ROUNDED_WIDTH 8.0
#define CUT_LABEL_WIDTH 42.0
#define FADE 0.68
#define MIN_SETUP_WIDTH 2.0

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

void lw_scene_append_detail(const Scene *scene, const char *text, LwBox *box, LwColor color)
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
        lw_scene_append_detail(scene, lw_label(&scene->problem->plant->machines[lot->machine]),
                               &box, color);
    if (box.width >= LW_GANTT_LEAST_LABEL_WIDTH) {
        g_autofree char *quantity = lw_format_number(lot->quantity, 0);
        g_autofree char *times = g_strconcat("×", quantity, NULL);
        lw_scene_append_detail(scene, times, &box, color);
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

static double get_leader_x(LwBox bar)
{
    return bar.x + MIN(bar.width / 2, LW_GANTT_LABEL_PADDING);
}

static void draw_leader(const Scene *scene, int lot)
{
    LwBox bar = lw_gantt_get_bar_box(scene->gantt, scene->viewport, lot);
    LwBox box = lw_gantt_get_callout_box(scene->gantt, scene->viewport, lot);
    double top = bar.y + bar.height;
    lw_canvas_fill(scene->canvas,
                   (LwBox){get_leader_x(bar) - 0.4, top, 0.8, box.y + box.height - 3 - top},
                   get_ink(scene, LW_INK_DIM));
}

/* On a ground of its own, so that other lines pass behind it. */
void lw_scene_draw_callout(const Scene *scene, int lot)
{
    const double gap = LW_GANTT_LABEL_PADDING - 1;
    const LwProduct *product =
        &scene->problem->plant->products[scene->evaluation->lots[lot].product];
    double x = get_leader_x(lw_gantt_get_bar_box(scene->gantt, scene->viewport, lot));
    LwBox box = lw_gantt_get_callout_box(scene->gantt, scene->viewport, lot);
    box.width -= gap;
    const LwGanttLabel *label =
        lw_gantt_labels_fit(scene->labels, scene->canvas, lw_label(product), FALSE, box);
    box = (LwBox){box.x >= x ? x + gap : x - gap - label->width, box.y + 1, label->width,
                  box.height - 2};
    lw_canvas_fill(scene->canvas, box, get_ink(scene, LW_INK_PAPER));
    lw_gantt_label_show(label, scene->canvas, box, get_ink(scene, LW_INK_TEXT));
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

void lw_scene_draw_lot(const Scene *scene, int lot)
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
        draw_leader(scene, lot);
}
