#include "solver/bounds/stock.h"

#include <math.h>

#define N_QUANTITIES 7

typedef struct {
    LwStockPoint change;
    double slope;
} Step;

double lw_stock_get_unit_work(const LwPlant *plant, int product, int first_product)
{
    const LwProduct *own = &plant->products[product];
    const LwProduct *first = &plant->products[first_product];

    return (own->cycle_seconds / (1 - own->scrap)) / (first->cycle_seconds / (1 - first->scrap));
}

double lw_stock_get_most_work(const LwRemainder *remainder, LwList products)
{
    double work = 0;

    for (int i = 0; i < products.length; i++)
        work += lw_remainder_count_useful(remainder, products.items[i]) *
                lw_stock_get_unit_work(remainder->plant, products.items[i], products.items[0]);
    return fmax(work, 1);
}

static int compare_doubles(const void *a, const void *b)
{
    double left = *(const double *)a;
    double right = *(const double *)b;

    return (left > right) - (left < right);
}

static int compare_steps(gconstpointer a, gconstpointer b)
{
    return compare_doubles(&((const Step *)a)->slope, &((const Step *)b)->slope);
}

/* Adds the product's locked quantity to `base`, and the sides of its hull to `steps`. */
static void add_product(const LwRemainder *remainder, int product, int day, double unit_work,
                        double product_price, LwStockPoint *base, GArray *steps)
{
    double due = remainder->due[product * remainder->days + day];
    double safe = due + remainder->plant->products[product].safety_stock;
    double least = lw_remainder_count_locked(remainder, product, day);
    double most = lw_remainder_count_useful(remainder, product);
    double quantities[N_QUANTITIES] = {0, 1, floor(due), ceil(due), floor(safe), ceil(safe), most};
    LwStockPoint points[N_QUANTITIES];
    LwPoint priced[N_QUANTITIES];
    int hull[N_QUANTITIES];

    for (int i = 0; i < N_QUANTITIES; i++)
        quantities[i] = CLAMP(quantities[i], least, most);
    qsort(quantities, N_QUANTITIES, sizeof(double), compare_doubles);
    for (int i = 0; i < N_QUANTITIES; i++) {
        double cost = lw_remainder_get_stock_cost(remainder, product, day, quantities[i]);

        points[i] = (LwStockPoint){quantities[i] * unit_work, cost, quantities[i] > 0};
        priced[i] = (LwPoint){points[i].work, cost + product_price * points[i].products};
    }

    int n_corners = lw_points_find_hull(priced, N_QUANTITIES, hull);

    base->work += points[0].work;
    base->cost += points[0].cost;
    base->products += points[0].products;
    for (int i = 1; i < n_corners; i++) {
        const LwStockPoint *from = &points[hull[i - 1]];
        const LwStockPoint *to = &points[hull[i]];
        Step step = {{to->work - from->work, to->cost - from->cost, to->products - from->products}};

        step.slope = (step.change.cost + product_price * step.change.products) / step.change.work;
        g_array_append_val(steps, step);
    }
}

GArray *lw_stock_dup_corners(const LwRemainder *remainder, LwList products, int day,
                             double product_price)
{
    g_autoptr(GArray) steps = g_array_new(FALSE, FALSE, sizeof(Step));
    GArray *corners = g_array_new(FALSE, FALSE, sizeof(LwStockPoint));
    double most_work = lw_stock_get_most_work(remainder, products);
    LwStockPoint point = {0};

    for (int i = 0; i < products.length; i++)
        add_product(remainder, products.items[i], day,
                    lw_stock_get_unit_work(remainder->plant, products.items[i], products.items[0]),
                    product_price, &point, steps);
    g_array_sort(steps, compare_steps);

    /* No plan does less than the locked work, so any cost would be true there. */
    if (point.work > 0) {
        double slope = steps->len > 0 ? fmin(g_array_index(steps, Step, 0).slope, 0) : 0;
        LwStockPoint none = {0, point.cost - slope * point.work, point.products};

        g_array_append_val(corners, none);
    }
    g_array_append_val(corners, point);
    for (guint i = 0; i < steps->len; i++) {
        const LwStockPoint *change = &g_array_index(steps, Step, i).change;

        point.work = fmin(point.work + change->work, most_work);
        point.cost += change->cost;
        point.products += change->products;
        g_array_append_val(corners, point);
    }
    point.work = most_work;
    g_array_append_val(corners, point);
    return corners;
}

LwStockPoint lw_stock_interpolate(const GArray *corners, double work)
{
    for (guint i = 1; i < corners->len; i++) {
        const LwStockPoint *from = &g_array_index(corners, LwStockPoint, i - 1);
        const LwStockPoint *to = from + 1;

        if (work < to->work) {
            double share = (work - from->work) / (to->work - from->work);

            return (LwStockPoint){work, from->cost + share * (to->cost - from->cost),
                                  from->products + share * (to->products - from->products)};
        }
    }
    return g_array_index(corners, LwStockPoint, corners->len - 1);
}

LwCurve lw_stock_make_curve(LwCurveStore *store, const GArray *corners, double product_price,
                            double share)
{
    g_autofree LwPoint *points = g_new(LwPoint, corners->len);

    for (guint i = 0; i < corners->len; i++) {
        const LwStockPoint *corner = &g_array_index(corners, LwStockPoint, i);

        points[i] =
            (LwPoint){corner->work, share * (corner->cost + product_price * corner->products)};
    }
    return lw_curve_new(store, points, (int)corners->len);
}
