/* Lot sizes by minimum-cost flow.
 *
 * With the lots and the shifts chosen, the best quantities are a flow: seconds leave machine-days,
 * pass through lots into product-days, and on through the stock. The state keeps the dual prices of
 * that flow. After a move, shortest paths under those prices carry each overload or shortage to
 * where it costs least, so only the neighbourhood of the move is visited. The prices also bound the
 * outcome from below, which ends most hopeless moves at once.
 *
 * Quantities stay whole throughout. That, and speeds that differ between machine types, make the
 * prices slightly inexact; costs and validity never depend on them. */
#pragma once

#include "solver/search/state/state.h"

typedef struct LwFlow LwFlow;

LwFlow *lw_flow_new(LwState *state);
void lw_flow_free(LwFlow *flow);

/* Finds prices for the valid state, resizing its lots on the way, and commits. Returns FALSE,
 * leaving a valid state without usable prices, if it has to stop or the flow fails. */
gboolean lw_flow_start(LwFlow *flow);

/* Resizes lots until the trial is valid. `proposed` holds the runs whose quantities the move chose.
 * Returns FALSE if that fails or the energy is bound to exceed `limit`. */
gboolean lw_flow_settle(LwFlow *flow, const LwStack *proposed, double limit);

/* What one more unit of the run costs at the prices. */
static inline double lw_run_get_margin(const LwRun *run)
{
    return run->unit_cost + run->slot->price * run->unit_seconds - run->bin->price;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwFlow, lw_flow_free)
