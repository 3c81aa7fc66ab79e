/* The mounts that a mold can choose from on one day, at given prices for the pool's rows. */
#pragma once

#include "solver/bounds/curve.h"
#include "solver/bounds/pool.h"

/* A price for a tally that must stay at 0. Mounts that count in it are left out. */
#define LW_PROHIBITIVE_PRICE (-1e200)

#define LW_ROLE_BIT(role) (1U << (role))

typedef struct {
    LwStride stride; /* its reduced cost by the work done */
    LwMount mount;
    /* A blend stands for `copies` mounts: all like `mount` at the least work, all like `other` at
     * the most, and a mixture between. Else `copies` is 0. */
    LwMount other;
    int copies;
} LwChoice;

/* A range in an array of LwChoice. */
typedef struct {
    int first;
    int length;
} LwMenu;

/* Appends the choices with these roles, but for those that others match at any amount of work. */
LwMenu lw_menu_new(GArray *choices, const LwPool *pool, const double *prices, int mold, int day,
                   guint roles);
/* Appends the numbers of lots that a product can run. */
LwMenu lw_menu_new_for_product(GArray *choices, const LwPool *pool, const double *prices,
                               int product, int day);
/* Appends choices that cost no more than any `copies` from `menu` with the same work: the sides of
 * its convex hull. */
LwMenu lw_menu_blend(GArray *choices, LwMenu menu, int copies);
