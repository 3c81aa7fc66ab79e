/* The cost of stock, and booking units into it. */
#pragma once

#include "solver/search/state/state.h"

/* What a day costs that ends with this net stock. */
static inline double lw_stock_cost(const LwProduct *product, double net)
{
    if (net < 0)
        return product->safety_stock * product->shortfall_cost - net * product->backlog_cost;
    return net * product->holding_cost +
           MAX(0, product->safety_stock - net) * product->shortfall_cost;
}

/* The cost of one more unit of net stock, and in `units` how many in a row cost the same. */
static inline double lw_stock_step_up(const LwProduct *product, double net, double *units)
{
    if (net <= -1) {
        *units = floor(-net);
        return -product->backlog_cost;
    }
    if (net >= product->safety_stock) {
        *units = INFINITY;
        return product->holding_cost;
    }
    *units = net < 0 ? 1 : MAX(1, floor(product->safety_stock - net));
    return lw_stock_cost(product, net + 1) - lw_stock_cost(product, net);
}

/* Likewise for one unit less. */
static inline double lw_stock_step_down(const LwProduct *product, double net, double *units)
{
    if (net <= 0) {
        *units = INFINITY;
        return product->backlog_cost;
    }
    if (net >= product->safety_stock + 1) {
        *units = floor(net - product->safety_stock);
        return -product->holding_cost;
    }
    *units = net > product->safety_stock ? 1 : MAX(1, floor(net));
    return lw_stock_cost(product, net - 1) - lw_stock_cost(product, net);
}

/* Adds `units`, of either sign, to the stock at the end of `day`. They leave that day's unbooked
 * units and join the next day's. */
static inline void lw_state_carry(LwState *state, const LwProduct *product, LwBin *bin, int day,
                                  double units)
{
    state->totals.cost +=
        lw_stock_cost(product, bin->net + units) - lw_stock_cost(product, bin->net);
    lw_journal_set_number(&state->journal, &bin->net, bin->net + units);
    lw_state_add_unbooked(state, bin, -units);
    if (day + 1 < state->days)
        lw_state_add_unbooked(state, bin + 1, units);
}

/* Lets the stock take up the trial's unbooked units, whatever that costs. It ignores prices. */
void lw_state_book(LwState *state);
/* Likewise for those of earlier trials, and commits. */
void lw_state_book_everything(LwState *state);
