/* A plan under search. Every edit updates the cost at once and can be taken back.
 *
 * Between edits a machine-day may be overloaded, a mold may be on too many machines, and units may
 * wait to be booked into stock. lw_state_is_valid() tells when all that is settled. */
#pragma once

#include "solver/search/state/facts.h"
#include "solver/search/state/journal.h"

#include <math.h>

/* Inside the rules' tolerance, with room for rounding errors that add up. */
#define LW_SPARE_TOLERANCE (0.9 * LW_TOLERANCE_SECONDS)
#define LW_RUNS_PER_CHUNK 256
#define LW_PEAK_DEPTH 12

typedef struct LwRun LwRun;

/* A machine-day. */
typedef struct {
    LwRun *first;
    LwRun *last;
    double spare_seconds; /* below 0 when overloaded */
    double price;         /* of a second; see flow.h */
    int level;
    int n_runs;
    int machine;
    int day;
    int type;
    int visit;      /* scratch for path searches */
    guint32 stamp;  /* of the trial that last listed it as touched */
    guint8 allowed; /* a bit for each level that the calendar allows */
} LwSlot;

/* A product on a day. */
typedef struct {
    LwRun *runs;
    double net;      /* the stock at the day's end; below 0 when late */
    double unbooked; /* units made, or no longer made, that `net` does not show yet */
    double price;    /* of a unit; see flow.h */
    int visit;
    guint32 stamp;
} LwBin;

/* A lot. */
struct LwRun {
    LwSlot *slot; /* NULL once removed */
    LwBin *bin;
    LwRun *next;
    LwRun *twin; /* the next run of its bin */
    double quantity;
    double unit_seconds;
    double unit_cost;
    int product;
    int mold;
    LwRun *previous;
    LwChange setup;
    gboolean locked;
    LwRun *next_free;
};

typedef struct {
    double cost;       /* with move charges, without the crews' wages */
    double setups;     /* their share of that */
    double smooth_pay; /* the crews' wages, as lw_state_set_smoothing() describes */
    double priced;     /* the change in overloads and unbooked units, at their prices */
    int crews[LW_SHIFTS];
    int overtimes;
    int clashes; /* mold copies used beyond those that exist */
    int n_runs;
    int n_pooled;
    LwRun *free_runs;
} LwTotals;

typedef struct {
    void **items;
    int length;
    int size;
} LwStack;

typedef struct {
    LwJournalMark journal;
    LwTotals totals;
    int n_removed;
} LwMark;

typedef struct {
    const LwFacts *facts;
    int days;
    LwSlot *slots;    /* [machine * days + day] */
    LwBin *bins;      /* [product * days + day] */
    int *free_copies; /* [mold * days + day] */
    int *open;        /* [shift * days + day]: the machines open in that shift */
    int *days_with;   /* [shift * (machines + 1) + n]: the days on which n machines are open */
    int operators;    /* the most that the search may employ */
    double smoothing;
    double setup_surcharge; /* a share of their cost that the energy adds */
    double peak_weights[LW_PEAK_DEPTH];
    LwTotals totals;
    gint64 work; /* elementary steps so far; the search's clock under a work limit */

    /* Asked during work that cannot be paused. May be NULL. */
    gboolean (*should_stop)(gpointer data);
    gpointer stop_data;

    /* The trial under way. */
    LwJournal journal;
    LwMark start;
    guint32 stamp;
    LwStack touched_slots;
    LwStack touched_bins;
    LwStack removed;

    LwStack chunks; /* of LW_RUNS_PER_CHUNK runs each */
} LwState;

/* Holds the empty plan. It borrows `facts`. */
LwState *lw_state_new(const LwFacts *facts);
void lw_state_free(LwState *state);

/* Replaces all it holds. The plan's lots must fit their machines and keep rule 2; other rules may
 * be broken. Lots are locked as in the plan, and on the frozen days. */
void lw_state_load(LwState *state, const LwPlan *plan);
LwPlan *lw_state_dup_plan(LwState *state);

/* A trial is every edit since the last commit or rollback. */
void lw_state_commit(LwState *state);
void lw_state_rollback(LwState *state);
LwMark lw_state_mark(const LwState *state);
void lw_state_undo(LwState *state, const LwMark *mark);

/* Whether the trial leaves no overload, clash or unbooked unit. */
gboolean lw_state_is_valid(const LwState *state);
/* The evaluator's cost plus the move charges. */
double lw_state_get_cost(const LwState *state);

/* The cost with smooth wages and the surcharge, which the search minimises. */
static inline double lw_state_get_energy(const LwState *state)
{
    return state->totals.cost + state->setup_surcharge * state->totals.setups +
           state->totals.smooth_pay;
}

static inline gboolean lw_state_should_stop(const LwState *state)
{
    return state->should_stop != NULL && state->should_stop(state->stop_data);
}

void lw_stack_grow(LwStack *stack);

static inline void lw_stack_push(LwStack *stack, void *item)
{
    if (G_UNLIKELY(stack->length == stack->size))
        lw_stack_grow(stack);
    stack->items[stack->length++] = item;
}

static inline LwSlot *lw_state_get_slot(const LwState *state, int machine, int day)
{
    return &state->slots[machine * state->days + day];
}

static inline LwBin *lw_state_get_bin(const LwState *state, int product, int day)
{
    return &state->bins[product * state->days + day];
}

/* `index` is below totals.n_pooled. The run may be a removed one. */
static inline LwRun *lw_state_get_pooled(const LwState *state, unsigned index)
{
    return (LwRun *)state->chunks.items[index / LW_RUNS_PER_CHUNK] + index % LW_RUNS_PER_CHUNK;
}

static inline gboolean lw_slot_is_overloaded(const LwSlot *slot)
{
    return slot->spare_seconds < -LW_SPARE_TOLERANCE;
}

static inline double lw_state_get_load(const LwState *state, const LwSlot *slot)
{
    return state->facts->capacities[slot->level] - slot->spare_seconds;
}

/* The whole units that fit into `seconds`; below 0 for an overload. */
static inline double lw_units_within(double seconds, double unit_seconds)
{
    return floor((seconds + LW_SPARE_TOLERANCE) / unit_seconds);
}

static inline void lw_state_add_spare(LwState *state, LwSlot *slot, double seconds)
{
    lw_journal_set_number(&state->journal, &slot->spare_seconds, slot->spare_seconds + seconds);
    state->totals.priced -= slot->price * seconds;
    if (slot->stamp != state->stamp) {
        slot->stamp = state->stamp;
        lw_stack_push(&state->touched_slots, slot);
    }
}

static inline void lw_state_add_unbooked(LwState *state, LwBin *bin, double units)
{
    lw_journal_set_number(&state->journal, &bin->unbooked, bin->unbooked + units);
    state->totals.priced -= bin->price * units;
    if (bin->stamp != state->stamp) {
        bin->stamp = state->stamp;
        lw_stack_push(&state->touched_bins, bin);
    }
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwState, lw_state_free)
