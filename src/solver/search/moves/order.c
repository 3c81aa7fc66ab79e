#include "solver/search/moves/moves.h"

#define MOST_DAYS_IN_A_ROW 24

/* Moves `count` runs from `first` on behind `after`, locked or not. */
static gboolean move_runs(LwMover *mover, LwRun *first, int count, LwRun *after)
{
    LwState *state = mover->state;
    LwSlot *slot = first->slot;
    LwRun *run = first;
    for (int i = 0; i < count; i++, run = run->next) {
        if (run == after)
            return FALSE;
        lw_state_remove(state, run);
    }
    run = first;
    for (int i = 0; i < count; i++, run = run->next) {
        if (!lw_slot_can_insert(slot, after, run->mold))
            return FALSE;
        after = lw_state_insert(state, slot, after, run->product, run->quantity);
        after->locked = run->locked;
    }
    return TRUE;
}

static LwRun *get_nth(const LwSlot *slot, int position)
{
    LwRun *run = slot->first;
    for (; position > 0; position--)
        run = run->next;
    return run;
}

gboolean lw_mover_reorder(LwMover *mover, LwSlot *slot)
{
    if (slot->n_runs < 2 || !lw_mover_is_usable(mover, slot))
        return FALSE;
    int position = lw_mover_below(mover, slot->n_runs);
    int count = 1;
    if (lw_mover_percent(mover, 50))
        count += lw_mover_below(mover, slot->n_runs - position);
    int behind = lw_mover_below(mover, slot->n_runs + 1) - 1;
    if (behind >= position - 1 && behind < position + count)
        return FALSE;
    return move_runs(mover, get_nth(slot, position), count,
                     behind < 0 ? NULL : get_nth(slot, behind));
}

gboolean lw_move_reorder(LwMover *mover, int variant)
{
    LwSlot *slot = lw_mover_pick_busy_slot(mover);
    return slot != NULL && lw_mover_reorder(mover, slot);
}

/* Gives the slot the level, or the nearest that it can have. */
static gboolean restaff(LwMover *mover, LwSlot *slot, int level)
{
    LwState *state = mover->state;
    if (!lw_state_can_set_level(state, slot, level))
        level = lw_state_find_level(state, slot, state->facts->capacities[level], TRUE);
    lw_state_set_level(state, slot, level);
    return level > 0 || slot->first == NULL;
}

static gboolean swap_slots(LwMover *mover, LwSlot *one, LwSlot *other)
{
    LwParcel ones;
    LwParcel others;
    ones.length = others.length = 0;
    if (one == other || MIN(one->day, other->day) < mover->state->facts->frozen_days ||
        (one->first != NULL && !lw_mover_fits(mover, one->first->product, other)) ||
        (other->first != NULL && !lw_mover_fits(mover, other->first->product, one)) ||
        !lw_mover_take_slot(mover, one, &ones) || !lw_mover_take_slot(mover, other, &others) ||
        !lw_mover_put_behind(mover, one, NULL, &others) ||
        !lw_mover_put_behind(mover, other, NULL, &ones))
        return FALSE;
    if (one->level < other->level) {
        LwSlot *lower = one;
        one = other;
        other = lower;
    }
    int higher = one->level;
    return restaff(mover, one, other->level) && restaff(mover, other, higher);
}

gboolean lw_move_swap_days(LwMover *mover, int variant)
{
    const LwState *state = mover->state;
    const LwRun *run = lw_mover_pick_run(mover);
    if (run == NULL)
        return FALSE;
    LwSlot *slot = run->slot;
    int day = variant == 0 ? lw_mover_pick_day(mover, slot->day) : slot->day;
    LwSlot *other = lw_state_get_slot(state, lw_mover_pick_machine(mover, run->mold, day), day);
    if (variant == 0)
        return swap_slots(mover, slot, other);
    int count = MIN(state->days - slot->day, MOST_DAYS_IN_A_ROW);
    if (lw_mover_percent(mover, 50))
        count = 1 + lw_mover_below(mover, count);
    for (int i = 0; i < count; i++)
        if (!swap_slots(mover, slot + i, other + i))
            return FALSE;
    return TRUE;
}

/* Puts the contents of days in a row `by` days later, and the last ones first. */
static gboolean rotate(LwMover *mover, LwSlot *first, int count, int by)
{
    LwParcel parcels[MOST_DAYS_IN_A_ROW];
    for (int i = 0; i < count; i++) {
        parcels[i].length = 0;
        if (!lw_mover_take_slot(mover, first + i, &parcels[i]))
            return FALSE;
    }
    for (int i = 0; i < count; i++)
        if (!lw_mover_put_behind(mover, first + i, NULL, &parcels[(i + count - by) % count]))
            return FALSE;
    return TRUE;
}

gboolean lw_move_rotate_days(LwMover *mover, int variant)
{
    const LwState *state = mover->state;
    const LwRun *run = lw_mover_pick_run(mover);
    if (run == NULL)
        return FALSE;
    int count = 2 + lw_mover_below(mover, 1 + lw_mover_below(mover, MOST_DAYS_IN_A_ROW - 1));
    count = MIN(count, state->days);
    int first = run->slot->day - (lw_mover_percent(mover, 50) ? count - 1 : 0);
    if (count < 2 || first < state->facts->frozen_days || first + count > state->days)
        return FALSE;
    int by = 1 + lw_mover_below(mover, 1 + lw_mover_below(mover, count - 1));
    return rotate(mover, lw_state_get_slot(state, run->slot->machine, first), count,
                  lw_mover_percent(mover, 50) ? by : count - by);
}
