/* Three sources of bounds, from cheap to dear: the floor, the ladder of the pooled relaxation, and
 * on small plants the exact program. Work is measured by effort, never by the clock. */
#include "solver/bounds/bounds.h"

#include "solver/bounds/exact.h"
#include "solver/bounds/floor.h"
#include "solver/bounds/ladder.h"
#include "solver/mip/cbc.h"

/* Efforts are roughly microseconds. */
#define STEP_EFFORT 20000
#define EFFORT_PER_WORK_UNIT 1000
#define ALWAYS_AFFORDED_EFFORT 200000
#define LONGEST_WAIT_SHARE 0.1
#define FIRST_EXACT_EFFORT 200000
#define LAST_EXACT_EFFORT 1000000000
/* CBC cannot resume, so each run begins again with this many times the effort. */
#define EXACT_GROWTH 4
#define EFFORT_PER_LAGGING_EXACT 8
/* Bounds aim a little inside the target gap, so that rounding cannot miss it. */
#define GAP_SHARE 0.98

struct LwProver {
    LwBoard *board;
    LwRemainder *remainder; /* from the first step on */
    LwLadder *ladder;       /* these two go when they have no more to give */
    LwExact *exact;
    gint64 overspent_effort; /* by the ladder's long rounds */
    gint64 exact_effort;     /* for the next run */
    gint64 saved_effort;     /* towards it, so that steps are short on average */
    double exact_bound;
    gint64 pivots_left;
};

LwProver *lw_prover_new(LwBoard *board)
{
    LwProver *prover = g_new0(LwProver, 1);

    prover->board = lw_board_ref(board);
    prover->exact_effort = FIRST_EXACT_EFFORT;
    prover->saved_effort = FIRST_EXACT_EFFORT - STEP_EFFORT;
    return prover;
}

void lw_prover_free(LwProver *prover)
{
    if (prover == NULL)
        return;
    lw_ladder_free(prover->ladder);
    lw_exact_free(prover->exact);
    lw_remainder_free(prover->remainder);
    lw_board_unref(prover->board);
    g_free(prover);
}

static gboolean is_over(gpointer board)
{
    return lw_board_is_over(board);
}

/* The bound that would end the solve. */
static double get_goal(const LwProver *prover)
{
    double gap = lw_board_get_options(prover->board)->target_gap;

    return lw_board_get_progress(prover->board).cost * (1 - GAP_SHARE * fmin(gap, 1));
}

/* A round of the ladder cannot pause, and on one thread the search waits for it. */
static gboolean can_afford_ladder(const LwProver *prover)
{
    const LwSolveOptions *options = lw_board_get_options(prover->board);
    double effort = options->work_limit > 0 ? (double)options->work_limit * EFFORT_PER_WORK_UNIT
                                            : options->time_limit_seconds * G_USEC_PER_SEC;

    if (options->threads == 1)
        effort *= LONGEST_WAIT_SHARE;
    return lw_ladder_guess_first_effort(prover->remainder) <= fmax(effort, ALWAYS_AFFORDED_EFFORT);
}

static void begin(LwProver *prover)
{
    const LwProblem *problem = lw_board_get_problem(prover->board);
    const LwPlan *start = lw_board_get_options(prover->board)->start;

    prover->remainder = lw_remainder_new(problem, start);

    LwFloor floor = lw_floor_compute(prover->remainder);

    lw_board_offer_bound(prover->board, floor.bound);
    if (lw_board_is_over(prover->board))
        return;
    if (can_afford_ladder(prover))
        prover->ladder =
            lw_ladder_new(prover->remainder, floor.second_price, is_over, prover->board);
    prover->exact = lw_exact_new(problem, start);
}

/* Returns the effort. A work limit counts steps, so there the next steps make up for a long one. */
static gint64 climb(LwProver *prover)
{
    gint64 before = lw_ladder_get_effort(prover->ladder);
    gint64 allowed = STEP_EFFORT - prover->overspent_effort;
    gint64 effort = 0;
    gboolean may_rise = TRUE;

    while (may_rise && effort < allowed) {
        may_rise = lw_ladder_climb(prover->ladder, get_goal(prover));
        effort = lw_ladder_get_effort(prover->ladder) - before;
        lw_board_offer_bound(prover->board, lw_ladder_get_bound(prover->ladder));
    }
    if (lw_board_get_options(prover->board)->work_limit > 0)
        prover->overspent_effort = effort - allowed;
    if (!may_rise)
        g_clear_pointer(&prover->ladder, lw_ladder_free);
    return effort;
}

static gboolean is_exact_run_over(gpointer data)
{
    LwProver *prover = data;

    return --prover->pivots_left < 0 || lw_board_is_over(prover->board);
}

static void offer_solution(const double *values, double objective, gpointer data)
{
    LwProver *prover = data;
    g_autoptr(LwPlan) plan = lw_exact_dup_plan(prover->exact, values);

    lw_board_offer_plan(prover->board, plan);
}

static void offer_exact_bound(double bound, gpointer data)
{
    LwProver *prover = data;

    prover->exact_bound = fmax(prover->exact_bound, bound);
    lw_board_offer_bound(prover->board, bound);
}

static void run_exact(LwProver *prover)
{
    const LwMip *mip = lw_exact_get_mip(prover->exact);
    double goal = get_goal(prover);
    LwCbcSettings settings = {
        .plain = TRUE,
        .cutoff = &goal,
        .should_stop = is_exact_run_over,
        .on_solution = offer_solution,
        .on_bound = offer_exact_bound,
        .user_data = prover,
    };

    prover->pivots_left = prover->exact_effort / (10 + mip->terms->len / 100);

    LwCbcResult result = lw_cbc_solve(mip, &settings);

    g_free(result.values);
    prover->saved_effort = 0;
    prover->exact_effort *= EXACT_GROWTH;
    if (result.status != LW_CBC_STOPPED || prover->exact_effort > LAST_EXACT_EFFORT)
        g_clear_pointer(&prover->exact, lw_exact_free);
}

gboolean lw_prover_step(LwProver *prover)
{
    gint64 effort = STEP_EFFORT;

    if (prover->remainder == NULL)
        begin(prover);
    if (prover->ladder != NULL && !lw_board_is_over(prover->board))
        effort = climb(prover);

    /* While the ladder is ahead, the exact program gets a small share only. */
    gboolean is_behind = prover->ladder != NULL && prover->exact_effort > FIRST_EXACT_EFFORT &&
                         prover->exact_bound < lw_ladder_get_bound(prover->ladder);

    prover->saved_effort +=
        is_behind ? effort / EFFORT_PER_LAGGING_EXACT : MAX(effort, STEP_EFFORT);
    if (prover->exact != NULL && prover->saved_effort >= prover->exact_effort &&
        !lw_board_is_over(prover->board))
        run_exact(prover);
    return (prover->ladder != NULL || prover->exact != NULL) && !lw_board_is_over(prover->board) &&
           lw_board_get_progress(prover->board).bound < get_goal(prover);
}
