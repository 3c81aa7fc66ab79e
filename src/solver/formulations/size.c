#include "model/error.h"
#include "solver/formulations/blocks.h"
#include "solver/formulations/suitability.h"

#include <glib/gi18n.h>
#include <sys/resource.h>
#include <unistd.h>

/* CBC keeps several copies of a model, by rows and by columns, and more for cuts and heuristics. */
#define SOLVE_BYTES_PER_LINE 1000.0
#define SOLVE_BYTES_PER_TERM 250.0
/* Names and text. */
#define EXPORT_BYTES_PER_LINE 250.0
#define EXPORT_BYTES_PER_TERM 150.0
/* The rest is for the tree and for other programs. */
#define MEMORY_SHARE 0.5
/* Terms are counted in an int, and their bytes in a guint. */
#define MAX_TERMS 2e8

static void add_cells(LwEstimate *total, const LwFormulation *formulation, double cells,
                      double molds, double products, double periods)
{
    double uses = molds * periods;
    LwEstimate setups = formulation->estimate(formulation->by_product ? products : molds, periods);
    total->columns += cells * (setups.columns + products + uses + 4);
    total->rows += cells * (setups.rows + 2 * products + uses + 6);
    total->terms += cells * (setups.terms + products * (5 + periods) + 4 * uses + 20);
}

static void add_allocated_cells(LwEstimate *total, const LwProblem *problem,
                                const LwModelOptions *options, int periods)
{
    for (int i = 0; i < options->allocation->n_work; i++) {
        const LwWork *work = &options->allocation->work[i];
        add_cells(total, lw_formulation_get(options->method), 1, work->n_lots,
                  lw_work_count_versions(problem, work), periods);
    }
}

static void add_all_cells(LwEstimate *total, const LwProblem *problem,
                          const LwModelOptions *options, int periods)
{
    for (int type = 0; type < problem->plant->n_types; type++) {
        LwList molds = problem->type_molds[type];
        LwList machines = problem->type_machines[type];
        double products = 0;
        double cells = 0;
        for (int i = 0; i < molds.length; i++)
            products += problem->mold_products[molds.items[i]].length;
        for (int i = 0; i < machines.length; i++) {
            for (int day = 0; day < problem->days; day++)
                cells += problem->openings[machines.items[i] * problem->days + day].shifts > 0;
        }
        add_cells(total, lw_formulation_get(options->method), cells, molds.length, products,
                  periods);
    }
}

int lw_work_count_versions(const LwProblem *problem, const LwWork *work)
{
    const LwProduct *products = problem->plant->products;
    int count = 0;
    for (int i = 0; i < work->n_lots; i++) {
        int mold = products[work->lots[i].product].mold;
        if (i == 0 || products[work->lots[i - 1].product].mold != mold)
            count += problem->mold_products[mold].length;
    }
    return count;
}

LwEstimate lw_model_estimate(const LwProblem *problem, const LwModelOptions *options)
{
    const LwPlant *plant = problem->plant;
    double days = problem->days;
    LwEstimate total = {LW_SHIFTS, 2 + days * (LW_SHIFTS + plant->n_molds), LW_SHIFTS * (days + 1)};

    for (int i = 0; i < plant->n_products; i++) {
        gboolean safety = plant->products[i].safety_stock > 0;
        total.columns += days * (safety ? 4 : 2);
        total.rows += days * (safety ? 4 : 1);
        total.terms += days * (safety ? 10 : 4);
    }

    int periods = lw_model_choose_periods(problem, options);
    if (options->allocation != NULL)
        add_allocated_cells(&total, problem, options, periods);
    else
        add_all_cells(&total, problem, options, periods);
    return total;
}

/* The least of the computer's memory, its container's limit and the process's limit. */
static double find_memory_bytes(void)
{
    static const char *const limits[] = {"/sys/fs/cgroup/memory.max",
                                         "/sys/fs/cgroup/memory/memory.limit_in_bytes"};
    double bytes = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);

    for (gsize i = 0; i < G_N_ELEMENTS(limits); i++) {
        g_autofree char *text = NULL;
        if (g_file_get_contents(limits[i], &text, NULL, NULL) && g_ascii_isdigit(text[0]))
            bytes = MIN(bytes, g_ascii_strtod(text, NULL));
    }

    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
        bytes = MIN(bytes, (double)limit.rlim_cur);
    return bytes;
}

gboolean lw_model_check_size(const LwProblem *problem, const LwModelOptions *options,
                             GError **error)
{
    LwEstimate size = lw_model_estimate(problem, options);
    double lines = size.columns + size.rows;
    double bytes = options->for_export
                       ? lines * EXPORT_BYTES_PER_LINE + size.terms * EXPORT_BYTES_PER_TERM
                       : lines * SOLVE_BYTES_PER_LINE + size.terms * SOLVE_BYTES_PER_TERM;
    double room = MIN(MEMORY_SHARE * find_memory_bytes(), MAX_TERMS * bytes / size.terms);
    if (bytes <= room)
        return TRUE;

    g_autofree char *needed = g_format_size((guint64)MIN(bytes, 1e19));
    g_autofree char *available = g_format_size((guint64)room);
    return lw_fail(error, LW_ERROR_TOO_LARGE,
                   _("The model %s of this plant would need about %s of memory, and %s can be "
                     "spared. Use the method auto or hierarchical, or plan fewer days."),
                   lw_method_get_name(options->method), needed, available);
}

void lw_model_size_add(LwModelSize *size, const LwMip *mip)
{
    size->rows += mip->rows->len;
    for (guint i = 0; i < mip->columns->len; i++) {
        LwColumnKind kind = g_array_index(mip->columns, LwColumn, i).kind;
        size->binaries += kind == LW_BINARY;
        size->integers += kind == LW_INTEGER;
        size->continuous += kind == LW_CONTINUOUS;
    }
}
