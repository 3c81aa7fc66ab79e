#include "app/editors/editor.h"

#include "app/editors/deletion.h"
#include "app/editors/new-rows.h"
#include "io/sheets/values.h"
#include "model/error.h"
#include "model/format.h"

#include <glib/gi18n.h>

GPtrArray *lw_document_get_findings(LwDocument *document)
{
    GObject *object = G_OBJECT(document);
    const LwProblem *problem = lw_document_get_problem(document);
    if (g_object_get_data(object, "lw-checked-problem") != problem) {
        g_object_set_data_full(object, "lw-findings", lw_check_plant(problem),
                               (GDestroyNotify)g_ptr_array_unref);
        g_object_set_data_full(object, "lw-checked-problem", lw_problem_ref(problem),
                               (GDestroyNotify)lw_problem_unref);
    }
    return g_object_get_data(object, "lw-findings");
}

static gint64 make_key(const LwEditor *editor, int row, int column)
{
    return (gint64)row * editor->sheet.n_columns + column;
}

const char *lw_editor_get_warning(const LwEditor *editor, int row, int column)
{
    gint64 key = make_key(editor, row, column);
    return g_hash_table_lookup(editor->warnings, &key);
}

static void index_warnings(LwEditor *editor)
{
    g_hash_table_remove_all(editor->warnings);
    for (guint i = editor->findings->len; i-- > 0 && editor->class->locate != NULL;) {
        LwFinding *finding = g_ptr_array_index(editor->findings, i);
        int row;
        int column;
        /* A plant's overload leads to the machines, but is not the fault of the first. */
        if (finding->check == LW_CHECK_PLANT_OVERLOAD ||
            !editor->class->locate(editor, finding, &row, &column))
            continue;
        gint64 key = make_key(editor, row, column);
        g_hash_table_insert(editor->warnings, g_memdup2(&key, sizeof key), finding->message);
    }
}

void lw_editor_reload(LwEditor *editor)
{
    editor->class->reload(editor);
    index_warnings(editor);
    lw_grid_reload(editor->grid);
}

void lw_editor_refresh(LwEditor *editor)
{
    LwDocument *document = lw_window_get_document(editor->window);
    if (editor->problem == lw_document_get_problem(document))
        return;

    g_clear_pointer(&editor->problem, lw_problem_unref);
    g_clear_pointer(&editor->findings, g_ptr_array_unref);
    editor->problem = lw_problem_ref(lw_document_get_problem(document));
    editor->plant = editor->problem->plant;
    editor->findings = g_ptr_array_ref(lw_document_get_findings(document));
    lw_editor_reload(editor);
}

static void free_editor(gpointer data)
{
    LwEditor *editor = data;
    if (editor->class->clear != NULL)
        editor->class->clear(editor);
    g_clear_pointer(&editor->problem, lw_problem_unref);
    g_clear_pointer(&editor->findings, g_ptr_array_unref);
    g_hash_table_unref(editor->warnings);
    g_free(editor);
}

LwEditor *lw_editor_new(const LwEditorClass *class, LwWindow *window, LwTableId table)
{
    LwEditor *editor = g_malloc0(class->size);
    editor->sheet.class = &class->sheet;
    editor->sheet.start_column = 1;
    editor->class = class;
    editor->window = window;
    editor->table = table;
    editor->warnings = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
    editor->grid = lw_grid_new(&editor->sheet);
    g_object_set_data_full(G_OBJECT(editor->grid), "lw-editor", editor, free_editor);
    return editor;
}

void lw_editor_add_tool(GtkBox *toolbar, GtkWidget *tool, const char *label)
{
    gtk_widget_set_tooltip_text(tool, label);
    gtk_accessible_update_property(GTK_ACCESSIBLE(tool), GTK_ACCESSIBLE_PROPERTY_LABEL, label, -1);
    gtk_box_append(toolbar, tool);
}

void lw_editor_fill_item(const LwEditor *editor, int row, LwWorksheetCell *cell)
{
    const LwItem *item = lw_plant_get_row(editor->plant, editor->table, row);
    cell->text = g_strdup(item->id);
    cell->detail = item->name;
}

void lw_editor_describe_day(const LwEditor *editor, int day, LwWorksheetColumn *column)
{
    GDate date = lw_plant_get_date(editor->plant, day);
    column->title = lw_format_day(editor->plant, day);
    column->shaded = g_date_get_weekday(&date) >= G_DATE_SATURDAY;
}

int lw_editor_find_day(const LwEditor *editor, const char *heading)
{
    const LwSettings *settings = &editor->plant->settings;
    double number;
    int date;
    if (lw_parse_typed_number(heading, &number) ||
        !lw_parse_typed_date(heading, settings->start, &date))
        return LW_NONE;
    int day = date - settings->start;
    return day >= 0 && day < settings->days ? day : LW_NONE;
}

gboolean lw_editor_begin(LwWorksheet *sheet, GError **error)
{
    LwEditor *editor = (LwEditor *)sheet;
    LwDocument *document = lw_window_get_document(editor->window);
    if (lw_document_is_planning(document))
        return lw_fail(
            error, LW_ERROR_FAILED, "%s",
            _("The plant cannot change while it is being planned. Stop planning first."));
    if (editor->problem != lw_document_get_problem(document))
        return lw_fail(error, LW_ERROR_FAILED, "%s", _("The plant has changed meanwhile."));
    editor->change = lw_change_new(document);
    return TRUE;
}

gboolean lw_editor_commit(LwWorksheet *sheet, const char *label, GError **error)
{
    LwEditor *editor = (LwEditor *)sheet;
    g_autoptr(LwChange) change = g_steal_pointer(&editor->change);
    lw_change_finish(change);
    if (!lw_document_commit(lw_window_get_document(editor->window), change->draft, label, error))
        return FALSE;

    lw_editor_refresh(editor);
    for (guint i = 0; i < change->notices->len; i++)
        lw_grid_notify_user(editor->grid, "%s", (char *)g_ptr_array_index(change->notices, i));
    return TRUE;
}

void lw_editor_cancel(LwWorksheet *sheet)
{
    g_clear_pointer(&((LwEditor *)sheet)->change, lw_change_free);
}

int lw_editor_find_row(LwWorksheet *sheet, const char *id)
{
    LwEditor *editor = (LwEditor *)sheet;
    return lw_change_find_id(editor->change, editor->table, id);
}

int lw_editor_add_row(LwWorksheet *sheet, const char *id, GError **error)
{
    LwEditor *editor = (LwEditor *)sheet;
    return lw_add_item(editor->change, editor->table, id, error);
}

int lw_editor_duplicate_row(LwWorksheet *sheet, int row, GError **error)
{
    LwEditor *editor = (LwEditor *)sheet;
    return lw_duplicate_row(editor->change, editor->table, row, error);
}

void lw_editor_delete_rows(LwWorksheet *sheet, const gboolean *doomed)
{
    LwEditor *editor = (LwEditor *)sheet;
    lw_delete_rows(editor->window, editor->table, doomed);
}
