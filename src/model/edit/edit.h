/* A planner's changes to a plan by hand. Each leaves the plan it starts from alone, and may give a
 * plan that breaks rules: the evaluation of the result says which.
 *
 * Shifts follow the work. A machine-day that outgrows its shifts opens more, as far as the calendar
 * allows, and one that shrinks closes those that the change emptied. Locks bind the solver, not
 * these. `lot` is an index into the lots of `before`. */
#pragma once

#include "model/evaluate.h"

#define LW_LAST_POSITION G_MAXINT

/* A gap in a machine-day's running order. `position` counts the lots before it. */
typedef struct {
    int machine;
    int day;
    int position;
} LwLotPlace;

typedef struct {
    LwEvaluation *before;
    LwEvaluation *after;
    int machine; /* where the change was made, or LW_NONE */
    int day;
    int product; /* of the lot that it placed there, or LW_NONE */
} LwEdit;

void lw_edit_free(LwEdit *edit);

/* Moves `quantity` units of the lot: fewer than all split it. They join a lot of the same product,
 * and otherwise take the position nearest to `to` that keeps each mold's lots together. Within one
 * machine-day the whole lot moves, and takes its mold's other lots along when it leaves them. */
LwEdit *lw_edit_move(const LwEvaluation *before, int lot, LwLotPlace to, double quantity);
/* Places the units as lw_edit_move() does. */
LwEdit *lw_edit_add(const LwEvaluation *before, int product, LwLotPlace to, double quantity);
LwEdit *lw_edit_set_quantity(const LwEvaluation *before, int lot, double quantity);
LwEdit *lw_edit_delete(const LwEvaluation *before, int lot);
LwEdit *lw_edit_set_shifts(const LwEvaluation *before, int machine, int day, int shifts,
                           gboolean overtime);

/* Locks or unlocks the lots of a machine, day and product, each of which may be LW_NONE for all. */
LwEdit *lw_edit_lock(const LwEvaluation *before, int machine, int day, int product,
                     gboolean locked);
LwEdit *lw_edit_freeze(const LwEvaluation *before, int days);

/* Whether the plan differs at all. */
gboolean lw_edit_has_effect(const LwEdit *edit);
/* The broken rules (LwBreach, borrowed from `after`) that the change brought about or altered. */
GPtrArray *lw_edit_dup_new_breaches(const LwEdit *edit);

/* The index of the product's lot on that machine-day, or LW_NONE, also for what is out of range. */
int lw_evaluation_find_lot(const LwEvaluation *evaluation, int machine, int day, int product);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwEdit, lw_edit_free)
