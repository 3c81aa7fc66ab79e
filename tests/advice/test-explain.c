#include "fixtures.h"

#include "advice/remedies.h"
#include "model/locks.h"
#include "model/proof.h"

/* A plant in which one cause alone makes the one late order late. */
typedef struct {
    const char *name;
    LwCause cause;
    int days;
    int operators;
    const char *day_start;
    const char *plant;
    const char *plan_attributes;
    const char *plan;
    const char *words;
} Case;

#define ONE_MOLD MOLD("F", "") PRODUCT("P", "F", 5, DEMAND(1, 400))
#define FULL_DAY WORK("M1", 1, 3, LOT("P", 300))
#define SMALL_ORDER(cost) \
    MACHINE("M1") \
    MOLD("F", "") \
    MOLD("G", "") PRODUCT("P", "F", cost, DEMAND(1, 10)) PRODUCT("Q", "G", 5, DEMAND(1, 50))

static const Case cases[] = {
    {"mold-busy", LW_CAUSE_MOLD_BUSY, 1, 9, "free", MACHINE("M1") MACHINE("M2") ONE_MOLD, "",
     FULL_DAY, "every copy of mold F was in use, on M1,"},
    {"mold-held", LW_CAUSE_MOLD_BUSY, 3, 9, "carried",
     "<machine id='M1' type='T' mounted='Q'/><calendar machine='M1' day='1' shifts='0'/>" MACHINE(
         "M2") MOLD("F", "") PRODUCT("P", "F", 5, DEMAND(1, 100)) PRODUCT("Q", "F", 5, ""),
     "", WORK("M1", 2, 1, LOT("P", 100)), "every copy of mold F was in use, on M1,"},
    {"mold-away", LW_CAUSE_MOLD_AWAY, 1, 9, "free",
     MACHINE("M1") ONE_MOLD "<mold-outage mold='F' day='1'/>", "", "", "mold F was out of service"},
    {"machines-full", LW_CAUSE_MACHINES_FULL, 1, 9, "free",
     MACHINE("M1") MOLD("F", "") MOLD("G", "") PRODUCT("P", "F", 5, DEMAND(1, 100))
         PRODUCT("Q", "G", 9, DEMAND(1, 300)),
     "", WORK("M1", 1, 3, LOT("Q", 300)), "(M1), the machine time was used up"},
    {"machines-full-with-copies", LW_CAUSE_MACHINES_FULL, 1, 9, "free",
     MACHINE("M1") MOLD("F", "copies='2'") PRODUCT("P", "F", 5, DEMAND(1, 400)), "", FULL_DAY,
     "(M1)"},
    {"no-operator", LW_CAUSE_NO_OPERATOR, 1, 2, "free",
     MACHINE("M1") MOLD("F", "") PRODUCT("P", "F", 5, DEMAND(1, 300)), "",
     WORK("M1", 1, 2, LOT("P", 200)), "all 2 operators"},
    {"no-operators-at-all", LW_CAUSE_NO_OPERATOR, 1, 0, "free", MACHINE("M1") ONE_MOLD, "", "",
     "has no operators"},
    {"calendar-closed", LW_CAUSE_CALENDAR, 2, 9, "free",
     MACHINE("M1") MOLD("F", "")
         PRODUCT("P", "F", 5, DEMAND(1, 100)) "<calendar day='1' shifts='0'/>",
     "", WORK("M1", 2, 1, LOT("P", 100)), "the calendar closes every machine"},
    {"calendar-short", LW_CAUSE_CALENDAR, 1, 9, "free",
     MACHINE("M1") MOLD("F", "") PRODUCT("P", "F", 5, DEMAND(1, 200)) "<calendar shifts='1'/>", "",
     WORK("M1", 1, 1, LOT("P", 100)), "too few shifts"},
    {"cheaper", LW_CAUSE_CHEAPER, 1, 9, "free", SMALL_ORDER(2), "", WORK("M1", 1, 1, LOT("Q", 50)),
     "The setup is the largest part"},
    {"no-lateness-cost", LW_CAUSE_CHEAPER, 1, 9, "free", SMALL_ORDER(0), "",
     WORK("M1", 1, 1, LOT("Q", 50)), "no lateness cost"},
    {"not-best", LW_CAUSE_NOT_BEST, 1, 9, "free", SMALL_ORDER(30), "",
     WORK("M1", 1, 1, LOT("Q", 50)), "which would save about 200"},
    {"idle-before-a-huge-order", LW_CAUSE_NOT_BEST, 1, 9, "free",
     MACHINE("M1") MOLD("F", "") PRODUCT("P", "F", 5, DEMAND(1, 9000)), "", "",
     "M1 had room for 300 more"},
    {"frozen", LW_CAUSE_LOCKS, 1, 9, "free", SMALL_ORDER(30), "frozen-days='1'",
     WORK("M1", 1, 1, LOT("Q", 50)), "frozen"},
    {"locked", LW_CAUSE_LOCKS, 1, 9, "free", MACHINE("M1") ONE_MOLD, "",
     WORK("M1", 1, 1, LOCKED_LOT("P", 50)), "locked"},
    {"no-machine", LW_CAUSE_CANNOT_MAKE, 1, 9, "free", ONE_MOLD, "", "", "fits no machine"},
    {"no-copy", LW_CAUSE_CANNOT_MAKE, 1, 9, "free",
     MACHINE("M1") MOLD("F", "copies='0'") PRODUCT("P", "F", 5, DEMAND(1, 1)), "", "", "no copy"},
    {"too-slow", LW_CAUSE_CANNOT_MAKE, 1, 9, "free",
     MACHINE("M1")
         MOLD("F", "") "<product id='P' mold='F' cycle-seconds='3001'>" DEMAND(1, 1) "</product>",
     "", "", "longer than a whole working day"},
};

