#include "sample.h"

#include "analysis/capacity.h"
#include "analysis/costs.h"
#include "analysis/lateness.h"
#include "analysis/summary.h"
#include "analysis/workforce.h"
#include "model/format.h"

#include <math.h>

#define SEEDS 200

static void assert_late(const LwLateOrder *order, LwLateOrder expected)
{
    g_assert_cmpint(order->product, ==, expected.product);
    g_assert_cmpint(order->due_day, ==, expected.due_day);
    g_assert_cmpint(order->is_opening_backlog, ==, expected.is_opening_backlog);
    assert_near(order->quantity, expected.quantity);
    assert_near(order->late_units, expected.late_units);
    assert_near(order->unmet_units, expected.unmet_units);
    g_assert_cmpint(order->done_day, ==, expected.done_day);
    g_assert_cmpint(order->days_late, ==, expected.days_late);
    assert_near(order->cost, expected.cost);
}

static void test_late_orders(void)
{
    g_autoptr(LwEvaluation) evaluation = lw_sample_evaluate();
    g_autoptr(LwLateness) lateness = lw_lateness_new(evaluation);

    lw_test_assert_valid(evaluation);
    g_assert_cmpint(lateness->n_due, ==, 6);
    g_assert_cmpint(lateness->n_orders, ==, 4);
    assert_late(&lateness->orders[0], (LwLateOrder){PRODUCT_P, 0, FALSE, 200, 100, 0, 1, 1, 200});
    assert_late(&lateness->orders[1], (LwLateOrder){PRODUCT_P, 1, FALSE, 600, 300, 0, 2, 1, 600});
    assert_late(&lateness->orders[2],
                (LwLateOrder){PRODUCT_P, 2, FALSE, 500, 400, 400, LW_NONE, 1, 800});
    assert_near(lw_lateness_get_on_time_share(lateness), 750.0 / 1850);
    assert_near(lateness->unmet_units, 700);

    lw_lateness_sort_worst_first(lateness);
    assert_late(&lateness->orders[0],
                (LwLateOrder){PRODUCT_R, 1, FALSE, 300, 300, 300, LW_NONE, 2, 1800});

    g_autofree char *days = lw_late_order_format_days(&lateness->orders[0]);
    g_assert_cmpstr(days, ==, "2+");
}

static void test_opening_backlog(void)
{
    g_autoptr(LwProject) project = lw_sample_new();

    lw_project_get_scenario(project, 0)->plant->products[PRODUCT_P].backlog = 300;

    g_autoptr(LwEvaluation) evaluation = lw_test_evaluate(project);
    g_autoptr(LwLateness) lateness = lw_lateness_new(evaluation);

    assert_late(&lateness->orders[0], (LwLateOrder){PRODUCT_P, 0, TRUE, 300, 50, 0, 1, 1, 100});
    assert_late(&lateness->orders[1], (LwLateOrder){PRODUCT_P, 0, FALSE, 200, 200, 0, 1, 1, 400});
}

static void assert_load(const LwCapacity *capacity, LwScope scope, int day, LwLoad expected)
{
    LwLoad load = lw_capacity_get_load(capacity, scope, day);

    assert_near(load.production, expected.production);
    assert_near(load.setup, expected.setup);
    assert_near(load.idle, expected.idle);
    assert_near(load.excess, expected.excess);
    assert_near(load.staffed, expected.staffed);
    assert_near(load.installed, expected.installed);
    assert_near(load.demand, expected.demand);
}

/* P needs 300, 600 and 500 units; each takes 0.006 h of A1 and 0.008 h of B1, as they make 60% and
 * 40% of it. R's 300 units go 100 to each machine. */
static void test_capacity(void)
{
    g_autoptr(LwEvaluation) evaluation = lw_sample_evaluate();
    g_autoptr(LwCapacity) capacity = lw_capacity_new(evaluation);

    assert_load(capacity, (LwScope){LW_SCOPE_MACHINE, MACHINE_A1}, 0,
                (LwLoad){4, 0.5, 3.5, 0, 8, 24, 1.8 + 2});
    assert_load(capacity, (LwScope){LW_SCOPE_MACHINE, MACHINE_A2}, LW_NONE,
                (LwLoad){0, 0, 0, 0, 0, 48, 1});
    assert_load(capacity, (LwScope){LW_SCOPE_TYPE, TYPE_A}, 1,
                (LwLoad){4, 0, 6, 0, 10, 48, 3.6 + 2});
    assert_load(capacity, (LwScope){LW_SCOPE_TYPE, TYPE_B}, 1,
                (LwLoad){0, 0, 0, 0, 0, 24, 4.8 + 2});
    assert_load(capacity, LW_WHOLE_PLANT, LW_NONE,
                (LwLoad){16, 0.5, 17.5, 0, 34, 192, 19.6 + 2 + 4});
    assert_load(capacity, (LwScope){LW_SCOPE_MOLD, MOLD_F}, 2, (LwLoad){8, 0, 0, 0, 8, 48, 7});
    assert_load(capacity, (LwScope){LW_SCOPE_MOLD, MOLD_G}, LW_NONE,
                (LwLoad){2, 0.5, 0, 0, 2.5, 72, 2});
    g_assert_true(isnan(lw_load_get_utilisation((LwLoad){.installed = 24}, FALSE)));
}

