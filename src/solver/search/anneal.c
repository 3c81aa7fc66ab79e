#include "solver/search/anneal.h"

#include "solver/search/flow.h"
#include "solver/search/moves/moves.h"
#include "solver/search/state/stock.h"

#define WHEEL_SIZE 1024
#define WORK_PER_TRIAL 6
#define SCALE_SAMPLES 200
#define COLD_PROGRESS 0.96
/* In temperatures, so that one lucky move does not skew the shares. */
#define MOST_GAIN 3
/* Copying the best plan may take this share of the work. */
#define COPYING_SHARE 0.03

/* How a move has done of late. */
typedef struct {
    double trials;
    double work;
    double gain;
} Record;

struct LwAnnealer {
    LwState *state;
    LwFlow *flow;
    LwMover mover;
    LwCooling cooling;
    double scale;
    double temperature;

    Record *records;
    guint8 wheel[WHEEL_SIZE]; /* moves, each as often as it deserves */
    gint64 next_review;

    LwPlan *best;
    double best_cost;
    double copied_until; /* the work that pays for the copies so far */
};

LwAnnealer *lw_annealer_new(LwState *state, guint64 seed)
{
    LwAnnealer *annealer = g_new0(LwAnnealer, 1);
    annealer->state = state;
    annealer->flow = lw_flow_new(state);
    annealer->mover = (LwMover){.state = state, .random = {seed}};
    annealer->records = g_new0(Record, lw_n_moves);
    return annealer;
}

void lw_annealer_free(LwAnnealer *annealer)
{
    g_clear_pointer(&annealer->best, lw_plan_free);
    lw_flow_free(annealer->flow);
    g_free(annealer->mover.proposed.items);
    g_free(annealer->records);
    g_free(annealer);
}

static gboolean is_of_use(const LwAnnealer *annealer, const LwMove *move)
{
    if (move->use == LW_FOR_CARRIED)
        return annealer->state->facts->day_start == LW_DAY_START_CARRIED;
    if (move->use == LW_FOR_MOVE_CHARGE)
        return annealer->state->facts->homes != NULL;
    return move->use == LW_FOR_ALL || !annealer->mover.by_flow;
}

/* Shares the work among the moves by how far each moves the cost for its work. Every move keeps a
 * small share. */
static void review_moves(LwAnnealer *annealer)
{
    g_autofree double *weights = g_new0(double, lw_n_moves);
    double mean_yield = 1e-12;
    for (int i = 0; i < lw_n_moves; i++)
        mean_yield += annealer->records[i].gain / (annealer->records[i].work + 1) / lw_n_moves;
    double sum = 0;
    for (int i = 0; i < lw_n_moves; i++) {
        Record *record = &annealer->records[i];
        double share = annealer->cooling.fairness * mean_yield + record->gain / (record->work + 1);
        if (is_of_use(annealer, &lw_moves[i]))
            weights[i] = share * (record->trials + 1) / (record->work + 50);
        sum += weights[i];
        *record = (Record){0.9 * record->trials, 0.9 * record->work, 0.9 * record->gain};
    }
    double turned = lw_random_fraction(&annealer->mover.random);
    for (int i = 0, filled = 0; i < lw_n_moves; i++)
        for (turned += weights[i] / sum * WHEEL_SIZE; filled + 1 <= turned && filled < WHEEL_SIZE;)
            annealer->wheel[filled++] = i;
    annealer->next_review = annealer->state->work + 200000;
}

/* Without the flow, an overloaded slot just shortens some of its lots. */
static gboolean settle_directly(LwMover *mover)
{
    LwState *state = mover->state;
    for (int i = 0; i < state->touched_slots.length; i++) {
        LwSlot *slot = state->touched_slots.items[i];
        /* Locked lots cannot shrink, but another order may take less time. */
        if (lw_slot_is_overloaded(slot) && lw_mover_percent(mover, 10) &&
            (!lw_mover_reorder(mover, slot) || state->totals.clashes > 0))
            return FALSE;
        for (int tries = 0; lw_slot_is_overloaded(slot); tries++) {
            LwRun *run = lw_mover_pick_run_in(mover, slot);
            if (run == NULL || tries > slot->n_runs)
                return FALSE;
            double units = lw_units_within(slot->spare_seconds, run->unit_seconds);
            lw_state_add_units(state, run, MAX(units, 1 - run->quantity));
        }
    }
    lw_state_book(state);
    return lw_state_is_valid(state);
}

/* Makes the trial valid, unless its energy is bound to exceed `limit`. */
static gboolean settle(LwAnnealer *annealer, double limit)
{
    LwState *state = annealer->state;
    LwMover *mover = &annealer->mover;
    if (state->totals.clashes > 0 ||
        !(mover->by_flow ? lw_flow_settle(annealer->flow, &mover->proposed, limit)
                         : settle_directly(mover)))
        return FALSE;
    for (int i = 0; i < state->touched_slots.length; i++)
        lw_state_trim_level(state, state->touched_slots.items[i]);
    return lw_state_get_energy(state) <= limit && lw_state_is_staffed(state);
}

static void note_if_best(LwAnnealer *annealer, gboolean at_any_price)
{
    LwState *state = annealer->state;
    double cost = lw_state_get_cost(state);
    if (cost >= annealer->best_cost - 1e-9 * fabs(cost) ||
        (!at_any_price && state->work < annealer->copied_until))
        return;
    const double advance = 100000;
    gint64 before = state->work;
    g_clear_pointer(&annealer->best, lw_plan_free);
    annealer->best = lw_state_dup_plan(state);
    annealer->best_cost = cost;
    annealer->copied_until =
        MAX(annealer->copied_until, before - advance) + (state->work - before) / COPYING_SHARE;
}

