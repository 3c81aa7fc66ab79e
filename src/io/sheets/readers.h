/* What the readers and writers behind io/sheets/formats.h share. Errors leave out the file's name.
 */
#pragma once

#include "io/sheets/package.h"
#include "io/sheets/workbook.h"

#include <string.h>

#define LW_UTF8_MARK "\xEF\xBB\xBF"
/* The text of an error cell whose formula was saved without a result. */
#define LW_NO_RESULT "="

/* Whether a spreadsheet would run the text as a formula, or it looks like such text guarded. */
static inline gboolean lw_csv_needs_guard(const char *text)
{
    text += strspn(text, "'");
    return *text != '\0' && strchr("=+-@\t\r", *text) != NULL;
}

/* Whether the text begins with a character's code as .xlsx files spell it: "_x000D_". */
static inline gboolean lw_xlsx_is_code(const char *text)
{
    return text[0] == '_' && text[1] == 'x' && strspn(text + 2, "0123456789abcdefABCDEF") == 4 &&
           text[6] == '_';
}

/* The contents as UTF-8 without a byte-order mark. `encoding` serves a file that is not Unicode;
 * if it is NULL there, `guessed` gets the interned name of the one that was taken. */
char *lw_text_decode(GBytes *contents, const char *encoding, const char **guessed, GError **error);

gboolean lw_csv_read_into(LwSheet *sheet, const char *text, GError **error);
gboolean lw_xlsx_read_into(LwWorkbook *workbook, LwPackage *package, GError **error);
gboolean lw_ods_read_into(LwWorkbook *workbook, LwPackage *package, GError **error);

/* These keep a workbook within its limits. */
LwSheet *lw_reader_add_sheet(LwWorkbook *workbook, const char *name, GError **error);
gboolean lw_reader_check_cells(const LwWorkbook *workbook, gint64 more, GError **error);
gboolean lw_reader_check_text(gsize length, GError **error);
/* Stores a cell past all earlier ones, and fills the gap. Empty cells cost nothing. */
gboolean lw_reader_put_cell(LwSheet *sheet, gint64 row, gint64 column, const LwCell *cell,
                            GError **error);

/* A date cell from "2027-01-04" or "2027-01-04T06:00:00", else an error cell. */
LwCell lw_reader_make_date(const char *text);
