#include "charts/gantt/draw.h"

#include "charts/gantt/marks.h"

#include <math.h>

#define MESSAGE_WIDTH 340.0
#define MESSAGE_PADDING 8.0
#define MESSAGE_OFFSET 22.0
#define HEADING_HEIGHT 18.0
#define MIN_GHOST_WIDTH 12.0

static double get_gap_x(const LwGantt *gantt, const LwGanttViewport *viewport, LwGanttHit target)
{
    const LwGanttRow *row = &gantt->rows[target.row];
    double hours = target.day * LW_HOURS_PER_DAY;
    if (target.position > 0)
        hours =
            gantt->bars[row->lots[lw_gantt_find_day(gantt, row, target.day) + target.position - 1]]
                .end_hours;
    return lw_gantt_viewport_get_x(viewport, hours);
}

static void draw_target(const LwGantt *gantt, const LwGanttViewport *viewport,
                        const LwGanttDrop *drop, LwCanvas *canvas)
{
    LwColor color = lw_canvas_get_color(canvas, drop->is_allowed ? LW_INK_GREEN : LW_INK_RED);
    LwBox day = lw_gantt_get_day_box(gantt, viewport, drop->target.row, drop->target.day);
    lw_gantt_draw_outline(canvas, day, 2, color);
    lw_canvas_fill(
        canvas, (LwBox){get_gap_x(gantt, viewport, drop->target) - 2, day.y - 3, 4, day.height + 6},
        color);
}

static void draw_ghost(const LwGantt *gantt, const LwGanttViewport *viewport,
                       const LwGanttDrop *drop, LwCanvas *canvas)
{
    const LwEvaluation *evaluation = gantt->evaluation;
    const LwProduct *product =
        &evaluation->problem->plant->products[evaluation->lots[drop->lot].product];
    LwColor color = lw_gantt_get_lot_color(gantt, canvas->theme, drop->lot);
    LwBox box = lw_gantt_get_bar_box(gantt, viewport, drop->lot);
    box = (LwBox){drop->x - drop->grip, drop->y - box.height / 2, MAX(box.width, MIN_GHOST_WIDTH),
                  box.height};

    lw_canvas_fill_rounded(canvas, (LwBox){box.x - 1, box.y - 1, box.width + 2, box.height + 2}, 4,
                           lw_canvas_get_color(canvas, LW_INK_TEXT));
    lw_canvas_fill_rounded(canvas, box, 3, color);
    box.x += LW_GANTT_LABEL_PADDING;
    box.width -= 2 * LW_GANTT_LABEL_PADDING;
    if (box.height >= LW_TEXT_SMALL)
        lw_text_draw(canvas, lw_label(product), (LwTextStyle){LW_TEXT_SMALL}, box,
                     lw_color_get_text_on(color));
}

static void draw_message(const LwGanttViewport *viewport, const LwGanttDrop *drop, LwCanvas *canvas)
{
    const LwTextStyle heading_style = {LW_TEXT_NORMAL + 1, TRUE};
    const LwTextStyle body_style = {LW_TEXT_NORMAL};
    g_auto(GStrv) parts = g_strsplit(drop->message, "\n", 2);
    double width = fmax(lw_text_get_width(parts[0], heading_style),
                        fmin(lw_text_get_width(parts[1], body_style), MESSAGE_WIDTH));
    double height = HEADING_HEIGHT + lw_text_get_height(parts[1], body_style, width);
    LwBox box = {drop->x, drop->y + MESSAGE_OFFSET, width + 2 * MESSAGE_PADDING,
                 height + 2 * MESSAGE_PADDING};
    box.x = MAX(0, MIN(box.x, viewport->width - box.width - MESSAGE_PADDING));
    if (box.y + box.height > viewport->height)
        box.y = drop->y - MESSAGE_OFFSET - box.height;

    LwColor ground = lw_canvas_get_color(canvas, drop->is_allowed ? LW_INK_TEXT : LW_INK_RED);
    LwColor color = lw_color_get_text_on(ground);
    lw_canvas_fill_rounded(canvas, box, 6, ground);
    box = (LwBox){box.x + MESSAGE_PADDING, box.y + MESSAGE_PADDING, width, HEADING_HEIGHT};
    lw_text_draw(canvas, parts[0], heading_style, box, color);
    box.y += HEADING_HEIGHT;
    lw_text_draw_wrapped(canvas, parts[1], body_style, box, color);
}

void lw_gantt_draw_drop(const LwGantt *gantt, const LwGanttViewport *viewport,
                        const LwGanttDrop *drop, LwCanvas *canvas)
{
    draw_ghost(gantt, viewport, drop, canvas);
    if (drop->target.position != LW_NONE)
        draw_target(gantt, viewport, drop, canvas);
    if (drop->message != NULL)
        draw_message(viewport, drop, canvas);
}
