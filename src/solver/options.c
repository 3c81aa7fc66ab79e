#include "solver/options.h"

#include "model/error.h"

#include <glib/gi18n.h>
#include <sched.h>

static const char *const method_names[LW_N_METHODS + 1] = {
    [LW_METHOD_AUTO] = "auto",
    [LW_METHOD_CLSD_A] = "clsd-a",
    [LW_METHOD_CLSD_A_MS] = "clsd-a-ms",
    [LW_METHOD_CLSD_B] = "clsd-b",
    [LW_METHOD_CLSI_A] = "clsi-a",
    [LW_METHOD_CLSI_B] = "clsi-b",
    [LW_METHOD_HIERARCHICAL] = "hierarchical",
};

const char *lw_method_get_name(LwMethod method)
{
    return method_names[method];
}

gboolean lw_method_from_name(const char *name, LwMethod *method, GError **error)
{
    for (LwMethod each = 0; each < LW_N_METHODS; each++) {
        if (g_str_equal(method_names[each], name)) {
            *method = each;
            return TRUE;
        }
    }
    g_autofree char *names = g_strjoinv(", ", (GStrv)method_names);
    return lw_fail(error, LW_ERROR_INVALID, _("There is no method “%s”. Choose one of: %s"), name,
                   names);
}

LwSolveOptions lw_solve_options_default(void)
{
    /* g_get_num_processors() also counts the cores that this process may not use. */
    cpu_set_t usable;
    int cores = sched_getaffinity(0, sizeof usable, &usable) == 0 ? CPU_COUNT(&usable)
                                                                  : (int)g_get_num_processors();
    return (LwSolveOptions){
        .method = LW_METHOD_AUTO,
        .time_limit_seconds = 60,
        .target_gap = LW_OPTIMAL_GAP,
        .threads = cores,
    };
}
