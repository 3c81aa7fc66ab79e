/* Decides the decimal mark or the date order once for each column. */
#include "io/sheets/import/run.h"

#include "io/sheets/values.h"
#include "model/field-text.h"
#include "model/format.h"

#include <glib/gi18n.h>
#include <math.h>
#include <stdlib.h>

/* A date such as 27-01-04 is taken to begin with its year only if that puts it this near. */
#define YEAR_FIRST_REACH_DAYS 730

/* What the text cells of a column say about the ways to read them. */
typedef struct {
    int failures[LW_MAX_READINGS]; /* cells that only another reading takes */
    /* For each pair of readings, the first cell that they take differently. */
    struct {
        const char *text;
        int row;
        int column;
    } splits[LW_MAX_READINGS][LW_MAX_READINGS];
    gboolean has_fractions[2]; /* by mark: some cell would not be whole */
    gboolean has_bare_number;  /* one without any mark, so there are no fixed three decimals */
    gboolean has_dotted;       /* these two: among the cells that the readings take differently */
    gboolean has_undotted;
    gboolean has_swappable_date; /* a date cell on one of a month's first twelve days */
} Evidence;

static gboolean is_about_dates(const LwField *field)
{
    return field->kind == LW_FIELD_DAY || field->kind == LW_FIELD_DATE;
}

static gboolean read_as(const LwReading *reading, const LwField *field, const char *text, int way,
                        double *value)
{
    if (!is_about_dates(field))
        return way <= LW_DECIMAL_COMMA && lw_parse_number(text, way, value, NULL);
    int near = reading->run->plant->settings.start;
    int julian = 0;
    int plain = 0;
    if (lw_parse_number(text, LW_DECIMAL_POINT, value, NULL) ||
        !lw_parse_date(text, way, near, &julian))
        return FALSE;
    *value = julian;
    gboolean evident = lw_parse_date(text, LW_ORDER_DMY, near, &plain) && plain == julian;
    return way != LW_ORDER_YMD || evident || abs(julian - near) < YEAR_FIRST_REACH_DAYS;
}

static void weigh_cell(const LwReading *reading, const LwField *field, int row, int column,
                       Evidence *evidence)
{
    const LwCell *cell = lw_mapping_get_cell(reading->mapping, row, column);
    if (cell->kind == LW_CELL_DATE) {
        GDate date = {0};
        g_date_set_julian(&date, (guint32)cell->number);
        evidence->has_swappable_date |= g_date_get_day(&date) <= G_DATE_DECEMBER;
    }
    if (cell->kind != LW_CELL_TEXT)
        return;
    double values[LW_MAX_READINGS] = {0};
    gboolean taken[LW_MAX_READINGS];
    for (int way = 0; way < LW_MAX_READINGS; way++)
        taken[way] = read_as(reading, field, cell->text, way, &values[way]);
    evidence->has_bare_number |= taken[LW_DECIMAL_POINT] && strpbrk(cell->text, ".,") == NULL;
    for (int way = 0; way < LW_MAX_READINGS; way++) {
        evidence->failures[way] += !taken[way] && (taken[0] || taken[1] || taken[2]);
        if (taken[way] && way <= LW_DECIMAL_COMMA && values[way] != floor(values[way]))
            evidence->has_fractions[way] = TRUE;
        for (int other = 0; other < way; other++) {
            if (!taken[way] || !taken[other] || values[way] == values[other])
                continue;
            evidence->has_dotted |= strchr(cell->text, '.') != NULL;
            evidence->has_undotted |= strchr(cell->text, '.') == NULL;
            if (evidence->splits[way][other].text == NULL) {
                evidence->splits[way][other].text = cell->text;
                evidence->splits[way][other].row = row;
                evidence->splits[way][other].column = column;
            }
        }
    }
}

static void weigh_field(const LwReading *reading, int index, Evidence *evidence)
{
    const LwMapping *mapping = reading->mapping;
    const LwField *field = lw_import_get_field(mapping->table, index);
    const GArray *days = reading->day_columns;
    if (mapping->grid && is_about_dates(field)) {
        for (guint k = 0; k < days->len; k++)
            weigh_cell(reading, field, mapping->header_row, g_array_index(days, int, k), evidence);
        return;
    }
    for (guint i = 0; i < reading->rows->len; i++) {
        int row = g_array_index(reading->rows, int, i);
        weigh_cell(reading, field, row, mapping->columns[index].index, evidence);
        for (guint k = 0; k < days->len; k++) {
            if (g_array_index(days, int, k) >= lw_mapping_count_cells(mapping, row))
                break;
            weigh_cell(reading, field, row, g_array_index(days, int, k), evidence);
        }
    }
}

