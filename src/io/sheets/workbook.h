/* Sheets of typed cells in memory: what every spreadsheet reader fills and every writer takes.
 * Cells are appended row by row, left to right. Rows and columns count from 0. */
#pragma once

#include <glib.h>

/* What the readers accept. The first two are Excel's own limits. */
#define LW_MAX_SHEET_ROWS 1048576
#define LW_MAX_SHEET_COLUMNS 16384
#define LW_MAX_SHEETS 256
#define LW_MAX_CELLS 8000000 /* in a workbook, with empty rows and the gaps inside rows */
#define LW_MAX_CELL_BYTES (128 << 10)
#define LW_MAX_UNPACKED_BYTES (256 << 20)

typedef enum {
    LW_CELL_EMPTY,
    LW_CELL_TEXT,
    LW_CELL_NUMBER,
    LW_CELL_FLAG,  /* `number` is 0 or 1 */
    LW_CELL_DATE,  /* `number` counts days as g_date_get_julian() does; a fraction is the time */
    LW_CELL_ERROR, /* a formula without a result; `text` is "#N/A" or the like */
} LwCellKind;

typedef enum {
    LW_FORMAT_PLAIN,     /* every digit; for a date, 2027-01-04 */
    LW_FORMAT_WHOLE,     /* 1,234 */
    LW_FORMAT_DECIMAL,   /* 1,234.50 */
    LW_FORMAT_PERCENT,   /* 0.018 shows as 1.8% */
    LW_FORMAT_DURATION,  /* a number of days that shows as hours and minutes; only read */
    LW_FORMAT_DATE_TIME, /* 2027-01-04 06:00 */
    LW_N_FORMATS,
} LwCellFormat;

typedef enum {
    LW_STYLE_PLAIN,
    LW_STYLE_HEADER, /* the first such row, and all above it, stay in view */
    LW_STYLE_BOLD,   /* titles and totals */
    LW_STYLE_WRAPPED,
    LW_N_STYLES,
} LwRowStyle;

typedef struct {
    const char *text; /* UTF-8, kept by the workbook; NULL but for text and errors */
    double number;
    LwCellKind kind : 8;
    LwCellFormat format : 8;
    guint8 digits; /* the number shows with leading zeros up to this width */
} LwCell;

typedef struct LwWorkbook LwWorkbook;

typedef struct {
    LwWorkbook *workbook;
    const char *name;
    char delimiter;               /* of the text file that it was read from, else 0 */
    const char *guessed_encoding; /* of a text file that did not mark its own, else NULL */
    gboolean ragged; /* the lines of its text file differ in their number of delimiters */
    gboolean hidden;
    GArray *rows;
    GArray *cells;
    GPtrArray *notes; /* by column; entries may be NULL */
    GArray *text_columns;
} LwSheet;

struct LwWorkbook {
    GPtrArray *sheets; /* of LwSheet */
    GStringChunk *texts;
    gint64 n_cells;
    int serial_zero; /* the day that a spreadsheet's date number 0 stands for */
};

LwWorkbook *lw_workbook_new(void);
void lw_workbook_free(LwWorkbook *workbook);
/* The workbook owns the sheet. Any name will do: the writer makes it one that Excel accepts. */
LwSheet *lw_workbook_add_sheet(LwWorkbook *workbook, const char *name);
LwSheet *lw_workbook_get_sheet(const LwWorkbook *workbook, int index);

/* Begins a row. The functions below append one cell to it. */
void lw_sheet_add_row(LwSheet *sheet, LwRowStyle style);
/* Copies the text, which stays text whatever it looks like. NULL and "" give an empty cell. */
void lw_sheet_add_text(LwSheet *sheet, const char *text);
/* A number that is not finite gives an empty cell. */
void lw_sheet_add_number(LwSheet *sheet, double number, LwCellFormat format);
void lw_sheet_add_flag(LwSheet *sheet, gboolean flag);
void lw_sheet_add_date(LwSheet *sheet, int julian);
/* The wall-clock time, to the minute. */
void lw_sheet_add_time(LwSheet *sheet, GDateTime *time);
/* The cell's text must be kept by the workbook already. */
void lw_sheet_add_cell(LwSheet *sheet, const LwCell *cell);

/* Explains the column of the cell added last; a spreadsheet shows it on the header. */
void lw_sheet_add_note(LwSheet *sheet, const char *note);
/* What people later type into the column of the cell added last stays text, like 0010. */
void lw_sheet_mark_text_column(LwSheet *sheet);

int lw_sheet_count_rows(const LwSheet *sheet);
int lw_sheet_count_cells(const LwSheet *sheet, int row);
/* Of the longest row. */
int lw_sheet_count_columns(const LwSheet *sheet);
LwRowStyle lw_sheet_get_row_style(const LwSheet *sheet, int row);
/* An empty cell outside the sheet; never NULL. */
const LwCell *lw_sheet_get_cell(const LwSheet *sheet, int row, int column);

/* The same in every locale: "", "1234.5", "true", "2027-01-04" or "2027-01-04 06:00". */
char *lw_cell_dup_text(const LwCell *cell);
/* The same on one line and cut short, for messages and previews. */
char *lw_cell_dup_excerpt(const LwCell *cell);
/* "B" for column 1. */
char *lw_column_dup_name(int column);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwWorkbook, lw_workbook_free)
