#include "cli/thesis/contest-output.h"

#include "cli/shared/text-table.h"
#include "cli/thesis/sizes.h"
#include "report/methods/contest-views.h"

#include <glib/gi18n.h>

static void print_table(const LwContest *contest, const LwContestTable *table)
{
    int rows = table->count_rows(contest);
    int columns = (int)g_strv_length((GStrv)table->columns);
    if (rows == 0)
        return;

    g_autofree char *alignment = g_strnfill(columns, 'r');
    memset(alignment, 'l', table->n_text_columns);
    LwTextTable *text = lw_text_table_new(alignment);
    for (int row = -1; row < rows; row++) {
        g_auto(GStrv) cells = g_new0(char *, columns + 1);
        for (int column = 0; column < columns; column++) {
            double key = 0;
            cells[column] = row < 0 ? g_strdup(_(table->columns[column]))
                                    : table->dup_cell(contest, row, column, &key);
        }
        lw_text_table_add(text, (const char *const *)cells);
    }
    g_print("\n%s\n", _(table->title));
    lw_text_table_finish(text);
}

void lw_cli_print_contest(const LwContest *contest)
{
    print_table(contest, &lw_contest_molds);
    print_table(contest, &lw_contest_types);
    print_table(contest, &lw_contest_results);

    for (guint i = 0; i < contest->trials->len; i++) {
        const LwTrial *trial = lw_contest_get_trial(contest, (int)i);
        g_autofree char *remarks = lw_trial_dup_remarks(trial);
        if (*remarks != '\0')
            g_print("\n%s: %s\n", lw_method_get_name(trial->method), remarks);
    }
}

static void begin_array(JsonBuilder *builder, const char *name)
{
    json_builder_set_member_name(builder, name);
    json_builder_begin_array(builder);
}

static void add_progress(JsonBuilder *builder, const LwProgress *progress)
{
    lw_json_add_number(builder, "seconds", progress->seconds);
    lw_json_add_number(builder, "cost", progress->cost);
    lw_json_add_number(builder, "bound", progress->bound);
    lw_json_add_number(builder, "gap", progress->gap);
}

static void add_type(JsonBuilder *builder, const LwPlant *plant, const LwMethodDetails *details,
                     const LwTypeDetails *type)
{
    json_builder_begin_object(builder);
    lw_json_add_text(builder, "type", plant->types[type->type].id);
    lw_json_add_whole(builder, "machines", type->machines);
    lw_json_add_whole(builder, "operators", type->operators);
    lw_json_add_whole(builder, "products", type->products);
    begin_array(builder, "molds");
    for (int mold = 0; mold < plant->n_molds; mold++) {
        if (g_array_index(details->mold_types, int, mold) == type->type)
            json_builder_add_string_value(builder, plant->molds[mold].id);
    }
    json_builder_end_array(builder);
    lw_json_add_whole(builder, "arcs-before", type->arcs_before);
    if (type->arcs_after >= 0)
        lw_json_add_whole(builder, "arcs-after", type->arcs_after);
    else
        lw_json_add_text(builder, "arcs-after", NULL);
    lw_json_add_number(builder, "seconds", type->seconds);
    lw_json_add_number(builder, "cost", type->cost);
    lw_json_add_number(builder, "stage-bound", type->stage_bound);
    json_builder_end_object(builder);
}

static void add_details(JsonBuilder *builder, const LwPlant *plant, const LwMethodDetails *details)
{
    json_builder_set_member_name(builder, "model");
    json_builder_begin_object(builder);
    lw_json_add_model_size(builder, &details->size);
    lw_json_add_model_kind(builder, details->micro_periods, details->exact);
    lw_json_add_number(builder, "bound", details->model_bound);
    json_builder_end_object(builder);
    if (details->types == NULL)
        return;

    begin_array(builder, "types");
    for (guint i = 0; i < details->types->len; i++)
        add_type(builder, plant, details, &g_array_index(details->types, LwTypeDetails, i));
    json_builder_end_array(builder);
}

static void add_result(JsonBuilder *builder, const LwContest *contest, const LwTrial *trial)
{
    lw_json_add_text(builder, "status", lw_status_get_name(trial->status));
    add_progress(builder, &trial->progress);
    if (trial->details != NULL)
        add_details(builder, contest->problem->plant, trial->details);

    begin_array(builder, "notes");
    for (guint i = 0; i < trial->notes->len; i++)
        json_builder_add_string_value(builder, trial->notes->pdata[i]);
    json_builder_end_array(builder);

    begin_array(builder, "curve");
    for (guint i = 0; i < trial->history->len; i++) {
        json_builder_begin_object(builder);
        add_progress(builder, &g_array_index(trial->history, LwProgress, i));
        json_builder_end_object(builder);
    }
    json_builder_end_array(builder);
}

void lw_cli_print_trial_json(const LwContest *contest, const LwTrial *trial)
{
    g_autoptr(JsonBuilder) builder = json_builder_new();
    json_builder_begin_object(builder);
    lw_json_add_text(builder, "method", lw_method_get_name(trial->method));
    if (trial->refusal != NULL) {
        lw_json_add_text(builder, "status", "refused");
        lw_json_add_text(builder, "reason", trial->refusal);
    } else {
        add_result(builder, contest, trial);
    }
    json_builder_end_object(builder);
    lw_cli_print_json(builder);
}
