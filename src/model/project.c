#include "model/project.h"

#include "model/error.h"
#include "model/limits.h"
#include "model/validate.h"

#include <glib/gi18n.h>

static void free_scenario(gpointer data)
{
    LwScenario *scenario = data;
    lw_extras_unref(scenario->extras);
    g_free(scenario->name);
    lw_plant_free(scenario->plant);
    g_ptr_array_unref(scenario->plans);
    g_free(scenario);
}

static LwProject *new_empty_project(void)
{
    LwProject *project = g_new(LwProject, 1);
    project->scenarios = g_ptr_array_new_with_free_func(free_scenario);
    return project;
}

LwProject *lw_project_new(LwPlant *plant)
{
    LwProject *project = new_empty_project();
    lw_project_add_scenario(project, NULL, plant);
    return project;
}

LwProject *lw_project_copy(const LwProject *project)
{
    LwProject *copy = new_empty_project();
    for (guint i = 0; i < project->scenarios->len; i++) {
        const LwScenario *source = lw_project_get_scenario(project, i);
        LwScenario *scenario =
            lw_project_add_scenario(copy, source->name, lw_plant_copy(source->plant));
        scenario->extras = lw_extras_ref(source->extras);
        for (guint j = 0; j < source->plans->len; j++)
            g_ptr_array_add(scenario->plans, lw_plan_copy(lw_scenario_get_plan(source, j)));
    }
    return copy;
}

void lw_project_free(LwProject *project)
{
    if (project == NULL)
        return;
    g_ptr_array_unref(project->scenarios);
    g_free(project);
}

LwScenario *lw_project_get_scenario(const LwProject *project, int index)
{
    g_assert((guint)index < project->scenarios->len);
    return g_ptr_array_index(project->scenarios, index);
}

int lw_project_find_scenario(const LwProject *project, const char *name)
{
    for (guint i = 0; i < project->scenarios->len; i++) {
        if (g_strcmp0(lw_project_get_scenario(project, i)->name, name) == 0)
            return i;
    }
    return LW_NONE;
}

LwScenario *lw_project_add_scenario(LwProject *project, const char *name, LwPlant *plant)
{
    LwScenario *scenario = g_new0(LwScenario, 1);
    scenario->name = g_strdup(name);
    scenario->plant = plant;
    scenario->plans = g_ptr_array_new_with_free_func((GDestroyNotify)lw_plan_free);
    g_ptr_array_add(project->scenarios, scenario);
    return scenario;
}

static gboolean check_scenario_names(const LwProject *project, int index, GError **error)
{
    const LwScenario *scenario = lw_project_get_scenario(project, index);
    for (guint i = 0; i < scenario->plans->len; i++) {
        if (!lw_check_name(lw_scenario_get_plan(scenario, i)->name, error))
            return FALSE;
    }
    if (index == 0)
        return TRUE;
    if (scenario->name == NULL || *scenario->name == '\0')
        return lw_fail(error, LW_ERROR_INVALID, _("a value is needed"));
    if (lw_project_find_scenario(project, scenario->name) != index)
        return lw_fail(error, LW_ERROR_INVALID, _("the name “%s” is used twice"), scenario->name);
    return lw_check_name(scenario->name, error);
}

gboolean lw_project_validate(const LwProject *project, GError **error)
{
    if (project->scenarios->len > LW_MAX_SCENARIOS + 1)
        return lw_fail(error, LW_ERROR_TOO_LARGE, _("the limit of %d scenarios is passed"),
                       LW_MAX_SCENARIOS);
    for (guint i = 0; i < project->scenarios->len; i++) {
        if (!check_scenario_names(project, i, error)) {
            g_prefix_error(error, "%s: ", _("Name"));
            return FALSE;
        }
        if (!lw_plant_validate(lw_project_get_scenario(project, i)->plant, NULL, error))
            return FALSE;
    }
    return TRUE;
}

LwPlan *lw_scenario_get_plan(const LwScenario *scenario, int index)
{
    g_assert((guint)index < scenario->plans->len);
    return g_ptr_array_index(scenario->plans, index);
}

int lw_scenario_find_plan(const LwScenario *scenario, const char *name)
{
    for (int i = (int)scenario->plans->len - 1; i >= 0; i--) {
        if (g_strcmp0(lw_scenario_get_plan(scenario, i)->name, name) == 0)
            return i;
    }
    return LW_NONE;
}

void lw_scenario_add_plan(LwScenario *scenario, LwPlan *plan)
{
    /* Not translated: files are the same in every language. */
    for (guint number = scenario->plans->len + 1; plan->name == NULL; number++) {
        g_autofree char *name = g_strdup_printf("Plan %u", number);
        if (lw_scenario_find_plan(scenario, name) == LW_NONE)
            lw_plan_set_name(plan, name);
    }
    g_ptr_array_add(scenario->plans, plan);
}

/* Points the row's references at the new rows. FALSE if the row cannot do without one that went. */
static gboolean renumber_row(const LwTable *info, void *row, int *const *new_rows)
{
    for (int i = 0; i < info->n_fields; i++) {
        const LwField *field = &info->fields[i];
        if (field->kind != LW_FIELD_REFERENCE || lw_field_get_number(field, row) == LW_NONE)
            continue;
        int target = new_rows[field->target][(int)lw_field_get_number(field, row)];
        if (target == LW_NONE && (field->required || field->key))
            return FALSE;
        lw_field_set_number(field, row, target);
    }
    return TRUE;
}

LwRemoval lw_scenario_remove_rows(LwScenario *scenario, LwTableId table, const gboolean *doomed)
{
    LwPlant *plant = scenario->plant;
    LwRemoval removal = {0};
    int *new_rows[LW_N_TABLES] = {0};

    /* References only point to earlier tables, so one pass follows them all. */
    for (LwTableId each = LW_TABLE_TYPES; each < LW_N_TABLES; each++) {
        int count = lw_plant_count_rows(plant, each);
        g_autofree gboolean *goes = g_new0(gboolean, count + 1);
        new_rows[each] = g_new(int, count + 1);
        for (int i = 0; i < count; i++) {
            goes[i] = (each == table && doomed[i]) ||
                      !renumber_row(lw_table_get(each), lw_plant_get_row(plant, each, i), new_rows);
            new_rows[each][i] = goes[i] ? LW_NONE : i - removal.rows[each];
            removal.rows[each] += goes[i];
        }
        lw_plant_drop_rows(plant, each, goes);
    }
    for (guint i = 0; i < scenario->plans->len; i++)
        removal.lots += lw_plan_renumber(lw_scenario_get_plan(scenario, i),
                                         new_rows[LW_TABLE_MACHINES], new_rows[LW_TABLE_PRODUCTS]);
    for (int i = 0; i < LW_N_TABLES; i++)
        g_free(new_rows[i]);
    return removal;
}
