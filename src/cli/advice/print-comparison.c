#include "cli/advice/print-comparison.h"

#include "cli/advice/common.h"

#include <glib/gi18n.h>
#include <stdio.h>

static void add_section(LwTextTable *table, const LwComparison *comparison, const char *heading,
                        const GArray *rows)
{
    lw_text_table_add(table, (const char *[]){"", "", "", ""});
    lw_text_table_add(table, (const char *[]){heading, comparison->titles[0], comparison->titles[1],
                                              _("Difference")});
    for (guint i = 0; i < rows->len; i++) {
        const LwComparedRow *row = &g_array_index(rows, LwComparedRow, i);

        lw_text_table_add(table,
                          (const char *[]){row->label, row->texts[0], row->texts[1], row->change});
    }
}

static void print_differences(const LwComparison *comparison, int top)
{
    int shown = MIN(top, (int)comparison->differences->len);
    LwTextTable *table = lw_text_table_new("llll");

    printf("\n%s\n", comparison->n_differences > 0 ? _("What differs in the data")
                                                   : _("Both plans use the same data."));
    for (int i = 0; i < shown; i++) {
        const LwDifference *row = &g_array_index(comparison->differences, LwDifference, i);
        g_autofree char *change = g_strconcat(row->before, " → ", row->after, NULL);

        lw_text_table_add(table, (const char *[]){_(lw_table_get(row->table)->label), row->item,
                                                  row->field, change});
    }
    lw_text_table_finish(table);
    lw_cli_print_rest(shown, comparison->n_differences);
}

static void print_moves(const LwComparison *comparison, int top)
{
    const LwEvaluation *first = comparison->evaluations[0];
    const LwEvaluation *second = comparison->evaluations[1];
    int shown = MIN(top, (int)comparison->moves->len);
    LwTextTable *table = lw_text_table_new("lllll");

    printf("\n%s\n", comparison->moves_summary);
    for (int i = 0; i < shown; i++) {
        const LwLotMove *move = &g_array_index(comparison->moves, LwLotMove, i);
        g_autofree char *before = lw_describe_lot(first, move->before);
        g_autofree char *after = lw_describe_lot(second, move->after);

        lw_text_table_add(table, (const char *[]){lw_move_kind_get_label(move->kind),
                                                  lw_lot_move_get_product(move, first, second),
                                                  before, "→", after});
    }
    lw_text_table_finish(table);
    lw_cli_print_rest(shown, (int)comparison->moves->len);
}

void lw_cli_print_comparison(const LwComparison *comparison, int top)
{
    LwTextTable *table = lw_text_table_new("lrrr");

    puts(comparison->headline);
    for (guint i = 0; i < comparison->cautions->len; i++)
        puts(g_ptr_array_index(comparison->cautions, i));
    add_section(table, comparison, _("Key figures"), comparison->figures);
    add_section(table, comparison, _("Costs"), comparison->costs);
    add_section(table, comparison, _("Capacity used, by machine type"), comparison->capacity);
    lw_text_table_finish(table);
    print_differences(comparison, top);
    print_moves(comparison, top);
}

static void add_rows(JsonBuilder *json, const char *name, const GArray *rows)
{
    json_builder_begin_object(json_builder_set_member_name(json, name));
    for (guint i = 0; i < rows->len; i++) {
        const LwComparedRow *row = &g_array_index(rows, LwComparedRow, i);

        json_builder_begin_object(json_builder_set_member_name(json, row->name));
        lw_json_add_number(json, "before", row->values[0]);
        lw_json_add_number(json, "after", row->values[1]);
        json_builder_end_object(json);
    }
    json_builder_end_object(json);
}

static void add_differences(JsonBuilder *json, const LwComparison *comparison, int top)
{
    lw_json_add_whole(json, "difference-count", comparison->n_differences);
    json_builder_begin_array(json_builder_set_member_name(json, "differences"));
    for (int i = 0; i < MIN(top, (int)comparison->differences->len); i++) {
        const LwDifference *row = &g_array_index(comparison->differences, LwDifference, i);

        json_builder_begin_object(json);
        lw_json_add_text(json, "table", lw_table_get(row->table)->name);
        lw_json_add_text(json, "item", row->item);
        lw_json_add_text(json, "field", row->field);
        lw_json_add_text(json, "before", row->before);
        lw_json_add_text(json, "after", row->after);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}

static void add_lot(JsonBuilder *json, const char *name, const LwEvaluation *evaluation,
                    const LwTimedLot *lot)
{
    const LwPlant *plant = evaluation->problem->plant;

    json_builder_set_member_name(json, name);
    if (lot == NULL) {
        json_builder_add_null_value(json);
        return;
    }
    json_builder_begin_object(json);
    lw_json_add_text(json, "product", plant->products[lot->product].id);
    lw_json_add_text(json, "machine", plant->machines[lot->machine].id);
    lw_json_add_day(json, plant, lot->day);
    lw_json_add_number(json, "quantity", lot->quantity);
    json_builder_end_object(json);
}

void lw_cli_print_comparison_json(const LwComparison *comparison, int top)
{
    g_autoptr(JsonBuilder) json = json_builder_begin_object(json_builder_new());

    lw_json_add_text(json, "before", comparison->titles[0]);
    lw_json_add_text(json, "after", comparison->titles[1]);
    lw_json_add_texts(json, "cautions", comparison->cautions);
    add_rows(json, "figures", comparison->figures);
    add_rows(json, "parts", comparison->costs);
    add_rows(json, "capacity", comparison->capacity);
    add_differences(json, comparison, top);
    json_builder_begin_array(json_builder_set_member_name(json, "moves"));
    for (int i = 0; i < MIN(top, (int)comparison->moves->len); i++) {
        const LwLotMove *move = &g_array_index(comparison->moves, LwLotMove, i);

        json_builder_begin_object(json);
        lw_json_add_text(json, "kind", lw_move_kind_get_name(move->kind));
        add_lot(json, "before", comparison->evaluations[0], move->before);
        add_lot(json, "after", comparison->evaluations[1], move->after);
        json_builder_end_object(json);
    }
    lw_cli_print_json(json_builder_end_object(json_builder_end_array(json)));
}
