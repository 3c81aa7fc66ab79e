/* The rows and variables of the pooled relaxation. pool.h has the argument. */
#include "solver/bounds/pool.h"

#include "solver/bounds/stock.h"

#include <string.h>

/* Sizes, most in items times days. They keep the linear program quick and the memory small. */
#define MOST_TYPES 500
#define MOST_TYPE_DAYS 20000
#define MOST_FIT_DAYS 2000000
#define MOST_STOCK_DAYS 2000000
#define MOST_DETAILED_FIT_DAYS 1200
#define MOST_PAIR_DAYS 60000
#define MOST_SPLIT_PRODUCT_DAYS 5000
#define MOST_LOCK_ROWS 4000

static int add_row(LwPool *pool, double lower, double upper, LwTally tally)
{
    LwPoolRow row = {lower, upper, tally};

    g_array_append_val(pool->rows, row);
    return (int)pool->rows->len - 1;
}

static int add_limit(LwPool *pool, double upper)
{
    return add_row(pool, -INFINITY, upper, LW_TALLY_NONE);
}

static int add_balance(LwPool *pool)
{
    return add_row(pool, 0, 0, LW_TALLY_NONE);
}

/* A row that binds nothing until it is branched on. */
static int add_tally(LwPool *pool, LwTally tally)
{
    return pool->has_tallies ? add_row(pool, -INFINITY, INFINITY, tally) : LW_NONE;
}

static void add_entry(LwPool *pool, int row, double coefficient)
{
    LwEntry entry = {row, coefficient};

    if (row == LW_NONE || coefficient == 0)
        return;
    g_array_append_val(pool->entries, entry);
    g_array_index(pool->variables, LwPoolVariable, pool->variables->len - 1).n_entries++;
}

/* The entries that follow are this variable's. */
static void add_variable(LwPool *pool, double cost, double upper)
{
    LwPoolVariable variable = {cost, upper, (int)pool->entries->len, 0};

    g_array_append_val(pool->variables, variable);
}

static int *new_absent_rows(gsize size)
{
    G_STATIC_ASSERT(LW_NONE == -1);
    return memset(g_malloc(size + 1), 0xff, size);
}

static int find_fit(const LwPool *pool, int mold, int type)
{
    for (int i = 0; i < pool->molds[mold].n_fits; i++) {
        if (pool->fits[pool->molds[mold].first_fit + i].type == type)
            return pool->molds[mold].first_fit + i;
    }
    return LW_NONE;
}

static void add_fit(LwPool *pool, int mold, int type)
{
    const LwProblem *problem = pool->remainder->problem;
    int product = problem->mold_products[mold].items[0];
    LwPoolFit fit = {
        .mold = mold,
        .type = type,
        .work_seconds = lw_problem_get_unit_seconds(problem, product, type),
        .in = lw_setup_floors_get_in(pool->floors, mold, type),
        .out = lw_setup_floors_get_out(pool->floors, mold),
    };

    fit.work_cost =
        fit.work_seconds * problem->plant->types[type].cost_per_hour / LW_SECONDS_PER_HOUR;
    if (problem->plant->settings.day_start == LW_DAY_START_EMPTY) {
        LwSetup setup = lw_problem_get_setup(problem, LW_NONE, product, type);

        fit.opening = (LwOutlay){setup.seconds, setup.cost};
    }
    pool->fits[pool->n_fits++] = fit;
    pool->molds[mold].n_fits++;
    pool->molds[mold].machines += problem->type_machines[type].length;
}

static void add_mold(LwPool *pool, int m)
{
    const LwRemainder *remainder = pool->remainder;
    const LwProblem *problem = remainder->problem;
    LwPoolMold *mold = &pool->molds[m];

    mold->first_fit = pool->n_fits;
    for (int i = 0; i < problem->mold_types[m].length; i++) {
        int type = problem->mold_types[m].items[i];

        if (problem->mold_products[m].length > 0 && problem->type_machines[type].length > 0)
            add_fit(pool, m, type);
    }
    for (int day = remainder->first_day; day < remainder->days; day++) {
        int copies = problem->copies[m * remainder->days + day];

        mold->most_copies = MAX(mold->most_copies, MIN(copies, mold->machines));
        mold->may_park |= copies < mold->machines;
    }
    mold->most_work = lw_stock_get_most_work(remainder, problem->mold_products[m]);
    mold->minor = lw_setup_floors_get_minor(pool->floors, m);
}

/* The fit that a machine carries into the first day. Without one, it counts as parked. */
static int find_mounted_fit(const LwPool *pool, int machine)
{
    const LwPlant *plant = pool->remainder->plant;
    int product = pool->remainder->mounted[machine];

    if (product == LW_NONE)
        return LW_NONE;
    return find_fit(pool, plant->products[product].mold, plant->machines[machine].type);
}

