/* When machines may run: the whole plant and each machine down, every day and each day across.
 * So row r is machine r - 1 and column c is day c - 2, and LW_NONE falls on the first of each. */
#include "app/editors/editor.h"

#include "app/editors/field-cells.h"
#include "io/sheets/values.h"
#include "model/error.h"

#include <glib/gi18n.h>

#define FIRST_DAY_COLUMN 2

static const struct {
    LwOpening opening;
    const char *code; /* to type */
    const char *label;
} openings[] = {
    {{0, FALSE}, "0", NC_("calendar", "Closed")},
    {{1, FALSE}, "1", NC_("calendar", "1 shift")},
    /* Translators: OT is short for overtime. These must fit a narrow cell. */
    {{1, TRUE}, "1+", NC_("calendar", "1 shift + OT")},
    {{2, FALSE}, "2", NC_("calendar", "2 shifts")},
    {{2, TRUE}, "2+", NC_("calendar", "2 shifts + OT")},
    {{3, FALSE}, "3-", NC_("calendar", "3 shifts, no OT")},
    {{3, TRUE}, "3", NC_("calendar", "3 shifts")},
};

#define N_OPENINGS ((int)G_N_ELEMENTS(openings))
#define CLOSED 0
#define FULLY_OPEN (N_OPENINGS - 1)

typedef struct {
    LwEditor editor;
    const LwCalendarEntry **entries; /* [(machine + 1) * (days + 1) + day + 1] */
    int brush;                       /* the opening that a click enters */
} CalendarEditor;

static const char *get_label(int opening)
{
    return g_dpgettext2(NULL, "calendar", openings[opening].label);
}

static const LwCalendarEntry **get_slot(const CalendarEditor *self, int machine, int day)
{
    return &self->entries[(machine + 1) * (self->editor.problem->days + 1) + day + 1];
}

static LwOpening find_opening(const CalendarEditor *self, int machine, int day)
{
    if (machine != LW_NONE && day != LW_NONE)
        return self->editor.problem->openings[machine * self->editor.problem->days + day];

    const LwCalendarEntry *usual = *get_slot(self, LW_NONE, LW_NONE);
    const LwCalendarEntry *own = *get_slot(self, machine, day);
    const LwCalendarEntry *entry = own != NULL ? own : usual;
    return entry != NULL ? (LwOpening){entry->shifts, entry->overtime}
                         : openings[FULLY_OPEN].opening;
}

/* An index into `openings`. */
static int get_opening(const CalendarEditor *self, int row, int column)
{
    LwOpening opening = find_opening(self, row - 1, column - FIRST_DAY_COLUMN);
    return opening.shifts == 0 ? CLOSED : 2 * opening.shifts - (opening.overtime ? 0 : 1);
}

static gboolean has_entry(const CalendarEditor *self, int row, int column)
{
    return *get_slot(self, row - 1, column - FIRST_DAY_COLUMN) != NULL;
}

static void clear(LwEditor *editor)
{
    g_clear_pointer(&((CalendarEditor *)editor)->entries, g_free);
}

static void reload(LwEditor *editor)
{
    CalendarEditor *self = (CalendarEditor *)editor;
    const LwPlant *plant = editor->plant;
    int days = plant->settings.days;
    clear(editor);
    self->entries = g_new0(const LwCalendarEntry *, (gsize)(plant->n_machines + 1) * (days + 1));
    for (int i = 0; i < plant->n_calendar; i++)
        if (plant->calendar[i].day < days)
            *get_slot(self, plant->calendar[i].machine, plant->calendar[i].day) =
                &plant->calendar[i];

    editor->sheet.n_rows = plant->n_machines + 1;
    editor->sheet.n_columns = days + FIRST_DAY_COLUMN;
    editor->sheet.keeps_order = TRUE;
    editor->sheet.paints = TRUE;
    editor->hint = _("The most shifts that may run. Click or drag over days to change them, and "
                     "click again to take it back. OT is overtime.");
}

static void describe_column(LwWorksheet *sheet, int column, LwWorksheetColumn *description)
{
    description->centered = description->has_choices = column > 0;
    if (column == 0) {
        description->title = g_strdup(_("Machine"));
        return;
    }
    if (column < FIRST_DAY_COLUMN)
        description->title = g_strdup(_("Every day"));
    else
        lw_editor_describe_day((LwEditor *)sheet, column - FIRST_DAY_COLUMN, description);
    description->help = g_strdup(_("Type 0 to 3 for the shifts, and add + to allow overtime."));
}

static void get_cell(LwWorksheet *sheet, int row, int column, LwWorksheetCell *cell)
{
    const CalendarEditor *self = (CalendarEditor *)sheet;
    if (column == 0) {
        if (row > 0)
            lw_editor_fill_item(&self->editor, row - 1, cell);
        else
            cell->text = g_strdup(_("Whole plant"));
        cell->strong = row == 0;
        cell->read_only = TRUE;
        return;
    }

    int opening = get_opening(self, row, column);
    cell->text = g_strdup(get_label(opening));
    cell->strong = has_entry(self, row, column);
    cell->derived = !cell->strong;
    cell->tint = opening == CLOSED       ? LW_TINT_CLOSED
                 : opening != FULLY_OPEN ? LW_TINT_REDUCED
                                         : LW_TINT_NONE;
}

static gboolean enter(LwChange *change, int machine, int day, int opening, GError **error)
{
    LwCalendarEntry *entry = lw_change_claim_pair(change, LW_TABLE_CALENDAR, machine, day, error);
    if (entry == NULL)
        return FALSE;
    entry->shifts = openings[opening].opening.shifts;
    entry->overtime = openings[opening].opening.overtime;
    return TRUE;
}

