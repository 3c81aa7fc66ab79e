#include "advice/scenarios.h"
#include "analysis/summary.h"
#include "cli/advice/common.h"
#include "cli/advice/print-comparison.h"
#include "io/file.h"
#include "io/lotw.h"
#include "model/error.h"
#include "model/format.h"
#include "report/report.h"

#include <glib/gi18n.h>
#include <stdio.h>
#include <string.h>

#define USUAL_TOP 10

typedef struct {
    char *output;
    char *scenario;
    char *plan;
    char *name;
    char *against;
    char *against_scenario;
    char *top;
    GStrv variants[LW_N_VARIANT_KINDS];
    gboolean json;
} Flags;

static const struct {
    const char *help;
    const char *form;
} variant_options[LW_N_VARIANT_KINDS] = {
    {N_("add: close a machine on a day or days, counted from 1"), N_("MACHINE:DAY[-DAY]")},
    {N_("add: take one copy of a mold out of service"), N_("MOLD:DAY[-DAY]")},
    {N_("add: change all orders, such as by 20 or -10"), N_("PERCENT")},
    {N_("add: change the number of operators, such as by -10"), "N"},
    {N_("add: give the plant more machines of a type"), N_("TYPE:N")},
    {N_("add: change the number of a mold's copies"), N_("MOLD:N")},
    {N_("add: change the overtime limit"), "N"},
};

static GStrv parse_flags(GStrv arguments, Flags *flags, GError **error)
{
    const GOptionEntry fixed[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &flags->output,
         N_("Write the changed file here; for compare, a PDF"), N_("OUT")},
        {"scenario", 0, 0, G_OPTION_ARG_STRING, &flags->scenario,
         N_("The scenario to copy, rename, remove or compare (default: the base plant)"),
         N_("NAME")},
        {"plan", 0, 0, G_OPTION_ARG_STRING, &flags->plan,
         N_("Its plan to carry over or compare (default: the last)"), N_("NAME")},
        {"json", 0, 0, G_OPTION_ARG_NONE, &flags->json, N_("Print the result as JSON"), NULL},
        {"against", 0, 0, G_OPTION_ARG_STRING, &flags->against,
         N_("compare: with this plan (default: the base plant's last)"), N_("PLAN")},
        {"against-scenario", 0, 0, G_OPTION_ARG_STRING, &flags->against_scenario,
         N_("compare: with a plan of this scenario; \"\" is the base plant"), N_("NAME")},
        {"top", 0, 0, G_OPTION_ARG_STRING, &flags->top,
         N_("compare: list this many differences and lots (default: 10, or all with --json)"), "N"},
        {"name", 0, 0, G_OPTION_ARG_STRING, &flags->name, N_("add, rename: the scenario's name"),
         N_("NAME")},
    };
    GOptionEntry options[G_N_ELEMENTS(fixed) + LW_N_VARIANT_KINDS + 1] = {0};

    memcpy(options, fixed, sizeof fixed);
    for (int kind = 0; kind < LW_N_VARIANT_KINDS; kind++)
        options[G_N_ELEMENTS(fixed) + kind] = (GOptionEntry){lw_variant_get_info(kind)->name,
                                                             0,
                                                             0,
                                                             G_OPTION_ARG_STRING_ARRAY,
                                                             &flags->variants[kind],
                                                             variant_options[kind].help,
                                                             variant_options[kind].form};
    return lw_cli_parse(arguments,
                        &(LwUsage){_("list|add|rename|remove|compare FILE"), options, 2, 2}, error);
}

static gboolean read_variant(const char *text, const LwPlant *plant, LwVariant *variant,
                             GError **error)
{
    const LwVariantInfo *info = lw_variant_get_info(variant->kind);
    g_autofree char *option = g_strconcat("--", info->name, NULL);

    if (info->table != LW_TABLE_SETTINGS)
        text = lw_cli_read_item(option, _(variant_options[variant->kind].form), text, ':', plant,
                                info->table, &variant->item, error);
    if (text == NULL)
        return FALSE;
    if (info->amount_label == NULL)
        return lw_cli_read_days(option, text, plant->settings.days, &variant->first_day,
                                &variant->last_day, error);

    g_autofree char *number = g_strdup(text);

    if (variant->kind == LW_VARIANT_DEMAND && g_str_has_suffix(number, "%"))
        number[strlen(number) - 1] = '\0';
    return lw_cli_read_whole(option, number, -LW_MOST_VARIANT_AMOUNT, LW_MOST_VARIANT_AMOUNT,
                             &variant->amount, error);
}

