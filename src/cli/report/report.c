#include "charts/image.h"
#include "charts/plan/catalogue.h"
#include "cli/shared/options.h"
#include "io/file.h"
#include "model/error.h"
#include "report/plan-sheets.h"

#include <glib/gi18n.h>

#define MIN_PICTURE_SIDE 200
#define MAX_PICTURE_SIDE 16000
#define SCHEDULE_WIDTH 1400

typedef struct {
    char *output;
    char *scenario;
    char *plan;
    char *chart;
    char *dispatch;
    char *days;
    char *paper;
    char *against;
    char *against_scenario;
    char *width;
    char *height;
    gboolean list_charts;
    gboolean json;
} Request;

static GStrv parse(GStrv arguments, Request *request, GError **error)
{
    const GOptionEntry options[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &request->output,
         _("The file to write: .pdf, .xlsx, .csv, .png or .svg"), _("OUT")},
        {"scenario", 0, 0, G_OPTION_ARG_STRING, &request->scenario,
         _("Use this scenario instead of the base plant"), _("NAME")},
        {"plan", 0, 0, G_OPTION_ARG_STRING, &request->plan, _("Use this plan instead of the last"),
         _("NAME")},
        {"chart", 0, 0, G_OPTION_ARG_STRING, &request->chart,
         _("Write this chart alone (for pictures the default is “schedule”)"), _("NAME")},
        {"list-charts", 0, 0, G_OPTION_ARG_NONE, &request->list_charts,
         _("List the names of the charts")},
        {"dispatch", 0, 0, G_OPTION_ARG_STRING, &request->dispatch,
         _("Write dispatch lists, one for each machine or each shift"), "machine|shift"},
        {"days", 0, 0, G_OPTION_ARG_STRING, &request->days,
         _("The days of the dispatch lists, such as 1 or 1-3"), _("DAYS")},
        {"paper", 0, 0, G_OPTION_ARG_STRING, &request->paper, _("The paper size (default: a4)"),
         "a4|letter"},
        {"against", 0, 0, G_OPTION_ARG_STRING, &request->against,
         _("Add a comparison with this plan to the report"), _("PLAN")},
        {"against-scenario", 0, 0, G_OPTION_ARG_STRING, &request->against_scenario,
         _("The scenario to compare with; \"\" is the base plant"), _("NAME")},
        {"width", 0, 0, G_OPTION_ARG_STRING, &request->width, _("The width of a picture's chart"),
         _("PIXELS")},
        {"height", 0, 0, G_OPTION_ARG_STRING, &request->height,
         _("The height of a picture's chart"), _("PIXELS")},
        {"json", 0, 0, G_OPTION_ARG_NONE, &request->json, _("Print what was written as JSON")},
        {NULL},
    };
    return lw_cli_parse(arguments, &(LwUsage){_("FILE -o OUT"), options, 0, 1}, error);
}

static gboolean is_picture(const char *path)
{
    return lw_file_has_extension(path, ".png") || lw_file_has_extension(path, ".svg");
}

static gboolean is_spreadsheet(const char *path)
{
    return lw_file_has_extension(path, ".xlsx") || lw_file_has_extension(path, ".csv");
}

static gboolean compares(const Request *request)
{
    return request->against != NULL || request->against_scenario != NULL;
}

/* An option that would have no effect is a mistake, so it is named rather than ignored. */
static const char *find_misuse(const Request *request)
{
    gboolean is_pdf = lw_file_has_extension(request->output, ".pdf");
    if (!is_pdf && !is_picture(request->output) && !is_spreadsheet(request->output))
        return _("The name after -o must end in .pdf, .xlsx, .csv, .png or .svg.");
    if ((request->chart != NULL) + (request->dispatch != NULL) + compares(request) > 1)
        return _("Give only one of --chart, --dispatch and --against.");
    if (request->chart != NULL && is_spreadsheet(request->output))
        return _("--chart writes .png, .svg or .pdf.");
    if (request->dispatch != NULL && is_picture(request->output))
        return _("--dispatch writes .pdf, .xlsx or .csv.");
    if (request->days != NULL && request->dispatch == NULL)
        return _("--days needs --dispatch.");
    if ((compares(request) || request->paper != NULL) && !is_pdf)
        return _("--paper and --against are for .pdf.");
    if ((request->width != NULL || request->height != NULL) && !is_picture(request->output))
        return _("--width and --height are for .png and .svg.");
    return NULL;
}

static gboolean read_paper(const char *text, LwPaper *paper, GError **error)
{
    if (text == NULL || g_ascii_strcasecmp(text, "a4") == 0)
        *paper = LW_PAPER_A4;
    else if (g_ascii_strcasecmp(text, "letter") == 0)
        *paper = LW_PAPER_LETTER;
    else
        return lw_fail(error, LW_ERROR_INVALID, _("--paper takes a4 or letter, not “%s”."), text);
    return TRUE;
}

static gboolean read_dispatch(const Request *request, int days, LwDispatchOptions *options,
                              GError **error)
{
    if (g_str_equal(request->dispatch, "machine"))
        options->order = LW_DISPATCH_BY_MACHINE;
    else if (g_str_equal(request->dispatch, "shift"))
        options->order = LW_DISPATCH_BY_SHIFT;
    else
        return lw_fail(error, LW_ERROR_INVALID, _("--dispatch takes machine or shift, not “%s”."),
                       request->dispatch);

    options->first_day = 0;
    options->last_day = days - 1;
    return request->days == NULL ||
           lw_cli_read_days("--days", request->days, days, &options->first_day, &options->last_day,
                            error);
}

