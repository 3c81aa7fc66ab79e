#include "io/sheets/formats.h"

#include "io/file.h"
#include "io/sheets/readers.h"
#include "io/sheets/values.h"
#include "model/error.h"

#include <glib/gi18n.h>

LwSheet *lw_reader_add_sheet(LwWorkbook *workbook, const char *name, GError **error)
{
    if (workbook->sheets->len < LW_MAX_SHEETS)
        return lw_workbook_add_sheet(workbook, name != NULL ? name : "");
    lw_fail(error, LW_ERROR_TOO_LARGE, _("The workbook has more than %d sheets."), LW_MAX_SHEETS);
    return NULL;
}

gboolean lw_reader_check_cells(const LwWorkbook *workbook, gint64 more, GError **error)
{
    return workbook->n_cells + more <= LW_MAX_CELLS ||
           lw_fail(error, LW_ERROR_TOO_LARGE, _("The file has more than %d cells."), LW_MAX_CELLS);
}

gboolean lw_reader_check_text(gsize length, GError **error)
{
    return length <= LW_MAX_CELL_BYTES ||
           lw_fail(error, LW_ERROR_TOO_LARGE, _("A cell holds more than %d bytes of text."),
                   LW_MAX_CELL_BYTES);
}

gboolean lw_reader_put_cell(LwSheet *sheet, gint64 row, gint64 column, const LwCell *cell,
                            GError **error)
{
    if (cell->kind == LW_CELL_EMPTY)
        return TRUE;
    if (row >= LW_MAX_SHEET_ROWS || column >= LW_MAX_SHEET_COLUMNS)
        return lw_fail(error, LW_ERROR_TOO_LARGE,
                       _("The sheet “%s” has more than %d rows or %d columns."), sheet->name,
                       LW_MAX_SHEET_ROWS, LW_MAX_SHEET_COLUMNS);
    gint64 new_rows = row + 1 - lw_sheet_count_rows(sheet);
    gint64 gap = column - lw_sheet_count_cells(sheet, row);
    if (row < 0 || new_rows < 0 || gap < 0)
        return lw_fail(error, LW_ERROR_INVALID,
                       _("The file is damaged: the cells of the sheet “%s” are out of order."),
                       sheet->name);
    if (!lw_reader_check_cells(sheet->workbook, new_rows + gap + 1, error))
        return FALSE;
    while (new_rows-- > 0)
        lw_sheet_add_row(sheet, LW_STYLE_PLAIN);
    while (gap-- > 0)
        lw_sheet_add_text(sheet, NULL);
    lw_sheet_add_cell(sheet, cell);
    return TRUE;
}

LwCell lw_reader_make_date(const char *text)
{
    int julian;
    if (text == NULL || !lw_parse_date(text, LW_ORDER_YMD, 1, &julian))
        return (LwCell){.kind = LW_CELL_ERROR, .text = "#VALUE!"};
    return (LwCell){.kind = LW_CELL_DATE, .number = julian};
}

static gboolean begins_with(GBytes *contents, const char *mark)
{
    gsize size;
    const char *data = g_bytes_get_data(contents, &size);
    return size >= strlen(mark) && memcmp(data, mark, strlen(mark)) == 0;
}

static gboolean read_package(LwWorkbook *workbook, GBytes *contents, GError **error)
{
    g_autoptr(LwPackage) package = lw_package_open(contents, error);
    if (package == NULL)
        return FALSE;
    if (lw_package_has_part(package, "content.xml"))
        return lw_ods_read_into(workbook, package, error);
    return lw_xlsx_read_into(workbook, package, error);
}

static gboolean read_text(LwWorkbook *workbook, GBytes *contents, const char *origin,
                          const char *encoding, GError **error)
{
    g_autofree char *name = g_filename_display_basename(origin);
    char *dot = strrchr(name, '.');
    if (dot != NULL && dot > name)
        *dot = '\0';
    LwSheet *sheet = lw_workbook_add_sheet(workbook, name);
    g_autofree char *text = lw_text_decode(contents, encoding, &sheet->guessed_encoding, error);
    if (text == NULL)
        return FALSE;
    if (g_str_has_prefix(text, "<?xml") || g_ascii_strncasecmp(text, "<html", 5) == 0)
        return lw_fail(error, LW_ERROR_INVALID,
                       _("This is an XML or HTML file. Import reads .xlsx, .ods and CSV files."));
    return lw_csv_read_into(sheet, text, error);
}

static gboolean read_contents(LwWorkbook *workbook, GBytes *contents, const char *origin,
                              const char *encoding, GError **error)
{
    if (begins_with(contents, "PK\x03\x04"))
        return read_package(workbook, contents, error);
    if (begins_with(contents, "\xD0\xCF\x11\xE0"))
        return lw_fail(error, LW_ERROR_INVALID,
                       _("This is an old .xls workbook, or one with a password. Save it as .xlsx "
                         "without a password."));
    return read_text(workbook, contents, origin, encoding, error);
}

LwWorkbook *lw_workbook_parse(GBytes *contents, const char *origin, const char *encoding,
                              GError **error)
{
    g_autoptr(LwWorkbook) workbook = lw_workbook_new();
    if (read_contents(workbook, contents, origin, encoding, error))
        return g_steal_pointer(&workbook);
    g_autofree char *name = g_filename_display_name(origin);
    g_prefix_error(error, "%s: ", name);
    return NULL;
}

LwWorkbook *lw_workbook_read(const char *path, const char *encoding, GError **error)
{
    g_autoptr(GBytes) contents = lw_file_read(path, error);
    return contents != NULL ? lw_workbook_parse(contents, path, encoding, error) : NULL;
}
