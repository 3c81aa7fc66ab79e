#include "io/sheets/export.h"
#include "cli/shared/options.h"
#include "io/file.h"
#include "model/error.h"

#include <glib/gi18n.h>

/* Such a name would become a folder, which nobody means. */
static gboolean check_output(const char *path, GError **error)
{
    if (path == NULL || *path == '\0' || lw_file_has_extension(path, ".xlsx"))
        return lw_cli_check_output(path, error);
    if ((lw_cli_names_other_format(path) || lw_file_has_extension(path, ".lotw")) &&
        !g_file_test(path, G_FILE_TEST_IS_DIR))
        return lw_fail(error, LW_ERROR_INVALID,
                       _("Export writes an .xlsx workbook, or a folder of CSV files. “%s” "
                         "names neither."),
                       path);
    return TRUE;
}

int lw_command_export(GStrv arguments, GError **error)
{
    char *output = NULL;
    char *scenario = NULL;
    gboolean template = FALSE;
    const GOptionEntry options[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output,
         _("The .xlsx workbook to write, or a folder for CSV files"), _("OUT")},
        {"scenario", 0, 0, G_OPTION_ARG_STRING, &scenario, _("Export this scenario's plant"),
         _("NAME")},
        {"template", 0, 0, G_OPTION_ARG_NONE, &template,
         _("Write empty sheets that explain their columns, in place of FILE"), NULL},
        {NULL},
    };
    LwUsage usage = {_("FILE -o OUT.xlsx|FOLDER"), options, 0, 1};
    g_auto(GStrv) operands = lw_cli_parse(arguments, &usage, error);
    if (operands == NULL || !check_output(output, error))
        return LW_EXIT_BAD_INPUT;
    if (template == (operands[0] != NULL)) {
        lw_fail(error, LW_ERROR_INVALID, _("Give either a file to export or --template."));
        return LW_EXIT_BAD_INPUT;
    }

    g_autoptr(LwInput) input = template ? NULL : lw_input_open(operands[0], scenario, error);
    if (!template && input == NULL)
        return LW_EXIT_BAD_INPUT;
    g_autoptr(LwWorkbook) workbook =
        template ? lw_template_new() : lw_plant_to_workbook(input->scenario->plant);
    return lw_export_write(workbook, output, error) ? LW_EXIT_DONE : LW_EXIT_BAD_INPUT;
}
