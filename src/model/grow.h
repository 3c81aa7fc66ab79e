/* Plain C arrays that grow without a stored capacity. */
#pragma once

#include <glib.h>

/* Room for `count` items. Sizes are rounded up to a power of two, so most calls move nothing. */
static inline void *lw_grow(void *items, int count, size_t item_size)
{
    return g_realloc_n(items, (gsize)1 << g_bit_storage(MAX(count, 1) - 1), item_size);
}
