#include "model/problem.h"

#include "model/hash.h"
#include "model/validate.h"

#include <math.h>

/* Rows of one table, found by a pair of indices: sorted by the first, then by the second. */
typedef struct {
    int *starts; /* [first], and one past the last */
    int *seconds;
    int *rows;
    LwList *lists; /* [first]: its seconds */
} Pairs;

struct LwProblemIndex {
    Pairs type_machines;
    Pairs type_molds;
    Pairs mold_types;
    Pairs mold_products;
    Pairs mold_changeovers;
    Pairs product_changeovers;
};

typedef struct {
    int first;
    int second;
    int row;
} Pair;

static int compare_pairs(const void *left, const void *right)
{
    const Pair *a = left;
    const Pair *b = right;
    return a->first != b->first ? a->first - b->first : a->second - b->second;
}

/* Pairs the references `first` and `second` of each row; NULL stands for the row itself. */
static Pairs index_pairs(const LwPlant *plant, LwTableId table, const char *first,
                         const char *second)
{
    const LwField *first_field = lw_table_find_field(table, first);
    const LwField *second_field = second != NULL ? lw_table_find_field(table, second) : NULL;
    int n_firsts = lw_plant_count_rows(plant, first_field->target);
    int count = lw_plant_count_rows(plant, table);

    g_autofree Pair *sorted = g_new(Pair, count + 1);
    for (int i = 0; i < count; i++) {
        const void *row = lw_plant_get_row(plant, table, i);
        sorted[i] = (Pair){(int)lw_field_get_number(first_field, row),
                           second != NULL ? (int)lw_field_get_number(second_field, row) : i, i};
    }
    qsort(sorted, count, sizeof *sorted, compare_pairs);

    Pairs pairs = {g_new0(int, n_firsts + 1), g_new(int, count + 1), g_new(int, count + 1),
                   g_new(LwList, n_firsts + 1)};
    for (int i = 0; i < count; i++) {
        pairs.seconds[i] = sorted[i].second;
        pairs.rows[i] = sorted[i].row;
        pairs.starts[sorted[i].first + 1]++;
    }
    for (int i = 0; i < n_firsts; i++) {
        pairs.lists[i] = (LwList){pairs.seconds + pairs.starts[i], pairs.starts[i + 1]};
        pairs.starts[i + 1] += pairs.starts[i];
    }
    return pairs;
}

static inline int find_pair(const Pairs *pairs, int first, int second)
{
    int low = pairs->starts[first];
    int high = pairs->starts[first + 1];
    while (low < high) {
        int middle = (low + high) / 2;
        if (pairs->seconds[middle] == second)
            return pairs->rows[middle];
        if (pairs->seconds[middle] < second)
            low = middle + 1;
        else
            high = middle;
    }
    return LW_NONE;
}

static void clear_pairs(Pairs *pairs)
{
    g_free(pairs->starts);
    g_free(pairs->seconds);
    g_free(pairs->rows);
    g_free(pairs->lists);
}

static double *sum_demand(const LwPlant *plant)
{
    int days = plant->settings.days;
    double *demand = g_new0(double, plant->n_products *days + 1);
    for (int i = 0; i < plant->n_orders; i++) {
        const LwOrder *order = &plant->orders[i];
        if (order->day < days)
            demand[order->product * days + order->day] += order->quantity;
    }
    return demand;
}

static int *count_copies(const LwPlant *plant)
{
    int days = plant->settings.days;
    int *copies = g_new0(int, plant->n_molds *days + 1);
    for (int i = 0; i < plant->n_molds * days; i++)
        copies[i] = plant->molds[i / days].copies;
    for (int i = 0; i < plant->n_outages; i++) {
        const LwOutage *outage = &plant->outages[i];
        if (outage->day < days)
            copies[outage->mold * days + outage->day] =
                MAX(0, plant->molds[outage->mold].copies - outage->copies);
    }
    return copies;
}

/* Entries apply from the most general to the most specific. */
static int rank_entry(const LwCalendarEntry *entry)
{
    return 2 * (entry->machine != LW_NONE) + (entry->day != LW_NONE);
}

