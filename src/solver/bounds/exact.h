/* All the rules as one mixed-integer program, for small plants. Its solutions are the plans that
 * keep the locks, at their costs, but for those with a lot larger than all that its product needs:
 * cutting such a lot back breaks no rule and raises no cost. */
#pragma once

#include "model/plan.h"
#include "model/problem.h"
#include "solver/mip/mip.h"

typedef struct LwExact LwExact;

/* Borrows the problem. `start` may be NULL. Returns NULL if the plant is too large for CBC to be of
 * use, or its numbers too far apart for CBC's proofs to be trusted. */
LwExact *lw_exact_new(const LwProblem *problem, const LwPlan *start);
void lw_exact_free(LwExact *exact);

const LwMip *lw_exact_get_mip(const LwExact *exact);
/* The plan of a solution. */
LwPlan *lw_exact_dup_plan(const LwExact *exact, const double *values);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwExact, lw_exact_free)
