#include "report/dispatch.h"

#include "model/clock.h"

#include <math.h>

/* Keeps a unit that ends with its shift in that shift despite rounding. */
#define UNIT_TOLERANCE 1e-6

static double get_end_seconds(const LwTimedLot *lot)
{
    return lot->start_seconds + lot->setup.seconds + lot->run_seconds;
}

static double count_units_done(const LwTimedLot *lot, double seconds)
{
    double running = seconds - lot->start_seconds - lot->setup.seconds;
    if (seconds >= get_end_seconds(lot))
        return lot->quantity;
    return running <= 0 ? 0 : floor(lot->quantity * running / lot->run_seconds + UNIT_TOLERANCE);
}

/* What is done of the lot between two points of the day's working time. */
static LwDispatchEntry cut_lot(const LwSettings *settings, const LwMachineDay *machine_day,
                               const LwTimedLot *lot, double from, double to)
{
    int shifts = CLAMP(machine_day->shifts, 0, LW_SHIFTS);
    gboolean is_continued = from > lot->start_seconds;
    double run_start = CLAMP(lot->start_seconds + lot->setup.seconds, from, to);
    double shift = floor((from + LW_TOLERANCE_SECONDS) / settings->shift_seconds);
    return (LwDispatchEntry){
        .lot = lot,
        .shift = (int)CLAMP(shift, 0, MAX(shifts - 1, 0)),
        .start_hours = lw_clock_get_hours(settings, shifts, from),
        .run_start_hours = lw_clock_get_hours(settings, shifts, run_start),
        .end_hours = lw_clock_get_hours(settings, shifts, to),
        .setup_seconds = run_start - from,
        .run_seconds = to - run_start,
        .quantity = count_units_done(lot, to) - (is_continued ? count_units_done(lot, from) : 0),
        .is_continued = is_continued,
        .has_overtime =
            machine_day->overtime && to > shifts * settings->shift_seconds + LW_TOLERANCE_SECONDS,
    };
}

static gboolean is_preset(const LwEvaluation *evaluation, const LwTimedLot *lot)
{
    const LwPlant *plant = evaluation->problem->plant;
    gboolean is_first = lot == evaluation->lots || lot[-1].machine != lot->machine;
    int before = is_first ? plant->machines[lot->machine].mounted : lot[-1].product;
    return plant->settings.day_start == LW_DAY_START_FREE && lot->position == 0 &&
           before != lot->product;
}

static void add_lot(GArray *entries, const LwEvaluation *evaluation, const LwTimedLot *lot,
                    LwDispatchOrder order)
{
    const LwSettings *settings = &evaluation->problem->plant->settings;
    const LwMachineDay *machine_day =
        &evaluation->machine_days[lot->machine * evaluation->problem->days + lot->day];
    int cuts = order == LW_DISPATCH_BY_SHIFT ? MIN(machine_day->shifts, LW_SHIFTS) - 1 : 0;
    guint first = entries->len;
    double from = lot->start_seconds;
    double end = get_end_seconds(lot);

    for (int cut = 1; cut <= cuts; cut++) {
        double to = cut * settings->shift_seconds;
        if (to <= from + LW_TOLERANCE_SECONDS || to >= end - LW_TOLERANCE_SECONDS)
            continue;
        LwDispatchEntry entry = cut_lot(settings, machine_day, lot, from, to);
        g_array_append_val(entries, entry);
        from = to;
    }
    LwDispatchEntry entry = cut_lot(settings, machine_day, lot, from, end);
    g_array_append_val(entries, entry);
    g_array_index(entries, LwDispatchEntry, first).is_preset = is_preset(evaluation, lot);
}

static int compare_shifts(gconstpointer first, gconstpointer second)
{
    const LwDispatchEntry *a = first;
    const LwDispatchEntry *b = second;
    return a->lot->day != b->lot->day ? a->lot->day - b->lot->day : a->shift - b->shift;
}

GArray *lw_dispatch_list(const LwEvaluation *evaluation, LwDispatchOptions options)
{
    GArray *entries = g_array_sized_new(FALSE, FALSE, sizeof(LwDispatchEntry), evaluation->n_lots);
    for (int i = 0; i < evaluation->n_lots; i++) {
        const LwTimedLot *lot = &evaluation->lots[i];
        if (lot->day >= options.first_day && lot->day <= options.last_day)
            add_lot(entries, evaluation, lot, options.order);
    }
    /* The sort is stable, so machines and positions stay in order. */
    if (options.order == LW_DISPATCH_BY_SHIFT)
        g_array_sort(entries, compare_shifts);
    return entries;
}
