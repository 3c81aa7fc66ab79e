/* What entries in each editor do to the plant. */
#include "desk.h"

#include "io/lotw.h"
#include "support/tiny.h"

static const struct {
    LwPageId page;
    int tab;
} all_editors[] = {
    {LW_PAGE_ORDERS, 0},   {LW_PAGE_ORDERS, 1},      {LW_PAGE_PRODUCTS, 0},
    {LW_PAGE_MOLDS, 0},    {LW_PAGE_MOLDS, 1},       {LW_PAGE_MACHINES, 0},
    {LW_PAGE_MACHINES, 1}, {LW_PAGE_CHANGEOVERS, 0}, {LW_PAGE_CHANGEOVERS, 1},
    {LW_PAGE_CALENDAR, 0}, {LW_PAGE_CALENDAR, 1},    {LW_PAGE_SETTINGS, 0},
};

static void run(const char *action)
{
    gtk_widget_activate_action(GTK_WIDGET(desk_grid()), action, NULL);
}

static void test_demand(void)
{
    desk_start(LW_PAGE_ORDERS, 0);
    desk_paste(
        0, 0,
        "Item\t2027-01-06\t2027-01-04\t2028-01-01\n0010\t5\t6\t7\nNew\t-\t8\t9\nP10\tmany\t1\t\n");
    g_assert_cmpint(desk_plant()->n_products, ==, 4);
    g_assert_cmpfloat(desk_demand(2, 2), ==, 5);
    g_assert_cmpfloat(desk_demand(2, 0), ==, 6);
    g_assert_cmpfloat(desk_demand(3, 0), ==, 8);
    g_assert_cmpfloat(desk_demand(0, 0), ==, 1);
    g_assert_cmpint(desk_plant()->n_orders, ==, 6);
    lw_assert_contains(lw_grid_get_rejection(desk_grid(), 0, 3), "many");
    g_assert_cmpint(desk_count_undo_steps(), ==, 1);

    desk_paste(0, 0, "P10\t2027-01-05\t300\n");
    desk_paste(0, 0, "Item\t2030-01-05\nP10\t300\n");
    g_assert_cmpint(desk_count_undo_steps(), ==, 1);

    lw_grid_reveal(desk_grid(), 2, 1);
    run("grid.duplicate-rows");
    g_assert_cmpfloat(desk_demand(4, 2), ==, 5);
}

static void test_order_list(void)
{
    desk_start(LW_PAGE_ORDERS, 1);
    desk_paste(4, 0, "Quantity\tProduct\tDate\n5\tP2\t2027-01-05\n");
    g_assert_cmpfloat(desk_demand(1, 1), ==, 205);
    lw_document_undo(desk_document());
    desk_paste(4, 0, "0010\t6 Jan\t11\n\nKalıp İç\t2027-03-01\t12\np10\t2026-12-01\t13\n");
    const LwPlant *plant = desk_plant();
    g_assert_cmpint(plant->n_orders, ==, 7);
    g_assert_cmpfloat(desk_demand(2, 2), ==, 11);
    g_assert_cmpint(plant->orders[5].product, ==, 1);
    g_assert_cmpint(plant->orders[5].day, ==, 56);
    lw_assert_contains(lw_grid_get_rejection(desk_grid(), 6, 1), "backlog");
    g_assert_cmpint(plant->orders[6].quantity, ==, 0);
}

static void test_products(void)
{
    desk_start(LW_PAGE_PRODUCTS, 0);
    desk_paste(0, 0, "0010\t=1+1\tF1\n10\t\tF9\n11\t\tF9\n");
    const LwPlant *plant = desk_plant();
    g_assert_cmpstr(plant->products[0].id, ==, "P10");
    g_assert_cmpstr(plant->products[2].name, ==, "=1+1");
    g_assert_cmpint(plant->n_products, ==, 5);
    g_assert_cmpint(plant->n_molds, ==, 3);
    g_assert_cmpint(plant->products[4].mold, ==, 2);
    g_assert_false(lw_problem_fits(desk_problem(), 2, 0));

    desk_paste(1, 0, "P10");
    lw_assert_contains(lw_grid_get_rejection(desk_grid(), 1, 0), "already");
    desk_paste(1, 0, "Renamed");
    g_assert_cmpstr(desk_plant()->products[desk_plant()->machines[0].mounted].id, ==, "Renamed");

    /* The mold that stands in for a new product's does not stay behind. */
    desk_paste(5, 0, "Solo");
    g_assert_cmpint(desk_plant()->n_molds, ==, 4);
    desk_paste(5, 2, "F2");
    g_assert_cmpint(desk_plant()->n_molds, ==, 3);

    desk_paste(6, 3, "fast");
    g_assert_cmpint(desk_plant()->n_products, ==, 6);
}

static void test_plans_follow(void)
{
    desk_start(LW_PAGE_MACHINES, 1);
    double cost = lw_document_get_evaluation(desk_document())->cost;
    desk_paste(0, 2, "36");
    g_assert_cmpfloat_with_epsilon(lw_document_get_evaluation(desk_document())->cost, cost + 60,
                                   1e-9);
}

