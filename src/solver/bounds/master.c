/* The linear program's prices would swing wildly while it knows few schedules. So each row can be
 * eased either way at a cost, which confines its price to a box around the best prices so far. The
 * box widens while the program foretells the bound well, and narrows when it misleads. */
#include "solver/bounds/master.h"

#include "solver/bounds/menu.h"
#include "solver/bounds/schedule.h"

#include <string.h>

#define ROUNDING_MARGIN 1e-13
/* What the linear program charges for a typical shift; its tolerances are absolute. */
#define SCALED_SHIFT_COST 100.0
#define FIRST_BOX_IN_SHIFTS 0.1
#define WIDEST_BOX 1e8
#define PROHIBITED_BOXES 4 /* how far the price of a tally at 0 may fall */
#define GOOD_SHARE_OF_PROMISE 0.15
#define BAD_SHARE_OF_PROMISE (-0.3)
/* Beyond this many, unused schedules go. */
#define SCHEDULES_PER_PART 8
#define SPARE_SCHEDULES 400
#define POINTS_PER_EFFORT 25
#define MOST_ENTRIES 8000000 /* about 400 MB */

struct LwMaster {
    const LwPool *pool;
    LwScheduler *scheduler;
    LwLp *lp; /* has the pool's rows, then one for each part that picks one schedule */
    int n_rows;
    int n_parts;
    double scale; /* from money to the linear program's costs; 0 before the first round */
    gboolean is_broken;
    gboolean is_restarted;
    LwPoolRow *rows;
    GArray *column;     /* of LwEntry */
    gint64 n_schedules; /* found so far */

    double bound;
    double *prices;
    double *trial;
    double box; /* half its width, in money */

    LwLpSolution solution;
};

static gboolean add_schedule(LwMaster *master, int part, const LwSchedule *schedule)
{
    g_array_set_size(master->column, 0);
    g_array_append_vals(master->column, schedule->entries, schedule->n_entries);
    g_array_append_vals(master->column, &(LwEntry){master->n_rows + part, 1}, 1);
    return lw_lp_add_column(master->lp, schedule->cost * master->scale, INFINITY,
                            (const LwEntry *)master->column->data, (int)master->column->len);
}

static void add_lasting_columns(LwMaster *master)
{
    const LwPool *pool = master->pool;

    for (guint i = 0; i < pool->variables->len; i++) {
        const LwPoolVariable *variable = &g_array_index(pool->variables, LwPoolVariable, i);
        const LwEntry *entries = &g_array_index(pool->entries, LwEntry, variable->first_entry);

        master->is_broken |= !lw_lp_add_column(master->lp, variable->cost * master->scale,
                                               variable->upper, entries, variable->n_entries);
    }
    for (int part = 0; part < master->n_parts && !master->is_broken; part++) {
        LwSchedule empty = lw_scheduler_get_empty(master->scheduler, part);

        lw_lp_set_row_bounds(master->lp, master->n_rows + part, 1, 1);
        master->is_broken = !add_schedule(master, part, &empty);
    }
    lw_lp_keep_columns(master->lp, SCHEDULES_PER_PART * master->n_parts + SPARE_SCHEDULES);
}

static void set_rows(LwMaster *master, const LwPoolRow *rows)
{
    for (int i = 0; i < master->n_rows; i++) {
        if (rows[i].lower != master->rows[i].lower || rows[i].upper != master->rows[i].upper)
            lw_lp_set_row_bounds(master->lp, i, rows[i].lower, rows[i].upper);
        master->rows[i] = rows[i];
    }
}

LwMaster *lw_master_new(const LwPool *pool, const double *prices,
                        gboolean (*should_stop)(gpointer user_data), gpointer user_data)
{
    LwMaster *master = g_new0(LwMaster, 1);

    master->pool = pool;
    master->scheduler = lw_scheduler_new(pool, should_stop, user_data);
    master->n_rows = (int)pool->rows->len;
    master->n_parts = (int)pool->parts->len;
    master->lp = lw_lp_new(master->n_rows + master->n_parts, should_stop, user_data);
    master->rows = g_new(LwPoolRow, master->n_rows);
    master->column = g_array_new(FALSE, FALSE, sizeof(LwEntry));
    master->bound = -INFINITY;
    master->prices = g_memdup2(prices, master->n_rows * sizeof(double));
    master->trial = g_new0(double, master->n_rows);
    for (int i = 0; i < master->n_rows; i++)
        master->rows[i] = (LwPoolRow){-INFINITY, INFINITY, LW_TALLY_NONE};
    set_rows(master, (const LwPoolRow *)pool->rows->data);
    return master;
}

