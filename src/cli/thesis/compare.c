/* lotwright-cli compare */
#include "charts/image.h"
#include "cli/shared/options.h"
#include "cli/thesis/contest-output.h"
#include "io/file.h"
#include "model/error.h"
#include "model/limits.h"
#include "report/methods/contest-views.h"
#include "solver/formulations/model.h"

#include <glib/gi18n.h>

#define DEFAULT_SECONDS 10

typedef struct {
    char *methods;
    char *time_limit;
    char *gap;
    char *threads;
    char *seed;
    char *periods;
    char *scenario;
    char *chart;
    gboolean as_printed;
    gboolean json;
} Arguments;

static gboolean read_methods(const char *text, gboolean *chosen, GError **error)
{
    for (int method = 0; method < LW_N_METHODS; method++)
        chosen[method] = text == NULL;
    if (text == NULL)
        return TRUE;

    g_auto(GStrv) names = g_strsplit(text, ",", -1);
    if (names[0] == NULL)
        return lw_fail(error, LW_ERROR_INVALID, _("--methods needs at least one method."));
    for (int i = 0; names[i] != NULL; i++) {
        LwMethod method = LW_METHOD_AUTO;
        if (!lw_method_from_name(g_strstrip(names[i]), &method, error))
            return FALSE;
        chosen[method] = TRUE;
    }
    return TRUE;
}

static gboolean read_options(const Arguments *given, LwSolveOptions *options, GError **error)
{
    options->time_limit_seconds = DEFAULT_SECONDS;
    options->as_printed = given->as_printed;
    return lw_cli_read_number("--time-limit", given->time_limit, 0.01, LW_MAX_SECONDS,
                              &options->time_limit_seconds, error) &&
           lw_cli_read_number("--gap", given->gap, 0, 1, &options->target_gap, error) &&
           lw_cli_read_whole("--threads", given->threads, 1, LW_MOST_THREADS, &options->threads,
                             error) &&
           lw_cli_read_seed(given->seed, &options->seed, error) &&
           lw_cli_read_whole("--micro-periods", given->periods, 1, LW_MAX_MICRO_PERIODS,
                             &options->micro_periods, error);
}

static gboolean check_chart(const char *path, GError **error)
{
    if (path == NULL)
        return TRUE;
    if (!lw_file_has_extension(path, ".png") && !lw_file_has_extension(path, ".svg"))
        return lw_fail(error, LW_ERROR_INVALID, _("“%s” must end in .png or .svg."), path);
    return lw_file_check_writable(path, error);
}

static void run_trial(LwContest *contest, const LwSolveOptions *options, gboolean json)
{
    LwTrial *trial = lw_contest_add_trial(contest, options->method);
    if (!json)
        g_printerr(_("Running %s…\n"), lw_method_get_name(options->method));

    g_autoptr(GError) refusal = NULL;
    g_autoptr(LwSolveResult) result =
        lw_solve(contest->problem, options, NULL, NULL, lw_cli_get_interrupt(), &refusal);
    lw_trial_finish(trial, result, refusal);
    if (json)
        lw_cli_print_trial_json(contest, trial);
}

int lw_command_compare(GStrv arguments, GError **error)
{
    Arguments given = {0};
    const GOptionEntry entries[] = {
        {"methods", 0, 0, G_OPTION_ARG_STRING, &given.methods,
         N_("The methods, separated by commas (all)"), N_("LIST")},
        {"time-limit", 0, 0, G_OPTION_ARG_STRING, &given.time_limit,
         N_("The time for each method (10)"), N_("SECONDS")},
        {"gap", 0, 0, G_OPTION_ARG_STRING, &given.gap,
         N_("End a method at this proven gap (0.0001)"), N_("FRACTION")},
        {"threads", 0, 0, G_OPTION_ARG_STRING, &given.threads, N_("How many threads (all cores)"),
         "N"},
        {"seed", 0, 0, G_OPTION_ARG_STRING, &given.seed, N_("The seed of random choices"), "N"},
        {"micro-periods", 0, 0, G_OPTION_ARG_STRING, &given.periods,
         N_("The most molds on a machine in a day, for clsd-b and clsi-a"), "N"},
        {"as-printed", 0, 0, G_OPTION_ARG_NONE, &given.as_printed,
         N_("Leave out all help that the thesis does not have"), NULL},
        {"chart", 0, 0, G_OPTION_ARG_FILENAME, &given.chart,
         N_("Draw gap against time in this .png or .svg file"), N_("OUT")},
        {"scenario", 0, 0, G_OPTION_ARG_STRING, &given.scenario, N_("Use this scenario"),
         N_("NAME")},
        {"json", 0, 0, G_OPTION_ARG_NONE, &given.json, N_("Print JSON"), NULL},
        {NULL},
    };
    g_auto(GStrv) operands = lw_cli_parse(arguments, &(LwUsage){_("FILE"), entries, 1, 1}, error);
    LwSolveOptions options = lw_solve_options_default();
    gboolean chosen[LW_N_METHODS];
    if (operands == NULL || !read_methods(given.methods, chosen, error) ||
        !read_options(&given, &options, error) || !check_chart(given.chart, error))
        return LW_EXIT_BAD_INPUT;

    g_autoptr(LwInput) input = lw_input_open(operands[0], given.scenario, error);
    if (input == NULL)
        return LW_EXIT_BAD_INPUT;

    g_autoptr(LwContest) contest = lw_contest_new(input->problem, options.time_limit_seconds);
    for (options.method = 0; options.method < LW_N_METHODS; options.method++) {
        if (chosen[options.method] && !g_cancellable_is_cancelled(lw_cli_get_interrupt()))
            run_trial(contest, &options, given.json);
    }
    if (!given.json)
        lw_cli_print_contest(contest);
    if (given.chart == NULL)
        return LW_EXIT_DONE;

    g_autoptr(LwChart) chart = lw_contest_new_chart(contest);
    return lw_chart_save(chart, given.chart, LW_IMAGE_WIDTH, 0, error) ? LW_EXIT_DONE
                                                                       : LW_EXIT_BAD_INPUT;
}
