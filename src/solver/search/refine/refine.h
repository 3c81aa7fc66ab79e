/* Fix and optimise: CBC decides a part of the plan while the rest, and all shifts, stay. */
#pragma once

#include "solver/search/moves/part.h"

typedef enum {
    LW_REFINE_SIZES, /* the best whole quantities for the lots that there are */
    LW_REFINE_LOTS,  /* which of the part's products run on which of its machine-days */
} LwRefinement;

/* Leaves the valid state valid, and mostly no dearer. The effort is bounded and added to the
 * state's work. */
void lw_refine(LwState *state, const LwPart *part, LwRefinement refinement, LwRandom *random);