static void test_overloaded_day(void)
{
    g_autoptr(LwProject) project = lw_sample_new();

    lw_scenario_get_plan(lw_project_get_scenario(project, 0), 0)->work[0].lots[0].quantity = 700;

    g_autoptr(LwEvaluation) evaluation = lw_test_evaluate(project);
    g_autoptr(LwCapacity) capacity = lw_capacity_new(evaluation);
    LwLoad load = lw_capacity_get_load(capacity, LW_WHOLE_PLANT, 0);
    LwTone tone;
    g_autofree char *verdict = lw_describe_gap(evaluation, &tone);

    assert_near(load.idle, 0);
    assert_near(load.excess, 1.5);
    g_assert_cmpstr(verdict, ==, "This plan breaks 1 rule and cannot be run as it is.");
    g_assert_cmpint(tone, ==, LW_TONE_BAD);
}

static void test_workforce_and_costs(void)
{
    g_autoptr(LwEvaluation) evaluation = lw_sample_evaluate();
    LwStaffing first = lw_get_staffing(evaluation, 0), all = lw_get_staffing(evaluation, LW_NONE);
    g_autofree double *costs = lw_dup_costs_by_type(evaluation);
    const double expected[3][LW_N_COSTS] = {
        {80, 50, 100, 20}, {160, 0, 100}, {0, 0, 100, 0, 0, 3400}};

    g_assert_cmpint(first.working[0], ==, 1);
    g_assert_cmpint(first.idle[1], ==, 1);
    g_assert_cmpint(all.all_working, ==, 4);
    g_assert_cmpint(all.all_idle, ==, 2);
    g_assert_cmpint(lw_count_free_operators(evaluation), ==, 2);
    for (int row = 0; row < 3; row++)
        for (int part = 0; part < LW_N_COSTS; part++)
            assert_near(costs[row * LW_N_COSTS + part], expected[row][part]);
}

static void test_figures(void)
{
    g_autoptr(LwEvaluation) evaluation = lw_sample_evaluate();
    LwSummary summary = lw_summarize(evaluation);
    g_autoptr(LwFigures) figures = lw_figures_new(evaluation);
    g_autofree char *cost = lw_format_money(evaluation->problem->plant, 4010, 0);

    assert_near(summary.utilisation, 16.5 / 34);
    g_assert_cmpint(summary.proof, ==, LW_PROOF_NONE);
    g_assert_cmpstr(figures->items[LW_FIGURE_COST].value, ==, cost);
    g_assert_cmpstr(figures->items[LW_FIGURE_ON_TIME].detail, ==, "4 of 6 orders late");
    g_assert_cmpstr(figures->items[LW_FIGURE_SETUPS].detail, ==, "1 mold change");
    g_assert_cmpstr(figures->items[LW_FIGURE_OPERATORS].value, ==, "2");
    g_assert_cmpstr(figures->items[LW_FIGURE_OVERTIME].value, ==, "1");
}

static void test_shares_never_round_to_all(void)
{
    g_autofree char *nearly = lw_format_share(0.99999), *expected = lw_format_percent(0.999, 1);
    g_autofree char *all = lw_format_share(1), *hundred = lw_format_percent(1, 0);

    g_assert_cmpstr(nearly, ==, expected);
    g_assert_cmpstr(all, ==, hundred);
}

static void assert_verdict(const LwProject *project, const char *expected)
{
    g_autoptr(LwEvaluation) evaluation = lw_test_evaluate(project);
    g_autofree char *verdict = lw_describe_gap(evaluation, NULL);

    lw_assert_contains(verdict, expected);
}

