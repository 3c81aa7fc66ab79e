#include "solver/bounds/tree.h"

#include <string.h>

#define MOST_BYTES (200 << 20)
#define WHOLE_TOLERANCE 1e-4
#define MOST_ROUNDS 200
/* A tally is tried out until each of its sides has been seen this often. */
#define TRUSTED_TRIES 1
#define MOST_TRIES_AT_A_LEAF 6
#define ROUNDS_OF_A_TRY 3

typedef struct {
    int row;
    gboolean is_up;
    double limit;
} Branch;

typedef struct {
    double bound;
    double parent_estimate;
    double distance; /* that the last branch moved its tally */
    gint64 serial;
    GArray *branches;
    float *prices; /* to start from */
} Leaf;

/* What branching has gained so far, for each unit of distance; down, then up. */
typedef struct {
    double sum[2];
    int count[2];
} Gains;

typedef struct {
    int row;
    double activity;
    double score;
    double bounds[2];
} Candidate;

struct LwTree {
    const LwPool *pool;
    LwMaster *master;
    int n_rows;
    GSequence *leaves; /* the open ones, by bound */
    gint64 n_made;
    double closed_bound; /* the least of all other leaves */
    gboolean has_failed;
    LwPoolRow *rows;
    double *prices;
    Gains *gains; /* [row] */
    Gains all_gains;
};

static void free_leaf(gpointer data)
{
    Leaf *leaf = data;

    g_array_unref(leaf->branches);
    g_free(leaf->prices);
    g_free(leaf);
}

static int compare_leaves(gconstpointer a, gconstpointer b, gpointer user_data)
{
    const Leaf *left = a;
    const Leaf *right = b;

    if (left->bound != right->bound)
        return left->bound < right->bound ? -1 : 1;
    return (left->serial < right->serial) - (left->serial > right->serial);
}

/* It takes `branches`, and the tree's current prices. */
static Leaf *add_leaf(LwTree *tree, GArray *branches, double bound)
{
    Leaf *leaf = g_new(Leaf, 1);

    *leaf = (Leaf){bound, 0, 0, tree->n_made++, branches, g_new(float, tree->n_rows)};
    for (int i = 0; i < tree->n_rows; i++)
        leaf->prices[i] = (float)tree->prices[i];
    g_sequence_insert_sorted(tree->leaves, leaf, compare_leaves, NULL);
    return leaf;
}

LwTree *lw_tree_new(const LwPool *pool, LwMaster *master)
{
    LwTree *tree = g_new0(LwTree, 1);

    tree->pool = pool;
    tree->master = master;
    tree->n_rows = (int)pool->rows->len;
    tree->leaves = g_sequence_new(free_leaf);
    tree->closed_bound = INFINITY;
    tree->rows = g_new(LwPoolRow, tree->n_rows);
    tree->prices = g_memdup2(lw_master_get_prices(master), tree->n_rows * sizeof(double));
    tree->gains = g_new0(Gains, tree->n_rows);
    add_leaf(tree, g_array_new(FALSE, FALSE, sizeof(Branch)), lw_master_get_bound(master));
    return tree;
}

void lw_tree_free(LwTree *tree)
{
    if (tree == NULL)
        return;
    g_sequence_free(tree->leaves);
    g_free(tree->rows);
    g_free(tree->prices);
    g_free(tree->gains);
    g_free(tree);
}

static Leaf *get_lowest_leaf(const LwTree *tree)
{
    GSequenceIter *first = g_sequence_get_begin_iter(tree->leaves);

    return g_sequence_iter_is_end(first) ? NULL : g_sequence_get(first);
}

double lw_tree_get_bound(const LwTree *tree)
{
    const Leaf *lowest = get_lowest_leaf(tree);

    return fmin(tree->closed_bound, lowest != NULL ? lowest->bound : INFINITY);
}

static void apply(LwTree *tree, Branch branch)
{
    LwPoolRow *row = &tree->rows[branch.row];

    if (branch.is_up)
        row->lower = fmax(row->lower, branch.limit);
    else
        row->upper = fmin(row->upper, branch.limit);
}

static Branch make_branch(const Candidate *candidate, gboolean is_up)
{
    return (Branch){candidate->row, is_up, floor(candidate->activity) + is_up};
}

static double get_distance(const Candidate *candidate, gboolean is_up)
{
    return fabs(make_branch(candidate, is_up).limit - candidate->activity);
}

/* Raises `bound` for the tree's current rows. Returns what it may come to. */
static double solve(LwTree *tree, double bound, double goal, int most_rounds)
{
    /* Far from the goal, branching pays better than the last digits do. */
    double tolerance = fmax(0.02 * (goal - bound), 2e-6 * fabs(goal));
    LwMasterState state = LW_MASTER_RISING;

    lw_master_restart(tree->master, tree->rows, tree->prices, bound);
    for (int round = 0; round < most_rounds && state == LW_MASTER_RISING &&
                        lw_master_get_bound(tree->master) < goal;
         round++)
        state = lw_master_improve(tree->master, tolerance);
    tree->has_failed |= state == LW_MASTER_FAILED;
    return fmin(lw_master_get_estimate(tree->master), goal);
}

static void record_gain(LwTree *tree, Branch branch, double gain, double distance)
{
    Gains *records[] = {&tree->gains[branch.row], &tree->all_gains};

    for (guint i = 0; i < G_N_ELEMENTS(records); i++) {
        records[i]->sum[branch.is_up] += fmax(gain, 0) / fmax(distance, 0.05);
        records[i]->count[branch.is_up]++;
    }
}

static double rate(const double gains[2], double least)
{
    return fmax(gains[0], least) * fmax(gains[1], least);
}

