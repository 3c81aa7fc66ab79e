#include "charts/bars.h"

#include <glib/gi18n.h>
#include <math.h>

#define MOST_BINS 24

LwChart *lw_histogram_new(const char *title, const double *values, int n_values, LwMeasure unit,
                          const char *count_name)
{
    double low = INFINITY, high = -INFINITY;

    for (int i = 0; i < n_values; i++) {
        if (!isfinite(values[i]))
            continue;
        low = fmin(low, values[i]);
        high = fmax(high, values[i]);
    }

    LwAxis range = lw_axis_fit(low, high, low < high ? MOST_BINS : 1, unit);
    int n_bins = (int)round((range.max - range.min) / range.step);
    LwChart *chart = lw_bars_new(title, n_bins, LW_BARS_IN_ORDER, (LwMeasure){count_name});
    double *counts = lw_bars_add_series(chart, NULL, LW_MARK_BAR, LW_INK_BLUE);

    ((LwBars *)chart)->category_name = lw_chart_keep(chart, unit.name);
    for (int bin = 0; bin < n_bins; bin++) {
        double start = range.min + bin * range.step;
        g_autofree char *from = lw_measure_format(
            (LwMeasure){.decimals = unit.decimals, .percent = unit.percent}, start);
        g_autofree char *to = lw_measure_format(unit, start + range.step);

        lw_bars_set_category(chart, bin, from)->heading =
            lw_chart_take(chart, g_strdup_printf(C_("range", "%s to %s"), from, to));
    }
    for (int i = 0; i < n_values; i++)
        if (isfinite(values[i]))
            counts[CLAMP((int)((values[i] - range.min) / range.step + 1e-9), 0, n_bins - 1)]++;
    return chart;
}
