#include "io/sheets/workbook.h"

#include "io/sheets/values.h"
#include "model/field-text.h"

#include <math.h>

#define MINUTES_A_DAY 1440
#define EXCERPT_LENGTH 60

typedef struct {
    guint first_cell;
    LwRowStyle style;
} Row;

static void free_sheet(gpointer data)
{
    LwSheet *sheet = data;
    g_array_unref(sheet->rows);
    g_array_unref(sheet->cells);
    g_ptr_array_unref(sheet->notes);
    g_array_unref(sheet->text_columns);
    g_free(sheet);
}

LwWorkbook *lw_workbook_new(void)
{
    LwWorkbook *workbook = g_new0(LwWorkbook, 1);
    workbook->sheets = g_ptr_array_new_with_free_func(free_sheet);
    workbook->texts = g_string_chunk_new(16 << 10);
    workbook->serial_zero = LW_SERIAL_ZERO_1900;
    return workbook;
}

void lw_workbook_free(LwWorkbook *workbook)
{
    if (workbook == NULL)
        return;
    g_ptr_array_unref(workbook->sheets);
    g_string_chunk_free(workbook->texts);
    g_free(workbook);
}

LwSheet *lw_workbook_add_sheet(LwWorkbook *workbook, const char *name)
{
    LwSheet *sheet = g_new0(LwSheet, 1);
    sheet->workbook = workbook;
    sheet->name = g_string_chunk_insert(workbook->texts, name);
    sheet->rows = g_array_new(FALSE, FALSE, sizeof(Row));
    sheet->cells = g_array_new(FALSE, FALSE, sizeof(LwCell));
    sheet->notes = g_ptr_array_new();
    sheet->text_columns = g_array_new(FALSE, FALSE, sizeof(int));
    g_ptr_array_add(workbook->sheets, sheet);
    return sheet;
}

LwSheet *lw_workbook_get_sheet(const LwWorkbook *workbook, int index)
{
    return g_ptr_array_index(workbook->sheets, index);
}

void lw_sheet_add_row(LwSheet *sheet, LwRowStyle style)
{
    Row row = {sheet->cells->len, style};
    g_array_append_val(sheet->rows, row);
    sheet->workbook->n_cells++;
}

void lw_sheet_add_cell(LwSheet *sheet, const LwCell *cell)
{
    g_assert(sheet->rows->len > 0);
    g_array_append_vals(sheet->cells, cell, 1);
    sheet->workbook->n_cells++;
}

void lw_sheet_add_text(LwSheet *sheet, const char *text)
{
    LwCell cell = {0};
    if (text != NULL && *text != '\0') {
        cell.kind = LW_CELL_TEXT;
        cell.text = g_string_chunk_insert(sheet->workbook->texts, text);
    }
    lw_sheet_add_cell(sheet, &cell);
}

void lw_sheet_add_number(LwSheet *sheet, double number, LwCellFormat format)
{
    LwCell cell = {0};
    if (isfinite(number))
        cell = (LwCell){.kind = LW_CELL_NUMBER, .number = number, .format = format};
    lw_sheet_add_cell(sheet, &cell);
}

void lw_sheet_add_flag(LwSheet *sheet, gboolean flag)
{
    lw_sheet_add_cell(sheet, &(LwCell){.kind = LW_CELL_FLAG, .number = flag ? 1 : 0});
}

void lw_sheet_add_date(LwSheet *sheet, int julian)
{
    lw_sheet_add_cell(sheet, &(LwCell){.kind = LW_CELL_DATE, .number = julian});
}

void lw_sheet_add_time(LwSheet *sheet, GDateTime *time)
{
    int day = lw_make_date(g_date_time_get_year(time), g_date_time_get_month(time),
                           g_date_time_get_day_of_month(time));
    double minutes = g_date_time_get_hour(time) * 60 + g_date_time_get_minute(time);
    lw_sheet_add_cell(sheet, &(LwCell){.kind = LW_CELL_DATE,
                                       .format = LW_FORMAT_DATE_TIME,
                                       .number = day + minutes / MINUTES_A_DAY});
}

static int get_last_column(const LwSheet *sheet)
{
    return lw_sheet_count_cells(sheet, lw_sheet_count_rows(sheet) - 1) - 1;
}

