#include "solver/search/moves/moves.h"

/* The product's run on the day nearest to `day` that is not at home itself. */
static LwRun *find_stray(const LwMover *mover, int product, int day)
{
    const LwState *state = mover->state;
    const int most_days = 7;
    for (int i = 1; i <= 2 * most_days; i++) {
        int other = day + (i % 2 == 0 ? i / 2 : -(i / 2));
        if (other < 0 || other >= state->days)
            continue;
        for (LwRun *run = lw_state_get_bin(state, product, other)->runs; run != NULL;
             run = run->twin)
            if (!lw_facts_is_home(state->facts, run->slot - state->slots, product))
                return run;
    }
    return NULL;
}

gboolean lw_move_go_home(LwMover *mover, int variant)
{
    const LwState *state = mover->state;
    LwSlot *slot = &state->slots[lw_mover_below(mover, state->facts->n_slots)];
    const LwWork *home = state->facts->homes[slot - state->slots];
    if (home == NULL || home->n_lots == 0)
        return FALSE;
    const LwLot *lot = &home->lots[lw_mover_below(mover, home->n_lots)];
    if (lw_slot_find_product(slot, lot->product) != NULL || !(lot->quantity >= 1))
        return FALSE;

    LwRun *stray = find_stray(mover, lot->product, slot->day);
    LwRun *guest = lw_mover_pick_run_in(mover, slot);
    LwSlot *vacated = stray != NULL ? stray->slot : NULL;
    LwParcel taken;
    taken.length = 0;
    if (stray != NULL && lw_mover_percent(mover, 70) && !lw_mover_take(mover, stray, &taken))
        return FALSE;
    taken.length = 0;
    if (guest != NULL && !lw_facts_is_home(state->facts, slot - state->slots, guest->product)) {
        if (!lw_mover_take(mover, guest, &taken))
            return FALSE;
        if (vacated != NULL && lw_mover_percent(mover, 60) &&
            !lw_mover_put_parcel(mover, vacated, &taken))
            return FALSE;
    }
    return lw_mover_put(mover, slot, lot->product, floor(lot->quantity));
}
