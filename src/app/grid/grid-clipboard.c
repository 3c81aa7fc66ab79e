/* Blocks of cells to and from spreadsheets. */
#include "app/grid/grid-private.h"

#include "io/sheets/clipboard.h"
#include "io/sheets/values.h"

#include <glib/gi18n.h>

typedef struct {
    LwGrid *grid;
    LwGridChange change;
    GPtrArray *block; /* rows, each a GStrv */
    int width;        /* of the longest row */
    int *columns;     /* where each column of the block goes, or LW_NO_COLUMN */
    int lead;         /* the block's column that goes to the first one, or LW_NO_COLUMN */
    int n_left_out;   /* cells that had nowhere to go */
} Paste;

/* Whether the block says itself which rows it means. */
static gboolean is_by_id(const Paste *paste)
{
    return paste->lead != LW_NO_COLUMN && paste->width > 1 &&
           paste->grid->sheet->class->find_row != NULL;
}

void lw_grid_copy(LwGrid *self)
{
    LwRange range = lw_grid_get_selection(self);
    if (!lw_grid_check_size(self, range))
        return;

    g_autoptr(GString) text = g_string_new(NULL);
    for (int line = range.top; line <= range.bottom; line++) {
        for (int column = range.left; column <= range.right; column++) {
            g_auto(LwWorksheetCell) cell;
            lw_grid_get_cell(self, (LwSpot){line, column}, &cell);
            g_autofree char *entry = lw_worksheet_cell_dup_entry(&cell);
            lw_clipboard_append(text, entry, column == range.right);
        }
    }
    gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(self)), text->str);
}

void lw_grid_cut(LwGrid *self)
{
    if (lw_grid_check_size(self, lw_grid_get_selection(self))) {
        lw_grid_copy(self);
        lw_grid_clear(self);
    }
}

/* If the block begins with headings, its columns go where they say. */
static gboolean follow_headings(Paste *paste)
{
    LwWorksheet *sheet = paste->grid->sheet;
    char **headings = g_ptr_array_index(paste->block, 0);
    if (paste->block->len < 2 || paste->width < 2 || sheet->class->find_column == NULL ||
        (is_by_id(paste) && sheet->class->find_row(sheet, headings[0]) != LW_NO_ROW))
        return FALSE;

    g_autofree int *columns = g_new0(int, paste->width);
    int n_headings = (int)g_strv_length(headings);
    int n_found = 0;
    int lead = LW_NO_COLUMN;
    for (int i = 0; i < paste->width; i++) {
        columns[i] = i < n_headings ? sheet->class->find_column(sheet, headings[i]) : LW_NO_COLUMN;
        n_found += columns[i] != LW_NO_COLUMN;
        lead = columns[i] == 0 && lead == LW_NO_COLUMN ? i : lead;
    }
    /* The corner above the rows' names may say anything, or nothing. */
    if (lead == LW_NO_COLUMN && columns[0] == LW_NO_COLUMN &&
        (paste->lead == 0 || (*headings[0] == '\0' && sheet->class->find_row != NULL))) {
        lead = columns[0] = 0;
        n_found++;
    }
    if (n_found < 2)
        return FALSE;

    paste->lead = lead;
    memcpy(paste->columns, columns, paste->width * sizeof *columns);
    g_ptr_array_remove_index(paste->block, 0);
    return TRUE;
}

static int count_filled(char **cells)
{
    int count = 0;
    for (; *cells != NULL; cells++)
        count += **cells != '\0';
    return count;
}

static int find_or_add_row(Paste *paste, const char *id)
{
    LwWorksheet *sheet = paste->grid->sheet;
    int row = sheet->class->find_row(sheet, id);
    return row != LW_NO_ROW || *id == '\0' ? row : lw_grid_change_add_row(&paste->change, id);
}

/* The row that takes the cells, with its first cell entered; or LW_NO_ROW. */
static int begin_row(Paste *paste, char **cells, int line)
{
    LwGrid *self = paste->grid;
    gboolean has_lead = paste->lead != LW_NO_COLUMN && paste->lead < (int)g_strv_length(cells);
    if (is_by_id(paste))
        return has_lead ? find_or_add_row(paste, cells[paste->lead]) : LW_NO_ROW;

    gboolean is_new = line >= lw_grid_count_shown_rows(self);
    if (is_new && self->sheet->new_row_text == NULL)
        return LW_NO_ROW;
    int row = is_new ? paste->change.n_rows : lw_grid_get_row(self, line);
    return has_lead ? lw_grid_change_cell(&paste->change, row, 0, cells[paste->lead]) : row;
}

