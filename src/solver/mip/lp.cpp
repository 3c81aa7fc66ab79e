#include "solver/mip/lp.h"

#include "solver/mip/coin.h"

#include <vector>

namespace
{

constexpr int CLP_PERTURB = 50;
constexpr double ROW_TOLERANCE = 1e-6;
/* In solves. */
constexpr int LONGEST_IDLE_COLUMN = 10;
constexpr int LONGEST_SLACK_ROW = 8;
constexpr int SOLVES_BETWEEN_SWEEPS = 4;

using Status = ClpSimplex::Status;

struct Column {
    double cost = 0;
    double upper = 0;
    std::vector<LwEntry> entries;
    int eased_row = -1;
    bool is_lasting = false;
    int idle_solves = 0;
    Status saved = ClpSimplex::atLowerBound;
};

struct Row {
    double lower = -INFINITY;
    double upper = INFINITY;
    double lowest_price = -INFINITY;
    double highest_price = INFINITY;
    int place = -1; /* among the solver's rows */
    int slack_solves = 0;
    Status saved = ClpSimplex::basic;
};

} // namespace

struct LwLp {
    lw::Brake brake;
    OsiClpSolverInterface solver;
    ClpSimplex *simplex = solver.getModelPtr();
    std::vector<Row> rows;
    std::vector<int> seen_rows;  /* in the solver's order */
    std::vector<Column> columns; /* likewise, and then those that it has yet to get */
    int most_columns = G_MAXINT;
    bool have_rows_changed = false;
    int n_solves = 0;
    gint64 effort = 0;

    double objective = 0;
    std::vector<double> activities;
    std::vector<double> prices;
    bool is_eased = false;
};

LwLp *lw_lp_new(int n_rows, gboolean (*should_stop)(gpointer user_data), gpointer user_data)
{
    g_autoptr(LwMip) nothing = lw_mip_new();
    LwLp *lp = new LwLp;

    lp->rows.resize(n_rows);
    lp->activities.resize(n_rows);
    lp->prices.resize(n_rows);
    lp->brake.should_stop = should_stop;
    lp->brake.user_data = user_data;
    lw::load(lp->solver, nothing, 1, &lp->brake);
    lp->simplex->scaling(0);
    lp->simplex->setPerturbation(CLP_PERTURB);
    lp->simplex->createStatus();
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
    lp->columns.push_back({fmax(cost, 0), upper, {entries, entries + n_entries}});
    return TRUE;
}

void lw_lp_keep_columns(LwLp *lp, int most)
{
    for (Column &column : lp->columns)
        column.is_lasting = true;
    lp->most_columns = most;
}

gint64 lw_lp_count_entries(const LwLp *lp)
{
    gint64 n_entries = 0;

    for (const Column &column : lp->columns)
        n_entries += gint64(column.entries.size());
    return n_entries;
}

void lw_lp_set_row_bounds(LwLp *lp, int row, double lower, double upper)
{
    bool is_usable = lw::are_usable_bounds(lower, upper);
    Row &own = lp->rows[row];

    own.lower = is_usable ? lower : -INFINITY;
    own.upper = is_usable ? upper : INFINITY;
    if (own.place >= 0)
        lp->simplex->setRowBounds(own.place, lw::to_coin(own.lower), lw::to_coin(own.upper));
    lp->have_rows_changed = true;
}

void lw_lp_set_price_limits(LwLp *lp, int row, double lowest, double highest)
{
    lp->rows[row].lowest_price = lowest;
    lp->rows[row].highest_price = highest;
}

