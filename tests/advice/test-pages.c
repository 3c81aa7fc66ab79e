#include "fixtures.h"

#include "app/advice/work-bar.h"
#include "app/grid/grid.h"
#include "model/format.h"
#include "support/window.h"

/* One copy of the mold makes 300 of the 400 units due on the first day. */
static LwWindow *open_shop(LwPageId page)
{
    LwWindow *window = lw_test_open_window(lw_fixture_new(
        2, 9, "free",
        MACHINE("M1") MACHINE("M2") MOLD("R&amp;D &lt;1>", "")
            PRODUCT("0010", "R&amp;D &lt;1>", 5, DEMAND(1, 400)),
        "", WORK("M1", 1, 3, LOT("0010", 300)) WORK("M2", 2, 1, LOCKED_LOT("0010", 100))));

    lw_window_show_page(window, page);
    return window;
}

static const LwProject *get_project(LwWindow *window)
{
    return lw_document_get_project(lw_window_get_document(window));
}

static GtkWidget *await_text(gpointer root, const char *text)
{
    lw_test_wait_until(lw_test_find_text(root, text) != NULL);
    return lw_test_find_text(root, text);
}

static void press(gpointer root, const char *label)
{
    GtkWidget *button = gtk_widget_get_ancestor(await_text(root, label), GTK_TYPE_BUTTON);

    g_signal_emit_by_name(button, "clicked");
}

static GtkWindow *open_dialog(LwWindow *window, const char *action)
{
    g_action_group_activate_action(G_ACTION_GROUP(window), action, NULL);
    return lw_test_await_dialog(window);
}

static void assert_undo_restores(LwWindow *window, const char *file)
{
    lw_document_undo(lw_window_get_document(window));

    g_autofree char *restored = lw_fixture_dup_text(get_project(window));

    g_assert_cmpstr(restored, ==, file);
}

static void assert_fits_small_screens(LwWindow *window, LwPageId page)
{
    GtkRequisition least;

    gtk_widget_get_preferred_size(lw_window_get_page(window, page), &least, NULL);
    g_assert_cmpint(least.width, <, 900);
    g_assert_cmpint(least.height, <, 500);
}

static void test_from_cause_to_comparison(void)
{
    LwWindow *window = open_shop(LW_PAGE_ADVICE);
    g_autofree char *file = lw_fixture_dup_text(get_project(window));

    await_text(window, "Mold in use");
    assert_fits_small_screens(window, LW_PAGE_ADVICE);
    press(window, "Find Out");

    GtkWidget *row = gtk_widget_get_ancestor(await_text(window, "1 more copy of mold R&D <1>"),
                                             ADW_TYPE_ACTION_ROW);

    g_signal_emit_by_name(lw_test_find_type(row, GTK_TYPE_BUTTON), "clicked");
    g_assert_cmpuint(get_project(window)->scenarios->len, ==, 2);
    await_text(window, "−500");
    assert_fits_small_screens(window, LW_PAGE_COMPARE);
    assert_undo_restores(window, file);
    await_text(window, "Nothing to Compare Yet");

    /* The answer was for a plan that has since been left. */
    lw_window_show_page(window, LW_PAGE_ADVICE);
    await_text(window, "Find Out");
    lw_test_close_window(window);
}

static void test_risk_follows_the_rates(void)
{
    LwWindow *window = open_shop(LW_PAGE_RISK);
    GtkWidget *label = await_text(window, "Operators absent (%)");
    g_autofree char *all_late = lw_format_number(4006, 0);

    await_text(window, "Total cost, typically");
    assert_fits_small_screens(window, LW_PAGE_RISK);
    gtk_spin_button_set_value(GTK_SPIN_BUTTON(gtk_label_get_mnemonic_widget(GTK_LABEL(label))),
                              100);
    await_text(window, all_late);
    lw_test_close_window(window);

    window = open_shop(LW_PAGE_RISK);
    await_text(window, all_late);
    lw_test_close_window(window);
}

static void test_scenario_life(void)
{
    LwWindow *window = open_shop(LW_PAGE_COMPARE);
    LwDocument *document = lw_window_get_document(window);
    g_autofree char *file = lw_fixture_dup_text(get_project(window));
    GtkWindow *dialog = open_dialog(window, "new-scenario");

    gtk_drop_down_set_selected(
        GTK_DROP_DOWN(lw_test_find_type(GTK_WIDGET(dialog), GTK_TYPE_DROP_DOWN)), 2);
    press(dialog, "Create");
    g_assert_cmpstr(lw_document_get_scenario(document)->name, !=, NULL);
    g_assert_cmpfloat(lw_document_get_problem(document)->demand[0], ==, 480);
    g_assert_true(lw_document_is_planning(document));
    lw_job_stop(lw_document_get_job(document));
    lw_test_wait_until(!lw_document_is_planning(document));
    g_assert_cmpuint(lw_document_get_scenario(document)->plans->len, ==, 2);
    await_text(window, "Key figures");

    open_dialog(window, "rename-scenario");
    lw_test_type("Rush");
    lw_test_press("Return");
    lw_test_wait_until(g_str_equal(lw_document_get_scenario(document)->name, "Rush"));

    g_action_group_activate_action(G_ACTION_GROUP(window), "delete-scenario", NULL);
    g_assert_cmpuint(get_project(window)->scenarios->len, ==, 1);
    for (int step = 0; step < 3; step++)
        lw_document_undo(document);
    assert_undo_restores(window, file);
    lw_test_close_window(window);
}

