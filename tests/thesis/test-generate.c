#include "model/generate/generate.h"
#include "support/support.h"

static LwProblem *dup_problem(const LwRecipe *recipe)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LwPlant) plant = lw_generate_plant(recipe);
    LwProblem *problem = lw_problem_new(plant, &error);
    g_assert_no_error(error);
    return problem;
}

static double measure_utilisation(const LwPlant *plant)
{
    double seconds = 0;
    for (int i = 0; i < plant->n_orders; i++)
        seconds +=
            plant->orders[i].quantity * plant->products[plant->orders[i].product].cycle_seconds;
    for (int i = 0; i < plant->n_products; i++)
        seconds -= plant->products[i].stock * plant->products[i].cycle_seconds;
    return seconds / (3 * 25200.0 * plant->n_machines * plant->settings.days);
}

static void test_table_10(void)
{
    LwRecipe recipe = lw_recipe_default(LW_PROFILE_IDENTICAL);
    recipe.machines = 40;
    recipe.molds = 200;
    recipe.days = 28;
    recipe.utilisation = 0.6;
    recipe.order_frequency_days = 4;
    g_autoptr(LwProblem) problem = dup_problem(&recipe);
    const LwPlant *plant = problem->plant;

    g_assert_cmpint(plant->n_machines, ==, 40);
    g_assert_cmpint(plant->n_products, ==, 200);
    g_assert_cmpfloat_with_epsilon(measure_utilisation(plant), 0.6, 0.001);
    g_assert_cmpfloat_with_epsilon(200.0 * 28 / plant->n_orders, 4, 0.3);
    g_assert_cmpfloat(lw_problem_get_setup(problem, 0, 1, 0).cost, ==, 3600 * 0.2);
    for (int i = 0; i < plant->n_products; i++)
        g_assert_cmpfloat_with_epsilon(plant->products[i].cycle_seconds, 70, 20.5);
}

static void test_tables_6_to_9(void)
{
    static const int fitting[] = {63, 103, 104, 101, 113, 41, 11, 103, 118, 97, 100, 24, 12};
    LwRecipe recipe = lw_recipe_default(LW_PROFILE_INDUSTRIAL);
    g_autoptr(LwProblem) problem = dup_problem(&recipe);
    const LwPlant *plant = problem->plant;
    int single_products = 0;
    int single_copies = 0;

    g_assert_cmpint(plant->n_machines, ==, 84);
    g_assert_cmpint(plant->n_molds, ==, 237);
    g_assert_cmpint(plant->n_products, ==, 411);
    g_assert_cmpint(plant->n_orders, ==, 832);
    g_assert_cmpfloat_with_epsilon(measure_utilisation(plant), 0.85, 0.001);
    lw_assert_contains(plant->settings.name, "synthetic");
    for (int type = 0; type < (int)G_N_ELEMENTS(fitting); type++)
        g_assert_cmpint(problem->type_molds[type].length, ==, fitting[type]);
    for (int mold = 0; mold < plant->n_molds; mold++) {
        g_assert_cmpint(problem->mold_types[mold].length, >, 0);
        single_products += problem->mold_products[mold].length == 1;
        single_copies += plant->molds[mold].copies == 1;
    }
    g_assert_cmpint(single_products, ==, 163);
    g_assert_cmpint(single_copies, ==, 194);
}

static void test_seeds(void)
{
    for (LwProfile profile = LW_PROFILE_IDENTICAL; profile <= LW_PROFILE_INDUSTRIAL; profile++) {
        LwRecipe recipe = lw_recipe_default(profile);
        g_autoptr(LwProblem) first = dup_problem(&recipe);
        g_autoptr(LwProblem) again = dup_problem(&recipe);
        recipe.seed++;
        g_autoptr(LwProblem) other = dup_problem(&recipe);
        g_assert_cmpuint(first->digest, ==, again->digest);
        g_assert_cmpuint(first->digest, !=, other->digest);
    }
}

static void test_extremes(void)
{
    for (int bits = 0; bits < 16; bits++) {
        LwRecipe recipe =
            lw_recipe_default(bits & 1 ? LW_PROFILE_INDUSTRIAL : LW_PROFILE_IDENTICAL);
        recipe.days = bits & 2 ? 400 : 1;
        recipe.utilisation = bits & 4 ? LW_RECIPE_MAX_UTILISATION : LW_RECIPE_MIN_UTILISATION;
        recipe.machines = bits & 8 ? 2500 : 1;
        recipe.molds = 1;
        recipe.order_frequency_days = 400;
        if (recipe.profile == LW_PROFILE_INDUSTRIAL && bits & 8)
            continue;
        g_autoptr(LwProblem) problem = dup_problem(&recipe);
        g_assert_cmpint(problem->plant->n_orders, >, 0);
        if (recipe.profile == LW_PROFILE_INDUSTRIAL)
            g_assert_cmpfloat_with_epsilon(measure_utilisation(problem->plant), recipe.utilisation,
                                           0.02);
    }
}

int main(int argc, char **argv)
{
    lw_test_init(&argc, &argv);
    g_test_add_func("/generate/table-10", test_table_10);
    g_test_add_func("/generate/tables-6-to-9", test_tables_6_to_9);
    g_test_add_func("/generate/seeds", test_seeds);
    g_test_add_func("/generate/extremes", test_extremes);
    return g_test_run();
}
