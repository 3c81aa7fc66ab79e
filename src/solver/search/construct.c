#include "solver/search/construct.h"

#include "solver/search/moves/mover.h"
#include "solver/search/search.h"
#include "solver/search/state/stock.h"

#define MOST_DAYS_AWAY 14
#define MOST_CANDIDATES 32
#define MANY_SLOTS 100000

typedef struct {
    int product;
    double urgency;
} Ranked;

struct LwBuilder {
    LwMover mover;
    Ranked *ranking;
    int choosiness; /* the slots to compare, if one of them will do */
    int day;        /* the shortage to look at next */
    int rank;
};

static int compare_urgency(const void *a, const void *b)
{
    const Ranked *one = a;
    const Ranked *other = b;
    if (one->urgency != other->urgency)
        return one->urgency > other->urgency ? -1 : 1;
    return one->product - other->product;
}

LwBuilder *lw_builder_new(LwState *state)
{
    const LwFacts *facts = state->facts;
    LwBuilder *builder = g_new0(LwBuilder, 1);
    builder->mover.state = state;
    builder->choosiness = facts->n_slots > MANY_SLOTS ? 4 : MOST_CANDIDATES;
    builder->ranking = g_new(Ranked, facts->n_wanted + 1);
    for (int i = 0; i < facts->n_wanted; i++) {
        const LwProduct *product = &facts->plant->products[facts->wanted[i]];
        int type = facts->problem->mold_types[product->mold].items[0];
        builder->ranking[i] = (Ranked){
            facts->wanted[i], (product->backlog_cost + product->shortfall_cost) /
                                  lw_facts_get_unit_seconds(facts, facts->wanted[i], type)};
    }
    qsort(builder->ranking, facts->n_wanted, sizeof(Ranked), compare_urgency);
    return builder;
}

void lw_builder_free(LwBuilder *builder)
{
    g_free(builder->ranking);
    g_free(builder);
}

/* The seconds that the slot could still give, with every shift that it may open. */
static double count_room(const LwState *state, const LwSlot *slot)
{
    int level = lw_slot_get_top_level(slot);
    if (!lw_state_can_set_level(state, slot, level))
        level = lw_state_find_level(state, slot, INFINITY, TRUE);
    return state->facts->capacities[level] - lw_state_get_load(state, slot);
}

/* About what a unit costs there, if the slot makes as many of `units` as it can. */
static double weigh_slot(LwState *state, const LwSlot *slot, int product, double units)
{
    const LwFacts *facts = state->facts;
    double room = count_room(state, slot);
    state->work += 8;
    if (room < lw_facts_get_unit_seconds(facts, product, slot->type) - LW_SPARE_TOLERANCE)
        return INFINITY;
    const LwRun *run = lw_slot_find_product(slot, product);
    const LwRun *before = slot->last;
    if (before == NULL && facts->day_start == LW_DAY_START_CARRIED)
        before = lw_state_find_earlier(state, slot);
    LwChange setup = {0, 0};
    if (run == NULL && (slot->first != NULL || facts->day_start != LW_DAY_START_FREE))
        setup = lw_facts_get_change(facts, before != NULL ? before->product : LW_NONE, product,
                                    slot->type);
    double unit_seconds = lw_facts_get_unit_seconds(facts, product, slot->type);
    units = MIN(units, lw_units_within(room - setup.seconds, unit_seconds));

    if (units < 1 || (run != NULL && run->locked))
        return INFINITY;
    double opening = slot->level == 0 ? facts->plant->settings.wage : 0;
    return (setup.cost + opening) / units +
           unit_seconds * facts->plant->types[slot->type].cost_per_hour / LW_SECONDS_PER_HOUR;
}

