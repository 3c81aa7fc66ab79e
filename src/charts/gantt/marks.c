#include "charts/gantt/marks.h"

#include "charts/text.h"

#include <glib/gi18n.h>
#include <math.h>

#define LEGEND_LINE_HEIGHT 20.0
#define SWATCH_WIDTH 16.0
#define SWATCH_HEIGHT 12.0
#define SWATCH_GAP 5.0
#define ENTRY_GAP 12.0
#define LATE_CORNER 7.0
#define OVERTIME_LINE 3.0

LwColor lw_gantt_get_tint(const LwCanvas *canvas, LwInk ink, double strength)
{
    return lw_color_mix(lw_canvas_get_color(canvas, LW_INK_PAPER), lw_canvas_get_color(canvas, ink),
                        strength);
}

static LwColor get_timing_color(const LwTheme *theme, LwTiming timing)
{
    static const LwInk inks[LW_N_TIMINGS] = {LW_INK_SKY, LW_INK_YELLOW, LW_INK_LATE};
    return lw_theme_get_color(theme, inks[timing]);
}

LwColor lw_gantt_get_lot_color(const LwGantt *gantt, const LwTheme *theme, int lot)
{
    int product = gantt->evaluation->lots[lot].product;
    switch (gantt->colors) {
    case LW_GANTT_COLORS_LATENESS:
        return get_timing_color(theme, gantt->bars[lot].timing);
    case LW_GANTT_COLORS_PRODUCT:
        return lw_theme_get_item_color(theme, product);
    default:
        return lw_theme_get_item_color(theme,
                                       gantt->evaluation->problem->plant->products[product].mold);
    }
}

void lw_gantt_draw_outline(LwCanvas *canvas, LwBox box, double width, LwColor color)
{
    double right = box.x + box.width - width;
    double bottom = box.y + box.height - width;
    lw_canvas_fill(canvas, (LwBox){box.x, box.y, box.width, width}, color);
    lw_canvas_fill(canvas, (LwBox){box.x, bottom, box.width, width}, color);
    lw_canvas_fill(canvas, (LwBox){box.x, box.y, width, box.height}, color);
    lw_canvas_fill(canvas, (LwBox){right, box.y, width, box.height}, color);
}

void lw_gantt_draw_lock(LwCanvas *canvas, LwBox box, LwColor color)
{
    double x = round(box.x + box.width / 2);
    double y = round(box.y + box.height / 2);
    lw_canvas_fill(canvas, (LwBox){x - 4, y - 1, 8, 6}, color);
    cairo_move_to(canvas->cr, x - 2.4, y);
    cairo_arc(canvas->cr, x, y - 2.5, 2.4, G_PI, 0);
    cairo_line_to(canvas->cr, x + 2.4, y);
    cairo_set_line_width(canvas->cr, 1.3);
    cairo_stroke(canvas->cr);
}

static void draw_late_corner(LwCanvas *canvas, LwBox box)
{
    double size = MIN(LATE_CORNER, MIN(box.width, box.height));
    cairo_move_to(canvas->cr, round(box.x + box.width), round(box.y));
    cairo_rel_line_to(canvas->cr, 0, size);
    cairo_rel_line_to(canvas->cr, -size, -size);
    lw_color_apply(lw_canvas_get_color(canvas, LW_INK_LATE), canvas->cr);
    cairo_fill(canvas->cr);
}

static void draw_overtime(LwCanvas *canvas, LwBox box)
{
    double line = MIN(OVERTIME_LINE, box.height / 4);
    lw_canvas_fill(canvas, box, lw_gantt_get_tint(canvas, LW_INK_OVERTIME, 0.3));
    lw_canvas_fill(canvas, (LwBox){box.x, box.y + box.height - line, box.width, line},
                   lw_canvas_get_color(canvas, LW_INK_OVERTIME));
}

void lw_gantt_draw_mark(LwCanvas *canvas, LwGanttMark mark, LwBox box)
{
    switch (mark) {
    case LW_GANTT_MARK_MAJOR_SETUP:
        lw_canvas_fill(canvas, box, lw_gantt_get_tint(canvas, LW_INK_TEXT, 0.82));
        break;
    case LW_GANTT_MARK_MINOR_SETUP:
        lw_canvas_fill(canvas, (LwBox){box.x, box.y + box.height / 4, box.width, box.height / 2},
                       lw_color_mix(lw_canvas_get_color(canvas, LW_INK_SETUP),
                                    lw_canvas_get_color(canvas, LW_INK_TEXT), 0.2));
        break;
    case LW_GANTT_MARK_IDLE:
        lw_canvas_fill(canvas, box, lw_canvas_get_color(canvas, LW_INK_IDLE));
        break;
    case LW_GANTT_MARK_OVERTIME:
        draw_overtime(canvas, box);
        break;
    case LW_GANTT_MARK_CLOSED:
        lw_gantt_draw_outline(canvas, box, 1, lw_canvas_get_color(canvas, LW_INK_IDLE));
        break;
    case LW_GANTT_MARK_UNAVAILABLE:
        lw_canvas_fill(canvas, box, lw_canvas_get_color(canvas, LW_INK_BAND));
        lw_canvas_hatch(canvas, box, lw_canvas_get_color(canvas, LW_INK_IDLE));
        break;
    case LW_GANTT_MARK_LATE:
        draw_late_corner(canvas, box);
        break;
    case LW_GANTT_MARK_LOCK:
        lw_gantt_draw_lock(canvas, box, lw_canvas_get_color(canvas, LW_INK_TEXT));
        break;
    case LW_GANTT_MARK_FROZEN:
        lw_canvas_fill(canvas, box, lw_gantt_get_tint(canvas, LW_INK_BLUE, 0.16));
        break;
    default:
        lw_gantt_draw_outline(canvas, box, 2, lw_canvas_get_color(canvas, LW_INK_RED));
    }
}

