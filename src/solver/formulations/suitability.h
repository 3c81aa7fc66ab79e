/* How well a formulation suits a plant. */
#pragma once

#include "solver/formulations/model.h"

/* Fails with LW_ERROR_UNSUPPORTED for what no method of the thesis can express. */
gboolean lw_thesis_check_plant(const LwProblem *problem, LwMethod method, GError **error);

/* The micro-periods of the model; 1 if it has none. */
int lw_model_choose_periods(const LwProblem *problem, const LwModelOptions *options);

/* NULL if the model's optimum is the plant's. Else a translated sentence on what it simplifies. */
char *lw_model_dup_approximation(const LwProblem *problem, const LwModelOptions *options);
