/* Chapter 7: the plant is split by machine type, and each part is solved in two stages. */
#pragma once

#include "solver/board.h"

/* Offers the merged plan as the parts improve. It offers no bound, since it proves none. */
void lw_hierarchical_run(LwBoard *board);
