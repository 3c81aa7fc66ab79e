#include "solver/formulations/stage.h"

#include "solver/search/search.h"

#define SHORTEST_SECONDS 0.001

typedef struct {
    const LwStage *stage;
    const LwProblem *problem;
    const LwModel *model;
    double bound;
} Run;

static gboolean board_is_over(gpointer board)
{
    return lw_board_is_over(board);
}

LwCbcSettings lw_stage_get_settings(LwBoard *board, double seconds)
{
    const LwSolveOptions *options = lw_board_get_options(board);
    return (LwCbcSettings){
        .seconds = isfinite(seconds) ? MAX(seconds, SHORTEST_SECONDS) : 0,
        .node_limit = (int)MIN(options->work_limit, G_MAXINT),
        .gap = options->target_gap,
        .seed = options->seed,
        .should_stop = board_is_over,
        .user_data = board,
    };
}

LwModelOptions lw_stage_get_model_options(LwBoard *board, LwMethod method)
{
    const LwSolveOptions *options = lw_board_get_options(board);
    return (LwModelOptions){
        .method = method,
        .micro_periods = options->micro_periods,
        .as_printed = options->as_printed,
        .should_stop = board_is_over,
        .user_data = board,
    };
}

/* The cheaper of the draft, if it is valid, and its repair, which also orders the lots. */
static LwEvaluation *mend(const Run *run, const LwPlan *draft)
{
    g_autoptr(LwEvaluation) drafted = lw_evaluate(run->problem, draft);
    gboolean valid = lw_evaluation_is_valid(drafted);
    if (valid && lw_model_get_approximation(run->model) == NULL)
        return g_steal_pointer(&drafted);

    /* Without locks a repair cannot fail. */
    g_autoptr(LwPlan) plan = lw_repair_plan(run->problem, draft, NULL, NULL);
    g_autoptr(LwEvaluation) repaired = lw_evaluate(run->problem, plan);
    return lw_evaluation_ref(valid && drafted->cost <= repaired->cost ? drafted : repaired);
}

static void on_solution(const double *values, double objective, gpointer user_data)
{
    const Run *run = user_data;
    g_autoptr(LwPlan) draft = lw_model_read_plan(run->model, values);
    g_autoptr(LwEvaluation) mended = mend(run, draft);
    run->stage->on_plan(draft, mended, run->stage->user_data);
}

static void on_bound(double bound, gpointer user_data)
{
    Run *run = user_data;
    if (run->stage->on_bound != NULL && bound > run->bound)
        run->stage->on_bound(bound, run->stage->user_data);
    run->bound = MAX(run->bound, bound);
}

static gboolean should_stop(gpointer user_data)
{
    const Run *run = user_data;
    return lw_board_is_over(run->stage->board);
}

static LwCbcResult run_cbc(Run *run, const LwMip *mip, const LwPlan *start, double end_seconds)
{
    LwBoard *board = run->stage->board;
    g_autofree double *values = start != NULL ? lw_model_write_plan(run->model, start) : NULL;
    LwCbcSettings settings =
        lw_stage_get_settings(board, end_seconds - lw_board_get_seconds(board));
    settings.start = values;
    settings.should_stop = should_stop;
    settings.on_solution = on_solution;
    settings.on_bound = on_bound;
    settings.user_data = run;
    return lw_cbc_solve(mip, &settings);
}

gboolean lw_stage_solve(const LwStage *stage, const LwProblem *problem, const LwModel *model)
{
    Run run = {stage, problem, model, -INFINITY};
    double end_seconds = lw_board_get_seconds(stage->board) + stage->seconds;
    const LwMip *mip = lw_model_get_mip(model);

    /* A relaxation, so its bounds hold for the model. */
    g_autoptr(GArray) columns = lw_model_dup_relaxed_columns(model);
    LwMip relaxed = *mip;
    relaxed.columns = columns;
    LwCbcResult first = run_cbc(&run, &relaxed, stage->start, end_seconds);
    g_autofree double *values = first.values;
    if (first.status != LW_CBC_OPTIMAL || stage->rough || lw_board_is_over(stage->board))
        return first.status != LW_CBC_FAILED;

    g_autoptr(LwPlan) rounded = lw_model_read_plan(model, values);
    LwCbcResult second = run_cbc(&run, mip, rounded, end_seconds);
    g_free(second.values);
    return TRUE;
}
