#include "cli/transfer/import-report.h"

#include "cli/cli.h"

#include <glib/gi18n.h>

const char *const lw_decimal_names[] = {"point", "comma", NULL};
const char *const lw_date_order_names[] = {"dmy", "mdy", "ymd", NULL};

static const char *const hints[LW_N_HINTS] = {
    [LW_HINT_PLANT] = N_("Name the plant with --into FILE."),
    [LW_HINT_TABLE] = N_("Choose what to read with --sheet NAME and --table TABLE."),
    [LW_HINT_COLUMN] = N_("Name a column with --column FIELD=HEADER, and the table with --table."),
    [LW_HINT_SCALE] = N_("Name the unit in the header, or in the field of --column, as in "
                         "load-seconds=HEADER or load-minutes=HEADER."),
    [LW_HINT_ENCODING] = N_("Name another encoding with --encoding."),
    [LW_HINT_SKIP_UNKNOWN] = N_("With --skip-unknown, rows about unknown things are left out."),
    [LW_HINT_DROP_MISSING] = N_("With --drop-missing, what the file does not list is removed."),
};

/* Each hint is told once, after the messages. */
static void print_messages(const GArray *messages)
{
    gboolean wanted[LW_N_HINTS] = {FALSE};
    for (guint i = 0; i < messages->len; i++) {
        const LwImportMessage *message = &g_array_index(messages, LwImportMessage, i);
        g_printerr("%s\n", message->text);
        wanted[message->hint] = TRUE;
    }
    for (int hint = LW_HINT_NONE + 1; hint < LW_N_HINTS; hint++)
        if (wanted[hint])
            g_printerr("%s\n", _(hints[hint]));
}

static char *describe_question(const LwQuestion *question)
{
    GString *text = g_string_new(question->text);
    g_string_append(text, ". ");
    if (question->assumed) {
        g_string_append_printf(text, _("It is read as %s."), question->readings[question->answer]);
        g_string_append_c(text, ' ');
    }
    const char *separator = "";
    for (int i = 0; i < LW_MAX_READINGS; i++) {
        if (question->readings[i] == NULL || i == question->answer)
            continue;
        g_string_append(text, separator);
        /* Translators: an option, its value, and a number or a date */
        g_string_append_printf(text, _("Use %s %s for %s."),
                               question->about_dates ? "--date-order" : "--decimal",
                               (question->about_dates ? lw_date_order_names : lw_decimal_names)[i],
                               question->readings[i]);
        separator = " ";
    }
    return g_string_free(text, FALSE);
}

static void print_questions(const LwImportResult *result, gboolean open)
{
    for (guint i = 0; i < result->questions->len; i++) {
        const LwQuestion *question = &g_array_index(result->questions, LwQuestion, i);
        if (open ? question->answer != LW_NONE : !question->assumed)
            continue;
        g_autofree char *text = describe_question(question);
        g_printerr("%s\n", text);
    }
}

void lw_import_print_problems(const LwImportResult *result)
{
    print_questions(result, TRUE);
    print_messages(result->errors);
    int more = result->n_errors - (int)result->errors->len;
    if (more > 0) {
        g_printerr(ngettext("There is %d more error.", "There are %d more errors.", more), more);
        g_printerr("\n");
    }
    for (guint i = 0; i < result->notices->len; i++) {
        const LwImportMessage *notice = &g_array_index(result->notices, LwImportMessage, i);
        if (notice->hint == LW_HINT_ENCODING)
            g_printerr("%s %s\n", notice->text, _(hints[notice->hint]));
    }
}

static void print_json(const LwImport *import, const LwImportResult *result)
{
    g_autoptr(JsonBuilder) builder = json_builder_new();
    json_builder_begin_object(builder);
    json_builder_set_member_name(builder, "tables");
    json_builder_begin_object(builder);
    for (int table = 0; table < LW_N_TABLES; table++) {
        const LwTableChanges *changes = &result->changes[table];
        if (!lw_import_touches(import, result, table))
            continue;
        json_builder_set_member_name(builder, lw_table_get(table)->name);
        json_builder_begin_object(builder);
        lw_json_add_whole(builder, "added", changes->added);
        lw_json_add_whole(builder, "changed", changes->changed);
        lw_json_add_whole(builder, "dropped", changes->dropped);
        lw_json_add_whole(builder, "unchanged", changes->unchanged);
        json_builder_end_object(builder);
    }
    json_builder_end_object(builder);
    json_builder_end_object(builder);
    lw_cli_print_json(builder);
}

void lw_import_print_outcome(const LwImport *import, const LwImportResult *result, gboolean json)
{
    print_questions(result, FALSE);
    print_messages(result->notices);
    if (json) {
        print_json(import, result);
        return;
    }
    for (int table = 0; table < LW_N_TABLES; table++) {
        g_autofree char *counts = lw_table_changes_describe(&result->changes[table]);
        if (lw_import_touches(import, result, table))
            g_print("%s: %s\n", _(lw_table_get(table)->label), counts);
    }
}
