/* A model as text for other solvers, the same in every locale. */
#pragma once

#include "solver/formulations/model.h"

/* The model must have been built `for_export`. */
GBytes *lw_model_dup_lp(const LwModel *model);
/* Free-format MPS. */
GBytes *lw_model_dup_mps(const LwModel *model);
