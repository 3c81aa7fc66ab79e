#include "model/error.h"
#include "model/generate/generate.h"
#include "solver/formulations/size.h"
#include "solver/search/search.h"
#include "support/support.h"
#include "support/tiny.h"

#define CENT 1e-4
#define NO_CARRYING (LW_TINY_EVERYTHING & ~LW_TINY_CARRIED)
#define ALWAYS (LW_TINY_CALENDAR | LW_TINY_STOCK)

/* `-m thorough` tries many more plants. */
static guint32 count_seeds(guint32 usual)
{
    return g_test_thorough() ? 10 * usual : usual;
}

static LwProblem *dup_generated(int machines, int molds, int days)
{
    LwRecipe recipe = lw_recipe_default(LW_PROFILE_IDENTICAL);
    recipe.machines = machines;
    recipe.molds = molds;
    recipe.days = days;
    g_autoptr(LwPlant) plant = lw_generate_plant(&recipe);
    return lw_problem_new(plant, NULL);
}

static LwProblem *dup_tiny(guint32 seed, LwTinyFeatures features)
{
    g_autoptr(LwPlant) plant = lw_tiny_plant_new(seed, features);
    return lw_problem_new(plant, NULL);
}

static LwSolveOptions make_options(LwMethod method)
{
    LwSolveOptions options = lw_solve_options_default();
    options.method = method;
    options.threads = 1;
    options.target_gap = 0;
    options.time_limit_seconds = INFINITY;
    options.work_limit = method == LW_METHOD_AUTO ? 60 : 100000;
    return options;
}

static LwSolveResult *solve(const LwProblem *problem, const LwSolveOptions *options)
{
    g_autoptr(GError) error = NULL;
    LwSolveResult *result = lw_solve(problem, options, NULL, NULL, NULL, &error);
    g_assert_no_error(error);
    lw_test_assert_valid(result->evaluation);
    return result;
}

static void test_table_11(void)
{
    static const struct {
        int molds;
        int periods;
        LwMethod method;
        int binaries;
    } cases[] = {
        {10, 3, LW_METHOD_CLSD_A, 4340},  {10, 3, LW_METHOD_CLSD_B, 8190},
        {10, 3, LW_METHOD_CLSI_A, 1190},  {10, 3, LW_METHOD_CLSI_B, 490},
        {20, 5, LW_METHOD_CLSD_A, 15540}, {20, 5, LW_METHOD_CLSD_B, 59640},
        {20, 5, LW_METHOD_CLSI_A, 3640},  {20, 5, LW_METHOD_CLSI_B, 840},
        {30, 5, LW_METHOD_CLSD_A, 33740}, {30, 5, LW_METHOD_CLSD_B, 131390},
        {30, 5, LW_METHOD_CLSI_A, 5390},  {30, 5, LW_METHOD_CLSI_B, 1190},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LwProblem) problem = dup_generated(5, cases[i].molds, 7);
        LwModelOptions options = {.method = cases[i].method, .as_printed = TRUE};
        g_autoptr(LwModel) model = lw_model_new(problem, &options, NULL);
        LwModelSize size = {0};
        lw_model_size_add(&size, lw_model_get_mip(model));
        g_assert_cmpint(size.binaries, ==, cases[i].binaries);
        if (cases[i].method == LW_METHOD_CLSD_B || cases[i].method == LW_METHOD_CLSI_A)
            g_assert_cmpint(lw_model_get_micro_periods(model), ==, cases[i].periods);
    }
}

