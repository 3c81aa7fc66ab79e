/* Adding, resizing and removing lots, with all that follows for setups and mold copies. */
#pragma once

#include "solver/search/state/state.h"

/* Puts a new run behind `after`, or first if that is NULL. The mold must fit, the product must be
 * new to the slot, and the place must keep each mold's lots together. */
LwRun *lw_state_insert(LwState *state, LwSlot *slot, LwRun *after, int product, double quantity);
/* The run's members stay readable until the trial ends, but for its slot. */
void lw_state_remove(LwState *state, LwRun *run);

static inline void lw_state_add_units(LwState *state, LwRun *run, double units)
{
    lw_journal_set_number(&state->journal, &run->quantity, run->quantity + units);
    state->totals.cost += units * run->unit_cost;
    lw_state_add_spare(state, run->slot, -units * run->unit_seconds);
    lw_state_add_unbooked(state, run->bin, units);
}

/* The run to insert the product behind, or NULL for the front, where its setups cost least. */
LwRun *lw_state_find_place(LwState *state, const LwSlot *slot, int product);
/* Whether a lot of `mold` behind `after` keeps each mold's lots together. */
gboolean lw_slot_can_insert(const LwSlot *slot, const LwRun *after, int mold);

LwRun *lw_slot_find_product(const LwSlot *slot, int product);
/* The first run of the mold, or NULL. */
LwRun *lw_slot_find_mold(const LwSlot *slot, int mold);

/* The machine's last run before that day and its first after it, or NULL. */
LwRun *lw_state_find_earlier(const LwState *state, const LwSlot *slot);
LwRun *lw_state_find_later(const LwState *state, const LwSlot *slot);
