/* Which mold fits which machine type: a matrix of ticks, with the cycle factors beside them. */
#include "app/editors/editor.h"

#include "app/editors/field-cells.h"
#include "io/sheets/values.h"

#include <glib/gi18n.h>

typedef struct {
    LwEditor editor;
    GHashTable *fits; /* a set of the plant's own rows */
} FitsEditor;

static guint hash_fit(gconstpointer data)
{
    const LwFit *fit = data;
    return (guint)fit->mold * 4099U + (guint)fit->type;
}

static gboolean fits_equal(gconstpointer a, gconstpointer b)
{
    const LwFit *one = a;
    const LwFit *other = b;
    return one->mold == other->mold && one->type == other->type;
}

static const LwFit *find_fit(LwWorksheet *sheet, int mold, int type)
{
    return g_hash_table_lookup(((FitsEditor *)sheet)->fits, &(LwFit){.mold = mold, .type = type});
}

static void clear(LwEditor *editor)
{
    g_clear_pointer(&((FitsEditor *)editor)->fits, g_hash_table_unref);
}

static void reload(LwEditor *editor)
{
    FitsEditor *self = (FitsEditor *)editor;
    const LwPlant *plant = editor->plant;
    clear(editor);
    self->fits = g_hash_table_new(hash_fit, fits_equal);
    for (int i = 0; i < plant->n_fits; i++)
        g_hash_table_add(self->fits, &plant->fits[i]);

    editor->sheet.n_rows = plant->n_types > 0 ? plant->n_molds : 0;
    editor->sheet.n_columns = plant->n_types + 1;
    editor->sheet.empty_text = _("Nothing to tick yet\nAdd a machine and a mold, then tick here "
                                 "which mold fits which machine type.");
    editor->hint = _("Click a box or press Space to tick it. Type a factor, such as 1.2, where the "
                     "cycle takes longer.");
}

static void describe_column(LwWorksheet *sheet, int column, LwWorksheetColumn *description)
{
    const LwEditor *editor = (LwEditor *)sheet;
    if (column == 0) {
        description->title = g_strdup(_("Mold"));
        return;
    }
    const LwMachineType *type = &editor->plant->types[column - 1];
    int machines = editor->problem->type_machines[column - 1].length;
    description->title = g_strdup(type->id);
    description->subtitle =
        g_strdup_printf(ngettext("%d machine", "%d machines", machines), machines);
    description->help =
        g_strdup_printf(_("The molds that run on machines of the type “%s”."), lw_label(type));
    description->narrow = TRUE;
}

static void get_cell(LwWorksheet *sheet, int row, int column, LwWorksheetCell *cell)
{
    const LwEditor *editor = (LwEditor *)sheet;
    cell->warning = lw_editor_get_warning(editor, row, column);
    if (column == 0) {
        lw_editor_fill_item(editor, row, cell);
        cell->read_only = TRUE;
        return;
    }

    const LwFit *fit = find_fit(sheet, row, column - 1);
    cell->tick = fit != NULL ? LW_TICK_ON : LW_TICK_OFF;
    if (fit != NULL && fit->cycle_factor != 1)
        cell->number = fit->cycle_factor;
    else if (fit != NULL)
        cell->entry = g_strdup("1");
}

static gboolean set_cell(LwWorksheet *sheet, int row, int column, const char *text, GError **error)
{
    LwEditor *editor = (LwEditor *)sheet;
    gboolean ticked = !lw_text_is_blank(text);
    double factor = 1;
    if (ticked && !lw_parse_flag(text, &ticked)) {
        ticked = TRUE;
        if (!lw_field_parse_number(lw_table_find_field(LW_TABLE_FITS, "cycle-factor"), text,
                                   &factor, error))
            return FALSE;
    }
    if (!ticked) {
        lw_change_drop_pair(editor->change, LW_TABLE_FITS, row, column - 1);
        return TRUE;
    }

    LwFit *fit = lw_change_claim_pair(editor->change, LW_TABLE_FITS, row, column - 1, error);
    /* A tick keeps the factor that is there; only a number replaces it. */
    if (fit != NULL && lw_parse_typed_number(text, &(double){0}))
        fit->cycle_factor = factor;
    return fit != NULL;
}

static char *dup_toggled(LwWorksheet *sheet, int row, int column)
{
    return column == 0 ? NULL : g_strdup(find_fit(sheet, row, column - 1) != NULL ? "" : "x");
}

static int find_column(LwWorksheet *sheet, const char *heading)
{
    int type = lw_change_find_id(((LwEditor *)sheet)->change, LW_TABLE_TYPES, heading);
    return type != LW_NONE ? type + 1 : LW_NO_COLUMN;
}

static gboolean locate(LwEditor *editor, const LwFinding *finding, int *row, int *column)
{
    const LwPlace *place = &finding->place;
    *row = place->table == LW_TABLE_MOLDS ? place->row : 0;
    *column = place->table == LW_TABLE_TYPES ? place->row + 1 : 0;
    return place->field == NULL &&
           (place->table == LW_TABLE_MOLDS || place->table == LW_TABLE_TYPES);
}

const LwEditorClass lw_fits_editor = {
    .sheet = {LW_EDITOR_CHANGES, .describe_column = describe_column, .get_cell = get_cell,
              .set_cell = set_cell, .dup_toggled = dup_toggled, .find_column = find_column,
              .find_row = lw_editor_find_row},
    .size = sizeof(FitsEditor),
    .reload = reload,
    .clear = clear,
    .locate = locate,
};
