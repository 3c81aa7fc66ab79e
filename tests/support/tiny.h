/* Seeded plants small enough to try every plan. */
#pragma once

#include "model/evaluate.h"

typedef enum {
    LW_TINY_EQUAL_SETUPS = 0,       /* one product a mold, and one setup time for each type */
    LW_TINY_MOLD_SETUPS = 1 << 0,   /* load and unload times, and load costs */
    LW_TINY_VERSIONS = 1 << 1,      /* molds with several products */
    LW_TINY_MOLD_TABLE = 1 << 2,    /* asymmetric, and against the triangle inequality */
    LW_TINY_PRODUCT_TABLE = 1 << 3, /* likewise */
    LW_TINY_CALENDAR = 1 << 4,      /* with mold outages */
    LW_TINY_STOCK = 1 << 5,         /* opening stock and backlog, and safety stock */
    LW_TINY_CARRIED = 1 << 6,       /* carried setups beside the free and the empty day start */
    LW_TINY_EVERYTHING = (1 << 7) - 1,
} LwTinyFeatures;

LwPlant *lw_tiny_plant_new(guint32 seed, LwTinyFeatures features);

/* A random valid plan. With `locks`, some lots are locked and a day may be frozen. */
LwPlan *lw_tiny_plan_new(const LwProblem *problem, guint32 seed, gboolean locks);

/* A cheapest plan among all that keep the locks of `start`, which may be NULL. */
LwEvaluation *lw_exhaustive_search(const LwProblem *problem, const LwPlan *start);
