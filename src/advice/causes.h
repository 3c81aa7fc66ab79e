/* Why an order is late, from the facts of the plan alone. advice/explain.h puts it into words. */
#pragma once

#include "advice/room.h"

/* How far before its due date room is sought for an order. */
#define LW_LOOK_BACK_DAYS 31

typedef enum {
    LW_CAUSE_CANNOT_MAKE, /* no machine fits, the mold has no copy, or a unit outlasts a day */
    LW_CAUSE_MOLD_BUSY,
    LW_CAUSE_MOLD_AWAY,
    LW_CAUSE_MACHINES_FULL,
    LW_CAUSE_NO_OPERATOR,
    LW_CAUSE_CALENDAR,
    LW_CAUSE_LOCKS,
    LW_CAUSE_CHEAPER,  /* there was room, and using it costs more than being late */
    LW_CAUSE_NOT_BEST, /* there was room, and using it would pay */
    LW_N_CAUSES,
} LwCause;

/* "mold-busy", "machines-full", ... for programs. */
const char *lw_cause_get_name(LwCause cause);
/* Translated, for people. */
const char *lw_cause_get_label(LwCause cause);

typedef struct {
    LwCause cause;
    int first_day; /* of those looked at, which end with the due day */
    int n_days;
    LwCause obstacles[LW_LOOK_BACK_DAYS]; /* on each; LW_CAUSE_CHEAPER for unused room */
    double missing;                       /* the product's backlog on the due day */
    double room;                          /* for how many of those units the days had room */
    LwOffer offer;                        /* the best use of that room, if it is worth a mention */
} LwDiagnosis;

/* The product must have a backlog at the end of `due_day`. */
LwDiagnosis lw_diagnose(const LwEvaluation *evaluation, const LwRoomFinder *finder, int product,
                        int due_day);

/* On any machine of the plant; INFINITY if the mold fits none. */
double lw_get_fastest_unit_seconds(const LwProblem *problem, int product);
