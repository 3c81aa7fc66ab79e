#include "analysis/lateness.h"

#include "model/format.h"

#include <glib/gi18n.h>
#include <math.h>

/* Stock need not be whole, so sums of it leave crumbs. */
#define CRUMB_UNITS 1e-6

/* `supply` is the stock plus all that is made up to each day. `served_before` is what older orders
 * take of it. */
static void follow_order(LwLateness *lateness, GArray *late, const LwProblem *problem,
                         const double *supply, double served_before, LwLateOrder order)
{
    if (order.quantity <= 0)
        return;
    lateness->n_due++;
    lateness->due_units += order.quantity;

    order.done_day = LW_NONE;
    for (int day = order.due_day; day < problem->days; day++) {
        double missing = fmin(served_before + order.quantity - supply[day], order.quantity);

        if (missing <= CRUMB_UNITS) {
            order.done_day = day;
            order.unmet_units = 0;
            break;
        }
        order.days_late++;
        order.late_units = fmax(order.late_units, missing);
        order.unmet_units = missing;
        order.cost += missing * problem->plant->products[order.product].backlog_cost;
    }
    if (order.days_late == 0)
        return;
    lateness->late_units += order.late_units;
    lateness->unmet_units += order.unmet_units;
    g_array_append_val(late, order);
}

LwLateness *lw_lateness_new(const LwEvaluation *evaluation)
{
    const LwProblem *problem = evaluation->problem;
    int days = problem->days;
    LwLateness *lateness = g_new0(LwLateness, 1);
    GArray *late = g_array_new(FALSE, FALSE, sizeof(LwLateOrder));
    g_autofree double *supply = g_new(double, days);

    for (int p = 0; p < problem->plant->n_products; p++) {
        const LwProduct *product = &problem->plant->products[p];
        double served = product->backlog;

        for (int day = 0; day < days; day++)
            supply[day] =
                (day > 0 ? supply[day - 1] : product->stock) + evaluation->made[p * days + day];
        follow_order(lateness, late, problem, supply, 0,
                     (LwLateOrder){p, 0, TRUE, product->backlog});
        for (int day = 0; day < days; day++) {
            double quantity = problem->demand[p * days + day];

            follow_order(lateness, late, problem, supply, served,
                         (LwLateOrder){p, day, FALSE, quantity});
            served += quantity;
        }
    }
    lateness->n_orders = (int)late->len;
    lateness->orders = (LwLateOrder *)g_array_free(late, FALSE);
    return lateness;
}

void lw_lateness_free(LwLateness *lateness)
{
    g_free(lateness->orders);
    g_free(lateness);
}

static int compare_worst_first(gconstpointer first, gconstpointer second, gpointer unused)
{
    const LwLateOrder *a = first, *b = second;

    if (a->cost != b->cost)
        return a->cost > b->cost ? -1 : 1;
    if (a->days_late != b->days_late)
        return b->days_late - a->days_late;
    return (a->late_units < b->late_units) - (a->late_units > b->late_units);
}

void lw_lateness_sort_worst_first(LwLateness *lateness)
{
    g_qsort_with_data(lateness->orders, lateness->n_orders, sizeof(LwLateOrder),
                      compare_worst_first, NULL);
}

double lw_lateness_get_on_time_share(const LwLateness *lateness)
{
    return lateness->due_units > 0 ? 1 - lateness->late_units / lateness->due_units : 1;
}

char *lw_late_order_format_due(const LwLateOrder *order, const LwPlant *plant)
{
    return order->is_opening_backlog ? g_strdup(_("Opening backlog"))
                                     : lw_format_day(plant, order->due_day);
}

char *lw_late_order_format_days(const LwLateOrder *order)
{
    return g_strdup_printf(order->done_day == LW_NONE ? "%d+" : "%d", order->days_late);
}
