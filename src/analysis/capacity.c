#include "analysis/capacity.h"

#include <glib/gi18n.h>
#include <math.h>

struct LwCapacity {
    LwEvaluation *evaluation;
    double *machine_demand; /* [machine * days + day], in hours */
    double *longest_day;    /* [type * days + day], in hours */
    double *unit_hours;     /* [product], averaged over the machines that share its demand */
    LwLoad *mold_totals;
};

static double to_hours(double seconds)
{
    return seconds / LW_SECONDS_PER_HOUR;
}

/* The units due on `day` that opening stock does not cover. `stock` carries what is left of it. */
static double take_requirement(const LwProblem *problem, int product, int day, double *stock)
{
    const LwProduct *item = &problem->plant->products[product];
    double due = problem->demand[product * problem->days + day];

    if (day == 0) {
        *stock = item->stock;
        due += item->backlog;
    }

    double covered = fmin(due, *stock);

    *stock -= covered;
    return due - covered;
}

static void add_demand(const LwProblem *problem, int product, double hours_per_unit, double *days)
{
    double stock = 0;

    for (int day = 0; day < problem->days; day++)
        days[day] += take_requirement(problem, product, day, &stock) * hours_per_unit;
}

static gboolean runs(const LwTimedLot *lot)
{
    return lot->quantity > 0 && lot->run_seconds > 0;
}

static void share_demand_as_planned(LwCapacity *capacity, const double *made)
{
    const LwEvaluation *evaluation = capacity->evaluation;
    const LwProblem *problem = evaluation->problem;
    const LwTimedLot *lots = evaluation->lots;
    g_autofree double *hours = g_new0(double, problem->plant->n_products);

    for (int first = 0, end = 0; first < evaluation->n_lots; first = end) {
        int machine = lots[first].machine;

        for (; end < evaluation->n_lots && lots[end].machine == machine; end++)
            if (runs(&lots[end]))
                hours[lots[end].product] += to_hours(lots[end].run_seconds);
        for (int i = first; i < end; i++) {
            int product = lots[i].product;

            if (hours[product] == 0)
                continue;
            add_demand(problem, product, hours[product] / made[product],
                       &capacity->machine_demand[machine * problem->days]);
            capacity->unit_hours[product] += hours[product] / made[product];
            hours[product] = 0;
        }
    }
}

static int count_fitting_machines(const LwProblem *problem, int mold)
{
    int count = 0;

    for (int i = 0; i < problem->mold_types[mold].length; i++)
        count += problem->type_machines[problem->mold_types[mold].items[i]].length;
    return count;
}

static void share_demand_evenly(LwCapacity *capacity, const double *made)
{
    const LwProblem *problem = capacity->evaluation->problem;
    const LwPlant *plant = problem->plant;
    int days = problem->days;
    g_autofree double *each_machine = g_new0(double, (gsize)days * plant->n_types);

    for (int product = 0; product < plant->n_products; product++) {
        int mold = plant->products[product].mold;
        int machines = made[product] > 0 ? 0 : count_fitting_machines(problem, mold);

        for (int i = 0; machines > 0 && i < problem->mold_types[mold].length; i++) {
            int type = problem->mold_types[mold].items[i];
            double hours = to_hours(lw_problem_get_unit_seconds(problem, product, type)) / machines;

            add_demand(problem, product, hours, &each_machine[type * days]);
            capacity->unit_hours[product] += hours * problem->type_machines[type].length;
        }
    }
    for (int machine = 0; machine < plant->n_machines; machine++)
        for (int day = 0; day < days; day++)
            capacity->machine_demand[machine * days + day] +=
                each_machine[plant->machines[machine].type * days + day];
}

static void find_longest_days(LwCapacity *capacity)
{
    const LwProblem *problem = capacity->evaluation->problem;

    for (int machine = 0; machine < problem->plant->n_machines; machine++) {
        double *longest =
            &capacity->longest_day[problem->plant->machines[machine].type * problem->days];

        for (int day = 0; day < problem->days; day++)
            longest[day] =
                fmax(longest[day], to_hours(lw_problem_get_most_seconds(problem, machine, day)));
    }
}

/* Adds the mold's installed and demand hours of the days from `first` to `last`. */
static void add_mold_days(const LwCapacity *capacity, int mold, int first, int last, LwLoad *load)
{
    const LwProblem *problem = capacity->evaluation->problem;
    const LwList *types = &problem->mold_types[mold];
    int machines = count_fitting_machines(problem, mold);

    for (int day = first; day <= last; day++) {
        double longest = 0;

        for (int i = 0; i < types->length; i++)
            longest = fmax(longest, capacity->longest_day[types->items[i] * problem->days + day]);
        load->installed += longest * MIN(machines, problem->copies[mold * problem->days + day]);
    }
    for (int i = 0; i < problem->mold_products[mold].length; i++) {
        int product = problem->mold_products[mold].items[i];
        double stock = 0;

        for (int day = 0; day <= last; day++) {
            double units = take_requirement(problem, product, day, &stock);

            load->demand += day >= first ? units * capacity->unit_hours[product] : 0;
        }
    }
}

static void add_lot(LwLoad *load, const LwTimedLot *lot)
{
    load->production += to_hours(lot->run_seconds);
    load->setup += to_hours(lot->setup.seconds);
    load->staffed = lw_load_get_work(*load);
}

