/* A save that goes wrong leaves the earlier file whole. */
#include "io/file.h"
#include "model/error.h"
#include "model/limits.h"
#include "support/support.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#define OLD_TEXT "last week's work"
#define NEW_BYTES 100000
#define NOBODY 65534

static gboolean write_new(const char *path, GError **error)
{
    g_autoptr(GBytes) contents = g_bytes_new_take(g_strnfill(NEW_BYTES, 'x'), NEW_BYTES);
    return lw_file_write(path, contents, error);
}

static char *make_old_file(void)
{
    char *path = lw_test_dup_scratch_path("week.lotw");
    g_assert_true(g_file_set_contents(path, OLD_TEXT, -1, NULL));
    return path;
}

static void assert_is_old(const char *path)
{
    g_autofree char *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    g_assert_cmpstr(text, ==, OLD_TEXT);
}

static int count_files(const char *folder)
{
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    int count = 0;
    while (g_dir_read_name(listing) != NULL)
        count++;
    return count;
}

/* Saves in a child under `hinder`, and returns its wait status. It exits with 1 on a clear error.
 */
static int save_in_child(const char *path, void (*hinder)(void))
{
    g_autofree char *folder = g_path_get_dirname(path);
    pid_t child = fork();
    if (child == 0) {
        GError *error = NULL;
        g_assert_no_errno(chdir(folder));
        hinder();
        _exit(!write_new("week.lotw", &error) && strstr(error->message, "week.lotw") != NULL);
    }
    int status = 0;
    g_assert_no_errno(waitpid(child, &status, 0));
    return status;
}

/* The system kills the process as the file passes half its size. */
static void die_halfway(void)
{
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){NEW_BYTES / 2, NEW_BYTES / 2});
    signal(SIGXFSZ, SIG_DFL);
}

static void run_out_of_room(void)
{
    die_halfway();
    signal(SIGXFSZ, SIG_IGN);
}

static void give_up_root(void)
{
    if (getuid() == 0)
        g_assert_no_errno(setuid(NOBODY));
}

static void test_killed_while_saving(void)
{
    g_autofree char *path = make_old_file();
    int status = save_in_child(path, die_halfway);
    g_assert_true(WIFSIGNALED(status) && WTERMSIG(status) == SIGXFSZ);
    assert_is_old(path);
}

static void test_full_disk(void)
{
    g_autofree char *path = make_old_file();
    g_autofree char *folder = g_path_get_dirname(path);
    g_assert_cmpint(WEXITSTATUS(save_in_child(path, run_out_of_room)), ==, 1);
    assert_is_old(path);
    g_assert_cmpint(count_files(folder), ==, 1);

    g_autoptr(GError) error = NULL;
    g_assert_false(write_new("/dev/full", &error));
    g_assert_error(error, G_FILE_ERROR, G_FILE_ERROR_NOSPC);
}

static void test_read_only(void)
{
    static const int modes[][2] = {{0555, 0666}, {0777, 0444}}; /* of the folder and the file */
    g_autofree char *path = make_old_file();
    g_autofree char *folder = g_path_get_dirname(path);
    for (guint i = 0; i < G_N_ELEMENTS(modes); i++) {
        g_assert_no_errno(g_chmod(path, modes[i][1]));
        g_assert_no_errno(g_chmod(folder, modes[i][0]));
        g_assert_cmpint(WEXITSTATUS(save_in_child(path, give_up_root)), ==, 1);
        assert_is_old(path);
    }
}

static void test_keeps_links_and_permissions(void)
{
    g_autofree char *path = make_old_file();
    g_autofree char *link = lw_test_dup_scratch_path("current.lotw");
    g_assert_no_errno(symlink(path, link));
    g_assert_no_errno(g_chmod(path, 0640));
    g_assert_true(write_new(link, NULL));

    GStatBuf status;
    g_assert_no_errno(g_stat(path, &status));
    g_assert_true(g_file_test(link, G_FILE_TEST_IS_SYMLINK));
    g_assert_cmpint(status.st_size, ==, NEW_BYTES);
    g_assert_cmpint(status.st_mode & 0777, ==, 0640);
}

static void test_too_large(void)
{
    g_autofree char *path = make_old_file();
    g_autoptr(GError) error = NULL;
    g_assert_no_errno(truncate(path, LW_MAX_FILE_BYTES + 1L));
    g_assert_null(lw_file_read(path, &error));
    g_assert_error(error, LW_ERROR, LW_ERROR_TOO_LARGE);
}

int main(int argc, char **argv)
{
    lw_test_init(&argc, &argv);
    g_test_add_func("/file/killed-while-saving", test_killed_while_saving);
    g_test_add_func("/file/full-disk", test_full_disk);
    g_test_add_func("/file/read-only", test_read_only);
    g_test_add_func("/file/keeps-links-and-permissions", test_keeps_links_and_permissions);
    g_test_add_func("/file/too-large", test_too_large);
    return g_test_run();
}
