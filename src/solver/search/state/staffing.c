#include "solver/search/state/staffing.h"

static int *get_days_with(const LwState *state, int shift)
{
    return &state->days_with[shift * (state->facts->plant->n_machines + 1)];
}

static double find_smooth_pay(const LwState *state)
{
    double operators = lw_state_count_operators(state);
    if (state->smoothing == 0)
        return operators * state->facts->crew_cost;
    double product = 1;
    for (int shift = 0; shift < LW_SHIFTS; shift++) {
        int crew = state->totals.crews[shift];
        const int *days_with = get_days_with(state, shift);
        double sum = 0;
        for (int below = 0; below < LW_PEAK_DEPTH && below <= crew; below++)
            sum += days_with[crew - below] * state->peak_weights[below];
        product *= sum / state->days;
    }
    return (operators + state->smoothing * log(product)) * state->facts->crew_cost;
}

void lw_state_set_smoothing(LwState *state, double smoothing)
{
    state->smoothing = smoothing;
    for (int below = 0; below < LW_PEAK_DEPTH && smoothing > 0; below++)
        state->peak_weights[below] = exp(-below / smoothing);
    state->totals.smooth_pay = find_smooth_pay(state);
    lw_state_commit(state);
}

static void count_open(LwState *state, int shift, int day, int sign)
{
    int *open = &state->open[shift * state->days + day];
    int *days_with = get_days_with(state, shift);
    int *crew = &state->totals.crews[shift];
    lw_journal_set_count(&state->journal, &days_with[*open], days_with[*open] - 1);
    lw_journal_set_count(&state->journal, open, *open + sign);
    lw_journal_set_count(&state->journal, &days_with[*open], days_with[*open] + 1);
    if (*open > *crew || days_with[*crew] == 0)
        *crew = *open;
}

void lw_state_set_level(LwState *state, LwSlot *slot, int level)
{
    const LwFacts *facts = state->facts;
    if (level == slot->level)
        return;
    int old_shifts = lw_level_shifts(slot->level);
    int shifts = lw_level_shifts(level);
    for (int shift = MIN(shifts, old_shifts); shift < MAX(shifts, old_shifts); shift++)
        count_open(state, shift, slot->day, shifts > old_shifts ? +1 : -1);
    if (shifts != old_shifts)
        state->totals.smooth_pay = find_smooth_pay(state);
    int overtimes = lw_level_overtime(level) - lw_level_overtime(slot->level);
    state->totals.overtimes += overtimes;
    state->totals.cost += overtimes * facts->plant->settings.overtime_wage;
    lw_state_add_spare(state, slot, facts->capacities[level] - facts->capacities[slot->level]);
    lw_journal_set_count(&state->journal, &slot->level, level);
    state->work += 4;
}

gboolean lw_state_can_set_level(const LwState *state, const LwSlot *slot, int level)
{
    if (!lw_slot_allows(slot, level))
        return FALSE;
    if (lw_level_overtime(level) > lw_level_overtime(slot->level) &&
        state->totals.overtimes >= state->facts->plant->settings.overtime_limit)
        return FALSE;
    int hired = 0;
    for (int shift = lw_level_shifts(slot->level); shift < lw_level_shifts(level); shift++)
        hired += lw_state_is_peak(state, shift, slot->day);
    return hired == 0 || lw_state_count_operators(state) + hired <= state->operators;
}

int lw_state_find_level(const LwState *state, const LwSlot *slot, double seconds, gboolean overtime)
{
    const double *capacities = state->facts->capacities;
    int largest = 0;
    for (int level = 0; level < LW_LEVELS; level++) {
        if ((lw_level_overtime(level) && !overtime) || !lw_state_can_set_level(state, slot, level))
            continue;
        if (capacities[level] + LW_SPARE_TOLERANCE >= seconds && (level > 0 || slot->n_runs == 0))
            return level;
        if (capacities[level] > capacities[largest])
            largest = level;
    }
    return largest;
}

void lw_state_trim_level(LwState *state, LwSlot *slot)
{
    if (slot->day < state->facts->frozen_days)
        return;
    if (slot->first == NULL) {
        lw_state_set_level(state, slot, 0);
        return;
    }
    const double *capacities = state->facts->capacities;
    double load = lw_state_get_load(state, slot) - LW_SPARE_TOLERANCE;
    int level = slot->level;
    if (lw_level_overtime(level) && capacities[level - 1] >= load)
        level--;
    while (lw_level_shifts(level) > 1 && capacities[level - 2] >= load)
        level -= 2;
    lw_state_set_level(state, slot, level);
}

void lw_state_trim_levels(LwState *state)
{
    for (int i = 0; i < state->facts->n_slots; i++) {
        int level = state->slots[i].level;
        lw_state_trim_level(state, &state->slots[i]);
        if (state->slots[i].level != level)
            lw_state_commit(state);
    }
}