static GArray *read_variants(const Flags *flags, const LwPlant *plant, GError **error)
{
    g_autoptr(GArray) variants = g_array_new(FALSE, FALSE, sizeof(LwVariant));

    for (LwVariantKind kind = 0; kind < LW_N_VARIANT_KINDS; kind++) {
        for (GStrv text = flags->variants[kind]; text != NULL && *text != NULL; text++) {
            LwVariant variant = {kind};

            if (!read_variant(*text, plant, &variant, error))
                return NULL;
            g_array_append_val(variants, variant);
        }
    }
    return g_steal_pointer(&variants);
}

static void add_scenario_json(JsonBuilder *json, const LwScenario *scenario,
                              const LwProblem *problem)
{
    lw_json_add_text(json, "scenario", scenario->name);
    json_builder_begin_array(json_builder_set_member_name(json, "plans"));
    for (guint i = 0; i < scenario->plans->len; i++) {
        g_autoptr(LwEvaluation) evaluation = lw_evaluate(problem, scenario->plans->pdata[i]);

        json_builder_begin_object(json);
        lw_json_add_text(json, "plan", evaluation->plan->name);
        lw_json_add_number(json, "cost", evaluation->cost);
        json_builder_add_boolean_value(json_builder_set_member_name(json, "valid"),
                                       lw_evaluation_is_valid(evaluation));
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}

static void print_plans(const LwScenario *scenario, const LwProblem *problem)
{
    LwTextTable *table = lw_text_table_new("lrl");

    puts(lw_scenario_get_title(scenario));
    for (guint i = 0; i < scenario->plans->len; i++) {
        g_autoptr(LwEvaluation) evaluation = lw_evaluate(problem, scenario->plans->pdata[i]);
        g_autofree char *cost = lw_format_money(scenario->plant, evaluation->cost, 0);
        g_autofree char *state = lw_describe_gap(evaluation, NULL);
        const char *name = evaluation->plan->name;

        lw_text_table_add(table, (const char *[]){name != NULL ? name : "", cost, state});
    }
    if (scenario->plans->len == 0)
        lw_text_table_add(table, (const char *[]){_("No plan yet"), "", ""});
    lw_text_table_finish(table);
}

static gboolean list_scenarios(const Flags *flags, LwInput *input, GError **error)
{
    for (guint i = 0; i < input->project->scenarios->len; i++) {
        const LwScenario *scenario = lw_project_get_scenario(input->project, (int)i);
        g_autoptr(LwProblem) problem = lw_problem_new(scenario->plant, error);

        if (problem == NULL)
            return FALSE;
        if (!flags->json) {
            print_plans(scenario, problem);
            continue;
        }
        g_autoptr(JsonBuilder) json = json_builder_begin_object(json_builder_new());

        add_scenario_json(json, scenario, problem);
        lw_cli_print_json(json_builder_end_object(json));
    }
    return TRUE;
}

/* Every change ends by showing what the file now holds. */
static gboolean save(const Flags *flags, LwInput *input, GError **error)
{
    return lw_cli_check_project_output(flags->output, error) &&
           lw_lotw_write(input->project, flags->output, error) &&
           list_scenarios(flags, input, error);
}

static int get_index(const LwInput *input)
{
    return lw_project_find_scenario(input->project, input->scenario->name);
}

static gboolean add_scenario(const Flags *flags, LwInput *input, GError **error)
{
    g_autoptr(GArray) variants = read_variants(flags, input->scenario->plant, error);
    gboolean has_plan = flags->plan != NULL || input->scenario->plans->len > 0;

    if (variants == NULL)
        return FALSE;

    int plan = has_plan ? lw_input_find_plan_index(input, flags->plan, error) : LW_NONE;

    return (!has_plan || plan != LW_NONE) &&
           lw_derive_scenario(input->project, get_index(input), plan, flags->name,
                              (const LwVariant *)variants->data, (int)variants->len,
                              error) != NULL &&
           save(flags, input, error);
}

static gboolean rename_scenario(const Flags *flags, LwInput *input, GError **error)
{
    if (flags->scenario == NULL || flags->name == NULL)
        return lw_fail(error, LW_ERROR_INVALID, _("rename needs --scenario and --name"));
    return lw_rename_scenario(input->project, get_index(input), flags->name, error) &&
           save(flags, input, error);
}

static gboolean remove_scenario(const Flags *flags, LwInput *input, GError **error)
{
    if (flags->scenario == NULL)
        return lw_fail(error, LW_ERROR_INVALID, _("remove needs --scenario"));
    return lw_remove_scenario(input->project, get_index(input), error) && save(flags, input, error);
}

static gboolean write_pdf(const LwComparison *comparison, const char *path, GError **error)
{
    if (!lw_file_has_extension(path, ".pdf"))
        return lw_fail(error, LW_ERROR_INVALID, _("A comparison is written as .pdf, not as “%s”"),
                       path);
    return lw_report_write_comparison(comparison, path, error);
}

static gboolean compare_scenarios(const Flags *flags, LwInput *input, GError **error)
{
    int top = flags->json ? G_MAXINT : USUAL_TOP;

    if (!lw_cli_read_whole("--top", flags->top, 0, G_MAXINT, &top, error))
        return FALSE;

    g_autoptr(LwComparison) comparison =
        lw_input_compare(input, flags->plan, flags->against, flags->against_scenario, error);

    if (comparison == NULL ||
        (flags->output != NULL && !write_pdf(comparison, flags->output, error)))
        return FALSE;
    (flags->json ? lw_cli_print_comparison_json : lw_cli_print_comparison)(comparison, top);
    return TRUE;
}

/* An option that an action would pass over in silence is more likely a mistake. */
static gboolean check_flags(const char *action, const Flags *flags, GError **error)
{
    gboolean adds = g_str_equal(action, "add");
    gboolean compares = g_str_equal(action, "compare");
    gboolean lists = g_str_equal(action, "list");
    const char *stray = NULL;

    for (int kind = 0; kind < LW_N_VARIANT_KINDS; kind++)
        if (flags->variants[kind] != NULL && !adds)
            stray = lw_variant_get_info(kind)->name;
    if (flags->name != NULL && !adds && !g_str_equal(action, "rename"))
        stray = "name";
    if (flags->plan != NULL && !adds && !compares)
        stray = "plan";
    if (!compares && (flags->against != NULL || flags->against_scenario != NULL))
        stray = flags->against != NULL ? "against" : "against-scenario";
    if (!compares && flags->top != NULL)
        stray = "top";
    if (lists && (flags->output != NULL || flags->scenario != NULL))
        stray = flags->output != NULL ? "output" : "scenario";
    return stray == NULL ||
           lw_fail(error, LW_ERROR_INVALID, _("“scenario %s” does not take --%s"), action, stray);
}

int lw_command_scenario(GStrv arguments, GError **error)
{
    static const struct {
        const char *name;
        gboolean (*run)(const Flags *flags, LwInput *input, GError **error);
    } actions[] = {
        {"list", list_scenarios},    {"add", add_scenario},          {"rename", rename_scenario},
        {"remove", remove_scenario}, {"compare", compare_scenarios},
    };
    Flags flags = {0};
    g_auto(GStrv) operands = parse_flags(arguments, &flags, error);

    if (operands == NULL)
        return LW_EXIT_BAD_INPUT;
    for (guint i = 0; i < G_N_ELEMENTS(actions); i++) {
        if (!g_str_equal(actions[i].name, operands[0]))
            continue;
        g_autoptr(LwInput) input = check_flags(operands[0], &flags, error)
                                       ? lw_input_open(operands[1], flags.scenario, error)
                                       : NULL;

        return input != NULL && actions[i].run(&flags, input, error) ? LW_EXIT_DONE
                                                                     : LW_EXIT_BAD_INPUT;
    }
    lw_fail(error, LW_ERROR_INVALID, _("“%s” is none of list, add, rename, remove and compare"),
            operands[0]);
    return LW_EXIT_BAD_INPUT;
}