static LwExplanation *explain_case(const Case *plant)
{
    g_autoptr(LwProject) project =
        lw_fixture_new(plant->days, plant->operators, plant->day_start, plant->plant,
                       plant->plan_attributes, plant->plan);
    g_autoptr(LwEvaluation) evaluation = lw_test_evaluate(project);

    lw_test_assert_valid(evaluation);
    return lw_explain(evaluation, NULL, NULL);
}

static LwExplanation *explain_named(const char *name)
{
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++)
        if (g_str_equal(cases[i].name, name))
            return explain_case(&cases[i]);
    g_assert_not_reached();
}

static void test_cause(gconstpointer data)
{
    const Case *plant = data;
    g_autoptr(LwExplanation) explanation = explain_case(plant);

    g_assert_cmpuint(explanation->orders->len, ==, 1);

    const LwExplainedOrder *late = &g_array_index(explanation->orders, LwExplainedOrder, 0);
    g_autofree char *why = lw_describe_diagnosis(explanation->evaluation, late);

    g_assert_cmpstr(lw_cause_get_name(late->diagnosis.cause), ==, lw_cause_get_name(plant->cause));
    lw_assert_contains(why, plant->words);
    for (int day = 0; plant->cause < LW_CAUSE_CHEAPER && day < late->diagnosis.n_days; day++)
        g_assert_cmpint(late->diagnosis.obstacles[day], ==, plant->cause);
    lw_assert_contains(explanation->headline, lw_cause_get_label(plant->cause));
    lw_assert_contains(explanation->caveat, "not proven best");
}

static void test_names_each_day_s_obstacle(void)
{
    Case plant = {.days = 3, .operators = 9, .day_start = "free", .plan_attributes = ""};

    plant.plant = MACHINE("M1") MOLD("F", "")
        PRODUCT("P", "F", 5, DEMAND(3, 900)) "<calendar day='3' shifts='0'/>";
    plant.plan = FULL_DAY WORK("M1", 2, 3, LOT("P", 300));

    g_autoptr(LwExplanation) explanation = explain_case(&plant);
    g_autofree char *why = lw_describe_diagnosis(
        explanation->evaluation, &g_array_index(explanation->orders, LwExplainedOrder, 0));
    g_auto(GStrv) lines = g_strsplit(why, "\n", 0);

    g_assert_cmpuint(g_strv_length(lines), ==, 3);
    lw_assert_contains(lines[0], "machine time");
    lw_assert_contains(lines[0], " – ");
    lw_assert_contains(lines[1], "calendar");
    lw_assert_contains(lines[2], "300 behind, which is 50 min");
}

/* Whatever is called an improvement must be one: no plan is cheaper by more than the best is. */
static void test_claimed_savings_exist(void)
{
    int claims = 0;

    for (guint32 seed = 0; seed < 40; seed++) {
        g_autoptr(LwProject) project = lw_fixture_new_random(seed, seed % 2);
        g_autoptr(LwEvaluation) random = lw_test_evaluate(project);
        g_autoptr(LwEvaluation) best = lw_exhaustive_search(random->problem, random->plan);
        g_autoptr(LwPlan) plan = lw_plan_copy(best->plan);

        lw_plan_inherit_locks(plan, random->plan);
        g_autoptr(LwEvaluation) locked_best = lw_evaluate(random->problem, plan);
        const LwEvaluation *plans[] = {random, locked_best};

        for (guint p = 0; p < G_N_ELEMENTS(plans); p++) {
            g_autoptr(LwExplanation) explanation = lw_explain(plans[p], NULL, NULL);
            double total = 0;

            for (guint i = 0; i < explanation->orders->len; i++) {
                const LwExplainedOrder *late =
                    &g_array_index(explanation->orders, LwExplainedOrder, i);
                const LwOffer *offer = &late->diagnosis.offer;
                g_autofree char *why = lw_describe_diagnosis(plans[p], late);

                g_assert_cmpstr(why, !=, "");
                if (late->diagnosis.cause != LW_CAUSE_NOT_BEST)
                    continue;
                claims++;
                g_assert_cmpfloat(offer->saving - lw_offer_get_cost(offer), <=,
                                  plans[p]->cost - best->cost + 1e-6);
            }
            for (int i = 0; i < explanation->n_totals; i++)
                total += explanation->totals[i].cost;
            g_assert_cmpfloat_with_epsilon(total, plans[p]->parts[LW_COST_BACKLOG], 1e-6);
        }
    }
    g_assert_cmpint(claims, >, 20);
}

