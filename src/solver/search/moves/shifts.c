#include "solver/search/moves/moves.h"

#define TRIES 24

/* What closing down to `level` loses: the seconds that no longer fit, at their price. */
static double weigh_closing(const LwMover *mover, const LwSlot *slot, int level)
{
    const double least_price = 1e-3;
    const LwState *state = mover->state;
    return (slot->price + least_price) *
           (lw_state_get_load(state, slot) - state->facts->capacities[level]);
}

/* The slot without its last shift, with overtime instead if `overtime` is set and allowed. */
static int find_lower_level(const LwMover *mover, const LwSlot *slot, gboolean overtime)
{
    int level = lw_level(lw_level_shifts(slot->level) - 1, overtime);
    return lw_state_can_set_level(mover->state, slot, level) ? level
                                                             : level - lw_level_overtime(level);
}

/* Closes the shift on a machine where it is the last one and does little work. */
static gboolean close_shift(LwMover *mover, int shift, int day, const LwSlot *but)
{
    LwState *state = mover->state;
    int machines = state->facts->plant->n_machines;

    int candidates = 1 + lw_mover_below(mover, MIN(machines, TRIES / 2));
    LwSlot *best = NULL;
    double least = INFINITY;
    for (int i = 0; i < MIN(3 * machines, 2 * TRIES) && candidates > 0; i++) {
        LwSlot *slot = lw_mover_pick_any_slot(mover, day);
        if (slot == but || !lw_part_holds(mover->part, slot) ||
            lw_level_shifts(slot->level) != shift + 1)
            continue;
        double loss = weigh_closing(mover, slot, lw_level(shift, FALSE));
        if (loss < least) {
            least = loss;
            best = slot;
        }
        candidates--;
        state->work++;
    }
    if (best == NULL || day < state->facts->frozen_days)
        return FALSE;
    LwParcel dropped;
    dropped.length = 0;
    if (shift == 0 && !lw_mover_take_slot(mover, best, &dropped))
        return FALSE;
    lw_state_set_level(state, best, find_lower_level(mover, best, lw_mover_percent(mover, 50)));
    return TRUE;
}

static gboolean close_overtime(LwMover *mover, const LwSlot *but)
{
    for (int i = 0; i < TRIES; i++) {
        LwSlot *slot = lw_mover_pick_busy_slot(mover);
        if (slot == NULL || slot == but || !lw_level_overtime(slot->level) ||
            !lw_mover_is_usable(mover, slot))
            continue;
        int level = slot->level + 1;
        if (!lw_state_can_set_level(mover->state, slot, level) || lw_mover_percent(mover, 60))
            level -= 2;
        lw_state_set_level(mover->state, slot, level);
        return TRUE;
    }
    return FALSE;
}

/* Makes `level` possible for the slot by closing shifts or an overtime elsewhere. With
 * `only_peaks`, a shift whose crew has someone free that day is not borrowed. */
static gboolean borrow(LwMover *mover, LwSlot *slot, int level, gboolean only_peaks)
{
    LwState *state = mover->state;
    if (!lw_slot_allows(slot, level))
        return FALSE;
    if (lw_level_overtime(level) > lw_level_overtime(slot->level) &&
        state->totals.overtimes >= state->facts->plant->settings.overtime_limit &&
        !close_overtime(mover, slot))
        return FALSE;
    for (int shift = lw_level_shifts(level) - 1; shift >= lw_level_shifts(slot->level); shift--)
        if ((!only_peaks || lw_state_is_peak(state, shift, slot->day)) &&
            !close_shift(mover, shift, slot->day, slot))
            return FALSE;
    return lw_state_can_set_level(state, slot, level);
}

/* The least level that holds the slot's load, whoever is to staff it; else the top one. */
static int find_wanted_level(const LwState *state, const LwSlot *slot, gboolean overtime)
{
    double load = lw_state_get_load(state, slot) - LW_SPARE_TOLERANCE;
    for (int level = lw_level(1, FALSE); level < LW_LEVELS; level += overtime ? 1 : 2)
        if (lw_slot_allows(slot, level) && state->facts->capacities[level] >= load)
            return level;
    return lw_slot_get_top_level(slot);
}

