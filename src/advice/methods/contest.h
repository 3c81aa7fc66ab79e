/* The record of several methods tried in turn on one plant. */
#pragma once

#include "solver/solve.h"

typedef struct {
    LwMethod method;
    LwProgress progress;      /* the latest figures */
    GArray *history;          /* of LwProgress */
    GPtrArray *notes;         /* translated sentences */
    char *refusal;            /* why the method did not run, or NULL */
    LwEvaluation *evaluation; /* NULL while it runs, and after a refusal */
    LwMethodDetails *details; /* likewise, and for `auto` */
    LwStatus status;
} LwTrial;

typedef struct {
    LwProblem *problem;
    double time_limit_seconds; /* of each trial */
    GPtrArray *trials;         /* of LwTrial */
} LwContest;

LwContest *lw_contest_new(const LwProblem *problem, double time_limit_seconds);
LwContest *lw_contest_ref(LwContest *contest);
void lw_contest_unref(LwContest *contest);

/* Appends a running trial, which the contest owns. */
LwTrial *lw_contest_add_trial(LwContest *contest, LwMethod method);
LwTrial *lw_contest_get_trial(const LwContest *contest, int index);
/* Those of the `hierarchical` trial, or NULL. */
const LwMethodDetails *lw_contest_get_hierarchy(const LwContest *contest);

/* Takes up the LwProgress of `history` that the trial has not seen. */
void lw_trial_follow(LwTrial *trial, const GArray *history);
/* Copies what lw_solve() gave: a result, or else an error. */
void lw_trial_finish(LwTrial *trial, const LwSolveResult *result, const GError *error);
/* Its refusal or its notes as one paragraph, which may be empty. */
char *lw_trial_dup_remarks(const LwTrial *trial);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwContest, lw_contest_unref)
