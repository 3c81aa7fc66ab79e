/* One of the five formulations of the thesis, built for a plant. docs/models.md states them. */
#pragma once

#include "model/problem.h"
#include "solver/details.h"
#include "solver/mip/mip.h"
#include "solver/options.h"

#define LW_MAX_MICRO_PERIODS 100

typedef struct {
    LwMethod method;   /* one of the five */
    int micro_periods; /* 0 chooses */
    gboolean as_printed;
    gboolean for_export; /* names its rows and columns, and needs no memory for a solve */

    /* Section 7.3: a machine-day may use only the molds that it has in this plan. Or NULL. */
    const LwPlan *allocation;
    /* Asked now and then while building; TRUE ends it with G_IO_ERROR_CANCELLED. Or NULL. */
    gboolean (*should_stop)(gpointer user_data);
    gpointer user_data;
} LwModelOptions;

typedef struct LwModel LwModel;

gboolean lw_method_is_formulation(LwMethod method);

/* Fails at once with LW_ERROR_UNSUPPORTED or LW_ERROR_TOO_LARGE, naming a method that would do. */
LwModel *lw_model_new(const LwProblem *problem, const LwModelOptions *options, GError **error);
void lw_model_free(LwModel *model);

const LwMip *lw_model_get_mip(const LwModel *model);
/* 0 for a model without them. */
int lw_model_get_micro_periods(const LwModel *model);
/* NULL if the model's optimum is the plant's. Else a translated sentence on what it simplifies. */
const char *lw_model_get_approximation(const LwModel *model);

/* The columns of the model with fractional quantities, which CBC solves far more easily. */
GArray *lw_model_dup_relaxed_columns(const LwModel *model);

/* The plan that a solution stands for, with quantities rounded to whole ones. That of an
 * approximate model may break rules. */
LwPlan *lw_model_read_plan(const LwModel *model, const double *values);
/* A value for each column: the valid `plan`, less what the model has no room for. */
double *lw_model_write_plan(const LwModel *model, const LwPlan *plan);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwModel, lw_model_free)
