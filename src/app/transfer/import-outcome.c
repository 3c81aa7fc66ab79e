#include "app/transfer/import-outcome.h"

#include "app/widgets/labels.h"

#include <adwaita.h>
#include <glib/gi18n.h>

#define SHOWN_ERRORS 100
#define FEW_SHEETS 3

static GtkBox *new_padded_box(GtkOrientation orientation)
{
    return g_object_new(GTK_TYPE_BOX, "orientation", orientation, "spacing", 10, "margin-start", 12,
                        "margin-end", 12, "margin-top", 8, "margin-bottom", 8, NULL);
}

static GtkWidget *new_row(GtkBox *contents)
{
    return g_object_new(ADW_TYPE_PREFERENCES_ROW, "child", contents, "activatable", FALSE, NULL);
}

static AdwPreferencesGroup *add_group(GtkBox *box, const char *title)
{
    AdwPreferencesGroup *group = g_object_new(ADW_TYPE_PREFERENCES_GROUP, "title", title, NULL);
    gtk_box_append(box, GTK_WIDGET(group));
    return group;
}

static void add_message(AdwPreferencesGroup *group, const char *text, gboolean is_error)
{
    GtkBox *line = new_padded_box(GTK_ORIENTATION_HORIZONTAL);
    GtkWidget *icon = g_object_new(
        GTK_TYPE_IMAGE, "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, "icon-name",
        is_error ? "dialog-error-symbolic" : "dialog-information-symbolic", NULL);
    gtk_widget_add_css_class(icon, is_error ? "error" : "dim-label");
    gtk_box_append(line, icon);
    gtk_box_append(line, lw_label_new_wrapping(text));
    adw_preferences_group_add(group, new_row(line));
}

static char *describe_rest(int count)
{
    return g_strdup_printf(ngettext("… and %d more", "… and %d more", count), count);
}

static void add_errors(GtkBox *box, const LwImportResult *result)
{
    g_autofree char *title = g_strdup_printf(
        ngettext("%d Error Stops the Import", "%d Errors Stop the Import", result->n_errors),
        result->n_errors);
    AdwPreferencesGroup *group = add_group(box, title);
    int shown = MIN(result->errors->len, SHOWN_ERRORS);
    for (int i = 0; i < shown; i++)
        add_message(group, g_array_index(result->errors, LwImportMessage, i).text, TRUE);
    g_autofree char *rest = describe_rest(result->n_errors - shown);
    if (result->n_errors > shown)
        add_message(group, rest, TRUE);
}

static GtkWidget *new_table_row(LwTableId table, const LwTableChanges *changes)
{
    GtkWidget *row = changes->details->len > 0 ? adw_expander_row_new() : adw_action_row_new();
    g_autofree char *counts = lw_table_changes_describe(changes);
    g_autofree char *title = g_strdup_printf("%s: %s", _(lw_table_get(table)->label), counts);
    g_autofree char *markup = g_markup_escape_text(title, -1);
    adw_preferences_row_set_title(ADW_PREFERENCES_ROW(row), markup);
    if (changes->details->len == 0)
        return row;

    g_autoptr(GString) lines = g_string_new(NULL);
    for (guint i = 0; i < changes->details->len; i++)
        g_string_append_printf(lines, "%s%s", i > 0 ? "\n" : "",
                               (char *)changes->details->pdata[i]);
    int more = lw_table_changes_count(changes) - (int)changes->details->len;
    g_autofree char *rest = describe_rest(more);
    if (more > 0)
        g_string_append_printf(lines, "\n%s", rest);
    GtkBox *details = new_padded_box(GTK_ORIENTATION_VERTICAL);
    gtk_box_append(details, lw_label_new_wrapping(lines->str));
    adw_expander_row_add_row(ADW_EXPANDER_ROW(row), new_row(details));
    return row;
}

static void add_changes(GtkBox *box, const LwImport *import, const LwImportResult *result)
{
    AdwPreferencesGroup *group =
        add_group(box, lw_import_result_has_changes(result) ? _("What Will Change")
                                                            : _("Nothing Will Change"));
    for (int table = 0; table < LW_N_TABLES; table++) {
        const LwTableChanges *changes = &result->changes[table];
        if (lw_import_touches(import, result, table) &&
            lw_table_changes_count(changes) + changes->unchanged > 0)
            adw_preferences_group_add(group, new_table_row(table, changes));
    }
}

static void add_notices(GtkBox *box, const GArray *notices)
{
    AdwPreferencesGroup *group = notices->len > 0 ? add_group(box, _("Notices")) : NULL;
    for (guint i = 0; i < MIN(notices->len, SHOWN_ERRORS); i++)
        add_message(group, g_array_index(notices, LwImportMessage, i).text, FALSE);
}

GtkWidget *lw_import_outcome_new(const LwImport *import, const LwImportResult *result)
{
    GtkBox *box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 18));
    /* The tables of a whole plant would push the notices out of sight. */
    gboolean notices_first = import->mappings->len > FEW_SHEETS;
    if (result->n_errors > 0)
        add_errors(box, result);
    if (notices_first)
        add_notices(box, result->notices);
    if (result->project != NULL)
        add_changes(box, import, result);
    if (!notices_first)
        add_notices(box, result->notices);
    return GTK_WIDGET(box);
}

typedef struct {
    LwImport *import;
    int mapping;
    int field;
    int value;
} Answer;

static void on_toggled(GtkCheckButton *button, const Answer *answer)
{
    if (gtk_check_button_get_active(button))
        lw_import_get_mapping(answer->import, answer->mapping)->columns[answer->field].answer =
            answer->value;
}

static void free_answer(gpointer answer, GClosure *closure)
{
    g_free(answer);
}

static GtkWidget *new_question_row(LwImport *import, const LwQuestion *question, GCallback answered,
                                   GObject *object)
{
    GtkBox *box = new_padded_box(GTK_ORIENTATION_VERTICAL);
    GtkBox *choices = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 18));
    gtk_box_append(box, lw_label_new_wrapping(question->text));
    gtk_box_append(box, GTK_WIDGET(choices));
    GtkCheckButton *previous = NULL;
    for (int i = 0; i < LW_MAX_READINGS; i++) {
        if (question->readings[i] == NULL)
            continue;
        GtkCheckButton *button = g_object_new(GTK_TYPE_CHECK_BUTTON, "label", question->readings[i],
                                              "group", previous, NULL);
        gtk_check_button_set_active(button, question->answer == i);
        Answer answer = {import, question->mapping, question->field, i};
        g_signal_connect_data(button, "toggled", G_CALLBACK(on_toggled),
                              g_memdup2(&answer, sizeof answer), free_answer, 0);
        g_signal_connect_object(button, "toggled", answered, object, G_CONNECT_SWAPPED);
        gtk_box_append(choices, GTK_WIDGET(button));
        previous = button;
    }
    return new_row(box);
}

GtkWidget *lw_import_questions_new(LwImport *import, const LwImportResult *result,
                                   GCallback answered, GObject *object)
{
    if (result->questions->len == 0)
        return NULL;
    AdwPreferencesGroup *group =
        g_object_new(ADW_TYPE_PREFERENCES_GROUP, "title", _("Which Is Meant?"), "description",
                     _("The answer holds for the whole column."), NULL);
    for (guint i = 0; i < result->questions->len; i++)
        adw_preferences_group_add(
            group, new_question_row(import, &g_array_index(result->questions, LwQuestion, i),
                                    answered, object));
    return GTK_WIDGET(group);
}
