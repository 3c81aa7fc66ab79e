#include "charts/text.h"

#include <math.h>

/* Hinting makes a text a little wider on some surfaces than on the one that measured it. */
#define WIDTH_SLACK 1.03

static const char *font_family = "Sans";
static GPrivate measuring_layout = G_PRIVATE_INIT(g_object_unref);

void lw_text_set_family(const char *family)
{
    g_atomic_pointer_set(&font_family, g_intern_string(family));
}

static PangoLayout *get_measuring_layout(void)
{
    PangoLayout *layout = g_private_get(&measuring_layout);

    if (layout == NULL) {
        PangoContext *context = pango_font_map_create_context(pango_cairo_font_map_get_default());

        layout = pango_layout_new(context);
        g_object_unref(context);
        g_private_set(&measuring_layout, layout);
    }
    return layout;
}

static double get_size(LwTextStyle style)
{
    return style.size > 0 ? style.size : LW_TEXT_NORMAL;
}

/* A `width` below 0 sets no limit. */
static void lay_out(PangoLayout *layout, const char *text, LwTextStyle style, double width,
                    gboolean wrap)
{
    PangoFontDescription *font = pango_font_description_new();

    pango_font_description_set_family_static(font, g_atomic_pointer_get(&font_family));
    pango_font_description_set_absolute_size(font, get_size(style) * PANGO_SCALE);
    pango_font_description_set_weight(font, style.bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
    pango_layout_set_font_description(layout, font);
    pango_font_description_free(font);

    pango_layout_set_auto_dir(layout, FALSE);
    pango_layout_set_single_paragraph_mode(layout, !wrap);
    pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
    pango_layout_set_ellipsize(layout, wrap ? PANGO_ELLIPSIZE_NONE : PANGO_ELLIPSIZE_END);
    pango_layout_set_alignment(layout, style.align);
    pango_layout_set_width(layout, width < 0 ? -1 : pango_units_from_double(width));
    pango_layout_set_text(layout, text, -1);
}

double lw_text_get_width(const char *text, LwTextStyle style)
{
    PangoLayout *layout = get_measuring_layout();
    int width;

    if (text == NULL)
        return 0;
    lay_out(layout, text, style, -1, FALSE);
    pango_layout_get_pixel_size(layout, &width, NULL);
    return ceil(width * WIDTH_SLACK) + 2;
}

double lw_text_get_height(const char *text, LwTextStyle style, double width)
{
    PangoLayout *layout = get_measuring_layout();
    int height;

    if (text == NULL)
        return 0;
    lay_out(layout, text, style, fmax(width / WIDTH_SLACK, 1), TRUE);
    pango_layout_get_pixel_size(layout, NULL, &height);
    return height;
}

PangoLayout *lw_text_new_layout(LwCanvas *canvas, const char *text, LwTextStyle style)
{
    PangoLayout *layout = pango_layout_new(pango_layout_get_context(canvas->layout));

    lay_out(layout, text, style, -1, FALSE);
    return layout;
}

static void show(LwCanvas *canvas, double x, double y, LwColor color)
{
    lw_color_apply(color, canvas->cr);
    cairo_move_to(canvas->cr, round(x), round(y));
    pango_cairo_show_layout(canvas->cr, canvas->layout);
    cairo_new_path(canvas->cr);
}

void lw_text_draw(LwCanvas *canvas, const char *text, LwTextStyle style, LwBox box, LwColor color)
{
    int width, height;

    if (text == NULL || canvas->probe != NULL || box.width < get_size(style) / 2)
        return;
    lay_out(canvas->layout, text, style, box.width, FALSE);
    pango_layout_get_pixel_size(canvas->layout, &width, &height);
    if (width > box.width + 1 ||
        (pango_layout_is_ellipsized(canvas->layout) && box.width < 2 * get_size(style)))
        return;
    show(canvas, box.x, box.y + (box.height - height) / 2, color);
}

void lw_text_draw_wrapped(LwCanvas *canvas, const char *text, LwTextStyle style, LwBox box,
                          LwColor color)
{
    if (text == NULL || canvas->probe != NULL)
        return;
    lay_out(canvas->layout, text, style, fmax(box.width, 1), TRUE);
    show(canvas, box.x, box.y, color);
}
