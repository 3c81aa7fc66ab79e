/* One run of a plan under random disturbances. advice/stress.h gathers many. */
#pragma once

#include "model/evaluate.h"

typedef struct {
    double setup_variation; /* the standard deviation of a setup's time, as a share of it */
    double cycle_variation; /* likewise, of a lot's cycle time */
    double hours_between_breakdowns; /* working hours of one machine, on average; 0 for never */
    double repair_hours;             /* working hours, on average */
    double absence;                  /* the chance that an operator misses a day */
} LwDisturbances;

/* Every lot is tried in its planned place. What a day has no time for is owed, and is made up in
 * spare staffed time later; nothing else is planned again. Free operators stand in for the absent,
 * who are paid all the same. */
typedef struct {
    double cost;
    double parts[LW_N_COSTS];
    double breakdown_seconds; /* staffed time lost */
    double absence_seconds;
    double *net_stock; /* as in LwEvaluation */
} LwOutcome;

typedef struct LwReplay LwReplay;

/* `evaluation` must be valid and outlive the replay. */
LwReplay *lw_replay_new(const LwEvaluation *evaluation, const LwDisturbances *disturbances,
                        guint32 seed);
void lw_replay_free(LwReplay *replay);

/* The next run. The outcome lasts until the one after. */
const LwOutcome *lw_replay_run(LwReplay *replay);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwReplay, lw_replay_free)
