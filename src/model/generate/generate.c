#include "model/generate/profiles.h"
#include "model/limits.h"

#include <math.h>

LwRecipe lw_recipe_default(LwProfile profile)
{
    GDate monday = {0};
    g_date_set_dmy(&monday, 4, G_DATE_JANUARY, 2027);

    return (LwRecipe){
        .profile = profile,
        .seed = 1,
        .start = (int)g_date_get_julian(&monday),
        .days = 7,
        .utilisation = profile == LW_PROFILE_INDUSTRIAL ? 0.85 : 0.75,
        .machines = 5,
        .molds = 10,
        .order_frequency_days = 3,
    };
}

LwProduct *lw_generate_add_product(LwPlant *plant, int mold, double cycle_seconds)
{
    LwProduct *product = lw_plant_add_row(plant, LW_TABLE_PRODUCTS);
    product->id = g_strdup_printf("P%03d", plant->n_products);
    product->mold = mold;
    product->cycle_seconds = cycle_seconds;
    product->holding_cost = 0.1;
    product->backlog_cost = 20;
    return product;
}

void lw_generate_add_fit(LwPlant *plant, int mold, int type)
{
    LwFit *fit = lw_plant_add_row(plant, LW_TABLE_FITS);
    fit->mold = mold;
    fit->type = type;
}

void lw_generate_add_order(LwPlant *plant, int product, int day, double quantity)
{
    LwOrder *order = lw_plant_add_row(plant, LW_TABLE_ORDERS);
    order->product = product;
    order->day = day;
    order->quantity = (int)CLAMP(round(quantity), 1, LW_MAX_QUANTITY);
}

double lw_generate_get_capacity(const LwPlant *plant)
{
    return LW_SHIFTS * plant->settings.shift_seconds * plant->settings.days * plant->n_machines;
}

LwPlant *lw_generate_plant(const LwRecipe *recipe)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(recipe->seed);
    LwPlant *plant = lw_plant_new();
    LwSettings *settings = &plant->settings;

    /* Table 10: overtime adds 33% of a shift for 50% of a wage, and a setup costs 0.2 a second. */
    settings->start = recipe->start;
    settings->days = recipe->days;
    settings->shift_seconds = 25200;
    settings->overtime_seconds = 8316;
    settings->setup_cost_per_hour = 720;
    settings->wage = 150;
    settings->overtime_wage = 75;
    settings->day_start = LW_DAY_START_FREE;
    g_clear_pointer(&settings->name, g_free);
    g_clear_pointer(&settings->currency, g_free);

    if (recipe->profile == LW_PROFILE_INDUSTRIAL)
        lw_generate_industrial(plant, recipe, random);
    else
        lw_generate_identical(plant, recipe, random);
    return plant;
}
