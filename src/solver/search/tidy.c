#include "model/locks.h"
#include "solver/search/match.h"
#include "solver/search/search.h"
#include "solver/search/state/runs.h"
#include "solver/search/state/staffing.h"
#include "solver/search/state/stock.h"

/* Larger plants take too long to load, so their plans only have their machines matched. Larger
 * plans stay as they are. */
#define MOST_CELLS 1000000
#define MOST_LOTS 100000
#define MOST_WORK 3000000
#define NEARBY_DAYS 7

/* Keeps the trial if it is valid and no dearer. */
static gboolean keep_if_no_dearer(LwState *state, double cost)
{
    for (int i = 0; i < state->touched_slots.length; i++)
        lw_state_trim_level(state, state->touched_slots.items[i]);
    lw_state_book(state);
    gboolean keeps = lw_state_is_valid(state) && lw_state_get_cost(state) <= cost + 1e-14 * cost;
    if (keeps)
        lw_state_commit(state);
    else
        lw_state_rollback(state);
    return keeps;
}

static gboolean merge_into(LwState *state, LwRun *run, LwRun *twin)
{
    double cost = lw_state_get_cost(state);
    LwSlot *from = run->slot;
    LwSlot *to = twin->slot;
    lw_state_remove(state, run);
    lw_state_trim_level(state, from);
    lw_state_add_units(state, twin, run->quantity);
    if (lw_slot_is_overloaded(to))
        lw_state_set_level(state, to,
                           lw_state_find_level(state, to, lw_state_get_load(state, to), FALSE));
    return keep_if_no_dearer(state, cost);
}

static void merge_if_free(LwState *state, LwRun *run)
{
    int day = run->slot->day;
    if (run->locked || lw_facts_is_home(state->facts, run->slot - state->slots, run->product))
        return;
    for (int other = MAX(0, day - NEARBY_DAYS); other < MIN(state->days, day + NEARBY_DAYS);
         other++)
        for (LwRun *twin = run->bin[other - day].runs; twin != NULL; twin = twin->twin)
            if (twin != run && !twin->locked && state->work < MOST_WORK &&
                merge_into(state, run, twin))
                return;
}

/* Moves the mold's lots to the start or the end of the day, if that costs nothing. */
static void move_to_edge(LwState *state, LwSlot *slot, int mold, gboolean to_front)
{
    LwRun *first = lw_slot_find_mold(slot, mold);
    if (first == NULL || (to_front ? slot->first : slot->last)->mold == mold ||
        slot->day < state->facts->frozen_days)
        return;
    double cost = lw_state_get_cost(state);
    int count = 0;
    for (LwRun *run = first; run != NULL && run->mold == mold; run = run->next, count++)
        lw_state_remove(state, run);
    LwRun *after = to_front ? NULL : slot->last;
    for (const LwRun *run = first; count > 0; run = run->next, count--) {
        after = lw_state_insert(state, slot, after, run->product, run->quantity);
        after->locked = run->locked;
    }
    keep_if_no_dearer(state, cost);
}

/* Lets a mold that runs on both days stay on the machine overnight. */
static void join_days(LwState *state, LwSlot *yesterday, LwSlot *today)
{
    for (const LwRun *run = yesterday->last; run != NULL; run = run->previous) {
        int mold = run->mold;
        if (lw_slot_find_mold(today, mold) == NULL)
            continue;
        move_to_edge(state, today, mold, TRUE);
        if (today->first->mold == mold)
            move_to_edge(state, yesterday, mold, FALSE);
        return;
    }
}

static LwPlan *dup_merged(LwState *state, const LwPlan *plan)
{
    lw_state_load(state, plan);
    state->work = 0;
    lw_state_trim_levels(state);
    for (int i = 0; i < state->totals.n_pooled; i++)
        if (lw_state_get_pooled(state, i)->slot != NULL)
            merge_if_free(state, lw_state_get_pooled(state, i));
    return lw_state_dup_plan(state);
}

static LwPlan *dup_joined(LwState *state, const LwPlan *plan)
{
    lw_state_load(state, plan);
    for (int i = 0; i < state->facts->n_slots; i++)
        if (state->slots[i].day > 0)
            join_days(state, &state->slots[i - 1], &state->slots[i]);
    return lw_state_dup_plan(state);
}

LwPlan *lw_tidy_plan(const LwProblem *problem, const LwSolveOptions *options, const LwPlan *plan)
{
    const LwPlant *plant = problem->plant;
    if (lw_plan_count_lots(plan) > MOST_LOTS)
        return lw_plan_copy(plan);
    g_autoptr(LwFacts) facts = lw_facts_new(problem, options->start, options->move_charge);
    g_autoptr(LwPlan) marked = lw_plan_copy(plan);
    if (options->start != NULL)
        lw_plan_inherit_locks(marked, options->start);
    if ((plant->n_products + plant->n_machines) * problem->days > MOST_CELLS) {
        lw_match_machines(facts, marked);
        return g_steal_pointer(&marked);
    }
    g_autoptr(LwState) state = lw_state_new(facts);
    g_autoptr(LwPlan) merged = dup_merged(state, marked);
    lw_match_machines(facts, merged);
    LwPlan *tidy = dup_joined(state, merged);
    lw_plan_inherit_locks(tidy, marked);
    return tidy;
}
