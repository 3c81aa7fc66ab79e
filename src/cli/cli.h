/* The commands of lotwright-cli and what they share. */
#pragma once

#include "model/evaluate.h"
#include "model/project.h"

#include <json-glib/json-glib.h>

enum {
    LW_EXIT_DONE = 0,
    LW_EXIT_BROKEN_RULE = 1,
    LW_EXIT_BAD_INPUT = 2,
};

/* A command gets its own name as arguments[0] and returns the exit status. If it sets `error`,
 * main() prints it; lw_cli_parse() and the other helpers are made for that. */
typedef int LwCommand(GStrv arguments, GError **error);

LwCommand lw_command_solve, lw_command_check, lw_command_model, lw_command_generate,
    lw_command_compare, lw_command_import, lw_command_export, lw_command_report, lw_command_explain,
    lw_command_scenario, lw_command_roll, lw_command_stress;

/* What the command does, in one translated line. */
const char *lw_cli_get_summary(const char *command);

typedef struct {
    const char *operands; /* translated, for --help: "FILE -o OUT" */
    const GOptionEntry *options;
    int min_operands;
    int max_operands;
} LwUsage;

/* Parses the options, answers --help, and returns the operands. Take numbers as strings and read
 * them with lw_cli_read_number(), since GLib would read them by the locale. The options' strings
 * start as NULL, and last until main() calls lw_cli_free_options(). */
GStrv lw_cli_parse(GStrv arguments, const LwUsage *usage, GError **error);
void lw_cli_free_options(void);

/* Leaves `value` alone if `text` is NULL. `option` is for the message: "--gap". */
gboolean lw_cli_read_number(const char *option, const char *text, double min, double max,
                            double *value, GError **error);
gboolean lw_cli_read_whole(const char *option, const char *text, int min, int max, int *value,
                           GError **error);
gboolean lw_cli_read_seed(const char *text, guint32 *seed, GError **error);

/* Fails if -o is missing or cannot be written. */
gboolean lw_cli_check_output(const char *path, GError **error);

/* A file, opened at one scenario. */
typedef struct {
    LwProject *project;
    LwScenario *scenario;
    LwProblem *problem;
} LwInput;

/* `scenario` is NULL or "" for the base plant. */
LwInput *lw_input_open(const char *path, const char *scenario, GError **error);
void lw_input_free(LwInput *input);
/* The plan of that name, or the last one for NULL. The error lists the plans. */
const LwPlan *lw_input_find_plan(const LwInput *input, const char *name, GError **error);

/* Prints what `builder` holds as one line, and flushes. */
void lw_cli_print_json(JsonBuilder *builder);
/* Members of the open object. NULL and numbers that are not finite become null. */
void lw_json_add_text(JsonBuilder *builder, const char *name, const char *text);
void lw_json_add_number(JsonBuilder *builder, const char *name, double value);
void lw_json_add_whole(JsonBuilder *builder, const char *name, gint64 value);

/* Cancelled by SIGINT or SIGTERM from the first call on. */
GCancellable *lw_cli_get_interrupt(void);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwInput, lw_input_free)
