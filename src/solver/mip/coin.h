/* What the two halves of the C++ adapter share. No other file includes this. */
#pragma once

#include "solver/mip/mip.h"

#include <OsiClpSolverInterface.hpp>
#include <clocale>

namespace lw
{

/* COIN reads and writes numbers with the locale of the thread. */
class CLocale
{
  public:
    CLocale();
    ~CLocale();
    CLocale(const CLocale &) = delete;
    CLocale &operator=(const CLocale &) = delete;

  private:
    locale_t own;
    locale_t previous;
};

/* Says when to stop, and remembers whether an LP was cut short. From then on, whatever COIN claims
 * about optimality, infeasibility or bounds may be false. */
struct Brake {
    gint64 deadline = G_MAXINT64;
    gboolean (*should_stop)(gpointer user_data) = nullptr;
    gpointer user_data = nullptr;
    bool is_pulled = false;
    bool has_cut_lp = false;

    bool is_due();
};

/* COIN aborts the process on some numbers and silently computes with others. */
bool is_usable_number(double value);
bool are_usable_bounds(double lower, double upper);
bool is_usable(const LwMip *mip);

/* COIN's way to say infinity. */
double to_coin(double bound);

/* Loads `mip` with its costs times `cost_scale`, in a solver that is silent and leaves SIGINT
 * alone. It and its copies obey `brake`, which must outlive them. */
void load(OsiClpSolverInterface &solver, const LwMip *mip, double cost_scale, Brake *brake);

} // namespace lw
