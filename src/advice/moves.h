/* Which lots differ between two plans, also of different plants: ids and dates match them. */
#pragma once

#include "model/evaluate.h"

typedef enum {
    LW_MOVE_MOVED,   /* to another machine or day */
    LW_MOVE_RESIZED, /* in place */
    LW_MOVE_ADDED,
    LW_MOVE_DROPPED,
    LW_N_MOVE_KINDS,
} LwMoveKind;

typedef struct {
    LwMoveKind kind;
    const LwTimedLot *before; /* borrowed from the evaluations; NULL if added */
    const LwTimedLot *after;  /* NULL if dropped */
} LwLotMove;

/* An array of LwLotMove, by kind and then by product. Lots that stay as they are are left out. */
GArray *lw_list_moves(const LwEvaluation *before, const LwEvaluation *after);

/* "moved", "resized", "added" or "dropped", for programs. */
const char *lw_move_kind_get_name(LwMoveKind kind);
/* Translated, for people. */
const char *lw_move_kind_get_label(LwMoveKind kind);

/* The product's name for people. */
const char *lw_lot_move_get_product(const LwLotMove *move, const LwEvaluation *before,
                                    const LwEvaluation *after);
/* "500 on M01, Mon 4 Jan", or a dash for NULL. */
char *lw_describe_lot(const LwEvaluation *evaluation, const LwTimedLot *lot);
