/* The copies of each mold that are away on each day. */
#include "app/editors/editor.h"

#include "app/editors/field-cells.h"
#include "model/error.h"

#include <glib/gi18n.h>

static int count_away(const LwEditor *editor, int mold, int day)
{
    const LwProblem *problem = editor->problem;
    return editor->plant->molds[mold].copies - problem->copies[mold * problem->days + day];
}

static void reload(LwEditor *editor)
{
    editor->sheet.n_rows = editor->plant->n_molds;
    editor->sheet.n_columns = editor->problem->days + 1;
    editor->sheet.paints = TRUE;
    editor->sheet.empty_text =
        _("No molds yet\nAdd a mold, then mark here the days on which it is away, as for repair.");
    editor->hint = _("Click or drag over the days on which a mold is away, and click again to take "
                     "it back. Type a number if only some of its copies are.");
}

static void describe_column(LwWorksheet *sheet, int column, LwWorksheetColumn *description)
{
    if (column == 0) {
        description->title = g_strdup(_("Mold"));
        return;
    }
    lw_editor_describe_day((LwEditor *)sheet, column - 1, description);
    description->centered = TRUE;
    description->help =
        g_strdup_printf(_("The copies of the mold that cannot run on %s."), description->title);
}

static void get_cell(LwWorksheet *sheet, int row, int column, LwWorksheetCell *cell)
{
    const LwEditor *editor = (LwEditor *)sheet;
    if (column == 0) {
        lw_editor_fill_item(editor, row, cell);
        cell->read_only = TRUE;
        return;
    }

    int copies = editor->plant->molds[row].copies;
    int away = count_away(editor, row, column - 1);
    if (away <= 0)
        return;
    cell->entry = g_strdup_printf("%d", away);
    /* Translators: of the copies of a mold, in a narrow cell. */
    cell->text = away < copies ? g_strdup_printf(_("%d of %d away"), away, copies)
                               : g_strdup(C_("mold", "Away"));
    cell->tint = away < copies ? LW_TINT_REDUCED : LW_TINT_CLOSED;
    cell->strong = TRUE;
}

static gboolean set_cell(LwWorksheet *sheet, int row, int column, const char *text, GError **error)
{
    const LwEditor *editor = (LwEditor *)sheet;
    int copies = editor->plant->molds[row].copies;
    double away = 0;
    if (g_ascii_strcasecmp(text, "x") == 0)
        away = copies;
    else if (!lw_text_is_blank(text) && strcmp(text, "0") != 0 &&
             !lw_field_parse_number(lw_table_find_field(LW_TABLE_OUTAGES, "copies"), text, &away,
                                    error))
        return FALSE;
    if (away > copies)
        return lw_fail(
            error, LW_ERROR_INVALID,
            ngettext("The mold has only %d copy.", "The mold has only %d copies.", copies), copies);
    if (away == 0) {
        lw_change_drop_pair(editor->change, LW_TABLE_OUTAGES, row, column - 1);
        return TRUE;
    }

    LwOutage *outage =
        lw_change_claim_pair(editor->change, LW_TABLE_OUTAGES, row, column - 1, error);
    if (outage != NULL)
        outage->copies = (int)away;
    return outage != NULL;
}

static char *dup_toggled(LwWorksheet *sheet, int row, int column)
{
    if (column == 0)
        return NULL;
    return g_strdup(count_away((LwEditor *)sheet, row, column - 1) > 0 ? "" : "x");
}

static int find_column(LwWorksheet *sheet, const char *heading)
{
    int day = lw_editor_find_day((LwEditor *)sheet, heading);
    return day != LW_NONE ? day + 1 : LW_NO_COLUMN;
}

const LwEditorClass lw_outage_editor = {
    .sheet = {LW_EDITOR_CHANGES, .describe_column = describe_column, .get_cell = get_cell,
              .set_cell = set_cell, .dup_toggled = dup_toggled, .find_column = find_column,
              .find_row = lw_editor_find_row},
    .size = sizeof(LwEditor),
    .reload = reload,
};
