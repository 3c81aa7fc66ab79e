#include "app/schedule/gantt-view.h"
#include "app/schedule/repair.h"
#include "app/widgets/spin-button.h"
#include "io/lotw.h"
#include "model/locks.h"
#include "schedule/shop.h"
#include "support/tiny.h"
#include "support/window.h"

#include <math.h>

typedef struct {
    LwWindow *window;
    LwDocument *document;
    LwGanttView *view;
} Page;

static Page open_page(LwProject *project)
{
    LwWindow *window = lw_test_open_window(project);
    lw_window_show_page(window, LW_PAGE_SCHEDULE);
    lw_test_settle();
    return (Page){window, lw_window_get_document(window),
                  LW_GANTT_VIEW(lw_test_find_type(GTK_WIDGET(window), LW_TYPE_GANTT_VIEW))};
}

static const LwEvaluation *get_plan(Page page)
{
    return lw_document_get_evaluation(page.document);
}

/* Zeroed if there is none. */
static LwTimedLot find_lot(Page page, int machine, int day, int product)
{
    int lot = lw_evaluation_find_lot(get_plan(page), machine, day, product);
    return lot != LW_NONE ? get_plan(page)->lots[lot] : (LwTimedLot){0};
}

static void point_at(Page page, LwBox box)
{
    lw_test_point_at(GTK_WIDGET(page.view), box.x + box.width / 2, box.y + box.height / 2);
}

static void point_at_lot(Page page, int lot)
{
    LwGanttViewport viewport = lw_gantt_view_get_viewport(page.view);
    point_at(page, lw_gantt_get_bar_box(lw_gantt_view_get_gantt(page.view), &viewport, lot));
}

/* Leaves the button down. */
static void drag(Page page, int lot, int machine, int day)
{
    const LwGantt *gantt = lw_gantt_view_get_gantt(page.view);
    LwGanttViewport viewport = lw_gantt_view_get_viewport(page.view);
    point_at_lot(page, lot);
    lw_test_xdotool("mousedown 1");
    point_at(page, lw_gantt_get_day_box(gantt, &viewport, gantt->machine_rows[machine], day));
}

static void stop_planning(Page page)
{
    if (lw_document_is_planning(page.document))
        gtk_widget_activate_action(GTK_WIDGET(page.window), "win.stop", NULL);
    lw_test_wait_until(!lw_document_is_planning(page.document));
}

/* Takes a reference to the dialog. */
static void await_no_dialog(Page page, GtkWindow *dialog)
{
    lw_test_wait_until(!gtk_widget_get_visible(GTK_WIDGET(dialog)));
    g_object_unref(dialog);
    lw_test_focus_window(GTK_WINDOW(page.window));
}

static void test_drag_lock_and_plan_again(void)
{
    Page page = open_page(shop_new());
    drag(page, LOT_C, M2, 2);
    lw_test_xdotool("mouseup 1");
    lw_test_wait_until(find_lot(page, M2, 2, PRODUCT_C).quantity == 400);
    lw_test_press("l");
    lw_test_wait_until(find_lot(page, M2, 2, PRODUCT_C).locked);

    /* The lot is a day late there, so a solver that was free to move it would. */
    double cost = get_plan(page)->cost;
    lw_test_click(lw_test_find_text(GTK_WIDGET(page.window), "Plan Again"));
    lw_test_wait_until(get_plan(page)->cost < cost);
    stop_planning(page);
    g_assert_cmpint(lw_document_get_plan_index(page.document), ==, 1);
    g_assert_cmpfloat(find_lot(page, M2, 2, PRODUCT_C).quantity, ==, 400);
    g_assert_true(find_lot(page, M2, 2, PRODUCT_C).locked);
    lw_test_assert_valid(get_plan(page));
    lw_test_close_window(page.window);
}

static void test_escape_cancels_and_repair_mends(void)
{
    Page page = open_page(shop_new());
    drag(page, LOT_C, M2, 2);
    lw_test_press("Escape");
    lw_test_xdotool("mouseup 1");
    g_assert_null(lw_document_get_undo_label(page.document));

    /* The one copy of B's mold would be on two machines. */
    drag(page, LOT_B, M2, 0);
    lw_test_xdotool("mouseup 1");
    GtkWindow *dialog = g_object_ref(lw_test_await_dialog(page.window));
    lw_assert_contains(adw_message_dialog_get_body(ADW_MESSAGE_DIALOG(dialog)), "R&D <1>");
    g_assert_null(lw_document_get_undo_label(page.document));
    lw_test_click(lw_test_find_text(GTK_WIDGET(dialog), "Repair Plan"));
    await_no_dialog(page, dialog);
    lw_test_assert_valid(get_plan(page));
    g_assert_cmpfloat(find_lot(page, M2, 0, PRODUCT_B).quantity, ==, 400);
    g_assert_cmpstr(get_plan(page)->plan->name, ==, "By hand");
    lw_test_close_window(page.window);
}

