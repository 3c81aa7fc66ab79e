/* The mixed-integer program of a part. */
#pragma once

#include "solver/mip/mip.h"
#include "solver/search/state/state.h"

/* A lot that is there, or could be. */
typedef struct {
    LwSlot *slot;
    LwRun *run; /* NULL for a new lot */
    int product;
    gboolean is_optional;
    /* What an optional lot adds to the setups if the other lots stay. Where setups depend on the
     * order, the program is therefore an estimate, and the state has the last word. */
    LwChange setup;
    int units_column;
    int choice_column; /* LW_NONE unless it is optional */
} LwCandidate;

/* Sorts `candidates` and fills in their columns. `current_objective` is what the state
 * scores in the program. */
LwMip *lw_program_new(const LwState *state, GArray *candidates, gboolean whole_units,
                      double *current_objective);
