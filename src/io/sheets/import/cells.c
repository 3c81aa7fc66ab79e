#include "io/sheets/import/run.h"

#include "io/sheets/import/names.h"
#include "io/sheets/readers.h"
#include "io/sheets/values.h"
#include "model/error.h"
#include "model/field-text.h"
#include "model/limits.h"
#include "model/validate.h"

#include <glib/gi18n.h>
#include <math.h>

#define FIRST_LIKELY_SERIAL 20000 /* in 1954 */
#define SECONDS_A_DAY 86400
#define MAX_READ_BYTES (2 * LW_MAX_TEXT_BYTES)

gboolean lw_cell_is_blank(const LwCell *cell)
{
    if (cell->kind != LW_CELL_TEXT || g_ascii_isgraph(*cell->text))
        return cell->kind == LW_CELL_EMPTY;
    g_autofree char *name = lw_cell_dup_name(cell);
    return *name == '\0';
}

char *lw_cell_dup_name(const LwCell *cell)
{
    if (cell->kind != LW_CELL_TEXT)
        return lw_cell_dup_text(cell);
    /* Many cells can share one long text, which must not be copied for each. */
    size_t length = strnlen(cell->text, MAX_READ_BYTES);
    if (length == MAX_READ_BYTES)
        return g_strnfill(length, '.');
    size_t mark = strlen(LW_LITERAL_MARK);
    if (length > 2 * mark && g_str_has_prefix(cell->text, LW_LITERAL_MARK) &&
        g_str_has_suffix(cell->text, LW_LITERAL_MARK))
        return g_strndup(cell->text + mark, length - 2 * mark);
    return lw_text_dup_trimmed(cell->text);
}

static gboolean fail_on_error_cell(const LwCell *cell, GError **error)
{
    g_autofree char *text = lw_cell_dup_excerpt(cell);
    if (strcmp(cell->text, LW_NO_RESULT) == 0)
        return lw_fail(error, LW_ERROR_INVALID,
                       _("the formula was saved without its result. Open the file in a "
                         "spreadsheet program, recalculate it and save it"));
    return lw_fail(error, LW_ERROR_INVALID, _("the cell holds the error %s"), text);
}

char *lw_reading_dup_text(const LwReading *reading, int field, int row)
{
    const LwField *described = lw_import_get_field(reading->mapping->table, field);
    int column = reading->mapping->columns[field].index;
    const LwCell *cell = lw_mapping_get_cell(reading->mapping, row, column);
    g_autofree char *text = lw_cell_dup_name(cell);
    g_autoptr(GError) error = NULL;
    if (cell->kind == LW_CELL_ERROR)
        fail_on_error_cell(cell, &error);
    else if (cell->kind == LW_CELL_DATE && described->kind != LW_FIELD_TEXT)
        lw_fail(&error, LW_ERROR_INVALID,
                _("the cell holds the date %s in place of a code. Format the column as text, and "
                  "type the code again"),
                text);
    else if (lw_field_check_text(described, text, &error))
        return g_steal_pointer(&text);
    lw_reading_add_error(reading, row, column, LW_HINT_NONE, "%s", error->message);
    return NULL;
}

/* Removes the noise of binary arithmetic: 0.07 × 100 is 7. */
static double tidy(double value)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    return g_ascii_strtod(g_ascii_formatd(text, sizeof text, "%.14g", value), NULL);
}

/* "1:30:00" in seconds. "1:30" could be hours or minutes, and is refused. */
static gboolean parse_clock(const char *text, double *seconds)
{
    g_auto(GStrv) parts = g_strsplit(text, ":", 4);
    guint64 numbers[3];
    if (g_strv_length(parts) != 3)
        return FALSE;
    for (int i = 0; i < 3; i++)
        if (!g_ascii_string_to_unsigned(parts[i], 10, 0, i == 0 ? G_MAXINT : 59, &numbers[i], NULL))
            return FALSE;
    *seconds = numbers[0] * 3600 + numbers[1] * 60 + numbers[2];
    return TRUE;
}

