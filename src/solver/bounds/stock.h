/* A lower estimate of a mold's stock cost on one day, from the work that it has done so far.
 *
 * Work is counted in units of the mold's first product; other products count by their run time.
 * Each product's cost is replaced by its convex hull over the whole quantities from what is locked
 * to what is useful, and the work is shared among the products in the cheapest way, anew each day.
 * A plan that makes no more than is useful is one such way, so it costs no less. */
#pragma once

#include "solver/bounds/curve.h"
#include "solver/bounds/remainder.h"

typedef struct {
    double work;
    double cost;
    double products; /* how many have been made at all */
} LwStockPoint;

/* The work of one unit. */
double lw_stock_get_unit_work(const LwPlant *plant, int product, int first_product);
/* The useful work of these products, and at least 1. */
double lw_stock_get_most_work(const LwRemainder *remainder, LwList products);

/* The corners, as LwStockPoint, from no work to the most. They minimise the cost plus
 * `product_price` for each product made. */
GArray *lw_stock_dup_corners(const LwRemainder *remainder, LwList products, int day,
                             double product_price);
/* The point at `work` on the line through the corners. */
LwStockPoint lw_stock_interpolate(const GArray *corners, double work);
/* `share` of the cost plus the price of the products made. */
LwCurve lw_stock_make_curve(LwCurveStore *store, const GArray *corners, double product_price,
                            double share);
