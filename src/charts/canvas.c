#include "charts/canvas.h"

#include <math.h>

#define HATCH_PITCH 6.0
#define LINE_WIDTH 1.75
#define DIAMOND_RADIUS 5.0
/* Moving by keyboard prefers a spot straight ahead to a nearer one aside. */
#define SIDESTEP_WEIGHT 4.0

void lw_spot_clear(LwSpot *spot)
{
    g_free(spot->tooltip);
    *spot = (LwSpot){0};
}

static gboolean is_unscaled_image(cairo_t *cr)
{
    cairo_surface_type_t type = cairo_surface_get_type(cairo_get_target(cr));
    cairo_matrix_t matrix;

    cairo_get_matrix(cr, &matrix);
    return matrix.xx == 1 &&
           (type == CAIRO_SURFACE_TYPE_IMAGE || type == CAIRO_SURFACE_TYPE_RECORDING);
}

LwCanvas lw_canvas_begin(cairo_t *cr, const LwTheme *theme)
{
    LwCanvas canvas = {.cr = cr, .theme = theme, .layout = pango_cairo_create_layout(cr)};
    double right, bottom;

    pango_context_set_round_glyph_positions(pango_layout_get_context(canvas.layout),
                                            is_unscaled_image(cr));
    cairo_clip_extents(cr, &canvas.visible.x, &canvas.visible.y, &right, &bottom);
    canvas.visible.width = right - canvas.visible.x;
    canvas.visible.height = bottom - canvas.visible.y;
    return canvas;
}

void lw_canvas_end(LwCanvas *canvas)
{
    g_clear_object(&canvas->layout);
}

gboolean lw_canvas_shows(const LwCanvas *canvas, double y, double height)
{
    return y + height >= canvas->visible.y && y <= canvas->visible.y + canvas->visible.height;
}

static double get_probe_distance(const LwProbe *probe, LwBox box)
{
    if (probe->dx == 0 && probe->dy == 0)
        return lw_box_contains(box, probe->x, probe->y) ? 0 : INFINITY;

    double x = box.x + box.width / 2 - probe->x;
    double y = box.y + box.height / 2 - probe->y;
    double ahead = x * probe->dx + y * probe->dy;
    double aside = fabs(x * probe->dy) + fabs(y * probe->dx);

    return ahead > 0.25 ? ahead + SIDESTEP_WEIGHT * aside : INFINITY;
}

LwSpot *lw_canvas_offer_spot(LwCanvas *canvas, LwBox box)
{
    LwProbe *probe = canvas->probe;
    double distance = probe != NULL ? get_probe_distance(probe, box) : INFINITY;

    if (probe == NULL || isinf(distance) || distance > probe->distance)
        return NULL;
    lw_spot_clear(&probe->spot);
    probe->distance = distance;
    probe->spot.box = box;
    return &probe->spot;
}

LwColor lw_canvas_get_color(const LwCanvas *canvas, LwInk ink)
{
    return lw_theme_get_color(canvas->theme, ink);
}

static LwBox snap(const LwCanvas *canvas, LwBox box)
{
    if (!is_unscaled_image(canvas->cr) || box.width < 1 || box.height < 1)
        return box;
    return (LwBox){round(box.x), round(box.y), round(box.x + box.width) - round(box.x),
                   round(box.y + box.height) - round(box.y)};
}

static gboolean paints(const LwCanvas *canvas, LwBox box)
{
    return canvas->probe == NULL && box.width > 0 && box.height > 0;
}

void lw_canvas_fill(LwCanvas *canvas, LwBox box, LwColor color)
{
    if (!paints(canvas, box))
        return;
    box = snap(canvas, box);
    lw_color_apply(color, canvas->cr);
    cairo_rectangle(canvas->cr, box.x, box.y, box.width, box.height);
    cairo_fill(canvas->cr);
}