static void count_mounted(LwPool *pool)
{
    for (int machine = 0; machine < pool->remainder->plant->n_machines; machine++) {
        int fit = find_mounted_fit(pool, machine);

        if (fit != LW_NONE) {
            pool->fits[fit].mounted++;
            pool->molds[pool->fits[fit].mold].mounted++;
        }
    }
}

/* A crew is at least the machines that work its shift on any day. */
static void add_crews(LwPool *pool)
{
    const LwRemainder *remainder = pool->remainder;
    int operators = remainder->plant->settings.operators;
    int total_row = add_row(pool, -INFINITY, operators, LW_TALLY_PLANT);

    for (int s = 0; s < LW_SHIFTS; s++) {
        add_variable(pool, lw_remainder_get_crew_wage(remainder),
                     MIN(operators, remainder->plant->n_machines));
        add_entry(pool, total_row, 1);
        add_entry(pool, add_row(pool, remainder->least_crews[s], INFINITY, LW_TALLY_PLANT), 1);
        for (int day = remainder->first_day; day < remainder->days; day++) {
            pool->crew_rows[day * LW_SHIFTS + s] = add_limit(pool, 0);
            add_entry(pool, pool->crew_rows[day * LW_SHIFTS + s], -1);
        }
    }
    pool->overtimes_row = add_row(pool, -INFINITY, remainder->overtimes_left, LW_TALLY_PLANT);
    pool->changes_row = add_tally(pool, LW_TALLY_PLANT);
}

/* Limits the machines in some shift or with overtime, unless `implied` does so already. */
static int add_opening_row(LwPool *pool, int machines, int implied)
{
    if (machines == 0 || (machines == implied && !pool->has_tallies))
        return LW_NONE;
    return add_row(pool, -INFINITY, machines, LW_TALLY_MACHINES);
}

static void add_openings(LwPool *pool, int type, int day)
{
    const LwRemainder *remainder = pool->remainder;
    LwList machines = remainder->problem->type_machines[type];
    LwTypeDay *type_day = &pool->type_days[type * remainder->days + day];
    int open[LW_SHIFTS] = {0};
    int overtimes = 0;

    for (int i = 0; i < machines.length; i++) {
        LwOpening opening = remainder->problem->openings[machines.items[i] * remainder->days + day];
        gboolean has_overtime =
            opening.overtime && opening.shifts > 0 && remainder->overtimes_left > 0;

        for (int s = 0; s < opening.shifts; s++)
            open[s]++;
        overtimes += has_overtime;
        for (int level = 0; level < LW_N_LEVELS; level++) {
            if (lw_level_get_shifts(level) > opening.shifts ||
                (lw_level_has_overtime(level) && !has_overtime))
                continue;
            type_day->has_level[level] = TRUE;
            type_day->most_seconds = fmax(type_day->most_seconds, pool->level_seconds[level]);
        }
    }
    type_day->machines = open[0];
    for (int s = 0; s < LW_SHIFTS; s++)
        type_day->rows.open[s] = add_opening_row(pool, open[s], s > 0 ? open[s - 1] : 0);
    type_day->rows.overtime = add_opening_row(pool, overtimes, open[0]);
}

static void add_shared_machines(LwPool *pool, int type, int day)
{
    LwTypeDay *type_day = &pool->type_days[type * pool->remainder->days + day];
    LwTypeRows *rows = &type_day->rows;

    rows->seconds = add_limit(pool, 0);
    rows->firsts = add_balance(pool);
    rows->lasts = add_balance(pool);
    rows->shared = add_tally(pool, LW_TALLY_MACHINES);
    rows->changes = add_tally(pool, LW_TALLY_MACHINES);
    if (pool->has_tallies && type_day->machines > 1) {
        rows->packing = (int)pool->rows->len;
        for (int k = 1; k < LW_N_SIZES; k++)
            add_limit(pool, 0);
    }
    for (int level = 0; level < LW_N_LEVELS; level++) {
        LwMountTerms terms = {0};

        if (!type_day->has_level[level])
            continue;
        add_variable(pool, lw_pool_describe_level(pool, type, day, level, &terms),
                     type_day->machines);
        for (int i = 0; i < terms.n_entries; i++)
            add_entry(pool, terms.entries[i].row, terms.entries[i].coefficient);
        add_entry(pool, rows->seconds, -pool->level_seconds[level] / pool->level_seconds[0]);
        add_entry(pool, rows->firsts, -1);
        add_entry(pool, rows->lasts, -1);
        add_entry(pool, rows->shared, 1);
        for (int k = 1; k < LW_N_SIZES && rows->packing != LW_NONE; k++) {
            if (pool->level_seconds[level] * LW_N_SIZES >=
                type_day->most_seconds * MIN(k, LW_N_SIZES - k))
                add_entry(pool, rows->packing + k - 1, -1);
        }
    }
}