void lw_sheet_add_note(LwSheet *sheet, const char *note)
{
    int column = get_last_column(sheet);
    g_assert(column >= 0);
    if ((int)sheet->notes->len <= column)
        g_ptr_array_set_size(sheet->notes, column + 1);
    sheet->notes->pdata[column] = g_string_chunk_insert(sheet->workbook->texts, note);
}

void lw_sheet_mark_text_column(LwSheet *sheet)
{
    int column = get_last_column(sheet);
    g_array_append_val(sheet->text_columns, column);
}

int lw_sheet_count_rows(const LwSheet *sheet)
{
    return sheet->rows->len;
}

int lw_sheet_count_cells(const LwSheet *sheet, int row)
{
    if (row < 0 || row >= lw_sheet_count_rows(sheet))
        return 0;
    const Row *rows = &g_array_index(sheet->rows, Row, row);
    guint end = row + 1 < lw_sheet_count_rows(sheet) ? rows[1].first_cell : sheet->cells->len;
    return end - rows[0].first_cell;
}

int lw_sheet_count_columns(const LwSheet *sheet)
{
    int columns = 0;
    for (int row = 0; row < lw_sheet_count_rows(sheet); row++)
        columns = MAX(columns, lw_sheet_count_cells(sheet, row));
    return columns;
}

LwRowStyle lw_sheet_get_row_style(const LwSheet *sheet, int row)
{
    return g_array_index(sheet->rows, Row, row).style;
}

const LwCell *lw_sheet_get_cell(const LwSheet *sheet, int row, int column)
{
    static const LwCell empty = {0};
    if (column < 0 || column >= lw_sheet_count_cells(sheet, row))
        return &empty;
    guint first = g_array_index(sheet->rows, Row, row).first_cell;
    return &g_array_index(sheet->cells, LwCell, first + column);
}

static char *dup_date_text(const LwCell *cell)
{
    gint64 minutes = llround(cell->number * MINUTES_A_DAY);
    gboolean timed = cell->format == LW_FORMAT_DATE_TIME;
    GDate date;
    g_date_clear(&date, 1);
    g_date_set_julian(&date, timed ? minutes / MINUTES_A_DAY : (gint64)cell->number);
    GString *text = g_string_new(NULL);
    g_string_printf(text, "%04d-%02d-%02d", g_date_get_year(&date), g_date_get_month(&date),
                    g_date_get_day(&date));
    if (timed)
        g_string_append_printf(text, " %02d:%02d", (int)(minutes % MINUTES_A_DAY / 60),
                               (int)(minutes % 60));
    return g_string_free(text, FALSE);
}

char *lw_cell_dup_text(const LwCell *cell)
{
    switch (cell->kind) {
    case LW_CELL_NUMBER:
        if (cell->number == floor(cell->number) && fabs(cell->number) < 1e18)
            return g_strdup_printf("%0*" G_GINT64_FORMAT, cell->digits, (gint64)cell->number);
        return lw_number_to_text(cell->number);
    case LW_CELL_FLAG:
        return g_strdup(cell->number != 0 ? "true" : "false");
    case LW_CELL_DATE:
        return dup_date_text(cell);
    default:
        return g_strdup(cell->text != NULL ? cell->text : "");
    }
}

char *lw_cell_dup_excerpt(const LwCell *cell)
{
    if (cell->text == NULL)
        return lw_cell_dup_text(cell);
    GString *excerpt = g_string_new(NULL);
    const char *p = cell->text;
    for (int i = 0; i < EXCERPT_LENGTH && *p != '\0'; i++, p = g_utf8_next_char(p)) {
        gunichar c = g_utf8_get_char(p);
        g_string_append_unichar(excerpt, g_unichar_iscntrl(c) ? ' ' : c);
    }
    g_string_append(excerpt, *p != '\0' ? "…" : "");
    return g_string_free(excerpt, FALSE);
}

char *lw_column_dup_name(int column)
{
    GString *name = g_string_new(NULL);
    for (int rest = column; rest >= 0; rest = rest / 26 - 1)
        g_string_prepend_c(name, 'A' + rest % 26);
    return g_string_free(name, FALSE);
}
