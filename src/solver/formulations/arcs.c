/* A day's sequence as a tour from a dummy node through what runs: equations 10 to 16. */
#include "solver/formulations/blocks.h"

LwEstimate lw_arcs_estimate(double nodes, double periods)
{
    double arcs = nodes * (nodes + 1);
    return (LwEstimate){.columns = arcs + nodes, .rows = arcs + 2, .terms = 6 * arcs + 2};
}

int lw_arcs_get_column(const LwModel *model, const LwCell *cell, int from, int to)
{
    if (from == to)
        return LW_NONE;
    /* A row for each origin, the dummy's first, without the diagonal. */
    return cell->first_setup + (from + 1) * lw_cell_count_nodes(model, cell) + to + (to < from);
}

static int add_arc(LwModel *model, const LwCell *cell, int from, int to)
{
    if (from == LW_NONE || to == LW_NONE)
        return lw_model_add_column(model, LW_BINARY, 1, 0, "%s_%s_%s",
                                   from == LW_NONE ? "zfirst" : "zlast",
                                   lw_cell_get_node_name(model, cell, MAX(from, to)), cell->name);
    return lw_model_add_column(model, LW_BINARY, 1, 0, "z_%s_%s_%s",
                               lw_cell_get_node_name(model, cell, from),
                               lw_cell_get_node_name(model, cell, to), cell->name);
}

/* 11 and 12: one arc leaves what runs, and one enters it, which implies 10. 13 and 14: the dummy
 * has such arcs only on an open machine. */
static void add_degrees(LwModel *model, const LwCell *cell, const int *uses, gboolean leaving)
{
    int count = lw_cell_count_nodes(model, cell);

    for (int node = LW_NONE; node < count; node++) {
        for (int other = LW_NONE; other < count; other++)
            lw_model_add_term(model,
                              leaving ? lw_arcs_get_column(model, cell, node, other)
                                      : lw_arcs_get_column(model, cell, other, node),
                              1);
        lw_model_add_term(model, node == LW_NONE ? cell->shifts[0] : uses[node], -1);
        if (node == LW_NONE)
            lw_model_end_row(model, LW_AT_MOST, 0, "%s_%s", leaving ? "first" : "last", cell->name);
        else
            lw_model_end_row(model, LW_EXACTLY, 0, "%s_%s_%s", leaving ? "leave" : "enter",
                             lw_cell_get_node_name(model, cell, node), cell->name);
    }
}

/* 15 and 16: ranks rise along the arcs, so there is no subtour. */
static void add_ranks(LwModel *model, LwCell *cell)
{
    int count = lw_cell_count_nodes(model, cell);

    cell->first_rank = (int)model->mip->columns->len;
    for (int node = 0; node < count; node++)
        lw_model_add_column(model, lw_model_get_implied_kind(model), count, 0, "u_%s_%s",
                            lw_cell_get_node_name(model, cell, node), cell->name);

    for (int from = 0; from < count; from++) {
        for (int to = 0; to < count; to++) {
            if (from == to)
                continue;
            lw_model_add_term(model, cell->first_rank + from, 1);
            lw_model_add_term(model, cell->first_rank + to, -1);
            lw_model_add_term(model, lw_arcs_get_column(model, cell, from, to), count);
            lw_model_end_row(model, LW_AT_MOST, count - 1, "subtour_%s_%s_%s",
                             lw_cell_get_node_name(model, cell, from),
                             lw_cell_get_node_name(model, cell, to), cell->name);
        }
    }
}

void lw_arcs_add(LwModel *model, LwCell *cell, const int *uses)
{
    int count = lw_cell_count_nodes(model, cell);

    cell->first_setup = (int)model->mip->columns->len;
    for (int from = LW_NONE; from < count; from++) {
        for (int to = LW_NONE; to < count; to++) {
            if (from == to)
                continue;
            int arc = add_arc(model, cell, from, to);
            if (to != LW_NONE)
                lw_setups_charge(model, arc, lw_setups_get_between(model, cell, from, to));
        }
    }
    add_degrees(model, cell, uses, TRUE);
    add_degrees(model, cell, uses, FALSE);
    add_ranks(model, cell);
}

int lw_arcs_read(const LwModel *model, const LwCell *cell, const double *values, int *nodes)
{
    int count = lw_cell_count_nodes(model, cell);
    int length = 0;

    for (int from = LW_NONE; length < count; from = nodes[length++]) {
        int to = 0;
        while (to < count && !lw_is_set(values, lw_arcs_get_column(model, cell, from, to)))
            to++;
        if (to == count)
            break;
        nodes[length] = to;
    }
    return length;
}

void lw_arcs_write(const LwModel *model, const LwCell *cell, const int *nodes, int count,
                   double *values)
{
    for (int i = 0; i < count; i++) {
        values[lw_arcs_get_column(model, cell, i == 0 ? LW_NONE : nodes[i - 1], nodes[i])] = 1;
        values[cell->first_rank + nodes[i]] = i;
    }
    values[lw_arcs_get_column(model, cell, nodes[count - 1], LW_NONE)] = 1;
}
