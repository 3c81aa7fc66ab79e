#include "app/editors/new-rows.h"

#include "io/sheets/values.h"
#include "model/error.h"
#include "model/limits.h"

#include <glib/gi18n.h>

#define FIRST_CYCLE_SECONDS 30
#define FIRST_HOLDING_COST 0.01
#define FIRST_BACKLOG_COST 10

static const char *get_id(const LwChange *change, LwTableId table, int row)
{
    return ((const LwItem *)lw_plant_get_row(change->plant, table, row))->id;
}

static const char *get_stem(LwTableId table)
{
    /* Translators: these four begin the codes of new rows, as in "Machine 3". */
    return table == LW_TABLE_TYPES      ? C_("new code", "Type")
           : table == LW_TABLE_MACHINES ? C_("new code", "Machine")
           : table == LW_TABLE_MOLDS    ? C_("new code", "Mold")
                                        : C_("new code", "Product");
}

static char *make_up_id(LwChange *change, LwTableId table, const char *stem, int number)
{
    const size_t room_for_number = 12;
    if (strlen(stem) > LW_MAX_TEXT_BYTES - room_for_number)
        stem = get_stem(table);
    for (;; number++) {
        char *id = g_strdup_printf("%s %d", stem, number);
        if (lw_change_find_id(change, table, id) == LW_NONE)
            return id;
        g_free(id);
    }
}

/* Costs follow the product above: one for which lateness is free would never be made. */
static void prepare_product(LwPlant *plant, int row)
{
    LwProduct *product = &plant->products[row];
    const LwProduct *above = row > 0 ? product - 1 : NULL;
    product->mold = LW_NONE;
    product->cycle_seconds = FIRST_CYCLE_SECONDS;
    product->holding_cost = above != NULL ? above->holding_cost : FIRST_HOLDING_COST;
    product->backlog_cost =
        above != NULL && above->backlog_cost > 0 ? above->backlog_cost : FIRST_BACKLOG_COST;
}

int lw_add_item(LwChange *change, LwTableId table, const char *id, GError **error)
{
    int count = lw_plant_count_rows(change->plant, table);
    g_autofree char *new_id = id != NULL ? lw_text_dup_trimmed(id)
                                         : make_up_id(change, table, get_stem(table), count + 1);
    if (!lw_change_check_id(change, table, LW_NONE, new_id, error))
        return LW_NONE;
    int row = lw_change_append(change, table, NULL, error);
    if (row == LW_NONE)
        return LW_NONE;

    lw_change_set_id(change, table, row, new_id);
    if (table == LW_TABLE_PRODUCTS)
        prepare_product(change->plant, row);
    else if (table == LW_TABLE_MACHINES)
        change->plant->machines[row].type = LW_NONE;
    return row;
}

void lw_copy_dependents(LwChange *change, LwTableId dependents, LwTableId table, int from, int to)
{
    const LwTable *description = lw_table_get(dependents);
    for (int f = 0; f < description->n_fields; f++) {
        const LwField *field = &description->fields[f];
        if (field->kind != LW_FIELD_REFERENCE || field->target != table)
            continue;
        for (int row = 0; row < change->n_before[dependents]; row++) {
            const void *values = lw_plant_get_row(change->plant, dependents, row);
            int copy = lw_field_get_number(field, values) == from
                           ? lw_change_append(change, dependents, values, NULL)
                           : LW_NONE;
            if (copy != LW_NONE)
                lw_field_set_number(field, lw_plant_get_row(change->plant, dependents, copy), to);
        }
    }
}

int lw_duplicate_row(LwChange *change, LwTableId table, int row, GError **error)
{
    g_autofree char *id =
        lw_table_has_ids(table) ? make_up_id(change, table, get_id(change, table, row), 2) : NULL;
    int copy = lw_change_append(change, table, lw_plant_get_row(change->plant, table, row), error);
    if (copy != LW_NONE && id != NULL) {
        lw_change_set_id(change, table, copy, id);
        lw_copy_dependents(change, LW_TABLE_FITS, table, row, copy);
        lw_copy_dependents(change, LW_TABLE_CALENDAR, table, row, copy);
    }
    return copy;
}

/* By id, else the only row with that name or with that id in another case. */
static int find_mentioned(LwChange *change, LwTableId table, const char *text)
{
    int found = lw_change_find_id(change, table, text);
    if (found != LW_NONE)
        return found;

    g_autofree char *trimmed = lw_text_dup_trimmed(text);
    for (int row = 0; row < change->n_before[table]; row++) {
        const LwItem *item = lw_plant_get_row(change->plant, table, row);
        if (g_ascii_strcasecmp(item->id, trimmed) != 0 && g_strcmp0(item->name, trimmed) != 0)
            continue;
        if (found != LW_NONE)
            return LW_NONE;
        found = row;
    }
    return found;
}

static int add_implied(LwChange *change, LwTableId table, const char *id, GError **error)
{
    int row = lw_add_item(change, table, id, error);
    if (row != LW_NONE) {
        change->n_implied[table]++;
        change->last_implied[table] = row;
    }
    return row;
}

static gboolean has_only_fallbacks(const LwChange *change, LwTableId table, int row)
{
    const LwTable *description = lw_table_get(table);
    const LwItem *item = lw_plant_get_row(change->plant, table, row);
    for (int f = 0; f < description->n_fields; f++) {
        const LwField *field = &description->fields[f];
        if (!lw_field_is_text(field) && lw_field_get_number(field, item) != field->fallback)
            return FALSE;
    }
    return item->name == NULL;
}