static double guess_score(const LwTree *tree, const Candidate *candidate, double least)
{
    static const double promise[] = {
        [LW_TALLY_PLANT] = 100, [LW_TALLY_MACHINES] = 1, [LW_TALLY_MOLD] = 1};
    const Gains *own = &tree->gains[candidate->row];
    const Gains *all = &tree->all_gains;
    double gains[2];

    for (int side = 0; side < 2; side++) {
        double typical = (all->sum[side] + 100 * least) / (all->count[side] + 1);

        gains[side] = own->count[side] > 0 ? own->sum[side] / own->count[side]
                                           : typical * promise[tree->rows[candidate->row].tally];
        gains[side] *= get_distance(candidate, side);
    }
    return rate(gains, least);
}

static int compare_candidates(gconstpointer a, gconstpointer b)
{
    double left = ((const Candidate *)a)->score;
    double right = ((const Candidate *)b)->score;

    return (left < right) - (left > right);
}

/* The tallies that are not whole, the most promising first. */
static GArray *dup_candidates(const LwTree *tree, double bound, double least_gain)
{
    const double *activities = lw_master_get_activities(tree->master);
    GArray *candidates = g_array_new(FALSE, FALSE, sizeof(Candidate));

    for (int i = 0; i < tree->n_rows; i++) {
        Candidate candidate = {i, activities[i], 0, {bound, bound}};

        if (tree->rows[i].tally == LW_TALLY_NONE ||
            fabs(activities[i] - round(activities[i])) < WHOLE_TOLERANCE ||
            activities[i] < fmax(tree->rows[i].lower, 0) || activities[i] > tree->rows[i].upper)
            continue;
        candidate.score = guess_score(tree, &candidate, least_gain);
        g_array_append_val(candidates, candidate);
    }
    g_array_sort(candidates, compare_candidates);
    return candidates;
}

static void try_out(LwTree *tree, Candidate *candidate, double estimate, double goal, double least)
{
    LwPoolRow before = tree->rows[candidate->row];
    double gains[2];

    for (int side = 0; side < 2; side++) {
        Branch branch = make_branch(candidate, side);

        apply(tree, branch);
        lw_master_go_back(tree->master);
        if (1) {
            lw_master_restart(tree->master, tree->rows, tree->prices, candidate->bounds[side]);
            gains[side] = fmin(lw_master_guess(tree->master), goal) - estimate;
        } else
            gains[side] = solve(tree, candidate->bounds[side], goal, ROUNDS_OF_A_TRY) - estimate;
        candidate->bounds[side] = lw_master_get_bound(tree->master);
        record_gain(tree, branch, gains[side], get_distance(candidate, side));
        tree->rows[candidate->row] = before;
    }
    candidate->score = rate(gains, least);
}

static const Candidate *choose(LwTree *tree, GArray *candidates, double estimate, double goal,
                               double least_gain)
{
    const Candidate *best = NULL;
    int n_tries = 0;

    for (guint i = 0; i < candidates->len && !tree->has_failed; i++) {
        Candidate *candidate = &g_array_index(candidates, Candidate, i);
        const Gains *gains = &tree->gains[candidate->row];

        if (MIN(gains->count[0], gains->count[1]) < TRUSTED_TRIES) {
            if (n_tries++ >= MOST_TRIES_AT_A_LEAF)
                continue;
            try_out(tree, candidate, estimate, goal, least_gain);
        }
        if (best == NULL || candidate->score > best->score)
            best = candidate;
    }
    return best;
}

/* Returns whether it found a tally to branch on. */
static gboolean split(LwTree *tree, const Leaf *leaf, double bound, double estimate, double goal)
{
    double least_gain = 1e-3 * (goal - bound);
    g_autoptr(GArray) candidates = dup_candidates(tree, bound, least_gain);

    memcpy(tree->prices, lw_master_get_prices(tree->master), tree->n_rows * sizeof(double));

    lw_master_mark(tree->master);

    const Candidate *chosen = choose(tree, candidates, estimate, goal, least_gain);

    for (int side = 0; side < 2 && chosen != NULL; side++) {
        GArray *branches = g_array_copy(leaf->branches);
        Branch branch = make_branch(chosen, side);
        Leaf *child = add_leaf(tree, g_array_append_val(branches, branch), chosen->bounds[side]);

        child->parent_estimate = estimate;
        child->distance = get_distance(chosen, side);
    }
    return chosen != NULL;
}

gboolean lw_tree_grow(LwTree *tree, double goal)
{
    GSequenceIter *place = g_sequence_get_begin_iter(tree->leaves);
    const Leaf *leaf = get_lowest_leaf(tree);
    gsize bytes = g_sequence_get_length(tree->leaves) * (tree->n_rows * sizeof(float) + 500);

    if (leaf == NULL || leaf->bound >= fmin(goal, tree->closed_bound) || tree->has_failed ||
        bytes > MOST_BYTES)
        return FALSE;
    memcpy(tree->rows, tree->pool->rows->data, tree->n_rows * sizeof(LwPoolRow));
    for (guint i = 0; i < leaf->branches->len; i++)
        apply(tree, g_array_index(leaf->branches, Branch, i));
    for (int i = 0; i < tree->n_rows; i++)
        tree->prices[i] = leaf->prices[i];

    double estimate = solve(tree, leaf->bound, goal, MOST_ROUNDS);
    double bound = lw_master_get_bound(tree->master);

    if (leaf->branches->len > 0)
        record_gain(tree, g_array_index(leaf->branches, Branch, leaf->branches->len - 1),
                    estimate - leaf->parent_estimate, leaf->distance);
    if (bound >= goal || tree->has_failed || !split(tree, leaf, bound, estimate, goal))
        tree->closed_bound = fmin(tree->closed_bound, bound);
    g_sequence_remove(place);
    return TRUE;
}
