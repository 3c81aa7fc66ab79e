#include "model/validate.h"

#include "model/error.h"
#include "model/field-text.h"
#include "model/hash.h"
#include "model/limits.h"

#include <glib/gi18n.h>
#include <math.h>

/* Rounded, since it is only read by people. */
static char *spell(double value)
{
    return g_strdup_printf("%.10g", value);
}

gboolean lw_field_check_number(const LwField *field, double value, double scale, GError **error)
{
    gboolean may_be_none = field->kind == LW_FIELD_DAY || field->kind == LW_FIELD_REFERENCE;
    if (may_be_none && value == LW_NONE)
        return !field->required || lw_fail(error, LW_ERROR_INVALID, _("a value is needed"));
    if (field->kind == LW_FIELD_REFERENCE)
        return TRUE;

    double shown_offset = field->kind == LW_FIELD_DAY ? 1 : 0;
    if (!(value >= field->min && value <= field->max)) {
        if (field->kind == LW_FIELD_DATE)
            return lw_fail(error, LW_ERROR_INVALID, _("the year must be from 1900 to 2999"));
        g_autofree char *given = spell(value / scale + shown_offset);
        g_autofree char *min = spell(field->min / scale + shown_offset);
        g_autofree char *max = spell(field->max / scale + shown_offset);
        return lw_fail(error, LW_ERROR_INVALID, _("%s is out of range; it must be from %s to %s"),
                       given, min, max);
    }
    if (field->kind != LW_FIELD_REAL && value != floor(value)) {
        g_autofree char *given = spell(value + shown_offset);
        return lw_fail(error, LW_ERROR_INVALID, _("%s is not a whole number"), given);
    }
    return TRUE;
}

gboolean lw_field_check_text(const LwField *field, const char *text, GError **error)
{
    if (text == NULL || *text == '\0')
        return !field->required || lw_fail(error, LW_ERROR_INVALID, _("a value is needed"));
    if (strlen(text) > LW_MAX_TEXT_BYTES)
        return lw_fail(error, LW_ERROR_TOO_LARGE, _("the text is longer than %d bytes"),
                       LW_MAX_TEXT_BYTES);
    if (!g_utf8_validate(text, -1, NULL))
        return lw_fail(error, LW_ERROR_INVALID, _("the text is not valid UTF-8"));

    /* XML cannot hold these, so a file with one would never open again. */
    for (const char *at = text; *at != '\0'; at = g_utf8_next_char(at)) {
        gunichar letter = g_utf8_get_char(at);
        gboolean is_space = letter == '\t' || letter == '\n' || letter == '\r';
        if ((letter < ' ' && !is_space) || letter == 0xFFFE || letter == 0xFFFF)
            return lw_fail(error, LW_ERROR_INVALID,
                           _("the text holds the control character U+%04X"), letter);
    }
    return TRUE;
}

gboolean lw_check_name(const char *name, GError **error)
{
    static const LwField any_name = {.kind = LW_FIELD_TEXT};
    return lw_field_check_text(&any_name, name, error);
}

static gboolean check_field(const LwPlant *plant, const LwField *field, const void *row,
                            GError **error)
{
    if (lw_field_is_text(field))
        return lw_field_check_text(field, lw_field_get_text(field, row), error);
    double value = lw_field_get_number(field, row);
    if (field->kind == LW_FIELD_REFERENCE &&
        (value < LW_NONE || value >= lw_plant_count_rows(plant, field->target)))
        return lw_fail(error, LW_ERROR_INVALID, _("it refers to something that does not exist"));
    return lw_field_check_number(field, value, 1, error);
}

/* Tables without ids have two key fields at most, which pack into one number. */
static gint64 pack_key(const LwTable *info, const void *row)
{
    gint64 key = 0;
    for (int i = 0; i < info->n_fields; i++) {
        if (info->fields[i].key)
            key = key * G_MAXINT + (gint64)lw_field_get_number(&info->fields[i], row) + 1;
    }
    return key;
}

static int find_repeated_row(const LwPlant *plant, LwTableId table)
{
    const LwTable *info = lw_table_get(table);
    if (!info->fields[0].key)
        return LW_NONE;
    int count = lw_plant_count_rows(plant, table);
    gboolean by_id = lw_table_has_ids(table);
    g_autofree gint64 *keys = g_new(gint64, count);
    g_autoptr(GHashTable) seen = by_id ? g_hash_table_new(g_str_hash, g_str_equal)
                                       : g_hash_table_new(lw_pair_hash, g_int64_equal);
    for (int i = 0; i < count; i++) {
        const LwItem *row = lw_plant_get_row(plant, table, i);
        if (!by_id)
            keys[i] = pack_key(info, row);
        if (!g_hash_table_add(seen, by_id ? (gpointer)row->id : &keys[i]))
            return i;
    }
    return LW_NONE;
}

static gboolean check_table(const LwPlant *plant, LwPlace *place, GError **error)
{
    const LwTable *info = lw_table_get(place->table);
    int count = lw_plant_count_rows(plant, place->table);
    place->field = NULL;
    if (count > info->max_rows) {
        place->row = info->max_rows;
        return lw_fail(error, LW_ERROR_TOO_LARGE, _("the limit of %d rows is passed"),
                       info->max_rows);
    }
    for (place->row = 0; place->row < count; place->row++) {
        const void *row = lw_plant_get_row(plant, place->table, place->row);
        for (int i = 0; i < info->n_fields; i++) {
            place->field = &info->fields[i];
            if (!check_field(plant, place->field, row, error))
                return FALSE;
        }
    }
    place->field = NULL;
    place->row = find_repeated_row(plant, place->table);
    return place->row == LW_NONE || lw_fail(error, LW_ERROR_INVALID, _("it is listed twice"));
}

/* The row's id, or the values of its keys when they can be read. */
static char *name_row(const LwPlant *plant, const LwPlace *place)
{
    const LwTable *info = lw_table_get(place->table);
    const void *row = lw_plant_get_row(plant, place->table, place->row);
    GString *name = g_string_new(NULL);
    for (int i = 0; i < info->n_fields; i++) {
        const LwField *field = &info->fields[i];
        if ((!field->key && !(info->nested && i == 0)) || !check_field(plant, field, row, NULL))
            continue;
        g_autofree char *text = lw_field_to_text(field, plant, row);
        if (text != NULL)
            g_string_append_printf(name, name->len > 0 ? " / %s" : "%s", text);
    }
    if (name->len == 0)
        g_string_printf(name, _("row %d"), place->row + 1);
    return g_string_free(name, FALSE);
}

gboolean lw_plant_validate(const LwPlant *plant, LwPlace *place, GError **error)
{
    LwPlace at = {0};
    while (at.table < LW_N_TABLES && check_table(plant, &at, error))
        at.table++;
    if (at.table == LW_N_TABLES)
        return TRUE;

    if (at.field != NULL)
        g_prefix_error(error, "%s: ", _(at.field->label));
    if (at.table != LW_TABLE_SETTINGS) {
        g_autofree char *name = name_row(plant, &at);
        g_prefix_error(error, "%s, %s: ", _(lw_table_get(at.table)->label), name);
    }
    if (place != NULL)
        *place = at;
    return FALSE;
}
