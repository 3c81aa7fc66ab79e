#include "analysis/checks/checker.h"

#include <glib/gi18n.h>
#include <math.h>

static void free_finding(gpointer data)
{
    LwFinding *finding = data;
    g_free(finding->message);
    g_free(finding);
}

LwPlace lw_checker_place(LwTableId table, int row, const char *field)
{
    return (LwPlace){table, row, field != NULL ? lw_table_find_field(table, field) : NULL};
}

LwFinding *lw_checker_add(LwChecker *checker, LwCheck check, LwSeverity severity, LwPlace place,
                          const char *remedy, const char *format, ...)
{
    LwFinding *finding = g_new(LwFinding, 1);
    va_list arguments;
    va_start(arguments, format);
    *finding =
        (LwFinding){check, severity, place, LW_NONE, g_strdup_vprintf(format, arguments), remedy};
    va_end(arguments);
    g_ptr_array_add(checker->findings, finding);
    return finding;
}

static void measure_product(LwChecker *checker, int p)
{
    const LwProblem *problem = checker->problem;
    const LwProduct *product = &checker->plant->products[p];

    double needed = product->backlog - product->stock;
    for (int day = 0; day < problem->days; day++)
        needed += problem->demand[p * problem->days + day];
    checker->needed[p] = MAX(needed, 0);

    double seconds = INFINITY;
    const LwList *types = &problem->mold_types[product->mold];
    for (int i = 0; i < types->length; i++)
        if (problem->type_machines[types->items[i]].length > 0)
            seconds = fmin(seconds, lw_problem_get_unit_seconds(problem, p, types->items[i]));
    checker->unit_seconds[p] = seconds;
}

/* Whether anything can run at all. If not, a list of overloads would only bury the cause. */
static gboolean check_resources(LwChecker *checker)
{
    const LwPlant *plant = checker->plant;
    if (plant->n_products == 0)
        return FALSE;

    if (plant->n_machines == 0) {
        lw_checker_add(checker, LW_CHECK_NO_MACHINES, LW_SEVERITY_BLOCKING,
                       lw_checker_place(LW_TABLE_MACHINES, 0, "id"), _("Add a machine."), "%s",
                       _("The plant has no machines."));
        return FALSE;
    }
    if (plant->settings.operators == 0)
        lw_checker_add(checker, LW_CHECK_NO_OPERATORS, LW_SEVERITY_BLOCKING,
                       lw_checker_place(LW_TABLE_SETTINGS, 0, "operators"),
                       _("Enter how many operators the three shifts have together."), "%s",
                       _("The plant has no operators, so no machine can run."));
    if (checker->problem->paid_days == 0)
        lw_checker_add(checker, LW_CHECK_ALWAYS_CLOSED, LW_SEVERITY_BLOCKING,
                       lw_checker_place(LW_TABLE_CALENDAR, 0, NULL),
                       _("Open some days in the calendar."), "%s",
                       _("Every machine is closed on every day."));
    return plant->settings.operators > 0 && checker->problem->paid_days > 0;
}

static void check_mold(LwChecker *checker, int mold)
{
    const LwList *types = &checker->problem->mold_types[mold];
    for (int i = 0; i < types->length; i++)
        if (checker->problem->type_machines[types->items[i]].length > 0)
            return;

    gboolean needed = FALSE;
    const LwList *products = &checker->problem->mold_products[mold];
    for (int i = 0; i < products->length; i++)
        needed |= checker->needed[products->items[i]] > 0;

    lw_checker_add(checker, LW_CHECK_MOLD_FITS_NOTHING,
                   needed ? LW_SEVERITY_BLOCKING : LW_SEVERITY_NOTE,
                   lw_checker_place(LW_TABLE_MOLDS, mold, NULL),
                   types->length == 0 ? _("Tick the machine types that it fits.")
                                      : _("Tick a type that has machines, or add a machine."),
                   needed ? _("Mold “%s” fits no machine, so its orders cannot be made.")
                          : _("Mold “%s” fits no machine."),
                   checker->plant->molds[mold].id);
}

