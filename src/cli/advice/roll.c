#include "advice/roll.h"
#include "cli/advice/common.h"
#include "io/lotw.h"
#include "model/error.h"
#include "model/field-text.h"
#include "model/limits.h"

#include <glib/gi18n.h>
#include <stdio.h>

typedef struct {
    char *output;
    char *days;
    char *scenario;
    char *plan;
    GStrv made;
    gboolean json;
} Flags;

static GStrv parse_flags(GStrv arguments, Flags *flags, GError **error)
{
    const GOptionEntry options[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &flags->output, N_("Write the rolled file here"),
         N_("OUT")},
        {"days", 0, 0, G_OPTION_ARG_STRING, &flags->days,
         N_("Move the start by this many days (default: 1)"), "N"},
        {"made", 0, 0, G_OPTION_ARG_STRING_ARRAY, &flags->made,
         N_("The good units really made in those days; may be repeated"), N_("PRODUCT=UNITS")},
        LW_PLAN_OPTIONS(flags),
        G_OPTION_ENTRY_NULL,
    };

    return lw_cli_parse(arguments, &(LwUsage){_("FILE -o OUT"), options, 1, 1}, error);
}

/* A file without a plan rolls only if the user says what was made. */
static gboolean read_roll(const Flags *flags, const LwInput *input, LwRoll *roll, GError **error)
{
    *roll = (LwRoll){lw_project_find_scenario(input->project, input->scenario->name), LW_NONE, 1};
    if (!lw_cli_read_whole("--days", flags->days, 1, LW_MAX_DAYS, &roll->days, error))
        return FALSE;
    if (input->scenario->plans->len == 0 && flags->plan == NULL && flags->made != NULL)
        return TRUE;
    roll->plan = lw_input_find_plan_index(input, flags->plan, error);
    return roll->plan != LW_NONE;
}

static double *read_production(GStrv corrections, const LwPlant *plant,
                               const LwRollAccount *accounts, GError **error)
{
    g_autofree double *made = g_new0(double, plant->n_products + 1);
    g_autofree gboolean *is_given = g_new0(gboolean, plant->n_products + 1);

    for (int p = 0; p < plant->n_products; p++)
        made[p] = accounts[p].planned;
    for (int i = 0; corrections != NULL && corrections[i] != NULL; i++) {
        int product = 0;
        int units = 0;
        const char *value = lw_cli_read_item("--made", _("PRODUCT=UNITS"), corrections[i], '=',
                                             plant, LW_TABLE_PRODUCTS, &product, error);

        if (value == NULL || !lw_cli_read_whole("--made", value, 0, LW_MAX_QUANTITY, &units, error))
            return NULL;
        if (is_given[product]) {
            lw_fail(error, LW_ERROR_INVALID, _("--made names “%s” twice"),
                    plant->products[product].id);
            return NULL;
        }
        is_given[product] = TRUE;
        made[product] = units;
    }
    return g_steal_pointer(&made);
}

static const char *get_plan_name(const LwScenario *scenario, const LwRoll *roll)
{
    return roll->plan != LW_NONE ? lw_scenario_get_plan(scenario, roll->plan)->name : NULL;
}

static void print_json(const LwScenario *rolled, const LwRoll *roll, const LwRollAccount *accounts,
                       const GPtrArray *notes)
{
    const LwPlant *plant = rolled->plant;
    g_autofree char *start =
        lw_field_to_text(lw_table_find_field(LW_TABLE_SETTINGS, "start"), plant, &plant->settings);
    g_autoptr(JsonBuilder) json = json_builder_begin_object(json_builder_new());

    lw_json_add_text(json, "start", start);
    lw_json_add_text(json, "plan", get_plan_name(rolled, roll));
    json_builder_begin_array(json_builder_set_member_name(json, "products"));
    for (int p = 0; p < plant->n_products; p++) {
        json_builder_begin_object(json);
        lw_json_add_text(json, "product", plant->products[p].id);
        lw_json_add_number(json, "planned", accounts[p].planned);
        lw_json_add_number(json, "made", roll->made[p]);
        lw_json_add_number(json, "ordered", accounts[p].ordered);
        lw_json_add_number(json, "stock", plant->products[p].stock);
        lw_json_add_number(json, "backlog", plant->products[p].backlog);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
    lw_json_add_texts(json, "notes", notes);
    lw_cli_print_json(json_builder_end_object(json));
}

static void print_text(const LwScenario *rolled, const LwRoll *roll, const GPtrArray *notes)
{
    g_autofree char *opening = lw_describe_opening(rolled->plant);
    const char *plan = get_plan_name(rolled, roll);

    puts(opening);
    for (guint i = 0; i < notes->len; i++)
        printf("  %s\n", (const char *)g_ptr_array_index(notes, i));
    if (plan != NULL) {
        g_autofree char *quoted = g_shell_quote(plan);

        printf(_("To plan on from what remains, solve with --from %s.\n"), quoted);
    }
}

int lw_command_roll(GStrv arguments, GError **error)
{
    Flags flags = {0};
    g_auto(GStrv) files = parse_flags(arguments, &flags, error);

    if (files == NULL || !lw_cli_check_project_output(flags.output, error))
        return LW_EXIT_BAD_INPUT;

    g_autoptr(LwInput) input = lw_input_open(files[0], flags.scenario, error);
    LwRoll roll;

    if (input == NULL || !read_roll(&flags, input, &roll, error))
        return LW_EXIT_BAD_INPUT;

    g_autofree LwRollAccount *accounts = lw_roll_dup_accounts(input->project, &roll);
    g_autofree double *made = read_production(flags.made, input->scenario->plant, accounts, error);
    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);

    roll.made = made;
    g_autoptr(LwProject) rolled =
        made != NULL ? lw_roll(input->project, &roll, notes, error) : NULL;

    if (rolled == NULL || !lw_lotw_write(rolled, flags.output, error))
        return LW_EXIT_BAD_INPUT;
    if (flags.json)
        print_json(lw_project_get_scenario(rolled, roll.scenario), &roll, accounts, notes);
    else
        print_text(lw_project_get_scenario(rolled, roll.scenario), &roll, notes);
    return LW_EXIT_DONE;
}
