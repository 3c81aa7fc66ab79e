/* One product's stock in the exact program. */
#include "solver/bounds/exact-model.h"

static double get_due(const LwExact *exact, int product, int day)
{
    return exact->whole->due[product * exact->problem->days + day];
}

/* What falls due on that day, beyond the opening stock. */
static double get_need(const LwExact *exact, int product, int day)
{
    return fmax(get_due(exact, product, day), 0) -
           (day > 0 ? fmax(get_due(exact, product, day - 1), 0) : 0);
}

static void add_made_terms(LwExact *exact, int product, int day, double factor)
{
    for (int machine = 0; machine < exact->plant->n_machines; machine++)
        lw_mip_add_term(exact->mip, lw_exact_get_work(exact, machine, day)->lots[product].quantity,
                        factor);
}

static void add_shortfall(LwExact *exact, int p, int day, int held, int late)
{
    LwMip *mip = exact->mip;
    const LwProduct *product = &exact->plant->products[p];
    int lacking = lw_mip_add_column(mip, LW_CONTINUOUS, 0, INFINITY, product->shortfall_cost);

    lw_mip_add_term(mip, lacking, 1);
    lw_mip_add_term(mip, held, 1);
    lw_mip_end_row(mip, product->safety_stock, INFINITY);
    if (product->shortfall_cost <= product->holding_cost + product->backlog_cost)
        return;

    /* It would pay to be late while holding stock, which the rules do not allow. */
    int is_late = lw_mip_add_column(mip, LW_BINARY, 0, 1, 0);

    lw_mip_add_term(mip, lacking, 1);
    lw_mip_add_term(mip, is_late, -product->safety_stock);
    lw_mip_end_row(mip, 0, INFINITY);
    lw_mip_add_term(mip, late, 1);
    lw_mip_add_term(mip, is_late, -fmax(get_due(exact, p, day), 0));
    lw_mip_end_row(mip, -INFINITY, 0);
}

/* Returns the column of the units that are late. */
static int add_balance(LwExact *exact, int p, int day)
{
    LwMip *mip = exact->mip;
    const LwProduct *product = &exact->plant->products[p];
    int held = lw_mip_add_column(mip, LW_CONTINUOUS, 0, INFINITY, product->holding_cost);
    int late = lw_mip_add_column(mip, LW_CONTINUOUS, 0, INFINITY, product->backlog_cost);

    for (int earlier = 0; earlier <= day; earlier++)
        add_made_terms(exact, p, earlier, 1);
    lw_mip_add_term(mip, held, -1);
    lw_mip_add_term(mip, late, 1);
    lw_mip_end_row(mip, get_due(exact, p, day), get_due(exact, p, day));
    if (product->safety_stock > 0 && product->shortfall_cost > 0)
        add_shortfall(exact, p, day, held, late);
    return late;
}

/* The part of one day's need that is made on `day`; none unless the product runs. */
static int add_supply(LwExact *exact, int product, int day, double need)
{
    int supply = lw_mip_add_column(exact->mip, LW_CONTINUOUS, 0, need, 0);

    for (int machine = 0; machine < exact->plant->n_machines; machine++)
        lw_mip_add_term(exact->mip, lw_exact_get_work(exact, machine, day)->lots[product].runs,
                        need);
    lw_mip_add_term(exact->mip, supply, -1);
    lw_mip_end_row(exact->mip, 0, INFINITY);
    return supply;
}

/* Supplies exclude no plan, since serving the oldest need first keeps their rows. They only keep
 * the linear relaxation from making a whole order on a sliver of a setup. */
void lw_exact_add_stock(LwExact *exact, int product)
{
    LwMip *mip = exact->mip;
    int days = exact->problem->days;
    int n_supplies = days * days;
    g_autofree int *supplies = g_new0(int, n_supplies); /* [day made * days + day due] */

    for (int i = 0; i < n_supplies; i++) {
        double need = get_need(exact, product, i % days);

        supplies[i] = need > 0 ? add_supply(exact, product, i / days, need) : LW_NONE;
    }
    for (int day = 0; day < days; day++) {
        int late = add_balance(exact, product, day);

        for (int i = 0; i < (day + 1) * days; i++)
            lw_mip_add_term(mip, i % days <= day ? supplies[i] : LW_NONE, 1);
        lw_mip_add_term(mip, late, 1);
        lw_mip_end_row(mip, fmax(get_due(exact, product, day), 0), INFINITY);

        for (int due = 0; due < days; due++)
            lw_mip_add_term(mip, supplies[day * days + due], -1);
        add_made_terms(exact, product, day, 1);
        lw_mip_end_row(mip, 0, INFINITY);

        if (supplies[day] == LW_NONE)
            continue;
        for (int made = 0; made < days; made++)
            lw_mip_add_term(mip, supplies[made * days + day], 1);
        lw_mip_end_row(mip, -INFINITY, get_need(exact, product, day));
    }
}
