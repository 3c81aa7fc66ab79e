#pragma once

#include "app/window.h"

/* Deletes the rows whose `doomed` entry is set. If anything else would go with them, it first says
 * what, and asks. */
void lw_delete_rows(LwWindow *window, LwTableId table, const gboolean *doomed);
