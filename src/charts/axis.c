#include "charts/axis.h"

#include "charts/text.h"
#include "model/format.h"

#include <glib/gi18n.h>
#include <math.h>

#define LABEL_GAP 6.0
#define RULER_LINE_HEIGHT 14.0
#define DAYS_PER_WEEK 7

static const LwTextStyle label_style = {LW_TEXT_SMALL, FALSE, PANGO_ALIGN_CENTER};

LwMeasure lw_measure_intern(LwMeasure unit)
{
    unit.name = g_intern_string(unit.name);
    unit.symbol = g_intern_string(unit.symbol);
    return unit;
}

char *lw_measure_format(LwMeasure unit, double value)
{
    if (unit.percent)
        return lw_format_percent(value, unit.decimals);

    g_autofree char *number = lw_format_number(value, unit.decimals);

    return unit.symbol != NULL ? g_strconcat(number, " ", unit.symbol, NULL)
                               : g_steal_pointer(&number);
}

void lw_tooltip_add_value(GString *tooltip, const char *label, LwMeasure unit, double value)
{
    g_autofree char *text = lw_measure_format(unit, value);

    g_string_append_c(tooltip, '\n');
    if (label != NULL)
        /* Translators: a line of a tooltip, such as "Setup: 2.5 h". */
        g_string_append_printf(tooltip, C_("name and value", "%s: %s"), label, text);
    else
        g_string_append(tooltip, text);
}

static double round_step_up(double step)
{
    double power = pow(10, floor(log10(step)));
    double digit = step / power - 1e-9;

    return power * (digit <= 1 ? 1 : digit <= 2 ? 2 : digit <= 5 ? 5 : 10);
}

LwAxis lw_axis_fit(double low, double high, int steps, LwMeasure unit)
{
    if (!isfinite(low) || !isfinite(high) || low > high)
        low = high = 0;
    if (high - low <= 1e-9 * fmax(1, fabs(high)))
        high = low + fmax(1, fabs(low) / 100);

    double step = round_step_up((high - low) / MAX(steps, 1));

    if (unit.decimals == 0)
        step = fmax(step, unit.percent ? 0.01 : 1);
    return (LwAxis){floor(low / step + 1e-9) * step, ceil(high / step - 1e-9) * step, step, unit};
}

double lw_axis_locate(const LwAxis *axis, double value)
{
    return fmin(fmax((value - axis->min) / (axis->max - axis->min), 0), 1);
}

/* An axis may have been cut short of a whole step at either end. */
static double get_tick(const LwAxis *axis, int index)
{
    return (ceil(axis->min / axis->step - 1e-6) + index) * axis->step;
}

static int count_ticks(const LwAxis *axis)
{
    return (int)floor((axis->max - get_tick(axis, 0)) / axis->step + 1e-6) + 1;
}

static char *format_tick(const LwAxis *axis, double value)
{
    LwMeasure unit = {.percent = axis->unit.percent};

    unit.decimals = (int)fmax(0, ceil(-log10(axis->step * (unit.percent ? 100 : 1)) - 1e-9));
    return lw_measure_format(unit, value);
}

double lw_axis_get_width(const LwAxis *axis)
{
    double width = 0;

    for (int i = 0; i < count_ticks(axis); i++) {
        g_autofree char *label = format_tick(axis, get_tick(axis, i));

        width = fmax(width, lw_text_get_width(label, label_style));
    }
    return width + LABEL_GAP;
}

double lw_axis_get_height(const LwAxis *axis)
{
    return (axis->unit.name != NULL ? 2 : 1) * LW_AXIS_LINE_HEIGHT;
}

static LwColor get_line_color(const LwCanvas *canvas, const LwAxis *axis, double value)
{
    return lw_canvas_get_color(canvas, fabs(value) < axis->step / 2 ? LW_INK_GREY : LW_INK_GRID);
}

void lw_axis_draw_vertical(const LwAxis *axis, LwCanvas *canvas, LwBox plot)
{
    LwColor dim = lw_canvas_get_color(canvas, LW_INK_DIM);
    double width = lw_axis_get_width(axis);

    for (int i = 0; i < count_ticks(axis); i++) {
        double value = get_tick(axis, i);
        double y = plot.y + plot.height * (1 - lw_axis_locate(axis, value));
        g_autofree char *label = format_tick(axis, value);

        lw_canvas_fill(canvas, (LwBox){plot.x, y, plot.width, 1},
                       get_line_color(canvas, axis, value));
        lw_text_draw(canvas, label, (LwTextStyle){LW_TEXT_SMALL, FALSE, PANGO_ALIGN_RIGHT},
                     (LwBox){plot.x - width, y, width - LABEL_GAP, 0}, dim);
    }
    lw_text_draw(canvas, axis->unit.name, (LwTextStyle){LW_TEXT_SMALL},
                 (LwBox){plot.x - width, plot.y - LW_AXIS_LINE_HEIGHT, plot.width + width, 0}, dim);
}

