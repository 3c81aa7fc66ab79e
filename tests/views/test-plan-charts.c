#include "sample.h"

#include "charts/bars.h"
#include "charts/plan/capacity-charts.h"
#include "charts/plan/catalogue.h"
#include "charts/plan/slides.h"
#include "model/error.h"
#include "model/format.h"

#include <math.h>

#define SEEDS 40

static const LwBox box = {0, 0, 700, 320};

static LwChart *new_chart(const LwEvaluation *evaluation, const char *name)
{
    g_autoptr(GError) error = NULL;
    LwChart *chart = lw_catalogue_new_chart(evaluation, name, &error);

    g_assert_no_error(error);
    return chart;
}

/* 0 if the chart lacks the series. */
static double get_value(const LwChart *chart, const char *series, int category)
{
    const double *values = lw_bars_find_values(chart, series);

    return values != NULL ? values[category] : 0;
}

static double add_series(const LwChart *chart, const char *series)
{
    const double *values = lw_bars_find_values(chart, series);
    double sum = 0;

    for (int i = 0; values != NULL && i < ((const LwBars *)chart)->n_categories; i++)
        sum += values[i];
    return sum;
}

static void check_costs(const LwEvaluation *evaluation)
{
    g_autoptr(LwChart) by_part = new_chart(evaluation, "costs");
    g_autoptr(LwChart) by_day = new_chart(evaluation, "costs-by-day");
    g_autoptr(LwChart) by_type = new_chart(evaluation, "costs-by-type");
    double in_types = 0;

    assert_near(add_series(by_part, "Cost"), evaluation->cost);
    for (LwCostPart part = 0; part < LW_N_COSTS; part++) {
        assert_near(get_value(by_part, "Cost", part), evaluation->parts[part]);
        assert_near(add_series(by_day, lw_cost_part_get_label(part)), evaluation->parts[part]);
        in_types += add_series(by_type, lw_cost_part_get_label(part));
    }
    assert_near(add_series(by_type, lw_cost_part_get_label(LW_COST_SETUP)),
                evaluation->parts[LW_COST_SETUP]);

    /* Nudged, as the two sums may fall on either side of a half. */
    g_autofree char *less =
        lw_format_money(evaluation->problem->plant, fmax(evaluation->cost - in_types - 1e-6, 0), 0);
    g_autofree char *more =
        lw_format_money(evaluation->problem->plant, evaluation->cost - in_types + 1e-6, 0);

    g_assert_true(strstr(by_type->subtitle, less) != NULL ||
                  strstr(by_type->subtitle, more) != NULL);
}

static void check_capacity(const LwEvaluation *evaluation)
{
    const LwProblem *problem = evaluation->problem;
    g_autoptr(LwChart) chart = new_chart(evaluation, "capacity");

    for (int day = 0; day < problem->days; day++) {
        double run = 0, setup = 0, staffed = 0;

        for (int machine = 0; machine < problem->plant->n_machines; machine++) {
            const LwMachineDay *used = &evaluation->machine_days[machine * problem->days + day];

            run += used->run_seconds / 3600;
            setup += used->setup_seconds / 3600;
            staffed += used->staffed_seconds / 3600;
        }
        assert_near(get_value(chart, "Production", day), run);
        assert_near(get_value(chart, "Setup", day), setup);
        assert_near(run + setup + get_value(chart, "Staffed but idle", day), staffed);
    }
}

static void check_workforce_and_lateness(const LwEvaluation *evaluation)
{
    static const char *const groups[] = {"Shift 1", "Shift 2", "Shift 3", "Paid but idle", "Free"};
    const LwProblem *problem = evaluation->problem;
    int available = problem->plant->settings.operators;
    g_autoptr(LwChart) crews = new_chart(evaluation, "crews");
    g_autoptr(LwChart) operators = new_chart(evaluation, "operators");
    g_autoptr(LwChart) overtime = new_chart(evaluation, "overtime");
    g_autoptr(LwChart) late = new_chart(evaluation, "late-orders");
    double shifts = 0, closing_backlog = 0;

    for (int shift = 0; shift < LW_SHIFTS; shift++)
        assert_near(get_value(crews, "Operators", shift), evaluation->crews[shift]);
    for (guint i = 0; i < G_N_ELEMENTS(groups); i++)
        shifts += add_series(operators, groups[i]);
    assert_near(shifts, available * problem->paid_days);
    assert_near(get_value(overtime, "So far", problem->days - 1), evaluation->overtimes);
    for (int product = 0; product < problem->plant->n_products; product++)
        closing_backlog += fmax(-evaluation->net_stock[(product + 1) * problem->days - 1], 0);
    assert_near(add_series(late, "Still missing at the end"), closing_backlog);
}