static void apply_entry(const LwPlant *plant, const LwCalendarEntry *entry, LwOpening *openings)
{
    int days = plant->settings.days;
    gboolean only_tightens = entry->machine != LW_NONE && entry->day == LW_NONE;
    int machine_end = entry->machine == LW_NONE ? plant->n_machines : entry->machine + 1;
    int day_end = entry->day == LW_NONE ? days : MIN(entry->day + 1, days);
    for (int machine = MAX(entry->machine, 0); machine < machine_end; machine++) {
        for (int day = MAX(entry->day, 0); day < day_end; day++) {
            LwOpening *opening = &openings[machine * days + day];
            opening->shifts = only_tightens ? MIN(opening->shifts, entry->shifts) : entry->shifts;
            opening->overtime = entry->overtime && (!only_tightens || opening->overtime);
        }
    }
}

static LwOpening *resolve_calendar(const LwPlant *plant)
{
    int count = plant->n_machines * plant->settings.days;
    LwOpening *openings = g_new0(LwOpening, count + 1);
    for (int i = 0; i < count; i++)
        openings[i] = (LwOpening){LW_SHIFTS, TRUE};
    for (int rank = 0; rank < 4; rank++) {
        for (int i = 0; i < plant->n_calendar; i++) {
            if (rank_entry(&plant->calendar[i]) == rank)
                apply_entry(plant, &plant->calendar[i], openings);
        }
    }
    return openings;
}

static void find_paid_days(LwProblem *problem)
{
    gboolean *is_paid = g_new0(gboolean, problem->days);
    for (int day = 0; day < problem->days; day++) {
        for (int machine = 0; machine < problem->plant->n_machines && !is_paid[day]; machine++)
            is_paid[day] = problem->openings[machine * problem->days + day].shifts > 0;
        problem->paid_days += is_paid[day];
    }
    problem->is_paid = is_paid;
}

/* Saved plans carry this digest, so it must not change between releases for a plant that has not.
 * Hence fields go by name, and one at its fallback value is left out, as a later field will be. */
static guint64 digest_row(const LwTable *info, const void *row, guint64 hash)
{
    for (int i = 0; i < info->n_fields; i++) {
        const LwField *field = &info->fields[i];
        gboolean is_for_display =
            lw_field_is_text(field) || g_str_equal(field->name, "first-shift-hour");
        if (!is_for_display && lw_field_get_number(field, row) != field->fallback)
            hash = lw_hash_number(lw_hash_mix(hash, g_str_hash(field->name)),
                                  lw_field_get_number(field, row));
    }
    return hash;
}

/* A sum, because saving regroups the rows of tables without ids. */
static guint64 digest_plant(const LwPlant *plant)
{
    guint64 digest = 0;
    for (LwTableId table = 0; table < LW_N_TABLES; table++) {
        const LwTable *info = lw_table_get(table);
        guint table_hash = g_str_hash(info->name);
        for (int i = 0; i < lw_plant_count_rows(plant, table); i++)
            digest += digest_row(info, lw_plant_get_row(plant, table, i),
                                 lw_hash_mix(table_hash, lw_table_has_ids(table) ? i : 0));
    }
    return digest;
}

LwProblem *lw_problem_new(const LwPlant *plant, GError **error)
{
    if (!lw_plant_validate(plant, NULL, error))
        return NULL;

    LwProblemIndex *index = g_new(LwProblemIndex, 1);
    *index = (LwProblemIndex){
        .type_machines = index_pairs(plant, LW_TABLE_MACHINES, "type", NULL),
        .type_molds = index_pairs(plant, LW_TABLE_FITS, "type", "mold"),
        .mold_types = index_pairs(plant, LW_TABLE_FITS, "mold", "type"),
        .mold_products = index_pairs(plant, LW_TABLE_PRODUCTS, "mold", NULL),
        .mold_changeovers = index_pairs(plant, LW_TABLE_MOLD_CHANGEOVERS, "from", "to"),
        .product_changeovers = index_pairs(plant, LW_TABLE_PRODUCT_CHANGEOVERS, "from", "to"),
    };
    LwProblem *problem = g_atomic_rc_box_new(LwProblem);
    *problem = (LwProblem){
        .plant = lw_plant_copy(plant),
        .days = plant->settings.days,
        .demand = sum_demand(plant),
        .openings = resolve_calendar(plant),
        .copies = count_copies(plant),
        .type_machines = index->type_machines.lists,
        .type_molds = index->type_molds.lists,
        .mold_types = index->mold_types.lists,
        .mold_products = index->mold_products.lists,
        .digest = digest_plant(plant),
        .index = index,
    };
    find_paid_days(problem);
    return problem;
}

