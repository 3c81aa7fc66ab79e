#include "fixtures.h"

#include "advice/roll.h"
#include "advice/scenarios.h"
#include "model/error.h"
#include "model/proof.h"

static LwPlant *get_plant(const LwProject *project, int scenario)
{
    return lw_project_get_scenario(project, scenario)->plant;
}

/* Stock and all that the last plan will make, less backlog and all that is ordered. */
static double count_balance(const LwProject *project, int product)
{
    const LwScenario *scenario = lw_project_get_scenario(project, 0);
    const LwPlant *plant = scenario->plant;
    const LwPlan *plan = lw_scenario_get_plan(scenario, 0);
    double units = plant->products[product].stock - plant->products[product].backlog;

    for (int i = 0; i < plant->n_orders; i++)
        units -= plant->orders[i].product == product ? plant->orders[i].quantity : 0;
    for (int w = 0; w < plan->n_work; w++) {
        const LwLot *lot = lw_work_find_lot(&plan->work[w], product);

        units += lot != NULL ? lot->quantity : 0;
    }
    return units;
}

static void test_conserves_every_unit(void)
{
    for (guint32 seed = 0; seed < 400; seed++) {
        g_autoptr(LwProject) project = lw_fixture_new_random(seed, TRUE);
        const LwPlant *plant = get_plant(project, 0);
        LwRoll roll = {0, 0, 1 + (int)seed % (plant->settings.days + 1)};
        g_autofree LwRollAccount *accounts = lw_roll_dup_accounts(project, &roll);
        g_autofree double *made = g_new(double, plant->n_products);

        for (int p = 0; p < plant->n_products; p++)
            made[p] = seed % 2 == 0 ? accounts[p].planned : (seed + p) % 5;
        roll.made = seed % 2 == 0 ? NULL : made;

        g_autoptr(LwProject) rolled = lw_roll(project, &roll, NULL, NULL);

        for (int p = 0; p < plant->n_products; p++)
            g_assert_cmpfloat(count_balance(rolled, p), ==,
                              count_balance(project, p) + made[p] - accounts[p].planned);
    }
}

/* Without corrections, what remains of a plan meets the same stock and calendar on the same dates.
 */
static void test_remaining_days_are_unchanged(void)
{
    for (guint32 seed = 0; seed < 400; seed++) {
        g_autoptr(LwProject) project = lw_fixture_new_random(seed, TRUE);
        g_autoptr(LwProject) rolled = lw_roll(project, &(LwRoll){0, 0, 1}, NULL, NULL);
        g_autoptr(LwEvaluation) before = lw_test_evaluate(project);
        g_autoptr(LwEvaluation) after = lw_test_evaluate(rolled);
        const LwPlant *plant = before->problem->plant;
        int days = before->problem->days;

        lw_test_assert_valid(after);
        g_assert_cmpint(after->plan->frozen_days, ==, MAX(before->plan->frozen_days - 1, 0));
        for (int day = 1; day < days; day++) {
            for (int at = day; at < plant->n_products * days; at += days)
                g_assert_cmpfloat(after->net_stock[at - 1], ==, before->net_stock[at]);
            for (int at = day; at < plant->n_molds * days; at += days)
                g_assert_cmpint(after->problem->copies[at - 1], ==, before->problem->copies[at]);
            for (int at = day; at < plant->n_machines * days; at += days)
                g_assert_cmpint(after->problem->openings[at - 1].shifts, ==,
                                before->problem->openings[at].shifts);
        }
    }
}

static LwProject *new_week(void)
{
    return lw_fixture_new(
        3, 9, "carried",
        MACHINE("M1") MACHINE("M2") MOLD("F", "") MOLD("G", "")
            PRODUCT("P", "F", 5, DEMAND(1, 50) DEMAND(2, 100) DEMAND(5, 70))
                PRODUCT("Q", "G", 5, DEMAND(3, 30)) "<calendar day='1' shifts='2'/>"
                                                    "<calendar day='4' shifts='0'/>"
                                                    "<calendar machine='M2' shifts='1'/>"
                                                    "<mold-outage mold='G' day='5'/>",
        "frozen-days='5'",
        WORK("M1", 1, 2, LOT("Q", 20) LOCKED_LOT("P", 60)) WORK("M2", 2, 1, LOT("P", 40))
            WORK("M1", 3, 1, LOCKED_LOT("Q", 10)));
}

