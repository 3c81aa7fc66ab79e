/* Climbs through the pooled relaxation: the best prices for the plain pool, then for the one with
 * split molds, then branching in whichever is higher. */
#pragma once

#include "solver/bounds/remainder.h"

typedef struct LwLadder LwLadder;

/* Borrows the remainder. It starts from `second_price` for all working time. Returns NULL if the
 * plant is too large for the pool. */
LwLadder *lw_ladder_new(const LwRemainder *remainder, double second_price,
                        gboolean (*should_stop)(gpointer user_data), gpointer user_data);
void lw_ladder_free(LwLadder *ladder);

/* One round of prices or one branch. A bound of `goal` is enough; it must not rise from call to
 * call. Returns FALSE when the bound can rise no further. */
gboolean lw_ladder_climb(LwLadder *ladder, double goal);
/* For every plan that the rules and the locks allow; -INFINITY before the first climb. */
double lw_ladder_get_bound(const LwLadder *ladder);
/* A measure of the computing done so far, the same on every run; roughly microseconds. */
gint64 lw_ladder_get_effort(const LwLadder *ladder);

/* About what its first bound takes, in the same measure. */
double lw_ladder_guess_first_effort(const LwRemainder *remainder);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwLadder, lw_ladder_free)
