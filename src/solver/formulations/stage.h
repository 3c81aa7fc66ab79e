/* One run of CBC within a solve. */
#pragma once

#include "solver/board.h"
#include "solver/formulations/model.h"
#include "solver/mip/cbc.h"

typedef struct {
    LwBoard *board;      /* the stage ends with it, and takes its seed, gap and work limit */
    double seconds;      /* or INFINITY */
    const LwPlan *start; /* valid, or NULL */
    /* Gets each better solution as it stands, and as a valid plan. Both are borrowed. */
    void (*on_plan)(const LwPlan *draft, const LwEvaluation *mended, gpointer user_data);
    void (*on_bound)(double bound, gpointer user_data); /* or NULL */
    gpointer user_data;
    gboolean rough; /* rounding the quantities is good enough */
} LwStage;

/* Settings that end CBC with the board, or after `seconds`. */
LwCbcSettings lw_stage_get_settings(LwBoard *board, double seconds);
/* Options for a model that stops being built when the board is over. */
LwModelOptions lw_stage_get_model_options(LwBoard *board, LwMethod method);

/* Solves with fractional quantities, and if that ends in time, goes on with whole ones. `problem`
 * is the model's. Returns FALSE if CBC cannot work with its numbers. */
gboolean lw_stage_solve(const LwStage *stage, const LwProblem *problem, const LwModel *model);
