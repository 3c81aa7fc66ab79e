#include "io/sheets/import/run.h"

#include "model/format.h"
#include "model/validate.h"

#include <glib/gi18n.h>

gboolean lw_reading_has_room(const LwReading *reading, int position)
{
    const LwTable *table = lw_table_get(reading->mapping->table);
    int count = reading->mapping->table == LW_TABLE_SETTINGS
                    ? position + 1
                    : lw_plant_count_rows(reading->run->plant, reading->mapping->table);
    if (count <= table->max_rows)
        return TRUE;
    lw_reading_add_error(reading, LW_NONE, LW_NONE, LW_HINT_NONE,
                         _("the limit of %d rows is passed"), table->max_rows);
    reading->run->unread[reading->mapping->table] = TRUE;
    return FALSE;
}

/* Settings and items that the plant has already may be updated in part. */
static gboolean needs_column(const LwReading *reading, int index)
{
    const LwImportRun *run = reading->run;
    LwTableId table = reading->mapping->table;
    const LwField *field = lw_import_get_field(table, index);
    if (!field->required || (reading->mapping->grid && index > 0))
        return FALSE;
    if (table == LW_TABLE_SETTINGS)
        return run->base == NULL;
    if (!lw_table_has_ids(table) || index == 0)
        return TRUE;
    if (strcmp(field->name, "cycle-seconds") == 0 && g_hash_table_size(run->mold_cycles) > 0)
        return FALSE;
    return run->base == NULL || lw_plant_count_rows(run->base, table) == 0;
}

static gboolean check_columns(const LwReading *reading)
{
    const LwMapping *mapping = reading->mapping;
    g_autoptr(GString) missing = g_string_new(NULL);
    int n_missing = 0;
    int n_mapped = 0;
    for (int i = 0; i < lw_table_get(mapping->table)->n_fields; i++)
        n_mapped += mapping->columns[i].index != LW_NONE;
    for (int i = 0; i < lw_table_get(mapping->table)->n_fields; i++) {
        const LwField *field = lw_import_get_field(mapping->table, i);
        if (mapping->columns[i].index == LW_NONE &&
            (needs_column(reading, i) || (n_mapped == 0 && field->required)))
            g_string_append_printf(missing, "%s%s (%s)", n_missing++ > 0 ? ", " : "",
                                   _(field->label), lw_field_get_header(field));
    }
    if (n_missing == 0)
        return TRUE;
    g_autofree char *headers = lw_mapping_list_headers(mapping, FALSE);
    lw_reading_add_error(reading, LW_NONE, LW_NONE, LW_HINT_COLUMN,
                         /* Translators: both are lists */
                         _("A column is missing for %s. The headers are: %s"), missing->str,
                         headers);
    return FALSE;
}

static void tell_assumptions(const LwReading *reading)
{
    const LwMapping *mapping = reading->mapping;
    g_autofree char *unread = lw_mapping_list_headers(mapping, TRUE);
    if (*unread != '\0')
        lw_reading_add_notice(reading, LW_HINT_NONE, _("Not read: %s."), unread);
    if (mapping->sheet->guessed_encoding != NULL)
        lw_reading_add_notice(reading, LW_HINT_ENCODING,
                              _("The file does not name its encoding. It is read as %s."),
                              mapping->sheet->guessed_encoding);
    for (int i = 0; i < lw_import_count_fields(mapping->table); i++) {
        const LwMappedColumn *column = &mapping->columns[i];
        if (column->index == LW_NONE || !column->scale_assumed)
            continue;
        g_autofree char *header =
            lw_cell_dup_excerpt(lw_mapping_get_cell(mapping, mapping->header_row, column->index));
        lw_reading_add_notice(
            reading, LW_HINT_SCALE,
            column->scale == LW_SCALE_MINUTES ? _("“%s” names no unit. It is read as minutes.")
            : column->scale == LW_SCALE_HOURS ? _("“%s” names no unit. It is read as hours.")
                                              : _("“%s” names no unit. It is read as percent."),
            header);
    }
}

static void read_sheet(LwImportRun *run, int index)
{
    g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(int));
    g_autoptr(GArray) day_columns = g_array_new(FALSE, FALSE, sizeof(int));
    LwReading reading = {run, lw_import_get_mapping(run->import, index), index, rows, day_columns};
    if (!check_columns(&reading)) {
        run->unread[reading.mapping->table] = TRUE;
        return;
    }
    tell_assumptions(&reading);
    lw_reading_find_rows(&reading);
    lw_reading_settle_spellings(&reading);
    if (reading.mapping->grid && day_columns->len == 0)
        lw_reading_add_error(&reading, LW_NONE, LW_NONE, LW_HINT_NONE,
                             _("no header is a date or the number of a day"));
    else if (reading.mapping->grid)
        lw_reading_store_grid(&reading);
    else
        lw_reading_store(&reading);
    if (reading.n_unknown > 0)
        lw_reading_add_notice(&reading, LW_HINT_NONE,
                              ngettext("%d row names something that the plant lacks, which is left "
                                       "out.",
                                       "%d rows name things that the plant lacks, which are left "
                                       "out.",
                                       reading.n_unknown),
                              reading.n_unknown);
}

