#include "report/sections.h"

#include "analysis/workforce.h"
#include "charts/gantt/gantt-chart.h"
#include "charts/plan/catalogue.h"
#include "model/format.h"
#include "model/proof.h"
#include "report/blocks.h"
#include "report/table.h"

#include <glib/gi18n.h>
#include <math.h>

#define COLUMN_GAP 36.0
/* So few late orders share the page of the workforce. */
#define FEW_LATE_ORDERS 5
/* Longer lists are cut, with a word on where the rest is. */
#define MOST_LATE_ORDERS 60
#define MOST_BREACHES 100

char *lw_report_dup_warning(const LwEvaluation *evaluation)
{
    int count = evaluation->n_breaches;
    gboolean is_out_of_date = lw_plan_is_out_of_date(evaluation->plan, evaluation->problem);
    if (count == 0)
        return is_out_of_date ? g_strdup(_("Out of date: the plant has changed since")) : NULL;
    return g_strdup_printf(is_out_of_date ? ngettext("Out of date, and breaks %d rule",
                                                     "Out of date, and breaks %d rules", count)
                                          : ngettext("Not valid: this plan breaks %d rule",
                                                     "Not valid: this plan breaks %d rules", count),
                           count);
}

void lw_report_mark_chart(LwChart *chart, const LwEvaluation *evaluation)
{
    g_autofree char *warning = lw_report_dup_warning(evaluation);
    if (warning == NULL)
        return;
    g_autofree char *subtitle = g_strjoin("\n", warning, chart->subtitle, NULL);
    lw_chart_set_subtitle(chart, subtitle);
}

const char *lw_report_get_plant_name(const LwReportSubject *subject)
{
    const char *name = subject->evaluation->problem->plant->settings.name;
    return name != NULL ? name : _("Production plan");
}

char *lw_report_dup_plan_line(const LwReportSubject *subject)
{
    const LwProblem *problem = subject->evaluation->problem;
    const char *names[] = {subject->scenario, subject->evaluation->plan->name};
    g_autofree char *first = lw_format_date(problem->plant, 0);
    g_autofree char *last = lw_format_date(problem->plant, problem->days - 1);
    GString *line = g_string_new(NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        if (names[i] != NULL)
            g_string_append_printf(line, "%s · ", names[i]);
    }
    g_string_append(line, first);
    if (problem->days > 1)
        g_string_append_printf(line, " – %s", last);
    return g_string_free(line, FALSE);
}

LwPages *lw_report_begin(const LwReportSubject *subject)
{
    g_autofree char *line = lw_report_dup_plan_line(subject);
    g_autofree char *title = g_strdup_printf("%s · %s", lw_report_get_plant_name(subject), line);
    g_autofree char *warning = lw_report_dup_warning(subject->evaluation);
    LwPages *pages = lw_pages_new(subject->paper, title);
    lw_pages_set_warning(pages, warning);
    return pages;
}

LwChart *lw_report_dup_chart(const LwEvaluation *evaluation, const char *name)
{
    LwChart *chart = lw_catalogue_new_chart(evaluation, name, NULL);
    g_assert(chart != NULL);
    return chart;
}

static void add_breaches(LwPages *pages, const LwEvaluation *evaluation)
{
    if (lw_evaluation_is_valid(evaluation))
        return;
    LwChart *notes = lw_notes_new(_("This plan cannot be run as it stands"));
    int rest = evaluation->n_breaches - MOST_BREACHES;
    for (int i = 0; i < MIN(evaluation->n_breaches, MOST_BREACHES); i++)
        lw_notes_add(notes, LW_TONE_BAD, "%s", evaluation->breaches[i].message);
    if (rest > 0)
        lw_notes_add(notes, LW_TONE_BAD,
                     ngettext("It breaks %d more rule.", "It breaks %d more rules.", rest), rest);
    lw_pages_begin_section(pages, _("Broken rules"));
    lw_pages_flow(pages, notes);
}

