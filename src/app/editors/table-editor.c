/* A table as it is: a row for each row, and a column for each field. */
#include "app/editors/editor.h"

#include "app/editors/field-cells.h"
#include "app/editors/new-rows.h"
#include "model/error.h"

#include <glib/gi18n.h>

typedef struct {
    LwEditor editor;
    LwWorksheetClass class; /* orders have no ids to find their rows by */
    gboolean newest_is_undated;
} TableEditor;

static const struct {
    const char *new_row;
    const char *hint;
    const char *empty;
} wording[LW_N_TABLES] = {
    [LW_TABLE_TYPES] = {N_("New type…"),
                        N_("Machines of one type take the same molds, at the same speed and cost."),
                        N_("No machine types yet\nType a name into the first row, such as a "
                           "clamping force.")},
    [LW_TABLE_MACHINES] = {N_("New machine…"),
                           N_("Entering a type that does not exist yet adds it."),
                           N_("No machines yet\nType a machine’s code into the first row, or paste "
                              "a list from your spreadsheet. Then add your products.")},
    [LW_TABLE_MOLDS] =
        {N_("New mold…"), N_("Under “Fits”, tick the machine types that each mold runs on."),
         N_("No molds yet\nType a mold’s code into the first row, or start with your "
            "products: the molds that they name are added for you.")},
    [LW_TABLE_PRODUCTS] = {N_("New product…"),
                           N_("Entering a mold that does not exist yet adds it."),
                           N_("No products yet\nType a product’s code into the first row, or paste "
                              "a list from your spreadsheet. Then enter its orders.")},
    [LW_TABLE_ORDERS] = {N_("New order…"),
                         N_("Orders of one product and day add up. Those after the last day are "
                            "kept, but not planned."),
                         N_("No orders yet\nType or paste a product, a date and a quantity on "
                            "each row.")},
};

static const LwField *get_field(const LwEditor *editor, int column)
{
    return &lw_table_get(editor->table)->fields[column];
}

static void reload(LwEditor *editor)
{
    TableEditor *self = (TableEditor *)editor;
    self->class = lw_table_editor.sheet;
    if (!lw_table_has_ids(editor->table))
        self->class.find_row = NULL;

    editor->sheet = (LwWorksheet){
        .class = &self->class,
        .n_rows = lw_plant_count_rows(editor->plant, editor->table),
        .n_columns = lw_table_get(editor->table)->n_fields,
        .new_row_text = _(wording[editor->table].new_row),
        .empty_text = _(wording[editor->table].empty),
    };
    editor->hint = _(wording[editor->table].hint);
}

static void describe_column(LwWorksheet *sheet, int column, LwWorksheetColumn *description)
{
    const LwEditor *editor = (LwEditor *)sheet;
    const LwField *field = get_field(editor, column);
    lw_field_describe_column(field, editor->plant, description);
    description->has_total = editor->table == LW_TABLE_ORDERS && field->unit == LW_UNIT_PIECES;
}

static void get_cell(LwWorksheet *sheet, int row, int column, LwWorksheetCell *cell)
{
    const LwEditor *editor = (LwEditor *)sheet;
    lw_field_fill_cell(get_field(editor, column), editor->plant,
                       lw_plant_get_row(editor->plant, editor->table, row), cell);
    cell->warning = lw_editor_get_warning(editor, row, column);
}

/* A pasted order whose date is wrong gets no quantity, or it would fall due on a made-up day. */
static gboolean enter_in_new_order(TableEditor *self, int row, const LwField *field,
                                   const char *text, GError **error)
{
    LwChange *change = self->editor.change;
    if (self->newest_is_undated)
        return lw_fail(error, LW_ERROR_INVALID, "%s",
                       _("Mend the order’s date first, then enter this again."));
    if (lw_field_enter(change, LW_TABLE_ORDERS, row, field, text, error))
        return TRUE;
    if (field->kind == LW_FIELD_DAY) {
        self->newest_is_undated = TRUE;
        change->plant->orders[row].quantity = 0;
    }
    return FALSE;
}

static gboolean set_cell(LwWorksheet *sheet, int row, int column, const char *text, GError **error)
{
    LwEditor *editor = (LwEditor *)sheet;
    const LwField *field = get_field(editor, column);
    if (editor->table == LW_TABLE_ORDERS && row >= sheet->n_rows)
        return enter_in_new_order((TableEditor *)editor, row, field, text, error);
    return lw_field_enter(editor->change, editor->table, row, field, text, error);
}

static GStrv dup_choices(LwWorksheet *sheet, int row, int column)
{
    const LwEditor *editor = (LwEditor *)sheet;
    return lw_field_dup_choices(get_field(editor, column), editor->plant);
}

static char *dup_toggled(LwWorksheet *sheet, int row, int column)
{
    g_auto(LwWorksheetCell) cell;
    lw_worksheet_get_cell(sheet, row, column, &cell);
    return cell.tick == LW_TICK_NONE ? NULL : g_strdup(cell.tick == LW_TICK_ON ? "" : "x");
}

static int find_column(LwWorksheet *sheet, const char *heading)
{
    const LwEditor *editor = (LwEditor *)sheet;
    for (int column = 0; column < sheet->n_columns; column++)
        if (lw_field_has_heading(get_field(editor, column), editor->plant, heading))
            return column;
    return LW_NO_COLUMN;
}

static int add_order(LwChange *change, const char *product, GError **error)
{
    if (product == NULL) {
        lw_fail(error, LW_ERROR_INVALID, "%s", _("Enter the order’s product first."));
        return LW_NO_ROW;
    }
    int row = lw_change_append(change, LW_TABLE_ORDERS, NULL, error);
    if (row == LW_NONE)
        return LW_NO_ROW;

    LwPlant *plant = change->plant;
    plant->orders[row].day = row > 0 ? plant->orders[row - 1].day : 0;
    if (lw_set_reference(change, LW_TABLE_ORDERS, row,
                         lw_table_find_field(LW_TABLE_ORDERS, "product"), product, error))
        return row;
    plant->n_orders--;
    return LW_NO_ROW;
}

static int add_row(LwWorksheet *sheet, const char *first, GError **error)
{
    LwEditor *editor = (LwEditor *)sheet;
    ((TableEditor *)editor)->newest_is_undated = FALSE;
    return editor->table == LW_TABLE_ORDERS ? add_order(editor->change, first, error)
                                            : lw_editor_add_row(sheet, first, error);
}

static gboolean locate(LwEditor *editor, const LwFinding *finding, int *row, int *column)
{
    const LwPlace *place = &finding->place;
    if (place->table != editor->table || place->field == NULL)
        return FALSE;
    *row = place->row;
    *column = (int)(place->field - get_field(editor, 0));
    return TRUE;
}

const LwEditorClass lw_table_editor = {
    .sheet = {LW_EDITOR_CHANGES, .describe_column = describe_column, .get_cell = get_cell,
              .set_cell = set_cell, .dup_choices = dup_choices, .dup_toggled = dup_toggled,
              .find_column = find_column, .find_row = lw_editor_find_row, .add_row = add_row,
              .duplicate_row = lw_editor_duplicate_row, .delete_rows = lw_editor_delete_rows},
    .size = sizeof(TableEditor),
    .reload = reload,
    .locate = locate,
};
