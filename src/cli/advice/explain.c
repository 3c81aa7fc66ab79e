#include "advice/remedies.h"
#include "cli/advice/common.h"
#include "model/format.h"
#include "solver/options.h"

#include <glib/gi18n.h>
#include <stdio.h>

#define USUAL_TOP 10

typedef struct {
    char *scenario;
    char *plan;
    char *top;
    char *effort;
    char *threads;
    char *seed;
    gboolean causes_only;
    gboolean json;
} Flags;

static GStrv parse_flags(GStrv arguments, Flags *flags, GError **error)
{
    const GOptionEntry options[] = {
        {"causes-only", 0, 0, G_OPTION_ARG_NONE, &flags->causes_only,
         N_("Do not try what would help, which takes some time"), NULL},
        {"top", 0, 0, G_OPTION_ARG_STRING, &flags->top,
         N_("List this many orders (default: 10, or all with --json)"), "N"},
        {"effort", 0, 0, G_OPTION_ARG_STRING, &flags->effort,
         N_("Try each change this many times as long (default: 1)"), "N"},
        {"threads", 0, 0, G_OPTION_ARG_STRING, &flags->threads,
         N_("Use this many threads (default: all cores)"), "N"},
        {"seed", 0, 0, G_OPTION_ARG_STRING, &flags->seed, N_("Seed the search (default: 0)"), "N"},
        LW_PLAN_OPTIONS(flags),
        G_OPTION_ENTRY_NULL,
    };

    return lw_cli_parse(arguments, &(LwUsage){_("FILE"), options, 1, 1}, error);
}

