#include "analysis/summary.h"
#include "io/lotw.h"
#include "io/sheets/formats.h"
#include "model/edit/edit.h"
#include "model/format.h"
#include "report/plan-sheets.h"
#include "schedule/shop.h"

#include <math.h>

#define CENT 0.005

/* The output of one of poppler's tools, with each run of blanks as one space. */
static char *run_tool(const char *const *arguments)
{
    g_autofree char *out = NULL;
    g_autofree char *err = NULL;
    g_autoptr(GError) error = NULL;
    g_autoptr(GRegex) blanks = g_regex_new(" +", 0, 0, NULL);
    int status;
    g_spawn_sync(NULL, (char **)arguments, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, &out, &err,
                 &status, &error);
    g_assert_no_error(error);
    g_assert_cmpint(status, ==, 0);
    g_assert_cmpstr(err, ==, "");
    return g_regex_replace_literal(blanks, out, -1, 0, " ", 0, NULL);
}

/* Pages end with a form feed. */
static char *read_pdf(const char *path)
{
    return run_tool((const char *[]){"pdftotext", "-layout", "-enc", "UTF-8", path, "-", NULL});
}

/* Frees the pages. */
static char *read_pages(LwPages *pages)
{
    g_autofree char *path = lw_test_dup_scratch_path("pages.pdf");
    g_assert_true(lw_pages_write_pdf(pages, path, NULL));
    lw_pages_free(pages);
    return read_pdf(path);
}

static char *read_report(const LwEvaluation *evaluation)
{
    return read_pages(lw_report_new(&(LwReportSubject){evaluation, NULL, LW_PAPER_A4}, NULL));
}

static int count(const char *text, const char *part)
{
    int found = 0;
    for (const char *at = strstr(text, part); at != NULL; at = strstr(at + 1, part))
        found++;
    return found;
}

static void assert_row(const char *text, const char *label, const double *values, int n_values,
                       int decimals)
{
    g_autoptr(GString) row = g_string_new(label);
    for (int i = 0; i < n_values; i++) {
        g_autofree char *number = lw_format_number(values[i], decimals);
        g_string_append_printf(row, " %s", number);
    }
    lw_assert_contains(text, row->str);
}

static void test_pdf_has_the_evaluators_figures(void)
{
    g_autoptr(LwEvaluation) evaluation = plant_evaluate("L5M20");
    const LwPlant *plant = evaluation->problem->plant;
    g_autofree char *text = read_report(evaluation);
    g_auto(GStrv) pages = g_strsplit(text, "\f", -1);
    g_autoptr(LwFigures) figures = lw_figures_new(evaluation);

    assert_row(pages[0], "Total", &evaluation->cost, 1, 2);
    for (int part = 0; part < LW_N_COSTS; part++)
        assert_row(pages[0], lw_cost_part_get_label(part), &evaluation->parts[part], 1, 2);
    for (int i = 0; i < LW_N_FIGURES; i++)
        lw_assert_contains(pages[0], figures->items[i].value);

    double hours[4] = {0};
    for (int i = 0; i < plant->n_machines * plant->settings.days; i++) {
        hours[0] += evaluation->machine_days[i].run_seconds / LW_SECONDS_PER_HOUR;
        hours[1] += evaluation->machine_days[i].setup_seconds / LW_SECONDS_PER_HOUR;
        hours[3] += evaluation->machine_days[i].staffed_seconds / LW_SECONDS_PER_HOUR;
    }
    hours[2] = hours[3] - hours[0] - hours[1];
    assert_row(pages[1], "Whole plant 5", hours, 4, 1);

    int n_pages = count(text, "\f");
    for (int i = 0; i < n_pages; i++) {
        g_autofree char *number = g_strdup_printf("Page %d of %d", i + 1, n_pages);
        lw_assert_contains(pages[i], number);
    }

    /* Every lot has its label in the Gantt chart. */
    const char *schedule = strstr(text, "Schedule from");
    for (int product = 0; product < plant->n_products; product++) {
        int lots = 0;
        for (int i = 0; i < evaluation->n_lots; i++)
            lots += evaluation->lots[i].product == product;
        g_assert_cmpint(count(schedule, plant->products[product].id), ==, lots);
    }
}

static void test_pdf_keeps_names(void)
{
    g_autoptr(LwEvaluation) shop = shop_evaluate();
    g_autofree char *text = read_report(shop);
    const char *const names[] = {"Shop <b>", "R&D <1>", "Kalıp İç",
                                 "0010",     "=1+1",    " 500 100 1 0 "};
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++)
        lw_assert_contains(text, names[i]);
    g_assert_null(strstr(text, "Not valid"));
}

