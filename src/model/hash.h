/* Hashes that are the same on every machine and in every release: files hold some of them. */
#pragma once

#include <glib.h>

/* SplitMix64's finaliser over the running hash and the next value. */
static inline guint64 lw_hash_mix(guint64 hash, guint64 value)
{
    guint64 mixed = (hash ^ value) + G_GUINT64_CONSTANT(0x9E3779B97F4A7C15) + (hash << 6);
    mixed = (mixed ^ (mixed >> 30)) * G_GUINT64_CONSTANT(0xBF58476D1CE4E5B9);
    mixed = (mixed ^ (mixed >> 27)) * G_GUINT64_CONSTANT(0x94D049BB133111EB);
    return mixed ^ (mixed >> 31);
}

static inline guint64 lw_hash_number(guint64 hash, double value)
{
    guint64 bits = 0;
    value += 0.0; /* no negative zero */
    memcpy(&bits, &value, sizeof bits);
    return lw_hash_mix(hash, bits);
}

/* For gint64 keys that pack two indices, which g_int64_hash() would crowd together. */
static inline guint lw_pair_hash(gconstpointer key)
{
    return (guint)lw_hash_mix(0, *(const guint64 *)key);
}
