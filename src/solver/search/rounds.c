#include "solver/search/rounds.h"

#define FIRST_END_SECONDS 0.14
#define GROWTH 4
/* A round with less work than this for each lot leaves the plan worse than it found it. */
#define LEAST_WORK_PER_RUN 3000
#define PART_RUNS 60
#define TINY_RUNS 16

/* A number whose logarithm is spread evenly. */
static double pick_between(LwRandom *random, double low, double high)
{
    return low * pow(high / low, lw_random_fraction(random));
}

/* Beyond this, a new start gains more than a slower cooling. */
static double get_useful_work(int n_runs)
{
    return 120 * pow(n_runs + 4, 3);
}

/* Where a shift makes only a few units, prices say little about whole ones. */
static gboolean has_coarse_units(const LwState *state, LwRandom *random)
{
    const double few_units = 20;
    if (state->totals.n_pooled == 0)
        return TRUE;
    const LwRun *run = lw_state_get_pooled(state, lw_random_below(random, state->totals.n_pooled));
    return few_units * run->unit_seconds > state->facts->capacities[lw_level(1, FALSE)];
}

static LwCooling choose_cooling(const LwFacts *facts, LwRoundKind kind)
{
    /* Carried setups tie a machine's days together, and take more heat to undo. */
    double hot = facts->day_start == LW_DAY_START_CARRIED ? 0.55 : 0.3;
    LwCooling cooling = {
        .by_flow = TRUE,
        .first_temperature = kind == LW_ROUND_WARM ? hot / 3 : hot,
        .last_temperature = hot / 30,
        .smoothing = kind == LW_ROUND_HOT ? 3 : 0.5,
        .surcharge = kind == LW_ROUND_HOT && facts->day_start == LW_DAY_START_CARRIED ? 1 : 0,
        .is_lean = kind == LW_ROUND_LEAN,
    };
    return cooling;
}

static LwRound choose_part_round(LwRounds *rounds, const LwState *state)
{
    LwRound round = {LW_ROUND_PART, choose_cooling(state->facts, LW_ROUND_PART)};
    round.part_runs = pick_between(&rounds->random, PART_RUNS / 2.0, 2 * PART_RUNS);
    round.cooling.first_temperature *= pick_between(&rounds->random, 0.4, 1.2);
    round.most_work = 15000.0 * round.part_runs;
    round.end_seconds = rounds->limit_seconds;
    return round;
}

static LwRound choose_varied_round(LwRounds *rounds, const LwState *state)
{
    LwRandom *random = &rounds->random;
    int n_runs = state->totals.n_runs;
    int dice = lw_random_below(random, 100);
    LwRoundKind kind = dice < 50 ? LW_ROUND_HOT : LW_ROUND_WARM;
    if (dice < 10 && state->facts->crew_cost > 0)
        kind = LW_ROUND_LEAN;
    LwRound round = {kind, choose_cooling(state->facts, kind)};
    round.cooling.first_temperature *= pick_between(random, 0.8, 3);
    round.cooling.smoothing *= pick_between(random, 0.1, 1);
    round.cooling.surcharge *= lw_random_fraction(random);
    /* Among a few lots, every change is a large one. */
    if (n_runs < TINY_RUNS)
        round.cooling.first_temperature *= pick_between(random, 1, 30);
    if (has_coarse_units(state, random) || n_runs < TINY_RUNS)
        round.cooling.by_flow = lw_random_percent(random, n_runs < TINY_RUNS ? 35 : 75);
    round.most_work = get_useful_work(n_runs) * pick_between(random, 0.2, 1);
    round.end_seconds = rounds->limit_seconds;
    return round;
}

/* The next of the marks at which rounds end, or the limit if no full round would fit after it. */
static double find_end_seconds(const LwRounds *rounds, const LwState *state, double seconds)
{
    double least_seconds = (double)LEAST_WORK_PER_RUN * state->totals.n_runs / LW_WORK_PER_SECOND;
    double end = FIRST_END_SECONDS;
    while (end < MAX(1.5 * seconds, seconds + least_seconds))
        end *= GROWTH;
    return 2 * end > rounds->limit_seconds ? rounds->limit_seconds : end;
}

/* A kind of round goes on while it finds better plans. */
static LwRoundKind choose_growing_kind(const LwRounds *rounds, const LwState *state,
                                       double round_work, gboolean improved)
{
    if (round_work < 3.0 * LEAST_WORK_PER_RUN * state->totals.n_runs)
        return LW_ROUND_WARM;
    if (rounds->count == 1)
        return rounds->has_start ? LW_ROUND_WARM : LW_ROUND_HOT;
    if (!rounds->has_start)
        return LW_ROUND_HOT;
    if (improved)
        return rounds->growing_kind;
    return rounds->growing_kind == LW_ROUND_HOT ? LW_ROUND_WARM : LW_ROUND_HOT;
}

LwRound lw_rounds_next(LwRounds *rounds, const LwState *state, double seconds, gboolean improved)
{
    rounds->count++;
    if (seconds < rounds->parts_until_seconds)
        return choose_part_round(rounds, state);
    double end_seconds = find_end_seconds(rounds, state, seconds);
    double round_work = (end_seconds - seconds) * LW_WORK_PER_SECOND;
    double useful_work = get_useful_work(state->totals.n_runs);
    if (useful_work < MAX(round_work, seconds * LW_WORK_PER_SECOND)) {
        LwRound round = choose_varied_round(rounds, state);
        if (state->totals.n_runs > PART_RUNS)
            rounds->parts_until_seconds = seconds + 1.3 * round.most_work / LW_WORK_PER_SECOND;
        return round;
    }
    rounds->growing_kind = choose_growing_kind(rounds, state, round_work, improved);
    if (state->totals.n_runs > PART_RUNS)
        rounds->parts_until_seconds = end_seconds;
    return (LwRound){
        .kind = rounds->growing_kind,
        .cooling = choose_cooling(state->facts, rounds->growing_kind),
        .most_work = INFINITY,
        .end_seconds = end_seconds - 0.05 * (end_seconds - seconds),
    };
}
