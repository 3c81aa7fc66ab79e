/* Cost, bound and gap of the running solve, with their curves. It stays after the solve until the
 * user closes it or turns to another plan. */
#pragma once

#include "app/document.h"

#include <adwaita.h>

#define LW_TYPE_SOLVE_STRIP (lw_solve_strip_get_type())
G_DECLARE_FINAL_TYPE(LwSolveStrip, lw_solve_strip, LW, SOLVE_STRIP, AdwBin)

void lw_solve_strip_follow(LwSolveStrip *self, LwDocument *document);
