/* Repairing and tidying. */
#include "helpers.h"

#include "model/error.h"
#include "model/locks.h"
#include "solver/search/search.h"
#include "support/support.h"
#include "support/tiny.h"

/* Two machines and two days of 100-second shifts; a unit takes a second and a setup ten. */
static LwEvaluation *evaluate_shop(const char *rules, int operators, const char *rows,
                                   const char *plan)
{
    g_autofree char *xml = g_strdup_printf(
        "<plant start='2027-01-04' days='2'><rules shift-seconds='100' %s/>"
        "<workforce operators='%d'/><machine-type id='T' setup-seconds='10'/>"
        "<machine id='M1' type='T'/><machine id='M2' type='T'/>"
        "<mold id='FA'><fits type='T'/></mold><mold id='FB' copies='2'><fits type='T'/></mold>"
        "<mold id='FC'/><product id='A' mold='FA' cycle-seconds='1'/>"
        "<product id='B' mold='FB' cycle-seconds='1'/><product id='C' mold='FC' cycle-seconds='1'/>"
        "%s</plant>%s",
        rules, operators, rows, plan);
    g_autoptr(LwProject) project = lw_test_parse(xml);
    return lw_test_evaluate(project);
}

#define WORK(machine, day, shifts, lots) \
    "<work machine='" machine "' day='" #day "' shifts='" #shifts "'>" lots "</work>"
#define LOT(product, units) "<lot product='" product "' quantity='" #units "'/>"
#define LOCKED(product, units) "<lot product='" product "' quantity='" #units "' locked='true'/>"
#define PLAN(work) "<plan>" work "</plan>"

static LwPlan *repair(const LwProblem *problem, const LwPlan *draft, const LwPlan *locks)
{
    g_autoptr(GError) error = NULL;
    LwPlan *plan = lw_repair_plan(problem, draft, locks, &error);
    g_assert_no_error(error);
    g_autoptr(LwEvaluation) evaluation = lw_evaluate(problem, plan);
    lw_test_assert_valid(evaluation);
    g_assert_true(locks == NULL || lw_plan_keeps_locks(plan, locks));
    return plan;
}

static void test_opens_then_trims(void)
{
    g_autoptr(LwEvaluation) draft =
        evaluate_shop("", 2, "", PLAN(WORK("M1", 1, 1, LOT("A", 150) LOCKED("B", 120))));
    g_autoptr(LwPlan) plan = repair(draft->problem, draft->plan, draft->plan);
    g_assert_cmpint(plan->work[0].shifts, ==, 2);
    g_assert_cmpfloat(plan->work[0].lots[0].quantity, ==, 70);
}

static void test_takes_an_operator_from_unlocked_work(void)
{
    g_autoptr(LwEvaluation) draft = evaluate_shop(
        "", 2, "", PLAN(WORK("M1", 1, 1, LOT("A", 90)) WORK("M2", 1, 1, LOCKED("B", 150))));
    g_autoptr(LwPlan) plan = repair(draft->problem, draft->plan, draft->plan);
    g_assert_cmpint(plan->n_work, ==, 1);
}

static void test_reorders_locked_lots(void)
{
    g_autoptr(LwEvaluation) draft =
        evaluate_shop("", 1, "<mold-changeover from='FA' to='FB' seconds='50'/>",
                      PLAN(WORK("M1", 1, 1, LOCKED("A", 45) LOCKED("B", 45))));
    g_autoptr(LwPlan) plan = repair(draft->problem, draft->plan, draft->plan);
    g_assert_cmpint(plan->work[0].lots[0].product, ==, 1);
}

static void assert_conflict(int operators, const char *plan, const char *cause, const char *lock)
{
    g_autoptr(LwEvaluation) draft = evaluate_shop("", operators, "", plan);
    g_autoptr(GError) error = NULL;
    g_assert_null(lw_repair_plan(draft->problem, draft->plan, draft->plan, &error));
    g_assert_error(error, LW_ERROR, LW_ERROR_LOCKS);
    lw_assert_contains(error->message, cause);
    lw_assert_contains(error->message, lock);
}

