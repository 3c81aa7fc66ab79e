#include "solver/search/state/runs.h"

LwRun *lw_slot_find_product(const LwSlot *slot, int product)
{
    LwRun *run = slot->first;
    while (run != NULL && run->product != product)
        run = run->next;
    return run;
}

LwRun *lw_slot_find_mold(const LwSlot *slot, int mold)
{
    LwRun *run = slot->first;
    while (run != NULL && run->mold != mold)
        run = run->next;
    return run;
}

LwRun *lw_state_find_earlier(const LwState *state, const LwSlot *slot)
{
    for (int back = 1; back <= slot->day; back++)
        if (slot[-back].last != NULL)
            return slot[-back].last;
    return NULL;
}

LwRun *lw_state_find_later(const LwState *state, const LwSlot *slot)
{
    for (int on = 1; slot->day + on < state->days; on++)
        if (slot[on].first != NULL)
            return slot[on].first;
    return NULL;
}

static gboolean is_carried(const LwState *state)
{
    return state->facts->day_start == LW_DAY_START_CARRIED;
}

/* What a machine last made, as far as the next setup is concerned. */
typedef struct {
    int product; /* LW_NONE on an empty machine */
    int mold;
    int day; /* -1 before the horizon */
} Past;

/* The past of a run that stands behind `after`, or first. */
static Past find_past(const LwState *state, const LwSlot *slot, const LwRun *after)
{
    const LwPlant *plant = state->facts->plant;
    if (after == NULL && is_carried(state))
        after = lw_state_find_earlier(state, slot);
    if (after != NULL)
        return (Past){after->product, after->mold, after->slot->day};
    int mounted = is_carried(state) ? plant->machines[slot->machine].mounted : LW_NONE;
    return (Past){mounted, mounted == LW_NONE ? LW_NONE : plant->products[mounted].mold, -1};
}

/* The run whose setup depends on the last lot before `next`, which is NULL at the day's end. */
static LwRun *find_follower(const LwState *state, const LwSlot *slot, LwRun *next)
{
    return next == NULL && is_carried(state) ? lw_state_find_later(state, slot) : next;
}

static LwChange find_setup(const LwState *state, int from, int to, int type)
{
    if (from == LW_NONE && state->facts->day_start == LW_DAY_START_FREE)
        return (LwChange){0, 0};
    return lw_facts_get_change(state->facts, from, to, type);
}

/* A run that changes the mold takes a copy on its day. One that goes on with the mold takes a copy
 * on each day since the lot before, which is none within a day. `sign` is -1 to give them back. */
static void take_copies(LwState *state, Past past, const LwRun *run, int sign)
{
    int last_day = run->slot->day;
    int *free_copies = &state->free_copies[run->mold * state->days];
    for (int day = past.mold == run->mold ? past.day + 1 : last_day; day <= last_day; day++) {
        int left = free_copies[day] - sign;
        if (MIN(left, free_copies[day]) < 0)
            state->totals.clashes += sign;
        lw_journal_set_count(&state->journal, &free_copies[day], left);
    }
}

static void change_past(LwState *state, LwRun *run, Past old, Past new)
{
    if (old.mold == run->mold || new.mold == run->mold) {
        take_copies(state, old, run, -1);
        take_copies(state, new, run, +1);
    }
    LwChange setup = find_setup(state, new.product, run->product, run->slot->type);
    if (setup.seconds == run->setup.seconds && setup.cost == run->setup.cost)
        return;
    state->totals.cost += setup.cost - run->setup.cost;
    state->totals.setups += setup.cost - run->setup.cost;
    lw_state_add_spare(state, run->slot, run->setup.seconds - setup.seconds);
    lw_journal_set_number(&state->journal, &run->setup.seconds, setup.seconds);
    lw_journal_set_number(&state->journal, &run->setup.cost, setup.cost);
}

/* Adds the run's share of every total, or takes it away with a `sign` of -1. */
static void count_run(LwState *state, LwRun *run, Past past, int sign)
{
    LwSlot *slot = run->slot;
    take_copies(state, past, run, sign);
    state->totals.n_runs += sign;
    state->totals.setups += sign * run->setup.cost;
    state->totals.cost += sign * (run->setup.cost + run->quantity * run->unit_cost);
    if (state->facts->homes != NULL &&
        lw_facts_is_home(state->facts, slot - state->slots, run->product))
        state->totals.cost -= sign * state->facts->move_charge;
    lw_journal_set_count(&state->journal, &slot->n_runs, slot->n_runs + sign);
    lw_state_add_spare(state, slot,
                       -sign * (run->setup.seconds + run->quantity * run->unit_seconds));
    lw_state_add_unbooked(state, run->bin, sign * run->quantity);
    state->work += 6;
}

