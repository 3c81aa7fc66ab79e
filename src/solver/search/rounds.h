/* What each round of a search tries, and for how long.
 *
 * Rounds over the whole plan grow, so that a good plan comes early and a better one later, until
 * they are as long as the plant's size can use. From there on they vary at random, and share the
 * time with rounds on parts by how well each kind has done. */
#pragma once

#include "solver/search/anneal.h"
#include "solver/search/refine/refine.h"

/* The state's steps in about a second. A unit of a work limit is a thousandth of this. */
#define LW_WORK_PER_SECOND G_GINT64_CONSTANT(45000000)

typedef enum {
    LW_ROUND_WHOLE,  /* anneals the plan */
    LW_ROUND_PART,   /* anneals a few machine-days */
    LW_ROUND_REFINE, /* has CBC decide them */
    LW_N_ROUND_KINDS,
} LwRoundKind;

typedef struct {
    LwRoundKind kind;
    LwCooling cooling; /* without its part */
    LwRefinement refinement;
    int part_runs;    /* the part's size, or 0 for the whole plan */
    double most_work; /* it ends with this much work done, or else at `end_seconds` */
    double end_seconds;
} LwRound;

/* Set the first four, and the rest to zero. */
typedef struct {
    LwRandom random;
    double first_end_seconds;
    gboolean has_start; /* the user's plan, which may be good already */
    double limit_seconds;

    gboolean runs_hot; /* on the user's plan */
    double parts_until_seconds;
    double spent[LW_N_ROUND_KINDS];  /* seconds, each divided by the kind's share at the time */
    double credit[LW_N_ROUND_KINDS]; /* from 0 to 1, for recent finds */
} LwRounds;

/* The next round for the plan in `state`. */
LwRound lw_rounds_next(LwRounds *rounds, const LwState *state, double seconds);
/* `gain` is the share of the cost that the round saved. */
void lw_rounds_record(LwRounds *rounds, LwRoundKind kind, double seconds, double gain);
