#include "report/plan-sheets.h"

#include "analysis/summary.h"
#include "analysis/workforce.h"
#include "charts/gantt/describe.h"
#include "io/file.h"
#include "io/sheets/formats.h"
#include "model/clock.h"
#include "report/sections.h"

#include <glib/gi18n.h>
#include <math.h>

/* A sheet with a row for each item and day is left out beyond this, and the summary says so. */
#define MOST_DAILY_ROWS 250000
#define SECONDS_PER_MINUTE 60.0

static LwSheet *add_sheet(LwWorkbook *workbook, const char *name, const char *const *headers)
{
    LwSheet *sheet = lw_workbook_add_sheet(workbook, name);
    lw_sheet_add_row(sheet, LW_STYLE_HEADER);
    for (int i = 0; headers[i] != NULL; i++)
        lw_sheet_add_text(sheet, headers[i]);
    return sheet;
}

static void add_day(LwSheet *sheet, const LwPlant *plant, int day)
{
    lw_sheet_add_date(sheet, plant->settings.start + day);
}

static void add_clock(LwSheet *sheet, const LwPlant *plant, int day, double hours)
{
    g_autoptr(GDateTime) time = lw_clock_dup_time(plant, day, hours);
    lw_sheet_add_time(sheet, time);
}

static void add_decimal(LwSheet *sheet, double value)
{
    lw_sheet_add_number(sheet, value, LW_FORMAT_DECIMAL);
}

static void add_whole(LwSheet *sheet, double value)
{
    lw_sheet_add_number(sheet, value, value == round(value) ? LW_FORMAT_WHOLE : LW_FORMAT_DECIMAL);
}

static void add_item(LwSheet *sheet, const void *item)
{
    lw_sheet_add_text(sheet, ((const LwItem *)item)->id);
    lw_sheet_add_text(sheet, ((const LwItem *)item)->name);
}

static void add_entry(LwSheet *sheet, const LwPlant *plant, const LwDispatchEntry *entry,
                      gboolean for_people)
{
    static const char *const setups[] = {"none", "minor", "major"};
    const LwTimedLot *lot = entry->lot;
    const LwMachine *machine = &plant->machines[lot->machine];
    const LwProduct *product = &plant->products[lot->product];
    LwSetupKind setup =
        entry->is_continued && entry->setup_seconds == 0 ? LW_SETUP_NONE : lot->setup.kind;

    lw_sheet_add_row(sheet, LW_STYLE_PLAIN);
    add_day(sheet, plant, lot->day);
    add_whole(sheet, entry->shift + 1);
    add_item(sheet, machine);
    lw_sheet_add_text(sheet, plant->types[machine->type].id);
    add_item(sheet, product);
    add_item(sheet, &plant->molds[product->mold]);
    add_whole(sheet, entry->quantity);
    add_clock(sheet, plant, lot->day, entry->start_hours);
    add_clock(sheet, plant, lot->day, entry->run_start_hours);
    add_clock(sheet, plant, lot->day, entry->end_hours);
    lw_sheet_add_text(sheet, for_people ? lw_setup_get_label(setup) : setups[setup]);
    add_decimal(sheet, entry->setup_seconds / SECONDS_PER_MINUTE);
    add_decimal(sheet, entry->run_seconds / SECONDS_PER_MINUTE);
    lw_sheet_add_flag(sheet, entry->has_overtime);
    lw_sheet_add_flag(sheet, lot->locked);
}

