/* A chart as a picture, with a margin and on the theme's paper. `width` is the chart's own, and a
 * `height` of 0 takes the one that it prefers. */
#pragma once

#include "charts/chart.h"

#define LW_IMAGE_WIDTH 1000.0

/* Two pixels to the unit, or fewer where the picture would be too large. */
GBytes *lw_chart_dup_png(const LwChart *chart, const LwTheme *theme, double width, double height,
                         GError **error);
GBytes *lw_chart_dup_svg(const LwChart *chart, const LwTheme *theme, double width, double height,
                         GError **error);

/* Writes SVG if the path ends in .svg, and else PNG, in the print theme. */
gboolean lw_chart_save(const LwChart *chart, const char *path, double width, double height,
                       GError **error);
