/* Dynamic programming from the last day backwards. A stage is a moment between two decisions, and
 * its curve gives the least cost from there on, by the work done so far. */
#include "solver/bounds/schedule.h"

#include "solver/bounds/menu.h"
#include "solver/bounds/stock.h"

/* More copies than this are blended, which is quicker and a little weaker. */
#define MOST_SEPARATE_COPIES 16
#define MOST_CURVE_POINTS 200
#define N_COUNTS (LW_MOST_FOLLOWED_COPIES + 1)
#define MOST_BRANCHES 3
/* Of the largest cost on a curve, for each day. */
#define ROUNDING_MARGIN 2e-13

#define WORKING_ROLES \
    (LW_ROLE_BIT(LW_ROLE_ALONE) | LW_ROLE_BIT(LW_ROLE_FIRST) | LW_ROLE_BIT(LW_ROLE_MIDDLE) | \
     LW_ROLE_BIT(LW_ROLE_LAST))
#define LEAVING_ROLES \
    (LW_ROLE_BIT(LW_ROLE_UNLOADED) | LW_ROLE_BIT(LW_ROLE_PARKED) | LW_ROLE_BIT(LW_ROLE_NONE))

/* One choice from the menu leads to stage `next`. */
typedef struct {
    LwMenu menu;
    int next;
} Branch;

typedef struct {
    LwCurve curve;
    int ends_day; /* the day whose stock cost it adds, or LW_NONE */
    int n_branches;
    Branch branches[MOST_BRANCHES];
} Stage;

struct LwScheduler {
    const LwPool *pool;
    const LwRemainder *remainder;
    gboolean (*should_stop)(gpointer user_data);
    gpointer user_data;
    LwCurveStore store;
    LwCurve *stock_curves; /* [part * days + day], kept at the start of the store once made */
    int n_lasting_points;
    gint64 n_choices;

    /* Of the call in progress. */
    int part_index;
    const LwPart *part;
    const double *prices;
    GArray *last_corners; /* the last day's stock cost, which depends on a price */
    GArray *choices;
    GArray *stages;
    LwMenu nothing;

    /* Of the schedule in the making. */
    double cost;
    GArray *entries;
    int *entry_of_row; /* may be stale */
};

LwScheduler *lw_scheduler_new(const LwPool *pool, gboolean (*should_stop)(gpointer user_data),
                              gpointer user_data)
{
    LwScheduler *scheduler = g_new0(LwScheduler, 1);
    const LwRemainder *remainder = pool->remainder;

    scheduler->pool = pool;
    scheduler->remainder = remainder;
    scheduler->should_stop = should_stop;
    scheduler->user_data = user_data;
    scheduler->store.most_points = MOST_CURVE_POINTS;
    scheduler->stock_curves = g_new0(LwCurve, (gsize)pool->parts->len * remainder->days);
    scheduler->choices = g_array_new(FALSE, FALSE, sizeof(LwChoice));
    scheduler->stages = g_array_new(FALSE, FALSE, sizeof(Stage));
    scheduler->entries = g_array_new(FALSE, FALSE, sizeof(LwEntry));
    scheduler->entry_of_row = g_new0(int, pool->rows->len);
    return scheduler;
}

void lw_scheduler_free(LwScheduler *scheduler)
{
    if (scheduler == NULL)
        return;
    lw_curve_store_clear(&scheduler->store);
    g_free(scheduler->stock_curves);
    g_clear_pointer(&scheduler->last_corners, g_array_unref);
    g_array_unref(scheduler->choices);
    g_array_unref(scheduler->stages);
    g_array_unref(scheduler->entries);
    g_free(scheduler->entry_of_row);
    g_free(scheduler);
}

gint64 lw_scheduler_get_effort(const LwScheduler *scheduler)
{
    return scheduler->store.effort + scheduler->n_choices;
}

