#include "io/sheets/readers.h"

#include "io/sheets/values.h"
#include "model/field-text.h"

typedef struct {
    int column;
    int repeats;
    LwCell cell;
} Run;

typedef struct {
    LwWorkbook *workbook;
    LwSheet *sheet;
    int skipped_depth; /* of the comment or drawing that is being passed over, else 0 */
    gint64 row;
    int row_repeats;
    GArray *runs; /* of the row's cells that are not empty */
    Run run;
    gboolean in_cell;
    gboolean has_text_value;
    int open_paragraphs;
    int n_paragraphs;
    GString *text;
    gint64 text_bytes; /* kept so far, which counts because <text:s> unpacks further */
} Reader;

/* "PT07H30M00S" in days. */
static double read_duration(const char *text)
{
    double seconds = 0;
    for (const char *p = text; *p != '\0';) {
        char *end = NULL;
        double count = g_ascii_isdigit(*p) ? g_ascii_strtod(p, &end) : 0;
        if (end == NULL) {
            p++;
            continue;
        }
        seconds += count * (*end == 'D' ? 86400 : *end == 'H' ? 3600 : *end == 'M' ? 60 : 1);
        p = end;
    }
    return MIN(seconds / 86400, G_MAXINT) * (*text == '-' ? -1 : 1);
}

/* Text and errors get their text when the cell ends. */
static LwCell read_value(const LwXmlElement *element)
{
    g_autofree char *number = lw_xml_dup_text(element, "value");
    g_autofree char *date = lw_xml_dup_text(element, "date-value");
    g_autofree char *time = lw_xml_dup_text(element, "time-value");
    g_autofree char *formula = lw_xml_dup_text(element, "formula");
    g_autofree char *type = lw_xml_dup_text(element, "value-type");
    LwCell cell = {.kind = LW_CELL_NUMBER};
    if (lw_xml_has_value(element, "value-type", "error") || (formula != NULL && type == NULL))
        return (LwCell){.kind = LW_CELL_ERROR};
    if (lw_xml_has_value(element, "value-type", "boolean"))
        return (LwCell){.kind = LW_CELL_FLAG, .number = lw_xml_get_flag(element, "boolean-value")};
    if (date != NULL)
        return lw_reader_make_date(date);
    if (time != NULL)
        return (LwCell){
            .kind = LW_CELL_NUMBER, .format = LW_FORMAT_DURATION, .number = read_duration(time)};
    if (number == NULL || !lw_number_from_text(number, &cell.number))
        return (LwCell){.kind = LW_CELL_TEXT};
    if (lw_xml_has_value(element, "value-type", "percentage"))
        cell.format = LW_FORMAT_PERCENT;
    return cell;
}

static gboolean is_cell(const LwXmlElement *element)
{
    return lw_xml_is(element, "table-cell") || lw_xml_is(element, "covered-table-cell");
}

static void start_cell(Reader *reader, const LwXmlElement *element)
{
    g_autofree char *value = lw_xml_dup_text(element, "string-value");
    reader->in_cell = TRUE;
    reader->n_paragraphs = 0;
    reader->has_text_value = value != NULL && *value != '\0';
    reader->run.repeats = lw_xml_get_whole(element, "number-columns-repeated", 1);
    reader->run.cell = read_value(element);
    g_string_assign(reader->text, reader->has_text_value ? value : "");
}

static void append(Reader *reader, char c, int count, GError **error)
{
    if (reader->has_text_value || !lw_reader_check_text(reader->text->len + count, error))
        return;
    gsize length = reader->text->len;
    g_string_set_size(reader->text, length + count);
    memset(reader->text->str + length, c, count);
    reader->text_bytes += count;
    lw_package_check_unpacked(reader->text_bytes, error);
}

static void start_in_cell(Reader *reader, const LwXmlElement *element, GError **error)
{
    if (lw_xml_is(element, "p")) {
        reader->open_paragraphs++;
        append(reader, '\n', reader->n_paragraphs++ > 0, error);
    } else if (lw_xml_is(element, "s")) {
        append(reader, ' ', lw_xml_get_whole(element, "c", 1), error);
    } else if (lw_xml_is(element, "tab") || lw_xml_is(element, "line-break")) {
        append(reader, lw_xml_is(element, "tab") ? '\t' : '\n', 1, error);
    } else if (reader->open_paragraphs == 0 || is_cell(element)) {
        reader->skipped_depth = element->depth;
    }
}

