#include "cli/shared/options.h"
#include "cli/transfer/import-report.h"
#include "io/lotw.h"
#include "model/error.h"

#include <glib/gi18n.h>
#include <sys/stat.h>

typedef struct {
    char *output;
    char *into;
    char *scenario;
    char *table;
    char *sheet;
    char *header_row;
    char *encoding;
    char *decimal;
    char *date_order;
    GStrv columns;
    gboolean json;
} Options;

static GStrv parse_options(GStrv arguments, Options *options, LwImport *import, GError **error)
{
    const GOptionEntry entries[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &options->output, _("The .lotw file to write"),
         _("OUT")},
        {"into", 0, 0, G_OPTION_ARG_FILENAME, &options->into,
         _("Import into this plant, not into an empty one"), _("FILE")},
        {"scenario", 0, 0, G_OPTION_ARG_STRING, &options->scenario,
         _("Import into this scenario of FILE"), _("NAME")},
        {"table", 0, 0, G_OPTION_ARG_STRING, &options->table,
         _("The table to import, such as orders or products"), _("TABLE")},
        {"sheet", 0, 0, G_OPTION_ARG_STRING, &options->sheet,
         _("Read only this sheet of a workbook"), _("NAME")},
        {"column", 0, 0, G_OPTION_ARG_STRING_ARRAY, &options->columns,
         _("Read a field from the column with this header; may be repeated"), _("FIELD=HEADER")},
        {"header-row", 0, 0, G_OPTION_ARG_STRING, &options->header_row,
         _("The row of the headers; with 0, --column takes column letters"), "N"},
        {"decimal", 0, 0, G_OPTION_ARG_STRING, &options->decimal, _("The decimal mark of numbers"),
         "point|comma"},
        {"date-order", 0, 0, G_OPTION_ARG_STRING, &options->date_order,
         _("The order of day, month and year in dates"), "dmy|mdy|ymd"},
        {"encoding", 0, 0, G_OPTION_ARG_STRING, &options->encoding,
         _("The encoding of text that is not Unicode, such as windows-1254"), _("NAME")},
        {"skip-unknown", 0, 0, G_OPTION_ARG_NONE, &import->skip_unknown,
         _("Leave out rows about things that the plant lacks"), NULL},
        {"drop-missing", 0, 0, G_OPTION_ARG_NONE, &import->drop_missing,
         _("Remove the types, molds, products and machines that their sheet does not list"), NULL},
        {"json", 0, 0, G_OPTION_ARG_NONE, &options->json, _("Print what changed as JSON"), NULL},
        {NULL},
    };
    LwUsage usage = {_("SOURCE... [--into FILE] -o OUT"), entries, 1, G_MAXINT};
    return lw_cli_parse(arguments, &usage, error);
}

static gboolean read_word(const char *option, const char *text, const char *const *words,
                          int *value, GError **error)
{
    for (int i = 0; text != NULL && words[i] != NULL; i++)
        if (g_ascii_strcasecmp(text, words[i]) == 0)
            *value = i;
    g_autofree char *list = g_strjoinv(", ", (GStrv)words);
    return text == NULL || *value != LW_NONE ||
           lw_fail(error, LW_ERROR_INVALID, _("%s: “%s” is not one of: %s"), option, text, list);
}

static gboolean read_table(const char *option, const char *text, int *table, GError **error)
{
    const char *names[LW_N_TABLES + 1] = {NULL};
    for (int i = 0; i < LW_N_TABLES; i++)
        names[i] = lw_table_get(i)->name;
    *table = text != NULL ? lw_import_find_table(text) : LW_NONE;
    return read_word(option, text, names, table, error);
}