void lw_axis_draw_horizontal(const LwAxis *axis, LwCanvas *canvas, LwBox plot)
{
    LwColor dim = lw_canvas_get_color(canvas, LW_INK_DIM);
    double bottom = plot.y + plot.height;
    double free_x = -INFINITY;

    for (int i = 0; i < count_ticks(axis); i++) {
        double value = get_tick(axis, i);
        double x = plot.x + plot.width * lw_axis_locate(axis, value);
        g_autofree char *label = format_tick(axis, value);
        double width = lw_text_get_width(label, label_style);
        double left = fmin(x - width / 2, plot.x + plot.width + LABEL_GAP + axis->overhang - width);

        lw_canvas_fill(canvas, (LwBox){x - 1, plot.y, 1, plot.height},
                       get_line_color(canvas, axis, value));
        if (left < free_x)
            continue;
        lw_text_draw(canvas, label, label_style, (LwBox){left, bottom, width, LW_AXIS_LINE_HEIGHT},
                     dim);
        free_x = left + width + LABEL_GAP;
    }
    lw_text_draw(canvas, axis->unit.name, label_style,
                 (LwBox){plot.x, bottom + LW_AXIS_LINE_HEIGHT, plot.width, LW_AXIS_LINE_HEIGHT},
                 dim);
}

double lw_ruler_get_height(const LwRuler *ruler)
{
    for (int i = 0; i < ruler->n_labels; i++)
        if (ruler->labels[i] != NULL && strchr(ruler->labels[i], '\n') != NULL)
            return LW_AXIS_LINE_HEIGHT + RULER_LINE_HEIGHT;
    return LW_AXIS_LINE_HEIGHT;
}

/* A sample of the labels is enough to space them. */
static double estimate_label_width(const LwRuler *ruler)
{
    double width = 0;

    for (int i = 0; i < ruler->n_labels; i += 1 + ruler->n_labels / 16) {
        g_auto(GStrv) lines = g_strsplit(ruler->labels[i] != NULL ? ruler->labels[i] : "", "\n", 2);

        for (int line = 0; lines[line] != NULL; line++)
            width = fmax(width, lw_text_get_width(lines[line], label_style));
    }
    return width;
}

void lw_ruler_draw(const LwRuler *ruler, LwCanvas *canvas, LwBox box)
{
    if (ruler->n_labels == 0 || box.width <= 0 || canvas->probe != NULL)
        return;

    double slot = box.width / ruler->n_labels;
    double needed = ruler->may_skip ? estimate_label_width(ruler) + 2 : 0;
    int stride = (int)CLAMP(ceil(needed / slot), 1, ruler->n_labels);
    double width = ruler->may_skip ? needed + LABEL_GAP : slot - 2;

    /* Days read best a whole number of weeks apart. */
    if (stride > 3)
        stride = (stride + DAYS_PER_WEEK - 1) / DAYS_PER_WEEK * DAYS_PER_WEEK;
    for (int i = 0; i < ruler->n_labels; i += stride) {
        g_auto(GStrv) lines = g_strsplit(ruler->labels[i] != NULL ? ruler->labels[i] : "", "\n", 2);
        double centre = box.x + (i + 0.5) * slot;

        if (stride > 1 && i > 0 && centre + needed / 2 > box.x + box.width + LABEL_GAP)
            break;
        if (stride > 1)
            lw_canvas_fill(canvas, (LwBox){centre - 0.5, box.y, 1, 3},
                           lw_canvas_get_color(canvas, LW_INK_GREY));
        for (int line = 0; lines[line] != NULL; line++)
            lw_text_draw(canvas, lines[line], label_style,
                         (LwBox){centre - width / 2, box.y + 2 + line * RULER_LINE_HEIGHT, width,
                                 LW_AXIS_LINE_HEIGHT - 2},
                         lw_canvas_get_color(canvas, LW_INK_DIM));
    }
}