/* A parked machine stays so, or opens a shared day. */
static void add_carrying(LwPool *pool, int type)
{
    const LwRemainder *remainder = pool->remainder;
    LwList machines = remainder->problem->type_machines[type];
    int parked = 0;

    for (int i = 0; i < machines.length; i++)
        parked += find_mounted_fit(pool, machines.items[i]) == LW_NONE;
    for (int day = remainder->first_day; day < remainder->days; day++) {
        LwTypeDay *today = &pool->type_days[type * remainder->days + day];
        gboolean is_first = day == remainder->first_day;

        today->rows.carried = add_limit(pool, is_first ? machines.length - parked : 0);
        today->rows.parked = add_limit(pool, is_first ? parked : 0);
        if (!is_first) {
            add_variable(pool, 0, machines.length);
            add_entry(pool, today[-1].rows.parked, 1);
            add_entry(pool, today->rows.parked, -1);
        }
    }
}

static void add_unparking(LwPool *pool, const LwTypeDay *type_day, int changes_in_row)
{
    add_variable(pool, 0, type_day->machines);
    add_entry(pool, type_day->rows.parked, 1);
    add_entry(pool, type_day->rows.firsts, 1);
    add_entry(pool, changes_in_row, -1);
}

static void add_type(LwPool *pool, int type)
{
    const LwRemainder *remainder = pool->remainder;
    g_autofree int *absent = new_absent_rows(sizeof(LwTypeRows));

    for (int day = 0; day < remainder->days; day++)
        memcpy(&pool->type_days[type * remainder->days + day].rows, absent, sizeof(LwTypeRows));
    if (remainder->problem->type_machines[type].length == 0)
        return;
    if (lw_remainder_is_carried(remainder))
        add_carrying(pool, type);
    for (int day = remainder->first_day; day < remainder->days; day++) {
        const LwTypeDay *type_day = &pool->type_days[type * remainder->days + day];

        add_openings(pool, type, day);
        if (type_day->machines == 0)
            continue;
        add_shared_machines(pool, type, day);
        if (lw_remainder_is_carried(remainder) && !pool->has_pairs)
            add_unparking(pool, type_day, LW_NONE);
    }
}

static LwMoldRows add_mold_tallies(LwPool *pool)
{
    int mounts = add_tally(pool, LW_TALLY_MOLD);

    return (LwMoldRows){mounts, add_tally(pool, LW_TALLY_MOLD), LW_NONE, LW_NONE};
}

static void add_mold_rows(LwPool *pool, int m)
{
    const LwRemainder *remainder = pool->remainder;
    LwPoolMold *mold = &pool->molds[m];
    gboolean is_carried = lw_remainder_is_carried(remainder);

    mold->is_followed =
        is_carried && MAX(mold->most_copies, mold->mounted) <= LW_MOST_FOLLOWED_COPIES;
    /* A product that is mounted at the start needs no setup. */
    mold->lots_row = remainder->problem->mold_products[m].length > 1
                         ? add_row(pool, -mold->mounted, INFINITY, LW_TALLY_NONE)
                         : LW_NONE;
    mold->total_rows = add_mold_tallies(pool);
    for (int day = remainder->first_day; day < remainder->days; day++) {
        pool->mold_rows[m * remainder->days + day] = add_mold_tallies(pool);
        for (int f = mold->first_fit; f < mold->first_fit + mold->n_fits; f++) {
            LwFitRows *rows = &pool->fit_rows[f * remainder->days + day];

            if (mold->n_fits > 1)
                rows->mounts = add_tally(pool, LW_TALLY_MOLD);
            if (is_carried && (!mold->is_followed || (pool->has_tallies && mold->n_fits > 1)))
                rows->carried =
                    add_limit(pool, day == remainder->first_day ? pool->fits[f].mounted : 0);
            if (pool->has_pairs) {
                rows->changes_in = add_balance(pool);
                rows->changes_out = add_balance(pool);
            }
        }
    }
}

