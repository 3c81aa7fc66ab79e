#include "solver/search/searcher.h"

#include "solver/search/construct.h"
#include "solver/search/rounds.h"
#include "solver/search/state/staffing.h"

#include <glib/gi18n.h>

#define WORK_PER_UNIT (LW_WORK_PER_SECOND / 1000)
#define WORK_PER_STEP (2 * WORK_PER_UNIT)
/* Threads start from different multiples of this, so that they finish rounds in turns. */
#define FIRST_ROUND_SECONDS 0.26
#define LEAST_STEPS_PER_ROUND 50
#define SECONDS_BETWEEN_OFFERS 0.25
#define SECONDS_PER_CELL 1e-6
#define HUGE_CELLS 1000000
#define OFFERS_TO_FINISH 4

struct LwSearcher {
    LwBoard *board;
    const LwSolveOptions *options;
    LwState *state;
    LwBuilder *builder; /* NULL once the first plan is made */
    LwAnnealer *annealer;
    LwRounds rounds;

    gboolean is_in_round;
    LwRound round;
    LwPart *part;
    double round_start_seconds;
    gint64 round_start_work;
    double round_start_cost;

    double known_cost; /* of the best plan offered or seen */
    double next_offer_seconds;
};

double lw_searcher_get_seconds(const LwSearcher *searcher)
{
    if (searcher->options->work_limit > 0)
        return (double)searcher->state->work / LW_WORK_PER_SECOND;
    return lw_board_get_seconds(searcher->board);
}

gboolean lw_searcher_is_building(const LwSearcher *searcher)
{
    return searcher->builder != NULL;
}

static double get_limit_seconds(const LwSolveOptions *options)
{
    return options->work_limit > 0 ? options->work_limit / 1000.0 : options->time_limit_seconds;
}

static gboolean is_over(gpointer data)
{
    const LwSearcher *searcher = data;
    return lw_board_is_over(searcher->board) ||
           lw_searcher_get_seconds(searcher) >= searcher->rounds.limit_seconds;
}

static void load_best(LwSearcher *searcher)
{
    g_autoptr(LwEvaluation) best = lw_board_dup_best(searcher->board);
    /* A new state holds the empty plan already. */
    if (best != NULL && (searcher->builder == NULL || best->plan->n_work > 0))
        lw_state_load(searcher->state, best->plan);
    searcher->known_cost = lw_state_get_cost(searcher->state);
    lw_state_trim_levels(searcher->state);
}

LwSearcher *lw_searcher_new(LwBoard *board, const LwFacts *facts, int index)
{
    LwSearcher *searcher = g_new0(LwSearcher, 1);
    searcher->board = board;
    searcher->options = lw_board_get_options(board);
    searcher->rounds = (LwRounds){
        .random = {(guint64)searcher->options->seed << 32 | (guint32)index},
        .first_end_seconds = FIRST_ROUND_SECONDS * (1 + index % 3),
        .has_start = searcher->options->start != NULL,
        .limit_seconds = get_limit_seconds(searcher->options),
    };
    searcher->state = lw_state_new(facts);
    searcher->state->should_stop = is_over;
    searcher->state->stop_data = searcher;
    searcher->builder = lw_builder_new(searcher->state);
    searcher->annealer = lw_annealer_new(searcher->state, lw_random_next(&searcher->rounds.random));
    load_best(searcher);
    searcher->next_offer_seconds = lw_searcher_get_seconds(searcher) + 2 * SECONDS_BETWEEN_OFFERS;
    return searcher;
}

/* The board evaluates every plan in full. On a huge plant that takes so long that offers must be
 * rare, and the search must end early enough for the last ones and for finishing the plan. */
static void offer_plan(LwSearcher *searcher, const LwPlan *plan, double cost)
{
    const LwFacts *facts = searcher->state->facts;
    double cells = facts->n_slots + facts->plant->n_products * facts->days;
    double seconds = lw_searcher_get_seconds(searcher);
    if (cost < searcher->known_cost) {
        searcher->known_cost = cost;
        lw_board_offer_plan(searcher->board, plan);
        double taken = lw_searcher_get_seconds(searcher) - seconds;
        if (cells > HUGE_CELLS)
            searcher->rounds.limit_seconds =
                get_limit_seconds(searcher->options) - OFFERS_TO_FINISH * taken;
        seconds += taken;
    }
    searcher->next_offer_seconds = seconds + SECONDS_BETWEEN_OFFERS + cells * SECONDS_PER_CELL;
}

