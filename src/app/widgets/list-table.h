/* A read-only table that scrolls, sorts by any column and copies itself for a spreadsheet with
 * Ctrl+C. Rows are numbers that the caller gives meaning. Setting them again keeps the sorting and
 * the scroll position, and is cheap enough for every better plan of a solve.
 *
 * Signals: "row-selected" (int row) when the user moves to a row, and "row-activated" (int row) on
 * a double click or Enter. */
#pragma once

#include <gtk/gtk.h>

#define LW_TYPE_LIST_TABLE (lw_list_table_get_type())
G_DECLARE_FINAL_TYPE(LwListTable, lw_list_table, LW, LIST_TABLE, GtkWidget)

typedef enum {
    LW_LIST_TEXT,   /* is cut short where it must be, and sorts as text */
    LW_LIST_NUMBER, /* aligned right, and sorts by key */
    LW_LIST_KEYED,  /* aligned left, and sorts by key: days and the like */
} LwListColumnKind;

/* A cell's plain text, to be freed. For a column that sorts by key, it sets `*key` too. */
typedef char *(*LwListCellFunc)(gconstpointer data, int row, int column, double *key);

/* `label` is the accessible name. */
GtkWidget *lw_list_table_new(const char *label);
void lw_list_table_set_label(LwListTable *self, const char *label);
void lw_list_table_add_column(LwListTable *self, const char *title, LwListColumnKind kind);
/* Until this or the user says otherwise, rows are in their own order. */
void lw_list_table_sort_by(LwListTable *self, int column, GtkSortType direction);

/* `free_data`, which may be NULL, gets `data` when the rows are replaced. */
void lw_list_table_set_rows(LwListTable *self, int n_rows, LwListCellFunc get_cell, gpointer data,
                            GDestroyNotify free_data);
gconstpointer lw_list_table_get_data(LwListTable *self);

/* -1 for none. The selection stays with its row's number when rows are set or sorted. */
int lw_list_table_get_selected(LwListTable *self);
void lw_list_table_select(LwListTable *self, int row);
void lw_list_table_scroll_to_selected(LwListTable *self);

/* The titles and all rows in the order shown, parted by tabs. */
char *lw_list_table_dup_text(LwListTable *self);