/* The methods from `first` to `last` prove the optimum of exhaustive search. */
static void assert_one_optimum(LwTinyFeatures features, LwMethod first, LwMethod last,
                               guint32 seeds)
{
    for (guint32 seed = 0; seed < lw_test_count_seeds(count_seeds(seeds)); seed++) {
        g_autoptr(LwProblem) problem = dup_tiny(seed, features);
        g_autoptr(LwEvaluation) optimum = lw_exhaustive_search(problem, NULL);

        for (LwMethod method = first; method <= last; method++) {
            LwSolveOptions options = make_options(method);
            options.as_printed = seed % 2 == 1;
            g_test_message("seed %u, %s", seed, lw_method_get_name(method));
            g_autoptr(LwSolveResult) result = solve(problem, &options);
            g_assert_cmpfloat_with_epsilon(result->evaluation->cost, optimum->cost, CENT);
            if (method != LW_METHOD_AUTO)
                g_assert_cmpint(result->status, ==, LW_STATUS_OPTIMAL);
        }
    }
}

static void test_equal_setups(void)
{
    assert_one_optimum(LW_TINY_EQUAL_SETUPS, LW_METHOD_AUTO, LW_METHOD_CLSI_B, 3);
    assert_one_optimum(ALWAYS, LW_METHOD_CLSD_A, LW_METHOD_CLSI_B, 2);
}

static void test_changeover_tables(void)
{
    assert_one_optimum(NO_CARRYING & ~LW_TINY_VERSIONS, LW_METHOD_CLSD_A, LW_METHOD_CLSD_B, 6);
}

static void test_minor_setups(void)
{
    assert_one_optimum(NO_CARRYING, LW_METHOD_CLSD_A_MS, LW_METHOD_CLSD_A_MS, 12);
}

/* Whatever a model leaves out, its plan is valid, its bound true, and it says what it did. */
static void test_approximations(void)
{
    int approximations = 0;
    for (guint32 seed = 0; seed < count_seeds(5); seed++) {
        LwTinyFeatures features =
            seed % 2 == 0 ? NO_CARRYING : LW_TINY_MOLD_SETUPS | LW_TINY_VERSIONS;
        g_autoptr(LwProblem) problem = dup_tiny(seed, features);
        g_autoptr(LwEvaluation) optimum = lw_exhaustive_search(problem, NULL);

        for (LwMethod method = LW_METHOD_CLSD_A; method < LW_N_METHODS; method++) {
            LwSolveOptions options = make_options(method);
            options.as_printed = seed % 4 < 2;
            options.micro_periods = (int)(seed % 3);
            g_test_message("seed %u, %s", seed, lw_method_get_name(method));
            g_autoptr(LwSolveResult) result = solve(problem, &options);
            if (result->details == NULL) {
                /* The empty plan cost nothing, which ended the solve. */
                g_assert_cmpfloat(optimum->cost, ==, 0);
            } else if (result->details->exact) {
                g_assert_cmpfloat_with_epsilon(result->evaluation->cost, optimum->cost, CENT);
            } else {
                g_assert_cmpfloat(result->progress.bound, <=,
                                  options.as_printed ? 0 : optimum->cost + CENT);
                g_assert_cmpuint(result->notes->len, >, 0);
                approximations++;
            }
        }
    }
    g_assert_cmpint(approximations, >, 10);
}

