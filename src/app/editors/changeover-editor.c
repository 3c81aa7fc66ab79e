/* Changeovers between molds or between products. Only exceptions are stored; every other cell is
 * worked out when it is drawn. */
#include "app/editors/editor.h"

#include "app/editors/field-cells.h"
#include "model/format.h"

#include <glib/gi18n.h>

/* The fields before it are the two ends of a changeover. */
#define FIRST_VALUE_FIELD 2

typedef struct {
    LwEditor editor;
    int shown_field; /* from FIRST_VALUE_FIELD */
    char *column_search;
    GArray *targets; /* of int: the mold or product of each column after the first */
} ChangeoverEditor;

static gboolean is_of_molds(const LwEditor *editor)
{
    return editor->table == LW_TABLE_MOLDS;
}

static LwTableId get_entries(const LwEditor *editor)
{
    return is_of_molds(editor) ? LW_TABLE_MOLD_CHANGEOVERS : LW_TABLE_PRODUCT_CHANGEOVERS;
}

static const LwField *get_field(const ChangeoverEditor *self)
{
    return &lw_table_get(get_entries(&self->editor))->fields[FIRST_VALUE_FIELD + self->shown_field];
}

static int get_target(const ChangeoverEditor *self, int column)
{
    return g_array_index(self->targets, int, column - 1);
}

static int get_mold(const LwEditor *editor, int item)
{
    return is_of_molds(editor) ? item : editor->plant->products[item].mold;
}

/* The first type that both molds fit, or LW_NONE. */
static int find_shared_type(const LwProblem *problem, int from, int to)
{
    const LwList *types = &problem->mold_types[to];
    for (int i = 0; i < types->length; i++)
        if (lw_problem_fits(problem, from, types->items[i]))
            return types->items[i];
    return LW_NONE;
}

/* The type whose setup time a mold change is shown with, or LW_NONE. */
static int choose_type(const LwProblem *problem, int from, int to)
{
    int shared = find_shared_type(problem, from, to);
    const LwList *types = &problem->mold_types[to];
    return shared == LW_NONE && types->length > 0 ? types->items[0] : shared;
}

static const LwChangeover *find_entry(const LwEditor *editor, int from, int to)
{
    return is_of_molds(editor) ? lw_problem_find_mold_changeover(editor->problem, from, to)
                               : lw_problem_find_product_changeover(editor->problem, from, to);
}

/* What applies without an entry of its own. */
static LwChangeover derive(const LwEditor *editor, int from_item, int to_item)
{
    const LwPlant *plant = editor->plant;
    int from = get_mold(editor, from_item);
    int to = get_mold(editor, to_item);
    if (from == to)
        return (LwChangeover){.seconds = plant->molds[to].version_seconds};

    const LwChangeover *of_molds =
        is_of_molds(editor) ? NULL : lw_problem_find_mold_changeover(editor->problem, from, to);
    if (of_molds != NULL)
        return *of_molds;

    int type = choose_type(editor->problem, from, to);
    return (LwChangeover){.seconds = (type != LW_NONE ? plant->types[type].setup_seconds : 0) +
                                     plant->molds[from].unload_seconds +
                                     plant->molds[to].load_seconds,
                          .cost = plant->molds[to].load_cost};
}

static void clear(LwEditor *editor)
{
    ChangeoverEditor *self = (ChangeoverEditor *)editor;
    g_clear_pointer(&self->targets, g_array_unref);
    g_free(self->column_search);
}

static void reload(LwEditor *editor)
{
    ChangeoverEditor *self = (ChangeoverEditor *)editor;
    int count = lw_plant_count_rows(editor->plant, editor->table);
    g_clear_pointer(&self->targets, g_array_unref);
    self->targets = g_array_new(FALSE, FALSE, sizeof(int));
    for (int i = 0; i < count; i++) {
        const LwItem *item = lw_plant_get_row(editor->plant, editor->table, i);
        if (self->column_search == NULL ||
            lw_worksheet_text_matches(item->id, self->column_search) ||
            lw_worksheet_text_matches(lw_label(item), self->column_search))
            g_array_append_val(self->targets, i);
    }

    editor->sheet.n_rows = count > 1 ? count : 0;
    editor->sheet.n_columns = (int)self->targets->len + 1;
    editor->sheet.empty_text =
        is_of_molds(editor) ? _("No mold changes yet\nWith two molds or more, you see here how "
                                "long each change takes, and can enter exceptions.")
                            : _("No product changes yet\nWith two products or more, you see here "
                                "how long each change takes, and can enter exceptions.");
    editor->hint = _("From a row to a column. Grey values are worked out: type over one to make an "
                     "exception, and press Delete to take it back.");
}

static void describe_column(LwWorksheet *sheet, int column, LwWorksheetColumn *description)
{
    const ChangeoverEditor *self = (ChangeoverEditor *)sheet;
    const LwEditor *editor = &self->editor;
    if (column == 0) {
        description->title = g_strdup(_("From ↓  To →"));
        description->subtitle = g_strdup(lw_field_get_unit_label(get_field(self), editor->plant));
        return;
    }
    const LwItem *item = lw_plant_get_row(editor->plant, editor->table, get_target(self, column));
    description->title = g_strdup(item->id);
    description->help = g_strdup_printf(_("Changing over to “%s”."), lw_label(item));
    description->right_aligned = TRUE;
}

