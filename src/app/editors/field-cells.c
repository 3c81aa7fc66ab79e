#include "app/editors/field-cells.h"

#include "app/editors/new-rows.h"
#include "io/sheets/values.h"
#include "model/error.h"
#include "model/format.h"
#include "model/validate.h"

#include <glib/gi18n.h>

gboolean lw_text_is_blank(const char *text)
{
    g_autofree char *trimmed = lw_text_dup_trimmed(text);
    return *trimmed == '\0';
}

const char *lw_field_get_unit_label(const LwField *field, const LwPlant *plant)
{
    switch (field->unit) {
    case LW_UNIT_SECONDS:
        return C_("unit", "seconds");
    case LW_UNIT_MINUTES:
        return C_("unit", "minutes");
    case LW_UNIT_HOURS:
        return C_("unit", "hours");
    case LW_UNIT_PERCENT:
        return "%";
    case LW_UNIT_MONEY:
        return plant->settings.currency;
    case LW_UNIT_PIECES:
        return C_("unit", "units");
    default:
        return NULL;
    }
}

static gboolean is_number(const LwField *field)
{
    return field->kind == LW_FIELD_WHOLE || field->kind == LW_FIELD_REAL;
}

static gboolean has_choices(const LwField *field)
{
    return field->kind == LW_FIELD_REFERENCE || field->kind == LW_FIELD_CHOICE ||
           field->kind == LW_FIELD_DAY;
}

void lw_field_describe_column(const LwField *field, const LwPlant *plant, LwWorksheetColumn *column)
{
    column->title = g_strdup(_(field->label));
    column->subtitle = g_strdup(lw_field_get_unit_label(field, plant));
    column->help = field->help != NULL ? g_strdup(_(field->help)) : NULL;
    column->right_aligned = is_number(field);
    column->has_choices = has_choices(field);
}

/* Every spreadsheet reads an ISO date, whatever its locale. */
static void fill_date(const LwPlant *plant, int day, LwWorksheetCell *cell)
{
    GDate date = lw_plant_get_date(plant, day);
    cell->number = day;
    cell->text = lw_format_date(plant, day);
    cell->entry = g_strdup_printf("%04d-%02d-%02d", g_date_get_year(&date), g_date_get_month(&date),
                                  g_date_get_day(&date));
}

void lw_field_fill_cell(const LwField *field, const LwPlant *plant, const void *values,
                        LwWorksheetCell *cell)
{
    if (lw_field_is_text(field)) {
        cell->text = g_strdup(lw_field_get_text(field, values));
        return;
    }

    double value = lw_field_get_number(field, values);
    if (is_number(field)) {
        cell->number = value / lw_unit_get_scale(field->unit);
        cell->derived = value == field->fallback && !field->required;
    } else if (field->kind == LW_FIELD_FLAG) {
        cell->tick = value != 0 ? LW_TICK_ON : LW_TICK_OFF;
        cell->entry = value != 0 ? g_strdup("x") : NULL;
    } else if (field->kind == LW_FIELD_CHOICE) {
        cell->text = g_strdup(_(field->choices[(int)value].label));
    } else if (field->kind == LW_FIELD_DATE) {
        fill_date(plant, (int)value - plant->settings.start, cell);
    } else if (field->kind == LW_FIELD_DAY && value != LW_NONE) {
        fill_date(plant, (int)value, cell);
    } else if (value != LW_NONE) {
        const LwItem *item = lw_plant_get_row(plant, field->target, (int)value);
        cell->text = g_strdup(item->id);
        cell->detail = item->name;
    }
}

GStrv lw_field_dup_choices(const LwField *field, const LwPlant *plant)
{
    if (!has_choices(field))
        return NULL;

    GPtrArray *choices = g_ptr_array_new();
    if (field->kind == LW_FIELD_CHOICE)
        for (const LwChoice *choice = field->choices; choice->name != NULL; choice++)
            g_ptr_array_add(choices, g_strdup(_(choice->label)));
    else if (field->kind == LW_FIELD_DAY)
        for (int day = 0; day < plant->settings.days; day++)
            g_ptr_array_add(choices, lw_format_date(plant, day));
    else
        for (int row = 0; row < lw_plant_count_rows(plant, field->target); row++)
            g_ptr_array_add(choices,
                            g_strdup(((LwItem *)lw_plant_get_row(plant, field->target, row))->id));
    g_ptr_array_add(choices, NULL);
    return (GStrv)g_ptr_array_free(choices, FALSE);
}

static gboolean reads_the_same(const char *text, const char *other)
{
    g_autofree char *first = lw_text_dup_folded(text);
    g_autofree char *second = lw_text_dup_folded(other);
    return strcmp(first, second) == 0;
}