/* A plan is a solution of every model, and an exact one gives it no higher a cost. */
static void test_plans_as_solutions(void)
{
    for (guint32 seed = 0; seed < count_seeds(60); seed++) {
        g_autoptr(LwProblem) problem = dup_tiny(seed, seed % 2 == 0 ? NO_CARRYING : ALWAYS);
        g_autoptr(LwPlan) plan = lw_tiny_plan_new(problem, seed, FALSE);
        g_autoptr(LwEvaluation) evaluation = lw_evaluate(problem, plan);

        for (LwMethod method = LW_METHOD_CLSD_A; method <= LW_METHOD_CLSI_B; method++) {
            LwModelOptions options = {.method = method, .as_printed = TRUE};
            g_autoptr(LwModel) model = lw_model_new(problem, &options, NULL);
            const LwMip *mip = lw_model_get_mip(model);
            g_autofree double *values = lw_model_write_plan(model, plan);
            g_assert_true(lw_mip_is_feasible(mip, values));

            LwEstimate estimate = lw_model_estimate(problem, &options);
            g_assert_cmpfloat(estimate.columns, >=, mip->columns->len);
            g_assert_cmpfloat(estimate.rows, >=, mip->rows->len);
            g_assert_cmpfloat(estimate.terms, >=, mip->terms->len);
            if (lw_model_get_approximation(model) != NULL)
                continue;

            /* Machines that were open without a lot are closed on the way. */
            g_autoptr(LwPlan) read = lw_model_read_plan(model, values);
            g_autoptr(LwEvaluation) again = lw_evaluate(problem, read);
            lw_test_assert_valid(again);
            g_assert_cmpint(again->n_lots, ==, evaluation->n_lots);
            g_assert_cmpfloat(again->cost, <=, evaluation->cost + CENT);
            g_assert_cmpfloat_with_epsilon(lw_mip_get_objective(mip, values), again->cost, CENT);
        }
    }
}

static void test_estimate_is_close(void)
{
    g_autoptr(LwProblem) problem = dup_generated(3, 20, 2);
    for (LwMethod method = LW_METHOD_CLSD_A; method <= LW_METHOD_CLSI_B; method++) {
        LwModelOptions options = {.method = method};
        g_autoptr(LwModel) model = lw_model_new(problem, &options, NULL);
        g_assert_cmpfloat(lw_model_estimate(problem, &options).terms, <,
                          1.5 * lw_model_get_mip(model)->terms->len);
    }
}

/* Keeping a unit both in stock and late would hide its shortfall from a careless model. */
static void test_dear_shortfall(void)
{
    g_autoptr(LwProject) project = lw_test_parse(
        "<plant start='2027-01-04' days='1'><rules shift-seconds='100'/><workforce operators='0'/>"
        "<mold id='F'/><product id='P' mold='F' cycle-seconds='1' holding-cost='1' "
        "backlog-cost='2' safety-stock='5' shortfall-cost='10'><demand day='1' quantity='3'/>"
        "</product></plant>");
    g_autoptr(LwProblem) problem = lw_test_dup_problem(project);
    LwSolveOptions options = make_options(LW_METHOD_CLSI_B);
    g_autoptr(LwSolveResult) result = solve(problem, &options);
    g_assert_cmpfloat_with_epsilon(result->progress.bound, 3 * 2 + 5 * 10, CENT);
}

static void test_odd_plants(void)
{
    static const char *const contents[] = {
        "",
        "<machine-type id='T'/><machine id='M' type='T'/><mold id='F'><fits type='T'/></mold>",
        "<machine-type id='T'/><machine id='M' type='T'/><mold id='F'><fits type='T'/></mold>"
        "<product id='P' mold='F' cycle-seconds='999' backlog='2' backlog-cost='1'/>",
        "<machine-type id='T'/><machine id='M' type='T'/><mold id='F'><fits type='T'/></mold>"
        "<product id='P' mold='F' cycle-seconds='1' backlog='2' backlog-cost='1'/>"
        "<calendar shifts='0'/>",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(contents); i++) {
        g_autofree char *xml =
            g_strconcat("<plant start='2027-01-04' days='2'><rules shift-seconds='100'/>"
                        "<workforce operators='3'/>",
                        contents[i], "</plant>", NULL);
        g_autoptr(LwProject) project = lw_test_parse(xml);
        g_autoptr(LwProblem) problem = lw_test_dup_problem(project);
        for (LwMethod method = LW_METHOD_CLSD_A; method < LW_N_METHODS; method++) {
            LwSolveOptions options = make_options(method);
            g_autoptr(LwSolveResult) result = solve(problem, &options);
            g_assert_cmpint(result->evaluation->n_lots, ==, 0);
            g_assert_cmpfloat(result->evaluation->cost, ==, i < 2 ? 0 : 4);
        }
    }
}

