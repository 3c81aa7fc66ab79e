#include "cli/advice/common.h"

#include "model/error.h"

#include <glib/gi18n.h>
#include <stdio.h>
#include <string.h>

int lw_input_find_plan_index(const LwInput *input, const char *name, GError **error)
{
    const LwPlan *plan = lw_input_find_plan(input, name, error);
    guint index = 0;

    if (plan == NULL)
        return LW_NONE;
    g_ptr_array_find(input->scenario->plans, plan, &index);
    return (int)index;
}

LwEvaluation *lw_cli_evaluate(const char *path, const char *scenario, const char *plan,
                              GError **error)
{
    g_autoptr(LwInput) input = lw_input_open(path, scenario, error);
    const LwPlan *found = input != NULL ? lw_input_find_plan(input, plan, error) : NULL;

    return found != NULL ? lw_evaluate(input->problem, found) : NULL;
}

const char *lw_cli_read_item(const char *option, const char *form, const char *text, char separator,
                             const LwPlant *plant, LwTableId table, int *row, GError **error)
{
    const char *end = strrchr(text, separator);

    if (end == NULL) {
        lw_fail(error, LW_ERROR_INVALID, _("%s takes %s, not “%s”"), option, form, text);
        return NULL;
    }

    g_autofree char *id = g_strndup(text, end - text);

    *row = lw_plant_find_id(plant, table, id);
    if (*row == LW_NONE) {
        lw_fail(error, LW_ERROR_INVALID, _("%s: there is no “%s” in the table “%s”"), option, id,
                _(lw_table_get(table)->label));
        return NULL;
    }
    return end + 1;
}

void lw_json_add_day(JsonBuilder *builder, const LwPlant *plant, int day)
{
    GDate date = lw_plant_get_date(plant, day);
    g_autofree char *text = g_strdup_printf("%04d-%02d-%02d", g_date_get_year(&date),
                                            g_date_get_month(&date), g_date_get_day(&date));

    lw_json_add_whole(builder, "day", day + 1);
    lw_json_add_text(builder, "date", text);
}

void lw_json_add_order(JsonBuilder *builder, const LwPlant *plant, const LwLateOrder *order)
{
    lw_json_add_text(builder, "product", plant->products[order->product].id);
    lw_json_add_day(builder, plant, order->due_day);
    json_builder_add_boolean_value(json_builder_set_member_name(builder, "opening-backlog"),
                                   order->is_opening_backlog);
    lw_json_add_number(builder, "quantity", order->quantity);
    lw_json_add_number(builder, "late-units", order->late_units);
}

void lw_json_add_texts(JsonBuilder *builder, const char *name, const GPtrArray *texts)
{
    json_builder_begin_array(json_builder_set_member_name(builder, name));
    for (guint i = 0; i < texts->len; i++)
        json_builder_add_string_value(builder, g_ptr_array_index(texts, i));
    json_builder_end_array(builder);
}

struct LwTextTable {
    const char *alignment;
    int n_columns;
    int *widths;
    GPtrArray *cells;
};

LwTextTable *lw_text_table_new(const char *alignment)
{
    LwTextTable *table = g_new(LwTextTable, 1);
    int n_columns = (int)strlen(alignment);

    *table = (LwTextTable){alignment, n_columns, g_new0(int, n_columns),
                           g_ptr_array_new_with_free_func(g_free)};
    return table;
}

void lw_text_table_add(LwTextTable *table, const char *const *cells)
{
    for (int column = 0; column < table->n_columns; column++) {
        table->widths[column] = MAX(table->widths[column], (int)g_utf8_strlen(cells[column], -1));
        g_ptr_array_add(table->cells, g_strdup(cells[column]));
    }
}

void lw_text_table_finish(LwTextTable *table)
{
    g_autoptr(GString) line = g_string_new(NULL);

    for (guint i = 0; i < table->cells->len; i++) {
        const char *cell = g_ptr_array_index(table->cells, i);
        int column = (int)i % table->n_columns;
        int padding = table->widths[column] - (int)g_utf8_strlen(cell, -1);
        int before = table->alignment[column] == 'r' ? padding : 0;

        g_string_append_printf(line, "  %*s%s%*s", before, "", cell, padding - before, "");
        if (column == table->n_columns - 1) {
            puts(g_strchomp(line->str));
            g_string_truncate(line, 0);
        }
    }
    g_ptr_array_unref(table->cells);
    g_free(table->widths);
    g_free(table);
}

void lw_cli_print_rest(int shown, int total)
{
    int rest = total - shown;

    if (rest > 0)
        printf(_("  Not listed: %d. See --top.\n"), rest);
}
