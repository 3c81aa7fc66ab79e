/* lotwright-cli generate */
#include "model/generate/generate.h"

#include "cli/shared/options.h"
#include "io/lotw.h"
#include "model/error.h"
#include "model/field-text.h"
#include "model/limits.h"

#include <glib/gi18n.h>

typedef struct {
    char *output;
    char *profile;
    char *machines;
    char *molds;
    char *days;
    char *utilisation;
    char *order_frequency;
    char *seed;
    char *start;
} Arguments;

static gboolean read_profile(const Arguments *given, LwRecipe *recipe, GError **error)
{
    if (given->profile == NULL || g_str_equal(given->profile, "identical")) {
        *recipe = lw_recipe_default(LW_PROFILE_IDENTICAL);
        return TRUE;
    }
    if (!g_str_equal(given->profile, "industrial"))
        return lw_fail(error, LW_ERROR_INVALID,
                       _("There is no profile “%s”. Choose identical or industrial."),
                       given->profile);
    if (given->machines != NULL || given->molds != NULL || given->order_frequency != NULL)
        return lw_fail(error, LW_ERROR_INVALID,
                       _("The industrial profile has its own machines, molds and order frequency. "
                         "Leave those options out."));
    *recipe = lw_recipe_default(LW_PROFILE_INDUSTRIAL);
    return TRUE;
}

static gboolean read_start(const char *text, int *start, GError **error)
{
    if (text == NULL)
        return TRUE;

    LwSettings settings = {0};
    if (!lw_field_from_text(lw_table_find_field(LW_TABLE_SETTINGS, "start"), &settings, text,
                            error)) {
        g_prefix_error(error, "--start: ");
        return FALSE;
    }
    *start = settings.start;
    return TRUE;
}

static gboolean read_recipe(const Arguments *given, LwRecipe *recipe, GError **error)
{
    return read_profile(given, recipe, error) &&
           lw_cli_read_whole("--machines", given->machines, 1, LW_MAX_MACHINES, &recipe->machines,
                             error) &&
           lw_cli_read_whole("--molds", given->molds, 1, LW_RECIPE_MAX_MOLDS, &recipe->molds,
                             error) &&
           lw_cli_read_whole("--days", given->days, 1, LW_MAX_DAYS, &recipe->days, error) &&
           lw_cli_read_number("--utilisation", given->utilisation, LW_RECIPE_MIN_UTILISATION,
                              LW_RECIPE_MAX_UTILISATION, &recipe->utilisation, error) &&
           lw_cli_read_number("--order-frequency", given->order_frequency, 1, LW_MAX_DAYS,
                              &recipe->order_frequency_days, error) &&
           lw_cli_read_seed(given->seed, &recipe->seed, error) &&
           read_start(given->start, &recipe->start, error);
}

int lw_command_generate(GStrv arguments, GError **error)
{
    Arguments given = {0};
    const GOptionEntry options[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &given.output, N_("The file to write"),
         N_("OUT")},
        {"profile", 0, 0, G_OPTION_ARG_STRING, &given.profile,
         N_("identical (the default) or industrial"), N_("NAME")},
        {"machines", 0, 0, G_OPTION_ARG_STRING, &given.machines, N_("How many machines (5)"), "N"},
        {"molds", 0, 0, G_OPTION_ARG_STRING, &given.molds, N_("How many molds (10)"), "N"},
        {"days", 0, 0, G_OPTION_ARG_STRING, &given.days, N_("How many days (7)"), "N"},
        {"utilisation", 0, 0, G_OPTION_ARG_STRING, &given.utilisation,
         N_("The share of three-shift capacity that orders need (0.75; industrial 0.85)"),
         N_("FRACTION")},
        {"order-frequency", 0, 0, G_OPTION_ARG_STRING, &given.order_frequency,
         N_("The mean days between two orders of a product (3)"), N_("DAYS")},
        {"start", 0, 0, G_OPTION_ARG_STRING, &given.start, N_("The first day (2027-01-04)"),
         N_("DATE")},
        {"seed", 0, 0, G_OPTION_ARG_STRING, &given.seed, N_("Another seed gives another plant (1)"),
         "N"},
        {NULL},
    };
    g_auto(GStrv) operands = lw_cli_parse(arguments, &(LwUsage){_("-o OUT"), options, 0, 0}, error);
    LwRecipe recipe = {0};
    if (operands == NULL || !read_recipe(&given, &recipe, error) ||
        !lw_cli_check_project_output(given.output, error))
        return LW_EXIT_BAD_INPUT;

    g_autoptr(LwProject) project = lw_project_new(lw_generate_plant(&recipe));
    return lw_lotw_write(project, given.output, error) ? LW_EXIT_DONE : LW_EXIT_BAD_INPUT;
}
