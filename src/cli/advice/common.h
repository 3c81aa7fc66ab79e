/* What the commands that advise share. */
#pragma once

#include "analysis/lateness.h"
#include "cli/shared/options.h"
#include "cli/shared/text-table.h"

/* clang-format off */
/* The option entries for the members `plan`, `scenario` and `json` of `flags`. */
#define LW_PLAN_OPTIONS(flags) \
    {"plan", 0, 0, G_OPTION_ARG_STRING, &(flags)->plan, \
     N_("Use this plan (default: the last)"), N_("NAME")}, \
    {"scenario", 0, 0, G_OPTION_ARG_STRING, &(flags)->scenario, \
     N_("Use this scenario instead of the base plant"), N_("NAME")}, \
    {"json", 0, 0, G_OPTION_ARG_NONE, &(flags)->json, N_("Print the result as JSON"), NULL}
/* clang-format on */

/* Opens a file at a scenario and evaluates a plan of it. NULL stands for the usual one. */
LwEvaluation *lw_cli_evaluate(const char *path, const char *scenario, const char *plan,
                              GError **error);

/* Splits "ID:VALUE" at its last `separator` and finds the id's row. Returns the value, or NULL with
 * an error that shows the `form` which the option takes. */
const char *lw_cli_read_item(const char *option, const char *form, const char *text, char separator,
                             const LwPlant *plant, LwTableId table, int *row, GError **error);

/* "day", counted from 1, and "date". */
void lw_json_add_day(JsonBuilder *builder, const LwPlant *plant, int day);
/* The members that tell which order it is and how many of its units are late. */
void lw_json_add_order(JsonBuilder *builder, const LwPlant *plant, const LwLateOrder *order);
/* A member that lists the strings. */
void lw_json_add_texts(JsonBuilder *builder, const char *name, const GPtrArray *texts);

/* Says how many of `total` rows a list left out, if any. */
void lw_cli_print_rest(int shown, int total);