void lw_canvas_fill_rounded(LwCanvas *canvas, LwBox box, double radius, LwColor color)
{
    cairo_t *cr = canvas->cr;

    if (!paints(canvas, box))
        return;
    box = snap(canvas, box);
    radius = fmin(radius, fmin(box.width, box.height) / 2);
    cairo_new_path(cr);
    cairo_arc(cr, box.x + box.width - radius, box.y + radius, radius, -G_PI_2, 0);
    cairo_arc(cr, box.x + box.width - radius, box.y + box.height - radius, radius, 0, G_PI_2);
    cairo_arc(cr, box.x + radius, box.y + box.height - radius, radius, G_PI_2, G_PI);
    cairo_arc(cr, box.x + radius, box.y + radius, radius, G_PI, 3 * G_PI_2);
    lw_color_apply(color, cr);
    cairo_fill(cr);
}

void lw_canvas_hatch(LwCanvas *canvas, LwBox box, LwColor color)
{
    cairo_t *cr = canvas->cr;

    if (!paints(canvas, box))
        return;
    box = snap(canvas, box);
    cairo_save(cr);
    cairo_rectangle(cr, box.x, box.y, box.width, box.height);
    cairo_clip(cr);
    /* Lines keep x + y a multiple of the pitch, so that they join across neighbouring boxes. */
    double first = floor((box.x + box.y) / HATCH_PITCH) * HATCH_PITCH - box.y;
    int lines = (int)ceil((box.width + box.height) / HATCH_PITCH) + 1;
    for (int i = 0; i <= lines; i++) {
        cairo_move_to(cr, first + i * HATCH_PITCH + 1, box.y - 1);
        cairo_rel_line_to(cr, -box.height - 2, box.height + 2);
    }
    lw_color_apply(color, cr);
    cairo_set_line_width(cr, 1);
    cairo_stroke(cr);
    cairo_restore(cr);
}

void lw_canvas_stroke(LwCanvas *canvas, LwMark mark, LwColor color)
{
    static const double dashes[] = {5, 3};
    cairo_t *cr = canvas->cr;

    if (canvas->probe != NULL) {
        cairo_new_path(cr);
        return;
    }
    cairo_save(cr);
    lw_color_apply(color, cr);
    cairo_set_line_width(cr, LINE_WIDTH);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    if (mark == LW_MARK_DASHED_LINE)
        cairo_set_dash(cr, dashes, G_N_ELEMENTS(dashes), 0);
    cairo_stroke(cr);
    cairo_restore(cr);
}

/* An arrow is a diamond without the corner behind it. */
static void fill_pointer(LwCanvas *canvas, LwMark mark, double x, double y, double radius,
                         LwColor color)
{
    cairo_move_to(canvas->cr, x, y - radius);
    cairo_line_to(canvas->cr, x + radius, y);
    if (mark != LW_MARK_ARROW_UP)
        cairo_line_to(canvas->cr, x, y + radius);
    if (mark != LW_MARK_ARROW_RIGHT)
        cairo_line_to(canvas->cr, x - radius, y);
    lw_color_apply(color, canvas->cr);
    cairo_fill(canvas->cr);
}

void lw_canvas_draw_mark(LwCanvas *canvas, LwBox box, LwMark mark, LwColor color)
{
    LwColor paper = lw_canvas_get_color(canvas, LW_INK_PAPER);
    double x = box.x + box.width / 2;
    double y = box.y + box.height / 2;

    if (canvas->probe != NULL)
        return;
    if (lw_mark_is_bar(mark)) {
        lw_canvas_fill(canvas, box, color);
        if (mark == LW_MARK_HATCHED_BAR)
            lw_canvas_hatch(canvas, box, lw_color_mix(color, paper, 0.7));
    } else if (mark == LW_MARK_LINE || mark == LW_MARK_DASHED_LINE) {
        cairo_move_to(canvas->cr, box.x, y);
        cairo_rel_line_to(canvas->cr, box.width, 0);
        lw_canvas_stroke(canvas, mark, color);
    } else {
        double radius = CLAMP(box.width / 4, 2.5, DIAMOND_RADIUS);

        fill_pointer(canvas, mark, x, y, radius * 1.35, paper);
        fill_pointer(canvas, mark, x, y, mark == LW_MARK_DIAMOND ? radius : radius * 1.3, color);
    }
}
