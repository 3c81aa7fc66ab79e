#include "solver/bounds/exact-model.h"

#define MOST_CHANGES 4000 /* products squared, over all machine-days */
#define MOST_DAYS 31
#define MOST_ITEMS 100
/* CBC's tolerances are absolute, near 1e-7, so its proofs need coefficients well clear of that. */
#define LARGEST_COEFFICIENT 2e5
#define SMALLEST_COEFFICIENT 1e-3
#define LARGEST_COST 1e7

static void add_crews(LwExact *exact)
{
    LwMip *mip = exact->mip;
    const LwPlant *plant = exact->plant;
    int crews[LW_SHIFTS];

    for (int s = 0; s < LW_SHIFTS; s++) {
        crews[s] = lw_mip_add_column(mip, LW_INTEGER, 0, plant->n_machines,
                                     lw_remainder_get_crew_wage(exact->whole));
        for (int day = 0; day < exact->problem->days; day++) {
            for (int machine = 0; machine < plant->n_machines; machine++)
                lw_mip_add_term(mip, lw_exact_get_work(exact, machine, day)->shifts[s], 1);
            lw_mip_add_term(mip, crews[s], -1);
            lw_mip_end_row(mip, -INFINITY, 0);
        }
    }
    for (int s = 0; s < LW_SHIFTS; s++)
        lw_mip_add_term(mip, crews[s], 1);
    lw_mip_end_row(mip, -INFINITY, plant->settings.operators);
    for (int i = 0; i < plant->n_machines * exact->problem->days; i++)
        lw_mip_add_term(mip, exact->work[i].overtime, 1);
    lw_mip_end_row(mip, -INFINITY, plant->settings.overtime_limit);
}

static void add_copies(LwExact *exact, int mold, int day)
{
    for (int machine = 0; machine < exact->plant->n_machines; machine++) {
        const LwExactWork *work = lw_exact_get_work(exact, machine, day);

        lw_exact_add_mount_terms(exact, work, mold, 1);
        lw_mip_add_term(exact->mip, work->holds[mold], 1);
    }
    lw_mip_end_row(exact->mip, -INFINITY,
                   exact->problem->copies[mold * exact->problem->days + day]);
}

/* An absent column is 0, so fixing it at anything else leaves no solution. */
static void fix(LwExact *exact, int column, double value)
{
    lw_mip_add_term(exact->mip, column, 1);
    lw_mip_end_row(exact->mip, value, value);
}

static void freeze(LwExact *exact, const LwExactWork *work, const LwWork *given)
{
    static const LwWork closed = {0};
    int n = exact->plant->n_products;

    if (given == NULL)
        given = &closed;
    for (int s = 0; s < LW_SHIFTS; s++)
        fix(exact, work->shifts[s], s < given->shifts);
    fix(exact, work->overtime, given->overtime != FALSE);
    for (int p = 0; p < n; p++) {
        const LwLot *lot = lw_work_find_lot(given, p);

        fix(exact, work->lots[p].quantity, lot != NULL ? lot->quantity : 0);
    }
    for (int i = 1; i < given->n_lots; i++)
        fix(exact, work->follows[given->lots[i - 1].product * n + given->lots[i].product], 1);
}

static void add_locks(LwExact *exact, const LwPlan *start)
{
    for (int i = 0; i < exact->plant->n_machines * exact->problem->days; i++) {
        const LwExactWork *work = &exact->work[i];
        const LwWork *given = lw_plan_find_work(start, work->machine, work->day);

        if (work->day < start->frozen_days) {
            freeze(exact, work, given);
            continue;
        }
        for (int k = 0; given != NULL && k < given->n_lots; k++) {
            if (given->lots[k].locked)
                fix(exact, work->lots[given->lots[k].product].quantity, given->lots[k].quantity);
        }
    }
}

static void find_largest_lots(LwExact *exact, const LwPlan *start)
{
    exact->largest_lots = g_new(double, exact->plant->n_products);
    for (int p = 0; p < exact->plant->n_products; p++)
        exact->largest_lots[p] = fmax(lw_remainder_count_useful(exact->whole, p), 1);
    for (int i = 0; start != NULL && i < start->n_work; i++) {
        for (int k = 0; k < start->work[i].n_lots; k++) {
            const LwLot *lot = &start->work[i].lots[k];

            exact->largest_lots[lot->product] =
                fmax(exact->largest_lots[lot->product], lot->quantity);
        }
    }
}

