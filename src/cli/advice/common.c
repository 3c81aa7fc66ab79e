#include "cli/advice/common.h"

#include "model/error.h"

#include <glib/gi18n.h>
#include <stdio.h>
#include <string.h>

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

void lw_cli_print_rest(int shown, int total)
{
    int rest = total - shown;

    if (rest > 0)
        printf(_("  Not listed: %d. See --top.\n"), rest);
}
