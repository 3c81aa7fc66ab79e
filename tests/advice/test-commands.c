#include "fixtures.h"

#include "io/lotw.h"

#include <json-glib/json-glib.h>

#define MACHINE_ID "R&D <1>:a"

/* One copy of the mold makes 300 of the 400 units due on the first day. */
static char *write_plant(void)
{
    g_autoptr(LwProject) project = lw_fixture_new(
        2, 9, "free",
        MACHINE("R&amp;D &lt;1>:a") MACHINE("M2") MOLD("F", "")
            PRODUCT("=1+1", "F", 5, DEMAND(1, 400)),
        "", WORK("R&amp;D &lt;1>:a", 1, 3, LOT("=1+1", 300)) WORK("M2", 2, 1, LOT("=1+1", 100)));
    char *path = lw_test_dup_scratch_path("plant.lotw");

    g_assert_true(lw_lotw_write(project, path, NULL));
    return path;
}

/* Takes the run. */
static JsonObject *read_json(LwCliRun *taken)
{
    g_autoptr(LwCliRun) run = taken;

    g_assert_cmpstr(run->err, ==, "");
    g_assert_cmpint(run->status, ==, 0);

    g_autoptr(JsonNode) root = json_from_string(run->out, NULL);

    g_assert_nonnull(root);
    return json_node_dup_object(root);
}

/* Takes the run. */
static void expect(LwCliRun *taken, int status, const char *words)
{
    g_autoptr(LwCliRun) run = taken;

    lw_assert_contains(status == 0 ? run->out : run->err, words);
    g_assert_cmpint(run->status, ==, status);
}

static JsonObject *get_first(JsonObject *object, const char *list)
{
    return json_array_get_object_element(json_object_get_array_member(object, list), 0);
}

static void test_explain(void)
{
    g_autofree char *path = write_plant();
    g_autoptr(JsonObject) json = read_json(lw_test_run_cli("explain", path, "--json", NULL));
    JsonObject *late = get_first(json, "late");
    JsonObject *remedy = get_first(json, "remedies");

    g_assert_cmpstr(json_object_get_string_member(late, "cause"), ==, "mold-busy");
    g_assert_cmpstr(json_object_get_string_member(late, "date"), ==, "2027-01-04");
    g_assert_cmpfloat(json_object_get_double_member(late, "late-units"), ==, 100);
    g_assert_cmpstr(json_object_get_string_member(remedy, "change"), ==, "mold-copies");
    g_assert_cmpstr(json_object_get_string_member(remedy, "id"), ==, "F");
    g_assert_true(json_object_get_boolean_member(remedy, "clear"));
    expect(lw_test_run_cli("explain", path, "--causes-only", NULL), 0, "in use, on " MACHINE_ID);
    expect(lw_test_run_cli("explain", path, "--plan", "None", NULL), 2, "“None”");
}

static void test_roll(void)
{
    g_autofree char *path = write_plant();
    g_autoptr(JsonObject) json =
        read_json(lw_test_run_cli("roll", path, "--made", "=1+1=250", "-o", path, "--json", NULL));
    g_autoptr(LwProject) rolled = lw_lotw_read(path, NULL);

    g_assert_cmpstr(json_object_get_string_member(json, "start"), ==, "2027-01-05");
    g_assert_cmpfloat(lw_project_get_scenario(rolled, 0)->plant->products[0].backlog, ==, 150);
    expect(lw_test_run_cli("roll", path, "--days", "3", "-o", path, NULL), 0, "No plan covers 1");
    expect(lw_test_run_cli("roll", path, "--made", "X=1", "-o", path, NULL), 2, "“X”");
    expect(lw_test_run_cli("roll", path, "--made", "=1+1=-1", "-o", path, NULL), 2, "“-1”");
    expect(lw_test_run_cli("roll", path, NULL), 2, "-o");
}

static void test_stress(void)
{
    g_autofree char *path = write_plant();
    g_autoptr(JsonObject) json = read_json(
        lw_test_run_cli("stress", path, "--setup-variation", "0", "--cycle-variation", "0",
                        "--absence", "0", "--hours-between-breakdowns", "0", "--json", NULL));
    JsonObject *cost = json_object_get_object_member(json, "cost");

    g_assert_cmpfloat(json_object_get_double_member(cost, "p90"), ==, 506);
    g_assert_cmpfloat(json_object_get_double_member(cost, "planned"), ==, 506);
    expect(lw_test_run_cli("stress", path, "--absence", "0.5", NULL), 0, "Typical run");
    expect(lw_test_run_cli("stress", path, "--absence", "3", NULL), 2, "--absence");
}

