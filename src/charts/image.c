#include "charts/image.h"

#include "io/file.h"
#include "model/error.h"

#include <cairo-svg.h>
#include <glib/gi18n.h>
#include <math.h>

#define MARGIN 16.0
#define PNG_SCALE 2.0
#define MAX_PNG_SIDE 32000.0
#define MAX_PNG_PIXELS 40e6

static LwBox place(const LwChart *chart, double width, double height)
{
    return (LwBox){MARGIN, MARGIN, width, height > 0 ? height : lw_chart_get_height(chart, width)};
}

static cairo_status_t append(void *bytes, const unsigned char *data, unsigned int length)
{
    g_byte_array_append(bytes, data, length);
    return CAIRO_STATUS_SUCCESS;
}

static cairo_status_t paint(const LwChart *chart, const LwTheme *theme, LwBox box, double scale,
                            cairo_surface_t *surface)
{
    cairo_t *cr = cairo_create(surface);

    cairo_scale(cr, scale, scale);
    lw_color_apply(lw_theme_get_color(theme, LW_INK_PAPER), cr);
    cairo_paint(cr);

    LwCanvas canvas = lw_canvas_begin(cr, theme);
    lw_chart_draw(chart, &canvas, box);
    lw_canvas_end(&canvas);

    cairo_status_t status = cairo_status(cr);
    cairo_destroy(cr);
    return status;
}

static GBytes *finish(cairo_surface_t *surface, cairo_status_t status, GByteArray *bytes,
                      GError **error)
{
    cairo_surface_destroy(surface);
    if (status == CAIRO_STATUS_SUCCESS)
        return g_byte_array_free_to_bytes(bytes);
    g_byte_array_unref(bytes);
    lw_fail(error, LW_ERROR_FAILED, _("The chart cannot be drawn: %s"),
            cairo_status_to_string(status));
    return NULL;
}

GBytes *lw_chart_dup_png(const LwChart *chart, const LwTheme *theme, double width, double height,
                         GError **error)
{
    LwBox box = place(chart, width, height);
    double full_width = box.width + 2 * MARGIN;
    double full_height = box.height + 2 * MARGIN;
    double scale = fmin(fmin(PNG_SCALE, MAX_PNG_SIDE / fmax(full_width, full_height)),
                        sqrt(MAX_PNG_PIXELS / (full_width * full_height)));
    cairo_surface_t *surface = cairo_image_surface_create(
        CAIRO_FORMAT_RGB24, (int)ceil(full_width * scale), (int)ceil(full_height * scale));
    GByteArray *bytes = g_byte_array_new();
    cairo_status_t status = paint(chart, theme, box, scale, surface);

    if (status == CAIRO_STATUS_SUCCESS)
        status = cairo_surface_write_to_png_stream(surface, append, bytes);
    return finish(surface, status, bytes, error);
}

GBytes *lw_chart_dup_svg(const LwChart *chart, const LwTheme *theme, double width, double height,
                         GError **error)
{
    LwBox box = place(chart, width, height);
    GByteArray *bytes = g_byte_array_new();
    cairo_surface_t *surface = cairo_svg_surface_create_for_stream(
        append, bytes, box.width + 2 * MARGIN, box.height + 2 * MARGIN);
    cairo_status_t status = paint(chart, theme, box, 1, surface);

    cairo_surface_finish(surface);
    if (status == CAIRO_STATUS_SUCCESS)
        status = cairo_surface_status(surface);
    return finish(surface, status, bytes, error);
}

gboolean lw_chart_save(const LwChart *chart, const char *path, double width, double height,
                       GError **error)
{
    const LwTheme *theme = lw_theme_get(LW_THEME_PRINT);
    g_autoptr(GBytes) bytes = lw_file_has_extension(path, ".svg")
                                  ? lw_chart_dup_svg(chart, theme, width, height, error)
                                  : lw_chart_dup_png(chart, theme, width, height, error);

    return bytes != NULL && lw_file_write(path, bytes, error);
}