static void add_late_orders(JsonBuilder *json, const LwExplanation *explanation, int top)
{
    const LwEvaluation *evaluation = explanation->evaluation;

    json_builder_begin_array(json_builder_set_member_name(json, "late"));
    for (int i = 0; i < top; i++) {
        const LwExplainedOrder *late = &g_array_index(explanation->orders, LwExplainedOrder, i);
        g_autofree char *why = lw_describe_diagnosis(evaluation, late);

        json_builder_begin_object(json);
        lw_json_add_order(json, evaluation->problem->plant, &late->order);
        lw_json_add_whole(json, "days-late", late->order.days_late);
        lw_json_add_number(json, "cost", late->order.cost);
        lw_json_add_text(json, "cause", lw_cause_get_name(late->diagnosis.cause));
        lw_json_add_text(json, "why", why);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}

static void add_remedies(JsonBuilder *json, const LwRemedies *found)
{
    lw_json_add_number(json, "unchanged-cost", found->unchanged->cost);
    lw_json_add_number(json, "luck", found->luck);
    json_builder_begin_array(json_builder_set_member_name(json, "remedies"));
    for (guint i = 0; i < found->remedies->len; i++) {
        const LwRemedy *remedy = &g_array_index(found->remedies, LwRemedy, i);
        const LwItem *item =
            lw_variant_get_item(&remedy->variant, found->unchanged->problem->plant);

        json_builder_begin_object(json);
        lw_json_add_text(json, "change", lw_variant_get_info(remedy->variant.kind)->name);
        lw_json_add_text(json, "id", item != NULL ? item->id : NULL);
        lw_json_add_whole(json, "amount", remedy->variant.amount);
        lw_json_add_number(json, "cost", remedy->evaluation->cost);
        lw_json_add_number(json, "saving", remedy->saving);
        json_builder_add_boolean_value(json_builder_set_member_name(json, "clear"),
                                       remedy->is_clear);
        lw_json_add_whole(json, "late-orders", remedy->late_orders);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}

static void print_json(const LwExplanation *explanation, const LwRemedies *found, int top)
{
    g_autoptr(JsonBuilder) json = json_builder_begin_object(json_builder_new());

    lw_json_add_text(json, "plan", explanation->evaluation->plan->name);
    lw_json_add_number(json, "cost", explanation->evaluation->cost);
    lw_json_add_text(json, "caveat", explanation->caveat);
    add_late_orders(json, explanation, top);
    if (found != NULL)
        add_remedies(json, found);
    lw_cli_print_json(json_builder_end_object(json));
}

static void print_totals(const LwExplanation *explanation)
{
    LwTextTable *table = lw_text_table_new("lrrr");

    putchar('\n');
    lw_text_table_add(
        table, (const char *[]){_("Cause"), _("Late orders"), _("Late units"), _("Lateness cost")});
    for (int i = 0; i < explanation->n_totals; i++) {
        const LwCauseTotal *total = &explanation->totals[i];
        g_autofree char *orders = lw_format_number(total->orders, 0);
        g_autofree char *units = lw_format_number(total->late_units, 0);
        g_autofree char *cost = lw_format_number(total->cost, 0);

        lw_text_table_add(table,
                          (const char *[]){lw_cause_get_label(total->cause), orders, units, cost});
    }
    lw_text_table_finish(table);
}

static void print_causes(const LwExplanation *explanation, int top)
{
    printf("%s\n%s\n", explanation->headline, explanation->caveat);
    if (explanation->orders->len > 0)
        print_totals(explanation);
    for (int i = 0; i < top; i++) {
        const LwExplainedOrder *late = &g_array_index(explanation->orders, LwExplainedOrder, i);
        g_autofree char *order = lw_describe_late_order(explanation->evaluation, &late->order);
        g_autofree char *why = lw_describe_diagnosis(explanation->evaluation, late);
        g_auto(GStrv) lines = g_strsplit(why, "\n", 0);

        printf("\n%s\n", order);
        for (int line = 0; lines[line] != NULL; line++)
            printf("  %s\n", lines[line]);
    }
    lw_cli_print_rest(top, (int)explanation->orders->len);
    fflush(stdout);
}

static void print_remedies(const LwRemedies *found)
{
    printf("\n%s\n", found->headline);
    if (found->remedies->len == 0)
        return;

    LwTextTable *table = lw_text_table_new("lrr");
    g_autofree char *late_as_is = lw_format_number(found->late_orders, 0);

    lw_text_table_add(table, (const char *[]){_("Change"), _("Saving"), _("Late orders")});
    for (guint i = 0; i < found->remedies->len; i++) {
        const LwRemedy *remedy = &g_array_index(found->remedies, LwRemedy, i);
        g_autofree char *saving = lw_format_number(remedy->saving, 0);
        g_autofree char *late = lw_format_number(remedy->late_orders, 0);

        lw_text_table_add(table,
                          (const char *[]){remedy->label,
                                           remedy->is_clear ? saving : _("No clear saving"), late});
    }
    lw_text_table_add(table, (const char *[]){_("No change"), "", late_as_is});
    lw_text_table_finish(table);
    puts(found->fairness);
}

int lw_command_explain(GStrv arguments, GError **error)
{
    Flags flags = {0};
    g_auto(GStrv) files = parse_flags(arguments, &flags, error);
    LwRemedyOptions options = {.effort = 1, .threads = lw_solve_options_default().threads};
    int top = flags.json ? G_MAXINT : USUAL_TOP;

    if (files == NULL || !lw_cli_read_whole("--top", flags.top, 0, G_MAXINT, &top, error) ||
        !lw_cli_read_whole("--effort", flags.effort, 1, LW_MOST_EFFORT, &options.effort, error) ||
        !lw_cli_read_whole("--threads", flags.threads, 1, LW_MOST_THREADS, &options.threads,
                           error) ||
        !lw_cli_read_seed(flags.seed, &options.seed, error))
        return LW_EXIT_BAD_INPUT;

    g_autoptr(LwEvaluation) evaluation =
        lw_cli_evaluate(files[0], flags.scenario, flags.plan, error);

    if (evaluation == NULL)
        return LW_EXIT_BAD_INPUT;

    g_autoptr(LwExplanation) explanation = lw_explain(evaluation, NULL, NULL);
    g_autoptr(LwRemedies) found = NULL;

    top = MIN(top, (int)explanation->orders->len);
    if (!flags.json)
        print_causes(explanation, top);
    /* Locks that conflict leave no remedies to try, but the causes stand. */
    if (!flags.causes_only)
        found = lw_find_remedies(explanation, &options, NULL, error);
    if (flags.json)
        print_json(explanation, found, top);
    else if (found != NULL)
        print_remedies(found);
    return lw_evaluation_is_valid(evaluation) ? LW_EXIT_DONE : LW_EXIT_BROKEN_RULE;
}