static void check_product(LwChecker *checker, int p)
{
    const LwProduct *product = &checker->plant->products[p];
    double longest_day = fmax(lw_problem_get_capacity(checker->problem, LW_SHIFTS, FALSE),
                              lw_problem_get_capacity(checker->problem, LW_SHIFTS - 1, TRUE));
    double seconds = checker->unit_seconds[p];

    if (isfinite(seconds) && seconds > longest_day + LW_TOLERANCE_SECONDS) {
        lw_checker_add(checker, LW_CHECK_UNIT_TOO_LONG,
                       checker->needed[p] > 0 ? LW_SEVERITY_BLOCKING : LW_SEVERITY_NOTE,
                       lw_checker_place(LW_TABLE_PRODUCTS, p, "cycle-seconds"),
                       _("Check its cycle time, which is in seconds, and its scrap."),
                       _("One unit of “%s” takes longer than a working day."), product->id);
        checker->unit_seconds[p] = INFINITY;
    }
    if (checker->needed[p] > 0 && product->backlog_cost == 0)
        lw_checker_add(checker, LW_CHECK_FREE_BACKLOG, LW_SEVERITY_BLOCKING,
                       lw_checker_place(LW_TABLE_PRODUCTS, p, "backlog-cost"),
                       _("Enter what one unit costs for each day that it is late."),
                       _("Being late with “%s” costs nothing, so a plan may leave its orders out."),
                       product->id);
    if (product->safety_stock > 0 && product->shortfall_cost == 0)
        lw_checker_add(checker, LW_CHECK_FREE_SHORTFALL, LW_SEVERITY_NOTE,
                       lw_checker_place(LW_TABLE_PRODUCTS, p, "shortfall-cost"),
                       _("Enter what one missing unit costs for a day."),
                       _("Plans ignore the safety stock of “%s”: falling short costs nothing."),
                       product->id);
}

static void check_machines(LwChecker *checker)
{
    const LwPlant *plant = checker->plant;
    const LwProblem *problem = checker->problem;

    for (int m = 0; m < plant->n_machines; m++) {
        const LwMachine *machine = &plant->machines[m];
        if (machine->mounted != LW_NONE &&
            !lw_problem_fits(problem, plant->products[machine->mounted].mold, machine->type))
            lw_checker_add(checker, LW_CHECK_MOUNTED_MISFIT, LW_SEVERITY_NOTE,
                           lw_checker_place(LW_TABLE_MACHINES, m, "mounted"),
                           _("Choose another product, or tick the machine’s type for its mold."),
                           _("Machine “%s” is set up for “%s”, whose mold does not fit it."),
                           machine->id, plant->products[machine->mounted].id);
    }
    for (int t = 0; t < plant->n_types && plant->n_molds > 0; t++)
        if (problem->type_machines[t].length > 0 && problem->type_molds[t].length == 0)
            lw_checker_add(
                checker, LW_CHECK_IDLE_TYPE, LW_SEVERITY_NOTE,
                lw_checker_place(LW_TABLE_TYPES, t, NULL), _("Tick the molds that fit it."),
                _("No mold fits the type “%s”, so its machines stay idle."), plant->types[t].id);
}

static void check_later_orders(LwChecker *checker)
{
    int count = 0;
    int first = LW_NONE;
    for (int i = 0; i < checker->plant->n_orders; i++)
        if (checker->plant->orders[i].day >= checker->problem->days && count++ == 0)
            first = i;

    if (count > 0)
        lw_checker_add(checker, LW_CHECK_LATER_ORDERS, LW_SEVERITY_NOTE,
                       lw_checker_place(LW_TABLE_ORDERS, first, "day"),
                       _("To include later orders, plan more days in Settings."),
                       ngettext("%d order is due after the last day. It is kept but not planned.",
                                "%d orders are due after the last day. They are kept but not "
                                "planned.",
                                count),
                       count);
}

static int compare_findings(gconstpointer a, gconstpointer b)
{
    const LwFinding *first = *(LwFinding *const *)a;
    const LwFinding *second = *(LwFinding *const *)b;
    return (int)first->severity - (int)second->severity;
}

GPtrArray *lw_check_plant(const LwProblem *problem)
{
    const LwPlant *plant = problem->plant;
    g_autofree double *needed = g_new0(double, plant->n_products + 1);
    g_autofree double *unit_seconds = g_new0(double, plant->n_products + 1);
    LwChecker checker = {problem, plant, g_ptr_array_new_with_free_func(free_finding), needed,
                         unit_seconds};

    for (int p = 0; p < plant->n_products; p++)
        measure_product(&checker, p);

    gboolean can_run = check_resources(&checker);
    for (int mold = 0; mold < plant->n_molds && plant->n_machines > 0; mold++)
        check_mold(&checker, mold);
    for (int p = 0; p < plant->n_products; p++)
        check_product(&checker, p);
    if (can_run)
        lw_check_loads(&checker);
    check_machines(&checker);
    check_later_orders(&checker);

    g_ptr_array_sort(checker.findings, compare_findings);
    return checker.findings;
}
