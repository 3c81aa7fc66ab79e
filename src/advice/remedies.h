/* What would help: the plant is planned again with one more of each thing that is tight.
 *
 * A search that goes on finds savings with or without help. So the plan is first improved on the
 * unchanged plant; from there each remedy and the unchanged plant get the same effort, and a saving
 * is measured against the best that the unchanged plant reached. */
#pragma once

#include "advice/explain.h"
#include "advice/variant.h"

#define LW_MOST_EFFORT 100

typedef struct {
    int effort; /* 1 is brief; each step adds as much again */
    int threads;
    guint32 seed; /* the same seed and effort give the same answer on any number of threads */
} LwRemedyOptions;

typedef struct {
    LwVariant variant;
    char *label;
    LwEvaluation *evaluation; /* the best plan found with it, on the changed plant */
    double saving;            /* over the horizon, before the price of a machine or mold; >= 0 */
    gboolean is_clear;        /* the saving is more than luck */
    int late_orders;
} LwRemedy;

typedef struct {
    LwEvaluation *unchanged; /* the best plan found for the plant as it is */
    int late_orders;         /* in that plan */
    double luck;             /* how far apart equal efforts on the unchanged plant ended */
    GArray *remedies;        /* of LwRemedy, the greatest saving first */
    char *headline;
    char *fairness; /* sentences on what the savings are measured against */
} LwRemedies;

/* The changes worth trying, as an array of LwVariant. */
GArray *lw_list_candidates(const LwExplanation *explanation);

/* Keeps the plan's locks, and fails if they conflict. */
LwRemedies *lw_find_remedies(const LwExplanation *explanation, const LwRemedyOptions *options,
                             const LwWatcher *watcher, GError **error);
void lw_remedies_free(LwRemedies *remedies);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwRemedies, lw_remedies_free)