static void test_changeovers(void)
{
    desk_start(LW_PAGE_CHANGEOVERS, 0);
    lw_grid_reveal(desk_grid(), 0, 2);
    desk_assert_copies("35\n");
    desk_paste(0, 2, "50");
    const LwChangeover *entry = lw_problem_find_mold_changeover(desk_problem(), 0, 1);
    g_assert_cmpfloat(entry->seconds, ==, 3000);
    g_assert_cmpfloat(entry->cost, ==, 40);

    desk_show(LW_PAGE_CHANGEOVERS, 1);
    lw_grid_reveal(desk_grid(), 1, 3);
    desk_assert_copies("50\n");
    desk_paste(0, 0, "\t0010\tP2\nP10\t7\t8\n");
    g_assert_cmpfloat(lw_problem_get_setup(desk_problem(), 0, 2, 0).seconds, ==, 420);
    g_assert_cmpfloat(lw_problem_get_setup(desk_problem(), 0, 1, 0).seconds, ==, 480);
    run("grid.select-all");
    run("grid.clear");
    g_assert_cmpint(desk_plant()->n_product_changeovers, ==, 0);
    g_assert_cmpint(desk_plant()->n_mold_changeovers, ==, 1);
}

static void test_calendar(void)
{
    desk_start(LW_PAGE_CALENDAR, 0);
    desk_paste(0, 1, "2+\t1\n\t3\n4\n");
    const LwOpening *openings = desk_problem()->openings;
    g_assert_cmpint(openings[0].shifts, ==, 3);
    g_assert_true(openings[1].shifts == 2 && openings[1].overtime);
    g_assert_true(openings[7].shifts == 1 && !openings[7].overtime);
    g_assert_nonnull(lw_grid_get_rejection(desk_grid(), 2, 1));

    desk_show(LW_PAGE_CALENDAR, 1);
    desk_paste(0, 1, "1\tx\t3\n");
    g_assert_cmpint(desk_problem()->copies[0], ==, 1);
    g_assert_cmpint(desk_problem()->copies[1], ==, 0);
    lw_assert_contains(lw_grid_get_rejection(desk_grid(), 0, 3), "2 copies");
}

static int find_setting(const char *name)
{
    return (int)(lw_table_find_field(LW_TABLE_SETTINGS, name) -
                 lw_table_get(LW_TABLE_SETTINGS)->fields);
}

static void test_settings(void)
{
    desk_start(LW_PAGE_SETTINGS, 0);
    int start = desk_plant()->settings.start;
    desk_paste(find_setting("start"), 1, "2027-01-11");
    desk_paste(find_setting("days"), 1, "400");
    desk_paste(find_setting("shift-seconds"), 1, "7.5");
    desk_paste(find_setting("day-start"), 1, "Last mold stays on");
    desk_paste(find_setting("days"), 1, "401");
    const LwSettings *settings = &desk_plant()->settings;
    g_assert_cmpint(settings->start, ==, start + 7);
    g_assert_cmpint(settings->days, ==, 400);
    g_assert_cmpfloat(settings->shift_seconds, ==, 27000);
    g_assert_cmpint(settings->day_start, ==, LW_DAY_START_CARRIED);

    desk_show(LW_PAGE_ORDERS, 0);
    desk_paste(2, 400, "9");
    lw_test_settle();
    GdkRectangle area;
    lw_grid_get_cell_area(desk_grid(), 2, 400, &area);
    g_assert_cmpint(area.x + area.width, <=, gtk_widget_get_width(GTK_WIDGET(desk_grid())));
    g_assert_cmpfloat(desk_demand(2, 399), ==, 9);
}

static void test_problems(void)
{
    desk_start(LW_PAGE_ORDERS, 0);
    desk_paste(2, 3, "900000");
    const LwFinding *finding = g_ptr_array_index(lw_document_get_findings(desk_document()), 0);
    g_assert_cmpint(finding->check, ==, LW_CHECK_MOLD_OVERLOAD);
    desk_show(LW_PAGE_ORDERS, 1);

    lw_window_show_page(desk_window, LW_PAGE_PROBLEMS);
    lw_test_settle();
    lw_test_click(lw_test_find_text(GTK_WIDGET(desk_window), finding->message));
    desk_assert_cursor(2, 3);
    gboolean is_fault;
    g_autofree char *explanation = lw_grid_dup_explanation(desk_grid(), &is_fault);
    g_assert_cmpstr(explanation, ==, finding->message);

    lw_test_press("Delete");
    finding = g_ptr_array_index(lw_document_get_findings(desk_document()), 0);
    g_assert_cmpint(finding->severity, ==, LW_SEVERITY_NOTE);
}

/* In every editor, pasting its own cells back changes nothing, and anything else that is pasted,
 * filled or cleared either takes one step of undo or none. */
