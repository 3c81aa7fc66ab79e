/* A row of marks with their meanings, wrapped to a width. */
#pragma once

#include "charts/canvas.h"

typedef struct {
    const char *label;
    LwMark mark;
    LwInk ink;
} LwLegendEntry;

double lw_legend_get_height(const LwLegendEntry *entries, int n_entries, double width);
/* From the top left of `box`. */
void lw_legend_draw(const LwLegendEntry *entries, int n_entries, LwCanvas *canvas, LwBox box);
