/* Quantities, the use of molds and their copies, the same in every model. */
#include "solver/formulations/blocks.h"

#define PRINTED_BIG_M 1e6 /* Table 10 */

/* The M of equation 4. */
static double find_largest_lot(const LwModel *model, const LwCell *cell, int product)
{
    const LwProblem *problem = model->problem;
    double seconds = lw_problem_get_most_seconds(problem, cell->machine, cell->day);
    double room = floor((seconds + LW_TOLERANCE_SECONDS) /
                        lw_problem_get_unit_seconds(problem, product, cell->type));
    /* One unit may be worth making for the sake of a shorter way through the changeovers. */
    double tight = MIN(room, MAX(model->needs[product], 1));
    return model->options.as_printed ? MAX(tight, PRINTED_BIG_M) : tight;
}

void lw_lots_link(LwModel *model, const LwCell *cell, int first, int end, int first_use, int n_uses)
{
    const LwPlant *plant = model->problem->plant;

    /* 4: no quantity without the setup. */
    for (int i = first; i < end; i++) {
        double largest = find_largest_lot(model, cell, cell->products[i]);
        lw_model_add_term(model, cell->first_quantity + i, 1);
        for (int use = 0; use < n_uses; use++)
            lw_model_add_term(model, first_use + use, -largest);
        lw_model_end_row(model, LW_AT_MOST, 0, "lot_%s_%s", model->product_names[cell->products[i]],
                         cell->name);
    }

    /* A lot has at least one unit. The thesis needs no such row, but a changeover table can make a
     * detour over an empty lot pay. */
    if (plant->n_mold_changeovers == 0 && plant->n_product_changeovers == 0)
        return;
    for (int i = first; i < end; i++)
        lw_model_add_term(model, cell->first_quantity + i, 1);
    for (int use = 0; use < n_uses; use++)
        lw_model_add_term(model, first_use + use, -1);
    lw_model_end_row(model, LW_AT_LEAST, 0, "unit_%s_%s",
                     model->product_names[cell->products[first]], cell->name);
}

static void add_quantities(LwModel *model, LwCell *cell)
{
    const LwProblem *problem = model->problem;
    double cost_per_second = problem->plant->types[cell->type].cost_per_hour / LW_SECONDS_PER_HOUR;

    cell->first_quantity = (int)model->mip->columns->len;
    for (int i = 0; i < cell->n_products; i++) {
        int product = cell->products[i];
        lw_model_add_column(model, LW_INTEGER, find_largest_lot(model, cell, product),
                            cost_per_second *
                                lw_problem_get_unit_seconds(problem, product, cell->type),
                            "q_%s_%s", model->product_names[product], cell->name);
    }
}

static int add_use(LwModel *model, const LwCell *cell, int mold, int period)
{
    const char *name = model->mold_names[cell->molds[mold]];
    if (model->formulation->has_micro_periods)
        return lw_model_add_column(model, LW_BINARY, 1, 0, "w_%s_%s_p%d", name, cell->name,
                                   period + 1);
    return lw_model_add_column(model, LW_BINARY, 1, 0, "w_%s_%s", name, cell->name);
}

void lw_lots_add(LwModel *model, LwCell *cell)
{
    add_quantities(model, cell);

    cell->first_use = (int)model->mip->columns->len;
    for (int mold = 0; mold < cell->n_molds; mold++) {
        /* 7: a mold needs an open machine. */
        for (int period = 0; period < model->periods; period++)
            lw_model_add_at_most(model, add_use(model, cell, mold, period), cell->shifts[0],
                                 "open");
        if (!model->formulation->by_product)
            lw_lots_link(model, cell, cell->first_products[mold], cell->first_products[mold + 1],
                         lw_cell_get_use(model, cell, mold, 0), model->periods);
    }
}

/* 6: a mold runs on no more machines than it has copies that day. */
void lw_lots_add_mold_copies(LwModel *model)
{
    const LwProblem *problem = model->problem;
    int days = problem->days;
    int count = problem->plant->n_molds * days;
    g_autofree GSList **uses = g_new0(GSList *, count + 1);

    for (int i = model->n_cells - 1; i >= 0; i--) {
        const LwCell *cell = model->cells[i];
        for (int mold = 0; cell != NULL && mold < cell->n_molds; mold++) {
            GSList **list = &uses[cell->molds[mold] * days + cell->day];
            *list = g_slist_prepend(*list, GINT_TO_POINTER(lw_cell_get_use(model, cell, mold, 0)));
        }
    }

    for (int i = 0; i < count; i++) {
        if (uses[i] == NULL)
            continue;
        for (const GSList *use = uses[i]; use != NULL; use = use->next) {
            for (int period = 0; period < model->periods; period++)
                lw_model_add_term(model, GPOINTER_TO_INT(use->data) + period, 1);
        }
        lw_model_end_row(model, LW_AT_MOST, problem->copies[i], "copies_%s_d%d",
                         model->mold_names[i / days], i % days + 1);
        g_slist_free(uses[i]);
    }
}
