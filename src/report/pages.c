#include "report/pages.h"

#include "charts/text.h"
#include "io/file.h"
#include "model/error.h"

#include <cairo-pdf.h>
#include <glib/gi18n.h>
#include <math.h>

/* This sets the normal type of charts at 8 points. */
#define POINTS_PER_UNIT 0.675
#define SIDE_MARGIN_POINTS 36.0
#define END_MARGIN_POINTS 24.0
#define BAND_HEIGHT 22.0
#define BAND_GAP 10.0
#define LEAST_SQUEEZE 0.8

typedef struct {
    LwChart *chart;
    LwBox box;
} Block;

typedef struct {
    const char *section;
    GArray *blocks;
} Page;

struct LwPages {
    LwPaper paper;
    double scale; /* points to a chart's unit */
    char *title;
    char *warning;
    GStringChunk *sections;
    const char *section;
    GArray *pages;
    gboolean needs_page;
    double used; /* of the last page's height */
};

static void block_clear(gpointer block)
{
    lw_chart_unref(((Block *)block)->chart);
}

static void page_clear(gpointer page)
{
    g_array_unref(((Page *)page)->blocks);
}

LwPages *lw_pages_new(LwPaper paper, const char *title)
{
    double shorter = fmin(paper.width, paper.height);
    double longer = fmax(paper.width, paper.height);
    LwPages *pages = g_new0(LwPages, 1);
    pages->paper = (LwPaper){longer, shorter};
    /* Smaller paper shrinks the layout rather than crowd it. */
    pages->scale = POINTS_PER_UNIT * fmin(1, shorter / LW_PAPER_A4.width);
    pages->title = g_strdup(title);
    pages->sections = g_string_chunk_new(256);
    pages->pages = g_array_new(FALSE, FALSE, sizeof(Page));
    g_array_set_clear_func(pages->pages, page_clear);
    pages->needs_page = TRUE;
    return pages;
}

void lw_pages_free(LwPages *pages)
{
    g_array_unref(pages->pages);
    g_string_chunk_free(pages->sections);
    g_free(pages->title);
    g_free(pages->warning);
    g_free(pages);
}

void lw_pages_set_warning(LwPages *pages, const char *warning)
{
    g_free(pages->warning);
    pages->warning = g_strdup(warning);
}

LwBox lw_pages_get_body(const LwPages *pages)
{
    return (LwBox){0, 0, floor((pages->paper.width - 2 * SIDE_MARGIN_POINTS) / pages->scale),
                   floor((pages->paper.height - 2 * END_MARGIN_POINTS) / pages->scale) -
                       2 * (BAND_HEIGHT + BAND_GAP)};
}

static void break_page(LwPages *pages)
{
    pages->needs_page = TRUE;
    pages->used = 0;
}

void lw_pages_begin_section(LwPages *pages, const char *name)
{
    pages->section = g_string_chunk_insert(pages->sections, name);
    break_page(pages);
}

void lw_pages_place(LwPages *pages, LwChart *chart, LwBox box)
{
    if (pages->needs_page) {
        Page page = {pages->section, g_array_new(FALSE, FALSE, sizeof(Block))};
        g_array_set_clear_func(page.blocks, block_clear);
        g_array_append_val(pages->pages, page);
        pages->needs_page = FALSE;
    }
    Block block = {chart, box};
    g_array_append_val(g_array_index(pages->pages, Page, pages->pages->len - 1).blocks, block);
    pages->used = fmax(pages->used, box.y + box.height + LW_BLOCK_GAP);
}

static void flow_whole(LwPages *pages, LwChart *chart)
{
    LwBox body = lw_pages_get_body(pages);
    double height = fmin(lw_chart_get_height(chart, body.width), body.height);
    if (pages->used + height > body.height)
        break_page(pages);
    lw_pages_place(pages, chart, (LwBox){0, pages->used, body.width, height});
}

void lw_pages_flow(LwPages *pages, LwChart *chart)
{
    LwBox body = lw_pages_get_body(pages);
    g_autoptr(GPtrArray) parts = lw_chart_split(chart, body.width, body.height);
    for (guint i = 0; i < parts->len; i++)
        flow_whole(pages, lw_chart_ref(parts->pdata[i]));
    lw_chart_unref(chart);
}

void lw_pages_squeeze(LwPages *pages, LwChart *chart)
{
    LwBox body = lw_pages_get_body(pages);
    double height = lw_chart_get_height(chart, body.width);
    if (LEAST_SQUEEZE * height > body.height) {
        lw_pages_flow(pages, chart);
        return;
    }
    if (pages->used + LEAST_SQUEEZE * height > body.height)
        break_page(pages);
    lw_pages_place(pages, chart,
                   (LwBox){0, pages->used, body.width, fmin(height, body.height - pages->used)});
}

int lw_pages_count(const LwPages *pages)
{
    return (int)pages->pages->len;
}

LwPaper lw_pages_get_paper(const LwPages *pages)
{
    return pages->paper;
}

