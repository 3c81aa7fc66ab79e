/* Charts side by side under one heading, in as many columns as fit: small multiples. */
#pragma once

#include "charts/chart.h"

/* Makes a panel when it is to be seen, as there may be thousands. */
typedef LwChart *(*LwPanelFunc)(gconstpointer data, int index);

/* There must be a panel. All get the height that the first prefers, and share its legend. */
LwChart *lw_panels_new(const char *title, int n_panels, double least_width, LwPanelFunc new_panel,
                       gpointer data, GDestroyNotify free_data);

/* Takes both charts, which keep their own legends. */
LwChart *lw_pair_new(const char *title, LwChart *left, LwChart *right);
