/* Bars over categories, from plain numbers: stacked or grouped, upright or lying, with lines and
 * diamonds over them. Lying bars can be split over pages. */
#pragma once

#include "charts/axis.h"
#include "charts/chart.h"

typedef enum {
    LW_BARS_STACKED = 0,
    LW_BARS_GROUPED = 1 << 0,
    LW_BARS_HORIZONTAL = 1 << 1,
    LW_BARS_IN_ORDER = 1 << 2, /* the categories are days or the like: see LwRuler */
    LW_BARS_TOTALS = 1 << 3,   /* writes each bar's value at its end, where there is room */
} LwBarsFlags;

/* Its texts must last as long as the chart: see lw_chart_keep(). */
typedef struct {
    const char *label;
    const char *heading; /* of the tooltip; NULL for the label */
    const char *note;    /* ends the tooltip; may be NULL */
    const char *figure;  /* at the bar's end, in place of its total; may be NULL */
    LwTarget target;
    gboolean shaded;  /* such as a closed day */
    gboolean has_ink; /* its bars take `ink` in place of their series' */
    LwInk ink;
} LwCategory;

typedef struct {
    const char *label;
    LwMark mark;
    LwInk ink;
    double *values; /* [category]; NAN leaves a gap */
} LwSeries;

typedef struct {
    LwChart chart;
    LwBarsFlags flags;
    LwMeasure unit;
    LwCategory *categories;
    int n_categories;
    GArray *series; /* of LwSeries */
    double reach;   /* the axis goes at least this far, to share a scale with other charts */
    double ceiling; /* above 0, diamonds past it become arrows and do not stretch the axis */
    double height;  /* that upright bars prefer; 0 for the usual */
    const char *category_name; /* below the labels of upright bars; may be NULL */
} LwBars;

/* Returns an LwBars. */
LwChart *lw_bars_new(const char *title, int n_categories, LwBarsFlags flags, LwMeasure unit);
/* Copies the label, and returns the category for the rest. */
LwCategory *lw_bars_set_category(LwChart *chart, int index, const char *label);
/* Returns its values, all 0, to be filled in. A series with a label joins the legend. */
double *lw_bars_add_series(LwChart *chart, const char *label, LwMark mark, LwInk ink);

/* The values of the series with that label, or NULL. */
const double *lw_bars_find_values(const LwChart *chart, const char *label);
/* The least and the most that the axis must hold. */
void lw_bars_get_range(const LwChart *chart, double *low, double *high);

/* How many of the values fall in each of some round ranges. `count_name` names them: "Runs". */
LwChart *lw_histogram_new(const char *title, const double *values, int n_values, LwMeasure unit,
                          const char *count_name);