static void on_start(gpointer state, const LwXmlElement *element, GError **error)
{
    Reader *reader = state;
    if (reader->skipped_depth > 0)
        return;
    if (reader->in_cell) {
        start_in_cell(reader, element, error);
    } else if (is_cell(element)) {
        start_cell(reader, element);
    } else if (lw_xml_is(element, "table-row")) {
        reader->row_repeats = lw_xml_get_whole(element, "number-rows-repeated", 1);
        reader->run.column = 0;
    } else if (lw_xml_is(element, "table")) {
        g_autofree char *name = lw_xml_dup_text(element, "name");
        reader->sheet = lw_reader_add_sheet(reader->workbook, name, error);
        reader->row = 0;
    } else if (lw_xml_is(element, "shapes") || lw_xml_is(element, "dde-links")) {
        reader->skipped_depth = element->depth;
    } else if (lw_xml_is(element, "null-date") &&
               lw_xml_has_value(element, "date-value", "1904-01-01")) {
        reader->workbook->serial_zero = LW_SERIAL_ZERO_1904;
    }
}

static void on_text(gpointer state, const char *text, int length, GError **error)
{
    Reader *reader = state;
    if (reader->skipped_depth == 0 && reader->open_paragraphs > 0 && !reader->has_text_value &&
        lw_reader_check_text(reader->text->len + length, error))
        g_string_append_len(reader->text, text, length);
}

static void end_cell(Reader *reader)
{
    Run *run = &reader->run;
    const GString *text = reader->text;
    LwCell *cell = &run->cell;
    reader->in_cell = FALSE;
    if (cell->kind == LW_CELL_TEXT && text->len == 0)
        cell->kind = LW_CELL_EMPTY;
    else if (cell->kind == LW_CELL_TEXT || cell->kind == LW_CELL_ERROR)
        cell->text = g_string_chunk_insert(reader->workbook->texts,
                                           text->len > 0 ? text->str : LW_NO_RESULT);
    else if (*text->str == '0' && text->len <= 20 && strspn(text->str, "0123456789") == text->len)
        cell->digits = text->len;

    /* One run past the last column is enough for the row to be refused. */
    if (cell->kind != LW_CELL_EMPTY && run->repeats > 0 &&
        reader->runs->len <= LW_MAX_SHEET_COLUMNS)
        g_array_append_val(reader->runs, *run);
    run->column = MIN((gint64)run->column + run->repeats, LW_MAX_SHEET_COLUMNS);
}

static gboolean put_row(Reader *reader, gint64 row, GError **error)
{
    for (guint i = 0; i < reader->runs->len; i++) {
        const Run *run = &g_array_index(reader->runs, Run, i);
        for (gint64 k = 0; k < run->repeats; k++)
            if (!lw_reader_put_cell(reader->sheet, row, run->column + k, &run->cell, error))
                return FALSE;
    }
    return TRUE;
}

/* A sheet ends with a million repeats of an empty row, which must cost nothing. */
static void end_row(Reader *reader, GError **error)
{
    if (reader->sheet != NULL && reader->runs->len > 0) {
        const Run *last = &g_array_index(reader->runs, Run, reader->runs->len - 1);
        gint64 cells = ((gint64)last->column + last->repeats) * reader->row_repeats;
        gboolean fine = lw_reader_check_cells(reader->workbook, cells, error);
        for (int k = 0; k < reader->row_repeats && fine; k++)
            fine = put_row(reader, reader->row + k, error);
    }
    reader->row += reader->row_repeats;
    g_array_set_size(reader->runs, 0);
}

static void on_end(gpointer state, const LwXmlElement *element, GError **error)
{
    Reader *reader = state;
    if (reader->skipped_depth > 0) {
        if (element->depth == reader->skipped_depth)
            reader->skipped_depth = 0;
    } else if (reader->in_cell && lw_xml_is(element, "p")) {
        reader->open_paragraphs--;
    } else if (is_cell(element)) {
        end_cell(reader);
    } else if (!reader->in_cell && lw_xml_is(element, "table-row")) {
        end_row(reader, error);
    }
}

gboolean lw_ods_read_into(LwWorkbook *workbook, LwPackage *package, GError **error)
{
    static const LwXmlHandlers handlers = {on_start, on_end, on_text};
    g_autoptr(GArray) runs = g_array_new(FALSE, FALSE, sizeof(Run));
    g_autoptr(GString) text = g_string_new(NULL);
    Reader reader = {.workbook = workbook, .runs = runs, .text = text};
    return lw_package_scan(package, "content.xml", &handlers, &reader, error);
}
