/* Blocks of cells as Excel and LibreOffice put them on the clipboard: tabs between cells, a line a
 * row, and quotes around a cell that holds a tab or a line break. Text that they would run as a
 * formula gets an apostrophe in front, which parsing removes. */
#pragma once

#include <glib.h>

/* Rows, each a GStrv of at least one cell; they may differ in length. Empty text gives one empty
 * cell, and the line break after the last row adds none. */
GPtrArray *lw_clipboard_parse(const char *text);

/* Appends a cell, which may be NULL, and the tab or line break after it. */
void lw_clipboard_append(GString *text, const char *cell, gboolean ends_row);
