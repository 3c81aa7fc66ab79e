#include "advice/scenarios.h"

#include "model/error.h"
#include "model/limits.h"
#include "model/validate.h"

#include <glib/gi18n.h>

#define LONGEST_SUGGESTION 100 /* characters */

gboolean lw_check_scenario_name(const LwProject *project, int index, const char *name,
                                GError **error)
{
    g_autofree char *bare = g_strstrip(g_strdup(name));

    if (*bare == '\0')
        return lw_fail(error, LW_ERROR_INVALID, _("A scenario needs a name."));
    if (!lw_check_name(bare, error)) {
        g_prefix_error(error, "%s: ", _("Scenario name"));
        return FALSE;
    }

    int holder = lw_project_find_scenario(project, bare);

    if ((holder != LW_NONE && holder != index) ||
        g_str_equal(bare, lw_scenario_get_title(lw_project_get_scenario(project, 0))))
        return lw_fail(error, LW_ERROR_INVALID, _("There is already a scenario named “%s”."), bare);
    return TRUE;
}

char *lw_suggest_scenario_name(const LwProject *project, int source, const LwVariant *variants,
                               int n_variants)
{
    const LwScenario *scenario = lw_project_get_scenario(project, source);
    g_autoptr(GString) stem = g_string_new(scenario->name);

    for (int i = 0; i < n_variants; i++) {
        g_autofree char *words = lw_variant_describe(&variants[i], scenario->plant);

        g_string_append_printf(stem, "%s%s", stem->len > 0 ? ", " : "", words);
    }
    if (stem->len == 0)
        g_string_assign(stem, _("Scenario"));
    if (g_utf8_strlen(stem->str, -1) > LONGEST_SUGGESTION)
        g_string_truncate(stem,
                          g_utf8_offset_to_pointer(stem->str, LONGEST_SUGGESTION) - stem->str);

    char *name = g_strstrip(g_strdup(stem->str));

    for (int number = 2; lw_project_find_scenario(project, name) != LW_NONE; number++) {
        g_free(name);
        name = g_strdup_printf("%s (%d)", stem->str, number);
    }
    return name;
}

LwScenario *lw_derive_scenario(LwProject *project, int source, int plan, const char *name,
                               const LwVariant *variants, int n_variants, GError **error)
{
    const LwScenario *original = lw_project_get_scenario(project, source);
    g_autoptr(LwPlant) plant = lw_plant_copy(original->plant);

    if (project->scenarios->len > LW_MAX_SCENARIOS) {
        lw_fail(error, LW_ERROR_TOO_LARGE, _("A file holds at most %d scenarios."),
                LW_MAX_SCENARIOS);
        return NULL;
    }
    for (int i = 0; i < n_variants; i++)
        if (!lw_variant_apply(&variants[i], plant, error))
            return NULL;

    g_autofree char *chosen = name != NULL
                                  ? g_strstrip(g_strdup(name))
                                  : lw_suggest_scenario_name(project, source, variants, n_variants);

    if (!lw_check_scenario_name(project, LW_NONE, chosen, error))
        return NULL;

    LwScenario *scenario = lw_project_add_scenario(project, chosen, g_steal_pointer(&plant));

    if (plan != LW_NONE)
        lw_scenario_add_plan(scenario, lw_plan_copy(lw_scenario_get_plan(original, plan)));
    return scenario;
}

gboolean lw_rename_scenario(LwProject *project, int index, const char *name, GError **error)
{
    LwScenario *scenario = lw_project_get_scenario(project, index);

    if (index == 0)
        return lw_fail(error, LW_ERROR_INVALID, _("The base plant cannot be renamed."));
    if (!lw_check_scenario_name(project, index, name, error))
        return FALSE;

    char *bare = g_strstrip(g_strdup(name));

    g_free(scenario->name);
    scenario->name = bare;
    return TRUE;
}

gboolean lw_remove_scenario(LwProject *project, int index, GError **error)
{
    if (index == 0)
        return lw_fail(error, LW_ERROR_INVALID, _("The base plant cannot be removed."));
    g_ptr_array_remove_index(project->scenarios, index);
    return TRUE;
}

const char *lw_scenario_get_title(const LwScenario *scenario)
{
    return scenario->name != NULL ? scenario->name : _("Base plant");
}