void lw_master_free(LwMaster *master)
{
    if (master == NULL)
        return;
    lw_scheduler_free(master->scheduler);
    lw_lp_free(master->lp);
    g_free(master->rows);
    g_array_unref(master->column);
    g_free(master->prices);
    g_free(master->trial);
    g_free(master);
}

void lw_master_restart(LwMaster *master, const LwPoolRow *rows, const double *prices, double bound,
                       double box)
{
    set_rows(master, rows);
    memmove(master->prices, prices, master->n_rows * sizeof(double));
    master->bound = bound;
    master->box = box;
    master->is_restarted = TRUE;
}

static gboolean is_prohibited(const LwPoolRow *row)
{
    return row->tally != LW_TALLY_NONE && row->upper == 0;
}

static double get_reduced_cost(double cost, const LwEntry *entries, int n_entries,
                               const double *prices)
{
    for (int i = 0; i < n_entries; i++)
        cost -= prices[entries[i].row] * entries[i].coefficient;
    return cost;
}

/* Gives each trial price a sign that its row allows. Returns what the rows' limits are worth. */
static double price_rows(LwMaster *master)
{
    double sum = 0;

    for (int i = 0; i < master->n_rows; i++) {
        const LwPoolRow *row = &master->rows[i];
        double worth = master->trial[i] * (master->trial[i] > 0 ? row->lower : row->upper);

        if (is_prohibited(row))
            master->trial[i] = LW_PROHIBITIVE_PRICE;
        else if (!isfinite(worth))
            master->trial[i] = 0;
        else
            sum += worth - ROUNDING_MARGIN * fabs(worth);
    }
    return sum;
}

static double price_variables(const LwMaster *master)
{
    const LwPool *pool = master->pool;
    double sum = 0;

    for (guint i = 0; i < pool->variables->len; i++) {
        const LwPoolVariable *variable = &g_array_index(pool->variables, LwPoolVariable, i);
        const LwEntry *entries = &g_array_index(pool->entries, LwEntry, variable->first_entry);

        sum +=
            variable->upper *
            fmin(get_reduced_cost(variable->cost, entries, variable->n_entries, master->trial), 0);
    }
    return sum;
}

static gboolean is_worth_adding(const LwMaster *master, int part, const LwSchedule *schedule,
                                double least_gain)
{
    const double *prices = master->solution.prices;

    return prices != NULL &&
           prices[master->n_rows + part] - get_reduced_cost(schedule->cost * master->scale,
                                                            schedule->entries, schedule->n_entries,
                                                            prices) >
               least_gain * master->scale;
}

/* Lagrange's argument: a solution's cost is its reduced cost plus its rows at their prices. The
 * first is no less than the least of each variable and each part, and the second no less than the
 * rows' limits at those prices.
 *
 * Returns that bound for the trial prices, or NAN when stopped. Schedules that would lower the
 * linear program's cost at a rate above `least_gain` join it. */
static double try_prices(LwMaster *master, double least_gain)
{
    double bound = master->pool->remainder->frozen_cost + price_rows(master);

    bound += price_variables(master);
    for (int part = 0; part < master->n_parts; part++) {
        LwSchedule schedule;

        bound += lw_scheduler_find_cheapest(master->scheduler, part, master->trial, &schedule);
        if (isnan(bound))
            return NAN;
        if (is_worth_adding(master, part, &schedule, least_gain))
            master->n_schedules += add_schedule(master, part, &schedule);
    }
    if (bound > master->bound && isfinite(bound)) {
        master->bound = bound;
        for (int i = 0; i < master->n_rows; i++)
            master->prices[i] = is_prohibited(&master->rows[i]) ? 0 : master->trial[i];
    }
    return bound;
}