/* Takes the shifts from other machines, or else hires where it may. */
static gboolean open_for_load(LwMover *mover, LwSlot *slot, gboolean overtime)
{
    LwState *state = mover->state;
    const double *capacities = state->facts->capacities;
    if (slot->day < state->facts->frozen_days)
        return FALSE;
    int level = find_wanted_level(state, slot, overtime);
    if (capacities[level] <= capacities[slot->level] || !lw_mover_percent(mover, 30))
        level = lw_state_find_level(state, slot, lw_state_get_load(state, slot), overtime);
    else if (!borrow(mover, slot, level, TRUE))
        return FALSE;
    if (capacities[level] > capacities[slot->level])
        lw_state_set_level(state, slot, level);
    return slot->level > 0;
}

gboolean lw_mover_staff(LwMover *mover)
{
    LwState *state = mover->state;
    int n_slots = state->touched_slots.length;
    gboolean eager = lw_mover_percent(mover, 70);
    for (int i = 0; i < n_slots; i++) {
        LwSlot *slot = state->touched_slots.items[i];
        if (eager || slot->first == NULL)
            lw_state_trim_level(state, slot);
    }
    for (int i = 0; i < n_slots; i++) {
        LwSlot *slot = state->touched_slots.items[i];
        gboolean must_open = slot->level == 0 && slot->first != NULL;
        if ((must_open || (eager && lw_slot_is_overloaded(slot))) &&
            !open_for_load(mover, slot, lw_mover_percent(mover, 70)))
            return FALSE;
    }
    return TRUE;
}

gboolean lw_move_change_level(LwMover *mover, int variant)
{
    LwState *state = mover->state;
    LwSlot *slot = lw_mover_pick_busy_slot(mover);
    if (slot == NULL || !lw_mover_is_usable(mover, slot))
        return FALSE;
    int step = 1 + lw_mover_below(mover, 2);
    int level = slot->level + (lw_mover_percent(mover, 50) ? step : -step);
    if (level < lw_level(1, FALSE) || !lw_slot_allows(slot, level))
        return FALSE;
    gboolean gains = state->facts->capacities[level] > state->facts->capacities[slot->level];
    if ((!lw_state_can_set_level(state, slot, level) || lw_mover_percent(mover, 30)) &&
        !borrow(mover, slot, level, FALSE))
        return FALSE;
    lw_state_set_level(state, slot, level);
    if (gains && !mover->by_flow) {
        LwRun *filler = lw_mover_pick_run_in(mover, slot);
        if (filler != NULL)
            lw_state_add_units(state, filler,
                               lw_units_within(slot->spare_seconds, filler->unit_seconds));
    }
    return TRUE;
}

gboolean lw_mover_shrink_crew(LwMover *mover, int shift)
{
    LwState *state = mover->state;
    int crew = state->totals.crews[shift];
    for (int day = 0; day < state->days && crew > 0; day++)
        if (state->open[shift * state->days + day] == crew && !close_shift(mover, shift, day, NULL))
            return FALSE;
    return crew > 0;
}

/* Opens the shift, on each day, where time has the highest price. */
static void grow_crew(LwMover *mover, int shift)
{
    LwState *state = mover->state;
    int machines = state->facts->plant->n_machines;
    int level = lw_level(shift + 1, FALSE);
    for (int day = state->facts->frozen_days; day < state->days; day++) {
        LwSlot *best = NULL;
        for (int i = 0; i < MIN(machines, TRIES); i++) {
            LwSlot *slot = lw_mover_pick_any_slot(mover, day);
            if (lw_level_shifts(slot->level) == shift && lw_slot_allows(slot, level) &&
                slot->price > (best != NULL ? best->price : 0))
                best = slot;
        }
        if (best != NULL && lw_state_can_set_level(state, best, level))
            lw_state_set_level(state, best, level);
        state->work += MIN(machines, TRIES) / 4;
    }
}

gboolean lw_move_change_crew(LwMover *mover, int variant)
{
    int shrinking = lw_mover_below(mover, LW_SHIFTS + 1);
    int growing = lw_mover_below(mover, LW_SHIFTS);
    if (shrinking == growing || (shrinking < LW_SHIFTS && !lw_mover_shrink_crew(mover, shrinking)))
        return FALSE;
    if (growing > 0)
        grow_crew(mover, growing);
    return TRUE;
}
