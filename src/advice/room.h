/* Whether a plan has room for more of a product, and what using the room would cost and save. */
#pragma once

#include "model/evaluate.h"

/* What keeps a machine from working longer on a day. */
typedef enum {
    LW_LIMIT_TIME, /* it works three shifts */
    LW_LIMIT_OPERATORS,
    LW_LIMIT_CALENDAR,
    LW_LIMIT_LOCKS,
    LW_N_LIMITS,
} LwLimit;

/* More of a product in one place, all other products staying as they are. */
typedef struct {
    int machine;
    int day;
    double units; /* 0 for no offer */
    double setup_cost;
    double staff_cost;
    double run_cost;
    double holding_cost;
    double saving; /* in the costs of backlog and shortfall */
} LwOffer;

typedef struct {
    gboolean hosts_mold; /* a copy of the product's mold is on the machine already */
    double units;        /* of those wanted, with every shift that could be opened */
    LwLimit limit;
    double units_with_operators; /* where they are the limit: the units if they were not */
    LwOffer offer;               /* the one that gains most, of `least` units or more */
} LwRoom;

typedef struct {
    int product;
    int due_day; /* lots after this day may be brought forward */
    double wanted;
    double least;
} LwNeed;

typedef struct LwRoomFinder LwRoomFinder;

/* `evaluation` must outlive the finder. */
LwRoomFinder *lw_room_finder_new(const LwEvaluation *evaluation);
void lw_room_finder_free(LwRoomFinder *finder);

/* The mold must fit the machine. Whether a copy of it is free on that day is for the caller. */
LwRoom lw_room_finder_look(const LwRoomFinder *finder, const LwNeed *need, int machine, int day);

double lw_offer_get_cost(const LwOffer *offer);
gboolean lw_offer_pays(const LwOffer *offer);
/* Whether `offer` is one, and gains more than `other`. */
gboolean lw_offer_beats(const LwOffer *offer, const LwOffer *other);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwRoomFinder, lw_room_finder_free)
