/* A spreadsheet view of an LwWorksheet. It draws only what is visible; put it in a
 * GtkScrolledWindow.
 *
 * Signals: "moved" when the cursor, the selection or what they hold may differ, and "notice" (s)
 * with plain text that the user should see.
 *
 * Actions: grid.cut, .copy, .paste, .clear, .fill-down, .fill-right, .select-all, .select-row,
 * .select-column, .add-row, .duplicate-rows, .delete-rows, .sort-ascending, .sort-descending and
 * .unsort. */
#pragma once

#include "app/grid/worksheet.h"

#include <gtk/gtk.h>

#define LW_TYPE_GRID (lw_grid_get_type())
G_DECLARE_FINAL_TYPE(LwGrid, lw_grid, LW, GRID, GtkWidget)

/* The sheet must last until the grid is disposed. */
LwGrid *lw_grid_new(LwWorksheet *sheet);

/* Call it whenever the sheet has changed. After a change made in this grid the rows stay where they
 * are; after any other they are sorted and searched again, and rejected entries and a drag are
 * dropped. */
void lw_grid_reload(LwGrid *self);
/* For new values in the same rows and columns. The order and rejected entries stay. */
void lw_grid_refresh_values(LwGrid *self);

/* Shows only the rows whose text has all the words of `text`. */
void lw_grid_search(LwGrid *self, const char *text);
/* How many of the sheet's rows the search leaves. */
int lw_grid_count_shown_rows(LwGrid *self);

/* Puts the cursor on a cell of the sheet, if it is shown, and scrolls to it. */
void lw_grid_reveal(LwGrid *self, int row, int column);
/* The cursor's place in the sheet. On the row for new entries, `row` is the sheet's `n_rows`. */
void lw_grid_get_cursor(LwGrid *self, int *row, int *column);
/* Where a cell of the sheet is drawn. FALSE if the search hides it. */
gboolean lw_grid_get_cell_area(LwGrid *self, int row, int column, GdkRectangle *area);

/* Why the last entry in that cell of the sheet was rejected, or NULL. */
const char *lw_grid_get_rejection(LwGrid *self, int row, int column);
/* What there is to say about the current cell, or NULL. */
char *lw_grid_dup_explanation(LwGrid *self, gboolean *is_fault);
/* The count and sum of a selection of several numbers, or NULL. */
char *lw_grid_dup_summary(LwGrid *self);

/* Emits "notice" soon, joined with whatever else the same command has to say. */
void lw_grid_notify_user(LwGrid *self, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Pastes tab-separated text at the selection, as one change. */
void lw_grid_paste_text(LwGrid *self, const char *text);
