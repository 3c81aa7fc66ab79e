/* The window's shell, driven by keys and pointer. */
#include "app/shell/files.h"
#include "io/lotw.h"
#include "support/window.h"

/* Opens a scratch copy of a file of the source tree. */
static LwWindow *open_copy(const char *relative_path, char **path)
{
    g_autoptr(LwProject) project = lw_test_load(relative_path);
    *path = lw_test_dup_scratch_path("week.lotw");
    g_assert_true(lw_lotw_write(project, *path, NULL));
    g_autoptr(GFile) file = g_file_new_for_path(*path);
    LwWindow *window = lw_test_open_window(NULL);
    lw_files_open(window, file);
    lw_test_settle();
    return window;
}

static void click_text(gpointer root, const char *text)
{
    lw_test_wait_until(lw_test_find_text(root, text) != NULL);
    lw_test_click(lw_test_find_text(root, text));
}

static void set_wage(LwWindow *window, double wage)
{
    g_autoptr(LwDraft) draft = lw_document_dup_draft(lw_window_get_document(window));
    draft->scenario->plant->settings.wage = wage;
    g_assert_true(lw_window_commit(window, draft, "Wage"));
}

static double read_wage(const char *path)
{
    g_autoptr(LwProject) project = lw_lotw_read(path, NULL);
    return lw_project_get_scenario(project, 0)->plant->settings.wage;
}

static void test_plan_stop_save_reopen(void)
{
    g_autofree char *path = NULL;
    LwWindow *window = open_copy("tests/plants/plant85.lotw", &path);
    LwDocument *document = lw_window_get_document(window);
    lw_test_press("F5");
    lw_test_wait_until(lw_document_has_plan(document));
    g_assert_true(lw_document_is_planning(document));
    g_assert_cmpint(lw_window_get_shown_page(window), ==, LW_PAGE_SCHEDULE);
    click_text(window, "Stop");
    lw_test_wait_until(!lw_document_is_planning(document));
    g_assert_cmpint(lw_job_get_result(lw_document_get_job(document), NULL)->status, ==,
                    LW_STATUS_STOPPED);

    double cost = lw_document_get_evaluation(document)->cost;
    lw_test_press("ctrl+s");
    lw_test_wait_until(!lw_document_is_modified(document));
    lw_test_close_window(window);

    window = lw_test_open_window(NULL);
    click_text(window, "week.lotw");
    lw_test_wait_until(lw_window_has_plant(window));
    const LwEvaluation *reopened = lw_document_get_evaluation(lw_window_get_document(window));
    lw_test_assert_valid(reopened);
    g_assert_cmpint(reopened->n_lots, >, 0);
    g_assert_cmpfloat(reopened->cost, ==, cost);
    lw_test_close_window(window);
}

static void test_close_during_a_solve(void)
{
    g_autofree char *path = NULL;
    LwWindow *window = open_copy("tests/plants/plant85.lotw", &path);
    lw_test_press("F5");
    lw_test_wait_until(lw_document_has_plan(lw_window_get_document(window)));
    g_object_add_weak_pointer(G_OBJECT(window), (gpointer *)&window);
    lw_test_press("ctrl+w");
    click_text(lw_test_await_dialog(window), "Save");
    lw_test_wait_until(window == NULL && !lw_solve_has_workers());

    g_autoptr(LwProject) saved = lw_lotw_read(path, NULL);
    g_autoptr(LwEvaluation) evaluation = lw_test_evaluate(saved);
    lw_test_assert_valid(evaluation);
    g_assert_cmpint(evaluation->n_lots, >, 0);
}

static void test_file_changed_on_disk(void)
{
    g_autofree char *path = NULL;
    LwWindow *window = open_copy("examples/molding-shop.lotw", &path);
    LwDocument *document = lw_window_get_document(window);
    set_wage(window, 1);
    g_autoptr(LwProject) theirs = lw_test_load("examples/molding-shop.lotw");
    lw_project_get_scenario(theirs, 0)->plant->settings.wage = 2;
    g_assert_true(lw_lotw_write(theirs, path, NULL));

    lw_test_press("ctrl+s");
    click_text(lw_test_await_dialog(window), "Cancel");
    g_assert_cmpfloat(read_wage(path), ==, 2);
    click_text(window, "Reload");
    lw_test_wait_until(lw_document_get_problem(document)->plant->settings.wage == 2);
    g_assert_false(lw_document_is_modified(document));
    lw_document_undo(document);
    g_assert_cmpfloat(lw_document_get_problem(document)->plant->settings.wage, ==, 1);
    lw_test_close_window(window);
}

static void test_failed_save_keeps_the_window(void)
{
    g_autofree char *path = NULL;
    LwWindow *window = open_copy("examples/molding-shop.lotw", &path);
    g_autofree char *folder = g_path_get_dirname(path);
    set_wage(window, 1);
    g_assert_no_errno(remove(path));
    g_assert_no_errno(remove(folder));

    lw_test_press("ctrl+w");
    click_text(lw_test_await_dialog(window), "Save");
    GtkWidget *dialog = GTK_WIDGET(lw_test_await_dialog(window));
    g_assert_nonnull(lw_test_find_text(dialog, "The file cannot be saved"));
    g_assert_true(lw_document_is_modified(lw_window_get_document(window)));
    lw_test_close_window(window);
}

