/* Reading and writing .lotw files. */
#include "io/lotw.h"
#include "model/error.h"
#include "model/limits.h"
#include "model/proof.h"
#include "support/support.h"
#include "support/tiny.h"

#include <libxml/xmlschemas.h>
#include <locale.h>

#define VERSION_1 "tests/formats/version-1.lotw"

static char *to_text(const LwProject *project)
{
    g_autoptr(GBytes) bytes = lw_lotw_serialize(project);
    return g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
}

static LwProject *from_text(const char *text)
{
    g_autoptr(GError) error = NULL;
    LwProject *project = lw_lotw_parse(text, strlen(text), "test", &error);
    g_assert_no_error(error);
    return project;
}

static char *read_source(const char *relative_path)
{
    g_autofree char *path = lw_test_dup_source_path(relative_path);
    char *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    return text;
}

static void test_version_1(void)
{
    g_autoptr(LwProject) project = lw_test_load(VERSION_1);
    const LwPlant *plant = lw_project_get_scenario(project, 0)->plant;
    g_assert_cmpstr(plant->settings.name, ==, "R&D <1> Kalıp İç");
    g_assert_cmpstr(plant->products[0].id, ==, "0010");
    g_assert_cmpfloat(plant->settings.first_shift_hour, ==, 5.5);
    g_assert_cmpint(plant->n_orders, ==, 5);

    /* Runs of 3000, 1350 and 1620 s; setups of 300, 30 and 400 s with 11 fixed; one operator. */
    const double parts[LW_N_COSTS] = {59.7, 73 + 11, 300, 30, 3 * 6 * 0.5, 10, 0};
    g_autoptr(LwEvaluation) evaluation = lw_test_evaluate(project);
    lw_test_assert_valid(evaluation);
    for (int part = 0; part < LW_N_COSTS; part++)
        g_assert_cmpfloat_with_epsilon(evaluation->parts[part], parts[part], 1e-9);
    g_assert_true(evaluation->lots[0].locked);
    g_assert_cmpint(evaluation->plan->frozen_days, ==, 1);
}

static void test_version_1_keeps_its_proof(void)
{
    g_autoptr(LwProject) project = lw_test_load(VERSION_1);
    const LwScenario *scenario = lw_project_get_scenario(project, 1);
    g_autoptr(LwProblem) problem = lw_problem_new(scenario->plant, NULL);
    g_autoptr(LwEvaluation) evaluation = lw_evaluate(problem, lw_scenario_get_plan(scenario, 0));
    double bound = 0;
    g_assert_cmpstr(scenario->name, ==, "One press");
    g_assert_false(lw_plan_is_out_of_date(evaluation->plan, problem));
    g_assert_cmpint(lw_evaluation_get_proof(evaluation, &bound), ==, LW_PROOF_ALL_PLANS);
    g_assert_cmpfloat_with_epsilon(bound, 600, 0.06);
}

static void test_unknown_parts_are_kept(void)
{
    static const char *const kept[] = {
        "xmlns:erp=\"urn:example:erp\" erp:site=\"North\"",
        "owner=\"planning\"",
        "quantity=\"60\" erp:order=\"A-1\"",
        "<erp:note lang=\"tr\">Öncelikli <b>iş</b></erp:note>",
        "<crane id=\"K1\"/>",
        "approved=\"yes\"",
        "lead=\"A\"",
        "batch=\"17\"",
        "<!-- Format version 1",
        "<demand day=\"9\" quantity=\"70\"/>",
    };
    g_autoptr(LwProject) project = lw_test_load(VERSION_1);
    g_autoptr(LwProject) copy = lw_project_copy(project);
    g_autofree char *text = to_text(copy);
    for (guint i = 0; i < G_N_ELEMENTS(kept); i++)
        lw_assert_contains(text, kept[i]);

    g_autoptr(LwProject) again = from_text(text);
    g_autofree char *text_again = to_text(again);
    g_assert_cmpstr(text_again, ==, text);
}

