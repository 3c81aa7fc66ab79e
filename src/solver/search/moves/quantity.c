#include "solver/search/moves/moves.h"

#include "solver/search/flow.h"

/* From 1 to `most`, small numbers being likelier. */
static double pick_units(LwMover *mover, double most)
{
    return floor(pow(most + 1, lw_random_fraction(&mover->random)));
}

/* The stock above or below the safety stock on the run's day or one after it. */
static double pick_excess(LwMover *mover, const LwRun *run)
{
    const LwState *state = mover->state;
    int later = lw_mover_below(mover, 1 + lw_mover_below(mover, state->days - run->slot->day));
    double wanted = state->facts->plant->products[run->product].safety_stock;
    return floor(run->bin[later].net - (lw_mover_percent(mover, 50) ? wanted : 0));
}

/* Shortens another of the slot's lots, or lengthens it if time was gained. */
static void make_up(LwMover *mover, const LwRun *run)
{
    LwRun *other = lw_mover_pick_run_in(mover, run->slot);
    if (other == NULL || other == run)
        return;
    double units = lw_units_within(run->slot->spare_seconds, other->unit_seconds);
    lw_state_add_units(mover->state, other, MAX(units, 1 - other->quantity));
}

gboolean lw_move_resize(LwMover *mover, int variant)
{
    LwRun *run = lw_mover_pick_run(mover);
    if (run == NULL)
        return FALSE;
    if (mover->by_flow) {
        /* The flow resizes a proposed run that disagrees with the prices. */
        lw_stack_push(&mover->proposed, run);
        return fabs(lw_run_get_margin(run)) > 1e-4;
    }
    int dice = lw_mover_below(mover, 4);
    double units = dice == 0   ? lw_units_within(run->slot->spare_seconds, run->unit_seconds)
                   : dice == 1 ? -pick_excess(mover, run)
                   : dice == 2 ? pick_units(mover, run->quantity + 1)
                               : -pick_units(mover, run->quantity);
    if (units == 0 || run->quantity + units < 1)
        return FALSE;
    lw_state_add_units(mover->state, run, units);
    if (lw_mover_percent(mover, 40))
        make_up(mover, run);
    return TRUE;
}

/* Moves units of a product that runs in both slots, so that `from` is full and no more. */
static void shift_back(LwMover *mover, LwSlot *from, LwSlot *to, int but)
{
    LwRun *run = lw_mover_pick_run_in(mover, from);
    if (run == NULL || run->product == but)
        return;
    LwRun *twin = lw_slot_find_product(to, run->product);
    double units = MIN(-lw_units_within(from->spare_seconds, run->unit_seconds), run->quantity - 1);
    if (twin == NULL || twin->locked || units < 1)
        return;
    lw_state_add_units(mover->state, run, -units);
    lw_state_add_units(mover->state, twin, units);
}

gboolean lw_move_shift_units(LwMover *mover, int variant)
{
    LwRun *run = lw_mover_pick_run(mover);
    LwRun *kin = run != NULL ? lw_mover_pick_relative(mover, run) : NULL;
    if (kin == NULL || kin->product != run->product)
        return FALSE;
    int dice = lw_mover_below(mover, 3);
    double units = dice == 0   ? lw_units_within(kin->slot->spare_seconds, kin->unit_seconds)
                   : dice == 1 ? fabs(pick_excess(mover, run))
                               : pick_units(mover, run->quantity);
    if (units < 1 || units >= run->quantity)
        return FALSE;
    lw_state_add_units(mover->state, run, -units);
    lw_state_add_units(mover->state, kin, units);
    shift_back(mover, kin->slot, run->slot, run->product);
    return TRUE;
}