static void offer_state(LwSearcher *searcher)
{
    g_autoptr(LwPlan) plan = lw_state_dup_plan(searcher->state);
    offer_plan(searcher, plan, lw_state_get_cost(searcher->state));
}

static void offer(LwSearcher *searcher)
{
    if (searcher->builder != NULL) {
        offer_state(searcher);
    } else if (searcher->is_in_round) {
        double cost;
        const LwPlan *best = lw_annealer_get_best(searcher->annealer, &cost);
        offer_plan(searcher, best, cost);
    }
}

void lw_searcher_free(LwSearcher *searcher)
{
    offer(searcher);
    g_clear_pointer(&searcher->builder, lw_builder_free);
    g_clear_pointer(&searcher->part, lw_part_free);
    lw_annealer_free(searcher->annealer);
    lw_state_free(searcher->state);
    g_free(searcher);
}

static void build(LwSearcher *searcher)
{
    if (lw_builder_run(searcher->builder, searcher->state->work + 5 * WORK_PER_STEP))
        return;
    offer(searcher);
    g_clear_pointer(&searcher->builder, lw_builder_free);
    lw_board_set_stage(searcher->board, _("Improving the plan"));
}

static void end_round(LwSearcher *searcher)
{
    offer(searcher);
    searcher->is_in_round = FALSE;
    lw_rounds_record(&searcher->rounds, searcher->round.kind,
                     lw_searcher_get_seconds(searcher) - searcher->round_start_seconds,
                     1 - searcher->known_cost / searcher->round_start_cost);
}

static void begin_round(LwSearcher *searcher)
{
    LwState *state = searcher->state;
    LwRound *round = &searcher->round;
    LwRandom *random = &searcher->rounds.random;
    load_best(searcher);
    searcher->round_start_cost = searcher->known_cost;
    searcher->round_start_seconds = lw_searcher_get_seconds(searcher);
    *round = lw_rounds_next(&searcher->rounds, state, searcher->round_start_seconds);
    g_clear_pointer(&searcher->part, lw_part_free);
    if (round->part_runs > 0)
        searcher->part = lw_part_new(state, random, round->part_runs);
    round->cooling.part = searcher->part;

    if (round->kind == LW_ROUND_REFINE) {
        if (searcher->part != NULL)
            lw_refine(state, searcher->part, round->refinement, random);
        offer_state(searcher);
        end_round(searcher);
        return;
    }
    lw_annealer_begin(searcher->annealer, &round->cooling);
    searcher->round_start_work = state->work;
    searcher->is_in_round = TRUE;
}

static double get_progress(const LwSearcher *searcher)
{
    double seconds = searcher->round.end_seconds - searcher->round_start_seconds;
    if (seconds <= 0)
        return 1;
    return fmax((searcher->state->work - searcher->round_start_work) / searcher->round.most_work,
                (lw_searcher_get_seconds(searcher) - searcher->round_start_seconds) / seconds);
}

static void anneal(LwSearcher *searcher)
{
    const LwState *state = searcher->state;
    double seconds = searcher->round.end_seconds - searcher->round_start_seconds;
    double round_work = MIN(searcher->round.most_work, seconds * LW_WORK_PER_SECOND);
    gint64 slice = CLAMP(round_work / LEAST_STEPS_PER_ROUND, 100, WORK_PER_STEP);
    for (gint64 done = 0; done < WORK_PER_STEP && searcher->is_in_round; done += slice) {
        double progress = get_progress(searcher);
        lw_annealer_run(searcher->annealer, MIN(progress, 1), state->work + slice);
        if (progress >= 1)
            end_round(searcher);
    }
}

gboolean lw_searcher_step(LwSearcher *searcher)
{
    if (searcher->builder != NULL)
        build(searcher);
    else if (searcher->is_in_round)
        anneal(searcher);
    else
        begin_round(searcher);
    if (lw_searcher_get_seconds(searcher) >= searcher->next_offer_seconds)
        offer(searcher);
    return !is_over(searcher);
}
