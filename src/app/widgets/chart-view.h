/* Shows any chart, in the desktop's light or dark style, with tooltips and a menu to copy or save
 * it. Arrow keys move over its spots and Enter follows one. In a scrolled window it draws only what
 * is in view, so the chart may be of any height.
 *
 * Signal: "activated" (const LwTarget *), when a spot that has a target is clicked. */
#pragma once

#include "charts/chart.h"

#include <gtk/gtk.h>

#define LW_TYPE_CHART_VIEW (lw_chart_view_get_type())
G_DECLARE_FINAL_TYPE(LwChartView, lw_chart_view, LW, CHART_VIEW, GtkWidget)

/* Without a ground of its own. In a template, the class "card" gives it one, with padding. */
GtkWidget *lw_chart_view_new(void);
GtkWidget *lw_chart_view_new_card(void);

/* Takes `chart`, which may be NULL. Its title, if any, becomes the accessible label. */
void lw_chart_view_take_chart(LwChartView *self, LwChart *chart);
LwChart *lw_chart_view_get_chart(LwChartView *self);

/* Asks for no height of its own, and fits the chart into what it is given. */
void lw_chart_view_set_squeezed(LwChartView *self, gboolean squeezed);
/* Makes it a slide: squeezed, not to be clicked, and magnified as far as that size still fits. */
void lw_chart_view_magnify(LwChartView *self, double width, double height);

/* For other widgets that draw with Cairo: the theme to use now. This also gives the charts the
 * widget's font. Redraw on the style manager's "notify::dark". */
const LwTheme *lw_widget_get_chart_theme(GtkWidget *widget);
/* Shows plain text with its first line in bold. */
void lw_tooltip_set_spot_text(GtkTooltip *tooltip, const char *text);
