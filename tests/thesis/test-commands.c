#include "io/lotw.h"
#include "solver/options.h"
#include "support/support.h"
#include "support/tiny.h"

#include <json-glib/json-glib.h>

static char *save(LwPlant *plant)
{
    g_autoptr(LwProject) project = lw_project_new(plant);
    char *path = lw_test_dup_scratch_path("plant.lotw");
    g_assert_true(lw_lotw_write(project, path, NULL));
    return path;
}

static double find_optimum(const LwPlant *plant)
{
    g_autoptr(LwProblem) problem = lw_problem_new(plant, NULL);
    g_autoptr(LwEvaluation) best = lw_exhaustive_search(problem, NULL);
    return best->cost;
}

static double solve_with_cbc(const char *path)
{
    const char *command[] = {"cbc", path, "solve", NULL};
    g_auto(GStrv) environment = g_environ_setenv(g_get_environ(), "LC_ALL", "C", TRUE);
    g_autofree char *out = NULL;
    g_assert_true(g_spawn_sync(NULL, (GStrv)command, environment, G_SPAWN_SEARCH_PATH, NULL, NULL,
                               &out, NULL, NULL, NULL));
    /* That is how it remarks on a name that it cannot take. */
    g_assert_null(strstr(out, "###"));
    lw_assert_contains(out, "Optimal solution found");
    return g_ascii_strtod(strstr(out, "Objective value:") + strlen("Objective value:"), NULL);
}

static void test_cbc_reads_exports(void)
{
    g_autofree char *cbc = g_find_program_in_path("cbc");
    if (cbc == NULL) {
        g_test_skip("The cbc program is not installed");
        return;
    }

    for (LwMethod method = LW_METHOD_CLSD_A; method <= LW_METHOD_CLSI_B; method++) {
        LwTinyFeatures features =
            method == LW_METHOD_CLSD_A_MS ? LW_TINY_EVERYTHING & ~LW_TINY_CARRIED : LW_TINY_STOCK;
        LwPlant *plant = lw_tiny_plant_new(method, features);
        /* Two ids that are one without their odd characters. */
        lw_field_set_text(lw_table_find_field(LW_TABLE_PRODUCTS, "id"), &plant->products[0],
                          "R&D <1>");
        lw_field_set_text(lw_table_find_field(LW_TABLE_PRODUCTS, "id"), &plant->products[1],
                          "RD ç1");
        double optimum = find_optimum(plant);
        g_autofree char *path = save(plant);

        for (int mps = 0; mps < 2; mps++) {
            g_autofree char *out = lw_test_dup_scratch_path(mps ? "model.mps" : "model.lp");
            g_autoptr(LwCliRun) run = lw_test_run_cli("model", path, "--method",
                                                      lw_method_get_name(method), "-o", out, NULL);
            g_assert_cmpint(run->status, ==, 0);
            g_assert_cmpfloat_with_epsilon(solve_with_cbc(out), optimum, 1e-4);
        }
    }
}

static void test_generate_and_model(void)
{
    g_autofree char *path = lw_test_dup_scratch_path("plant.lotw");
    g_autofree char *out = lw_test_dup_scratch_path("model.lp");
    g_autofree char *text = NULL;
    g_autoptr(LwCliRun) made = lw_test_run_cli("generate", "-o", path, "--machines", "5", "--molds",
                                               "10", "--utilisation", "0.8", "--seed", "7", NULL);
    g_assert_cmpint(made->status, ==, 0);

    g_autoptr(LwCliRun) run = lw_test_run_cli("model", path, "--method", "clsd-b", "--as-printed",
                                              "--micro-periods", "3", "-o", out, "--json", NULL);
    lw_assert_contains(run->out, "\"binaries\":8190,");
    lw_assert_contains(run->out, "\"exact\":false");
    g_assert_true(g_file_get_contents(out, &text, NULL, NULL));
    lw_assert_contains(text, "lot_P001_M01_d1: + q_P001_M01_d1 - 1000000 w_F001_M01_d1_p1");
}

