/* What scripts rely on: `solve` and `check`, their JSON and the exit status. */
#include "io/lotw.h"
#include "support/support.h"

#include <json-glib/json-glib.h>

static JsonObject *parse_last_line(const char *output)
{
    g_autofree char *text = g_strchomp(g_strdup(output));
    const char *newline = strrchr(text, '\n');
    g_autoptr(JsonNode) node = json_from_string(newline != NULL ? newline : text, NULL);
    g_assert_nonnull(node);
    return json_node_dup_object(node);
}

static void test_solve_then_check(gconstpointer relative_path)
{
    g_autofree char *in = lw_test_dup_source_path(relative_path);
    g_autofree char *out = lw_test_dup_scratch_path("planned.lotw");
    g_autoptr(LwCliRun) solve =
        lw_test_run_cli("solve", in, "-o", out, "--work-limit", "60", "--json", NULL);
    g_assert_cmpint(solve->status, ==, 0);
    lw_assert_contains(solve->out, "{\"event\":\"progress\",\"seconds\":");
    g_autoptr(JsonObject) done = parse_last_line(solve->out);
    double cost = json_object_get_double_member(done, "cost");
    double bound = json_object_get_double_member(done, "bound");
    g_assert_cmpstr(json_object_get_string_member(done, "event"), ==, "done");
    g_assert_cmpfloat_with_epsilon(json_object_get_double_member(done, "gap"),
                                   (cost - bound) / cost, 1e-12);

    g_autoptr(LwCliRun) check = lw_test_run_cli("check", out, "--json", NULL);
    g_assert_cmpint(check->status, ==, 0);
    g_autoptr(JsonObject) verdict = parse_last_line(check->out);
    g_assert_cmpstr(json_object_get_string_member(verdict, "plan"), ==,
                    json_object_get_string_member(done, "plan"));
    g_assert_cmpfloat(json_object_get_double_member(verdict, "cost"), ==, cost);
    g_assert_cmpuint(json_object_get_size(json_object_get_object_member(verdict, "parts")), ==, 7);
    g_assert_cmpuint(json_array_get_length(json_object_get_array_member(verdict, "broken")), ==, 0);
}

static char *solve_repeatably(const char *name)
{
    g_autofree char *in = lw_test_dup_source_path("tests/plants/mixed-carried.lotw");
    g_autofree char *out = lw_test_dup_scratch_path(name);
    g_autoptr(LwCliRun) run = lw_test_run_cli("solve", in, "-o", out, "--work-limit", "60",
                                              "--threads", "1", "--gap", "0.001", NULL);
    lw_assert_contains(run->out, "Total cost");
    char *text = NULL;
    g_assert_true(g_file_get_contents(out, &text, NULL, NULL));
    return text;
}

static void test_same_file_as_under_c(void)
{
    g_autofree char *local = solve_repeatably("local.lotw");
    g_autofree char *before = g_strdup(g_getenv("LC_ALL"));
    g_setenv("LC_ALL", "C", TRUE);
    g_autofree char *plain = solve_repeatably("plain.lotw");
    g_setenv("LC_ALL", before != NULL ? before : "", TRUE);
    g_assert_cmpstr(local, ==, plain);
}

static void test_interrupt_keeps_the_best_plan(void)
{
    g_autofree char *program = lw_test_dup_build_path("src/cli/lotwright-cli");
    g_autofree char *in = lw_test_dup_source_path("tests/plants/plant85.lotw");
    g_autofree char *out = lw_test_dup_scratch_path("stopped.lotw");
    g_autoptr(GSubprocess) process =
        g_subprocess_new(G_SUBPROCESS_FLAGS_STDOUT_PIPE, NULL, program, "solve", in, "-o", out,
                         "--json", "--time-limit", "1000", NULL);
    g_autoptr(GDataInputStream) lines =
        g_data_input_stream_new(g_subprocess_get_stdout_pipe(process));
    g_autofree char *last = NULL;
    for (char *line = NULL; (line = g_data_input_stream_read_line(lines, NULL, NULL, NULL));) {
        if (strstr(line, "\"plans\":1}") != NULL)
            g_subprocess_send_signal(process, SIGINT);
        g_free(last);
        last = line;
    }
    g_assert_true(g_subprocess_wait_check(process, NULL, NULL));
    g_assert_nonnull(last);
    lw_assert_contains(last, "{\"event\":\"done\",\"status\":\"stopped\"");
    g_autoptr(LwProject) project = lw_lotw_read(out, NULL);
    g_autoptr(LwEvaluation) evaluation = lw_test_evaluate(project);
    lw_test_assert_valid(evaluation);
    g_assert_cmpint(evaluation->n_lots, >, 0);
}

static void test_closed_output_keeps_the_plan(void)
{
    g_autofree char *program = lw_test_dup_build_path("src/cli/lotwright-cli");
    g_autofree char *in = lw_test_dup_source_path("tests/plants/mixed.lotw");
    g_autofree char *out = lw_test_dup_scratch_path("unheard.lotw");
    g_autoptr(GSubprocess) process = g_subprocess_new(
        G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_SILENCE, NULL, program, "solve",
        in, "-o", out, "--json", "--work-limit", "10", "--threads", "1", NULL);
    g_assert_true(g_input_stream_close(g_subprocess_get_stdout_pipe(process), NULL, NULL));
    g_assert_true(g_subprocess_wait(process, NULL, NULL));
    g_assert_true(g_subprocess_get_if_exited(process));
    g_assert_true(g_file_test(out, G_FILE_TEST_EXISTS));
}