static gboolean check_field(const LwColumnChoice *choice, GError **error)
{
    for (int table = 0; table < LW_N_TABLES; table++)
        if ((choice->table == LW_NONE || choice->table == table) &&
            lw_import_find_field(table, choice->field) != LW_NONE)
            return TRUE;
    LwTableId table = choice->table != LW_NONE ? choice->table : LW_TABLE_ORDERS;
    g_autoptr(GString) names = g_string_new(NULL);
    for (int i = 0; i < lw_import_count_fields(table); i++)
        g_string_append_printf(names, "%s%s", i > 0 ? ", " : "",
                               lw_field_get_header(lw_import_get_field(table, i)));
    return lw_fail(error, LW_ERROR_INVALID,
                   _("--column: there is no field “%s”. The fields of %s are: %s"), choice->field,
                   lw_table_get(table)->name, names->str);
}

/* Cuts "[TABLE.]FIELD=HEADER" apart in place. */
static gboolean add_choice(LwImport *import, char *text, GError **error)
{
    char *equals = strchr(text, '=');
    if (equals == NULL)
        return lw_fail(error, LW_ERROR_INVALID, _("--column: “%s” is not like FIELD=HEADER"), text);
    *equals = '\0';
    LwColumnChoice choice = {import->table, text, equals + 1};
    char *dot = strchr(text, '.');
    if (dot != NULL) {
        *dot = '\0';
        choice.field = dot + 1;
        if (!read_table("--column", text, &choice.table, error))
            return FALSE;
    }
    g_array_append_val(import->choices, choice);
    return check_field(&choice, error);
}

/* An ERP may give its lists any name, such as orders.txt. */
static gboolean check_source(const char *source, const char *output, GError **error)
{
    struct stat read, written;
    if (stat(source, &read) != 0 || stat(output, &written) != 0 || !S_ISREG(read.st_mode) ||
        read.st_dev != written.st_dev || read.st_ino != written.st_ino)
        return TRUE;
    return lw_fail(error, LW_ERROR_INVALID,
                   _("Import writes a .lotw file, but “%s” is the name of a spreadsheet."), output);
}

static gboolean prepare(LwImport *import, Options *options, GStrv sources, GError **error)
{
    import->sheet = options->sheet;
    import->encoding = options->encoding;
    if (!lw_cli_check_project_output(options->output, error) ||
        !read_table("--table", options->table, &import->table, error) ||
        !read_word("--decimal", options->decimal, lw_decimal_names, &import->decimal_mark, error) ||
        !read_word("--date-order", options->date_order, lw_date_order_names, &import->date_order,
                   error) ||
        !lw_cli_read_whole("--header-row", options->header_row, 0, LW_MAX_SHEET_ROWS,
                           &import->header_row, error))
        return FALSE;
    if (options->scenario != NULL && options->into == NULL)
        return lw_fail(error, LW_ERROR_INVALID, _("--scenario needs --into FILE."));
    for (char **column = options->columns; column != NULL && *column != NULL; column++)
        if (!add_choice(import, *column, error))
            return FALSE;
    for (char **source = sources; *source != NULL; source++)
        if (!check_source(*source, options->output, error) ||
            !lw_import_add_path(import, *source, error))
            return FALSE;
    return lw_import_check_choices(import, error);
}

static gboolean run(const LwImport *import, const Options *options, GError **error)
{
    g_autoptr(LwInput) input = NULL;
    if (options->into != NULL) {
        input = lw_input_open(options->into, options->scenario, error);
        if (input == NULL)
            return FALSE;
    }
    g_autoptr(LwImportResult) result =
        lw_import_run(import, input != NULL ? input->scenario : NULL);
    if (result->project == NULL) {
        lw_import_print_problems(result);
        return lw_fail(error, LW_ERROR_INVALID, _("Nothing was imported."));
    }
    if (input != NULL)
        lw_import_result_apply(result, input->scenario);
    if (!lw_lotw_write(input != NULL ? input->project : result->project, options->output, error))
        return FALSE;
    lw_import_print_outcome(import, result, options->json);
    return TRUE;
}

int lw_command_import(GStrv arguments, GError **error)
{
    Options options = {0};
    g_autoptr(LwImport) import = lw_import_new();
    g_auto(GStrv) sources = parse_options(arguments, &options, import, error);
    gboolean done = sources != NULL && prepare(import, &options, sources, error) &&
                    run(import, &options, error);
    return done ? LW_EXIT_DONE : LW_EXIT_BAD_INPUT;
}