static void fill_form(Page page, const char *key, const char *keys)
{
    lw_test_press(key);
    GtkWindow *dialog = g_object_ref(lw_test_await_dialog(page.window));
    lw_test_press(keys);
    await_no_dialog(page, dialog);
}

static void test_keyboard_edits_and_undo(void)
{
    Page page = open_page(shop_new());
    g_autoptr(GBytes) before = lw_lotw_serialize(lw_document_get_project(page.document));
    lw_test_press("ctrl+f 0 0 1 Return Escape");
    g_assert_cmpint(lw_gantt_view_get_cursor(page.view).product, ==, PRODUCT_C);

    fill_form(page, "Return", "2 5 0 Return");
    g_assert_cmpfloat(find_lot(page, M1, 0, PRODUCT_C).quantity, ==, 250);
    fill_form(page, "s", "5 0 Return");
    g_assert_cmpfloat(find_lot(page, M1, 0, PRODUCT_C).quantity, ==, 200);
    lw_test_press("ctrl+Right ctrl+Down 2 o");
    g_assert_cmpfloat(find_lot(page, M2, 2, PRODUCT_C).quantity, ==, 50);
    g_assert_cmpint(get_plan(page)->machine_days[M2 * 3 + 2].shifts, ==, 2);
    g_assert_cmpint(get_plan(page)->overtimes, ==, 1);
    lw_test_press("Delete");
    g_assert_cmpint(get_plan(page)->n_lots, ==, 4);
    gtk_widget_activate_action(GTK_WIDGET(page.view), "plan.freeze", "i", 2);
    g_assert_cmpint(get_plan(page)->plan->frozen_days, ==, 2);

    int steps = 0;
    for (; lw_document_get_undo_label(page.document) != NULL; steps++)
        lw_document_undo(page.document);
    g_autoptr(GBytes) after = lw_lotw_serialize(lw_document_get_project(page.document));
    g_assert_cmpint(steps, ==, 8);
    g_assert_true(g_bytes_equal(before, after));
    lw_test_close_window(page.window);
}

static void test_typed_quantities(void)
{
    Page page = open_page(shop_new());
    lw_test_press("ctrl+f 0 0 1 Return Escape");
    lw_test_press("Return");
    GtkWindow *dialog = g_object_ref(lw_test_await_dialog(page.window));
    lw_test_press("2 period 5 Return ctrl+a 0 Return");
    g_assert_true(gtk_widget_get_visible(GTK_WIDGET(dialog)));
    g_assert_null(lw_document_get_undo_label(page.document));

    lw_test_press("ctrl+a 1 period 0 0 0");
    GtkWidget *quantity = lw_test_find_type(GTK_WIDGET(dialog), GTK_TYPE_SPIN_BUTTON);
    g_assert_cmpfloat(lw_spin_button_read(GTK_SPIN_BUTTON(quantity)), ==, 1000);
    gtk_window_close(dialog);
    await_no_dialog(page, dialog);
    lw_test_close_window(page.window);
}

static void test_solve_keeps_the_view(void)
{
    LwProject *project = lw_test_load("tests/plants/L10M30.lotw");
    lw_scenario_add_plan(lw_project_get_scenario(project, 0), lw_plan_new(NULL));
    Page page = open_page(project);
    gtk_widget_activate_action(GTK_WIDGET(page.window), "win.show-machine-day", "(ii)", 9, 6);
    lw_test_press("plus plus");
    LwGanttViewport before = lw_gantt_view_get_viewport(page.view);
    g_assert_cmpfloat(before.scroll_x, >, 0);
    g_assert_cmpint(lw_gantt_view_get_cursor(page.view).machine, ==, 9);

    LwSolveOptions options = lw_solve_options_default();
    options.threads = 1;
    options.target_gap = 0;
    options.time_limit_seconds = 3600;
    lw_document_start_planning(page.document, &options);
    lw_test_wait_until(lw_gantt_view_get_gantt(page.view) != NULL &&
                       lw_gantt_view_get_gantt(page.view)->evaluation->n_lots > 0);
    g_assert_true(lw_document_is_planning(page.document));
    g_assert_false(gtk_widget_is_sensitive(lw_test_find_text(GTK_WIDGET(page.window), "Add Lot…")));
    LwGanttViewport during = lw_gantt_view_get_viewport(page.view);
    g_assert_cmpfloat_with_epsilon(during.day_width, before.day_width, 1e-6);
    g_assert_cmpfloat_with_epsilon(during.scroll_x, before.scroll_x, 1.5);
    stop_planning(page);
    lw_test_close_window(page.window);
}

