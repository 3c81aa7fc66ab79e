/* Lower bounds that hold for every plan. */
#pragma once

#include "solver/board.h"

typedef struct LwProver LwProver;

LwProver *lw_prover_new(LwBoard *board);
void lw_prover_free(LwProver *prover);

/* Does the next piece of work, cheap bounds first, and offers what it proves to the board. Early
 * steps are short, so that one thread can alternate with the search; none outlasts the board. With
 * a work limit, steps take about 20 units of it on average. What they do never depends on the
 * clock. Returns FALSE when nothing more is to be gained. On small plants it may offer plans too.
 */
gboolean lw_prover_step(LwProver *prover);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwProver, lw_prover_free)
