/* How large a model is, or would be. */
#pragma once

#include "solver/formulations/model.h"

typedef struct {
    double columns;
    double rows;
    double terms;
} LwEstimate;

/* At least what the model would have, found without building it. */
LwEstimate lw_model_estimate(const LwProblem *problem, const LwModelOptions *options);

/* Fails with LW_ERROR_TOO_LARGE, and advice, if the model would not fit in this computer. */
gboolean lw_model_check_size(const LwProblem *problem, const LwModelOptions *options,
                             GError **error);

/* Adds the rows and columns of `mip` to `size`. */
void lw_model_size_add(LwModelSize *size, const LwMip *mip);

/* How many products the molds of `work` can make. The lots of each mold must be consecutive. */
int lw_work_count_versions(const LwProblem *problem, const LwWork *work);
