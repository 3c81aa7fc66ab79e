/* The test plants of Table 10. */
#include "model/generate/profiles.h"

#include <math.h>

static void add_machines(LwPlant *plant, int count)
{
    LwMachineType *type = lw_plant_add_row(plant, LW_TABLE_TYPES);
    type->id = g_strdup("T1");
    type->cost_per_hour = 72;
    type->setup_seconds = 3600;

    for (int i = 0; i < count; i++) {
        LwMachine *machine = lw_plant_add_row(plant, LW_TABLE_MACHINES);
        machine->id = g_strdup_printf("M%02d", i + 1);
        machine->type = 0;
    }
    plant->settings.operators = LW_SHIFTS * count;
    plant->settings.overtime_limit = count;
}

/* Gives some days a relative order size, at least one, and returns their sum. */
static double draw_orders(double *sizes, const LwRecipe *recipe, GRand *random)
{
    double sum = 0;
    for (int day = 0; day < recipe->days; day++) {
        if (g_rand_double(random) * recipe->order_frequency_days < 1)
            sizes[day] = g_rand_double_range(random, 0.5, 1.5);
        sum += sizes[day];
    }
    if (sum == 0)
        sum = sizes[g_rand_int_range(random, 0, recipe->days)] = 1;
    return sum;
}

/* The mold gets the copies that it needs to meet these orders on time. */
static void add_mold(LwPlant *plant, const double *sizes, double seconds_per_size, GRand *random)
{
    int index = plant->n_molds;
    LwMold *mold = lw_plant_add_row(plant, LW_TABLE_MOLDS);
    mold->id = g_strdup_printf("F%03d", index + 1);
    lw_generate_add_fit(plant, index, 0);
    double cycle_seconds = g_rand_int_range(random, 50, 91);
    lw_generate_add_product(plant, index, cycle_seconds);

    double due_seconds = 0;
    for (int day = 0; day < plant->settings.days; day++) {
        if (sizes[day] == 0)
            continue;
        lw_generate_add_order(plant, index, day, sizes[day] * seconds_per_size / cycle_seconds);
        due_seconds += sizes[day] * seconds_per_size;
        double copies = ceil(due_seconds / (LW_SHIFTS * plant->settings.shift_seconds * (day + 1)));
        mold->copies = MAX(mold->copies, (int)MIN(copies, plant->n_machines));
    }
}

void lw_generate_identical(LwPlant *plant, const LwRecipe *recipe, GRand *random)
{
    plant->settings.name =
        g_strdup_printf("L%d/M%d/T%d (synthetic)", recipe->machines, recipe->molds, recipe->days);
    add_machines(plant, recipe->machines);

    g_autofree double *sizes = g_new0(double, recipe->molds * recipe->days);
    double sum = 0;
    for (int mold = 0; mold < recipe->molds; mold++)
        sum += draw_orders(&sizes[mold * recipe->days], recipe, random);

    double seconds_per_size = recipe->utilisation * lw_generate_get_capacity(plant) / sum;
    for (int mold = 0; mold < recipe->molds; mold++)
        add_mold(plant, &sizes[mold * recipe->days], seconds_per_size, random);
}
