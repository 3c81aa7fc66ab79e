/* What each kind of mount costs and takes. pool.h has the argument. */
#include "solver/bounds/pool.h"

#include "solver/bounds/stock.h"

/* Keeps a quotient that rounding has put just below a whole number from losing a unit. */
#define QUOTIENT_MARGIN (1 + 1e-12)

void lw_mount_terms_add(LwMountTerms *terms, int row, double coefficient)
{
    if (row != LW_NONE && coefficient != 0)
        terms->entries[terms->n_entries++] = (LwEntry){row, coefficient};
}

static void add_work_entry(LwMountTerms *terms, int row, double coefficient)
{
    if (row != LW_NONE)
        terms->work_entries[terms->n_work_entries++] = (LwEntry){row, coefficient};
}

double lw_pool_describe_level(const LwPool *pool, int type, int day, int level, LwMountTerms *terms)
{
    const LwTypeRows *rows = &pool->type_days[type * pool->remainder->days + day].rows;

    for (int s = 0; s < lw_level_get_shifts(level); s++) {
        lw_mount_terms_add(terms, rows->open[s], 1);
        lw_mount_terms_add(terms, pool->crew_rows[day * LW_SHIFTS + s], 1);
    }
    if (!lw_level_has_overtime(level))
        return 0;
    lw_mount_terms_add(terms, rows->overtime, 1);
    lw_mount_terms_add(terms, pool->overtimes_row, 1);
    return pool->remainder->plant->settings.overtime_wage;
}

static gboolean begins_day(LwRole role)
{
    return role != LW_ROLE_MIDDLE && role != LW_ROLE_LAST;
}

static gboolean ends_day(LwRole role)
{
    return role == LW_ROLE_ALONE || role == LW_ROLE_LAST || role == LW_ROLE_IDLE;
}

static gboolean is_shared(LwRole role)
{
    return role != LW_ROLE_ALONE && role != LW_ROLE_IDLE && role != LW_ROLE_PARKED;
}

static gboolean does_work(LwRole role)
{
    return role <= LW_ROLE_LAST;
}

static gboolean is_possible(const LwPool *pool, const LwMount *mount)
{
    const LwRemainder *remainder = pool->remainder;
    const LwPoolFit *fit = &pool->fits[mount->fit];
    const LwTypeDay *type_day = &pool->type_days[fit->type * remainder->days + mount->day];

    if (lw_remainder_is_carried(remainder) && mount->day == remainder->first_day &&
        begins_day(mount->role) && fit->mounted == 0)
        return FALSE;
    if (mount->role == LW_ROLE_PARKED)
        return pool->molds[fit->mold].may_park && mount->day + 1 < remainder->days;
    if (mount->role == LW_ROLE_ALONE)
        return type_day->has_level[mount->level];
    return mount->role == LW_ROLE_IDLE || type_day->machines > 0;
}

static LwOutlay get_setups(const LwPool *pool, const LwMount *mount)
{
    const LwPoolFit *fit = &pool->fits[mount->fit];
    LwOutlay minor = pool->molds[fit->mold].minor;
    LwOutlay before = begins_day(mount->role) ? fit->opening : fit->in;
    LwOutlay after = ends_day(mount->role) ? (LwOutlay){0, 0} : fit->out;

    return (LwOutlay){before.seconds + after.seconds + mount->minors * minor.seconds,
                      before.cost + after.cost + mount->minors * minor.cost};
}

static void describe_carrying(const LwPool *pool, const LwMount *mount, LwMountTerms *terms)
{
    int days = pool->remainder->days;
    const LwTypeDay *today = &pool->type_days[pool->fits[mount->fit].type * days + mount->day];
    const LwFitRows *fit_today = &pool->fit_rows[mount->fit * days + mount->day];

    if (begins_day(mount->role)) {
        lw_mount_terms_add(terms, today->rows.carried, 1);
        lw_mount_terms_add(terms, fit_today->carried, 1);
    }
    if (ends_day(mount->role) && mount->day + 1 < days) {
        lw_mount_terms_add(terms, today[1].rows.carried, -1);
        lw_mount_terms_add(terms, fit_today[1].carried, -1);
    }
    if (mount->role == LW_ROLE_PARKED)
        lw_mount_terms_add(terms, today[1].rows.parked, -1);
}