static void assert_refused(const LwProblem *problem, const LwSolveOptions *options, LwError code)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(lw_solve(problem, options, NULL, NULL, NULL, &error));
    g_assert_error(error, LW_ERROR, (int)code);
    lw_assert_contains(error->message, "auto");
}

static void test_refusals(void)
{
    g_autoptr(LwProject) project = lw_test_load("tests/plants/mixed-carried.lotw");
    g_autoptr(LwProblem) carried = lw_test_dup_problem(project);
    g_autoptr(LwProblem) small = dup_generated(2, 3, 3);
    g_autoptr(LwProblem) huge = dup_generated(500, 2000, 60);
    g_autoptr(LwPlan) locked = lw_plan_new(NULL);
    lw_work_add_lot(lw_plan_add_work(locked, 0, 0, 1, FALSE), 0, 1)->locked = TRUE;

    for (LwMethod method = LW_METHOD_CLSD_A; method < LW_N_METHODS; method++) {
        LwSolveOptions options = make_options(method);
        assert_refused(carried, &options, LW_ERROR_UNSUPPORTED);
        if (method != LW_METHOD_HIERARCHICAL)
            assert_refused(huge, &options, LW_ERROR_TOO_LARGE);
        options.start = locked;
        assert_refused(small, &options, LW_ERROR_UNSUPPORTED);
    }
}

/* Large enough for CBC's heuristics and cuts, which the tiny plants go without. */
static void test_beats_its_start(void)
{
    g_autoptr(LwProblem) problem = dup_generated(3, 6, 5);
    g_autoptr(LwPlan) plan = lw_construct_plan(problem);
    g_autoptr(LwEvaluation) start = lw_evaluate(problem, plan);
    LwSolveOptions options = make_options(LW_METHOD_CLSI_B);
    options.work_limit = 1;
    g_autoptr(LwSolveResult) result = solve(problem, &options);
    g_assert_cmpfloat(result->evaluation->cost, <, start->cost);
    g_assert_cmpfloat(result->progress.gap, <, 0.5);
}

static void stop_at_a_bound(const LwProgress *progress, const LwEvaluation *better, gpointer stop)
{
    if (progress->bound > 0)
        g_cancellable_cancel(stop);
}

static void test_stop(void)
{
    g_autoptr(LwProblem) problem = dup_generated(5, 30, 7);
    g_autoptr(GCancellable) stop = g_cancellable_new();
    LwSolveOptions options = make_options(LW_METHOD_CLSI_B);
    g_autoptr(LwSolveResult) result =
        lw_solve(problem, &options, stop_at_a_bound, stop, stop, NULL);

    g_assert_cmpint(result->status, ==, LW_STATUS_STOPPED);
    lw_test_assert_valid(result->evaluation);
    g_assert_cmpint(result->evaluation->n_lots, >, 0);
    while (lw_solve_has_workers())
        g_thread_yield();
}

int main(int argc, char **argv)
{
    lw_test_init(&argc, &argv);
    g_test_add_func("/formulations/table-11", test_table_11);
    g_test_add_func("/formulations/plans-as-solutions", test_plans_as_solutions);
    g_test_add_func("/formulations/estimate-is-close", test_estimate_is_close);
    g_test_add_func("/formulations/changeover-tables", test_changeover_tables);
    g_test_add_func("/formulations/minor-setups", test_minor_setups);
    g_test_add_func("/formulations/approximations", test_approximations);
    g_test_add_func("/formulations/dear-shortfall", test_dear_shortfall);
    g_test_add_func("/formulations/odd-plants", test_odd_plants);
    g_test_add_func("/formulations/refusals", test_refusals);
    g_test_add_func("/formulations/beats-its-start", test_beats_its_start);
    g_test_add_func("/formulations/stop", test_stop);
    g_test_add_func("/formulations/equal-setups", test_equal_setups);
    return g_test_run();
}