static const Stage *get_stage(const LwScheduler *scheduler, int stage)
{
    return &g_array_index(scheduler->stages, Stage, stage);
}

static const LwChoice *get_choice(const LwScheduler *scheduler, LwMenu menu, int index)
{
    return &g_array_index(scheduler->choices, LwChoice, menu.first + index);
}

static LwCurve *get_stock_curve(const LwScheduler *scheduler, int day)
{
    return &scheduler->stock_curves[scheduler->part_index * scheduler->remainder->days + day];
}

static LwMenu make_menu(LwScheduler *scheduler, int day, guint roles)
{
    scheduler->n_choices += 20 * scheduler->pool->molds[scheduler->part->mold].n_fits;
    return lw_menu_new(scheduler->choices, scheduler->pool, scheduler->prices,
                       scheduler->part->mold, day, roles);
}

static int append_stage(LwScheduler *scheduler, const Stage *stage)
{
    g_array_append_vals(scheduler->stages, stage, 1);
    return (int)scheduler->stages->len - 1;
}

/* A stage that takes the best of the branches. Those that lead to LW_NONE do not count. */
static int add_choice_stage(LwScheduler *scheduler, const Branch *branches, int n_branches)
{
    LwCurveStore *store = &scheduler->store;
    Stage stage = {.ends_day = LW_NONE};
    int mark = store->n_points;

    for (const Branch *branch = branches; branch < branches + n_branches; branch++) {
        if (branch->next == LW_NONE || branch->menu.length == 0)
            continue;
        stage.branches[stage.n_branches++] = *branch;
        for (int i = 0; i < branch->menu.length; i++) {
            const LwStride *stride = &get_choice(scheduler, branch->menu, i)->stride;
            LwCurve curve = get_stage(scheduler, branch->next)->curve;

            if (stride->most > 0 || stride->fixed != 0)
                curve = lw_curve_before_stride(store, curve, stride);
            stage.curve = lw_curve_min(store, stage.curve, curve);
        }
    }
    stage.curve = lw_curve_keep(store, stage.curve, mark);
    return stage.n_branches > 0 ? append_stage(scheduler, &stage) : LW_NONE;
}

static int add_menu_stage(LwScheduler *scheduler, LwMenu menu, int next)
{
    return add_choice_stage(scheduler, &(Branch){menu, next}, 1);
}

static int add_day_end(LwScheduler *scheduler, int day, int next)
{
    Stage stage = {.ends_day = day, .n_branches = 1, .branches = {{scheduler->nothing, next}}};
    int mark = scheduler->store.n_points;
    LwCurve sum = lw_curve_add(&scheduler->store, get_stage(scheduler, next)->curve,
                               *get_stock_curve(scheduler, day));

    stage.curve = lw_curve_keep(&scheduler->store, sum, mark);
    return append_stage(scheduler, &stage);
}

static int count_copies(const LwScheduler *scheduler, int day)
{
    const LwRemainder *remainder = scheduler->remainder;

    return MIN(remainder->problem->copies[scheduler->part->mold * remainder->days + day],
               scheduler->pool->molds[scheduler->part->mold].machines);
}

/* Each copy takes a role or none, whatever it did the day before. */
static int add_independent_day(LwScheduler *scheduler, int day, int next)
{
    gboolean is_carried = lw_remainder_is_carried(scheduler->remainder);
    guint idle = is_carried ? LW_ROLE_BIT(LW_ROLE_IDLE) : 0;
    LwMenu menu = make_menu(scheduler, day, WORKING_ROLES | idle | LW_ROLE_BIT(LW_ROLE_NONE));
    int copies = count_copies(scheduler, day);

    if (copies > MOST_SEPARATE_COPIES) {
        menu = lw_menu_blend(scheduler->choices, menu, copies);
        copies = 1;
    }
    for (int i = 0; i < copies; i++)
        next = add_menu_stage(scheduler, menu, next);
    if (!is_carried)
        return next;
    menu = lw_menu_blend(scheduler->choices, make_menu(scheduler, day, LEAVING_ROLES),
                         scheduler->pool->molds[scheduler->part->mold].machines);
    return add_menu_stage(scheduler, menu, next);
}