static void test_names_conflicts(void)
{
    assert_conflict(6, PLAN(WORK("M1", 2, 1, LOCKED("A", 5)) WORK("M2", 2, 1, LOCKED("A", 5))),
                    "FA", "A on M2, day 2");
    assert_conflict(6, PLAN(WORK("M1", 1, 3, LOCKED("A", 200) LOCKED("B", 100))), "longer",
                    "B on M1, day 1");
    assert_conflict(6, PLAN(WORK("M1", 1, 1, LOCKED("C", 5))), "does not fit", "C on M1, day 1");
    assert_conflict(6, PLAN(WORK("M1", 1, 1, LOCKED("A", 5) LOCKED("A", 6))), "twice",
                    "A on M1, day 1");
    assert_conflict(6, "<plan frozen-days='1'>" WORK("M2", 1, 1, LOT("A", 101)) "</plan>", "longer",
                    "A on M2, day 1");
    assert_conflict(1, PLAN(WORK("M1", 1, 1, LOCKED("A", 5)) WORK("M2", 1, 1, LOCKED("B", 5))),
                    "operators", "B on M2, day 1");
}

static LwPlan *new_wild_plan(const LwProblem *problem, guint32 seed)
{
    g_autoptr(GRand) dice = g_rand_new_with_seed(seed);
    LwPlan *plan = lw_plan_new(NULL);
    for (int i = 0; i < 2 * problem->plant->n_machines * problem->days; i++) {
        int machine = g_rand_int_range(dice, 0, problem->plant->n_machines);
        int day = g_rand_int_range(dice, 0, problem->days + 1);
        LwWork *work = lw_plan_add_work(plan, machine, day, i % 5, g_rand_boolean(dice));
        for (int j = g_rand_int_range(dice, 0, 4); j > 0; j--) {
            int product = g_rand_int_range(dice, 0, problem->plant->n_products);
            lw_work_add_lot(work, product, 0.5 * g_rand_int_range(dice, 0, 9));
        }
    }
    return plan;
}

/* The locks come from a valid plan, so a repair exists. */
static void test_repairs_any_draft(void)
{
    for (guint32 seed = 0; seed < (g_test_thorough() ? 30000 : 600); seed++) {
        g_autoptr(LwPlant) plant = lw_tiny_plant_new(seed, LW_TINY_EVERYTHING);
        g_autoptr(LwProblem) problem = lw_problem_new(plant, NULL);
        g_autoptr(LwPlan) locks = seed % 3 > 0 ? lw_tiny_plan_new(problem, seed, TRUE) : NULL;
        g_autoptr(LwPlan) draft = new_wild_plan(problem, seed);
        lw_plan_free(repair(problem, draft, locks));
    }
}

static void test_repairs_for_fewer_operators(void)
{
    g_autoptr(LwProblem) problem = lw_test_load_problem("plant85-carried");
    g_autoptr(LwPlan) draft = lw_construct_plan(problem);
    g_autoptr(LwEvaluation) before = lw_evaluate(problem, draft);
    g_autoptr(LwPlant) plant = lw_plant_copy(problem->plant);
    plant->settings.operators = before->operators - 10;
    plant->settings.overtime_limit = 3;
    g_autoptr(LwProblem) smaller = lw_problem_new(plant, NULL);
    g_autoptr(LwPlan) plan = repair(smaller, draft, NULL);
    g_assert_cmpint(lw_plan_count_moved_lots(plan, draft), <, before->n_lots / 10);
}

static LwPlan *tidy(const LwEvaluation *before, const LwPlan *start, double move_charge)
{
    LwSolveOptions options = lw_test_options(1);
    options.start = start;
    options.move_charge = move_charge;
    LwPlan *plan = lw_tidy_plan(before->problem, &options, before->plan);
    g_autoptr(LwEvaluation) after = lw_evaluate(before->problem, plan);
    lw_test_assert_valid(after);
    g_assert_cmpfloat(after->cost, <=, before->cost + 1e-9);
    g_assert_true(start == NULL || lw_plan_keeps_locks(plan, start));
    if (move_charge > 0)
        g_assert_cmpint(lw_plan_count_moved_lots(plan, start), ==, 0);
    return plan;
}

