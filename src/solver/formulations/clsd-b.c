/* Section 5.2: micro-periods, with a changeover linked to each pair of neighbours. */
#include "solver/formulations/blocks.h"

static LwEstimate estimate(double nodes, double periods)
{
    LwEstimate places = lw_micro_periods_estimate(nodes, periods);
    double changeovers = nodes * nodes * (periods - 1);
    return (LwEstimate){changeovers, places.rows + 3 * changeovers, places.terms + 8 * changeovers};
}

static void add_changeover(LwModel *model, const LwCell *cell, int from, int to, int period)
{
    const char *from_name = lw_cell_get_node_name(model, cell, from);
    const char *to_name = lw_cell_get_node_name(model, cell, to);
    int before = lw_cell_get_use(model, cell, from, period - 1);
    int after = lw_cell_get_use(model, cell, to, period);
    int changeover = lw_model_add_column(model, LW_BINARY, 1, 0, "z_%s_%s_%s_p%d", from_name,
                                         to_name, cell->name, period + 1);
    lw_setups_charge(model, changeover, lw_setups_get_between(model, cell, from, to));

    /* 9 to 11: it takes place exactly when both molds are in their places. */
    lw_model_add_term(model, before, 1);
    lw_model_add_term(model, after, 1);
    lw_model_add_term(model, changeover, -1);
    lw_model_end_row(model, LW_AT_MOST, 1, "link_%s_%s_%s_p%d", from_name, to_name, cell->name,
                     period + 1);
    lw_model_add_at_most(model, changeover, after, "to");
    lw_model_add_at_most(model, changeover, before, "from");
}

static void add_setups(LwModel *model, LwCell *cell)
{
    lw_micro_periods_add(model, cell);
    for (int mold = 0; mold < cell->n_molds; mold++)
        lw_setups_charge(model, lw_cell_get_use(model, cell, mold, 0),
                         lw_setups_get_between(model, cell, LW_NONE, mold));

    cell->first_setup = (int)model->mip->columns->len;
    for (int period = 1; period < model->periods; period++) {
        for (int from = 0; from < cell->n_molds; from++) {
            for (int to = 0; to < cell->n_molds; to++)
                add_changeover(model, cell, from, to, period);
        }
    }
}

static void write_order(const LwModel *model, const LwCell *cell, const int *nodes, int count,
                        double *values)
{
    int n = cell->n_molds;
    for (int i = 0; i + 1 < count; i++)
        values[cell->first_setup + (i * n + nodes[i]) * n + nodes[i + 1]] = 1;
}

const LwFormulation lw_clsd_b = {
    .has_micro_periods = TRUE,
    .estimate = estimate,
    .add_setups = add_setups,
    .read = lw_micro_periods_read,
    .write = write_order,
};
