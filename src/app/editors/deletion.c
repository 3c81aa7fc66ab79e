#include "app/editors/deletion.h"

#include <glib/gi18n.h>

typedef struct {
    LwWindow *window;
    LwProblem *problem; /* whose rows `doomed` means */
    LwTableId table;
    gboolean *doomed;
} Question;

static char *dup_count(LwTableId table, int n)
{
    switch (table) {
    case LW_TABLE_TYPES:
        return g_strdup_printf(ngettext("%d machine type", "%d machine types", n), n);
    case LW_TABLE_MACHINES:
        return g_strdup_printf(ngettext("%d machine", "%d machines", n), n);
    case LW_TABLE_MOLDS:
        return g_strdup_printf(ngettext("%d mold", "%d molds", n), n);
    case LW_TABLE_FITS:
        return g_strdup_printf(
            ngettext("%d tick of a mold on a type", "%d ticks of molds on types", n), n);
    case LW_TABLE_PRODUCTS:
        return g_strdup_printf(ngettext("%d product", "%d products", n), n);
    case LW_TABLE_ORDERS:
        return g_strdup_printf(ngettext("%d order", "%d orders", n), n);
    default:
        return g_strdup_printf(ngettext("%d entry in “%s”", "%d entries in “%s”", n), n,
                               _(lw_table_get(table)->label));
    }
}

static int count_mounted(const LwPlant *plant)
{
    int count = 0;
    for (int m = 0; m < plant->n_machines; m++)
        count += plant->machines[m].mounted != LW_NONE;
    return count;
}

/* A line for each kind of thing that goes too; empty if nothing worth asking about does. */
static char *list_losses(LwTableId table, const LwRemoval *removal, int unmounted)
{
    GString *list = g_string_new(NULL);
    for (int other = 0; other < LW_N_TABLES; other++) {
        gboolean is_own =
            other == (int)table || (table == LW_TABLE_MOLDS && other == LW_TABLE_FITS);
        if (is_own || removal->rows[other] == 0)
            continue;
        g_autofree char *count = dup_count(other, removal->rows[other]);
        g_string_append_printf(g_string_append_c(list, '\n'), "%s", count);
    }
    if (removal->lots > 0)
        g_string_append_printf(g_string_append_c(list, '\n'),
                               ngettext("%d planned lot", "%d planned lots", removal->lots),
                               removal->lots);
    if (unmounted > 0)
        g_string_append_printf(g_string_append_c(list, '\n'),
                               ngettext("the mounted product of %d machine",
                                        "the mounted products of %d machines", unmounted),
                               unmounted);
    return g_string_free(list, FALSE);
}

static char *dup_heading(const LwPlant *plant, LwTableId table, const gboolean *doomed, int count)
{
    if (count > 1 || !lw_table_has_ids(table)) {
        g_autofree char *rows = dup_count(table, count);
        /* Translators: %s is a count, such as "3 molds". */
        return g_strdup_printf(_("Delete %s?"), rows);
    }
    int row = 0;
    while (!doomed[row])
        row++;
    return g_strdup_printf(_("Delete “%s”?"), ((LwItem *)lw_plant_get_row(plant, table, row))->id);
}

static void free_question(gpointer data, GClosure *closure)
{
    Question *question = data;
    lw_problem_unref(question->problem);
    g_free(question->doomed);
    g_free(question);
}

static void on_confirmed(AdwMessageDialog *dialog, const char *response, Question *question)
{
    LwDocument *document = lw_window_get_document(question->window);
    if (lw_document_get_problem(document) != question->problem)
        return;
    g_autoptr(LwDraft) draft = lw_document_dup_draft(document);
    lw_scenario_remove_rows(draft->scenario, question->table, question->doomed);
    lw_window_commit(question->window, draft, _("Delete Rows"));
}

static void ask(Question *question, const char *heading, const char *losses)
{
    /* Translators: a list follows, with lines such as "3 orders". */
    g_autofree char *body = g_strconcat(_("This also deletes:"), "\n", losses, NULL);
    AdwMessageDialog *dialog =
        ADW_MESSAGE_DIALOG(adw_message_dialog_new(GTK_WINDOW(question->window), heading, body));
    adw_message_dialog_add_responses(dialog, "cancel", _("_Cancel"), "delete", _("_Delete"), NULL);
    adw_message_dialog_set_response_appearance(dialog, "delete", ADW_RESPONSE_DESTRUCTIVE);
    adw_message_dialog_set_default_response(dialog, "cancel");
    adw_message_dialog_set_close_response(dialog, "cancel");
    g_signal_connect_data(dialog, "response::delete", G_CALLBACK(on_confirmed), question,
                          free_question, G_CONNECT_DEFAULT);
    gtk_window_present(GTK_WINDOW(dialog));
}

void lw_delete_rows(LwWindow *window, LwTableId table, const gboolean *doomed)
{
    LwDocument *document = lw_window_get_document(window);
    const LwProblem *problem = lw_document_get_problem(document);
    const LwPlant *plant = problem->plant;
    g_autoptr(LwDraft) draft = lw_document_dup_draft(document);
    LwRemoval removal = lw_scenario_remove_rows(draft->scenario, table, doomed);
    if (removal.rows[table] == 0)
        return;

    int unmounted = removal.rows[LW_TABLE_PRODUCTS] > 0
                        ? count_mounted(plant) - count_mounted(draft->scenario->plant)
                        : 0;
    g_autofree char *losses = list_losses(table, &removal, unmounted);
    if (*losses == '\0') {
        lw_window_commit(window, draft, _("Delete Rows"));
        return;
    }

    Question *question = g_new(Question, 1);
    *question = (Question){window, lw_problem_ref(problem), table,
                           g_memdup2(doomed, lw_plant_count_rows(plant, table) * sizeof *doomed)};
    g_autofree char *heading = dup_heading(plant, table, doomed, removal.rows[table]);
    ask(question, heading, losses);
}
