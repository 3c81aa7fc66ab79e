#include "solver/search/paths.h"

#include "solver/search/flow.h"
#include "solver/search/state/runs.h"
#include "solver/search/state/stock.h"

/* A search that reaches this many nodes goes on among them alone. */
#define MOST_VISITS 2048
#define MOST_QUEUED (4 * MOST_VISITS)
#define NO_VISIT (-1)

/* A node that Dijkstra's algorithm has reached. Distances are in money for each second or unit of
 * the origin. */
typedef struct {
    LwSlot *slot; /* one of these two */
    LwBin *bin;
    LwRun *run; /* the way in; NULL from a neighbouring day's bin */
    double distance;
    double scale; /* its seconds or units for each of the origin's */
    double room;  /* the units that the way in can take */
    int parent;
    int product;
    int day;
    gboolean done;
} Visit;

typedef struct {
    double distance;
    int visit;
} Queued;

struct LwPaths {
    LwState *state;
    int sign;
    Visit visits[MOST_VISITS];
    int n_visits;
    Queued heap[MOST_QUEUED];
    int n_heap;
    int level[MOST_QUEUED]; /* visits as near as the current one, which need no heap */
    int level_start;
    int level_end;
    double reached; /* the current visit's distance */

    /* The nearest end so far. */
    int end;
    double end_distance;
    double end_room;      /* in the end's own seconds or units */
    gboolean end_is_past; /* the path runs out through the last day's stock */
};

LwPaths *lw_paths_new(LwState *state)
{
    LwPaths *paths = g_new(LwPaths, 1);
    paths->state = state;
    return paths;
}

void lw_paths_free(LwPaths *paths)
{
    g_free(paths);
}

static inline void enqueue(LwPaths *paths, int visit, double distance)
{
    if (distance <= paths->reached && paths->level_end < MOST_QUEUED) {
        paths->level[paths->level_end++] = visit;
        return;
    }
    if (paths->n_heap == MOST_QUEUED)
        return;
    int i = paths->n_heap++;
    for (; i > 0 && paths->heap[(i - 1) / 2].distance > distance; i = (i - 1) / 2)
        paths->heap[i] = paths->heap[(i - 1) / 2];
    paths->heap[i] = (Queued){distance, visit};
}

static inline int dequeue(LwPaths *paths)
{
    if (paths->level_start < paths->level_end)
        return paths->level[paths->level_start++];
    if (paths->n_heap == 0)
        return NO_VISIT;
    Queued *heap = paths->heap;
    int nearest = heap[0].visit;
    Queued last = heap[--paths->n_heap];
    int i = 0;
    for (int child = 1; child < paths->n_heap; i = child, child = 2 * i + 1) {
        child += child + 1 < paths->n_heap && heap[child + 1].distance < heap[child].distance;
        if (heap[child].distance >= last.distance)
            break;
        heap[i] = heap[child];
    }
    heap[i] = last;
    return nearest;
}

static inline void offer_end(LwPaths *paths, int visit, double distance, double room,
                             gboolean is_past)
{
    if (distance >= paths->end_distance)
        return;
    paths->end = visit;
    paths->end_distance = distance;
    paths->end_room = room;
    paths->end_is_past = is_past;
}

/* The distance over an arc from the current visit. Inexact prices can make an arc's cost negative;
 * it then counts as free. */
static inline double step(const LwPaths *paths, double cost, double scale)
{
    return cost > LW_PRICE_TOLERANCE ? paths->reached + cost * scale : paths->reached;
}

/* The node's visit, if `distance` is the shortest to it so far. `*index` may be left over from
 * another search. */
static inline Visit *reach(LwPaths *paths, LwSlot *slot, LwBin *bin, int *index, double distance)
{
    if (distance >= paths->end_distance)
        return NULL;
    Visit *visit = &paths->visits[*index];
    if (*index < paths->n_visits && visit->slot == slot && visit->bin == bin) {
        if (distance >= visit->distance)
            return NULL;
    } else {
        if (paths->n_visits == MOST_VISITS)
            return NULL;
        *index = paths->n_visits++;
        visit = &paths->visits[*index];
        visit->slot = slot;
        visit->bin = bin;
        visit->done = FALSE;
    }
    visit->distance = distance;
    enqueue(paths, *index, distance);
    return visit;
}

static inline void reach_bin(LwPaths *paths, int parent, LwRun *run, LwBin *bin, int product,
                             int day, double distance, double scale, double room)
{
    Visit *visit = reach(paths, NULL, bin, &bin->visit, distance);
    if (visit == NULL)
        return;
    visit->run = run;
    visit->scale = scale;
    visit->room = room;
    visit->parent = parent;
    visit->product = product;
    visit->day = day;
    if (paths->sign * bin->unbooked > 0)
        offer_end(paths, bin->visit, distance, fabs(bin->unbooked), FALSE);
}