/* Turns the stages at the day's end into those at its start; both go by the machines that carry
 * the mold. Some of these let it go without work, some work first and then let it go, and the rest
 * keep it. Copies that are left may be mounted in the middle or at the end of a machine's day. */
static void add_followed_day(LwScheduler *scheduler, int day, int stages[N_COUNTS],
                             int most_carried)
{
    LwMenu leaving = make_menu(scheduler, day, LEAVING_ROLES);
    LwMenu first = make_menu(scheduler, day, LW_ROLE_BIT(LW_ROLE_FIRST));
    LwMenu keeping =
        make_menu(scheduler, day, LW_ROLE_BIT(LW_ROLE_ALONE) | LW_ROLE_BIT(LW_ROLE_IDLE));
    LwMenu middle = make_menu(scheduler, day, LW_ROLE_BIT(LW_ROLE_MIDDLE));
    LwMenu last = make_menu(scheduler, day, LW_ROLE_BIT(LW_ROLE_LAST));
    int copies = count_copies(scheduler, day);
    int mounting[N_COUNTS + 1][N_COUNTS + 1]; /* [copies used][machines that will carry it on] */

    for (int kept = 0; kept <= copies + 1; kept++)
        mounting[copies + 1][kept] = LW_NONE;
    for (int used = copies; used >= 0; used--) {
        for (int kept = 0; kept <= used; kept++) {
            Branch branches[] = {{scheduler->nothing, stages[kept]},
                                 {middle, mounting[used + 1][kept]},
                                 {last, mounting[used + 1][kept + 1]}};

            mounting[used][kept] = add_choice_stage(scheduler, branches, G_N_ELEMENTS(branches));
        }
    }
    for (int carried = 0; carried <= most_carried; carried++) {
        int working = LW_NONE;

        for (int kept = 0; kept <= carried && carried <= copies; kept++) {
            int stage = mounting[carried][kept];

            for (int i = 0; i < kept; i++)
                stage = add_menu_stage(scheduler, keeping, stage);
            working = add_choice_stage(
                scheduler, (Branch[]){{scheduler->nothing, stage}, {first, working}}, 2);
        }

        Branch branches[] = {{scheduler->nothing, working},
                             {leaving, carried > 0 ? stages[carried - 1] : LW_NONE}};

        stages[carried] = add_choice_stage(scheduler, branches, G_N_ELEMENTS(branches));
    }
}

static int add_product_day(LwScheduler *scheduler, int day, int next)
{
    LwMenu menu = lw_menu_new_for_product(scheduler->choices, scheduler->pool, scheduler->prices,
                                          scheduler->part->products.items[0], day);

    return add_menu_stage(scheduler, menu, next);
}

/* Returns the stage before the first day, or LW_NONE when stopped. */
static int add_days(LwScheduler *scheduler)
{
    const LwRemainder *remainder = scheduler->remainder;
    const LwPoolMold *mold = &scheduler->pool->molds[scheduler->part->mold];
    LwPoint level[] = {{0, 0}, {scheduler->part->most_work, 0}};
    Stage end = {.curve = lw_curve_new(&scheduler->store, level, 2), .ends_day = LW_NONE};
    gboolean is_followed = mold->is_followed && !scheduler->part->is_product;
    int most_carried = is_followed ? MAX(mold->most_copies, mold->mounted) : 0;
    int stages[N_COUNTS] = {0};

    append_stage(scheduler, &end);
    for (int day = remainder->days - 1; day >= remainder->first_day; day--) {
        if (scheduler->should_stop(scheduler->user_data))
            return LW_NONE;
        for (int carried = 0; carried <= most_carried; carried++)
            stages[carried] = add_day_end(scheduler, day, stages[carried]);
        if (scheduler->part->is_product)
            stages[0] = add_product_day(scheduler, day, stages[0]);
        else if (is_followed)
            add_followed_day(scheduler, day, stages, most_carried);
        else
            stages[0] = add_independent_day(scheduler, day, stages[0]);
    }
    return stages[is_followed ? mold->mounted : 0];
}