static void get_cell(LwWorksheet *sheet, int row, int column, LwWorksheetCell *cell)
{
    const ChangeoverEditor *self = (ChangeoverEditor *)sheet;
    const LwEditor *editor = &self->editor;
    if (column == 0) {
        lw_editor_fill_item(editor, row, cell);
        cell->read_only = TRUE;
        return;
    }
    int to = get_target(self, column);
    if (to == row) {
        cell->read_only = TRUE;
        cell->tint = LW_TINT_CLOSED;
        return;
    }

    const LwChangeover *entry = find_entry(editor, row, to);
    LwChangeover shown = entry != NULL ? *entry : derive(editor, row, to);
    lw_field_fill_cell(get_field(self), editor->plant, &shown, cell);
    cell->derived = entry == NULL;
    cell->strong = entry != NULL;
    if (find_shared_type(editor->problem, get_mold(editor, row), get_mold(editor, to)) == LW_NONE)
        cell->tint = LW_TINT_SHADED;
}

static gboolean set_cell(LwWorksheet *sheet, int row, int column, const char *text, GError **error)
{
    const ChangeoverEditor *self = (ChangeoverEditor *)sheet;
    const LwEditor *editor = &self->editor;
    int to = get_target(self, column);
    if (lw_text_is_blank(text)) {
        lw_change_drop_pair(editor->change, get_entries(editor), row, to);
        return TRUE;
    }

    double value;
    if (!lw_field_parse_number(get_field(self), text, &value, error))
        return FALSE;
    LwChangeover *entry = lw_change_claim_pair(editor->change, get_entries(editor), row, to, error);
    if (entry == NULL)
        return FALSE;
    if (find_entry(editor, row, to) == NULL) {
        /* An entry replaces both the time and the cost, so the other one starts as it was. */
        LwChangeover derived = derive(editor, row, to);
        entry->seconds = derived.seconds;
        entry->cost = derived.cost;
    }
    lw_field_set_number(get_field(self), entry, value);
    return TRUE;
}

static char *explain_mold_change(const LwEditor *editor, int from, int to)
{
    const LwPlant *plant = editor->plant;
    int type = find_shared_type(editor->problem, from, to);
    if (type == LW_NONE)
        return g_strdup(_("These molds share no machine type, so neither ever follows the other."));
    if (lw_problem_find_mold_changeover(editor->problem, from, to) != NULL)
        return g_strdup(_("As entered for the two molds."));

    g_autofree char *setup = lw_format_duration(plant->types[type].setup_seconds);
    g_autofree char *unload = lw_format_duration(plant->molds[from].unload_seconds);
    g_autofree char *load = lw_format_duration(plant->molds[to].load_seconds);
    /* Translators: three times, each followed by the type or the mold that it belongs to. */
    return g_strdup_printf(_("%s of setup on “%s” + %s to unload “%s” + %s to load “%s”."), setup,
                           plant->types[type].id, unload, plant->molds[from].id, load,
                           plant->molds[to].id);
}

static char *dup_note(LwWorksheet *sheet, int row, int column)
{
    const ChangeoverEditor *self = (ChangeoverEditor *)sheet;
    const LwEditor *editor = &self->editor;
    if (column == 0 || get_target(self, column) == row)
        return NULL;

    int to = get_target(self, column);
    if (find_entry(editor, row, to) != NULL)
        return g_strdup(_("An exception, on every machine type. Delete takes back its time and its "
                          "cost."));
    if (get_mold(editor, row) == get_mold(editor, to))
        return g_strdup(_("Both products come from one mold, so only its version changes."));
    return explain_mold_change(editor, get_mold(editor, row), get_mold(editor, to));
}

static int find_column(LwWorksheet *sheet, const char *heading)
{
    const ChangeoverEditor *self = (ChangeoverEditor *)sheet;
    int item = lw_editor_find_row(sheet, heading);
    for (int column = 1; column < sheet->n_columns && item != LW_NONE; column++)
        if (get_target(self, column) == item)
            return column;
    return LW_NO_COLUMN;
}

static void on_field_chosen(GtkDropDown *chooser, GParamSpec *spec, ChangeoverEditor *self)
{
    self->shown_field = (int)gtk_drop_down_get_selected(chooser);
    lw_editor_reload(&self->editor);
}

static void on_column_search(GtkSearchEntry *entry, ChangeoverEditor *self)
{
    const char *text = gtk_editable_get_text(GTK_EDITABLE(entry));
    g_free(self->column_search);
    self->column_search = *text != '\0' ? g_strdup(text) : NULL;
    lw_editor_reload(&self->editor);
}

static void add_tools(LwEditor *editor, GtkBox *toolbar)
{
    const LwTable *entries = lw_table_get(get_entries(editor));
    GtkStringList *labels = gtk_string_list_new(NULL);
    for (int f = FIRST_VALUE_FIELD; f < entries->n_fields; f++)
        gtk_string_list_append(labels, _(entries->fields[f].label));
    GtkWidget *chooser = gtk_drop_down_new(G_LIST_MODEL(labels), NULL);
    lw_editor_add_tool(toolbar, chooser, _("What the matrix shows"));
    g_signal_connect(chooser, "notify::selected", G_CALLBACK(on_field_chosen), editor);

    GtkWidget *search =
        g_object_new(GTK_TYPE_SEARCH_ENTRY, "placeholder-text", _("Search columns"), NULL);
    lw_editor_add_tool(toolbar, search, _("Search columns"));
    g_signal_connect(search, "search-changed", G_CALLBACK(on_column_search), editor);
}

const LwEditorClass lw_changeover_editor = {
    .sheet = {LW_EDITOR_CHANGES, .describe_column = describe_column, .get_cell = get_cell,
              .set_cell = set_cell, .dup_note = dup_note, .find_column = find_column,
              .find_row = lw_editor_find_row},
    .size = sizeof(ChangeoverEditor),
    .reload = reload,
    .clear = clear,
    .add_tools = add_tools,
};
