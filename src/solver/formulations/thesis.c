#include "solver/formulations/thesis.h"

#include "model/error.h"
#include "model/locks.h"
#include "model/proof.h"
#include "solver/bounds/bounds.h"
#include "solver/formulations/hierarchical.h"
#include "solver/formulations/size.h"
#include "solver/formulations/stage.h"
#include "solver/formulations/suitability.h"
#include "solver/search/search.h"

#include <glib/gi18n.h>

#define QUICK_BOUND_SHARE 0.1 /* of the time, at most */

typedef struct {
    LwBoard *board;
    LwMethodDetails *details;
} Run;

static void on_plan(const LwPlan *draft, const LwEvaluation *mended, gpointer user_data)
{
    const Run *run = user_data;
    lw_board_offer_plan(run->board, mended->plan);
}

static void on_bound(double bound, gpointer user_data)
{
    const Run *run = user_data;
    run->details->model_bound = bound;
    lw_board_set_details(run->board, lw_method_details_copy(run->details));
    if (run->details->exact)
        lw_board_offer_bound(run->board, bound);
}

/* The quickest of the bounds that hold for the plant. The prover gets a board of its own, since a
 * plan that it finds on the way is not the method's. */
static double find_quick_bound(LwBoard *board, const LwPlan *plan)
{
    LwSolveOptions options = *lw_board_get_options(board);
    options.time_limit_seconds = QUICK_BOUND_SHARE * lw_board_get_seconds_left(board);
    g_autoptr(LwBoard) aside = lw_board_new(lw_board_get_problem(board), &options);
    g_autoptr(LwProver) prover = lw_prover_new(aside);

    lw_board_offer_plan(aside, plan);
    lw_prover_step(prover);
    return lw_board_get_progress(aside).bound;
}

/* Offers the plain construction, and for a method that proves nothing about the plant, a bound.
 * Returns that bound, which is left for the end if it would stop the method before it began. */
static double offer_help(LwBoard *board, gboolean exact)
{
    const LwSolveOptions *options = lw_board_get_options(board);
    if (options->as_printed)
        return 0;

    g_autoptr(LwPlan) plan = lw_construct_plan(lw_board_get_problem(board));
    lw_board_offer_plan(board, plan);
    if (exact || options->skip_proof || lw_board_is_over(board))
        return 0;

    double bound = find_quick_bound(board, plan);
    if (lw_gap(lw_board_get_progress(board).cost, bound) > options->target_gap + LW_OPTIMAL_GAP)
        lw_board_offer_bound(board, bound);
    return bound;
}

/* A method is not credited with a plan that it did not find: `plans` is the board's count from
 * before it began. */
static void conclude(LwBoard *board, int plans, double bound)
{
    lw_board_offer_bound(board, bound);
    LwProgress progress = lw_board_get_progress(board);
    if (progress.plans == plans &&
        progress.gap > MAX(LW_OPTIMAL_GAP, lw_board_get_options(board)->target_gap))
        lw_board_add_note(board,
                          _("The method found nothing better than the plan that it started from."));
}

static gboolean solve_model(LwBoard *board, const LwModel *model, GError **error)
{
    const LwSolveOptions *options = lw_board_get_options(board);
    const char *approximation = lw_model_get_approximation(model);
    g_autoptr(LwMethodDetails) details = lw_method_details_new();
    details->exact = approximation == NULL;
    details->micro_periods = lw_model_get_micro_periods(model);
    lw_model_size_add(&details->size, lw_model_get_mip(model));
    lw_board_set_details(board, lw_method_details_copy(details));
    if (approximation != NULL) {
        lw_board_add_note(board, "%s", approximation);
        lw_board_add_note(board, _("Its result was sequenced, repaired and costed by the plant’s "
                                   "rules. The model’s own bound is not used for the gap."));
    }

    g_autoptr(LwEvaluation) best = lw_board_dup_best(board);
    Run run = {board, details};
    LwStage stage = {
        .board = board,
        .seconds = lw_board_get_seconds_left(board),
        .start = options->as_printed && options->start == NULL ? NULL : best->plan,
        .on_plan = on_plan,
        .on_bound = on_bound,
        .user_data = &run,
    };
    lw_board_set_stage(board, _("Solving the model"));
    if (lw_stage_solve(&stage, lw_board_get_problem(board), model))
        return TRUE;
    return lw_fail(error, LW_ERROR_UNSUPPORTED,
                   _("The numbers of this plant are too large or too small for the model %s. "
                     "Use the method auto."),
                   lw_method_get_name(options->method));
}

static gboolean run_formulation(LwBoard *board, const LwModelOptions *options, GError **error)
{
    g_autoptr(GError) failure = NULL;
    lw_board_set_stage(board, _("Building the model"));
    g_autoptr(LwModel) model = lw_model_new(lw_board_get_problem(board), options, &failure);
    if (model != NULL)
        return solve_model(board, model, error);

    if (g_error_matches(failure, G_IO_ERROR, G_IO_ERROR_CANCELLED)) {
        lw_board_add_note(board, "%s", failure->message);
        return TRUE;
    }
    g_propagate_error(error, g_steal_pointer(&failure));
    return FALSE;
}

static gboolean is_exact(const LwProblem *problem, const LwModelOptions *options)
{
    g_autofree char *approximation = lw_model_dup_approximation(problem, options);
    return approximation == NULL;
}

gboolean lw_thesis_run(LwBoard *board, GError **error)
{
    const LwProblem *problem = lw_board_get_problem(board);
    const LwSolveOptions *options = lw_board_get_options(board);
    LwModelOptions model = lw_stage_get_model_options(board, options->method);
    gboolean single = lw_method_is_formulation(options->method);

    if (!lw_thesis_check_plant(problem, options->method, error))
        return FALSE;
    if (options->start != NULL && lw_plan_has_locks(options->start))
        return lw_fail(
            error, LW_ERROR_UNSUPPORTED,
            _("The method %s cannot keep locked lots or frozen days. The method auto can."),
            lw_method_get_name(options->method));
    if (single && !lw_model_check_size(problem, &model, error))
        return FALSE;

    double bound = offer_help(board, single && is_exact(problem, &model));
    int plans = lw_board_get_progress(board).plans;
    if (!single)
        lw_hierarchical_run(board);
    else if (!run_formulation(board, &model, error))
        return FALSE;
    conclude(board, plans, bound);
    return TRUE;
}
