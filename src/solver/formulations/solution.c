/* From the columns of a model to a plan, and back. */
#include "solver/formulations/blocks.h"

#include <string.h>

/* A quantity this far below a whole number is that number. */
#define ROUNDING 1e-5
#define LEAST_LOSS 1e-3

/* The seconds by which a cell's values overrun its staffed time. */
static double find_overrun(const LwModel *model, const LwCell *cell, const double *values)
{
    const LwRow *row = &g_array_index(model->mip->rows, LwRow, cell->capacity_row);
    double seconds = 0;
    for (int i = 0; i < row->n_terms; i++) {
        LwTerm term = g_array_index(model->mip->terms, LwTerm, row->first_term + i);
        seconds += term.coefficient * values[term.column];
    }
    return seconds - LW_TOLERANCE_SECONDS;
}

/* Rounds quantities down, then makes up for each product's loss in its earliest lots with room. */
static void round_quantities(const LwModel *model, double *values)
{
    const LwProblem *problem = model->problem;
    int machines = problem->plant->n_machines;
    g_autofree double *losses = g_new0(double, problem->plant->n_products + 1);

    for (int i = 0; i < model->n_cells; i++) {
        const LwCell *cell = model->cells[i];
        for (int k = 0; cell != NULL && k < cell->n_products; k++) {
            double *quantity = &values[cell->first_quantity + k];
            losses[cell->products[k]] += *quantity - floor(*quantity + ROUNDING);
            *quantity = floor(*quantity + ROUNDING);
        }
    }
    for (int i = 0; i < model->n_cells; i++) {
        const LwCell *cell = model->cells[i % machines * problem->days + i / machines];
        for (int k = 0; cell != NULL && k < cell->n_products; k++) {
            double *loss = &losses[cell->products[k]];
            if (values[cell->first_quantity + k] < 1 || *loss < LEAST_LOSS)
                continue;
            double seconds = lw_problem_get_unit_seconds(problem, cell->products[k], cell->type);
            double units = CLAMP(floor(-find_overrun(model, cell, values) / seconds), 0,
                                 ceil(*loss - LEAST_LOSS));
            values[cell->first_quantity + k] += units;
            *loss -= units;
        }
    }
}

static void read_cell(const LwModel *model, const LwCell *cell, const double *values, LwPlan *plan)
{
    g_autofree int *nodes = g_new0(int, cell->n_products);
    int count = model->formulation->read(model, cell, values, nodes);
    gboolean by_product = model->formulation->by_product;
    LwWork *work = NULL;
    int shifts = 0;
    while (shifts < LW_SHIFTS && lw_is_set(values, cell->shifts[shifts]))
        shifts++;

    for (int i = 0; i < count; i++) {
        int first = by_product ? nodes[i] : cell->first_products[nodes[i]];
        int end = by_product ? first + 1 : cell->first_products[nodes[i] + 1];
        for (int k = first; k < end; k++) {
            double quantity = values[cell->first_quantity + k];
            if (quantity < 1)
                continue;
            if (work == NULL)
                work = lw_plan_add_work(plan, cell->machine, cell->day, shifts,
                                        lw_is_set(values, cell->overtime));
            lw_work_add_lot(work, cell->products[k], quantity);
        }
    }
}

LwPlan *lw_model_read_plan(const LwModel *model, const double *values)
{
    LwPlan *plan = lw_plan_new(NULL);
    g_autofree double *whole = g_memdup2(values, model->mip->columns->len * sizeof(double));
    round_quantities(model, whole);
    for (int i = 0; i < model->n_cells; i++) {
        if (model->cells[i] != NULL)
            read_cell(model, model->cells[i], whole, plan);
    }
    return plan;
}

static int find_position(const int *items, int count, int item)
{
    for (int i = 0; i < count; i++) {
        if (items[i] == item)
            return i;
    }
    return LW_NONE;
}

/* An approximate model may see longer setups than the plant has, so the lots give way. Returns
 * whether that was enough. */
static gboolean trim_lots(const LwModel *model, const LwCell *cell, double *values)
{
    double overrun = find_overrun(model, cell, values);
    for (int i = cell->n_products - 1; i >= 0 && overrun > 0; i--) {
        double *quantity = &values[cell->first_quantity + i];
        double seconds = lw_problem_get_unit_seconds(model->problem, cell->products[i], cell->type);
        double cut = CLAMP(ceil(overrun / seconds), 0, MAX(*quantity - 1, 0));
        *quantity -= cut;
        overrun -= cut * seconds;
    }
    return overrun <= 0;
}

/* Returns whether the cell is open. */
static gboolean write_cell(const LwModel *model, const LwCell *cell, const LwWork *work,
                           double *values)
{
    const LwFormulation *formulation = model->formulation;
    g_autofree int *nodes = g_new0(int, cell->n_products);
    int count = 0;

    for (int i = 0; i < work->n_lots; i++) {
        int product = work->lots[i].product;
        int position = find_position(cell->products, cell->n_products, product);
        int mold = find_position(cell->molds, cell->n_molds,
                                 model->problem->plant->products[product].mold);
        if (position == LW_NONE)
            continue;
        int node = formulation->by_product ? position : mold;
        if (count == 0 || nodes[count - 1] != node) {
            if (formulation->has_micro_periods && count == model->periods)
                break;
            values[lw_cell_get_use(model, cell, mold, formulation->has_micro_periods ? count : 0)] =
                1;
            nodes[count++] = node;
        }
        int column = cell->first_quantity + position;
        values[column] =
            MIN(work->lots[i].quantity, g_array_index(model->mip->columns, LwColumn, column).upper);
    }
    if (count == 0)
        return FALSE;

    for (int shift = 0; shift < work->shifts; shift++)
        values[cell->shifts[shift]] = 1;
    if (work->overtime)
        values[cell->overtime] = 1;
    if (formulation->write != NULL)
        formulation->write(model, cell, nodes, count, values);
    if (trim_lots(model, cell, values))
        return TRUE;

    memset(&values[cell->shifts[0]], 0, (cell->end_column - cell->shifts[0]) * sizeof(double));
    return FALSE;
}

double *lw_model_write_plan(const LwModel *model, const LwPlan *plan)
{
    double *values = g_new0(double, model->mip->columns->len);
    g_autofree const LwWork **work = lw_model_index_work(model, plan);

    /* Along each chain of identical machines the work moves to the front, as equation 17 asks. */
    for (int first = 0; first < model->n_cells; first++) {
        int target = first;
        for (int i = first; i != LW_NONE && model->cells[i] != NULL; i = model->twins[i]) {
            const LwWork *moved = g_steal_pointer(&work[i]);
            if (moved != NULL && write_cell(model, model->cells[target], moved, values))
                target = model->twins[target];
        }
    }
    lw_stock_write(model, values);
    lw_shifts_write_crews(model, values);
    return values;
}
