/* A plant with the counts of Tables 6 to 9. The thesis gives no setup times, machine costs or
 * single orders for its plant, so these are invented. Molds are numbered from small to large. */
#include "model/generate/profiles.h"

#include <math.h>

/* Table 8, for one week. */
#define FREQUENT_PRODUCTS 99
#define FREQUENT_ORDERS 418
#define FREQUENT_HOURS 3364.0
#define RARE_ORDERS 414
#define RARE_HOURS 10906.0

/* Opening stock covers what a mold could not make on time in this share of three shifts, but
 * only so much of any order. */
#define MOLD_PACE 0.8
#define MOST_FROM_STOCK 0.8
#define SCALING_ROUNDS 12

/* Table 7. A type fits `molds` molds in a row, from `first_mold` on. */
static const struct {
    char series;
    int tons;
    int machines;
    int first_mold;
    int molds;
} TYPES[] = {
    {'A', 600, 13, 0, 63},   {'A', 700, 9, 0, 103},     {'B', 700, 13, 2, 104},
    {'B', 850, 9, 50, 101},  {'A', 900, 9, 65, 113},    {'B', 1000, 1, 120, 41},
    {'A', 1200, 1, 170, 11}, {'B', 1250, 10, 107, 103}, {'B', 1300, 6, 110, 118},
    {'A', 1300, 2, 125, 97}, {'A', 1500, 9, 135, 100},  {'A', 2000, 1, 213, 24},
    {'A', 2700, 1, 225, 12},
};

/* So many molds have that many of something; the rest have one. */
typedef struct {
    int molds;
    int each;
} Tally;

/* Tables 6 and 9. */
static const Tally VERSIONS[] = {{1, 15}, {1, 11}, {1, 10}, {2, 7},  {3, 6},
                                 {5, 5},  {10, 4}, {13, 3}, {38, 2}, {0, 0}};
static const Tally COPIES[] = {{1, 13}, {1, 8}, {2, 5}, {5, 4}, {7, 3}, {27, 2}, {0, 0}};

static void add_machines(LwPlant *plant)
{
    for (int i = 0; i < (int)G_N_ELEMENTS(TYPES); i++) {
        LwMachineType *type = lw_plant_add_row(plant, LW_TABLE_TYPES);
        type->id = g_strdup_printf("%c%d", TYPES[i].series, TYPES[i].tons);
        type->name = g_strdup_printf("%d t %c", TYPES[i].tons, TYPES[i].series);
        type->cost_per_hour = 30 + round(TYPES[i].tons / 25.0);
        type->setup_seconds = 60 * (10 + round(TYPES[i].tons / 100.0));

        for (int number = 1; number <= TYPES[i].machines; number++) {
            LwMachine *machine = lw_plant_add_row(plant, LW_TABLE_MACHINES);
            machine->id = g_strdup_printf("%s-%02d", type->id, number);
            machine->type = i;
        }
    }
}

/* Deals the counts at random, the largest first, and those above 3 to the first `reach` molds. */
static void deal(int *counts, const Tally *tallies, int reach, GRand *random)
{
    for (int mold = 0; mold < LW_TV_MOLDS; mold++)
        counts[mold] = 1;

    for (const Tally *tally = tallies; tally->molds > 0; tally++) {
        for (int dealt = 0; dealt < tally->molds;) {
            int mold = g_rand_int_range(random, 0, tally->each > 3 ? reach : LW_TV_MOLDS);
            if (counts[mold] == 1) {
                counts[mold] = tally->each;
                dealt++;
            }
        }
    }
}

/* Near normal, with the mean, deviation and range of section 6.1; larger parts take longer. */
static double draw_cycle_seconds(double size, GRand *random)
{
    double noise = -6;
    for (int i = 0; i < 12; i++)
        noise += g_rand_double(random);
    double deviations = 0.6 * (size - 0.5) * sqrt(12) + 0.8 * noise;
    return CLAMP(round(732 + 268 * deviations), 240, 1539) / 10;
}

static void add_molds(LwPlant *plant, GRand *random)
{
    g_auto(GStrv) names = lw_tv_parts_dup_names();
    int versions[LW_TV_MOLDS];
    int copies[LW_TV_MOLDS];
    deal(versions, VERSIONS, LW_TV_MOLDS, random);
    /* The high runners go where there are machines for all their copies. */
    deal(copies, COPIES, LW_TV_MOLDS / 2, random);

    for (int i = 0; i < LW_TV_MOLDS; i++) {
        double size = (i + 0.5) / LW_TV_MOLDS;
        LwMold *mold = lw_plant_add_row(plant, LW_TABLE_MOLDS);
        mold->id = g_strdup_printf("F%03d", i + 1);
        mold->name = g_strdup(names[i]);
        mold->copies = copies[i];
        mold->load_seconds = 60 * (round(15 * size) + g_rand_int_range(random, 15, 31));
        mold->unload_seconds = 60 * (round(8 * size) + g_rand_int_range(random, 10, 19));
        mold->version_seconds = 60 * g_rand_int_range(random, 5, 16);

        for (int type = 0; type < plant->n_types; type++) {
            if (i >= TYPES[type].first_mold && i < TYPES[type].first_mold + TYPES[type].molds)
                lw_generate_add_fit(plant, i, type);
        }

        double cycle_seconds = draw_cycle_seconds(size, random);
        for (int version = 0; version < versions[i]; version++) {
            LwProduct *product = lw_generate_add_product(plant, i, cycle_seconds);
            const char *finish = versions[i] > 1 ? lw_tv_parts_get_finish(version) : NULL;
            product->name = g_strjoin(", ", names[i], finish, NULL);
        }
    }
}

