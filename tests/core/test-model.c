/* Removing rows, locks, proofs, and figures for people. */
#include "model/clock.h"
#include "model/format.h"
#include "model/locks.h"
#include "model/proof.h"
#include "support/support.h"
#include "support/tiny.h"

#include <locale.h>

#define VERSION_1 "tests/formats/version-1.lotw"

static void test_removal_follows_references(void)
{
    g_autoptr(LwProject) project = lw_test_load(VERSION_1);
    LwScenario *base = lw_project_get_scenario(project, 0);
    LwRemoval gone = lw_scenario_remove_rows(base, LW_TABLE_MOLDS, (gboolean[]){TRUE, FALSE});
    g_assert_cmpint(gone.rows[LW_TABLE_PRODUCTS], ==, 2);
    g_assert_cmpint(gone.rows[LW_TABLE_ORDERS], ==, 4);
    g_assert_cmpint(gone.rows[LW_TABLE_OUTAGES], ==, 1);
    g_assert_cmpint(gone.lots, ==, 2);
    g_assert_cmpstr(base->plant->products[base->plant->machines[0].mounted].id, ==, "P2");

    gone = lw_scenario_remove_rows(base, LW_TABLE_PRODUCTS, (gboolean[]){TRUE});
    g_assert_cmpint(gone.rows[LW_TABLE_MACHINES], ==, 0);
    g_assert_cmpint(base->plant->machines[0].mounted, ==, LW_NONE);

    /* The machine's own calendar entry must not become one for all machines. */
    lw_scenario_remove_rows(base, LW_TABLE_MACHINES, (gboolean[]){TRUE});
    g_assert_cmpint(base->plant->n_calendar, ==, 1);
    g_assert_cmpint(base->plant->calendar[0].shifts, ==, 2);
}

static void test_removal_agrees_with_transfer(void)
{
    static const LwTableId tables[] = {LW_TABLE_TYPES, LW_TABLE_MOLDS, LW_TABLE_PRODUCTS,
                                       LW_TABLE_MACHINES};
    for (guint32 seed = 0; seed < 100; seed++) {
        g_autoptr(LwProject) project = lw_project_new(lw_tiny_plant_new(seed, LW_TINY_EVERYTHING));
        LwScenario *base = lw_project_get_scenario(project, 0);
        g_autoptr(LwProblem) before = lw_test_dup_problem(project);
        g_autoptr(LwPlan) plan = lw_tiny_plan_new(before, seed, FALSE);
        lw_scenario_add_plan(base, lw_plan_copy(plan));

        lw_scenario_remove_rows(base, tables[seed % 4], (gboolean[]){TRUE, FALSE, FALSE});
        g_autoptr(LwEvaluation) removed = lw_test_evaluate(project);
        g_autoptr(LwPlan) moved = lw_plan_transfer(plan, before->plant, base->plant);
        g_autoptr(LwEvaluation) transferred = lw_evaluate(removed->problem, moved);
        g_assert_cmpint(removed->n_lots, ==, transferred->n_lots);
        g_assert_cmpfloat(removed->cost, ==, transferred->cost);
    }
}

static void test_locks(void)
{
    g_autoptr(LwProject) project = lw_test_load(VERSION_1);
    LwPlan *start = lw_scenario_get_plan(lw_project_get_scenario(project, 0), 0);
    g_autoptr(LwPlan) plan = lw_plan_copy(start);
    lw_work_remove_lot(&plan->work[1], 0);
    g_assert_true(lw_plan_keeps_locks(plan, start));
    g_assert_cmpint(lw_plan_count_moved_lots(plan, start), ==, 1);

    plan->work[0].overtime = FALSE;
    g_assert_false(lw_plan_keeps_locks(plan, start));
    start->frozen_days = 0;
    g_assert_true(lw_plan_keeps_locks(plan, start));
    plan->work[0].lots[0].quantity++;
    g_assert_false(lw_plan_keeps_locks(plan, start));

    /* A frozen day's closed machines stay closed. */
    g_autoptr(LwPlan) closed = lw_plan_new(NULL);
    closed->frozen_days = 1;
    g_assert_false(lw_plan_keeps_locks(plan, closed));
}

static LwProof get_proof(const LwProject *project)
{
    g_autoptr(LwEvaluation) evaluation = lw_test_evaluate(project);
    return lw_evaluation_get_proof(evaluation, NULL);
}

