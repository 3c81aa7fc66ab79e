/* Commands on the selection and on rows. Each is one change. */
#include "app/grid/grid-private.h"

#include <glib/gi18n.h>
#include <math.h>

#define MOST_CELLS 1000000

gboolean lw_grid_check_size(LwGrid *self, LwRange range)
{
    if (lw_range_count_cells(range) <= MOST_CELLS)
        return lw_range_count_cells(range) > 0;
    g_autofree char *limit = lw_worksheet_format_number(MOST_CELLS);
    lw_grid_notify_user(self, _("Too many cells are selected. Select at most %s."), limit);
    return FALSE;
}

/* The selection without the line for new entries, unless that is all of it. */
static LwRange get_filled_selection(LwGrid *self)
{
    LwRange range = lw_grid_get_selection(self);
    if (range.bottom > range.top)
        range.bottom = MIN(range.bottom, lw_grid_count_shown_rows(self) - 1);
    return range;
}

void lw_grid_enter_in_selection(LwGrid *self, const char *text, const char *label)
{
    LwRange range = get_filled_selection(self);
    if (!lw_grid_check_size(self, range))
        return;

    LwGridChange change = lw_grid_begin_change(self);
    for (int line = range.top; line <= range.bottom; line++)
        for (int column = range.left; column <= range.right; column++)
            lw_grid_change_cell(&change, lw_grid_get_row(self, line), column, text);
    lw_grid_end_change(&change, label);
}

/* Unlike other commands it has no limit: skipping the cells that hold nothing is quick. */
void lw_grid_clear(LwGrid *self)
{
    LwRange range = get_filled_selection(self);
    if (lw_grid_drop_rejections(self, range) && lw_range_count_cells(range) == 1)
        return;
    /* A row cannot do without its first cell. */
    if (range.left == 0 && range.right > 0)
        range.left = 1;

    LwGridChange change = lw_grid_begin_change(self);
    for (int line = range.top; line <= range.bottom; line++) {
        for (int column = range.left; column <= range.right; column++) {
            g_auto(LwWorksheetCell) cell;
            lw_grid_get_cell(self, (LwSpot){line, column}, &cell);
            if (!cell.derived && (cell.text != NULL || cell.entry != NULL || !isnan(cell.number)))
                lw_grid_change_cell(&change, lw_grid_get_row(self, line), column, "");
        }
    }
    lw_grid_end_change(&change, _("Clear Cells"));
}

static int wrap(int value, int first, int last)
{
    int length = last - first + 1;
    return first + ((value - first) % length + length) % length;
}

void lw_grid_fill(LwGrid *self, LwRange source, LwRange target)
{
    target.bottom = MIN(target.bottom, lw_grid_count_shown_rows(self) - 1);
    if (!lw_grid_check_size(self, target))
        return;

    LwGridChange change = lw_grid_begin_change(self);
    for (int line = target.top; line <= target.bottom; line++) {
        for (int column = target.left; column <= target.right; column++) {
            g_auto(LwWorksheetCell) cell;
            LwSpot from = {wrap(line, source.top, source.bottom),
                           wrap(column, source.left, source.right)};
            lw_grid_get_cell(self, from, &cell);
            g_autofree char *text = lw_worksheet_cell_dup_entry(&cell);
            lw_grid_change_cell(&change, lw_grid_get_row(self, line), column, text);
        }
    }
    lw_grid_end_change(&change, _("Fill Cells"));
}

/* A selection of one line is filled from the line above, as in a spreadsheet. */
void lw_grid_fill_down(LwGrid *self)
{
    LwRange target = lw_grid_get_selection(self);
    LwRange source = target;
    source.top = source.bottom = target.top - (target.top == target.bottom);
    if (source.top >= 0)
        lw_grid_fill(self, source, target);
}

void lw_grid_fill_right(LwGrid *self)
{
    LwRange target = lw_grid_get_selection(self);
    LwRange source = target;
    source.left = source.right = target.left - (target.left == target.right);
    if (source.left >= 0)
        lw_grid_fill(self, source, target);
}

gboolean lw_grid_toggle(LwGrid *self)
{
    int row = lw_grid_get_row(self, self->cursor.line);
    if (self->sheet->class->dup_toggled == NULL || row >= self->sheet->n_rows)
        return FALSE;

    g_autofree char *text = self->sheet->class->dup_toggled(self->sheet, row, self->cursor.column);
    if (text != NULL)
        lw_grid_enter_in_selection(self, text, _("Change Cells"));
    return text != NULL;
}

void lw_grid_add_row(LwGrid *self)
{
    lw_grid_move_to(self, (LwSpot){lw_grid_count_shown_rows(self), 0}, FALSE);
    lw_grid_start_editing(self, "");
}

void lw_grid_duplicate_rows(LwGrid *self)
{
    LwRange range = lw_grid_get_selection(self);
    int shown = lw_grid_count_shown_rows(self);
    LwGridChange change = lw_grid_begin_change(self);
    for (int line = range.top; line <= range.bottom && line < shown && change.refusal == NULL;
         line++) {
        g_autoptr(GError) error = NULL;
        if (self->sheet->class->duplicate_row(self->sheet, lw_grid_get_row(self, line), &error) ==
            LW_NO_ROW) {
            lw_grid_notify_user(self, "%s", error->message);
            break;
        }
        change.n_accepted++;
    }
    if (lw_grid_end_change(&change, _("Duplicate Rows"))) {
        lw_grid_select_range(self, (LwRange){shown, shown + change.n_accepted - 1, 0, 0});
        lw_grid_scroll_to(self, self->cursor);
    }
}

void lw_grid_delete_rows(LwGrid *self)
{
    LwRange range = lw_grid_get_selection(self);
    g_autofree gboolean *doomed = g_new0(gboolean, self->sheet->n_rows + 1);
    for (int line = range.top; line <= range.bottom; line++)
        doomed[lw_grid_get_row(self, line)] = TRUE;
    lw_grid_move_to(self, (LwSpot){range.top, self->cursor.column}, FALSE);
    self->sheet->class->delete_rows(self->sheet, doomed);
}