static LwSheet *add_lots(LwWorkbook *workbook, const LwEvaluation *evaluation,
                         LwDispatchOptions options, gboolean for_people)
{
    static const char *const names[] = {"date",
                                        "shift",
                                        "machine",
                                        "machine-name",
                                        "type",
                                        "product",
                                        "product-name",
                                        "mold",
                                        "mold-name",
                                        "quantity",
                                        "start",
                                        "run-start",
                                        "end",
                                        "setup",
                                        "setup-minutes",
                                        "run-minutes",
                                        "overtime",
                                        "locked",
                                        NULL};
    const char *const labels[] = {_("Date"),
                                  _("Shift"),
                                  _("Machine"),
                                  _("Machine name"),
                                  _("Machine type"),
                                  _("Product"),
                                  _("Product name"),
                                  _("Mold"),
                                  _("Mold name"),
                                  _("Units"),
                                  C_("noun", "Start"),
                                  _("Production starts"),
                                  C_("noun", "End"),
                                  _("Setup"),
                                  _("Setup (min)"),
                                  _("Production (min)"),
                                  _("Overtime"),
                                  _("Locked"),
                                  NULL};
    LwSheet *sheet = add_sheet(workbook, _("Lots"), for_people ? labels : names);
    g_autoptr(GArray) entries = lw_dispatch_list(evaluation, options);
    for (guint i = 0; i < entries->len; i++)
        add_entry(sheet, evaluation->problem->plant, &g_array_index(entries, LwDispatchEntry, i),
                  for_people);
    return sheet;
}

static void add_shifts(LwWorkbook *workbook, const LwEvaluation *evaluation)
{
    const LwPlant *plant = evaluation->problem->plant;
    LwSheet *sheet =
        add_sheet(workbook, _("Shifts"),
                  (const char *[]){_("Date"), _("Machine"), _("Machine name"), _("Shifts"),
                                   _("Overtime"), _("Production (h)"), _("Setup (h)"),
                                   _("Idle (h)"), _("Staffed (h)"), NULL});
    for (int i = 0; i < plant->n_machines * plant->settings.days; i++) {
        const LwMachineDay *work = &evaluation->machine_days[i];
        double idle = work->staffed_seconds - work->run_seconds - work->setup_seconds;
        if (work->work == LW_NONE)
            continue;
        lw_sheet_add_row(sheet, LW_STYLE_PLAIN);
        add_day(sheet, plant, i % plant->settings.days);
        add_item(sheet, &plant->machines[i / plant->settings.days]);
        add_whole(sheet, work->shifts);
        lw_sheet_add_flag(sheet, work->overtime);
        add_decimal(sheet, work->run_seconds / LW_SECONDS_PER_HOUR);
        add_decimal(sheet, work->setup_seconds / LW_SECONDS_PER_HOUR);
        add_decimal(sheet, fmax(idle, 0) / LW_SECONDS_PER_HOUR);
        add_decimal(sheet, work->staffed_seconds / LW_SECONDS_PER_HOUR);
    }
}

static void add_capacity(LwWorkbook *workbook, const LwEvaluation *evaluation)
{
    const LwPlant *plant = evaluation->problem->plant;
    g_autoptr(LwCapacity) capacity = lw_capacity_new(evaluation);
    LwSheet *sheet = add_sheet(workbook, _("Capacity"),
                               (const char *[]){_("Date"), _("Machine type"), _("Production (h)"),
                                                _("Setup (h)"), _("Idle (h)"), _("Staffed (h)"),
                                                _("Installed (h)"), _("Demand (h)"),
                                                _("Use of staffed"), _("Use of installed"), NULL});
    for (int i = 0; i < plant->n_types * plant->settings.days; i++) {
        LwScope scope = {LW_SCOPE_TYPE, i / plant->settings.days};
        LwLoad load = lw_capacity_get_load(capacity, scope, i % plant->settings.days);
        const double hours[] = {load.production, load.setup,     load.idle,
                                load.staffed,    load.installed, load.demand};
        lw_sheet_add_row(sheet, LW_STYLE_PLAIN);
        add_day(sheet, plant, i % plant->settings.days);
        lw_sheet_add_text(sheet, lw_scope_get_label(scope, plant));
        for (gsize k = 0; k < G_N_ELEMENTS(hours); k++)
            add_decimal(sheet, hours[k]);
        lw_sheet_add_number(sheet, lw_load_get_utilisation(load, FALSE), LW_FORMAT_PERCENT);
        lw_sheet_add_number(sheet, lw_load_get_utilisation(load, TRUE), LW_FORMAT_PERCENT);
    }
}

