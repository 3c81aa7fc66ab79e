#include "solver/bounds/prices.h"

#include <string.h>

double *lw_prices_guess(const LwPool *pool, double second_price)
{
    const LwRemainder *remainder = pool->remainder;
    const LwSettings *settings = &remainder->plant->settings;
    double *prices = g_new0(double, pool->rows->len);
    double shift_price = second_price * pool->level_seconds[0];

    prices[pool->overtimes_row] =
        fmin(settings->overtime_wage - second_price * settings->overtime_seconds, 0);
    for (int day = remainder->first_day; day < remainder->days; day++) {
        for (int s = 0; s < LW_SHIFTS && remainder->problem->is_paid[day]; s++)
            prices[pool->crew_rows[day * LW_SHIFTS + s]] = -shift_price;
        for (int type = 0; type < remainder->plant->n_types; type++) {
            int row = pool->type_days[type * remainder->days + day].rows.seconds;

            if (row != LW_NONE)
                prices[row] = -shift_price;
        }
    }
    return prices;
}

/* The least that a unit of work costs on a shared machine; 0 on a day without any. */
static double get_work_price(const LwPool *pool, const double *prices, const LwPoolMold *mold,
                             int day)
{
    double least = INFINITY;

    for (int f = mold->first_fit; f < mold->first_fit + mold->n_fits; f++) {
        const LwPoolFit *fit = &pool->fits[f];
        int row = pool->type_days[fit->type * pool->remainder->days + day].rows.seconds;

        if (row != LW_NONE)
            least = fmin(least,
                         fit->work_cost - prices[row] * fit->work_seconds / pool->level_seconds[0]);
    }
    return isfinite(least) ? least : 0;
}

/* Products pay the same share of work and minor setups as of stock costs. */
double *lw_prices_guess_split(const LwPool *pool, const double *plain_prices, int n_rows)
{
    const LwRemainder *remainder = pool->remainder;
    double *prices = g_new0(double, pool->rows->len);

    memcpy(prices, plain_prices, n_rows * sizeof(double));
    for (int m = 0; m < remainder->plant->n_molds; m++) {
        const LwPoolMold *mold = &pool->molds[m];

        if (!mold->is_split)
            continue;
        for (int day = remainder->first_day; day < remainder->days; day++) {
            const LwMoldRows *rows = &pool->mold_rows[m * remainder->days + day];

            prices[rows->work] = -LW_PRODUCTS_STOCK_SHARE *
                                 get_work_price(pool, prices, mold, day) / mold->link_scale;
            prices[rows->lots] = -LW_PRODUCTS_STOCK_SHARE * mold->minor.cost;
        }
        prices[mold->lots_row] *= 1 - LW_PRODUCTS_STOCK_SHARE;
    }
    return prices;
}
