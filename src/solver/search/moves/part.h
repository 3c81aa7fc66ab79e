/* A part of the plan for the search to work on while the rest keeps its lots and shifts. */
#pragma once

#include "solver/search/random.h"
#include "solver/search/state/state.h"

typedef struct {
    const LwState *state;
    guint8 *holds;  /* [slot] */
    LwSlot **slots; /* by day */
    int n_slots;
    int *day_starts; /* [day]: where its slots begin; one more entry ends the last day */
    int n_runs;      /* when it was chosen */
} LwPart;

/* Machine-days that bear on each other, with about `n_runs` lots. NULL if the state has no lot that
 * may change. It lasts as long as the state. */
LwPart *lw_part_new(LwState *state, LwRandom *random, int n_runs);
void lw_part_free(LwPart *part);

static inline gboolean lw_part_holds(const LwPart *part, const LwSlot *slot)
{
    return part == NULL || part->holds[slot - part->state->slots];
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwPart, lw_part_free)
