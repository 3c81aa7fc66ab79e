/* Simulated annealing over the moves. It is valid after every step, and can be paused. */
#pragma once

#include "solver/search/state/state.h"

/* One cooling, from a given plan. Temperatures are multiples of lw_annealer_get_scale(). */
typedef struct {
    gboolean by_flow; /* size the lots by flow.h; else quantities are just another move */
    double first_temperature;
    double last_temperature;
    double smoothing;    /* at first; see lw_state_set_smoothing() */
    int fewer_operators; /* than the plan employs, if that is possible; 0 for no such limit */
} LwCooling;

typedef struct LwAnnealer LwAnnealer;

LwAnnealer *lw_annealer_new(LwState *state, guint64 seed);
void lw_annealer_free(LwAnnealer *annealer);

/* Starts a cooling from the state's valid plan. Finding prices may take until `last_work`. */
void lw_annealer_begin(LwAnnealer *annealer, const LwCooling *cooling, gint64 last_work);
/* Goes on until the state's work reaches `last_work`. `progress` runs from 0 to 1 over a cooling.
 */
void lw_annealer_run(LwAnnealer *annealer, double progress, gint64 last_work);

/* The cheapest plan noted since the cooling began, and its cost as lw_state_get_cost() gives it. */
const LwPlan *lw_annealer_get_best(LwAnnealer *annealer, double *cost);
