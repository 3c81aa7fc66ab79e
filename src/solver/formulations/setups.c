/* The setup times and costs that the models charge. */
#include "solver/formulations/blocks.h"

/* With changeover tables, a mold's setup is its average over at most this many others. */
#define MAX_PREDECESSORS 200

void lw_setups_charge(LwModel *model, int column, LwSetup setup)
{
    LwTerm term = {column, setup.seconds};
    g_array_index(model->mip->columns, LwColumn, column).cost += setup.cost;
    g_array_append_val(model->setup_terms, term);
}

int lw_cell_count_nodes(const LwModel *model, const LwCell *cell)
{
    return model->formulation->by_product ? cell->n_products : cell->n_molds;
}

const char *lw_cell_get_node_name(const LwModel *model, const LwCell *cell, int node)
{
    return model->formulation->by_product ? model->product_names[cell->products[node]]
                                          : model->mold_names[cell->molds[node]];
}

/* A mold's first product stands for it. */
static int get_product(const LwModel *model, const LwCell *cell, int node)
{
    return cell->products[model->formulation->by_product ? node : cell->first_products[node]];
}

LwSetup lw_setups_get_between(const LwModel *model, const LwCell *cell, int from, int to)
{
    if (from == LW_NONE && model->problem->plant->settings.day_start == LW_DAY_START_FREE)
        return (LwSetup){0};
    return lw_problem_get_setup(model->problem,
                                from == LW_NONE ? LW_NONE : get_product(model, cell, from),
                                get_product(model, cell, to), cell->type);
}

static LwSetup find_later_setup(const LwModel *model, const LwCell *cell, int mold)
{
    const LwPlant *plant = model->problem->plant;
    int others = MIN(cell->n_molds - 1, MAX_PREDECESSORS);
    LwSetup setup = {0};

    if (others > 0 && plant->n_mold_changeovers + plant->n_product_changeovers > 0) {
        for (int i = 1; i <= others; i++) {
            LwSetup one = lw_setups_get_between(model, cell, (mold + i) % cell->n_molds, mold);
            setup.seconds += one.seconds / others;
            setup.cost += one.cost / others;
        }
        return setup;
    }

    /* Section 5.3: a mold pays for its own loading and unloading. */
    double unload_seconds = plant->molds[cell->molds[mold]].unload_seconds;
    setup =
        lw_problem_get_setup(model->problem, LW_NONE, get_product(model, cell, mold), cell->type);
    setup.seconds += unload_seconds;
    setup.cost += unload_seconds * plant->settings.setup_cost_per_hour / LW_SECONDS_PER_HOUR;
    return setup;
}

LwMounting lw_setups_get_mounting(LwModel *model, const LwCell *cell, int mold)
{
    /* Only sequence-dependent models are pruned, so the cells of a type have the same molds. */
    LwMounting **mountings = &model->mountings[cell->type];
    if (*mountings == NULL) {
        *mountings = g_new(LwMounting, cell->n_molds);
        for (int i = 0; i < cell->n_molds; i++)
            (*mountings)[i] = (LwMounting){lw_setups_get_between(model, cell, LW_NONE, i),
                                           find_later_setup(model, cell, i)};
    }
    return (*mountings)[mold];
}