/* Whether a product's mold or a machine's type is still the one that was made up for it alone. */
static gboolean has_stand_in(const LwChange *change, LwTableId table, int row, const LwField *field)
{
    int target = (int)lw_field_get_number(field, lw_plant_get_row(change->plant, table, row));
    if (target == LW_NONE || !field->required || !lw_table_has_ids(table))
        return FALSE;

    g_autofree char *first_id = g_strdup_printf("%s 1", get_stem(field->target));
    const char *made_up = table == LW_TABLE_PRODUCTS ? get_id(change, table, row) : first_id;
    if (strcmp(get_id(change, field->target, target), made_up) != 0 ||
        !has_only_fallbacks(change, field->target, target))
        return FALSE;

    for (int other = 0; other < lw_plant_count_rows(change->plant, table); other++)
        if (other != row &&
            lw_field_get_number(field, lw_plant_get_row(change->plant, table, other)) == target)
            return FALSE;
    return TRUE;
}

gboolean lw_set_reference(LwChange *change, LwTableId table, int row, const LwField *field,
                          const char *text, GError **error)
{
    g_autofree char *id = lw_text_dup_trimmed(text);
    int old = (int)lw_field_get_number(field, lw_plant_get_row(change->plant, table, row));
    int target = *id != '\0' ? find_mentioned(change, field->target, text) : LW_NONE;

    if (target == LW_NONE && *id != '\0' && !field->required)
        return lw_fail(error, LW_ERROR_INVALID, _("The table “%s” has no “%s”."),
                       _(lw_table_get(field->target)->label), id);
    if (*id == '\0' && field->required)
        return lw_fail(error, LW_ERROR_INVALID, "%s", _("This cell cannot be empty."));

    /* A stand-in takes the typed id, or goes, so that none is left behind. */
    if (target != old && has_stand_in(change, table, row, field)) {
        if (target == LW_NONE) {
            if (!lw_change_check_id(change, field->target, old, id, error))
                return FALSE;
            lw_change_set_id(change, field->target, old, id);
            return TRUE;
        }
        lw_change_drop(change, field->target, old);
    }
    if (target == LW_NONE && *id != '\0') {
        target = add_implied(change, field->target, id, error);
        if (target == LW_NONE)
            return FALSE;
    }
    if (target != LW_NONE)
        lw_change_keep(change, field->target, target);
    lw_field_set_number(field, lw_plant_get_row(change->plant, table, row), target);
    return TRUE;
}

static void complete_products(LwChange *change)
{
    LwPlant *plant = change->plant;
    for (int p = change->n_before[LW_TABLE_PRODUCTS]; p < plant->n_products; p++) {
        if (plant->products[p].mold != LW_NONE)
            continue;
        int mold = lw_change_find_id(change, LW_TABLE_MOLDS, plant->products[p].id);
        if (mold == LW_NONE)
            mold = add_implied(change, LW_TABLE_MOLDS, plant->products[p].id, NULL);
        plant->products[p].mold = mold != LW_NONE ? mold : plant->n_molds - 1;
        lw_change_keep(change, LW_TABLE_MOLDS, plant->products[p].mold);
    }
}

static void complete_machines(LwChange *change)
{
    LwPlant *plant = change->plant;
    int before = change->n_before[LW_TABLE_MACHINES];
    for (int m = before; m < plant->n_machines; m++) {
        if (plant->machines[m].type != LW_NONE)
            continue;
        if (plant->n_types == 0)
            add_implied(change, LW_TABLE_TYPES, NULL, NULL);
        plant->machines[m].type = m > 0 ? plant->machines[m - 1].type : 0;
    }

    /* Until the workforce is filled in, it is as large as the machines can use. */
    LwSettings *settings = &plant->settings;
    if (plant->n_machines > before && settings->wage == 0 &&
        settings->operators == LW_SHIFTS * before) {
        settings->operators = LW_SHIFTS * plant->n_machines;
        if (before == 0)
            lw_change_notify(change, "%s",
                             _("Each machine gets three operators until you change Settings."));
    }
}

/* With one type there is no doubt where a mold runs. With more, only the user knows. */
static void complete_fits(LwChange *change)
{
    if (change->plant->n_types != 1)
        return;
    int first = change->n_before[LW_TABLE_TYPES] == 0 ? 0 : change->n_before[LW_TABLE_MOLDS];
    for (int mold = first; mold < change->plant->n_molds; mold++)
        lw_change_claim_pair(change, LW_TABLE_FITS, mold, 0, NULL);
}

static void announce(LwChange *change, LwTableId table)
{
    int count = change->n_implied[table];
    if (count == 0)
        return;

    const char *id = get_id(change, table, change->last_implied[table]);
    if (count == 1)
        lw_change_notify(change,
                         table == LW_TABLE_TYPES   ? _("Added the machine type “%s”.")
                         : table == LW_TABLE_MOLDS ? _("Added the mold “%s”.")
                                                   : _("Added the product “%s”."),
                         id);
    else
        lw_change_notify(change,
                         table == LW_TABLE_TYPES
                             ? ngettext("Added %d machine type.", "Added %d machine types.", count)
                         : table == LW_TABLE_MOLDS
                             ? ngettext("Added %d mold.", "Added %d molds.", count)
                             : ngettext("Added %d product.", "Added %d products.", count),
                         count);
}

void lw_complete_new_rows(LwChange *change)
{
    complete_products(change);
    complete_machines(change);
    complete_fits(change);
    announce(change, LW_TABLE_PRODUCTS);
    announce(change, LW_TABLE_MOLDS);
    announce(change, LW_TABLE_TYPES);
}
