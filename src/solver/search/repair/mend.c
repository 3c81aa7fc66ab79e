#include "solver/search/repair/mend.h"

#include "solver/search/state/runs.h"
#include "solver/search/state/staffing.h"
#include "solver/search/state/stock.h"

static gboolean is_frozen(const LwState *state, const LwSlot *slot)
{
    return slot->day < state->facts->frozen_days;
}

static double get_seconds(const LwRun *run)
{
    return run->quantity * run->unit_seconds;
}

static LwRun *find_shortest_unlocked(const LwState *state, int mold, int day)
{
    const LwList *versions = &state->facts->problem->mold_products[mold];
    LwRun *shortest = NULL;
    for (int i = 0; i < versions->length; i++)
        for (LwRun *run = lw_state_get_bin(state, versions->items[i], day)->runs; run != NULL;
             run = run->twin)
            if (!run->locked && (shortest == NULL || get_seconds(run) < get_seconds(shortest)))
                shortest = run;
    return shortest;
}

/* An unlocked run for whose sake an idle machine holds the mold on that day. */
static LwRun *find_holder(const LwState *state, int mold, int day)
{
    const LwPlant *plant = state->facts->plant;
    for (int m = 0; m < plant->n_machines && state->facts->day_start == LW_DAY_START_CARRIED; m++) {
        const LwSlot *slot = lw_state_get_slot(state, m, day);
        LwRun *later = slot->first == NULL ? lw_state_find_later(state, slot) : NULL;
        if (later == NULL || later->mold != mold)
            continue;
        LwRun *earlier = lw_state_find_earlier(state, slot);
        int product = earlier != NULL ? earlier->product : plant->machines[m].mounted;
        if (product == LW_NONE || plant->products[product].mold != mold)
            continue;
        if (!later->locked)
            return later;
        if (earlier != NULL && !earlier->locked)
            return earlier;
    }
    return NULL;
}

static gboolean drop_clashing_runs(LwState *state)
{
    gboolean dropped = FALSE;
    for (int i = 0; i < state->facts->plant->n_molds * state->days && state->totals.clashes > 0;
         i++) {
        while (state->free_copies[i] < 0) {
            LwRun *run = find_shortest_unlocked(state, i / state->days, i % state->days);
            if (run == NULL)
                run = find_holder(state, i / state->days, i % state->days);
            if (run == NULL)
                break;
            lw_state_remove(state, run);
            lw_state_commit(state);
            dropped = TRUE;
        }
    }
    return dropped;
}

/* The least level that holds the slot's locked lots. It has overtime if the slot has it now, or if
 * nothing else will do. */
static int find_floor(const LwState *state, const LwSlot *slot)
{
    if (is_frozen(state, slot))
        return slot->level;
    double seconds = 0;
    for (const LwRun *run = slot->first; run != NULL; run = run->next)
        seconds += run->locked ? run->setup.seconds + get_seconds(run) : 0;
    int floor = 0;
    for (int level = 0; level < LW_LEVELS && seconds > 0; level++) {
        if (!lw_slot_allows(slot, level))
            continue;
        floor = level;
        if (state->facts->capacities[level] + LW_SPARE_TOLERANCE >= seconds && level > 0 &&
            lw_level_overtime(level) <= lw_level_overtime(slot->level))
            break;
    }
    return floor;
}

static void respect_calendar_and_locks(LwState *state)
{
    for (int i = 0; i < state->facts->n_slots; i++) {
        LwSlot *slot = &state->slots[i];
        if (is_frozen(state, slot))
            continue;
        int level = slot->level;
        while (!lw_slot_allows(slot, level))
            level--;
        int floor = find_floor(state, slot);
        if (state->facts->capacities[floor] > state->facts->capacities[level])
            level = floor;
        lw_state_set_level(state, slot, level);
        lw_state_trim_level(state, slot);
        lw_state_commit(state);
    }
}

static int compare_idleness(gconstpointer a, gconstpointer b)
{
    const LwSlot *one = *(LwSlot *const *)a;
    const LwSlot *other = *(LwSlot *const *)b;
    if (one->level != other->level)
        return one->level - other->level;
    return (one->spare_seconds < other->spare_seconds) -
           (one->spare_seconds > other->spare_seconds);
}

