/* Shows a comparison on three tabs: its figures, the data that differ, and the lots that do. */
#pragma once

#include "advice/comparison.h"

#include <gtk/gtk.h>

#define LW_TYPE_COMPARISON_VIEW (lw_comparison_view_get_type())
G_DECLARE_FINAL_TYPE(LwComparisonView, lw_comparison_view, LW, COMPARISON_VIEW, GtkBox)

void lw_comparison_view_take(LwComparisonView *self, LwComparison *comparison);
