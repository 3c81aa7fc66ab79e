/* What an import adds, changes and drops, by comparing the plant before and after. */
#include "io/sheets/import/run.h"

#include "model/field-text.h"
#include "model/format.h"

#include <glib/gi18n.h>

#define MAX_DETAILS 12 /* of each kind */

/* The rows of one table by their keys. Orders of one product and date count as one. */
typedef struct {
    const LwPlant *plant;
    GHashTable *by_key; /* to an Entry */
    GPtrArray *entries;
} Index;

typedef struct {
    char *key;
    const void *row;
    double quantity;
} Entry;

static gboolean is_key(LwTableId table, const LwField *field)
{
    return table == LW_TABLE_ORDERS ? field->kind != LW_FIELD_WHOLE : field->key;
}

/* Days become dates, since the plant's first day may be among the changes. */
static char *dup_value(const LwField *field, const LwPlant *plant, const void *row)
{
    if (field->kind != LW_FIELD_DAY || lw_field_get_number(field, row) == LW_NONE)
        return lw_field_to_text(field, plant, row);
    return g_strdup_printf("%d", plant->settings.start + (int)lw_field_get_number(field, row));
}

static char *show_value(const LwField *field, const LwPlant *plant, const void *row)
{
    double number = lw_field_is_text(field) ? 0 : lw_field_get_number(field, row);
    if (field->kind == LW_FIELD_DAY && number != LW_NONE)
        return lw_format_date(plant, (int)number);
    if (field->kind == LW_FIELD_DATE)
        return lw_format_date(plant, (int)number - plant->settings.start);
    if (field->kind == LW_FIELD_CHOICE)
        return g_strdup(_(field->choices[(int)number].label));
    if (field->kind == LW_FIELD_FLAG)
        return g_strdup(number != 0 ? _("yes") : _("no"));
    if (field->unit == LW_UNIT_MINUTES || field->unit == LW_UNIT_HOURS)
        return lw_format_duration(number);
    if (field->unit == LW_UNIT_PERCENT)
        return lw_format_percent(number, 2);
    if (field->kind == LW_FIELD_REAL)
        return g_strdup_printf("%.10g", number);
    char *text = lw_field_to_text(field, plant, row);
    return text != NULL ? text : g_strdup("–");
}

static char *join_keys(LwTableId table, const LwPlant *plant, const void *row, gboolean shown)
{
    GString *key = g_string_new(NULL);
    for (int i = 0; i < lw_table_get(table)->n_fields; i++) {
        const LwField *field = &lw_table_get(table)->fields[i];
        if (!is_key(table, field))
            continue;
        g_autofree char *text = (shown ? show_value : dup_value)(field, plant, row);
        g_string_append(key, i == 0 ? "" : shown ? ", " : "\x1F");
        g_string_append(key, text != NULL ? text : "");
    }
    return g_string_free(key, FALSE);
}

static void free_entry(gpointer data)
{
    g_free(((Entry *)data)->key);
    g_free(data);
}

static Index make_index(const LwPlant *plant, LwTableId table)
{
    Index index = {plant, g_hash_table_new(g_str_hash, g_str_equal),
                   g_ptr_array_new_with_free_func(free_entry)};
    for (int i = 0; plant != NULL && i < lw_plant_count_rows(plant, table); i++) {
        const void *row = lw_plant_get_row(plant, table, i);
        g_autofree char *key = join_keys(table, plant, row, FALSE);
        Entry *entry = g_hash_table_lookup(index.by_key, key);
        if (entry == NULL) {
            entry = g_new0(Entry, 1);
            *entry = (Entry){g_steal_pointer(&key), row, 0};
            g_hash_table_insert(index.by_key, entry->key, entry);
            g_ptr_array_add(index.entries, entry);
        }
        if (table == LW_TABLE_ORDERS)
            entry->quantity += ((const LwOrder *)row)->quantity;
    }
    return index;
}

static void clear_index(Index *index)
{
    g_hash_table_unref(index->by_key);
    g_ptr_array_unref(index->entries);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Index, clear_index)

/* NULL if the field is the same in both. */
static char *describe_field(const LwImportRun *run, const LwField *field, const void *before,
                            const void *after)
{
    gboolean plain = !lw_field_is_text(field) && field->kind != LW_FIELD_REFERENCE;
    g_autofree char *old_value = plain ? NULL : dup_value(field, run->base, before);
    g_autofree char *new_value = plain ? NULL : dup_value(field, run->plant, after);
    if (plain ? lw_field_get_number(field, before) == lw_field_get_number(field, after)
              : g_strcmp0(old_value, new_value) == 0)
        return NULL;
    g_autofree char *old_text = show_value(field, run->base, before);
    g_autofree char *new_text = show_value(field, run->plant, after);
    return g_strdup_printf("%s %s → %s", _(field->label), old_text, new_text);
}

/* "" if the rows are alike. */
static char *describe_row(const LwImportRun *run, LwTableId table, const Entry *before,
                          const Entry *after)
{
    GString *text = g_string_new(NULL);
    if (before->quantity != after->quantity) {
        g_autofree char *old_text = lw_format_number(before->quantity, 0);
        g_autofree char *new_text = lw_format_number(after->quantity, 0);
        g_string_printf(text, "%s → %s", old_text, new_text);
    }
    for (int i = 0; table != LW_TABLE_ORDERS && i < lw_table_get(table)->n_fields; i++) {
        const LwField *field = &lw_table_get(table)->fields[i];
        g_autofree char *change =
            field->key ? NULL : describe_field(run, field, before->row, after->row);
        if (change != NULL)
            g_string_append_printf(text, "%s%s", text->len > 0 ? "; " : "", change);
    }
    return g_string_free(text, FALSE);
}

