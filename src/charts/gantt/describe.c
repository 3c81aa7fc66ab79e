#include "charts/gantt/describe.h"

#include "model/clock.h"
#include "model/format.h"

#include <glib/gi18n.h>

#define MOST_BREACHES 4

char *lw_format_clock(const LwPlant *plant, double hours)
{
    g_autoptr(GDateTime) time = lw_clock_dup_time(plant, 0, hours);
    return time != NULL ? g_date_time_format(time, "%H:%M") : g_strdup("");
}

const char *lw_setup_get_label(LwSetupKind kind)
{
    switch (kind) {
    case LW_SETUP_MAJOR:
        return _("Mold change");
    case LW_SETUP_MINOR:
        /* Translators: a setup between two products of the same mold. */
        return _("Version change");
    default:
        return "";
    }
}

char *lw_item_dup_full_label(const void *item)
{
    const LwItem *named = item;
    if (named->name == NULL || g_str_equal(named->name, named->id))
        return g_strdup(named->id);
    return g_strdup_printf("%s (%s)", named->name, named->id);
}

char *lw_describe_shifts(int shifts, gboolean overtime)
{
    if (shifts <= 0)
        return g_strdup(C_("machine-day", "Closed"));
    return g_strdup_printf(overtime
                               ? ngettext("%d shift and overtime", "%d shifts and overtime", shifts)
                               : ngettext("%d shift", "%d shifts", shifts),
                           shifts);
}

static void add_line(GString *text, const char *format, ...) G_GNUC_PRINTF(2, 3);
static void add_line(GString *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (text->len > 0)
        g_string_append_c(text, '\n');
    g_string_append_vprintf(text, format, arguments);
    va_end(arguments);
}

static void add_breaches(GString *text, const LwEvaluation *evaluation, int machine, int day,
                         int mold)
{
    int shown = 0;
    for (int i = 0; i < evaluation->n_breaches && shown < MOST_BREACHES; i++) {
        const LwBreach *breach = &evaluation->breaches[i];
        gboolean is_here = breach->machine != LW_NONE ? breach->machine == machine
                                                      : mold != LW_NONE && breach->mold == mold;
        if (is_here && breach->day == day) {
            add_line(text, _("Broken rule: %s"), breach->message);
            shown++;
        }
    }
}

static void add_span(GString *text, const LwGantt *gantt, const LwTimedLot *lot, double from_hours,
                     double to_hours, double seconds)
{
    const LwPlant *plant = gantt->evaluation->problem->plant;
    g_autofree char *day = lw_format_day(plant, lot->day);
    g_autofree char *from = lw_format_clock(plant, from_hours);
    g_autofree char *to = lw_format_clock(plant, to_hours);
    g_autofree char *duration = lw_format_duration(seconds);
    /* Translators: "Mon 4 Jan, 06:00–09:30 (3 h 04 min of work)". */
    add_line(text, _("%s, %s–%s (%s of work)"), day, from, to, duration);
}

static void describe_lot(GString *text, const LwGantt *gantt, int index)
{
    const LwEvaluation *evaluation = gantt->evaluation;
    const LwPlant *plant = evaluation->problem->plant;
    const LwTimedLot *lot = &evaluation->lots[index];
    const LwGanttBar *bar = &gantt->bars[index];
    int mold = plant->products[lot->product].mold;
    g_autofree char *product = lw_item_dup_full_label(&plant->products[lot->product]);
    g_autofree char *quantity = lw_format_number(lot->quantity, 0);

    add_line(text, "%s", product);
    add_line(text,
             ngettext("%s unit on %s with mold %s", "%s units on %s with mold %s",
                      lot->quantity == 1 ? 1 : 2),
             quantity, lw_label(&plant->machines[lot->machine]), lw_label(&plant->molds[mold]));
    add_span(text, gantt, lot, bar->run_start_hours, bar->end_hours, lot->run_seconds);
    add_line(text, "%s", lw_timing_get_label(bar->timing));
    if (lot->day < evaluation->plan->frozen_days)
        add_line(text, "%s", _("On a frozen day"));
    else if (lot->locked)
        add_line(text, "%s", _("Locked"));
    add_breaches(text, evaluation, lot->machine, lot->day, mold);
}

static void describe_setup(GString *text, const LwGantt *gantt, int index)
{
    const LwPlant *plant = gantt->evaluation->problem->plant;
    const LwTimedLot *lot = &gantt->evaluation->lots[index];
    const LwGanttBar *bar = &gantt->bars[index];
    const char *product = lw_label(&plant->products[lot->product]);
    g_autofree char *cost = lw_format_money(plant, lot->setup.cost, 0);

    add_line(text, "%s", lw_setup_get_label(lot->setup.kind));
    if (lot->previous == LW_NONE)
        add_line(text, _("From an empty machine to %s"), product);
    else
        add_line(text, _("From %s to %s"), lw_label(&plant->products[lot->previous]), product);
    add_span(text, gantt, lot, bar->start_hours, bar->run_start_hours, lot->setup.seconds);
    add_line(text, _("Costs %s"), cost);
}