static void test_bad_plans_are_marked_on_every_page(void)
{
    g_autoptr(LwEvaluation) shop = shop_evaluate();
    g_autoptr(LwEdit) edit = lw_edit_set_shifts(shop, M1, 0, 1, FALSE);
    g_autofree char *broken = read_report(edit->after);
    g_assert_cmpint(count(broken, "Not valid: this plan breaks 1 rule"), ==, count(broken, "\f"));
    lw_assert_contains(broken, edit->after->breaches[0].message);

    g_autoptr(LwPlan) plan = lw_plan_copy(shop->plan);
    g_autoptr(LwPlant) plant = lw_plant_copy(shop->problem->plant);
    lw_plan_set_proof(plan, shop->problem, 1000);
    plant->orders[0].quantity++;
    g_autoptr(LwProblem) problem = lw_problem_new(plant, NULL);
    g_autoptr(LwEvaluation) stale = lw_evaluate(problem, plan);
    g_autofree char *lists = read_pages(lw_report_new_dispatch(
        &(LwReportSubject){stale, NULL, LW_PAPER_A4}, LW_DISPATCH_ALL(LW_DISPATCH_BY_MACHINE)));
    g_assert_cmpint(count(lists, "Out of date"), ==, 2);
}

static void test_odd_plants(void)
{
    const char *const plants[] = {
        "",
        "<machine-type id='T'/><machine id='M' type='T'/><calendar shifts='0'/>",
        "<mold id='F'/><product id='P' mold='F' cycle-seconds='1' backlog='5'/>",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(plants); i++) {
        g_autofree char *xml =
            g_strdup_printf("<plant start='2027-01-04' days='%d'><rules shift-seconds='100'/>"
                            "<workforce operators='0'/>%s</plant><plan/>",
                            i == 1 ? 400 : 1, plants[i]);
        g_autoptr(LwProject) project = lw_test_parse(xml);
        g_autoptr(LwEvaluation) evaluation = lw_test_evaluate(project);
        LwReportSubject subject = {evaluation, NULL, LW_PAPER_LETTER};
        g_autofree char *report = read_report(evaluation);
        g_autofree char *lists =
            read_pages(lw_report_new_dispatch(&subject, LW_DISPATCH_ALL(LW_DISPATCH_BY_SHIFT)));
        g_autofree char *path = lw_test_dup_scratch_path("odd.xlsx");
        g_assert_null(strstr(report, "nan"));
        lw_assert_contains(lists, "Nothing is planned");
        g_assert_true(lw_plan_write_sheets(&subject, NULL, path, NULL));
    }
}

static void test_dispatch_by_shift(void)
{
    g_autoptr(LwEvaluation) shop = shop_evaluate();
    g_autofree char *text = read_pages(lw_report_new_dispatch(
        &(LwReportSubject){shop, NULL, LW_PAPER_A4}, LW_DISPATCH_ALL(LW_DISPATCH_BY_SHIFT)));
    g_auto(GStrv) pages = g_strsplit(text, "\f", -1);
    g_assert_cmpint(count(text, "\f"), ==, 3);
    lw_assert_contains(pages[0],
                       "M1 10:00 14:00 Version change, 6 min R&D <1> (F1) Kalıp İç (B) 390");
    lw_assert_contains(pages[0], "M1 06:00 10:00 Set up before the shift");
    lw_assert_contains(pages[1], ", shift 2 (14:00–22:00)");
    lw_assert_contains(pages[1], "M1 14:00 14:06 Continues R&D <1> (F1) Kalıp İç (B) 10");
    lw_assert_contains(pages[1], "M1 14:06 18:36 Mold change, 30 min F2 0010 400");
}

static void test_shifts_add_up_to_lots(void)
{
    g_autoptr(LwEvaluation) evaluation = plant_evaluate("mixed-carried");
    g_autoptr(GArray) entries = lw_dispatch_list(evaluation, LW_DISPATCH_ALL(LW_DISPATCH_BY_SHIFT));
    g_assert_cmpint(entries->len, >, evaluation->n_lots);
    for (const LwTimedLot *lot = evaluation->lots; lot < evaluation->lots + evaluation->n_lots;
         lot++) {
        double units = 0;
        double setup_seconds = 0;
        for (guint i = 0; i < entries->len; i++) {
            const LwDispatchEntry *entry = &g_array_index(entries, LwDispatchEntry, i);
            g_assert_cmpfloat(entry->quantity, >=, 0);
            g_assert_cmpfloat(entry->start_hours, >=, entry->shift * 8 - 1e-6);
            units += entry->lot == lot ? entry->quantity : 0;
            setup_seconds += entry->lot == lot ? entry->setup_seconds : 0;
        }
        g_assert_cmpfloat(units, ==, lot->quantity);
        g_assert_cmpfloat_with_epsilon(setup_seconds, lot->setup.seconds, 1e-6);
    }
}

