/* The adjustments of a widget that implements GtkScrollable. */
#pragma once

#include <gtk/gtk.h>

/* Keeps `adjustment` in `slot`, or a new one for NULL. `on_scrolled` is called with `owner`. */
void lw_adjustment_replace(GtkAdjustment **slot, GtkAdjustment *adjustment, GCallback on_scrolled,
                           gpointer owner);
void lw_adjustment_drop(GtkAdjustment **slot, gpointer owner);
