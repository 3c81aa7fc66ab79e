#include "solver/mip/coin.h"

#include <ClpEventHandler.hpp>
#include <ClpSolve.hpp>
#include <CoinPackedMatrix.hpp>
#include <vector>

namespace lw
{
namespace
{

constexpr double LARGEST_NUMBER = 1e15;
constexpr int CLP_GO_ON = -1;
constexpr int CLP_STOP = 5;
constexpr int CLP_OPTION_INTERRUPTS = 2;

class LpBrake : public ClpEventHandler
{
  public:
    explicit LpBrake(Brake *shared) : brake(shared)
    {
    }

    int event(Event which) override
    {
        if ((which != endOfIteration && which != endOfFactorization) || !brake->is_due())
            return CLP_GO_ON;
        brake->has_cut_lp = true;
        return CLP_STOP;
    }

    ClpEventHandler *clone() const override
    {
        return new LpBrake(*this);
    }

  private:
    Brake *brake;
};

CoinPackedMatrix make_matrix(const LwMip *mip)
{
    std::vector<double> coefficients;
    std::vector<int> columns;
    std::vector<CoinBigIndex> starts;
    std::vector<int> lengths;

    for (guint i = 0; i < mip->rows->len; i++) {
        const LwRow &row = g_array_index(mip->rows, LwRow, i);

        starts.push_back(row.first_term);
        lengths.push_back(row.n_terms);
        for (int k = 0; k < row.n_terms; k++) {
            const LwTerm &term = g_array_index(mip->terms, LwTerm, row.first_term + k);

            columns.push_back(term.column);
            coefficients.push_back(term.coefficient);
        }
    }
    starts.push_back(CoinBigIndex(columns.size()));
    return CoinPackedMatrix(false, int(mip->columns->len), int(mip->rows->len), starts.back(),
                            coefficients.data(), columns.data(), starts.data(), lengths.data());
}

} // namespace

CLocale::CLocale() : own(newlocale(LC_ALL_MASK, "C", nullptr)), previous(uselocale(own))
{
}

CLocale::~CLocale()
{
    uselocale(previous);
    if (own != nullptr)
        freelocale(own);
}

bool Brake::is_due()
{
    is_pulled = is_pulled || (deadline != G_MAXINT64 && g_get_monotonic_time() >= deadline) ||
                (should_stop != nullptr && should_stop(user_data));
    return is_pulled;
}

bool is_usable_number(double value)
{
    return fabs(value) <= LARGEST_NUMBER;
}

bool are_usable_bounds(double lower, double upper)
{
    return (lower == -INFINITY || is_usable_number(lower)) &&
           (upper == INFINITY || is_usable_number(upper));
}

bool is_usable(const LwMip *mip)
{
    for (guint i = 0; i < mip->columns->len; i++) {
        const LwColumn &column = g_array_index(mip->columns, LwColumn, i);

        if (!are_usable_bounds(column.lower, column.upper) || !is_usable_number(column.cost))
            return false;
    }
    for (guint i = 0; i < mip->rows->len; i++) {
        const LwRow &row = g_array_index(mip->rows, LwRow, i);

        if (!are_usable_bounds(row.lower, row.upper))
            return false;
    }
    for (guint i = 0; i < mip->terms->len; i++) {
        if (!is_usable_number(g_array_index(mip->terms, LwTerm, i).coefficient))
            return false;
    }
    return isfinite(mip->constant);
}

double to_coin(double bound)
{
    return CLAMP(bound, -COIN_DBL_MAX, COIN_DBL_MAX);
}

void load(OsiClpSolverInterface &solver, const LwMip *mip, double cost_scale, Brake *brake)
{
    std::vector<double> lower, upper, costs, row_lower, row_upper;
    ClpSolve options;
    LpBrake handler(brake);

    for (guint i = 0; i < mip->columns->len; i++) {
        const LwColumn &column = g_array_index(mip->columns, LwColumn, i);

        lower.push_back(to_coin(column.lower));
        upper.push_back(to_coin(column.upper));
        costs.push_back(column.cost * cost_scale);
    }
    for (guint i = 0; i < mip->rows->len; i++) {
        row_lower.push_back(to_coin(g_array_index(mip->rows, LwRow, i).lower));
        row_upper.push_back(to_coin(g_array_index(mip->rows, LwRow, i).upper));
    }
    solver.messageHandler()->setLogLevel(0);
    solver.getModelPtr()->setLogLevel(0);
    solver.setHintParam(OsiDoReducePrint, true, OsiHintTry);
    solver.loadProblem(make_matrix(mip), lower.data(), upper.data(), costs.data(), row_lower.data(),
                       row_upper.data());

    /* The dual simplex without presolve can be interrupted throughout, and calls no BLAS. */
    options.setSolveType(ClpSolve::useDual);
    options.setPresolveType(ClpSolve::presolveOff);
    options.setSpecialOption(CLP_OPTION_INTERRUPTS, 1);
    solver.setSolveOptions(options);
    solver.getModelPtr()->passInEventHandler(&handler);
}

} // namespace lw
