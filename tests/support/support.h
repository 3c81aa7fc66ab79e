/* What test programs share. */
#pragma once

#include "model/evaluate.h"
#include "model/project.h"

/* g_test_init() with private XDG folders. It then takes up the locale of the environment, so the
 * whole suite can run under Turkish number rules; messages stay English. */
void lw_test_init(int *argc, char ***argv);
/* Empties those folders when the running test ends. Scratch paths and windows ask for it. */
void lw_test_clean_up_afterwards(void);

/* `usual`, or a third of it under AddressSanitizer, which makes CBC many times slower. */
guint32 lw_test_count_seeds(guint32 usual);

/* A project from the children of <lotwright>. It must load. */
LwProject *lw_test_parse(const char *xml);
/* A project from a path below the source root, such as "examples/molding-shop.lotw". */
LwProject *lw_test_load(const char *relative_path);
char *lw_test_dup_source_path(const char *relative_path);
char *lw_test_dup_build_path(const char *relative_path);
/* A path in a folder that is removed after the test. */
char *lw_test_dup_scratch_path(const char *name);

/* Of the base plant. */
LwProblem *lw_test_dup_problem(const LwProject *project);
/* Of the base plant's last plan. */
LwEvaluation *lw_test_evaluate(const LwProject *project);
/* Fails the test with the first broken rule. */
void lw_test_assert_valid(const LwEvaluation *evaluation);

typedef struct {
    int status;
    char *out;
    char *err;
} LwCliRun;

/* Runs lotwright-cli with the NULL-terminated arguments. */
LwCliRun *lw_test_run_cli(const char *first, ...) G_GNUC_NULL_TERMINATED;
void lw_cli_run_free(LwCliRun *run);

#define lw_assert_contains(text, part) \
    do { \
        if (strstr((text), (part)) == NULL) \
            g_error("%s: \"%s\" is not in \"%s\"", G_STRLOC, (part), (text)); \
    } while (0)

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwCliRun, lw_cli_run_free)
