/* The stress test: a plan is replayed many times under random disturbances. */
#pragma once

#include "advice/replay.h"
#include "advice/watcher.h"
#include "analysis/lateness.h"

#define LW_MOST_RUNS 100000
#define LW_MOST_VARIATION 2.0
#define LW_LEAST_HOURS_BETWEEN_BREAKDOWNS 0.1
#define LW_MOST_STRESS_HOURS 100000.0

typedef struct {
    LwDisturbances disturbances;
    int runs;
    guint32 seed;
} LwStressOptions;

/* 2000 runs at moderate rates, which are a start for the plant's own. */
LwStressOptions lw_stress_options_default(void);

/* One figure over all runs. */
typedef struct {
    double planned;
    double mean;
    double low; /* one run in ten lies below */
    double median;
    double high;    /* one run in ten lies above */
    double *values; /* [run], ascending */
} LwSpread;

/* An order that the plan delivers on time, and some runs do not. */
typedef struct {
    LwLateOrder order; /* its late units are the average of the runs in which it is late */
    double chance;     /* of being late */
} LwRisk;

typedef struct {
    LwEvaluation *evaluation;
    LwStressOptions options;
    LwSpread cost;
    LwSpread on_time; /* the share of units, as analysis/lateness.h counts it */
    LwSpread late_orders;
    double breakdown_hours; /* machine hours lost, on average */
    double absence_hours;
    GArray *risks;  /* of LwRisk, the likeliest to be late first */
    char *headline; /* sentences for people */
    char *assumptions;
} LwStress;

/* Fails for a plan that breaks a rule, and for rates out of range. */
LwStress *lw_stress(const LwEvaluation *evaluation, const LwStressOptions *options,
                    const LwWatcher *watcher, GError **error);
void lw_stress_free(LwStress *stress);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwStress, lw_stress_free)
