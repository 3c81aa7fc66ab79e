#include "solver/search/moves/moves.h"

#define TRIES 4

/* Lots that have left their slot and have a new one. */
typedef struct {
    LwParcel parcel;
    LwSlot *from; /* NULL for a new lot */
    LwSlot *to;
    double seconds;
} Sending;

static double get_seconds(const LwRun *run)
{
    return run->quantity * run->unit_seconds;
}

static gboolean take_whole(LwMover *mover, LwRun *run, LwParcel *parcel)
{
    gboolean has_versions = (run->next != NULL && run->next->mold == run->mold) ||
                            (run->previous != NULL && run->previous->mold == run->mold);
    if (has_versions && lw_mover_percent(mover, 60))
        return lw_mover_take_mold(mover, run, parcel);
    return lw_mover_take(mover, run, parcel);
}

/* Takes about `seconds` off the run, or a random part if that is none or all of it. */
static gboolean take_part(LwMover *mover, LwRun *run, double seconds, LwParcel *parcel)
{
    double units = ceil(seconds / run->unit_seconds - 1e-9);
    if (run->quantity < 2)
        return FALSE;
    if (units < 1 || units >= run->quantity)
        units = 1 + floor(lw_random_fraction(&mover->random) * (run->quantity - 1));
    lw_state_add_units(mover->state, run, -units);
    lw_stack_push(&mover->proposed, run);
    parcel->lots[0].product = run->product;
    parcel->lots[0].quantity = units;
    parcel->length = 1;
    return TRUE;
}

static gboolean send_whole(LwMover *mover, gboolean needs_room, Sending *sending)
{
    LwRun *run = lw_mover_pick_run(mover);
    if (run == NULL)
        return FALSE;
    sending->from = run->slot;
    double spare = run->slot->spare_seconds;
    if (!take_whole(mover, run, &sending->parcel))
        return FALSE;
    sending->seconds = sending->from->spare_seconds - spare;
    sending->to = lw_mover_pick_slot(mover, run->mold, lw_mover_pick_day(mover, sending->from->day),
                                     needs_room ? sending->seconds : 0);
    return TRUE;
}

static gboolean send_part(LwMover *mover, gboolean needs_room, Sending *sending)
{
    LwRun *run = lw_mover_pick_run(mover);
    if (run == NULL)
        return FALSE;
    sending->from = run->slot;
    sending->to = lw_mover_pick_slot(mover, run->mold, lw_mover_pick_day(mover, run->slot->day),
                                     needs_room ? get_seconds(run) : 0);
    if (sending->to == NULL || lw_slot_find_product(sending->to, run->product) != NULL ||
        !take_part(mover, run, lw_mover_percent(mover, 50) ? sending->to->spare_seconds : 0,
                   &sending->parcel))
        return FALSE;
    sending->seconds = sending->parcel.lots[0].quantity * run->unit_seconds;
    return TRUE;
}

static gboolean send_to_kin(LwMover *mover, Sending *sending)
{
    LwRun *run = lw_mover_pick_run(mover);
    const LwRun *kin = run != NULL ? lw_mover_pick_relative(mover, run) : NULL;
    if (kin == NULL || kin->slot == run->slot)
        return FALSE;
    sending->from = run->slot;
    sending->to = kin->slot;
    sending->seconds = get_seconds(run);
    return take_whole(mover, run, &sending->parcel);
}

/* A product and a day on which it is short, if a few tries find one. Returns the missing units. */
static double pick_shortage(LwMover *mover, int *product, int *day)
{
    const LwFacts *facts = mover->state->facts;
    *day = mover->part != NULL ? lw_mover_pick_busy_slot(mover)->day
                               : lw_mover_below(mover, facts->days);
    /* One unit that nobody needs can be the cheapest way from one setup to another, or free a mold
     * that the machine would hold. */
    if ((facts->has_tables || facts->day_start == LW_DAY_START_CARRIED) &&
        lw_mover_percent(mover, 20)) {
        *product = lw_mover_below(mover, facts->plant->n_products);
        return 1;
    }
    for (int i = 0; i < TRIES && facts->n_wanted > 0; i++) {
        *product = facts->wanted[lw_mover_below(mover, facts->n_wanted)];
        double missing = facts->plant->products[*product].safety_stock -
                         lw_state_get_bin(mover->state, *product, *day)->net;
        if (missing > 0)
            return ceil(missing);
    }
    return 0;
}