static void add_workforce(LwWorkbook *workbook, const LwEvaluation *evaluation)
{
    LwSheet *sheet = add_sheet(workbook, _("Workforce"),
                               (const char *[]){_("Date"), _("Working in shift 1"),
                                                _("Working in shift 2"), _("Working in shift 3"),
                                                _("Paid but idle"), _("On overtime"), NULL});
    for (int day = 0; day < evaluation->problem->days; day++) {
        LwStaffing staffing = lw_get_staffing(evaluation, day);
        lw_sheet_add_row(sheet, LW_STYLE_PLAIN);
        add_day(sheet, evaluation->problem->plant, day);
        for (int shift = 0; shift < LW_SHIFTS; shift++)
            add_whole(sheet, staffing.working[shift]);
        add_whole(sheet, staffing.all_idle);
        add_whole(sheet, staffing.overtimes);
    }
}

static void add_stock(LwWorkbook *workbook, const LwEvaluation *evaluation)
{
    const LwPlant *plant = evaluation->problem->plant;
    LwSheet *sheet =
        add_sheet(workbook, _("Stock"),
                  (const char *[]){_("Date"), _("Product"), _("Product name"), _("Demand"),
                                   _("Made"), _("Stock"), _("Backlog"), NULL});
    for (int i = 0; i < plant->n_products * plant->settings.days; i++) {
        lw_sheet_add_row(sheet, LW_STYLE_PLAIN);
        add_day(sheet, plant, i % plant->settings.days);
        add_item(sheet, &plant->products[i / plant->settings.days]);
        add_whole(sheet, evaluation->problem->demand[i]);
        add_whole(sheet, evaluation->made[i]);
        add_whole(sheet, MAX(evaluation->net_stock[i], 0));
        add_whole(sheet, MAX(-evaluation->net_stock[i], 0));
    }
}

static void add_late_orders(LwWorkbook *workbook, const LwEvaluation *evaluation)
{
    const LwPlant *plant = evaluation->problem->plant;
    g_autoptr(LwLateness) lateness = lw_lateness_new(evaluation);
    LwSheet *sheet = add_sheet(
        workbook, _("Late Orders"),
        (const char *[]){_("Product"), _("Product name"), _("Due"), _("Ordered"), _("Units late"),
                         _("Days late"), _("Undelivered"), _("Complete on"), _("Cost"), NULL});
    lw_lateness_sort_worst_first(lateness);
    for (int i = 0; i < lateness->n_orders; i++) {
        const LwLateOrder *order = &lateness->orders[i];
        lw_sheet_add_row(sheet, LW_STYLE_PLAIN);
        add_item(sheet, &plant->products[order->product]);
        if (order->is_opening_backlog)
            lw_sheet_add_text(sheet, _("Opening backlog"));
        else
            add_day(sheet, plant, order->due_day);
        add_whole(sheet, order->quantity);
        add_whole(sheet, order->late_units);
        add_whole(sheet, order->days_late);
        add_whole(sheet, order->unmet_units);
        if (order->done_day != LW_NONE)
            add_day(sheet, plant, order->done_day);
        else
            lw_sheet_add_text(sheet, _("After the plan"));
        add_decimal(sheet, order->cost);
    }
}

static void add_line(LwSheet *sheet, LwRowStyle style, const char *text)
{
    lw_sheet_add_row(sheet, style);
    lw_sheet_add_text(sheet, text);
}

static void add_figure(LwSheet *sheet, const char *label, double value, LwCellFormat format)
{
    add_line(sheet, LW_STYLE_PLAIN, label);
    lw_sheet_add_number(sheet, value, format);
}

