/* Branch and bound on the pool's tallies. Each counts something whole in every plan, so the two
 * sides of a branch together hold all the plans of their parent, and the least bound among the
 * leaves holds for all. */
#pragma once

#include "solver/bounds/master.h"

typedef struct LwTree LwTree;

/* Borrows both. The master must have settled on the pool's own rows. */
LwTree *lw_tree_new(const LwPool *pool, LwMaster *master);
void lw_tree_free(LwTree *tree);

/* Works on the leaf with the least bound. Leaves that reach `goal` are left alone. Returns FALSE
 * when the bound can rise no further. */
gboolean lw_tree_grow(LwTree *tree, double goal);
double lw_tree_get_bound(const LwTree *tree);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwTree, lw_tree_free)
