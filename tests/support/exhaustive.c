/* Tries every plan, a machine-day at a time in the order of days, and knows the rules only through
 * the evaluator. A partial plan that breaks a rule, or whose settled costs already reach the best
 * plan's, cannot be mended by later work. */
#include "support/tiny.h"

#include "model/locks.h"

#include <math.h>

typedef struct {
    const LwProblem *problem;
    const LwPlan *start;
    LwPlan *plan;
    LwEvaluation *best;
} Search;

static void fill_place(Search *search, int place);

/* The least that a product's stock can cost, whatever is made from `next_place` on: it
 * holds at least what it has, and each machine-day left adds at most a full day of it. */
static double bound_stock_cost(const LwEvaluation *evaluation, int product, int next_place)
{
    const LwProblem *problem = evaluation->problem;
    const LwPlant *plant = problem->plant;
    const LwProduct *item = &plant->products[product];
    double cost = 0;
    double could_make = 0;
    for (int day = 0; day < problem->days; day++) {
        for (int machine = 0; machine < plant->n_machines; machine++) {
            double unit =
                lw_problem_get_unit_seconds(problem, product, plant->machines[machine].type);
            if (day * plant->n_machines + machine >= next_place)
                could_make +=
                    floor(lw_problem_get_most_seconds(problem, machine, day) / unit + 1e-6);
        }
        double least = evaluation->net_stock[product * problem->days + day];
        double most = least + could_make;
        cost += fmax(least, 0) * item->holding_cost + fmax(-most, 0) * item->backlog_cost +
                fmax(item->safety_stock - fmax(most, 0), 0) * item->shortfall_cost;
    }
    return cost;
}

static gboolean could_win(const Search *search, const LwEvaluation *evaluation, int next_place)
{
    const double *parts = evaluation->parts;
    double least = parts[LW_COST_MACHINE] + parts[LW_COST_SETUP] + parts[LW_COST_LABOR] +
                   parts[LW_COST_OVERTIME];
    for (int product = 0; product < search->problem->plant->n_products; product++)
        least += bound_stock_cost(evaluation, product, next_place);
    return search->best == NULL || least < search->best->cost - 1e-9;
}

static const LwWork *find_start_work(const Search *search, int machine, int day)
{
    return search->start != NULL ? lw_plan_find_work(search->start, machine, day) : NULL;
}

static gboolean has_locked_lots_of(const LwWork *work, const LwWork *start_work)
{
    for (int i = 0; start_work != NULL && i < start_work->n_lots; i++) {
        const LwLot *lot = &start_work->lots[i];
        const LwLot *twin = work != NULL ? lw_work_find_lot(work, lot->product) : NULL;
        if (lot->locked && (twin == NULL || twin->quantity != lot->quantity))
            return FALSE;
    }
    return TRUE;
}

/* Whether the lots also fit with one shift fewer or without the overtime, at no more cost. */
static gboolean is_overstaffed(const LwEvaluation *evaluation, const LwWork *work)
{
    const LwProblem *problem = evaluation->problem;
    const LwMachineDay *day = &evaluation->machine_days[work->machine * problem->days + work->day];
    double busy = day->setup_seconds + day->run_seconds;
    return (work->overtime && busy <= lw_problem_get_capacity(problem, work->shifts, FALSE)) ||
           (work->shifts > 1 &&
            busy <= lw_problem_get_capacity(problem, work->shifts - 1, work->overtime));
}

/* Goes on from the open work as it stands, then with each further lot. FALSE if it is invalid. */
static gboolean extend_work(Search *search, int place)
{
    g_autoptr(LwEvaluation) evaluation = lw_evaluate(search->problem, search->plan);
    if (!lw_evaluation_is_valid(evaluation) || !could_win(search, evaluation, place))
        return FALSE;

    int index = search->plan->n_work - 1;
    for (int product = 0; product < search->problem->plant->n_products; product++) {
        if (lw_work_find_lot(&search->plan->work[index], product) != NULL)
            continue;
        gboolean fits = TRUE;
        for (int quantity = 1; fits; quantity++) {
            lw_work_add_lot(&search->plan->work[index], product, quantity);
            fits = extend_work(search, place);
            lw_work_remove_lot(&search->plan->work[index], search->plan->work[index].n_lots - 1);
        }
    }

    const LwWork *work = &search->plan->work[index];
    if (work->n_lots > 0 && !is_overstaffed(evaluation, work) &&
        has_locked_lots_of(work, find_start_work(search, work->machine, work->day)) &&
        could_win(search, evaluation, place + 1))
        fill_place(search, place + 1);
    return TRUE;
}

static void keep_if_best(Search *search)
{
    g_autoptr(LwEvaluation) evaluation = lw_evaluate(search->problem, search->plan);
    if (!lw_evaluation_is_valid(evaluation) ||
        (search->best != NULL && evaluation->cost >= search->best->cost))
        return;
    g_assert_true(search->start == NULL || lw_plan_keeps_locks(search->plan, search->start));
    lw_evaluation_unref(search->best);
    search->best = g_steal_pointer(&evaluation);
}

static void fill_place(Search *search, int place)
{
    int n_machines = search->problem->plant->n_machines;
    if (place == n_machines * search->problem->days) {
        keep_if_best(search);
        return;
    }
    int machine = place % n_machines;
    int day = place / n_machines;
    for (int shifts = 1; shifts <= LW_SHIFTS; shifts++) {
        for (int overtime = 0; overtime <= (shifts < LW_SHIFTS); overtime++) {
            lw_plan_add_work(search->plan, machine, day, shifts, overtime);
            extend_work(search, place);
            lw_plan_remove_work(search->plan, search->plan->n_work - 1);
        }
    }
    if (has_locked_lots_of(NULL, find_start_work(search, machine, day)))
        fill_place(search, place + 1);
}

LwEvaluation *lw_exhaustive_search(const LwProblem *problem, const LwPlan *start)
{
    g_autoptr(LwPlan) plan = start != NULL ? lw_plan_copy(start) : lw_plan_new(NULL);
    for (int i = plan->n_work - 1; i >= 0; i--) {
        if (plan->work[i].day >= plan->frozen_days)
            lw_plan_remove_work(plan, i);
    }
    Search search = {problem, start, plan, NULL};
    fill_place(&search, MIN(plan->frozen_days, problem->days) * problem->plant->n_machines);
    return search.best;
}
