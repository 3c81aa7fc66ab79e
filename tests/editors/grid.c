/* The grid, driven by real keys and a real pointer. */
#include "desk.h"

#include "io/lotw.h"
#include "model/format.h"
#include "model/proof.h"

enum {
    CODE,
    NAME,
    MOLD,
    CYCLE,
    SCRAP
};

static gboolean is_plan_out_of_date(void)
{
    return lw_plan_is_out_of_date(lw_document_get_evaluation(desk_document())->plan,
                                  desk_problem());
}

static void test_first_plant(void)
{
    desk_window = lw_test_open_window(NULL);
    lw_test_press("ctrl+n");
    lw_test_type("Press 1\t\t600 t\rPress 2\r");
    g_assert_cmpint(desk_plant()->n_machines, ==, 2);
    lw_test_press("alt+2");
    lw_test_type("Lid\t\tF1\t12,5\rCup\t\tF2\t20\r");
    g_assert_cmpint(desk_plant()->n_products, ==, 2);
    lw_test_press("alt+1");
    gdk_clipboard_set_text(gdk_display_get_clipboard(gdk_display_get_default()),
                           "Cup\t500\t\t700\r\nLid\t\t900\r\n");
    lw_test_press("ctrl+v");
    lw_test_wait_until(desk_plant()->n_orders == 3);

    const LwPlant *plant = desk_plant();
    g_assert_cmpint(plant->n_types, ==, 1);
    g_assert_cmpstr(plant->types[0].id, ==, "600 t");
    g_assert_cmpint(plant->n_molds, ==, 2);
    g_assert_cmpstr(plant->molds[plant->products[1].mold].id, ==, "F2");
    g_assert_cmpfloat(plant->products[0].cycle_seconds, ==, 12.5);
    g_assert_cmpfloat(desk_demand(0, 1), ==, 900);
    g_assert_cmpfloat(desk_demand(1, 2), ==, 700);
    g_assert_cmpuint(lw_document_get_findings(desk_document())->len, ==, 0);
    guint64 digest = desk_problem()->digest;

    lw_test_press("F5");
    lw_test_wait_until(lw_document_get_plan_index(desk_document()) == 0);
    const LwEvaluation *evaluation = lw_document_get_evaluation(desk_document());
    lw_test_assert_valid(evaluation);
    g_assert_cmpint(evaluation->n_lots, >=, 2);
    g_assert_cmpfloat(evaluation->parts[LW_COST_BACKLOG], ==, 0);
    double cost = evaluation->cost;

    /* Three entries of machines, six of products, the paste and the plan. */
    lw_test_press("alt+1");
    lw_test_press("--repeat 11 ctrl+z");
    g_assert_cmpint(desk_count_undo_steps(), ==, 0);
    for (int table = LW_TABLE_TYPES; table < LW_N_TABLES; table++)
        g_assert_cmpint(lw_plant_count_rows(desk_plant(), table), ==, 0);
    g_assert_null(lw_document_get_evaluation(desk_document()));

    lw_test_press("--repeat 11 ctrl+y");
    g_assert_null(lw_document_get_redo_label(desk_document()));
    g_assert_cmpuint(desk_problem()->digest, ==, digest);
    g_assert_cmpfloat(lw_document_get_evaluation(desk_document())->cost, ==, cost);

    g_assert_false(is_plan_out_of_date());
    lw_test_press("ctrl+Home Right 5 Return");
    g_assert_true(is_plan_out_of_date());
}

static void test_moving(void)
{
    desk_start(LW_PAGE_ORDERS, 0);
    lw_test_press("Right Tab Tab Return");
    desk_assert_cursor(1, 1);
    lw_test_press("ctrl+Right");
    desk_assert_cursor(1, 2);
    g_autofree char *day = lw_format_day(desk_plant(), 1);
    g_autofree char *label = g_strdup_printf("P2, %s: 200", day);
    gtk_test_accessible_assert_property(desk_grid(), GTK_ACCESSIBLE_PROPERTY_LABEL, label);
    lw_test_press("End Tab");
    desk_assert_cursor(2, 0);
    lw_test_press("Page_Down Down");
    desk_assert_cursor(3, 0);
    lw_test_press("ctrl+Home Up Left shift+Right shift+Right shift+Down");
    desk_assert_copies("P10\t100\t\nP2\t\t200\n");
    g_autofree char *summary = lw_grid_dup_summary(desk_grid());
    lw_assert_contains(summary, "Sum: 300");
}

