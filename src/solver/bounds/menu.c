#include "solver/bounds/menu.h"

/* Mounts with more minor setups than this are covered by one choice. */
#define MOST_COUNTED_MINORS 4

static inline double get_cost_at(const LwStride *stride, double work)
{
    return stride->fixed + stride->slope * work;
}

static gboolean price_mount(const LwPool *pool, const double *prices, const LwMount *mount,
                            LwChoice *choice)
{
    LwMountTerms terms;

    if (!lw_pool_describe_mount(pool, mount, &terms))
        return FALSE;
    choice->mount = *mount;
    choice->copies = 0;
    choice->stride = (LwStride){terms.cost, terms.work_cost, terms.least_work, terms.most_work};
    for (int i = 0; i < terms.n_entries; i++)
        choice->stride.fixed -= prices[terms.entries[i].row] * terms.entries[i].coefficient;
    for (int i = 0; i < terms.n_work_entries; i++)
        choice->stride.slope -=
            prices[terms.work_entries[i].row] * terms.work_entries[i].coefficient;
    return choice->stride.fixed < -LW_PROHIBITIVE_PRICE / 2;
}

/* Each minor setup changes the cost by the same amount and leaves less time for work. */
static void add_mounts(GArray *choices, const LwPool *pool, const double *prices, LwMount mount)
{
    const LwRemainder *remainder = pool->remainder;
    int products = remainder->problem->mold_products[pool->fits[mount.fit].mold].length;
    /* More than one less than the products would add nothing to the row that counts lots. */
    int most_minors = mount.role <= LW_ROLE_LAST ? products - 1 : 0;
    double last_cost = INFINITY;
    LwChoice choice;

    for (; mount.minors <= most_minors; mount.minors++) {
        if (!price_mount(pool, prices, &mount, &choice) || choice.stride.fixed >= last_cost)
            return;
        if (mount.minors == MOST_COUNTED_MINORS) {
            choice.stride.fixed -= (most_minors - mount.minors) * (last_cost - choice.stride.fixed);
            choice.mount.minors = mount.minors = most_minors;
        }
        g_array_append_val(choices, choice);
        last_cost = choice.stride.fixed;
    }
}

/* A smaller size leaves less time for work, so it is of use only where it escapes a price. */
static void add_role(GArray *choices, const LwPool *pool, const double *prices, LwMount mount)
{
    add_mounts(choices, pool, prices, mount);
    while (mount.role == LW_ROLE_ALONE && ++mount.level < LW_N_LEVELS)
        add_mounts(choices, pool, prices, mount);
    if (mount.role == LW_ROLE_ALONE || mount.role > LW_ROLE_LAST || !pool->has_tallies)
        return;
    while (--mount.size > 0) {
        if (lw_pool_is_size_priced(pool, &mount, prices))
            add_mounts(choices, pool, prices, mount);
    }
}

/* How far beyond `work` the `rival` is no dearer than `own`; less than `work` if it is not there.
 */
static inline double find_reach(const LwStride *own, const LwStride *rival, double work)
{
    double lead = get_cost_at(own, work) - get_cost_at(rival, work);

    if (lead < 0 || rival->least > work)
        return -1;
    if (rival->slope <= own->slope)
        return rival->most;
    return fmin(rival->most, work + lead / (rival->slope - own->slope));
}

static gboolean is_covered(const LwChoice *choices, int n_choices, int own)
{
    const LwStride *stride = &choices[own].stride;

    for (double work = stride->least;;) {
        double reach = -1;

        for (int i = 0; i < n_choices && reach < stride->most; i++) {
            if (i != own && choices[i].stride.most > reach)
                reach = fmax(reach, find_reach(stride, &choices[i].stride, work));
        }
        if (reach >= stride->most)
            return TRUE;
        if (reach <= work * (1 + 1e-9))
            return FALSE;
        work = reach;
    }
}

LwMenu lw_menu_new(GArray *choices, const LwPool *pool, const double *prices, int mold, int day,
                   guint roles)
{
    const LwPoolMold *own = &pool->molds[mold];
    LwMenu menu = {(int)choices->len, 0};

    for (int fit = own->first_fit; fit < own->first_fit + own->n_fits; fit++) {
        for (LwRole role = 0; role < LW_ROLE_NONE; role++) {
            if ((roles & LW_ROLE_BIT(role)) != 0)
                add_role(choices, pool, prices, (LwMount){fit, day, role, .size = LW_N_SIZES});
        }
    }
    if ((roles & LW_ROLE_BIT(LW_ROLE_NONE)) != 0) {
        LwChoice nothing = {.mount = {.day = day, .role = LW_ROLE_NONE}};

        g_array_append_val(choices, nothing);
    }
    menu.length = (int)choices->len - menu.first;
    for (int i = menu.length - 1; i >= 0; i--) {
        LwChoice *listed = &g_array_index(choices, LwChoice, menu.first);

        if (is_covered(listed, menu.length, i))
            listed[i] = listed[--menu.length];
    }
    g_array_set_size(choices, menu.first + menu.length);
    return menu;
}

LwMenu lw_menu_new_for_product(GArray *choices, const LwPool *pool, const double *prices,
                               int product, int day)
{
    LwMenu menu = {(int)choices->len, 0};
    LwChoice choice = {.mount = {.day = day, .role = LW_ROLE_NONE}};
    LwMount lots = {product, day, LW_ROLE_LOTS};

    do {
        g_array_append_val(choices, choice);
        menu.length++;
    } while (++lots.level <= LW_MOST_COUNTED_LOTS && price_mount(pool, prices, &lots, &choice));
    return menu;
}

typedef struct {
    LwPoint point;
    LwMount mount;
} End;

static int compare_ends(gconstpointer a, gconstpointer b)
{
    double left = ((const End *)a)->point.x;
    double right = ((const End *)b)->point.x;

    return (left > right) - (left < right);
}

static LwChoice blend(const End *from, const End *to, int copies)
{
    double width = to->point.x - from->point.x;
    double slope = width > 0 ? (to->point.y - from->point.y) / width : 0;
    LwStride stride = {copies * (from->point.y - slope * from->point.x), slope,
                       copies * from->point.x, copies * to->point.x};

    return (LwChoice){stride, from->mount, to->mount, copies};
}

LwMenu lw_menu_blend(GArray *choices, LwMenu menu, int copies)
{
    int n_ends = 2 * menu.length;
    g_autofree End *ends = g_new(End, n_ends);
    g_autofree LwPoint *points = g_new(LwPoint, n_ends);
    g_autofree int *hull = g_new(int, n_ends);
    LwMenu blended = {(int)choices->len, 0};

    for (int i = 0; i < n_ends; i++) {
        const LwChoice *choice = &g_array_index(choices, LwChoice, menu.first + i / 2);
        double work = i % 2 == 0 ? choice->stride.least : choice->stride.most;

        ends[i] = (End){{work, get_cost_at(&choice->stride, work)}, choice->mount};
    }
    qsort(ends, n_ends, sizeof(End), compare_ends);
    for (int i = 0; i < n_ends; i++)
        points[i] = ends[i].point;

    int n_corners = lw_points_find_hull(points, n_ends, hull);

    for (int i = n_corners > 1 ? 1 : 0; i < n_corners; i++) {
        LwChoice choice = blend(&ends[hull[MAX(i - 1, 0)]], &ends[hull[i]], copies);

        g_array_append_val(choices, choice);
        blended.length++;
    }
    return blended;
}