static gboolean set_cell(LwWorksheet *sheet, int row, int column, const char *text, GError **error)
{
    LwChange *change = ((LwEditor *)sheet)->change;
    int day = column - FIRST_DAY_COLUMN;
    g_autofree char *trimmed = lw_text_dup_trimmed(text);
    if (*trimmed == '\0') {
        lw_change_drop_pair(change, LW_TABLE_CALENDAR, row - 1, day);
        return TRUE;
    }

    const char *code = strcmp(trimmed, "3+") == 0 ? "3" : trimmed;
    for (int i = 0; i < N_OPENINGS; i++)
        if (strcmp(code, openings[i].code) == 0 || g_ascii_strcasecmp(code, get_label(i)) == 0)
            return enter(change, row - 1, day, i, error);
    return lw_fail(error, LW_ERROR_INVALID, "%s",
                   _("Enter 0, 1, 2 or 3 shifts, and add + to allow overtime."));
}

static char *dup_note(LwWorksheet *sheet, int row, int column)
{
    if (column == 0)
        return NULL;
    if (row == 0)
        return g_strdup(column < FIRST_DAY_COLUMN
                            ? _("For the whole plant, on days without an entry of their own.")
                            : _("For the whole plant on this day."));
    return g_strdup(
        column < FIRST_DAY_COLUMN
            ? _("For this machine on every day. Where the plant allows less, that holds.")
            : _("For this machine on this day. An entry here overrules all others."));
}

static GStrv dup_choices(LwWorksheet *sheet, int row, int column)
{
    GStrv labels = g_new0(char *, N_OPENINGS + 1);
    for (int i = 0; i < N_OPENINGS; i++)
        labels[i] = g_strdup(get_label(i));
    return labels;
}

/* A second click takes the entry back. A day that is closed from above opens. */
static char *dup_toggled(LwWorksheet *sheet, int row, int column)
{
    const CalendarEditor *self = (CalendarEditor *)sheet;
    if (column == 0)
        return NULL;
    if (get_opening(self, row, column) != self->brush)
        return g_strdup(openings[self->brush].code);
    if (has_entry(self, row, column))
        return g_strdup("");
    return g_strdup(openings[self->brush == CLOSED ? FULLY_OPEN : self->brush].code);
}

static int find_column(LwWorksheet *sheet, const char *heading)
{
    int day = lw_editor_find_day((LwEditor *)sheet, heading);
    if (day != LW_NONE)
        return day + FIRST_DAY_COLUMN;
    return strcmp(heading, _("Every day")) == 0 ? 1 : LW_NO_COLUMN;
}

static int find_row(LwWorksheet *sheet, const char *id)
{
    int machine = lw_editor_find_row(sheet, id);
    if (machine != LW_NONE)
        return machine + 1;
    return strcmp(id, _("Whole plant")) == 0 ? 0 : LW_NO_ROW;
}

static gboolean locate(LwEditor *editor, const LwFinding *finding, int *row, int *column)
{
    *row = 0;
    *column = 1;
    return finding->place.table == LW_TABLE_CALENDAR;
}

static void on_brush_chosen(GtkDropDown *chooser, GParamSpec *spec, CalendarEditor *self)
{
    self->brush = (int)gtk_drop_down_get_selected(chooser);
}

static void close_weekends(GtkButton *button, CalendarEditor *self)
{
    LwEditor *editor = &self->editor;
    g_autoptr(GError) error = NULL;
    if (!lw_editor_begin(&editor->sheet, &error)) {
        lw_window_toast(editor->window, error->message);
        return;
    }

    int closed = 0;
    for (int day = 0; day < editor->problem->days; day++) {
        GDate date = lw_plant_get_date(editor->plant, day);
        if (g_date_get_weekday(&date) >= G_DATE_SATURDAY &&
            find_opening(self, LW_NONE, day).shifts > 0)
            closed += enter(editor->change, LW_NONE, day, CLOSED, NULL);
    }
    if (closed == 0) {
        lw_editor_cancel(&editor->sheet);
        lw_window_toast(editor->window, _("No Saturday or Sunday is open."));
    } else if (!lw_editor_commit(&editor->sheet, _("Close Weekends"), &error)) {
        lw_window_toast(editor->window, error->message);
    }
}

static void add_tools(LwEditor *editor, GtkBox *toolbar)
{
    g_auto(GStrv) labels = dup_choices(&editor->sheet, 0, 0);
    GtkWidget *chooser = gtk_drop_down_new_from_strings((const char *const *)labels);
    gtk_box_append(toolbar, gtk_label_new(_("A click sets")));
    lw_editor_add_tool(toolbar, chooser, _("What a click or a drag enters"));
    g_signal_connect(chooser, "notify::selected", G_CALLBACK(on_brush_chosen), editor);

    GtkWidget *button = gtk_button_new_with_label(_("Close Weekends"));
    gtk_widget_set_tooltip_text(button, _("Close the whole plant on Saturdays and Sundays"));
    gtk_box_append(toolbar, button);
    g_signal_connect(button, "clicked", G_CALLBACK(close_weekends), editor);
}

const LwEditorClass lw_calendar_editor = {
    .sheet = {LW_EDITOR_CHANGES, .describe_column = describe_column, .get_cell = get_cell,
              .set_cell = set_cell, .dup_note = dup_note, .dup_choices = dup_choices,
              .dup_toggled = dup_toggled, .find_column = find_column, .find_row = find_row},
    .size = sizeof(CalendarEditor),
    .reload = reload,
    .clear = clear,
    .locate = locate,
    .add_tools = add_tools,
};