static void test_figures_are_the_evaluators(void)
{
    for (guint32 seed = 0; seed < SEEDS; seed++) {
        g_autoptr(LwEvaluation) evaluation = lw_sample_evaluate_random(seed);

        check_costs(evaluation);
        check_capacity(evaluation);
        check_workforce_and_lateness(evaluation);
    }
}

static void test_views_of_capacity(void)
{
    g_autoptr(LwEvaluation) evaluation = lw_sample_evaluate();
    g_autoptr(LwCapacity) capacity = lw_capacity_new(evaluation);
    LwScope machine = {LW_SCOPE_MACHINE, MACHINE_A1};
    g_autoptr(LwChart) installed = lw_capacity_chart_new(capacity, machine, (LwCapacityView){TRUE});
    g_autoptr(LwChart) staffed =
        lw_capacity_chart_new(capacity, machine, (LwCapacityView){TRUE, TRUE});
    g_autoptr(LwChart) molds = lw_mold_load_chart_new(capacity, FALSE, 2);

    assert_near(get_value(installed, "Production", 0), 4.0 / 24);
    assert_near(get_value(installed, "Installed capacity", 0), 1);
    assert_near(get_value(staffed, "Production", 0), 0.5);
    assert_near(get_value(staffed, "Demand", 0), 3.8 / 8);
    g_assert_true(isnan(get_value(staffed, "Production", 2)));
    g_assert_cmpint(molds->n_rows, ==, 2);
    assert_near(get_value(molds, "Production", 0), 14);
    g_assert_cmpstr(((LwBars *)molds)->categories[1].label, ==, "Kalıp İç");
}

/* `day` is that of the tooltip's heading, after the name if there is one. */
static LwSpot find_spot(const LwEvaluation *evaluation, const char *chart_name, const char *name,
                        int day)
{
    g_autoptr(LwChart) chart = new_chart(evaluation, chart_name);
    g_autofree char *date = day != LW_NONE ? lw_format_day(evaluation->problem->plant, day) : NULL;
    g_autofree char *heading = name != NULL ? g_strjoin(", ", name, date, NULL) : g_strdup(date);

    return lw_sample_find_spot(chart, box, heading);
}

static void assert_leads(const LwEvaluation *evaluation, const char *chart_name, const char *name,
                         int day, LwTarget target)
{
    g_auto(LwSpot) spot = find_spot(evaluation, chart_name, name, day);

    g_assert_cmpmem(&spot.target, sizeof target, &target, sizeof target);
}

static void test_drilling(void)
{
    g_autoptr(LwEvaluation) plan = lw_sample_evaluate();

    assert_leads(plan, "bottlenecks", "R&D <1>", 1, (LwTarget){LW_TARGET_TYPE, TYPE_A, 1});
    assert_leads(plan, "capacity-by-type", NULL, 1, (LwTarget){LW_TARGET_TYPE, TYPE_A, LW_NONE});
    assert_leads(plan, "capacity-by-machine", "A2", LW_NONE,
                 (LwTarget){LW_TARGET_MACHINE, MACHINE_A2, LW_NONE});
    assert_leads(plan, "machine:A2", NULL, 1, (LwTarget){LW_TARGET_MACHINE, MACHINE_A2, 1});
    assert_leads(plan, "mold:F", NULL, 2, (LwTarget){LW_TARGET_MACHINE, MACHINE_B1, 2});
    assert_leads(plan, "roster", "B1", 2, (LwTarget){LW_TARGET_MACHINE, MACHINE_B1, 2});
    assert_leads(plan, "late-orders", "=1+1", LW_NONE,
                 (LwTarget){LW_TARGET_PRODUCT, PRODUCT_R, LW_NONE});
}

