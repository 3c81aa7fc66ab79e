/* Orders as products down and days across, with totals. */
#include "app/editors/editor.h"

#include "app/editors/field-cells.h"
#include "app/editors/new-rows.h"
#include "io/sheets/values.h"

#include <glib/gi18n.h>

typedef struct {
    LwEditor editor;
    double *totals; /* [product]: within the horizon */
    double *later;  /* [product]: after it; NULL if no order is that late */
} DemandEditor;

static void clear(LwEditor *editor)
{
    DemandEditor *self = (DemandEditor *)editor;
    g_clear_pointer(&self->totals, g_free);
    g_clear_pointer(&self->later, g_free);
}

static void reload(LwEditor *editor)
{
    DemandEditor *self = (DemandEditor *)editor;
    const LwPlant *plant = editor->plant;
    clear(editor);
    self->totals = g_new0(double, plant->n_products + 1);
    for (int i = 0; i < plant->n_orders; i++) {
        const LwOrder *order = &plant->orders[i];
        gboolean is_later = order->day >= plant->settings.days;
        if (is_later && self->later == NULL)
            self->later = g_new0(double, plant->n_products + 1);
        (is_later ? self->later : self->totals)[order->product] += order->quantity;
    }

    editor->sheet.n_rows = plant->n_products;
    editor->sheet.n_columns = plant->settings.days + (self->later != NULL ? 3 : 2);
    editor->sheet.new_row_text = _("New product…");
    editor->sheet.empty_text =
        _("No orders yet\nType a product into the first row and its quantities under the days, or "
          "paste them from your spreadsheet. To import a file, press Ctrl+I.");
    editor->hint = _("Units due by the end of each day. Pasted rows that begin with a product go "
                     "to that product.");
}

static void describe_column(LwWorksheet *sheet, int column, LwWorksheetColumn *description)
{
    const LwEditor *editor = (LwEditor *)sheet;
    int days = editor->problem->days;
    description->right_aligned = description->has_total = column > 0;
    if (column == 0) {
        description->title = g_strdup(_("Product"));
        description->help = g_strdup(_("The product’s code. Typing another one renames it."));
    } else if (column <= days) {
        lw_editor_describe_day(editor, column - 1, description);
        description->help = g_strdup_printf(_("Units due by the end of %s."), description->title);
    } else if (column == days + 1) {
        description->title = g_strdup(_("Total"));
        description->help = g_strdup(_("Units due on all the planned days together."));
    } else {
        description->title = g_strdup(C_("orders", "Later"));
        description->help =
            g_strdup(_("Units due after the last day. They are not planned; “List” has them."));
    }
}

static void get_cell(LwWorksheet *sheet, int row, int column, LwWorksheetCell *cell)
{
    const DemandEditor *self = (DemandEditor *)sheet;
    const LwEditor *editor = &self->editor;
    int days = editor->problem->days;
    if (column == 0) {
        lw_editor_fill_item(editor, row, cell);
        return;
    }

    double units = column <= days       ? editor->problem->demand[row * days + column - 1]
                   : column == days + 1 ? self->totals[row]
                                        : self->later[row];
    if (units > 0)
        cell->number = units;
    cell->read_only = column > days;
    cell->strong = column == days + 1;
    cell->derived = column > days + 1;
    cell->warning = lw_editor_get_warning(editor, row, column);
}

static gboolean set_cell(LwWorksheet *sheet, int row, int column, const char *text, GError **error)
{
    LwEditor *editor = (LwEditor *)sheet;
    if (column == 0)
        return lw_field_enter(editor->change, LW_TABLE_PRODUCTS, row,
                              lw_table_find_field(LW_TABLE_PRODUCTS, "id"), text, error);
    if (column > editor->problem->days)
        return TRUE;

    /* Accounting formats show a zero as a dash. */
    g_autofree char *trimmed = lw_text_dup_trimmed(text);
    double quantity = 0;
    if (*trimmed != '\0' && strcmp(trimmed, "-") != 0 &&
        !lw_field_parse_number(lw_table_find_field(LW_TABLE_ORDERS, "quantity"), trimmed, &quantity,
                               error))
        return FALSE;
    if (quantity == 0) {
        lw_change_drop_pair(editor->change, LW_TABLE_ORDERS, row, column - 1);
        return TRUE;
    }
    LwOrder *order = lw_change_claim_pair(editor->change, LW_TABLE_ORDERS, row, column - 1, error);
    if (order != NULL)
        order->quantity = (int)quantity;
    return order != NULL;
}

static int duplicate_row(LwWorksheet *sheet, int row, GError **error)
{
    int copy = lw_editor_duplicate_row(sheet, row, error);
    if (copy != LW_NO_ROW)
        lw_copy_dependents(((LwEditor *)sheet)->change, LW_TABLE_ORDERS, LW_TABLE_PRODUCTS, row,
                           copy);
    return copy;
}

static int find_column(LwWorksheet *sheet, const char *heading)
{
    const LwEditor *editor = (LwEditor *)sheet;
    int day = lw_editor_find_day(editor, heading);
    if (day != LW_NONE)
        return day + 1;
    if (strcmp(heading, _("Product")) == 0)
        return 0;
    return strcmp(heading, _("Total")) == 0 ? editor->problem->days + 1 : LW_NO_COLUMN;
}

static gboolean is_date(const LwEditor *editor, const char *text)
{
    double number;
    int date;
    return !lw_parse_typed_number(text, &number) &&
           lw_parse_typed_date(text, editor->plant->settings.start, &date);
}

/* Both would put quantities under days that they were not meant for. */
static const char *refuse_block(LwWorksheet *sheet, const GPtrArray *block)
{
    const LwEditor *editor = (LwEditor *)sheet;
    for (char **cell = g_ptr_array_index(block, block->len - 1); *cell != NULL; cell++)
        if (is_date(editor, *cell))
            return _("These rows hold dates. Paste them under “List”.");

    gboolean has_dates = FALSE;
    for (char **cell = g_ptr_array_index(block, 0); *cell != NULL; cell++) {
        if (lw_editor_find_day(editor, *cell) != LW_NONE)
            return NULL;
        has_dates |= is_date(editor, *cell);
    }
    return has_dates ? _("None of these dates is planned. Check the first day in Settings.") : NULL;
}

static gboolean locate(LwEditor *editor, const LwFinding *finding, int *row, int *column)
{
    *row = finding->place.row;
    *column = finding->day + 1;
    return finding->day != LW_NONE;
}

const LwEditorClass lw_demand_editor = {
    .sheet = {LW_EDITOR_CHANGES, .describe_column = describe_column, .get_cell = get_cell,
              .set_cell = set_cell, .find_column = find_column, .refuse_block = refuse_block,
              .find_row = lw_editor_find_row, .add_row = lw_editor_add_row,
              .duplicate_row = duplicate_row, .delete_rows = lw_editor_delete_rows},
    .size = sizeof(DemandEditor),
    .reload = reload,
    .clear = clear,
    .locate = locate,
};
