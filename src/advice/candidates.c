/* Which resources are tightest. Lateness that one causes counts first, then how busy it is. */
#include "advice/remedies.h"

#define MOST_MOLDS 3
#define MOST_TYPES 3
#define MOST_OVERTIME_DAYS 7
/* A type or mold that delays nothing is tried only if it is at least this busy. */
#define BUSY_SHARE 0.7

typedef struct {
    double blame; /* the cost of the lateness that it has a part in */
    double busy_seconds;
    double available_seconds;
} Tightness;

static double get_load(const Tightness *tightness)
{
    return tightness->available_seconds > 0 ? tightness->busy_seconds / tightness->available_seconds
                                            : 0;
}

static gboolean is_tighter(const Tightness *a, const Tightness *b)
{
    return a->blame != b->blame ? a->blame > b->blame : get_load(a) > get_load(b);
}

/* Forgets each item that it adds. */
static void add_tightest(GArray *candidates, LwVariantKind kind, Tightness *items, int n_items,
                         int most)
{
    for (int added = 0; added < MIN(most, n_items); added++) {
        LwVariant variant = {kind, .amount = 1};

        for (int i = 1; i < n_items; i++)
            if (is_tighter(&items[i], &items[variant.item]))
                variant.item = i;
        if (items[variant.item].blame == 0 && get_load(&items[variant.item]) < BUSY_SHARE)
            return;
        items[variant.item] = (Tightness){0};
        g_array_append_val(candidates, variant);
    }
}

static void measure_load(const LwEvaluation *evaluation, Tightness *molds, Tightness *types)
{
    const LwProblem *problem = evaluation->problem;
    const LwPlant *plant = problem->plant;

    for (int i = 0; i < evaluation->n_lots; i++) {
        const LwTimedLot *lot = &evaluation->lots[i];
        double seconds = lot->setup.seconds + lot->run_seconds;

        molds[plant->products[lot->product].mold].busy_seconds += seconds;
        types[plant->machines[lot->machine].type].busy_seconds += seconds;
    }
    for (int day = 0; day < problem->days; day++) {
        double longest = 0;

        for (int m = 0; m < plant->n_machines; m++) {
            double seconds = lw_problem_get_most_seconds(problem, m, day);

            types[plant->machines[m].type].available_seconds += seconds;
            longest = MAX(longest, seconds);
        }
        for (int mold = 0; mold < plant->n_molds; mold++)
            molds[mold].available_seconds += longest * problem->copies[mold * problem->days + day];
    }
}

static void blame(const LwProblem *problem, int mold, LwCause cause, double cost, Tightness *molds,
                  Tightness *types)
{
    const LwList *fits = &problem->mold_types[mold];

    if (cause == LW_CAUSE_CANNOT_MAKE)
        cause =
            problem->plant->molds[mold].copies == 0 ? LW_CAUSE_MOLD_BUSY : LW_CAUSE_MACHINES_FULL;
    if (cause == LW_CAUSE_MOLD_BUSY || cause == LW_CAUSE_MOLD_AWAY)
        molds[mold].blame += cost;
    if (cause == LW_CAUSE_MACHINES_FULL || cause == LW_CAUSE_CALENDAR)
        for (int i = 0; i < fits->length; i++)
            types[fits->items[i]].blame += cost / fits->length;
}

static void share_blame(const LwExplanation *explanation, Tightness *molds, Tightness *types)
{
    const LwProblem *problem = explanation->evaluation->problem;

    for (guint i = 0; i < explanation->orders->len; i++) {
        const LwExplainedOrder *late = &g_array_index(explanation->orders, LwExplainedOrder, i);
        const LwDiagnosis *diagnosis = &late->diagnosis;
        int mold = problem->plant->products[late->order.product].mold;

        if (diagnosis->cause == LW_CAUSE_CANNOT_MAKE)
            blame(problem, mold, diagnosis->cause, late->order.cost, molds, types);
        if (diagnosis->cause == LW_CAUSE_CHEAPER || diagnosis->cause == LW_CAUSE_NOT_BEST)
            continue;
        for (int day = 0; day < diagnosis->n_days; day++)
            blame(problem, mold, diagnosis->obstacles[day], late->order.cost / diagnosis->n_days,
                  molds, types);
    }
}

GArray *lw_list_candidates(const LwExplanation *explanation)
{
    const LwEvaluation *evaluation = explanation->evaluation;
    const LwPlant *plant = evaluation->problem->plant;
    const LwSettings *settings = &plant->settings;
    GArray *candidates = g_array_new(FALSE, FALSE, sizeof(LwVariant));
    g_autofree Tightness *molds = g_new0(Tightness, plant->n_molds + 1);
    g_autofree Tightness *types = g_new0(Tightness, plant->n_types + 1);
    LwVariant hire = {LW_VARIANT_OPERATORS, .amount = 1};
    LwVariant overtime = {LW_VARIANT_OVERTIME, .amount = MIN(settings->days, MOST_OVERTIME_DAYS)};

    if (evaluation->operators >= settings->operators)
        g_array_append_val(candidates, hire);
    if (settings->overtime_seconds > 0 && evaluation->overtimes >= settings->overtime_limit)
        g_array_append_val(candidates, overtime);
    measure_load(evaluation, molds, types);
    share_blame(explanation, molds, types);
    add_tightest(candidates, LW_VARIANT_MOLD_COPIES, molds, plant->n_molds, MOST_MOLDS);
    add_tightest(candidates, LW_VARIANT_MACHINES, types, plant->n_types, MOST_TYPES);
    return candidates;
}
