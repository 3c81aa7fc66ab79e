#include "charts/plan/stock-charts.h"

#include "analysis/lateness.h"
#include "charts/panels.h"
#include "charts/plan/days.h"
#include "model/format.h"

#include <glib/gi18n.h>
#include <math.h>

#define PLOT_HEIGHT 200.0

static LwChart *new_unit_bars(const char *title, const LwProblem *problem, LwBarsFlags flags)
{
    LwChart *chart = lw_day_bars_new(title, problem, flags, (LwMeasure){_("Units")}, FALSE);

    ((LwBars *)chart)->height = PLOT_HEIGHT;
    return chart;
}

static int get_end(const LwPlant *plant, int product)
{
    return product == LW_NONE ? plant->n_products : product + 1;
}

LwChart *lw_flow_chart_new(const LwEvaluation *evaluation, int product)
{
    const LwProblem *problem = evaluation->problem;
    LwChart *chart = new_unit_bars(_("Demand and production"), problem, LW_BARS_GROUPED);
    double *demand = lw_bars_add_series(chart, _("Demand"), LW_MARK_BAR, LW_INK_SKY);
    double *made = lw_bars_add_series(chart, _("Production"), LW_MARK_BAR, LW_INK_PRODUCTION);

    for (int p = MAX(product, 0); p < get_end(problem->plant, product); p++) {
        for (int day = 0; day < problem->days; day++) {
            demand[day] += problem->demand[p * problem->days + day];
            made[day] += evaluation->made[p * problem->days + day];
        }
    }
    for (int i = 0; product != LW_NONE && i < evaluation->n_lots; i++) {
        const LwTimedLot *lot = &evaluation->lots[i];

        if (lot->product == product)
            ((LwBars *)chart)->categories[lot->day].target =
                (LwTarget){LW_TARGET_MACHINE, lot->machine, lot->day};
    }
    return chart;
}

LwChart *lw_level_chart_new(const LwEvaluation *evaluation, int product)
{
    const LwProblem *problem = evaluation->problem;
    LwChart *chart = new_unit_bars(_("Stock at the end of the day"), problem, 0);
    double *stock = lw_bars_add_series(chart, _("Stock"), LW_MARK_BAR, LW_INK_GREEN);
    double *backlog = lw_bars_add_series(chart, _("Backlog"), LW_MARK_HATCHED_BAR, LW_INK_LATE);
    double safety_stock = 0;

    for (int p = MAX(product, 0); p < get_end(problem->plant, product); p++) {
        safety_stock += problem->plant->products[p].safety_stock;
        for (int day = 0; day < problem->days; day++) {
            stock[day] += fmax(evaluation->net_stock[p * problem->days + day], 0);
            backlog[day] += fmin(evaluation->net_stock[p * problem->days + day], 0);
        }
    }
    if (safety_stock > 0) {
        double *line =
            lw_bars_add_series(chart, _("Safety stock"), LW_MARK_DASHED_LINE, LW_INK_TEXT);

        for (int day = 0; day < problem->days; day++)
            line[day] = safety_stock;
    }
    return chart;
}

LwChart *lw_stock_chart_new(const LwEvaluation *evaluation, int product)
{
    const LwPlant *plant = evaluation->problem->plant;

    return lw_pair_new(product == LW_NONE ? _("All products") : lw_label(&plant->products[product]),
                       lw_flow_chart_new(evaluation, product),
                       lw_level_chart_new(evaluation, product));
}

/* A product's late orders, added up. */
typedef struct {
    int product;
    int n_orders;
    double late_units;
    double unmet_units;
} LateProduct;

static int compare_most_late_first(gconstpointer first, gconstpointer second)
{
    const LateProduct *a = first, *b = second;

    return (a->late_units < b->late_units) - (a->late_units > b->late_units);
}

static GArray *dup_late_products(const LwLateness *lateness)
{
    GArray *products = g_array_new(FALSE, TRUE, sizeof(LateProduct));

    for (int i = 0; i < lateness->n_orders; i++) {
        const LwLateOrder *order = &lateness->orders[i];

        if (i == 0 || order->product != order[-1].product)
            g_array_set_size(products, products->len + 1);

        LateProduct *item = &g_array_index(products, LateProduct, products->len - 1);

        item->product = order->product;
        item->n_orders++;
        item->late_units += order->late_units;
        item->unmet_units += order->unmet_units;
    }
    g_array_sort(products, compare_most_late_first);
    return products;
}

LwChart *lw_late_chart_new(const LwEvaluation *evaluation, int most)
{
    const LwPlant *plant = evaluation->problem->plant;
    g_autoptr(LwLateness) lateness = lw_lateness_new(evaluation);

    if (lateness->n_orders == 0)
        return lw_chart_new_message(_("Late orders"), _("No order is late"));

    g_autoptr(GArray) products = dup_late_products(lateness);
    int count = (int)products->len, shown = most > 0 ? MIN(most, count) : count;
    LwChart *chart = lw_bars_new(_("Late orders"), shown, LW_BARS_HORIZONTAL | LW_BARS_TOTALS,
                                 (LwMeasure){_("Units")});
    double *served = lw_bars_add_series(chart, _("Delivered late"), LW_MARK_BAR, LW_INK_ORANGE);
    double *unmet =
        lw_bars_add_series(chart, _("Still missing at the end"), LW_MARK_HATCHED_BAR, LW_INK_LATE);

    chart->subtitle =
        shown < count
            ? g_strdup_printf(_("The %d products with the most late units, of %d"), shown, count)
            : g_strdup_printf(
                  ngettext("%d product has late units", "%d products have late units", count),
                  count);
    for (int i = 0; i < shown; i++) {
        const LateProduct *item = &g_array_index(products, LateProduct, i);
        LwCategory *category =
            lw_bars_set_category(chart, i, lw_label(&plant->products[item->product]));

        category->target = (LwTarget){LW_TARGET_PRODUCT, item->product, LW_NONE};
        category->note = lw_chart_take(
            chart, g_strdup_printf(ngettext("%d late order", "%d late orders", item->n_orders),
                                   item->n_orders));
        served[i] = item->late_units - item->unmet_units;
        unmet[i] = item->unmet_units;
    }
    return chart;
}
