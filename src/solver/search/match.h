#pragma once

#include "solver/search/state/facts.h"

/* Unless setups carry over, machines of one type are interchangeable each day. This deals each
 * day's work out among them so that molds stay where they last ran. Work with a locked lot, a lot
 * that a move charge protects, or on a frozen day stays. The plan must be valid, and keeps its
 * cost.
 */
void lw_match_machines(const LwFacts *facts, LwPlan *plan);
