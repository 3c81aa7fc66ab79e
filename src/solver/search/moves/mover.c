#include "solver/search/moves/mover.h"

#define TRIES 8
#define NEARBY_DAYS 8

gboolean lw_mover_fits(const LwMover *mover, int product, const LwSlot *slot)
{
    return isfinite(lw_facts_get_unit_seconds(mover->state->facts, product, slot->type));
}

gboolean lw_mover_is_usable(const LwMover *mover, const LwSlot *slot)
{
    return slot->allowed > 1 && slot->day >= mover->state->facts->frozen_days &&
           lw_part_holds(mover->part, slot);
}

LwSlot *lw_mover_pick_busy_slot(LwMover *mover)
{
    const LwState *state = mover->state;
    const LwPart *part = mover->part;
    if (part == NULL)
        return state->totals.n_runs == 0
                   ? NULL
                   : lw_state_get_pooled(state, lw_mover_below(mover, state->totals.n_pooled))
                         ->slot;
    LwSlot *one = part->slots[lw_mover_below(mover, part->n_slots)];
    LwSlot *other = part->slots[lw_mover_below(mover, part->n_slots)];
    return one->n_runs >= other->n_runs ? one : other;
}

LwRun *lw_mover_pick_run(LwMover *mover)
{
    const LwState *state = mover->state;
    /* Where setups carry over, the lots that begin a campaign have the most to gain. */
    int choosy_tries = state->facts->day_start == LW_DAY_START_CARRIED ? TRIES / 2 : 0;
    for (int i = 0; i < TRIES && state->totals.n_runs > 0; i++) {
        LwRun *run =
            mover->part != NULL
                ? lw_mover_pick_run_in(mover, lw_mover_pick_busy_slot(mover))
                : lw_state_get_pooled(state, lw_mover_below(mover, state->totals.n_pooled));
        if (run != NULL && run->slot != NULL && !run->locked &&
            (i >= choosy_tries || run->setup.cost > 0 || lw_mover_percent(mover, 50)))
            return run;
    }
    return NULL;
}

LwRun *lw_mover_pick_run_in(LwMover *mover, const LwSlot *slot)
{
    LwRun *run = slot->first;
    for (int skip = lw_mover_below(mover, slot->n_runs); skip > 0; skip--)
        run = run->next;
    return run != NULL && !run->locked ? run : NULL;
}

static LwRun *pick_twin(LwMover *mover, const LwBin *bin, const LwRun *but, gboolean even_locked)
{
    LwRun *picked = NULL;
    int seen = 0;
    for (LwRun *run = bin->runs; run != NULL; run = run->twin)
        if (run != but && (even_locked || !run->locked) && lw_part_holds(mover->part, run->slot) &&
            (++seen == 1 || lw_mover_below(mover, seen) == 0))
            picked = run;
    return picked;
}

LwRun *lw_mover_pick_relative(LwMover *mover, const LwRun *run)
{
    const LwState *state = mover->state;
    const LwList *versions = &state->facts->problem->mold_products[run->mold];
    int product = run->product;
    if (versions->length > 1 && lw_mover_percent(mover, 40))
        product = versions->items[lw_mover_below(mover, versions->length)];
    int step = lw_mover_percent(mover, 50) ? 1 : -1;
    int day = (run->bin - state->bins) % state->days + step * lw_mover_below(mover, 2);
    for (; day >= 0 && day < state->days; day += step) {
        LwRun *relative = pick_twin(mover, lw_state_get_bin(state, product, day), run, FALSE);
        if (relative != NULL && lw_mover_percent(mover, 80))
            return relative;
    }
    return NULL;
}

int lw_mover_pick_day(LwMover *mover, int day)
{
    int first = mover->state->facts->frozen_days;
    int days = mover->state->days;
    int dice = lw_mover_below(mover, 100);
    int distance = dice < 45   ? 0
                   : dice < 80 ? 1
                   : dice < 90 ? 2
                               : 1 + lw_mover_below(mover, dice < 97 ? NEARBY_DAYS : days);
    day += lw_mover_percent(mover, 50) ? distance : -distance;
    if (day >= first && day < days)
        return day;
    return first + lw_mover_below(mover, days - first);
}

LwSlot *lw_mover_pick_any_slot(LwMover *mover, int day)
{
    const LwPart *part = mover->part;
    int count = part != NULL ? part->day_starts[day + 1] - part->day_starts[day] : 0;
    if (count > 0)
        return part->slots[part->day_starts[day] + lw_mover_below(mover, count)];
    return lw_state_get_slot(mover->state,
                             lw_mover_below(mover, mover->state->facts->plant->n_machines), day);
}

int lw_mover_pick_machine(LwMover *mover, int mold, int day)
{
    const LwProblem *problem = mover->state->facts->problem;
    for (int i = 0; i < TRIES && mover->part != NULL; i++) {
        const LwSlot *slot = lw_mover_pick_any_slot(mover, day);
        if (lw_mover_fits(mover, problem->mold_products[mold].items[0], slot))
            return slot->machine;
    }
    const LwList *types = &problem->mold_types[mold];
    int count = 0;
    for (int i = 0; i < types->length; i++)
        count += problem->type_machines[types->items[i]].length;
    int index = lw_mover_below(mover, count);
    for (int i = 0; i < types->length; i++) {
        const LwList *machines = &problem->type_machines[types->items[i]];
        if (index < machines->length)
            return machines->items[index];
        index -= machines->length;
    }
    return LW_NONE;
}

