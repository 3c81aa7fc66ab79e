#include "solver/search/moves/moves.h"
#include "solver/search/repair/mend.h"

#define MOST_WORK 4000000
/* It starts cold, to stay near the draft, and warms while it is stuck. */
#define LEAST_TEMPERATURE 0.05
#define MOST_TEMPERATURE 0.25
/* Keeps the search from changing what is not broken. */
#define WEIGHT_OF_A_LOT 0.01

typedef struct {
    LwMover mover;
    double *faults; /* [slot], as of the last commit */
    int n_faulty;
} Tangle;

/* In shifts, but never negligible. */
static double measure_fault(const LwState *state, const LwSlot *slot)
{
    if (!lw_slot_is_overloaded(slot) && (slot->level > 0 || slot->first == NULL))
        return 0;
    return 0.2 + MAX(0, -slot->spare_seconds) / state->facts->capacities[lw_level(1, FALSE)];
}

static double measure_plant_faults(const LwState *state, const LwTotals *totals)
{
    int operators = totals->crews[0] + totals->crews[1] + totals->crews[2];
    return totals->clashes + 0.4 * MAX(0, operators - state->operators) +
           0.4 * MAX(0, totals->overtimes - state->facts->plant->settings.overtime_limit);
}

static double measure_change(const Tangle *tangle)
{
    const LwState *state = tangle->mover.state;
    const LwTotals *before = &state->start.totals;
    double change = measure_plant_faults(state, &state->totals) -
                    measure_plant_faults(state, before) +
                    WEIGHT_OF_A_LOT * (state->totals.n_runs - before->n_runs);
    for (int i = 0; i < state->touched_slots.length; i++) {
        const LwSlot *slot = state->touched_slots.items[i];
        change += measure_fault(state, slot) - tangle->faults[slot - state->slots];
    }
    return change;
}

static void note_fault(Tangle *tangle, const LwSlot *slot)
{
    double *fault = &tangle->faults[slot - tangle->mover.state->slots];
    tangle->n_faulty -= *fault > 0;
    *fault = measure_fault(tangle->mover.state, slot);
    tangle->n_faulty += *fault > 0;
}

static gboolean add_bridge(LwMover *mover, LwSlot *slot)
{
    LwParcel bridge = {1, {{lw_mover_below(mover, mover->state->facts->plant->n_products), 1}}};
    LwRun *after = slot->first;
    for (int skip = lw_mover_below(mover, slot->n_runs + 1); skip > 0; skip--)
        after = after->next;
    if (lw_slot_find_product(slot, bridge.lots[0].product) != NULL ||
        !lw_mover_put_behind(mover, slot, after, &bridge))
        return FALSE;
    if (slot->level == 0)
        lw_state_set_level(mover->state, slot, lw_level(1, FALSE));
    return TRUE;
}

static gboolean shrink_lot(LwMover *mover, const LwSlot *slot)
{
    LwRun *run = lw_mover_pick_run_in(mover, slot);
    if (run == NULL)
        return FALSE;
    if (run->quantity > 1)
        lw_state_add_units(mover->state, run, -floor(run->quantity / 2));
    else
        lw_state_remove(mover->state, run);
    return TRUE;
}

/* Rather a broken slot, or a day next to one. */
static LwSlot *pick_slot(Tangle *tangle)
{
    LwMover *mover = &tangle->mover;
    const LwState *state = mover->state;
    int index = lw_mover_below(mover, state->facts->n_slots);
    for (int i = 0; i < 50 && tangle->n_faulty > 0 && tangle->faults[index] == 0; i++)
        index = lw_mover_below(mover, state->facts->n_slots);
    LwSlot *slot = &state->slots[index];
    if (lw_mover_percent(mover, 20))
        return &state->slots[lw_mover_below(mover, state->facts->n_slots)];
    return lw_mover_percent(mover, 30) && slot->day > 0 ? slot - 1 : slot;
}

static gboolean propose(Tangle *tangle)
{
    LwMover *mover = &tangle->mover;
    LwSlot *slot = pick_slot(tangle);
    int dice = lw_mover_below(mover, 8);
    int level = lw_mover_below(mover, LW_LEVELS);
    mover->proposed.length = 0;
    mover->state->work += 10;
    if (!lw_mover_is_usable(mover, slot))
        return FALSE;
    if (dice < 2)
        return lw_mover_reorder(mover, slot);
    if (dice < 3)
        return add_bridge(mover, slot);
    if (dice < 5)
        return shrink_lot(mover, slot);
    lw_state_set_level(mover->state, slot, level);
    lw_state_trim_level(mover->state, slot);
    return lw_slot_allows(slot, level);
}

void lw_state_untangle(LwState *state)
{
    g_autofree double *faults = g_new0(double, state->facts->n_slots);
    Tangle tangle = {.mover = {.state = state}, .faults = faults};
    for (int i = 0; i < state->facts->n_slots; i++)
        note_fault(&tangle, &state->slots[i]);
    gint64 last_work = state->work + MOST_WORK;
    while (state->work < last_work &&
           (tangle.n_faulty > 0 || measure_plant_faults(state, &state->totals) > 0)) {
        double temperature = MOST_TEMPERATURE - (MOST_TEMPERATURE - LEAST_TEMPERATURE) *
                                                    (last_work - state->work) / MOST_WORK;
        if (!propose(&tangle) || measure_change(&tangle) >
                                     -temperature * log(lw_random_fraction(&tangle.mover.random))) {
            lw_state_rollback(state);
            continue;
        }
        for (int i = 0; i < state->touched_slots.length; i++)
            note_fault(&tangle, state->touched_slots.items[i]);
        lw_state_commit(state);
    }
    g_free(tangle.mover.proposed.items);
}
