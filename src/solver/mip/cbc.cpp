/* CbcModel is driven directly, since CBC's own main routine is unsafe from two threads. */
#include "solver/mip/cbc.h"

#include "solver/mip/coin.h"

#include <CbcEventHandler.hpp>
#include <CbcHeuristic.hpp>
#include <CbcHeuristicDiveCoefficient.hpp>
#include <CbcHeuristicFPump.hpp>
#include <CbcHeuristicRINS.hpp>
#include <CbcModel.hpp>
#include <CglClique.hpp>
#include <CglFlowCover.hpp>
#include <CglGomory.hpp>
#include <CglKnapsackCover.hpp>
#include <CglMixedIntegerRounding2.hpp>
#include <CglProbing.hpp>
#include <algorithm>
#include <vector>

namespace
{

constexpr double LARGEST_SCALED_COST = 1e9;
constexpr double LONGEST_SECONDS = 1e9;
constexpr double NO_VALUE = 1e49; /* CBC's objectives beyond this stand for none */
constexpr double WIDE_RANGE = 10;
constexpr int NODES_BETWEEN_BOUNDS = 20;
constexpr int WHERE_IT_PAYS = -1; /* CBC's codes for how often a cut generator runs */
constexpr int AT_THE_ROOT = -99;

/* What is known for certain so far, in the caller's terms. */
class Findings
{
  public:
    Findings(const LwMip *program, const LwCbcSettings *options) : mip(program), settings(options)
    {
        double largest = 0;

        for (guint i = 0; i < mip->columns->len; i++)
            largest = fmax(largest, fabs(get_column(i).cost));
        if (largest > LARGEST_SCALED_COST)
            cost_scale = exp2(floor(log2(LARGEST_SCALED_COST / largest)));
        if (settings->cutoff != nullptr)
            cutoff = *settings->cutoff;
        if (settings->seconds > 0 && settings->seconds < LONGEST_SECONDS)
            brake.deadline = g_get_monotonic_time() + gint64(settings->seconds * G_USEC_PER_SEC);
        brake.should_stop = settings->should_stop;
        brake.user_data = settings->user_data;
    }

    const LwColumn &get_column(guint index) const
    {
        return g_array_index(mip->columns, LwColumn, index);
    }

    double to_cbc(double value) const
    {
        return (value - mip->constant) * cost_scale;
    }

    double from_cbc(double value) const
    {
        return value / cost_scale + mip->constant;
    }

    /* Keeps the values if they are feasible and the best so far. Returns whether they are feasible.
     */
    bool offer_solution(const double *offered)
    {
        std::vector<double> rounded(offered, offered + mip->columns->len);

        for (guint i = 0; i < mip->columns->len; i++) {
            if (get_column(i).kind != LW_CONTINUOUS)
                rounded[i] = round(rounded[i]);
        }
        if (!lw_mip_is_feasible(mip, rounded.data()))
            return false;

        double value = lw_mip_get_objective(mip, rounded.data());

        if (value < fmin(objective, cutoff)) {
            values = std::move(rounded);
            objective = value;
            if (settings->on_solution != nullptr)
                settings->on_solution(values.data(), objective, settings->user_data);
        }
        return true;
    }

    /* CBC's bound says nothing of what it has pruned against the incumbent or the cutoff. */
    void offer_bound(double offered)
    {
        offered = std::min({offered, objective, cutoff});
        if (brake.has_cut_lp || !(offered > bound))
            return;
        bound = offered;
        if (settings->on_bound != nullptr && isfinite(bound))
            settings->on_bound(bound, settings->user_data);
    }

    void read(const CbcModel &model)
    {
        if (model.bestSolution() != nullptr && model.getObjValue() != last_read_objective) {
            last_read_objective = model.getObjValue();
            offer_solution(model.bestSolution());
        }
    }

    void read_bound(const CbcModel &model)
    {
        if (fabs(model.getBestPossibleObjValue()) < NO_VALUE)
            offer_bound(from_cbc(model.getBestPossibleObjValue()));
    }

    bool has_solution() const
    {
        return objective < INFINITY;
    }

    /* The status after a search that has left nothing open. */
    LwCbcStatus conclude()
    {
        offer_bound(INFINITY);
        return has_solution() ? LW_CBC_OPTIMAL : LW_CBC_INFEASIBLE;
    }

    const LwMip *mip;
    const LwCbcSettings *settings;
    lw::Brake brake;
    double cost_scale = 1;
    double cutoff = INFINITY;
    std::vector<double> values;
    double objective = INFINITY;
    double bound = -INFINITY;

  private:
    double last_read_objective = INFINITY;
};

class Listener : public CbcEventHandler
{
  public:
    explicit Listener(Findings *shared) : findings(shared)
    {
    }

