/* From the rows of a sheet to the rows of a table. */
#include "io/sheets/import/run.h"

#include <glib/gi18n.h>

/* One row, read and checked. */
typedef struct {
    int row;
    gboolean given[LW_MAX_IMPORT_FIELDS];
    char *texts[LW_MAX_IMPORT_FIELDS];
    double numbers[LW_MAX_IMPORT_FIELDS];
    GArray *types; /* where one cell lists the types that a mold fits */
    gboolean faulty;
    gboolean past; /* its day lies before the plant's first */
} Record;

typedef struct {
    LwReading *reading;
    LwTableId table;
    int n_past;
    int n_repeated;
    int n_many_molds;
} Tally;

static void record_clear(Record *record)
{
    for (int i = 0; i < LW_MAX_IMPORT_FIELDS; i++)
        g_free(record->texts[i]);
    g_clear_pointer(&record->types, g_array_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Record, record_clear)

static gboolean lists_types(LwTableId table, const LwField *field)
{
    return table == LW_TABLE_FITS
               ? field->kind == LW_FIELD_REFERENCE && field->target == LW_TABLE_TYPES
               : table == LW_TABLE_MOLDS && strcmp(field->name, "fits") == 0;
}

static gboolean read_types(LwReading *reading, Record *record, int index, int column)
{
    g_auto(GStrv) ids = lw_run_split_ids(reading->run, LW_TABLE_TYPES, record->texts[index]);
    record->types = g_array_new(FALSE, FALSE, sizeof(int));
    gboolean fine = TRUE;
    for (char **id = ids; *id != NULL; id++) {
        int type;
        if (lw_reading_resolve(reading, LW_TABLE_TYPES, *id, record->row, column, &type))
            g_array_append_val(record->types, type);
        else
            fine = reading->run->import->skip_unknown;
    }
    return fine;
}

/* A product has one mold here. Of a list such as "F1/F2" it gets the first that the plant has. */
static gboolean read_reference(Tally *tally, Record *record, int index, int column)
{
    LwReading *reading = tally->reading;
    const LwField *field = lw_import_get_field(tally->table, index);
    const char *id = record->texts[index];
    g_auto(GStrv) ids = tally->table == LW_TABLE_PRODUCTS
                            ? lw_run_split_ids(reading->run, field->target, id)
                            : NULL;
    for (int i = 0; ids != NULL && ids[1] != NULL && ids[i] != NULL; i++) {
        if (lw_run_find_id(reading->run, field->target, ids[i]) != LW_NONE) {
            id = ids[i];
            tally->n_many_molds++;
            break;
        }
    }
    int found;
    gboolean fine = lw_reading_resolve(reading, field->target, id, record->row, column, &found);
    record->numbers[index] = found;
    /* A machine is not lost for the product that it made last. */
    return fine || (reading->run->import->skip_unknown && !field->required && !field->key);
}

static gboolean read_field(Tally *tally, Record *record, int index)
{
    LwReading *reading = tally->reading;
    const LwField *field = lw_import_get_field(tally->table, index);
    int column = reading->mapping->columns[index].index;
    record->numbers[index] = field->fallback;
    record->given[index] =
        !lw_cell_is_blank(lw_mapping_get_cell(reading->mapping, record->row, column));
    if (!record->given[index]) {
        gboolean needed =
            field->required && column != LW_NONE && index < lw_table_get(tally->table)->n_fields;
        if (needed)
            lw_reading_add_error(reading, record->row, column, LW_HINT_NONE,
                                 _("a value is needed"));
        return !needed;
    }
    if (!lw_field_is_text(field) && field->kind != LW_FIELD_REFERENCE) {
        gboolean fine =
            lw_reading_get_number(reading, index, record->row, column, &record->numbers[index]);
        record->past |= field->kind == LW_FIELD_DAY && record->numbers[index] < 0;
        return fine;
    }
    record->texts[index] = lw_reading_dup_text(reading, index, record->row);
    if (record->texts[index] == NULL)
        return FALSE;
    if (lists_types(tally->table, field))
        return read_types(reading, record, index, column);
    return field->kind != LW_FIELD_REFERENCE || read_reference(tally, record, index, column);
}

/* Sets the fields that have a column. */
static void fill(const Tally *tally, const Record *record, void *row)
{
    const LwTable *table = lw_table_get(tally->table);
    for (int i = 0; i < table->n_fields; i++) {
        const LwField *field = &table->fields[i];
        if (tally->reading->mapping->columns[i].index == LW_NONE || field->kind == LW_FIELD_ID)
            continue;
        if (lw_field_is_text(field))
            lw_field_set_text(field, row, record->texts[i]);
        else if (!record->faulty)
            lw_field_set_number(field, row, record->numbers[i]);
    }
}

static gboolean agrees(const Tally *tally, const Record *record, const void *row)
{
    const LwTable *table = lw_table_get(tally->table);
    for (int i = 0; i < table->n_fields; i++) {
        const LwField *field = &table->fields[i];
        if (tally->reading->mapping->columns[i].index != LW_NONE &&
            (lw_field_is_text(field)
                 ? g_strcmp0(lw_field_get_text(field, row), record->texts[i]) != 0
                 : lw_field_get_number(field, row) != record->numbers[i]))
            return FALSE;
    }
    return TRUE;
}

/* NULL for a table whose rows may repeat. */
static char *dup_key(LwTableId table, const Record *record)
{
    if (lw_table_has_ids(table))
        return g_strdup(record->texts[0]);
    GString *key = g_string_new(NULL);
    for (int i = 0; i < lw_table_get(table)->n_fields; i++)
        if (lw_table_get(table)->fields[i].key)
            g_string_append_printf(key, "%d ", (int)record->numbers[i]);
    return g_string_free(key, key->len == 0);
}

/* A row that says again what an earlier one said does no harm. */
static gboolean is_repeat(Tally *tally, const Record *record, const char *key)
{
    LwImportRun *run = tally->reading->run;
    int earlier = key != NULL ? lw_id_index_find(run->listed[tally->table], key) : LW_NONE;
    if (earlier == LW_NONE || record->faulty)
        return earlier != LW_NONE;
    if (agrees(tally, record, lw_plant_get_row(run->plant, tally->table, earlier))) {
        tally->n_repeated++;
        return TRUE;
    }
    int field = 0;
    while (tally->reading->mapping->columns[field].index == LW_NONE)
        field++;
    int column = tally->reading->mapping->columns[field].index;
    g_autofree char *shown =
        lw_cell_dup_excerpt(lw_mapping_get_cell(tally->reading->mapping, record->row, column));
    if (lw_table_has_ids(tally->table))
        lw_reading_add_error(tally->reading, record->row, column, LW_HINT_NONE,
                             _("“%s” is listed twice, with different values"), shown);
    else
        lw_reading_add_error(tally->reading, record->row, column, LW_HINT_NONE,
                             _("an earlier row gives the same entry other values"));
    return TRUE;
}

/* Two ids that differ only in how an accent is encoded are two items if both are listed. */
static int find_unclaimed_item(const LwImportRun *run, LwTableId table, const char *id)
{
    int row = lw_run_find_id(run, table, id);
    const LwItem *item = row != LW_NONE ? lw_plant_get_row(run->plant, table, row) : NULL;
    return item != NULL && !g_hash_table_contains(run->listed[table], item->id) ? row : LW_NONE;
}

/* The row of the plant that the record goes to, or LW_NONE if it repeats an earlier one. */
static int claim_row(Tally *tally, const Record *record)
{
    LwImportRun *run = tally->reading->run;
    g_autofree char *key = dup_key(tally->table, record);
    if (is_repeat(tally, record, key))
        return LW_NONE;
    gboolean has_ids = lw_table_has_ids(tally->table);
    int row = has_ids ? find_unclaimed_item(run, tally->table, key) : LW_NONE;
    if (row == LW_NONE) {
        row = lw_plant_count_rows(run->plant, tally->table);
        LwItem *item = lw_plant_add_row(run->plant, tally->table);
        if (has_ids) {
            item->id = g_strdup(key);
            lw_id_index_add(run->ids[tally->table], item->id, row);
        }
    } else {
        g_free(key);
        key = g_strdup(((LwItem *)lw_plant_get_row(run->plant, tally->table, row))->id);
    }
    if (key != NULL)
        lw_id_index_add(run->listed[tally->table], g_steal_pointer(&key), row);
    return row;
}

/* What lists of molds and products say beyond their own fields waits for the end of the run. */
static void note_extras(const Tally *tally, const Record *record, int row)
{
    LwImportRun *run = tally->reading->run;
    for (int i = 0; i < lw_import_count_fields(tally->table); i++) {
        const char *name = lw_import_get_field(tally->table, i)->name;
        gboolean mapped = tally->reading->mapping->columns[i].index != LW_NONE;
        gboolean cycle = strcmp(name, "cycle-seconds") == 0 && record->given[i];
        if (tally->table == LW_TABLE_MOLDS && cycle)
            g_hash_table_insert(run->mold_cycles, LW_ROW_KEY(row),
                                g_memdup2(&record->numbers[i], sizeof(double)));
        else if (tally->table == LW_TABLE_MOLDS && mapped && strcmp(name, "fits") == 0)
            g_hash_table_insert(run->mold_types, LW_ROW_KEY(row),
                                record->types != NULL ? g_array_ref(record->types)
                                                      : g_array_new(FALSE, FALSE, sizeof(int)));
        else if (tally->table == LW_TABLE_PRODUCTS && cycle)
            g_hash_table_add(run->own_cycles, LW_ROW_KEY(row));
        else if (tally->table == LW_TABLE_PRODUCTS && mapped && strcmp(name, "backlog") == 0)
            g_hash_table_add(run->own_backlogs, LW_ROW_KEY(row));
    }
}

/* A sheet may update some fields of known items, but a new one needs all that is required. */
static void check_new_item(const Tally *tally, Record *record)
{
    const LwImportRun *run = tally->reading->run;
    const LwTable *table = lw_table_get(tally->table);
    const LwMappedColumn *columns = tally->reading->mapping->columns;
    if (lw_run_find_id(run, tally->table, record->texts[0]) != LW_NONE)
        return;
    for (int i = 0; i < table->n_fields && !record->faulty; i++) {
        const LwField *field = &table->fields[i];
        if (!field->required || columns[i].index != LW_NONE)
            continue;
        if (strcmp(field->name, "cycle-seconds") == 0) {
            int mold = record->numbers[lw_import_find_field(tally->table, "mold")];
            if (g_hash_table_contains(run->mold_cycles, LW_ROW_KEY(mold)))
                continue;
        }
        record->faulty = TRUE;
        if (run->import->skip_unknown)
            tally->reading->n_unknown++;
        else
            lw_reading_add_error(tally->reading, record->row, columns[0].index, LW_HINT_COLUMN,
                                 _("“%s” is new, so it needs a column for %s (%s)"),
                                 record->texts[0], _(field->label), lw_field_get_header(field));
    }
}

static void store_row(Tally *tally, const Record *record)
{
    int row = claim_row(tally, record);
    if (row == LW_NONE)
        return;
    fill(tally, record, lw_plant_get_row(tally->reading->run->plant, tally->table, row));
    if (tally->table == LW_TABLE_MOLDS || tally->table == LW_TABLE_PRODUCTS)
        note_extras(tally, record, row);
}

static void store(Tally *tally, Record *record)
{
    LwImportRun *run = tally->reading->run;
    if (lw_table_has_ids(tally->table) && record->texts[0] != NULL) {
        check_new_item(tally, record);
        /* A faulty item is added too, or all that refers to it would be an error as well. One that
         * is skipped still counts as listed. */
        if (!record->faulty || run->result->n_errors > 0 ||
            lw_run_find_id(run, tally->table, record->texts[0]) != LW_NONE)
            store_row(tally, record);
    } else if (record->faulty) {
        return;
    } else if (tally->table == LW_TABLE_SETTINGS) {
        fill(tally, record, &run->plant->settings);
    } else if (tally->table == LW_TABLE_ORDERS) {
        LwOrder order = {0};
        fill(tally, record, &order);
        lw_run_add_order(run, &order);
    } else if (record->past) {
        tally->n_past++;
    } else if (record->types != NULL) {
        for (guint i = 0; i < record->types->len; i++) {
            record->numbers[lw_import_find_field(tally->table, "type")] =
                g_array_index(record->types, int, i);
            store_row(tally, record);
        }
    } else {
        store_row(tally, record);
    }
}

static void report(const Tally *tally)
{
    if (tally->n_past > 0)
        lw_reading_add_notice(tally->reading, LW_HINT_NONE,
                              ngettext("%d row before the first day is left out.",
                                       "%d rows before the first day are left out.", tally->n_past),
                              tally->n_past);
    if (tally->n_repeated > 0)
        lw_reading_add_notice(tally->reading, LW_HINT_NONE,
                              ngettext("%d row repeats an earlier one and is left out.",
                                       "%d rows repeat earlier ones and are left out.",
                                       tally->n_repeated),
                              tally->n_repeated);
    if (tally->n_many_molds > 0)
        lw_reading_add_notice(tally->reading, LW_HINT_NONE,
                              ngettext("%d product lists several molds and gets the first.",
                                       "%d products list several molds and get the first.",
                                       tally->n_many_molds),
                              tally->n_many_molds);
}

void lw_reading_store(LwReading *reading)
{
    Tally tally = {.reading = reading, .table = reading->mapping->table};
    for (guint i = 0; i < reading->rows->len && lw_reading_has_room(reading, i); i++) {
        g_auto(Record) record = {.row = g_array_index(reading->rows, int, i)};
        int n_unknown = reading->n_unknown;
        for (int field = 0; field < lw_import_count_fields(tally.table); field++)
            record.faulty |= !read_field(&tally, &record, field);
        store(&tally, &record);
        reading->n_unknown = MIN(reading->n_unknown, n_unknown + 1);
    }
    report(&tally);
}
