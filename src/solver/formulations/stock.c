/* The stock balance, the same in every model, with safety stock added to it. */
#include "solver/formulations/blocks.h"

void lw_stock_find_needs(LwModel *model)
{
    const LwProblem *problem = model->problem;
    model->needs = g_new(double, problem->plant->n_products);

    for (int i = 0; i < problem->plant->n_products; i++) {
        const LwProduct *product = &problem->plant->products[i];
        double need = product->backlog - product->stock + product->safety_stock;
        for (int day = 0; day < problem->days; day++)
            need += problem->demand[i * problem->days + day];
        model->needs[i] = ceil(need);
    }
}

/* `most_late` is the backlog on that day if nothing is made. */
static void add_shortfall(LwModel *model, int index, int day, double most_late)
{
    const LwProduct *product = &model->problem->plant->products[index];
    const char *name = model->product_names[index];
    LwStockColumns *columns = &model->stock[index * model->problem->days + day];

    columns->shortfall =
        lw_model_add_column(model, LW_CONTINUOUS, product->safety_stock, product->shortfall_cost,
                            "short_%s_d%d", name, day + 1);
    lw_model_add_term(model, columns->shortfall, 1);
    lw_model_add_term(model, columns->held, 1);
    lw_model_end_row(model, LW_AT_LEAST, product->safety_stock, "safety_%s_d%d", name, day + 1);

    /* Where shortfall costs more than stock and backlog together, the model would keep both at
     * once. A binary forbids that. */
    if (product->shortfall_cost <= product->holding_cost + product->backlog_cost)
        return;
    columns->is_late = lw_model_add_column(model, LW_BINARY, 1, 0, "late_%s_d%d", name, day + 1);
    lw_model_add_term(model, columns->late, 1);
    lw_model_add_term(model, columns->is_late, -MAX(most_late, 0));
    lw_model_end_row(model, LW_AT_MOST, 0, "backlog_%s_d%d", name, day + 1);
    lw_model_add_term(model, columns->shortfall, 1);
    lw_model_add_term(model, columns->is_late, -product->safety_stock);
    lw_model_end_row(model, LW_AT_LEAST, 0, "bare_%s_d%d", name, day + 1);
}

/* `lots` has the product's quantity columns for each day. */
static void add_product(LwModel *model, int index, GSList *const *lots)
{
    const LwProblem *problem = model->problem;
    const LwProduct *product = &problem->plant->products[index];
    const char *name = model->product_names[index];
    double opening = product->stock - product->backlog;
    LwColumnKind kind =
        opening == floor(opening) ? lw_model_get_implied_kind(model) : LW_CONTINUOUS;
    double most_late = -opening;

    for (int day = 0; day < problem->days; day++) {
        double demand = problem->demand[index * problem->days + day];
        LwStockColumns *today = &model->stock[index * problem->days + day];
        today->held = lw_model_add_column(model, kind, INFINITY, product->holding_cost, "s_%s_d%d",
                                          name, day + 1);
        today->late = lw_model_add_column(model, kind, INFINITY, product->backlog_cost, "b_%s_d%d",
                                          name, day + 1);
        today->shortfall = today->is_late = LW_NONE;

        /* 1, with the opening stock and backlog of 2 and 3 as constants. */
        for (const GSList *lot = lots[day]; lot != NULL; lot = lot->next)
            lw_model_add_term(model, GPOINTER_TO_INT(lot->data), 1);
        if (day > 0) {
            lw_model_add_term(model, today[-1].held, 1);
            lw_model_add_term(model, today[-1].late, -1);
        }
        lw_model_add_term(model, today->held, -1);
        lw_model_add_term(model, today->late, 1);
        lw_model_end_row(model, LW_EXACTLY, day == 0 ? demand - opening : demand, "balance_%s_d%d",
                         name, day + 1);

        most_late += demand;
        if (product->safety_stock > 0 && product->shortfall_cost > 0)
            add_shortfall(model, index, day, most_late);
    }
}

void lw_stock_add(LwModel *model)
{
    int days = model->problem->days;
    int count = model->problem->plant->n_products * days;
    g_autofree GSList **lots = g_new0(GSList *, count + 1);
    model->stock = g_new(LwStockColumns, count);

    for (int i = model->n_cells - 1; i >= 0; i--) {
        const LwCell *cell = model->cells[i];
        for (int k = 0; cell != NULL && k < cell->n_products; k++) {
            GSList **list = &lots[cell->products[k] * days + cell->day];
            *list = g_slist_prepend(*list, GINT_TO_POINTER(cell->first_quantity + k));
        }
    }
    for (int i = 0; i < count; i += days)
        add_product(model, i / days, &lots[i]);
    for (int i = 0; i < count; i++)
        g_slist_free(lots[i]);
}

void lw_stock_write(const LwModel *model, double *values)
{
    const LwProblem *problem = model->problem;
    int days = problem->days;
    g_autofree double *made = g_new0(double, problem->plant->n_products *days + 1);

    for (int i = 0; i < model->n_cells; i++) {
        const LwCell *cell = model->cells[i];
        for (int k = 0; cell != NULL && k < cell->n_products; k++)
            made[cell->products[k] * days + cell->day] += values[cell->first_quantity + k];
    }

    for (int index = 0; index < problem->plant->n_products; index++) {
        const LwProduct *product = &problem->plant->products[index];
        double net = product->stock - product->backlog;
        for (int i = index * days; i < (index + 1) * days; i++) {
            LwStockColumns columns = model->stock[i];
            net += made[i] - problem->demand[i];
            values[columns.held] = MAX(net, 0);
            values[columns.late] = MAX(-net, 0);
            if (columns.shortfall != LW_NONE)
                values[columns.shortfall] = MAX(product->safety_stock - MAX(net, 0), 0);
            if (columns.is_late != LW_NONE)
                values[columns.is_late] = net < 0;
        }
    }
}
