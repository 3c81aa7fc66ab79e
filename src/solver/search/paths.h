/* One step of flow.h: the cheapest way to relieve a slot or a bin. */
#pragma once

#include "solver/search/state/state.h"

/* Differences in money below this are rounding errors. */
#define LW_PRICE_TOLERANCE 1e-7

typedef enum {
    LW_SURPLUS = -1,  /* spare seconds that have a price, or units left over */
    LW_SHORTAGE = +1, /* an overload, or missing units */
} LwImbalance;

typedef struct LwPaths LwPaths;

LwPaths *lw_paths_new(LwState *state);
void lw_paths_free(LwPaths *paths);

/* Finds the cheapest path from `slot`, or else from `bin`, updates the prices, and shifts as much
 * along it as it takes. Runs that shrink to one unit are pushed on `slivers`. Returns FALSE if
 * there is no path, or relieving all of the imbalance would cost more than `budget`. */
gboolean lw_paths_relieve(LwPaths *paths, LwSlot *slot, LwBin *bin, LwImbalance imbalance,
                          double budget, LwStack *slivers);
