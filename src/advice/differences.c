#include "advice/differences.h"

#include "model/format.h"

#include <glib/gi18n.h>
#include <math.h>

#define MOST_DECIMALS 6
#define SEPARATOR " · "

typedef struct {
    const LwPlant *before;
    const LwPlant *after;
    GArray *list;
    int most;
    int total;
} Differences;

static void difference_clear(gpointer data)
{
    LwDifference *difference = data;

    g_free(difference->item);
    g_free(difference->field);
    g_free(difference->before);
    g_free(difference->after);
}

/* Counts a difference, and says whether the list has room for it. */
static gboolean count(Differences *differences)
{
    return differences->total++ < differences->most;
}

static char *format_exactly(double value)
{
    int decimals = 0;

    while (decimals < MOST_DECIMALS &&
           fabs(remainder(value * pow(10, decimals), 1)) > 1e-7 * pow(10, decimals - 2))
        decimals++;
    return lw_format_number(value, decimals);
}

static char *format_amount(const LwField *field, double value)
{
    g_autofree char *number = format_exactly(value / lw_unit_get_scale(field->unit));

    switch (field->unit) {
    case LW_UNIT_SECONDS:
        return g_strdup_printf(_("%s s"), number);
    case LW_UNIT_MINUTES:
        return g_strdup_printf(_("%s min"), number);
    case LW_UNIT_HOURS:
        return g_strdup_printf(_("%s h"), number);
    case LW_UNIT_PERCENT:
        return lw_format_percent(value, 2);
    default:
        return g_steal_pointer(&number);
    }
}

static const LwItem *get_target(const LwPlant *plant, const LwField *field, const void *row)
{
    int target = (int)lw_field_get_number(field, row);

    return target != LW_NONE ? lw_plant_get_row(plant, field->target, target) : NULL;
}

static char *format_field(const LwPlant *plant, const LwField *field, const void *row)
{
    if (lw_field_is_text(field))
        return g_strdup(lw_field_get_text(field, row) != NULL ? lw_field_get_text(field, row)
                                                              : "–");

    double value = lw_field_get_number(field, row);

    switch (field->kind) {
    case LW_FIELD_REFERENCE:
        if (value == LW_NONE)
            return g_strdup(field->key ? _("All machines") : "–");
        return g_strdup(get_target(plant, field, row)->id);
    case LW_FIELD_FLAG:
        return g_strdup(value != 0 ? _("Yes") : _("No"));
    case LW_FIELD_DAY:
        return value == LW_NONE ? g_strdup(_("Every day")) : lw_format_day(plant, (int)value);
    case LW_FIELD_DATE:
        return lw_format_date(plant, (int)value - plant->settings.start);
    case LW_FIELD_CHOICE:
        return g_strdup(_(field->choices[(int)value].label));
    default:
        return format_amount(field, value);
    }
}

static gboolean is_same(const Differences *differences, const LwField *field, const void *before,
                        const void *after)
{
    if (lw_field_is_text(field))
        return g_strcmp0(lw_field_get_text(field, before), lw_field_get_text(field, after)) == 0;
    if (field->kind != LW_FIELD_REFERENCE)
        return lw_field_get_number(field, before) == lw_field_get_number(field, after);

    const LwItem *from = get_target(differences->before, field, before);
    const LwItem *to = get_target(differences->after, field, after);

    return g_strcmp0(from != NULL ? from->id : NULL, to != NULL ? to->id : NULL) == 0;
}

/* Whether the field tells which row this is. */
static gboolean is_key(LwTableId table, const LwField *field)
{
    if (table == LW_TABLE_ORDERS)
        return field->kind == LW_FIELD_REFERENCE || field->kind == LW_FIELD_DAY;
    return field->key || field->kind == LW_FIELD_ID;
}

/* The same text for the same row of either plant. */
static char *dup_key(const LwPlant *plant, LwTableId table, const void *row)
{
    const LwTable *description = lw_table_get(table);
    GString *key = g_string_new(NULL);

    for (int f = 0; f < description->n_fields; f++) {
        const LwField *field = &description->fields[f];

        if (!is_key(table, field))
            continue;
        if (field->kind == LW_FIELD_ID)
            g_string_append(key, lw_field_get_text(field, row));
        else if (lw_field_get_number(field, row) == LW_NONE)
            g_string_append_c(key, '\x02');
        else if (field->kind == LW_FIELD_REFERENCE)
            g_string_append(key, get_target(plant, field, row)->id);
        else
            g_string_append_printf(key, "%d",
                                   plant->settings.start + (int)lw_field_get_number(field, row));
        g_string_append_c(key, '\x01');
    }
    return g_string_free(key, FALSE);
}

static char *describe_key(const LwPlant *plant, LwTableId table, const void *row)
{
    const LwTable *description = lw_table_get(table);
    GString *text = g_string_new(NULL);

    for (int f = 0; f < description->n_fields; f++) {
        if (!is_key(table, &description->fields[f]))
            continue;
        g_autofree char *value = format_field(plant, &description->fields[f], row);

        g_string_append_printf(text, "%s%s", text->len > 0 ? SEPARATOR : "", value);
    }
    return g_string_free(text, FALSE);
}

