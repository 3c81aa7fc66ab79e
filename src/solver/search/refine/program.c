#include "solver/search/refine/program.h"

#include "solver/search/state/runs.h"
#include "solver/search/state/stock.h"

/* The most days that one covering row spans, and that stock is followed past a product's lots. */
#define COVER_DAYS 6
#define TRAILING_DAYS 7

/* One product on one day. */
typedef struct {
    const LwCandidate *candidates;
    int n_candidates;
    double need; /* the demand, less what other lots make; on the first day less the stock too */
    int held;    /* columns */
    int late;
} Stage;

static double get_quantity(const LwCandidate *candidate)
{
    return candidate->run != NULL ? candidate->run->quantity : 0;
}

static double get_unit_seconds(const LwState *state, const LwCandidate *candidate)
{
    return lw_facts_get_unit_seconds(state->facts, candidate->product, candidate->slot->type);
}

/* Returns the candidate's share of the current objective. */
static double add_columns(LwMip *mip, const LwState *state, LwCandidate *candidate, gboolean whole)
{
    const LwFacts *facts = state->facts;
    double unit_seconds = get_unit_seconds(state, candidate);
    double unit_cost = unit_seconds * facts->plant->types[candidate->slot->type].cost_per_hour /
                       LW_SECONDS_PER_HOUR;
    double most = MIN(lw_units_within(facts->capacities[candidate->slot->level], unit_seconds),
                      facts->needs[candidate->product]);
    most = MAX(most, get_quantity(candidate));
    candidate->units_column = lw_mip_add_column(mip, whole ? LW_INTEGER : LW_CONTINUOUS,
                                                candidate->is_optional ? 0 : 1, most, unit_cost);
    candidate->choice_column = LW_NONE;
    if (!candidate->is_optional)
        return unit_cost * get_quantity(candidate);
    candidate->choice_column = lw_mip_add_column(mip, LW_BINARY, 0, 1, candidate->setup.cost);
    lw_mip_add_term(mip, candidate->units_column, 1);
    lw_mip_add_term(mip, candidate->choice_column, -most);
    lw_mip_end_row(mip, -INFINITY, 0);
    return candidate->run != NULL ? unit_cost * get_quantity(candidate) + candidate->setup.cost : 0;
}

static void add_capacity(LwMip *mip, const LwState *state, const LwCandidate *candidates, int count)
{
    double seconds = candidates[0].slot->spare_seconds;
    for (const LwCandidate *candidate = candidates; candidate < candidates + count; candidate++) {
        lw_mip_add_term(mip, candidate->units_column, get_unit_seconds(state, candidate));
        lw_mip_add_term(mip, candidate->choice_column, candidate->setup.seconds);
        seconds += get_quantity(candidate) * get_unit_seconds(state, candidate);
        if (candidate->is_optional && candidate->run != NULL)
            seconds += candidate->setup.seconds;
    }
    lw_mip_end_row(mip, -INFINITY, seconds);
}

static void add_balance(LwMip *mip, const LwProduct *product, Stage *stage, const Stage *before)
{
    stage->held = lw_mip_add_column(mip, LW_CONTINUOUS, 0, INFINITY, product->holding_cost);
    stage->late = lw_mip_add_column(mip, LW_CONTINUOUS, 0, INFINITY, product->backlog_cost);
    for (int i = 0; i < stage->n_candidates; i++)
        lw_mip_add_term(mip, stage->candidates[i].units_column, 1);
    lw_mip_add_term(mip, before != NULL ? before->held : LW_NONE, 1);
    lw_mip_add_term(mip, before != NULL ? before->late : LW_NONE, -1);
    lw_mip_add_term(mip, stage->held, -1);
    lw_mip_add_term(mip, stage->late, 1);
    lw_mip_end_row(mip, stage->need, stage->need);
    if (product->safety_stock * product->shortfall_cost == 0)
        return;
    lw_mip_add_term(mip, stage->held, 1);
    lw_mip_add_term(mip,
                    lw_mip_add_column(mip, LW_CONTINUOUS, 0, INFINITY, product->shortfall_cost), 1);
    lw_mip_end_row(mip, product->safety_stock, INFINITY);
}

static gboolean can_be_covered(const Stage *stage)
{
    for (int i = 0; i < stage->n_candidates; i++)
        if (!stage->candidates[i].is_optional)
            return FALSE;
    return stage->need >= 0;
}

/* The need of days in a row comes from earlier stock, from a lot that is set up in time, or late.
 * These rows give the relaxation the strength of the facility-location form without its columns. */
static void add_cover(LwMip *mip, const Stage *stages, int first, int last)
{
    double need = 0;
    for (int i = last; i >= first; i--) {
        need += stages[i].need;
        lw_mip_add_term(mip, stages[i].late, 1);
        for (int j = 0; j < stages[i].n_candidates; j++)
            lw_mip_add_term(mip, stages[i].candidates[j].choice_column, need);
    }
    lw_mip_add_term(mip, first > 0 ? stages[first - 1].held : LW_NONE, 1);
    lw_mip_end_row(mip, need, INFINITY);
}

static void add_covers(LwMip *mip, const Stage *stages, int days)
{
    for (int first = 0; first < days; first++)
        for (int last = first;
             last < MIN(days, first + COVER_DAYS) && can_be_covered(&stages[last]); last++)
            if (stages[last].need > 0)
                add_cover(mip, stages, first, last);
}