/* A cell that shows a time or a percentage carries its own unit, and replaces `factor`. */
static gboolean parse_amount(const LwField *field, const LwCell *cell, const char *text,
                             LwDecimalMark mark, double *value, double *factor)
{
    gboolean is_time = lw_field_takes_scale(field, LW_SCALE_MINUTES);
    gboolean is_plain = field->kind == LW_FIELD_REAL && field->unit == LW_UNIT_NONE;
    *value = cell->number;
    if (cell->kind == LW_CELL_NUMBER && cell->format == LW_FORMAT_DURATION) {
        *factor = is_time ? SECONDS_A_DAY : 24;
        return is_time || is_plain;
    }
    if (cell->kind == LW_CELL_NUMBER ? cell->format == LW_FORMAT_PERCENT
                                     : is_time && parse_clock(text, value)) {
        *factor = 1;
        return TRUE;
    }
    if (cell->kind != LW_CELL_TEXT)
        return cell->kind == LW_CELL_NUMBER;
    gboolean percent = FALSE;
    gboolean parsed = lw_parse_number(text, mark, value, &percent);
    if (percent)
        *factor = 0.01;
    return parsed && (!percent || is_plain || field->unit == LW_UNIT_PERCENT);
}

static gboolean read_amount(const LwField *field, const LwCell *cell, const char *text,
                            LwScale scale, LwDecimalMark mark, double *value, GError **error)
{
    static const double factors[LW_N_SCALES] = {1, 60, 3600, 0.01, 1};
    double factor = factors[scale];
    if (!parse_amount(field, cell, text, mark, value, &factor)) {
        g_autofree char *shown = lw_cell_dup_excerpt(cell);
        if (cell->format == LW_FORMAT_DURATION)
            return lw_fail(error, LW_ERROR_INVALID,
                           _("the cell holds a time in place of a number"));
        return lw_fail(error, LW_ERROR_INVALID,
                       parse_amount(field, cell, text, !mark, value, &factor)
                           ? _("“%s” does not have the decimal mark of its column")
                           : _("“%s” is not a number"),
                       shown);
    }
    if (factor != 1 || (field->kind == LW_FIELD_WHOLE && *value != floor(*value)))
        *value = tidy(*value * factor);
    return lw_field_check_number(field, *value, factor, error);
}

/* Gives the date as g_date_get_julian() counts. */
static gboolean read_date(const LwReading *reading, const LwCell *cell, const char *text,
                          gboolean numbered, LwDateOrder order, double *julian, GError **error)
{
    int start = reading->run->plant->settings.start;
    double number = cell->number;
    gboolean is_number =
        cell->kind == LW_CELL_NUMBER ||
        (cell->kind == LW_CELL_TEXT &&
         (lw_parse_number(text, LW_DECIMAL_POINT, &number, NULL) ||
          (strchr(text, '.') == NULL && lw_parse_number(text, LW_DECIMAL_COMMA, &number, NULL))));
    int named = cell->kind == LW_CELL_TEXT && !is_number ? lw_text_get_day_number(text) : 0;
    int parsed = 0;
    g_autofree char *shown = lw_cell_dup_excerpt(cell);
    if (cell->kind == LW_CELL_DATE) {
        *julian = floor(cell->number + 1e-6);
    } else if (named > 0) {
        *julian = start + named - 1;
    } else if (is_number && numbered && number <= LW_MAX_ORDER_DAY) {
        if (number < 1 || number != floor(number))
            return lw_fail(error, LW_ERROR_INVALID, _("“%s” is not a day; days count from 1"),
                           shown);
        *julian = start + number - 1;
    } else if (is_number && number >= FIRST_LIKELY_SERIAL && number < 100000) {
        *julian = reading->mapping->sheet->workbook->serial_zero + floor(number + 1e-6);
    } else if ((!is_number || number > 1e7) && lw_parse_date(text, order, start, &parsed)) {
        *julian = parsed;
    } else {
        gboolean turned = !is_number && (lw_parse_date(text, LW_ORDER_DMY, start, &parsed) ||
                                         lw_parse_date(text, LW_ORDER_MDY, start, &parsed));
        return lw_fail(error, LW_ERROR_INVALID,
                       turned ? _("“%s” does not have the date order of its column")
                              : _("“%s” is not a date"),
                       shown);
    }
    return TRUE;
}

