#include "transfer/import.h"

#include "io/lotw.h"

LwProject *make_shop(void)
{
    return lw_test_parse(
        "<plant start='2027-01-04' days='7'><rules shift-seconds='25200'/><workforce "
        "operators='2'/>"
        "<machine-type id='A'/><machine-type id='B'/><machine id='M1' type='A'/>"
        "<mold id='F1' load-seconds='600'><fits type='A' cycle-factor='1.5'/></mold>"
        "<mold id='F2'><fits type='A'/></mold>"
        "<product id='00123' mold='F1' cycle-seconds='10' stock='5'>"
        "<demand day='1' quantity='9'/></product>"
        "<product id='123' mold='F1' cycle-seconds='20' backlog='7'/>"
        "<product id='1E5' mold='F2' cycle-seconds='30'/></plant>"
        "<plan name='Old'><work machine='M1' day='1' shifts='1'><lot product='123' quantity='3'/>"
        "<lot product='1E5' quantity='4'/></work></plan>");
}

LwPlant *get_plant(const LwProject *project)
{
    return lw_project_get_scenario(project, 0)->plant;
}

void add_text(LwImport *import, const char *name, const char *text)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) contents = g_bytes_new(text, strlen(text));
    lw_import_add_bytes(import, contents, name, &error);
    g_assert_no_error(error);
}

char *join_messages(const GArray *messages)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < messages->len; i++)
        g_string_append_printf(text, "%s\n", g_array_index(messages, LwImportMessage, i).text);
    return g_string_free(text, FALSE);
}

LwImportResult *run_well(const LwImport *import, const LwProject *project)
{
    LwImportResult *result =
        lw_import_run(import, project != NULL ? lw_project_get_scenario(project, 0) : NULL);
    g_autofree char *errors = join_messages(result->errors);
    g_assert_cmpstr(errors, ==, "");
    if (result->project == NULL)
        g_error("%s", g_array_index(result->questions, LwQuestion, 0).text);
    return result;
}

static char *serialize(const LwPlant *plant)
{
    g_autoptr(LwProject) project = lw_project_new(lw_plant_copy(plant));
    g_autoptr(GBytes) contents = lw_lotw_serialize(project);
    return g_strndup(g_bytes_get_data(contents, NULL), g_bytes_get_size(contents));
}

void assert_same_plant(const LwPlant *actual, const LwPlant *expected)
{
    g_autofree char *actual_text = serialize(actual);
    g_autofree char *expected_text = serialize(expected);
    g_assert_cmpstr(actual_text, ==, expected_text);
}

int main(int argc, char **argv)
{
    lw_test_init(&argc, &argv);
    add_order_tests();
    add_table_tests();
    add_plant_tests();
    add_command_tests();
    return g_test_run();
}
