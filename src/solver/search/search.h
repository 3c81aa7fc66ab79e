/* What the search offers the rest of the solver. */
#pragma once

#include "solver/board.h"

/* The method `auto`: search, CBC on parts, and bounds, on all the threads of the options. Returns
 * when the board is over or the work limit is spent. */
void lw_auto_run(LwBoard *board);

/* A valid plan from the plain construction alone: quick, and the same every time. */
LwPlan *lw_construct_plan(const LwProblem *problem);

/* A valid plan as near to `draft` as it can make quickly, keeping the locks of `locks`, which may
 * be NULL or `draft` itself. It orders lots, trims or drops what does not fit, and opens or closes
 * shifts. Fails with LW_ERROR_LOCKS, naming the locks that conflict. */
LwPlan *lw_repair_plan(const LwProblem *problem, const LwPlan *draft, const LwPlan *locks,
                       GError **error);

/* The valid `plan` as a planner would lay it out, at no higher cost: molds stay on their machines,
 * no slivers, no open shift without work. It keeps the locks, moves no lot that a move charge
 * protects, and takes about a tenth of a second at most. */
LwPlan *lw_tidy_plan(const LwProblem *problem, const LwSolveOptions *options, const LwPlan *plan);