static void test_help_for_a_command(void)
{
    g_autoptr(LwCliRun) run = lw_test_run_cli("help", "solve", NULL);
    g_assert_cmpint(run->status, ==, 0);
    lw_assert_contains(run->out, "--time-limit");
}

static void test_broken_plan(void)
{
    g_autoptr(LwProject) project = lw_test_load("tests/formats/version-1.lotw");
    g_autofree char *path = lw_test_dup_scratch_path("broken.lotw");
    lw_scenario_get_plan(lw_project_get_scenario(project, 0), 0)->work[1].shifts = 3;
    lw_scenario_add_plan(lw_project_get_scenario(project, 0), lw_plan_new("Empty"));
    g_assert_true(lw_lotw_write(project, path, NULL));
    g_autoptr(LwCliRun) text = lw_test_run_cli("check", path, NULL);
    g_autoptr(LwCliRun) json = lw_test_run_cli("check", path, "--json", NULL);
    g_assert_cmpint(text->status, ==, 1);
    g_assert_cmpint(json->status, ==, 1);
    lw_assert_contains(text->out, "(day 2): 3 shifts are open, but the calendar allows 2");
    lw_assert_contains(json->out, "\"broken\":[\"Press 1 on ");

    g_autoptr(LwCliRun) one =
        lw_test_run_cli("check", path, "--scenario", "", "--plan", "Empty", "--json", NULL);
    g_assert_cmpint(one->status, ==, 0);
    g_assert_true(g_str_has_prefix(one->out, "{\"plan\":\"Empty\""));
}

static void test_bad_usage(void)
{
    static const char *const faults[][3] = {
        {"--gap", "2", "--gap takes a number from 0 to 1"},
        {"--time-limit", "soon", "“soon”"},
        {"--threads", "0", "--threads"},
        {"--method", "best", "clsd-a-ms"},
        {"--from", "Plan 9", "“By hand”"},
        {"--scenario", "Other", "“One press”"},
        {"--move-charge", "1", "--from"},
        {"--name", "By hand", "used twice"},
        {"-o", "week.xlsx", ".lotw"},
        {"--colour", "red", "--colour"},
        {"-o", "/no/such/folder/out.lotw", "/no/such/folder/out.lotw"},
        {"second.lotw", "third.lotw", "Usage"},
    };
    g_autofree char *in = lw_test_dup_source_path("tests/formats/version-1.lotw");
    g_autofree char *out = lw_test_dup_scratch_path("out.lotw");
    for (guint i = 0; i < G_N_ELEMENTS(faults); i++) {
        g_autoptr(LwCliRun) run =
            lw_test_run_cli("solve", in, "-o", out, faults[i][0], faults[i][1], NULL);
        g_assert_cmpint(run->status, ==, 2);
        g_assert_cmpstr(run->out, ==, "");
        lw_assert_contains(run->err, faults[i][2]);
        g_assert_false(g_file_test(out, G_FILE_TEST_EXISTS));
    }
}

static void test_newer_file_is_left_alone(void)
{
    static const char newer[] = "<lotwright version='2'/>";
    g_autofree char *path = lw_test_dup_scratch_path("newer.lotw");
    g_assert_true(g_file_set_contents(path, newer, -1, NULL));
    g_autoptr(LwCliRun) run = lw_test_run_cli("solve", path, "-o", path, NULL);
    g_autofree char *after = NULL;
    g_assert_true(g_file_get_contents(path, &after, NULL, NULL));
    g_assert_cmpint(run->status, ==, 2);
    lw_assert_contains(run->err, "newer.lotw has format version 2");
    g_assert_cmpstr(after, ==, newer);
}

int main(int argc, char **argv)
{
    static const char *const plants[] = {
        "examples/molding-shop.lotw",    "examples/stamping-line.lotw",
        "examples/tv-parts.lotw",        "tests/plants/mixed.lotw",
        "tests/plants/mixed-empty.lotw", "tests/formats/version-1.lotw",
    };
    lw_test_init(&argc, &argv);
    for (guint i = 0; i < G_N_ELEMENTS(plants); i++) {
        g_autofree char *path = g_strconcat("/cli/solve-then-check", strrchr(plants[i], '/'), NULL);
        g_test_add_data_func(path, plants[i], test_solve_then_check);
    }
    g_test_add_func("/cli/same-file-as-under-c", test_same_file_as_under_c);
    g_test_add_func("/cli/interrupt-keeps-the-best-plan", test_interrupt_keeps_the_best_plan);
    g_test_add_func("/cli/closed-output-keeps-the-plan", test_closed_output_keeps_the_plan);
    g_test_add_func("/cli/help-for-a-command", test_help_for_a_command);
    g_test_add_func("/cli/broken-plan", test_broken_plan);
    g_test_add_func("/cli/bad-usage", test_bad_usage);
    g_test_add_func("/cli/newer-file-is-left-alone", test_newer_file_is_left_alone);
    return g_test_run();
}
