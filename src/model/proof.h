/* A plan remembers the plant that it was made for and the bound proven then. The bound is sealed
 * with that plant and the locks of the time, so it lapses when either changes. */
#pragma once

#include "model/evaluate.h"

/* (cost - bound) / cost, within 0 and 1. */
double lw_gap(double cost, double bound);
/* Whether a valid plan of that cost lies below the bound by more than rounding explains. */
gboolean lw_bound_is_disproved(double bound, double cost);

/* Records that `bound` holds for every plan of `problem` that keeps the locks of `plan`. */
void lw_plan_set_proof(LwPlan *plan, const LwProblem *problem, double bound);

/* Whether the plant has changed since the plan was made. FALSE for a plan of unknown origin. */
gboolean lw_plan_is_out_of_date(const LwPlan *plan, const LwProblem *problem);

typedef enum {
    LW_PROOF_NONE,       /* show no gap */
    LW_PROOF_ALL_PLANS,  /* no plan costs less than the bound */
    LW_PROOF_WITH_LOCKS, /* no plan that keeps the locks does */
} LwProof;

/* The only source of a gap to show. A plan that breaks a rule has none. `bound` may be NULL. */
LwProof lw_evaluation_get_proof(const LwEvaluation *evaluation, double *bound);
