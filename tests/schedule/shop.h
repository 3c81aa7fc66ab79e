/* A small plant with awkward names, whose times and costs can be worked out by hand.
 *
 * Shifts are 8 hours of work, and every product takes an hour for 100 units. On day 1 M1 runs
 * 400 A (0–4 h), a version change, 400 B (4.1–8.1 h), a mold change and 400 C (8.6–12.6 h). On
 * day 2 M2 runs 200 A, of which 100 are late. Nothing fits M3, and the calendar allows it one
 * shift.
 */
#pragma once

#include "support/support.h"

/* 504 of machine time, 216 of setups, 600 of wages, 60 of holding and 200 of backlog. */
#define SHOP_COST 1580.0

enum {
    M1,
    M2,
    M3
};
enum {
    PRODUCT_A,
    PRODUCT_B,
    PRODUCT_C
};
enum {
    LOT_A,
    LOT_B,
    LOT_C,
    LOT_LATE
};

LwProject *shop_new(void);
LwEvaluation *shop_evaluate(void);
/* Of a plant in tests/plants, with a constructed plan. */
LwEvaluation *plant_evaluate(const char *name);
