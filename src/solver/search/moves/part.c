#include "solver/search/moves/part.h"

#include "solver/search/moves/mover.h"

#define LEAST_DAYS 7
#define TRIES_PER_RUN 20

typedef struct {
    LwPart *part;
    LwMover mover;
    LwStack slots;
    int first_day;
    int end_day;
} Grower;

static void add_slot(Grower *grower, LwSlot *slot)
{
    LwPart *part = grower->part;
    if (lw_part_holds(part, slot) || slot->day < grower->first_day || slot->day >= grower->end_day)
        return;
    part->holds[slot - part->state->slots] = TRUE;
    part->n_runs += slot->n_runs;
    lw_stack_push(&grower->slots, slot);
}

static void add_machine(Grower *grower, int machine)
{
    for (int day = grower->first_day; day < grower->end_day; day++)
        add_slot(grower, lw_state_get_slot(grower->part->state, machine, day));
}

static void add_mold(Grower *grower, int mold)
{
    const LwState *state = grower->part->state;
    const LwList *versions = &state->facts->problem->mold_products[mold];
    for (int i = 0; i < versions->length; i++)
        for (int day = grower->first_day; day < grower->end_day; day++)
            for (const LwRun *run = lw_state_get_bin(state, versions->items[i], day)->runs;
                 run != NULL; run = run->twin)
                add_slot(grower, run->slot);
}

/* Adds somewhere that the run could go. Where setups carry over, that is a whole machine; otherwise
 * a machine-day, with the other days of the molds that it runs. */
static void add_neighbour(Grower *grower, const LwRun *run)
{
    LwMover *mover = &grower->mover;
    const LwFacts *facts = mover->state->facts;
    int machine = lw_mover_pick_machine(mover, run->mold, run->slot->day);
    if (facts->day_start == LW_DAY_START_CARRIED || facts->plant->n_machines <= 2) {
        const LwRun *kin = lw_mover_percent(mover, 60) ? lw_mover_pick_relative(mover, run) : NULL;
        add_machine(grower, kin != NULL ? kin->slot->machine : machine);
        return;
    }
    LwSlot *slot =
        lw_state_get_slot(mover->state, machine, lw_mover_pick_day(mover, run->slot->day));
    add_mold(grower, run->mold);
    add_slot(grower, slot);
}

static void choose_days(Grower *grower, int day, int n_runs)
{
    const LwState *state = grower->part->state;
    int frozen_days = state->facts->frozen_days;
    int days = MAX(LEAST_DAYS, (gint64)state->days * n_runs / state->totals.n_runs);
    days = MIN(days, state->days - frozen_days);
    day -= lw_mover_below(&grower->mover, days);
    grower->first_day = CLAMP(day, frozen_days, state->days - days);
    grower->end_day = grower->first_day + days;
}

static void sort_by_day(LwPart *part, const LwStack *slots)
{
    int days = part->state->days;
    part->n_slots = slots->length;
    part->slots = g_new(LwSlot *, slots->length);
    part->day_starts = g_new0(int, days + 1);
    for (int i = 0; i < slots->length; i++)
        part->day_starts[((const LwSlot *)slots->items[i])->day]++;
    for (int day = 1; day <= days; day++)
        part->day_starts[day] += part->day_starts[day - 1];
    for (int i = 0; i < slots->length; i++)
        part->slots[--part->day_starts[((const LwSlot *)slots->items[i])->day]] = slots->items[i];
}

LwPart *lw_part_new(LwState *state, LwRandom *random, int n_runs)
{
    Grower grower = {.mover = {.state = state, .random = {lw_random_next(random)}}};
    const LwRun *seed = lw_mover_pick_run(&grower.mover);
    if (seed == NULL)
        return NULL;
    LwPart *part = g_new0(LwPart, 1);
    part->state = state;
    part->holds = g_new0(guint8, state->facts->n_slots);
    grower.part = part;
    choose_days(&grower, seed->slot->day, n_runs);
    add_slot(&grower, seed->slot);
    if (state->facts->day_start == LW_DAY_START_CARRIED)
        add_machine(&grower, seed->slot->machine);
    for (int i = 0; i < TRIES_PER_RUN * n_runs && part->n_runs < n_runs; i++) {
        const LwRun *run = lw_mover_pick_run_in(
            &grower.mover, grower.slots.items[lw_mover_below(&grower.mover, grower.slots.length)]);
        if (run != NULL)
            add_neighbour(&grower, run);
    }
    sort_by_day(part, &grower.slots);
    g_free(grower.slots.items);
    return part;
}

void lw_part_free(LwPart *part)
{
    g_free(part->holds);
    g_free(part->slots);
    g_free(part->day_starts);
    g_free(part);
}
