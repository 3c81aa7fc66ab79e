/* Shifts, overtime and crews. */
#pragma once

#include "solver/search/state/state.h"

/* Sets any level, allowed or not. */
void lw_state_set_level(LwState *state, LwSlot *slot, int level);
/* Whether the calendar, the operators and the overtime limit allow it. */
gboolean lw_state_can_set_level(const LwState *state, const LwSlot *slot, int level);
/* The allowed level with the fewest shifts that holds `seconds`, else the one that holds most.
 * Overtime is used only if `overtime` is set. */
int lw_state_find_level(const LwState *state, const LwSlot *slot, double seconds,
                        gboolean overtime);
/* Closes the shifts and the overtime that the slot's load does not need. */
void lw_state_trim_level(LwState *state, LwSlot *slot);
/* Likewise everywhere, and commits. */
void lw_state_trim_levels(LwState *state);

/* A crew is paid for its busiest day, so closing one shift on one day rarely saves anything, and a
 * search would never find its way to a smaller crew. The energy therefore pays for a soft maximum
 * over the days. `smoothing` is its width in machines; 0 gives the true wages. Commits. */
void lw_state_set_smoothing(LwState *state, double smoothing);

static inline int lw_state_count_operators(const LwState *state)
{
    return state->totals.crews[0] + state->totals.crews[1] + state->totals.crews[2];
}

static inline gboolean lw_state_is_staffed(const LwState *state)
{
    return lw_state_count_operators(state) <= state->operators &&
           state->totals.overtimes <= state->facts->plant->settings.overtime_limit;
}

static inline gboolean lw_slot_allows(const LwSlot *slot, int level)
{
    return (slot->allowed >> level & 1) != 0;
}

/* The level with the most shifts that the calendar allows. */
static inline int lw_slot_get_top_level(const LwSlot *slot)
{
    return g_bit_storage(slot->allowed) - 1;
}

/* Whether the shift, counted from 0, has its whole crew at work on that day. */
static inline gboolean lw_state_is_peak(const LwState *state, int shift, int day)
{
    return state->open[shift * state->days + day] == state->totals.crews[shift];
}
