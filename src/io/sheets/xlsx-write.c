#include "io/sheets/formats.h"

#include "io/file.h"
#include "io/sheets/readers.h"
#include "io/sheets/values.h"
#include "model/error.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <locale.h>
#include <string.h>
#include <xlsxwriter.h>

#define MIN_WIDTH 9
#define MAX_WIDTH 60
#define MAX_LINES 25
#define MEASURED_ROWS 500
#define MAX_NAME_LENGTH 31

/* The number formats of cells, and then these. */
enum {
    FORMAT_DATE = LW_N_FORMATS,
    FORMAT_TEXT,
    N_FORMATS,
};

typedef struct {
    lxw_workbook *book;
    lxw_format *formats[LW_N_STYLES][N_FORMATS];
} Writer;

static lxw_format *get_format(Writer *writer, LwRowStyle style, int number_format)
{
    static const char *const codes[N_FORMATS] = {
        [LW_FORMAT_WHOLE] = "#,##0",
        [LW_FORMAT_DECIMAL] = "#,##0.00",
        [LW_FORMAT_PERCENT] = "0.0%",
        [LW_FORMAT_DURATION] = "[h]:mm",
        [LW_FORMAT_DATE_TIME] = "yyyy-mm-dd hh:mm",
        [FORMAT_DATE] = "yyyy-mm-dd",
        [FORMAT_TEXT] = "@",
    };
    if (writer->formats[style][number_format] != NULL)
        return writer->formats[style][number_format];

    lxw_format *format = workbook_add_format(writer->book);
    if (codes[number_format] != NULL)
        format_set_num_format(format, codes[number_format]);
    if (style == LW_STYLE_HEADER || style == LW_STYLE_BOLD)
        format_set_bold(format);
    if (style == LW_STYLE_HEADER) {
        format_set_bg_color(format, 0xDDE7F5);
        format_set_bottom(format, LXW_BORDER_THIN);
        format_set_align(format, LXW_ALIGN_LEFT);
    }
    if (style == LW_STYLE_WRAPPED) {
        format_set_text_wrap(format);
        format_set_align(format, LXW_ALIGN_VERTICAL_TOP);
    }
    return writer->formats[style][number_format] = format;
}

/* The library passes "<r>…</r>" through as markup, and spreadsheets read "_x000A_" as a code. */
static char *dup_escaped(const char *text)
{
    GString *escaped = g_string_new(NULL);
    for (const char *p = text; *p != '\0'; p++) {
        if (lw_xlsx_is_code(p) || (p == text && g_str_has_prefix(p, "<r>")))
            g_string_append_printf(escaped, "_x%04X_", *p);
        else
            g_string_append_c(escaped, *p);
    }
    return g_string_free(escaped, FALSE);
}

static lxw_error write_cell(Writer *writer, lxw_worksheet *out, const LwSheet *sheet, int row,
                            int column)
{
    const LwCell *cell = lw_sheet_get_cell(sheet, row, column);
    LwRowStyle style = lw_sheet_get_row_style(sheet, row);
    switch (cell->kind) {
    case LW_CELL_EMPTY:
        return style == LW_STYLE_HEADER
                   ? worksheet_write_blank(out, row, column, get_format(writer, style, FORMAT_TEXT))
                   : LXW_NO_ERROR;
    case LW_CELL_NUMBER:
        return worksheet_write_number(out, row, column, cell->number,
                                      get_format(writer, style, cell->format));
    case LW_CELL_FLAG:
        return worksheet_write_boolean(out, row, column, cell->number != 0,
                                       get_format(writer, style, LW_FORMAT_PLAIN));
    case LW_CELL_DATE: {
        int format = cell->format == LW_FORMAT_DATE_TIME ? LW_FORMAT_DATE_TIME : FORMAT_DATE;
        return worksheet_write_number(out, row, column, cell->number - LW_SERIAL_ZERO_1900,
                                      get_format(writer, style, format));
    }
    default: {
        g_autofree char *text = dup_escaped(cell->text);
        /* Excel shows long cells of the text format as ####. */
        int format = strlen(text) < 256 ? FORMAT_TEXT : LW_FORMAT_PLAIN;
        return worksheet_write_string(out, row, column, text, get_format(writer, style, format));
    }
    }
}

