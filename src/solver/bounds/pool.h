/* The pooled relaxation: a schedule for each mold, and linear rows that tie the schedules together.
 *
 * A mount is a mold's stay on one machine for one day. The relaxation knows its type and its role
 * in the machine's day, but not the machine. A mold that is alone has a machine and its shifts to
 * itself. The machines of a type that change molds that day are "shared": they pool their time, and
 * each has one first and one last mount.
 *
 * Every plan maps to a solution that costs no more:
 * - Close machine-days without lots, and cut production back to what is useful, from the latest
 *   unlocked lot backwards. A mount stays even if this leaves it without work; with one product, it
 *   keeps one unit, whose stock cost the relaxation leaves out. No cost and no time grows.
 * - Each mount takes the role that it has. It pays the floors of its setups (setups.h), and any
 *   excess goes to a variable for that pair of molds, or is left out.
 * - Stock costs are estimated from below (stock.h).
 * - Each product that is made takes a lot, which either opens a mount or follows a minor setup.
 * - On small plants, a mount that shares also takes the least size that holds its time.
 * - Every row then only counts machines, operators, overtimes or seconds, as the rules do.
 *
 * A mold with several products may be split: each product then has a schedule too, of its quantity
 * by day. A day's quantities add up to no more than the mold's work, and their lots to no more than
 * its mounts and minor setups. The stock cost is a weighted mean of the products' own and the
 * mold's estimate, and neither exceeds the plan's.
 *
 * Under carried setups a machine begins the day with a mold, which goes on alone, goes on first, or
 * is unloaded at once. A machine without lots keeps its mold idle if its next lot is of that mold,
 * which takes a copy by the rules. Else it parks: it pays for unloading, takes no copy, and later
 * opens a shared day with no first mount, as empty machines do. If it never works again, it drops
 * out. A mold with a copy for every machine may as well stay idle, so it never parks. */
#pragma once

#include "solver/bounds/setups.h"
#include "solver/mip/lp.h"

#define LW_MOST_COUNTED_LOTS 12   /* of one product on one day */
#define LW_MOST_SPLIT_PRODUCTS 24 /* of one mold */
/* The rest leaves a split mold's own schedule an interest in what is due. */
#define LW_PRODUCTS_STOCK_SHARE 0.85
/* One shift, two or three, and the first two with overtime. */
#define LW_N_LEVELS 5
/* A shared machine's longest day is cut into this many equal sizes. */
#define LW_N_SIZES 48
#define LW_MOST_MOUNT_ENTRIES (24 + LW_N_SIZES + LW_MOST_SPLIT_PRODUCTS)
/* With more copies in play, a schedule does not follow how many machines carry the mold. */
#define LW_MOST_FOLLOWED_COPIES 5

typedef enum {
    LW_ROLE_ALONE,
    LW_ROLE_FIRST,
    LW_ROLE_MIDDLE,
    LW_ROLE_LAST,
    LW_ROLE_IDLE, /* these three do no work, and exist under carried setups only */
    LW_ROLE_UNLOADED,
    LW_ROLE_PARKED,
    LW_ROLE_NONE,
    LW_ROLE_LOTS, /* no mount, but a product's lots of one day */
} LwRole;

typedef struct {
    int fit; /* among the pool's; for lots, the product */
    int day;
    LwRole role;
    int level;  /* of a mold that is alone; for lots, how many */
    int minors; /* minor setups */
    int size;   /* of one that shares: it takes at most this many sizes, with its setups */
} LwMount;

/* A mount's part in the objective and the rows. */
typedef struct {
    double cost;
    double work_cost; /* for each unit of work, as are `work_entries` */
    double least_work;
    double most_work;
    int n_entries;
    int n_work_entries;
    LwEntry entries[LW_MOST_MOUNT_ENTRIES];
    LwEntry work_entries[3];
} LwMountTerms;

/* The members of these four are rows, or LW_NONE where the pool does without. */
typedef struct {
    int open[LW_SHIFTS]; /* the machines that work this shift */
    int overtime;
    int seconds; /* of the shared machines */
    int firsts;
    int lasts;
    int carried; /* no more machines begin the day with a mold than ended the last with one */
    int parked;
    int packing; /* the first of LW_N_SIZES - 1 rows */
    int shared;  /* counts the shared machines */
    int changes; /* counts mold changes */
} LwTypeRows;

