/* The one judge of plans. Every screen, report and solver result goes through it. */
#pragma once

#include "model/plan.h"
#include "model/problem.h"

typedef enum {
    LW_COST_MACHINE,
    LW_COST_SETUP,
    LW_COST_LABOR,
    LW_COST_OVERTIME,
    LW_COST_HOLDING,
    LW_COST_BACKLOG,
    LW_COST_SHORTFALL,
    LW_N_COSTS,
} LwCostPart;

/* "machine", "setup", ... for programs. */
const char *lw_cost_part_get_name(LwCostPart part);
/* Translated, for people. */
const char *lw_cost_part_get_label(LwCostPart part);

typedef enum {
    LW_RULE_MACHINE_DAY, /* outside the horizon, or listed twice */
    LW_RULE_QUANTITY,
    LW_RULE_FIT,
    LW_RULE_SEQUENCE,
    LW_RULE_CAPACITY,
    LW_RULE_SHIFTS,
    LW_RULE_CALENDAR,
    LW_RULE_MOLD_COPIES,
    LW_RULE_CREWS,
    LW_RULE_OVERTIME_LIMIT,
} LwRule;

typedef struct {
    LwRule rule;
    int machine; /* these three are LW_NONE where they do not apply */
    int day;
    int mold;
    char *message; /* translated plain text that names the place */
} LwBreach;

/* A lot in time. Its setup begins `start_seconds` of work into the day, and its run follows. */
typedef struct {
    int machine;
    int day;
    int position; /* among the lots of its work */
    int product;
    int previous; /* the product that the setup starts from, or LW_NONE */
    gboolean locked;
    double quantity;
    double start_seconds;
    LwSetup setup;
    double run_seconds; /* 0 where the mold does not fit */
    double run_cost;
} LwTimedLot;

typedef struct {
    int work; /* an index into the plan's work, or LW_NONE when closed */
    int shifts;
    gboolean overtime;
    int first_lot; /* an index into the evaluation's lots */
    int n_lots;
    int held_mold; /* the mold that it holds while idle under carried setups, or LW_NONE */
    double staffed_seconds;
    double setup_seconds;
    double run_seconds;
} LwMachineDay;

typedef struct {
    double parts[LW_N_COSTS];
    int open_machines[LW_SHIFTS];
    int overtimes;
} LwDayTotals;

/* Immutable, counted and complete in itself. It is filled in for plans that break rules too. */
typedef struct {
    LwProblem *problem;
    LwPlan *plan; /* a private copy */
    double cost;
    double parts[LW_N_COSTS];
    int crews[LW_SHIFTS];
    int operators; /* the crews together */
    int overtimes;
    LwBreach *breaches;
    int n_breaches;
    LwTimedLot *lots; /* by machine, day and position */
    int n_lots;
    LwMachineDay *machine_days; /* [machine * days + day] */
    LwDayTotals *day_totals;    /* [day] */
    double *made;               /* [product * days + day] */
    double *net_stock;          /* [product * days + day], at the day's end; below 0 when late */
    int *copies_used;           /* [mold * days + day] */
} LwEvaluation;

/* The plan's machines and products must be rows of the problem's plant. */
LwEvaluation *lw_evaluate(const LwProblem *problem, const LwPlan *plan);
LwEvaluation *lw_evaluation_ref(const LwEvaluation *evaluation);
void lw_evaluation_unref(LwEvaluation *evaluation);

static inline gboolean lw_evaluation_is_valid(const LwEvaluation *evaluation)
{
    return evaluation->n_breaches == 0;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwEvaluation, lw_evaluation_unref)