static gboolean is_left_empty(const LwField *field, const void *row)
{
    return !field->required && field->fallback <= 0 &&
           lw_field_get_number(field, row) == field->fallback;
}

/* What a row says beyond its key, leaving out the fields that nobody has filled in. */
static char *describe_values(const LwPlant *plant, LwTableId table, const void *row)
{
    const LwTable *description = lw_table_get(table);
    GString *text = g_string_new(NULL);

    for (int f = 0; f < description->n_fields; f++) {
        const LwField *field = &description->fields[f];

        if (is_key(table, field) || lw_field_is_text(field) || is_left_empty(field, row))
            continue;
        g_autofree char *value = format_field(plant, field, row);

        g_string_append_printf(text, "%s%s: %s", text->len > 0 ? SEPARATOR : "", _(field->label),
                               value);
    }
    if (text->len == 0)
        g_string_append(text, C_("table row", "Listed"));
    return g_string_free(text, FALSE);
}

static void add_lone_row(Differences *differences, LwTableId table, const LwPlant *plant,
                         const void *row)
{
    if (!count(differences))
        return;

    char *values = describe_values(plant, table, row);
    gboolean was_there = plant == differences->before;
    LwDifference difference = {table, describe_key(plant, table, row), g_strdup(""),
                               was_there ? values : g_strdup("–"),
                               was_there ? g_strdup("–") : values};

    g_array_append_val(differences->list, difference);
}

static void compare_rows(Differences *differences, LwTableId table, const void *before,
                         const void *after)
{
    const LwTable *description = lw_table_get(table);

    for (int f = 0; f < description->n_fields; f++) {
        const LwField *field = &description->fields[f];

        if (is_key(table, field) || is_same(differences, field, before, after) ||
            !count(differences))
            continue;
        LwDifference difference = {table, describe_key(differences->after, table, after),
                                   g_strdup(_(field->label)),
                                   format_field(differences->before, field, before),
                                   format_field(differences->after, field, after)};

        g_array_append_val(differences->list, difference);
    }
}

static void compare_table(Differences *differences, LwTableId table)
{
    const LwPlant *before = differences->before;
    const LwPlant *after = differences->after;
    int n_before = lw_plant_count_rows(before, table);
    g_autoptr(GHashTable) rows = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GHashTable) matched = g_hash_table_new(NULL, NULL);

    for (int i = 0; i < n_before; i++) {
        void *row = lw_plant_get_row(before, table, i);

        g_hash_table_insert(rows, dup_key(before, table, row), row);
    }
    for (int i = 0; i < lw_plant_count_rows(after, table); i++) {
        const void *row = lw_plant_get_row(after, table, i);
        g_autofree char *key = dup_key(after, table, row);
        void *match = g_hash_table_lookup(rows, key);

        if (match == NULL) {
            add_lone_row(differences, table, after, row);
            continue;
        }
        g_hash_table_add(matched, match);
        compare_rows(differences, table, match, row);
    }
    for (int i = 0; i < n_before; i++)
        if (!g_hash_table_contains(matched, lw_plant_get_row(before, table, i)))
            add_lone_row(differences, table, before, lw_plant_get_row(before, table, i));
}

/* A copy with one order for each product and day. */
static LwPlant *dup_with_sums(const LwPlant *plant)
{
    LwPlant *copy = lw_plant_copy(plant);
    g_autoptr(GHashTable) firsts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autofree gboolean *added = g_new0(gboolean, copy->n_orders + 1);

    for (int i = 0; i < copy->n_orders; i++) {
        LwOrder *order = &copy->orders[i];
        g_autofree char *key = dup_key(copy, LW_TABLE_ORDERS, order);
        LwOrder *first = g_hash_table_lookup(firsts, key);

        added[i] = first != NULL;
        if (first != NULL)
            first->quantity = (int)MIN((gint64)first->quantity + order->quantity, G_MAXINT);
        else
            g_hash_table_insert(firsts, g_steal_pointer(&key), order);
    }
    lw_plant_drop_rows(copy, LW_TABLE_ORDERS, added);
    return copy;
}

GArray *lw_list_differences(const LwPlant *before, const LwPlant *after, int most, int *total)
{
    g_autoptr(LwPlant) first = dup_with_sums(before);
    g_autoptr(LwPlant) second = dup_with_sums(after);
    Differences differences = {first, second, g_array_new(FALSE, FALSE, sizeof(LwDifference)),
                               most};

    g_array_set_clear_func(differences.list, difference_clear);
    for (LwTableId table = 0; table < LW_N_TABLES; table++)
        if (table != LW_TABLE_ORDERS)
            compare_table(&differences, table);
    compare_table(&differences, LW_TABLE_ORDERS);
    *total = differences.total;
    return differences.list;
}