static int get_lots_row(const LwScheduler *scheduler)
{
    return scheduler->part->is_product ? LW_NONE
                                       : scheduler->pool->molds[scheduler->part->mold].lots_row;
}

/* `prices` may be NULL. */
static void begin(LwScheduler *scheduler, int part_index, const double *prices)
{
    const LwPart *part = &g_array_index(scheduler->pool->parts, LwPart, part_index);
    const LwRemainder *remainder = scheduler->remainder;
    LwCurveStore *store = &scheduler->store;
    int last_day = remainder->days - 1;

    scheduler->part_index = part_index;
    scheduler->part = part;
    scheduler->prices = prices;
    scheduler->cost = 0;
    g_array_set_size(scheduler->choices, 0);
    g_array_set_size(scheduler->stages, 0);
    g_array_set_size(scheduler->entries, 0);
    store->n_points = scheduler->n_lasting_points;
    for (int day = remainder->first_day; day < last_day; day++) {
        if (get_stock_curve(scheduler, day)->length == 0) {
            g_autoptr(GArray) corners = lw_stock_dup_corners(remainder, part->products, day, 0);

            *get_stock_curve(scheduler, day) =
                lw_stock_make_curve(store, corners, 0, part->stock_share);
        }
    }
    scheduler->n_lasting_points = store->n_points;

    int lots_row = get_lots_row(scheduler);
    double product_price =
        prices != NULL && lots_row != LW_NONE ? prices[lots_row] / part->stock_share : 0;

    g_clear_pointer(&scheduler->last_corners, g_array_unref);
    scheduler->last_corners =
        lw_stock_dup_corners(remainder, part->products, last_day, product_price);
    *get_stock_curve(scheduler, last_day) =
        lw_stock_make_curve(store, scheduler->last_corners, product_price, part->stock_share);
}

static void record_entry(LwScheduler *scheduler, int row, double coefficient)
{
    GArray *entries = scheduler->entries;
    guint index = scheduler->entry_of_row[row];

    if (index < entries->len && g_array_index(entries, LwEntry, index).row == row) {
        g_array_index(entries, LwEntry, index).coefficient += coefficient;
    } else {
        scheduler->entry_of_row[row] = (int)entries->len;
        g_array_append_vals(entries, &(LwEntry){row, coefficient}, 1);
    }
}

static void record_mounts(LwScheduler *scheduler, LwMount mount, double count, double work)
{
    LwMountTerms terms;

    if (mount.role == LW_ROLE_NONE || count <= 0)
        return;
    lw_pool_shrink_mount(scheduler->pool, &mount, work);
    lw_pool_describe_mount(scheduler->pool, &mount, &terms);
    scheduler->cost += count * (terms.cost + work * terms.work_cost);
    for (int i = 0; i < terms.n_entries; i++)
        record_entry(scheduler, terms.entries[i].row, count * terms.entries[i].coefficient);
    for (int i = 0; i < terms.n_work_entries; i++)
        record_entry(scheduler, terms.work_entries[i].row,
                     count * work * terms.work_entries[i].coefficient);
}

static void record_choice(LwScheduler *scheduler, const LwChoice *choice, double work)
{
    const LwStride *stride = &choice->stride;
    int copies = choice->copies;

    if (copies == 0) {
        record_mounts(scheduler, choice->mount, 1, work);
        return;
    }

    double width = stride->most - stride->least;
    double share = width > 0 ? (work - stride->least) / width : 0;

    record_mounts(scheduler, choice->mount, copies * (1 - share), stride->least / copies);
    record_mounts(scheduler, choice->other, copies * share, stride->most / copies);
}

