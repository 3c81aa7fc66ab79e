/* Each rule and cost, on cases worked out by hand. */
#include "support/support.h"

/* A shift has 1000 s. An hour costs 3600 on type T and 7200 in setup, so a second costs 1 and 2.
 * A1 and A2 take 10 s a unit, B 20 s, and C fits only type U. */
static const char plant_format[] =
    "<plant start='2027-01-04' days='4'>"
    "<rules shift-seconds='1000' overtime-seconds='300' setup-cost-per-hour='7200' day-start='%s'/>"
    "<workforce operators='4' wage='10' overtime-wage='7' overtime-limit='1'/>"
    "<machine-type id='T' cost-per-hour='3600' setup-seconds='100'/><machine-type id='U'/>"
    "<machine id='M1' type='T' mounted='B'/><machine id='M2' type='T'/>"
    "<mold id='FA' load-seconds='30' unload-seconds='20' version-seconds='5' load-cost='9'>"
    "<fits type='T'/></mold>"
    "<mold id='FB' load-seconds='40' unload-seconds='60'><fits type='T'/></mold>"
    "<mold id='FC'><fits type='U'/></mold>"
    "<product id='A1' mold='FA' cycle-seconds='10'/><product id='A2' mold='FA' cycle-seconds='10'/>"
    "<product id='B' mold='FB' cycle-seconds='20'/><product id='C' mold='FC' cycle-seconds='1'/>"
    "%s</plant><plan>%s</plan>";

#define WORK(machine, day, shifts, lots) \
    "<work machine='" #machine "' day='" #day "' shifts='" #shifts "'>" lots "</work>"
#define OVERTIME(machine, day, shifts, lots) \
    "<work machine='" #machine "' day='" #day "' shifts='" #shifts "' overtime='true'>" lots \
    "</work>"
#define LOT(product, quantity) "<lot product='" #product "' quantity='" #quantity "'/>"
#define VALID (-1)

static LwEvaluation *evaluate(const char *day_start, const char *additions, const char *work)
{
    g_autofree char *xml = g_strdup_printf(plant_format, day_start, additions, work);
    g_autoptr(LwProject) project = lw_test_parse(xml);
    return lw_test_evaluate(project);
}

typedef struct {
    const char *name;
    const char *day_start;
    const char *additions;
    const char *work;
    int rule; /* the only one broken, or VALID */
    const char *words;
} RuleCase;