static void add_detail(LwTableChanges *changes, int count, const char *format, LwTableId table,
                       const Index *index, const Entry *entry, const char *change)
{
    if (count > MAX_DETAILS)
        return;
    g_autofree char *name = join_keys(table, index->plant, entry->row, TRUE);
    g_autofree char *quantity =
        table == LW_TABLE_ORDERS && change == NULL ? lw_format_number(entry->quantity, 0) : NULL;
    const char *remark = change != NULL ? change : quantity;
    g_autofree char *item =
        remark != NULL ? g_strdup_printf("%s: %s", name, remark) : g_strdup(name);
    g_ptr_array_add(changes->details, g_strdup_printf(format, item));
}

static void compare_table(const LwImportRun *run, LwTableId table, LwTableChanges *changes)
{
    g_auto(Index) before = make_index(run->base, table);
    g_auto(Index) after = make_index(run->plant, table);
    for (guint i = 0; i < after.entries->len; i++) {
        const Entry *entry = after.entries->pdata[i];
        const Entry *old = g_hash_table_lookup(before.by_key, entry->key);
        g_autofree char *change = old != NULL ? describe_row(run, table, old, entry) : NULL;
        if (old == NULL)
            add_detail(changes, ++changes->added, _("Add %s"), table, &after, entry, NULL);
        else if (*change != '\0')
            add_detail(changes, ++changes->changed, _("Change %s"), table, &after, entry, change);
        else
            changes->unchanged++;
    }
    for (guint i = 0; i < before.entries->len; i++) {
        const Entry *entry = before.entries->pdata[i];
        if (!g_hash_table_contains(after.by_key, entry->key))
            add_detail(changes, ++changes->dropped, _("Drop %s"), table, &before, entry, NULL);
    }
}

static void compare_settings(const LwImportRun *run, LwTableChanges *changes)
{
    const LwTable *table = lw_table_get(LW_TABLE_SETTINGS);
    for (int i = 0; i < table->n_fields; i++) {
        const LwField *field = &table->fields[i];
        if (run->base == NULL) {
            g_autofree char *value = show_value(field, run->plant, &run->plant->settings);
            g_ptr_array_add(changes->details, g_strdup_printf("%s: %s", _(field->label), value));
            changes->added++;
            continue;
        }
        char *change = describe_field(run, field, &run->base->settings, &run->plant->settings);
        if (change != NULL)
            g_ptr_array_add(changes->details, change);
        changes->changed += change != NULL;
        changes->unchanged += change == NULL;
    }
}

void lw_run_list_changes(LwImportRun *run)
{
    if (lw_import_has_table(run->import, LW_TABLE_SETTINGS))
        compare_settings(run, &run->result->changes[LW_TABLE_SETTINGS]);
    for (int table = LW_TABLE_SETTINGS + 1; table < LW_N_TABLES; table++)
        compare_table(run, table, &run->result->changes[table]);
}

static char *dup_identity(LwTableId table, const LwPlant *plant, const void *row)
{
    g_autofree char *key = join_keys(table, plant, row, FALSE);
    return g_strdup_printf("%d %s", table == LW_TABLE_ORDERS ? ((const LwOrder *)row)->quantity : 0,
                           key);
}

static void keep_extras(LwImportRun *run, LwTableId table)
{
    /* To a queue, since equal orders may repeat. */
    g_autoptr(GHashTable) kept =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_queue_free);
    for (int i = 0; i < lw_plant_count_rows(run->base, table); i++) {
        LwExtras **extras = lw_plant_get_row(run->base, table, i);
        if (*extras == NULL)
            continue;
        g_autofree char *identity = dup_identity(table, run->base, extras);
        if (!g_hash_table_contains(kept, identity))
            g_hash_table_insert(kept, g_strdup(identity), g_queue_new());
        g_queue_push_tail(g_hash_table_lookup(kept, identity), *extras);
    }

    for (int i = 0; g_hash_table_size(kept) > 0 && i < lw_plant_count_rows(run->plant, table);
         i++) {
        LwExtras **extras = lw_plant_get_row(run->plant, table, i);
        g_autofree char *identity = dup_identity(table, run->plant, extras);
        GQueue *queue = g_hash_table_lookup(kept, identity);
        if (queue != NULL && *extras == NULL)
            *extras = lw_extras_ref(g_queue_pop_head(queue));
    }
}

void lw_run_keep_extras(LwImportRun *run)
{
    for (int table = LW_TABLE_SETTINGS + 1; run->base != NULL && table < LW_N_TABLES; table++)
        if (!lw_table_has_ids(table) && lw_import_has_table(run->import, table))
            keep_extras(run, table);
}

int lw_table_changes_count(const LwTableChanges *changes)
{
    return changes->added + changes->changed + changes->dropped;
}

char *lw_table_changes_describe(const LwTableChanges *changes)
{
    const int counts[] = {changes->added, changes->changed, changes->dropped, changes->unchanged};
    const char *const formats[] = {
        ngettext("%d added", "%d added", changes->added),
        ngettext("%d changed", "%d changed", changes->changed),
        ngettext("%d dropped", "%d dropped", changes->dropped),
        ngettext("%d unchanged", "%d unchanged", changes->unchanged),
    };
    GString *text = g_string_new(NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(counts); i++) {
        if (counts[i] == 0)
            continue;
        g_string_append(text, text->len > 0 ? ", " : "");
        g_string_append_printf(text, formats[i], counts[i]);
    }
    return text->len > 0 ? g_string_free(text, FALSE)
                         : g_string_free(g_string_append(text, _("empty")), FALSE);
}
