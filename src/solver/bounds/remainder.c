#include "solver/bounds/remainder.h"

#include <math.h>

static void add_demand(LwRemainder *remainder)
{
    for (int p = 0; p < remainder->plant->n_products; p++) {
        const LwProduct *product = &remainder->plant->products[p];
        double due = product->backlog - product->stock;

        for (int i = p * remainder->days; i < (p + 1) * remainder->days; i++) {
            due += remainder->problem->demand[i];
            remainder->due[i] = due;
        }
    }
}

/* No cost of a day but labor depends on later days, so every plan pays these as `start` does. */
static void take_frozen_days(LwRemainder *remainder)
{
    g_autoptr(LwEvaluation) evaluation = lw_evaluate(remainder->problem, remainder->start);

    for (int day = 0; day < remainder->first_day; day++) {
        const LwDayTotals *totals = &evaluation->day_totals[day];

        for (int part = 0; part < LW_N_COSTS; part++)
            remainder->frozen_cost += part == LW_COST_LABOR ? 0 : totals->parts[part];
        for (int s = 0; s < LW_SHIFTS; s++)
            remainder->least_crews[s] = MAX(remainder->least_crews[s], totals->open_machines[s]);
        remainder->overtimes_left = MAX(0, remainder->overtimes_left - totals->overtimes);
    }
    for (int i = 0; i < evaluation->n_lots; i++) {
        const LwTimedLot *lot = &evaluation->lots[i];

        if (lot->day >= remainder->first_day)
            continue;
        if (lw_remainder_is_carried(remainder))
            remainder->mounted[lot->machine] = lot->product;
        for (int day = lot->day; day < remainder->days; day++)
            remainder->due[lot->product * remainder->days + day] -= lot->quantity;
    }
}

static int compare_locked_lots(gconstpointer a, gconstpointer b)
{
    const LwLockedLot *left = a;
    const LwLockedLot *right = b;

    if (left->product != right->product)
        return left->product - right->product;
    return left->day != right->day ? left->day - right->day : left->machine - right->machine;
}

static void take_locked_lots(LwRemainder *remainder)
{
    for (int i = 0; i < remainder->start->n_work; i++) {
        const LwWork *work = &remainder->start->work[i];

        if (work->day < remainder->first_day || work->day >= remainder->days)
            continue;
        for (int k = 0; k < work->n_lots; k++) {
            const LwLot *lot = &work->lots[k];
            LwLockedLot locked = {work->machine, work->day, lot->product, lot->quantity};

            if (lot->locked)
                g_array_append_val(remainder->locked_lots, locked);
        }
    }
}

/* A starting plan may list a lot twice, and one lot then keeps both locks. */
static void index_locked_lots(LwRemainder *remainder)
{
    GArray *lots = remainder->locked_lots;
    guint n_kept = 0;

    g_array_sort(lots, compare_locked_lots);
    for (guint i = 0; i < lots->len; i++) {
        LwLockedLot *lot = &g_array_index(lots, LwLockedLot, i);

        if (n_kept > 0 &&
            compare_locked_lots(lot, &g_array_index(lots, LwLockedLot, n_kept - 1)) == 0)
            continue;
        remainder->first_locked[lot->product + 1]++;
        g_array_index(lots, LwLockedLot, n_kept++) = *lot;
    }
    g_array_set_size(lots, n_kept);
    for (int p = 0; p < remainder->plant->n_products; p++)
        remainder->first_locked[p + 1] += remainder->first_locked[p];
}

LwRemainder *lw_remainder_new(const LwProblem *problem, const LwPlan *start)
{
    const LwPlant *plant = problem->plant;
    LwRemainder *remainder = g_new0(LwRemainder, 1);

    remainder->problem = problem;
    remainder->plant = plant;
    remainder->start = start;
    remainder->days = problem->days;
    remainder->first_day = start != NULL ? CLAMP(start->frozen_days, 0, problem->days) : 0;
    remainder->overtimes_left = plant->settings.overtime_limit;
    remainder->mounted = g_new(int, plant->n_machines);
    remainder->due = g_new(double, (gsize)plant->n_products * problem->days);
    remainder->locked_lots = g_array_new(FALSE, FALSE, sizeof(LwLockedLot));
    remainder->first_locked = g_new0(int, plant->n_products + 1);
    for (int i = 0; i < plant->n_machines; i++)
        remainder->mounted[i] =
            lw_remainder_is_carried(remainder) ? plant->machines[i].mounted : LW_NONE;
    add_demand(remainder);
    if (remainder->first_day > 0)
        take_frozen_days(remainder);
    if (start != NULL)
        take_locked_lots(remainder);
    index_locked_lots(remainder);
    return remainder;
}

void lw_remainder_free(LwRemainder *remainder)
{
    if (remainder == NULL)
        return;
    g_free(remainder->mounted);
    g_free(remainder->due);
    g_array_unref(remainder->locked_lots);
    g_free(remainder->first_locked);
    g_free(remainder);
}

double lw_remainder_get_crew_wage(const LwRemainder *remainder)
{
    return remainder->plant->settings.wage * remainder->problem->paid_days;
}

double lw_remainder_count_locked(const LwRemainder *remainder, int product, int day)
{
    double units = 0;

    for (int i = remainder->first_locked[product]; i < remainder->first_locked[product + 1]; i++) {
        const LwLockedLot *lot = &g_array_index(remainder->locked_lots, LwLockedLot, i);

        units += lot->day <= day ? lot->quantity : 0;
    }
    return units;
}

double lw_remainder_count_useful(const LwRemainder *remainder, int product)
{
    int last_day = remainder->days - 1;
    double needed = remainder->due[product * remainder->days + last_day] +
                    remainder->plant->products[product].safety_stock;

    /* Locked lots may come too late to help, so they count on top. */
    return fmax(0, ceil(needed)) + lw_remainder_count_locked(remainder, product, last_day);
}

double lw_remainder_get_stock_cost(const LwRemainder *remainder, int product, int day, double made)
{
    const LwProduct *row = &remainder->plant->products[product];
    double net = made - remainder->due[product * remainder->days + day];
    double on_hand = fmax(net, 0);

    return on_hand * row->holding_cost + fmax(-net, 0) * row->backlog_cost +
           fmax(row->safety_stock - on_hand, 0) * row->shortfall_cost;
}
