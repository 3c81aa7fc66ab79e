#include "fixtures.h"

#include "advice/comparison.h"
#include "advice/scenarios.h"
#include "model/limits.h"

#define SHOP \
    MACHINE("M1") \
    MACHINE("M2") \
    MOLD("F", "") \
    MOLD("G", "") \
    PRODUCT("P", "F", 5, DEMAND(1, 60) DEMAND(1, 40) DEMAND(2, 100)) \
    PRODUCT("Q", "G", 5, DEMAND(2, 50))

static LwProject *new_shop(void)
{
    return lw_fixture_new(2, 4, "free", SHOP, "",
                          WORK("M1", 1, 1, LOT("P", 100)) WORK("M1", 2, 1, LOT("P", 100))
                              WORK("M2", 2, 1, LOT("Q", 50)));
}

static LwComparison *compare_variant(LwVariant variant)
{
    g_autoptr(LwProject) project = new_shop();
    g_autoptr(GError) error = NULL;

    lw_derive_scenario(project, 0, 0, NULL, &variant, 1, &error);
    g_assert_no_error(error);
    return lw_compare_plans(project, 0, 0, 1, 0, NULL);
}

static void assert_difference(const LwComparison *comparison, int index, LwTableId table,
                              const char *item, const char *before, const char *after)
{
    const LwDifference *difference = &g_array_index(comparison->differences, LwDifference, index);

    g_assert_cmpint(difference->table, ==, table);
    g_assert_true(g_str_has_prefix(difference->item, item));
    g_assert_cmpstr(difference->before, ==, before);
    lw_assert_contains(difference->after, after);
}

static void test_each_variant_is_one_difference(void)
{
    const struct {
        LwVariant variant;
        LwTableId table;
        const char *title, *item, *before, *after;
    } cases[] = {
        {{LW_VARIANT_MACHINE_DOWN, 1, 1, 1},
         LW_TABLE_CALENDAR,
         "M2 down on",
         "M2",
         "–",
         "Shifts: 0"},
        {{LW_VARIANT_MOLD_OUT, 1, 0, 0},
         LW_TABLE_OUTAGES,
         "Mold G away",
         "G",
         "–",
         "Copies away: 1"},
        {{LW_VARIANT_OPERATORS, .amount = -3},
         LW_TABLE_SETTINGS,
         "3 fewer operators",
         "",
         "4",
         "1"},
        {{LW_VARIANT_MACHINES, .amount = 1}, LW_TABLE_MACHINES, "1 more machine", "T+1", "–", "T"},
        {{LW_VARIANT_MOLD_COPIES, .amount = 2}, LW_TABLE_MOLDS, "2 more copies", "F", "1", "3"},
        {{LW_VARIANT_OVERTIME, .amount = 5}, LW_TABLE_SETTINGS, "Overtime on 5", "", "0", "5"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LwComparison) comparison = compare_variant(cases[i].variant);

        lw_assert_contains(comparison->titles[1], cases[i].title);
        g_assert_cmpint(comparison->n_differences, ==, 1);
        assert_difference(comparison, 0, cases[i].table, cases[i].item, cases[i].before,
                          cases[i].after);
        g_assert_cmpuint(comparison->moves->len, ==, 0);
    }
}

static void test_more_demand(void)
{
    g_autoptr(LwComparison) comparison =
        compare_variant((LwVariant){LW_VARIANT_DEMAND, .amount = 20});
    const LwComparedRow *cost = &g_array_index(comparison->figures, LwComparedRow, 0);

    g_assert_cmpint(comparison->n_differences, ==, 3);
    assert_difference(comparison, 0, LW_TABLE_ORDERS, "P", "100", "120");
    /* 20 units are late on the first day, and 50 on the second. */
    g_assert_cmpfloat(cost->values[1] - cost->values[0], ==, 350);
    g_assert_cmpstr(cost->change, ==, "+350");
    g_assert_cmpint(cost->verdict, ==, LW_VERDICT_WORSE);
    lw_assert_contains(comparison->headline,
                       "more than “Base plant: Plan”. It has 3 more late orders.");
}

static void test_small_orders_scale_too(void)
{
    g_autoptr(LwProject) project = lw_fixture_new(
        5, 1, "free",
        MOLD("F", "")
            PRODUCT("P", "F", 5, DEMAND(1, 1) DEMAND(2, 1) DEMAND(3, 1) DEMAND(4, 1) DEMAND(5, 1)),
        "", "");
    LwPlant *plant = lw_project_get_scenario(project, 0)->plant;
    int units = 0;

    g_assert_true(lw_variant_apply(&(LwVariant){LW_VARIANT_DEMAND, .amount = 20}, plant, NULL));
    for (int i = 0; i < plant->n_orders; i++)
        units += plant->orders[i].quantity;
    g_assert_cmpint(units, ==, 6);
}

static void test_broken_plan_is_flagged(void)
{
    g_autoptr(LwComparison) comparison = compare_variant((LwVariant){LW_VARIANT_MACHINE_DOWN});

    g_assert_cmpuint(comparison->cautions->len, ==, 1);
    lw_assert_contains((char *)comparison->cautions->pdata[0], "breaks a rule");
    g_assert_cmpfloat_with_epsilon(g_array_index(comparison->capacity, LwComparedRow, 0).values[0],
                                   2500.0 / 12000, 1e-9);
    g_assert_cmpfloat_with_epsilon(g_array_index(comparison->capacity, LwComparedRow, 0).values[1],
                                   2500.0 / 9000, 1e-9);
}