static int find_header(const LwSheet *sheet)
{
    for (int row = 0; row < lw_sheet_count_rows(sheet); row++)
        if (lw_sheet_get_row_style(sheet, row) == LW_STYLE_HEADER)
            return row;
    return -1;
}

static int measure_column(const LwSheet *sheet, int column)
{
    int width = MIN_WIDTH;
    for (int row = 0; row < MIN(lw_sheet_count_rows(sheet), MEASURED_ROWS); row++) {
        const LwCell *cell = lw_sheet_get_cell(sheet, row, column);
        LwRowStyle style = lw_sheet_get_row_style(sheet, row);
        if (style == LW_STYLE_BOLD && lw_sheet_count_cells(sheet, row) == 1)
            continue; /* a title runs on over its neighbours */
        g_autofree char *text = lw_cell_dup_text(cell);
        int length = g_utf8_strlen(text, -1);
        if (cell->kind == LW_CELL_NUMBER && cell->format != LW_FORMAT_PLAIN)
            length = strcspn(text, ".") * 4 / 3 + 3;
        width = MAX(width, length + (style == LW_STYLE_HEADER ? 5 : 2));
    }
    return MIN(width, MAX_WIDTH);
}

/* LibreOffice does not fit the height of a row to its wrapped text. */
static void fit_wrapped_row(lxw_worksheet *out, const LwSheet *sheet, int row)
{
    glong longest = 0;
    for (int column = 0; column < lw_sheet_count_cells(sheet, row); column++) {
        const char *text = lw_sheet_get_cell(sheet, row, column)->text;
        longest = MAX(longest, text != NULL ? g_utf8_strlen(text, -1) : 0);
    }
    glong lines = MIN(longest / (MAX_WIDTH - 5) + 1, MAX_LINES);
    worksheet_set_row(out, row, LXW_DEF_ROW_HEIGHT * lines, NULL);
}

static void lay_out(Writer *writer, lxw_worksheet *out, const LwSheet *sheet)
{
    int n_columns = lw_sheet_count_columns(sheet);
    for (int column = 0; column < n_columns; column++) {
        lxw_format *format = NULL;
        for (guint i = 0; i < sheet->text_columns->len; i++)
            if (g_array_index(sheet->text_columns, int, i) == column)
                format = get_format(writer, LW_STYLE_PLAIN, FORMAT_TEXT);
        worksheet_set_column(out, column, column, measure_column(sheet, column), format);
    }
    for (int row = 0; row < lw_sheet_count_rows(sheet); row++)
        if (lw_sheet_get_row_style(sheet, row) == LW_STYLE_WRAPPED)
            fit_wrapped_row(out, sheet, row);
    worksheet_set_landscape(out);
    worksheet_fit_to_pages(out, 1, 0);

    int header = find_header(sheet);
    if (header < 0 || n_columns == 0)
        return;
    worksheet_freeze_panes(out, header + 1, 0);
    worksheet_repeat_rows(out, header, header);
    int last = header;
    while (last + 1 < lw_sheet_count_rows(sheet) && lw_sheet_count_cells(sheet, last + 1) > 0 &&
           lw_sheet_get_row_style(sheet, last + 1) == LW_STYLE_PLAIN)
        last++;
    if (last > header + 1)
        worksheet_autofilter(out, header, 0, last, n_columns - 1);
    for (guint column = 0; column < sheet->notes->len; column++)
        if (sheet->notes->pdata[column] != NULL)
            worksheet_write_comment_opt(out, header, column, sheet->notes->pdata[column],
                                        &(lxw_comment_options){.width = 280, .height = 110});
}

