#include "solver/search/match.h"

typedef struct {
    const LwFacts *facts;
    const LwWork **latest; /* [machine]: its last work before the day at hand */
    const LwWork **taken;  /* [machine]: its work on that day, or NULL */
    GArray **hosts;        /* [mold]: the machines whose latest work may hold it, or NULL */
} Matcher;

typedef struct {
    int work; /* among the day's */
    int machine;
    int score;
} Pairing;

static int get_mold(const Matcher *matcher, const LwLot *lot)
{
    return matcher->facts->plant->products[lot->product].mold;
}

static gboolean must_stay(const LwFacts *facts, const LwWork *work)
{
    for (int i = 0; i < work->n_lots; i++)
        if (work->lots[i].locked ||
            lw_facts_is_home(facts, work->machine * facts->days + work->day, work->lots[i].product))
            return TRUE;
    return work->day < facts->frozen_days;
}

static int get_type(const LwFacts *facts, int machine)
{
    return facts->plant->machines[machine].type;
}

/* Whether the work takes the same time and money on the other type. */
static gboolean is_same_on(const LwFacts *facts, const LwWork *work, int type)
{
    int own = get_type(facts, work->machine);
    const LwMachineType *types = facts->plant->types;
    if (types[own].cost_per_hour != types[type].cost_per_hour ||
        types[own].setup_seconds != types[type].setup_seconds)
        return FALSE;
    for (int i = 0; i < work->n_lots && own != type; i++)
        if (lw_facts_get_unit_seconds(facts, work->lots[i].product, own) !=
            lw_facts_get_unit_seconds(facts, work->lots[i].product, type))
            return FALSE;
    return TRUE;
}

static gboolean suits(const LwFacts *facts, int machine, const LwWork *work)
{
    LwOpening opening = facts->problem->openings[machine * facts->days + work->day];
    return work->shifts <= opening.shifts && (!work->overtime || opening.overtime) &&
           is_same_on(facts, work, get_type(facts, machine));
}

static gboolean can_take(const Matcher *matcher, int machine, const LwWork *work)
{
    const LwFacts *facts = matcher->facts;
    return matcher->taken[machine] == NULL &&
           get_type(facts, machine) == get_type(facts, work->machine) &&
           suits(facts, machine, work);
}

/* Best is a mold that runs through the night, and then any that stays. */
static int score_pairing(const Matcher *matcher, int machine, const LwWork *work)
{
    const LwWork *before = matcher->latest[machine];
    if (before == NULL || work == NULL)
        return 0;
    int score = 0;
    for (int i = 0; i < before->n_lots; i++)
        for (int j = 0; j < work->n_lots; j++)
            if (get_mold(matcher, &before->lots[i]) == get_mold(matcher, &work->lots[j]))
                score = MAX(score, 1 + (i == before->n_lots - 1) + (j == 0) +
                                       (before->lots[i].product == work->lots[j].product));
    return score > 0 && before->day == work->day - 1 ? score + 4 : score;
}

static int compare_scores(gconstpointer a, gconstpointer b)
{
    return ((const Pairing *)b)->score - ((const Pairing *)a)->score;
}

static void add_pairings(const Matcher *matcher, const LwWork *works, int index, GArray *pairings)
{
    const LwWork *work = &works[index];
    const guint most_hosts = 32;
    for (int i = 0; i < work->n_lots; i++) {
        const GArray *hosts = matcher->hosts[get_mold(matcher, &work->lots[i])];
        for (guint back = 1; hosts != NULL && back <= MIN(hosts->len, most_hosts); back++) {
            int machine = g_array_index(hosts, int, hosts->len - back);
            if (!suits(matcher->facts, machine, work))
                continue;
            Pairing pairing = {index, machine, score_pairing(matcher, machine, work)};
            if (pairing.score > 0)
                g_array_append_val(pairings, pairing);
        }
    }
}

static int find_free_machine(const Matcher *matcher, const LwWork *work)
{
    const LwFacts *facts = matcher->facts;
    const LwList *machines =
        &facts->problem->type_machines[facts->plant->machines[work->machine].type];
    if (can_take(matcher, work->machine, work))
        return work->machine;
    for (int i = 0; i < machines->length; i++)
        if (can_take(matcher, machines->items[i], work))
            return machines->items[i];
    return LW_NONE;
}

static void choose(Matcher *matcher, int *chosen, int machine, const LwWork *work)
{
    *chosen = machine;
    matcher->taken[machine] = work;
}