static void test_gap_in_words(void)
{
    g_autoptr(LwProject) project = lw_sample_new();
    g_autoptr(LwProblem) problem = lw_test_dup_problem(project);
    LwScenario *scenario = lw_project_get_scenario(project, 0);
    LwPlan *plan = lw_scenario_get_plan(scenario, 0);
    g_autofree char *gap = lw_format_percent(0.018, 1);
    g_autofree char *sentence = g_strdup_printf("No plan can be more than %s cheaper.", gap);

    assert_verdict(project, "not known");
    lw_plan_set_proof(plan, problem, 4010);
    assert_verdict(project, "No plan can be cheaper.");
    /* A gap of 1.746% must be rounded up to stay true. */
    lw_plan_set_proof(plan, problem, 3940);
    assert_verdict(project, sentence);
    plan->work[0].lots[0].locked = TRUE;
    lw_plan_set_proof(plan, problem, 3940);
    assert_verdict(project, "that keeps the locks");
    scenario->plant->settings.wage++;
    assert_verdict(project, "out of date");
}

static LwLoad add_up(const LwCapacity *capacity, LwScopeKind kind)
{
    const LwProblem *problem = lw_capacity_get_evaluation(capacity)->problem;
    LwLoad sum = {0};

    for (int i = 0; i < lw_scope_count(kind, problem->plant); i++) {
        for (int day = 0; day < problem->days; day++) {
            LwLoad load = lw_capacity_get_load(capacity, (LwScope){kind, i}, day);

            assert_near(load.production + load.setup + load.idle, load.staffed);
            g_assert_cmpfloat(load.idle, >=, 0);
            g_assert_cmpfloat(load.staffed, <=, load.installed + 1e-6);
            sum.production += load.production;
            sum.setup += load.setup;
            sum.demand += load.demand;
        }
    }
    return sum;
}

static void test_hours_add_up(void)
{
    for (guint32 seed = 0; seed < SEEDS; seed++) {
        g_autoptr(LwEvaluation) evaluation = lw_sample_evaluate_random(seed);
        g_autoptr(LwCapacity) capacity = lw_capacity_new(evaluation);
        LwLoad whole = lw_capacity_get_load(capacity, LW_WHOLE_PLANT, LW_NONE);
        double run_seconds = 0, setup_seconds = 0;

        for (int i = 0; i < evaluation->n_lots; i++) {
            run_seconds += evaluation->lots[i].run_seconds;
            setup_seconds += evaluation->lots[i].setup.seconds;
        }
        for (LwScopeKind kind = LW_SCOPE_PLANT; kind <= LW_SCOPE_MOLD; kind++) {
            LwLoad sum = add_up(capacity, kind);

            assert_near(sum.production, run_seconds / 3600);
            assert_near(sum.setup, setup_seconds / 3600);
            assert_near(sum.demand, whole.demand);
        }
        assert_near(lw_summarize(evaluation).staffed_hours, whole.staffed);
    }
}

static void test_costs_add_up(void)
{
    for (guint32 seed = 0; seed < SEEDS; seed++) {
        g_autoptr(LwEvaluation) evaluation = lw_sample_evaluate_random(seed);
        const LwPlant *plant = evaluation->problem->plant;
        g_autoptr(LwLateness) lateness = lw_lateness_new(evaluation);
        g_autofree double *costs = lw_dup_costs_by_type(evaluation);
        const double *rest = &costs[plant->n_types * LW_N_COSTS];
        double backlog_cost = 0;

        for (int i = 0; i < lateness->n_orders; i++)
            backlog_cost += lateness->orders[i].cost;
        assert_near(backlog_cost, evaluation->parts[LW_COST_BACKLOG]);
        assert_near(rest[LW_COST_MACHINE] + rest[LW_COST_SETUP] + rest[LW_COST_OVERTIME], 0);
        assert_near(rest[LW_COST_LABOR],
                    lw_get_staffing(evaluation, LW_NONE).all_idle * plant->settings.wage);
    }
}

int main(int argc, char **argv)
{
    lw_test_init(&argc, &argv);
    g_test_add_func("/analysis/late-orders", test_late_orders);
    g_test_add_func("/analysis/opening-backlog", test_opening_backlog);
    g_test_add_func("/analysis/capacity", test_capacity);
    g_test_add_func("/analysis/overloaded-day", test_overloaded_day);
    g_test_add_func("/analysis/workforce-and-costs", test_workforce_and_costs);
    g_test_add_func("/analysis/figures", test_figures);
    g_test_add_func("/analysis/shares-never-round-to-all", test_shares_never_round_to_all);
    g_test_add_func("/analysis/gap-in-words", test_gap_in_words);
    g_test_add_func("/analysis/hours-add-up", test_hours_add_up);
    g_test_add_func("/analysis/costs-add-up", test_costs_add_up);
    return g_test_run();
}