static LwSheet *add_summary(LwWorkbook *workbook, const LwReportSubject *subject)
{
    const LwEvaluation *evaluation = subject->evaluation;
    LwSummary summary = lw_summarize(evaluation);
    LwSheet *sheet = lw_workbook_add_sheet(workbook, _("Summary"));
    g_autofree char *line = lw_report_dup_plan_line(subject);
    g_autofree char *warning = lw_report_dup_warning(evaluation);
    g_autofree char *gap = lw_describe_gap(evaluation, NULL);

    add_line(sheet, LW_STYLE_BOLD, lw_report_get_plant_name(subject));
    add_line(sheet, LW_STYLE_PLAIN, line);
    add_line(sheet, warning != NULL ? LW_STYLE_BOLD : LW_STYLE_PLAIN,
             warning != NULL ? warning : gap);
    lw_sheet_add_row(sheet, LW_STYLE_PLAIN);
    add_line(sheet, LW_STYLE_BOLD, _("Total cost"));
    add_decimal(sheet, evaluation->cost);
    lw_sheet_add_text(sheet, evaluation->problem->plant->settings.currency);
    for (int part = 0; part < LW_N_COSTS; part++)
        add_figure(sheet, lw_cost_part_get_label(part), evaluation->parts[part], LW_FORMAT_DECIMAL);
    lw_sheet_add_row(sheet, LW_STYLE_PLAIN);
    add_figure(sheet, _("Units on time"), summary.on_time_share, LW_FORMAT_PERCENT);
    add_figure(sheet, _("Late orders"), summary.late_orders, LW_FORMAT_WHOLE);
    add_figure(sheet, _("Use of staffed hours"), summary.utilisation, LW_FORMAT_PERCENT);
    add_figure(sheet, _("Mold changes"), summary.major_setups, LW_FORMAT_WHOLE);
    add_figure(sheet, _("Version changes"), summary.minor_setups, LW_FORMAT_WHOLE);
    add_figure(sheet, _("Operators"), summary.operators, LW_FORMAT_WHOLE);
    add_figure(sheet, _("Machine-days with overtime"), summary.overtimes, LW_FORMAT_WHOLE);
    return sheet;
}

static void add_breaches(LwWorkbook *workbook, const LwEvaluation *evaluation)
{
    if (lw_evaluation_is_valid(evaluation))
        return;
    LwSheet *sheet =
        add_sheet(workbook, _("Broken Rules"), (const char *[]){_("Broken rule"), NULL});
    for (int i = 0; i < MIN(evaluation->n_breaches, MOST_DAILY_ROWS); i++)
        add_line(sheet, LW_STYLE_PLAIN, evaluation->breaches[i].message);
}

static gboolean has_room(LwSheet *summary, const char *name, int rows)
{
    if (rows > MOST_DAILY_ROWS) {
        g_autofree char *note =
            g_strdup_printf(_("The sheet “%s” is left out: it would have %d rows."), name, rows);
        add_line(summary, LW_STYLE_BOLD, note);
    }
    return rows <= MOST_DAILY_ROWS;
}

LwWorkbook *lw_plan_workbook_new(const LwReportSubject *subject)
{
    const LwEvaluation *evaluation = subject->evaluation;
    const LwPlant *plant = evaluation->problem->plant;
    LwWorkbook *workbook = lw_workbook_new();
    LwSheet *summary = add_summary(workbook, subject);
    add_breaches(workbook, evaluation);
    add_lots(workbook, evaluation, LW_DISPATCH_ALL(LW_DISPATCH_BY_MACHINE), TRUE);
    add_shifts(workbook, evaluation);
    if (has_room(summary, _("Capacity"), plant->n_types * plant->settings.days))
        add_capacity(workbook, evaluation);
    add_workforce(workbook, evaluation);
    if (has_room(summary, _("Stock"), plant->n_products * plant->settings.days))
        add_stock(workbook, evaluation);
    add_late_orders(workbook, evaluation);
    return workbook;
}

gboolean lw_plan_write_sheets(const LwReportSubject *subject, const LwDispatchOptions *dispatch,
                              const char *path, GError **error)
{
    gboolean is_csv = lw_file_has_extension(path, ".csv");
    if (!is_csv && dispatch == NULL) {
        g_autoptr(LwWorkbook) whole = lw_plan_workbook_new(subject);
        return lw_xlsx_write(whole, path, error);
    }
    g_autoptr(LwWorkbook) workbook = lw_workbook_new();
    add_breaches(workbook, subject->evaluation);
    LwSheet *lots =
        add_lots(workbook, subject->evaluation,
                 dispatch != NULL ? *dispatch : LW_DISPATCH_ALL(LW_DISPATCH_BY_MACHINE), !is_csv);
    return is_csv ? lw_csv_write(lots, path, error) : lw_xlsx_write(workbook, path, error);
}
