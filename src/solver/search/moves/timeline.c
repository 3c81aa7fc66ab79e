#include "solver/search/moves/timeline.h"

LwRun *lw_timeline_step(const LwState *state, const LwRun *run, gboolean forward)
{
    if (forward)
        return run->next != NULL ? run->next : lw_state_find_later(state, run->slot);
    return run->previous != NULL ? run->previous : lw_state_find_earlier(state, run->slot);
}

LwRun *lw_timeline_find_end(const LwState *state, LwRun *run, gboolean forward, gboolean by_product)
{
    for (int i = 0; i < LW_PARCEL_SIZE; i++) {
        LwRun *next = lw_timeline_step(state, run, forward);
        if (next == NULL || (by_product ? next->product != run->product : next->mold != run->mold))
            break;
        run = next;
    }
    return run;
}

static double get_most_seconds(const LwState *state, const LwSlot *slot)
{
    return state->facts->capacities[lw_slot_get_top_level(slot)];
}

static double get_room(const LwState *state, const LwSlot *slot)
{
    return get_most_seconds(state, slot) - lw_state_get_load(state, slot);
}

static void widen(LwMover *mover, LwSlot **from, LwSlot **to, double growth)
{
    const LwState *state = mover->state;
    for (const LwSlot *slot = *from; slot <= *to; slot++)
        growth -= get_room(state, slot);
    gboolean forward = lw_mover_percent(mover, 60);
    gboolean insists = lw_mover_percent(mover, 80);
    while (((insists && growth > 0) || lw_mover_percent(mover, 20)) &&
           *to - *from + 1 < LW_MOST_WINDOW_DAYS) {
        gboolean has_later = (*to)->day + 1 < state->days;
        gboolean has_earlier = (*from)->day > state->facts->frozen_days;
        if (!has_later && !has_earlier)
            return;
        growth -= get_room(state, has_later && (forward || !has_earlier) ? ++*to : --*from);
    }
}

gboolean lw_window_open(LwMover *mover, LwWindow *window, LwSpan span, double growth)
{
    LwSlot *from = span.first->slot;
    LwSlot *to = span.last->slot;
    widen(mover, &from, &to, growth);
    window->first = from;
    window->days = to - from + 1;
    window->parcel.length = 0;
    if (window->days > LW_MOST_WINDOW_DAYS)
        return FALSE;
    for (int i = 0; i < window->days; i++)
        window->loads[i] = lw_state_get_load(mover->state, from + i);
    for (LwSlot *slot = from; slot <= to; slot++) {
        while (slot->first != NULL) {
            if (slot->first == span.first)
                window->start = window->parcel.length;
            if (slot->first == span.last)
                window->end = window->parcel.length + 1;
            if (!lw_mover_take(mover, slot->first, &window->parcel))
                return FALSE;
        }
    }
    return TRUE;
}

/* The lot of the timeline's last campaign, or only its very last lot, that has the product. */
static int find_partner(const LwMover *mover, const LwParcel *timeline, int product,
                        gboolean merges)
{
    const LwProduct *products = mover->state->facts->plant->products;
    for (int i = timeline->length - 1; i >= 0; i--) {
        if (timeline->lots[i].product == product)
            return i;
        if (!merges || products[timeline->lots[i].product].mold != products[product].mold)
            break;
    }
    return LW_NONE;
}

gboolean lw_timeline_append(const LwMover *mover, LwParcel *timeline, const LwParcel *source,
                            int start, int end, gboolean merges)
{
    for (int i = start; i < end; i++) {
        int partner = find_partner(mover, timeline, source->lots[i].product, merges);
        if (partner != LW_NONE)
            timeline->lots[partner].quantity += source->lots[i].quantity;
        else if (timeline->length == LW_PARCEL_SIZE)
            return FALSE;
        else
            timeline->lots[timeline->length++] = source->lots[i];
    }
    return TRUE;
}

/* With the setups; INFINITY if a mold does not fit. */
static double count_seconds(const LwState *state, const LwSlot *slot, const LwParcel *timeline)
{
    const LwRun *earlier = lw_state_find_earlier(state, slot);
    int before =
        earlier != NULL ? earlier->product : state->facts->plant->machines[slot->machine].mounted;
    double seconds = 0;
    for (int i = 0; i < timeline->length; i++) {
        int product = timeline->lots[i].product;
        seconds += lw_facts_get_change(state->facts, before, product, slot->type).seconds +
                   timeline->lots[i].quantity *
                       lw_facts_get_unit_seconds(state->facts, product, slot->type);
        before = product;
    }
    return seconds;
}

/* Spreads `growth` seconds, of either sign, over the days' old loads from a random day on. Open
 * shifts are filled before others are opened. */
static void find_quotas(LwMover *mover, const LwWindow *window, double growth, double *quotas)
{
    const LwState *state = mover->state;
    int first = lw_mover_below(mover, window->days);
    memcpy(quotas, window->loads, sizeof(double) * window->days);
    for (int i = 0; i < 2 * window->days && growth != 0; i++) {
        int day = (first + i) % window->days;
        const LwSlot *slot = window->first + day;
        double most = i < window->days ? state->facts->capacities[slot->level]
                                       : get_most_seconds(state, slot);
        double change =
            growth < 0 ? MAX(growth, -quotas[day]) : CLAMP(most - quotas[day], 0, growth);
        quotas[day] += change;
        growth -= change;
    }
}

/* Appends as many of the units to the slot as keep its load within `quota`, and returns how many.
 */
static double pour_lot(LwMover *mover, LwSlot *slot, int product, double units, double quota)
{
    LwState *state = mover->state;
    double unit_seconds = lw_facts_get_unit_seconds(state->facts, product, slot->type);
    if (lw_units_within(quota - lw_state_get_load(state, slot), unit_seconds) < 1)
        return 0;
    LwMark mark = lw_state_mark(state);
    int n_proposed = mover->proposed.length;
    LwParcel one;
    one.length = 1;
    one.lots[0].product = product;
    one.lots[0].quantity = 1;
    if (lw_mover_put_behind(mover, slot, slot->last, &one)) {
        double more = lw_units_within(quota - lw_state_get_load(state, slot), unit_seconds);
        if (more >= 0) {
            lw_state_add_units(state, mover->proposed.items[n_proposed], MIN(more, units - 1));
            return MIN(more + 1, units);
        }
    }
    lw_state_undo(state, &mark);
    mover->proposed.length = n_proposed;
    return 0;
}

gboolean lw_window_pour(LwMover *mover, const LwWindow *window, const LwParcel *timeline)
{
    const LwState *state = mover->state;
    double growth = count_seconds(state, window->first, timeline);
    if (!isfinite(growth))
        return FALSE;
    for (int day = 0; day < window->days; day++)
        growth -= window->loads[day];
    double quotas[LW_MOST_WINDOW_DAYS];
    find_quotas(mover, window, growth, quotas);
    int last_day = window->days - 1;
    while (last_day > 0 && quotas[last_day] <= LW_SPARE_TOLERANCE)
        last_day--;
    quotas[last_day] = INFINITY;

    for (int i = 0, day = 0; i < timeline->length; i++) {
        for (double units = timeline->lots[i].quantity; units > 0; day += units > 0) {
            if (day > last_day)
                return FALSE;
            units -=
                pour_lot(mover, window->first + day, timeline->lots[i].product, units, quotas[day]);
        }
    }
    return TRUE;
}
