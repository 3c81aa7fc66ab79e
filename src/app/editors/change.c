#include "app/editors/change.h"

#include "app/editors/new-rows.h"
#include "io/sheets/values.h"
#include "model/error.h"
#include "model/format.h"
#include "model/validate.h"

#include <glib/gi18n.h>

typedef struct {
    int first;
    int second;
    GArray *rows; /* of int */
} Pair;

LwChange *lw_change_new(LwDocument *document)
{
    LwChange *change = g_new0(LwChange, 1);
    change->draft = lw_document_dup_draft(document);
    change->plant = change->draft->scenario->plant;
    change->notices = g_ptr_array_new_with_free_func(g_free);
    for (int table = 0; table < LW_N_TABLES; table++) {
        change->n_before[table] = lw_plant_count_rows(change->plant, table);
        change->doomed[table] = g_array_new(FALSE, TRUE, sizeof(gboolean));
    }
    return change;
}

void lw_change_free(LwChange *change)
{
    for (int table = 0; table < LW_N_TABLES; table++) {
        g_clear_pointer(&change->ids[table], g_hash_table_unref);
        g_clear_pointer(&change->pairs[table], g_hash_table_unref);
        g_array_unref(change->doomed[table]);
    }
    g_ptr_array_unref(change->notices);
    lw_draft_free(change->draft);
    g_free(change);
}

void lw_change_finish(LwChange *change)
{
    lw_complete_new_rows(change);
    /* From the last table, whose rows nothing refers to, so that the marks stay true. */
    for (int table = LW_N_TABLES - 1; table >= 0; table--) {
        GArray *doomed = change->doomed[table];
        if (doomed->len == 0)
            continue;
        g_array_set_size(doomed, lw_plant_count_rows(change->plant, table));
        lw_scenario_remove_rows(change->draft->scenario, table,
                                &g_array_index(doomed, gboolean, 0));
    }
}

void lw_change_notify(LwChange *change, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_ptr_array_add(change->notices, g_strdup_vprintf(format, arguments));
    va_end(arguments);
}

int lw_change_append(LwChange *change, LwTableId table, const void *original, GError **error)
{
    int row = lw_plant_count_rows(change->plant, table);
    if (row >= lw_table_get(table)->max_rows) {
        g_autofree char *limit = lw_format_number(row, 0);
        lw_fail(error, LW_ERROR_TOO_LARGE, _("The table “%s” holds at most %s rows."),
                _(lw_table_get(table)->label), limit);
        return LW_NONE;
    }
    if (original != NULL)
        lw_plant_add_row_copy(change->plant, table, original);
    else
        lw_plant_add_row(change->plant, table);
    return row;
}

void lw_change_drop(LwChange *change, LwTableId table, int row)
{
    GArray *doomed = change->doomed[table];
    g_array_set_size(doomed, MAX((int)doomed->len, row + 1));
    g_array_index(doomed, gboolean, row) = TRUE;
}

void lw_change_keep(LwChange *change, LwTableId table, int row)
{
    if (row < (int)change->doomed[table]->len)
        g_array_index(change->doomed[table], gboolean, row) = FALSE;
}

static GHashTable *get_ids(LwChange *change, LwTableId table)
{
    if (change->ids[table] == NULL)
        change->ids[table] = lw_plant_index_ids(change->plant, table);
    return change->ids[table];
}

int lw_change_find_id(LwChange *change, LwTableId table, const char *id)
{
    int row = lw_id_index_find(get_ids(change, table), id);
    if (row != LW_NONE)
        return row;
    g_autofree char *trimmed = lw_text_dup_trimmed(id);
    return lw_id_index_find(get_ids(change, table), trimmed);
}

gboolean lw_change_check_id(LwChange *change, LwTableId table, int row, const char *id,
                            GError **error)
{
    if (*id == '\0')
        return lw_fail(error, LW_ERROR_INVALID, "%s",
                       _("A row needs a code. To remove the row, use Delete Rows."));
    if (!lw_field_check_text(lw_table_find_field(table, "id"), id, error))
        return FALSE;
    int owner = lw_change_find_id(change, table, id);
    if (owner != LW_NONE && owner != row)
        return lw_fail(error, LW_ERROR_INVALID, _("Another row already has the code “%s”."), id);
    return TRUE;
}

void lw_change_set_id(LwChange *change, LwTableId table, int row, const char *id)
{
    GHashTable *ids = get_ids(change, table);
    LwItem *item = lw_plant_get_row(change->plant, table, row);
    /* A fresh copy still has the id of its original, which stays in the index. */
    if (item->id != NULL && lw_id_index_find(ids, item->id) == row)
        g_hash_table_remove(ids, item->id);
    lw_field_set_text(lw_table_find_field(table, "id"), item, id);
    lw_id_index_add(ids, item->id, row);
}

static guint hash_pair(gconstpointer data)
{
    const Pair *pair = data;
    return (guint)pair->first * 40503U + (guint)pair->second;
}

static gboolean pairs_equal(gconstpointer a, gconstpointer b)
{
    const Pair *one = a;
    const Pair *other = b;
    return one->first == other->first && one->second == other->second;
}

static void free_pair(gpointer data)
{
    Pair *pair = data;
    g_array_unref(pair->rows);
    g_free(pair);
}

static GArray *get_indexed_rows(GHashTable *index, int first, int second)
{
    Pair key = {first, second};
    Pair *pair = g_hash_table_lookup(index, &key);
    if (pair == NULL) {
        pair = g_memdup2(&key, sizeof key);
        pair->rows = g_array_new(FALSE, FALSE, sizeof(int));
        g_hash_table_add(index, pair);
    }
    return pair->rows;
}

static GArray *get_pair_rows(LwChange *change, LwTableId table, int first, int second)
{
    if (change->pairs[table] == NULL) {
        const LwField *fields = lw_table_get(table)->fields;
        change->pairs[table] = g_hash_table_new_full(hash_pair, pairs_equal, free_pair, NULL);
        for (int row = 0; row < lw_plant_count_rows(change->plant, table); row++) {
            const void *values = lw_plant_get_row(change->plant, table, row);
            GArray *rows =
                get_indexed_rows(change->pairs[table], (int)lw_field_get_number(&fields[0], values),
                                 (int)lw_field_get_number(&fields[1], values));
            g_array_append_val(rows, row);
        }
    }
    return get_indexed_rows(change->pairs[table], first, second);
}

static void drop_rows_from(LwChange *change, LwTableId table, GArray *rows, guint kept)
{
    for (guint i = kept; i < rows->len; i++)
        lw_change_drop(change, table, g_array_index(rows, int, i));
    g_array_set_size(rows, kept);
}

void *lw_change_claim_pair(LwChange *change, LwTableId table, int first, int second, GError **error)
{
    GArray *rows = get_pair_rows(change, table, first, second);
    if (rows->len == 0) {
        int row = lw_change_append(change, table, NULL, error);
        if (row == LW_NONE)
            return NULL;
        g_array_append_val(rows, row);
    }
    drop_rows_from(change, table, rows, 1);

    const LwField *fields = lw_table_get(table)->fields;
    void *values = lw_plant_get_row(change->plant, table, g_array_index(rows, int, 0));
    lw_field_set_number(&fields[0], values, first);
    lw_field_set_number(&fields[1], values, second);
    return values;
}

void lw_change_drop_pair(LwChange *change, LwTableId table, int first, int second)
{
    drop_rows_from(change, table, get_pair_rows(change, table, first, second), 0);
}
