#include "sample.h"

#include "app/views/presentation.h"
#include "app/views/views.h"
#include "app/widgets/background-write.h"
#include "app/widgets/list-table.h"
#include "app/widgets/spin-button.h"
#include "model/format.h"
#include "model/proof.h"
#include "support/window.h"

#include <glib/gstdio.h>

static GtkWidget *show_page(LwWindow *window, LwPageId page)
{
    lw_window_show_page(window, page);
    lw_test_settle();
    return lw_window_get_page(window, page);
}

static LwChartView *find_chart(GtkWidget *root, const char *title)
{
    if (LW_IS_CHART_VIEW(root) && gtk_widget_get_mapped(root)) {
        const LwChart *chart = lw_chart_view_get_chart(LW_CHART_VIEW(root));

        return g_strcmp0(chart->title, title) == 0 ? LW_CHART_VIEW(root) : NULL;
    }
    for (GtkWidget *child = gtk_widget_get_first_child(root); child != NULL;
         child = gtk_widget_get_next_sibling(child)) {
        LwChartView *found = find_chart(child, title);

        if (found != NULL)
            return found;
    }
    return NULL;
}

static void click_text(GtkWidget *page, const char *text)
{
    GtkWidget *widget = lw_test_find_text(page, text);

    g_assert_nonnull(widget);
    lw_test_click(widget);
    lw_test_settle();
}

static void click_spot(GtkWidget *page, const char *title, const char *heading)
{
    GtkWidget *view = GTK_WIDGET(find_chart(page, title));
    LwBox box = {0, 0, gtk_widget_get_width(view), gtk_widget_get_height(view)};
    g_auto(LwSpot) spot =
        lw_sample_find_spot(lw_chart_view_get_chart(LW_CHART_VIEW(view)), box, heading);

    lw_test_point_at(view, spot.box.x + spot.box.width / 2, spot.box.y + spot.box.height / 2);
    lw_test_xdotool("click 1");
    lw_test_settle();
}

static void test_summary_follows_the_document(void)
{
    LwProject *project = lw_sample_new();
    g_autoptr(LwProblem) problem = lw_test_dup_problem(project);

    lw_plan_set_proof(lw_scenario_get_plan(lw_project_get_scenario(project, 0), 0), problem, 4010);

    LwWindow *window = lw_test_open_window(project);
    LwDocument *document = lw_window_get_document(window);
    GtkWidget *page = show_page(window, LW_PAGE_SUMMARY);
    g_autofree char *cost = lw_format_money(problem->plant, 4010, 0);
    g_autoptr(LwDraft) dearer = lw_document_dup_draft(document);

    g_assert_nonnull(lw_test_find_text(page, cost));
    g_assert_nonnull(lw_test_find_text(page, "No plan can be cheaper."));

    dearer->scenario->plant->settings.wage++;
    g_assert_true(lw_window_commit(window, dearer, "Edit"));
    lw_test_wait_until(lw_test_find_text(
        page, "This plan is out of date: the plant has changed since it was made."));
    g_assert_null(lw_test_find_text(page, cost));

    g_autoptr(LwDraft) broken = lw_document_dup_draft(document);
    broken->plan->work[0].lots[0].quantity = 700;
    g_assert_true(lw_window_commit(window, broken, "Edit"));
    lw_test_wait_until(
        lw_test_find_text(page, lw_document_get_evaluation(document)->breaches[0].message));
    lw_test_close_window(window);
}

static const char *get_readout(LwChartView *view)
{
    GtkWidget *label = lw_test_find_type(GTK_WIDGET(view), GTK_TYPE_LABEL);

    return label != NULL ? gtk_label_get_text(GTK_LABEL(label)) : "";
}

static void note_machine_day(GSimpleAction *action, GVariant *parameter, int *place)
{
    g_variant_get(parameter, "(ii)", &place[0], &place[1]);
}

