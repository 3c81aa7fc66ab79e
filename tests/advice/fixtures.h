/* What the tests of advice share. */
#pragma once

#include "support/support.h"
#include "support/tiny.h"

/* Shifts of 1000 s, setups of 100 s on the type "T", and 1 a second for setups, so that products
 * with a cycle of 10 s run 100 to a shift. `plant` has the other children of <plant>, and `plan`
 * those of a plan named "Plan", which comes with `plan_attributes`. */
LwProject *lw_fixture_new(int days, int operators, const char *day_start, const char *plant,
                          const char *plan_attributes, const char *plan);

/* A tiny plant with every feature, and a random valid plan. */
LwProject *lw_fixture_new_random(guint32 seed, gboolean locks);

/* The project as its file would have it. */
char *lw_fixture_dup_text(const LwProject *project);

#define MOLD(id, attributes) "<mold id='" id "' " attributes "><fits type='T'/></mold>"
#define MACHINE(id) "<machine id='" id "' type='T'/>"
#define DEMAND(day, quantity) "<demand day='" #day "' quantity='" #quantity "'/>"
#define PRODUCT(id, mold, lateness_cost, demands) \
    "<product id='" id "' mold='" mold "' cycle-seconds='10' backlog-cost='" #lateness_cost \
    "'>" demands "</product>"
#define LOT(product, quantity) "<lot product='" product "' quantity='" #quantity "'/>"
#define LOCKED_LOT(product, quantity) \
    "<lot product='" product "' quantity='" #quantity "' locked='true'/>"
#define WORK(machine, day, shifts, lots) \
    "<work machine='" machine "' day='" #day "' shifts='" #shifts "'>" lots "</work>"
