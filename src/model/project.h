/* All that a file holds: a plant with its plans, and named variants of it with theirs. */
#pragma once

#include "model/plan.h"
#include "model/tables.h"

typedef struct {
    LwExtras *extras;
    char *name; /* NULL for the base plant */
    LwPlant *plant;
    GPtrArray *plans; /* of LwPlan, oldest first */
} LwScenario;

typedef struct {
    GPtrArray *scenarios; /* of LwScenario; the first is the base plant */
} LwProject;

/* Takes `plant`. */
LwProject *lw_project_new(LwPlant *plant);
LwProject *lw_project_copy(const LwProject *project);
void lw_project_free(LwProject *project);

LwScenario *lw_project_get_scenario(const LwProject *project, int index);
/* The index of the scenario of that name, 0 for NULL, or LW_NONE. */
int lw_project_find_scenario(const LwProject *project, const char *name);
/* Takes `plant`. The name must be new. */
LwScenario *lw_project_add_scenario(LwProject *project, const char *name, LwPlant *plant);
/* Checks every plant, and the names of scenarios and plans. */
gboolean lw_project_validate(const LwProject *project, GError **error);

LwPlan *lw_scenario_get_plan(const LwScenario *scenario, int index);
/* The index of the last plan of that name, or LW_NONE. */
int lw_scenario_find_plan(const LwScenario *scenario, const char *name);
/* Takes `plan` and appends it. A plan without a name gets the next free "Plan N". */
void lw_scenario_add_plan(LwScenario *scenario, LwPlan *plan);

typedef struct {
    int rows[LW_N_TABLES];
    int lots;
} LwRemoval;

/* Removes the rows whose `doomed` entry is set, with all that needs them, in the plans too, and
 * mends the remaining references. Returns what went: try it on a copy to warn the user first. */
LwRemoval lw_scenario_remove_rows(LwScenario *scenario, LwTableId table, const gboolean *doomed);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwProject, lw_project_free)