static gboolean has_words(GtkWidget *widget)
{
    if (GTK_IS_LABEL(widget) && *gtk_label_get_text(GTK_LABEL(widget)) != '\0')
        return TRUE;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
         child = gtk_widget_get_next_sibling(child)) {
        if (!GTK_IS_POPOVER(child) && has_words(child))
            return TRUE;
    }
    return FALSE;
}

/* A button may be named by its own words. Any other control needs a label. */
static int count_unnamed_controls(GtkWidget *widget)
{
    gboolean is_button = GTK_IS_BUTTON(widget) || GTK_IS_MENU_BUTTON(widget) ||
                         GTK_IS_CHECK_BUTTON(widget) || ADW_IS_SPLIT_BUTTON(widget);
    gboolean is_field = GTK_IS_EDITABLE(widget) || GTK_IS_SWITCH(widget) ||
                        GTK_IS_DROP_DOWN(widget) || GTK_IS_SCALE(widget);
    if (!gtk_widget_get_mapped(widget) || GTK_IS_WINDOW_CONTROLS(widget))
        return 0;
    if (is_button || is_field) {
        GtkAccessible *control = GTK_ACCESSIBLE(widget);
        if (gtk_test_accessible_has_property(control, GTK_ACCESSIBLE_PROPERTY_LABEL) ||
            gtk_test_accessible_has_relation(control, GTK_ACCESSIBLE_RELATION_LABELLED_BY) ||
            (is_button && has_words(widget)))
            return 0;
        g_printerr("A %s in a %s has no name\n", G_OBJECT_TYPE_NAME(widget),
                   G_OBJECT_TYPE_NAME(gtk_widget_get_parent(widget)));
        return 1;
    }
    int count = 0;
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
         child = gtk_widget_get_next_sibling(child))
        count += count_unnamed_controls(child);
    return count;
}

static void visit_every_page(LwWindow *window)
{
    for (LwPageId page = 0; page < LW_N_PAGES; page++) {
        g_assert_nonnull(lw_window_get_page(window, page));
        lw_window_show_page(window, page);
        lw_test_settle();
        GtkRequisition least;
        gtk_widget_get_preferred_size(GTK_WIDGET(window), &least, NULL);
        g_test_message("page %d needs %dx%d", page, least.width, least.height);
        g_assert_cmpint(least.width, <=, 1366);
        g_assert_cmpint(least.height, <=, 700);
        g_assert_cmpint(count_unnamed_controls(GTK_WIDGET(window)), ==, 0);
    }
}

static void test_every_page(void)
{
    LwWindow *window = lw_test_open_window(lw_test_load("tests/formats/version-1.lotw"));
    visit_every_page(window);

    /* A plant without anything, and its plan. */
    LwProject *bare = lw_project_new(lw_plant_new());
    lw_scenario_add_plan(lw_project_get_scenario(bare, 0), lw_plan_new(NULL));
    lw_document_reset(lw_window_get_document(window), bare, NULL);
    visit_every_page(window);
    lw_test_close_window(window);
}

static void test_menus_name_real_actions(void)
{
    static const char *const templates[] = {"window", "chooser", "welcome"};
    LwWindow *window = lw_test_open_window(NULL);
    g_autoptr(GRegex) pattern = g_regex_new(">win\\.([a-z-]+)<", 0, 0, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(templates); i++) {
        g_autofree char *path =
            g_strdup_printf("/org/lotwright/Lotwright/shell/%s.ui", templates[i]);
        g_autoptr(GBytes) text = g_resources_lookup_data(path, 0, NULL);
        g_autoptr(GMatchInfo) match = NULL;
        g_assert_true(g_regex_match(pattern, g_bytes_get_data(text, NULL), 0, &match));
        do {
            g_autofree char *name = g_match_info_fetch(match, 1);
            if (!g_action_group_has_action(G_ACTION_GROUP(window), name))
                g_error("%s names win.%s, which does not exist", path, name);
        } while (g_match_info_next(match, NULL));
    }
    lw_test_close_window(window);
}

int main(int argc, char **argv)
{
    lw_test_init_window(&argc, &argv);
    g_test_add_func("/window/plan-stop-save-reopen", test_plan_stop_save_reopen);
    g_test_add_func("/window/close-during-a-solve", test_close_during_a_solve);
    g_test_add_func("/window/file-changed-on-disk", test_file_changed_on_disk);
    g_test_add_func("/window/failed-save-keeps-the-window", test_failed_save_keeps_the_window);
    g_test_add_func("/window/menus-name-real-actions", test_menus_name_real_actions);
    g_test_add_func("/window/every-page", test_every_page);
    return g_test_run();
}