static LwWorkbook *write_and_read(const LwEvaluation *evaluation, const char *name)
{
    g_autofree char *path = lw_test_dup_scratch_path(name);
    g_assert_true(lw_plan_write_sheets(&(LwReportSubject){evaluation}, NULL, path, NULL));
    return lw_workbook_read(path, NULL, NULL);
}

static const LwSheet *find_sheet(const LwWorkbook *workbook, const char *name)
{
    for (guint i = 0; i < workbook->sheets->len; i++) {
        if (g_str_equal(lw_workbook_get_sheet(workbook, (int)i)->name, name))
            return lw_workbook_get_sheet(workbook, (int)i);
    }
    g_error("no sheet %s", name);
}

static double sum_column(const LwWorkbook *workbook, const char *name, const char *header)
{
    const LwSheet *sheet = find_sheet(workbook, name);
    int column = 0;
    while (!g_str_equal(lw_sheet_get_cell(sheet, 0, column)->text, header))
        column++;
    double sum = 0;
    for (int row = 1; row < lw_sheet_count_rows(sheet); row++)
        sum += lw_sheet_get_cell(sheet, row, column)->number;
    return sum;
}

static double find_figure(const LwWorkbook *workbook, const char *label)
{
    const LwSheet *sheet = find_sheet(workbook, "Summary");
    for (int row = 0; row < lw_sheet_count_rows(sheet); row++) {
        if (g_strcmp0(lw_sheet_get_cell(sheet, row, 0)->text, label) == 0)
            return lw_sheet_get_cell(sheet, row, 1)->number;
    }
    return NAN;
}

static void test_workbook_has_the_evaluators_figures(void)
{
    g_autoptr(LwEvaluation) evaluation = plant_evaluate("mixed");
    g_autoptr(LwWorkbook) book = write_and_read(evaluation, "plan.xlsx");
    double units = 0;
    double run_hours = 0;
    for (int i = 0; i < evaluation->n_lots; i++) {
        units += evaluation->lots[i].quantity;
        run_hours += evaluation->lots[i].run_seconds / LW_SECONDS_PER_HOUR;
    }
    g_assert_cmpfloat_with_epsilon(find_figure(book, "Total cost"), evaluation->cost, CENT);
    for (int part = 0; part < LW_N_COSTS; part++)
        g_assert_cmpfloat_with_epsilon(find_figure(book, lw_cost_part_get_label(part)),
                                       evaluation->parts[part], CENT);
    g_assert_cmpfloat(find_figure(book, "Operators"), ==, evaluation->operators);
    g_assert_cmpfloat(sum_column(book, "Lots", "Units"), ==, units);
    g_assert_cmpfloat(sum_column(book, "Stock", "Made"), ==, units);
    g_assert_cmpfloat_with_epsilon(sum_column(book, "Late Orders", "Cost"),
                                   evaluation->parts[LW_COST_BACKLOG], CENT);

    const char *const sheets[] = {"Shifts", "Capacity"};
    for (gsize i = 0; i < G_N_ELEMENTS(sheets); i++) {
        double busy = sum_column(book, sheets[i], "Production (h)");
        g_assert_cmpfloat_with_epsilon(busy, run_hours, 1e-6);
        g_assert_cmpfloat_with_epsilon(busy + sum_column(book, sheets[i], "Setup (h)") +
                                           sum_column(book, sheets[i], "Idle (h)"),
                                       sum_column(book, sheets[i], "Staffed (h)"), 1e-6);
    }
}

static void test_sheets_keep_names(void)
{
    g_autoptr(LwEvaluation) shop = shop_evaluate();
    g_autoptr(LwWorkbook) book = write_and_read(shop, "plan.xlsx");
    g_autoptr(LwWorkbook) csv = write_and_read(shop, "plan.csv");
    const LwSheet *sheets[] = {find_sheet(book, "Lots"), lw_workbook_get_sheet(csv, 0)};
    for (gsize i = 0; i < G_N_ELEMENTS(sheets); i++) {
        g_autofree char *end = lw_cell_dup_text(lw_sheet_get_cell(sheets[i], 3, 12));
        g_assert_cmpstr(lw_sheet_get_cell(sheets[i], 1, 6)->text, ==, "=1+1");
        g_assert_cmpstr(lw_sheet_get_cell(sheets[i], 1, 8)->text, ==, "R&D <1>");
        g_assert_cmpstr(lw_sheet_get_cell(sheets[i], 2, 6)->text, ==, "Kalıp İç");
        g_assert_cmpstr(lw_sheet_get_cell(sheets[i], 3, 5)->text, ==, "0010");
        g_assert_cmpstr(end, ==, "2027-01-04 18:36");
    }
}

