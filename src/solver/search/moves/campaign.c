/* Where setups carry over, a machine's days are one timeline, and a mold stays on for a campaign
 * that may span several of them. These moves edit the timeline and pour it back into days. */
#include "solver/search/moves/moves.h"

#define MOST_WINDOW_DAYS 10

/* Days in a row of one machine, with their lots taken out. */
typedef struct {
    LwSlot *first;
    int days;
    double loads[MOST_WINDOW_DAYS];
    LwParcel parcel;
    int start; /* the lots from `start` up to `end` are the ones to move */
    int end;
} Window;

static LwRun *get_before(const LwState *state, const LwRun *run)
{
    return run->previous != NULL ? run->previous : lw_state_find_earlier(state, run->slot);
}

static LwRun *get_after(const LwState *state, const LwRun *run)
{
    return run->next != NULL ? run->next : lw_state_find_later(state, run->slot);
}

/* The first or, going `forward`, the last run of the campaign. */
static LwRun *find_end(const LwState *state, LwRun *run, gboolean forward, gboolean by_product)
{
    for (int i = 0; i < MOST_WINDOW_DAYS; i++) {
        LwRun *next = forward ? get_after(state, run) : get_before(state, run);
        if (next == NULL || (by_product ? next->product != run->product : next->mold != run->mold))
            break;
        run = next;
    }
    return run;
}

/* Mostly the run's campaign; at times part of it, or two campaigns. */
static void pick_span(LwMover *mover, LwRun *run, LwRun **first, LwRun **last)
{
    const LwState *state = mover->state;
    gboolean by_product = lw_mover_percent(mover, 25);
    int dice = lw_mover_below(mover, 100);
    *first = dice < 10 ? run : find_end(state, run, FALSE, by_product);
    *last = dice >= 90 ? run : find_end(state, run, TRUE, by_product);
    while (lw_mover_percent(mover, 20) && get_after(state, *last) != NULL)
        *last = find_end(state, get_after(state, *last), TRUE, by_product);
}

static gboolean open_window(LwMover *mover, Window *window, LwSlot *from, LwSlot *to,
                            const LwRun *first, const LwRun *last)
{
    window->first = from;
    window->days = to - from + 1;
    window->parcel.length = 0;
    if (window->days > MOST_WINDOW_DAYS || from->day < mover->state->facts->frozen_days)
        return FALSE;
    for (int i = 0; i < window->days; i++)
        window->loads[i] = lw_state_get_load(mover->state, from + i);
    for (LwSlot *slot = from; slot <= to; slot++) {
        while (slot->first != NULL) {
            if (slot->first == first)
                window->start = window->parcel.length;
            if (slot->first == last)
                window->end = window->parcel.length + 1;
            if (!lw_mover_take(mover, slot->first, &window->parcel))
                return FALSE;
        }
    }
    return TRUE;
}

static gboolean append(LwParcel *parcel, const LwParcel *source, int start, int end)
{
    for (int i = start; i < end; i++) {
        if (parcel->length > 0 &&
            parcel->lots[parcel->length - 1].product == source->lots[i].product)
            parcel->lots[parcel->length - 1].quantity += source->lots[i].quantity;
        else if (parcel->length == LW_PARCEL_SIZE)
            return FALSE;
        else
            parcel->lots[parcel->length++] = source->lots[i];
    }
    return TRUE;
}

/* Appends as many of the units to the slot as keep its load within `quota`, and returns how many.
 */
static double pour_lot(LwMover *mover, LwSlot *slot, int product, double units, double quota)
{
    LwState *state = mover->state;
    LwMark mark = lw_state_mark(state);
    int n_proposed = mover->proposed.length;
    LwParcel one;
    one.length = 1;
    one.lots[0].product = product;
    one.lots[0].quantity = 1;
    if (lw_mover_put_behind(mover, slot, slot->last, &one)) {
        LwRun *run = mover->proposed.items[n_proposed];
        double more = lw_units_within(quota - lw_state_get_load(state, slot), run->unit_seconds);
        if (more >= 0) {
            lw_state_add_units(state, run, MIN(more, units - 1));
            return MIN(more + 1, units);
        }
    }
    lw_state_undo(state, &mark);
    mover->proposed.length = n_proposed;
    return 0;
}

