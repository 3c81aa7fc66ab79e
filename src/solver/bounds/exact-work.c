/* One machine-day of the exact program: its shifts, and its lots as a path through the products. */
#include "solver/bounds/exact-model.h"

#include <string.h>

static void *new_absent_columns(LwExact *exact, gsize size)
{
    G_STATIC_ASSERT(LW_NONE == -1);
    void *block = memset(g_malloc(size + 1), 0xff, size);

    g_ptr_array_add(exact->blocks, block);
    return block;
}

static int get_type(const LwExact *exact, const LwExactWork *work)
{
    return exact->plant->machines[work->machine].type;
}

/* `from` is one past the last product for an empty machine. */
static LwSetup get_setup(const LwExact *exact, const LwExactWork *work, int from, int to)
{
    return lw_problem_get_setup(exact->problem, from < exact->plant->n_products ? from : LW_NONE,
                                to, get_type(exact, work));
}

static LwSetup get_first_setup(const LwExact *exact, const LwExactWork *work, int product)
{
    if (exact->plant->settings.day_start != LW_DAY_START_EMPTY)
        return (LwSetup){LW_SETUP_NONE, 0, 0};
    return get_setup(exact, work, exact->plant->n_products, product);
}

static void add_at_most(LwMip *mip, int smaller, double factor, int larger)
{
    lw_mip_add_term(mip, smaller, 1);
    lw_mip_add_term(mip, larger, -factor);
    lw_mip_end_row(mip, -INFINITY, 0);
}

static void add_shifts(LwExact *exact, LwExactWork *work)
{
    LwMip *mip = exact->mip;
    LwOpening opening = exact->problem->openings[work->machine * exact->problem->days + work->day];

    for (int s = 0; s < LW_SHIFTS; s++) {
        work->shifts[s] = lw_mip_add_column(mip, LW_BINARY, 0, s < opening.shifts, 0);
        if (s > 0)
            add_at_most(mip, work->shifts[s], 1, work->shifts[s - 1]);
    }
    work->overtime = lw_mip_add_column(mip, LW_BINARY, 0, opening.overtime != 0,
                                       exact->plant->settings.overtime_wage);
    lw_mip_add_term(mip, work->shifts[LW_SHIFTS - 1], 1);
    add_at_most(mip, work->overtime, 1, work->shifts[0]);
}

static void add_lot(LwExact *exact, LwExactWork *work, int product)
{
    LwMip *mip = exact->mip;
    LwExactLot *lot = &work->lots[product];
    int type = get_type(exact, work);
    double unit_seconds = lw_problem_get_unit_seconds(exact->problem, product, type);
    double seconds = lw_problem_get_most_seconds(exact->problem, work->machine, work->day);
    double most = floor((seconds + LW_TOLERANCE_SECONDS) / unit_seconds * (1 + 1e-12));

    if (most < 1)
        return;
    most = fmin(most, exact->largest_lots[product]);
    lot->runs = lw_mip_add_column(mip, LW_BINARY, 0, 1, 0);
    lot->quantity = lw_mip_add_column(mip, LW_INTEGER, 0, most,
                                      unit_seconds * exact->plant->types[type].cost_per_hour /
                                          LW_SECONDS_PER_HOUR);
    lot->is_first =
        lw_mip_add_column(mip, LW_BINARY, 0, 1, get_first_setup(exact, work, product).cost);
    lot->is_last = lw_mip_add_column(mip, LW_CONTINUOUS, 0, 1, 0);
    lot->position = lw_mip_add_column(mip, LW_CONTINUOUS, 0, exact->plant->n_products - 1, 0);
    add_at_most(mip, lot->runs, 1, lot->quantity);
    add_at_most(mip, lot->quantity, most, lot->runs);
    add_at_most(mip, lot->runs, 1, work->shifts[0]);
}

