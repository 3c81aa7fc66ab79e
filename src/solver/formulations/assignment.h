/* Section 7.1: molds and operators are shared out among the machine types. */
#pragma once

#include "solver/board.h"

typedef struct {
    int *mold_types;      /* [mold]; LW_NONE if it has no product or fits no machine */
    int *operators;       /* [type]; together at most the plant's */
    int *overtime_limits; /* [type]; likewise */
    LwModelSize size;
} LwAssignment;

/* Always gives an assignment: what CBC leaves open within `seconds` is filled in greedily. */
LwAssignment *lw_assign_types(LwBoard *board, double seconds);
void lw_assignment_free(LwAssignment *assignment);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwAssignment, lw_assignment_free)
