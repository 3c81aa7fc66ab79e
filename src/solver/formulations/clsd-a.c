/* Section 5.1: sequence-dependent setups as arcs between molds. */
#include "solver/formulations/blocks.h"

static void add_setups(LwModel *model, LwCell *cell)
{
    g_autofree int *uses = g_new(int, cell->n_molds);
    for (int mold = 0; mold < cell->n_molds; mold++)
        uses[mold] = lw_cell_get_use(model, cell, mold, 0);
    lw_arcs_add(model, cell, uses);
}

const LwFormulation lw_clsd_a = {
    .estimate = lw_arcs_estimate,
    .add_setups = add_setups,
    .read = lw_arcs_read,
    .write = lw_arcs_write,
};