static const RuleCase rule_cases[] = {
    {"empty-plan", "free", "", "", VALID},
    {"no-units", "free", "", WORK(M1, 1, 1, LOT(A1, 0)), LW_RULE_QUANTITY, "lot of A1"},
    {"part-of-a-unit", "free", "", WORK(M1, 1, 1, LOT(A1, 2.5)), LW_RULE_QUANTITY, "whole"},
    {"misfit", "free", "", WORK(M1, 2, 1, LOT(C, 1)), LW_RULE_FIT, "(day 2): mold FC does not fit"},
    {"product-twice", "free", "", WORK(M1, 1, 1, LOT(A1, 1) LOT(A2, 1) LOT(A1, 1)),
     LW_RULE_SEQUENCE, "A1 runs twice"},
    {"mold-twice", "free", "", WORK(M1, 1, 1, LOT(A1, 1) LOT(B, 1) LOT(A2, 1)), LW_RULE_SEQUENCE,
     "mold FA"},
    {"full-shift", "free", "", WORK(M1, 1, 1, LOT(A1, 100)), VALID},
    {"overfull-shift", "free", "", WORK(M1, 1, 1, LOT(A1, 101)), LW_RULE_CAPACITY, "10 s longer"},
    {"setups-take-time", "free", "", WORK(M1, 1, 1, LOT(A1, 83) LOT(B, 1)), LW_RULE_CAPACITY,
     "10 s longer"},
    {"overtime-adds-time", "free", "", OVERTIME(M1, 1, 2, LOT(A1, 230)), VALID},
    {"overtime-after-three", "free", "", OVERTIME(M1, 1, 3, ""), LW_RULE_SHIFTS, "overtime"},
    {"overtime-alone", "free", "", OVERTIME(M1, 1, 0, ""), LW_RULE_SHIFTS, "overtime"},
    {"four-shifts", "free", "", WORK(M1, 1, 4, ""), LW_RULE_SHIFTS, "not 4"},
    {"lots-while-closed", "free", "", WORK(M1, 1, 0, LOT(A1, 1)), LW_RULE_SHIFTS, "no shift"},
    {"past-the-horizon", "free", "", WORK(M1, 5, 1, ""), LW_RULE_MACHINE_DAY, "day 5"},
    {"listed-twice", "free", "", WORK(M1, 1, 1, "") WORK(M1, 1, 1, ""), LW_RULE_MACHINE_DAY,
     "twice"},
    {"holiday", "free", "<calendar day='2' shifts='0'/>", WORK(M1, 2, 1, ""), LW_RULE_CALENDAR,
     "closes"},
    {"day-beats-plant", "free", "<calendar day='2' shifts='3'/><calendar shifts='1'/>",
     WORK(M1, 2, 3, ""), VALID},
    {"machine-is-stricter", "free",
     "<calendar machine='M1' shifts='1'/><calendar day='2' shifts='3'/>", WORK(M1, 2, 2, ""),
     LW_RULE_CALENDAR, "allows 1"},
    {"plant-is-stricter", "free",
     "<calendar machine='M1' shifts='3'/><calendar shifts='2' overtime='false'/>",
     OVERTIME(M1, 2, 2, ""), LW_RULE_CALENDAR, "no overtime"},
    {"machine-day-wins", "free",
     "<calendar machine='M1' day='2' shifts='2'/><calendar machine='M1' shifts='0'/>"
     "<calendar day='2' shifts='0' overtime='false'/>",
     OVERTIME(M1, 2, 2, ""), VALID},
    {"one-copy", "free", "", WORK(M1, 1, 1, LOT(A1, 1)) WORK(M2, 1, 1, LOT(A2, 1)),
     LW_RULE_MOLD_COPIES, "on 2 machines"},
    {"versions-share-a-copy", "free", "", WORK(M1, 1, 1, LOT(A1, 1) LOT(A2, 1)), VALID},
    {"outage", "free", "<mold-outage mold='FA' day='1'/>", WORK(M1, 1, 1, LOT(A1, 1)),
     LW_RULE_MOLD_COPIES, "available: 0"},
    {"held-while-idle", "carried", "",
     WORK(M1, 1, 1, LOT(A1, 1)) WORK(M2, 2, 1, LOT(A1, 1)) WORK(M1, 3, 1, LOT(A2, 1)),
     LW_RULE_MOLD_COPIES, "(day 2)"},
    {"held-since-mounted", "carried", "", WORK(M2, 1, 1, LOT(B, 1)) WORK(M1, 2, 1, LOT(B, 1)),
     LW_RULE_MOLD_COPIES, "(day 1)"},
    {"not-held-before-another", "carried", "",
     WORK(M2, 1, 1, LOT(B, 1)) WORK(M1, 2, 1, LOT(A1, 1) LOT(B, 1)), VALID},
    {"not-held-unless-carried", "empty", "", WORK(M2, 1, 1, LOT(B, 1)) WORK(M1, 2, 1, LOT(B, 1)),
     VALID},
    {"crews-span-days", "free", "", WORK(M1, 1, 3, "") WORK(M1, 2, 2, "") WORK(M2, 2, 2, ""),
     LW_RULE_CREWS, "2, 2 and 1"},
    {"overtime-limit", "free", "", OVERTIME(M1, 1, 1, "") OVERTIME(M1, 2, 1, ""),
     LW_RULE_OVERTIME_LIMIT, "2 times"},
};

