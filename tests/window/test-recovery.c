/* Kills the program at work, and finds the work again. The victim is this program, run again. */
#include "app/shell/files.h"
#include "app/shell/recovery-store.h"
#include "app/shell/recovery.h"
#include "io/lotw.h"
#include "support/window.h"

#include <sys/resource.h>

#define EDITED_WAGE 123

static void edit(LwWindow *window)
{
    g_autoptr(LwDraft) draft = lw_document_dup_draft(lw_window_get_document(window));
    draft->scenario->plant->settings.wage = EDITED_WAGE;
    lw_window_commit(window, draft, "Wage");
}

static char *dup_recovery_folder(void)
{
    return g_build_filename(g_get_user_state_dir(), "lotwright", "recovery", NULL);
}

/* The plans in the recovery copy, or -1 while there is no copy. */
static int count_recoverable_plans(void)
{
    g_autofree char *folder = dup_recovery_folder();
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    for (const char *name = NULL; listing != NULL && (name = g_dir_read_name(listing)) != NULL;) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        g_autoptr(LwProject) project =
            g_str_has_suffix(name, ".lotw") ? lw_lotw_read(path, NULL) : NULL;
        if (project != NULL)
            return lw_project_get_scenario(project, 0)->plans->len;
    }
    return -1;
}

static int be_the_victim(const char *moment, const char *path)
{
    lw_test_start_application();
    LwWindow *window = lw_test_open_window(NULL);
    g_autoptr(GFile) file = g_file_new_for_path(path);
    lw_files_open(window, file);
    edit(window);
    if (g_str_equal(moment, "solve"))
        g_action_group_activate_action(G_ACTION_GROUP(window), "plan", NULL);
    lw_test_wait_until(count_recoverable_plans() == g_str_equal(moment, "solve"));
    if (g_str_equal(moment, "save")) {
        /* The system kills the process as the file passes this size. */
        setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
        setrlimit(RLIMIT_FSIZE, &(struct rlimit){1000, 1000});
        g_action_group_activate_action(G_ACTION_GROUP(window), "save", NULL);
        return 1;
    }
    return raise(SIGKILL);
}

static void kill_victim(const char *moment, const char *path)
{
    g_autoptr(GSubprocess) victim = g_subprocess_new(
        G_SUBPROCESS_FLAGS_NONE, NULL, "/proc/self/exe", "--victim", moment, path, NULL);
    g_assert_true(g_subprocess_wait(victim, NULL, NULL));
    g_assert_true(g_subprocess_get_if_signaled(victim));
    g_assert_cmpint(g_subprocess_get_term_sig(victim), ==,
                    g_str_equal(moment, "save") ? SIGXFSZ : SIGKILL);
}

static void test_killed(gconstpointer moment)
{
    g_autoptr(LwProject) original = lw_test_load("tests/plants/plant85.lotw");
    g_autofree char *path = lw_test_dup_scratch_path("week.lotw");
    g_assert_true(lw_lotw_write(original, path, NULL));
    kill_victim(moment, path);

    g_autoptr(LwProject) on_disk = lw_lotw_read(path, NULL);
    g_assert_true(lw_plant_equal(lw_project_get_scenario(on_disk, 0)->plant,
                                 lw_project_get_scenario(original, 0)->plant));

    LwWindow *window = lw_test_open_window(NULL);
    LwDocument *document = lw_window_get_document(window);
    lw_recovery_offer(window);
    lw_test_click(lw_test_find_text(GTK_WIDGET(lw_test_await_dialog(window)), "Recover"));
    lw_test_wait_until(lw_window_has_plant(window));
    g_assert_cmpfloat(lw_document_get_problem(document)->plant->settings.wage, ==, EDITED_WAGE);
    g_assert_cmpstr(lw_document_get_path(document), ==, path);
    g_assert_true(lw_document_is_modified(document));
    if (g_str_equal(moment, "solve"))
        lw_test_assert_valid(lw_document_get_evaluation(document));

    /* The work has a new copy, which is in use and so not on offer, until it is saved. */
    g_autoptr(GPtrArray) abandoned = lw_recovery_claim_abandoned();
    g_assert_cmpuint(abandoned->len, ==, 0);
    g_assert_cmpint(count_recoverable_plans(), >=, 0);
    g_assert_true(lw_document_save(document, path, NULL));
    g_assert_cmpint(count_recoverable_plans(), ==, -1);
    lw_test_close_window(window);
}

static void test_closing_discards_the_copy(void)
{
    LwWindow *window = lw_test_open_window(lw_test_load("examples/molding-shop.lotw"));
    edit(window);
    lw_test_wait_until(count_recoverable_plans() == 0);
    lw_test_press("ctrl+w");
    lw_test_click(lw_test_find_text(GTK_WIDGET(lw_test_await_dialog(window)), "Discard"));
    lw_test_wait_until(count_recoverable_plans() == -1);
}

static void test_no_room_for_a_copy(void)
{
    g_autofree char *folder = dup_recovery_folder();
    g_autofree char *parent = g_path_get_dirname(folder);
    g_assert_no_errno(g_mkdir_with_parents(parent, 0700));
    g_assert_true(g_file_set_contents(folder, "a file in the folder's place", -1, NULL));
    g_autofree char *warning =
        g_strdup_printf("No recovery copy can be kept, so save often. Cannot write %s: %s", folder,
                        g_strerror(ENOTDIR));

    LwWindow *window = lw_test_open_window(lw_test_load("examples/molding-shop.lotw"));
    edit(window);
    lw_test_wait_until(lw_test_find_text(GTK_WIDGET(window), warning) != NULL);
    lw_test_close_window(window);
}

int main(int argc, char **argv)
{
    if (argc == 4 && g_str_equal(argv[1], "--victim"))
        return be_the_victim(argv[2], argv[3]);
    lw_test_init_window(&argc, &argv);
    g_test_add_data_func("/recovery/killed-while-editing", "edit", test_killed);
    g_test_add_data_func("/recovery/killed-while-solving", "solve", test_killed);
    g_test_add_data_func("/recovery/killed-while-saving", "save", test_killed);
    g_test_add_func("/recovery/closing-discards-the-copy", test_closing_discards_the_copy);
    g_test_add_func("/recovery/no-room-for-a-copy", test_no_room_for_a_copy);
    return g_test_run();
}
