/* What the moves of the search are made of. A move edits the state and proposes quantities; the
 * caller settles the overloads and stocks that it leaves, and keeps or undoes it. */
#pragma once

#include "solver/search/moves/part.h"
#include "solver/search/state/runs.h"
#include "solver/search/state/staffing.h"

#define LW_PARCEL_SIZE 48

typedef struct {
    LwState *state;
    LwRandom random;
    const LwPart *part; /* NULL for the whole plan */
    LwStack proposed;   /* the runs that the move added or resized */
    gboolean by_flow;   /* the state has prices */
} LwMover;

/* Lots on their way from one place to another. */
typedef struct {
    int length;
    struct {
        int product;
        double quantity;
    } lots[LW_PARCEL_SIZE];
} LwParcel;

static inline int lw_mover_below(LwMover *mover, int count)
{
    return lw_random_below(&mover->random, count);
}

static inline gboolean lw_mover_percent(LwMover *mover, int percent)
{
    return lw_random_percent(&mover->random, percent);
}

/* The picks are random, and NULL or LW_NONE when they find nothing. No run picked is locked, and no
 * slot frozen or closed by the calendar. */
LwRun *lw_mover_pick_run(LwMover *mover);
LwRun *lw_mover_pick_run_in(LwMover *mover, const LwSlot *slot);
/* Another run of the same product, or else of the same mold, on a day nearby. */
LwRun *lw_mover_pick_relative(LwMover *mover, const LwRun *run);
/* Mostly close to `day`, and never frozen. */
int lw_mover_pick_day(LwMover *mover, int day);
int lw_mover_pick_machine(LwMover *mover, int mold, int day);
/* Any slot of the day, even a closed one; of the part, if it has one on that day. */
LwSlot *lw_mover_pick_any_slot(LwMover *mover, int day);
/* A slot with lots, locked or not, rather one with many. */
LwSlot *lw_mover_pick_busy_slot(LwMover *mover);
/* A slot for the mold, rather one with `seconds` to spare. */
LwSlot *lw_mover_pick_slot(LwMover *mover, int mold, int day, double seconds);
/* A slot where the mold runs on that day. */
LwSlot *lw_mover_find_host(LwMover *mover, int mold, int day);

gboolean lw_mover_fits(const LwMover *mover, int product, const LwSlot *slot);
gboolean lw_mover_is_usable(const LwMover *mover, const LwSlot *slot);

/* These return FALSE when the move cannot go on: a lock, a full parcel, a mold that does not fit.
 */

/* Removes the run and appends it to the parcel. */
gboolean lw_mover_take(LwMover *mover, LwRun *run, LwParcel *parcel);
/* Likewise with all its mold's runs in that slot. */
gboolean lw_mover_take_mold(LwMover *mover, LwRun *run, LwParcel *parcel);
gboolean lw_mover_take_slot(LwMover *mover, LwSlot *slot, LwParcel *parcel);
/* Adds to the product's lot in the slot, or starts one where its setups cost least. */
gboolean lw_mover_put(LwMover *mover, LwSlot *slot, int product, double quantity);
gboolean lw_mover_put_parcel(LwMover *mover, LwSlot *slot, const LwParcel *parcel);
/* Likewise, but in the parcel's order behind `after` as far as rule 2 lets it. */
gboolean lw_mover_put_behind(LwMover *mover, LwSlot *slot, LwRun *after, const LwParcel *parcel);

/* Adapts the shifts of the touched slots to their loads, more or less eagerly. */
gboolean lw_mover_staff(LwMover *mover);
