#include "solver/formulations/stage.h"

#include "solver/search/search.h"

#define SHORTEST_SECONDS 0.001
#define PUMP_SHARE 0.3 /* of the time, at most */
/* Branching alone settles a model this small sooner, and its proofs are the safer ones. */
#define MOST_PLAIN_COLUMNS 200

typedef struct {
    const LwStage *stage;
    const LwProblem *problem;
    const LwModel *model;
    double end_seconds; /* by the board's clock */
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

static LwCbcSettings get_settings(Run *run, double seconds)
{
    LwCbcSettings settings = lw_stage_get_settings(run->stage->board, seconds);
    settings.should_stop = should_stop;
    settings.on_solution = on_solution;
    settings.on_bound = on_bound;
    settings.user_data = run;
    return settings;
}

static gboolean is_small(const LwMip *mip)
{
    return mip->columns->len <= MOST_PLAIN_COLUMNS;
}

static double get_seconds_left(const Run *run)
{
    return run->end_seconds - lw_board_get_seconds(run->stage->board);
}

/* Keeps the better of two solutions, either of which may be NULL, and frees the other. */
static void keep_better(const LwMip *mip, double **best, double *other)
{
    if (other != NULL && lw_mip_is_feasible(mip, other) &&
        (*best == NULL || lw_mip_get_objective(mip, other) < lw_mip_get_objective(mip, *best))) {
        g_free(*best);
        *best = other;
    } else {
        g_free(other);
    }
}

/* CBC's feasibility pump finds far better plans when it knows of none, so it runs apart. */
static double *pump(Run *run, const LwMip *relaxed)
{
    LwCbcSettings settings = get_settings(run, PUMP_SHARE * get_seconds_left(run));
    settings.pump = TRUE;
    settings.plain = TRUE;
    settings.node_limit = 1;
    return lw_cbc_solve(relaxed, &settings).values;
}

static LwCbcStatus improve(Run *run, const LwMip *mip, double **best)
{
    LwCbcSettings settings = get_settings(run, get_seconds_left(run));
    settings.start = *best;
    settings.plain = is_small(mip);
    LwCbcResult result = lw_cbc_solve(mip, &settings);
    keep_better(mip, best, result.values);
    return result.status;
}

gboolean lw_stage_solve(const LwStage *stage, const LwProblem *problem, const LwModel *model)
{
    Run run = {stage, problem, model, lw_board_get_seconds(stage->board) + stage->seconds,
               -INFINITY};
    const LwMip *mip = lw_model_get_mip(model);
    g_autofree double *best = NULL;

    /* A relaxation, so its bounds hold for the model. */
    g_autoptr(GArray) columns = lw_model_dup_relaxed_columns(model);
    LwMip relaxed = *mip;
    relaxed.columns = columns;
    if (stage->start != NULL)
        keep_better(&relaxed, &best, lw_model_write_plan(model, stage->start));
    if (!is_small(mip))
        keep_better(&relaxed, &best, pump(&run, &relaxed));
    if (lw_board_is_over(stage->board))
        return TRUE;

    LwCbcStatus status = improve(&run, &relaxed, &best);
    if (status != LW_CBC_OPTIMAL || stage->rough || lw_board_is_over(stage->board))
        return status != LW_CBC_FAILED;

    g_autoptr(LwPlan) rounded = lw_model_read_plan(model, best);
    g_autofree double *whole = lw_model_write_plan(model, rounded);
    improve(&run, mip, &whole);
    return TRUE;
}
