/* The bound that costs next to nothing, at any size. */
#pragma once

#include "solver/bounds/remainder.h"

typedef struct {
    double bound;
    double second_price; /* what a second of working time was taken to be worth */
} LwFloor;

LwFloor lw_floor_compute(const LwRemainder *remainder);