static void test_tooltips(void)
{
    g_autoptr(LwEvaluation) evaluation = lw_sample_evaluate();
    g_auto(LwSpot) roster = find_spot(evaluation, "roster", "A1", 1);
    g_auto(LwSpot) heat = find_spot(evaluation, "bottlenecks", "B", 2);
    g_auto(LwSpot) flow = find_spot(evaluation, "product:P", NULL, 1);
    g_autofree char *third = lw_format_percent(1 / 3.0, 1);

    lw_assert_contains(roster.tooltip, "Shifts: 1\n");
    lw_assert_contains(roster.tooltip, "With overtime");
    lw_assert_contains(heat.tooltip, third);
    lw_assert_contains(flow.tooltip, "Demand: 600\nProduction: 400");
}

static void test_unknown_names(void)
{
    static const char *const names[] = {
        "", "cost", "machine", "machine:", "mold:A1", "costs:A", ":"};
    g_autoptr(LwEvaluation) evaluation = lw_sample_evaluate();

    for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(GError) error = NULL;

        g_assert_null(lw_catalogue_new_chart(evaluation, names[i], &error));
        g_assert_error(error, LW_ERROR, LW_ERROR_INVALID);
        lw_assert_contains(error->message, names[i]);
    }
}

static void assert_draws(const LwChart *chart)
{
    static const LwBox places[] = {{0, 0, 500, 400}, {0, 0, 30, 150}};
    double height = lw_chart_get_height(chart, 500);
    cairo_surface_t *surface = cairo_recording_surface_create(CAIRO_CONTENT_COLOR_ALPHA,
                                                              &(cairo_rectangle_t){0, 0, 500, 400});
    cairo_t *cr = cairo_create(surface);
    LwCanvas canvas = lw_canvas_begin(cr, lw_theme_get(LW_THEME_DARK));

    g_assert_true(isfinite(height) && height > 0);
    for (guint i = 0; i < G_N_ELEMENTS(places); i++)
        lw_chart_draw(chart, &canvas, places[i]);
    g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
    lw_canvas_end(&canvas);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
}

#define PLANT(days, rows) \
    "<plant start='2027-01-04' days='" days "'><rules shift-seconds='100'/>" \
    "<workforce operators='0'/>" rows "</plant>"
#define TOOLS \
    "<machine-type id='T'/><machine-type id='unused'/><machine id='M' type='T'/>" \
    "<mold id='F'><fits type='T'/></mold><mold id='G'><fits type='unused'/></mold>" \
    "<product id='P' mold='F' cycle-seconds='1e6' holding-cost='1e9'>" \
    "<demand day='1' quantity='1000000000'/></product>" \
    "<product id='Q' mold='G' cycle-seconds='1'><demand day='1' quantity='5'/></product>"

static void test_odd_plants(void)
{
    static const char *const files[] = {
        PLANT("1", "") "<plan/>",
        PLANT("400", TOOLS) "<plan/>",
        PLANT("2", TOOLS "<calendar shifts='0'/>") "<plan><work machine='M' day='1' shifts='3' "
                                                   "overtime='true'><lot product='P' "
                                                   "quantity='2.5'/><lot product='Q' "
                                                   "quantity='1'/></work></plan>",
    };

    for (guint i = 0; i < G_N_ELEMENTS(files); i++) {
        g_autoptr(LwProject) project = lw_test_parse(files[i]);
        g_autoptr(LwEvaluation) evaluation = lw_test_evaluate(project);
        g_autoptr(GPtrArray) slides = lw_slides_new(evaluation);

        for (const LwChartName *entry = lw_catalogue_get_names(); entry->name != NULL; entry++) {
            if (strchr(entry->name, ':') == NULL) {
                g_autoptr(LwChart) chart = new_chart(evaluation, entry->name);

                assert_draws(chart);
            }
        }
        g_assert_cmpuint(slides->len, >=, 6);
        for (guint slide = 0; slide < slides->len; slide++)
            assert_draws(slides->pdata[slide]);
    }
}

int main(int argc, char **argv)
{
    lw_test_init(&argc, &argv);
    g_test_add_func("/plan-charts/figures-are-the-evaluators", test_figures_are_the_evaluators);
    g_test_add_func("/plan-charts/views-of-capacity", test_views_of_capacity);
    g_test_add_func("/plan-charts/drilling", test_drilling);
    g_test_add_func("/plan-charts/tooltips", test_tooltips);
    g_test_add_func("/plan-charts/unknown-names", test_unknown_names);
    g_test_add_func("/plan-charts/odd-plants", test_odd_plants);
    return g_test_run();
}
