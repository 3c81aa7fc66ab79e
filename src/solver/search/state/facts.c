#include "solver/search/state/facts.h"

#include <math.h>

/* Larger tables would take longer to fill than they save. */
#define MOST_TABLE_ENTRIES 400000

static const LwChangeover *find_entry(const LwFacts *facts, int from, int to)
{
    const LwChangeover *entry = lw_problem_find_product_changeover(facts->problem, from, to);
    int from_mold = facts->plant->products[from].mold;
    int to_mold = facts->plant->products[to].mold;
    if (entry != NULL || from_mold == to_mold)
        return entry;
    return lw_problem_find_mold_changeover(facts->problem, from_mold, to_mold);
}

/* The seconds and the fixed cost, leaving out the machine type's time. */
static LwChange find_change(const LwFacts *facts, int from, int to, gboolean *pays_type)
{
    const LwPlant *plant = facts->plant;
    const LwMold *mold = &plant->molds[plant->products[to].mold];
    *pays_type = from == LW_NONE;
    if (from == LW_NONE)
        return (LwChange){mold->load_seconds, mold->load_cost};
    if (from == to)
        return (LwChange){0, 0};
    const LwChangeover *entry = facts->has_tables ? find_entry(facts, from, to) : NULL;
    if (entry != NULL)
        return (LwChange){entry->seconds, entry->cost};
    const LwMold *old = &plant->molds[plant->products[from].mold];
    if (old == mold)
        return (LwChange){mold->version_seconds, 0};
    *pays_type = TRUE;
    return (LwChange){old->unload_seconds + mold->load_seconds, mold->load_cost};
}

LwChange lw_facts_get_change(const LwFacts *facts, int from, int to, int type)
{
    LwChange change;
    gboolean pays_type;
    if (facts->changes != NULL && from != LW_NONE) {
        change = facts->changes[from * facts->plant->n_products + to];
        pays_type = facts->pays_type[from * facts->plant->n_products + to];
    } else {
        change = find_change(facts, from, to, &pays_type);
    }
    if (pays_type)
        change.seconds += facts->plant->types[type].setup_seconds;
    change.cost += change.seconds * facts->setup_cost_per_second;
    return change;
}

gboolean lw_facts_is_home(const LwFacts *facts, int slot, int product)
{
    return facts->homes != NULL && facts->homes[slot] != NULL &&
           lw_work_find_lot(facts->homes[slot], product) != NULL;
}

static void tabulate_changes(LwFacts *facts)
{
    int n = facts->plant->n_products;
    if (!facts->has_tables || (gint64)n * n > MOST_TABLE_ENTRIES)
        return;
    facts->changes = g_new(LwChange, n * n);
    facts->pays_type = g_new(guint8, n * n);
    for (int i = 0; i < n * n; i++) {
        gboolean pays_type;
        facts->changes[i] = find_change(facts, i / n, i % n, &pays_type);
        facts->pays_type[i] = pays_type;
    }
}

static void tabulate_unit_seconds(LwFacts *facts)
{
    int types = facts->plant->n_types;
    int entries = facts->plant->n_products * types;
    if (entries > MOST_TABLE_ENTRIES)
        return;
    facts->unit_seconds = g_new(double, entries);
    for (int i = 0; i < entries; i++)
        facts->unit_seconds[i] = lw_problem_get_unit_seconds(facts->problem, i / types, i % types);
}

static gboolean has_machine(const LwProblem *problem, int mold)
{
    const LwList *types = &problem->mold_types[mold];
    for (int i = 0; i < types->length; i++)
        if (problem->type_machines[types->items[i]].length > 0)
            return TRUE;
    return FALSE;
}

static void find_needs(LwFacts *facts)
{
    const LwPlant *plant = facts->plant;
    facts->needs = g_new(double, plant->n_products);
    facts->wanted = g_new(int, plant->n_products);
    for (int p = 0; p < plant->n_products; p++) {
        const LwProduct *product = &plant->products[p];
        double need = product->backlog + product->safety_stock - product->stock;
        for (int day = 0; day < facts->days; day++)
            need += facts->problem->demand[p * facts->days + day];
        facts->needs[p] = MAX(0, ceil(need));
        if (need > 0 && has_machine(facts->problem, product->mold))
            facts->wanted[facts->n_wanted++] = p;
    }
}

static void find_homes(LwFacts *facts, const LwPlan *start)
{
    facts->homes = g_new0(const LwWork *, facts->n_slots);
    for (int i = 0; i < start->n_work; i++) {
        const LwWork *work = &start->work[i];
        if (work->day < 0 || work->day >= facts->days)
            continue;
        facts->homes[work->machine * facts->days + work->day] = work;
        facts->n_homes += work->n_lots;
    }
}

LwFacts *lw_facts_new(const LwProblem *problem, const LwPlan *start, double move_charge)
{
    const LwPlant *plant = problem->plant;
    LwFacts *facts = g_new0(LwFacts, 1);
    facts->problem = problem;
    facts->plant = plant;
    facts->days = problem->days;
    facts->n_slots = plant->n_machines * problem->days;
    facts->day_start = plant->settings.day_start;
    facts->crew_cost = plant->settings.wage * problem->paid_days;
    facts->setup_cost_per_second = plant->settings.setup_cost_per_hour / LW_SECONDS_PER_HOUR;
    facts->has_tables = plant->n_mold_changeovers + plant->n_product_changeovers > 0;
    for (int level = lw_level(1, FALSE); level < LW_LEVELS; level++)
        facts->capacities[level] =
            lw_problem_get_capacity(problem, lw_level_shifts(level), lw_level_overtime(level));
    tabulate_changes(facts);
    tabulate_unit_seconds(facts);
    find_needs(facts);
    if (start != NULL)
        facts->frozen_days = CLAMP(start->frozen_days, 0, facts->days);
    if (start != NULL && move_charge > 0) {
        facts->move_charge = move_charge;
        find_homes(facts, start);
    }
    return facts;
}

void lw_facts_free(LwFacts *facts)
{
    g_free(facts->changes);
    g_free(facts->pays_type);
    g_free(facts->unit_seconds);
    g_free(facts->wanted);
    g_free(facts->needs);
    g_free(facts->homes);
    g_free(facts);
}
