#include "support/tiny.h"

#include "model/tables.h"

/* A shift makes one or two units, which keeps the number of plans small. */
#define SHIFT_SECONDS 1200

static int pick(GRand *dice, int low, int high)
{
    return g_rand_int_range(dice, low, high + 1);
}

static gboolean one_in(GRand *dice, int times)
{
    return pick(dice, 1, times) == 1;
}

static void *add_item(LwPlant *plant, LwTableId table, char letter)
{
    LwItem *item = lw_plant_add_row(plant, table);
    item->id = g_strdup_printf("%c%d", letter, lw_plant_count_rows(plant, table));
    return item;
}

static void add_machines(LwPlant *plant, GRand *dice, int count)
{
    for (int i = pick(dice, 1, count); i > 0; i--) {
        LwMachineType *type = add_item(plant, LW_TABLE_TYPES, 'T');
        type->cost_per_hour = 3.6 * pick(dice, 0, 3);
        type->setup_seconds = 100 * pick(dice, 0, 6);
    }
    for (int i = 0; i < count; i++) {
        LwMachine *machine = add_item(plant, LW_TABLE_MACHINES, 'M');
        machine->type = i % plant->n_types;
    }
}

static void add_mold(LwPlant *plant, GRand *dice, LwTinyFeatures features)
{
    LwMold *mold = add_item(plant, LW_TABLE_MOLDS, 'F');
    mold->copies = pick(dice, 1, 2);
    mold->cavities = pick(dice, 1, 2);
    if (features & LW_TINY_VERSIONS)
        mold->version_seconds = 100 * pick(dice, 0, 3);
    if (features & LW_TINY_MOLD_SETUPS) {
        mold->load_seconds = 100 * pick(dice, 0, 3);
        mold->unload_seconds = 100 * pick(dice, 0, 3);
        mold->load_cost = pick(dice, 0, 4);
    }
    int sure_type = pick(dice, 0, plant->n_types - 1);
    for (int type = 0; type < plant->n_types; type++) {
        if (type != sure_type && one_in(dice, 3))
            continue;
        LwFit *fit = lw_plant_add_row(plant, LW_TABLE_FITS);
        *fit = (LwFit){NULL, plant->n_molds - 1, type, one_in(dice, 3) ? 1.25 : 1};
    }
}

static void add_product(LwPlant *plant, GRand *dice, LwTinyFeatures features)
{
    if (plant->n_molds == 0 || !(features & LW_TINY_VERSIONS) || !one_in(dice, 3))
        add_mold(plant, dice, features);
    LwProduct *product = add_item(plant, LW_TABLE_PRODUCTS, 'P');
    product->mold = plant->n_molds - 1;
    product->cycle_seconds = 100 * pick(dice, 7, 14) * plant->molds[product->mold].cavities;
    product->scrap = one_in(dice, 4) ? 0.1 : 0;
    product->holding_cost = 0.5 * pick(dice, 0, 4);
    product->backlog_cost = pick(dice, 4, 40);
    if (features & LW_TINY_STOCK) {
        product->stock = one_in(dice, 3) ? 0.5 * pick(dice, 1, 4) : 0;
        product->backlog = one_in(dice, 4) ? 1 : 0;
        product->safety_stock = one_in(dice, 3) ? 1 : 0;
        product->shortfall_cost = pick(dice, 0, 10);
    }
    for (int day = 0; day < plant->settings.days; day++) {
        if (one_in(dice, 3))
            continue;
        LwOrder *order = lw_plant_add_row(plant, LW_TABLE_ORDERS);
        *order = (LwOrder){NULL, plant->n_products - 1, day, pick(dice, 1, plant->n_machines + 1)};
    }
}

static void add_changeovers(LwPlant *plant, GRand *dice, LwTableId table, int count)
{
    for (int from = 0; from < count; from++) {
        for (int to = 0; to < count; to++) {
            if (from == to || one_in(dice, 2))
                continue;
            gboolean is_dear = one_in(dice, 2);
            LwChangeover *entry = lw_plant_add_row(plant, table);
            *entry = (LwChangeover){NULL, from, to, 100 * pick(dice, 0, is_dear ? 15 : 1), 0};
            entry->cost = pick(dice, 0, is_dear ? 25 : 1);
        }
    }
}