/* The first bound tells how large costs are. */
static LwMasterState begin(LwMaster *master)
{
    const LwRemainder *remainder = master->pool->remainder;
    int shifts =
        LW_SHIFTS * remainder->plant->n_machines * (remainder->days - remainder->first_day);

    memcpy(master->trial, master->prices, master->n_rows * sizeof(double));
    if (!isfinite(try_prices(master, INFINITY)))
        return LW_MASTER_FAILED;

    double shift_cost = fmax((master->bound - remainder->frozen_cost) / MAX(shifts, 1), 1);

    master->scale = SCALED_SHIFT_COST / shift_cost;
    master->box = FIRST_BOX_IN_SHIFTS * shift_cost;
    add_lasting_columns(master);
    return LW_MASTER_RISING;
}

static gboolean solve_program(LwMaster *master)
{
    double box = master->box * master->scale;

    for (int i = 0; i < master->n_rows; i++) {
        double centre = master->prices[i] * master->scale;

        lw_lp_set_price_limits(
            master->lp, i, is_prohibited(&master->rows[i]) ? -PROHIBITED_BOXES * box : centre - box,
            centre + box);
    }
    if (master->is_broken || lw_lp_count_entries(master->lp) > MOST_ENTRIES ||
        !lw_lp_solve(master->lp))
        return FALSE;
    master->solution = lw_lp_get_solution(master->lp);
    return TRUE;
}

double lw_master_guess(LwMaster *master)
{
    return solve_program(master) ? lw_master_get_estimate(master) : NAN;
}

void lw_master_mark(LwMaster *master)
{
    lw_lp_save_basis(master->lp);
}

void lw_master_go_back(LwMaster *master)
{
    lw_lp_restore_basis(master->lp);
}

/* Tries prices `share` of the way from the best so far to the linear program's. */
static double try_towards_solution(LwMaster *master, double share, double tolerance)
{
    for (int i = 0; i < master->n_rows; i++) {
        double suggested = master->solution.prices[i] / master->scale;

        master->trial[i] = master->prices[i] + share * (suggested - master->prices[i]);
    }
    return try_prices(master, tolerance / (2 * master->n_parts + 1));
}

LwMasterState lw_master_improve(LwMaster *master, double tolerance)
{
    if (master->scale == 0)
        return begin(master);
    if (!solve_program(master))
        return LW_MASTER_FAILED;

    gint64 n_schedules = master->n_schedules;
    double before = master->bound;
    double promise = lw_master_get_estimate(master) - before;
    double bound = before;

    /* While schedules are few, half the way finds some that last longer. */
    if (promise > tolerance && !master->is_restarted)
        bound = try_towards_solution(master, 0.5, tolerance);
    if (promise > tolerance && master->n_schedules == n_schedules)
        bound = try_towards_solution(master, 1, tolerance);
    if (isnan(bound))
        return LW_MASTER_FAILED;
    if (!master->solution.is_eased)
        return master->n_schedules == n_schedules ? LW_MASTER_SETTLED : LW_MASTER_RISING;

    if (master->n_schedules == n_schedules)
        master->box *= 4;
    else if (bound - before > GOOD_SHARE_OF_PROMISE * promise)
        master->box *= 1.5;
    else if (bound - before < BAD_SHARE_OF_PROMISE * promise)
        master->box *= 0.8;
    return master->box * master->scale < WIDEST_BOX ? LW_MASTER_RISING : LW_MASTER_SETTLED;
}

double lw_master_get_bound(const LwMaster *master)
{
    return master->bound;
}

const double *lw_master_get_prices(const LwMaster *master)
{
    return master->prices;
}

double lw_master_get_estimate(const LwMaster *master)
{
    return master->pool->remainder->frozen_cost + master->solution.objective / master->scale;
}

const double *lw_master_get_activities(const LwMaster *master)
{
    return master->solution.activities;
}

gint64 lw_master_get_effort(const LwMaster *master)
{
    return lw_scheduler_get_effort(master->scheduler) / POINTS_PER_EFFORT +
           lw_lp_get_effort(master->lp);
}