/* Shares `orders` a week among `products`, evenly as far as that goes and the rest at random. An
 * order's size is relative, around `size`. */
static void draw_class(const LwPlant *plant, double *sizes, const int *products, int count,
                       int orders, double size, GRand *random)
{
    int days = plant->settings.days;
    int wanted = CLAMP((int)round(orders * days / 7.0), 1, count * days);
    int even = wanted / count * count;

    for (int placed = 0; placed < wanted;) {
        int product = products[placed < even ? placed % count : g_rand_int_range(random, 0, count)];
        double *order = &sizes[product * days + g_rand_int_range(random, 0, days)];
        if (*order == 0) {
            *order = size * g_rand_double_range(random, 0.4, 1.6);
            placed++;
        }
    }
}

/* The relative run time of each order, by product and day. */
static double *draw_orders(const LwPlant *plant, GRand *random)
{
    int count = plant->n_products;
    g_autofree int *products = g_new0(int, count);
    for (int i = 0; i < count; i++) {
        int other = g_rand_int_range(random, 0, i + 1);
        products[i] = products[other];
        products[other] = i;
    }

    double *sizes = g_new0(double, (gsize)count * plant->settings.days);
    draw_class(plant, sizes, products, FREQUENT_PRODUCTS, FREQUENT_ORDERS,
               FREQUENT_HOURS / FREQUENT_ORDERS, random);
    draw_class(plant, sizes, products + FREQUENT_PRODUCTS, count - FREQUENT_PRODUCTS, RARE_ORDERS,
               RARE_HOURS / RARE_ORDERS, random);

    /* A mold has copies because it has the work for them, and its versions share that work. */
    int versions[LW_TV_MOLDS] = {0};
    for (int product = 0; product < count; product++)
        versions[plant->products[product].mold]++;
    for (int i = 0; i < count * plant->settings.days; i++) {
        int mold = plant->products[i / plant->settings.days].mold;
        sizes[i] *= pow(plant->molds[mold].copies, 1.2) / pow(versions[mold], 0.8);
    }
    return sizes;
}

/* Sets the opening stock for orders of `scale` seconds a size; returns the run time left to do. */
static double set_stock(LwPlant *plant, const double *sizes, double scale)
{
    const LwSettings *settings = &plant->settings;
    double spare_seconds[LW_TV_MOLDS] = {0};
    double total_seconds = 0;

    for (int day = 0; day < settings->days; day++) {
        /* Half of the first day is left for getting ahead. */
        double day_seconds = MOLD_PACE * LW_SHIFTS * settings->shift_seconds * (day == 0 ? 0.5 : 1);
        for (int mold = 0; mold < LW_TV_MOLDS; mold++)
            spare_seconds[mold] += plant->molds[mold].copies * day_seconds;

        for (int i = 0; i < plant->n_products; i++) {
            LwProduct *product = &plant->products[i];
            double due_seconds = scale * sizes[i * settings->days + day];
            double run_seconds = CLAMP(spare_seconds[product->mold],
                                       (1 - MOST_FROM_STOCK) * due_seconds, due_seconds);
            spare_seconds[product->mold] -= run_seconds;
            total_seconds += run_seconds;
            product->stock = (day == 0 ? 0 : product->stock) +
                             round((due_seconds - run_seconds) / product->cycle_seconds);
        }
    }
    return total_seconds;
}

static void add_orders(LwPlant *plant, double utilisation, GRand *random)
{
    int days = plant->settings.days;
    g_autofree double *sizes = draw_orders(plant, random);
    double wanted_seconds = utilisation * lw_generate_get_capacity(plant);

    /* Stock grows with the orders, so the scale is found by approach. */
    double scale = 1;
    for (int i = 0; i < SCALING_ROUNDS; i++)
        scale *= wanted_seconds / set_stock(plant, sizes, scale);
    set_stock(plant, sizes, scale);

    for (int i = 0; i < plant->n_products * days; i++) {
        if (sizes[i] > 0)
            lw_generate_add_order(plant, i / days, i % days,
                                  scale * sizes[i] / plant->products[i / days].cycle_seconds);
    }
}

void lw_generate_industrial(LwPlant *plant, const LwRecipe *recipe, GRand *random)
{
    plant->settings.name = g_strdup("TV parts (synthetic)");
    plant->settings.currency = g_strdup("EUR");
    plant->settings.operators = 240;
    plant->settings.overtime_limit = (int)round(40 * recipe->days / 7.0);
    add_machines(plant);
    add_molds(plant, random);
    add_orders(plant, recipe->utilisation, random);
}
