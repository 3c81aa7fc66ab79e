/* Options that several commands take. */
#pragma once

#include "advice/comparison.h"
#include "cli/cli.h"

#define LW_MOST_THREADS 1024

/* Like lw_cli_check_output(), for a command that writes a .lotw file. It also refuses the name of
 * a spreadsheet, a report or a model, which would be lost. */
gboolean lw_cli_check_project_output(const char *path, GError **error);
/* Whether the name ends like a spreadsheet, a report or a model. */
gboolean lw_cli_names_other_format(const char *path);

/* Reads "DAY" or "DAY-DAY", each from 1 to `days`, into days that count from 0. */
gboolean lw_cli_read_days(const char *option, const char *text, int days, int *first, int *last,
                          GError **error);

/* The index of the plan that lw_input_find_plan() finds, or LW_NONE with its error. */
int lw_input_find_plan_index(const LwInput *input, const char *name, GError **error);

/* Compares the input's plan of the name `plan` with the one that --against and --against-scenario
 * choose. Any of the three may be NULL. */
LwComparison *lw_input_compare(const LwInput *input, const char *plan, const char *against,
                               const char *against_scenario, GError **error);
