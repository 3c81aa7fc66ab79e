#include "app/grid/worksheet.h"

#include "io/sheets/values.h"
#include "model/format.h"

#include <math.h>

#define SHOWN_DIGITS 4
#define ENTRY_DIGITS 12
#define MOST_DECIMALS 15

void lw_worksheet_column_clear(LwWorksheetColumn *column)
{
    g_clear_pointer(&column->title, g_free);
    g_clear_pointer(&column->subtitle, g_free);
    g_clear_pointer(&column->help, g_free);
}

void lw_worksheet_cell_clear(LwWorksheetCell *cell)
{
    g_clear_pointer(&cell->text, g_free);
    g_clear_pointer(&cell->entry, g_free);
}

void lw_worksheet_describe_column(LwWorksheet *sheet, int column, LwWorksheetColumn *description)
{
    *description = (LwWorksheetColumn){0};
    sheet->class->describe_column(sheet, column, description);
}

void lw_worksheet_get_cell(LwWorksheet *sheet, int row, int column, LwWorksheetCell *cell)
{
    *cell = (LwWorksheetCell){.number = NAN};
    if (row < sheet->n_rows)
        sheet->class->get_cell(sheet, row, column, cell);
}

/* The fewest decimals that give `digits` significant ones, though two are always allowed. */
static int count_decimals(double value, int digits)
{
    if (value == 0)
        return 0;
    int decimals = CLAMP(digits - 1 - (int)floor(log10(fabs(value))), 2, MOST_DECIMALS);
    double scaled = round(value * pow(10, decimals));
    for (; decimals > 0 && fmod(scaled, 10) == 0; decimals--)
        scaled /= 10;
    return decimals;
}

char *lw_worksheet_format_number(double value)
{
    return lw_format_number(value, count_decimals(value, SHOWN_DIGITS));
}

char *lw_worksheet_cell_dup_text(const LwWorksheetCell *cell)
{
    if (cell->text != NULL)
        return g_strdup(cell->text);
    return isnan(cell->number) ? g_strdup("") : lw_worksheet_format_number(cell->number);
}

char *lw_worksheet_cell_dup_entry(const LwWorksheetCell *cell)
{
    if (cell->entry != NULL)
        return g_strdup(cell->entry);
    if (cell->text != NULL || isnan(cell->number))
        return lw_worksheet_cell_dup_text(cell);
    return g_strdup_printf("%.*f", count_decimals(cell->number, ENTRY_DIGITS), cell->number);
}

gboolean lw_worksheet_text_matches(const char *text, const char *search)
{
    g_autofree char *folded_text = lw_text_dup_folded(text);
    g_auto(GStrv) words = g_strsplit(search, " ", -1);
    for (char **word = words; *word != NULL; word++) {
        g_autofree char *folded = lw_text_dup_folded(*word);
        /* Folding leaves nothing of a word of signs, such as "&". */
        if ((*folded != '\0' ? strstr(folded_text, folded) : strstr(text, *word)) == NULL)
            return FALSE;
    }
    return TRUE;
}