static inline void reach_slot(LwPaths *paths, int parent, LwRun *run, double distance, double scale,
                              double room)
{
    LwSlot *slot = run->slot;
    Visit *visit = reach(paths, slot, NULL, &slot->visit, distance);
    if (visit == NULL)
        return;
    visit->run = run;
    visit->scale = scale;
    visit->room = room;
    visit->parent = parent;
    if (paths->sign == LW_SHORTAGE) {
        if (slot->spare_seconds + LW_SPARE_TOLERANCE >= run->unit_seconds)
            offer_end(paths, slot->visit, distance, slot->spare_seconds, FALSE);
    } else if (slot->price == 0) {
        offer_end(paths, slot->visit, distance, INFINITY, FALSE);
    } else if (lw_slot_is_overloaded(slot)) {
        offer_end(paths, slot->visit, distance, run->unit_seconds - slot->spare_seconds, FALSE);
    }
}

/* A slot that is short of time shrinks a lot. One with time to spare grows a lot, or stands idle.
 */
static void leave_slot(LwPaths *paths, int index)
{
    const Visit *visit = &paths->visits[index];
    const LwSlot *slot = visit->slot;
    gboolean shrinks = paths->sign == LW_SHORTAGE;
    if (!shrinks)
        offer_end(paths, index, paths->reached + slot->price * visit->scale, INFINITY, FALSE);
    for (LwRun *run = slot->first; run != NULL; run = run->next) {
        if (run == visit->run || run->locked || (shrinks && run->quantity <= 1))
            continue;
        double scale = visit->scale / run->unit_seconds;
        reach_bin(paths, index, run, run->bin, run->product, slot->day,
                  step(paths, -paths->sign * lw_run_get_margin(run), scale), scale,
                  shrinks ? run->quantity - 1 : INFINITY);
    }
}

/* A bin that is short of units grows a lot, or takes them from the day before or after. One with
 * units left over does the opposite. */
static void leave_bin(LwPaths *paths, int index)
{
    const Visit *visit = &paths->visits[index];
    const LwProduct *product = &paths->state->facts->plant->products[visit->product];
    LwBin *bin = visit->bin;
    int sign = paths->sign;
    gboolean grows = sign == LW_SHORTAGE;
    double scale = visit->scale;
    for (LwRun *run = bin->runs; run != NULL; run = run->twin) {
        if (run == visit->run || run->locked || (!grows && run->quantity <= 1))
            continue;
        reach_slot(paths, index, run, step(paths, sign * lw_run_get_margin(run), scale),
                   scale * run->unit_seconds, grows ? INFINITY : run->quantity - 1);
    }
    const LwBin *from = visit->run == NULL && index > 0 ? paths->visits[visit->parent].bin : NULL;
    double room;
    if (visit->day > 0 && from != bin - 1) {
        double cost = grows ? lw_stock_step_up(product, bin[-1].net, &room)
                            : lw_stock_step_down(product, bin[-1].net, &room);
        reach_bin(paths, index, NULL, bin - 1, visit->product, visit->day - 1,
                  step(paths, cost + sign * (bin[-1].price - bin->price), scale), scale, room);
    }
    if (from == bin + 1)
        return;
    double cost = grows ? lw_stock_step_down(product, bin->net, &room)
                        : lw_stock_step_up(product, bin->net, &room);
    if (visit->day + 1 < paths->state->days)
        reach_bin(paths, index, NULL, bin + 1, visit->product, visit->day + 1,
                  step(paths, cost + sign * (bin[1].price - bin->price), scale), scale, room);
    else
        offer_end(paths, index, step(paths, cost - sign * bin->price, scale), room, TRUE);
}

static void start_at(LwPaths *paths, LwSlot *slot, LwBin *bin, double farthest)
{
    const LwState *state = paths->state;
    int index = slot == NULL ? bin - state->bins : 0;
    paths->visits[0] = (Visit){
        .slot = slot,
        .bin = bin,
        .scale = 1,
        .parent = NO_VISIT,
        .product = index / state->days,
        .day = index % state->days,
    };
    *(slot != NULL ? &slot->visit : &bin->visit) = 0;
    paths->n_visits = 1;
    paths->n_heap = 0;
    paths->level_start = paths->level_end = 0;
    paths->end = NO_VISIT;
    paths->end_distance = farthest;
}