static void test_scenarios(void)
{
    g_autofree char *path = write_plant();
    g_autofree char *pdf = lw_test_dup_scratch_path("comparison.pdf");

    expect(lw_test_run_cli("scenario", "compare", path, NULL), 2, "only one plan");
    expect(lw_test_run_cli("scenario", "add", path, "--machine-down", MACHINE_ID ":1-2",
                           "--operators", "-2", "--name", "Down", "-o", path, NULL),
           0, "breaks");
    expect(lw_test_run_cli("stress", path, "--scenario", "Down", NULL), 1, "breaks a rule");
    expect(lw_test_run_cli("solve", path, "--scenario", "Down", "--from", "Plan", "--work-limit",
                           "50", "--threads", "1", "-o", path, NULL),
           0, "saved");

    g_autoptr(JsonObject) json = read_json(
        lw_test_run_cli("scenario", "compare", path, "--scenario", "Down", "--json", NULL));

    g_assert_cmpint(json_object_get_int_member(json, "difference-count"), ==, 3);
    g_assert_cmpstr(json_object_get_string_member(get_first(json, "moves"), "kind"), ==, "moved");
    expect(lw_test_run_cli("scenario", "compare", path, "--scenario", "Down", "-o", pdf, NULL), 0,
           "9 → 7");
    g_assert_true(g_file_test(pdf, G_FILE_TEST_EXISTS));
    expect(lw_test_run_cli("scenario", "compare", path, "--scenario", "Down", "--against", "Plan",
                           NULL),
           0, "same data");
    expect(lw_test_run_cli("scenario", "rename", path, "--scenario", "Down", "--name", "Up", "-o",
                           path, NULL),
           0, "Up");
    expect(lw_test_run_cli("scenario", "remove", path, "--scenario", "Up", "-o", path, NULL), 0,
           "Plan");

    g_autoptr(JsonObject) only =
        read_json(lw_test_run_cli("scenario", "list", path, "--json", NULL));

    g_assert_true(json_object_get_null_member(only, "scenario"));
}

static void test_scenario_mistakes(void)
{
    g_autofree char *path = write_plant();

    expect(lw_test_run_cli("scenario", "copy", path, NULL), 2, "“copy”");
    expect(lw_test_run_cli("scenario", "remove", path, "-o", path, NULL), 2, "--scenario");
    expect(lw_test_run_cli("scenario", "list", path, "--demand", "20", NULL), 2, "--demand");
    expect(lw_test_run_cli("scenario", "add", path, "--machine-down", "M2", "-o", path, NULL), 2,
           "MACHINE:DAY");
    expect(lw_test_run_cli("scenario", "add", path, "--machine-down", "M2:3", "-o", path, NULL), 2,
           "from 1 to 2");
    expect(lw_test_run_cli("scenario", "add", path, "--operators", "-10", "-o", path, NULL), 2,
           "only 9");
}

static void test_broken_plans(void)
{
    g_autofree char *path = write_plant();
    g_autofree char *out = lw_test_dup_scratch_path("rolled.lotw");

    expect(lw_test_run_cli("scenario", "add", path, "--machine-down", "M2:2", "--name", "Down",
                           "-o", path, NULL),
           0, "breaks");
    expect(lw_test_run_cli("roll", path, "--scenario", "Down", "--days", "2", "-o", out, NULL), 0,
           "check what was really made. M2");

    g_autoptr(LwCliRun) sound =
        lw_test_run_cli("roll", path, "--scenario", "Down", "-o", out, NULL);

    g_assert_cmpint(sound->status, ==, 0);
    g_assert_null(strstr(sound->out, "breaks"));

    g_autoptr(LwProject) frozen = lw_fixture_new(
        1, 0, "free", MACHINE("M") MOLD("F", "") PRODUCT("P", "F", 5, DEMAND(1, 400)),
        "frozen-days='1'", WORK("M", 1, 1, LOT("P", 50)));

    g_assert_true(lw_lotw_write(frozen, path, NULL));

    g_autoptr(LwCliRun) explained = lw_test_run_cli("explain", path, "--json", NULL);

    g_assert_cmpint(explained->status, ==, 1);
    lw_assert_contains(explained->out, "\"late\":[{");
}

int main(int argc, char **argv)
{
    lw_test_init(&argc, &argv);
    g_test_add_func("/commands/explain", test_explain);
    g_test_add_func("/commands/roll", test_roll);
    g_test_add_func("/commands/stress", test_stress);
    g_test_add_func("/commands/scenarios", test_scenarios);
    g_test_add_func("/commands/scenario-mistakes", test_scenario_mistakes);
    g_test_add_func("/commands/broken-plans", test_broken_plans);
    return g_test_run();
}