static gboolean is_small(const LwPlant *plant)
{
    return plant->settings.days <= MOST_DAYS &&
           MAX(plant->n_machines, MAX(plant->n_molds, plant->n_products)) <= MOST_ITEMS &&
           plant->n_machines * plant->settings.days * plant->n_products * plant->n_products <=
               MOST_CHANGES;
}

static gboolean is_well_scaled(const LwMip *mip)
{
    for (guint i = 0; i < mip->terms->len; i++) {
        double size = fabs(g_array_index(mip->terms, LwTerm, i).coefficient);

        if (size < SMALLEST_COEFFICIENT || size > LARGEST_COEFFICIENT)
            return FALSE;
    }
    for (guint i = 0; i < mip->columns->len; i++) {
        if (g_array_index(mip->columns, LwColumn, i).cost > LARGEST_COST)
            return FALSE;
    }
    return TRUE;
}

LwExact *lw_exact_new(const LwProblem *problem, const LwPlan *start)
{
    const LwPlant *plant = problem->plant;

    if (!is_small(plant))
        return NULL;

    g_autoptr(LwExact) exact = g_new0(LwExact, 1);

    exact->problem = problem;
    exact->plant = plant;
    exact->whole = lw_remainder_new(problem, NULL);
    exact->mip = lw_mip_new();
    exact->work = g_new0(LwExactWork, plant->n_machines * problem->days);
    exact->blocks = g_ptr_array_new_with_free_func(g_free);
    find_largest_lots(exact, start);
    for (int i = 0; i < plant->n_machines * problem->days; i++) {
        exact->work[i].machine = i / problem->days;
        exact->work[i].day = i % problem->days;
        lw_exact_add_work(exact, &exact->work[i]);
    }
    for (int p = 0; p < plant->n_products; p++)
        lw_exact_add_stock(exact, p);
    for (int i = 0; i < plant->n_molds * problem->days; i++)
        add_copies(exact, i / problem->days, i % problem->days);
    add_crews(exact);
    if (start != NULL)
        add_locks(exact, start);
    return is_well_scaled(exact->mip) ? g_steal_pointer(&exact) : NULL;
}

void lw_exact_free(LwExact *exact)
{
    if (exact == NULL)
        return;
    lw_remainder_free(exact->whole);
    g_free(exact->largest_lots);
    lw_mip_free(exact->mip);
    g_free(exact->work);
    g_ptr_array_unref(exact->blocks);
    g_free(exact);
}

const LwMip *lw_exact_get_mip(const LwExact *exact)
{
    return exact->mip;
}

static gboolean is_set(const double *values, int column)
{
    return column != LW_NONE && values[column] > 0.5;
}

/* The product after `previous`, which is LW_NONE at the day's start; LW_NONE at its end. */
static int find_next(const LwExact *exact, const LwExactWork *work, const double *values,
                     int previous)
{
    int n = exact->plant->n_products;

    for (int p = 0; p < n; p++) {
        if (is_set(values,
                   previous == LW_NONE ? work->lots[p].is_first : work->follows[previous * n + p]))
            return p;
    }
    return LW_NONE;
}

LwPlan *lw_exact_dup_plan(const LwExact *exact, const double *values)
{
    LwPlan *plan = lw_plan_new(NULL);

    for (int i = 0; i < exact->plant->n_machines * exact->problem->days; i++) {
        const LwExactWork *work = &exact->work[i];
        int shifts = 0;

        for (int s = 0; s < LW_SHIFTS; s++)
            shifts += is_set(values, work->shifts[s]);
        if (shifts == 0)
            continue;

        LwWork *added = lw_plan_add_work(plan, work->machine, work->day, shifts,
                                         is_set(values, work->overtime));

        for (int p = find_next(exact, work, values, LW_NONE); p != LW_NONE;
             p = find_next(exact, work, values, p))
            lw_work_add_lot(added, p, values[work->lots[p].quantity]);
    }
    return plan;
}
