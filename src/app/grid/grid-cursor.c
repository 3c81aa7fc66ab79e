/* The current cell and the selection. */
#include "app/grid/grid-private.h"

gboolean lw_grid_is_blank(LwGrid *self)
{
    return self->n_columns == 0 || lw_grid_count_lines(self) == 0;
}

LwRange lw_grid_get_selection(LwGrid *self)
{
    if (lw_grid_is_blank(self))
        return (LwRange){0, -1, 0, -1};
    LwSpot a = self->cursor;
    LwSpot b = self->extent;
    return (LwRange){MIN(a.line, b.line), MAX(a.line, b.line), MIN(a.column, b.column),
                     MAX(a.column, b.column)};
}

gint64 lw_range_count_cells(LwRange range)
{
    return (gint64)MAX(range.bottom - range.top + 1, 0) * MAX(range.right - range.left + 1, 0);
}

gboolean lw_range_contains(LwRange range, LwSpot spot)
{
    return spot.line >= range.top && spot.line <= range.bottom && spot.column >= range.left &&
           spot.column <= range.right;
}

static LwSpot keep_inside(LwGrid *self, LwSpot spot)
{
    int line = MIN(spot.line, lw_grid_count_lines(self) - 1);
    int column = MIN(spot.column, self->n_columns - 1);
    return (LwSpot){MAX(line, 0), MAX(column, 0)};
}

void lw_grid_select(LwGrid *self, LwSpot cursor, LwSpot extent)
{
    self->cursor = keep_inside(self, cursor);
    self->extent = keep_inside(self, extent);
    lw_grid_emit_moved(self);
}

void lw_grid_select_range(LwGrid *self, LwRange range)
{
    self->tab_column = LW_NO_COLUMN;
    lw_grid_select(self, (LwSpot){range.top, range.left}, (LwSpot){range.bottom, range.right});
}

void lw_grid_move_to(LwGrid *self, LwSpot spot, gboolean extend)
{
    self->tab_column = LW_NO_COLUMN;
    lw_grid_select(self, extend ? self->cursor : spot, spot);
    lw_grid_scroll_to(self, self->extent);
}

void lw_grid_step(LwGrid *self, int lines, int columns, gboolean extend)
{
    LwSpot from = extend ? self->extent : self->cursor;
    lw_grid_move_to(self, (LwSpot){from.line + lines, from.column + columns}, extend);
}

void lw_grid_step_across(LwGrid *self, int direction)
{
    int start = self->tab_column != LW_NO_COLUMN ? self->tab_column : self->cursor.column;
    LwSpot to = {self->cursor.line, self->cursor.column + direction};
    if (to.column >= self->n_columns && to.line + 1 < lw_grid_count_lines(self))
        lw_grid_move_to(self, (LwSpot){to.line + 1, 0}, FALSE);
    else if (to.column < 0 && to.line > 0)
        lw_grid_move_to(self, (LwSpot){to.line - 1, self->n_columns - 1}, FALSE);
    else {
        lw_grid_move_to(self, to, FALSE);
        self->tab_column = start;
    }
}

void lw_grid_step_down(LwGrid *self, int direction)
{
    int column = self->tab_column != LW_NO_COLUMN ? self->tab_column : self->cursor.column;
    lw_grid_move_to(self, (LwSpot){self->cursor.line + direction, column}, FALSE);
}

void lw_grid_reveal(LwGrid *self, int row, int column)
{
    lw_grid_finish_editing(self);
    int line = lw_grid_find_line(self, row);
    if (line != LW_NO_ROW)
        lw_grid_move_to(self, (LwSpot){line, column}, FALSE);
}

void lw_grid_get_cursor(LwGrid *self, int *row, int *column)
{
    *row = lw_grid_get_row(self, self->cursor.line);
    *column = self->cursor.column;
}
