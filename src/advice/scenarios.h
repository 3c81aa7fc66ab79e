/* Making, renaming and removing the scenarios of a project. Index 0 is the base plant. */
#pragma once

#include "advice/variant.h"

/* Appends a copy of scenario `source` with the variants applied. Its plan `plan`, unless that is
 * LW_NONE, comes along as a start, whether or not it still keeps the rules. Without a `name` the
 * scenario is named after the variants. A failure changes nothing. */
LwScenario *lw_derive_scenario(LwProject *project, int source, int plan, const char *name,
                               const LwVariant *variants, int n_variants, GError **error);

/* A name that no scenario has, made from the variants. */
char *lw_suggest_scenario_name(const LwProject *project, int source, const LwVariant *variants,
                               int n_variants);

/* Whether scenario `index` could take the name; LW_NONE stands for a new one. Spaces around a name
 * do not count. */
gboolean lw_check_scenario_name(const LwProject *project, int index, const char *name,
                                GError **error);

/* Both refuse the base plant. */
gboolean lw_rename_scenario(LwProject *project, int index, const char *name, GError **error);
gboolean lw_remove_scenario(LwProject *project, int index, GError **error);

/* Its name, or "Base plant". */
const char *lw_scenario_get_title(const LwScenario *scenario);