static void test_editing(void)
{
    desk_start(LW_PAGE_PRODUCTS, 0);
    lw_grid_reveal(desk_grid(), 0, CYCLE);
    lw_test_press("F2 Left 5 Return 9 Escape 8 ctrl+z Down 4 Right 7 Return");
    g_assert_cmpfloat(desk_plant()->products[0].cycle_seconds, ==, 150);
    g_assert_cmpfloat(desk_plant()->products[1].cycle_seconds, ==, 30);
    g_assert_cmpfloat(desk_plant()->products[2].cycle_seconds, ==, 4);
    g_assert_cmpfloat(desk_plant()->products[2].scrap, ==, 0.07);

    lw_test_press("Up F2 Return");
    g_assert_cmpint(desk_count_undo_steps(), ==, 3);
}

static void test_wrong_entry(void)
{
    desk_start(LW_PAGE_PRODUCTS, 0);
    lw_grid_reveal(desk_grid(), 1, SCRAP);
    lw_test_type("120\r");
    desk_assert_cursor(1, SCRAP);
    const char *reason = lw_grid_get_rejection(desk_grid(), 1, SCRAP);
    lw_assert_contains(reason, "120");
    g_assert_nonnull(lw_test_find_text(GTK_WIDGET(desk_window), reason));
    g_assert_false(lw_document_is_modified(desk_document()));

    lw_test_press("F2 BackSpace Return");
    g_assert_null(lw_grid_get_rejection(desk_grid(), 1, SCRAP));
    g_assert_cmpfloat(desk_plant()->products[1].scrap, ==, 0.12);

    lw_test_press("x Return");
    g_assert_nonnull(lw_grid_get_rejection(desk_grid(), 2, SCRAP));
    lw_test_press("Escape");
    g_assert_null(lw_grid_get_rejection(desk_grid(), 2, SCRAP));
}

static void test_open_edit_is_kept(void)
{
    desk_start(LW_PAGE_ORDERS, 0);
    g_autofree char *path = lw_test_dup_scratch_path("plant.lotw");
    g_assert_true(lw_document_save(desk_document(), path, NULL));
    lw_test_press("Right 7 7 ctrl+s");
    g_autoptr(LwProject) saved = lw_lotw_read(path, NULL);
    g_autoptr(LwProblem) problem = lw_test_dup_problem(saved);
    g_assert_cmpfloat(problem->demand[0], ==, 77);

    lw_test_press("Down 8 alt+2");
    g_assert_cmpfloat(desk_demand(1, 0), ==, 8);
}

static void test_picker(void)
{
    desk_start(LW_PAGE_PRODUCTS, 0);
    lw_grid_reveal(desk_grid(), 0, MOLD);
    lw_test_press("alt+Down Down Down Return");
    g_assert_cmpint(desk_plant()->products[0].mold, ==, 1);
    lw_test_press("2 Down Return");
    g_assert_cmpint(desk_plant()->products[1].mold, ==, 1);

    desk_point_at(2, MOLD, 0.93);
    lw_test_xdotool("click 1");
    lw_test_wait_until(lw_test_find_text(GTK_WIDGET(desk_grid()), "F1") != NULL);
    lw_test_click(lw_test_find_text(GTK_WIDGET(desk_grid()), "F1"));
    lw_test_wait_until(desk_plant()->products[2].mold == 0);
    g_assert_cmpint(desk_plant()->n_molds, ==, 2);
}

static void test_filling(void)
{
    desk_start(LW_PAGE_ORDERS, 0);
    lw_test_press("Right ctrl+space ctrl+d shift+Right ctrl+r");
    desk_assert_copies("100\t100\n100\t100\n100\t100\n");
    lw_test_press("ctrl+a Delete");
    g_assert_cmpint(desk_plant()->n_orders, ==, 1);
    g_assert_cmpint(desk_plant()->n_products, ==, 3);

    desk_paste(0, 1, "5");
    GdkRectangle area;
    lw_test_settle();
    lw_grid_get_cell_area(desk_grid(), 0, 1, &area);
    lw_test_point_at(GTK_WIDGET(desk_grid()), area.x + area.width - 1, area.y + area.height - 1);
    lw_test_xdotool("mousedown 1");
    desk_point_at(0, 3, 0.5);
    lw_test_xdotool("mouseup 1");
    desk_assert_copies("5\t5\t5\n");
    g_assert_cmpint(desk_count_undo_steps(), ==, 5);
}

/* The cells that the drag began from may be gone. */
static void test_undo_ends_a_drag(void)
{
    desk_start(LW_PAGE_ORDERS, 0);
    desk_paste(1, 1, "5");
    lw_grid_reveal(desk_grid(), 0, 1);
    lw_test_settle();
    GdkRectangle area;
    lw_grid_get_cell_area(desk_grid(), 0, 1, &area);
    lw_test_point_at(GTK_WIDGET(desk_grid()), area.x + area.width - 1, area.y + area.height - 1);
    lw_test_xdotool("mousedown 1");
    desk_point_at(0, 3, 0.5);
    lw_document_undo(desk_document());
    lw_test_xdotool("mouseup 1");
    g_assert_cmpfloat(desk_demand(0, 2), ==, 0);
    g_assert_nonnull(lw_document_get_redo_label(desk_document()));
}