/* Each mount that does not begin its day follows one of another mold, or a parked machine. */
static void add_changes_to(LwPool *pool, int to)
{
    const LwRemainder *remainder = pool->remainder;
    const LwPoolFit *fit = &pool->fits[to];
    const LwTypeDay *type_days = &pool->type_days[fit->type * remainder->days];
    const LwFitRows *to_rows = &pool->fit_rows[to * remainder->days];

    for (int from = 0; from < pool->n_fits; from++) {
        if (from == to || pool->fits[from].type != fit->type)
            continue;

        LwOutlay excess =
            lw_setup_floors_find_excess(pool->floors, pool->fits[from].mold, fit->mold, fit->type);

        for (int day = remainder->first_day; day < remainder->days; day++) {
            add_variable(pool, excess.cost, type_days[day].machines);
            add_entry(pool, pool->fit_rows[from * remainder->days + day].changes_out, -1);
            add_entry(pool, to_rows[day].changes_in, -1);
            add_entry(pool, type_days[day].rows.seconds, excess.seconds / pool->level_seconds[0]);
        }
    }
    for (int day = remainder->first_day; day < remainder->days; day++) {
        if (lw_remainder_is_carried(remainder))
            add_unparking(pool, &type_days[day], to_rows[day].changes_in);
    }
}

static LwPoolRow *get_lock_row(LwPool *pool, int *row, LwTally tally)
{
    if (*row == LW_NONE)
        *row = add_row(pool, 0, INFINITY, tally);

    LwPoolRow *found = &g_array_index(pool->rows, LwPoolRow, *row);

    found->lower = fmax(found->lower, 0);
    return found;
}

/* A locked lot needs a mount and its run time on that type and day. */
static void add_locks(LwPool *pool)
{
    const LwRemainder *remainder = pool->remainder;
    g_autoptr(GHashTable) mounts = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
    guint most_rows = pool->rows->len + MOST_LOCK_ROWS;

    for (guint i = 0; i < remainder->locked_lots->len && pool->rows->len < most_rows; i++) {
        const LwLockedLot *lot = &g_array_index(remainder->locked_lots, LwLockedLot, i);
        int type = remainder->plant->machines[lot->machine].type;
        int fit = find_fit(pool, remainder->plant->products[lot->product].mold, type);

        if (fit == LW_NONE)
            continue;

        LwFitRows *rows = &pool->fit_rows[fit * remainder->days + lot->day];
        gint64 mount =
            (gint64)(rows - pool->fit_rows) * remainder->plant->n_machines + lot->machine;
        double seconds = lw_problem_get_unit_seconds(remainder->problem, lot->product, type);

        if (g_hash_table_add(mounts, g_memdup2(&mount, sizeof mount)))
            get_lock_row(pool, &rows->mounts, LW_TALLY_MOLD)->lower++;
        get_lock_row(pool, &rows->locked_work, LW_TALLY_NONE)->lower +=
            lot->quantity * seconds / pool->level_seconds[0] * (1 - 1e-12);
    }
}

static gboolean can_split(const LwPool *pool, int mold)
{
    int products = pool->remainder->problem->mold_products[mold].length;

    return pool->molds[mold].n_fits > 0 && products > 1 && products <= LW_MOST_SPLIT_PRODUCTS;
}

gboolean lw_pool_is_worth_splitting(const LwPool *pool)
{
    const LwRemainder *remainder = pool->remainder;
    int product_days = 0;

    for (int m = 0; m < remainder->plant->n_molds; m++) {
        if (can_split(pool, m))
            product_days += remainder->problem->mold_products[m].length *
                            (remainder->days - remainder->first_day);
    }
    return product_days > 0 && product_days <= MOST_SPLIT_PRODUCT_DAYS;
}

static void add_links(LwPool *pool, int mold, int day)
{
    const LwRemainder *remainder = pool->remainder;
    LwList products = remainder->problem->mold_products[mold];

    pool->mold_rows[mold * remainder->days + day].work = add_limit(pool, 0);
    pool->mold_rows[mold * remainder->days + day].lots = add_limit(pool, 0);
    for (int i = 0; i < products.length; i++) {
        LwProductRows *rows = &pool->product_rows[products.items[i] * remainder->days + day];

        rows->lots = add_limit(pool, 0);
        rows->runs = add_tally(pool, LW_TALLY_MOLD);
    }
}

static void add_parts(LwPool *pool, int m, gboolean splits)
{
    const LwRemainder *remainder = pool->remainder;
    LwList products = remainder->problem->mold_products[m];
    LwPoolMold *mold = &pool->molds[m];
    LwPart whole = {m, FALSE, products, mold->most_work, 1};

    mold->is_split = splits && can_split(pool, m);
    if (mold->is_split) {
        mold->link_scale = pool->fits[mold->first_fit].work_seconds / pool->level_seconds[0];
        whole.stock_share -= LW_PRODUCTS_STOCK_SHARE;
        for (int day = remainder->first_day; day < remainder->days; day++)
            add_links(pool, m, day);
    }
    g_array_append_val(pool->parts, whole);
    for (int i = 0; i < products.length && mold->is_split; i++) {
        LwPart part = {m, TRUE, {&products.items[i], 1}, 0, LW_PRODUCTS_STOCK_SHARE};

        part.most_work = lw_stock_get_most_work(remainder, part.products);
        g_array_append_val(pool->parts, part);
    }
}

