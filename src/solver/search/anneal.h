/* Simulated annealing over the moves. It is valid after every step, and can be paused. */
#pragma once

#include "solver/search/moves/part.h"

/* One cooling, from a given plan. Temperatures are shares of what a typical setup costs. */
typedef struct {
    gboolean by_flow; /* size the lots by flow.h; else quantities are just another move */
    double first_temperature;
    double knee_temperature; /* reached after `slow_share` of the cooling */
    double slow_share;
    double fairness;    /* the work that every move gets, beside the 1 that is shared by results */
    double smoothing;   /* at first; see lw_state_set_smoothing() */
    const LwPart *part; /* NULL for the whole plan; borrowed */
    double surcharge;   /* on setups at first, against heat's liking for many small lots */
    gboolean is_lean;   /* dismiss an operator first, and hire none */
} LwCooling;

typedef struct LwAnnealer LwAnnealer;

LwAnnealer *lw_annealer_new(LwState *state, guint64 seed);
void lw_annealer_free(LwAnnealer *annealer);

/* Starts a cooling from the state's valid plan. */
void lw_annealer_begin(LwAnnealer *annealer, const LwCooling *cooling);
/* Goes on until the state's work reaches `last_work`. `progress` runs from 0 to 1 over a cooling.
 */
void lw_annealer_run(LwAnnealer *annealer, double progress, gint64 last_work);

/* The cheapest plan noted since the cooling began, and its cost as lw_state_get_cost() gives it. */
const LwPlan *lw_annealer_get_best(LwAnnealer *annealer, double *cost);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwAnnealer, lw_annealer_free)
