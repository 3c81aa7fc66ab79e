#include "io/sheets/import/import.h"

#include "io/file.h"
#include "io/sheets/formats.h"
#include "io/sheets/import/names.h"
#include "io/sheets/readers.h"
#include "io/sheets/values.h"
#include "model/error.h"

#include <glib/gi18n.h>

LwImport *lw_import_new(void)
{
    LwImport *import = g_new0(LwImport, 1);
    import->table = import->header_row = import->decimal_mark = import->date_order = LW_NONE;
    import->choices = g_array_new(FALSE, FALSE, sizeof(LwColumnChoice));
    import->mappings = g_array_new(FALSE, FALSE, sizeof(LwMapping));
    import->workbooks = g_ptr_array_new_with_free_func((GDestroyNotify)lw_workbook_free);
    return import;
}

void lw_import_free(LwImport *import)
{
    if (import == NULL)
        return;
    g_array_unref(import->choices);
    g_array_unref(import->mappings);
    g_ptr_array_unref(import->workbooks);
    g_free(import);
}

LwMapping *lw_import_get_mapping(const LwImport *import, int index)
{
    return &g_array_index(import->mappings, LwMapping, index);
}

gboolean lw_import_has_table(const LwImport *import, LwTableId table)
{
    for (guint i = 0; i < import->mappings->len; i++)
        if (lw_import_get_mapping(import, i)->table == (int)table)
            return TRUE;
    return FALSE;
}

/* Ranks how well the sheet suits a table: above all by having the required columns. */
enum {
    RANK_COMPLETE = 1000,
    RANK_NAMED = 10000,
};

static int try_table(const LwImport *import, LwMapping *mapping, LwTableId table)
{
    mapping->table = table;
    int score = lw_mapping_guess(mapping, import->choices);
    if (import->header_row != LW_NONE && !mapping->sideways)
        lw_mapping_set_header_row(mapping, import->header_row - 1, import->choices);
    return score + (lw_mapping_is_complete(mapping) ? RANK_COMPLETE : 0);
}

/* Names do not count: any list has them. */
static int count_telling_columns(const LwMapping *mapping)
{
    int count = 0;
    for (int field = 0; field < lw_import_count_fields(mapping->table); field++)
        count += mapping->columns[field].index != LW_NONE &&
                 strcmp(lw_import_get_field(mapping->table, field)->name, "name") != 0;
    return count;
}

/* Orders are what people import most. If a sheet lacks just one of their columns, it must not
 * pass for a few fields of products. */
static int try_all_tables(const LwImport *import, LwMapping *mapping)
{
    int best = try_table(import, mapping, LW_TABLE_ORDERS);
    int needed = count_telling_columns(mapping) >= 2 ? RANK_COMPLETE : 0;
    for (int table = 0; table < LW_N_TABLES; table++) {
        LwMapping trial = *mapping;
        int rank = table != LW_TABLE_ORDERS ? try_table(import, &trial, table) : 0;
        if (rank > MAX(best, needed) && count_telling_columns(&trial) >= 2) {
            best = rank;
            *mapping = trial;
        }
    }
    return best;
}

static int guess_table(const LwImport *import, LwMapping *mapping)
{
    int named = lw_import_find_table(mapping->sheet->name);
    if (import->table != LW_NONE)
        return try_table(import, mapping, import->table) +
               (named == import->table ? RANK_NAMED : 0);
    if (named != LW_NONE)
        return try_table(import, mapping, named) + RANK_NAMED;
    return try_all_tables(import, mapping);
}

/* Of one source, each table takes the one sheet that suits it best: "Orders" and "Orders (old)"
 * must not add up. If none suits, the likeliest is kept, so that errors say what it lacks. */
static void guess_tables(LwImport *import, int first)
{
    int count = import->mappings->len - first;
    g_autofree int *ranks = g_new0(int, MAX(count, 1));
    int winners[LW_N_TABLES];
    int likeliest = 0;
    for (int table = 0; table < LW_N_TABLES; table++)
        winners[table] = LW_NONE;
    for (int i = 0; i < count; i++) {
        LwMapping *mapping = lw_import_get_mapping(import, first + i);
        ranks[i] = guess_table(import, mapping);
        if (mapping->sheet->hidden && ranks[i] < RANK_NAMED)
            ranks[i] = -1;
        int *winner = &winners[mapping->table];
        if (ranks[i] >= RANK_COMPLETE && (*winner == LW_NONE || ranks[i] > ranks[*winner]))
            *winner = i;
        if (ranks[i] > ranks[likeliest])
            likeliest = i;
    }
    for (int i = 0; i < count; i++) {
        LwMapping *mapping = lw_import_get_mapping(import, first + i);
        if (i != likeliest && i != winners[mapping->table])
            mapping->table = LW_NONE;
    }
}

static gboolean is_wanted(const LwImport *import, const LwSheet *sheet)
{
    if (import->sheet == NULL || sheet->delimiter != 0)
        return strcmp(sheet->name, LW_GUIDE_SHEET) != 0;
    g_autofree char *name = lw_text_dup_folded(sheet->name);
    g_autofree char *wanted = lw_text_dup_folded(import->sheet);
    return strcmp(name, wanted) == 0;
}

