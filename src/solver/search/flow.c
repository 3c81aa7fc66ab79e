#include "solver/search/flow.h"

#include "solver/search/paths.h"
#include "solver/search/state/runs.h"
#include "solver/search/state/stock.h"

/* Rounding can pass a unit round in circles, so a trial gets only so many paths. */
#define LEAST_PATHS 24
#define PATHS_PER_NODE 4
#define GROWTH_ROUNDS 3

struct LwFlow {
    LwState *state;
    LwPaths *paths;
    LwStack slivers;
    double limit;
    int paths_left;
};

LwFlow *lw_flow_new(LwState *state)
{
    LwFlow *flow = g_new0(LwFlow, 1);
    flow->state = state;
    flow->paths = lw_paths_new(state);
    return flow;
}

void lw_flow_free(LwFlow *flow)
{
    lw_paths_free(flow->paths);
    g_free(flow->slivers.items);
    g_free(flow);
}

/* How much more the paths may cost. */
static double get_budget(const LwFlow *flow)
{
    return flow->limit - lw_state_get_energy(flow->state) - flow->state->totals.priced;
}

/* Time that has a price must not be idle, unless it is too short for a unit. */
static gboolean has_surplus(const LwSlot *slot)
{
    if (slot->price == 0 || slot->spare_seconds <= LW_SPARE_TOLERANCE)
        return FALSE;
    for (const LwRun *run = slot->first; run != NULL; run = run->next)
        if (!run->locked && slot->spare_seconds + LW_SPARE_TOLERANCE < run->unit_seconds)
            return FALSE;
    return TRUE;
}

static gboolean relieve(LwFlow *flow, LwSlot *slot, LwBin *bin, LwImbalance imbalance)
{
    double budget = get_budget(flow);
    return budget > 0 && flow->paths_left-- > 0 &&
           lw_paths_relieve(flow->paths, slot, bin, imbalance, budget, &flow->slivers);
}

static gboolean relieve_all(LwFlow *flow, LwImbalance imbalance)
{
    const LwState *state = flow->state;
    for (int i = 0; i < state->touched_slots.length; i++) {
        LwSlot *slot = state->touched_slots.items[i];
        while (imbalance == LW_SHORTAGE ? lw_slot_is_overloaded(slot) : has_surplus(slot))
            if (!relieve(flow, slot, NULL, imbalance))
                return FALSE;
    }
    for (int i = 0; i < state->touched_bins.length; i++) {
        LwBin *bin = state->touched_bins.items[i];
        while (imbalance * bin->unbooked < 0)
            if (!relieve(flow, NULL, bin, imbalance))
                return FALSE;
    }
    return TRUE;
}

/* Shortages go first, since they are what makes a move hopeless. */
static gboolean balance(LwFlow *flow)
{
    for (;;) {
        int before = flow->paths_left;
        if (!relieve_all(flow, LW_SHORTAGE) || !relieve_all(flow, LW_SURPLUS))
            return FALSE;
        if (flow->paths_left == before)
            return TRUE;
    }
}

/* A run that gains by the prices is offered as much again. The paths return what is too much. */
static gboolean grow(LwFlow *flow, LwRun *run)
{
    if (run->slot == NULL || run->locked || lw_run_get_margin(run) > -1e3 * LW_PRICE_TOLERANCE)
        return FALSE;
    const LwState *state = flow->state;
    double most = lw_units_within(state->facts->capacities[run->slot->level], run->unit_seconds);
    double spare = lw_units_within(run->slot->spare_seconds, run->unit_seconds);
    double units = MIN(MAX(run->quantity, spare), most - run->quantity);
    lw_state_add_units(flow->state, run, MAX(1, units));
    return TRUE;
}

static gboolean grow_all(LwFlow *flow, const LwStack *runs)
{
    gboolean grown = FALSE;
    for (int i = 0; i < runs->length; i++)
        grown |= grow(flow, runs->items[i]);
    return grown;
}