static const char *get_mark_label(LwGanttMark mark)
{
    static const char *const labels[LW_GANTT_N_MARKS] = {
        N_("Mold change"),      N_("Version change"),     N_("Staffed but idle"),  N_("Overtime"),
        N_("Shift not opened"), N_("Closed by calendar"), N_("Fills late orders"), N_("Locked"),
        N_("Frozen day"),       N_("Breaks a rule"),
    };
    return _(labels[mark]);
}

static void find_marks(const LwGantt *gantt, gboolean shown[LW_GANTT_N_MARKS])
{
    const LwEvaluation *evaluation = gantt->evaluation;
    const LwProblem *problem = evaluation->problem;
    gboolean by_machine = gantt->row_mode == LW_GANTT_ROWS_MACHINE;

    shown[LW_GANTT_MARK_IDLE] = shown[LW_GANTT_MARK_CLOSED] = by_machine;
    shown[LW_GANTT_MARK_OVERTIME] = by_machine && evaluation->overtimes > 0;
    shown[LW_GANTT_MARK_FROZEN] = evaluation->plan->frozen_days > 0;
    for (int i = 0; i < evaluation->n_lots; i++) {
        const LwTimedLot *lot = &evaluation->lots[i];
        shown[LW_GANTT_MARK_MAJOR_SETUP] |= lot->setup.kind == LW_SETUP_MAJOR;
        shown[LW_GANTT_MARK_MINOR_SETUP] |= lot->setup.kind == LW_SETUP_MINOR;
        shown[LW_GANTT_MARK_LOCK] |= lot->locked;
        shown[LW_GANTT_MARK_LATE] |=
            gantt->bars[i].timing == LW_TIMING_LATE && gantt->colors != LW_GANTT_COLORS_LATENESS;
    }
    for (int i = 0; i < problem->plant->n_machines * problem->days; i++) {
        shown[LW_GANTT_MARK_UNAVAILABLE] |= by_machine && problem->openings[i].shifts < LW_SHIFTS;
        shown[LW_GANTT_MARK_BROKEN] |= gantt->is_broken[i];
    }
    for (int i = 0; !by_machine && i < problem->plant->n_molds * problem->days; i++)
        shown[LW_GANTT_MARK_UNAVAILABLE] |=
            problem->copies[i] < problem->plant->molds[i / problem->days].copies;
}

typedef struct {
    LwCanvas *canvas; /* NULL while measuring */
    LwBox box;
    double x;
    double y;
} Flow;

/* Writes the label, and returns the place for its swatch. */
static LwBox add_entry(Flow *flow, const char *label)
{
    const LwTextStyle style = {LW_TEXT_SMALL};
    double width = lw_text_get_width(label, style);
    if (flow->x > 0 && flow->x + SWATCH_WIDTH + SWATCH_GAP + width > flow->box.width) {
        flow->x = 0;
        flow->y += LEGEND_LINE_HEIGHT;
    }
    double x = flow->box.x + flow->x;
    double y = flow->box.y + flow->y;
    if (flow->canvas != NULL)
        lw_text_draw(flow->canvas, label, style,
                     (LwBox){x + SWATCH_WIDTH + SWATCH_GAP, y, width, LEGEND_LINE_HEIGHT},
                     lw_canvas_get_color(flow->canvas, LW_INK_DIM));
    flow->x += SWATCH_WIDTH + SWATCH_GAP + width + ENTRY_GAP;
    return (LwBox){x, y + (LEGEND_LINE_HEIGHT - SWATCH_HEIGHT) / 2, SWATCH_WIDTH, SWATCH_HEIGHT};
}

static void add_lot_entries(Flow *flow, LwGanttColors colors)
{
    const int samples = 3;
    LwCanvas *canvas = flow->canvas;
    if (colors == LW_GANTT_COLORS_LATENESS) {
        for (int timing = 0; timing < LW_N_TIMINGS; timing++) {
            LwBox swatch = add_entry(flow, lw_timing_get_label(timing));
            if (canvas != NULL)
                lw_canvas_fill(canvas, swatch, get_timing_color(canvas->theme, timing));
        }
        return;
    }
    LwBox swatch =
        add_entry(flow, colors == LW_GANTT_COLORS_MOLD ? _("Lots by mold") : _("Lots by product"));
    swatch.width /= samples;
    for (int i = 0; canvas != NULL && i < samples; i++, swatch.x += swatch.width)
        lw_canvas_fill(canvas, swatch, lw_theme_get_item_color(canvas->theme, i));
}

static double flow_legend(const LwGantt *gantt, LwCanvas *canvas, LwBox box)
{
    gboolean shown[LW_GANTT_N_MARKS] = {0};
    Flow flow = {canvas, box};
    find_marks(gantt, shown);
    add_lot_entries(&flow, gantt->colors);
    for (int mark = 0; mark < LW_GANTT_N_MARKS; mark++) {
        if (!shown[mark])
            continue;
        LwBox swatch = add_entry(&flow, get_mark_label(mark));
        if (canvas != NULL && mark == LW_GANTT_MARK_LATE)
            lw_canvas_fill(canvas, swatch, lw_theme_get_item_color(canvas->theme, 1));
        if (canvas != NULL)
            lw_gantt_draw_mark(canvas, mark, swatch);
    }
    return flow.y + LEGEND_LINE_HEIGHT;
}

double lw_gantt_get_legend_height(const LwGantt *gantt, double width)
{
    return flow_legend(gantt, NULL, (LwBox){.width = width});
}

void lw_gantt_draw_legend(const LwGantt *gantt, LwCanvas *canvas, LwBox box)
{
    flow_legend(gantt, canvas, box);
}
