#include "io/sheets/import/mapping.h"

#include "io/sheets/import/names.h"
#include "io/sheets/values.h"

#include <glib/gi18n.h>
#include <string.h>

#define MAX_DAY_HEADER_BYTES 40

static const LwField fitting_types = {
    .name = "fits",
    .label = N_("Fits machine types"),
    .help = N_("The machine types on which the mold runs, separated by commas or slashes."),
    .kind = LW_FIELD_TEXT,
};

int lw_import_count_fields(LwTableId table)
{
    int count = lw_table_get(table)->n_fields + (table == LW_TABLE_MOLDS ? 2 : 0);
    g_assert(count <= LW_MAX_IMPORT_FIELDS);
    return count;
}

const LwField *lw_import_get_field(LwTableId table, int field)
{
    int past = field - lw_table_get(table)->n_fields;
    if (past < 0)
        return &lw_table_get(table)->fields[field];
    return past == 0 ? &fitting_types : lw_table_find_field(LW_TABLE_PRODUCTS, "cycle-seconds");
}

gboolean lw_field_takes_scale(const LwField *field, LwScale scale)
{
    switch (scale) {
    case LW_SCALE_MINUTES:
    case LW_SCALE_HOURS:
        return g_str_has_suffix(field->name, "seconds");
    case LW_SCALE_PERCENT:
        return field->unit == LW_UNIT_PERCENT;
    case LW_SCALE_DATES:
        return field->kind == LW_FIELD_DAY;
    default:
        return TRUE;
    }
}

const char *lw_field_get_header(const LwField *field)
{
    return field->kind == LW_FIELD_DAY && strcmp(field->name, "day") == 0 ? "date" : field->name;
}

int lw_import_find_field(LwTableId table, const char *name)
{
    g_auto(LwHeader) wanted = lw_header_parse(name);
    for (int i = 0; i < lw_import_count_fields(table); i++) {
        const LwField *field = lw_import_get_field(table, i);
        g_auto(LwHeader) own = lw_header_parse(field->name);
        gboolean in_other_unit = wanted.scale > LW_SCALE_STORED &&
                                 lw_field_takes_scale(field, wanted.scale) &&
                                 strcmp(own.stem, wanted.stem) == 0;
        if (in_other_unit || strcmp(own.whole, wanted.whole) == 0 ||
            strcmp(lw_field_get_header(field), wanted.whole) == 0)
            return i;
    }
    return LW_NONE;
}

int lw_mapping_count_rows(const LwMapping *mapping)
{
    /* Sideways, the names have one column of values beside them. */
    return mapping->sideways ? mapping->header_row + 2 : lw_sheet_count_rows(mapping->sheet);
}

int lw_mapping_count_cells(const LwMapping *mapping, int row)
{
    return mapping->sideways ? MIN(lw_sheet_count_rows(mapping->sheet), LW_HEADER_COLUMNS)
                             : lw_sheet_count_cells(mapping->sheet, row);
}

const LwCell *lw_mapping_get_cell(const LwMapping *mapping, int row, int column)
{
    int down = mapping->sideways ? column : row;
    int across = mapping->sideways ? row : column;
    return lw_sheet_get_cell(mapping->sheet, down, across);
}

char *lw_mapping_dup_place(const LwMapping *mapping)
{
    if (mapping->sheet->delimiter != 0)
        return g_strdup(mapping->origin);
    /* Translators: a file's name, and the name of a sheet in it */
    return g_strdup_printf(_("%s, sheet “%s”"), mapping->origin, mapping->sheet->name);
}

char *lw_mapping_dup_cell_name(const LwMapping *mapping, int row, int column)
{
    g_autofree char *letters = lw_column_dup_name(mapping->sideways ? row : column);
    return g_strdup_printf("%s%d", letters, (mapping->sideways ? column : row) + 1);
}