namespace
{

/* Clp copies its matrix at each addition, so columns go to it together. */
void pass_columns(LwLp *lp)
{
    std::vector<double> costs, uppers, coefficients;
    std::vector<CoinBigIndex> starts = {0};
    std::vector<int> places;
    int n_before = lp->simplex->numberColumns();

    for (size_t i = n_before; i < lp->columns.size(); i++) {
        for (const LwEntry &entry : lp->columns[i].entries) {
            if (lp->rows[entry.row].place < 0)
                continue;
            places.push_back(lp->rows[entry.row].place);
            coefficients.push_back(entry.coefficient);
        }
        costs.push_back(lp->columns[i].cost);
        uppers.push_back(lw::to_coin(lp->columns[i].upper));
        starts.push_back(CoinBigIndex(places.size()));
    }
    if (costs.empty())
        return;
    lp->simplex->addColumns(int(costs.size()), nullptr, uppers.data(), costs.data(), starts.data(),
                            places.data(), coefficients.data());
    for (int i = n_before; i < lp->simplex->numberColumns(); i++)
        lp->simplex->setColumnStatus(i, ClpSimplex::atLowerBound);
}

void pass_rows(LwLp *lp, const std::vector<int> &rows)
{
    int n_before = int(lp->seen_rows.size());
    std::vector<std::vector<LwTerm>> terms(rows.size());
    std::vector<double> lowers, uppers, coefficients;
    std::vector<CoinBigIndex> starts = {0};
    std::vector<int> columns;

    for (int row : rows) {
        lp->rows[row].place = int(lp->seen_rows.size());
        lp->rows[row].slack_solves = 0;
        lp->seen_rows.push_back(row);
        lowers.push_back(lw::to_coin(lp->rows[row].lower));
        uppers.push_back(lw::to_coin(lp->rows[row].upper));
    }
    for (int i = 0; i < lp->simplex->numberColumns(); i++) {
        for (const LwEntry &entry : lp->columns[i].entries) {
            if (lp->rows[entry.row].place >= n_before)
                terms[lp->rows[entry.row].place - n_before].push_back({i, entry.coefficient});
        }
    }
    for (const auto &row_terms : terms) {
        for (const LwTerm &term : row_terms) {
            columns.push_back(term.column);
            coefficients.push_back(term.coefficient);
        }
        starts.push_back(CoinBigIndex(columns.size()));
    }
    lp->simplex->addRows(int(rows.size()), lowers.data(), uppers.data(), starts.data(),
                         columns.data(), coefficients.data());
    for (int row : rows) {
        lp->simplex->setRowStatus(lp->rows[row].place, ClpSimplex::basic);
        if (isfinite(lp->rows[row].lowest_price) || isfinite(lp->rows[row].highest_price)) {
            lp->columns.push_back({0, 0, {{row, 1}}, row});
            lp->columns.push_back({0, 0, {{row, -1}}, row});
        }
    }
    lp->have_rows_changed = true;
}

/* Easing never earns money in a direction in which the row has no bound. */
void price_easing(LwLp *lp)
{
    for (size_t i = 0; i < lp->columns.size(); i++) {
        const Column &column = lp->columns[i];

        if (column.eased_row < 0)
            continue;

        const Row &row = lp->rows[column.eased_row];
        bool raises = column.entries[0].coefficient > 0;
        double cost = raises ? row.highest_price : -row.lowest_price;
        bool is_usable = lw::is_usable_number(cost);

        if (!isfinite(raises ? row.upper : row.lower))
            cost = fmax(cost, 0);
        lp->simplex->setObjectiveCoefficient(int(i), is_usable ? cost : 0);
        lp->simplex->setColumnUpper(int(i), is_usable ? COIN_DBL_MAX : 0);
    }
}

template <typename Item> void erase(std::vector<Item> &items, const std::vector<int> &places)
{
    size_t n_kept = 0;

    for (size_t i = 0, next = 0; i < items.size(); i++) {
        if (next < places.size() && size_t(places[next]) == i)
            next++;
        else if (n_kept++ != i)
            items[n_kept - 1] = std::move(items[i]);
    }
    items.resize(n_kept);
}

void remove_slack_rows(LwLp *lp)
{
    std::vector<int> places;

    for (size_t i = 0; i < lp->seen_rows.size(); i++) {
        Row &row = lp->rows[lp->seen_rows[i]];
        bool is_free = !isfinite(row.lower) && !isfinite(row.upper);
        bool goes = row.slack_solves > (is_free ? 0 : LONGEST_SLACK_ROW) &&
                    row.saved == ClpSimplex::basic && row.lower != row.upper;

        row.place = goes ? -1 : int(i - places.size());
        if (goes)
            places.push_back(int(i));
    }
    erase(lp->seen_rows, places);
    if (!places.empty())
        lp->simplex->deleteRows(int(places.size()), places.data());
}

void remove_idle_columns(LwLp *lp)
{
    std::vector<int> places;
    int n_passing = 0;

    for (const Column &column : lp->columns)
        n_passing += !column.is_lasting && column.eased_row < 0;
    for (size_t i = 0; i < lp->columns.size(); i++) {
        const Column &column = lp->columns[i];
        bool is_stale = !column.is_lasting && column.idle_solves > LONGEST_IDLE_COLUMN &&
                        column.saved != ClpSimplex::basic && n_passing > lp->most_columns;

        if (column.eased_row >= 0 ? lp->rows[column.eased_row].place < 0 : is_stale)
            places.push_back(int(i));
    }
    erase(lp->columns, places);
    if (!places.empty())
        lp->simplex->deleteColumns(int(places.size()), places.data());
}

void note_what_is_idle(LwLp *lp)
{
    for (size_t i = 0; i < lp->columns.size(); i++) {
        bool is_basic = lp->simplex->getColumnStatus(int(i)) == ClpSimplex::basic;

        lp->columns[i].idle_solves = is_basic ? 0 : lp->columns[i].idle_solves + 1;
    }
    for (int row : lp->seen_rows) {
        Row &own = lp->rows[row];
        bool is_basic = lp->simplex->getRowStatus(own.place) == ClpSimplex::basic;

        own.slack_solves = is_basic ? own.slack_solves + 1 : 0;
    }
}

void read_solution(LwLp *lp)
{
    const double *values = lp->simplex->primalColumnSolution();

    std::fill(lp->activities.begin(), lp->activities.end(), 0);
    std::fill(lp->prices.begin(), lp->prices.end(), 0);
    lp->is_eased = false;
    for (size_t i = 0; i < lp->columns.size(); i++) {
        if (lp->columns[i].eased_row >= 0) {
            lp->is_eased = lp->is_eased || values[i] > ROW_TOLERANCE;
        } else if (values[i] != 0) {
            for (const LwEntry &entry : lp->columns[i].entries)
                lp->activities[entry.row] += values[i] * entry.coefficient;
        }
    }
    for (size_t i = 0; i < lp->seen_rows.size(); i++)
        lp->prices[lp->seen_rows[i]] = lp->simplex->dualRowSolution()[i];
}

/* By how much the last solution breaks an unseen inequality; else 0. */
double get_excess(const LwLp *lp, size_t index)
{
    if (index >= lp->rows.size())
        return 0;

    const Row &row = lp->rows[index];
    double excess = fmax(row.lower - lp->activities[index], lp->activities[index] - row.upper);

    return row.place < 0 && row.lower != row.upper && excess > ROW_TOLERANCE ? excess : 0;
}

/* Passes unseen rows that the last solution breaks, and returns whether there were any. Neighbours
 * are often nearly alike, so one that is broken less than the next waits. */
bool pass_broken_rows(LwLp *lp)
{
    std::vector<int> broken;

    for (size_t i = 0; i < lp->rows.size(); i++) {
        double excess = get_excess(lp, i);
        bool is_worst = excess > 0 && excess >= get_excess(lp, i + 1) &&
                        (i == 0 || excess > get_excess(lp, i - 1));

        if (is_worst || (lp->rows[i].place < 0 && lp->rows[i].lower == lp->rows[i].upper))
            broken.push_back(int(i));
    }
    if (!broken.empty())
        pass_rows(lp, broken);
    return !broken.empty();
}

bool solve_seen_rows(LwLp *lp)
{
    ClpSimplex *simplex = lp->simplex;

    pass_columns(lp);
    price_easing(lp);
    if (lp->have_rows_changed)
        simplex->dual();
    else
        simplex->primal();
    lp->have_rows_changed = false;
    lp->effort +=
        (gint64(simplex->numberIterations()) + 15) * (simplex->getNumElements() + 2000) / 400;
    if (!simplex->isProvenOptimal() && !lp->brake.is_pulled) {
        simplex->allSlackBasis(true);
        simplex->primal();
    }
    return simplex->isProvenOptimal() && !lp->brake.is_pulled;
}

bool solve(LwLp *lp)
{
    pass_broken_rows(lp);
    do {
        if (!solve_seen_rows(lp))
            return false;
        read_solution(lp);
    } while (pass_broken_rows(lp));
    lp->objective = lp->simplex->objectiveValue();
    note_what_is_idle(lp);
    if (++lp->n_solves % SOLVES_BETWEEN_SWEEPS == 0) {
        remove_slack_rows(lp);
        remove_idle_columns(lp);
    }
    return true;
}

} // namespace

gboolean lw_lp_solve(LwLp *lp)
{
    lw::CLocale locale;

    lp->brake.is_pulled = false;
    try {
        return solve(lp);
    } catch (...) {
        return FALSE;
    }
}

void lw_lp_save_basis(LwLp *lp)
{
    for (int i = 0; i < lp->simplex->numberColumns(); i++)
        lp->columns[i].saved = lp->simplex->getColumnStatus(i);
    for (Row &row : lp->rows)
        row.saved = row.place >= 0 ? lp->simplex->getRowStatus(row.place) : ClpSimplex::basic;
}

void lw_lp_restore_basis(LwLp *lp)
{
    for (int i = 0; i < lp->simplex->numberColumns(); i++)
        lp->simplex->setColumnStatus(i, lp->columns[i].saved);
    for (int row : lp->seen_rows)
        lp->simplex->setRowStatus(lp->rows[row].place, lp->rows[row].saved);
}

LwLpSolution lw_lp_get_solution(const LwLp *lp)
{
    return {lp->objective, lp->activities.data(), lp->prices.data(), lp->is_eased};
}

gint64 lw_lp_get_effort(const LwLp *lp)
{
    return lp->effort;
}
