/* One thread's search: a first plan, then round after round of annealing from the board's best. */
#pragma once

#include "solver/board.h"
#include "solver/search/state/facts.h"

typedef struct LwSearcher LwSearcher;

/* Borrows both. `index` tells the searchers of one solve apart. */
LwSearcher *lw_searcher_new(LwBoard *board, const LwFacts *facts, int index);
/* Offers what it still holds. */
void lw_searcher_free(LwSearcher *searcher);

/* Works for a few milliseconds and offers better plans to the board. Returns FALSE once the board
 * is over or the work limit is spent. */
gboolean lw_searcher_step(LwSearcher *searcher);

/* The board's clock; under a work limit, the work done in units of 1,000. */
double lw_searcher_get_seconds(const LwSearcher *searcher);

/* Whether it is still making its first plan. */
gboolean lw_searcher_is_building(const LwSearcher *searcher);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwSearcher, lw_searcher_free)
