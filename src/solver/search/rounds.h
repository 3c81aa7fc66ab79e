/* What each round of a search tries, and for how long.
 *
 * Rounds grow, so that a good plan comes early and a better one later, until they are as long as
 * the plant's size can use. From there on they vary at random. */
#pragma once

#include "solver/search/anneal.h"

/* The state's steps in about a second. A unit of a work limit is a thousandth of this. */
#define LW_WORK_PER_SECOND G_GINT64_CONSTANT(45000000)

typedef enum {
    LW_ROUND_HOT,  /* melts the plan and forms a new one */
    LW_ROUND_WARM, /* keeps its outline */
    LW_ROUND_LEAN, /* with one operator less */
    LW_ROUND_PART, /* on a few machine-days */
} LwRoundKind;

typedef struct {
    LwRoundKind kind;
    LwCooling cooling; /* without its part */
    int part_runs;     /* the part's size, or 0 for the whole plan */
    double most_work;  /* it ends with this much work done, or else at `end_seconds` */
    double end_seconds;
} LwRound;

typedef struct {
    LwRandom random;
    gboolean has_start; /* the user's plan, which may be good already */
    double limit_seconds;
    int count;
    LwRoundKind growing_kind;
    double parts_until_seconds;
} LwRounds;

/* The next round for the plan in `state`. `improved` tells how the last one did. */
LwRound lw_rounds_next(LwRounds *rounds, const LwState *state, double seconds, gboolean improved);
