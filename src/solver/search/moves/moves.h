/* The neighbourhood of the search. */
#pragma once

#include "solver/search/moves/mover.h"

/* Returns FALSE if it found nothing to do; the state may have been edited even so. */
typedef gboolean (*LwMoveFunc)(LwMover *mover, int variant);

typedef enum {
    LW_FOR_ALL,
    LW_FOR_CARRIED, /* of use only where setups carry over */
    LW_FOR_DIRECT,  /* of use only without the flow */
    LW_FOR_MOVE_CHARGE,
} LwMoveUse;

typedef struct {
    LwMoveFunc propose;
    int variant;
    LwMoveUse use;
    gboolean staffs; /* it chooses the shifts itself */
} LwMove;

extern const LwMove lw_moves[];
extern const int lw_n_moves;

/* exchange.c: a lot goes to another slot and may push out a lot there. A variant is the sum of one
 * value from each of the three groups. */
enum {
    LW_SEND_WHOLE = 0,  /* a lot or a mold's lots go to a slot that fits */
    LW_SEND_PART = 1,   /* part of a lot goes there */
    LW_SEND_TO_KIN = 2, /* a lot joins its product or its mold elsewhere */
    LW_SEND_NEW = 3,    /* a product that is short gets a new lot */
    LW_SEND_MASK = 3,
    LW_PUSH_NOTHING = 0,
    LW_PUSH_WHOLE = 1 << 2,
    LW_PUSH_PART = 2 << 2,
    LW_PUSH_MASK = 3 << 2,
    LW_PUSH_BACK = 0, /* to where the first came from */
    LW_PUSH_ON = 1 << 4,
    LW_PUSH_TO_KIN = 2 << 4,
    LW_PUSH_OUT = 3 << 4,
    LW_PUSH_TARGET_MASK = 3 << 4,
};
gboolean lw_move_exchange(LwMover *mover, int variant);
gboolean lw_move_drop(LwMover *mover, int variant);

/* order.c: the order of a day's lots, and of whole days. */
gboolean lw_move_reorder(LwMover *mover, int variant);
gboolean lw_mover_reorder(LwMover *mover, LwSlot *slot);
/* Variant 1 swaps several days in a row between two machines. */
gboolean lw_move_swap_days(LwMover *mover, int variant);
gboolean lw_move_rotate_days(LwMover *mover, int variant);

/* campaign.c: a mold's run over several days, where setups carry over. */
gboolean lw_move_extend_campaign(LwMover *mover, int variant);
gboolean lw_move_shift_campaign(LwMover *mover, int variant);
/* Variant 1 joins two campaigns of one mold. */
gboolean lw_move_trade_campaigns(LwMover *mover, int variant);
gboolean lw_move_cross_machines(LwMover *mover, int variant);

/* quantity.c */
gboolean lw_move_resize(LwMover *mover, int variant);
gboolean lw_move_shift_units(LwMover *mover, int variant);

/* home.c: a lot of the starting plan returns to its place. */
gboolean lw_move_go_home(LwMover *mover, int variant);

/* shifts.c */
gboolean lw_move_change_level(LwMover *mover, int variant);
gboolean lw_move_change_crew(LwMover *mover, int variant);
/* Closes the shift once on each of its busiest days, so that its crew shrinks by one. */
gboolean lw_mover_shrink_crew(LwMover *mover, int shift);