    CbcAction event(CbcEvent which) override
    {
        /* While it vets a solution, CBC shows that one in place of the incumbent. */
        if (which == beforeSolution1 || which == beforeSolution2)
            return noAction;
        /* The heuristics' sub-models share this handler. */
        if (model_->parentModel() == nullptr) {
            findings->read(*model_);
            if (which == node || which == treeStatus)
                findings->read_bound(*model_);
        }
        if (!findings->brake.is_due())
            return noAction;
        model_->setMaximumSeconds(0);
        model_->sayEventHappened();
        return stop;
    }

    CbcAction event(CbcEvent which, void *data) override
    {
        return event(which);
    }

    CbcEventHandler *clone() const override
    {
        return new Listener(*this);
    }

  private:
    Findings *findings;
};

/* Only generators and heuristics without global random state are safe in threads. */
void add_cuts(CbcModel &model, bool light)
{
    CglProbing probing;
    CglGomory gomory;
    CglMixedIntegerRounding2 rounding;
    int how_often = light ? AT_THE_ROOT : WHERE_IT_PAYS;

    probing.setUsingObjective(1);
    probing.setMaxPass(1);
    probing.setMaxPassRoot(light ? 1 : 3);
    probing.setMaxProbe(10);
    probing.setMaxLook(10);
    probing.setRowCuts(3);
    gomory.setLimitAtRoot(light ? 100 : 1000);
    gomory.setLimit(50);
    model.addCutGenerator(&probing, how_often, "Probing");
    model.addCutGenerator(&gomory, how_often, "Gomory");
    model.addCutGenerator(&rounding, how_often, "MixedIntegerRounding2");
    model.setMaximumCutPassesAtRoot(light ? 3 : 30);
    model.setMaximumCutPasses(1);
    if (light)
        return;

    CglKnapsackCover knapsack;
    CglClique clique;
    CglFlowCover flow;

    clique.setStarCliqueReport(false);
    clique.setRowCliqueReport(false);
    model.addCutGenerator(&knapsack, how_often, "KnapsackCover");
    model.addCutGenerator(&clique, how_often, "Clique");
    model.addCutGenerator(&flow, how_often, "FlowCover");
}

bool has_general_integers(const OsiSolverInterface &solver)
{
    for (int i = 0; i < solver.getNumCols(); i++) {
        if (solver.isIntegerNonBinary(i))
            return true;
    }
    return false;
}

/* As the cbc program has it: several rounds, each ending in a small tree over what moved. */
void add_strong_pump(CbcModel &model)
{
    CbcHeuristicFPump pump(model);

    pump.setMaximumPasses(30);
    pump.setMaximumRetries(6);
    pump.setAccumulate(1);
    pump.setWhen(13);
    pump.setFractionSmall(0.5);
    if (!has_general_integers(*model.solver()))
        model.addHeuristic(&pump);
}

void add_heuristics(CbcModel &model, bool light)
{
    CbcRounding rounding(model);
    CbcHeuristicDiveCoefficient dive(model);

    model.addHeuristic(&rounding);
    model.addHeuristic(&dive);
    if (light)
        return;

    CbcHeuristicFPump pump(model);
    CbcHeuristicRINS rins(model);

    pump.setMaximumPasses(20);
    /* With general integers, the pump can hand back uninitialised values, on which CBC aborts. */
    if (model.bestSolution() == nullptr && !has_general_integers(*model.solver()))
        model.addHeuristic(&pump);
    model.addHeuristic(&rins);
}

/* Offers the best solution that has the integers of `start`. */
void complete_start(Findings &findings, const double *start)
{
    OsiClpSolverInterface solver;

    lw::load(solver, findings.mip, findings.cost_scale, &findings.brake);
    for (guint i = 0; i < findings.mip->columns->len; i++) {
        const LwColumn &column = findings.get_column(i);
        double value = round(start[i]);

        if (column.kind == LW_CONTINUOUS)
            continue;
        if (!lw::is_usable_number(value) || value < column.lower || value > column.upper)
            return;
        solver.setColBounds(int(i), value, value);
    }
    solver.initialSolve();
    if (solver.isProvenOptimal())
        findings.offer_solution(solver.getColSolution());
}

/* Without cuts, branching on integers of a wide range gains little, so they come last. */
void set_priorities(CbcModel &model, const Findings &findings)
{
    std::vector<int> priorities;

    for (guint i = 0; i < findings.mip->columns->len; i++) {
        const LwColumn &column = findings.get_column(i);

        if (column.kind != LW_CONTINUOUS)
            priorities.push_back(column.upper - column.lower > WIDE_RANGE ? 2 : 1);
    }
    model.passInPriorities(priorities.data(), false);
}

void configure(CbcModel &model, Findings &findings)
{
    const LwCbcSettings *settings = findings.settings;
    Listener listener(&findings);

    model.setLogLevel(0);
    model.setUseElapsedTime(true);
    model.setPrintFrequency(NODES_BETWEEN_BOUNDS);
    model.setRandomSeed(int(settings->seed % G_MAXINT) + 1);
    model.setNumberStrong(settings->light ? 2 : 5);
    model.setNumberBeforeTrust(settings->light ? 1 : 5);
    if (settings->node_limit > 0)
        model.setMaximumNodes(settings->node_limit);
    /* CBC's relative gap would leave the constant out. */
    model.setAllowableGap(settings->gap * findings.cost_scale * fabs(findings.bound));
    if (findings.cutoff < INFINITY)
        model.setCutoff(findings.to_cbc(findings.cutoff));
    if (findings.has_solution())
        model.setBestSolution(findings.values.data(), int(findings.values.size()),
                              findings.to_cbc(findings.objective));
    if (findings.has_solution())
        model.setCutoff(findings.to_cbc(findings.objective) - model.getCutoffIncrement());
    if (settings->plain) {
        set_priorities(model, findings);
    } else {
        add_cuts(model, settings->light);
        add_heuristics(model, settings->light);
    }
    if (settings->pump)
        add_strong_pump(model);
    model.passInEventHandler(&listener);
}

LwCbcStatus branch(Findings &findings, const OsiClpSolverInterface &root)
{
    CbcModel model(root);

    configure(model, findings);
    model.branchAndBound();
    findings.read(model);
    if (findings.brake.is_pulled)
        return LW_CBC_STOPPED;
    if (model.isAbandoned())
        return LW_CBC_FAILED;

    bool is_finished = model.isProvenOptimal() || model.isProvenInfeasible();
    bool is_verified = model.bestSolution() == nullptr ||
                       findings.to_cbc(fmin(findings.objective, findings.cutoff)) <=
                           model.getObjValue() + 1e-6 * (1 + fabs(model.getObjValue()));

    if (is_finished && is_verified && model.secondaryStatus() != 2 /* stopped at the gap */)
        return findings.conclude();
    findings.read_bound(model);
    if (!is_finished)
        return LW_CBC_STOPPED;
    return is_verified && findings.has_solution() ? LW_CBC_OPTIMAL : LW_CBC_STOPPED;
}

LwCbcStatus solve(Findings &findings)
{
    const LwMip *mip = findings.mip;
    const double *start = findings.settings->start;
    OsiClpSolverInterface solver;

    if (mip->columns->len == 0) {
        findings.offer_solution(nullptr);
        return findings.conclude();
    }
    if (start != nullptr && !findings.offer_solution(start))
        complete_start(findings, start);

    lw::load(solver, mip, findings.cost_scale, &findings.brake);
    for (guint i = 0; i < mip->columns->len; i++) {
        const LwColumn &column = findings.get_column(i);

        if (column.kind == LW_CONTINUOUS)
            continue;
        solver.setInteger(int(i));
        solver.setColBounds(int(i), lw::to_coin(ceil(column.lower - 1e-9)),
                            lw::to_coin(floor(column.upper + 1e-9)));
    }
    if (!findings.brake.is_due())
        solver.initialSolve();
    if (findings.brake.is_pulled)
        return LW_CBC_STOPPED;
    if (solver.isProvenPrimalInfeasible())
        return findings.conclude();
    if (!solver.isProvenOptimal())
        return LW_CBC_FAILED;

    double relaxed = findings.from_cbc(solver.getObjValue());

    findings.offer_bound(relaxed);
    if (solver.getFractionalIndices(1e-9).empty() &&
        findings.offer_solution(solver.getColSolution()))
        return findings.conclude();
    if (relaxed >= fmin(findings.objective, findings.cutoff))
        return findings.conclude();
    return branch(findings, solver);
}

} // namespace

LwCbcResult lw_cbc_solve(const LwMip *mip, const LwCbcSettings *settings)
{
    LwCbcResult result = {LW_CBC_FAILED, nullptr, INFINITY, -INFINITY};

    if (!lw::is_usable(mip) || (settings->cutoff != nullptr && isnan(*settings->cutoff)))
        return result;

    lw::CLocale locale;
    Findings findings(mip, settings);

    try {
        result.status = solve(findings);
    } catch (...) {
        result.status = LW_CBC_FAILED;
    }
    if (findings.has_solution()) {
        result.values = g_new0(double, mip->columns->len + 1);
        std::copy(findings.values.begin(), findings.values.end(), result.values);
    }
    result.objective = findings.objective;
    result.bound = fmin(findings.bound, findings.objective);
    return result;
}
