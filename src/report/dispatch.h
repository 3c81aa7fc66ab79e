/* What the shop floor does, in order: the data of dispatch lists. */
#pragma once

#include "model/evaluate.h"

typedef enum {
    LW_DISPATCH_BY_MACHINE, /* whole lots, by machine, day and position */
    LW_DISPATCH_BY_SHIFT,   /* lots cut at the changes of shift, by day, shift and machine */
} LwDispatchOrder;

typedef struct {
    LwDispatchOrder order;
    int first_day;
    int last_day;
} LwDispatchOptions;

#define LW_DISPATCH_ALL(order) ((LwDispatchOptions){(order), 0, G_MAXINT})

/* A lot, or what one shift does of it. Overtime belongs to the shift that it follows. */
typedef struct {
    const LwTimedLot *lot;
    int shift; /* from 0; by machine, the one in which it begins */
    /* Clock hours since the day's first shift began. */
    double start_hours;
    double run_start_hours;
    double end_hours;
    double setup_seconds;
    double run_seconds;
    double quantity;       /* the units that it finishes */
    gboolean is_continued; /* from the shift before */
    gboolean is_preset;    /* it follows another product, set up for free before the day begins */
    gboolean has_overtime;
} LwDispatchEntry;

/* An array of LwDispatchEntry, which points into `evaluation`. */
GArray *lw_dispatch_list(const LwEvaluation *evaluation, LwDispatchOptions options);
