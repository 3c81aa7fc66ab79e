/* Plain C arrays that need no stored capacity: their room is always a power of two. */
#pragma once

#include <glib.h>

/* Room for `count` items, to be filled by the caller; NULL for none. */
static inline void *lw_array_alloc(int count, size_t item_size)
{
    return count > 0 ? g_malloc_n((gsize)1 << g_bit_storage(count - 1), item_size) : NULL;
}

static inline void *lw_array_dup(const void *items, int count, size_t item_size)
{
    return count > 0 ? memcpy(lw_array_alloc(count, item_size), items, count * item_size) : NULL;
}

/* Makes room for one item beyond the `count` that it holds. */
static inline void *lw_array_grow(void *items, int count, size_t item_size)
{
    gboolean may_be_full = (count & (count - 1)) == 0;
    return may_be_full ? g_realloc_n(items, MAX(2 * count, 1), item_size) : items;
}
