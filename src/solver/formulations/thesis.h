/* The methods of the thesis, as the rest of the solver sees them. */
#pragma once

#include "solver/board.h"

/* Runs the method of the board's options, which is not `auto`. Fails at once when the method
 * cannot express the plant or its model would not fit in memory. */
gboolean lw_thesis_run(LwBoard *board, GError **error);
