/* What charts draw on. Lengths are pixels at 96 to the inch: scale the Cairo context for slides and
 * paper. A canvas can also probe instead of paint, so hit tests use the geometry of the drawing. */
#pragma once

#include "charts/theme.h"

#include <pango/pangocairo.h>

typedef struct {
    double x;
    double y;
    double width;
    double height;
} LwBox;

static inline gboolean lw_box_contains(LwBox box, double x, double y)
{
    return x >= box.x && x < box.x + box.width && y >= box.y && y < box.y + box.height;
}

typedef enum {
    LW_TARGET_NONE,
    LW_TARGET_TYPE,
    LW_TARGET_MACHINE,
    LW_TARGET_MOLD,
    LW_TARGET_PRODUCT,
    LW_TARGET_OTHER, /* the chart's maker gives `index` its meaning */
} LwTargetKind;

/* Where a click leads. */
typedef struct {
    LwTargetKind kind;
    int index;
    int day; /* -1 for the whole horizon */
} LwTarget;

/* A part of a chart that answers the pointer. */
typedef struct {
    LwBox box;
    char *tooltip; /* plain text whose first line is its heading */
    LwTarget target;
} LwSpot;

void lw_spot_clear(LwSpot *spot);

/* Looks for the spot at a point or, given a direction, for the nearest one that way. */
typedef struct {
    double x;
    double y;
    int dx;
    int dy;
    double distance; /* of the best spot so far; start with INFINITY */
    LwSpot spot;
} LwProbe;

typedef struct {
    cairo_t *cr;
    const LwTheme *theme;
    PangoLayout *layout;
    LwBox visible;  /* what lies outside need not be drawn */
    LwProbe *probe; /* NULL when painting */
} LwCanvas;

/* The canvas borrows `cr`, whose transformation and clip should be set by now. */
LwCanvas lw_canvas_begin(cairo_t *cr, const LwTheme *theme);
void lw_canvas_end(LwCanvas *canvas);

/* Whether anything between these heights can be seen. */
gboolean lw_canvas_shows(const LwCanvas *canvas, double y, double height);

/* Declares a spot. Returns it, for the caller to give it a tooltip and a target, only if a probe
 * wants it. Where spots overlap, the last wins. */
LwSpot *lw_canvas_offer_spot(LwCanvas *canvas, LwBox box);

LwColor lw_canvas_get_color(const LwCanvas *canvas, LwInk ink);
/* Edges snap to whole pixels on images. */
void lw_canvas_fill(LwCanvas *canvas, LwBox box, LwColor color);
void lw_canvas_fill_rounded(LwCanvas *canvas, LwBox box, double radius, LwColor color);
/* Diagonal lines over the box. */
void lw_canvas_hatch(LwCanvas *canvas, LwBox box, LwColor color);

typedef enum {
    LW_MARK_BAR,
    LW_MARK_HATCHED_BAR,
    LW_MARK_LINE,
    LW_MARK_DASHED_LINE,
    LW_MARK_DIAMOND,
    LW_MARK_ARROW_UP, /* these two stand for a diamond that is off the scale */
    LW_MARK_ARROW_RIGHT,
} LwMark;

static inline gboolean lw_mark_is_bar(LwMark mark)
{
    return mark == LW_MARK_BAR || mark == LW_MARK_HATCHED_BAR;
}

/* A bar fills the box, a line crosses it, and a diamond or an arrow sits at its centre. */
void lw_canvas_draw_mark(LwCanvas *canvas, LwBox box, LwMark mark, LwColor color);
/* Strokes the context's path as a line or a dashed line. */
void lw_canvas_stroke(LwCanvas *canvas, LwMark mark, LwColor color);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LwCanvas, lw_canvas_end)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LwSpot, lw_spot_clear)
