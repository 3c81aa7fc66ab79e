#include "support/support.h"

#include "io/lotw.h"
#include "io/program.h"

#include <ftw.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>

/* Stands in for the user's folders. G_TEST_OPTION_ISOLATE_DIRS would do, but it leaks, and hides
 * the system's icons. */
static char *home;
static gboolean is_cleaning_queued;

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    return remove(path);
}

static void remove_home(void)
{
    const int open_folders = 16;
    nftw(home, remove_entry, open_folders, FTW_DEPTH | FTW_PHYS);
}

static void empty_home(gpointer unused)
{
    remove_home();
    g_mkdir_with_parents(home, 0700);
    is_cleaning_queued = FALSE;
}

void lw_test_clean_up_afterwards(void)
{
    if (home != NULL && !is_cleaning_queued)
        g_test_queue_destroy(empty_home, NULL);
    is_cleaning_queued = TRUE;
}

static void leave_the_users_folders(void)
{
    static const char *const variables[] = {"XDG_CACHE_HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME",
                                            "XDG_STATE_HOME"};
    home = g_dir_make_tmp("lotwright-test-XXXXXX", NULL);
    g_assert_nonnull(home);
    atexit(remove_home);
    for (guint i = 0; i < G_N_ELEMENTS(variables); i++) {
        g_autofree char *folder = g_build_filename(home, variables[i], NULL);
        g_setenv(variables[i], folder, TRUE);
    }
}

void lw_test_init(int *argc, char ***argv)
{
    lw_program_tune_memory();
    leave_the_users_folders();
    g_test_init(argc, argv, NULL);
    g_setenv("LANGUAGE", "en", TRUE);
    /* A run under a locale of the tests' own must not quietly fall back to C. */
    if (setlocale(LC_ALL, "") == NULL && g_getenv("LOCPATH") != NULL)
        g_error("There is no locale %s in %s", g_getenv("LC_ALL"), g_getenv("LOCPATH"));
    if (!g_get_charset(NULL))
        setlocale(LC_CTYPE, "C.UTF-8");
}

guint32 lw_test_count_seeds(guint32 usual)
{
#ifdef __SANITIZE_ADDRESS__
    return (usual + 2) / 3;
#else
    return usual;
#endif
}

LwProject *lw_test_parse(const char *xml)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *whole = g_strconcat("<lotwright version='1'>", xml, "</lotwright>", NULL);
    LwProject *project = lw_lotw_parse(whole, strlen(whole), "test", &error);
    g_assert_no_error(error);
    return project;
}

char *lw_test_dup_source_path(const char *relative_path)
{
    return g_build_filename(LW_SOURCE_ROOT, relative_path, NULL);
}

char *lw_test_dup_build_path(const char *relative_path)
{
    return g_build_filename(LW_BUILD_ROOT, relative_path, NULL);
}

LwProject *lw_test_load(const char *relative_path)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *path = lw_test_dup_source_path(relative_path);
    LwProject *project = lw_lotw_read(path, &error);
    g_assert_no_error(error);
    return project;
}

char *lw_test_dup_scratch_path(const char *name)
{
    lw_test_clean_up_afterwards();
    g_autofree char *folder = g_build_filename(home, "scratch", NULL);
    g_assert_no_errno(g_mkdir_with_parents(folder, 0700));
    return g_build_filename(folder, name, NULL);
}

LwProblem *lw_test_dup_problem(const LwProject *project)
{
    g_autoptr(GError) error = NULL;
    LwProblem *problem = lw_problem_new(lw_project_get_scenario(project, 0)->plant, &error);
    g_assert_no_error(error);
    return problem;
}

LwEvaluation *lw_test_evaluate(const LwProject *project)
{
    const LwScenario *base = lw_project_get_scenario(project, 0);
    g_autoptr(LwProblem) problem = lw_test_dup_problem(project);
    return lw_evaluate(problem, lw_scenario_get_plan(base, (int)base->plans->len - 1));
}

void lw_test_assert_valid(const LwEvaluation *evaluation)
{
    if (!lw_evaluation_is_valid(evaluation))
        g_error("The plan breaks a rule: %s", evaluation->breaches[0].message);
}

LwCliRun *lw_test_run_cli(const char *first, ...)
{
    g_autoptr(GPtrArray) words = g_ptr_array_new();
    g_autofree char *program = lw_test_dup_build_path("src/cli/lotwright-cli");
    g_ptr_array_add(words, program);
    va_list arguments;
    va_start(arguments, first);
    for (const char *word = first; word != NULL; word = va_arg(arguments, const char *))
        g_ptr_array_add(words, (gpointer)word);
    va_end(arguments);
    g_ptr_array_add(words, NULL);

    g_autoptr(GError) error = NULL;
    LwCliRun *run = g_new0(LwCliRun, 1);
    int wait_status = 0;
    g_spawn_sync(NULL, (char **)words->pdata, NULL, G_SPAWN_DEFAULT, NULL, NULL, &run->out,
                 &run->err, &wait_status, &error);
    g_assert_no_error(error);
    /* Sanitizers are set to exit with a status above those of the program. */
    if (!WIFEXITED(wait_status) || WEXITSTATUS(wait_status) > 2)
        g_error("lotwright-cli %s crashed: %s", first, run->err);
    run->status = WEXITSTATUS(wait_status);
    return run;
}

void lw_cli_run_free(LwCliRun *run)
{
    g_free(run->out);
    g_free(run->err);
    g_free(run);
}
