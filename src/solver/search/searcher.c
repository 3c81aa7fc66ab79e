#include "solver/search/searcher.h"

#include "solver/search/anneal.h"
#include "solver/search/construct.h"
#include "solver/search/random.h"

struct LwSearcher {
    LwBoard *board;
    const LwSolveOptions *options;
    LwState *state;
    LwBuilder *builder; /* NULL once the first plan is made */
    LwAnnealer *annealer;
    LwRandom random;
    int round;
    gint64 round_start;
    gint64 round_work; /* 0 between rounds */
    double round_seconds;
    double offered_cost;
    gint64 next_offer;
};

static void load_best(LwSearcher *searcher)
{
    g_autoptr(LwEvaluation) best = lw_board_dup_best(searcher->board);
    if (best != NULL)
        lw_state_load(searcher->state, best->plan);
}

LwSearcher *lw_searcher_new(LwBoard *board, const LwFacts *facts, int index)
{
    LwSearcher *searcher = g_new0(LwSearcher, 1);
    searcher->board = board;
    searcher->options = lw_board_get_options(board);
    searcher->random.state = (guint64)searcher->options->seed << 32 | (guint32)index;
    searcher->state = lw_state_new(facts);
    searcher->builder = lw_builder_new(searcher->state);
    searcher->annealer = lw_annealer_new(searcher->state, lw_random_next(&searcher->random));
    searcher->offered_cost = INFINITY;
    load_best(searcher);
    return searcher;
}

static void offer(LwSearcher *searcher)
{
    g_autoptr(LwPlan) built = searcher->round == 0 ? lw_state_dup_plan(searcher->state) : NULL;
    double cost = lw_state_get_cost(searcher->state);
    const LwPlan *plan = built != NULL ? built : lw_annealer_get_best(searcher->annealer, &cost);
    if (cost < searcher->offered_cost)
        lw_board_offer_plan(searcher->board, plan);
    searcher->offered_cost = MIN(cost, searcher->offered_cost);
    searcher->next_offer = searcher->state->work + 300 * LW_WORK_PER_UNIT;
}

void lw_searcher_free(LwSearcher *searcher)
{
    offer(searcher);
    g_clear_pointer(&searcher->builder, lw_builder_free);
    lw_annealer_free(searcher->annealer);
    lw_state_free(searcher->state);
    g_free(searcher);
}

static gint64 get_work_left(const LwSearcher *searcher)
{
    gint64 limit = MIN(searcher->options->work_limit, G_MAXINT64 / LW_WORK_PER_UNIT / 2);
    return limit > 0 ? limit * LW_WORK_PER_UNIT - searcher->state->work : G_MAXINT64 / 2;
}

static void begin_round(LwSearcher *searcher)
{
    LwState *state = searcher->state;
    load_best(searcher);
    LwCooling cooling = {searcher->round % 4 != 1, 0.2, 0.01, 1, 0};
    lw_annealer_begin(searcher->annealer, &cooling, state->work + 300 * LW_WORK_PER_UNIT);
    double work = 2000.0 * (state->totals.n_runs + 10) * pow(3, MIN(searcher->round / 2, 6));
    searcher->round_work = MAX(1, MIN(work, get_work_left(searcher)));
    searcher->round_start = state->work;
    searcher->round_seconds = lw_board_get_seconds_left(searcher->board);
    searcher->round++;
}

gboolean lw_searcher_step(LwSearcher *searcher)
{
    LwState *state = searcher->state;
    if (searcher->builder != NULL) {
        if (!lw_builder_run(searcher->builder, state->work + 10 * LW_WORK_PER_UNIT)) {
            g_clear_pointer(&searcher->builder, lw_builder_free);
            offer(searcher);
        }
    } else if (searcher->round_work == 0) {
        begin_round(searcher);
    } else {
        double progress = (double)(state->work - searcher->round_start) / searcher->round_work;
        if (searcher->options->work_limit == 0)
            progress = fmax(progress, 1 - lw_board_get_seconds_left(searcher->board) /
                                              searcher->round_seconds);
        lw_annealer_run(searcher->annealer, MIN(progress, 1),
                        state->work + MIN(searcher->round_work / 100 + 1, 2 * LW_WORK_PER_UNIT));
        if (progress >= 1 || state->work >= searcher->next_offer)
            offer(searcher);
        if (progress >= 1)
            searcher->round_work = 0;
    }
    return !lw_board_is_over(searcher->board) && get_work_left(searcher) > 0;
}
