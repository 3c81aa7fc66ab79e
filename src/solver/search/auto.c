#include "solver/search/search.h"

void lw_auto_run(LwBoard *board)
{
}

LwPlan *lw_construct_plan(const LwProblem *problem)
{
    return lw_plan_new(NULL);
}

LwPlan *lw_repair_plan(const LwProblem *problem, const LwPlan *draft, const LwPlan *locks,
                       GError **error)
{
    return lw_plan_copy(draft);
}

LwPlan *lw_tidy_plan(const LwProblem *problem, const LwSolveOptions *options, const LwPlan *plan)
{
    return lw_plan_copy(plan);
}