/* A lot of one unit stays only where it pays, as a bridge between two costly setups may. */
static gboolean drop_slivers(LwFlow *flow)
{
    LwState *state = flow->state;
    gboolean dropped = FALSE;
    while (flow->slivers.length > 0) {
        LwRun *run = flow->slivers.items[--flow->slivers.length];
        if (run->slot == NULL || run->quantity > 1)
            continue;
        LwMark mark = lw_state_mark(state);
        lw_state_remove(state, run);
        if (state->totals.clashes > 0 || state->totals.cost + state->totals.priced >
                                             mark.totals.cost + mark.totals.priced + 1e-6)
            lw_state_undo(state, &mark);
        else
            dropped = TRUE;
    }
    return dropped;
}

static void allow_paths(LwFlow *flow, double limit)
{
    const LwState *state = flow->state;
    flow->limit = limit;
    flow->slivers.length = 0;
    flow->paths_left =
        LEAST_PATHS + PATHS_PER_NODE * (state->touched_slots.length + state->touched_bins.length);
}

gboolean lw_flow_settle(LwFlow *flow, const LwStack *proposed, double limit)
{
    allow_paths(flow, limit);
    for (int i = 0; i < proposed->length; i++) {
        LwRun *run = proposed->items[i];
        if (run->slot != NULL && !run->locked && run->quantity > 1 &&
            lw_run_get_margin(run) > LW_PRICE_TOLERANCE) {
            lw_state_add_units(flow->state, run, 1 - run->quantity);
            lw_stack_push(&flow->slivers, run);
        }
    }
    if (!balance(flow))
        return FALSE;
    for (int round = 0; round < GROWTH_ROUNDS && grow_all(flow, proposed); round++)
        if (!balance(flow))
            return FALSE;
    /* Prices only bound what dropping a lot costs, so it is undone if it turns out dearer. */
    LwMark mark = lw_state_mark(flow->state);
    flow->limit = MIN(limit, lw_state_get_energy(flow->state) + flow->state->totals.priced + 1e-6);
    while (drop_slivers(flow)) {
        if (!balance(flow)) {
            lw_state_undo(flow->state, &mark);
            break;
        }
    }
    return TRUE;
}

/* Prices a product by what a unit more would save if no lot could change. */
static void price_by_stock(LwState *state, int product)
{
    double price = 0;
    double units;
    for (int day = state->days - 1; day >= 0; day--) {
        LwBin *bin = lw_state_get_bin(state, product, day);
        price -= lw_stock_step_up(&state->facts->plant->products[product], bin->net, &units);
        bin->price = price;
    }
}

/* Prices one product as if its lots had just been proposed for an empty stock. */
static gboolean start_product(LwFlow *flow, int product)
{
    LwState *state = flow->state;
    const LwProduct *data = &state->facts->plant->products[product];
    double made = 0;
    for (int day = 0; day < state->days; day++) {
        LwBin *bin = lw_state_get_bin(state, product, day);
        for (const LwRun *run = bin->runs; run != NULL; run = run->twin)
            made += run->locked ? 0 : run->quantity;
        if (made > 0)
            lw_state_carry(state, data, bin, day, -made);
    }
    price_by_stock(state, product);
    state->work += state->days;
    allow_paths(flow, INFINITY);
    return balance(flow);
}

static void finish_trial(LwState *state, gboolean succeeded)
{
    if (succeeded)
        lw_state_commit(state);
    else
        lw_state_rollback(state);
}

gboolean lw_flow_start(LwFlow *flow)
{
    const int between_looks = 64;
    LwState *state = flow->state;
    for (int i = 0; i < state->facts->n_slots; i++)
        state->slots[i].price = 0;
    for (int product = 0; product < state->facts->plant->n_products; product++) {
        gboolean priced = start_product(flow, product);
        finish_trial(state, priced);
        if (!priced || (product % between_looks == 0 && lw_state_should_stop(state)))
            return FALSE;
    }
    /* Each run in turn is proposed, and so comes to agree with the prices. */
    for (int i = 0; i < state->totals.n_pooled; i++) {
        void *run = lw_state_get_pooled(state, i);
        finish_trial(state, lw_flow_settle(flow, &(LwStack){&run, 1, 1}, INFINITY));
        if (i % between_looks == 0 && lw_state_should_stop(state))
            return FALSE;
    }
    return TRUE;
}