static void test_any_entry(void)
{
    static const char *const scraps[] = {"",   "0",     "1",       "-1",   "2,5", "1e99", "x",
                                         "F1", "3 Jan", "R&D <1>", "\001", "nan", "\t",   "\n"};
    static const char *const actions[] = {"grid.fill-down", "grid.fill-right", "grid.clear",
                                          "grid.duplicate-rows", "grid.sort-descending"};
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    desk_start(LW_PAGE_ORDERS, 0);

    for (guint e = 0; e < G_N_ELEMENTS(all_editors); e++) {
        lw_document_reset(desk_document(), lw_project_new(lw_tiny_plant_new(e, LW_TINY_EVERYTHING)),
                          NULL);
        desk_show(all_editors[e].page, all_editors[e].tab);
        run("grid.select-all");
        g_autofree char *cells = desk_copy();
        lw_grid_paste_text(desk_grid(), cells);
        g_assert_false(lw_document_is_modified(desk_document()));

        for (int round = 0; round < 12; round++) {
            g_autoptr(GString) text = g_string_new(NULL);
            for (int i = g_rand_int_range(random, 1, 7); i > 0; i--)
                g_string_append_printf(text, "%s%s",
                                       scraps[g_rand_int(random) % G_N_ELEMENTS(scraps)],
                                       i % 3 == 1 ? "\n" : "\t");
            g_autoptr(LwProblem) before = lw_problem_ref(desk_problem());
            desk_paste(g_rand_int_range(random, 0, 4), g_rand_int_range(random, 0, 4), text->str);
            if (desk_problem() != before) {
                lw_document_undo(desk_document());
                g_assert_cmpuint(desk_problem()->digest, ==, before->digest);
                lw_document_redo(desk_document());
            }
            run(actions[g_rand_int(random) % G_N_ELEMENTS(actions)]);
            g_assert_true(lw_plant_validate(desk_plant(), NULL, NULL));
        }
        run("grid.unsort");
    }
}

static void test_empty_plant(void)
{
    desk_start(LW_PAGE_ORDERS, 0);
    lw_document_reset(desk_document(), lw_project_new(lw_plant_new()), NULL);
    for (guint e = 0; e < G_N_ELEMENTS(all_editors); e++) {
        desk_show(all_editors[e].page, all_editors[e].tab);
        run("grid.select-all");
        run("grid.fill-down");
        run("grid.cut");
        run("grid.delete-rows");
        int width;
        gtk_widget_measure(lw_window_get_page(desk_window, all_editors[e].page),
                           GTK_ORIENTATION_HORIZONTAL, -1, &width, NULL, NULL, NULL);
        g_assert_cmpint(width, <, 900);
    }
    for (int table = LW_TABLE_TYPES; table < LW_N_TABLES; table++)
        g_assert_cmpint(lw_plant_count_rows(desk_plant(), table), ==, 0);
}

static double get_thread_milliseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return now.tv_sec * 1e3 + now.tv_nsec / 1e6;
}

/* Not a test: prints the processor time of a frame and of an edit in each editor. */
static void measure_speed(gconstpointer path)
{
    const int rounds = 10;
    desk_start(LW_PAGE_ORDERS, 0);
    lw_document_reset(desk_document(), lw_lotw_read(path, NULL), NULL);
    for (guint e = 0; e < G_N_ELEMENTS(all_editors) - 1; e++) {
        desk_show(all_editors[e].page, all_editors[e].tab);
        GtkAdjustment *scroll = gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(desk_grid()));
        double start = get_thread_milliseconds();
        for (int i = 1; i <= rounds; i++) {
            gtk_adjustment_set_value(scroll, gtk_adjustment_get_upper(scroll) * i / (rounds + 1));
            lw_test_settle();
        }
        double scrolled = get_thread_milliseconds();
        gboolean is_list = all_editors[e].page == LW_PAGE_PRODUCTS ||
                           (all_editors[e].page == LW_PAGE_MACHINES && all_editors[e].tab == 0);
        for (int i = 0; i < rounds; i++)
            desk_paste(2, is_list ? 1 : 2, i % 2 == 0 ? "1" : "0");
        g_test_message("page %d tab %d: frame %.1f ms, edit %.1f ms", all_editors[e].page,
                       all_editors[e].tab, (scrolled - start) / rounds,
                       (get_thread_milliseconds() - scrolled) / rounds);
    }
}

int main(int argc, char **argv)
{
    lw_test_init_window(&argc, &argv);
    g_test_add_func("/editors/demand", test_demand);
    g_test_add_func("/editors/order-list", test_order_list);
    g_test_add_func("/editors/products", test_products);
    g_test_add_func("/editors/plans-follow", test_plans_follow);
    g_test_add_func("/editors/changeovers", test_changeovers);
    g_test_add_func("/editors/calendar", test_calendar);
    g_test_add_func("/editors/settings", test_settings);
    g_test_add_func("/editors/problems", test_problems);
    g_test_add_func("/editors/any-entry", test_any_entry);
    g_test_add_func("/editors/empty-plant", test_empty_plant);
    if (g_getenv("LW_SPEED_PLANT") != NULL)
        g_test_add_data_func("/editors/speed", g_getenv("LW_SPEED_PLANT"), measure_speed);
    return desk_run();
}
