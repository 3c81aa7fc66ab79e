/* A first plan, order by order. */
#pragma once

#include "solver/search/state/state.h"

typedef struct LwBuilder LwBuilder;

/* Adds to whatever valid plan the state holds. */
LwBuilder *lw_builder_new(LwState *state);
void lw_builder_free(LwBuilder *builder);

/* Covers shortages, the earliest and costliest first, until the state's work reaches `last_work`.
 * The plan is valid whenever it returns. Returns FALSE when it is done. */
gboolean lw_builder_run(LwBuilder *builder, gint64 last_work);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwBuilder, lw_builder_free)
