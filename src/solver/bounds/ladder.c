#include "solver/bounds/ladder.h"

#include "solver/bounds/tree.h"

/* The root is left when it can gain no more than this share of the gap. */
#define ROOT_TOLERANCE 0.002
#define MOST_VAIN_ROUNDS 300
/* After a dearer root, branching would take the search's time for next to nothing. */
#define MOST_ROOT_EFFORT_TO_BRANCH 2000000

struct LwLadder {
    LwPool *pool;
    LwMaster *master;
    LwTree *tree; /* once the root has settled */
    double bound;
    int vain_rounds; /* at the root, in a row */
};

LwLadder *lw_ladder_new(const LwRemainder *remainder, double second_price,
                        gboolean (*should_stop)(gpointer user_data), gpointer user_data)
{
    LwPool *pool = lw_pool_new(remainder);

    if (pool == NULL)
        return NULL;

    LwLadder *ladder = g_new0(LwLadder, 1);

    ladder->pool = pool;
    ladder->master = lw_master_new(pool, second_price, should_stop, user_data);
    ladder->bound = -INFINITY;
    return ladder;
}

void lw_ladder_free(LwLadder *ladder)
{
    if (ladder == NULL)
        return;
    lw_tree_free(ladder->tree);
    lw_master_free(ladder->master);
    lw_pool_free(ladder->pool);
    g_free(ladder);
}

static gboolean climb_root(LwLadder *ladder, double goal)
{
    double before = ladder->bound;
    double bound = fmax(before, 0);
    double tolerance = fmax(ROOT_TOLERANCE * fmin(goal - bound, 0.05 * bound), 1e-6 * bound + 1e-9);
    LwMasterState state = lw_master_improve(ladder->master, tolerance);

    ladder->bound = lw_master_get_bound(ladder->master);
    ladder->vain_rounds = ladder->bound > before ? 0 : ladder->vain_rounds + 1;
    if (state != LW_MASTER_SETTLED)
        return state == LW_MASTER_RISING && ladder->bound < goal &&
               ladder->vain_rounds < MOST_VAIN_ROUNDS;
    if (!ladder->pool->has_tallies && lw_ladder_get_effort(ladder) > MOST_ROOT_EFFORT_TO_BRANCH)
        return FALSE;
    ladder->tree = lw_tree_new(ladder->pool, ladder->master);
    return TRUE;
}

gboolean lw_ladder_climb(LwLadder *ladder, double goal)
{
    if (ladder->tree == NULL)
        return climb_root(ladder, goal);

    gboolean has_grown = lw_tree_grow(ladder->tree, goal);

    ladder->bound = fmax(ladder->bound, lw_tree_get_bound(ladder->tree));
    return has_grown;
}

double lw_ladder_get_bound(const LwLadder *ladder)
{
    return ladder->bound;
}

gint64 lw_ladder_get_effort(const LwLadder *ladder)
{
    return lw_master_get_effort(ladder->master);
}