static void test_carries_the_state(void)
{
    g_autoptr(LwProject) project = new_week();
    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(LwProject) rolled = lw_roll(project, &(LwRoll){0, 0, 2}, notes, NULL);
    g_autoptr(LwEvaluation) evaluation = lw_test_evaluate(rolled);
    const LwPlant *plant = get_plant(rolled, 0);

    g_assert_cmpint(plant->settings.start, ==, get_plant(project, 0)->settings.start + 2);
    g_assert_cmpfloat(plant->products[0].backlog, ==, 50);
    g_assert_cmpfloat(plant->products[1].stock, ==, 20);
    /* The one copy of F has moved on to M2. */
    g_assert_cmpint(plant->machines[0].mounted, ==, LW_NONE);
    g_assert_cmpint(plant->machines[1].mounted, ==, 0);
    g_assert_cmpfloat(evaluation->problem->demand[2], ==, 70);
    g_assert_cmpint(evaluation->problem->openings[1].shifts, ==, 0);
    g_assert_cmpint(evaluation->problem->openings[3].shifts, ==, 1);
    g_assert_cmpint(evaluation->problem->copies[5], ==, 0);
    g_assert_cmpint(evaluation->n_lots, ==, 1);
    g_assert_true(evaluation->lots[0].locked);
    g_assert_cmpint(evaluation->lots[0].day, ==, 0);
    g_assert_cmpint(evaluation->plan->frozen_days, ==, 1);

    g_assert_cmpuint(notes->len, ==, 4);
    lw_assert_contains((char *)notes->pdata[0], "2 past orders");
    lw_assert_contains((char *)notes->pdata[1], "3 past lots");
    lw_assert_contains((char *)notes->pdata[2], "1 locked lot");
    lw_assert_contains((char *)notes->pdata[3], "1 past calendar entry");
}

static void test_lots_that_never_ran_leave_no_mold(void)
{
    g_autoptr(LwProject) project = new_week();
    g_autoptr(LwProject) rolled =
        lw_roll(project, &(LwRoll){0, 0, 2, (double[]){0, 25}}, NULL, NULL);
    const LwPlant *plant = get_plant(rolled, 0);

    g_assert_cmpfloat(plant->products[0].backlog, ==, 150);
    g_assert_cmpfloat(plant->products[1].stock, ==, 25);
    g_assert_cmpint(plant->machines[0].mounted, ==, 1);
    g_assert_cmpint(plant->machines[1].mounted, ==, LW_NONE);
}

static void test_scenarios_share_the_past(void)
{
    g_autoptr(LwProject) project = new_week();
    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
    LwVariant more = {LW_VARIANT_DEMAND, .amount = 20};

    lw_derive_scenario(project, 0, LW_NONE, "More", &more, 1, NULL);
    lw_derive_scenario(project, 0, 0, "Next month", NULL, 0, NULL)->plant->settings.start += 28;

    g_autoptr(LwProject) rolled = lw_roll(project, &(LwRoll){0, 0, 2}, notes, NULL);

    g_assert_cmpfloat(get_plant(rolled, 1)->products[0].backlog, ==, 80);
    g_assert_cmpint(get_plant(rolled, 1)->machines[1].mounted, ==, 0);
    g_assert_cmpint(get_plant(rolled, 2)->settings.start, ==,
                    get_plant(project, 2)->settings.start);
    g_assert_cmpint(lw_plan_count_lots(lw_project_get_scenario(rolled, 2)->plans->pdata[0]), ==, 4);
    lw_assert_contains((char *)notes->pdata[0], "“Next month”");
    lw_assert_contains((char *)notes->pdata[notes->len - 1], "1 other scenario");
}

static void test_proof_lapses(void)
{
    g_autoptr(LwProject) project = new_week();
    g_autoptr(LwProblem) problem = lw_test_dup_problem(project);

    lw_plan_set_proof(lw_project_get_scenario(project, 0)->plans->pdata[0], problem, 1);

    g_autoptr(LwProject) rolled = lw_roll(project, &(LwRoll){0, 0, 1}, NULL, NULL);
    g_autoptr(LwEvaluation) evaluation = lw_test_evaluate(rolled);

    g_assert_cmpint(lw_evaluation_get_proof(evaluation, NULL), ==, LW_PROOF_NONE);
    g_assert_true(lw_plan_is_out_of_date(evaluation->plan, evaluation->problem));
}

static void test_refuses(void)
{
    g_autoptr(LwProject) project = new_week();
    const LwRoll rolls[] = {
        {0, 0, 0}, {0, 0, 1, (double[]){-1, 0}}, {0, 0, 1, (double[]){1e12, 0}}};

    for (guint i = 0; i < G_N_ELEMENTS(rolls); i++) {
        g_autoptr(GError) error = NULL;

        g_assert_null(lw_roll(project, &rolls[i], NULL, &error));
        g_assert_error(error, LW_ERROR, LW_ERROR_INVALID);
    }
}

int main(int argc, char **argv)
{
    lw_test_init(&argc, &argv);
    g_test_add_func("/roll/conserves-every-unit", test_conserves_every_unit);
    g_test_add_func("/roll/remaining-days", test_remaining_days_are_unchanged);
    g_test_add_func("/roll/carries-the-state", test_carries_the_state);
    g_test_add_func("/roll/lots-that-never-ran", test_lots_that_never_ran_leave_no_mold);
    g_test_add_func("/roll/scenarios", test_scenarios_share_the_past);
    g_test_add_func("/roll/proof-lapses", test_proof_lapses);
    g_test_add_func("/roll/refuses", test_refuses);
    return g_test_run();
}
