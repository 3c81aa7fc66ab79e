#include "advice/remedies.h"

#include "analysis/summary.h"
#include "model/format.h"
#include "solver/solve.h"

#include <glib/gi18n.h>
#include <math.h>

/* The search effort of one trial, for each step of LwRemedyOptions' effort. */
#define WORK_PER_ORDER 5
#define LEAST_WORK 20
#define MOST_WORK 3000
/* How often the unchanged plant is tried, to see what luck does. */
#define CONTROLS 3
#define HALF_A_CENT 0.005

typedef struct {
    const LwWatcher *watcher;
    gint64 work_limit;
    const LwPlan *start;
    int n_trials;
    int n_done; /* atomic */
} Study;

/* One brief solve. */
typedef struct {
    LwProblem *problem;
    guint32 seed;
    LwEvaluation *result;
    GError *error;
} Trial;

static void trial_clear(gpointer data)
{
    Trial *trial = data;

    lw_problem_unref(trial->problem);
    g_clear_pointer(&trial->result, lw_evaluation_unref);
    g_clear_error(&trial->error);
}

static void run_trial(gpointer data, gpointer user_data)
{
    Trial *trial = data;
    Study *study = user_data;
    LwSolveOptions options = lw_solve_options_default();
    GCancellable *cancellable = study->watcher != NULL ? study->watcher->cancellable : NULL;

    if (g_cancellable_set_error_if_cancelled(cancellable, &trial->error))
        return;
    options.time_limit_seconds = INFINITY;
    options.work_limit = study->work_limit;
    options.threads = 1;
    options.skip_proof = TRUE;
    options.seed = trial->seed;
    options.start = study->start;

    g_autoptr(LwSolveResult) result =
        lw_solve(trial->problem, &options, NULL, NULL, cancellable, &trial->error);
    double done = g_atomic_int_add(&study->n_done, 1) + 1;

    if (result != NULL && lw_watcher_go_on(study->watcher, done / study->n_trials, &trial->error))
        trial->result = lw_evaluation_ref(result->evaluation);
}

static gboolean run_trials(Study *study, Trial *trials, int n_trials, int threads, GError **error)
{
    GThreadPool *pool = g_thread_pool_new(run_trial, study, MAX(threads, 1), FALSE, NULL);

    for (int i = 0; i < n_trials; i++)
        g_thread_pool_push(pool, &trials[i], NULL);
    g_thread_pool_free(pool, FALSE, TRUE);
    for (int i = 0; i < n_trials; i++) {
        if (trials[i].error != NULL) {
            g_propagate_error(error, g_steal_pointer(&trials[i].error));
            return FALSE;
        }
    }
    return TRUE;
}

/* The first improvement, then the controls, then one trial for each candidate. Candidates that the
 * plant cannot take, being at a limit, are removed. */
static GArray *list_trials(const LwProblem *problem, GArray *candidates, guint32 seed)
{
    GArray *trials = g_array_new(FALSE, FALSE, sizeof(Trial));

    g_array_set_clear_func(trials, trial_clear);
    for (int i = 0; i < 1 + CONTROLS; i++) {
        Trial trial = {lw_problem_ref(problem), seed + i};

        g_array_append_val(trials, trial);
    }
    for (guint i = 0; i < candidates->len;) {
        g_autoptr(LwPlant) plant = lw_plant_copy(problem->plant);
        Trial trial = {.seed = seed + 1};

        if (lw_variant_apply(&g_array_index(candidates, LwVariant, i), plant, NULL))
            trial.problem = lw_problem_new(plant, NULL);
        if (trial.problem == NULL) {
            g_array_remove_index(candidates, i);
            continue;
        }
        g_array_append_val(trials, trial);
        i++;
    }
    return trials;
}

static void keep_if_cheaper(LwEvaluation **best, const LwEvaluation *other)
{
    if (other->cost >= (*best)->cost)
        return;
    lw_evaluation_unref(*best);
    *best = lw_evaluation_ref(other);
}

/* A remedy's plan may not need the remedy, and is then one more result of the unchanged plant. */
static void credit_unchanged_plant(LwRemedies *found, const LwEvaluation *with_remedy)
{
    const LwProblem *problem = found->unchanged->problem;
    g_autoptr(LwPlan) plan =
        lw_plan_transfer(with_remedy->plan, with_remedy->problem->plant, problem->plant);

    lw_plan_set_proof(plan, problem, 0);

    g_autoptr(LwEvaluation) without = lw_evaluate(problem, plan);

    if (lw_evaluation_is_valid(without))
        keep_if_cheaper(&found->unchanged, without);
}

static void remedy_clear(gpointer data)
{
    LwRemedy *remedy = data;

    g_free(remedy->label);
    lw_evaluation_unref(remedy->evaluation);
}