static void try_move(LwAnnealer *annealer)
{
    LwState *state = annealer->state;
    LwMover *mover = &annealer->mover;
    int index = annealer->wheel[lw_mover_below(mover, WHEEL_SIZE)];
    const LwMove *move = &lw_moves[index];
    Record *record = &annealer->records[index];
    gint64 work = state->work;
    double energy = lw_state_get_energy(state);
    mover->proposed.length = 0;
    state->work += WORK_PER_TRIAL;
    gboolean accepted =
        move->propose(mover, move->variant) && state->totals.clashes == 0 &&
        (move->staffs || lw_mover_staff(mover)) &&
        settle(annealer, energy - annealer->temperature * log(lw_random_fraction(&mover->random)));
    record->trials++;
    record->work += state->work - work;
    if (!accepted) {
        lw_state_rollback(state);
        return;
    }
    record->gain +=
        MIN(fabs(lw_state_get_energy(state) - energy) / annealer->temperature, MOST_GAIN);
    lw_state_commit(state);
    note_if_best(annealer, FALSE);
}

/* What a typical setup costs, its time included. That is the size of the steps between plans. */
static double measure_scale(LwAnnealer *annealer, int n_samples)
{
    const LwState *state = annealer->state;
    const LwFacts *facts = state->facts;
    double sum = 0;
    int samples = 0;
    for (int i = 0; i < n_samples; i++) {
        const LwRun *run = lw_mover_pick_run(&annealer->mover);
        if (run == NULL)
            continue;
        int other = lw_mover_below(&annealer->mover, facts->plant->n_products);
        LwChange change = lw_facts_get_change(facts, other == run->product ? LW_NONE : other,
                                              run->product, run->slot->type);
        double cost = change.cost + change.seconds * run->slot->price;
        if (cost > 0) {
            sum += log(cost);
            samples++;
        }
    }
    /* Where setups cost next to nothing, the steps are shifts and days in stock. */
    double least = 0.02 * state->totals.cost / (state->totals.n_runs + facts->n_wanted + 1);
    double scale = MAX(samples > 0 ? exp(sum / samples) : 0, facts->plant->settings.wage);
    return MAX(scale > 0 ? scale : least, 1e-6);
}

static void dismiss_operator(LwAnnealer *annealer)
{
    LwState *state = annealer->state;
    LwMover *mover = &annealer->mover;
    for (int tries = 0; tries < 20; tries++) {
        mover->proposed.length = 0;
        if (lw_mover_shrink_crew(mover, tries < 10 ? LW_SHIFTS - 1 - tries / 5
                                                   : lw_mover_below(mover, LW_SHIFTS)) &&
            settle(annealer, INFINITY)) {
            state->operators = lw_state_count_operators(state);
            lw_state_commit(state);
            return;
        }
        lw_state_rollback(state);
    }
}

void lw_annealer_begin(LwAnnealer *annealer, const LwCooling *cooling)
{
    annealer->cooling = *cooling;
    annealer->mover.part = cooling->part;
    annealer->best_cost = INFINITY;
    note_if_best(annealer, TRUE);
    annealer->mover.by_flow = cooling->by_flow && lw_flow_start(annealer->flow);
    annealer->scale =
        measure_scale(annealer, MIN(SCALE_SAMPLES, 4 * annealer->state->totals.n_runs));
    if (cooling->is_lean)
        dismiss_operator(annealer);
    review_moves(annealer);
}

static double interpolate(double from, double to, double share)
{
    return from * pow(to / from, share);
}

/* Slowly down to where lots cease to come and go, faster through the small change, and then cold.
 */
static double get_temperature(const LwCooling *cooling, double progress)
{
    const double last = 0.01;
    double slow = cooling->slow_share;
    if (progress < slow)
        return interpolate(cooling->first_temperature, cooling->knee_temperature, progress / slow);
    if (progress < COLD_PROGRESS)
        return interpolate(cooling->knee_temperature, last,
                           (progress - slow) / (COLD_PROGRESS - slow));
    return interpolate(last, last / 100, (progress - COLD_PROGRESS) / (1 - COLD_PROGRESS));
}

void lw_annealer_run(LwAnnealer *annealer, double progress, gint64 last_work)
{
    const LwCooling *cooling = &annealer->cooling;
    LwState *state = annealer->state;
    annealer->scale *= pow(measure_scale(annealer, 8) / annealer->scale, 0.02);
    annealer->temperature = annealer->scale * get_temperature(cooling, progress);
    state->setup_surcharge = progress < 0.9 ? cooling->surcharge * (1 - 0.8 * progress) : 0;
    lw_state_set_smoothing(state, cooling->smoothing * (1 - progress));
    if (state->facts->n_slots == 0 || state->facts->plant->n_products == 0 ||
        state->facts->frozen_days == state->days)
        state->work = last_work;
    while (state->work < last_work) {
        try_move(annealer);
        if (state->work >= annealer->next_review)
            review_moves(annealer);
    }
}

const LwPlan *lw_annealer_get_best(LwAnnealer *annealer, double *cost)
{
    note_if_best(annealer, TRUE);
    *cost = annealer->best_cost;
    return annealer->best;
}
