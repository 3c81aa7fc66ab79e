/* A day as a row of places, each for one mold. Equation numbers are those of section 5.2. */
#include "solver/formulations/blocks.h"

LwEstimate lw_micro_periods_estimate(double nodes, double periods)
{
    return (LwEstimate){.rows = 2 * periods + nodes, .terms = 5 * nodes * periods};
}

static void add_period_terms(LwModel *model, const LwCell *cell, int period, double coefficient)
{
    for (int mold = 0; mold < cell->n_molds; mold++)
        lw_model_add_term(model, lw_cell_get_use(model, cell, mold, period), coefficient);
}

void lw_micro_periods_add(LwModel *model, const LwCell *cell)
{
    /* 7: one mold at a time. */
    for (int period = 0; period < model->periods; period++) {
        add_period_terms(model, cell, period, 1);
        lw_model_end_row(model, LW_AT_MOST, 1, "place_%s_p%d", cell->name, period + 1);
    }

    /* 12: the earlier places fill first. */
    for (int period = 1; period < model->periods; period++) {
        add_period_terms(model, cell, period, 1);
        add_period_terms(model, cell, period - 1, -1);
        lw_model_end_row(model, LW_AT_MOST, 0, "fill_%s_p%d", cell->name, period + 1);
    }

    /* A mold comes once a day to a machine. Equation 6 sees to that only for a single copy. */
    for (int mold = 0; mold < cell->n_molds; mold++) {
        if (model->problem->copies[cell->molds[mold] * model->problem->days + cell->day] <= 1)
            continue;
        for (int period = 0; period < model->periods; period++)
            lw_model_add_term(model, lw_cell_get_use(model, cell, mold, period), 1);
        lw_model_end_row(model, LW_AT_MOST, 1, "once_%s_%s",
                         lw_cell_get_node_name(model, cell, mold), cell->name);
    }
}

int lw_micro_periods_read(const LwModel *model, const LwCell *cell, const double *values,
                          int *nodes)
{
    int count = 0;
    for (int period = 0; period < model->periods; period++) {
        for (int mold = 0; mold < cell->n_molds && count < cell->n_molds; mold++) {
            if (lw_is_set(values, lw_cell_get_use(model, cell, mold, period)))
                nodes[count++] = mold;
        }
    }
    return count;
}