/* Its plans are "By hand", and then "Short", which breaks a rule. */
static char *save_shop(void)
{
    g_autoptr(LwProject) project = shop_new();
    LwScenario *scenario = lw_project_get_scenario(project, 0);
    LwPlan *plan = lw_plan_copy(lw_scenario_get_plan(scenario, 0));
    char *path = lw_test_dup_scratch_path("shop.lotw");
    lw_plan_set_name(plan, "Short");
    plan->work[0].shifts = 1;
    lw_scenario_add_plan(scenario, plan);
    g_assert_true(lw_lotw_write(project, path, NULL));
    return path;
}

static void test_command_writes_files(void)
{
    g_autofree char *shop = save_shop();
    g_autofree char *pdf = lw_test_dup_scratch_path("out.pdf");
    g_autoptr(LwCliRun) run =
        lw_test_run_cli("report", shop, "--plan", "By hand", "--against", "Short", "--paper",
                        "letter", "--json", "-o", pdf, NULL);
    g_assert_cmpint(run->status, ==, 0);
    lw_assert_contains(run->out, "\"cost\":1580");
    g_autofree char *info = run_tool((const char *[]){"pdfinfo", pdf, NULL});
    g_autofree char *text = read_pdf(pdf);
    lw_assert_contains(info, "792 x 612");
    lw_assert_contains(text, "“By hand” compared with “Short”");

    g_autofree char *svg = lw_test_dup_scratch_path("out.svg");
    g_autofree char *drawing = NULL;
    g_autoptr(LwCliRun) broken = lw_test_run_cli("report", shop, "-o", svg, NULL);
    g_assert_cmpint(broken->status, ==, 1);
    lw_assert_contains(broken->err, "breaks 1 rule");
    g_assert_true(g_file_get_contents(svg, &drawing, NULL, NULL));
    lw_assert_contains(drawing, "<svg");

    g_autofree char *csv = lw_test_dup_scratch_path("out.csv");
    g_autofree char *rows = NULL;
    g_autoptr(LwCliRun) day =
        lw_test_run_cli("report", shop, "--dispatch", "shift", "--days", "2", "-o", csv, NULL);
    g_assert_true(g_file_get_contents(csv, &rows, NULL, NULL));
    g_assert_cmpint(count(rows, "\n"), ==, 2);
    lw_assert_contains(rows, "2027-01-05,1,M2,");
}

static void test_command_names_mistakes(void)
{
    const char *const cases[][4] = {
        {"x.doc", "--plan", "Short", "must end in"},
        {"x.png", "--chart", "pie", "capacity-by-type"},
        {"x.pdf", "--paper", "a3", "a4 or letter"},
        {"x.pdf", "--days", "1", "needs --dispatch"},
        {"x.pdf", "--against", "None", "By hand"},
        {"x.svg", "--width", "5", "--width"},
    };
    g_autofree char *shop = save_shop();
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *path = lw_test_dup_scratch_path(cases[i][0]);
        g_autoptr(LwCliRun) run =
            lw_test_run_cli("report", shop, cases[i][1], cases[i][2], "-o", path, NULL);
        g_assert_cmpint(run->status, ==, 2);
        lw_assert_contains(run->err, cases[i][3]);
        g_assert_false(g_file_test(path, G_FILE_TEST_EXISTS));
    }
}

int main(int argc, char **argv)
{
    lw_test_init(&argc, &argv);
    g_test_add_func("/report/pdf/has-the-evaluators-figures", test_pdf_has_the_evaluators_figures);
    g_test_add_func("/report/pdf/keeps-names", test_pdf_keeps_names);
    g_test_add_func("/report/pdf/bad-plans-are-marked", test_bad_plans_are_marked_on_every_page);
    g_test_add_func("/report/odd-plants", test_odd_plants);
    g_test_add_func("/report/dispatch/by-shift", test_dispatch_by_shift);
    g_test_add_func("/report/dispatch/shifts-add-up-to-lots", test_shifts_add_up_to_lots);
    g_test_add_func("/report/sheets/evaluators-figures", test_workbook_has_the_evaluators_figures);
    g_test_add_func("/report/sheets/keep-names", test_sheets_keep_names);
    g_test_add_func("/report/command/writes-files", test_command_writes_files);
    g_test_add_func("/report/command/names-mistakes", test_command_names_mistakes);
    return g_test_run();
}
