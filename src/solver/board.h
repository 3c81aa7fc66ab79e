/* Where the workers of one solve meet: the best plan, the best bound and the clock. Every function
 * is safe from any thread. */
#pragma once

#include "solver/solve.h"

typedef struct LwBoard LwBoard;

/* Copies the options with their starting plan, and starts the clock. */
LwBoard *lw_board_new(const LwProblem *problem, const LwSolveOptions *options);
LwBoard *lw_board_ref(LwBoard *board);
void lw_board_unref(LwBoard *board);

const LwProblem *lw_board_get_problem(LwBoard *board);
const LwSolveOptions *lw_board_get_options(LwBoard *board);

double lw_board_get_seconds(LwBoard *board);
double lw_board_get_seconds_left(LwBoard *board);
/* Stopped, out of time, or at the target gap. It costs a look at the clock. A worker then offers
 * what it holds and returns: offers count for another 0.4 s. */
gboolean lw_board_is_over(LwBoard *board);
void lw_board_stop(LwBoard *board);

/* Evaluates the plan and keeps a copy if it is valid, keeps the locks, and beats the best in cost
 * plus move charges. Returns whether it did. Each kept plan is shown to the user, so a search
 * offers a few a second rather than each step. */
gboolean lw_board_offer_plan(LwBoard *board, const LwPlan *plan);
/* That judgement alone: NULL if the plan may not be kept, else its evaluation and its score. */
LwEvaluation *lw_board_judge(LwBoard *board, const LwPlan *plan, double *score);
/* The best so far. Under lw_solve() there is one before any method starts. */
LwEvaluation *lw_board_dup_best(LwBoard *board);

/* `bound` must hold for every plan that the rules and the locks allow. One that a valid plan
 * disproves is a critical warning, and voids the solve's bound. */
void lw_board_offer_bound(LwBoard *board, double bound);
LwProgress lw_board_get_progress(LwBoard *board);

/* `stage` is translated, static, and in a planner's words. */
void lw_board_set_stage(LwBoard *board, const char *stage);
void lw_board_add_note(LwBoard *board, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* Takes `details`, in place of any earlier ones. */
void lw_board_set_details(LwBoard *board, LwMethodDetails *details);

/* For lw_solve(): waits for improvements, lw_board_wake() or the time-out, and returns the
 * LwProgress of each improvement since the last call. */
GArray *lw_board_wait(LwBoard *board, double seconds);
void lw_board_wake(LwBoard *board);
/* For lw_solve(): moves the notes and details into `result`. */
void lw_board_hand_over(LwBoard *board, LwSolveResult *result);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwBoard, lw_board_unref)