static void test_rule(gconstpointer data)
{
    const RuleCase *each = data;
    g_autoptr(LwEvaluation) result = evaluate(each->day_start, each->additions, each->work);
    if (each->rule == VALID) {
        lw_test_assert_valid(result);
        return;
    }
    g_assert_cmpint(result->n_breaches, ==, 1);
    g_assert_cmpint(result->breaches[0].rule, ==, each->rule);
    lw_assert_contains(result->breaches[0].message, each->words);
}

/* The setup of the plan's last lot. */
typedef struct {
    const char *name;
    const char *day_start;
    const char *additions;
    const char *work;
    LwSetup setup;
} SetupCase;

#define MOLD_ENTRY "<mold-changeover from='FB' to='FA' seconds='11' cost='3'/>"
#define B_THEN_A1 WORK(M1, 1, 1, LOT(B, 1) LOT(A1, 1))

static const SetupCase setup_cases[] = {
    {"minor", "free", "", WORK(M1, 1, 1, LOT(A1, 1) LOT(A2, 1)), {LW_SETUP_MINOR, 5, 10}},
    {"major", "free", "", B_THEN_A1, {LW_SETUP_MAJOR, 100 + 60 + 30, 380 + 9}},
    {"mold-table", "free", MOLD_ENTRY, B_THEN_A1, {LW_SETUP_MAJOR, 11, 22 + 3}},
    {"table-has-a-direction",
     "free",
     MOLD_ENTRY,
     WORK(M1, 1, 1, LOT(A1, 1) LOT(B, 1)),
     {LW_SETUP_MAJOR, 100 + 20 + 40, 320}},
    {"product-table-first",
     "free",
     MOLD_ENTRY "<product-changeover from='B' to='A1' seconds='50'/>",
     B_THEN_A1,
     {LW_SETUP_MAJOR, 50, 100}},
    {"product-table-in-a-mold",
     "free",
     "<product-changeover from='A1' to='A2' cost='4'/>",
     WORK(M1, 1, 1, LOT(A1, 1) LOT(A2, 1)),
     {LW_SETUP_MINOR, 0, 4}},
    {"free-start", "free", "", WORK(M1, 1, 1, LOT(A1, 1)), {LW_SETUP_NONE, 0, 0}},
    {"empty-start",
     "empty",
     "",
     WORK(M1, 1, 1, LOT(A1, 1)) WORK(M1, 2, 1, LOT(A1, 1)),
     {LW_SETUP_MAJOR, 130, 269}},
    {"carried-from-mounted", "carried", "", WORK(M1, 3, 1, LOT(A1, 1)), {LW_SETUP_MAJOR, 190, 389}},
    {"carried-from-empty", "carried", "", WORK(M2, 1, 1, LOT(A1, 1)), {LW_SETUP_MAJOR, 130, 269}},
    {"carried-over-days",
     "carried",
     "",
     WORK(M1, 1, 1, LOT(A1, 1)) WORK(M1, 4, 1, LOT(A1, 1)),
     {LW_SETUP_NONE, 0, 0}},
};

static void test_setup(gconstpointer data)
{
    const SetupCase *each = data;
    g_autoptr(LwEvaluation) result = evaluate(each->day_start, each->additions, each->work);
    lw_test_assert_valid(result);
    const LwSetup *setup = &result->lots[result->n_lots - 1].setup;
    g_assert_cmpint(setup->kind, ==, each->setup.kind);
    g_assert_cmpfloat(setup->seconds, ==, each->setup.seconds);
    g_assert_cmpfloat_with_epsilon(setup->cost, each->setup.cost, 1e-9);
}