LwCapacity *lw_capacity_new(const LwEvaluation *evaluation)
{
    const LwPlant *plant = evaluation->problem->plant;
    gsize days = evaluation->problem->days;
    LwCapacity *capacity = g_atomic_rc_box_new(LwCapacity);
    g_autofree double *made = g_new0(double, plant->n_products);

    capacity->evaluation = lw_evaluation_ref(evaluation);
    capacity->machine_demand = g_new0(double, days * plant->n_machines);
    capacity->longest_day = g_new0(double, days * plant->n_types);
    capacity->unit_hours = g_new0(double, plant->n_products);
    capacity->mold_totals = g_new0(LwLoad, plant->n_molds);

    for (int i = 0; i < evaluation->n_lots; i++) {
        const LwTimedLot *lot = &evaluation->lots[i];

        made[lot->product] += runs(lot) ? lot->quantity : 0;
        add_lot(&capacity->mold_totals[plant->products[lot->product].mold], lot);
    }
    share_demand_as_planned(capacity, made);
    share_demand_evenly(capacity, made);
    find_longest_days(capacity);
    for (int mold = 0; mold < plant->n_molds; mold++)
        add_mold_days(capacity, mold, 0, (int)days - 1, &capacity->mold_totals[mold]);
    return capacity;
}

LwCapacity *lw_capacity_ref(const LwCapacity *capacity)
{
    return g_atomic_rc_box_acquire((LwCapacity *)capacity);
}

static void clear_capacity(gpointer data)
{
    LwCapacity *capacity = data;

    lw_evaluation_unref(capacity->evaluation);
    g_free(capacity->machine_demand);
    g_free(capacity->longest_day);
    g_free(capacity->unit_hours);
    g_free(capacity->mold_totals);
}

void lw_capacity_unref(LwCapacity *capacity)
{
    g_atomic_rc_box_release_full(capacity, clear_capacity);
}

const LwEvaluation *lw_capacity_get_evaluation(const LwCapacity *capacity)
{
    return capacity->evaluation;
}

static void add_machine(const LwCapacity *capacity, int machine, int only_day, LwLoad *load)
{
    const LwProblem *problem = capacity->evaluation->problem;
    int end = only_day == LW_NONE ? problem->days : only_day + 1;

    for (int day = MAX(only_day, 0); day < end; day++) {
        int cell = machine * problem->days + day;
        const LwMachineDay *used = &capacity->evaluation->machine_days[cell];
        double spare = used->staffed_seconds - used->run_seconds - used->setup_seconds;

        load->production += to_hours(used->run_seconds);
        load->setup += to_hours(used->setup_seconds);
        load->idle += to_hours(fmax(spare, 0));
        load->excess += spare < -LW_TOLERANCE_SECONDS ? to_hours(-spare) : 0;
        load->staffed += to_hours(used->staffed_seconds);
        load->installed += to_hours(lw_problem_get_most_seconds(problem, machine, day));
        load->demand += capacity->machine_demand[cell];
    }
}

static LwLoad get_mold_day(const LwCapacity *capacity, int mold, int day)
{
    const LwEvaluation *evaluation = capacity->evaluation;
    const LwProblem *problem = evaluation->problem;
    LwLoad load = {0};

    for (int machine = 0; machine < problem->plant->n_machines; machine++) {
        const LwMachineDay *used = &evaluation->machine_days[machine * problem->days + day];

        for (int i = used->first_lot; i < used->first_lot + used->n_lots; i++)
            if (problem->plant->products[evaluation->lots[i].product].mold == mold)
                add_lot(&load, &evaluation->lots[i]);
    }
    add_mold_days(capacity, mold, day, day, &load);
    return load;
}

LwLoad lw_capacity_get_load(const LwCapacity *capacity, LwScope scope, int day)
{
    const LwProblem *problem = capacity->evaluation->problem;
    LwLoad load = {0};

    switch (scope.kind) {
    case LW_SCOPE_PLANT:
        for (int machine = 0; machine < problem->plant->n_machines; machine++)
            add_machine(capacity, machine, day, &load);
        break;
    case LW_SCOPE_TYPE:
        for (int i = 0; i < problem->type_machines[scope.index].length; i++)
            add_machine(capacity, problem->type_machines[scope.index].items[i], day, &load);
        break;
    case LW_SCOPE_MACHINE:
        add_machine(capacity, scope.index, day, &load);
        break;
    case LW_SCOPE_MOLD:
        return day == LW_NONE ? capacity->mold_totals[scope.index]
                              : get_mold_day(capacity, scope.index, day);
    }
    return load;
}

int lw_capacity_find_busiest(const LwCapacity *capacity, LwScopeKind kind)
{
    int busiest = LW_NONE;
    double most = 0;

    for (int i = 0; i < lw_scope_count(kind, capacity->evaluation->problem->plant); i++) {
        double share = lw_load_get_utilisation(
            lw_capacity_get_load(capacity, (LwScope){kind, i}, LW_NONE), TRUE);

        if (share > most) {
            most = share;
            busiest = i;
        }
    }
    return busiest;
}

double lw_load_get_work(LwLoad load)
{
    return load.production + load.setup;
}

double lw_load_get_utilisation(LwLoad load, gboolean of_installed)
{
    double hours = of_installed ? load.installed : load.staffed;

    return hours > 0 ? lw_load_get_work(load) / hours : NAN;
}

const char *lw_scope_get_label(LwScope scope, const LwPlant *plant)
{
    switch (scope.kind) {
    case LW_SCOPE_TYPE:
        return lw_label(&plant->types[scope.index]);
    case LW_SCOPE_MACHINE:
        return lw_label(&plant->machines[scope.index]);
    case LW_SCOPE_MOLD:
        return lw_label(&plant->molds[scope.index]);
    default:
        return _("Whole plant");
    }
}

int lw_scope_count(LwScopeKind kind, const LwPlant *plant)
{
    const int counts[] = {1, plant->n_types, plant->n_machines, plant->n_molds};

    return counts[kind];
}
