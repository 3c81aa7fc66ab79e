#include "report/sections.h"

#include "analysis/workforce.h"
#include "model/format.h"
#include "report/blocks.h"
#include "report/table.h"

#include <glib/gi18n.h>
#include <math.h>

#define NOTES_SHARE 0.56
#define COLUMN_GAP 36.0
#define LEAST_CHART_HEIGHT 210.0
/* Of the installed hours: from here on a machine type or a mold counts as a limit. */
#define TIGHT_SHARE 0.9

static void note_lateness(LwChart *notes, const LwPlant *plant, const LwLateness *lateness)
{
    if (lateness->n_orders == 0) {
        lw_notes_add(notes, LW_TONE_GOOD, "%s",
                     lateness->n_due > 0 ? _("Every order is on time.")
                                         : _("No orders are due in these days."));
        return;
    }
    const LwLateOrder *worst = &lateness->orders[0];
    g_autofree char *units = lw_format_number(worst->late_units, 0);
    g_autofree char *cost = lw_format_money(plant, worst->cost, 0);
    g_autofree char *count = g_strdup_printf(
        ngettext("%d of %d orders is late.", "%d of %d orders are late.", lateness->n_orders),
        lateness->n_orders, lateness->n_due);
    g_autofree char *costliest =
        g_strdup_printf(_("The costliest is for %s (late units: %s, cost: %s)."),
                        lw_label(&plant->products[worst->product]), units, cost);
    lw_notes_add(notes, LW_TONE_WARNING, "%s %s", count, costliest);
    if (lateness->unmet_units >= 1) {
        g_autofree char *unmet = lw_format_number(lateness->unmet_units, 0);
        lw_notes_add(notes, LW_TONE_BAD,
                     ngettext("%s unit is still undelivered after the last day.",
                              "%s units are still undelivered after the last day.",
                              lateness->unmet_units < 1.5 ? 1 : 2),
                     unmet);
    }
}

static void note_busiest(LwChart *notes, const LwCapacity *capacity, LwScopeKind kind)
{
    const LwPlant *plant = lw_capacity_get_evaluation(capacity)->problem->plant;
    LwScope scope = {kind, lw_capacity_find_busiest(capacity, kind)};
    if (scope.index == LW_NONE)
        return;
    LwLoad load = lw_capacity_get_load(capacity, scope, LW_NONE);
    if (load.installed <= 0)
        return;
    double share = lw_load_get_utilisation(load, TRUE);
    g_autofree char *used = lw_format_share(share);
    g_autofree char *asked = lw_format_share(load.demand / load.installed);
    lw_notes_add(notes, share >= TIGHT_SHARE ? LW_TONE_WARNING : LW_TONE_PLAIN,
                 kind == LW_SCOPE_TYPE
                     ? _("The busiest machine type is %s. It works %s of the hours that the "
                         "calendar allows, and orders ask for %s before setups.")
                     : _("The busiest mold is %s. It works %s of the hours that its copies "
                         "have, and orders ask for %s before setups."),
                 lw_scope_get_label(scope, plant), used, asked);
}

static void note_workforce(LwChart *notes, const LwEvaluation *evaluation, gboolean is_late)
{
    const LwSettings *settings = &evaluation->problem->plant->settings;
    int spare = lw_count_free_operators(evaluation);
    if (spare > 0)
        lw_notes_add(notes, LW_TONE_PLAIN,
                     ngettext("%d of the %d operators is free for other work.",
                              "%d of the %d operators are free for other work.", spare),
                     spare, settings->operators);
    else if (evaluation->operators > 0)
        lw_notes_add(notes, is_late ? LW_TONE_WARNING : LW_TONE_PLAIN, "%s",
                     _("The plan needs every operator."));
    if (settings->overtime_limit > 0 && evaluation->overtimes >= settings->overtime_limit)
        lw_notes_add(notes, is_late ? LW_TONE_WARNING : LW_TONE_PLAIN, "%s",
                     _("All the overtime that is allowed is used."));
}

static LwChart *new_findings(const LwCapacity *capacity, const LwLateness *lateness)
{
    const LwEvaluation *evaluation = lw_capacity_get_evaluation(capacity);
    LwChart *notes = lw_notes_new(_("What to know"));
    LwTone tone;
    g_autofree char *gap = lw_describe_gap(evaluation, &tone);
    lw_notes_add(notes, tone, "%s", gap);
    note_lateness(notes, evaluation->problem->plant, lateness);
    note_busiest(notes, capacity, LW_SCOPE_TYPE);
    note_busiest(notes, capacity, LW_SCOPE_MOLD);
    note_workforce(notes, evaluation, lateness->n_orders > 0);
    return notes;
}

static LwChart *new_cost_table(const LwEvaluation *evaluation, double width)
{
    const char *currency = evaluation->problem->plant->settings.currency;
    const LwPrintColumn columns[] = {
        {C_("of the cost", "Part"), 5},
        {currency != NULL ? currency : _("Amount"), 4, TRUE},
        {_("Share"), 2, TRUE},
    };
    LwChart *table = lw_print_table_new(_("Costs"), columns, G_N_ELEMENTS(columns), width);
    for (int part = 0; part <= LW_N_COSTS; part++) {
        gboolean is_total = part == LW_N_COSTS;
        double amount = is_total ? evaluation->cost : evaluation->parts[part];
        lw_print_table_add_row(table, is_total ? LW_PRINT_ROW_BOLD : LW_PRINT_ROW_PLAIN, FALSE);
        lw_print_table_add_text(table, is_total ? _("Total") : lw_cost_part_get_label(part));
        lw_print_table_add_number(table, amount, 2);
        lw_print_table_add_share(table, evaluation->cost > 0 ? amount / evaluation->cost : NAN);
    }
    return table;
}

/* Returns the height below it. */
static double place_at(LwPages *pages, LwChart *chart, double y, double width)
{
    double height = lw_chart_get_height(chart, width);
    lw_pages_place(pages, chart, (LwBox){0, y, width, height});
    return y + height + LW_BLOCK_GAP * 0.7;
}

void lw_report_add_overview(LwPages *pages, const LwReportSubject *subject,
                            const LwCapacity *capacity, const LwLateness *lateness)
{
    const LwEvaluation *evaluation = subject->evaluation;
    LwBox body = lw_pages_get_body(pages);
    g_autofree char *line = lw_report_dup_plan_line(subject);

    lw_pages_begin_section(pages, _("Production plan"));
    double y =
        place_at(pages, lw_headline_new(lw_report_get_plant_name(subject), line), 0, body.width);
    y = place_at(pages, lw_tiles_new(evaluation), y, body.width);

    double left = round(body.width * NOTES_SHARE);
    double right = body.width - left - COLUMN_GAP;
    LwChart *findings = new_findings(capacity, lateness);
    LwChart *costs = new_cost_table(evaluation, right);
    double height =
        fmax(lw_chart_get_height(costs, right),
             fmin(lw_chart_get_height(findings, left), body.height - y - LEAST_CHART_HEIGHT));
    lw_pages_place(pages, findings, (LwBox){0, y, left, height});
    lw_pages_place(pages, costs, (LwBox){left + COLUMN_GAP, y, right, height});

    y += height + LW_BLOCK_GAP / 2;
    LwChart *chart = lw_report_dup_chart(evaluation, "capacity");
    lw_chart_set_subtitle(chart, NULL);
    lw_pages_place(pages, chart, (LwBox){0, y, body.width, body.height - y});
}
