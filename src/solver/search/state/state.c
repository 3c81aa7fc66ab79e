#include "solver/search/state/state.h"

#include "solver/search/state/runs.h"
#include "solver/search/state/staffing.h"
#include "solver/search/state/stock.h"

void lw_stack_grow(LwStack *stack)
{
    stack->size = MAX(64, 2 * stack->size);
    stack->items = g_renew(void *, stack->items, stack->size);
}

static guint8 find_allowed_levels(const LwFacts *facts, LwOpening opening)
{
    guint8 allowed = 1;
    for (int shifts = 1; shifts <= opening.shifts; shifts++) {
        allowed |= 1 << lw_level(shifts, FALSE);
        if (opening.overtime && shifts < LW_SHIFTS && facts->plant->settings.overtime_seconds > 0)
            allowed |= 1 << lw_level(shifts, TRUE);
    }
    return allowed;
}

static void empty_slots(LwState *state)
{
    const LwFacts *facts = state->facts;
    int machines = facts->plant->n_machines;
    for (int m = 0; m < machines; m++)
        for (int day = 0; day < state->days; day++)
            *lw_state_get_slot(state, m, day) = (LwSlot){
                .machine = m,
                .day = day,
                .type = facts->plant->machines[m].type,
                .allowed =
                    find_allowed_levels(facts, facts->problem->openings[m * state->days + day]),
            };
    memset(state->open, 0, sizeof(int) * LW_SHIFTS * state->days);
    memset(state->days_with, 0, sizeof(int) * LW_SHIFTS * (machines + 1));
    for (int shift = 0; shift < LW_SHIFTS; shift++)
        state->days_with[shift * (machines + 1)] = state->days;
}

static void empty_bins(LwState *state)
{
    const LwFacts *facts = state->facts;
    for (int p = 0; p < facts->plant->n_products; p++) {
        const LwProduct *product = &facts->plant->products[p];
        double net = product->stock - product->backlog;
        for (int day = 0; day < state->days; day++) {
            net -= facts->problem->demand[p * state->days + day];
            *lw_state_get_bin(state, p, day) = (LwBin){.net = net};
            state->totals.cost += lw_stock_cost(product, net);
        }
    }
}

static void make_empty(LwState *state)
{
    const LwFacts *facts = state->facts;
    state->totals = (LwTotals){.cost = facts->move_charge * facts->n_homes};
    state->operators = facts->plant->settings.operators;
    state->removed.length = 0;
    state->stamp = 0;
    empty_slots(state);
    empty_bins(state);
    for (int i = 0; i < facts->plant->n_molds * state->days; i++)
        state->free_copies[i] = MAX(0, facts->problem->copies[i]);
    state->work += facts->n_slots + facts->plant->n_products * state->days;
    lw_state_commit(state);
}

LwState *lw_state_new(const LwFacts *facts)
{
    const LwPlant *plant = facts->plant;
    LwState *state = g_new0(LwState, 1);
    state->facts = facts;
    state->days = facts->days;
    state->slots = g_new(LwSlot, facts->n_slots);
    state->bins = g_new(LwBin, plant->n_products * facts->days);
    state->free_copies = g_new(int, plant->n_molds * facts->days);
    state->open = g_new(int, LW_SHIFTS * facts->days);
    state->days_with = g_new(int, LW_SHIFTS *(plant->n_machines + 1));
    make_empty(state);
    return state;
}

void lw_state_free(LwState *state)
{
    for (int i = 0; i < state->chunks.length; i++)
        g_free(state->chunks.items[i]);
    g_free(state->chunks.items);
    g_free(state->touched_slots.items);
    g_free(state->touched_bins.items);
    g_free(state->removed.items);
    lw_journal_clear(&state->journal);
    g_free(state->slots);
    g_free(state->bins);
    g_free(state->free_copies);
    g_free(state->open);
    g_free(state->days_with);
    g_free(state);
}

void lw_state_load(LwState *state, const LwPlan *plan)
{
    make_empty(state);
    for (int i = 0; i < plan->n_work; i++) {
        const LwWork *work = &plan->work[i];
        LwSlot *slot = lw_state_get_slot(state, work->machine, work->day);
        lw_state_set_level(state, slot, lw_level(work->shifts, work->overtime));
        for (int j = 0; j < work->n_lots; j++) {
            const LwLot *lot = &work->lots[j];
            LwRun *run = lw_state_insert(state, slot, slot->last, lot->product, lot->quantity);
            run->locked = lot->locked || work->day < state->facts->frozen_days;
        }
        lw_state_commit(state);
    }
    lw_state_book_everything(state);
}

LwPlan *lw_state_dup_plan(LwState *state)
{
    LwPlan *plan = lw_plan_new(NULL);
    plan->frozen_days = state->facts->frozen_days;
    for (int i = 0; i < state->facts->n_slots; i++) {
        const LwSlot *slot = &state->slots[i];
        if (slot->level == 0 && slot->first == NULL)
            continue;
        LwWork *work =
            lw_plan_add_work(plan, slot->machine, slot->day, lw_level_shifts(slot->level),
                             lw_level_overtime(slot->level));
        for (const LwRun *run = slot->first; run != NULL; run = run->next)
            lw_work_add_lot(work, run->product, run->quantity)->locked =
                run->locked && slot->day >= plan->frozen_days;
    }
    state->work += state->facts->n_slots + 4 * state->totals.n_runs;
    return plan;
}

static void restart_stamps(LwState *state)
{
    for (int i = 0; i < state->facts->n_slots; i++)
        state->slots[i].stamp = 0;
    for (int i = 0; i < state->facts->plant->n_products * state->days; i++)
        state->bins[i].stamp = 0;
    state->stamp = 1;
}

static void begin_trial(LwState *state)
{
    state->touched_slots.length = 0;
    state->touched_bins.length = 0;
    if (G_UNLIKELY(++state->stamp == 0))
        restart_stamps(state);
}

void lw_state_commit(LwState *state)
{
    /* Removed runs are reused only now, so that undoing never has to restore one. */
    while (state->removed.length > 0) {
        LwRun *run = state->removed.items[--state->removed.length];
        run->next_free = state->totals.free_runs;
        state->totals.free_runs = run;
    }
    lw_journal_forget(&state->journal);
    state->totals.priced = 0;
    state->start = lw_state_mark(state);
    begin_trial(state);
}

void lw_state_rollback(LwState *state)
{
    lw_state_undo(state, &state->start);
    begin_trial(state);
}

LwMark lw_state_mark(const LwState *state)
{
    return (LwMark){lw_journal_mark(&state->journal), state->totals, state->removed.length};
}

void lw_state_undo(LwState *state, const LwMark *mark)
{
    lw_journal_undo(&state->journal, mark->journal);
    state->totals = mark->totals;
    state->removed.length = mark->n_removed;
}

gboolean lw_state_is_valid(const LwState *state)
{
    for (int i = 0; i < state->touched_slots.length; i++)
        if (lw_slot_is_overloaded(state->touched_slots.items[i]))
            return FALSE;
    for (int i = 0; i < state->touched_bins.length; i++)
        if (((const LwBin *)state->touched_bins.items[i])->unbooked != 0)
            return FALSE;
    return state->totals.clashes == 0 && lw_state_is_staffed(state);
}

double lw_state_get_cost(const LwState *state)
{
    return state->totals.cost + state->facts->crew_cost * lw_state_count_operators(state);
}