static LwSlot *find_slot(LwBuilder *builder, int product, int day, double units)
{
    LwMover *mover = &builder->mover;
    LwState *state = mover->state;
    int mold = state->facts->plant->products[product].mold;
    LwSlot *best = lw_mover_find_host(mover, mold, day);
    double least = best != NULL ? weigh_slot(state, best, product, units) : INFINITY;
    gboolean has_copy = state->free_copies[mold * state->days + day] > 0;
    int candidates = has_copy ? MIN(MOST_CANDIDATES, 3 * state->facts->plant->n_machines) : 0;
    for (int i = 0; i < candidates && (i < builder->choosiness || least == INFINITY); i++) {
        const LwSlot *neighbour = i < 2 && day + 2 * i > 0 && day + 2 * i <= state->days
                                      ? lw_mover_find_host(mover, mold, day + 2 * i - 1)
                                      : NULL;
        LwSlot *slot = lw_state_get_slot(
            state, neighbour != NULL ? neighbour->machine : lw_mover_pick_machine(mover, mold, day),
            day);
        double weight = weigh_slot(state, slot, product, units);
        if (weight < least) {
            least = weight;
            best = slot;
        }
    }
    return least < INFINITY ? best : NULL;
}

/* Makes up to `units` in the slot, if that lowers the cost. Returns how many it made. */
static double make_in(LwState *state, LwSlot *slot, int product, double units)
{
    double cost = lw_state_get_cost(state);
    double wages = cost - state->totals.cost;
    LwRun *run = lw_slot_find_product(slot, product);
    if (run == NULL)
        run = lw_state_insert(state, slot, lw_state_find_place(state, slot, product), product, 0);
    units = MIN(units, lw_units_within(count_room(state, slot), run->unit_seconds));
    lw_state_add_units(state, run, units);
    if (lw_slot_is_overloaded(slot) || slot->level == 0)
        lw_state_set_level(state, slot,
                           lw_state_find_level(state, slot, lw_state_get_load(state, slot), TRUE));
    lw_state_book(state);
    /* A new operator is left out of the reckoning, since later lots will share the wage. */
    if (units >= 1 && slot->level > 0 && lw_state_is_valid(state) &&
        state->totals.cost + wages < cost) {
        lw_state_commit(state);
        return units;
    }
    lw_state_rollback(state);
    return 0;
}

static double make_on(LwBuilder *builder, int product, int day, double units)
{
    LwState *state = builder->mover.state;
    if (day < state->facts->frozen_days || day >= state->days)
        return 0;
    double made = 0;
    while (made < units) {
        LwSlot *slot = find_slot(builder, product, day, units - made);
        double more = slot != NULL ? make_in(state, slot, product, units - made) : 0;
        if (more == 0)
            break;
        made += more;
    }
    return made;
}

/* What is still short after this is tried again as the next day's shortage, on that day alone. */
static void cover(LwBuilder *builder, int product, int day)
{
    LwState *state = builder->mover.state;
    double units = ceil(state->facts->plant->products[product].safety_stock -
                        lw_state_get_bin(state, product, day)->net);
    gboolean is_new = state->facts->problem->demand[product * state->days + day] > 0;
    for (int back = 0; back <= (is_new ? MOST_DAYS_AWAY : 0) && units > 0; back++)
        units -= make_on(builder, product, day - back, units);
    state->work++;
}

gboolean lw_builder_run(LwBuilder *builder, gint64 last_work)
{
    const LwState *state = builder->mover.state;
    for (; builder->day < state->days; builder->day++, builder->rank = 0)
        for (; builder->rank < state->facts->n_wanted; builder->rank++) {
            if (state->work >= last_work)
                return TRUE;
            cover(builder, builder->ranking[builder->rank].product, builder->day);
        }
    return FALSE;
}

LwPlan *lw_construct_plan(const LwProblem *problem)
{
    g_autoptr(LwFacts) facts = lw_facts_new(problem, NULL, 0);
    g_autoptr(LwState) state = lw_state_new(facts);
    g_autoptr(LwBuilder) builder = lw_builder_new(state);
    lw_builder_run(builder, G_MAXINT64);
    return lw_state_dup_plan(state);
}
