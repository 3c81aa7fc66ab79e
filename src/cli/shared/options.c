#include "cli/shared/options.h"

#include "io/file.h"
#include "io/sheets/import/import.h"
#include "model/error.h"

#include <glib/gi18n.h>
#include <string.h>

gboolean lw_cli_names_other_format(const char *path)
{
    static const char *const extensions[] = {".xls", ".pdf", ".png", ".svg", ".lp", ".mps"};
    for (size_t i = 0; i < G_N_ELEMENTS(extensions); i++)
        if (lw_file_has_extension(path, extensions[i]))
            return TRUE;
    return lw_is_spreadsheet_name(path);
}

gboolean lw_cli_check_project_output(const char *path, GError **error)
{
    if (path != NULL && lw_cli_names_other_format(path))
        return lw_fail(
            error, LW_ERROR_INVALID,
            _("This command writes a .lotw file, but “%s” names a file of another kind."), path);
    return lw_cli_check_output(path, error);
}

gboolean lw_cli_read_days(const char *option, const char *text, int days, int *first, int *last,
                          GError **error)
{
    const char *dash = *text != '\0' ? strchr(text + 1, '-') : NULL;
    g_autofree char *from = dash != NULL ? g_strndup(text, dash - text) : g_strdup(text);
    if (!lw_cli_read_whole(option, from, 1, days, first, error) ||
        !lw_cli_read_whole(option, dash != NULL ? dash + 1 : from, *first, days, last, error))
        return FALSE;
    (*first)--;
    (*last)--;
    return TRUE;
}

int lw_input_find_plan_index(const LwInput *input, const char *name, GError **error)
{
    const LwPlan *plan = lw_input_find_plan(input, name, error);
    guint index = 0;

    if (plan == NULL)
        return LW_NONE;
    g_ptr_array_find(input->scenario->plans, plan, &index);
    return (int)index;
}

/* NULL for the base plant. */
static const char *get_rival_scenario(const LwInput *input, const char *against,
                                      const char *against_scenario)
{
    if (against_scenario != NULL)
        return *against_scenario != '\0' ? against_scenario : NULL;
    return against != NULL ? input->scenario->name : NULL;
}

/* Within one scenario the usual rival is the last plan but the one that is compared. */
static int find_rival(const LwInput *input, int plan, const LwInput *rival, const char *against,
                      GError **error)
{
    int last = (int)rival->scenario->plans->len - 1;
    if (against != NULL || rival->scenario != input->scenario)
        return lw_input_find_plan_index(rival, against, error);
    if (last == 0)
        lw_fail(error, LW_ERROR_INVALID,
                _("There is only one plan here. Name a scenario to compare, with --scenario."));
    return plan == last ? last - 1 : last;
}

LwComparison *lw_input_compare(const LwInput *input, const char *plan, const char *against,
                               const char *against_scenario, GError **error)
{
    int own_plan = lw_input_find_plan_index(input, plan, error);
    if (own_plan == LW_NONE)
        return NULL;

    LwProject *project = input->project;
    int own_scenario = lw_project_find_scenario(project, input->scenario->name);
    int rival_scenario =
        lw_project_find_scenario(project, get_rival_scenario(input, against, against_scenario));
    if (rival_scenario == LW_NONE) {
        lw_fail(error, LW_ERROR_INVALID, _("--against-scenario: there is no scenario “%s”"),
                against_scenario);
        return NULL;
    }

    LwInput rival = {project, lw_project_get_scenario(project, rival_scenario)};
    int rival_plan = find_rival(input, own_plan, &rival, against, error);
    if (rival_plan == LW_NONE)
        return NULL;
    return lw_compare_plans(project, rival_scenario, rival_plan, own_scenario, own_plan, error);
}