/* The reading that custom picks where the cells allow two, or LW_NONE. */
static int find_custom(const LwReading *reading, const LwField *field, const Evidence *evidence)
{
    if (is_about_dates(field))
        return !evidence->has_undotted && evidence->failures[LW_ORDER_DMY] == 0 ? LW_ORDER_DMY
                                                                                : LW_NONE;
    /* Semicolons go with decimal commas. That counts only where decimals make no sense. */
    char delimiter = reading->mapping->sheet->delimiter;
    int usual = delimiter == ';' ? LW_DECIMAL_COMMA : LW_DECIMAL_POINT;
    gboolean thousands =
        usual == LW_DECIMAL_COMMA ? !evidence->has_undotted : !evidence->has_dotted;
    gboolean only_one = field->kind == LW_FIELD_WHOLE && thousands &&
                        !evidence->has_fractions[usual] &&
                        (evidence->has_fractions[!usual] || evidence->has_bare_number);
    return (delimiter == ';' || delimiter == ',') && only_one ? usual : LW_NONE;
}

static char *describe_reading(const LwReading *reading, const LwField *field, double value)
{
    if (is_about_dates(field))
        return lw_format_date(reading->run->plant,
                              (int)value - reading->run->plant->settings.start);
    /* Without thousands marks, which would be as ambiguous as the cell. */
    return g_strdup_printf("%.15g", value);
}

static void ask(const LwReading *reading, LwQuestion *question, const Evidence *evidence, int way,
                int other)
{
    const LwField *field = lw_import_get_field(reading->mapping->table, question->field);
    const char *text = evidence->splits[way][other].text;
    g_autofree char *place = lw_reading_dup_place(reading, evidence->splits[way][other].row,
                                                  evidence->splits[way][other].column);
    for (int i = 0; i < LW_MAX_READINGS; i++) {
        double value;
        if (evidence->failures[i] == evidence->failures[other] &&
            read_as(reading, field, text, i, &value))
            question->readings[i] = describe_reading(reading, field, value);
    }
    question->text = g_strdup_printf(
        question->about_dates
            ? _("%s: the date “%s” is ambiguous; day or month may come first")
            : _("%s: the number “%s” is ambiguous; it may have decimals or thousands"),
        place, text);
    g_array_append_val(reading->run->result->questions, *question);
}

/* `sheet_mark` is the decimal mark that the sheet's other columns agree on, or LW_NONE. */
static int settle(const LwReading *reading, int index, const Evidence *evidence, int sheet_mark)
{
    const LwImport *import = reading->run->import;
    const LwField *field = lw_import_get_field(reading->mapping->table, index);
    LwQuestion question = {.mapping = reading->index,
                           .field = index,
                           .about_dates = is_about_dates(field),
                           .answer = reading->mapping->columns[index].answer};
    if (question.answer == LW_NONE)
        question.answer = question.about_dates ? import->date_order : import->decimal_mark;
    int best = 0;
    for (int way = 1; way < LW_MAX_READINGS; way++)
        if (evidence->failures[way] < evidence->failures[best])
            best = way;
    int rival = LW_NONE;
    for (int way = LW_MAX_READINGS - 1; way > best; way--)
        if (evidence->failures[way] == evidence->failures[best] &&
            evidence->splits[way][best].text != NULL)
            rival = way;

    if (rival != LW_NONE && question.answer == LW_NONE) {
        question.answer = !question.about_dates && sheet_mark != LW_NONE
                              ? sheet_mark
                              : find_custom(reading, field, evidence);
        question.assumed = question.answer != LW_NONE;
    }
    if (rival != LW_NONE)
        ask(reading, &question, evidence, rival, best);
    /* While a question is open, the reading without fractions raises the fewest false errors. */
    if (rival != LW_NONE && !question.about_dates && evidence->has_fractions[best] &&
        field->kind == LW_FIELD_WHOLE)
        best = rival;
    return question.answer != LW_NONE ? question.answer : best;
}

void lw_reading_settle_spellings(LwReading *reading)
{
    LwTableId table = reading->mapping->table;
    int n_fields = lw_import_count_fields(table);
    g_autofree Evidence *evidence = g_new0(Evidence, n_fields);
    gboolean refuted[2] = {FALSE, FALSE};
    for (int i = 0; i < n_fields; i++) {
        const LwField *field = lw_import_get_field(table, i);
        gboolean amount = field->kind == LW_FIELD_WHOLE || field->kind == LW_FIELD_REAL;
        if (amount || is_about_dates(field))
            weigh_field(reading, i, &evidence[i]);
        for (int mark = LW_DECIMAL_POINT; amount && mark <= LW_DECIMAL_COMMA; mark++)
            refuted[mark] |= evidence[i].failures[mark] > 0;
    }
    int sheet_mark = refuted[0] == refuted[1]    ? LW_NONE
                     : refuted[LW_DECIMAL_POINT] ? LW_DECIMAL_COMMA
                                                 : LW_DECIMAL_POINT;
    for (int i = 0; i < n_fields; i++) {
        reading->answers[i] = settle(reading, i, &evidence[i], sheet_mark);
        /* A spreadsheet that opens foreign dates converts those that it can, and swaps them. */
        if (is_about_dates(lw_import_get_field(table, i)) && evidence[i].has_swappable_date &&
            evidence[i].failures[LW_ORDER_DMY] + evidence[i].failures[LW_ORDER_MDY] > 0)
            lw_reading_add_notice(
                reading, LW_HINT_NONE,
                _("Some dates are text and some are not. Check that the spreadsheet "
                  "program has not swapped day and month in the latter."));
    }
}