typedef struct {
    int mounts;
    int locked_work;
    int carried;
    int changes_in; /* equal to the variables for pairs of molds */
    int changes_out;
} LwFitRows;

typedef struct {
    int mounts;
    int shared;
    int work; /* these two hold the products' schedules within the mold's */
    int lots;
} LwMoldRows;

typedef struct {
    int lots; /* at most one for each mount */
    int runs; /* counts whether there is any */
} LwProductRows;

/* What has a schedule: a mold, or one product of a mold that is split. */
typedef struct {
    int mold;
    gboolean is_product;
    LwList products;
    double most_work;
    double stock_share;
} LwPart;

typedef struct {
    int machines;
    gboolean has_level[LW_N_LEVELS];
    double most_seconds;
    LwTypeRows rows;
} LwTypeDay;

typedef struct {
    int mold;
    int type;
    int mounted; /* the machines that carry it into the first day */
    double work_seconds;
    double work_cost;
    LwOutlay in;
    LwOutlay out;
    LwOutlay opening; /* what a day's first mount pays */
} LwPoolFit;

typedef struct {
    int first_fit;
    int n_fits;
    int machines; /* that it fits */
    int mounted;
    int most_copies;
    gboolean may_park;
    gboolean is_followed;
    gboolean is_split;
    double most_work;
    double link_scale; /* makes a shift's work about 1 */
    LwOutlay minor;
    int lots_row; /* mounts and minor setups, less the products made */
    LwMoldRows total_rows;
} LwPoolMold;

/* What a row counts, if that is whole in every plan. */
typedef enum {
    LW_TALLY_NONE,
    LW_TALLY_PLANT,
    LW_TALLY_MACHINES,
    LW_TALLY_MOLD,
} LwTally;

typedef struct {
    double lower;
    double upper;
    LwTally tally; /* if any, no coefficient is negative */
} LwPoolRow;

/* A variable outside the schedules. Every plan keeps it between 0 and `upper`. */
typedef struct {
    double cost;
    double upper;
    int first_entry;
    int n_entries;
} LwPoolVariable;

typedef struct {
    const LwRemainder *remainder;
    LwSetupFloors *floors;
    gboolean has_tallies; /* small enough for sizes, and to branch on molds and machines */
    gboolean has_pairs;   /* small enough to price each pair of molds by the tables */
    double level_seconds[LW_N_LEVELS];
    LwPoolMold *molds;
    LwPoolFit *fits;
    int n_fits;
    LwTypeDay *type_days;        /* [type * days + day] */
    LwFitRows *fit_rows;         /* [fit * days + day] */
    LwMoldRows *mold_rows;       /* [mold * days + day] */
    LwProductRows *product_rows; /* [product * days + day] */
    GArray *parts;               /* of LwPart */
    int *crew_rows;              /* [day * LW_SHIFTS + shift] */
    int overtimes_row;
    int changes_row;
    GArray *rows;      /* of LwPoolRow */
    GArray *variables; /* of LwPoolVariable */
    GArray *entries;   /* of LwEntry, for the variables */
} LwPool;

/* Borrows the remainder. Returns NULL if the plant is too large, or no day is left. Splitting only
 * appends rows. */
LwPool *lw_pool_new(const LwRemainder *remainder, gboolean splits);
void lw_pool_free(LwPool *pool);
/* Whether there are molds to split, and not too many. */
gboolean lw_pool_is_worth_splitting(const LwPool *pool);

/* Returns FALSE if no plan has such a mount. The objective and the rows know it through this alone.
 */
gboolean lw_pool_describe_mount(const LwPool *pool, const LwMount *mount, LwMountTerms *terms);
/* Lowers the mount's size to the least that holds `work`. */
void lw_pool_shrink_mount(const LwPool *pool, LwMount *mount, double work);
/* Whether the mount escapes a priced row that one a size larger counts in. */
gboolean lw_pool_is_size_priced(const LwPool *pool, const LwMount *mount, const double *prices);
/* Adds the entries of one machine that works at `level`, and returns its cost. */
double lw_pool_describe_level(const LwPool *pool, int type, int day, int level,
                              LwMountTerms *terms);
void lw_mount_terms_add(LwMountTerms *terms, int row, double coefficient);

static inline int lw_level_get_shifts(int level)
{
    return level / 2 + 1;
}

static inline gboolean lw_level_has_overtime(int level)
{
    return level % 2 == 1;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwPool, lw_pool_free)
