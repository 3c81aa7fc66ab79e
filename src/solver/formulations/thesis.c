#include "solver/formulations/thesis.h"

#include "model/error.h"
#include "model/locks.h"
#include "solver/bounds/bounds.h"
#include "solver/formulations/hierarchical.h"
#include "solver/formulations/size.h"
#include "solver/formulations/stage.h"
#include "solver/formulations/suitability.h"
#include "solver/search/search.h"

#include <glib/gi18n.h>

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

/* The help that every method gets: the plain construction, and where the method proves nothing
 * about the plant itself, the quickest of the bounds that do. */
static void offer_help(LwBoard *board, gboolean exact)
{
    if (lw_board_get_options(board)->as_printed)
        return;

    g_autoptr(LwPlan) plan = lw_construct_plan(lw_board_get_problem(board));
    lw_board_offer_plan(board, plan);
    if (!exact && !lw_board_is_over(board)) {
        g_autoptr(LwProver) prover = lw_prover_new(board);
        lw_prover_step(prover);
    }
}

/* So that a plan is not credited to a method that did not find it. `plans` is the board's count
 * from before the method began. */
static void note_if_fruitless(LwBoard *board, int plans)
{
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
    int plans = lw_board_get_progress(board).plans;
    if (lw_stage_solve(&stage, lw_board_get_problem(board), model)) {
        note_if_fruitless(board, plans);
        return TRUE;
    }
    return lw_fail(error, LW_ERROR_UNSUPPORTED,
                   _("The numbers of this plant are too large or too small for the model %s. "
                     "Use the method auto."),
                   lw_method_get_name(options->method));
}

static gboolean run_formulation(LwBoard *board, GError **error)
{
    const LwProblem *problem = lw_board_get_problem(board);
    LwModelOptions options = lw_stage_get_model_options(board, lw_board_get_options(board)->method);
    if (!lw_model_check_size(problem, &options, error))
        return FALSE;

    g_autofree char *approximation = lw_model_dup_approximation(problem, &options);
    lw_board_set_stage(board, _("Building the model"));
    offer_help(board, approximation == NULL);

    g_autoptr(GError) failure = NULL;
    g_autoptr(LwModel) model = lw_model_new(problem, &options, &failure);
    if (model != NULL)
        return solve_model(board, model, error);
    if (g_error_matches(failure, G_IO_ERROR, G_IO_ERROR_CANCELLED)) {
        lw_board_add_note(board, "%s", failure->message);
        return TRUE;
    }
    g_propagate_error(error, g_steal_pointer(&failure));
    return FALSE;
}

gboolean lw_thesis_run(LwBoard *board, GError **error)
{
    const LwSolveOptions *options = lw_board_get_options(board);
    if (!lw_thesis_check_plant(lw_board_get_problem(board), options->method, error))
        return FALSE;
    if (options->start != NULL && lw_plan_has_locks(options->start))
        return lw_fail(
            error, LW_ERROR_UNSUPPORTED,
            _("The method %s cannot keep locked lots or frozen days. The method auto can."),
            lw_method_get_name(options->method));

    if (options->method != LW_METHOD_HIERARCHICAL)
        return run_formulation(board, error);
    offer_help(board, FALSE);
    int plans = lw_board_get_progress(board).plans;
    lw_hierarchical_run(board);
    note_if_fruitless(board, plans);
    return TRUE;
}