static void draw_header(const LwPages *pages, const Page *page, LwCanvas *canvas, double width)
{
    const LwTextStyle warning_style = {LW_TEXT_NORMAL, TRUE, PANGO_ALIGN_CENTER};
    LwBox box = {0, -BAND_GAP - BAND_HEIGHT, width, BAND_HEIGHT};
    lw_canvas_fill(canvas, (LwBox){0, -BAND_GAP, width, 1},
                   lw_canvas_get_color(canvas, LW_INK_GRID));
    if (pages->warning != NULL) {
        double stamp_width =
            fmin(lw_text_get_width(pages->warning, warning_style) + 20, width * 0.75);
        LwBox stamp = {width - stamp_width, box.y - 2, stamp_width, box.height};
        lw_canvas_fill_rounded(canvas, stamp, 4, lw_canvas_get_color(canvas, LW_INK_RED));
        lw_text_draw(canvas, pages->warning, warning_style, stamp,
                     lw_canvas_get_color(canvas, LW_INK_PAPER));
        box.width -= stamp_width + BAND_GAP;
    }
    lw_text_draw(canvas, page->section, (LwTextStyle){LW_TEXT_NORMAL + 1, TRUE}, box,
                 lw_canvas_get_color(canvas, LW_INK_BLUE));
}

static void draw_footer(const LwPages *pages, int index, LwCanvas *canvas, LwBox body)
{
    const LwTextStyle number_style = {LW_TEXT_SMALL, FALSE, PANGO_ALIGN_RIGHT};
    g_autofree char *number = g_strdup_printf(_("Page %d of %d"), index + 1, lw_pages_count(pages));
    LwColor color = lw_canvas_get_color(canvas, LW_INK_DIM);
    LwBox box = {0, body.height + BAND_GAP, body.width, BAND_HEIGHT};
    lw_text_draw(canvas, number, number_style, box, color);
    box.width -= lw_text_get_width(number, number_style) + LW_BLOCK_GAP;
    lw_text_draw(canvas, pages->title, (LwTextStyle){LW_TEXT_SMALL}, box, color);
}

void lw_pages_draw(const LwPages *pages, int index, cairo_t *cr)
{
    const Page *page = &g_array_index(pages->pages, Page, index);
    LwBox body = lw_pages_get_body(pages);
    cairo_save(cr);
    cairo_translate(cr, SIDE_MARGIN_POINTS, END_MARGIN_POINTS);
    cairo_scale(cr, pages->scale, pages->scale);
    cairo_translate(cr, 0, BAND_HEIGHT + BAND_GAP);

    LwCanvas canvas = lw_canvas_begin(cr, lw_theme_get(LW_THEME_PRINT));
    draw_header(pages, page, &canvas, body.width);
    for (guint i = 0; i < page->blocks->len; i++) {
        const Block *block = &g_array_index(page->blocks, Block, i);
        lw_chart_draw(block->chart, &canvas, block->box);
    }
    draw_footer(pages, index, &canvas, body);
    lw_canvas_end(&canvas);
    cairo_restore(cr);
}

static cairo_status_t append_bytes(void *bytes, const unsigned char *data, unsigned int length)
{
    g_byte_array_append(bytes, data, length);
    return CAIRO_STATUS_SUCCESS;
}

static cairo_status_t draw_all(const LwPages *pages, cairo_surface_t *surface)
{
    cairo_t *cr = cairo_create(surface);
    const char *section = NULL;
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, pages->title);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, "Lotwright");
    for (int i = 0; i < lw_pages_count(pages); i++) {
        const Page *page = &g_array_index(pages->pages, Page, i);
        lw_pages_draw(pages, i, cr);
        if (page->section != section) {
            g_autofree char *link = g_strdup_printf("page=%d", i + 1);
            cairo_pdf_surface_add_outline(surface, CAIRO_PDF_OUTLINE_ROOT, page->section, link, 0);
            section = page->section;
        }
        cairo_show_page(cr);
    }
    cairo_status_t status = cairo_status(cr);
    cairo_destroy(cr);
    cairo_surface_finish(surface);
    return status != CAIRO_STATUS_SUCCESS ? status : cairo_surface_status(surface);
}

gboolean lw_pages_write_pdf(const LwPages *pages, const char *path, GError **error)
{
    GByteArray *pdf = g_byte_array_new();
    cairo_surface_t *surface = cairo_pdf_surface_create_for_stream(
        append_bytes, pdf, pages->paper.width, pages->paper.height);
    cairo_status_t status = draw_all(pages, surface);
    cairo_surface_destroy(surface);

    g_autoptr(GBytes) bytes = g_byte_array_free_to_bytes(pdf);
    if (status != CAIRO_STATUS_SUCCESS)
        return lw_fail(error, LW_ERROR_FAILED, _("The pages cannot be drawn: %s"),
                       cairo_status_to_string(status));
    return lw_file_write(path, bytes, error);
}
