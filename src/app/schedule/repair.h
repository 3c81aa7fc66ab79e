/* Mending a plan around a change by hand. */
#pragma once

#include "model/edit/edit.h"

/* A valid plan near the edit's result that keeps what the edit did, and the plan's own locks.
 * The lot that the edit placed stays locked. Fails, naming the conflict, where there is none. */
LwEvaluation *lw_repair_around(const LwEdit *edit, GError **error);
