/* Charts whose columns are the days of the horizon. */
#pragma once

#include "charts/bars.h"
#include "charts/matrix.h"
#include "model/problem.h"

/* Upright bars, with the days on which the whole plant is closed shaded. `brief` labels take one
 * line. */
LwChart *lw_day_bars_new(const char *title, const LwProblem *problem, LwBarsFlags flags,
                         LwMeasure unit, gboolean brief);

LwMatrix *lw_day_matrix_new(const char *title, const LwProblem *problem, int n_rows,
                            const LwMatrixCells *cells, gpointer data);

/* Starts a tooltip with "M01, Mon 4 Jan", or with the name alone for LW_NONE. */
GString *lw_day_tooltip_new(const LwPlant *plant, const char *name, int day);

/* The machines of `type`, or for LW_NONE all of them by type. */
int *lw_dup_machines_by_type(const LwProblem *problem, int type, int *n_machines);
/* Labels a matrix's rows as those machines, with their types if these differ. */
void lw_matrix_label_machines(LwMatrix *matrix, const LwPlant *plant, const int *machines);