/* Which items no sheet lists. NULL if all are listed, or if no sheet is about the table. */
static gboolean *find_missing(const LwImportRun *run, LwTableId table, int *count)
{
    *count = 0;
    if (!lw_table_has_ids(table) || !lw_import_has_table(run->import, table) || run->unread[table])
        return NULL;
    int n_rows = lw_plant_count_rows(run->plant, table);
    g_autofree gboolean *missing = g_new0(gboolean, n_rows + 1);
    for (int row = 0; row < n_rows; row++) {
        const LwItem *item = lw_plant_get_row(run->plant, table, row);
        missing[row] = !g_hash_table_contains(run->listed[table], item->id);
        *count += missing[row];
    }
    return *count > 0 ? g_steal_pointer(&missing) : NULL;
}

/* They go at the end of the run, when nothing that stays hangs on them any more. */
static void forget_missing(LwImportRun *run, LwTableId table)
{
    int count;
    g_autofree gboolean *missing = find_missing(run, table, &count);
    run->result->n_missing += count;
    if (count > 0 && !run->import->drop_missing)
        lw_run_add_notice(run, LW_HINT_DROP_MISSING,
                          /* Translators: the first is a table's name, such as Products */
                          ngettext("%s: %d is not in the file, and is kept.",
                                   "%s: %d are not in the file, and are kept.", count),
                          _(lw_table_get(table)->label), count);
    if (count == 0 || !run->import->drop_missing)
        return;
    for (int row = 0; row < lw_plant_count_rows(run->plant, table); row++)
        if (missing[row])
            g_hash_table_remove(run->ids[table],
                                ((LwItem *)lw_plant_get_row(run->plant, table, row))->id);
}

static void drop_missing(LwImportRun *run)
{
    int n_lots = 0;
    for (int table = LW_N_TABLES - 1; table > LW_TABLE_SETTINGS; table--) {
        int count;
        g_autofree gboolean *missing = find_missing(run, table, &count);
        if (missing != NULL)
            n_lots += lw_scenario_remove_rows(run->scenario, table, missing).lots;
    }
    if (n_lots > 0)
        lw_run_add_notice(run, LW_HINT_NONE,
                          ngettext("The plans lose %d lot.", "The plans lose %d lots.", n_lots),
                          n_lots);
}

/* Keeps the cycle factor of every fit that stays. */
static void apply_mold_types(LwImportRun *run)
{
    LwPlant *plant = run->plant;
    g_autofree gboolean *doomed = g_new0(gboolean, plant->n_fits + 1);
    g_autoptr(GHashTable) present = g_hash_table_new(NULL, NULL);
    for (int i = 0; i < plant->n_fits; i++) {
        const LwFit *fit = &plant->fits[i];
        const GArray *types = g_hash_table_lookup(run->mold_types, LW_ROW_KEY(fit->mold));
        doomed[i] = types != NULL && !lw_import_has_table(run->import, LW_TABLE_FITS);
        for (guint k = 0; doomed[i] && k < types->len; k++)
            doomed[i] = g_array_index(types, int, k) != fit->type;
        g_hash_table_add(present, LW_ROW_KEY(fit->mold * plant->n_types + fit->type));
    }
    lw_plant_drop_rows(plant, LW_TABLE_FITS, doomed);
    for (int mold = 0; mold < plant->n_molds; mold++) {
        const GArray *types = g_hash_table_lookup(run->mold_types, LW_ROW_KEY(mold));
        for (guint k = 0; types != NULL && k < types->len; k++) {
            int type = g_array_index(types, int, k);
            if (!g_hash_table_add(present, LW_ROW_KEY(mold * plant->n_types + type)))
                continue;
            LwFit *fit = lw_plant_add_row(plant, LW_TABLE_FITS);
            fit->mold = mold;
            fit->type = type;
        }
    }
}

static void apply_mold_cycles(LwImportRun *run)
{
    for (int i = 0; i < run->plant->n_products; i++) {
        LwProduct *product = &run->plant->products[i];
        const double *cycle = g_hash_table_lookup(run->mold_cycles, LW_ROW_KEY(product->mold));
        if (cycle != NULL && !g_hash_table_contains(run->own_cycles, LW_ROW_KEY(i)))
            product->cycle_seconds = *cycle;
    }
}

