/* Why the late orders of a plan are late, in a planner's words. */
#pragma once

#include "advice/causes.h"
#include "advice/watcher.h"
#include "analysis/lateness.h"

typedef struct {
    LwLateOrder order;
    LwDiagnosis diagnosis;
} LwExplainedOrder;

typedef struct {
    LwCause cause;
    int orders;
    double late_units;
    double cost;
} LwCauseTotal;

typedef struct {
    LwEvaluation *evaluation;
    GArray *orders;                   /* of LwExplainedOrder, the dearest first */
    LwCauseTotal totals[LW_N_CAUSES]; /* of the causes that occur, the dearest first */
    int n_totals;
    char *headline;
    char *caveat; /* how far the plan is proven, and so how final its causes are */
} LwExplanation;

/* Fails only when it is cancelled. */
LwExplanation *lw_explain(const LwEvaluation *evaluation, const LwWatcher *watcher, GError **error);
void lw_explanation_free(LwExplanation *explanation);

/* "P001, due Mon 4 Jan: 300 of 500 units are late, and the order is complete on Wed 6 Jan." */
char *lw_describe_late_order(const LwEvaluation *evaluation, const LwLateOrder *order);
/* The facts behind the cause, one to a line, the weightiest first. */
char *lw_describe_diagnosis(const LwEvaluation *evaluation, const LwExplainedOrder *late);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwExplanation, lw_explanation_free)
