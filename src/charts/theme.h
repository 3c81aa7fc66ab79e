/* The one palette of all charts. Its hues follow Okabe and Ito's and Paul Tol's schemes for
 * colour-blind readers; inks that meet in a chart differ in lightness too, for greyscale. */
#pragma once

#include <cairo.h>
#include <glib.h>

typedef struct {
    double red;
    double green;
    double blue;
} LwColor;

/* Charts hold inks, and a theme turns them into colours when they are drawn. */
typedef enum {
    LW_INK_BLUE, /* the first LW_N_SERIES_INKS suit series in this order */
    LW_INK_ORANGE,
    LW_INK_GREEN,
    LW_INK_SKY,
    LW_INK_PURPLE,
    LW_INK_YELLOW,
    LW_INK_RED,
    LW_INK_GREY,
    LW_INK_PALE,
    LW_INK_NAVY,
    LW_INK_TEXT,
    LW_INK_DIM, /* secondary text */
    LW_INK_GRID,
    LW_INK_BAND, /* a faint ground: closed days, every other row */
    LW_INK_PAPER,
    LW_N_INKS,

    LW_N_SERIES_INKS = LW_INK_PALE,
    LW_INK_PRODUCTION = LW_INK_BLUE,
    LW_INK_SETUP = LW_INK_ORANGE,
    LW_INK_IDLE = LW_INK_PALE,
    LW_INK_OVERTIME = LW_INK_PURPLE,
    LW_INK_LATE = LW_INK_RED,
} LwInk;

typedef enum {
    LW_THEME_LIGHT,
    LW_THEME_DARK,
    LW_THEME_PRINT,
} LwThemeKind;

typedef struct {
    LwThemeKind kind;
    guint32 inks[LW_N_INKS]; /* 0xRRGGBB */
} LwTheme;

const LwTheme *lw_theme_get(LwThemeKind kind);
LwColor lw_theme_get_color(const LwTheme *theme, LwInk ink);
/* A soft colour for the mold or product of that index. Colours repeat, so label what they fill. */
LwColor lw_theme_get_item_color(const LwTheme *theme, int index);
/* From faint at 0 to strong at 1, steadily in lightness. */
LwColor lw_theme_get_heat(const LwTheme *theme, double fraction);

/* `from` at 0 and `to` at 1. */
LwColor lw_color_mix(LwColor from, LwColor to, double fraction);
/* The relative luminance of WCAG 2. */
double lw_color_get_luminance(LwColor color);
/* Near black or white, whichever reads better on `ground`. */
LwColor lw_color_get_text_on(LwColor ground);
void lw_color_apply(LwColor color, cairo_t *cr);
