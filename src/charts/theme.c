#include "charts/theme.h"

#include <math.h>

/* Black and white text contrast equally with a ground of about this luminance. */
#define MIDDLE_LUMINANCE 0.2

static const LwTheme themes[] = {
    {LW_THEME_LIGHT,
     {0x1b6aae, 0xeea02b, 0x12926f, 0x86c5ee, 0x8f4589, 0xf2dc6b, 0xc93f16, 0x8a9099, 0xd9dee5,
      0x10335c, 0x24282e, 0x626973, 0xe4e7eb, 0xf3f4f6, 0xffffff}},
    {LW_THEME_DARK,
     {0x3d8bd4, 0xf5b34d, 0x2fae89, 0xa5d5f5, 0xa962a3, 0xf5e58f, 0xf06c43, 0x8d939c, 0x6a7079,
      0x28568f, 0xf2f3f5, 0xb0b5bd, 0x484a4e, 0x3d3e41, 0x353535}},
    {LW_THEME_PRINT,
     {0x1b6aae, 0xeea02b, 0x12926f, 0x86c5ee, 0x8f4589, 0xf2dc6b, 0xc93f16, 0x8a9099, 0xd9dee5,
      0x10335c, 0x000000, 0x50565e, 0xd8dbe0, 0xf1f2f4, 0xffffff}},
};

static const guint32 item_colors[] = {0x77aadd, 0xeedd88, 0x44bb99, 0xffaabb, 0x99ddff, 0xbbcc33,
                                      0xc3a6e0, 0xf5b98a, 0xa8dfc0, 0xd2b48c, 0xb4c3f5};

static LwColor unpack(guint32 rgb)
{
    return (LwColor){(rgb >> 16) / 255.0, (rgb >> 8 & 0xff) / 255.0, (rgb & 0xff) / 255.0};
}

const LwTheme *lw_theme_get(LwThemeKind kind)
{
    return &themes[kind];
}

LwColor lw_theme_get_color(const LwTheme *theme, LwInk ink)
{
    return unpack(theme->inks[ink]);
}

LwColor lw_theme_get_item_color(const LwTheme *theme, int index)
{
    LwColor color = unpack(item_colors[(guint)index % G_N_ELEMENTS(item_colors)]);

    if (theme->kind == LW_THEME_DARK)
        return lw_color_mix(color, lw_theme_get_color(theme, LW_INK_PAPER), 0.12);
    return color;
}

LwColor lw_theme_get_heat(const LwTheme *theme, double fraction)
{
    static const guint32 light[] = {0xf1f6fb, 0xcfe3f4, 0x93c2e6, 0x4189c7, 0x0d3f78};
    static const guint32 dark[] = {0x393e46, 0x34506e, 0x33699f, 0x5aa2de, 0xc4e4fb};
    const guint32 *stops = theme->kind == LW_THEME_DARK ? dark : light;
    int last = G_N_ELEMENTS(light) - 1;
    double position = fmin(fmax(fraction, 0), 1) * last;
    int stop = MIN((int)position, last - 1);

    return lw_color_mix(unpack(stops[stop]), unpack(stops[stop + 1]), position - stop);
}

LwColor lw_color_mix(LwColor from, LwColor to, double fraction)
{
    return (LwColor){from.red + (to.red - from.red) * fraction,
                     from.green + (to.green - from.green) * fraction,
                     from.blue + (to.blue - from.blue) * fraction};
}

static double linearize(double channel)
{
    return channel <= 0.04045 ? channel / 12.92 : pow((channel + 0.055) / 1.055, 2.4);
}

double lw_color_get_luminance(LwColor color)
{
    return 0.2126 * linearize(color.red) + 0.7152 * linearize(color.green) +
           0.0722 * linearize(color.blue);
}

LwColor lw_color_get_text_on(LwColor ground)
{
    return unpack(lw_color_get_luminance(ground) > MIDDLE_LUMINANCE ? 0x14171b : 0xffffff);
}

void lw_color_apply(LwColor color, cairo_t *cr)
{
    cairo_set_source_rgb(cr, color.red, color.green, color.blue);
}
