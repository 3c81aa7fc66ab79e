/* Which rows show, and in what order. The sheet itself is never rearranged. */
#include "app/grid/grid-private.h"

#include <math.h>

/* Text is searched in the first columns only: further right, a wide sheet holds numbers. */
#define SEARCHED_COLUMNS 16

typedef struct {
    int row;
    double number;
    char *collation; /* NULL for a number */
    gboolean blank;
} SortKey;

int lw_grid_count_shown_rows(LwGrid *self)
{
    return (int)self->rows->len;
}

int lw_grid_count_lines(LwGrid *self)
{
    return (int)self->rows->len + (self->sheet->new_row_text != NULL ? 1 : 0);
}

int lw_grid_get_row(LwGrid *self, int line)
{
    int shown = (int)self->rows->len;
    return line < shown ? g_array_index(self->rows, int, line) : self->sheet->n_rows + line - shown;
}

int lw_grid_find_line(LwGrid *self, int row)
{
    for (int line = 0; line < lw_grid_count_lines(self); line++)
        if (lw_grid_get_row(self, line) == row)
            return line;
    return LW_NO_ROW;
}

void lw_grid_get_cell(LwGrid *self, LwSpot spot, LwWorksheetCell *cell)
{
    lw_worksheet_get_cell(self->sheet, lw_grid_get_row(self, spot.line), spot.column, cell);
}

double lw_grid_get_total(LwGrid *self, int column)
{
    double *total = &self->columns[column].total;
    if (!isnan(*total))
        return *total;

    *total = 0;
    for (int line = 0; line < (int)self->rows->len; line++) {
        g_auto(LwWorksheetCell) cell;
        lw_grid_get_cell(self, (LwSpot){line, column}, &cell);
        if (!isnan(cell.number))
            *total += cell.number;
    }
    return *total;
}

static gboolean row_matches(LwGrid *self, int row, GString *text)
{
    g_string_truncate(text, 0);
    for (int column = 0; column < MIN(self->n_columns, SEARCHED_COLUMNS); column++) {
        g_auto(LwWorksheetCell) cell;
        lw_worksheet_get_cell(self->sheet, row, column, &cell);
        if (cell.text != NULL)
            g_string_append_c(g_string_append(text, cell.text), ' ');
        if (cell.detail != NULL)
            g_string_append_c(g_string_append(text, cell.detail), ' ');
    }
    return lw_worksheet_text_matches(text->str, self->search);
}

static SortKey make_sort_key(LwGrid *self, int row)
{
    g_auto(LwWorksheetCell) cell;
    lw_worksheet_get_cell(self->sheet, row, self->sort_column, &cell);
    if (!isnan(cell.number))
        return (SortKey){row, cell.number};
    if (cell.text == NULL || *cell.text == '\0')
        return (SortKey){row, .blank = cell.tick != LW_TICK_ON};
    /* As for file names, so that M2 comes before M10. */
    return (SortKey){row, .collation = g_utf8_collate_key_for_filename(cell.text, -1)};
}

/* As in a spreadsheet, blank cells come last in either direction. */
static int compare_keys(gconstpointer a, gconstpointer b, gpointer grid)
{
    const SortKey *first = a;
    const SortKey *second = b;
    if (first->blank || second->blank)
        return first->blank - second->blank;

    int order = g_strcmp0(first->collation, second->collation);
    if (order == 0)
        order = (first->number > second->number) - (first->number < second->number);
    return ((LwGrid *)grid)->sort_descending ? -order : order;
}

static void sort_rows(LwGrid *self)
{
    int count = (int)self->rows->len;
    g_autofree SortKey *keys = g_new(SortKey, count + 1);
    for (int line = 0; line < count; line++)
        keys[line] = make_sort_key(self, lw_grid_get_row(self, line));
    g_qsort_with_data(keys, count, sizeof(SortKey), compare_keys, self);
    for (int line = 0; line < count; line++) {
        g_array_index(self->rows, int, line) = keys[line].row;
        g_free(keys[line].collation);
    }
}

void lw_grid_arrange_rows(LwGrid *self, gboolean keep_places)
{
    if (keep_places && self->sheet->n_rows >= self->known_rows) {
        for (int row = self->known_rows; row < self->sheet->n_rows; row++)
            g_array_append_val(self->rows, row);
    } else {
        g_autoptr(GString) text = g_string_new(NULL);
        g_array_set_size(self->rows, 0);
        for (int row = 0; row < self->sheet->n_rows; row++)
            if (self->search == NULL || row_matches(self, row, text))
                g_array_append_val(self->rows, row);
        if (self->sort_column != LW_NO_COLUMN)
            sort_rows(self);
    }

    self->known_rows = self->sheet->n_rows;
    for (int column = 0; column < self->n_columns; column++)
        self->columns[column].total = NAN;
    self->measured = FALSE;
    gtk_widget_queue_resize(GTK_WIDGET(self));
}

static void rearrange(LwGrid *self)
{
    lw_grid_arrange_rows(self, FALSE);
    lw_grid_move_to(self, (LwSpot){0, self->cursor.column}, FALSE);
}

void lw_grid_sort(LwGrid *self, int column, gboolean descending)
{
    lw_grid_finish_editing(self);
    self->sort_column = column;
    self->sort_descending = descending;
    rearrange(self);
}

void lw_grid_search(LwGrid *self, const char *text)
{
    if (text != NULL && *text == '\0')
        text = NULL;
    if (g_strcmp0(text, self->search) == 0)
        return;

    lw_grid_finish_editing(self);
    int row = lw_grid_get_row(self, self->cursor.line);
    g_free(self->search);
    self->search = g_strdup(text);
    rearrange(self);
    /* Ending a search shows the row that was found among its neighbours. */
    if (text == NULL && row < self->sheet->n_rows)
        lw_grid_reveal(self, row, self->cursor.column);
}
