#include "advice/stress.h"
#include "analysis/summary.h"
#include "cli/advice/common.h"
#include "model/format.h"

#include <glib/gi18n.h>
#include <stdio.h>

#define USUAL_TOP 10

typedef struct {
    char *scenario;
    char *plan;
    char *runs;
    char *seed;
    char *setup_variation;
    char *cycle_variation;
    char *hours_between_breakdowns;
    char *repair_hours;
    char *absence;
    char *top;
    gboolean json;
} Flags;

static GStrv parse_flags(GStrv arguments, Flags *flags, GError **error)
{
    const GOptionEntry options[] = {
        {"runs", 0, 0, G_OPTION_ARG_STRING, &flags->runs,
         N_("Replay the plan this often (default: 2000)"), "N"},
        {"seed", 0, 0, G_OPTION_ARG_STRING, &flags->seed, N_("Seed the disturbances (default: 0)"),
         "N"},
        {"setup-variation", 0, 0, G_OPTION_ARG_STRING, &flags->setup_variation,
         N_("How much setup times vary (default: 0.25)"), N_("FRACTION")},
        {"cycle-variation", 0, 0, G_OPTION_ARG_STRING, &flags->cycle_variation,
         N_("How much cycle times vary from lot to lot (default: 0.05)"), N_("FRACTION")},
        {"hours-between-breakdowns", 0, 0, G_OPTION_ARG_STRING, &flags->hours_between_breakdowns,
         N_("Of one machine, on average; 0 for none (default: 200)"), N_("HOURS")},
        {"repair-hours", 0, 0, G_OPTION_ARG_STRING, &flags->repair_hours,
         N_("The average time that a repair takes (default: 3)"), N_("HOURS")},
        {"absence", 0, 0, G_OPTION_ARG_STRING, &flags->absence,
         N_("The chance that an operator misses a day (default: 0.03)"), N_("FRACTION")},
        {"top", 0, 0, G_OPTION_ARG_STRING, &flags->top,
         N_("List this many orders (default: 10, or all with --json)"), "N"},
        LW_PLAN_OPTIONS(flags),
        G_OPTION_ENTRY_NULL,
    };

    return lw_cli_parse(arguments, &(LwUsage){_("FILE"), options, 1, 1}, error);
}

static gboolean read_options(const Flags *flags, LwStressOptions *options, GError **error)
{
    LwDisturbances *rates = &options->disturbances;

    return lw_cli_read_whole("--runs", flags->runs, 1, LW_MOST_RUNS, &options->runs, error) &&
           lw_cli_read_seed(flags->seed, &options->seed, error) &&
           lw_cli_read_number("--setup-variation", flags->setup_variation, 0, LW_MOST_VARIATION,
                              &rates->setup_variation, error) &&
           lw_cli_read_number("--cycle-variation", flags->cycle_variation, 0, LW_MOST_VARIATION,
                              &rates->cycle_variation, error) &&
           lw_cli_read_number("--hours-between-breakdowns", flags->hours_between_breakdowns, 0,
                              LW_MOST_STRESS_HOURS, &rates->hours_between_breakdowns, error) &&
           lw_cli_read_number("--repair-hours", flags->repair_hours, 0, LW_MOST_STRESS_HOURS,
                              &rates->repair_hours, error) &&
           lw_cli_read_number("--absence", flags->absence, 0, 1, &rates->absence, error);
}

static void add_spread(JsonBuilder *json, const char *name, const LwSpread *spread)
{
    json_builder_begin_object(json_builder_set_member_name(json, name));
    lw_json_add_number(json, "planned", spread->planned);
    lw_json_add_number(json, "mean", spread->mean);
    lw_json_add_number(json, "p10", spread->low);
    lw_json_add_number(json, "median", spread->median);
    lw_json_add_number(json, "p90", spread->high);
    json_builder_end_object(json);
}

