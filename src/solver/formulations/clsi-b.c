/* Section 5.4: a count of setups, with one setup time for each machine type. */
#include "solver/formulations/blocks.h"

static LwEstimate estimate(double nodes, double periods)
{
    return (LwEstimate){.columns = 1, .rows = 1, .terms = nodes + 3};
}

static LwMounting find_average_mounting(LwModel *model, const LwCell *cell)
{
    LwMounting sum = {0};
    for (int mold = 0; mold < cell->n_molds; mold++) {
        LwMounting mounting = lw_setups_get_mounting(model, cell, mold);
        sum.first.seconds += mounting.first.seconds;
        sum.first.cost += mounting.first.cost;
        sum.later.seconds += mounting.later.seconds;
        sum.later.cost += mounting.later.cost;
    }
    sum.first.seconds /= cell->n_molds;
    sum.first.cost /= cell->n_molds;
    sum.later.seconds /= cell->n_molds;
    sum.later.cost /= cell->n_molds;
    return sum;
}

static void add_setups(LwModel *model, LwCell *cell)
{
    /* An open machine pays for the day's first mold, and `st` counts the others. A machine without
     * a mold does better to stay closed. */
    LwMounting mounting = find_average_mounting(model, cell);
    cell->first_setup =
        lw_model_add_column(model, LW_INTEGER, cell->n_molds - 1, 0, "st_%s", cell->name);
    lw_setups_charge(model, cell->shifts[0], mounting.first);
    lw_setups_charge(model, cell->first_setup, mounting.later);

    for (int mold = 0; mold < cell->n_molds; mold++)
        lw_model_add_term(model, lw_cell_get_use(model, cell, mold, 0), 1);
    lw_model_add_term(model, cell->shifts[0], -1);
    lw_model_add_term(model, cell->first_setup, -1);
    lw_model_end_row(model, LW_AT_MOST, 0, "setups_%s", cell->name);
}

static void write_order(const LwModel *model, const LwCell *cell, const int *nodes, int count,
                        double *values)
{
    values[cell->first_setup] = count - 1;
}

const LwFormulation lw_clsi_b = {
    .sequence_independent = TRUE,
    .setups_by_type = TRUE,
    .estimate = estimate,
    .add_setups = add_setups,
    /* All its molds share one place, in no particular order. */
    .read = lw_micro_periods_read,
    .write = write_order,
};
