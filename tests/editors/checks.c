#include "analysis/checks/checks.h"
#include "model/format.h"
#include "support/support.h"
#include "support/tiny.h"

/* Two days of three 10-hour shifts; a unit of P or Q takes an hour. */
#define MACHINES \
    "<machine-type id='A'/><machine-type id='B'/>" \
    "<machine id='A1' type='A'/><machine id='B1' type='B'/>"
#define MOLD(id, attributes, fits) "<mold id='" id "' " attributes ">" fits "</mold>"
#define ON_A "<fits type='A'/>"
#define ON_BOTH "<fits type='A'/><fits type='B'/>"
#define PRODUCT(id, mold, attributes, orders) \
    "<product id='" id "' mold='" mold "' cycle-seconds='3600' backlog-cost='1' " attributes \
    ">" orders "</product>"
#define DUE(day, quantity) "<demand day='" #day "' quantity='" #quantity "'/>"
#define SPARE_MOLD MOLD("Spare", "", ON_BOTH)
#define N(check) (1U << LW_CHECK_##check)

static GPtrArray *check(int operators, const char *body)
{
    g_autofree char *xml =
        g_strdup_printf("<plant start='2027-01-04' days='2'><rules shift-seconds='36000'/>"
                        "<workforce operators='%d'/>%s</plant>",
                        operators, body);
    g_autoptr(LwProject) project = lw_test_parse(xml);
    g_autoptr(LwProblem) problem = lw_test_dup_problem(project);
    return lw_check_plant(problem);
}

static guint collect(const GPtrArray *findings)
{
    guint checks = 0;
    for (guint i = 0; i < findings->len; i++)
        checks |= 1U << ((LwFinding *)g_ptr_array_index(findings, i))->check;
    return checks;
}

typedef struct {
    const char *name;
    const char *body;
    int operators;
    guint expected;
} Case;

static const Case cases[] = {
    {"empty", "", 0, 0},
    {"exactly-full", MACHINES MOLD("F", "", ON_BOTH) PRODUCT("P", "F", "", DUE(1, 30) DUE(2, 30)),
     6, 0},
    {"one-too-many", MACHINES MOLD("F", "", ON_BOTH) PRODUCT("P", "F", "", DUE(1, 31)), 6,
     N(MOLD_OVERLOAD)},
    {"made-ahead", MACHINES MOLD("F", "", ON_BOTH) PRODUCT("P", "F", "", DUE(2, 60)), 6, 0},
    {"stock-helps", MACHINES MOLD("F", "", ON_BOTH) PRODUCT("P", "F", "stock='1'", DUE(1, 31)), 6,
     0},
    {"backlog-hurts", MACHINES MOLD("F", "", ON_BOTH) PRODUCT("P", "F", "backlog='1'", DUE(1, 30)),
     6, N(MOLD_OVERLOAD)},
    {"other-stock-does-not-help",
     MACHINES MOLD("F", "", ON_BOTH) PRODUCT("P", "F", "", DUE(1, 31))
         PRODUCT("Q", "F", "stock='9'", ""),
     6, N(MOLD_OVERLOAD)},
    {"second-copy", MACHINES MOLD("F", "copies='2'", ON_BOTH) PRODUCT("P", "F", "", DUE(1, 60)), 6,
     0},
    {"slow-second-type",
     MACHINES MOLD("F", "copies='2'", ON_A "<fits type='B' cycle-factor='2'/>")
         PRODUCT("P", "F", "", DUE(1, 46)),
     6, N(MOLD_OVERLOAD)},
    {"outage",
     MACHINES MOLD("F", "", ON_BOTH)
         PRODUCT("P", "F", "", DUE(1, 1)) "<mold-outage mold='F' day='1'/>",
     6, N(MOLD_OVERLOAD)},
    {"type-overload",
     MACHINES SPARE_MOLD MOLD("F", "", ON_A) MOLD("G", "", ON_A) PRODUCT("P", "F", "", DUE(1, 20))
         PRODUCT("Q", "G", "", DUE(1, 11)),
     6, N(TYPE_OVERLOAD)},
    {"plant-overload",
     MACHINES MOLD("F", "copies='2'", ON_BOTH) MOLD("G", "", ON_BOTH)
         PRODUCT("P", "F", "", DUE(1, 40)) PRODUCT("Q", "G", "", DUE(1, 21)),
     6, N(PLANT_OVERLOAD)},
    {"crew-overload", MACHINES MOLD("F", "", ON_BOTH) PRODUCT("P", "F", "", DUE(1, 21)), 2,
     N(CREW_OVERLOAD)},
    {"no-operators", MACHINES MOLD("F", "", ON_BOTH) PRODUCT("P", "F", "", DUE(1, 99)), 0,
     N(NO_OPERATORS)},
    {"no-machines", MOLD("F", "", "") PRODUCT("P", "F", "", DUE(1, 1)), 6, N(NO_MACHINES)},
    {"always-closed",
     MACHINES MOLD("F", "", ON_BOTH) PRODUCT("P", "F", "", DUE(1, 1)) "<calendar shifts='0'/>", 6,
     N(ALWAYS_CLOSED)},
    {"fits-an-empty-type",
     MACHINES SPARE_MOLD "<machine-type id='C'/>" MOLD("F", "", "<fits type='C'/>")
         PRODUCT("P", "F", "", DUE(1, 1)),
     6, N(MOLD_FITS_NOTHING)},
    {"unit-too-long", MACHINES MOLD("F", "", ON_BOTH) PRODUCT("P", "F", "scrap='0.99'", DUE(2, 1)),
     6, N(UNIT_TOO_LONG)},
    {"free-backlog",
     MACHINES SPARE_MOLD "<product id='P' mold='Spare' cycle-seconds='1'>" DUE(1, 1) "</product>",
     6, N(FREE_BACKLOG)},
    {"notes",
     MACHINES "<machine id='B2' type='B' mounted='P'/>" MOLD("F", "", ON_A)
         PRODUCT("P", "F", "safety-stock='5'", DUE(3, 999)),
     9, N(FREE_SHORTFALL) | N(MOUNTED_MISFIT) | N(IDLE_TYPE) | N(LATER_ORDERS)},
};