static void describe_sharing(const LwPool *pool, const LwMount *mount, double setup_seconds,
                             LwMountTerms *terms)
{
    int days = pool->remainder->days;
    double shift_seconds = pool->level_seconds[0];
    const LwPoolFit *fit = &pool->fits[mount->fit];
    const LwTypeRows *rows = &pool->type_days[fit->type * days + mount->day].rows;
    const LwFitRows *fit_rows = &pool->fit_rows[mount->fit * days + mount->day];

    lw_mount_terms_add(terms, rows->seconds, setup_seconds / shift_seconds);
    add_work_entry(terms, rows->seconds, fit->work_seconds / shift_seconds);
    if (begins_day(mount->role)) {
        lw_mount_terms_add(terms, rows->firsts, 1);
    } else {
        lw_mount_terms_add(terms, fit_rows->changes_in, 1);
        lw_mount_terms_add(terms, rows->changes, 1);
        lw_mount_terms_add(terms, pool->changes_row, 1);
    }
    lw_mount_terms_add(terms, ends_day(mount->role) ? rows->lasts : fit_rows->changes_out, 1);
}

/* Packing row k says that a machine cannot hold two of these: a first mount larger than k sizes, a
 * last one larger than the rest of the day, and any in the middle larger than both. */
static int get_packing_limit(LwRole role, int k)
{
    if (role == LW_ROLE_MIDDLE)
        return MAX(k, LW_N_SIZES - k);
    return role == LW_ROLE_FIRST ? k : LW_N_SIZES - k;
}

static const LwTypeDay *get_type_day(const LwPool *pool, const LwMount *mount)
{
    return &pool->type_days[pool->fits[mount->fit].type * pool->remainder->days + mount->day];
}

gboolean lw_pool_is_size_priced(const LwPool *pool, const LwMount *mount, const double *prices)
{
    int packing = get_type_day(pool, mount)->rows.packing;
    int limits[] = {mount->size, LW_N_SIZES - mount->size};

    for (int i = 0; i < 2 && packing != LW_NONE; i++) {
        if (get_packing_limit(mount->role, limits[i]) == mount->size &&
            prices[packing + limits[i] - 1] != 0)
            return TRUE;
    }
    return FALSE;
}

void lw_pool_shrink_mount(const LwPool *pool, LwMount *mount, double work)
{
    if (mount->role > LW_ROLE_LAST)
        return;

    double seconds = get_setups(pool, mount).seconds + work * pool->fits[mount->fit].work_seconds;
    double size = ceil(seconds / get_type_day(pool, mount)->most_seconds * LW_N_SIZES);

    if (size < mount->size)
        mount->size = (int)size;
}

static void describe_packing(const LwPool *pool, const LwMount *mount, LwMountTerms *terms)
{
    int packing = get_type_day(pool, mount)->rows.packing;

    for (int k = 1; k < LW_N_SIZES && packing != LW_NONE; k++)
        lw_mount_terms_add(terms, packing + k - 1, mount->size > get_packing_limit(mount->role, k));
}

static void describe_working(const LwPool *pool, const LwMount *mount, LwMountTerms *terms)
{
    int days = pool->remainder->days;
    const LwPoolFit *fit = &pool->fits[mount->fit];
    const LwPoolMold *mold = &pool->molds[fit->mold];
    const LwFitRows *fit_rows = &pool->fit_rows[mount->fit * days + mount->day];
    const LwMoldRows *mold_rows = &pool->mold_rows[fit->mold * days + mount->day];
    /* A mount that is carried in goes on with a product that has had its lot. */
    gboolean opens_lot = !lw_remainder_is_carried(pool->remainder) || !begins_day(mount->role);

    lw_mount_terms_add(terms, mold->lots_row, mount->minors + opens_lot);
    lw_mount_terms_add(terms, fit_rows->mounts, 1);
    lw_mount_terms_add(terms, mold_rows->mounts, 1);
    lw_mount_terms_add(terms, mold->total_rows.mounts, 1);
    lw_mount_terms_add(terms, mold_rows->shared, is_shared(mount->role));
    lw_mount_terms_add(terms, mold->total_rows.shared, is_shared(mount->role));
    add_work_entry(terms, fit_rows->locked_work, fit->work_seconds / pool->level_seconds[0]);
    if (!mold->is_split)
        return;

    LwList products = pool->remainder->problem->mold_products[fit->mold];

    add_work_entry(terms, mold_rows->work, -mold->link_scale);
    lw_mount_terms_add(terms, mold_rows->lots, -1 - mount->minors);
    for (int i = 0; i < products.length; i++)
        lw_mount_terms_add(terms, pool->product_rows[products.items[i] * days + mount->day].lots,
                           -1);
}

