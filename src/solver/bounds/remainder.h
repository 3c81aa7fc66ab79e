/* What is left to decide once the frozen days and the locked lots are taken as given. */
#pragma once

#include "model/evaluate.h"

typedef struct {
    int machine;
    int day;
    int product;
    double quantity;
} LwLockedLot;

typedef struct {
    const LwProblem *problem;
    const LwPlant *plant;
    const LwPlan *start; /* or NULL */
    int first_day;       /* the first that is not frozen; may equal `days` */
    int days;
    double frozen_cost; /* of the frozen days, but for labor */
    int least_crews[LW_SHIFTS];
    int overtimes_left;
    int *mounted; /* [machine]: the product that `first_day` carries on from, or LW_NONE */
    /* [product * days + day], from `first_day` on: what must have been made since then for a net
     * stock of 0 at the day's end. */
    double *due;
    GArray *locked_lots; /* of LwLockedLot, from `first_day` on, by product and day */
    int *first_locked;   /* [product], and one more: where its locked lots begin */
} LwRemainder;

/* Borrows both. `start` may be NULL. */
LwRemainder *lw_remainder_new(const LwProblem *problem, const LwPlan *start);
void lw_remainder_free(LwRemainder *remainder);

static inline gboolean lw_remainder_is_carried(const LwRemainder *remainder)
{
    return remainder->plant->settings.day_start == LW_DAY_START_CARRIED;
}

/* What one operator costs over the horizon. */
double lw_remainder_get_crew_wage(const LwRemainder *remainder);
/* The locked units of a product from `first_day` to `day`. */
double lw_remainder_count_locked(const LwRemainder *remainder, int product, int day);
/* Units beyond this many, locked ones included, lower no stock cost on any day. */
double lw_remainder_count_useful(const LwRemainder *remainder, int product);
/* The day's holding, backlog and shortfall cost when `made` units were made since `first_day`. */
double lw_remainder_get_stock_cost(const LwRemainder *remainder, int product, int day, double made);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwRemainder, lw_remainder_free)