static void test_drilling(void)
{
    LwWindow *window = lw_test_open_window(lw_sample_new());
    GtkWidget *page = show_page(window, LW_PAGE_CAPACITY);
    int place[] = {LW_NONE, LW_NONE};

    g_signal_connect(g_action_map_lookup_action(G_ACTION_MAP(window), "show-machine-day"),
                     "activate", G_CALLBACK(note_machine_day), place);
    click_spot(page, "Bottlenecks", "R&D <1>");
    lw_test_wait_until(find_chart(page, "Capacity by day: R&D <1>"));
    click_spot(page, "Load by machine", "A2\n");
    lw_test_wait_until(find_chart(page, "Capacity by day: A2"));
    lw_test_press("alt+Left");
    lw_test_wait_until(find_chart(page, "Capacity by day: R&D <1>"));
    click_spot(page, "Load by machine", "A1\n");
    lw_test_wait_until(find_chart(page, "Capacity by day: A1"));
    g_assert_nonnull(lw_test_find_text(page, "Kalıp İç"));

    click_text(page, "Hours");
    click_text(page, "Staffed");
    lw_test_wait_until(
        strstr(lw_chart_view_get_chart(find_chart(page, "Capacity by day: A1"))->subtitle,
               "18 staffed hours"));
    gtk_widget_grab_focus(GTK_WIDGET(find_chart(page, "Capacity by day: A1")));
    lw_test_press("Right Right");
    lw_test_wait_until(strstr(get_readout(find_chart(page, "Capacity by day: A1")), "Staffed: 10"));
    lw_test_press("Return");
    lw_test_wait_until(place[0] != LW_NONE);
    g_assert_cmpint(place[0], ==, MACHINE_A1);
    g_assert_cmpint(place[1], ==, 1);
    lw_test_wait_until(gtk_widget_get_mapped(lw_window_get_page(window, LW_PAGE_SCHEDULE)));

    show_page(window, LW_PAGE_CAPACITY);
    click_text(page, "Molds");
    lw_test_wait_until(find_chart(page, "Load by mold"));
    click_spot(page, "Load by mold", "Kalıp İç");
    lw_test_wait_until(find_chart(page, "Capacity by day: Kalıp İç"));
    lw_test_close_window(window);
}

static void assert_first_row(LwListTable *table, const char *start)
{
    g_autofree char *text = lw_list_table_dup_text(table);

    g_assert_true(g_str_has_prefix(strchr(text, '\n') + 1, start));
}

static void test_late_orders(void)
{
    LwWindow *window = lw_test_open_window(lw_sample_new());
    GtkWidget *page = show_page(window, LW_PAGE_STOCK);
    LwListTable *table = LW_LIST_TABLE(lw_test_find_type(page, LW_TYPE_LIST_TABLE));

    g_assert_nonnull(lw_test_find_text(page, "Late Orders (4)"));
    assert_first_row(table, "'=1+1\t");
    click_text(GTK_WIDGET(table), "Units late");
    assert_first_row(table, "P\t");
    click_text(GTK_WIDGET(table), "=1+1");
    lw_test_wait_until(find_chart(page, "=1+1"));
    click_text(page, "All Products");
    lw_test_wait_until(find_chart(page, "All products"));
    g_assert_cmpint(lw_list_table_get_selected(table), ==, -1);

    gtk_editable_set_text(GTK_EDITABLE(lw_test_find_type(page, GTK_TYPE_SEARCH_ENTRY)), "Q");
    lw_test_wait_until(lw_test_find_text(page, "No late order matches the search"));
    lw_test_close_window(window);
}

static void test_spin_buttons_take_either_mark(void)
{
    static const struct {
        const char *text;
        int digits;
        double value;
    } cases[] = {
        {"7,5", 1, 7.5},    {"7.5", 1, 7.5},      {"7,6", 0, 8},
        {"1.200", 0, 1200}, {"1,200", 0, 1200},   {"1.200,5", 1, 1200.5},
        {"+20%", 0, 20},    {"-1.200", 0, -1200}, {"many", 0, 3},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GtkWidget) widget =
            g_object_ref_sink(gtk_spin_button_new_with_range(-9999, 9999, 1));
        GtkSpinButton *button = GTK_SPIN_BUTTON(widget);

        lw_spin_buttons_accept_any_mark(widget);
        gtk_spin_button_set_digits(button, cases[i].digits);
        gtk_spin_button_set_value(button, 3);
        gtk_editable_set_text(GTK_EDITABLE(button), cases[i].text);
        g_assert_cmpfloat(lw_spin_button_read(button), ==, cases[i].value);
    }
}

static void count_free(gpointer count)
{
    ++*(int *)count;
}

static gboolean write_note(gconstpointer data, const char *path, GError **error)
{
    return g_file_set_contents(path, "note", -1, error);
}

static void test_a_write_outlasts_its_window(void)
{
    LwWindow *window = lw_test_open_window(lw_sample_new());
    g_autofree char *folder = g_dir_make_tmp(NULL, NULL);
    g_autofree char *path = g_build_filename(folder, "note", NULL);
    int freed = 0;

    lw_write_in_background(window, path, write_note, &freed, count_free, "Saved", "Failed");
    lw_test_close_window(window);
    lw_test_wait_until(freed == 1);
    g_assert_cmpint(g_remove(path), ==, 0);
    g_rmdir(folder);
}