static void search(LwPaths *paths)
{
    int steps = 0;
    for (int index = 0; index != NO_VISIT; index = dequeue(paths)) {
        Visit *visit = &paths->visits[index];
        if (visit->done)
            continue;
        if (visit->distance >= paths->end_distance)
            break;
        visit->done = TRUE;
        paths->reached = visit->distance;
        if (visit->slot != NULL)
            leave_slot(paths, index);
        else
            leave_bin(paths, index);
        steps++;
    }
    paths->state->work += 2 + steps;
}

static void update_prices(LwPaths *paths)
{
    LwState *state = paths->state;
    for (int i = 0; i < paths->n_visits && paths->end_distance > 0; i++) {
        const Visit *visit = &paths->visits[i];
        if (!visit->done || visit->distance >= paths->end_distance)
            continue;
        double rise = paths->sign * (paths->end_distance - visit->distance) / visit->scale;
        if (visit->bin != NULL) {
            lw_journal_set_number(&state->journal, &visit->bin->price, visit->bin->price + rise);
            state->totals.priced -= rise * visit->bin->unbooked;
            continue;
        }
        LwSlot *slot = visit->slot;
        double price = slot->price + rise > 1e-12 ? slot->price + rise : 0;
        state->totals.priced -= (price - slot->price) * slot->spare_seconds;
        lw_journal_set_number(&state->journal, &slot->price, price);
    }
}

/* How many units to pass on from `from` to `to`, after `arrived` seconds or units came in. A slot
 * sheds a little more than it must, and takes on a little less than it could. */
static double count_units(const LwPaths *paths, const Visit *from, const Visit *to, double arrived)
{
    if (from->bin != NULL)
        return arrived;
    double unit_seconds = to->run->unit_seconds;
    double spare = from->slot->spare_seconds;
    if (paths->sign == LW_SHORTAGE)
        return -lw_units_within(MAX(spare, -arrived), unit_seconds);
    return lw_units_within(MIN(spare, arrived + unit_seconds), unit_seconds);
}

/* Shifts `amount` of the origin's seconds or units along the path. What rounding leaves behind is
 * an imbalance for a later search. */
static void shift_along(LwPaths *paths, const int *path, int length, double amount,
                        LwStack *slivers)
{
    LwState *state = paths->state;
    const LwProduct *products = state->facts->plant->products;
    int sign = paths->sign;
    const Visit *from = &paths->visits[0];
    for (int i = length - 1; i >= 0; i--) {
        const Visit *to = &paths->visits[path[i]];
        double units = count_units(paths, from, to, amount);
        units = MIN(units, to->room);
        if (i == 0 && to->slot != NULL)
            units = MIN(units, lw_units_within(paths->end_room, to->run->unit_seconds));
        if (units <= 0)
            return;
        amount = units;
        if (to->run != NULL) {
            lw_state_add_units(state, to->run, (to->slot != NULL ? sign : -sign) * units);
            if (to->slot != NULL)
                amount *= to->run->unit_seconds;
            if (to->run->quantity == 1)
                lw_stack_push(slivers, to->run);
        } else if (to->day < from->day) {
            lw_state_carry(state, &products[to->product], to->bin, to->day, sign * units);
        } else {
            lw_state_carry(state, &products[to->product], from->bin, from->day, -sign * units);
        }
        from = to;
    }
    if (paths->end_is_past)
        lw_state_carry(state, &products[from->product], from->bin, from->day,
                       -sign * MIN(amount, paths->end_room));
}

static void augment(LwPaths *paths, double amount, LwStack *slivers)
{
    int *path = paths->level;
    int length = 0;
    amount = MIN(amount, paths->end_room / paths->visits[paths->end].scale);
    for (int i = paths->end; i != 0; i = paths->visits[i].parent) {
        const Visit *visit = &paths->visits[i];
        const Visit *in_units = visit->bin != NULL ? visit : &paths->visits[visit->parent];
        if (visit->room < amount * in_units->scale)
            amount = visit->room / in_units->scale;
        path[length++] = i;
    }
    if (paths->visits[0].bin != NULL)
        amount = MAX(1, floor(amount + 1e-6));
    paths->state->work += 2 * length;
    shift_along(paths, path, length, amount, slivers);
}

gboolean lw_paths_relieve(LwPaths *paths, LwSlot *slot, LwBin *bin, LwImbalance imbalance,
                          double budget, LwStack *slivers)
{
    double amount = fabs(slot != NULL ? slot->spare_seconds : bin->unbooked);
    paths->sign = imbalance;
    start_at(paths, slot, bin, budget / amount);
    search(paths);
    if (paths->end == NO_VISIT)
        return FALSE;
    update_prices(paths);
    augment(paths, amount, slivers);
    return TRUE;
}