/* The most units in one lot, even without a setup. */
static double get_largest_lot(const LwPool *pool, int product, int day)
{
    const LwRemainder *remainder = pool->remainder;
    const LwPoolMold *mold = &pool->molds[remainder->plant->products[product].mold];
    double units = 0;

    for (int f = mold->first_fit; f < mold->first_fit + mold->n_fits; f++) {
        int type = pool->fits[f].type;

        units = fmax(units, pool->type_days[type * remainder->days + day].most_seconds /
                                lw_problem_get_unit_seconds(remainder->problem, product, type));
    }
    return floor(units * QUOTIENT_MARGIN);
}

/* A day's quantity counts as the fewest lots that could hold it, and as LW_MOST_COUNTED_LOTS at
 * most. A plan has no fewer. */
static gboolean describe_lots(const LwPool *pool, const LwMount *lots, LwMountTerms *terms)
{
    const LwRemainder *remainder = pool->remainder;
    int product = lots->fit;
    int m = remainder->plant->products[product].mold;
    const LwMoldRows *mold_rows = &pool->mold_rows[m * remainder->days + lots->day];
    const LwProductRows *rows = &pool->product_rows[product * remainder->days + lots->day];
    int copies =
        MIN(remainder->problem->copies[m * remainder->days + lots->day], pool->molds[m].machines);
    double largest = get_largest_lot(pool, product, lots->day);

    terms->cost = terms->work_cost = 0;
    terms->least_work = (lots->level - 1) * largest + 1;
    terms->most_work = fmin((lots->level < LW_MOST_COUNTED_LOTS ? lots->level : copies) * largest,
                            lw_remainder_count_useful(remainder, product));
    terms->n_entries = terms->n_work_entries = 0;
    lw_mount_terms_add(terms, mold_rows->lots, lots->level);
    lw_mount_terms_add(terms, rows->lots, lots->level);
    lw_mount_terms_add(terms, rows->runs, 1);
    add_work_entry(terms, mold_rows->work,
                   pool->molds[m].link_scale *
                       lw_stock_get_unit_work(remainder->plant, product,
                                              remainder->problem->mold_products[m].items[0]));
    return lots->level <= copies && terms->most_work >= terms->least_work;
}

gboolean lw_pool_describe_mount(const LwPool *pool, const LwMount *mount, LwMountTerms *terms)
{
    if (mount->role == LW_ROLE_LOTS)
        return describe_lots(pool, mount, terms);
    if (!is_possible(pool, mount))
        return FALSE;

    const LwRemainder *remainder = pool->remainder;
    const LwPoolFit *fit = &pool->fits[mount->fit];
    LwOutlay setups = get_setups(pool, mount);
    double seconds = pool->type_days[fit->type * remainder->days + mount->day].most_seconds;

    terms->cost = setups.cost;
    terms->work_cost = fit->work_cost;
    terms->least_work = terms->most_work = 0;
    terms->n_entries = terms->n_work_entries = 0;
    if (mount->role == LW_ROLE_ALONE) {
        terms->cost += lw_pool_describe_level(pool, fit->type, mount->day, mount->level, terms);
        seconds = pool->level_seconds[mount->level];
    }
    if (lw_remainder_is_carried(remainder))
        describe_carrying(pool, mount, terms);
    if (is_shared(mount->role))
        describe_sharing(pool, mount, setups.seconds, terms);
    if (!does_work(mount->role))
        return TRUE;

    describe_working(pool, mount, terms);
    if (is_shared(mount->role)) {
        describe_packing(pool, mount, terms);
        seconds = seconds * mount->size / LW_N_SIZES;
    }
    terms->most_work = fmin((seconds * QUOTIENT_MARGIN - setups.seconds) / fit->work_seconds,
                            pool->molds[fit->mold].most_work);
    if (remainder->problem->mold_products[fit->mold].length == 1) {
        terms->least_work = 1;
        terms->most_work = floor(terms->most_work);
    }
    return terms->most_work >= terms->least_work;
}
