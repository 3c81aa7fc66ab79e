/* What a grid shows and changes. The grid asks only for the cells that it needs, so a sheet may
 * have millions of them. Rows and columns here are the sheet's, whatever the grid sorts or hides.
 */
#pragma once

#include <glib.h>

#define LW_NO_ROW (-1)
#define LW_NO_COLUMN (-1)

typedef struct {
    char *title;
    char *subtitle; /* a unit, a weekday or NULL */
    char *help;     /* may be NULL */
    gboolean right_aligned;
    gboolean centered;
    gboolean narrow; /* it holds no text, though it is aligned left */
    gboolean shaded;
    gboolean has_total;
    gboolean has_choices; /* its cells have a picker */
    gboolean expands;     /* as the last column, takes the width that the others leave */
} LwWorksheetColumn;

typedef enum {
    LW_TICK_NONE,
    LW_TICK_OFF,
    LW_TICK_ON,
} LwTick;

typedef enum {
    LW_TINT_NONE,
    LW_TINT_SHADED,
    LW_TINT_REDUCED,
    LW_TINT_CLOSED,
} LwTint;

typedef struct {
    double number;       /* NAN if it has none; it sorts, adds up, and shows if `text` is NULL */
    char *text;          /* may be NULL */
    char *entry;         /* what is edited and copied, if that is not what shows */
    const char *detail;  /* follows the text in grey */
    const char *warning; /* flags the cell and explains why */
    LwTick tick;
    LwTint tint;
    gboolean derived; /* not entered but worked out, and so grey */
    gboolean strong;
    gboolean read_only;
    gboolean has_choices;
} LwWorksheetCell;

typedef struct LwWorksheet LwWorksheet;

/* A change is begin(), any number of set_cell(), add_row() and duplicate_row(), then commit() or
 * cancel(). Until it ends, the reading functions still answer for the sheet as it was. */
typedef struct {
    void (*describe_column)(LwWorksheet *sheet, int column, LwWorksheetColumn *description);
    /* Fills in a blank cell. It must be quick. */
    void (*get_cell)(LwWorksheet *sheet, int row, int column, LwWorksheetCell *cell);
    /* Empty text clears the cell. The error gives the cause alone. */
    gboolean (*set_cell)(LwWorksheet *sheet, int row, int column, const char *text, GError **error);

    gboolean (*begin)(LwWorksheet *sheet, GError **error);
    gboolean (*commit)(LwWorksheet *sheet, const char *label, GError **error);
    void (*cancel)(LwWorksheet *sheet);

    /* The rest may be NULL. */

    /* Explains one cell, where its column's help does not. May give NULL. */
    char *(*dup_note)(LwWorksheet *sheet, int row, int column);
    /* The picker's entries. */
    GStrv (*dup_choices)(LwWorksheet *sheet, int row, int column);
    /* What a click or Space enters, starting from this cell. May give NULL. */
    char *(*dup_toggled)(LwWorksheet *sheet, int row, int column);
    /* The column that a pasted heading means, or LW_NO_COLUMN. */
    int (*find_column)(LwWorksheet *sheet, const char *heading);
    /* Why rows of pasted cells, each a GStrv, do not belong here; NULL if they may. */
    const char *(*refuse_block)(LwWorksheet *sheet, const GPtrArray *block);
    /* During a change: the row whose first cell is `id`, or LW_NO_ROW. */
    int (*find_row)(LwWorksheet *sheet, const char *id);
    /* Appends a row whose first cell is `first`, or made up for NULL. Gives it, or LW_NO_ROW. */
    int (*add_row)(LwWorksheet *sheet, const char *first, GError **error);
    int (*duplicate_row)(LwWorksheet *sheet, int row, GError **error);
    /* A change of its own, which may ask the user first. */
    void (*delete_rows)(LwWorksheet *sheet, const gboolean *doomed);
} LwWorksheetClass;

struct LwWorksheet {
    const LwWorksheetClass *class;
    int n_rows;
    int n_columns;            /* the first one stays in view */
    int start_column;         /* where the cursor begins, if there are rows */
    const char *new_row_text; /* invites typing below the last row; NULL if rows cannot be added */
    const char *empty_text;   /* what to do while there is nothing to show */
    gboolean keeps_order;     /* its rows cannot be sorted */
    gboolean paints;          /* a click anywhere in a cell toggles it, not only on its tick */
};

void lw_worksheet_column_clear(LwWorksheetColumn *column);
void lw_worksheet_cell_clear(LwWorksheetCell *cell);

/* Both overwrite their last argument. Rows past the last are blank. */
void lw_worksheet_describe_column(LwWorksheet *sheet, int column, LwWorksheetColumn *description);
void lw_worksheet_get_cell(LwWorksheet *sheet, int row, int column, LwWorksheetCell *cell);

/* What shows, and what is edited and copied. Neither is NULL. */
char *lw_worksheet_cell_dup_text(const LwWorksheetCell *cell);
char *lw_worksheet_cell_dup_entry(const LwWorksheetCell *cell);

/* In the user's locale, with thousands marks and as many decimals as it needs, within reason. */
char *lw_worksheet_format_number(double value);

/* Whether every word of `search` is somewhere in `text`, whatever their case and accents. */
gboolean lw_worksheet_text_matches(const char *text, const char *search);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LwWorksheetColumn, lw_worksheet_column_clear)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LwWorksheetCell, lw_worksheet_cell_clear)