static lxw_worksheet *add_worksheet(Writer *writer, const char *wanted)
{
    g_autofree char *plain = g_strdelimit(g_strdup(wanted), "[]:*?/\\'", ' ');
    for (int attempt = 1;; attempt++) {
        g_autofree char *suffix = attempt > 1 ? g_strdup_printf(" %d", attempt) : g_strdup("");
        glong length = MIN(g_utf8_strlen(plain, -1), MAX_NAME_LENGTH - (glong)strlen(suffix));
        g_autofree char *stem = g_utf8_substring(plain, 0, length);
        g_autofree char *name = g_strconcat(*stem != '\0' ? stem : "Sheet", suffix, NULL);
        if (workbook_validate_sheet_name(writer->book, name) == LXW_NO_ERROR)
            return workbook_add_worksheet(writer->book, name);
    }
}

static lxw_error write_sheet(Writer *writer, const LwSheet *sheet)
{
    lxw_worksheet *out = add_worksheet(writer, sheet->name);
    if (out == NULL)
        return LXW_ERROR_MEMORY_MALLOC_FAILED;
    lxw_error status = LXW_NO_ERROR;
    for (int row = 0; row < lw_sheet_count_rows(sheet); row++)
        for (int column = 0; column < lw_sheet_count_cells(sheet, row) && !status; column++)
            status = write_cell(writer, out, sheet, row, column);
    lay_out(writer, out, sheet);
    return status;
}

static lxw_error write_file(const LwWorkbook *workbook, const char *path)
{
    lxw_workbook_options options = {.tmpdir = (char *)g_get_tmp_dir()};
    Writer writer = {.book = workbook_new_opt(path, &options)};
    if (writer.book == NULL)
        return LXW_ERROR_MEMORY_MALLOC_FAILED;
    /* A fixed time, 2000-01-01, makes equal workbooks equal files. */
    workbook_set_properties(writer.book, &(lxw_doc_properties){.created = 946684800});
    lxw_error status = LXW_NO_ERROR;
    for (guint i = 0; i < workbook->sheets->len && !status; i++)
        status = write_sheet(&writer, lw_workbook_get_sheet(workbook, i));
    lxw_error closing = workbook_close(writer.book);
    return status ? status : closing;
}

static gboolean check_size(const LwWorkbook *workbook, GError **error)
{
    for (guint i = 0; i < workbook->sheets->len; i++) {
        const LwSheet *sheet = lw_workbook_get_sheet(workbook, i);
        if (lw_sheet_count_rows(sheet) > LW_MAX_SHEET_ROWS ||
            lw_sheet_count_columns(sheet) > LW_MAX_SHEET_COLUMNS)
            return lw_fail(error, LW_ERROR_TOO_LARGE,
                           _("The sheet “%s” has more rows or columns than a workbook can hold."),
                           sheet->name);
    }
    return TRUE;
}

GBytes *lw_xlsx_serialize(const LwWorkbook *workbook, GError **error)
{
    /* This release of the library writes to files only, and prints numbers by the locale. */
    g_autofree char *path = NULL;
    int descriptor =
        check_size(workbook, error) ? g_file_open_tmp("lotwright-XXXXXX", &path, error) : -1;
    if (descriptor < 0)
        return NULL;
    g_close(descriptor, NULL);
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    locale_t previous = uselocale(plain);
    lxw_error status = write_file(workbook, path);
    uselocale(previous);
    freelocale(plain);

    GBytes *contents = NULL;
    if (status != LXW_NO_ERROR)
        lw_fail(error, LW_ERROR_FAILED, _("The workbook could not be made: %s"),
                lxw_strerror(status));
    else
        contents = lw_file_read(path, error);
    g_unlink(path);
    return contents;
}

gboolean lw_xlsx_write(const LwWorkbook *workbook, const char *path, GError **error)
{
    g_autoptr(GBytes) contents = lw_xlsx_serialize(workbook, error);
    return contents != NULL && lw_file_write(path, contents, error);
}