void lw_mapping_set_column(LwMapping *mapping, int field, int column)
{
    const LwField *described = lw_import_get_field(mapping->table, field);
    LwMappedColumn *mapped = &mapping->columns[field];
    *mapped = (LwMappedColumn){.index = column, .answer = LW_NONE};
    g_auto(LwHeader) header =
        lw_header_from_cell(lw_mapping_get_cell(mapping, mapping->header_row, column));
    g_auto(LwHeader) name = lw_header_parse(described->name);
    LwScale usual = described->unit == LW_UNIT_MINUTES   ? LW_SCALE_MINUTES
                    : described->unit == LW_UNIT_HOURS   ? LW_SCALE_HOURS
                    : described->unit == LW_UNIT_PERCENT ? LW_SCALE_PERCENT
                                                         : LW_SCALE_STORED;
    if (described->kind == LW_FIELD_DAY) {
        if (!lw_header_means_day_number(&header))
            mapped->scale = LW_SCALE_DATES;
    } else if (header.scale != LW_NONE && lw_field_takes_scale(described, header.scale)) {
        mapped->scale = header.scale;
    } else if (g_strcmp0(header.whole, name.whole) != 0 && usual != LW_SCALE_STORED &&
               lw_field_takes_scale(described, usual)) {
        mapped->scale = usual;
        mapped->scale_assumed = TRUE;
    }
}

void lw_mapping_set_grid(LwMapping *mapping, gboolean grid)
{
    mapping->grid = grid;
    for (int field = 1; field < lw_import_count_fields(mapping->table); field++)
        lw_mapping_set_column(mapping, field, LW_NONE);
    if (grid && mapping->columns[0].index == LW_NONE)
        lw_mapping_set_column(mapping, 0, 0);
}

gboolean lw_mapping_is_complete(const LwMapping *mapping)
{
    const LwTable *table = lw_table_get(mapping->table);
    for (int i = 0; i < (mapping->grid ? 1 : table->n_fields); i++)
        if (table->fields[i].required && mapping->columns[i].index == LW_NONE)
            return FALSE;
    return TRUE;
}

int lw_mapping_find_field(const LwMapping *mapping, int column)
{
    for (int i = 0; i < lw_import_count_fields(mapping->table); i++)
        if (mapping->columns[i].index == column)
            return i;
    return LW_NONE;
}

/* Whatever begins with a digit counts, so that a mistyped date is an error and not a lost day. */
gboolean lw_mapping_is_day_column(const LwMapping *mapping, int column)
{
    const LwCell *cell = lw_mapping_get_cell(mapping, mapping->header_row, column);
    if (column == mapping->columns[0].index)
        return FALSE;
    if (cell->kind != LW_CELL_TEXT)
        return cell->kind != LW_CELL_EMPTY && cell->kind != LW_CELL_FLAG;
    if (strnlen(cell->text, MAX_DAY_HEADER_BYTES) == MAX_DAY_HEADER_BYTES)
        return FALSE;
    g_autofree char *folded = lw_text_dup_folded(cell->text);
    int julian;
    return g_ascii_isdigit(*folded) || lw_text_get_day_number(cell->text) > 0 ||
           lw_parse_date(cell->text, LW_ORDER_DMY, LW_SERIAL_ZERO_1900, &julian) ||
           lw_parse_date(cell->text, LW_ORDER_MDY, LW_SERIAL_ZERO_1900, &julian);
}

char *lw_mapping_list_headers(const LwMapping *mapping, gboolean only_unread)
{
    GString *list = g_string_new(NULL);
    int row = mapping->header_row;
    for (int column = 0; column < MIN(lw_mapping_count_cells(mapping, row), LW_HEADER_COLUMNS);
         column++) {
        const LwCell *cell = lw_mapping_get_cell(mapping, row, column);
        gboolean read = lw_mapping_find_field(mapping, column) != LW_NONE ||
                        (mapping->grid && lw_mapping_is_day_column(mapping, column));
        /* Sideways, a line above the settings is a title, and one without a value a remark. */
        gboolean aside = mapping->sideways &&
                         (column < mapping->columns[0].index ||
                          lw_mapping_get_cell(mapping, row + 1, column)->kind == LW_CELL_EMPTY);
        if (cell->kind == LW_CELL_EMPTY || (only_unread && (read || aside)))
            continue;
        g_autofree char *text = lw_cell_dup_excerpt(cell);
        g_string_append_printf(list, "%s“%s”", list->len > 0 ? ", " : "", text);
    }
    return g_string_free(list, FALSE);
}