static void test_copying_a_chart(void)
{
    LwWindow *window = lw_test_open_window(lw_sample_new());
    GtkWidget *view = GTK_WIDGET(find_chart(show_page(window, LW_PAGE_COSTS), "Cost by part"));
    g_auto(GValue) value = G_VALUE_INIT;

    g_value_init(&value, GDK_TYPE_TEXTURE);
    g_assert_true(gtk_widget_activate_action(view, "chart.copy", NULL));
    g_assert_true(gdk_content_provider_get_value(
        gdk_clipboard_get_content(gtk_widget_get_clipboard(view)), &value, NULL));
    g_assert_cmpint(gdk_texture_get_width(g_value_get_object(&value)), >, 1200);
    gdk_clipboard_set_content(gtk_widget_get_clipboard(view), NULL);
    lw_test_close_window(window);
}

static GtkWidget *find_presentation(void)
{
    g_autoptr(GList) windows = gtk_window_list_toplevels();

    for (GList *link = windows; link != NULL; link = link->next)
        if (LW_IS_PRESENTATION(link->data) && gtk_widget_get_mapped(link->data))
            return link->data;
    return NULL;
}

static void test_presentation(void)
{
    static const char *const titles[] = {"Cost by part", "Cost by day", "Capacity by day",
                                         "Bottlenecks",  "Workforce",   "Late orders"};
    LwWindow *window = lw_test_open_window(lw_sample_new());

    g_action_group_activate_action(G_ACTION_GROUP(window), "present", NULL);
    lw_test_wait_until(find_presentation());

    GtkWidget *slides = find_presentation();

    lw_test_wait_until(find_chart(slides, "R&D <1>"));
    for (guint i = 0; i < G_N_ELEMENTS(titles); i++) {
        gtk_widget_activate_action(slides, "slide.next", NULL);
        g_assert_nonnull(find_chart(slides, titles[i]));
    }
    lw_test_focus_window(GTK_WINDOW(slides));
    lw_test_press("End Right");
    lw_test_wait_until(lw_test_find_text(slides, "8 of 8"));
    lw_test_press("Escape");
    lw_test_wait_until(find_presentation() == NULL);
    lw_test_close_window(window);
}

/* Every row that a page has drilled into may vanish under it. */
static void test_pages_survive_a_smaller_plant(void)
{
    static const LwPageId pages[] = {LW_PAGE_SUMMARY, LW_PAGE_CAPACITY, LW_PAGE_WORKFORCE,
                                     LW_PAGE_STOCK, LW_PAGE_COSTS};
    LwWindow *window = lw_test_open_window(lw_sample_new());
    GtkWidget *summary = show_page(window, LW_PAGE_SUMMARY);

    lw_view_follow_target(summary, &(LwTarget){LW_TARGET_MACHINE, MACHINE_B1, LW_NONE});
    lw_view_follow_target(summary, &(LwTarget){LW_TARGET_PRODUCT, PRODUCT_R, LW_NONE});
    lw_document_reset(lw_window_get_document(window),
                      lw_test_parse("<plant start='2027-01-04' days='1'><rules shift-seconds='1'/>"
                                    "<workforce operators='0'/></plant><plan/>"),
                      NULL);
    for (guint i = 0; i < G_N_ELEMENTS(pages); i++) {
        int least_width;

        gtk_widget_measure(show_page(window, pages[i]), GTK_ORIENTATION_HORIZONTAL, -1,
                           &least_width, NULL, NULL, NULL);
        g_assert_cmpint(least_width, <, 900);
    }
    g_assert_nonnull(find_chart(show_page(window, LW_PAGE_CAPACITY), "Capacity by day"));
    g_assert_nonnull(find_chart(show_page(window, LW_PAGE_STOCK), "All products"));
    lw_test_close_window(window);
}

int main(int argc, char **argv)
{
    lw_test_init_window(&argc, &argv);
    g_test_add_func("/views/summary-follows-the-document", test_summary_follows_the_document);
    g_test_add_func("/views/drilling", test_drilling);
    g_test_add_func("/views/late-orders", test_late_orders);
    g_test_add_func("/views/spin-buttons-take-either-mark", test_spin_buttons_take_either_mark);
    g_test_add_func("/views/a-write-outlasts-its-window", test_a_write_outlasts_its_window);
    g_test_add_func("/views/copying-a-chart", test_copying_a_chart);
    g_test_add_func("/views/presentation", test_presentation);
    g_test_add_func("/views/pages-survive-a-smaller-plant", test_pages_survive_a_smaller_plant);
    return g_test_run();
}
