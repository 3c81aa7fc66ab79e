/* Section 5.3: micro-periods, with a setup time for each mold whatever ran before. */
#include "solver/formulations/blocks.h"

static void add_setups(LwModel *model, LwCell *cell)
{
    lw_micro_periods_add(model, cell);

    /* 5 and 11: the day start decides what the first place pays. */
    for (int mold = 0; mold < cell->n_molds; mold++) {
        LwMounting mounting = lw_setups_get_mounting(model, cell, mold);
        for (int period = 0; period < model->periods; period++)
            lw_setups_charge(model, lw_cell_get_use(model, cell, mold, period),
                             period == 0 ? mounting.first : mounting.later);
    }
}

const LwFormulation lw_clsi_a = {
    .has_micro_periods = TRUE,
    .sequence_independent = TRUE,
    .estimate = lw_micro_periods_estimate,
    .add_setups = add_setups,
    .read = lw_micro_periods_read,
};