static void test_roll_with_a_correction(void)
{
    LwWindow *window = open_shop(LW_PAGE_ORDERS);
    LwDocument *document = lw_window_get_document(window);
    g_autofree char *file = lw_fixture_dup_text(get_project(window));
    GtkWidget *dialog = GTK_WIDGET(open_dialog(window, "roll"));
    GtkWidget *grid = lw_test_find_type(dialog, LW_TYPE_GRID);

    gtk_check_button_set_active(GTK_CHECK_BUTTON(lw_test_find_type(dialog, GTK_TYPE_CHECK_BUTTON)),
                                FALSE);
    lw_grid_reveal(LW_GRID(grid), 0, 1);
    lw_grid_paste_text(LW_GRID(grid), "0010\t250\n");
    await_text(
        dialog,
        "To paste products with their quantities, first select a cell in the Product column.");
    lw_grid_reveal(LW_GRID(grid), 0, 0);
    lw_grid_paste_text(LW_GRID(grid), "0010\tmany\n");
    press(dialog, "Roll");
    g_assert_null(lw_document_get_undo_label(document));

    /* Other days do not make the refused entry pass for "as planned". */
    GtkSpinButton *days = GTK_SPIN_BUTTON(lw_test_find_type(dialog, GTK_TYPE_SPIN_BUTTON));
    gtk_spin_button_spin(days, GTK_SPIN_STEP_FORWARD, 1);
    gtk_spin_button_spin(days, GTK_SPIN_STEP_BACKWARD, 1);
    g_assert_nonnull(lw_grid_get_rejection(LW_GRID(grid), 0, 1));

    /* The cell is still being edited when the button is pressed. */
    gtk_widget_grab_focus(grid);
    lw_test_type("250");
    press(dialog, "Roll");
    g_assert_cmpfloat(lw_document_get_problem(document)->plant->products[0].backlog, ==, 150);
    g_assert_true(lw_document_get_evaluation(document)->lots[0].locked);
    assert_undo_restores(window, file);
    lw_test_close_window(window);
}

static gpointer work_until_stopped(gpointer input, const LwWatcher *watcher, GError **error)
{
    GPollFD stopped;

    g_cancellable_make_pollfd(watcher->cancellable, &stopped);
    while (lw_watcher_go_on(watcher, 0.5, error))
        g_poll(&stopped, 1, -1);
    g_cancellable_release_fd(watcher->cancellable);
    return NULL;
}

static int n_finished;

static void count_finish(GtkWidget *owner, gpointer result, const GError *error)
{
    g_assert_no_error(error);
    n_finished++;
}

static void count_end(gpointer counter)
{
    (*(int *)counter)++;
}

static void test_work_ends_cleanly(void)
{
    static const LwWorkKind kind = {work_until_stopped, count_finish, count_end, g_free};
    LwWindow *window = open_shop(LW_PAGE_ORDERS);
    GtkWidget *holder = gtk_window_new();
    LwWorkBar *bar = g_object_new(LW_TYPE_WORK_BAR, NULL);
    int n_ended = 0;

    gtk_window_set_child(GTK_WINDOW(holder), GTK_WIDGET(bar));
    gtk_window_present(GTK_WINDOW(holder));
    lw_work_bar_start(bar, &kind, &n_ended, holder, "Replaced");
    lw_work_bar_start(bar, &kind, &n_ended, holder, "Stopped");
    press(holder, "Stop");
    lw_work_bar_start(bar, &kind, &n_ended, holder, "Closed");
    gtk_window_destroy(GTK_WINDOW(holder));
    lw_test_wait_until(n_ended == 3);
    g_assert_cmpint(n_finished, ==, 1);
    lw_test_close_window(window);
}

int main(int argc, char **argv)
{
    lw_test_init_window(&argc, &argv);
    g_test_add_func("/pages/from-cause-to-comparison", test_from_cause_to_comparison);
    g_test_add_func("/pages/risk", test_risk_follows_the_rates);
    g_test_add_func("/pages/scenario-life", test_scenario_life);
    g_test_add_func("/pages/roll", test_roll_with_a_correction);
    g_test_add_func("/pages/work-ends-cleanly", test_work_ends_cleanly);
    return g_test_run();
}
