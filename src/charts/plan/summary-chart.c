#include "charts/plan/summary-chart.h"

#include "analysis/summary.h"
#include "charts/text.h"
#include "model/format.h"

#include <glib/gi18n.h>
#include <math.h>

#define COLUMNS 3
#define TILE_HEIGHT 120.0
#define VERDICT_HEIGHT 56.0
#define GAP 12.0
#define PADDING 18.0
#define VALUE_SIZE 38.0
#define VERDICT_SIZE 20.0

typedef struct {
    LwChart chart;
    LwFigures *figures;
    const char *verdict;
    LwTone tone;
} SummaryChart;

static LwColor get_tone_color(const LwCanvas *canvas, LwTone tone)
{
    static const LwInk inks[] = {LW_INK_BLUE, LW_INK_GREEN, LW_INK_ORANGE, LW_INK_RED};

    return lw_canvas_get_color(canvas, inks[tone]);
}

/* In smaller type rather than cut short. */
static void draw_whole(LwCanvas *canvas, const char *text, LwTextStyle style, LwBox box, LwInk ink)
{
    style.size = floor(style.size * fmin(1, box.width / lw_text_get_width(text, style)));
    lw_text_draw(canvas, text, style, box, lw_canvas_get_color(canvas, ink));
}

static void draw_tile(LwCanvas *canvas, const LwFigure *figure, LwBox box)
{
    double x = box.x + PADDING, width = box.width - 2 * PADDING, middle = box.y + box.height / 2;

    lw_canvas_fill_rounded(canvas, box, 8, lw_canvas_get_color(canvas, LW_INK_BAND));
    lw_canvas_fill_rounded(canvas, (LwBox){box.x, box.y + PADDING, 4, box.height - 2 * PADDING}, 2,
                           get_tone_color(canvas, figure->tone));
    draw_whole(canvas, figure->label, (LwTextStyle){LW_TEXT_TITLE, TRUE},
               (LwBox){x, middle - VALUE_SIZE, width, 0}, LW_INK_DIM);
    draw_whole(canvas, figure->value, (LwTextStyle){VALUE_SIZE, TRUE}, (LwBox){x, middle, width, 0},
               LW_INK_TEXT);
    draw_whole(canvas, figure->detail, (LwTextStyle){LW_TEXT_TITLE},
               (LwBox){x, middle + VALUE_SIZE, width, 0}, LW_INK_DIM);
}

static void draw_summary(const LwChart *chart, LwCanvas *canvas, LwBox box, LwRowRange rows)
{
    const SummaryChart *summary = (const SummaryChart *)chart;
    double width = (box.width + GAP) / COLUMNS - GAP;
    double height = (box.height - VERDICT_HEIGHT) * COLUMNS / LW_N_FIGURES - GAP;
    LwBox verdict = {box.x, box.y + box.height - VERDICT_HEIGHT, box.width, VERDICT_HEIGHT};

    for (int i = 0; i < LW_N_FIGURES; i++) {
        int line = i / COLUMNS;

        draw_tile(canvas, &summary->figures->items[i],
                  (LwBox){box.x + i % COLUMNS * (width + GAP), box.y + line * (height + GAP), width,
                          height});
    }
    lw_canvas_fill_rounded(canvas, verdict, 8,
                           lw_color_mix(lw_canvas_get_color(canvas, LW_INK_PAPER),
                                        get_tone_color(canvas, summary->tone), 0.16));
    draw_whole(canvas, summary->verdict, (LwTextStyle){VERDICT_SIZE, TRUE, PANGO_ALIGN_CENTER},
               (LwBox){verdict.x + PADDING, verdict.y, verdict.width - 2 * PADDING, verdict.height},
               LW_INK_TEXT);
}

static double get_summary_height(const LwChart *chart, double width, LwRowRange rows)
{
    return (TILE_HEIGHT + GAP) * LW_N_FIGURES / COLUMNS + VERDICT_HEIGHT;
}

static void clear_summary(LwChart *chart)
{
    lw_figures_free(((SummaryChart *)chart)->figures);
}

char *lw_dup_plan_caption(const LwEvaluation *evaluation)
{
    const LwPlant *plant = evaluation->problem->plant;
    g_autofree char *first = lw_format_date(plant, 0);
    g_autofree char *last = lw_format_date(plant, plant->settings.days - 1);
    g_autofree char *span = g_strjoin(" – ", first, plant->settings.days > 1 ? last : NULL, NULL);

    return evaluation->plan->name != NULL ? g_strjoin(" · ", evaluation->plan->name, span, NULL)
                                          : g_steal_pointer(&span);
}

LwChart *lw_summary_chart_new(const LwEvaluation *evaluation)
{
    static const LwChartClass class = {sizeof(SummaryChart), get_summary_height, draw_summary,
                                       clear_summary};
    const char *name = evaluation->problem->plant->settings.name;
    LwChart *chart = lw_chart_new(&class, name != NULL ? name : _("Summary"));
    SummaryChart *summary = (SummaryChart *)chart;

    chart->subtitle = lw_dup_plan_caption(evaluation);
    summary->figures = lw_figures_new(evaluation);
    summary->verdict = lw_chart_take(chart, lw_describe_gap(evaluation, &summary->tone));
    return chart;
}
