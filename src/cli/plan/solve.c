#include "solver/solve.h"

#include "cli/cli.h"
#include "cli/plan/summary.h"
#include "cli/shared/options.h"
#include "io/lotw.h"
#include "model/error.h"
#include "model/format.h"
#include "model/limits.h"
#include "model/locks.h"
#include "model/validate.h"
#include "solver/formulations/model.h"

#include <glib/gi18n.h>
#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#define CLEAR_LINE "\r\033[K"

typedef struct {
    char *output;
    char *time_limit;
    char *gap;
    char *threads;
    char *seed;
    char *work_limit;
    char *method;
    char *micro_periods;
    char *from;
    char *move_charge;
    char *scenario;
    char *name;
    gboolean as_printed;
    gboolean json;
} Flags;

typedef struct {
    gboolean json;
    gboolean has_terminal;
    double earlier_seconds; /* spent before the solve began */
} Display;

static GStrv parse_flags(GStrv arguments, Flags *flags, GError **error)
{
    const GOptionEntry options[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &flags->output,
         N_("Write the file with the new plan here"), N_("OUT")},
        {"time-limit", 0, 0, G_OPTION_ARG_STRING, &flags->time_limit,
         N_("End after this time (default: 60)"), N_("SECONDS")},
        {"gap", 0, 0, G_OPTION_ARG_STRING, &flags->gap,
         N_("End once proven this close to the best (default: 0.0001)"), N_("FRACTION")},
        {"threads", 0, 0, G_OPTION_ARG_STRING, &flags->threads,
         N_("Use this many threads (default: all cores)"), "N"},
        {"seed", 0, 0, G_OPTION_ARG_STRING, &flags->seed, N_("Seed the search (default: 0)"), "N"},
        {"work-limit", 0, 0, G_OPTION_ARG_STRING, &flags->work_limit,
         N_("End after this much work instead of time; repeats exactly on one thread"), "N"},
        {"method", 0, 0, G_OPTION_ARG_STRING, &flags->method,
         N_("auto (default), clsd-a, clsd-a-ms, clsd-b, clsi-a, clsi-b or hierarchical"),
         N_("METHOD")},
        {"micro-periods", 0, 0, G_OPTION_ARG_STRING, &flags->micro_periods,
         N_("Lots in a machine's day, for the models that count them"), "N"},
        {"as-printed", 0, 0, G_OPTION_ARG_NONE, &flags->as_printed,
         N_("Solve the thesis' model without any help"), NULL},
        {"from", 0, 0, G_OPTION_ARG_STRING, &flags->from,
         N_("Start from the plan of this name and keep its locks"), N_("PLAN")},
        {"move-charge", 0, 0, G_OPTION_ARG_STRING, &flags->move_charge,
         N_("With --from: move a lot only to save more than this"), N_("AMOUNT")},
        {"scenario", 0, 0, G_OPTION_ARG_STRING, &flags->scenario,
         N_("Use this scenario instead of the base plant"), N_("NAME")},
        {"name", 0, 0, G_OPTION_ARG_STRING, &flags->name, N_("Name the new plan"), N_("NAME")},
        {"json", 0, 0, G_OPTION_ARG_NONE, &flags->json,
         N_("Print progress and result as JSON, one object a line"), NULL},
        G_OPTION_ENTRY_NULL,
    };
    return lw_cli_parse(arguments, &(LwUsage){_("FILE -o OUT"), options, 1, 1}, error);
}

static gboolean read_options(const Flags *flags, LwSolveOptions *options, GError **error)
{
    if (flags->move_charge != NULL && flags->from == NULL)
        return lw_fail(error, LW_ERROR_INVALID, _("--move-charge needs --from"));
    if (!lw_check_name(flags->name, error)) {
        g_prefix_error(error, "--name: ");
        return FALSE;
    }
    int work_limit = 0;
    gboolean ok =
        (flags->method == NULL || lw_method_from_name(flags->method, &options->method, error)) &&
        lw_cli_read_number("--time-limit", flags->time_limit, 0, LW_MAX_SECONDS,
                           &options->time_limit_seconds, error) &&
        lw_cli_read_number("--gap", flags->gap, 0, 1, &options->target_gap, error) &&
        lw_cli_read_whole("--threads", flags->threads, 1, LW_MOST_THREADS, &options->threads,
                          error) &&
        lw_cli_read_seed(flags->seed, &options->seed, error) &&
        lw_cli_read_whole("--work-limit", flags->work_limit, 1, G_MAXINT, &work_limit, error) &&
        lw_cli_read_whole("--micro-periods", flags->micro_periods, 1, LW_MAX_MICRO_PERIODS,
                          &options->micro_periods, error) &&
        lw_cli_read_number("--move-charge", flags->move_charge, 0, LW_MAX_MONEY,
                           &options->move_charge, error);
    options->as_printed = flags->as_printed;
    options->work_limit = work_limit;
    if (work_limit > 0 && flags->time_limit == NULL && options->method == LW_METHOD_AUTO)
        options->time_limit_seconds = INFINITY;
    return ok;
}