static void read_table(LwImportRun *run, LwTableId table)
{
    if (table != LW_TABLE_SETTINGS && !lw_table_has_ids(table))
        lw_plant_drop_rows(run->plant, table, NULL);
    for (guint i = 0; i < run->import->mappings->len; i++)
        if (lw_import_get_mapping(run->import, i)->table == (int)table)
            read_sheet(run, i);
    forget_missing(run, table);
}

static void tell_what_is_absent(LwImportRun *run)
{
    int n_read = 0;
    for (guint i = 0; i < run->import->mappings->len; i++) {
        const LwMapping *mapping = lw_import_get_mapping(run->import, i);
        g_autofree char *place = lw_mapping_dup_place(mapping);
        n_read += mapping->table != LW_NONE;
        int named = lw_import_find_table(mapping->sheet->name);
        gboolean unwanted =
            run->import->table != LW_NONE && named != LW_NONE && named != run->import->table;
        if (mapping->table == LW_NONE && !unwanted)
            lw_run_add_notice(run, LW_HINT_TABLE, _("%s is left out."), place);
    }
    g_autofree char *start = lw_format_date(run->plant, 0);
    if (n_read == 0)
        lw_run_add_error(run, LW_HINT_TABLE, _("No sheet is chosen for import."));
    else if (run->base == NULL && !lw_import_has_table(run->import, LW_TABLE_SETTINGS))
        lw_run_add_notice(run, LW_HINT_NONE,
                          _("There is no sheet of settings. The plant begins on %s, and has no "
                            "operators yet."),
                          start);
    if (lw_import_has_table(run->import, LW_TABLE_ORDERS) && run->plant->n_products == 0 &&
        !lw_import_has_table(run->import, LW_TABLE_PRODUCTS)) {
        run->unread[LW_TABLE_PRODUCTS] = TRUE;
        lw_run_add_error(run, LW_HINT_PLANT,
                         _("Orders need a plant that has their products, and this one has none."));
    }
}

static gboolean can_finish(const LwImportResult *result)
{
    for (guint i = 0; i < result->questions->len; i++)
        if (g_array_index(result->questions, LwQuestion, i).answer == LW_NONE)
            return FALSE;
    return result->n_errors == 0;
}

static gboolean read_all(LwImportRun *run)
{
    tell_what_is_absent(run);
    for (int table = 0; table < LW_N_TABLES; table++)
        if (lw_import_has_table(run->import, table))
            read_table(run, table);
    if (!can_finish(run->result))
        return FALSE;

    apply_mold_types(run);
    apply_mold_cycles(run);
    if (lw_import_has_table(run->import, LW_TABLE_ORDERS))
        lw_run_finish_orders(run);
    if (run->import->drop_missing)
        drop_missing(run);
    g_autoptr(GError) error = NULL;
    if (!lw_plant_validate(run->plant, NULL, &error)) {
        lw_run_add_error(run, LW_HINT_NONE, "%s", error->message);
        return FALSE;
    }
    lw_run_keep_extras(run);
    lw_run_list_changes(run);
    return TRUE;
}

static void begin_run(LwImportRun *run)
{
    for (int table = 0; table < LW_N_TABLES; table++) {
        run->ids[table] = lw_table_has_ids(table) ? lw_plant_index_ids(run->plant, table)
                                                  : g_hash_table_new(g_str_hash, g_str_equal);
        run->listed[table] = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    }
    run->mold_cycles = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    run->mold_types = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_array_unref);
    run->own_cycles = g_hash_table_new(NULL, NULL);
    run->own_backlogs = g_hash_table_new(NULL, NULL);
    run->overdue = g_hash_table_new_full(NULL, NULL, NULL, g_free);
}

static void end_run(LwImportRun *run)
{
    for (int table = 0; table < LW_N_TABLES; table++) {
        g_hash_table_unref(run->ids[table]);
        g_hash_table_unref(run->listed[table]);
    }
    g_hash_table_unref(run->mold_cycles);
    g_hash_table_unref(run->mold_types);
    g_hash_table_unref(run->own_cycles);
    g_hash_table_unref(run->own_backlogs);
    g_hash_table_unref(run->overdue);
}

LwImportResult *lw_import_run(const LwImport *import, const LwScenario *base)
{
    g_autoptr(LwProject) project =
        lw_project_new(base != NULL ? lw_plant_copy(base->plant) : lw_plant_new());
    LwImportRun run = {.import = import,
                       .result = lw_import_result_new(),
                       .base = base != NULL ? base->plant : NULL,
                       .scenario = lw_project_get_scenario(project, 0)};
    run.plant = run.scenario->plant;
    for (guint i = 0; base != NULL && i < base->plans->len; i++)
        g_ptr_array_add(run.scenario->plans, lw_plan_copy(lw_scenario_get_plan(base, i)));
    begin_run(&run);
    if (read_all(&run))
        run.result->project = g_steal_pointer(&project);
    end_run(&run);
    return run.result;
}