static void add_load_row(LwChart *table, const LwCapacity *capacity, LwScope scope)
{
    const LwProblem *problem = lw_capacity_get_evaluation(capacity)->problem;
    gboolean is_plant = scope.kind == LW_SCOPE_PLANT;
    LwLoad load = lw_capacity_get_load(capacity, scope, LW_NONE);
    const double hours[] = {load.production, load.setup,     load.idle,
                            load.staffed,    load.installed, load.demand};
    lw_print_table_add_row(table, is_plant ? LW_PRINT_ROW_BOLD : LW_PRINT_ROW_PLAIN, FALSE);
    lw_print_table_add_text(table, lw_scope_get_label(scope, problem->plant));
    lw_print_table_add_number(
        table, is_plant ? problem->plant->n_machines : problem->type_machines[scope.index].length,
        0);
    for (gsize i = 0; i < G_N_ELEMENTS(hours); i++)
        lw_print_table_add_number(table, hours[i], 1);
    lw_print_table_add_share(table, lw_load_get_utilisation(load, FALSE));
    lw_print_table_add_share(table, lw_load_get_utilisation(load, TRUE));
}

static void add_capacity(LwPages *pages, const LwCapacity *capacity)
{
    const LwEvaluation *evaluation = lw_capacity_get_evaluation(capacity);
    const LwPrintColumn columns[] = {
        {_("Machine type"), 2.2},
        {_("Machines"), 1, TRUE},
        {_("Production"), 1.1, TRUE},
        {_("Setup"), 1, TRUE},
        {_("Idle"), 1, TRUE},
        {_("Staffed"), 1, TRUE},
        {_("Installed"), 1, TRUE},
        {_("Demand"), 1, TRUE},
        {_("Use of staffed"), 1.3, TRUE},
        {_("Use of installed"), 1.4, TRUE},
    };
    if (evaluation->problem->plant->n_machines == 0)
        return;
    LwChart *table = lw_print_table_new(_("Hours by machine type"), columns, G_N_ELEMENTS(columns),
                                        lw_pages_get_body(pages).width);
    for (int type = 0; type < evaluation->problem->plant->n_types; type++)
        add_load_row(table, capacity, (LwScope){LW_SCOPE_TYPE, type});
    add_load_row(table, capacity, LW_WHOLE_PLANT);

    lw_pages_begin_section(pages, _("Capacity"));
    lw_pages_flow(pages, table);
    lw_pages_squeeze(pages, lw_report_dup_chart(evaluation, "bottlenecks"));
    lw_pages_squeeze(pages, lw_report_dup_chart(evaluation, "capacity-by-type"));
}

static void add_crew_row(LwChart *table, const char *label, LwPrintRowStyle style, int crew,
                         int working, int idle)
{
    lw_print_table_add_row(table, style, FALSE);
    lw_print_table_add_text(table, label);
    lw_print_table_add_number(table, crew, 0);
    lw_print_table_add_number(table, working, 0);
    lw_print_table_add_number(table, idle, 0);
    lw_print_table_add_share(table, working + idle > 0 ? (double)working / (working + idle) : NAN);
}

static void add_workforce(LwPages *pages, const LwEvaluation *evaluation)
{
    const LwPrintColumn columns[] = {
        {_("Shift"), 1},
        {_("Operators in the crew"), 1, TRUE},
        {_("Shifts worked"), 1, TRUE},
        {_("Shifts paid but idle"), 1, TRUE},
        {_("Share worked"), 1, TRUE},
    };
    double half = floor((lw_pages_get_body(pages).width - COLUMN_GAP) / 2);
    LwStaffing staffing = lw_get_staffing(evaluation, LW_NONE);
    LwChart *table =
        lw_print_table_new(_("Use of the crews"), columns, G_N_ELEMENTS(columns), half);
    for (int shift = 0; shift < LW_SHIFTS; shift++) {
        g_autofree char *label = g_strdup_printf(_("Shift %d"), shift + 1);
        add_crew_row(table, label, LW_PRINT_ROW_PLAIN, evaluation->crews[shift],
                     staffing.working[shift], staffing.idle[shift]);
    }
    add_crew_row(table, _("Total"), LW_PRINT_ROW_BOLD, evaluation->operators, staffing.all_working,
                 staffing.all_idle);

    LwChart *crews = lw_report_dup_chart(evaluation, "crews");
    lw_pages_place(pages, crews, (LwBox){0, 0, half, lw_chart_get_height(crews, half)});
    lw_pages_place(pages, table,
                   (LwBox){half + COLUMN_GAP, 0, half, lw_chart_get_height(table, half)});
    if (evaluation->overtimes > 0)
        lw_pages_squeeze(pages, lw_report_dup_chart(evaluation, "overtime"));
}

