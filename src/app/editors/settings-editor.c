/* The plant's settings, a row for each. */
#include "app/editors/editor.h"

#include "app/editors/field-cells.h"

#include <glib/gi18n.h>

enum {
    COLUMN_LABEL,
    COLUMN_VALUE,
    COLUMN_HELP,
    N_COLUMNS
};

static const LwField *get_field(int row)
{
    return &lw_table_get(LW_TABLE_SETTINGS)->fields[row];
}

static void reload(LwEditor *editor)
{
    editor->sheet.n_rows = lw_table_get(LW_TABLE_SETTINGS)->n_fields;
    editor->sheet.n_columns = N_COLUMNS;
    editor->sheet.keeps_order = TRUE;
    editor->hint = _("The days to plan, the shifts, the costs and the workforce. Select a value "
                     "and type to change it.");
}

static void describe_column(LwWorksheet *sheet, int column, LwWorksheetColumn *description)
{
    description->title = g_strdup(column == COLUMN_LABEL   ? _("Setting")
                                  : column == COLUMN_VALUE ? _("Value")
                                                           : _("Meaning"));
    description->expands = column == COLUMN_HELP;
}

static void get_cell(LwWorksheet *sheet, int row, int column, LwWorksheetCell *cell)
{
    const LwEditor *editor = (LwEditor *)sheet;
    const LwField *field = get_field(row);
    if (column != COLUMN_VALUE) {
        cell->text = g_strdup(column == COLUMN_LABEL ? _(field->label) : _(field->help));
        cell->read_only = TRUE;
        cell->derived = column == COLUMN_HELP;
        cell->tint = LW_TINT_SHADED;
        return;
    }
    lw_field_fill_cell(field, editor->plant, &editor->plant->settings, cell);
    cell->detail = lw_field_get_unit_label(field, editor->plant);
    cell->has_choices = field->kind == LW_FIELD_CHOICE;
    cell->warning = lw_editor_get_warning(editor, row, column);
}

static gboolean set_cell(LwWorksheet *sheet, int row, int column, const char *text, GError **error)
{
    const LwEditor *editor = (LwEditor *)sheet;
    LwChange *change = editor->change;
    int start = change->plant->settings.start;
    if (!lw_field_enter(change, LW_TABLE_SETTINGS, 0, get_field(row), text, error))
        return FALSE;
    if (change->plant->settings.start != start &&
        change->plant->n_orders + change->plant->n_calendar + change->plant->n_outages > 0)
        lw_change_notify(change, "%s", _("The orders and the calendar moved with the first day."));
    return TRUE;
}

static char *dup_note(LwWorksheet *sheet, int row, int column)
{
    return g_strdup(_(get_field(row)->help));
}

static GStrv dup_choices(LwWorksheet *sheet, int row, int column)
{
    return lw_field_dup_choices(get_field(row), ((LwEditor *)sheet)->plant);
}

static gboolean locate(LwEditor *editor, const LwFinding *finding, int *row, int *column)
{
    if (finding->place.table != LW_TABLE_SETTINGS)
        return FALSE;
    *row = (int)(finding->place.field - get_field(0));
    *column = COLUMN_VALUE;
    return TRUE;
}

const LwEditorClass lw_settings_editor = {
    .sheet = {LW_EDITOR_CHANGES, .describe_column = describe_column, .get_cell = get_cell,
              .set_cell = set_cell, .dup_note = dup_note, .dup_choices = dup_choices},
    .size = sizeof(LwEditor),
    .reload = reload,
    .locate = locate,
};