static gboolean read_day(const LwReading *reading, int index, const LwCell *cell, const char *text,
                         double *value, GError **error)
{
    const LwMapping *mapping = reading->mapping;
    const LwField *field = lw_import_get_field(mapping->table, index);
    gboolean numbered = field->kind == LW_FIELD_DAY &&
                        (mapping->grid || mapping->columns[index].scale == LW_SCALE_STORED);
    if (!read_date(reading, cell, text, numbered, reading->answers[index], value, error))
        return FALSE;
    if (field->kind == LW_FIELD_DATE)
        return lw_field_check_number(field, *value, 1, error);
    *value -= reading->run->plant->settings.start;
    g_autofree char *shown = fabs(*value) > field->max ? lw_cell_dup_excerpt(cell) : NULL;
    return shown == NULL || lw_fail(error, LW_ERROR_INVALID,
                                    _("“%s” is more than a century from the first day"), shown);
}

static gboolean read_choice(const LwField *field, const char *text, double *value, GError **error)
{
    g_autofree char *folded = lw_text_dup_folded(text);
    g_autoptr(GString) names = g_string_new(NULL);
    for (int i = 0; field->choices[i].name != NULL; i++) {
        const LwChoice *choice = &field->choices[i];
        const char *const spellings[] = {choice->name, choice->label, _(choice->label)};
        for (size_t k = 0; k < G_N_ELEMENTS(spellings); k++) {
            g_autofree char *spelling = lw_text_dup_folded(spellings[k]);
            *value = i;
            if (strcmp(spelling, folded) == 0)
                return TRUE;
        }
        g_string_append_printf(names, "%s%s", i > 0 ? ", " : "", choice->name);
    }
    g_autofree char *shown = lw_text_shorten(text);
    return lw_fail(error, LW_ERROR_INVALID, _("“%s” is not one of: %s"), shown, names->str);
}

static gboolean read_number(const LwReading *reading, int index, const LwCell *cell, double *value,
                            GError **error)
{
    const LwField *field = lw_import_get_field(reading->mapping->table, index);
    g_autofree char *text = lw_cell_dup_name(cell);
    gboolean flag = FALSE;
    if (cell->kind == LW_CELL_ERROR)
        return fail_on_error_cell(cell, error);
    switch (field->kind) {
    case LW_FIELD_DAY:
    case LW_FIELD_DATE:
        return read_day(reading, index, cell, text, value, error);
    case LW_FIELD_CHOICE:
        return read_choice(field, text, value, error);
    case LW_FIELD_FLAG:
        if (!lw_parse_flag(text, &flag)) {
            g_autofree char *shown = lw_cell_dup_excerpt(cell);
            return lw_fail(error, LW_ERROR_INVALID, _("“%s” is neither yes nor no"), shown);
        }
        *value = flag;
        return TRUE;
    default:
        return read_amount(field, cell, text, reading->mapping->columns[index].scale,
                           reading->answers[index], value, error);
    }
}

gboolean lw_reading_get_number(const LwReading *reading, int field, int row, int column,
                               double *value)
{
    g_autoptr(GError) error = NULL;
    if (read_number(reading, field, lw_mapping_get_cell(reading->mapping, row, column), value,
                    &error))
        return TRUE;
    lw_reading_add_error(reading, row, column, LW_HINT_NONE, "%s", error->message);
    return FALSE;
}
