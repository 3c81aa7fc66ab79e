#include "solver/solve.h"
#include "support/support.h"

#include <math.h>

static LwSolveResult *solve(const LwProblem *problem, int threads, int nodes)
{
    LwSolveOptions options = lw_solve_options_default();
    options.method = LW_METHOD_HIERARCHICAL;
    options.threads = threads;
    options.time_limit_seconds = INFINITY;
    options.work_limit = nodes;
    /* Without the help, the plan can only be the method's own. */
    options.as_printed = TRUE;

    g_autoptr(GError) error = NULL;
    LwSolveResult *result = lw_solve(problem, &options, NULL, NULL, NULL, &error);
    g_assert_no_error(error);
    lw_test_assert_valid(result->evaluation);
    return result;
}

static const char *const TWO_TYPES =
    "<plant start='2027-01-04' days='2'><rules shift-seconds='1000' setup-cost-per-hour='3600'/>"
    "<workforce operators='3' wage='1'/>"
    "<machine-type id='cheap' cost-per-hour='3.6' setup-seconds='100'/>"
    "<machine-type id='dear' cost-per-hour='36' setup-seconds='100'/>"
    "<machine-type id='absent'/>"
    "<machine id='M1' type='cheap'/><machine id='M2' type='dear'/>"
    "<mold id='either' version-seconds='10'><fits type='dear'/><fits type='cheap'/></mold>"
    "<mold id='large'><fits type='dear'/></mold>"
    "<mold id='late'><fits type='cheap'/></mold>"
    "<mold id='stray'><fits type='absent'/></mold>"
    "<product id='A' mold='either' cycle-seconds='10' backlog-cost='50'><demand day='1' "
    "quantity='30'/></product>"
    "<product id='B' mold='either' cycle-seconds='10' backlog-cost='50'><demand day='1' "
    "quantity='30'/></product>"
    "<product id='C' mold='large' cycle-seconds='10' backlog-cost='50'><demand day='1' "
    "quantity='50'/></product>"
    "<product id='D' mold='late' cycle-seconds='10' backlog-cost='50'><demand day='2' "
    "quantity='50'/></product>"
    "</plant>";

static void test_worked_example(void)
{
    g_autoptr(LwProject) project = lw_test_parse(TWO_TYPES);
    g_autoptr(LwProblem) problem = lw_test_dup_problem(project);
    g_autoptr(LwSolveResult) result = solve(problem, 2, 10000);
    const int expected_types[] = {0, 1, 0, LW_NONE};
    const GArray *types = result->details->mold_types;
    g_assert_cmpmem(types->data, types->len * sizeof(int), expected_types, sizeof expected_types);

    /* Three products on one machine for two days; then two on the first and one on the second. */
    const LwTypeDetails *cheap = &g_array_index(result->details->types, LwTypeDetails, 0);
    g_assert_cmpint(cheap->arcs_before, ==, 3 * 3 * 2);
    g_assert_cmpint(cheap->arcs_after, ==, 2 * 2 + 1);

    /* Two machines' run time, one minor setup, and two operators for two days. */
    g_assert_cmpfloat_with_epsilon(result->evaluation->cost, 1.1 + 5 + 10 + 4, 1e-6);
    g_assert_cmpfloat_with_epsilon(cheap->stage_bound, cheap->cost, 1e-3);
    g_assert_cmpfloat(result->progress.bound, ==, 0);
}

static void test_work_limit_repeats(void)
{
    g_autoptr(LwProject) project = lw_test_load("tests/plants/mixed.lotw");
    g_autoptr(LwProblem) problem = lw_test_dup_problem(project);
    g_autoptr(LwSolveResult) first = solve(problem, 1, 1);
    g_autoptr(LwSolveResult) second = solve(problem, 2, 1);
    g_assert_cmpint(first->evaluation->n_lots, >, 0);
    g_assert_cmpfloat_with_epsilon(first->evaluation->cost, second->evaluation->cost, 1e-6);
}

/* The command is used since it need not wait for CBC to wind down. */
static void test_industrial_plants(void)
{
    static const char *const plants[] = {"tests/plants/plant85.lotw", "tests/plants/plant115.lotw"};
    for (gsize i = 0; i < G_N_ELEMENTS(plants); i++) {
        g_autofree char *path = lw_test_dup_source_path(plants[i]);
        g_autofree char *out = lw_test_dup_scratch_path("out.lotw");
        g_autoptr(LwCliRun) run =
            lw_test_run_cli("solve", path, "-o", out, "--method", "hierarchical", "--time-limit",
                            "0.5", "--threads", "1", NULL);
        g_assert_cmpint(run->status, ==, 0);
        g_autoptr(LwCliRun) check = lw_test_run_cli("check", out, "--json", NULL);
        lw_assert_contains(check->out, "\"broken\":[]");
    }
}

int main(int argc, char **argv)
{
    lw_test_init(&argc, &argv);
    g_test_add_func("/hierarchical/worked-example", test_worked_example);
    g_test_add_func("/hierarchical/work-limit-repeats", test_work_limit_repeats);
    g_test_add_func("/hierarchical/industrial-plants", test_industrial_plants);
    return g_test_run();
}
