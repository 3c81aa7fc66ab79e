#pragma once

#include "solver/solve.h"

/* `auto` on one thread with a work limit, and so the same every time. */
LwSolveOptions lw_test_options(gint64 work_limit);

/* What one searcher reaches without the prover, which could find the plan for it. It stops early at
 * `target`. A start in the options must be valid. */
LwEvaluation *lw_test_search(const LwProblem *problem, const LwSolveOptions *options,
                             double target);

/* Of a file in tests/plants. */
LwProblem *lw_test_load_problem(const char *name);
