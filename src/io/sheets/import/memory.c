#include "io/sheets/import/memory.h"

#include "io/file.h"
#include "io/sheets/import/names.h"

#include <string.h>

#define MAX_REMEMBERED 200
#define TABLE_KEY "Table"
#define GRID_KEY "Grid"

static char *dup_path(void)
{
    return g_build_filename(g_get_user_config_dir(), "lotwright", "import-columns.ini", NULL);
}

GKeyFile *lw_mapping_memory_load(void)
{
    GKeyFile *memory = g_key_file_new();
    g_autofree char *path = dup_path();
    g_key_file_load_from_file(memory, path, G_KEY_FILE_NONE, NULL);
    return memory;
}

gboolean lw_mapping_memory_save(GKeyFile *memory, GError **error)
{
    g_autofree char *path = dup_path();
    g_autofree char *folder = g_path_get_dirname(path);
    g_mkdir_with_parents(folder, 0700);
    gsize length;
    char *text = g_key_file_to_data(memory, &length, NULL);
    g_autoptr(GBytes) contents = g_bytes_new_take(text, length);
    return lw_file_write(path, contents, error);
}

/* A digest of the row's words and their places, or NULL if it has none. Dates across a grid change
 * from week to week, and do not count. */
static char *dup_signature(const LwMapping *mapping, int row)
{
    LwMapping trial = {.sheet = mapping->sheet, .header_row = row, .columns = {{LW_NONE}}};
    g_autoptr(GString) words = g_string_new(NULL);
    for (int column = 0; column < MIN(lw_mapping_count_cells(&trial, row), LW_HEADER_COLUMNS);
         column++) {
        g_auto(LwHeader) header = lw_header_from_cell(lw_mapping_get_cell(&trial, row, column));
        if (header.whole != NULL && !lw_mapping_is_day_column(&trial, column))
            g_string_append_printf(words, "%d %s %d\n", column, header.whole, header.scale);
    }
    return words->len > 0 ? g_compute_checksum_for_string(G_CHECKSUM_SHA1, words->str, -1) : NULL;
}

void lw_mapping_remember(const LwMapping *mapping, GKeyFile *memory)
{
    g_autofree char *group = dup_signature(mapping, mapping->header_row);
    if (group == NULL || mapping->table == LW_NONE || mapping->sideways)
        return;
    g_key_file_remove_group(memory, group, NULL);
    g_auto(GStrv) groups = g_key_file_get_groups(memory, NULL);
    if (g_strv_length(groups) >= MAX_REMEMBERED)
        g_key_file_remove_group(memory, groups[0], NULL);

    g_key_file_set_string(memory, group, TABLE_KEY, lw_table_get(mapping->table)->name);
    g_key_file_set_boolean(memory, group, GRID_KEY, mapping->grid);
    for (int i = 0; i < lw_import_count_fields(mapping->table); i++) {
        int values[] = {mapping->columns[i].index, mapping->columns[i].scale};
        if (values[0] != LW_NONE)
            g_key_file_set_integer_list(memory, group, lw_import_get_field(mapping->table, i)->name,
                                        values, G_N_ELEMENTS(values));
    }
}

static void recall_columns(LwMapping *mapping, GKeyFile *memory, const char *group)
{
    for (int i = 0; i < lw_import_count_fields(mapping->table); i++) {
        const LwField *field = lw_import_get_field(mapping->table, i);
        gsize count = 0;
        g_autofree int *values =
            g_key_file_get_integer_list(memory, group, field->name, &count, NULL);
        gboolean sound = count == 2 && values[0] >= 0 && values[0] < LW_HEADER_COLUMNS &&
                         values[1] >= 0 && values[1] < LW_N_SCALES &&
                         lw_field_takes_scale(field, values[1]);
        mapping->columns[i] = (LwMappedColumn){.index = sound ? values[0] : LW_NONE,
                                               .scale = sound ? values[1] : LW_SCALE_STORED,
                                               .answer = LW_NONE};
    }
}

gboolean lw_mapping_recall(LwMapping *mapping, GKeyFile *memory)
{
    for (int row = 0; row < LW_HEADER_ROWS; row++) {
        g_autofree char *group = dup_signature(mapping, row);
        g_autofree char *name =
            group != NULL ? g_key_file_get_string(memory, group, TABLE_KEY, NULL) : NULL;
        int table = name != NULL ? lw_import_find_table(name) : LW_NONE;
        /* Two tables can have the same headers; then the sheet's name tells them apart. */
        int named = lw_import_find_table(mapping->sheet->name);
        if (table == LW_NONE || (named != LW_NONE && named != table && mapping->table == named &&
                                 lw_mapping_is_complete(mapping)))
            continue;
        mapping->table = table;
        mapping->header_row = row;
        mapping->sideways = FALSE;
        mapping->grid =
            table == LW_TABLE_ORDERS && g_key_file_get_boolean(memory, group, GRID_KEY, NULL);
        recall_columns(mapping, memory, group);
        return TRUE;
    }
    return FALSE;
}

void lw_import_recall(LwImport *import, int first, GKeyFile *memory)
{
    int end = import->mappings->len;
    gboolean served[LW_N_TABLES] = {FALSE};
    for (int i = first; i < end; i++) {
        LwMapping *mapping = lw_import_get_mapping(import, i);
        if (mapping->table != LW_NONE &&
            (lw_mapping_recall(mapping, memory) || lw_mapping_is_complete(mapping)))
            served[mapping->table] = TRUE;
    }
    for (int i = first; i < end; i++) {
        LwMapping recalled = *lw_import_get_mapping(import, i);
        if (recalled.table != LW_NONE || !lw_mapping_recall(&recalled, memory) ||
            served[recalled.table])
            continue;
        for (int k = first; k < end; k++)
            if (lw_import_get_mapping(import, k)->table == recalled.table)
                lw_import_get_mapping(import, k)->table = LW_NONE;
        *lw_import_get_mapping(import, i) = recalled;
        served[recalled.table] = TRUE;
    }
}