static gboolean write_picture(const Request *request, const LwEvaluation *evaluation,
                              GError **error)
{
    const char *name = request->chart != NULL ? request->chart : "schedule";
    int width = g_str_equal(name, "schedule") ? SCHEDULE_WIDTH : (int)LW_IMAGE_WIDTH;
    int height = 0;
    if (!lw_cli_read_whole("--width", request->width, MIN_PICTURE_SIDE, MAX_PICTURE_SIDE, &width,
                           error) ||
        !lw_cli_read_whole("--height", request->height, MIN_PICTURE_SIDE, MAX_PICTURE_SIDE, &height,
                           error))
        return FALSE;
    g_autoptr(LwChart) chart = lw_catalogue_new_chart(evaluation, name, error);
    if (chart == NULL)
        return FALSE;
    lw_report_mark_chart(chart, evaluation);
    return lw_chart_save(chart, request->output, width, height, error);
}

static LwPages *make_pages(const Request *request, const LwInput *input,
                           const LwReportSubject *subject, GError **error)
{
    if (request->chart != NULL) {
        g_autoptr(LwChart) chart =
            lw_catalogue_new_chart(subject->evaluation, request->chart, error);
        return chart != NULL ? lw_report_new_chart(subject, chart) : NULL;
    }
    if (!compares(request))
        return lw_report_new(subject, NULL);
    g_autoptr(LwComparison) comparison =
        lw_input_compare(input, request->plan, request->against, request->against_scenario, error);
    return comparison != NULL ? lw_report_new(subject, comparison) : NULL;
}

/* `n_pages` is set for a PDF. */
static gboolean write_output(const Request *request, const LwInput *input,
                             const LwReportSubject *subject, int *n_pages, GError **error)
{
    LwDispatchOptions dispatch = {0};
    if (request->dispatch != NULL &&
        !read_dispatch(request, input->problem->days, &dispatch, error))
        return FALSE;
    if (is_picture(request->output))
        return write_picture(request, subject->evaluation, error);
    if (is_spreadsheet(request->output))
        return lw_plan_write_sheets(subject, request->dispatch != NULL ? &dispatch : NULL,
                                    request->output, error);

    g_autoptr(LwPages) pages = request->dispatch != NULL
                                   ? lw_report_new_dispatch(subject, dispatch)
                                   : make_pages(request, input, subject, error);
    if (pages == NULL)
        return FALSE;
    *n_pages = lw_pages_count(pages);
    return lw_pages_write_pdf(pages, request->output, error);
}

static void print_result(const Request *request, const LwEvaluation *evaluation, int n_pages)
{
    g_autofree char *name = g_filename_display_name(request->output);
    g_autofree char *warning = lw_report_dup_warning(evaluation);
    if (warning != NULL)
        g_printerr("%s\n", warning);
    if (request->json) {
        g_autoptr(JsonBuilder) builder = json_builder_begin_object(json_builder_new());
        lw_json_add_text(builder, "output", name);
        lw_json_add_text(builder, "plan", evaluation->plan->name);
        lw_json_add_number(builder, "cost", evaluation->cost);
        if (n_pages > 0)
            lw_json_add_whole(builder, "pages", n_pages);
        lw_cli_print_json(json_builder_end_object(builder));
    } else if (n_pages > 0) {
        g_print(ngettext("Wrote %s (%d page).\n", "Wrote %s (%d pages).\n", n_pages), name,
                n_pages);
    } else {
        g_print(_("Wrote %s.\n"), name);
    }
}

static int run(const Request *request, const char *path, GError **error)
{
    LwReportSubject subject = {0};
    if (!lw_cli_check_output(request->output, error))
        return LW_EXIT_BAD_INPUT;
    const char *misuse =
        path == NULL ? _("Name the file that holds the plan.") : find_misuse(request);
    if (misuse != NULL) {
        lw_fail(error, LW_ERROR_INVALID, "%s", misuse);
        return LW_EXIT_BAD_INPUT;
    }
    if (!read_paper(request->paper, &subject.paper, error))
        return LW_EXIT_BAD_INPUT;

    g_autoptr(LwInput) input = lw_input_open(path, request->scenario, error);
    const LwPlan *plan = input != NULL ? lw_input_find_plan(input, request->plan, error) : NULL;
    if (plan == NULL)
        return LW_EXIT_BAD_INPUT;
    g_autoptr(LwEvaluation) evaluation = lw_evaluate(input->problem, plan);
    subject.evaluation = evaluation;
    subject.scenario = input->scenario->name;

    int n_pages = 0;
    if (!write_output(request, input, &subject, &n_pages, error))
        return LW_EXIT_BAD_INPUT;
    print_result(request, evaluation, n_pages);
    return lw_evaluation_is_valid(evaluation) ? LW_EXIT_DONE : LW_EXIT_BROKEN_RULE;
}

int lw_command_report(GStrv arguments, GError **error)
{
    Request request = {0};
    g_auto(GStrv) operands = parse(arguments, &request, error);
    if (operands == NULL)
        return LW_EXIT_BAD_INPUT;
    if (!request.list_charts)
        return run(&request, operands[0], error);
    for (const LwChartName *chart = lw_catalogue_get_names(); chart->name != NULL; chart++)
        g_print("%-21s %s\n", chart->name, _(chart->description));
    return LW_EXIT_DONE;
}