static gboolean is_affordable(const LwRemainder *remainder)
{
    const LwPlant *plant = remainder->plant;
    double days = remainder->days;

    return remainder->first_day < remainder->days && plant->n_types <= MOST_TYPES &&
           plant->n_types * days <= MOST_TYPE_DAYS && plant->n_fits * days <= MOST_FIT_DAYS &&
           (plant->n_products + plant->n_molds) * days <= MOST_STOCK_DAYS;
}

static void choose_detail(LwPool *pool)
{
    const LwRemainder *remainder = pool->remainder;
    const LwPlant *plant = remainder->plant;
    double days = remainder->days - remainder->first_day;
    double pairs = 0;

    for (int type = 0; type < plant->n_types; type++) {
        LwList molds = remainder->problem->type_molds[type];
        double products = 0;

        for (int i = 0; i < molds.length; i++)
            products += remainder->problem->mold_products[molds.items[i]].length;
        pairs += products * products;
    }
    pool->has_tallies = MAX(pool->n_fits, plant->n_molds) * days <= MOST_DETAILED_FIT_DAYS;
    pool->has_pairs = plant->n_mold_changeovers + plant->n_product_changeovers > 0 &&
                      pairs * days <= MOST_PAIR_DAYS;
}

LwPool *lw_pool_new(const LwRemainder *remainder, gboolean splits)
{
    if (!is_affordable(remainder))
        return NULL;

    const LwPlant *plant = remainder->plant;
    gsize days = remainder->days;
    LwPool *pool = g_new0(LwPool, 1);

    pool->remainder = remainder;
    pool->floors = lw_setup_floors_new(remainder);
    pool->molds = g_new0(LwPoolMold, plant->n_molds);
    pool->fits = g_new0(LwPoolFit, plant->n_fits);
    pool->type_days = g_new0(LwTypeDay, plant->n_types * days);
    pool->fit_rows = (LwFitRows *)new_absent_rows(plant->n_fits * days * sizeof(LwFitRows));
    pool->mold_rows = (LwMoldRows *)new_absent_rows(plant->n_molds * days * sizeof(LwMoldRows));
    pool->crew_rows = new_absent_rows(LW_SHIFTS * days * sizeof(int));
    pool->product_rows = g_new(LwProductRows, plant->n_products * days);
    pool->parts = g_array_new(FALSE, FALSE, sizeof(LwPart));
    pool->rows = g_array_new(FALSE, FALSE, sizeof(LwPoolRow));
    pool->variables = g_array_new(FALSE, FALSE, sizeof(LwPoolVariable));
    pool->entries = g_array_new(FALSE, FALSE, sizeof(LwEntry));
    for (int level = 0; level < LW_N_LEVELS; level++)
        pool->level_seconds[level] =
            LW_TOLERANCE_SECONDS + lw_problem_get_capacity(remainder->problem,
                                                           lw_level_get_shifts(level),
                                                           lw_level_has_overtime(level));
    for (int m = 0; m < plant->n_molds; m++)
        add_mold(pool, m);
    count_mounted(pool);
    choose_detail(pool);

    add_crews(pool);
    for (int type = 0; type < plant->n_types; type++)
        add_type(pool, type);
    for (int m = 0; m < plant->n_molds; m++)
        add_mold_rows(pool, m);
    for (int fit = 0; fit < pool->n_fits && pool->has_pairs; fit++)
        add_changes_to(pool, fit);
    add_locks(pool);
    for (int m = 0; m < plant->n_molds; m++)
        add_parts(pool, m, splits);
    return pool;
}

void lw_pool_free(LwPool *pool)
{
    if (pool == NULL)
        return;
    lw_setup_floors_free(pool->floors);
    g_free(pool->molds);
    g_free(pool->fits);
    g_free(pool->type_days);
    g_free(pool->fit_rows);
    g_free(pool->mold_rows);
    g_free(pool->product_rows);
    g_array_unref(pool->parts);
    g_free(pool->crew_rows);
    g_array_unref(pool->rows);
    g_array_unref(pool->variables);
    g_array_unref(pool->entries);
    g_free(pool);
}