/* Far from the horizon's end, the product's total is kept, so that later days need no columns. */
static void keep_total(LwMip *mip, const LwCandidate *candidates, int count)
{
    double total = 0;
    for (int i = 0; i < count; i++) {
        lw_mip_add_term(mip, candidates[i].units_column, 1);
        total += get_quantity(&candidates[i]);
    }
    lw_mip_end_row(mip, total, total);
}

/* Returns the stock's share of the current objective. */
static double add_product(LwMip *mip, const LwState *state, const LwCandidate *candidates,
                          int count)
{
    const LwProduct *product = &state->facts->plant->products[candidates[0].product];
    int first_day = candidates[0].slot->day;
    int end_day = candidates[count - 1].slot->day + 1;
    if (state->days - end_day > TRAILING_DAYS)
        keep_total(mip, candidates, count);
    else
        end_day = state->days;

    const LwBin *bins = lw_state_get_bin(state, candidates[0].product, first_day);
    g_autofree Stage *stages = g_new0(Stage, end_day - first_day);
    double cost = 0;
    for (int i = 0, next = 0; i < end_day - first_day; i++) {
        Stage *stage = &stages[i];
        stage->candidates = candidates + next;
        stage->need = (i > 0 ? bins[i - 1].net : 0) - bins[i].net;
        for (; next < count && candidates[next].slot->day == first_day + i; next++) {
            stage->need += get_quantity(&candidates[next]);
            stage->n_candidates++;
        }
        add_balance(mip, product, stage, i > 0 ? stage - 1 : NULL);
        cost += lw_stock_cost(product, bins[i].net);
    }
    add_covers(mip, stages, end_day - first_day);
    return cost;
}

/* New lots may take the copies that are free, and those of the lots that go. */
static void add_copies(LwMip *mip, const LwState *state, const LwCandidate *candidates, int count)
{
    int mold = state->facts->plant->products[candidates[0].product].mold;
    int copies = state->free_copies[mold * state->days + candidates[0].slot->day];
    for (const LwCandidate *candidate = candidates; candidate < candidates + count; candidate++) {
        const LwRun *first = lw_slot_find_mold(candidate->slot, mold);
        gboolean is_alone = first == candidate->run &&
                            (first == NULL || first->next == NULL || first->next->mold != mold);
        if (!candidate->is_optional || !is_alone)
            continue;
        lw_mip_add_term(mip, candidate->choice_column, 1);
        copies += candidate->run != NULL;
    }
    lw_mip_end_row(mip, -INFINITY, copies);
}

/* Orders for lw_program_new(): what one row or product needs comes together. */
typedef gint64 (*KeyFunc)(const LwState *state, const LwCandidate *candidate);

static gint64 by_slot(const LwState *state, const LwCandidate *candidate)
{
    return candidate->slot - state->slots;
}

static gint64 by_mold_and_day(const LwState *state, const LwCandidate *candidate)
{
    return (gint64)state->facts->plant->products[candidate->product].mold * state->days +
           candidate->slot->day;
}

static gint64 by_product_and_day(const LwState *state, const LwCandidate *candidate)
{
    return (gint64)candidate->product * state->days + candidate->slot->day;
}

static gint64 by_product(const LwState *state, const LwCandidate *candidate)
{
    return candidate->product;
}

typedef struct {
    const LwState *state;
    KeyFunc key;
} Order;

static int compare_keys(gconstpointer a, gconstpointer b, gpointer data)
{
    const Order *order = data;
    gint64 difference = order->key(order->state, a) - order->key(order->state, b);
    return (difference > 0) - (difference < 0);
}

static void sort_by(const LwState *state, GArray *candidates, KeyFunc key)
{
    Order order = {state, key};
    g_array_sort_with_data(candidates, compare_keys, &order);
}

static int count_alike(const LwState *state, const GArray *candidates, guint first, KeyFunc key)
{
    const LwCandidate *all = (const LwCandidate *)candidates->data;
    guint end = first + 1;
    while (end < candidates->len && key(state, &all[end]) == key(state, &all[first]))
        end++;
    return end - first;
}

LwMip *lw_program_new(const LwState *state, GArray *candidates, gboolean whole_units,
                      double *current_objective)
{
    LwMip *mip = lw_mip_new();
    LwCandidate *all = (LwCandidate *)candidates->data;
    *current_objective = 0;
    for (guint i = 0; i < candidates->len; i++)
        *current_objective += add_columns(mip, state, &all[i], whole_units);
    sort_by(state, candidates, by_slot);
    for (guint i = 0, count = 0; i < candidates->len; i += count) {
        count = count_alike(state, candidates, i, by_slot);
        add_capacity(mip, state, &all[i], count);
    }
    sort_by(state, candidates, by_mold_and_day);
    for (guint i = 0, count = 0; i < candidates->len; i += count) {
        count = count_alike(state, candidates, i, by_mold_and_day);
        if (count > 1 && !whole_units)
            add_copies(mip, state, &all[i], count);
    }
    sort_by(state, candidates, by_product_and_day);
    for (guint i = 0, count = 0; i < candidates->len; i += count) {
        count = count_alike(state, candidates, i, by_product);
        *current_objective += add_product(mip, state, &all[i], count);
    }
    return mip;
}