static void add_late_orders(LwPages *pages, const LwEvaluation *evaluation,
                            const LwLateness *lateness)
{
    const LwPlant *plant = evaluation->problem->plant;
    const LwPrintColumn columns[] = {
        {_("Product"), 3.2},           {_("Due"), 1.3},           {_("Ordered"), 1, TRUE},
        {_("Units late"), 1, TRUE},    {_("Days late"), 1, TRUE}, {_("Undelivered"), 1.2, TRUE},
        {_("Complete on"), 1.4, TRUE}, {_("Cost"), 1.3, TRUE},
    };
    if (lateness->n_orders == 0)
        return;
    LwChart *table = lw_print_table_new(_("Late orders, costliest first"), columns,
                                        G_N_ELEMENTS(columns), lw_pages_get_body(pages).width);
    if (lateness->n_orders > MOST_LATE_ORDERS) {
        g_autofree char *note =
            g_strdup_printf(_("The first %d of %d. The plan's workbook lists them all."),
                            MOST_LATE_ORDERS, lateness->n_orders);
        lw_chart_set_subtitle(table, note);
    }
    for (int i = 0; i < MIN(lateness->n_orders, MOST_LATE_ORDERS); i++) {
        const LwLateOrder *order = &lateness->orders[i];
        lw_print_table_add_row(table, LW_PRINT_ROW_PLAIN, FALSE);
        lw_print_table_add_text(table, lw_label(&plant->products[order->product]));
        lw_print_table_take_text(table, lw_late_order_format_due(order, plant));
        lw_print_table_add_number(table, order->quantity, 0);
        lw_print_table_add_number(table, order->late_units, 0);
        lw_print_table_take_text(table, lw_late_order_format_days(order));
        lw_print_table_add_number(table, order->unmet_units, 0);
        lw_print_table_take_text(table, order->done_day != LW_NONE
                                            ? lw_format_day(plant, order->done_day)
                                            : g_strdup(_("After the plan")));
        lw_print_table_take_text(table, lw_format_money(plant, order->cost, 2));
    }
    if (lateness->n_orders > FEW_LATE_ORDERS)
        lw_pages_begin_section(pages, _("Late orders"));
    lw_pages_flow(pages, table);
}

static void add_schedule(LwPages *pages, const LwEvaluation *evaluation)
{
    LwBox body = lw_pages_get_body(pages);
    g_autoptr(GPtrArray) charts = lw_gantt_chart_paginate(evaluation, body.width, body.height);
    lw_pages_begin_section(pages, _("Schedule"));
    for (guint i = 0; i < charts->len; i++)
        lw_pages_flow(pages, lw_chart_ref(charts->pdata[i]));
}

LwPages *lw_report_new(const LwReportSubject *subject, const LwComparison *comparison)
{
    const LwEvaluation *evaluation = subject->evaluation;
    g_autoptr(LwCapacity) capacity = lw_capacity_new(evaluation);
    g_autoptr(LwLateness) lateness = lw_lateness_new(evaluation);
    LwPages *pages = lw_report_begin(subject);

    lw_lateness_sort_worst_first(lateness);
    lw_report_add_overview(pages, subject, capacity, lateness);
    if (comparison != NULL)
        lw_report_add_comparison(pages, comparison);
    add_breaches(pages, evaluation);
    add_capacity(pages, capacity);
    lw_pages_begin_section(pages, lateness->n_orders > 0 && lateness->n_orders <= FEW_LATE_ORDERS
                                      ? _("Workforce and late orders")
                                      : _("Workforce"));
    add_workforce(pages, evaluation);
    add_late_orders(pages, evaluation, lateness);
    add_schedule(pages, evaluation);
    return pages;
}

LwPages *lw_report_new_chart(const LwReportSubject *subject, LwChart *chart)
{
    LwPages *pages = lw_report_begin(subject);
    lw_pages_begin_section(pages, lw_report_get_plant_name(subject));
    lw_pages_flow(pages, lw_chart_ref(chart));
    return pages;
}

gboolean lw_report_write_comparison(const LwComparison *comparison, const char *path,
                                    GError **error)
{
    g_autofree char *title =
        g_strdup_printf("%s · %s", comparison->titles[0], comparison->titles[1]);
    g_autoptr(LwPages) pages = lw_pages_new(LW_PAPER_A4, title);
    lw_report_add_comparison(pages, comparison);
    return lw_pages_write_pdf(pages, path, error);
}
