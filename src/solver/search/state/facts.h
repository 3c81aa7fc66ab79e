/* What the search looks up millions of times, laid out for that. Threads share it. */
#pragma once

#include "model/plan.h"
#include "model/problem.h"

/* A machine-day's staffing, as one number: twice its shifts, plus one for overtime. */
#define LW_LEVELS 7
#define lw_level(shifts, overtime) (2 * (shifts) + ((overtime) ? 1 : 0))
#define lw_level_shifts(level) ((level) / 2)
#define lw_level_overtime(level) ((level) % 2)

typedef struct {
    double seconds;
    double cost;
} LwChange;

typedef struct {
    const LwProblem *problem;
    const LwPlant *plant;
    int days;
    int n_slots; /* machine-days */
    LwDayStart day_start;
    double capacities[LW_LEVELS];
    double crew_cost; /* of one operator over the horizon */
    double setup_cost_per_second;
    gboolean has_tables;
    LwChange *changes;    /* [from * products + to], less the type's part; NULL on large plants */
    guint8 *pays_type;    /* beside `changes`: whether the type's setup time is added */
    double *unit_seconds; /* [product * types + type]; NULL on large plants */
    int *wanted;          /* the products that can be made and may be worth making */
    int n_wanted;
    double *needs; /* [product]: the most units that can do any good */

    int frozen_days;
    double move_charge;
    int n_homes;
    const LwWork **homes; /* [slot]: its work in the starting plan; NULL without a move charge */
} LwFacts;

/* Borrows both. `start` may be NULL. */
LwFacts *lw_facts_new(const LwProblem *problem, const LwPlan *start, double move_charge);
void lw_facts_free(LwFacts *facts);

/* As lw_problem_get_setup(). */
LwChange lw_facts_get_change(const LwFacts *facts, int from, int to, int type);
/* Whether a move charge protects the product on that machine-day. */
gboolean lw_facts_is_home(const LwFacts *facts, int slot, int product);

/* As lw_problem_get_unit_seconds(). */
static inline double lw_facts_get_unit_seconds(const LwFacts *facts, int product, int type)
{
    if (facts->unit_seconds == NULL)
        return lw_problem_get_unit_seconds(facts->problem, product, type);
    return facts->unit_seconds[product * facts->plant->n_types + type];
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwFacts, lw_facts_free)