static void test_proven_plan_has_no_doubt(void)
{
    g_autoptr(LwExplanation) unproven = explain_named("cheaper");
    const LwEvaluation *evaluation = unproven->evaluation;
    g_autoptr(LwPlan) plan = lw_plan_copy(evaluation->plan);

    lw_plan_set_proof(plan, evaluation->problem, evaluation->cost);

    g_autoptr(LwEvaluation) proven = lw_evaluate(evaluation->problem, plan);
    g_autoptr(LwExplanation) explanation = lw_explain(proven, NULL, NULL);

    g_assert_null(strstr(explanation->caveat, "not proven"));
}

static LwRemedies *find_remedies(const char *name, int threads)
{
    g_autoptr(LwExplanation) explanation = explain_named(name);
    g_autoptr(GError) error = NULL;
    LwRemedies *found = lw_find_remedies(explanation, &(LwRemedyOptions){1, threads}, NULL, &error);

    g_assert_no_error(error);
    return found;
}

static void assert_only_remedy(const char *name, LwVariantKind kind, double saving)
{
    g_autoptr(LwRemedies) found = find_remedies(name, 2);
    const LwRemedy *remedies = (const LwRemedy *)found->remedies->data;

    g_assert_cmpuint(found->remedies->len, >, 0);
    g_assert_cmpint(remedies[0].variant.kind, ==, kind);
    g_assert_true(remedies[0].is_clear);
    g_assert_cmpfloat_with_epsilon(remedies[0].saving, saving, 1e-6);
    g_assert_cmpint(remedies[0].late_orders, ==, 0);
    lw_test_assert_valid(remedies[0].evaluation);
    for (guint i = 1; i < found->remedies->len; i++)
        g_assert_false(remedies[i].is_clear);
}

/* Each saves 100 late units at 5, less one operator's wage. */
static void test_remedy_meets_the_cause(void)
{
    assert_only_remedy("mold-busy", LW_VARIANT_MOLD_COPIES, 499);
    assert_only_remedy("machines-full", LW_VARIANT_MACHINES, 499);
    assert_only_remedy("no-operator", LW_VARIANT_OPERATORS, 499);
}

static void test_better_search_is_no_saving(void)
{
    Case plant = {.days = 1, .operators = 1, .day_start = "free", .plan_attributes = ""};

    plant.plant = SMALL_ORDER(30);
    plant.plan = WORK("M1", 1, 1, LOT("Q", 50));

    g_autoptr(LwExplanation) explanation = explain_case(&plant);
    g_autoptr(LwRemedies) found =
        lw_find_remedies(explanation, &(LwRemedyOptions){1, 1}, NULL, NULL);

    g_assert_cmpfloat_with_epsilon(found->unchanged->cost, 101, 1e-6);
    g_assert_cmpuint(found->remedies->len, ==, 1);
    g_assert_false(g_array_index(found->remedies, LwRemedy, 0).is_clear);
    lw_assert_contains(found->fairness, "200 less than this plan");
}

static void test_stops(void)
{
    g_autoptr(LwExplanation) explanation = explain_named("mold-busy");
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GError) error = NULL;

    g_cancellable_cancel(cancellable);
    g_assert_null(lw_find_remedies(explanation, &(LwRemedyOptions){LW_MOST_EFFORT, 2},
                                   &(LwWatcher){cancellable}, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    g_assert_null(lw_explain(explanation->evaluation, &(LwWatcher){cancellable}, NULL));
}

static void test_empty_plant(void)
{
    g_autoptr(LwExplanation) explanation = explain_case(&(Case){.days = 1,
                                                                .operators = 1,
                                                                .day_start = "free",
                                                                .plant = "",
                                                                .plan_attributes = "",
                                                                .plan = ""});
    g_autoptr(LwRemedies) found =
        lw_find_remedies(explanation, &(LwRemedyOptions){1, 1}, NULL, NULL);

    lw_assert_contains(explanation->headline, "No orders");
    g_assert_cmpuint(found->remedies->len, ==, 0);
}

int main(int argc, char **argv)
{
    lw_test_init(&argc, &argv);
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *path = g_strconcat("/explain/cause/", cases[i].name, NULL);

        g_test_add_data_func(path, &cases[i], test_cause);
    }
    g_test_add_func("/explain/each-day", test_names_each_day_s_obstacle);
    g_test_add_func("/explain/claimed-savings-exist", test_claimed_savings_exist);
    g_test_add_func("/explain/proven-plan", test_proven_plan_has_no_doubt);
    g_test_add_func("/remedies/meet-the-cause", test_remedy_meets_the_cause);
    g_test_add_func("/remedies/better-search-is-no-saving", test_better_search_is_no_saving);
    g_test_add_func("/remedies/stop", test_stops);
    g_test_add_func("/remedies/empty-plant", test_empty_plant);
    return g_test_run();
}