static void describe_machine_day(GString *text, const LwEvaluation *evaluation, int machine,
                                 int day)
{
    const LwProblem *problem = evaluation->problem;
    const LwPlant *plant = problem->plant;
    const LwMachineDay *work = &evaluation->machine_days[machine * problem->days + day];
    LwOpening opening = problem->openings[machine * problem->days + day];
    g_autofree char *date = lw_format_day(plant, day);
    g_autofree char *shifts = lw_describe_shifts(work->shifts, work->overtime);
    double idle_seconds = work->staffed_seconds - work->setup_seconds - work->run_seconds;

    add_line(text, "%s · %s", lw_label(&plant->machines[machine]), date);
    add_line(text, "%s", shifts);
    if (idle_seconds >= 1) {
        g_autofree char *idle = lw_format_duration(idle_seconds);
        add_line(text, _("Idle for %s"), idle);
    }
    if (opening.shifts == 0)
        add_line(text, "%s", _("The calendar allows no shift"));
    else if (opening.shifts < LW_SHIFTS)
        add_line(text,
                 ngettext("The calendar allows %d shift", "The calendar allows %d shifts",
                          opening.shifts),
                 opening.shifts);
    if (work->held_mold != LW_NONE)
        add_line(text, _("Mold %s stays mounted"), lw_label(&plant->molds[work->held_mold]));
    add_breaches(text, evaluation, machine, day, work->held_mold);
}

static void describe_mold_day(GString *text, const LwEvaluation *evaluation, int mold, int day)
{
    const LwProblem *problem = evaluation->problem;
    g_autofree char *date = lw_format_day(problem->plant, day);
    add_line(text, "%s · %s", lw_label(&problem->plant->molds[mold]), date);
    add_line(text, _("Copies in use: %d of %d"),
             evaluation->copies_used[mold * problem->days + day],
             problem->copies[mold * problem->days + day]);
    add_breaches(text, evaluation, LW_NONE, day, mold);
}

static void describe_day(GString *text, const LwEvaluation *evaluation, int day)
{
    const LwDayTotals *totals = &evaluation->day_totals[day];
    g_autofree char *date = lw_format_date(evaluation->problem->plant, day);
    add_line(text, "%s", date);
    add_line(text, _("Machines running in the three shifts: %d, %d and %d"),
             totals->open_machines[0], totals->open_machines[1], totals->open_machines[2]);
    if (totals->overtimes > 0)
        add_line(text, _("Machines on overtime: %d"), totals->overtimes);
    if (day < evaluation->plan->frozen_days)
        add_line(text, "%s", _("Frozen: planning again keeps this day as it is"));
}

static void describe_row(GString *text, const LwGantt *gantt, const LwGanttRow *row)
{
    const LwProblem *problem = gantt->evaluation->problem;
    g_autofree char *name = lw_item_dup_full_label(lw_gantt_get_row_item(gantt, row));
    add_line(text, "%s", name);
    if (row->kind != LW_GANTT_ROW_MACHINE)
        return;

    double staffed = 0;
    double busy = 0;
    for (int day = 0; day < problem->days; day++) {
        const LwMachineDay *work =
            &gantt->evaluation->machine_days[row->item * problem->days + day];
        staffed += work->staffed_seconds;
        busy += work->setup_seconds + work->run_seconds;
    }
    g_autofree char *busy_text = lw_format_number(busy / LW_SECONDS_PER_HOUR, 1);
    g_autofree char *staffed_text = lw_format_number(staffed / LW_SECONDS_PER_HOUR, 1);
    add_line(text, _("Busy for %s of %s staffed hours"), busy_text, staffed_text);
}

char *lw_gantt_describe(const LwGantt *gantt, const LwGanttHit *hit)
{
    GString *text = g_string_new(NULL);
    switch (hit->kind) {
    case LW_GANTT_HIT_LOT:
        describe_lot(text, gantt, hit->lot);
        break;
    case LW_GANTT_HIT_SETUP:
        describe_setup(text, gantt, hit->lot);
        break;
    case LW_GANTT_HIT_DAY:
        if (gantt->row_mode == LW_GANTT_ROWS_MACHINE)
            describe_machine_day(text, gantt->evaluation, gantt->rows[hit->row].item, hit->day);
        else
            describe_mold_day(text, gantt->evaluation, gantt->rows[hit->row].item, hit->day);
        break;
    case LW_GANTT_HIT_RULER:
        describe_day(text, gantt->evaluation, hit->day);
        break;
    case LW_GANTT_HIT_NAME:
        describe_row(text, gantt, &gantt->rows[hit->row]);
        break;
    case LW_GANTT_HIT_NOTHING:
        break;
    }
    return g_string_free(text, text->len == 0);
}

char *lw_gantt_describe_cursor(const LwGantt *gantt, LwCursor cursor)
{
    LwGanttHit hit = {LW_GANTT_HIT_LOT, lw_cursor_find_row(cursor, gantt), cursor.day,
                      lw_cursor_find_lot(cursor, gantt->evaluation)};
    if (hit.lot == LW_NONE)
        hit.kind = hit.row != LW_NONE ? LW_GANTT_HIT_DAY : LW_GANTT_HIT_NOTHING;
    return lw_gantt_describe(gantt, &hit);
}