static void record_stock(LwScheduler *scheduler, int day, double work)
{
    int lots_row = get_lots_row(scheduler);

    if (day < scheduler->remainder->days - 1) {
        scheduler->cost +=
            lw_curve_get_value(&scheduler->store, *get_stock_curve(scheduler, day), work);
        return;
    }

    LwStockPoint point = lw_stock_interpolate(scheduler->last_corners, work);

    scheduler->cost += scheduler->part->stock_share * point.cost;
    if (lots_row != LW_NONE)
        record_entry(scheduler, lots_row, -point.products);
}

/* Records the best choice at a stage, adds its work, and returns the next stage. */
static const Stage *follow(LwScheduler *scheduler, const Stage *stage, double *work)
{
    const LwChoice *best = NULL;
    const Stage *best_next = NULL;
    double best_cost = INFINITY;
    double best_step = 0;

    for (int b = 0; b < stage->n_branches; b++) {
        const Branch *branch = &stage->branches[b];
        const Stage *next = get_stage(scheduler, branch->next);

        for (int i = 0; i < branch->menu.length; i++) {
            const LwChoice *choice = get_choice(scheduler, branch->menu, i);
            double step;
            double cost =
                lw_curve_find_step(&scheduler->store, next->curve, &choice->stride, *work, &step);

            if (best == NULL || cost < best_cost) {
                best = choice;
                best_next = next;
                best_cost = cost;
                best_step = step;
            }
        }
    }
    if (best != NULL)
        record_choice(scheduler, best, best_step);
    *work += best_step;
    return best_next;
}

static LwSchedule finish(LwScheduler *scheduler)
{
    GArray *entries = scheduler->entries;

    /* Entries that cancel, or nearly so, would only trouble the linear program. */
    for (guint i = entries->len; i-- > 0;) {
        if (fabs(g_array_index(entries, LwEntry, i).coefficient) < 1e-10)
            g_array_remove_index_fast(entries, i);
    }
    return (LwSchedule){scheduler->cost, (const LwEntry *)entries->data, (int)entries->len};
}

static double find_largest_cost(const LwScheduler *scheduler)
{
    double largest = 0;

    for (guint i = 0; i < scheduler->stages->len; i++) {
        LwCurve curve = get_stage(scheduler, (int)i)->curve;
        const LwPoint *points = scheduler->store.points + curve.first;

        largest = fmax(largest, fmax(fabs(points[0].y), fabs(points[curve.length - 1].y)));
    }
    return largest;
}

double lw_scheduler_find_cheapest(LwScheduler *scheduler, int part, const double *prices,
                                  LwSchedule *schedule)
{
    double work = 0;

    begin(scheduler, part, prices);
    scheduler->nothing = make_menu(scheduler, 0, LW_ROLE_BIT(LW_ROLE_NONE));

    int first_stage = add_days(scheduler);

    if (first_stage == LW_NONE)
        return NAN;

    const Stage *start = get_stage(scheduler, first_stage);
    double least = lw_curve_get_value(&scheduler->store, start->curve, 0);

    for (const Stage *stage = start; stage != NULL; stage = follow(scheduler, stage, &work)) {
        if (stage->ends_day != LW_NONE)
            record_stock(scheduler, stage->ends_day, work);
    }
    *schedule = finish(scheduler);
    return least - ROUNDING_MARGIN * scheduler->remainder->days * find_largest_cost(scheduler);
}

LwSchedule lw_scheduler_get_empty(LwScheduler *scheduler, int part)
{
    begin(scheduler, part, NULL);
    for (int day = scheduler->remainder->first_day; day < scheduler->remainder->days; day++)
        record_stock(scheduler, day, 0);
    return finish(scheduler);
}
