#include "solver/bounds/ladder.h"

#include "solver/bounds/prices.h"
#include "solver/bounds/tree.h"

/* A pool has settled when it can gain no more than this share of the gap. */
#define SETTLED_SHARE_OF_GAP 0.025
#define WIDEST_GAP 0.05 /* beyond which the plan is likely at fault, rather than the bound */
#define MOST_VAIN_ROUNDS 300
/* After dearer prices, branching would take the search's time for next to nothing. */
#define MOST_EFFORT_TO_BRANCH 2000000
#define EFFORT_OF_COPY_DAY 20
#define EFFORT_OF_CARRIED_COPY_DAY 50
#define MOST_COPIES_THAT_ADD_EFFORT 8

typedef struct {
    LwPool *pool;
    LwMaster *master;
} Rung;

struct LwLadder {
    const LwRemainder *remainder;
    gboolean (*should_stop)(gpointer user_data);
    gpointer user_data;
    Rung plain;
    Rung split;
    Rung *rung;   /* the one in use */
    LwTree *tree; /* once the rungs have settled */
    double bound;
    int vain_rounds; /* in a row */
};

LwLadder *lw_ladder_new(const LwRemainder *remainder, double second_price,
                        gboolean (*should_stop)(gpointer user_data), gpointer user_data)
{
    LwPool *pool = lw_pool_new(remainder, FALSE);

    if (pool == NULL)
        return NULL;

    LwLadder *ladder = g_new0(LwLadder, 1);
    g_autofree double *prices = lw_prices_guess(pool, second_price);

    ladder->remainder = remainder;
    ladder->should_stop = should_stop;
    ladder->user_data = user_data;
    ladder->plain = (Rung){pool, lw_master_new(pool, prices, should_stop, user_data)};
    ladder->rung = &ladder->plain;
    ladder->bound = -INFINITY;
    return ladder;
}

void lw_ladder_free(LwLadder *ladder)
{
    if (ladder == NULL)
        return;
    lw_tree_free(ladder->tree);
    lw_master_free(ladder->plain.master);
    lw_pool_free(ladder->plain.pool);
    lw_master_free(ladder->split.master);
    lw_pool_free(ladder->split.pool);
    g_free(ladder);
}

static void split_molds(LwLadder *ladder)
{
    LwPool *pool = lw_pool_new(ladder->remainder, TRUE);
    g_autofree double *prices = lw_prices_guess_split(
        pool, lw_master_get_prices(ladder->plain.master), (int)ladder->plain.pool->rows->len);

    ladder->split =
        (Rung){pool, lw_master_new(pool, prices, ladder->should_stop, ladder->user_data)};
    ladder->rung = &ladder->split;
}

/* Returns whether there is a next rung. */
static gboolean step_up(LwLadder *ladder)
{
    if (ladder->rung == &ladder->plain && lw_pool_is_worth_splitting(ladder->plain.pool)) {
        split_molds(ladder);
        return TRUE;
    }
    if (!ladder->plain.pool->has_tallies && lw_ladder_get_effort(ladder) > MOST_EFFORT_TO_BRANCH)
        return FALSE;
    /* Only the split pool can branch on products, which makes up for a small lag. */
    if (lw_master_get_bound(ladder->rung->master) < 0.99 * ladder->bound)
        ladder->rung = &ladder->plain;
    ladder->tree = lw_tree_new(ladder->rung->pool, ladder->rung->master);
    return TRUE;
}

static gboolean improve_prices(LwLadder *ladder, double goal)
{
    LwMaster *master = ladder->rung->master;
    double before = lw_master_get_bound(master);
    double size = fmax(ladder->bound, 0);
    double gap = fmin(goal - size, WIDEST_GAP * size);
    LwMasterState state =
        lw_master_improve(master, fmax(SETTLED_SHARE_OF_GAP * gap, 1e-6 * size + 1e-9));

    ladder->bound = fmax(ladder->bound, lw_master_get_bound(master));
    ladder->vain_rounds = lw_master_get_bound(master) > before ? 0 : ladder->vain_rounds + 1;
    if (state == LW_MASTER_FAILED || ladder->bound >= goal ||
        ladder->vain_rounds > MOST_VAIN_ROUNDS)
        return FALSE;
    return state == LW_MASTER_RISING || step_up(ladder);
}

gboolean lw_ladder_climb(LwLadder *ladder, double goal)
{
    if (ladder->tree == NULL)
        return improve_prices(ladder, goal);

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
    return lw_master_get_effort(ladder->plain.master) +
           (ladder->split.master != NULL ? lw_master_get_effort(ladder->split.master) : 0);
}

double lw_ladder_guess_first_effort(const LwRemainder *remainder)
{
    double copies = 0;

    for (int m = 0; m < remainder->plant->n_molds; m++)
        copies += MIN(remainder->plant->molds[m].copies, MOST_COPIES_THAT_ADD_EFFORT);
    return copies * (remainder->days - remainder->first_day) *
           (lw_remainder_is_carried(remainder) ? EFFORT_OF_CARRIED_COPY_DAY : EFFORT_OF_COPY_DAY);
}