/* Positions rise along the path, which rules out loops beside it. */
static void add_order(LwExact *exact, const LwExactWork *work, int from, int to)
{
    int n = exact->plant->n_products;

    lw_mip_add_term(exact->mip, work->lots[from].position, 1);
    lw_mip_add_term(exact->mip, work->lots[to].position, -1);
    lw_mip_add_term(exact->mip, work->follows[from * n + to], n);
    lw_mip_add_term(exact->mip, work->follows[to * n + from], n - 2);
    lw_mip_end_row(exact->mip, -INFINITY, n - 1);
    if (from > to)
        return;
    lw_mip_add_term(exact->mip, work->follows[from * n + to], 1);
    add_at_most(exact->mip, work->follows[to * n + from], 1, work->lots[from].runs);
    lw_mip_add_term(exact->mip, work->follows[from * n + to], 1);
    add_at_most(exact->mip, work->follows[to * n + from], 1, work->lots[to].runs);
}

static void add_path(LwExact *exact, LwExactWork *work)
{
    LwMip *mip = exact->mip;
    int n = exact->plant->n_products;

    for (int i = 0; i < n * n; i++) {
        if (i / n != i % n && work->lots[i / n].runs != LW_NONE &&
            work->lots[i % n].runs != LW_NONE)
            work->follows[i] =
                lw_mip_add_column(mip, LW_BINARY, 0, 1, get_setup(exact, work, i / n, i % n).cost);
    }
    for (int i = 0; i < n * n; i++) {
        if (work->follows[i] != LW_NONE)
            add_order(exact, work, i / n, i % n);
    }
    for (int p = 0; p < n; p++) {
        if (work->lots[p].runs == LW_NONE)
            continue;
        for (int from = 0; from < n; from++)
            lw_mip_add_term(mip, work->follows[from * n + p], 1);
        lw_mip_add_term(mip, work->lots[p].is_first, 1);
        lw_mip_add_term(mip, work->lots[p].runs, -1);
        lw_mip_end_row(mip, 0, 0);
        for (int to = 0; to < n; to++)
            lw_mip_add_term(mip, work->follows[p * n + to], 1);
        lw_mip_add_term(mip, work->lots[p].is_last, 1);
        lw_mip_add_term(mip, work->lots[p].runs, -1);
        lw_mip_end_row(mip, 0, 0);
    }
    for (int p = 0; p < n; p++)
        lw_mip_add_term(mip, work->lots[p].is_first, 1);
    lw_mip_add_term(mip, work->shifts[0], -1);
    lw_mip_end_row(mip, -INFINITY, 0);
}

void lw_exact_add_mount_terms(LwExact *exact, const LwExactWork *work, int mold, double factor)
{
    LwList products = exact->problem->mold_products[mold];
    int n = exact->plant->n_products;

    for (int i = 0; i < products.length; i++) {
        lw_mip_add_term(exact->mip, work->lots[products.items[i]].runs, factor);
        for (int k = 0; k < products.length; k++)
            lw_mip_add_term(exact->mip, work->follows[products.items[k] * n + products.items[i]],
                            -factor);
    }
}

/* The path enters a mold once if any of its products runs, and never twice. */
static void keep_molds_together(LwExact *exact, const LwExactWork *work)
{
    for (int p = 0; p < exact->plant->n_products; p++) {
        int mold = exact->plant->products[p].mold;
        LwList products = exact->problem->mold_products[mold];

        if (products.length < 2)
            continue;
        lw_exact_add_mount_terms(exact, work, mold, 1);
        lw_mip_add_term(exact->mip, work->lots[p].runs, -1);
        lw_mip_end_row(exact->mip, 0, INFINITY);
        if (p != products.items[0])
            continue;
        lw_exact_add_mount_terms(exact, work, mold, 1);
        lw_mip_add_term(exact->mip, work->shifts[0], -1);
        lw_mip_end_row(exact->mip, -INFINITY, 0);
    }
}