/* Types that differ only in the molds that fit can trade work too, a pair at a time. */
static void trade(Matcher *matcher, const LwWork *works, const Pairing *pairing, int *chosen)
{
    const LwWork *work = &works[pairing->work];
    const LwWork *other = matcher->taken[pairing->machine];
    int machine = chosen[pairing->work];
    if (other != NULL &&
        (must_stay(matcher->facts, other) || !suits(matcher->facts, machine, other)))
        return;
    if (pairing->score + score_pairing(matcher, machine, other) <=
        score_pairing(matcher, machine, work) + score_pairing(matcher, pairing->machine, other))
        return;
    matcher->taken[machine] = other;
    if (other != NULL)
        chosen[other - works] = machine;
    choose(matcher, &chosen[pairing->work], pairing->machine, work);
}

/* Fails where the calendar leaves some work without a machine. */
static gboolean choose_machines(Matcher *matcher, const LwWork *works, int count, int *chosen)
{
    g_autoptr(GArray) pairings = g_array_new(FALSE, FALSE, sizeof(Pairing));
    memset(matcher->taken, 0, sizeof *matcher->taken * matcher->facts->plant->n_machines);
    for (int i = 0; i < count; i++) {
        chosen[i] = LW_NONE;
        if (must_stay(matcher->facts, &works[i]))
            choose(matcher, &chosen[i], works[i].machine, &works[i]);
        else
            add_pairings(matcher, works, i, pairings);
    }
    g_array_sort(pairings, compare_scores);
    for (guint i = 0; i < pairings->len; i++) {
        const Pairing *pairing = &g_array_index(pairings, Pairing, i);
        if (chosen[pairing->work] == LW_NONE &&
            can_take(matcher, pairing->machine, &works[pairing->work]))
            choose(matcher, &chosen[pairing->work], pairing->machine, &works[pairing->work]);
    }
    /* Long days are the hardest to place. */
    for (int level = LW_LEVELS - 1; level >= 0; level--) {
        for (int i = 0; i < count; i++) {
            if (chosen[i] != LW_NONE || lw_level(works[i].shifts, works[i].overtime) != level)
                continue;
            int machine = find_free_machine(matcher, &works[i]);
            if (machine == LW_NONE)
                return FALSE;
            choose(matcher, &chosen[i], machine, &works[i]);
        }
    }
    for (guint i = 0; i < pairings->len; i++)
        trade(matcher, works, &g_array_index(pairings, Pairing, i), chosen);
    return TRUE;
}

static void remember(Matcher *matcher, const LwWork *work)
{
    matcher->latest[work->machine] = work;
    for (int i = 0; i < work->n_lots; i++) {
        GArray **hosts = &matcher->hosts[get_mold(matcher, &work->lots[i])];
        if (*hosts == NULL)
            *hosts = g_array_new(FALSE, FALSE, sizeof(int));
        g_array_append_val(*hosts, work->machine);
    }
}

static void match_day(Matcher *matcher, LwWork *works, int count)
{
    g_autofree int *chosen = g_new(int, count);
    gboolean matched = choose_machines(matcher, works, count, chosen);
    for (int i = 0; i < count; i++) {
        if (matched)
            works[i].machine = chosen[i];
        remember(matcher, &works[i]);
    }
}

static int compare_days(const void *a, const void *b)
{
    const LwWork *one = a;
    const LwWork *other = b;
    return one->day != other->day ? one->day - other->day : one->machine - other->machine;
}

void lw_match_machines(const LwFacts *facts, LwPlan *plan)
{
    const LwPlant *plant = facts->plant;
    if (facts->day_start == LW_DAY_START_CARRIED || plan->n_work == 0)
        return;
    g_autofree const LwWork **latest = g_new0(const LwWork *, plant->n_machines);
    g_autofree const LwWork **taken = g_new0(const LwWork *, plant->n_machines);
    g_autofree GArray **hosts = g_new0(GArray *, plant->n_molds);
    Matcher matcher = {facts, latest, taken, hosts};
    qsort(plan->work, plan->n_work, sizeof(LwWork), compare_days);
    for (int first = 0, end = 0; first < plan->n_work; first = end) {
        while (end < plan->n_work && plan->work[end].day == plan->work[first].day)
            end++;
        match_day(&matcher, &plan->work[first], end - first);
    }
    for (int i = 0; i < plant->n_molds; i++)
        g_clear_pointer(&hosts[i], g_array_unref);
    lw_plan_sort(plan);
}