static void test_unit_time(void)
{
    g_autoptr(LwEvaluation) result =
        evaluate("free",
                 "<mold id='FD' cavities='4'><fits type='T' cycle-factor='1.5'/></mold>"
                 "<product id='D' mold='FD' cycle-seconds='32' scrap='0.2'/>",
                 WORK(M1, 1, 1, LOT(A1, 10) LOT(D, 6)));
    /* 32 * 1.5 / (4 * 0.8) = 15 s a unit, after 100 s of A1 and a setup of 120 s. */
    g_assert_cmpfloat_with_epsilon(result->lots[1].run_seconds, 90, 1e-9);
    g_assert_cmpfloat(result->lots[1].start_seconds, ==, 100);
    g_assert_cmpfloat_with_epsilon(result->parts[LW_COST_MACHINE], 190, 1e-9);
    g_assert_cmpfloat_with_epsilon(result->parts[LW_COST_SETUP], 240, 1e-9);
}

static void test_wages(void)
{
    /* Day 4 is closed for all. Day 3 is paid, though only the calendar has M2 open. */
    g_autoptr(LwEvaluation) result = evaluate(
        "free", "<calendar day='4' shifts='0'/><calendar machine='M1' day='3' shifts='0'/>",
        WORK(M1, 1, 2, "") WORK(M1, 2, 1, "") OVERTIME(M2, 2, 1, ""));
    lw_test_assert_valid(result);
    g_assert_cmpmem(result->crews, sizeof result->crews, ((int[]){2, 1, 0}), sizeof result->crews);
    g_assert_cmpfloat(result->parts[LW_COST_LABOR], ==, 3 * 10 * 3);
    g_assert_cmpfloat(result->parts[LW_COST_OVERTIME], ==, 7);
    g_assert_cmpfloat(result->cost, ==, 97);
}

static void test_stock(void)
{
    g_autoptr(LwEvaluation) result = evaluate(
        "free",
        "<product id='S' mold='FA' cycle-seconds='1' holding-cost='2' backlog-cost='30' stock='12' "
        "backlog='2' safety-stock='5' shortfall-cost='100'><demand day='1' quantity='3'/>"
        "<demand day='1' quantity='4'/><demand day='2' quantity='7'/>"
        "<demand day='5' quantity='99'/></product>",
        WORK(M1, 3, 1, LOT(S, 10)));
    /* The days end with 3, -4, 6 and 6. */
    g_assert_cmpfloat(result->parts[LW_COST_HOLDING], ==, (3 + 6 + 6) * 2);
    g_assert_cmpfloat(result->parts[LW_COST_BACKLOG], ==, 4 * 30);
    g_assert_cmpfloat(result->parts[LW_COST_SHORTFALL], ==, (2 + 5) * 100);
    g_assert_cmpfloat(result->day_totals[1].parts[LW_COST_BACKLOG], ==, 120);
}

static void test_tolerance(void)
{
    static const char *const products[] = {
        "<product id='E' mold='FA' cycle-seconds='1000.0000005'/>",
        "<product id='E' mold='FA' cycle-seconds='1000.000002'/>",
    };
    for (int too_long = 0; too_long <= 1; too_long++) {
        g_autoptr(LwEvaluation) result =
            evaluate("free", products[too_long], WORK(M1, 1, 1, LOT(E, 1)));
        g_assert_cmpint(result->n_breaches, ==, too_long);
    }
}

int main(int argc, char **argv)
{
    lw_test_init(&argc, &argv);
    for (guint i = 0; i < G_N_ELEMENTS(rule_cases); i++) {
        g_autofree char *path = g_strconcat("/rules/", rule_cases[i].name, NULL);
        g_test_add_data_func(path, &rule_cases[i], test_rule);
    }
    for (guint i = 0; i < G_N_ELEMENTS(setup_cases); i++) {
        g_autofree char *path = g_strconcat("/setups/", setup_cases[i].name, NULL);
        g_test_add_data_func(path, &setup_cases[i], test_setup);
    }
    g_test_add_func("/rules/tolerance", test_tolerance);
    g_test_add_func("/costs/unit-time", test_unit_time);
    g_test_add_func("/costs/wages", test_wages);
    g_test_add_func("/costs/stock", test_stock);
    return g_test_run();
}
