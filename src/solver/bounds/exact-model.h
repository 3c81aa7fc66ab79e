/* What the files that build the exact program share. Members that are int name its columns, and are
 * LW_NONE where there is none. */
#pragma once

#include "solver/bounds/exact.h"
#include "solver/bounds/remainder.h"

/* A product on one machine-day. */
typedef struct {
    int runs;
    int quantity;
    int is_first;
    int is_last;
    int position;
} LwExactLot;

typedef struct {
    int machine;
    int day;
    int shifts[LW_SHIFTS];
    int overtime;
    LwExactLot *lots; /* [product] */
    int *follows;     /* [from * products + to] */
    /* Under carried setups. `from` is one past the last product for an empty machine. */
    int *opens; /* [from * products + to]: the day's first setup */
    int *idles; /* [from] */
    int *holds; /* [mold]: idle, and taking a copy */
} LwExactWork;

struct LwExact {
    const LwProblem *problem;
    const LwPlant *plant;
    LwRemainder *whole;   /* without frozen days, since they are in the program like any other */
    double *largest_lots; /* [product] */
    LwMip *mip;
    LwExactWork *work; /* [machine * days + day] */
    GPtrArray *blocks; /* the memory of `work`'s members */
};

static inline LwExactWork *lw_exact_get_work(const LwExact *exact, int machine, int day)
{
    return &exact->work[machine * exact->problem->days + day];
}

/* Adds the columns and rows of a machine-day. Those of the machine's day before must exist. */
void lw_exact_add_work(LwExact *exact, LwExactWork *work);
/* Adds `factor` times whether the mold runs on that machine-day to the row in the making. */
void lw_exact_add_mount_terms(LwExact *exact, const LwExactWork *work, int mold, double factor);
/* Adds the product's stock, with its costs. */
void lw_exact_add_stock(LwExact *exact, int product);
