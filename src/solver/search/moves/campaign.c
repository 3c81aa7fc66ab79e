#include "solver/search/moves/moves.h"
#include "solver/search/moves/timeline.h"

static LwRun **get_edge(LwSpan *span, gboolean forward)
{
    return forward ? &span->last : &span->first;
}

/* Mostly the run's campaign; at times part of it. */
static LwSpan pick_span(LwMover *mover, LwRun *run)
{
    gboolean by_product = lw_mover_percent(mover, 20);
    int dice = lw_mover_below(mover, 100);
    return (LwSpan){dice < 10 ? run : lw_timeline_find_end(mover->state, run, FALSE, by_product),
                    dice >= 90 ? run : lw_timeline_find_end(mover->state, run, TRUE, by_product)};
}

/* Adds the next campaign in that direction, if there is one. */
static gboolean lengthen(const LwState *state, LwSpan *span, gboolean forward)
{
    LwRun *next = lw_timeline_step(state, *get_edge(span, forward), forward);
    if (next != NULL)
        *get_edge(span, forward) = lw_timeline_find_end(state, next, forward, FALSE);
    return next != NULL;
}

static int count_runs(const LwState *state, LwSpan span)
{
    int count = 1;
    for (const LwRun *run = span.first; run != span.last; run = lw_timeline_step(state, run, TRUE))
        count++;
    return count;
}

/* What the span would take on the slot's machine; INFINITY if it is locked or does not fit. */
static double count_seconds(LwState *state, LwSpan span, const LwSlot *slot)
{
    double seconds = 0;
    for (const LwRun *run = span.first;; run = lw_timeline_step(state, run, TRUE)) {
        seconds += run->setup.seconds + run->quantity * lw_facts_get_unit_seconds(
                                                            state->facts, run->product, slot->type);
        state->work++;
        if (run->locked)
            return INFINITY;
        if (run == span.last)
            return seconds;
    }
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
    LwSpan span = pick_span(mover, run);
    while (lw_mover_percent(mover, 25) && lengthen(state, &span, TRUE)) {
    }
    int moved = count_runs(state, span);
    if (!lengthen(state, &span, TRUE))
        return FALSE;
    while (lw_mover_percent(mover, 25) && lengthen(state, &span, TRUE)) {
    }

    LwWindow window;
    if (!lw_window_open(mover, &window, span, 0))
        return FALSE;
    const LwParcel *old = &window.parcel;
    int middle = window.start + moved;
    gboolean merges = lw_mover_percent(mover, 50);
    LwParcel timeline;
    timeline.length = 0;
    return lw_timeline_append(mover, &timeline, old, 0, window.start, FALSE) &&
           lw_timeline_append(mover, &timeline, old, middle, window.end, merges) &&
           lw_timeline_append(mover, &timeline, old, window.start, middle, merges) &&
           lw_timeline_append(mover, &timeline, old, window.end, old->length, merges) &&
           lw_window_pour(mover, &window, &timeline);
}

static gboolean replace_span(LwMover *mover, const LwWindow *window, const LwWindow *source)
{
    const LwParcel *old = &window->parcel;
    gboolean merges = lw_mover_percent(mover, 70);
    LwParcel timeline;
    timeline.length = 0;
    return lw_timeline_append(mover, &timeline, old, 0, window->start, FALSE) &&
           lw_timeline_append(mover, &timeline, &source->parcel, source->start, source->end,
                              merges) &&
           lw_timeline_append(mover, &timeline, old, window->end, old->length, merges) &&
           lw_window_pour(mover, window, &timeline);
}

/* The campaigns next to `anchor` that could go to `home` for about `seconds` of work, and in
 * `seconds` how long they are. The span is empty, with no first run, if none is the best match. */
static LwSpan pick_counterpart(LwMover *mover, LwRun *anchor, gboolean forward, const LwSlot *home,
                               double *seconds)
{
    LwState *state = mover->state;
    LwRun *next = lw_timeline_step(state, anchor, forward);
    double wanted = *seconds * 2 * lw_random_fraction(&mover->random);
    LwSpan best = {NULL, NULL};
    *seconds = 0;
    if (next == NULL)
        return best;
    LwSpan span = {next, next};
    *get_edge(&span, forward) = lw_timeline_find_end(state, next, forward, FALSE);
    do {
        double length = count_seconds(state, span, home);
        if (!(fabs(length - wanted) < fabs(*seconds - wanted)))
            break;
        best = span;
        *seconds = length;
    } while (lengthen(state, &span, forward));
    return best;
}

/* A run on another machine, next to whose campaign the span may go. */
static LwRun *pick_anchor(LwMover *mover, const LwRun *run, gboolean is_kin)
{
    if (is_kin)
        return lw_mover_pick_relative(mover, run);
    return lw_mover_pick_run_in(
        mover,
        lw_state_get_slot(mover->state, lw_mover_pick_machine(mover, run->mold, run->slot->day),
                          lw_mover_pick_day(mover, run->slot->day)));
}

gboolean lw_move_trade_campaigns(LwMover *mover, int variant)
{
    LwState *state = mover->state;
    LwRun *run = lw_mover_pick_run(mover);
    LwRun *anchor = run != NULL ? pick_anchor(mover, run, variant == 1) : NULL;
    if (anchor == NULL || anchor->slot->machine == run->slot->machine)
        return FALSE;
    gboolean forward = lw_mover_percent(mover, 50);
    anchor = lw_timeline_find_end(state, anchor, forward, FALSE);
    LwSpan span = pick_span(mover, run);
    while (lw_mover_percent(mover, 25) && lengthen(state, &span, forward)) {
    }
    double seconds = count_seconds(state, span, anchor->slot);
    if (!isfinite(seconds))
        return FALSE;
    double other_seconds = seconds;
    LwSpan other = pick_counterpart(mover, anchor, forward, run->slot, &other_seconds);
    gboolean for_nothing = other.first == NULL;

    LwWindow here;
    LwWindow there;
    if (!lw_window_open(mover, &here, span, other_seconds - seconds) ||
        !lw_window_open(mover, &there, for_nothing ? (LwSpan){anchor, anchor} : other,
                        seconds - other_seconds))
        return FALSE;
    if (for_nothing)
        there.start = there.end = forward ? there.end : there.start;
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
    LwSlot *pair[2] = {
        run->slot, lw_state_get_slot(state, lw_mover_pick_machine(mover, run->mold, run->slot->day),
                                     run->slot->day)};
    int days = MIN(state->days - run->slot->day, LW_MOST_WINDOW_DAYS);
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
