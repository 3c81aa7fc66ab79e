#include "io/program.h"

#include "config.h"

#include <glib/gi18n.h>
#include <libxml/parser.h>
#include <locale.h>
#include <malloc.h>
#include <signal.h>

static char *dup_program_folder(void)
{
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    return program != NULL ? g_path_get_dirname(program) : g_strdup(".");
}

/* The top of the build folder if the program runs from there, else NULL. */
static char *find_build_folder(void)
{
    /* The programs are built two folders down, the tests one. */
    static const char *const ways_up[] = {"../..", ".."};
    g_autofree char *folder = dup_program_folder();
    for (guint i = 0; i < G_N_ELEMENTS(ways_up); i++) {
        g_autofree char *top = g_canonicalize_filename(ways_up[i], folder);
        g_autofree char *mark = g_build_filename(top, "meson-private", NULL);
        if (g_file_test(mark, G_FILE_TEST_IS_DIR))
            return g_steal_pointer(&top);
    }
    return NULL;
}

/* In the build folder; else beside a moved installation; else where it was installed. */
static char *find_data(const char *in_build, const char *in_share, const char *installed)
{
    g_autofree char *build = find_build_folder();
    if (build != NULL)
        return g_build_filename(build, in_build, NULL);
    g_autofree char *folder = dup_program_folder();
    g_autofree char *beside = g_build_filename(folder, "..", "share", in_share, NULL);
    return g_canonicalize_filename(g_file_test(beside, G_FILE_TEST_IS_DIR) ? beside : installed,
                                   NULL);
}

char *lw_program_dup_examples_folder(void)
{
    return find_data("examples", "lotwright/examples", LW_DATADIR "/lotwright/examples");
}

char *lw_program_dup_schema_folder(void)
{
    return find_data("data", "lotwright/schemas", LW_DATADIR "/lotwright/schemas");
}

/* Clp takes and frees large blocks for each small solve. By default, each goes back to the system
 * and has to be paged in again. */
void lw_program_tune_memory(void)
{
    mallopt(M_MMAP_THRESHOLD, 16 << 20);
    mallopt(M_TRIM_THRESHOLD, 64 << 20);
}

void lw_program_init(const char *name)
{
    g_set_prgname(name);
    setlocale(LC_ALL, "");
    /* Under plain C, GLib would print users' names with question marks. */
    if (!g_get_charset(NULL))
        setlocale(LC_CTYPE, "C.UTF-8");

    g_autofree char *catalogs = find_data("po", "locale", LW_LOCALEDIR);
    bindtextdomain(GETTEXT_PACKAGE, catalogs);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);

    lw_program_tune_memory();
    /* Before any thread uses it. */
    xmlInitParser();

    /* A limit on file sizes then fails the write, which is reported, instead of killing. */
    signal(SIGXFSZ, SIG_IGN);
}
