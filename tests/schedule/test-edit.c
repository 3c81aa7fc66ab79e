#include "model/edit/consequence.h"
#include "schedule/shop.h"
#include "support/tiny.h"

#define CENT 0.005

static const LwMachineDay *get_day(const LwEvaluation *evaluation, int machine, int day)
{
    return &evaluation->machine_days[machine * evaluation->problem->days + day];
}

/* `expected` is such as "2: A400 B400", with "+" after the shifts for overtime. */
static void assert_day(const LwEdit *edit, int machine, int day, const char *expected)
{
    const LwMachineDay *work = get_day(edit->after, machine, day);
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text, "%d%s:", work->shifts, work->overtime ? "+" : "");
    for (int i = work->first_lot; i < work->first_lot + work->n_lots; i++)
        g_string_append_printf(text, " %c%.0f", 'A' + edit->after->lots[i].product,
                               edit->after->lots[i].quantity);
    g_assert_cmpstr(text->str, ==, expected);
}

static void assert_breaks(const LwEdit *edit, LwRule rule)
{
    g_autoptr(GPtrArray) breaches = lw_edit_dup_new_breaches(edit);
    g_assert_cmpuint(breaches->len, ==, 1);
    g_assert_cmpint(((const LwBreach *)breaches->pdata[0])->rule, ==, rule);
}

static void test_move_opens_and_closes_shifts(void)
{
    g_autoptr(LwEvaluation) shop = shop_evaluate();
    g_autoptr(LwEdit) edit = lw_edit_move(shop, LOT_C, (LwLotPlace){M1, 1, 0}, 400);
    g_assert_cmpfloat_with_epsilon(shop->cost, SHOP_COST, CENT);
    assert_day(edit, M1, 0, "2: A400 B400");
    assert_day(edit, M1, 1, "1: C400");
    /* A second operator in shift 1 costs 300; the mold change (180) and holding (40) go. */
    g_autofree char *words = lw_describe_cost_change(edit->before, edit->after);
    g_assert_cmpstr(words, ==, "Costs 80\u00a0EUR more");
    g_assert_null(lw_edit_describe_breaches(edit, 1));

    g_autoptr(LwEdit) back =
        lw_edit_move(edit->after, LOT_C, (LwLotPlace){M1, 0, LW_LAST_POSITION}, 400);
    g_assert_cmpint(get_day(back->after, M1, 1)->work, ==, LW_NONE);
    g_assert_cmpfloat_with_epsilon(back->after->cost, SHOP_COST, CENT);
}

static void test_molds_stay_together(void)
{
    const struct {
        int lot, gap;
        const char *order;
    } cases[] = {
        {LOT_A, 2, "2: B400 A400 C400"}, {LOT_A, 3, "2: C400 A400 B400"},
        {LOT_C, 1, "2: C400 A400 B400"}, {LOT_B, 0, "2: B400 A400 C400"},
        {LOT_C, 2, "2: A400 B400 C400"},
    };
    g_autoptr(LwEvaluation) shop = shop_evaluate();
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LwEdit) edit =
            lw_edit_move(shop, cases[i].lot, (LwLotPlace){M1, 0, cases[i].gap}, 400);
        assert_day(edit, M1, 0, cases[i].order);
        g_assert_cmpint(lw_edit_has_effect(edit), ==, i + 1 < G_N_ELEMENTS(cases));
    }
}

static void test_split_and_merge(void)
{
    g_autoptr(LwEvaluation) shop = shop_evaluate();
    g_autoptr(LwEdit) split = lw_edit_move(shop, LOT_B, (LwLotPlace){M2, 1, 0}, 150);
    assert_day(split, M1, 0, "2: A400 B250 C400");
    assert_day(split, M2, 1, "1: B150 A200");

    g_autoptr(LwEdit) merged = lw_edit_move(shop, LOT_LATE, (LwLotPlace){M1, 0, 3}, 200);
    assert_day(merged, M1, 0, "2: A600 B400 C400");
    assert_day(merged, M2, 1, "0:");
}

static void test_quantity_add_and_delete(void)
{
    g_autoptr(LwEvaluation) shop = shop_evaluate();
    g_autoptr(LwEdit) grown = lw_edit_set_quantity(shop, LOT_LATE, 1601);
    assert_day(grown, M2, 1, "3: A1601");
    g_autoptr(LwEdit) shrunk = lw_edit_set_quantity(grown->after, LOT_LATE, 800);
    assert_day(shrunk, M2, 1, "1: A800");
    g_autoptr(LwEdit) added = lw_edit_add(shop, PRODUCT_C, (LwLotPlace){M2, 1, 0}, 700);
    assert_day(added, M2, 1, "2: C700 A200");
    g_autoptr(LwEdit) deleted = lw_edit_delete(shop, LOT_B);
    assert_day(deleted, M1, 0, "2: A400 C400");
}

static void test_chosen_shifts_stay(void)
{
    g_autoptr(LwEvaluation) shop = shop_evaluate();
    g_autoptr(LwEdit) opened = lw_edit_set_shifts(shop, M2, 1, 2, TRUE);
    g_autoptr(LwEdit) shrunk = lw_edit_set_quantity(opened->after, LOT_LATE, 100);
    assert_day(shrunk, M2, 1, "2+: A100");
}