static LwRun *take_from_pool(LwState *state)
{
    LwRun *run = state->totals.free_runs;
    if (run != NULL) {
        state->totals.free_runs = run->next_free;
        return run;
    }
    if (state->totals.n_pooled == state->chunks.length * LW_RUNS_PER_CHUNK)
        lw_stack_push(&state->chunks, g_new0(LwRun, LW_RUNS_PER_CHUNK));
    return lw_state_get_pooled(state, state->totals.n_pooled++);
}

LwRun *lw_state_insert(LwState *state, LwSlot *slot, LwRun *after, int product, double quantity)
{
    const LwPlant *plant = state->facts->plant;
    LwJournal *journal = &state->journal;
    Past past = find_past(state, slot, after);
    LwRun *run = take_from_pool(state);
    lw_journal_set_pointer(journal, &run->slot, slot);
    run->bin = lw_state_get_bin(state, product, slot->day);
    run->previous = after;
    run->next = after != NULL ? after->next : slot->first;
    run->twin = run->bin->runs;
    run->quantity = quantity;
    run->unit_seconds = lw_facts_get_unit_seconds(state->facts, product, slot->type);
    run->unit_cost =
        run->unit_seconds * plant->types[slot->type].cost_per_hour * (1 / LW_SECONDS_PER_HOUR);
    run->product = product;
    run->mold = plant->products[product].mold;
    run->setup = find_setup(state, past.product, product, slot->type);
    run->locked = FALSE;

    lw_journal_set_pointer(journal, after != NULL ? &after->next : &slot->first, run);
    lw_journal_set_pointer(journal, run->next != NULL ? &run->next->previous : &slot->last, run);
    lw_journal_set_pointer(journal, &run->bin->runs, run);
    count_run(state, run, past, +1);
    LwRun *follower = find_follower(state, slot, run->next);
    if (follower != NULL)
        change_past(state, follower, past, (Past){product, run->mold, slot->day});
    return run;
}

void lw_state_remove(LwState *state, LwRun *run)
{
    LwJournal *journal = &state->journal;
    LwSlot *slot = run->slot;
    Past past = find_past(state, slot, run->previous);
    LwRun *follower = find_follower(state, slot, run->next);
    if (follower != NULL)
        change_past(state, follower, (Past){run->product, run->mold, slot->day}, past);
    count_run(state, run, past, -1);

    LwRun **link = &run->bin->runs;
    while (*link != run)
        link = &(*link)->twin;
    lw_journal_set_pointer(journal, link, run->twin);
    lw_journal_set_pointer(journal, run->previous != NULL ? &run->previous->next : &slot->first,
                           run->next);
    lw_journal_set_pointer(journal, run->next != NULL ? &run->next->previous : &slot->last,
                           run->previous);
    lw_journal_set_pointer(journal, &run->slot, NULL);
    lw_stack_push(&state->removed, run);
}

static gboolean keeps_together(const LwRun *after, const LwRun *next, int mold, gboolean has_mold)
{
    if (has_mold)
        return (after != NULL && after->mold == mold) || (next != NULL && next->mold == mold);
    return after == NULL || next == NULL || after->mold != next->mold;
}

gboolean lw_slot_can_insert(const LwSlot *slot, const LwRun *after, int mold)
{
    return keeps_together(after, after != NULL ? after->next : slot->first, mold,
                          lw_slot_find_mold(slot, mold) != NULL);
}

/* What the setups gain with `product` behind `after`, their time at its price. */
static double weigh_place(const LwState *state, const LwSlot *slot, const LwRun *after, LwRun *next,
                          int product)
{
    /* Time counts a little even where it is free, since it may yet run short. */
    const double least_price = 1e-6;
    LwChange own = find_setup(state, find_past(state, slot, after).product, product, slot->type);
    double weight = own.cost + own.seconds * (slot->price + least_price);
    const LwRun *follower = find_follower(state, slot, next);
    if (follower == NULL)
        return weight;
    LwChange onward = lw_facts_get_change(state->facts, product, follower->product, slot->type);
    return weight + onward.cost - follower->setup.cost +
           (onward.seconds - follower->setup.seconds) * (follower->slot->price + least_price);
}

LwRun *lw_state_find_place(LwState *state, const LwSlot *slot, int product)
{
    if (slot->first == NULL)
        return NULL;
    int mold = state->facts->plant->products[product].mold;
    gboolean has_mold = lw_slot_find_mold(slot, mold) != NULL;
    LwRun *best = NULL;
    double least = INFINITY;
    for (LwRun *after = NULL, *next = slot->first;; after = next, next = next->next) {
        if (keeps_together(after, next, mold, has_mold)) {
            double weight = weigh_place(state, slot, after, next, product);
            if (weight < least) {
                least = weight;
                best = after;
            }
            state->work++;
        }
        if (next == NULL)
            return best;
    }
}
