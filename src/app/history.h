/* The states that a document has been in, for undo and redo. */
#pragma once

#include "model/project.h"

typedef struct {
    LwProject *project; /* never NULL in the current state */
    GBytes *packed;     /* stands in for the project of a state far from the current one */
    char *label;        /* of the step that led here; NULL in the first state */
    int scenario;       /* what is selected */
    int plan;
    guint serial; /* tells states apart */
} LwState;

typedef struct LwHistory LwHistory;

/* Takes `project`. Past about `memory_bytes` of states, the distant ones are compressed. */
LwHistory *lw_history_new(LwProject *project, gsize memory_bytes);
void lw_history_free(LwHistory *history);

/* The state that many steps from the current one, or NULL. */
LwState *lw_history_peek(LwHistory *history, int steps);
/* Takes `project` as the new current state, and forgets what could be redone. */
LwState *lw_history_push(LwHistory *history, LwProject *project, const char *label);
/* One step back (-1) or forward (1). The state must exist. */
void lw_history_move(LwHistory *history, int step);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwHistory, lw_history_free)
