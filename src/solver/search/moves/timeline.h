/* Where setups carry over, a machine's days are one timeline, and a mold stays on for a campaign
 * that may span several of them. A window lifts some days' lots out of the timeline, to be put in
 * another order and poured back. */
#pragma once

#include "solver/search/moves/mover.h"

#define LW_MOST_WINDOW_DAYS 12

/* Runs in a row on one machine, from `first` to `last`. */
typedef struct {
    LwRun *first;
    LwRun *last;
} LwSpan;

typedef struct {
    LwSlot *first;
    int days;
    double loads[LW_MOST_WINDOW_DAYS]; /* before the lots were lifted */
    LwParcel parcel;
    int start; /* the span's lots are those from `start` up to `end` */
    int end;
} LwWindow;

/* The next run on the machine's timeline, `forward` or back, or NULL. */
LwRun *lw_timeline_step(const LwState *state, const LwRun *run, gboolean forward);
/* The last run, in that direction, that has the same mold or even product. */
LwRun *lw_timeline_find_end(const LwState *state, LwRun *run, gboolean forward,
                            gboolean by_product);

/* Lifts the span's days, and enough days around them to take `growth` seconds more. */
gboolean lw_window_open(LwMover *mover, LwWindow *window, LwSpan span, double growth);
/* Appends the source's lots from `start` up to `end`. With `merges`, a lot joins its product's lot
 * in the campaign that it continues. */
gboolean lw_timeline_append(const LwMover *mover, LwParcel *timeline, const LwParcel *source,
                            int start, int end, gboolean merges);
/* Fills the window's days with the timeline, each about as full as it was. */
gboolean lw_window_pour(LwMover *mover, const LwWindow *window, const LwParcel *timeline);
