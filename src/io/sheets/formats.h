/* Workbooks from and to .xlsx, .ods and CSV files. What is written is the same in every locale. */
#pragma once

#include "io/sheets/workbook.h"

/* With styled and frozen headers, filters and fitted columns. Numbers keep 16 digits. */
GBytes *lw_xlsx_serialize(const LwWorkbook *workbook, GError **error);
/* Replaces the file whole or not at all. */
gboolean lw_xlsx_write(const LwWorkbook *workbook, const char *path, GError **error);

/* UTF-8 with a byte-order mark, commas and ISO dates. Text that a spreadsheet would take for a
 * formula gets an apostrophe in front, which the reader removes. */
GBytes *lw_csv_serialize(const LwSheet *sheet);
gboolean lw_csv_write(const LwSheet *sheet, const char *path, GError **error);

/* Reads any of the formats, telling them apart by their contents. A text file gives one sheet of
 * text cells, named after the file. `encoding` is NULL to detect that of a text file. */
LwWorkbook *lw_workbook_read(const char *path, const char *encoding, GError **error);
/* `origin` stands for the file's name. */
LwWorkbook *lw_workbook_parse(GBytes *contents, const char *origin, const char *encoding,
                              GError **error);
