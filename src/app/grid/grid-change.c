/* Hands entries to the sheet as one change, and remembers those that it rejects. */
#include "app/grid/grid-private.h"

#include <glib/gi18n.h>

/* A wrong paste of a million cells need not be remembered in full. */
#define MOST_REJECTIONS 20000

static gint64 make_key(int row, int column)
{
    return (gint64)row * G_MAXUINT16 + column;
}

static void free_rejection(gpointer data)
{
    LwRejection *rejection = data;
    g_free(rejection->text);
    g_free(rejection->reason);
    g_free(rejection);
}

GHashTable *lw_rejections_new(void)
{
    return g_hash_table_new_full(g_int64_hash, g_int64_equal, NULL, free_rejection);
}

const LwRejection *lw_grid_find_rejection(LwGrid *self, int row, int column)
{
    gint64 key = make_key(row, column);
    return g_hash_table_lookup(self->rejections, &key);
}

const char *lw_grid_get_rejection(LwGrid *self, int row, int column)
{
    const LwRejection *rejection = lw_grid_find_rejection(self, row, column);
    return rejection != NULL ? rejection->reason : NULL;
}

static gboolean drop_rejection(LwGrid *self, int row, int column)
{
    gint64 key = make_key(row, column);
    return g_hash_table_remove(self->rejections, &key);
}

gboolean lw_grid_drop_rejections(LwGrid *self, LwRange range)
{
    gboolean dropped = FALSE;
    for (int line = range.top; line <= range.bottom; line++)
        for (int c = range.left; c <= range.right && g_hash_table_size(self->rejections) > 0; c++)
            dropped |= drop_rejection(self, lw_grid_get_row(self, line), c);
    if (dropped)
        lw_grid_emit_moved(self);
    return dropped;
}

static void reject(LwGridChange *change, int row, int column, const char *text, const char *reason)
{
    if (change->n_rejected++ == 0) {
        change->rejected_row = row;
        change->rejected_column = column;
    }
    if (g_hash_table_size(change->grid->rejections) >= MOST_REJECTIONS)
        return;
    LwRejection *rejection = g_new(LwRejection, 1);
    *rejection = (LwRejection){make_key(row, column), g_strdup(text), g_strdup(reason)};
    g_hash_table_replace(change->grid->rejections, &rejection->key, rejection);
}

LwGridChange lw_grid_begin_change(LwGrid *self)
{
    LwGridChange change = {.grid = self, .n_rows = self->sheet->n_rows};
    self->sheet->class->begin(self->sheet, &change.refusal);
    return change;
}

int lw_grid_change_add_row(LwGridChange *change, const char *first)
{
    LwWorksheet *sheet = change->grid->sheet;
    if (sheet->new_row_text == NULL)
        return LW_NO_ROW;

    g_autoptr(GError) error = change->refusal != NULL ? g_error_copy(change->refusal) : NULL;
    int row = error == NULL ? sheet->class->add_row(sheet, first, &error) : LW_NO_ROW;
    if (error != NULL) {
        reject(change, change->n_rows, 0, first != NULL ? first : "", error->message);
        return LW_NO_ROW;
    }
    drop_rejection(change->grid, row, 0);
    change->n_rows = row + 1;
    /* A made-up row is worth keeping only if something is then entered in it. */
    change->n_accepted += first != NULL;
    return row;
}

/* Entering what is there already makes no step of undo, and rounds nothing. */
static gboolean is_needless(LwWorksheet *sheet, int row, int column, const char *text)
{
    if (row >= sheet->n_rows)
        return *text == '\0';

    g_auto(LwWorksheetCell) cell;
    lw_worksheet_get_cell(sheet, row, column, &cell);
    if (cell.read_only || (cell.derived && *text == '\0'))
        return TRUE;
    g_autofree char *entry = lw_worksheet_cell_dup_entry(&cell);
    return strcmp(entry, text) == 0;
}

int lw_grid_change_cell(LwGridChange *change, int row, int column, const char *text)
{
    LwWorksheet *sheet = change->grid->sheet;
    drop_rejection(change->grid, row, column);
    if (is_needless(sheet, row, column, text))
        return row < change->n_rows ? row : LW_NO_ROW;

    if (row >= change->n_rows) {
        row = lw_grid_change_add_row(change, column == 0 ? text : NULL);
        if (row == LW_NO_ROW || column == 0)
            return row;
    }

    g_autoptr(GError) error = NULL;
    if (change->refusal != NULL)
        reject(change, row, column, text, change->refusal->message);
    else if (!sheet->class->set_cell(sheet, row, column, text, &error))
        reject(change, row, column, text, error->message);
    else
        change->n_accepted++;
    return row;
}

static gboolean commit(LwGridChange *change, const char *label)
{
    LwGrid *self = change->grid;
    if (change->n_accepted == 0) {
        self->sheet->class->cancel(self->sheet);
        return FALSE;
    }
    self->committing = TRUE;
    gboolean done = self->sheet->class->commit(self->sheet, label, &change->refusal);
    self->committing = FALSE;
    return done;
}

gboolean lw_grid_end_change(LwGridChange *change, const char *label)
{
    LwGrid *self = change->grid;
    gboolean changed = change->refusal == NULL && commit(change, label);

    if (change->refusal != NULL)
        lw_grid_notify_user(self, "%s", change->refusal->message);
    else if (change->n_rejected > 0 && change->n_rejected + change->n_accepted > 1)
        lw_grid_notify_user(self,
                            ngettext("%d entry is wrong and marked in red.",
                                     "%d entries are wrong and marked in red.", change->n_rejected),
                            change->n_rejected);
    g_clear_error(&change->refusal);
    lw_grid_emit_moved(self);
    return changed;
}