static gboolean add_workbook(LwImport *import, GBytes *contents, const char *path, GError **error)
{
    LwWorkbook *workbook = lw_workbook_parse(contents, path, import->encoding, error);
    if (workbook == NULL)
        return FALSE;
    g_ptr_array_add(import->workbooks, workbook);
    g_autofree char *name = g_filename_display_basename(path);
    gint64 others = 0;
    for (guint i = 0; i + 1 < import->workbooks->len; i++)
        others += ((LwWorkbook *)import->workbooks->pdata[i])->n_cells;
    if (!lw_reader_check_cells(workbook, others, error)) {
        g_prefix_error(error, "%s: ", name);
        return FALSE;
    }
    for (guint i = 0; i < workbook->sheets->len; i++) {
        LwMapping mapping = {.sheet = lw_workbook_get_sheet(workbook, i),
                             .origin = g_string_chunk_insert_const(workbook->texts, name)};
        if (lw_sheet_count_rows(mapping.sheet) > 0 && is_wanted(import, mapping.sheet))
            g_array_append_val(import->mappings, mapping);
    }
    return TRUE;
}

static gboolean add_file(LwImport *import, const char *path, GError **error)
{
    g_autoptr(GBytes) contents = lw_file_read(path, error);
    return contents != NULL && add_workbook(import, contents, path, error);
}

gboolean lw_is_spreadsheet_name(const char *name)
{
    static const char *const extensions[] = {".csv", ".tsv", ".xlsx", ".xlsm", ".ods"};
    for (size_t i = 0; i < G_N_ELEMENTS(extensions); i++)
        if (lw_file_has_extension(name, extensions[i]))
            return TRUE;
    return FALSE;
}

static int compare_paths(gconstpointer a, gconstpointer b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static gboolean add_folder(LwImport *import, const char *folder, GError **error)
{
    g_autoptr(GDir) directory = g_dir_open(folder, 0, error);
    if (directory == NULL)
        return FALSE;
    g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
    /* Office programs leave lock files such as "~$plant.xlsx" beside an open workbook. */
    for (const char *name; (name = g_dir_read_name(directory)) != NULL;)
        if (lw_is_spreadsheet_name(name) && *name != '.' && *name != '~')
            g_ptr_array_add(paths, g_build_filename(folder, name, NULL));
    g_autofree char *shown = g_filename_display_name(folder);
    if (paths->len == 0)
        return lw_fail(error, LW_ERROR_INVALID, _("%s: The folder holds no spreadsheet."), shown);
    if (paths->len > LW_MAX_SHEETS)
        return lw_fail(error, LW_ERROR_TOO_LARGE,
                       _("%s: The folder holds more than %d spreadsheets."), shown, LW_MAX_SHEETS);
    g_ptr_array_sort(paths, compare_paths);
    for (guint i = 0; i < paths->len; i++)
        if (!add_file(import, paths->pdata[i], error))
            return FALSE;
    return TRUE;
}

static gboolean finish_source(LwImport *import, guint first, const char *path, GError **error)
{
    g_autofree char *shown = g_filename_display_name(path);
    if (import->mappings->len == first && import->sheet != NULL)
        return lw_fail(error, LW_ERROR_INVALID, _("%s: There is no sheet “%s” with data."), shown,
                       import->sheet);
    if (import->mappings->len == first)
        return lw_fail(error, LW_ERROR_INVALID, _("%s: The file is empty."), shown);
    guess_tables(import, first);
    return TRUE;
}

gboolean lw_import_add_path(LwImport *import, const char *path, GError **error)
{
    guint first = import->mappings->len;
    gboolean read = g_file_test(path, G_FILE_TEST_IS_DIR) ? add_folder(import, path, error)
                                                          : add_file(import, path, error);
    return read && finish_source(import, first, path, error);
}

gboolean lw_import_add_bytes(LwImport *import, GBytes *contents, const char *origin, GError **error)
{
    guint first = import->mappings->len;
    return add_workbook(import, contents, origin, error) &&
           finish_source(import, first, origin, error);
}

gboolean lw_import_check_choices(const LwImport *import, GError **error)
{
    for (guint i = 0; i < import->choices->len; i++) {
        const LwColumnChoice *choice = &g_array_index(import->choices, LwColumnChoice, i);
        gboolean followed = FALSE;
        g_autoptr(GString) headers = g_string_new(NULL);
        for (guint k = 0; k < import->mappings->len; k++) {
            const LwMapping *mapping = lw_import_get_mapping(import, k);
            if (mapping->table == LW_NONE)
                continue;
            followed |= lw_mapping_follows(mapping, choice);
            g_autofree char *place = lw_mapping_dup_place(mapping);
            g_autofree char *list = lw_mapping_list_headers(mapping, FALSE);
            g_string_append_printf(headers, "\n  %s (%s): %s", place,
                                   lw_table_get(mapping->table)->name, list);
        }
        if (!followed)
            return lw_fail(error, LW_ERROR_INVALID,
                           _("There is no column “%s” for the field “%s”. The columns are:%s"),
                           choice->header, choice->field, headers->str);
    }
    return TRUE;
}