static void test_kept_text_stays_readable(void)
{
    g_autoptr(LwProject) project =
        lw_test_parse("<plant start='2027-01-04' days='1'><rules shift-seconds='1'/>"
                      "<workforce operators='1'/><crane size='Küçük'/></plant>");
    g_autofree char *text = to_text(project);
    lw_assert_contains(text, "<crane size=\"Küçük\"/>");
}

static gboolean fits_schema(const char *text)
{
    g_autofree char *path = lw_test_dup_source_path("data/lotwright.xsd");
    xmlSchemaParserCtxt *parser = xmlSchemaNewParserCtxt(path);
    xmlSchema *schema = xmlSchemaParse(parser);
    g_assert_nonnull(schema);
    xmlSchemaValidCtxt *validator = xmlSchemaNewValidCtxt(schema);
    xmlDoc *document = xmlReadMemory(text, (int)strlen(text), NULL, NULL, 0);
    gboolean fits = xmlSchemaValidateDoc(validator, document) == 0;
    xmlFreeDoc(document);
    xmlSchemaFreeValidCtxt(validator);
    xmlSchemaFree(schema);
    xmlSchemaFreeParserCtxt(parser);
    return fits;
}

static void test_schema(void)
{
    g_autofree char *schema = read_source("data/lotwright.xsd");
    for (LwTableId table = 0; table < LW_N_TABLES; table++) {
        const LwTable *info = lw_table_get(table);
        for (int i = info->nested; i < info->n_fields; i++) {
            g_autofree char *declaration =
                g_strdup_printf("<xs:attribute name=\"%s\"", info->fields[i].name);
            lw_assert_contains(schema, declaration);
        }
    }
    g_autofree char *example = read_source("examples/stamping-line.lotw");
    g_assert_true(fits_schema(example));
    g_autoptr(GString) wrong = g_string_new(example);
    g_string_replace(wrong, "scrap=\"0.01\"", "scrap=\"1\"", 1);
    g_assert_false(fits_schema(wrong->str));
}

static void test_round_trips(void)
{
    for (guint32 seed = 0; seed < 50; seed++) {
        g_autoptr(LwProject) project = lw_project_new(lw_tiny_plant_new(seed, LW_TINY_EVERYTHING));
        LwScenario *base = lw_project_get_scenario(project, 0);
        base->plant->products[0].cycle_seconds += 1.0 / (seed + 3);
        base->plant->products[0].name = g_strdup(" \"two\"\n\tlines & 'more' ");
        g_autoptr(LwProblem) problem = lw_test_dup_problem(project);
        lw_scenario_add_plan(base, lw_tiny_plan_new(problem, seed, TRUE));

        g_autofree char *text = to_text(project);
        g_autoptr(LwProject) again = from_text(text);
        g_autofree char *text_again = to_text(again);
        g_assert_true(lw_plant_equal(lw_project_get_scenario(again, 0)->plant, base->plant));
        g_assert_cmpstr(text_again, ==, text);
        g_assert_true(fits_schema(text));
    }
}

/* Bites in the run under a Turkish locale. */
static void test_same_in_every_locale(void)
{
    g_autoptr(LwProject) project = lw_test_load(VERSION_1);
    g_autofree char *local = to_text(project);
    locale_t plain = newlocale(LC_ALL_MASK, "C", NULL);
    locale_t before = uselocale(plain);
    g_autoptr(LwProject) plain_project = lw_test_load(VERSION_1);
    g_autofree char *plain_text = to_text(plain_project);
    uselocale(before);
    freelocale(plain);
    g_assert_cmpstr(local, ==, plain_text);
    lw_assert_contains(local, "scrap=\"0.1\"");
}

static void assert_refused(const char *text, gsize length, LwError code, const char *words)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(lw_lotw_parse(text, length, "week.lotw", &error));
    g_assert_error(error, LW_ERROR, (int)code);
    lw_assert_contains(error->message, "week.lotw");
    lw_assert_contains(error->message, words);
}

