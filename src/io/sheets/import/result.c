#include "io/sheets/import/run.h"

#include <glib/gi18n.h>

G_GNUC_PRINTF(4, 0)
static void add(GArray *messages, LwImportHint hint, const char *place, const char *format,
                va_list arguments)
{
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    LwImportMessage message = {
        .text = place != NULL ? g_strdup_printf("%s: %s", place, text) : g_steal_pointer(&text),
        .hint = hint,
    };
    g_array_append_val(messages, message);
}

char *lw_reading_dup_place(const LwReading *reading, int row, int column)
{
    const LwMapping *mapping = reading->mapping;
    g_autofree char *sheet = lw_mapping_dup_place(mapping);
    if (row == LW_NONE || column == LW_NONE)
        return g_steal_pointer(&sheet);
    g_autofree char *cell = lw_mapping_dup_cell_name(mapping, row, column);
    g_autofree char *header =
        lw_cell_dup_excerpt(lw_mapping_get_cell(mapping, mapping->header_row, column));
    if (*header == '\0' || row == mapping->header_row)
        /* Translators: a file or sheet, and a cell such as B7 */
        return g_strdup_printf(_("%s, cell %s"), sheet, cell);
    /* Translators: a file or sheet, a cell such as B7, and the header of its column */
    return g_strdup_printf(_("%s, cell %s (%s)"), sheet, cell, header);
}

void lw_run_add_error(LwImportRun *run, LwImportHint hint, const char *format, ...)
{
    if (run->result->n_errors++ >= LW_MAX_LISTED)
        return;
    va_list arguments;
    va_start(arguments, format);
    add(run->result->errors, hint, NULL, format, arguments);
    va_end(arguments);
}

void lw_run_add_notice(LwImportRun *run, LwImportHint hint, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add(run->result->notices, hint, NULL, format, arguments);
    va_end(arguments);
}

void lw_reading_add_error(const LwReading *reading, int row, int column, LwImportHint hint,
                          const char *format, ...)
{
    LwImportResult *result = reading->run->result;
    if (result->n_errors++ >= LW_MAX_LISTED)
        return;
    g_autofree char *place = lw_reading_dup_place(reading, row, column);
    va_list arguments;
    va_start(arguments, format);
    add(result->errors, hint, place, format, arguments);
    va_end(arguments);
}

void lw_reading_add_notice(const LwReading *reading, LwImportHint hint, const char *format, ...)
{
    g_autofree char *place = lw_mapping_dup_place(reading->mapping);
    va_list arguments;
    va_start(arguments, format);
    add(reading->run->result->notices, hint, place, format, arguments);
    va_end(arguments);
}

static void clear_message(gpointer data)
{
    g_free(((LwImportMessage *)data)->text);
}

static void clear_question(gpointer data)
{
    LwQuestion *question = data;
    g_free(question->text);
    for (int i = 0; i < LW_MAX_READINGS; i++)
        g_free(question->readings[i]);
}

static GArray *new_array(guint size, GDestroyNotify clear)
{
    GArray *array = g_array_new(FALSE, FALSE, size);
    g_array_set_clear_func(array, clear);
    return array;
}

LwImportResult *lw_import_result_new(void)
{
    LwImportResult *result = g_new0(LwImportResult, 1);
    result->errors = new_array(sizeof(LwImportMessage), clear_message);
    result->notices = new_array(sizeof(LwImportMessage), clear_message);
    result->questions = new_array(sizeof(LwQuestion), clear_question);
    for (int table = 0; table < LW_N_TABLES; table++)
        result->changes[table].details = g_ptr_array_new_with_free_func(g_free);
    return result;
}

void lw_import_result_free(LwImportResult *result)
{
    if (result == NULL)
        return;
    g_clear_pointer(&result->project, lw_project_free);
    g_array_unref(result->errors);
    g_array_unref(result->notices);
    g_array_unref(result->questions);
    for (int table = 0; table < LW_N_TABLES; table++)
        g_ptr_array_unref(result->changes[table].details);
    g_free(result);
}

gboolean lw_import_result_has_changes(const LwImportResult *result)
{
    for (int table = 0; table < LW_N_TABLES; table++)
        if (lw_table_changes_count(&result->changes[table]) > 0)
            return TRUE;
    return FALSE;
}

gboolean lw_import_touches(const LwImport *import, const LwImportResult *result, LwTableId table)
{
    return lw_import_has_table(import, table) ||
           lw_table_changes_count(&result->changes[table]) > 0;
}

void lw_import_result_apply(LwImportResult *result, LwScenario *scenario)
{
    LwScenario *imported = lw_project_get_scenario(result->project, 0);
    LwScenario old = *scenario;
    scenario->plant = imported->plant;
    scenario->plans = imported->plans;
    imported->plant = old.plant;
    imported->plans = old.plans;
    g_clear_pointer(&result->project, lw_project_free);
}
