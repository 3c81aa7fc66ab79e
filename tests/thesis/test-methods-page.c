#include "app/methods/methods-page.h"
#include "app/methods/template-dialog.h"
#include "app/widgets/list-table.h"
#include "model/proof.h"
#include "support/tiny.h"
#include "support/window.h"

static GtkWidget *show_page(LwWindow *window)
{
    lw_window_show_page(window, LW_PAGE_METHODS);
    lw_test_settle();
    return lw_window_get_page(window, LW_PAGE_METHODS);
}

static void set_checked(GtkWidget *root, const char *label, gboolean checked)
{
    GtkWidget *check =
        gtk_widget_get_ancestor(lw_test_find_text(root, label), GTK_TYPE_CHECK_BUTTON);
    gtk_check_button_set_active(GTK_CHECK_BUTTON(check), checked);
}

static void start(GtkWidget *page)
{
    set_checked(page, "auto", FALSE);
    /* So that no method runs out of time on a busy computer. */
    gtk_spin_button_set_value(GTK_SPIN_BUTTON(lw_test_find_type(page, GTK_TYPE_SPIN_BUTTON)), 3600);
    gtk_widget_activate_action(page, "methods.compare", NULL);
    g_assert_true(lw_methods_page_is_running(LW_METHODS_PAGE(page)));
}

static const LwContest *await_end(GtkWidget *page)
{
    lw_test_wait_until(!lw_methods_page_is_running(LW_METHODS_PAGE(page)));
    lw_test_settle();
    return lw_methods_page_get_contest(LW_METHODS_PAGE(page));
}

static void test_compare_and_keep(void)
{
    LwWindow *window =
        lw_test_open_window(lw_project_new(lw_tiny_plant_new(1, LW_TINY_EQUAL_SETUPS)));
    LwDocument *document = lw_window_get_document(window);
    GtkWidget *page = show_page(window);
    start(page);
    const LwContest *contest = await_end(page);

    g_autofree char *table =
        lw_list_table_dup_text(LW_LIST_TABLE(lw_test_find_type(page, LW_TYPE_LIST_TABLE)));
    lw_assert_contains(table, "clsd-a\tOptimal");
    lw_assert_contains(table, "clsi-b\tOptimal");
    g_assert_cmpuint(contest->trials->len, ==, 6);
    g_assert_nonnull(lw_test_find_text(page, "Hierarchical: Machine Types"));
    g_assert_null(lw_document_get_evaluation(document));

    gtk_widget_activate_action(page, "methods.keep", NULL);
    gtk_widget_activate_action(page, "methods.keep", NULL);
    const LwEvaluation *kept = lw_document_get_evaluation(document);
    g_assert_cmpstr(kept->plan->name, ==, "clsd-a (2)");
    g_assert_cmpfloat(kept->cost, ==, lw_contest_get_trial(contest, 0)->evaluation->cost);
    g_assert_cmpint(lw_evaluation_get_proof(kept, NULL), ==, LW_PROOF_ALL_PLANS);

    /* Results of an earlier plant cannot be kept. */
    g_autoptr(LwDraft) draft = lw_document_dup_draft(document);
    draft->scenario->plant->settings.wage++;
    g_assert_true(lw_window_commit(window, draft, "Edit"));
    lw_test_settle();
    g_assert_nonnull(lw_test_find_text(
        page, "The plant has changed since these results. Run the methods again."));
    gtk_widget_activate_action(page, "methods.keep", NULL);
    g_assert_cmpuint(lw_document_get_scenario(document)->plans->len, ==, 2);
    lw_test_close_window(window);
}

static void test_stop_and_close(void)
{
    LwWindow *window = lw_test_open_window(lw_test_load("tests/plants/L5M10.lotw"));
    GtkWidget *page = show_page(window);
    start(page);
    gtk_widget_activate_action(page, "methods.stop", NULL);
    const LwContest *contest = await_end(page);
    g_assert_cmpuint(contest->trials->len, ==, 1);
    g_assert_cmpint(lw_contest_get_trial(contest, 0)->status, ==, LW_STATUS_STOPPED);

    gtk_widget_activate_action(page, "methods.compare", NULL);
    lw_test_wait_until(lw_solve_has_workers());
    lw_test_close_window(window);
    lw_test_wait_until(!lw_solve_has_workers());
    lw_test_settle();
}

static void test_refusal(void)
{
    LwWindow *window = lw_test_open_window(lw_test_load("tests/plants/mixed-carried.lotw"));
    GtkWidget *page = show_page(window);
    start(page);
    const LwContest *contest = await_end(page);
    g_assert_nonnull(lw_test_find_text(page, lw_contest_get_trial(contest, 0)->refusal));
    lw_test_close_window(window);
}

static void test_template(void)
{
    LwWindow *window = lw_test_open_window(NULL);
    GtkWindow *dialog = lw_template_dialog_new(window);
    gtk_window_present(dialog);
    lw_test_settle();

    GtkWidget *machines = lw_test_find_type(GTK_WIDGET(dialog), GTK_TYPE_SPIN_BUTTON);
    gtk_editable_set_text(GTK_EDITABLE(machines), "8");
    g_signal_emit_by_name(gtk_window_get_default_widget(dialog), "clicked");
    const LwPlant *plant = lw_document_get_problem(lw_window_get_document(window))->plant;
    g_assert_cmpint(plant->n_machines, ==, 8);
    g_assert_cmpint(plant->n_molds, ==, 10);
    lw_test_close_window(window);
}

int main(int argc, char **argv)
{
    lw_test_init_window(&argc, &argv);
    g_test_add_func("/methods-page/compare-and-keep", test_compare_and_keep);
    g_test_add_func("/methods-page/stop-and-close", test_stop_and_close);
    g_test_add_func("/methods-page/refusal", test_refusal);
    g_test_add_func("/methods-page/template", test_template);
    return g_test_run();
}