static JsonBuilder *begin_event(const char *event, const char *status, const LwProgress *progress,
                                const Display *display)
{
    JsonBuilder *json = json_builder_begin_object(json_builder_new());
    lw_json_add_text(json, "event", event);
    if (status != NULL)
        lw_json_add_text(json, "status", status);
    lw_json_add_number(json, "seconds", display->earlier_seconds + progress->seconds);
    lw_json_add_number(json, "cost", progress->cost);
    lw_json_add_number(json, "bound", progress->bound);
    lw_json_add_number(json, "gap", progress->gap);
    lw_json_add_whole(json, "plans", progress->plans);
    return json;
}

static void show_progress(const LwProgress *progress, const LwEvaluation *better, gpointer data)
{
    const Display *display = data;
    /* The empty plan that every solve begins with is no news. */
    if (progress->plans == 0 && progress->seconds < 0.4)
        return;
    if (display->json) {
        g_autoptr(JsonBuilder) json = begin_event("progress", NULL, progress, display);
        lw_cli_print_json(json_builder_end_object(json));
    } else if (display->has_terminal) {
        g_autofree char *cost = lw_format_number(progress->cost, 0);
        g_autofree char *bound = lw_format_number(progress->bound, 0);
        g_autofree char *gap = lw_format_gap(progress->gap);
        fputs(CLEAR_LINE, stderr);
        fprintf(stderr, _("%.0f s   cost %s   bound %s   gap %s"),
                display->earlier_seconds + progress->seconds, cost, bound, gap);
    }
}

static void print_done_event(const LwSolveResult *result, const char *name, const LwPlan *start,
                             const Display *display)
{
    g_autoptr(JsonBuilder) json =
        begin_event("done", lw_status_get_name(result->status), &result->progress, display);
    lw_json_add_text(json, "plan", name);
    if (start != NULL)
        lw_json_add_whole(json, "moved", lw_plan_count_moved_lots(result->evaluation->plan, start));
    json_builder_begin_array(json_builder_set_member_name(json, "notes"));
    for (guint i = 0; i < result->notes->len; i++)
        json_builder_add_string_value(json, g_ptr_array_index(result->notes, i));
    lw_cli_print_json(json_builder_end_object(json_builder_end_array(json)));
}

static void print_outcome(const LwSolveResult *result, const char *name, const LwPlan *start,
                          const char *output)
{
    lw_cli_print_summary(result->evaluation, name);
    if (start != NULL)
        printf(_("Lots moved: %d of %d.\n"),
               lw_plan_count_moved_lots(result->evaluation->plan, start),
               lw_plan_count_lots(start));
    for (guint i = 0; i < result->notes->len; i++)
        puts(g_ptr_array_index(result->notes, i));
    g_autofree char *duration = lw_format_duration(result->progress.seconds);
    printf(result->status == LW_STATUS_STOPPED ? _("Stopped after %s and saved in %s.\n")
                                               : _("Planned in %s and saved in %s.\n"),
           duration, output);
}

/* A second plan of a name would put the first out of the reach of --plan and --from. */
static gboolean check_name_is_free(const LwScenario *scenario, const char *name, GError **error)
{
    if (name == NULL || lw_scenario_find_plan(scenario, name) == LW_NONE)
        return TRUE;
    lw_fail(error, LW_ERROR_INVALID, _("the name “%s” is used twice"), name);
    g_prefix_error(error, "--name: ");
    return FALSE;
}

int lw_command_solve(GStrv arguments, GError **error)
{
    g_autoptr(GTimer) timer = g_timer_new();
    GCancellable *interrupt = lw_cli_get_interrupt();
    /* A reader that stops reading the progress must not cost the plan. */
    signal(SIGPIPE, SIG_IGN);
    Flags flags = {0};
    LwSolveOptions options = lw_solve_options_default();
    g_auto(GStrv) files = parse_flags(arguments, &flags, error);
    if (files == NULL || !read_options(&flags, &options, error) ||
        !lw_cli_check_project_output(flags.output, error))
        return LW_EXIT_BAD_INPUT;

    g_autoptr(LwInput) input = lw_input_open(files[0], flags.scenario, error);
    if (input != NULL && flags.from != NULL)
        options.start = lw_input_find_plan(input, flags.from, error);
    if (input == NULL || (flags.from != NULL && options.start == NULL) ||
        !check_name_is_free(input->scenario, flags.name, error))
        return LW_EXIT_BAD_INPUT;

    /* The limit is for the whole command, and writing takes about as long as reading did. */
    Display display = {flags.json, isatty(STDERR_FILENO), g_timer_elapsed(timer, NULL)};
    options.time_limit_seconds = fmax(options.time_limit_seconds - 2 * display.earlier_seconds, 0);
    g_autoptr(LwSolveResult) result =
        lw_solve(input->problem, &options, show_progress, &display, interrupt, error);
    if (display.has_terminal && !display.json)
        fputs(CLEAR_LINE, stderr);
    if (result == NULL)
        return LW_EXIT_BAD_INPUT;

    LwPlan *plan = lw_plan_copy(result->evaluation->plan);
    if (flags.name != NULL && *flags.name != '\0')
        lw_plan_set_name(plan, flags.name);
    lw_scenario_add_plan(input->scenario, plan);
    if (!lw_lotw_write(input->project, flags.output, error))
        return LW_EXIT_BAD_INPUT;

    if (flags.json)
        print_done_event(result, plan->name, options.start, &display);
    else
        print_outcome(result, plan->name, options.start, flags.output);
    return LW_EXIT_DONE;
}
