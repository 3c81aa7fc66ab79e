/* Making a state valid with the least change. No locked lot or frozen day is touched. */
#pragma once

#include "solver/search/state/state.h"

/* Opens and closes shifts, and trims or drops unlocked lots. What the locks alone break remains. */
void lw_state_mend(LwState *state);

/* Searches for a valid way to hold the locked lots: another order, other shifts, or a one-unit lot
 * that shortens a setup or frees a mold. It gives up after a fixed effort. */
void lw_state_untangle(LwState *state);
