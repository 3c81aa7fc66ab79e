#include "analysis/checks/checks.h"
#include "cli/cli.h"
#include "cli/plan/summary.h"
#include "model/proof.h"

#include <glib/gi18n.h>
#include <stdio.h>

static void print_json(const LwEvaluation *evaluation)
{
    g_autoptr(JsonBuilder) json = json_builder_new();
    json_builder_begin_object(json);
    lw_json_add_text(json, "plan", evaluation->plan->name);
    lw_json_add_number(json, "cost", evaluation->cost);

    json_builder_begin_object(json_builder_set_member_name(json, "parts"));
    for (LwCostPart part = 0; part < LW_N_COSTS; part++)
        lw_json_add_number(json, lw_cost_part_get_name(part), evaluation->parts[part]);
    json_builder_end_object(json);

    json_builder_begin_array(json_builder_set_member_name(json, "broken"));
    for (int i = 0; i < evaluation->n_breaches; i++)
        json_builder_add_string_value(json, evaluation->breaches[i].message);
    json_builder_end_array(json);

    json_builder_begin_array(json_builder_set_member_name(json, "crew"));
    for (int shift = 0; shift < LW_SHIFTS; shift++)
        json_builder_add_int_value(json, evaluation->crews[shift]);
    json_builder_end_array(json);

    json_builder_add_boolean_value(json_builder_set_member_name(json, "out-of-date"),
                                   lw_plan_is_out_of_date(evaluation->plan, evaluation->problem));
    json_builder_end_object(json);
    lw_cli_print_json(json);
}

static void print_findings(const LwInput *input)
{
    const guint most_shown = 10;
    g_autoptr(GPtrArray) findings = lw_check_plant(input->problem);
    if (findings->len == 0)
        puts(_("No problems were found in the plant's data."));
    else
        puts(_("Worth a look in the plant's data:"));
    for (guint i = 0; i < MIN(findings->len, most_shown); i++)
        printf("  - %s\n", ((LwFinding *)g_ptr_array_index(findings, i))->message);
    if (findings->len > most_shown) {
        guint more = findings->len - most_shown;
        printf(ngettext("  … and %u more\n", "  … and %u more\n", more), more);
    }
    if (input->scenario->plans->len == 0)
        puts(_("There is no plan yet. Make one with “lotwright-cli solve”."));
}

int lw_command_check(GStrv arguments, GError **error)
{
    char *scenario = NULL;
    char *name = NULL;
    gboolean json = FALSE;
    const GOptionEntry options[] = {
        {"scenario", 0, 0, G_OPTION_ARG_STRING, &scenario,
         N_("Use this scenario instead of the base plant"), N_("NAME")},
        {"plan", 0, 0, G_OPTION_ARG_STRING, &name, N_("Check only this plan"), N_("NAME")},
        {"json", 0, 0, G_OPTION_ARG_NONE, &json, N_("Print one JSON object for each plan"), NULL},
        G_OPTION_ENTRY_NULL,
    };
    g_auto(GStrv) files = lw_cli_parse(arguments, &(LwUsage){_("FILE"), options, 1, 1}, error);
    g_autoptr(LwInput) input = files != NULL ? lw_input_open(files[0], scenario, error) : NULL;
    const LwPlan *only =
        input != NULL && name != NULL ? lw_input_find_plan(input, name, error) : NULL;
    if (input == NULL || (name != NULL && only == NULL))
        return LW_EXIT_BAD_INPUT;

    if (!json)
        print_findings(input);
    int status = LW_EXIT_DONE;
    for (guint i = 0; i < input->scenario->plans->len; i++) {
        const LwPlan *plan = lw_scenario_get_plan(input->scenario, i);
        if (only != NULL && plan != only)
            continue;
        g_autoptr(LwEvaluation) evaluation = lw_evaluate(input->problem, plan);
        if (json) {
            print_json(evaluation);
        } else {
            putchar('\n');
            lw_cli_print_summary(evaluation, plan->name);
        }
        if (!lw_evaluation_is_valid(evaluation))
            status = LW_EXIT_BROKEN_RULE;
    }
    return status;
}