static int compare_savings(const void *first, const void *second)
{
    const LwRemedy *a = first;
    const LwRemedy *b = second;

    return (a->saving < b->saving) - (a->saving > b->saving);
}

static void rank(LwRemedies *found, const Trial *controls, const GArray *candidates)
{
    const Trial *trials = controls + CONTROLS;
    double worst = 0;

    found->unchanged = lw_evaluation_ref(controls[0].result);
    for (int i = 0; i < CONTROLS; i++) {
        keep_if_cheaper(&found->unchanged, controls[i].result);
        worst = MAX(worst, controls[i].result->cost);
    }
    for (guint i = 0; i < candidates->len; i++)
        credit_unchanged_plant(found, trials[i].result);
    found->luck = worst - found->unchanged->cost;
    found->late_orders = lw_summarize(found->unchanged).late_orders;

    for (guint i = 0; i < candidates->len; i++) {
        LwRemedy remedy = {g_array_index(candidates, LwVariant, i)};

        remedy.label = lw_variant_describe(&remedy.variant, found->unchanged->problem->plant);
        remedy.evaluation = lw_evaluation_ref(trials[i].result);
        remedy.saving = MAX(found->unchanged->cost - remedy.evaluation->cost, 0);
        remedy.is_clear = remedy.saving > found->luck + HALF_A_CENT;
        remedy.late_orders = lw_summarize(remedy.evaluation).late_orders;
        g_array_append_val(found->remedies, remedy);
    }
    g_array_sort(found->remedies, compare_savings);
}

static char *write_headline(const LwRemedies *found)
{
    const LwPlant *plant = found->unchanged->problem->plant;

    if (found->remedies->len == 0)
        return g_strdup(_("Operators, overtime, molds and machines are all to spare, so more of "
                          "them is unlikely to help."));

    const LwRemedy *best = &g_array_index(found->remedies, LwRemedy, 0);
    g_autofree char *saving = lw_format_money(plant, best->saving, 0);

    if (!best->is_clear)
        return g_strdup(_("None of the changes that were tried brings a clear saving."));
    return g_strdup_printf(ngettext("%s would help most: it saves about %s in this %d day.",
                                    "%s would help most: it saves about %s in these %d days.",
                                    plant->settings.days),
                           best->label, saving, plant->settings.days);
}

static char *write_fairness(const LwRemedies *found, const LwEvaluation *original)
{
    const LwPlant *plant = original->problem->plant;
    double gain = original->cost - found->unchanged->cost;
    g_autofree char *cost = lw_format_money(plant, found->unchanged->cost, 0);
    g_autofree char *luck = lw_format_money(plant, ceil(found->luck), 0);
    g_autofree char *less = lw_format_money(plant, gain, 0);
    GString *text = g_string_new(NULL);

    if (gain >= 1 && lw_evaluation_is_valid(original))
        g_string_printf(
            text,
            _("With the same effort the unchanged plant costs %s, which is %s less than "
              "this plan; that part is not counted as a saving."),
            cost, less);
    else
        g_string_printf(text, _("With the same effort the unchanged plant costs %s."), cost);
    if (found->luck >= 1) {
        g_string_append_c(text, ' ');
        g_string_append_printf(text, _("Savings of up to %s may be the search’s luck."), luck);
    }
    g_string_append_c(text, ' ');
    g_string_append(text, _("Wages are included; the price of a machine or mold is not."));
    return g_string_free(text, FALSE);
}

LwRemedies *lw_find_remedies(const LwExplanation *explanation, const LwRemedyOptions *options,
                             const LwWatcher *watcher, GError **error)
{
    const LwEvaluation *original = explanation->evaluation;
    gint64 work = (gint64)WORK_PER_ORDER * lw_summarize(original).due_orders;
    g_autoptr(GArray) candidates = lw_list_candidates(explanation);
    g_autoptr(GArray) list = list_trials(original->problem, candidates, options->seed);
    Trial *trials = (Trial *)list->data;
    Study study = {watcher, CLAMP(work, LEAST_WORK, MOST_WORK) * options->effort, original->plan,
                   (int)list->len};

    if (!run_trials(&study, trials, 1, 1, error))
        return NULL;
    study.start = trials[0].result->plan;
    if (!run_trials(&study, trials + 1, study.n_trials - 1, options->threads, error))
        return NULL;

    LwRemedies *found = g_new0(LwRemedies, 1);

    found->remedies = g_array_new(FALSE, FALSE, sizeof(LwRemedy));
    g_array_set_clear_func(found->remedies, remedy_clear);
    rank(found, trials + 1, candidates);
    found->headline = write_headline(found);
    found->fairness = write_fairness(found, original);
    return found;
}

void lw_remedies_free(LwRemedies *remedies)
{
    lw_evaluation_unref(remedies->unchanged);
    g_array_unref(remedies->remedies);
    g_free(remedies->headline);
    g_free(remedies->fairness);
    g_free(remedies);
}