static void test_sorting_and_searching(void)
{
    desk_start(LW_PAGE_PRODUCTS, 0);
    GdkRectangle area;
    lw_grid_get_cell_area(desk_grid(), 0, CODE, &area);
    lw_test_point_at(GTK_WIDGET(desk_grid()), area.x + 20, area.y - 10);
    lw_test_xdotool("click 1");
    lw_test_press("ctrl+space");
    desk_assert_copies("0010\nP2\nP10\n");

    /* The row keeps its place, though it would now sort last. */
    lw_test_press("Z Return ctrl+space");
    desk_assert_copies("Z\nP2\nP10\n");
    g_assert_cmpstr(desk_plant()->products[2].id, ==, "Z");

    lw_test_press("ctrl+f");
    lw_test_type("KALIP\r");
    g_assert_cmpint(lw_grid_count_shown_rows(desk_grid()), ==, 1);
    lw_test_press("ctrl+f Escape");
    g_assert_cmpint(lw_grid_count_shown_rows(desk_grid()), ==, 3);
    desk_assert_cursor(1, CODE);
    gtk_widget_activate_action(GTK_WIDGET(desk_grid()), "grid.unsort", NULL);
}

static void test_rows(void)
{
    desk_start(LW_PAGE_MOLDS, 0);
    lw_test_press("Down ctrl+shift+d");
    g_assert_cmpstr(desk_plant()->molds[2].id, ==, "F2 2");
    g_assert_true(lw_problem_fits(desk_problem(), 2, 1));
    lw_test_press("ctrl+minus");
    g_assert_cmpint(desk_plant()->n_molds, ==, 2);

    lw_test_press("ctrl+Home ctrl+minus");
    GtkWindow *dialog = lw_test_await_dialog(desk_window);
    const char *body = adw_message_dialog_get_body(ADW_MESSAGE_DIALOG(dialog));
    lw_assert_contains(body, "2 products\n4 orders\n1 planned lot\nthe mounted product of 1");
    g_assert_cmpint(desk_plant()->n_molds, ==, 2);
    lw_test_click(lw_test_find_text(GTK_WIDGET(dialog), "Delete"));
    lw_test_focus_window(GTK_WINDOW(desk_window));
    g_assert_cmpint(desk_plant()->n_products, ==, 1);
    g_assert_cmpint(lw_document_get_evaluation(desk_document())->n_lots, ==, 0);
}

static void test_ticking(void)
{
    desk_start(LW_PAGE_MOLDS, 1);
    desk_point_at(0, 2, 0.15);
    lw_test_xdotool("click 1");
    g_assert_true(lw_problem_fits(desk_problem(), 0, 1));
    lw_test_press("Left space ctrl+space space");
    g_assert_cmpint(desk_plant()->n_fits, ==, 4);
    g_assert_cmpfloat(lw_problem_get_unit_seconds(desk_problem(), 2, 0), ==, 40);
    lw_test_press("space");
    g_assert_cmpint(desk_plant()->n_fits, ==, 2);
}

static void test_closing_days(void)
{
    desk_start(LW_PAGE_CALENDAR, 0);
    desk_point_at(2, 3, 0.5);
    lw_test_xdotool("mousedown 1");
    desk_point_at(2, 5, 0.5);
    lw_test_xdotool("mouseup 1");
    for (int day = 0; day < 7; day++)
        g_assert_cmpint(desk_problem()->openings[7 + day].shifts, ==, day >= 1 && day <= 3 ? 0 : 3);
    g_assert_cmpint(desk_count_undo_steps(), ==, 1);

    lw_test_xdotool("click 1");
    g_assert_cmpint(desk_plant()->n_calendar, ==, 2);
    lw_test_click(lw_test_find_text(GTK_WIDGET(desk_window), "Close Weekends"));
    g_assert_cmpint(desk_problem()->paid_days, ==, 5);
}

int main(int argc, char **argv)
{
    lw_test_init_window(&argc, &argv);
    g_test_add_func("/grid/first-plant", test_first_plant);
    g_test_add_func("/grid/moving", test_moving);
    g_test_add_func("/grid/editing", test_editing);
    g_test_add_func("/grid/wrong-entry", test_wrong_entry);
    g_test_add_func("/grid/open-edit-is-kept", test_open_edit_is_kept);
    g_test_add_func("/grid/picker", test_picker);
    g_test_add_func("/grid/filling", test_filling);
    g_test_add_func("/grid/undo-ends-a-drag", test_undo_ends_a_drag);
    g_test_add_func("/grid/sorting-and-searching", test_sorting_and_searching);
    g_test_add_func("/grid/rows", test_rows);
    g_test_add_func("/grid/ticking", test_ticking);
    g_test_add_func("/grid/closing-days", test_closing_days);
    return desk_run();
}
