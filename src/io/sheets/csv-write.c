#include "io/sheets/formats.h"

#include "io/file.h"
#include "io/sheets/readers.h"
#include "io/sheets/values.h"

#include <math.h>
#include <string.h>

static void append_text(GString *csv, const char *text)
{
    g_autoptr(GString) cell = g_string_new(lw_csv_needs_guard(text) ? "'" : "");
    g_string_append(cell, text);
    if (strpbrk(text, ",;|\t\"\r\n") == NULL && *text != ' ' && !g_str_has_suffix(text, " ")) {
        g_string_append(csv, cell->str);
        return;
    }
    g_string_replace(cell, "\"", "\"\"", 0);
    g_string_append_printf(csv, "\"%s\"", cell->str);
}

static void append_number(GString *csv, const LwCell *cell)
{
    static const double steps[LW_N_FORMATS] = {
        [LW_FORMAT_WHOLE] = 1, [LW_FORMAT_DECIMAL] = 100, [LW_FORMAT_PERCENT] = 10000};
    LwCell shown = *cell;
    if (steps[cell->format] > 0)
        shown.number = round(cell->number * steps[cell->format]) / steps[cell->format];
    g_autofree char *text = lw_cell_dup_text(&shown);
    g_string_append(csv, text);

    /* One more zero keeps 1.234 from being taken for 1234. */
    double other;
    if (strchr(text, '.') != NULL && lw_parse_number(text, LW_DECIMAL_COMMA, &other, NULL))
        g_string_append_c(csv, '0');
}

static void append_cell(GString *csv, const LwCell *cell)
{
    if (cell->text != NULL) {
        append_text(csv, cell->text);
    } else if (cell->kind == LW_CELL_NUMBER) {
        append_number(csv, cell);
    } else {
        g_autofree char *text = lw_cell_dup_text(cell);
        g_string_append(csv, text);
    }
}

GBytes *lw_csv_serialize(const LwSheet *sheet)
{
    GString *csv = g_string_new(LW_UTF8_MARK);
    int n_columns = lw_sheet_count_columns(sheet);
    for (int row = 0; row < lw_sheet_count_rows(sheet); row++) {
        for (int column = 0; column < n_columns; column++) {
            if (column > 0)
                g_string_append_c(csv, ',');
            append_cell(csv, lw_sheet_get_cell(sheet, row, column));
        }
        g_string_append(csv, "\r\n");
    }
    return g_string_free_to_bytes(csv);
}

gboolean lw_csv_write(const LwSheet *sheet, const char *path, GError **error)
{
    g_autoptr(GBytes) contents = lw_csv_serialize(sheet);
    return lw_file_write(path, contents, error);
}
