#include "io/sheets/import/run.h"

#include "io/sheets/import/names.h"
#include "io/sheets/values.h"

#include <glib/gi18n.h>
#include <math.h>

#define MAX_NAMED_ROWS 8

typedef struct {
    int n_filled;          /* of the cells that are read */
    int n_labels;          /* of those, the ones that are not meant to hold amounts */
    int n_repeats;         /* of those, the ones that equal their header */
    gboolean lacks_needed; /* a required cell is blank */
} Survey;

static gboolean holds_amount(const LwField *field)
{
    return field->kind == LW_FIELD_WHOLE || field->kind == LW_FIELD_REAL;
}

static Survey survey_row(const LwReading *reading, int row)
{
    const LwMapping *mapping = reading->mapping;
    Survey survey = {.lacks_needed = mapping->grid};
    for (int i = 0; i < lw_import_count_fields(mapping->table); i++) {
        const LwField *field = lw_import_get_field(mapping->table, i);
        int column = mapping->columns[i].index;
        const LwCell *cell = lw_mapping_get_cell(mapping, row, column);
        if (lw_cell_is_blank(cell)) {
            survey.lacks_needed |= field->required && column != LW_NONE;
            continue;
        }
        const char *header = lw_mapping_get_cell(mapping, mapping->header_row, column)->text;
        survey.n_filled++;
        survey.n_labels += !holds_amount(field);
        survey.n_repeats += holds_amount(field) && g_strcmp0(header, cell->text) == 0 && header;
    }
    int n_cells = lw_mapping_count_cells(mapping, row);
    for (guint i = 0; i < reading->day_columns->len; i++) {
        int column = g_array_index(reading->day_columns, int, i);
        if (column >= n_cells)
            break;
        survey.n_filled += !lw_cell_is_blank(lw_mapping_get_cell(mapping, row, column));
    }
    return survey;
}

static const LwCell *get_key_cell(const LwReading *reading, int row)
{
    return lw_mapping_get_cell(reading->mapping, row, reading->mapping->columns[0].index);
}

static gboolean names_known_item(const LwReading *reading, int row)
{
    const LwField *field = lw_import_get_field(reading->mapping->table, 0);
    g_autofree char *id = lw_cell_dup_name(get_key_cell(reading, row));
    LwTableId table =
        field->kind == LW_FIELD_ID ? (LwTableId)reading->mapping->table : field->target;
    return lw_run_find_id(reading->run, table, id) != LW_NONE;
}

/* A customer may be called Total, so a row with all that it needs is never taken for one. */
static gboolean is_labelled_total(const LwReading *reading, int row, const Survey *survey)
{
    const LwCell *key = get_key_cell(reading, row);
    if (key->kind == LW_CELL_TEXT && lw_text_means_total(key->text, survey->lacks_needed))
        return TRUE;
    if (!survey->lacks_needed || !lw_cell_is_blank(key))
        return FALSE;
    for (int column = 0; column < lw_mapping_count_cells(reading->mapping, row); column++) {
        const LwCell *cell = lw_mapping_get_cell(reading->mapping, row, column);
        if (cell->kind == LW_CELL_TEXT && lw_text_means_total(cell->text, TRUE))
            return TRUE;
    }
    return FALSE;
}

static double get_amount(const LwReading *reading, int row, int column, LwDecimalMark mark)
{
    const LwCell *cell = lw_mapping_get_cell(reading->mapping, row, column);
    double value = cell->number;
    if (cell->kind == LW_CELL_TEXT && !lw_parse_number(cell->text, mark, &value, NULL))
        return 0;
    return value;
}

/* Whether the row's last number is the sum of the rows found so far. */
static gboolean is_sum(const LwReading *reading, int row)
{
    int column = lw_mapping_count_cells(reading->mapping, row) - 1;
    while (column > 0 && lw_mapping_find_field(reading->mapping, column) == LW_NONE &&
           !(reading->mapping->grid && lw_mapping_is_day_column(reading->mapping, column)))
        column--;
    for (int mark = LW_DECIMAL_POINT; mark <= LW_DECIMAL_COMMA; mark++) {
        double sum = 0;
        for (guint i = 0; i < reading->rows->len; i++)
            sum += get_amount(reading, g_array_index(reading->rows, int, i), column, mark);
        double given = get_amount(reading, row, column, mark);
        if (reading->rows->len > 0 && fabs(sum - given) <= 1e-9 * fabs(sum))
            return TRUE;
    }
    return FALSE;
}

/* Totals, the header again on a new page, and a lone remark under the table. */
static gboolean is_aside(const LwReading *reading, int row, const Survey *survey, gboolean apart)
{
    if (reading->mapping->table == LW_TABLE_SETTINGS || names_known_item(reading, row))
        return FALSE;
    const LwCell *key = get_key_cell(reading, row);
    gboolean remark = apart && survey->n_filled == 1 && survey->lacks_needed &&
                      lw_mapping_count_cells(reading->mapping, row) == 1 &&
                      lw_mapping_get_cell(reading->mapping, row, 0)->kind == LW_CELL_TEXT;
    gboolean last = row == lw_mapping_count_rows(reading->mapping) - 1;
    gboolean bare_sum = last && survey->n_labels == 0 && survey->lacks_needed &&
                        lw_cell_is_blank(key) && is_sum(reading, row);
    return remark || bare_sum || survey->n_repeats > 0 || is_labelled_total(reading, row, survey);
}

/* A delimiter inside a value, as in 1,200, shifts the rest of the row past the header's end. */
static void check_length(const LwReading *reading, int row)
{
    const LwMapping *mapping = reading->mapping;
    int last = lw_mapping_count_cells(mapping, row) - 1;
    if (!mapping->sheet->ragged || mapping->sideways || mapping->header_row == LW_NONE ||
        last < lw_mapping_count_cells(mapping, mapping->header_row))
        return;
    lw_reading_add_error(reading, row, last, LW_HINT_NONE,
                         _("the row has more cells than the header. Give the column a header, or "
                           "put values that hold the delimiter in quotation marks"));
}

static void find_day_columns(LwReading *reading)
{
    const LwMapping *mapping = reading->mapping;
    for (int column = 0; column < lw_mapping_count_cells(mapping, mapping->header_row); column++)
        if (lw_mapping_is_day_column(mapping, column))
            g_array_append_val(reading->day_columns, column);
}

void lw_reading_find_rows(LwReading *reading)
{
    const LwMapping *mapping = reading->mapping;
    if (mapping->grid)
        find_day_columns(reading);
    g_autoptr(GString) asides = g_string_new(NULL);
    int n_asides = 0;
    gboolean apart = FALSE;
    for (int row = mapping->header_row + 1; row < lw_mapping_count_rows(mapping); row++) {
        Survey survey = survey_row(reading, row);
        if (survey.n_filled == 0) {
            apart = TRUE;
        } else if (is_aside(reading, row, &survey, apart)) {
            if (n_asides++ < MAX_NAMED_ROWS)
                g_string_append_printf(asides, "%s%d", asides->len > 0 ? ", " : "", row + 1);
        } else {
            check_length(reading, row);
            g_array_append_val(reading->rows, row);
            apart = FALSE;
        }
    }
    g_string_append(asides, n_asides > MAX_NAMED_ROWS ? ", …" : "");
    if (n_asides > 0)
        lw_reading_add_notice(reading, LW_HINT_NONE,
                              ngettext("Row %s is left out as a total or a remark.",
                                       "Rows %s are left out as totals or remarks.", n_asides),
                              asides->str);
}
