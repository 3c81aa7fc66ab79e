#include "io/sheets/import/run.h"

#include "io/sheets/values.h"
#include "model/field-text.h"

#include <glib/gi18n.h>

#define MAX_SUGGESTED_ERRORS 50

int lw_run_find_id(const LwImportRun *run, LwTableId table, const char *id)
{
    int row = lw_id_index_find(run->ids[table], id);
    if (row != LW_NONE || g_str_is_ascii(id))
        return row;
    /* Some programs save ü as u and two dots. */
    g_autofree char *composed = g_utf8_normalize(id, -1, G_NORMALIZE_NFC);
    return lw_id_index_find(run->ids[table], composed);
}

GStrv lw_run_split_ids(const LwImportRun *run, LwTableId table, const char *text)
{
    gboolean whole = lw_run_find_id(run, table, text) != LW_NONE;
    g_auto(GStrv) parts = g_strsplit_set(text, ",;/|\n", whole ? 1 : -1);
    g_autoptr(GStrvBuilder) ids = g_strv_builder_new();
    int count = 0;
    for (char **part = parts; *part != NULL && !whole; part++) {
        g_autofree char *id = lw_text_dup_trimmed(*part);
        if (*id != '\0') {
            g_strv_builder_add(ids, id);
            count++;
        }
    }
    if (count == 0)
        g_strv_builder_add(ids, text);
    return g_strv_builder_end(ids);
}

/* Spreadsheets drop leading zeros, and people change capitals. */
static const char *find_lookalike(const LwImportRun *run, LwTableId table, const char *id)
{
    if (run->result->n_errors > MAX_SUGGESTED_ERRORS)
        return NULL;
    for (int row = 0; row < lw_plant_count_rows(run->plant, table); row++) {
        const char *known = ((const LwItem *)lw_plant_get_row(run->plant, table, row))->id;
        if (strcmp(known, id) != 0 &&
            g_ascii_strcasecmp(known + strspn(known, "0"), id + strspn(id, "0")) == 0)
            return known;
    }
    return NULL;
}

static char *describe_unknown(LwTableId table, const char *id)
{
    g_autofree char *shown = lw_text_shorten(id);
    switch (table) {
    case LW_TABLE_TYPES:
        return g_strdup_printf(_("there is no machine type “%s”"), shown);
    case LW_TABLE_MOLDS:
        return g_strdup_printf(_("there is no mold “%s”"), shown);
    case LW_TABLE_MACHINES:
        return g_strdup_printf(_("there is no machine “%s”"), shown);
    default:
        return g_strdup_printf(_("there is no product “%s”"), shown);
    }
}

/* A machine type needs nothing but its code, and few plants keep a list of them. */
static int add_type(LwImportRun *run, const char *id)
{
    LwMachineType *type = lw_plant_add_row(run->plant, LW_TABLE_TYPES);
    type->id = g_strdup(id);
    lw_id_index_add(run->ids[LW_TABLE_TYPES], type->id, run->plant->n_types - 1);
    lw_run_add_notice(run, LW_HINT_NONE,
                      _("The machine type “%s” is new. It has no cost or setup time yet."), id);
    return run->plant->n_types - 1;
}

gboolean lw_reading_resolve(LwReading *reading, LwTableId table, const char *id, int row,
                            int column, int *found)
{
    LwImportRun *run = reading->run;
    *found = lw_run_find_id(run, table, id);
    if (*found == LW_NONE && table == LW_TABLE_TYPES &&
        !lw_import_has_table(run->import, LW_TABLE_TYPES) &&
        run->plant->n_types < lw_table_get(LW_TABLE_TYPES)->max_rows)
        *found = add_type(run, id);
    if (*found != LW_NONE || run->unread[table])
        return *found != LW_NONE;
    if (run->import->skip_unknown) {
        reading->n_unknown++;
        return FALSE;
    }

    g_autofree char *cause = describe_unknown(table, id);
    const char *lookalike = find_lookalike(run, table, id);
    if (lookalike != NULL)
        lw_reading_add_error(reading, row, column, LW_HINT_SKIP_UNKNOWN,
                             /* Translators: the first is "there is no product “123”" */
                             _("%s, though there is “%s”"), cause, lookalike);
    else
        lw_reading_add_error(reading, row, column, LW_HINT_SKIP_UNKNOWN, "%s", cause);
    return FALSE;
}
