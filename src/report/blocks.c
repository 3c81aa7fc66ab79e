#include "report/blocks.h"

#include "charts/text.h"

#include <math.h>

#define HEADING_SIZE 26.0
#define HEADING_HEIGHT 36.0
#define NOTE_SIZE 13.0
#define NOTE_INDENT 14.0
#define NOTE_GAP 8.0
#define TILE_GAP 10.0
#define TILE_PADDING 10.0
#define TILE_LABEL_HEIGHT 18.0
#define TILE_VALUE_HEIGHT 34.0
#define TILE_VALUE_SIZE 24.0

static LwColor get_tone_color(const LwCanvas *canvas, LwTone tone)
{
    static const LwInk inks[] = {LW_INK_GREY, LW_INK_GREEN, LW_INK_ORANGE, LW_INK_RED};
    return lw_canvas_get_color(canvas, inks[tone]);
}

typedef struct {
    LwChart chart;
    const char *heading;
    const char *line;
} Headline;

static double get_headline_height(const LwChart *chart, double width, LwRowRange rows)
{
    return HEADING_HEIGHT +
           lw_text_get_height(((const Headline *)chart)->line, (LwTextStyle){LW_TEXT_TITLE}, width);
}

static void draw_headline(const LwChart *chart, LwCanvas *canvas, LwBox box, LwRowRange rows)
{
    const Headline *self = (const Headline *)chart;
    lw_text_draw(canvas, self->heading, (LwTextStyle){HEADING_SIZE, TRUE},
                 (LwBox){box.x, box.y, box.width, HEADING_HEIGHT},
                 lw_canvas_get_color(canvas, LW_INK_TEXT));
    box.y += HEADING_HEIGHT;
    lw_text_draw_wrapped(canvas, self->line, (LwTextStyle){LW_TEXT_TITLE}, box,
                         lw_canvas_get_color(canvas, LW_INK_DIM));
}

LwChart *lw_headline_new(const char *heading, const char *line)
{
    static const LwChartClass class = {sizeof(Headline), get_headline_height, draw_headline};
    Headline *self = (Headline *)lw_chart_new(&class, NULL);
    self->heading = lw_chart_keep(&self->chart, heading);
    self->line = lw_chart_keep(&self->chart, line);
    return &self->chart;
}

typedef struct {
    LwChart chart;
    LwFigures *figures;
} Tiles;

static double get_tile_width(double width)
{
    return (width - (LW_N_FIGURES - 1) * TILE_GAP) / LW_N_FIGURES;
}

static double get_tiles_height(const LwChart *chart, double width, LwRowRange rows)
{
    double detail = 0;
    for (int i = 0; i < LW_N_FIGURES; i++)
        detail = fmax(detail, lw_text_get_height(((const Tiles *)chart)->figures->items[i].detail,
                                                 (LwTextStyle){LW_TEXT_SMALL},
                                                 get_tile_width(width) - 2 * TILE_PADDING));
    return 2 * TILE_PADDING + TILE_LABEL_HEIGHT + TILE_VALUE_HEIGHT + detail;
}

static void draw_tile(const LwFigure *figure, LwCanvas *canvas, LwBox box)
{
    LwColor dim = lw_canvas_get_color(canvas, LW_INK_DIM);
    lw_canvas_fill(canvas, box, lw_canvas_get_color(canvas, LW_INK_BAND));
    if (figure->tone != LW_TONE_PLAIN)
        lw_canvas_fill(canvas, (LwBox){box.x, box.y, box.width, 3},
                       get_tone_color(canvas, figure->tone));

    box = (LwBox){box.x + TILE_PADDING, box.y + TILE_PADDING, box.width - 2 * TILE_PADDING,
                  TILE_LABEL_HEIGHT};
    lw_text_draw(canvas, figure->label, (LwTextStyle){LW_TEXT_NORMAL}, box, dim);

    LwTextStyle style = {TILE_VALUE_SIZE, TRUE};
    style.size *= fmin(1, box.width / (lw_text_get_width(figure->value, style) + 4));
    box.y += TILE_LABEL_HEIGHT;
    box.height = TILE_VALUE_HEIGHT;
    lw_text_draw(canvas, figure->value, style, box, lw_canvas_get_color(canvas, LW_INK_TEXT));
    box.y += TILE_VALUE_HEIGHT;
    lw_text_draw_wrapped(canvas, figure->detail, (LwTextStyle){LW_TEXT_SMALL}, box, dim);
}

static void draw_tiles(const LwChart *chart, LwCanvas *canvas, LwBox box, LwRowRange rows)
{
    box.width = get_tile_width(box.width);
    for (int i = 0; i < LW_N_FIGURES; i++) {
        draw_tile(&((const Tiles *)chart)->figures->items[i], canvas, box);
        box.x += box.width + TILE_GAP;
    }
}

static void clear_tiles(LwChart *chart)
{
    lw_figures_free(((Tiles *)chart)->figures);
}

LwChart *lw_tiles_new(const LwEvaluation *evaluation)
{
    static const LwChartClass class = {sizeof(Tiles), get_tiles_height, draw_tiles, clear_tiles};
    Tiles *self = (Tiles *)lw_chart_new(&class, NULL);
    self->figures = lw_figures_new(evaluation);
    return &self->chart;
}

typedef struct {
    LwTone tone;
    const char *text;
} Note;

typedef struct {
    LwChart chart;
    GArray *notes;
} Notes;

static double get_note_height(const Note *note, double width)
{
    return lw_text_get_height(note->text, (LwTextStyle){NOTE_SIZE}, width - NOTE_INDENT);
}

static double get_notes_height(const LwChart *chart, double width, LwRowRange rows)
{
    double height = 0;
    for (int i = rows.first; i < rows.first + rows.count; i++)
        height += get_note_height(&g_array_index(((const Notes *)chart)->notes, Note, i), width) +
                  (i > rows.first ? NOTE_GAP : 0);
    return height;
}

static void draw_notes(const LwChart *chart, LwCanvas *canvas, LwBox box, LwRowRange rows)
{
    double y = box.y;
    for (int i = rows.first; i < rows.first + rows.count; i++) {
        const Note *note = &g_array_index(((const Notes *)chart)->notes, Note, i);
        double height = get_note_height(note, box.width);
        if (y + height > box.y + box.height + 1)
            break;
        lw_canvas_fill(canvas, (LwBox){box.x, y + 1, 4, height - 2},
                       get_tone_color(canvas, note->tone));
        lw_text_draw_wrapped(canvas, note->text, (LwTextStyle){NOTE_SIZE},
                             (LwBox){box.x + NOTE_INDENT, y, box.width - NOTE_INDENT, height},
                             lw_canvas_get_color(canvas, LW_INK_TEXT));
        y += height + NOTE_GAP;
    }
}

static void clear_notes(LwChart *chart)
{
    g_array_unref(((Notes *)chart)->notes);
}

LwChart *lw_notes_new(const char *title)
{
    static const LwChartClass class = {sizeof(Notes), get_notes_height, draw_notes, clear_notes};
    Notes *self = (Notes *)lw_chart_new(&class, title);
    self->notes = g_array_new(FALSE, FALSE, sizeof(Note));
    return &self->chart;
}

void lw_notes_add(LwChart *notes, LwTone tone, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    Note note = {tone, lw_chart_take(notes, g_strdup_vprintf(format, arguments))};
    va_end(arguments);
    g_array_append_val(((Notes *)notes)->notes, note);
    notes->n_rows++;
}