static void test_proof_lapses(void)
{
    g_autoptr(LwProject) project = lw_test_load(VERSION_1);
    LwScenario *base = lw_project_get_scenario(project, 0);
    LwPlan *plan = lw_scenario_get_plan(base, 0);
    g_autoptr(LwProblem) problem = lw_test_dup_problem(project);
    g_assert_cmpint(get_proof(project), ==, LW_PROOF_NONE);

    lw_plan_set_proof(plan, problem, 400);
    g_assert_cmpint(get_proof(project), ==, LW_PROOF_WITH_LOCKS);
    plan->frozen_days = 0;
    plan->work[0].lots[0].locked = FALSE;
    g_assert_cmpint(get_proof(project), ==, LW_PROOF_NONE);

    lw_plan_set_proof(plan, problem, 400);
    plan->frozen_days = 2;
    base->plant->molds[1].name = g_strdup("Renamed");
    g_assert_cmpint(get_proof(project), ==, LW_PROOF_ALL_PLANS);
    plan->bound = 450;
    g_assert_cmpint(get_proof(project), ==, LW_PROOF_NONE);
    plan->bound = 400;
    plan->work[1].shifts = 3;
    g_assert_cmpint(get_proof(project), ==, LW_PROOF_NONE);
}

static void test_every_figure_outdates_a_plan(void)
{
    g_autoptr(LwProject) project = lw_test_load(VERSION_1);
    g_autoptr(LwProblem) problem = lw_test_dup_problem(project);
    g_autoptr(LwPlan) plan = lw_plan_new(NULL);
    lw_plan_set_proof(plan, problem, 0);
    for (LwTableId table = 0; table < LW_N_TABLES; table++) {
        for (int i = 0; i < lw_table_get(table)->n_fields; i++) {
            const LwField *field = &lw_table_get(table)->fields[i];
            if (lw_field_is_text(field) || field->kind == LW_FIELD_REFERENCE)
                continue;
            g_autoptr(LwPlant) plant = lw_plant_copy(problem->plant);
            void *row = lw_plant_get_row(plant, table, 0);
            lw_field_set_number(field, row,
                                lw_field_get_number(field, row) == field->max ? 0 : field->max);
            g_autoptr(LwProblem) changed = lw_problem_new(plant, NULL);
            g_assert_cmpint(lw_plan_is_out_of_date(plan, changed), ==,
                            !g_str_equal(field->name, "first-shift-hour"));
        }
    }
}

/* `expected` has English marks. Frees `text`. */
static void assert_reads(char *text, const char *expected)
{
    g_autofree char *local = g_strdup(expected);
    for (char *at = local; *at != '\0' && *localeconv()->decimal_point == ','; at++) {
        if (*at == '.' || *at == ',')
            *at = *at == '.' ? ',' : '.';
    }
    g_assert_cmpstr(text, ==, local);
    g_free(text);
}

static void test_format(void)
{
    assert_reads(lw_format_number(-1234567.891, 2), "-1,234,567.89");
    assert_reads(lw_format_number(999.6, 0), "1,000");
    assert_reads(lw_format_number(-0.001, 1), "0.0");
    assert_reads(lw_format_gap(0.01801), "1.9%");
    assert_reads(lw_format_gap(0.018), "1.8%");
    assert_reads(lw_format_gap(0.000001), "0.01%");
    assert_reads(lw_format_duration(59.6), "1 min");
    assert_reads(lw_format_duration(7499), "2 h 05 min");
}

static void test_clock(void)
{
    g_autoptr(LwPlant) plant = lw_plant_new();
    LwSettings *settings = &plant->settings;
    settings->overtime_seconds = 12600;
    g_assert_cmpfloat_with_epsilon(lw_clock_get_hours(settings, 2, 37800), 12, 1e-9);
    g_assert_cmpfloat_with_epsilon(lw_clock_get_hours(settings, 1, 37800), 12, 1e-9);
    settings->overtime_seconds = 50400;
    g_assert_cmpfloat_with_epsilon(lw_clock_get_hours(settings, 2, 100800), 24, 1e-9);

    g_autoptr(GDateTime) time = lw_clock_dup_time(plant, 1, 20.5);
    g_assert_cmpint(g_date_time_get_day_of_week(time), ==, G_DATE_WEDNESDAY);
    g_assert_cmpint(g_date_time_get_hour(time) * 100 + g_date_time_get_minute(time), ==, 230);
}

int main(int argc, char **argv)
{
    lw_test_init(&argc, &argv);
    g_test_add_func("/model/removal-follows-references", test_removal_follows_references);
    g_test_add_func("/model/removal-agrees-with-transfer", test_removal_agrees_with_transfer);
    g_test_add_func("/model/locks", test_locks);
    g_test_add_func("/model/proof-lapses", test_proof_lapses);
    g_test_add_func("/model/every-figure-outdates-a-plan", test_every_figure_outdates_a_plan);
    g_test_add_func("/model/format", test_format);
    g_test_add_func("/model/clock", test_clock);
    return g_test_run();
}
