/* Setups split into what the old mold and what the new mold is sure to cost.
 *
 * In seconds and in money alike, a change from any product of mold a to any product of another mold
 * b takes at least `out(a) + in(b)`, whatever the changeover tables say: `out` is no more than any
 * change from a, and `in` is the least that any change to b takes beyond that. */
#pragma once

#include "solver/bounds/remainder.h"

typedef struct {
    double seconds;
    double cost;
} LwOutlay;

typedef struct LwSetupFloors LwSetupFloors;

LwSetupFloors *lw_setup_floors_new(const LwRemainder *remainder);
void lw_setup_floors_free(LwSetupFloors *floors);

LwOutlay lw_setup_floors_get_out(const LwSetupFloors *floors, int mold);
/* Under carried setups it also covers a machine that starts empty. */
LwOutlay lw_setup_floors_get_in(const LwSetupFloors *floors, int mold, int type);
/* The least change between two products of the mold. */
LwOutlay lw_setup_floors_get_minor(const LwSetupFloors *floors, int mold);
/* What the least change between two molds takes beyond `out` and `in`. It tries all pairs of their
 * products. */
LwOutlay lw_setup_floors_find_excess(const LwSetupFloors *floors, int from, int to, int type);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwSetupFloors, lw_setup_floors_free)
