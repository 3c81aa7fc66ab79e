/* lotwright-cli model */
#include "cli/thesis/sizes.h"
#include "io/file.h"
#include "model/error.h"
#include "model/format.h"
#include "solver/formulations/export.h"
#include "solver/formulations/size.h"

#include <glib/gi18n.h>

static gboolean read_method(const char *name, LwMethod *method, GError **error)
{
    if (name != NULL && lw_method_from_name(name, method, NULL) &&
        lw_method_is_formulation(*method))
        return TRUE;
    return lw_fail(
        error, LW_ERROR_INVALID,
        _("--method must name a single model: clsd-a, clsd-a-ms, clsd-b, clsi-a or clsi-b."));
}

static gboolean check_output(const char *path, GError **error)
{
    if (path == NULL)
        return TRUE;
    if (!lw_file_has_extension(path, ".lp") && !lw_file_has_extension(path, ".mps"))
        return lw_fail(error, LW_ERROR_INVALID, _("“%s” must end in .lp or .mps."), path);
    return lw_cli_check_output(path, error);
}

static void print_count(const char *label, gint64 count)
{
    g_autofree char *number = lw_format_number((double)count, 0);
    g_print("%s: %s\n", label, number);
}

static void print_size(const LwModel *model, gboolean json)
{
    const char *approximation = lw_model_get_approximation(model);
    int periods = lw_model_get_micro_periods(model);
    LwModelSize size = {0};
    lw_model_size_add(&size, lw_model_get_mip(model));

    if (json) {
        g_autoptr(JsonBuilder) builder = json_builder_new();
        json_builder_begin_object(builder);
        lw_json_add_model_size(builder, &size);
        lw_json_add_model_kind(builder, periods, approximation == NULL);
        json_builder_end_object(builder);
        lw_cli_print_json(builder);
        return;
    }
    print_count(_("Constraints"), size.rows);
    print_count(_("Binaries"), size.binaries);
    print_count(_("Integers"), size.integers);
    print_count(_("Continuous variables"), size.continuous);
    if (periods > 0)
        print_count(_("Micro-periods"), periods);
    g_print("%s\n",
            approximation != NULL ? approximation : _("The model’s optimum is the plant’s."));
}

int lw_command_model(GStrv arguments, GError **error)
{
    char *output = NULL;
    char *method = NULL;
    char *periods = NULL;
    char *scenario = NULL;
    gboolean json = FALSE;
    LwModelOptions chosen = {.for_export = TRUE};
    const GOptionEntry options[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output,
         N_("The .lp or .mps file to write; without it, only the size is printed"), N_("OUT")},
        {"method", 0, 0, G_OPTION_ARG_STRING, &method,
         N_("clsd-a, clsd-a-ms, clsd-b, clsi-a or clsi-b"), N_("METHOD")},
        {"micro-periods", 0, 0, G_OPTION_ARG_STRING, &periods,
         N_("The most molds on a machine in a day, for clsd-b and clsi-a"), "N"},
        {"as-printed", 0, 0, G_OPTION_ARG_NONE, &chosen.as_printed,
         N_("Leave out all help that the thesis does not have"), NULL},
        {"scenario", 0, 0, G_OPTION_ARG_STRING, &scenario, N_("Use this scenario"), N_("NAME")},
        {"json", 0, 0, G_OPTION_ARG_NONE, &json, N_("Print JSON"), NULL},
        {NULL},
    };
    g_auto(GStrv) operands =
        lw_cli_parse(arguments, &(LwUsage){_("FILE --method METHOD -o OUT"), options, 1, 1}, error);
    if (operands == NULL || !read_method(method, &chosen.method, error) ||
        !lw_cli_read_whole("--micro-periods", periods, 1, LW_MAX_MICRO_PERIODS,
                           &chosen.micro_periods, error) ||
        !check_output(output, error))
        return LW_EXIT_BAD_INPUT;

    g_autoptr(LwInput) input = lw_input_open(operands[0], scenario, error);
    g_autoptr(LwModel) model = input != NULL ? lw_model_new(input->problem, &chosen, error) : NULL;
    if (model == NULL)
        return LW_EXIT_BAD_INPUT;

    if (output != NULL) {
        g_autoptr(GBytes) text = lw_file_has_extension(output, ".mps") ? lw_model_dup_mps(model)
                                                                       : lw_model_dup_lp(model);
        if (!lw_file_write(output, text, error))
            return LW_EXIT_BAD_INPUT;
    }
    print_size(model, json);
    return LW_EXIT_DONE;
}