static void print_json(const LwStress *stress, int top)
{
    const LwPlant *plant = stress->evaluation->problem->plant;
    g_autoptr(JsonBuilder) json = json_builder_begin_object(json_builder_new());

    lw_json_add_text(json, "plan", stress->evaluation->plan->name);
    lw_json_add_whole(json, "runs", stress->options.runs);
    lw_json_add_whole(json, "seed", stress->options.seed);
    add_spread(json, "cost", &stress->cost);
    add_spread(json, "on-time", &stress->on_time);
    add_spread(json, "late-orders", &stress->late_orders);
    lw_json_add_number(json, "breakdown-hours", stress->breakdown_hours);
    lw_json_add_number(json, "absence-hours", stress->absence_hours);
    json_builder_begin_array(json_builder_set_member_name(json, "risks"));
    for (int i = 0; i < top; i++) {
        const LwRisk *risk = &g_array_index(stress->risks, LwRisk, i);

        json_builder_begin_object(json);
        lw_json_add_order(json, plant, &risk->order);
        lw_json_add_number(json, "chance", risk->chance);
        json_builder_end_object(json);
    }
    lw_cli_print_json(json_builder_end_object(json_builder_end_array(json)));
}

static char *format_whole(double value)
{
    return lw_format_number(value, 0);
}

static void add_spread_row(LwTextTable *table, const char *label, const LwSpread *spread,
                           gboolean more_is_better, char *(*format)(double))
{
    g_autofree char *planned = format(spread->planned);
    g_autofree char *good = format(more_is_better ? spread->high : spread->low);
    g_autofree char *typical = format(spread->median);
    g_autofree char *poor = format(more_is_better ? spread->low : spread->high);

    lw_text_table_add(table, (const char *[]){label, planned, good, typical, poor});
}

static void print_risks(const LwStress *stress, int top)
{
    const LwPlant *plant = stress->evaluation->problem->plant;
    LwTextTable *table = lw_text_table_new("llrrr");

    printf("\n%s\n", _("Orders most at risk"));
    lw_text_table_add(table, (const char *[]){_("Product"), _("Due"), _("Quantity"),
                                              _("Chance of being late"), _("Units short if late")});
    for (int i = 0; i < top; i++) {
        const LwRisk *risk = &g_array_index(stress->risks, LwRisk, i);
        g_autofree char *due = lw_late_order_format_due(&risk->order, plant);
        g_autofree char *quantity = lw_format_number(risk->order.quantity, 0);
        g_autofree char *chance = lw_format_share(risk->chance);
        g_autofree char *missing = lw_format_number(risk->order.late_units, 0);

        lw_text_table_add(table, (const char *[]){lw_label(&plant->products[risk->order.product]),
                                                  due, quantity, chance, missing});
    }
    lw_text_table_finish(table);
    lw_cli_print_rest(top, (int)stress->risks->len);
}

static void print_text(const LwStress *stress, int top)
{
    LwTextTable *table = lw_text_table_new("lrrrr");

    printf("%s\n\n", stress->headline);
    lw_text_table_add(table, (const char *[]){"", _("As planned"), _("Good run"), _("Typical run"),
                                              _("Poor run")});
    add_spread_row(table, _("Total cost"), &stress->cost, FALSE, format_whole);
    add_spread_row(table, _("Units on time"), &stress->on_time, TRUE, lw_format_share);
    add_spread_row(table, _("Late orders"), &stress->late_orders, FALSE, format_whole);
    lw_text_table_finish(table);
    if (top > 0)
        print_risks(stress, top);
    printf("\n%s\n", stress->assumptions);
}

int lw_command_stress(GStrv arguments, GError **error)
{
    Flags flags = {0};
    g_auto(GStrv) files = parse_flags(arguments, &flags, error);
    LwStressOptions options = lw_stress_options_default();
    int top = flags.json ? G_MAXINT : USUAL_TOP;

    if (files == NULL || !read_options(&flags, &options, error) ||
        !lw_cli_read_whole("--top", flags.top, 0, G_MAXINT, &top, error))
        return LW_EXIT_BAD_INPUT;

    g_autoptr(LwEvaluation) evaluation =
        lw_cli_evaluate(files[0], flags.scenario, flags.plan, error);

    if (evaluation == NULL)
        return LW_EXIT_BAD_INPUT;

    g_autoptr(LwStress) stress = lw_stress(evaluation, &options, NULL, error);

    if (stress == NULL)
        return lw_evaluation_is_valid(evaluation) ? LW_EXIT_BAD_INPUT : LW_EXIT_BROKEN_RULE;
    (flags.json ? print_json : print_text)(stress, MIN(top, (int)stress->risks->len));
    return LW_EXIT_DONE;
}
