#include "io/sheets/import/mapping.h"

#include "io/sheets/import/names.h"
#include "io/sheets/values.h"

#include <string.h>

#define SIDEWAYS_COLUMNS 3

typedef struct {
    const GArray *choices;
    LwFieldNames names[LW_MAX_IMPORT_FIELDS];
    int n_fields;
    LwHeader headers[LW_HEADER_COLUMNS];
    int n_headers;
} Guess;

static gboolean is_meant(const LwMapping *mapping, int column, const char *header)
{
    if (mapping->header_row == LW_NONE) {
        g_autofree char *letters = lw_column_dup_name(column);
        return g_ascii_strcasecmp(letters, header) == 0;
    }
    g_autofree char *text =
        lw_cell_dup_text(lw_mapping_get_cell(mapping, mapping->header_row, column));
    g_autofree char *folded = lw_text_dup_folded(text);
    g_autofree char *wanted = lw_text_dup_folded(header);
    return *wanted != '\0' ? strcmp(folded, wanted) == 0 : strcmp(text, header) == 0;
}

static int find_chosen_field(const LwMapping *mapping, const LwColumnChoice *choice)
{
    if (mapping->table == LW_NONE || (choice->table != LW_NONE && choice->table != mapping->table))
        return LW_NONE;
    return lw_import_find_field(mapping->table, choice->field);
}

gboolean lw_mapping_follows(const LwMapping *mapping, const LwColumnChoice *choice)
{
    int field = find_chosen_field(mapping, choice);
    return field != LW_NONE && mapping->columns[field].index != LW_NONE &&
           is_meant(mapping, mapping->columns[field].index, choice->header);
}

/* The name that the user gave the field tells its scale, unless the header names another. */
static void take_scale(LwMapping *mapping, int field, const char *name)
{
    const LwField *described = lw_import_get_field(mapping->table, field);
    LwMappedColumn *column = &mapping->columns[field];
    g_auto(LwHeader) chosen = lw_header_parse(name);
    if (described->kind == LW_FIELD_DAY)
        column->scale = lw_header_means_day_number(&chosen) ? LW_SCALE_STORED : LW_SCALE_DATES;
    else if (chosen.scale > LW_SCALE_STORED)
        column->scale = chosen.scale;
    else if (column->scale_assumed)
        column->scale = LW_SCALE_STORED;
    column->scale_assumed = FALSE;
}

static int follow_choices(LwMapping *mapping, const Guess *guess)
{
    int score = 0;
    for (guint i = 0; guess->choices != NULL && i < guess->choices->len; i++) {
        const LwColumnChoice *choice = &g_array_index(guess->choices, LwColumnChoice, i);
        int field = find_chosen_field(mapping, choice);
        for (int column = 0; field != LW_NONE && column < guess->n_headers; column++) {
            if (!is_meant(mapping, column, choice->header))
                continue;
            lw_mapping_set_column(mapping, field, column);
            take_scale(mapping, field, choice->field);
            score += LW_MATCH_CHOSEN;
            break;
        }
    }
    return score;
}

/* Maps a field only where one free column matches it best. Two equally good ones are left to the
 * user, though they still show that this is the header row. */
static int match_headers(LwMapping *mapping, const Guess *guess)
{
    gboolean tied[LW_MAX_IMPORT_FIELDS] = {FALSE};
    guint8 matches[LW_MAX_IMPORT_FIELDS][LW_HEADER_COLUMNS];
    for (int field = 0; field < guess->n_fields; field++)
        for (int column = 0; column < guess->n_headers; column++)
            matches[field][column] = lw_header_match(&guess->headers[column], &guess->names[field]);
    int score = 0;
    for (int match = LW_MATCH_NAME; match > LW_MATCH_NONE; match--) {
        for (int field = 0; field < guess->n_fields; field++) {
            if (mapping->columns[field].index != LW_NONE || tied[field])
                continue;
            int found = LW_NONE;
            for (int column = 0; column < guess->n_headers; column++) {
                if (matches[field][column] != match ||
                    lw_mapping_find_field(mapping, column) != LW_NONE)
                    continue;
                tied[field] = found != LW_NONE;
                found = column;
            }
            score += found != LW_NONE ? match : 0;
            if (found != LW_NONE && !tied[field])
                lw_mapping_set_column(mapping, field, found);
        }
    }
    return score;
}

static gboolean is_date(const LwCell *cell)
{
    int julian;
    return cell->kind == LW_CELL_DATE ||
           (cell->kind == LW_CELL_TEXT && strlen(cell->text) >= strlen("1/1/27") &&
            (lw_parse_date(cell->text, LW_ORDER_DMY, LW_SERIAL_ZERO_1900, &julian) ||
             lw_parse_date(cell->text, LW_ORDER_MDY, LW_SERIAL_ZERO_1900, &julian)));
}

