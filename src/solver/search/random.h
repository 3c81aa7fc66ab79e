/* A generator small enough to inline in the search's inner loop: SplitMix64. */
#pragma once

#include <glib.h>

typedef struct {
    guint64 state;
} LwRandom;

static inline guint32 lw_random_next(LwRandom *random)
{
    guint64 z = random->state += G_GUINT64_CONSTANT(0x9e3779b97f4a7c15);
    z = (z ^ (z >> 30)) * G_GUINT64_CONSTANT(0xbf58476d1ce4e5b9);
    z = (z ^ (z >> 27)) * G_GUINT64_CONSTANT(0x94d049bb133111eb);
    return z >> 32;
}

/* From 0 to `count` - 1. */
static inline int lw_random_below(LwRandom *random, int count)
{
    return (int)(((guint64)lw_random_next(random) * (guint32)count) >> 32);
}

/* Strictly between 0 and 1. */
static inline double lw_random_fraction(LwRandom *random)
{
    return (lw_random_next(random) + 0.5) / 4294967296.0;
}

static inline gboolean lw_random_percent(LwRandom *random, int percent)
{
    return lw_random_below(random, 100) < percent;
}