/* What the machine last made either opens the day's first lot or stays for another day. */
static void add_carrying(LwExact *exact, LwExactWork *work)
{
    LwMip *mip = exact->mip;
    int n = exact->plant->n_products;
    int mounted = exact->plant->machines[work->machine].mounted;

    for (int from = 0; from <= n; from++) {
        int ended = work->day > 0 && from < n ? work[-1].lots[from].is_last : LW_NONE;
        int idled = work->day > 0 ? work[-1].idles[from] : LW_NONE;
        gboolean is_initial = work->day == 0 && from == (mounted != LW_NONE ? mounted : n);

        if (ended == LW_NONE && idled == LW_NONE && !is_initial)
            continue;
        work->idles[from] = lw_mip_add_column(mip, LW_CONTINUOUS, 0, 1, 0);
        for (int to = 0; to < n; to++) {
            if (work->lots[to].runs != LW_NONE)
                work->opens[from * n + to] = lw_mip_add_column(
                    mip, LW_CONTINUOUS, 0, 1, get_setup(exact, work, from, to).cost);
            lw_mip_add_term(mip, work->opens[from * n + to], 1);
        }
        lw_mip_add_term(mip, work->idles[from], 1);
        lw_mip_add_term(mip, ended, -1);
        lw_mip_add_term(mip, idled, -1);
        lw_mip_end_row(mip, is_initial, is_initial);
    }
    for (int to = 0; to < n; to++) {
        for (int from = 0; from <= n; from++)
            lw_mip_add_term(mip, work->opens[from * n + to], 1);
        lw_mip_add_term(mip, work->lots[to].is_first, -1);
        lw_mip_end_row(mip, 0, 0);
    }
}

/* A mold that goes on today, or is held today, was held yesterday unless it ended that day. */
static void add_hold(LwExact *exact, LwExactWork *work, int mold)
{
    LwList products = exact->problem->mold_products[mold];

    work->holds[mold] = lw_mip_add_column(exact->mip, LW_CONTINUOUS, 0, 1, 0);
    if (work->day == 0)
        return;
    for (int i = 0; i < products.length; i++) {
        for (int k = 0; k < products.length; k++)
            lw_mip_add_term(
                exact->mip,
                work->opens[products.items[i] * exact->plant->n_products + products.items[k]], 1);
        lw_mip_add_term(exact->mip, work[-1].lots[products.items[i]].is_last, -1);
    }
    add_at_most(exact->mip, work->holds[mold], 1, work[-1].holds[mold]);
}

static void add_capacity(LwExact *exact, const LwExactWork *work)
{
    LwMip *mip = exact->mip;
    const LwSettings *settings = &exact->plant->settings;
    int n = exact->plant->n_products;

    for (int p = 0; p < n; p++) {
        if (work->lots[p].runs == LW_NONE)
            continue;
        lw_mip_add_term(mip, work->lots[p].quantity,
                        lw_problem_get_unit_seconds(exact->problem, p, get_type(exact, work)));
        lw_mip_add_term(mip, work->lots[p].is_first, get_first_setup(exact, work, p).seconds);
        for (int from = 0; from <= n; from++) {
            double seconds = get_setup(exact, work, from, p).seconds;

            lw_mip_add_term(mip, from < n ? work->follows[from * n + p] : LW_NONE, seconds);
            lw_mip_add_term(mip, work->opens[from * n + p], seconds);
        }
    }
    for (int s = 0; s < LW_SHIFTS; s++)
        lw_mip_add_term(mip, work->shifts[s], -settings->shift_seconds);
    lw_mip_add_term(mip, work->overtime, -settings->overtime_seconds);
    lw_mip_end_row(mip, -INFINITY, LW_TOLERANCE_SECONDS);
}

void lw_exact_add_work(LwExact *exact, LwExactWork *work)
{
    gsize n = exact->plant->n_products;

    work->lots = new_absent_columns(exact, n * sizeof(LwExactLot));
    work->follows = new_absent_columns(exact, n * n * sizeof(int));
    work->opens = new_absent_columns(exact, (n + 1) * n * sizeof(int));
    work->idles = new_absent_columns(exact, (n + 1) * sizeof(int));
    work->holds = new_absent_columns(exact, exact->plant->n_molds * sizeof(int));
    add_shifts(exact, work);
    for (int p = 0; p < exact->plant->n_products; p++)
        add_lot(exact, work, p);
    add_path(exact, work);
    keep_molds_together(exact, work);
    if (lw_remainder_is_carried(exact->whole)) {
        add_carrying(exact, work);
        for (int mold = 0; mold < exact->plant->n_molds; mold++)
            add_hold(exact, work, mold);
    }
    add_capacity(exact, work);
}