/* Closes the shift, where it does least, until no more than `crew` machines have it open. */
static void close_down_to(LwState *state, int shift, int day, int crew)
{
    const int *open = &state->open[shift * state->days + day];
    g_autoptr(GPtrArray) slots = g_ptr_array_new();
    for (int m = 0; m<state->facts->plant->n_machines && * open> crew; m++) {
        LwSlot *slot = lw_state_get_slot(state, m, day);
        if (lw_level_shifts(slot->level) > shift &&
            lw_level_shifts(find_floor(state, slot)) <= shift)
            g_ptr_array_add(slots, slot);
    }
    g_ptr_array_sort(slots, compare_idleness);
    for (guint i = 0; i<slots->len && * open> crew; i++) {
        LwSlot *slot = slots->pdata[i];
        lw_state_set_level(state, slot, MAX(lw_level(shift, FALSE), find_floor(state, slot)));
        lw_state_commit(state);
    }
}

static int find_least_crew(const LwState *state, int shift)
{
    int crew = 0;
    for (int day = 0; day < state->days; day++) {
        int open = 0;
        for (int m = 0; m < state->facts->plant->n_machines; m++)
            open += lw_level_shifts(find_floor(state, lw_state_get_slot(state, m, day))) > shift;
        crew = MAX(crew, open);
    }
    return crew;
}

/* The night shift gives way first. */
static void shrink_crews(LwState *state)
{
    for (int shift = LW_SHIFTS - 1; shift >= 0; shift--) {
        int excess = lw_state_count_operators(state) - state->operators;
        if (excess <= 0)
            return;
        int least = find_least_crew(state, shift);
        int crew = MAX(state->totals.crews[shift] - excess, least);
        for (int day = 0; day < state->days; day++)
            close_down_to(state, shift, day, crew);
    }
}

/* Late days give way first. */
static void shrink_overtime(LwState *state)
{
    const LwPlant *plant = state->facts->plant;
    for (int i = state->facts->n_slots - 1;
         i >= 0 && state->totals.overtimes > plant->settings.overtime_limit; i--) {
        LwSlot *slot = lw_state_get_slot(state, i % plant->n_machines, i / plant->n_machines);
        if (!lw_level_overtime(slot->level) || is_frozen(state, slot))
            continue;
        if (lw_state_can_set_level(state, slot, slot->level + 1))
            lw_state_set_level(state, slot, slot->level + 1);
        else if (find_floor(state, slot) < slot->level)
            lw_state_set_level(state, slot, slot->level - 1);
        lw_state_commit(state);
    }
}

static gboolean is_too_full(const LwSlot *slot)
{
    return lw_slot_is_overloaded(slot) || (slot->level == 0 && slot->first != NULL);
}

/* Opens what it may, then trims from the end of the day. Returns whether it dropped a lot. */
static gboolean relieve(LwState *state, LwSlot *slot)
{
    int level = lw_state_find_level(state, slot, lw_state_get_load(state, slot), TRUE);
    if (state->facts->capacities[level] > state->facts->capacities[slot->level])
        lw_state_set_level(state, slot, level);
    gboolean dropped = FALSE;
    for (LwRun *run = slot->last; run != NULL && is_too_full(slot); run = run->previous) {
        if (run->locked)
            continue;
        double units = lw_units_within(slot->spare_seconds, run->unit_seconds);
        if (slot->level > 0 && run->quantity + units >= 1) {
            lw_state_add_units(state, run, units);
        } else {
            lw_state_remove(state, run);
            dropped = TRUE;
        }
    }
    lw_state_trim_level(state, slot);
    lw_state_commit(state);
    return dropped;
}

static gboolean relieve_all(LwState *state)
{
    gboolean dropped = FALSE;
    for (int i = 0; i < state->facts->n_slots; i++)
        if (is_too_full(&state->slots[i]) && !is_frozen(state, &state->slots[i]))
            dropped |= relieve(state, &state->slots[i]);
    return dropped;
}

void lw_state_mend(LwState *state)
{
    /* A dropped lot can lengthen another's setup or leave a mold held, hence the loop. */
    for (gboolean dropped = TRUE; dropped;) {
        dropped = drop_clashing_runs(state);
        respect_calendar_and_locks(state);
        shrink_crews(state);
        shrink_overtime(state);
        dropped |= relieve_all(state);
    }
    lw_state_book_everything(state);
}
