#include "solver/bounds/tree.h"

#include <string.h>

#define MOST_BYTES (200 << 20)
#define BYTES_OF_BRANCHES 500 /* of a typical leaf */
#define WHOLE_TOLERANCE 1e-4
#define MOST_ROUNDS 200
/* As shares of the distance to the goal: when a leaf is branched rather than solved further, and
 * how far its prices may move at first. */
#define ROUGH_TOLERANCE 0.03
#define FINE_TOLERANCE 1e-4
#define BOX 0.5
#define LEAST_GAIN 1e-3 /* likewise; what a side is rated at if it gains nothing */
/* A tally is tried out until each of its sides has been seen this often. */
#define TRUSTED_TRIES 1
#define MOST_TRIES_AT_A_LEAF 3
/* Untried tallies of the whole plant go first. */
#define PLANT_TALLY_PROMISE 100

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
} Candidate;

struct LwTree {
    const LwPool *pool;
    LwMaster *master;
    int n_rows;
    GSequence *leaves; /* the open ones, by bound */
    gint64 n_made;
    double closed_bound; /* the least of all other leaves */
    gboolean has_failed;
    Gains *gains; /* [row] */
    Gains all_gains;

    /* Of the leaf in hand. */
    LwPoolRow *rows;
    double *prices;
    double bound;
    double estimate;
    double goal;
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

/* A child of the leaf in hand. It takes `branches`. */
static void add_leaf(LwTree *tree, GArray *branches, double distance)
{
    Leaf *leaf = g_new(Leaf, 1);

    *leaf = (Leaf){tree->bound,    tree->estimate, distance,
                   tree->n_made++, branches,       g_new(float, tree->n_rows)};
    for (int i = 0; i < tree->n_rows; i++)
        leaf->prices[i] = (float)tree->prices[i];
    g_sequence_insert_sorted(tree->leaves, leaf, compare_leaves, NULL);
}

LwTree *lw_tree_new(const LwPool *pool, LwMaster *master)
{
    LwTree *tree = g_new0(LwTree, 1);

    tree->pool = pool;
    tree->master = master;
    tree->n_rows = (int)pool->rows->len;
    tree->leaves = g_sequence_new(free_leaf);
    tree->closed_bound = INFINITY;
    tree->gains = g_new0(Gains, tree->n_rows);
    tree->rows = g_new(LwPoolRow, tree->n_rows);
    tree->prices = g_memdup2(lw_master_get_prices(master), tree->n_rows * sizeof(double));
    tree->bound = lw_master_get_bound(master);
    add_leaf(tree, g_array_new(FALSE, FALSE, sizeof(Branch)), 0);
    return tree;
}

void lw_tree_free(LwTree *tree)
{
    if (tree == NULL)
        return;
    g_sequence_free(tree->leaves);
    g_free(tree->gains);
    g_free(tree->rows);
    g_free(tree->prices);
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

/* The scale of what is left to gain. A poor plan's goal, or a bound at the goal, would mislead. */
static double get_room(const LwTree *tree)
{
    double size = fabs(tree->bound) + 1;

    return CLAMP(tree->goal - tree->bound, 1e-4 * size, 0.1 * size);
}

static void restart(LwTree *tree)
{
    lw_master_restart(tree->master, tree->rows, tree->prices, tree->bound, BOX * get_room(tree));
}

static void solve(LwTree *tree, double tolerance)
{
    LwMasterState state = LW_MASTER_RISING;

    restart(tree);
    for (int round = 0;
         round < MOST_ROUNDS && state == LW_MASTER_RISING && tree->bound < tree->goal; round++) {
        state = lw_master_improve(tree->master, tolerance * get_room(tree));
        tree->bound = lw_master_get_bound(tree->master);
    }
    tree->has_failed |= state == LW_MASTER_FAILED;
    tree->estimate = fmin(lw_master_get_estimate(tree->master), tree->goal);
    memcpy(tree->prices, lw_master_get_prices(tree->master), tree->n_rows * sizeof(double));
}

static void record_gain(LwTree *tree, Branch branch, double gain, double distance)
{
    Gains *records[] = {&tree->gains[branch.row], &tree->all_gains};

    for (guint i = 0; i < G_N_ELEMENTS(records); i++) {
        records[i]->sum[branch.is_up] += fmax(gain, 0) / fmax(distance, 0.05);
        records[i]->count[branch.is_up]++;
    }
}

/* The product favours branches that gain on both sides. */
static double rate(const LwTree *tree, const double gains[2])
{
    double least = LEAST_GAIN * get_room(tree);

    return fmax(gains[0], least) * fmax(gains[1], least);
}

static double guess_score(const LwTree *tree, const Candidate *candidate)
{
    const Gains *own = &tree->gains[candidate->row];
    const Gains *all = &tree->all_gains;
    double gains[2];

    for (int side = 0; side < 2; side++) {
        if (own->count[side] > 0)
            gains[side] = own->sum[side] / own->count[side];
        else if (tree->rows[candidate->row].tally == LW_TALLY_PLANT)
            gains[side] = PLANT_TALLY_PROMISE * get_room(tree);
        else
            gains[side] = (all->sum[side] + get_room(tree)) / (all->count[side] + 1);
        gains[side] *= get_distance(candidate, side);
    }
    return rate(tree, gains);
}

static int compare_candidates(gconstpointer a, gconstpointer b)
{
    double left = ((const Candidate *)a)->score;
    double right = ((const Candidate *)b)->score;

    return (left < right) - (left > right);
}

/* The tallies that are not whole, the most promising first. */
static GArray *dup_candidates(const LwTree *tree)
{
    const double *activities = lw_master_get_activities(tree->master);
    GArray *candidates = g_array_new(FALSE, FALSE, sizeof(Candidate));

    for (int i = 0; i < tree->n_rows; i++) {
        Candidate candidate = {i, activities[i], 0};

        if (tree->rows[i].tally == LW_TALLY_NONE ||
            fabs(activities[i] - round(activities[i])) < WHOLE_TOLERANCE ||
            activities[i] < fmax(tree->rows[i].lower, 0) || activities[i] > tree->rows[i].upper)
            continue;
        candidate.score = guess_score(tree, &candidate);
        g_array_append_val(candidates, candidate);
    }
    g_array_sort(candidates, compare_candidates);
    return candidates;
}

static void try_out(LwTree *tree, Candidate *candidate)
{
    LwPoolRow before = tree->rows[candidate->row];
    double gains[2];

    for (int side = 0; side < 2; side++) {
        Branch branch = make_branch(candidate, side);

        apply(tree, branch);
        restart(tree);
        gains[side] = fmin(lw_master_guess(tree->master), tree->goal) - tree->estimate;
        record_gain(tree, branch, gains[side], get_distance(candidate, side));
        lw_master_go_back(tree->master);
        tree->rows[candidate->row] = before;
    }
    candidate->score = rate(tree, gains);
}

static const Candidate *choose(LwTree *tree, GArray *candidates)
{
    const Candidate *best = NULL;
    int n_tries = 0;

    lw_master_mark(tree->master);
    for (guint i = 0; i < candidates->len; i++) {
        Candidate *candidate = &g_array_index(candidates, Candidate, i);
        const Gains *gains = &tree->gains[candidate->row];

        if (MIN(gains->count[0], gains->count[1]) < TRUSTED_TRIES) {
            if (n_tries++ >= MOST_TRIES_AT_A_LEAF)
                continue;
            try_out(tree, candidate);
        }
        if (best == NULL || candidate->score > best->score)
            best = candidate;
    }
    return best;
}

/* Returns whether it branched. */
static gboolean split(LwTree *tree, const Leaf *leaf)
{
    if (tree->bound >= tree->goal || tree->has_failed)
        return FALSE;

    g_autoptr(GArray) candidates = dup_candidates(tree);
    const Candidate *chosen = choose(tree, candidates);

    for (int side = 0; side < 2 && chosen != NULL; side++) {
        GArray *branches = g_array_copy(leaf->branches);
        Branch branch = make_branch(chosen, side);

        add_leaf(tree, g_array_append_val(branches, branch), get_distance(chosen, side));
    }
    return chosen != NULL;
}

static void take_in_hand(LwTree *tree, const Leaf *leaf)
{
    memcpy(tree->rows, tree->pool->rows->data, tree->n_rows * sizeof(LwPoolRow));
    for (guint i = 0; i < leaf->branches->len; i++)
        apply(tree, g_array_index(leaf->branches, Branch, i));
    for (int i = 0; i < tree->n_rows; i++)
        tree->prices[i] = leaf->prices[i];
    tree->bound = leaf->bound;
}

gboolean lw_tree_grow(LwTree *tree, double goal)
{
    GSequenceIter *place = g_sequence_get_begin_iter(tree->leaves);
    const Leaf *leaf = get_lowest_leaf(tree);
    gsize leaf_bytes = tree->n_rows * sizeof(float) + BYTES_OF_BRANCHES;

    if (leaf == NULL || leaf->bound >= fmin(goal, tree->closed_bound) || tree->has_failed ||
        g_sequence_get_length(tree->leaves) * leaf_bytes > MOST_BYTES)
        return FALSE;
    tree->goal = goal;
    take_in_hand(tree, leaf);
    solve(tree, ROUGH_TOLERANCE);
    if (leaf->branches->len > 0)
        record_gain(tree, g_array_index(leaf->branches, Branch, leaf->branches->len - 1),
                    tree->estimate - leaf->parent_estimate, leaf->distance);
    if (!split(tree, leaf)) {
        solve(tree, FINE_TOLERANCE);
        if (!split(tree, leaf))
            tree->closed_bound = fmin(tree->closed_bound, tree->bound);
    }
    g_sequence_remove(place);
    return TRUE;
}