static void test_faults_are_named(void)
{
    static const struct {
        const char *good;
        const char *bad;
        const char *words;
    } faults[] = {
        {"cycle-seconds=\"18\"", "cycle-seconds=\"NaN\"",
         "line 14: <product> “P2”: cycle-seconds: “NaN” is not a number"},
        {"cycle-seconds=\"18\"", "cycle-seconds=\"0x10\"", "not a number"},
        {"cycle-seconds=\"18\"", "cycle-seconds=\"1,5\"", "not a number"},
        {"cycle-seconds=\"18\"", "cycle-seconds=\"0\"", "out of range"},
        {"cycle-seconds=\"18\"", "", "“P2”: cycle-seconds: the attribute is missing"},
        {"backlog-cost=\"1\"", "backlog-cost=\"1e30\"", "1e+30 is out of range"},
        {"backlog-cost=\"1\"", "backlog-cost=\"1e999\"", "not a number"},
        {"setup-seconds=\"100\"", "setup-seconds=\"-1\"", "line 21: <machine-type> “T1”"},
        {"scrap=\"0.1\"", "scrap=\"1\"", "scrap: 1 is out of range"},
        {"day=\"2\" quantity", "day=\"0\" quantity", "<demand> “0011”: day: days count from 1"},
        {"quantity=\"70\"", "quantity=\"7.25\"", "is not a whole number"},
        {"days=\"3\"", "days=\"401\"", "from 1 to 400"},
        {"2027-01-04", "2027-02-30", "start: “2027-02-30” is not a date"},
        {"\"carried\"", "\"kept\"", "free, empty, carried"},
        {"overtime=\"false\"", "overtime=\"no\"", "true, false"},
        {"<mold id=\"F2\"", "<mold id=\"F1\"", "line 27: <mold> “F1”: the id is used twice"},
        {"<mold id=\"F2\"", "<mold id=\"\"", "a value is needed"},
        {"mounted=\"P2\"", "mounted=\"p2\"", "no <product> has the id “p2”"},
        {"<work machine=\"M1\"", "<work machine=\"M9\"", "no <machine> has the id “M9”"},
        {"<crane id=\"K1\"/>", "<calendar shifts=\"1\"/>", "line 35: Calendar"},
        {"<crane id=\"K1\"/>", "<mold-changeover from=\"F1\" to=\"F2\"/>", "F1 / F2: it is listed"},
        {"<crane id=\"K1\"/>", "<workforce operators=\"1\"/>", "listed twice"},
        {"<workforce", "<people", "it has no <workforce>"},
        {"</product>", "</mold>", "line 10: the file is damaged"},
        {"<!--", "<!DOCTYPE lotwright [<!ENTITY a \"b\">]><!--", "line 2: a DOCTYPE"},
        {"Small press", "&unknown;", "line 21"},
        {"Small press", "K\xFC\xE7\xFCk", "line 21"},
    };
    g_autofree char *good = read_source(VERSION_1);
    for (guint i = 0; i < G_N_ELEMENTS(faults); i++) {
        g_autoptr(GString) text = g_string_new(good);
        g_assert_cmpuint(g_string_replace(text, faults[i].good, faults[i].bad, 1), ==, 1);
        assert_refused(text->str, text->len, LW_ERROR_INVALID, faults[i].words);
    }
}

static void test_cut_short(void)
{
    g_autofree char *good = read_source(VERSION_1);
    for (gsize length = 0; length + 1 < strlen(good); length += 7)
        assert_refused(good, length, LW_ERROR_INVALID, length > 0 ? "line" : "empty");
}

static void test_other_files(void)
{
    static const char newer[] = "<lotwright version='2'><factory/></lotwright>";
    assert_refused(newer, strlen(newer), LW_ERROR_NEWER_FORMAT, "format version 2");
    assert_refused("<html/>", 7, LW_ERROR_INVALID, "not a Lotwright file");
}

static GString *repeat(const char *head, const char *format, int times, const char *tail)
{
    GString *text = g_string_new(head);
    for (int i = 0; i < times; i++)
        g_string_append_printf(text, format, i);
    return g_string_append(text, tail);
}