static void test_names_the_broken_rule(void)
{
    g_autoptr(LwEvaluation) shop = shop_evaluate();
    g_autoptr(LwEdit) misfit = lw_edit_move(shop, LOT_C, (LwLotPlace){M3, 2, 0}, 400);
    assert_breaks(misfit, LW_RULE_FIT);
    g_autoptr(LwEdit) twice = lw_edit_move(shop, LOT_B, (LwLotPlace){M2, 0, 0}, 400);
    assert_breaks(twice, LW_RULE_MOLD_COPIES);
    g_autoptr(LwEdit) closed = lw_edit_set_shifts(shop, M1, 0, 1, FALSE);
    assert_breaks(closed, LW_RULE_CAPACITY);

    /* A rule that was broken before is not the next change's doing. */
    g_autoptr(LwEdit) next = lw_edit_delete(closed->after, LOT_LATE);
    g_assert_false(lw_evaluation_is_valid(next->after));
    g_assert_null(lw_edit_describe_breaches(next, 1));
}

static void test_locks(void)
{
    g_autoptr(LwEvaluation) shop = shop_evaluate();
    g_autoptr(LwEdit) locked = lw_edit_lock(shop, M1, 0, PRODUCT_C, TRUE);
    for (int i = 0; i < shop->n_lots; i++)
        g_assert_cmpint(locked->after->lots[i].locked, ==, i == LOT_C);

    g_autoptr(LwEdit) moved = lw_edit_move(locked->after, LOT_C, (LwLotPlace){M2, 2, 0}, 400);
    g_assert_true(
        moved->after->lots[lw_evaluation_find_lot(moved->after, M2, 2, PRODUCT_C)].locked);
    g_autoptr(LwEdit) frozen = lw_edit_freeze(shop, 99);
    g_assert_cmpint(frozen->after->plan->frozen_days, ==, 3);
    g_assert_true(lw_edit_has_effect(frozen));
}

static double count_made(const LwEvaluation *evaluation, int product)
{
    double made = 0;
    for (int i = 0; i < evaluation->n_lots; i++)
        made += evaluation->lots[i].product == product ? evaluation->lots[i].quantity : 0;
    return made;
}

static void test_moves_keep_units_and_sequence(void)
{
    int moves = 0;
    for (guint32 seed = 1; seed <= 150; seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        g_autoptr(LwPlant) plant = lw_tiny_plant_new(seed, LW_TINY_EVERYTHING);
        g_autoptr(LwProblem) problem = lw_problem_new(plant, NULL);
        g_autoptr(LwPlan) plan = lw_tiny_plan_new(problem, seed, TRUE);
        g_autoptr(LwEvaluation) now = lw_evaluate(problem, plan);

        for (int step = 0; step < 12 && now->n_lots > 0; step++, moves++) {
            int lot = g_rand_int_range(random, 0, now->n_lots);
            LwLotPlace to = {g_rand_int_range(random, 0, plant->n_machines),
                             g_rand_int_range(random, 0, problem->days),
                             g_rand_int_range(random, 0, 4)};
            g_autoptr(LwEdit) edit = lw_edit_move(now, lot, to, g_rand_int_range(random, 1, 5));
            for (int product = 0; product < plant->n_products; product++)
                g_assert_cmpfloat(count_made(edit->after, product), ==, count_made(now, product));
            for (int i = 0; i < edit->after->n_breaches; i++) {
                LwRule rule = edit->after->breaches[i].rule;
                g_assert_true(rule != LW_RULE_SEQUENCE && rule != LW_RULE_MACHINE_DAY &&
                              rule != LW_RULE_QUANTITY && rule != LW_RULE_CALENDAR);
            }
            g_assert_cmpint(lw_evaluation_find_lot(edit->after, to.machine, to.day, edit->product),
                            !=, LW_NONE);
            lw_evaluation_unref(now);
            now = lw_evaluation_ref(edit->after);
        }
    }
    g_assert_cmpint(moves, >, 500);
}

static void test_large_lots_keep_their_units(void)
{
    g_autoptr(LwEvaluation) shop = shop_evaluate();
    g_autoptr(LwEdit) grown = lw_edit_set_quantity(shop, LOT_C, 3e9);
    g_autoptr(LwEdit) moved = lw_edit_move(grown->after, LOT_C, (LwLotPlace){M1, 1, 0}, 3e9);
    g_assert_cmpfloat(moved->after->lots[LOT_C].quantity, ==, 3e9);
}

int main(int argc, char **argv)
{
    lw_test_init(&argc, &argv);
    g_test_add_func("/edit/move-opens-and-closes-shifts", test_move_opens_and_closes_shifts);
    g_test_add_func("/edit/molds-stay-together", test_molds_stay_together);
    g_test_add_func("/edit/split-and-merge", test_split_and_merge);
    g_test_add_func("/edit/quantity-add-and-delete", test_quantity_add_and_delete);
    g_test_add_func("/edit/chosen-shifts-stay", test_chosen_shifts_stay);
    g_test_add_func("/edit/names-the-broken-rule", test_names_the_broken_rule);
    g_test_add_func("/edit/locks", test_locks);
    g_test_add_func("/edit/moves-keep-units-and-sequence", test_moves_keep_units_and_sequence);
    g_test_add_func("/edit/large-lots-keep-their-units", test_large_lots_keep_their_units);
    return g_test_run();
}