/* The second plant lists its rows in another order. */
static void test_moves_match_by_id(void)
{
    g_autoptr(LwProject) first = new_shop();
    g_autoptr(LwProject) second = lw_fixture_new(
        2, 4, "free",
        MACHINE("M2") MACHINE("M1") MOLD("G", "") MOLD("F", "") PRODUCT("R", "G", 5, "")
            PRODUCT("P", "F", 5, DEMAND(2, 100) DEMAND(1, 100)),
        "", WORK("M1", 1, 1, LOT("P", 90)) WORK("M2", 2, 2, LOT("P", 100) LOT("R", 1)));
    g_autoptr(LwEvaluation) before = lw_test_evaluate(first);
    g_autoptr(LwEvaluation) after = lw_test_evaluate(second);
    g_autoptr(LwComparison) comparison = lw_compare("A", before, "B", after);
    const char *products[LW_N_MOVE_KINDS] = {"P", "P", "R", "Q"};

    g_assert_cmpuint(comparison->moves->len, ==, LW_N_MOVE_KINDS);
    for (LwMoveKind kind = 0; kind < LW_N_MOVE_KINDS; kind++) {
        const LwLotMove *move = &g_array_index(comparison->moves, LwLotMove, kind);

        g_assert_cmpint(move->kind, ==, kind);
        g_assert_cmpstr(lw_lot_move_get_product(move, before, after), ==, products[kind]);
    }
    /* R has come, and Q has gone with its order. */
    g_assert_cmpint(comparison->n_differences, ==, 3);
    lw_assert_contains(comparison->moves_summary, "1 of 3");
}

static void test_moves_account_for_all_units(void)
{
    for (guint32 seed = 0; seed < 200; seed++) {
        g_autoptr(LwProject) project = lw_fixture_new_random(seed, FALSE);
        g_autoptr(LwEvaluation) before = lw_test_evaluate(project);
        g_autoptr(LwPlan) other = lw_tiny_plan_new(before->problem, seed + 1000, FALSE);
        g_autoptr(LwEvaluation) after = lw_evaluate(before->problem, other);
        g_autoptr(LwComparison) comparison = lw_compare("A", before, "B", after);
        double units = 0;

        for (int i = 0; i < before->n_lots; i++)
            units += before->lots[i].quantity;
        for (guint i = 0; i < comparison->moves->len; i++) {
            const LwLotMove *move = &g_array_index(comparison->moves, LwLotMove, i);

            units += (move->after != NULL ? move->after->quantity : 0) -
                     (move->before != NULL ? move->before->quantity : 0);
        }
        for (int i = 0; i < after->n_lots; i++)
            units -= after->lots[i].quantity;
        g_assert_cmpfloat(units, ==, 0);
        g_assert_cmpint(comparison->n_differences, ==, 0);
    }
}

static void test_failure_changes_nothing(void)
{
    g_autoptr(LwProject) project = new_shop();
    const LwVariant faulty[] = {
        {LW_VARIANT_OPERATORS, .amount = -5}, {LW_VARIANT_DEMAND, .amount = -101},
        {LW_VARIANT_MACHINES, .amount = 0},   {LW_VARIANT_MACHINE_DOWN, 0, 1, 0},
        {LW_VARIANT_MOLD_OUT, 0, 1, 2},
    };

    g_assert_cmpstr(lw_derive_scenario(project, 0, 0, " A ", NULL, 0, NULL)->name, ==, "A");

    g_autofree char *before = lw_fixture_dup_text(project);

    for (guint i = 0; i < G_N_ELEMENTS(faulty); i++)
        g_assert_null(lw_derive_scenario(project, 0, 0, NULL, &faulty[i], 1, NULL));
    g_assert_null(lw_derive_scenario(project, 0, 0, "A", NULL, 0, NULL));
    g_assert_false(lw_rename_scenario(project, 1, " ", NULL));
    g_assert_false(lw_rename_scenario(project, 1, "Base plant", NULL));
    g_assert_false(lw_rename_scenario(project, 0, "B", NULL));
    g_assert_false(lw_remove_scenario(project, 0, NULL));

    g_autofree char *after = lw_fixture_dup_text(project);

    g_assert_cmpstr(after, ==, before);
    g_assert_cmpstr(lw_derive_scenario(project, 1, 0, NULL, NULL, 0, NULL)->name, ==, "A (2)");
}

static void test_most_scenarios(void)
{
    g_autoptr(LwProject) project = lw_project_new(lw_plant_new());

    for (int i = 0; i < LW_MAX_SCENARIOS; i++)
        g_assert_nonnull(lw_derive_scenario(project, 0, LW_NONE, NULL, NULL, 0, NULL));
    g_assert_true(lw_project_validate(project, NULL));
    g_assert_null(lw_derive_scenario(project, 0, LW_NONE, NULL, NULL, 0, NULL));
}

int main(int argc, char **argv)
{
    lw_test_init(&argc, &argv);
    g_test_add_func("/scenarios/variants", test_each_variant_is_one_difference);
    g_test_add_func("/scenarios/more-demand", test_more_demand);
    g_test_add_func("/scenarios/small-orders", test_small_orders_scale_too);
    g_test_add_func("/scenarios/failure-changes-nothing", test_failure_changes_nothing);
    g_test_add_func("/comparison/broken-plan", test_broken_plan_is_flagged);
    g_test_add_func("/comparison/moves-match-by-id", test_moves_match_by_id);
    g_test_add_func("/comparison/moves-account-for-all-units", test_moves_account_for_all_units);
    g_test_add_func("/scenarios/most", test_most_scenarios);
    return g_test_run();
}