static void test_tidy_keeps_molds_in_place(void)
{
    g_autoptr(LwEvaluation) before =
        evaluate_shop("", 2, "",
                      PLAN(WORK("M1", 1, 1, LOT("A", 100)) WORK("M2", 1, 1, LOT("B", 100)) WORK(
                          "M2", 2, 1, LOT("B", 5) LOT("A", 80)) WORK("M1", 2, 1, LOT("B", 100))));
    g_autoptr(LwPlan) plan = tidy(before, NULL, 0);
    g_assert_cmpint(lw_plan_find_work(plan, 0, 1)->lots[0].product, ==, 0);
    g_assert_cmpint(lw_plan_find_work(plan, 1, 1)->n_lots, ==, 1);
    lw_plan_free(tidy(before, before->plan, 1));
}

static void test_tidy_trades_between_equal_types(void)
{
    g_autoptr(LwEvaluation) before =
        evaluate_shop("", 3,
                      "<machine-type id='U' setup-seconds='10'/><machine id='M3' type='U'/>"
                      "<mold id='FD'><fits type='T'/><fits type='U'/></mold>"
                      "<product id='D' mold='FD' cycle-seconds='1'/>",
                      PLAN(WORK("M3", 1, 3, LOT("D", 300)) WORK("M1", 2, 3, LOT("D", 300))));
    g_autoptr(LwPlan) plan = tidy(before, NULL, 0);
    g_assert_cmpint(plan->n_work, ==, 2);
    g_assert_cmpint(plan->work[0].machine, ==, plan->work[1].machine);
}

static void test_tidy_merges_slivers_and_closes_shifts(void)
{
    g_autoptr(LwEvaluation) before = evaluate_shop(
        "", 6, "",
        PLAN(WORK("M1", 1, 3, LOT("B", 90)) WORK("M2", 1, 1, LOT("B", 2)) WORK("M2", 2, 1, "")));
    g_autoptr(LwPlan) plan = tidy(before, NULL, 0);
    g_assert_cmpint(plan->n_work, ==, 1);
    g_assert_cmpint(plan->work[0].shifts, ==, 1);
    g_assert_cmpfloat(plan->work[0].lots[0].quantity, ==, 92);
}

static void test_tidy_does_no_harm(void)
{
    for (guint32 seed = 0; seed < 400; seed++) {
        g_autoptr(LwPlant) plant = lw_tiny_plant_new(seed, LW_TINY_EVERYTHING);
        g_autoptr(LwProblem) problem = lw_problem_new(plant, NULL);
        g_autoptr(LwPlan) start = lw_tiny_plan_new(problem, seed, seed % 2);
        g_autoptr(LwEvaluation) before = lw_evaluate(problem, start);
        lw_plan_free(tidy(before, start, seed % 3 == 0));
    }
}

int main(int argc, char **argv)
{
    lw_test_init(&argc, &argv);
    g_test_add_func("/repair/opens-then-trims", test_opens_then_trims);
    g_test_add_func("/repair/takes-an-operator", test_takes_an_operator_from_unlocked_work);
    g_test_add_func("/repair/reorders-locked-lots", test_reorders_locked_lots);
    g_test_add_func("/repair/names-conflicts", test_names_conflicts);
    g_test_add_func("/repair/any-draft", test_repairs_any_draft);
    g_test_add_func("/repair/fewer-operators", test_repairs_for_fewer_operators);
    g_test_add_func("/tidy/keeps-molds-in-place", test_tidy_keeps_molds_in_place);
    g_test_add_func("/tidy/trades-between-equal-types", test_tidy_trades_between_equal_types);
    g_test_add_func("/tidy/merges-slivers", test_tidy_merges_slivers_and_closes_shifts);
    g_test_add_func("/tidy/does-no-harm", test_tidy_does_no_harm);
    return g_test_run();
}