static void add_calendar(LwPlant *plant, GRand *dice)
{
    for (int machine = LW_NONE; machine < plant->n_machines; machine++) {
        for (int day = LW_NONE; day < plant->settings.days; day++) {
            if (!one_in(dice, 5))
                continue;
            LwCalendarEntry *entry = lw_plant_add_row(plant, LW_TABLE_CALENDAR);
            *entry = (LwCalendarEntry){NULL, machine, day, pick(dice, day == LW_NONE, 3), FALSE};
            entry->overtime = !one_in(dice, 3);
        }
    }
    for (int mold = 0; mold < plant->n_molds; mold++) {
        if (!one_in(dice, 4))
            continue;
        LwOutage *outage = lw_plant_add_row(plant, LW_TABLE_OUTAGES);
        *outage = (LwOutage){NULL, mold, pick(dice, 0, plant->settings.days - 1), 1};
    }
}

LwPlant *lw_tiny_plant_new(guint32 seed, LwTinyFeatures features)
{
    g_autoptr(GRand) dice = g_rand_new_with_seed(seed);
    int machines = one_in(dice, 3) ? 1 : 2;
    LwPlant *plant = lw_plant_new();
    LwSettings *settings = &plant->settings;
    settings->start = 739985; /* 2027-01-04 */
    settings->days = machines == 1 || one_in(dice, 3) ? 3 : 2;
    settings->shift_seconds = SHIFT_SECONDS;
    settings->overtime_seconds = 100 * pick(dice, 3, 8);
    settings->setup_cost_per_hour = 18 * pick(dice, 0, 3);
    settings->day_start = pick(dice, 0, features & LW_TINY_CARRIED ? 2 : 1);
    settings->operators = pick(dice, 2, machines + 2);
    settings->wage = pick(dice, 0, 6);
    settings->overtime_wage = pick(dice, 0, 4);
    settings->overtime_limit = pick(dice, 0, 2);

    add_machines(plant, dice, machines);
    for (int i = machines * settings->days > 4 ? 2 : 3; i > 0; i--)
        add_product(plant, dice, features);
    if (features & LW_TINY_MOLD_TABLE)
        add_changeovers(plant, dice, LW_TABLE_MOLD_CHANGEOVERS, plant->n_molds);
    if (features & LW_TINY_PRODUCT_TABLE)
        add_changeovers(plant, dice, LW_TABLE_PRODUCT_CHANGEOVERS, plant->n_products);
    if (features & LW_TINY_CALENDAR)
        add_calendar(plant, dice);
    for (int i = 0; i < machines && settings->day_start == LW_DAY_START_CARRIED; i++)
        plant->machines[i].mounted = pick(dice, LW_NONE, plant->n_products - 1);
    return plant;
}

static gboolean is_valid(const LwProblem *problem, const LwPlan *plan)
{
    g_autoptr(LwEvaluation) evaluation = lw_evaluate(problem, plan);
    return lw_evaluation_is_valid(evaluation);
}

/* Tries random shifts and lots on a machine-day, and keeps what leaves the plan valid. */
static void add_random_work(const LwProblem *problem, LwPlan *plan, GRand *dice, int place,
                            gboolean locks)
{
    int shifts = pick(dice, 1, LW_SHIFTS);
    LwWork *work = lw_plan_add_work(plan, place % problem->plant->n_machines,
                                    place / problem->plant->n_machines, shifts, one_in(dice, 4));
    while (work->shifts > 0 && !is_valid(problem, plan)) {
        work->shifts -= !work->overtime;
        work->overtime = FALSE;
    }
    for (int tries = 0; tries < 4 && work->shifts > 0; tries++) {
        int product = pick(dice, 0, problem->plant->n_products - 1);
        LwLot *lot = lw_work_add_lot(work, product, pick(dice, 1, 2));
        lot->locked = locks && one_in(dice, 3);
        if (!is_valid(problem, plan))
            lw_work_remove_lot(work, work->n_lots - 1);
    }
    if (work->shifts == 0)
        lw_plan_remove_work(plan, plan->n_work - 1);
}

LwPlan *lw_tiny_plan_new(const LwProblem *problem, guint32 seed, gboolean locks)
{
    g_autoptr(GRand) dice = g_rand_new_with_seed(~seed);
    LwPlan *plan = lw_plan_new("Random");
    for (int place = 0; place < problem->plant->n_machines * problem->days; place++) {
        if (!one_in(dice, 5))
            add_random_work(problem, plan, dice, place, locks);
    }
    plan->frozen_days = locks && one_in(dice, 3) ? 1 : 0;
    return plan;
}