#define PLANT_HEAD \
    "<lotwright><plant start='2027-01-04' days='" G_STRINGIFY( \
        LW_MAX_DAYS) "'>" \
                     "<rules shift-seconds='1'/><workforce operators='1'/><machine-type " \
                     "id='T'/><mold id='F'/>"
#define PLANT_TAIL "</plant></lotwright>"

static void test_limits(void)
{
    static const struct {
        const char *row;
        int most;
    } tables[] = {
        {"<machine id='%d' type='T'/>\n", LW_MAX_MACHINES},
        {"<product id='%d' mold='F' cycle-seconds='1'/>\n", LW_MAX_PRODUCTS},
    };
    for (guint i = 0; i < G_N_ELEMENTS(tables); i++) {
        g_autoptr(GString) full = repeat(PLANT_HEAD, tables[i].row, tables[i].most, PLANT_TAIL);
        g_autoptr(GString) over = repeat(PLANT_HEAD, tables[i].row, tables[i].most + 1, PLANT_TAIL);
        lw_project_free(from_text(full->str));
        assert_refused(over->str, over->len, LW_ERROR_TOO_LARGE, "limit");
    }
    g_autoptr(GString) deep = repeat(PLANT_HEAD, "<a%d>", 1000, "");
    assert_refused(deep->str, deep->len, LW_ERROR_TOO_LARGE, "nested");
    g_autoptr(GString) wide = repeat(PLANT_HEAD "<a", " a%d=''", 5000, "/>" PLANT_TAIL);
    assert_refused(wide->str, wide->len, LW_ERROR_TOO_LARGE, "attributes");
    g_autoptr(GString) wordy = repeat(PLANT_HEAD "<mold id='", "%d", 1000, "'/>" PLANT_TAIL);
    assert_refused(wordy->str, wordy->len, LW_ERROR_TOO_LARGE, "longer");
}

static void test_late_lines(void)
{
    g_autoptr(GString) text = repeat(PLANT_HEAD, "\n", 70000, "<mold id='F'/>" PLANT_TAIL);
    assert_refused(text->str, text->len, LW_ERROR_INVALID, "line 70001:");
}

static void test_never_writes_what_it_cannot_read(void)
{
    g_autoptr(LwProject) project = lw_test_load(VERSION_1);
    g_autofree char *path = lw_test_dup_scratch_path("out.lotw");
    g_autoptr(GError) error = NULL;
    lw_plan_set_name(lw_scenario_get_plan(lw_project_get_scenario(project, 0), 0), "bell\a");
    g_assert_false(lw_lotw_write(project, path, &error));
    lw_assert_contains(error->message, "U+0007");
    g_assert_false(g_file_test(path, G_FILE_TEST_EXISTS));
}

int main(int argc, char **argv)
{
    lw_test_init(&argc, &argv);
    g_test_add_func("/lotw/version-1", test_version_1);
    g_test_add_func("/lotw/version-1-keeps-its-proof", test_version_1_keeps_its_proof);
    g_test_add_func("/lotw/unknown-parts-are-kept", test_unknown_parts_are_kept);
    g_test_add_func("/lotw/kept-text-stays-readable", test_kept_text_stays_readable);
    g_test_add_func("/lotw/schema", test_schema);
    g_test_add_func("/lotw/round-trips", test_round_trips);
    g_test_add_func("/lotw/same-in-every-locale", test_same_in_every_locale);
    g_test_add_func("/lotw/faults-are-named", test_faults_are_named);
    g_test_add_func("/lotw/cut-short", test_cut_short);
    g_test_add_func("/lotw/other-files", test_other_files);
    g_test_add_func("/lotw/limits", test_limits);
    g_test_add_func("/lotw/late-lines", test_late_lines);
    g_test_add_func("/lotw/never-writes-what-it-cannot-read",
                    test_never_writes_what_it_cannot_read);
    return g_test_run();
}
