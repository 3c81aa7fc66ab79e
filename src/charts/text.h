/* Plain text on a canvas. Nothing here reads markup. */
#pragma once

#include "charts/canvas.h"

#define LW_TEXT_SMALL 11.0
#define LW_TEXT_NORMAL 12.0
#define LW_TEXT_TITLE 15.0

typedef struct {
    double size; /* 0 for LW_TEXT_NORMAL */
    gboolean bold;
    PangoAlignment align;
} LwTextStyle;

/* The font family of all charts from now on, so that they can match the desktop. */
void lw_text_set_family(const char *family);

/* A width in which the line is drawn whole. NULL takes none. */
double lw_text_get_width(const char *text, LwTextStyle style);
/* The height of the text wrapped to `width`. NULL takes none. */
double lw_text_get_height(const char *text, LwTextStyle style, double width);

/* One line of any length, for a caller that draws it often. Unref it. */
PangoLayout *lw_text_new_layout(LwCanvas *canvas, const char *text, LwTextStyle style);

/* One line, centred in the height of `box` and cut with an ellipsis to its width. Draws nothing
 * for NULL, or where little more than the ellipsis would fit. */
void lw_text_draw(LwCanvas *canvas, const char *text, LwTextStyle style, LwBox box, LwColor color);
/* Wrapped to the width of `box`, from its top down. */
void lw_text_draw_wrapped(LwCanvas *canvas, const char *text, LwTextStyle style, LwBox box,
                          LwColor color);
