/* Where the hours go: for the plant, a machine type, a machine or a mold, by day.
 *
 * Demand hours are the run time of the orders that opening stock does not cover, on their due days,
 * with opening backlog on the first. A product's orders are shared among machines as the plan
 * shares its production, or evenly among the machines that fit if the plan does not make it. */
#pragma once

#include "model/evaluate.h"

/* In hours. Production + setup + idle = staffed + excess. */
typedef struct {
    double production;
    double setup;
    double idle;
    double excess; /* work beyond the staffed time, in a plan that breaks that rule */
    double staffed;
    double installed; /* the most that the calendar allows */
    double demand;
} LwLoad;

typedef enum {
    LW_SCOPE_PLANT,
    LW_SCOPE_TYPE,
    LW_SCOPE_MACHINE,
    /* A mold is staffed while it works. Its installed time is that of its copies, each on a machine
     * with the longest day among those that it fits. */
    LW_SCOPE_MOLD,
} LwScopeKind;

typedef struct {
    LwScopeKind kind;
    int index;
} LwScope;

#define LW_WHOLE_PLANT ((LwScope){LW_SCOPE_PLANT, 0})

typedef struct LwCapacity LwCapacity;

/* Immutable and counted. It holds a reference to the evaluation. */
LwCapacity *lw_capacity_new(const LwEvaluation *evaluation);
LwCapacity *lw_capacity_ref(const LwCapacity *capacity);
void lw_capacity_unref(LwCapacity *capacity);
const LwEvaluation *lw_capacity_get_evaluation(const LwCapacity *capacity);

/* `day` is LW_NONE for the whole horizon. */
LwLoad lw_capacity_get_load(const LwCapacity *capacity, LwScope scope, int day);
/* The type or mold whose work fills most of its installed time, or LW_NONE if none works. */
int lw_capacity_find_busiest(const LwCapacity *capacity, LwScopeKind kind);

/* Production and setups. */
double lw_load_get_work(LwLoad load);
/* Work over staffed or over installed hours; NAN where there are none. */
double lw_load_get_utilisation(LwLoad load, gboolean of_installed);

/* The name of the type, machine or mold, or "Whole plant". */
const char *lw_scope_get_label(LwScope scope, const LwPlant *plant);
/* How many of that kind the plant has. */
int lw_scope_count(LwScopeKind kind, const LwPlant *plant);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwCapacity, lw_capacity_unref)