LwProblem *lw_problem_ref(const LwProblem *problem)
{
    return g_atomic_rc_box_acquire((LwProblem *)problem);
}

static void clear_problem(gpointer data)
{
    LwProblem *problem = data;
    lw_plant_free((LwPlant *)problem->plant);
    g_free((gpointer)problem->is_paid);
    g_free((gpointer)problem->demand);
    g_free((gpointer)problem->openings);
    g_free((gpointer)problem->copies);
    clear_pairs(&problem->index->type_machines);
    clear_pairs(&problem->index->type_molds);
    clear_pairs(&problem->index->mold_types);
    clear_pairs(&problem->index->mold_products);
    clear_pairs(&problem->index->mold_changeovers);
    clear_pairs(&problem->index->product_changeovers);
    g_free(problem->index);
}

void lw_problem_unref(LwProblem *problem)
{
    if (problem != NULL)
        g_atomic_rc_box_release_full(problem, clear_problem);
}

gboolean lw_problem_fits(const LwProblem *problem, int mold, int type)
{
    return find_pair(&problem->index->mold_types, mold, type) != LW_NONE;
}

double lw_problem_get_unit_seconds(const LwProblem *problem, int product, int type)
{
    const LwPlant *plant = problem->plant;
    const LwProduct *item = &plant->products[product];
    int fit = find_pair(&problem->index->mold_types, item->mold, type);
    if (fit == LW_NONE)
        return INFINITY;
    return item->cycle_seconds * plant->fits[fit].cycle_factor /
           (plant->molds[item->mold].cavities * (1 - item->scrap));
}

const LwChangeover *lw_problem_find_mold_changeover(const LwProblem *problem, int from, int to)
{
    int row = find_pair(&problem->index->mold_changeovers, from, to);
    return row != LW_NONE ? &problem->plant->mold_changeovers[row] : NULL;
}

const LwChangeover *lw_problem_find_product_changeover(const LwProblem *problem, int from, int to)
{
    int row = find_pair(&problem->index->product_changeovers, from, to);
    return row != LW_NONE ? &problem->plant->product_changeovers[row] : NULL;
}

LwSetup lw_problem_get_setup(const LwProblem *problem, int from, int to, int type)
{
    if (from == to)
        return (LwSetup){LW_SETUP_NONE, 0, 0};

    const LwPlant *plant = problem->plant;
    int old_mold = from != LW_NONE ? plant->products[from].mold : LW_NONE;
    int new_mold = plant->products[to].mold;
    const LwChangeover *entry = NULL;
    if (from != LW_NONE) {
        entry = lw_problem_find_product_changeover(problem, from, to);
        if (entry == NULL && old_mold != new_mold)
            entry = lw_problem_find_mold_changeover(problem, old_mold, new_mold);
    }

    LwSetup setup = {old_mold == new_mold ? LW_SETUP_MINOR : LW_SETUP_MAJOR, 0, 0};
    if (entry != NULL) {
        setup.seconds = entry->seconds;
        setup.cost = entry->cost;
    } else if (old_mold == new_mold) {
        setup.seconds = plant->molds[new_mold].version_seconds;
    } else {
        setup.seconds = plant->types[type].setup_seconds + plant->molds[new_mold].load_seconds +
                        (old_mold != LW_NONE ? plant->molds[old_mold].unload_seconds : 0);
        setup.cost = plant->molds[new_mold].load_cost;
    }
    setup.cost += setup.seconds * plant->settings.setup_cost_per_hour / LW_SECONDS_PER_HOUR;
    return setup;
}

double lw_problem_get_capacity(const LwProblem *problem, int shifts, gboolean overtime)
{
    const LwSettings *settings = &problem->plant->settings;
    return shifts * settings->shift_seconds + (overtime ? settings->overtime_seconds : 0);
}

double lw_problem_get_most_seconds(const LwProblem *problem, int machine, int day)
{
    LwOpening opening = problem->openings[machine * problem->days + day];
    double most = lw_problem_get_capacity(problem, opening.shifts, FALSE);
    if (opening.overtime && opening.shifts > 0)
        most = fmax(most, lw_problem_get_capacity(problem, MIN(opening.shifts, 2), TRUE));
    return most;
}
