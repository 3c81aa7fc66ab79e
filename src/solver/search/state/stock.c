#include "solver/search/state/stock.h"

/* Books from `bin` on, until the changes cancel out or the horizon ends. */
static void book_from(LwState *state, LwBin *bin)
{
    int index = bin - state->bins;
    const LwProduct *product = &state->facts->plant->products[index / state->days];
    double units = 0;
    for (int day = index % state->days; day < state->days; day++, bin++) {
        if (bin->unbooked != 0) {
            units += bin->unbooked;
            lw_journal_set_number(&state->journal, &bin->unbooked, 0);
        }
        if (units == 0)
            return;
        state->totals.cost +=
            lw_stock_cost(product, bin->net + units) - lw_stock_cost(product, bin->net);
        lw_journal_set_number(&state->journal, &bin->net, bin->net + units);
        state->work++;
    }
}

/* Earlier days first, so that a lot that only changed its day is booked over the days between. */
static void sort_bins(LwStack *bins)
{
    for (int i = 1; i < bins->length; i++) {
        LwBin *bin = bins->items[i];
        int j = i;
        for (; j > 0 && (LwBin *)bins->items[j - 1] > bin; j--)
            bins->items[j] = bins->items[j - 1];
        bins->items[j] = bin;
    }
}

void lw_state_book(LwState *state)
{
    sort_bins(&state->touched_bins);
    for (int i = 0; i < state->touched_bins.length; i++) {
        LwBin *bin = state->touched_bins.items[i];
        if (bin->unbooked != 0)
            book_from(state, bin);
    }
}

void lw_state_book_everything(LwState *state)
{
    for (int i = 0; i < state->facts->plant->n_products * state->days; i++) {
        if (state->bins[i].unbooked != 0) {
            book_from(state, &state->bins[i]);
            lw_state_commit(state);
        }
    }
    lw_state_commit(state);
}
