#include "model/field-text.h"

#include "model/error.h"
#include "model/validate.h"

#include <glib/gi18n.h>
#include <math.h>

#define MAX_QUOTED_CHARACTERS 40

char *lw_number_to_text(double value)
{
    static const char *const formats[] = {"%.15g", "%.16g", "%.17g"};
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    for (guint i = 0; i < G_N_ELEMENTS(formats); i++) {
        g_ascii_formatd(text, sizeof text, formats[i], value + 0.0);
        if (g_ascii_strtod(text, NULL) == value)
            break;
    }
    return g_strdup(text);
}

gboolean lw_number_from_text(const char *text, double *value)
{
    /* strtod() would also take "nan", "inf" and hexadecimal. */
    if (text[strspn(text, "0123456789+-.eE \t\r\n")] != '\0')
        return FALSE;
    char *end = NULL;
    *value = g_ascii_strtod(text, &end);
    return end != text && end[strspn(end, " \t\r\n")] == '\0' && isfinite(*value);
}

static char *date_to_text(int julian)
{
    GDate date = {0};
    g_date_set_julian(&date, julian);
    return g_strdup_printf("%04d-%02d-%02d", g_date_get_year(&date), g_date_get_month(&date),
                           g_date_get_day(&date));
}

char *lw_field_to_text(const LwField *field, const LwPlant *plant, const void *row)
{
    if (lw_field_is_text(field))
        return g_strdup(lw_field_get_text(field, row));

    double value = lw_field_get_number(field, row);
    switch (field->kind) {
    case LW_FIELD_REFERENCE:
        if (value == LW_NONE)
            return NULL;
        return g_strdup(((LwItem *)lw_plant_get_row(plant, field->target, (int)value))->id);
    case LW_FIELD_DAY:
        return value == LW_NONE ? NULL : lw_number_to_text(value + 1);
    case LW_FIELD_FLAG:
        return g_strdup(value != 0 ? "true" : "false");
    case LW_FIELD_DATE:
        return date_to_text((int)value);
    case LW_FIELD_CHOICE:
        return g_strdup(field->choices[(int)value].name);
    default:
        return lw_number_to_text(value);
    }
}

static gboolean parse_date(const char *text, double *julian)
{
    if (!g_regex_match_simple("^[0-9]{4}-[0-9]{2}-[0-9]{2}$", text, G_REGEX_RAW, 0))
        return FALSE;
    GDateYear year = g_ascii_strtoull(text, NULL, 10);
    GDateMonth month = g_ascii_strtoull(text + 5, NULL, 10);
    GDateDay day = g_ascii_strtoull(text + 8, NULL, 10);
    if (!g_date_valid_dmy(day, month, year))
        return FALSE;
    GDate date = {0};
    g_date_set_dmy(&date, day, month, year);
    *julian = g_date_get_julian(&date);
    return TRUE;
}

static gboolean parse_choice(const LwField *field, const char *text, const char *quoted,
                             double *value, GError **error)
{
    g_autoptr(GString) names = g_string_new(NULL);
    for (int i = 0; field->choices[i].name != NULL; i++) {
        if (g_str_equal(field->choices[i].name, text)) {
            *value = i;
            return TRUE;
        }
        g_string_append_printf(names, i > 0 ? ", %s" : "%s", field->choices[i].name);
    }
    return lw_fail(error, LW_ERROR_INVALID, _("“%s” is not one of: %s"), quoted, names->str);
}

char *lw_text_shorten(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    if (g_utf8_strlen(valid, -1) <= MAX_QUOTED_CHARACTERS)
        return g_steal_pointer(&valid);
    *g_utf8_offset_to_pointer(valid, MAX_QUOTED_CHARACTERS) = '\0';
    return g_strconcat(valid, "…", NULL);
}

static gboolean parse_value(const LwField *field, const char *text, double *value, GError **error)
{
    g_autofree char *quoted = lw_text_shorten(text);
    switch (field->kind) {
    case LW_FIELD_CHOICE:
        return parse_choice(field, text, quoted, value, error);
    case LW_FIELD_DATE:
        return parse_date(text, value) ||
               lw_fail(error, LW_ERROR_INVALID, _("“%s” is not a date like 2027-01-31"), quoted);
    case LW_FIELD_FLAG:
        *value = g_str_equal(text, "true") || g_str_equal(text, "1");
        return *value != 0 || g_str_equal(text, "false") || g_str_equal(text, "0") ||
               lw_fail(error, LW_ERROR_INVALID, _("“%s” is not one of: %s"), quoted, "true, false");
    default:
        return lw_number_from_text(text, value) ||
               lw_fail(error, LW_ERROR_INVALID, _("“%s” is not a number like 1250.5"), quoted);
    }
}

gboolean lw_field_from_text(const LwField *field, void *row, const char *text, GError **error)
{
    g_assert(field->kind != LW_FIELD_REFERENCE);
    if (lw_field_is_text(field)) {
        if (!lw_field_check_text(field, text, error))
            return FALSE;
        lw_field_set_text(field, row, text);
        return TRUE;
    }

    double value = 0;
    if (!parse_value(field, text, &value, error))
        return FALSE;
    if (field->kind == LW_FIELD_DAY) {
        if (value < 1)
            return lw_fail(error, LW_ERROR_INVALID, _("days count from 1"));
        value -= 1;
    }
    if (!lw_field_check_number(field, value, 1, error))
        return FALSE;
    lw_field_set_number(field, row, value);
    return TRUE;
}
