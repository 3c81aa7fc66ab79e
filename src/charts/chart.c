#include "charts/chart.h"

#include "charts/text.h"

#include <math.h>

#define PANEL_TITLE_SIZE 13.0
#define SLIDE_TITLE_SIZE 23.0
#define TITLE_LEADING 1.55
#define HEADING_GAP 6.0
#define MESSAGE_HEIGHT 64.0

LwChart *lw_chart_new(const LwChartClass *class, const char *title)
{
    LwChart *chart = g_atomic_rc_box_alloc0(class->size);

    chart->class = class;
    chart->title = g_strdup(title);
    chart->legend = g_array_new(FALSE, FALSE, sizeof(LwLegendEntry));
    chart->texts = g_string_chunk_new(256);
    return chart;
}

LwChart *lw_chart_ref(LwChart *chart)
{
    return g_atomic_rc_box_acquire(chart);
}

static void clear_chart(gpointer data)
{
    LwChart *chart = data;

    if (chart->class->clear != NULL)
        chart->class->clear(chart);
    g_free(chart->title);
    g_free(chart->subtitle);
    g_array_unref(chart->legend);
    g_string_chunk_free(chart->texts);
}

void lw_chart_unref(LwChart *chart)
{
    g_atomic_rc_box_release_full(chart, clear_chart);
}

void lw_chart_set_subtitle(LwChart *chart, const char *subtitle)
{
    char *copy = g_strdup(subtitle);

    g_free(chart->subtitle);
    chart->subtitle = copy;
}

const char *lw_chart_keep(LwChart *chart, const char *text)
{
    return text != NULL ? g_string_chunk_insert(chart->texts, text) : NULL;
}

const char *lw_chart_take(LwChart *chart, char *text)
{
    const char *kept = lw_chart_keep(chart, text);

    g_free(text);
    return kept;
}

void lw_chart_add_legend(LwChart *chart, const char *label, LwMark mark, LwInk ink)
{
    LwLegendEntry entry = {lw_chart_keep(chart, label), mark, ink};

    g_array_append_val(chart->legend, entry);
}

static double get_title_size(const LwChart *chart)
{
    return chart->is_slide ? SLIDE_TITLE_SIZE : chart->is_panel ? PANEL_TITLE_SIZE : LW_TEXT_TITLE;
}

/* Returns the height. Without a canvas it only measures. */
static double draw_heading(const LwChart *chart, LwCanvas *canvas, LwBox box)
{
    const LwLegendEntry *entries = (const LwLegendEntry *)chart->legend->data;
    int n_entries = chart->hide_legend ? 0 : (int)chart->legend->len;
    LwTextStyle title_style = {get_title_size(chart), TRUE};
    double title = chart->title != NULL ? round(title_style.size * TITLE_LEADING) : 0;
    double subtitle = lw_text_get_height(chart->subtitle, (LwTextStyle){0}, box.width);
    double legend_y = title + subtitle + (title + subtitle > 0 && n_entries > 0 ? HEADING_GAP : 0);
    double height = legend_y + lw_legend_get_height(entries, n_entries, box.width);

    if (canvas != NULL && lw_canvas_shows(canvas, box.y, height)) {
        lw_text_draw(canvas, chart->title, title_style, (LwBox){box.x, box.y, box.width, title},
                     lw_canvas_get_color(canvas, LW_INK_TEXT));
        lw_text_draw_wrapped(canvas, chart->subtitle, (LwTextStyle){0},
                             (LwBox){box.x, box.y + title, box.width, subtitle},
                             lw_canvas_get_color(canvas, LW_INK_DIM));
        lw_legend_draw(entries, n_entries, canvas, (LwBox){box.x, box.y + legend_y, box.width, 0});
    }
    return height > 0 && title > 0 ? height + HEADING_GAP : height;
}

static double get_height_of_rows(const LwChart *chart, double width, LwRowRange rows)
{
    return ceil(draw_heading(chart, NULL, (LwBox){.width = width}) +
                chart->class->get_height(chart, width, rows));
}

double lw_chart_get_height(const LwChart *chart, double width)
{
    return get_height_of_rows(chart, width, (LwRowRange){0, chart->n_rows});
}