static void test_context_menu_and_export(void)
{
    Page page = open_page(shop_new());
    point_at_lot(page, LOT_B);
    lw_test_xdotool("click 3");
    lw_test_wait_until(
        lw_test_find_text(GTK_WIDGET(page.window), "Lock All Lots of This Machine") != NULL);
    lw_test_click(lw_test_find_text(GTK_WIDGET(page.window), "Delete Lot"));
    lw_test_wait_until(get_plan(page)->n_lots == 3);
    g_assert_cmpfloat(find_lot(page, M1, 0, PRODUCT_B).quantity, ==, 0);

    int width;
    gtk_widget_measure(lw_window_get_page(page.window, LW_PAGE_SCHEDULE),
                       GTK_ORIENTATION_HORIZONTAL, -1, &width, NULL, NULL, NULL);
    g_assert_cmpint(width, <, 900);

    lw_test_focus_window(GTK_WINDOW(page.window));
    gtk_widget_activate_action(GTK_WIDGET(page.window), "win.export-dispatch", NULL);
    GtkWindow *dialog = g_object_ref(lw_test_await_dialog(page.window));
    g_assert_nonnull(lw_test_find_text(GTK_WIDGET(dialog), "Each machine"));
    lw_test_press("Escape");
    await_no_dialog(page, dialog);
    lw_test_close_window(page.window);
}

static void test_repair_keeps_a_closed_shift(void)
{
    g_autoptr(LwEvaluation) shop = shop_evaluate();
    g_autoptr(LwEdit) edit = lw_edit_set_shifts(shop, M1, 0, 1, FALSE);
    g_autoptr(LwEvaluation) repaired = lw_repair_around(edit, NULL);
    lw_test_assert_valid(repaired);
    g_assert_cmpint(repaired->machine_days[0].shifts, ==, 1);
    g_assert_false(repaired->machine_days[0].overtime);
    g_assert_cmpint(repaired->machine_days[0].n_lots, >, 0);
}

static void test_repairs_keep_the_move_and_the_locks(void)
{
    int repairs = 0;
    for (guint32 seed = 1; seed <= 200; seed++) {
        g_autoptr(LwPlant) plant = lw_tiny_plant_new(seed, LW_TINY_EVERYTHING);
        g_autoptr(LwProblem) problem = lw_problem_new(plant, NULL);
        g_autoptr(LwPlan) plan = lw_tiny_plan_new(problem, seed, seed % 2);
        g_autoptr(LwEvaluation) before = lw_evaluate(problem, plan);
        if (before->n_lots == 0)
            continue;
        LwLotPlace to = {(int)seed % plant->n_machines, (int)seed / 3 % problem->days, 0};
        g_autoptr(LwEdit) edit = lw_edit_move(before, (int)seed % before->n_lots, to, INFINITY);
        g_autoptr(LwEvaluation) repaired = lw_repair_around(edit, NULL);
        if (repaired == NULL || lw_evaluation_is_valid(edit->after))
            continue;
        g_autoptr(LwEdit) locked =
            lw_edit_lock(edit->after, to.machine, to.day, edit->product, TRUE);
        lw_test_assert_valid(repaired);
        g_assert_true(lw_plan_keeps_locks(repaired->plan, locked->after->plan));
        repairs++;
    }
    g_assert_cmpint(repairs, >, 5);
}

int main(int argc, char **argv)
{
    lw_test_init_window(&argc, &argv);
    g_test_add_func("/schedule/drag-lock-and-plan-again", test_drag_lock_and_plan_again);
    g_test_add_func("/schedule/escape-cancels-and-repair-mends",
                    test_escape_cancels_and_repair_mends);
    g_test_add_func("/schedule/keyboard-edits-and-undo", test_keyboard_edits_and_undo);
    g_test_add_func("/schedule/typed-quantities", test_typed_quantities);
    g_test_add_func("/schedule/context-menu-and-export", test_context_menu_and_export);
    g_test_add_func("/schedule/solve-keeps-the-view", test_solve_keeps_the_view);
    g_test_add_func("/schedule/repair/keeps-a-closed-shift", test_repair_keeps_a_closed_shift);
    g_test_add_func("/schedule/repair/keeps-locks", test_repairs_keep_the_move_and_the_locks);
    return g_test_run();
}