LwSlot *lw_mover_find_host(LwMover *mover, int mold, int day)
{
    const LwList *versions = &mover->state->facts->problem->mold_products[mold];
    int first = lw_mover_below(mover, versions->length);
    for (int i = 0; i < versions->length; i++) {
        int product = versions->items[(first + i) % versions->length];
        const LwRun *run =
            pick_twin(mover, lw_state_get_bin(mover->state, product, day), NULL, TRUE);
        if (run != NULL)
            return run->slot;
    }
    return NULL;
}

/* The seconds that the slot lacks for a new lot. An empty one may be opened in full. */
static double count_missing(const LwMover *mover, const LwSlot *slot, double seconds)
{
    if (!lw_mover_is_usable(mover, slot))
        return INFINITY;
    return slot->first == NULL ? 0 : MAX(0, seconds - slot->spare_seconds);
}

LwSlot *lw_mover_pick_slot(LwMover *mover, int mold, int day, double seconds)
{
    const LwState *state = mover->state;
    if (state->free_copies[mold * state->days + day] <= 0) {
        LwSlot *host = lw_mover_find_host(mover, mold, day);
        if (host != NULL || state->facts->day_start != LW_DAY_START_CARRIED)
            return host;
    }
    LwSlot *best = NULL;
    double least = INFINITY;
    int candidates = seconds > 0 ? 1 << lw_mover_below(mover, 4) : 1;
    for (int i = 0; i < candidates && least > 0; i++) {
        int machine = lw_mover_pick_machine(mover, mold, day);
        if (machine == LW_NONE)
            return NULL;
        LwSlot *slot = lw_state_get_slot(state, machine, day);
        double missing = count_missing(mover, slot, seconds);
        if (missing < least) {
            least = missing;
            best = slot;
        }
    }
    return best;
}

gboolean lw_mover_take(LwMover *mover, LwRun *run, LwParcel *parcel)
{
    if (run->locked || parcel->length == LW_PARCEL_SIZE || !lw_part_holds(mover->part, run->slot))
        return FALSE;
    parcel->lots[parcel->length].product = run->product;
    parcel->lots[parcel->length++].quantity = run->quantity;
    lw_state_remove(mover->state, run);
    return TRUE;
}

gboolean lw_mover_take_mold(LwMover *mover, LwRun *run, LwParcel *parcel)
{
    int mold = run->mold;
    for (run = lw_slot_find_mold(run->slot, mold); run != NULL && run->mold == mold;
         run = run->next)
        if (!lw_mover_take(mover, run, parcel))
            return FALSE;
    return TRUE;
}

gboolean lw_mover_take_slot(LwMover *mover, LwSlot *slot, LwParcel *parcel)
{
    while (slot->first != NULL)
        if (!lw_mover_take(mover, slot->first, parcel))
            return FALSE;
    return TRUE;
}

/* Returns the product's run. It goes behind `*after` if that is given and rule 2 allows it. */
static LwRun *put(LwMover *mover, LwSlot *slot, LwRun *const *after, int product, double quantity)
{
    LwState *state = mover->state;
    if (!lw_mover_fits(mover, product, slot) || !lw_mover_is_usable(mover, slot))
        return NULL;
    LwRun *run = lw_slot_find_product(slot, product);
    if (run != NULL && run->locked)
        return NULL;
    if (run != NULL) {
        lw_state_add_units(state, run, quantity);
    } else {
        gboolean placed =
            after != NULL &&
            lw_slot_can_insert(slot, *after, state->facts->plant->products[product].mold);
        run = lw_state_insert(state, slot,
                              placed ? *after : lw_state_find_place(state, slot, product), product,
                              quantity);
    }
    lw_stack_push(&mover->proposed, run);
    return run;
}

gboolean lw_mover_put(LwMover *mover, LwSlot *slot, int product, double quantity)
{
    if (slot->first == NULL || !lw_mover_percent(mover, 4))
        return put(mover, slot, NULL, product, quantity) != NULL;
    LwRun *after = lw_mover_percent(mover, 30) ? NULL : lw_mover_pick_run_in(mover, slot);
    return put(mover, slot, &after, product, quantity) != NULL;
}

gboolean lw_mover_put_parcel(LwMover *mover, LwSlot *slot, const LwParcel *parcel)
{
    for (int i = 0; i < parcel->length; i++)
        if (!lw_mover_put(mover, slot, parcel->lots[i].product, parcel->lots[i].quantity))
            return FALSE;
    return TRUE;
}

gboolean lw_mover_put_behind(LwMover *mover, LwSlot *slot, LwRun *after, const LwParcel *parcel)
{
    for (int i = 0; i < parcel->length; i++) {
        after = put(mover, slot, &after, parcel->lots[i].product, parcel->lots[i].quantity);
        if (after == NULL)
            return FALSE;
    }
    return TRUE;
}