void lw_chart_draw(const LwChart *chart, LwCanvas *canvas, LwBox box)
{
    double heading = draw_heading(chart, canvas, box);

    box.y += heading;
    box.height -= heading;
    if (box.width <= 0 || box.height <= 0)
        return;
    cairo_save(canvas->cr);
    chart->class->draw(chart, canvas, box, (LwRowRange){0, chart->n_rows});
    cairo_restore(canvas->cr);
}

gboolean lw_chart_find_next_spot(const LwChart *chart, LwBox box, double x, double y, int dx,
                                 int dy, LwSpot *spot)
{
    /* How far from the point a spot in any direction is looked for. */
    double reach = dx == 0 && dy == 0 ? 0 : 600;
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_A8, 0, 0);
    cairo_t *cr = cairo_create(surface);
    LwProbe probe = {x, y, dx, dy, INFINITY};
    LwCanvas canvas = lw_canvas_begin(cr, lw_theme_get(LW_THEME_LIGHT));

    canvas.probe = &probe;
    canvas.visible = (LwBox){box.x, y - reach, box.width, 2 * reach};
    lw_chart_draw(chart, &canvas, box);
    lw_canvas_end(&canvas);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
    *spot = probe.spot;
    return isfinite(probe.distance);
}

gboolean lw_chart_find_spot(const LwChart *chart, LwBox box, double x, double y, LwSpot *spot)
{
    return lw_chart_find_next_spot(chart, box, x, y, 0, 0, spot);
}

typedef struct {
    LwChart chart;
    LwChart *whole;
    LwRowRange rows;
} Part;

static double get_part_height(const LwChart *chart, double width, LwRowRange rows)
{
    const Part *part = (const Part *)chart;

    return part->whole->class->get_height(part->whole, width, part->rows);
}

static void draw_part(const LwChart *chart, LwCanvas *canvas, LwBox box, LwRowRange rows)
{
    const Part *part = (const Part *)chart;

    part->whole->class->draw(part->whole, canvas, box, part->rows);
}

static void clear_part(LwChart *chart)
{
    lw_chart_unref(((Part *)chart)->whole);
}

static LwChart *new_part(LwChart *whole, LwRowRange rows)
{
    static const LwChartClass class = {sizeof(Part), get_part_height, draw_part, clear_part};
    Part *part = (Part *)lw_chart_new(&class, whole->title);

    part->whole = lw_chart_ref(whole);
    part->rows = rows;
    part->chart.hide_legend = whole->hide_legend;
    lw_chart_set_subtitle(&part->chart, whole->subtitle);
    g_array_append_vals(part->chart.legend, whole->legend->data, whole->legend->len);
    return &part->chart;
}

GPtrArray *lw_chart_split(LwChart *chart, double width, double height)
{
    GPtrArray *parts = g_ptr_array_new_with_free_func((GDestroyNotify)lw_chart_unref);

    if (chart->n_rows == 0 || lw_chart_get_height(chart, width) <= height) {
        g_ptr_array_add(parts, lw_chart_ref(chart));
        return parts;
    }

    double room = height - ceil(draw_heading(chart, NULL, (LwBox){.width = width}));

    for (LwRowRange rows = {0, 1}; rows.first < chart->n_rows;
         rows = (LwRowRange){rows.first + rows.count, 1}) {
        while (rows.first + rows.count < chart->n_rows &&
               ceil(chart->class->get_height(chart, width,
                                             (LwRowRange){rows.first, rows.count + 1})) <= room)
            rows.count++;
        g_ptr_array_add(parts, new_part(chart, rows));
    }
    return parts;
}

typedef struct {
    LwChart chart;
    const char *text;
} Message;

static double get_message_height(const LwChart *chart, double width, LwRowRange rows)
{
    return MESSAGE_HEIGHT;
}

static void draw_message(const LwChart *chart, LwCanvas *canvas, LwBox box, LwRowRange rows)
{
    lw_text_draw(canvas, ((const Message *)chart)->text,
                 (LwTextStyle){LW_TEXT_TITLE, FALSE, PANGO_ALIGN_CENTER}, box,
                 lw_canvas_get_color(canvas, LW_INK_DIM));
}

LwChart *lw_chart_new_message(const char *title, const char *message)
{
    static const LwChartClass class = {sizeof(Message), get_message_height, draw_message};
    LwChart *chart = lw_chart_new(&class, title);

    ((Message *)chart)->text = lw_chart_keep(chart, message);
    return chart;
}
