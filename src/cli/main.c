#include "cli/cli.h"
#include "config.h"
#include "io/program.h"
#include "model/error.h"
#include "solver/solve.h"

#include <glib/gi18n.h>
#include <stdio.h>
#include <unistd.h>

static const struct {
    const char *name;
    LwCommand *run;
    const char *summary;
} commands[] = {
    {"solve", lw_command_solve, N_("Plan a plant and add the plan to its file")},
    {"check", lw_command_check, N_("Check the plans in a file and show their costs")},
    {"import", lw_command_import, N_("Read a plant or one table from spreadsheets")},
    {"export", lw_command_export, N_("Write a plant as a workbook or as CSV files")},
    {"report", lw_command_report, N_("Write a plan as a report, a workbook or a chart")},
    {"explain", lw_command_explain, N_("Say why orders are late and what would help")},
    {"scenario", lw_command_scenario, N_("List, add, remove and compare variants of a plant")},
    {"roll", lw_command_roll, N_("Move the start forward by some days")},
    {"stress", lw_command_stress, N_("Replay a plan under delays, breakdowns and absence")},
    {"generate", lw_command_generate, N_("Make a synthetic plant")},
    {"model", lw_command_model, N_("Write a model as LP or MPS for other solvers")},
    {"compare", lw_command_compare, N_("Run several methods on one plant")},
};

const char *lw_cli_get_summary(const char *command)
{
    for (guint i = 0; i < G_N_ELEMENTS(commands); i++) {
        if (g_str_equal(commands[i].name, command))
            return _(commands[i].summary);
    }
    return NULL;
}

static void print_help(FILE *stream)
{
    fprintf(stream, "%s\n\n",
            _("Usage: lotwright-cli COMMAND [OPTION…]\n\n"
              "Plans lot sizes, sequences, shifts and crews for molds on parallel machines."));
    for (guint i = 0; i < G_N_ELEMENTS(commands); i++)
        fprintf(stream, "  %-10s%s\n", commands[i].name, _(commands[i].summary));
    fprintf(stream, "\n%s\n",
            _("“lotwright-cli COMMAND --help” lists a command's options; --version shows the "
              "release.\nExit status: 0 done, 1 a plan breaks a rule, 2 bad input or usage."));
}

static int run(GStrv arguments, GError **error)
{
    char *help[] = {NULL, (char *)"--help", NULL};
    const char *word = arguments[0];
    if (word == NULL) {
        print_help(stderr);
        return LW_EXIT_BAD_INPUT;
    }
    if (g_str_equal(word, "help") && arguments[1] != NULL &&
        lw_cli_get_summary(arguments[1]) != NULL) {
        word = arguments[1];
        help[0] = arguments[1];
        arguments = help;
    }
    if (g_str_equal(word, "--help") || g_str_equal(word, "-h") || g_str_equal(word, "help")) {
        print_help(stdout);
        return LW_EXIT_DONE;
    }
    if (g_str_equal(word, "--version")) {
        printf("lotwright-cli %s\n", LW_VERSION);
        return LW_EXIT_DONE;
    }
    for (guint i = 0; i < G_N_ELEMENTS(commands); i++) {
        if (g_str_equal(commands[i].name, word))
            return commands[i].run(arguments, error);
    }
    lw_fail(error, LW_ERROR_INVALID, _("There is no command “%s”. See “lotwright-cli --help”."),
            word);
    return LW_EXIT_BAD_INPUT;
}

int main(int argc, char **argv)
{
    lw_program_init("lotwright-cli");
    g_autoptr(GError) error = NULL;
    int status = run(argv + MIN(argc, 1), &error);
    lw_cli_free_options();
    if (error == NULL && (fflush(stdout) != 0 || ferror(stdout)))
        lw_fail(&error, LW_ERROR_FAILED, _("Cannot write to standard output"));
    if (error != NULL) {
        fprintf(stderr, "lotwright-cli: %s\n", error->message);
        status = status == LW_EXIT_BROKEN_RULE ? status : LW_EXIT_BAD_INPUT;
    }
    if (lw_solve_has_workers()) {
        fflush(NULL);
        _exit(status);
    }
    return status;
}