/* Fills the window's days in order, each up to its old load or its capacity. The last takes the
 * rest. */
static gboolean pour(LwMover *mover, const Window *window, const LwParcel *parcel)
{
    const double *capacities = mover->state->facts->capacities;
    int dice = lw_mover_below(mover, 100);
    int day = 0;
    for (int i = 0; i < parcel->length; i++) {
        double units = parcel->lots[i].quantity;
        while (units > 0) {
            if (day == window->days)
                return FALSE;
            LwSlot *slot = window->first + day;
            double quota = day == window->days - 1 ? INFINITY
                           : dice < 40             ? window->loads[day]
                           : dice < 80             ? capacities[slot->level]
                                                   : capacities[g_bit_storage(slot->allowed) - 1];
            units -= pour_lot(mover, slot, parcel->lots[i].product, units, quota);
            day += units > 0;
        }
    }
    return TRUE;
}

gboolean lw_move_extend_campaign(LwMover *mover, int variant)
{
    const LwState *state = mover->state;
    LwRun *run = lw_mover_pick_run(mover);
    if (run == NULL)
        return FALSE;
    LwSlot *from = run->slot;
    gboolean forward = lw_mover_percent(mover, 50);
    run = forward ? from->last : from->first;
    if (run->locked || (forward ? from->day + 1 == state->days : from->day == 0))
        return FALSE;
    LwSlot *to = forward ? from + 1 : from - 1;
    LwParcel parcel;
    parcel.length = 0;
    if (!lw_mover_take(mover, run, &parcel))
        return FALSE;
    LwRun *after = forward ? NULL : to->last;
    if (run->quantity < 2 || lw_mover_percent(mover, 30))
        return lw_mover_put_behind(mover, to, after, &parcel);
    parcel.lots[0].quantity = ceil(lw_random_fraction(&mover->random) * (run->quantity - 1));
    if (!lw_mover_put_behind(mover, to, after, &parcel))
        return FALSE;
    parcel.lots[0].quantity = run->quantity - parcel.lots[0].quantity;
    return lw_mover_put_behind(mover, from, forward ? from->last : NULL, &parcel);
}

/* Lets two neighbouring stretches of the timeline change places. */
gboolean lw_move_shift_campaign(LwMover *mover, int variant)
{
    const LwState *state = mover->state;
    LwRun *run = lw_mover_pick_run(mover);
    if (run == NULL)
        return FALSE;
    LwRun *first;
    LwRun *middle;
    pick_span(mover, run, &first, &middle);
    LwRun *last = middle;
    int passed = 0;
    do {
        LwRun *next = get_after(state, last);
        if (next == NULL)
            break;
        for (last = find_end(state, next, TRUE, FALSE), passed++; next != last; passed++)
            next = get_after(state, next);
    } while (lw_mover_percent(mover, 30));

    Window window;
    if (passed == 0 || !open_window(mover, &window, first->slot, last->slot, first, middle))
        return FALSE;
    const LwParcel *old = &window.parcel;
    LwParcel timeline;
    timeline.length = 0;
    return append(&timeline, old, 0, window.start) &&
           append(&timeline, old, window.end, window.end + passed) &&
           append(&timeline, old, window.start, window.end) &&
           append(&timeline, old, window.end + passed, old->length) &&
           pour(mover, &window, &timeline);
}

/* A window round the span, with some days more so that its neighbours can give way. */
static gboolean open_around(LwMover *mover, Window *window, LwSlot *from, LwSlot *to,
                            const LwRun *first, const LwRun *last)
{
    const LwState *state = mover->state;
    while (from->day > state->facts->frozen_days && lw_mover_percent(mover, 25))
        from--;
    while (to->day + 1 < state->days && lw_mover_percent(mover, 50))
        to++;
    return open_window(mover, window, from, to, first, last);
}

