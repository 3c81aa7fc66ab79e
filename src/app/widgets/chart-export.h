/* Charts out of the window, in the print theme, with a toast or an error for the user. Sizes are
 * those of charts/image.h. */
#pragma once

#include "charts/chart.h"

#include <gtk/gtk.h>

void lw_widget_copy_chart(GtkWidget *widget, const LwChart *chart, double width, double height);
/* Asks for a PNG or SVG file. `extension`, "png" or "svg", is the kind that is suggested. */
void lw_widget_save_chart(GtkWidget *widget, LwChart *chart, double width, double height,
                          const char *extension);
