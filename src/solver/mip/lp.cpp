#include "solver/mip/lp.h"

#include "solver/mip/coin.h"

#include <vector>

namespace
{

constexpr int CLP_PERTURB = 50;

/* Clp copies its matrix at each addition, so new columns wait here for the next solve. */
struct NewColumns {
    std::vector<double> costs;
    std::vector<double> uppers;
    std::vector<CoinBigIndex> starts = {0};
    std::vector<int> rows;
    std::vector<double> coefficients;
};

} // namespace

struct LwLp {
    lw::Brake brake;
    OsiClpSolverInterface solver;
    ClpSimplex *simplex = solver.getModelPtr();
    NewColumns waiting;
    bool have_rows_changed = false;
    gint64 pivots = 0;
};

LwLp *lw_lp_new(int n_rows, gboolean (*should_stop)(gpointer user_data), gpointer user_data)
{
    g_autoptr(LwMip) rows = lw_mip_new();
    LwLp *lp = new LwLp;

    for (int i = 0; i < n_rows; i++)
        lw_mip_end_row(rows, -INFINITY, INFINITY);
    lp->brake.should_stop = should_stop;
    lp->brake.user_data = user_data;
    lw::load(lp->solver, rows, 1, &lp->brake);
    lp->simplex->scaling(0);
    lp->simplex->setPerturbation(CLP_PERTURB);
    return lp;
}

void lw_lp_free(LwLp *lp)
{
    delete lp;
}

gboolean lw_lp_add_column(LwLp *lp, double cost, double upper, const LwEntry *entries,
                          int n_entries)
{
    if (!lw::is_usable_number(cost) || !lw::are_usable_bounds(0, upper))
        return FALSE;
    for (int i = 0; i < n_entries; i++) {
        if (!lw::is_usable_number(entries[i].coefficient))
            return FALSE;
    }
    for (int i = 0; i < n_entries; i++) {
        lp->waiting.rows.push_back(entries[i].row);
        lp->waiting.coefficients.push_back(entries[i].coefficient);
    }
    lp->waiting.costs.push_back(cost);
    lp->waiting.uppers.push_back(lw::to_coin(upper));
    lp->waiting.starts.push_back(CoinBigIndex(lp->waiting.rows.size()));
    return TRUE;
}

void lw_lp_remove_columns(LwLp *lp, const int *columns, int n_columns)
{
    lp->simplex->deleteColumns(n_columns, columns);
}

void lw_lp_set_cost(LwLp *lp, int column, double cost)
{
    int n_added = lp->simplex->numberColumns();

    if (!lw::is_usable_number(cost))
        return;
    if (column < n_added)
        lp->simplex->setObjectiveCoefficient(column, cost);
    else
        lp->waiting.costs[column - n_added] = cost;
}

void lw_lp_set_row_bounds(LwLp *lp, int row, double lower, double upper)
{
    bool is_usable = lw::are_usable_bounds(lower, upper);

    lp->simplex->setRowBounds(row, lw::to_coin(is_usable ? lower : -INFINITY),
                              lw::to_coin(is_usable ? upper : INFINITY));
    lp->have_rows_changed = true;
}

static void add_waiting_columns(LwLp *lp)
{
    const NewColumns &columns = lp->waiting;
    int n_before = lp->simplex->numberColumns();

    if (columns.costs.empty())
        return;
    lp->simplex->addColumns(int(columns.costs.size()), nullptr, columns.uppers.data(),
                            columns.costs.data(), columns.starts.data(), columns.rows.data(),
                            columns.coefficients.data());
    if (lp->simplex->statusExists()) {
        for (int i = n_before; i < lp->simplex->numberColumns(); i++)
            lp->simplex->setColumnStatus(i, ClpSimplex::atLowerBound);
    }
    lp->waiting = NewColumns();
}

gboolean lw_lp_solve(LwLp *lp)
{
    lw::CLocale locale;

    lp->brake.is_pulled = false;
    try {
        add_waiting_columns(lp);
        if (lp->have_rows_changed)
            lp->simplex->dual();
        else
            lp->simplex->primal();
        lp->pivots += lp->simplex->numberIterations();
        if (!lp->simplex->isProvenOptimal() && !lp->brake.is_pulled) {
            lp->simplex->allSlackBasis(true);
            lp->simplex->primal();
        }
    } catch (...) {
        return FALSE;
    }
    lp->have_rows_changed = false;
    return lp->simplex->isProvenOptimal() && !lp->brake.is_pulled;
}

gint64 lw_lp_count_pivots(const LwLp *lp)
{
    return lp->pivots;
}

double lw_lp_get_objective(const LwLp *lp)
{
    return lp->simplex->objectiveValue();
}

const double *lw_lp_get_activities(const LwLp *lp)
{
    return lp->simplex->primalRowSolution();
}

const double *lw_lp_get_prices(const LwLp *lp)
{
    return lp->simplex->dualRowSolution();
}

const double *lw_lp_get_values(const LwLp *lp)
{
    return lp->simplex->primalColumnSolution();
}

gboolean lw_lp_is_basic(const LwLp *lp, int column)
{
    return lp->simplex->getColumnStatus(column) == ClpSimplex::basic;
}