/* Orders without a column of dates may have them across, under a corner that is often empty. */
static int try_grid(LwMapping *mapping, const Guess *guess)
{
    if (mapping->table != LW_TABLE_ORDERS || mapping->header_row == LW_NONE ||
        mapping->columns[lw_import_find_field(LW_TABLE_ORDERS, "day")].index != LW_NONE)
        return 0;
    int first = LW_NONE;
    int n_dates = 0;
    int n_days = 0;
    for (int column = guess->n_headers - 1; column >= 0; column--) {
        if (!lw_mapping_is_day_column(mapping, column))
            continue;
        first = column;
        n_days++;
        n_dates += is_date(lw_mapping_get_cell(mapping, mapping->header_row, column));
    }
    gboolean has_product = mapping->columns[0].index != LW_NONE;
    if (has_product ? n_days == 0 : (n_dates < 2 || n_dates < n_days || first != 1))
        return 0;
    lw_mapping_set_grid(mapping, TRUE);
    return MIN(n_days, LW_MATCH_NAME);
}

static int try_row(LwMapping *mapping, Guess *guess, int row)
{
    mapping->header_row = row;
    mapping->grid = FALSE;
    for (int field = 0; field < LW_MAX_IMPORT_FIELDS; field++)
        mapping->columns[field] = (LwMappedColumn){.index = LW_NONE, .answer = LW_NONE};
    guess->n_headers = row == LW_NONE
                           ? LW_HEADER_COLUMNS
                           : MIN(lw_mapping_count_cells(mapping, row), LW_HEADER_COLUMNS);
    for (int column = 0; column < guess->n_headers; column++)
        guess->headers[column] = lw_header_from_cell(lw_mapping_get_cell(mapping, row, column));
    int score = follow_choices(mapping, guess);
    score += match_headers(mapping, guess);
    score += try_grid(mapping, guess);
    for (int column = 0; column < guess->n_headers; column++)
        lw_header_clear(&guess->headers[column]);
    return score;
}

static Guess *guess_new(LwTableId table, const GArray *choices)
{
    Guess *guess = g_new0(Guess, 1);
    guess->choices = choices;
    guess->n_fields = lw_import_count_fields(table);
    for (int field = 0; field < guess->n_fields; field++)
        guess->names[field] = lw_field_names_make(table, lw_import_get_field(table, field));
    return guess;
}

static void guess_free(Guess *guess)
{
    for (int field = 0; field < guess->n_fields; field++)
        lw_field_names_clear(&guess->names[field]);
    g_free(guess);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Guess, guess_free)

/* Where no header is known, it is most likely the first row as wide as any. */
static int find_widest_row(const LwSheet *sheet)
{
    int widest = 0;
    int most = 0;
    for (int row = 0; row < LW_HEADER_ROWS; row++) {
        int filled = 0;
        for (int column = 0; column < lw_sheet_count_cells(sheet, row); column++)
            filled += lw_sheet_get_cell(sheet, row, column)->kind != LW_CELL_EMPTY;
        if (filled > most) {
            most = filled;
            widest = row;
        }
    }
    return widest;
}

static gboolean has_values(const LwMapping *mapping)
{
    int row = mapping->header_row + 1;
    for (int field = 0; field < lw_import_count_fields(mapping->table); field++)
        if (lw_mapping_get_cell(mapping, row, mapping->columns[field].index)->kind != LW_CELL_EMPTY)
            return TRUE;
    return FALSE;
}

/* A lone setting makes an equally good header either way; its value tells which is meant. */
static gboolean wins_tie(const LwMapping *trial, const LwMapping *best)
{
    return trial->sideways ? has_values(trial) && !has_values(best)
                           : trial->header_row < best->header_row;
}

int lw_mapping_guess(LwMapping *mapping, const GArray *choices)
{
    g_autoptr(Guess) guess = guess_new(mapping->table, choices);
    mapping->sideways = FALSE;
    LwMapping trial = *mapping;
    int best = try_row(mapping, guess, find_widest_row(mapping->sheet));
    int n_rows = MIN(lw_sheet_count_rows(mapping->sheet), LW_HEADER_ROWS);
    int n_tries = n_rows + (mapping->table == LW_TABLE_SETTINGS ? SIDEWAYS_COLUMNS : 0);
    for (int i = 0; i < n_tries; i++) {
        trial.sideways = i >= n_rows;
        int score = try_row(&trial, guess, trial.sideways ? i - n_rows : i);
        if (score > best || (score == best && score > 0 && wins_tie(&trial, mapping))) {
            best = score;
            *mapping = trial;
        }
    }
    return best;
}

void lw_mapping_set_header_row(LwMapping *mapping, int row, const GArray *choices)
{
    g_autoptr(Guess) guess = guess_new(mapping->table, choices);
    try_row(mapping, guess, row);
}