static void paste_row(Paste *paste, char **cells, int line)
{
    int row = begin_row(paste, cells, line);
    if (row == LW_NO_ROW) {
        paste->n_left_out += count_filled(cells);
        return;
    }
    for (int i = 0; cells[i] != NULL; i++) {
        if (paste->columns[i] == LW_NO_COLUMN)
            paste->n_left_out += *cells[i] != '\0';
        else if (i != paste->lead)
            lw_grid_change_cell(&paste->change, row, paste->columns[i], cells[i]);
    }
}

/* Codes cannot be meant for a column of numbers, so such a block belongs in the first column. */
static gboolean has_codes_for_numbers(const Paste *paste, int column)
{
    LwWorksheet *sheet = paste->grid->sheet;
    const char *first = *(char **)g_ptr_array_index(paste->block, paste->block->len - 1);
    g_auto(LwWorksheetColumn) description;
    lw_worksheet_describe_column(sheet, column, &description);
    return description.right_aligned && paste->width > 1 && sheet->class->find_row != NULL &&
           !lw_parse_typed_number(first, &(double){0}) &&
           sheet->class->find_row(sheet, first) != LW_NO_ROW;
}

static void paste_block(LwGrid *self, GPtrArray *block, int width)
{
    LwRange range = lw_grid_get_selection(self);
    g_autofree int *columns = g_new(int, width);
    Paste paste = {self, lw_grid_begin_change(self), block, width, columns};
    if (paste.change.refusal != NULL) {
        lw_grid_end_change(&paste.change, NULL);
        return;
    }

    if (range.left == 1 && has_codes_for_numbers(&paste, range.left))
        range.left = 0;
    paste.lead = range.left == 0 ? 0 : LW_NO_COLUMN;
    for (int i = 0; i < width; i++)
        columns[i] = range.left + i < self->n_columns ? range.left + i : LW_NO_COLUMN;
    gboolean in_place = !follow_headings(&paste) && !is_by_id(&paste);

    /* A taller selection repeats the block, if that comes out even. */
    int height = (int)block->len;
    int selected = range.bottom - range.top + 1;
    int lines = in_place && selected % height == 0 ? selected : height;
    for (int i = 0; i < lines; i++)
        paste_row(&paste, g_ptr_array_index(block, i % height), range.top + i);
    lw_grid_end_change(&paste.change, _("Paste"));

    if (paste.change.n_rejected > 0)
        lw_grid_reveal(self, paste.change.rejected_row, paste.change.rejected_column);
    else if (in_place)
        lw_grid_select_range(
            self, (LwRange){range.top, range.top + lines - 1, range.left, range.left + width - 1});
    if (paste.n_left_out > 0)
        lw_grid_notify_user(self,
                            ngettext("%d pasted cell has no row or column here and was left out.",
                                     "%d pasted cells have no row or column here and were left "
                                     "out.",
                                     paste.n_left_out),
                            paste.n_left_out);
}

void lw_grid_paste_text(LwGrid *self, const char *text)
{
    lw_grid_finish_editing(self);
    if (lw_grid_is_blank(self))
        return;

    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_autoptr(GPtrArray) block = lw_clipboard_parse(valid);
    int width = 1;
    for (guint i = 0; i < block->len; i++)
        width = MAX(width, (int)g_strv_length(g_ptr_array_index(block, i)));

    const LwWorksheetClass *class = self->sheet->class;
    const char *refusal =
        class->refuse_block != NULL ? class->refuse_block(self->sheet, block) : NULL;
    if (refusal != NULL)
        lw_grid_notify_user(self, "%s", refusal);
    else if (block->len == 1 && width == 1)
        lw_grid_enter_in_selection(self, *(char **)g_ptr_array_index(block, 0), _("Paste"));
    else
        paste_block(self, block, width);
}

static void on_text_read(GObject *clipboard, GAsyncResult *result, gpointer grid)
{
    g_autoptr(LwGrid) self = grid;
    g_autofree char *text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    if (text != NULL)
        lw_grid_paste_text(self, text);
    else
        lw_grid_notify_user(self, "%s", _("The clipboard holds no cells or text."));
}

void lw_grid_paste(LwGrid *self)
{
    gdk_clipboard_read_text_async(gtk_widget_get_clipboard(GTK_WIDGET(self)), NULL, on_text_read,
                                  g_object_ref(self));
}
