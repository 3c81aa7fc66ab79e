/* The cheapest schedule of one of the pool's parts over all days, at given prices for the pool's
 * rows. */
#pragma once

#include "solver/bounds/pool.h"

typedef struct LwScheduler LwScheduler;

/* A schedule as a column of the pool. */
typedef struct {
    double cost;
    const LwEntry *entries; /* last until the scheduler's next call */
    int n_entries;
} LwSchedule;

/* Borrows the pool. */
LwScheduler *lw_scheduler_new(const LwPool *pool, gboolean (*should_stop)(gpointer user_data),
                              gpointer user_data);
void lw_scheduler_free(LwScheduler *scheduler);

/* Returns a number that no schedule's cost less its priced entries is below, with rounding allowed
 * for. `schedule` comes at or near it. When stopped, it returns NAN and no schedule. */
double lw_scheduler_find_cheapest(LwScheduler *scheduler, int part, const double *prices,
                                  LwSchedule *schedule);
/* The schedule without mounts. */
LwSchedule lw_scheduler_get_empty(LwScheduler *scheduler, int part);

/* A measure of the computing done so far, the same on every run. */
gint64 lw_scheduler_get_effort(const LwScheduler *scheduler);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwScheduler, lw_scheduler_free)
