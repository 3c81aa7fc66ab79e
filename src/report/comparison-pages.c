#include "report/sections.h"

#include "report/blocks.h"
#include "report/table.h"

#include <glib/gi18n.h>
#include <math.h>

#define COLUMN_GAP 30.0
#define MOST_LISTED 60

static LwChart *new_rows_table(const char *title, const LwComparison *comparison,
                               const GArray *rows, double width)
{
    const LwPrintColumn columns[] = {
        {"", 4.4},
        {comparison->titles[0], 2.4, TRUE},
        {comparison->titles[1], 2.4, TRUE},
        {C_("noun", "Change"), 2.6, TRUE},
    };
    LwChart *table = lw_print_table_new(title, columns, G_N_ELEMENTS(columns), width);
    for (guint i = 0; i < rows->len; i++) {
        const LwComparedRow *row = &g_array_index(rows, LwComparedRow, i);
        lw_print_table_add_row(table, LW_PRINT_ROW_PLAIN, FALSE);
        lw_print_table_add_text(table, row->label);
        lw_print_table_add_text(table, row->texts[0]);
        lw_print_table_add_text(table, row->texts[1]);
        lw_print_table_add_text(table, row->change);
    }
    return table;
}

static void note_cut(LwChart *table, const char *summary, int count)
{
    g_autofree char *cut =
        count > MOST_LISTED ? g_strdup_printf(_("The first %d of %d."), MOST_LISTED, count) : NULL;
    g_autofree char *both = summary != NULL ? g_strjoin(" ", summary, cut, NULL) : NULL;
    lw_chart_set_subtitle(table, both != NULL ? both : cut);
}

static LwChart *new_differences(const LwComparison *comparison, double width)
{
    const LwPrintColumn columns[] = {
        {_("Table"), 1.5},          {_("Item"), 3}, {_("Field"), 2}, {comparison->titles[0], 2},
        {comparison->titles[1], 2},
    };
    LwChart *table =
        lw_print_table_new(_("What differs in the data"), columns, G_N_ELEMENTS(columns), width);
    note_cut(table, NULL, comparison->n_differences);
    for (guint i = 0; i < MIN(comparison->differences->len, MOST_LISTED); i++) {
        const LwDifference *difference = &g_array_index(comparison->differences, LwDifference, i);
        lw_print_table_add_row(table, LW_PRINT_ROW_PLAIN, FALSE);
        lw_print_table_add_text(table, _(lw_table_get(difference->table)->label));
        lw_print_table_add_text(table, difference->item);
        lw_print_table_add_text(table, difference->field);
        lw_print_table_add_text(table, difference->before);
        lw_print_table_add_text(table, difference->after);
    }
    return table;
}

static LwChart *new_moves(const LwComparison *comparison, double width)
{
    const LwEvaluation *before = comparison->evaluations[0];
    const LwEvaluation *after = comparison->evaluations[1];
    const LwPrintColumn columns[] = {
        {_("Product"), 3},
        {C_("noun", "Change"), 1.2},
        {comparison->titles[0], 3},
        {comparison->titles[1], 3},
    };
    LwChart *table =
        lw_print_table_new(_("Lots that differ"), columns, G_N_ELEMENTS(columns), width);
    note_cut(table, comparison->moves_summary, (int)comparison->moves->len);
    for (guint i = 0; i < MIN(comparison->moves->len, MOST_LISTED); i++) {
        const LwLotMove *move = &g_array_index(comparison->moves, LwLotMove, i);
        lw_print_table_add_row(table, LW_PRINT_ROW_PLAIN, FALSE);
        lw_print_table_add_text(table, lw_lot_move_get_product(move, before, after));
        lw_print_table_add_text(table, lw_move_kind_get_label(move->kind));
        lw_print_table_take_text(table, lw_describe_lot(before, move->before));
        lw_print_table_take_text(table, lw_describe_lot(after, move->after));
    }
    return table;
}

static LwChart *new_outcome(const LwComparison *comparison)
{
    g_autofree char *title =
        g_strdup_printf(_("“%s” compared with “%s”"), comparison->titles[1], comparison->titles[0]);
    LwChart *notes = lw_notes_new(title);
    lw_notes_add(notes, LW_TONE_PLAIN, "%s", comparison->headline);
    for (guint i = 0; i < comparison->cautions->len; i++)
        lw_notes_add(notes, LW_TONE_WARNING, "%s", (const char *)comparison->cautions->pdata[i]);
    if (comparison->n_differences == 0)
        lw_notes_add(notes, LW_TONE_PLAIN, "%s", _("Both plans are for the same data."));
    if (comparison->moves->len == 0)
        lw_notes_add(notes, LW_TONE_PLAIN, "%s", comparison->moves_summary);
    return notes;
}

void lw_report_add_comparison(LwPages *pages, const LwComparison *comparison)
{
    LwBox body = lw_pages_get_body(pages);
    double half = floor((body.width - COLUMN_GAP) / 2);
    LwChart *outcome = new_outcome(comparison);
    LwChart *tables[] = {new_rows_table(_("Figures"), comparison, comparison->figures, half),
                         new_rows_table(_("Costs"), comparison, comparison->costs, half)};
    double y = fmin(lw_chart_get_height(outcome, body.width), body.height / 2);

    lw_pages_begin_section(pages, _("Comparison"));
    lw_pages_place(pages, outcome, (LwBox){0, 0, body.width, y});
    y += LW_BLOCK_GAP;
    for (gsize i = 0; i < G_N_ELEMENTS(tables); i++)
        lw_pages_place(pages, tables[i],
                       (LwBox){i * (half + COLUMN_GAP), y, half,
                               fmin(lw_chart_get_height(tables[i], half), body.height - y)});
    if (comparison->capacity->len > 0)
        lw_pages_flow(pages, new_rows_table(_("Use of each machine type's hours"), comparison,
                                            comparison->capacity, body.width));
    if (comparison->n_differences > 0)
        lw_pages_flow(pages, new_differences(comparison, body.width));
    if (comparison->moves->len > 0)
        lw_pages_flow(pages, new_moves(comparison, body.width));
}