static gboolean replace_span(LwMover *mover, const Window *window, const Window *source)
{
    LwParcel timeline;
    timeline.length = 0;
    return append(&timeline, &window->parcel, 0, window->start) &&
           append(&timeline, &source->parcel, source->start, source->end) &&
           append(&timeline, &window->parcel, window->end, window->parcel.length) &&
           pour(mover, window, &timeline);
}

/* A campaign goes to another machine, for one of that machine's or for nothing. */
gboolean lw_move_trade_campaigns(LwMover *mover, int variant)
{
    const LwState *state = mover->state;
    LwRun *run = lw_mover_pick_run(mover);
    if (run == NULL)
        return FALSE;
    const LwRun *kin = lw_mover_percent(mover, 30) ? lw_mover_pick_relative(mover, run) : NULL;
    const LwSlot *target = kin != NULL
                               ? kin->slot
                               : lw_state_get_slot(state, lw_mover_pick_machine(mover, run->mold),
                                                   lw_mover_pick_day(mover, run->slot->day));
    LwRun *other =
        target->machine != run->slot->machine ? lw_mover_pick_run_in(mover, target) : NULL;
    gboolean for_nothing = lw_mover_percent(mover, 30);
    if (other == NULL || !(for_nothing || lw_mover_fits(mover, other->product, run->slot)))
        return FALSE;

    LwRun *first;
    LwRun *last;
    Window here;
    Window there;
    pick_span(mover, run, &first, &last);
    if (!open_around(mover, &here, first->slot, last->slot, first, last))
        return FALSE;
    pick_span(mover, other, &first, &last);
    if (!open_around(mover, &there, first->slot, last->slot, first, last))
        return FALSE;
    if (for_nothing)
        there.start = there.end = lw_mover_percent(mover, 50) ? there.start : there.end;
    return replace_span(mover, &here, &there) && replace_span(mover, &there, &here);
}

/* Where the slot's day is cut: before one of its mold changes, or at either end. */
static int pick_cut(LwMover *mover, const LwSlot *slot)
{
    int cut = lw_mover_below(mover, slot->n_runs + 1);
    const LwRun *run = slot->first;
    for (int i = 0; i < cut; i++)
        run = run->next;
    for (; run != NULL && run->previous != NULL && run->previous->mold == run->mold; cut++)
        run = run->next;
    return cut;
}

static gboolean take_part_of_day(LwMover *mover, LwSlot *slot, int start, int end, LwParcel *parcel)
{
    LwRun *run = slot->first;
    parcel->length = 0;
    for (int i = 0; i < end; i++, run = run->next)
        if (i >= start && !lw_mover_take(mover, run, parcel))
            return FALSE;
    return TRUE;
}

/* Two machines swap what they do from some time in one day to some time in another. Every lot keeps
 * its day. */
gboolean lw_move_cross_machines(LwMover *mover, int variant)
{
    const LwState *state = mover->state;
    const LwRun *run = lw_mover_pick_run(mover);
    if (run == NULL)
        return FALSE;
    LwSlot *pair[2] = {run->slot, lw_state_get_slot(state, lw_mover_pick_machine(mover, run->mold),
                                                    run->slot->day)};
    int days = MIN(state->days - run->slot->day, MOST_WINDOW_DAYS);
    gboolean to_the_end = lw_mover_percent(mover, 50);
    if (!to_the_end)
        days = 1 + lw_mover_below(mover, days);
    for (int day = 0; day < days; day++, pair[0]++, pair[1]++) {
        LwParcel parcels[2];
        for (int i = 0; i < 2; i++) {
            int start = day == 0 ? pick_cut(mover, pair[i]) : 0;
            int end = day == days - 1 && !to_the_end ? pick_cut(mover, pair[i]) : pair[i]->n_runs;
            if (pair[0] == pair[1] || !take_part_of_day(mover, pair[i], start, end, &parcels[i]))
                return FALSE;
        }
        for (int i = 0; i < 2; i++)
            if (!lw_mover_put_behind(mover, pair[i], day == 0 ? pair[i]->last : NULL,
                                     &parcels[1 - i]))
                return FALSE;
    }
    return TRUE;
}