static gboolean send_new(LwMover *mover, Sending *sending)
{
    const LwFacts *facts = mover->state->facts;
    int product;
    int day;
    double units = pick_shortage(mover, &product, &day);
    if (units == 0)
        return FALSE;
    sending->to =
        lw_mover_pick_slot(mover, facts->plant->products[product].mold,
                           lw_mover_pick_day(mover, day), facts->capacities[lw_level(1, 0)]);
    if (sending->to == NULL)
        return FALSE;
    double unit_seconds = lw_facts_get_unit_seconds(facts, product, sending->to->type);
    units = MIN(units, lw_units_within(facts->capacities[LW_LEVELS - 1], unit_seconds));
    if (lw_mover_percent(mover, 30))
        units = ceil(units * lw_random_fraction(&mover->random));
    sending->parcel.lots[0].product = product;
    sending->parcel.lots[0].quantity = units;
    sending->parcel.length = 1;
    sending->seconds = units * unit_seconds;
    return units >= 1;
}

static gboolean send(LwMover *mover, int variant, Sending *sending)
{
    gboolean needs_room = (variant & LW_PUSH_MASK) == LW_PUSH_NOTHING;
    switch (variant & LW_SEND_MASK) {
    case LW_SEND_WHOLE:
        return send_whole(mover, needs_room, sending);
    case LW_SEND_PART:
        return send_part(mover, needs_room, sending);
    case LW_SEND_TO_KIN:
        return send_to_kin(mover, sending);
    default:
        return send_new(mover, sending);
    }
}

/* A run to make room for the sending, rather one of about its size. */
static LwRun *pick_pushed(LwMover *mover, const Sending *sending)
{
    LwRun *best = NULL;
    double least = INFINITY;
    for (int i = lw_mover_below(mover, 3); i >= 0; i--) {
        LwRun *run = lw_mover_pick_run_in(mover, sending->to);
        if (run == NULL || run->product == sending->parcel.lots[0].product)
            continue;
        double misfit = fabs(get_seconds(run) - sending->seconds);
        if (misfit < least) {
            least = misfit;
            best = run;
        }
    }
    return best;
}

static gboolean push(LwMover *mover, int variant, const Sending *sending)
{
    LwRun *run = pick_pushed(mover, sending);
    int target = variant & LW_PUSH_TARGET_MASK;
    if (run == NULL ||
        (target == LW_PUSH_BACK && !lw_mover_fits(mover, run->product, sending->from)))
        return FALSE;
    LwSlot *to = sending->from;
    if (target == LW_PUSH_TO_KIN) {
        const LwRun *kin = lw_mover_pick_relative(mover, run);
        to = kin != NULL ? kin->slot : NULL;
    }
    LwParcel pushed;
    pushed.length = 0;
    double missing = sending->seconds - sending->to->spare_seconds;
    if (!((variant & LW_PUSH_MASK) == LW_PUSH_WHOLE ? take_whole(mover, run, &pushed)
                                                    : take_part(mover, run, missing, &pushed)))
        return FALSE;
    if (target == LW_PUSH_OUT)
        return TRUE;
    if (target == LW_PUSH_ON)
        to = lw_mover_pick_slot(mover, run->mold, lw_mover_pick_day(mover, sending->to->day),
                                pushed.lots[0].quantity * run->unit_seconds);
    return to != NULL && to != sending->to && lw_mover_put_parcel(mover, to, &pushed);
}

gboolean lw_move_exchange(LwMover *mover, int variant)
{
    Sending sending;
    sending.parcel.length = 0;
    sending.from = NULL;
    if (!send(mover, variant, &sending) || sending.to == NULL || sending.to == sending.from)
        return FALSE;
    if ((variant & LW_PUSH_MASK) != LW_PUSH_NOTHING && !push(mover, variant, &sending))
        return FALSE;
    return lw_mover_put_parcel(mover, sending.to, &sending.parcel);
}

gboolean lw_move_drop(LwMover *mover, int variant)
{
    LwRun *run = lw_mover_pick_run(mover);
    LwParcel dropped;
    dropped.length = 0;
    return run != NULL && take_whole(mover, run, &dropped);
}
