#include "solver/search/refine/refine.h"

#include "solver/mip/cbc.h"
#include "solver/search/flow.h"
#include "solver/search/refine/program.h"
#include "solver/search/state/runs.h"
#include "solver/search/state/staffing.h"
#include "solver/search/state/stock.h"

#define MOST_NEW_LOTS 150
#define MOST_NODES 200
/* In the state's steps, as measured. */
#define WORK_PER_SOLVE 100000
#define WORK_PER_PIVOT 3500
#define MOST_WORK 27000000

typedef struct {
    LwState *state;
    gint64 last_work;

} Watch;

/* Whether the trial changed no other slot. If so, `setup` is what it added to this one's setups. */
static gboolean measure_trial(LwState *state, const LwSlot *slot, double spare_before,
                              LwChange *setup)
{
    gboolean is_local = state->touched_slots.length == 1;
    setup->cost = state->totals.cost - state->start.totals.cost;
    setup->seconds = spare_before - slot->spare_seconds;
    lw_state_rollback(state);
    return is_local;
}

static void add_run(GArray *candidates, LwState *state, LwRun *run, LwRefinement refinement)
{
    LwCandidate candidate = {.slot = run->slot, .run = run, .product = run->product};
    if (refinement == LW_REFINE_LOTS) {
        double spare = run->slot->spare_seconds + run->quantity * run->unit_seconds;
        LwChange saved;
        lw_state_remove(state, run);
        candidate.is_optional = measure_trial(state, candidate.slot, spare, &saved);
        candidate.setup = (LwChange){-saved.seconds, -saved.cost - run->quantity * run->unit_cost};
    }
    g_array_append_val(candidates, candidate);
}

static gboolean is_listed(const GArray *candidates, const LwSlot *slot, int product)
{
    for (guint i = 0; i < candidates->len; i++) {
        const LwCandidate *candidate = &g_array_index(candidates, LwCandidate, i);
        if (candidate->slot == slot && candidate->product == product)
            return TRUE;
    }
    return FALSE;
}

static void add_new_lot(GArray *candidates, LwState *state, LwSlot *slot, int product)
{
    if (slot->level == 0 || lw_slot_find_product(slot, product) != NULL ||
        !isfinite(lw_facts_get_unit_seconds(state->facts, product, slot->type)) ||
        is_listed(candidates, slot, product))
        return;
    LwCandidate candidate = {.slot = slot, .product = product, .is_optional = TRUE};
    double spare = slot->spare_seconds;
    lw_state_insert(state, slot, lw_state_find_place(state, slot, product), product, 0);
    if (measure_trial(state, slot, spare, &candidate.setup))
        g_array_append_val(candidates, candidate);
}

static GArray *list_candidates(LwState *state, const LwPart *part, LwRefinement refinement,
                               LwRandom *random)
{
    GArray *candidates = g_array_new(FALSE, FALSE, sizeof(LwCandidate));
    for (int i = 0; i < part->n_slots; i++)
        for (LwRun *run = part->slots[i]->first; run != NULL; run = run->next)
            if (!run->locked)
                add_run(candidates, state, run, refinement);
    guint n_runs = candidates->len;
    int tries = refinement == LW_REFINE_LOTS && n_runs > 0 ? 10 * MOST_NEW_LOTS : 0;
    for (; tries > 0 && candidates->len < n_runs + MOST_NEW_LOTS; tries--) {
        const LwCandidate *model =
            &g_array_index(candidates, LwCandidate, lw_random_below(random, n_runs));
        add_new_lot(candidates, state, part->slots[lw_random_below(random, part->n_slots)],
                    model->product);
    }
    return candidates;
}

/* CBC asks at every pivot, which makes this the place to count its work. */
static gboolean has_done_enough(gpointer data)
{
    Watch *watch = data;
    watch->state->work += WORK_PER_PIVOT;
    return watch->state->work > watch->last_work || lw_state_should_stop(watch->state);
}

static void apply(LwState *state, const GArray *candidates, const double *values, LwStack *proposed)
{
    const LwCandidate *all = (const LwCandidate *)candidates->data;
    for (guint i = 0; i < candidates->len; i++)
        if (all[i].run != NULL && round(values[all[i].units_column]) < 1)
            lw_state_remove(state, all[i].run);
    for (guint i = 0; i < candidates->len; i++) {
        double units = round(values[all[i].units_column]);
        LwRun *run = all[i].run;
        if (units < 1)
            continue;
        if (run == NULL)
            run = lw_state_insert(state, all[i].slot,
                                  lw_state_find_place(state, all[i].slot, all[i].product),
                                  all[i].product, 0);
        lw_state_add_units(state, run, units - run->quantity);
        lw_stack_push(proposed, run);
    }
}

/* Whole quantities are booked as they are. Otherwise the flow rounds them. */
static void adopt(LwState *state, const GArray *candidates, const double *values, LwFlow *flow)
{
    double cost = lw_state_get_cost(state);
    LwStack proposed = {0};
    apply(state, candidates, values, &proposed);
    if (flow == NULL)
        lw_state_book(state);
    gboolean settled = flow == NULL || lw_flow_settle(flow, &proposed, INFINITY);
    for (int i = 0; i < state->touched_slots.length; i++)
        lw_state_trim_level(state, state->touched_slots.items[i]);
    if (settled && lw_state_is_valid(state) && lw_state_get_cost(state) < cost)
        lw_state_commit(state);
    else
        lw_state_rollback(state);
    g_free(proposed.items);
}

void lw_refine(LwState *state, const LwPart *part, LwRefinement refinement, LwRandom *random)
{
    Watch watch = {state, state->work + MOST_WORK};
    gboolean whole_units = refinement == LW_REFINE_SIZES;
    g_autoptr(LwFlow) flow = whole_units ? NULL : lw_flow_new(state);
    if (flow != NULL && !lw_flow_start(flow))
        return;
    g_autoptr(GArray) candidates = list_candidates(state, part, refinement, random);
    if (candidates->len == 0)
        return;
    double cutoff = 0;
    g_autoptr(LwMip) mip = lw_program_new(state, candidates, whole_units, &cutoff);
    cutoff -= 1e-4 + 1e-7 * fabs(cutoff);
    LwCbcSettings settings = {
        .node_limit = MOST_NODES,
        .light = TRUE,
        .cutoff = &cutoff,
        .should_stop = has_done_enough,
        .user_data = &watch,
    };
    state->work += WORK_PER_SOLVE;
    LwCbcResult result = lw_cbc_solve(mip, &settings);
    if (result.values != NULL)
        adopt(state, candidates, result.values, flow);
    g_free(result.values);
}
