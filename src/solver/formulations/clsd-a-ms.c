/* Section 5.1.3: arcs between products, so that a change within a mold is a minor setup. */
#include "solver/formulations/blocks.h"

static LwEstimate estimate(double nodes, double periods)
{
    LwEstimate arcs = lw_arcs_estimate(nodes, periods);
    return (LwEstimate){arcs.columns + nodes, arcs.rows + 2 * nodes,
                        arcs.terms + nodes * (nodes + 3)};
}

static void add_product_uses(LwModel *model, LwCell *cell, int mold)
{
    int first = cell->first_products[mold];
    int end = cell->first_products[mold + 1];
    int mold_use = lw_cell_get_use(model, cell, mold, 0);

    for (int i = first; i < end; i++) {
        /* The only product of a mold shares its column. */
        cell->product_uses[i] = mold_use;
        if (end - first > 1) {
            cell->product_uses[i] =
                lw_model_add_column(model, LW_BINARY, 1, 0, "v_%s_%s",
                                    lw_cell_get_node_name(model, cell, i), cell->name);
            /* 27: a product needs its mold. */
            lw_model_add_at_most(model, cell->product_uses[i], mold_use, "mold");
        }
        lw_lots_link(model, cell, i, i + 1, cell->product_uses[i], 1);
    }
}

/* A mold's lots are consecutive: the tour enters its products once. */
static void add_one_mounting(LwModel *model, const LwCell *cell, int mold)
{
    int first = cell->first_products[mold];
    int end = cell->first_products[mold + 1];
    if (end - first == 1)
        return;

    for (int from = LW_NONE; from < cell->n_products; from++) {
        for (int to = first; to < end && (from < first || from >= end); to++)
            lw_model_add_term(model, lw_arcs_get_column(model, cell, from, to), 1);
    }
    lw_model_add_term(model, lw_cell_get_use(model, cell, mold, 0), -1);
    lw_model_end_row(model, LW_EXACTLY, 0, "once_%s_%s", model->mold_names[cell->molds[mold]],
                     cell->name);
}

static void add_setups(LwModel *model, LwCell *cell)
{
    cell->product_uses = g_new(int, cell->n_products);
    for (int mold = 0; mold < cell->n_molds; mold++)
        add_product_uses(model, cell, mold);
    lw_arcs_add(model, cell, cell->product_uses);
    for (int mold = 0; mold < cell->n_molds; mold++)
        add_one_mounting(model, cell, mold);
}

static void write_order(const LwModel *model, const LwCell *cell, const int *nodes, int count,
                        double *values)
{
    for (int i = 0; i < count; i++)
        values[cell->product_uses[nodes[i]]] = 1;
    lw_arcs_write(model, cell, nodes, count, values);
}

const LwFormulation lw_clsd_a_ms = {
    .by_product = TRUE,
    .estimate = estimate,
    .add_setups = add_setups,
    .read = lw_arcs_read,
    .write = write_order,
};