gboolean lw_field_has_heading(const LwField *field, const LwPlant *plant, const char *heading)
{
    const char *unit = lw_field_get_unit_label(field, plant);
    g_autofree char *with_unit = g_strconcat(_(field->label), unit, NULL);
    /* Under its name in files, a field holds seconds and fractions. */
    gboolean same_unit = lw_unit_get_scale(field->unit) == 1;
    return reads_the_same(heading, _(field->label)) || reads_the_same(heading, with_unit) ||
           (same_unit && reads_the_same(heading, field->name)) ||
           (field->kind == LW_FIELD_DAY && reads_the_same(heading, _("Date")));
}

gboolean lw_field_parse_number(const LwField *field, const char *text, double *value,
                               GError **error)
{
    if (!lw_parse_typed_number(text, value))
        return lw_fail(error, LW_ERROR_INVALID, _("“%s” is not a number."), text);

    double scale = lw_unit_get_scale(field->unit);
    if (scale != 1) {
        /* Rounded, so that 7% is 0.07 and 16.6666666667 minutes are 1,000 seconds again. */
        char digits[G_ASCII_DTOSTR_BUF_SIZE];
        *value =
            g_ascii_strtod(g_ascii_formatd(digits, sizeof digits, "%.11g", *value * scale), NULL);
    }
    return lw_field_check_number(field, *value, scale, error);
}

static gboolean parse_date(const LwField *field, const LwPlant *plant, const char *text,
                           double *value, GError **error)
{
    int date;
    g_autofree char *first_day = lw_format_date(plant, 0);
    if (!lw_parse_typed_date(text, plant->settings.start, &date))
        return lw_fail(error, LW_ERROR_INVALID, _("“%s” is not a date, such as %s."), text,
                       first_day);

    *value = field->kind == LW_FIELD_DAY ? date - plant->settings.start : date;
    if (*value < 0)
        return lw_fail(error, LW_ERROR_INVALID,
                       _("That is before the first day, %s. Enter overdue orders as the product’s "
                         "opening backlog."),
                       first_day);
    if (*value < field->min || *value > field->max)
        return lw_fail(error, LW_ERROR_INVALID, "%s", _("That date is too far away."));
    return TRUE;
}

static gboolean parse_choice(const LwField *field, const char *text, double *value, GError **error)
{
    for (int i = 0; field->choices[i].name != NULL; i++) {
        *value = i;
        if (reads_the_same(text, _(field->choices[i].label)) ||
            reads_the_same(text, field->choices[i].name))
            return TRUE;
    }
    return lw_fail(error, LW_ERROR_INVALID, "%s", _("Pick one of the choices from the list."));
}

static gboolean parse(const LwField *field, const LwPlant *plant, const char *text, double *value,
                      GError **error)
{
    if (*text == '\0') {
        *value = field->kind == LW_FIELD_FLAG ? FALSE : field->fallback;
        return !field->required ||
               lw_fail(error, LW_ERROR_INVALID, "%s", _("This cell cannot be empty."));
    }
    if (is_number(field))
        return lw_field_parse_number(field, text, value, error);
    if (field->kind == LW_FIELD_CHOICE)
        return parse_choice(field, text, value, error);
    if (field->kind != LW_FIELD_FLAG)
        return parse_date(field, plant, text, value, error);

    gboolean flag;
    if (!lw_parse_flag(text, &flag))
        return lw_fail(error, LW_ERROR_INVALID, "%s", _("Enter yes or no."));
    *value = flag;
    return TRUE;
}

gboolean lw_field_enter(LwChange *change, LwTableId table, int row, const LwField *field,
                        const char *text, GError **error)
{
    if (field->kind == LW_FIELD_REFERENCE)
        return lw_set_reference(change, table, row, field, text, error);

    g_autofree char *trimmed = lw_text_dup_trimmed(text);
    void *values = lw_plant_get_row(change->plant, table, row);
    if (field->kind == LW_FIELD_ID) {
        if (!lw_change_check_id(change, table, row, trimmed, error))
            return FALSE;
        lw_change_set_id(change, table, row, trimmed);
    } else if (field->kind == LW_FIELD_TEXT) {
        if (!lw_field_check_text(field, trimmed, error))
            return FALSE;
        lw_field_set_text(field, values, *trimmed != '\0' ? trimmed : NULL);
    } else {
        double value = 0;
        if (!parse(field, change->plant, trimmed, &value, error))
            return FALSE;
        lw_field_set_number(field, values, value);
    }
    return TRUE;
}