static void test_case(gconstpointer data)
{
    const Case *example = data;
    g_autoptr(GPtrArray) findings = check(example->operators, example->body);
    g_assert_cmphex(collect(findings), ==, example->expected);
}

static void test_place_and_words(void)
{
    g_autoptr(GPtrArray) findings = check(
        6, MACHINES MOLD("R&amp;D", "", ON_BOTH) MOLD("Lost", "", "")
               PRODUCT("P", "R&amp;D", "", DUE(1, 10) DUE(2, 5))
                   PRODUCT("Q", "R&amp;D", "", DUE(2, 50)) PRODUCT("R", "Lost", "", DUE(1, 1)));
    g_assert_cmpuint(findings->len, ==, 2);

    const LwFinding *lost = g_ptr_array_index(findings, 0);
    g_assert_cmpint(lost->severity, ==, LW_SEVERITY_BLOCKING);
    g_assert_cmpint(lost->place.table, ==, LW_TABLE_MOLDS);
    g_assert_cmpint(lost->place.row, ==, 1);

    const LwFinding *late = g_ptr_array_index(findings, 1);
    g_autofree char *needed = lw_format_number(65, 1);
    g_autofree char *available = lw_format_number(60, 1);
    g_assert_cmpint(late->place.row, ==, 1);
    g_assert_cmpint(late->day, ==, 1);
    lw_assert_contains(late->message, "“R&D”");
    lw_assert_contains(late->message, needed);
    lw_assert_contains(late->message, available);
}

/* Orders for exactly what some valid plan makes can be met, so no overload may be claimed. */
static void test_no_false_alarms(void)
{
    int n_orders = 0;
    for (guint32 seed = 0; seed < 400; seed++) {
        g_autoptr(LwPlant) plant = lw_tiny_plant_new(seed, LW_TINY_EVERYTHING);
        g_autoptr(LwProblem) first = lw_problem_new(plant, NULL);
        g_autoptr(LwPlan) plan = lw_tiny_plan_new(first, seed, FALSE);
        g_autoptr(LwEvaluation) evaluation = lw_evaluate(first, plan);
        lw_test_assert_valid(evaluation);

        lw_plant_drop_rows(plant, LW_TABLE_ORDERS, NULL);
        for (int p = 0; p < plant->n_products; p++)
            plant->products[p].stock = plant->products[p].backlog = 0;
        for (int i = 0; i < evaluation->n_lots; i++, n_orders++) {
            const LwTimedLot *lot = &evaluation->lots[i];
            *(LwOrder *)lw_plant_add_row(plant, LW_TABLE_ORDERS) =
                (LwOrder){NULL, lot->product, lot->day, (int)lot->quantity};
        }

        g_autoptr(LwProblem) problem = lw_problem_new(plant, NULL);
        g_autoptr(GPtrArray) findings = lw_check_plant(problem);
        g_assert_cmphex(collect(findings) & (N(MOLD_OVERLOAD) | N(TYPE_OVERLOAD) |
                                             N(PLANT_OVERLOAD) | N(CREW_OVERLOAD)),
                        ==, 0);
    }
    g_assert_cmpint(n_orders, >, 200);
}

int main(int argc, char **argv)
{
    lw_test_init(&argc, &argv);
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *path = g_strconcat("/checks/", cases[i].name, NULL);
        g_test_add_data_func(path, &cases[i], test_case);
    }
    g_test_add_func("/checks/place-and-words", test_place_and_words);
    g_test_add_func("/checks/no-false-alarms", test_no_false_alarms);
    return g_test_run();
}