static void test_compare(void)
{
    LwPlant *plant = lw_tiny_plant_new(1, LW_TINY_EQUAL_SETUPS);
    double optimum = find_optimum(plant);
    g_autofree char *path = save(plant);
    g_autofree char *chart = lw_test_dup_scratch_path("gaps.svg");

    g_autoptr(LwCliRun) run =
        lw_test_run_cli("compare", path, "--methods", "clsd-a,clsi-b", "--json", "--time-limit",
                        "200", "--chart", chart, NULL);
    g_auto(GStrv) lines = g_strsplit(g_strchomp(run->out), "\n", -1);
    g_assert_cmpuint(g_strv_length(lines), ==, 2);
    g_assert_true(g_file_test(chart, G_FILE_TEST_IS_REGULAR));
    for (int i = 0; i < 2; i++) {
        g_autoptr(JsonNode) node = json_from_string(lines[i], NULL);
        JsonObject *trial = json_node_get_object(node);
        g_assert_cmpstr(json_object_get_string_member(trial, "status"), ==, "optimal");
        g_assert_cmpfloat_with_epsilon(json_object_get_double_member(trial, "cost"), optimum, 0.01);
        g_assert_cmpuint(json_array_get_length(json_object_get_array_member(trial, "curve")), >, 1);
    }

    g_autoptr(LwCliRun) text = lw_test_run_cli("compare", path, "--methods", "hierarchical",
                                               "--as-printed", "--time-limit", "200", NULL);
    lw_assert_contains(text->out, "Assigned to");
    lw_assert_contains(text->out, "Arcs after");
}

static void test_compare_goes_on_after_a_refusal(void)
{
    g_autofree char *path = lw_test_dup_source_path("tests/plants/mixed-carried.lotw");
    g_autoptr(LwCliRun) run = lw_test_run_cli("compare", path, "--methods", "clsd-a,clsi-b", NULL);
    g_assert_cmpint(run->status, ==, 0);
    lw_assert_contains(run->out, "clsi-b  Refused");
    lw_assert_contains(run->out, "The method auto can.");
}

static void test_bad_usage(void)
{
    g_autofree char *path = lw_test_dup_source_path("tests/plants/L5M10.lotw");
    g_autofree char *out = lw_test_dup_scratch_path("out.txt");
    const char *const cases[][8] = {
        {"single model", "model", path, "--method", "hierarchical"},
        {"single model", "model", path},
        {".lp or .mps", "model", path, "--method", "clsd-a", "-o", out},
        {"--micro-periods", "model", path, "--method", "clsd-b", "--micro-periods", "0"},
        {"clsd-a-ms", "compare", path, "--methods", "clsd-z"},
        {".png or .svg", "compare", path, "--chart", out},
        {"--utilisation", "generate", "-o", out, "--utilisation", "75"},
        {"--start", "generate", "-o", out, "--start", "2027-02-30"},
        {"identical or industrial", "generate", "-o", out, "--profile", "tv"},
        {"own machines", "generate", "-o", out, "--profile", "industrial", "--molds", "3"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        const char *const *c = cases[i];
        g_autoptr(LwCliRun) run = lw_test_run_cli(c[1], c[2], c[3], c[4], c[5], c[6], c[7], NULL);
        g_assert_cmpint(run->status, ==, 2);
        lw_assert_contains(run->err, c[0]);
        g_assert_false(g_file_test(out, G_FILE_TEST_EXISTS));
    }
}

int main(int argc, char **argv)
{
    lw_test_init(&argc, &argv);
    g_test_add_func("/thesis-commands/cbc-reads-exports", test_cbc_reads_exports);
    g_test_add_func("/thesis-commands/generate-and-model", test_generate_and_model);
    g_test_add_func("/thesis-commands/compare", test_compare);
    g_test_add_func("/thesis-commands/compare-refusal", test_compare_goes_on_after_a_refusal);
    g_test_add_func("/thesis-commands/bad-usage", test_bad_usage);
    return g_test_run();
}
