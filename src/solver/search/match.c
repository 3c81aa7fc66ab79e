#include "solver/search/match.h"

typedef struct {
    const LwFacts *facts;
    const LwWork **latest; /* [machine]: its last work before the day at hand */
    int *taken_on;         /* [machine]: the last day, counted from 1, for which it has work */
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

static gboolean can_take(const Matcher *matcher, int machine, const LwWork *work)
{
    const LwFacts *facts = matcher->facts;
    LwOpening opening = facts->problem->openings[machine * facts->days + work->day];
    return matcher->taken_on[machine] != work->day + 1 &&
           facts->plant->machines[machine].type == facts->plant->machines[work->machine].type &&
           work->shifts <= opening.shifts && (!work->overtime || opening.overtime);
}

/* Best is a mold that runs through the night, and then any that stays. */
static int score_pairing(const Matcher *matcher, const LwWork *before, const LwWork *work)
{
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
            if (!can_take(matcher, machine, work))
                continue;
            Pairing pairing = {index, machine,
                               score_pairing(matcher, matcher->latest[machine], work)};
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

static void choose(Matcher *matcher, int *chosen, int machine, int day)
{
    *chosen = machine;
    matcher->taken_on[machine] = day + 1;
}

/* Fails where the calendar leaves some work without a machine. */
static gboolean choose_machines(Matcher *matcher, const LwWork *works, int count, int *chosen)
{
    g_autoptr(GArray) pairings = g_array_new(FALSE, FALSE, sizeof(Pairing));
    int day = works[0].day;
    for (int i = 0; i < count; i++) {
        chosen[i] = LW_NONE;
        if (must_stay(matcher->facts, &works[i]))
            choose(matcher, &chosen[i], works[i].machine, day);
        else
            add_pairings(matcher, works, i, pairings);
    }
    g_array_sort(pairings, compare_scores);
    for (guint i = 0; i < pairings->len; i++) {
        const Pairing *pairing = &g_array_index(pairings, Pairing, i);
        if (chosen[pairing->work] == LW_NONE &&
            can_take(matcher, pairing->machine, &works[pairing->work]))
            choose(matcher, &chosen[pairing->work], pairing->machine, day);
    }
    /* Long days are the hardest to place. */
    for (int level = LW_LEVELS - 1; level >= 0; level--) {
        for (int i = 0; i < count; i++) {
            if (chosen[i] != LW_NONE || lw_level(works[i].shifts, works[i].overtime) != level)
                continue;
            int machine = find_free_machine(matcher, &works[i]);
            if (machine == LW_NONE)
                return FALSE;
            choose(matcher, &chosen[i], machine, day);
        }
    }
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
    g_autofree int *taken_on = g_new0(int, plant->n_machines);
    g_autofree GArray **hosts = g_new0(GArray *, plant->n_molds);
    Matcher matcher = {facts, latest, taken_on, hosts};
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
