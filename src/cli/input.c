#include "cli/cli.h"
#include "io/lotw.h"
#include "model/error.h"

#include <glib/gi18n.h>

static void append_quoted(GString *list, const char *name)
{
    g_string_append_printf(list, list->len > 0 ? ", “%s”" : "“%s”", name);
}

static LwScenario *find_scenario(const LwProject *project, const char *name, GError **error)
{
    int index = lw_project_find_scenario(project, g_strcmp0(name, "") != 0 ? name : NULL);
    if (index != LW_NONE)
        return lw_project_get_scenario(project, index);

    g_autoptr(GString) names = g_string_new(NULL);
    for (guint i = 1; i < project->scenarios->len; i++)
        append_quoted(names, lw_project_get_scenario(project, i)->name);
    if (names->len == 0)
        lw_fail(error, LW_ERROR_INVALID, _("There is no scenario “%s”: the file has none"), name);
    else
        lw_fail(error, LW_ERROR_INVALID, _("There is no scenario “%s”. The file has: %s"), name,
                names->str);
    return NULL;
}

LwInput *lw_input_open(const char *path, const char *scenario, GError **error)
{
    g_autoptr(LwInput) input = g_new0(LwInput, 1);
    input->project = lw_lotw_read(path, error);
    if (input->project != NULL)
        input->scenario = find_scenario(input->project, scenario, error);
    if (input->scenario != NULL)
        input->problem = lw_problem_new(input->scenario->plant, error);
    return input->problem != NULL ? g_steal_pointer(&input) : NULL;
}

void lw_input_free(LwInput *input)
{
    lw_project_free(input->project);
    lw_problem_unref(input->problem);
    g_free(input);
}

const LwPlan *lw_input_find_plan(const LwInput *input, const char *name, GError **error)
{
    const LwScenario *scenario = input->scenario;
    if (scenario->plans->len == 0) {
        lw_fail(error, LW_ERROR_INVALID,
                _("There is no plan yet. Make one with “lotwright-cli solve”."));
        return NULL;
    }
    int index =
        name != NULL ? lw_scenario_find_plan(scenario, name) : (int)scenario->plans->len - 1;
    if (index != LW_NONE)
        return lw_scenario_get_plan(scenario, index);

    g_autoptr(GString) names = g_string_new(NULL);
    for (guint i = 0; i < scenario->plans->len; i++)
        append_quoted(names, lw_scenario_get_plan(scenario, i)->name);
    lw_fail(error, LW_ERROR_INVALID, _("There is no plan “%s”. The file has: %s"), name,
            names->str);
    return NULL;
}
