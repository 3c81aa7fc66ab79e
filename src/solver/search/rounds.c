#include "solver/search/rounds.h"

#define GROWTH 6
/* Of a growing round's time, for work on parts after it. */
#define POLISH_SHARE 0.04
#define FULL_HEAT_WORK_PER_RUN 10000
#define FINE_WORK_PER_RUN 120000
#define PART_RUNS 60
#define PART_WORK_PER_RUN 15000
#define TINY_RUNS 16
#define REFINE_SECONDS 0.6

/* A number whose logarithm is spread evenly. */
static double pick_between(LwRandom *random, double low, double high)
{
    return low * pow(high / low, lw_random_fraction(random));
}

/* Beyond this, a new start gains more than a slower cooling. */
static double get_useful_work(int n_runs)
{
    return 130 * pow(n_runs + 4, 3);
}

/* About what it takes to load the plan and find its prices. */
static double get_preparing_work(const LwState *state)
{
    return 100.0 * state->totals.n_runs + 10.0 * state->facts->plant->n_products * state->days;
}

/* Where a shift makes only a few units, prices say little about whole ones. */
static gboolean has_coarse_units(const LwState *state, LwRandom *random)
{
    const double few_units = 20;
    const LwRun *run = lw_state_get_pooled(state, lw_random_below(random, state->totals.n_pooled));
    return few_units * run->unit_seconds > state->facts->capacities[lw_level(1, FALSE)];
}

/* A hot cooling melts the plan and forms a new one. A warm one keeps its outline. */
static LwCooling choose_cooling(const LwFacts *facts, gboolean is_hot, double work_per_run)
{
    /* Carried setups tie a machine's days together, and take more heat to undo. */
    gboolean is_carried = facts->day_start == LW_DAY_START_CARRIED;
    double heat = is_carried ? 0.55 : 0.33;
    /* A quick cooling cannot afford to start as hot. */
    double first =
        heat * (is_hot ? CLAMP(sqrt(work_per_run / FULL_HEAT_WORK_PER_RUN), 0.25, 1) : 0.25);
    /* The small change needs a certain work for each lot. What is left goes to the setups. */
    double slow_share = 1 - (is_carried ? 0.3 : 1) * FINE_WORK_PER_RUN / work_per_run;
    return (LwCooling){
        .by_flow = TRUE,
        .first_temperature = first,
        .knee_temperature = MAX(first / 4, heat / 8),
        .slow_share = CLAMP(slow_share, 0.4, 0.78),
        .fairness = is_carried ? 2 : 0.5,
        .smoothing = is_hot ? (is_carried ? 1 : 3) : 0.5,
        .surcharge = is_hot && is_carried ? 1 : 0,
    };
}

static LwRound choose_varied_round(LwRounds *rounds, const LwState *state)
{
    LwRandom *random = &rounds->random;
    int n_runs = state->totals.n_runs;
    gboolean is_hot = lw_random_percent(random, 75);
    LwRound round = {LW_ROUND_WHOLE, choose_cooling(state->facts, is_hot, INFINITY)};
    round.cooling.fairness = 4;
    round.cooling.slow_share = pick_between(random, 0.55, 0.85);
    round.cooling.is_lean = is_hot && lw_random_percent(random, 8) && state->facts->crew_cost > 0;
    round.cooling.first_temperature *=
        is_hot ? pick_between(random, 0.9, 1.6) : pick_between(random, 1, 3);
    round.cooling.smoothing *= pick_between(random, 0.1, 1);
    round.cooling.surcharge *= lw_random_fraction(random);
    if (n_runs < TINY_RUNS) {
        /* Among a few lots, every change is a large one. */
        double heat = pick_between(random, 1, 60);
        round.cooling.first_temperature *= heat;
        round.cooling.knee_temperature *= heat;
        round.cooling.by_flow = lw_random_percent(random, 35);
    } else if (has_coarse_units(state, random)) {
        round.cooling.by_flow = lw_random_percent(random, 75);
    }
    round.most_work = get_useful_work(n_runs) * pick_between(random, 0.3, 1);
    round.end_seconds = rounds->limit_seconds;
    return round;
}

static LwRound choose_part_round(LwRounds *rounds, const LwState *state, LwRoundKind kind)
{
    LwRound round = {kind, choose_cooling(state->facts, FALSE, PART_WORK_PER_RUN)};
    round.refinement = lw_random_percent(&rounds->random, 80) ? LW_REFINE_LOTS : LW_REFINE_SIZES;
    round.part_runs = pick_between(&rounds->random, 0.6 * PART_RUNS, 1.5 * PART_RUNS);
    round.cooling.first_temperature *= pick_between(&rounds->random, 0.8, 3);
    round.most_work = (double)PART_WORK_PER_RUN * round.part_runs;
    round.end_seconds = rounds->limit_seconds;
    return round;
}

/* The kind that is furthest behind its share, among those that suit the plan and the time. */
static LwRoundKind choose_kind(const LwRounds *rounds, const LwState *state, double seconds_left,
                               LwRoundKind kind)
{
    int n_runs = state->totals.n_runs;
    if (n_runs > PART_RUNS && rounds->spent[LW_ROUND_PART] < rounds->spent[kind])
        kind = LW_ROUND_PART;
    if (n_runs >= TINY_RUNS && seconds_left > REFINE_SECONDS &&
        rounds->spent[LW_ROUND_REFINE] + 3 * REFINE_SECONDS < rounds->spent[kind])
        kind = LW_ROUND_REFINE;
    return kind;
}

/* The next of the marks at which rounds end, or the limit if no full round would fit after it. */
static double find_end_seconds(const LwRounds *rounds, const LwState *state, double seconds)
{
    double least_seconds = 10 * get_preparing_work(state) / LW_WORK_PER_SECOND;
    double end = rounds->first_end_seconds;
    while (end < MAX(1.5 * seconds, seconds + least_seconds))
        end *= GROWTH;
    return 3 * end > rounds->limit_seconds ? rounds->limit_seconds : end;
}

LwRound lw_rounds_next(LwRounds *rounds, const LwState *state, double seconds)
{
    int n_runs = state->totals.n_runs;
    if (seconds < rounds->parts_until_seconds)
        return choose_part_round(
            rounds, state,
            choose_kind(rounds, state, rounds->parts_until_seconds - seconds, LW_ROUND_PART));

    double end_seconds = find_end_seconds(rounds, state, seconds);
    double work = (end_seconds - seconds) * LW_WORK_PER_SECOND;
    if (get_useful_work(n_runs) < MAX(work, seconds * LW_WORK_PER_SECOND)) {
        LwRoundKind kind =
            choose_kind(rounds, state, rounds->limit_seconds - seconds, LW_ROUND_WHOLE);
        return kind == LW_ROUND_WHOLE ? choose_varied_round(rounds, state)
                                      : choose_part_round(rounds, state, kind);
    }

    gboolean is_hot = !rounds->has_start || rounds->runs_hot;
    gboolean polishes = n_runs > PART_RUNS && POLISH_SHARE * work > 3 * get_preparing_work(state);
    rounds->parts_until_seconds = polishes ? end_seconds : 0;
    LwRound round = {LW_ROUND_WHOLE, choose_cooling(state->facts, is_hot, work / n_runs),
                     .most_work = INFINITY};
    round.cooling.by_flow = work > 3 * get_preparing_work(state);
    round.end_seconds = end_seconds - POLISH_SHARE * (end_seconds - seconds);
    return round;
}

void lw_rounds_record(LwRounds *rounds, LwRoundKind kind, double seconds, double gain)
{
    static const double least_shares[LW_N_ROUND_KINDS] = {1, 0.1, 0.05};
    const double worthwhile_gain = 3e-5;
    const double large_gain = 0.01;
    rounds->credit[kind] = gain > worthwhile_gain ? 1 : 0.75 * rounds->credit[kind];
    rounds->spent[kind] += seconds / (least_shares[kind] + rounds->credit[kind]);
    /* The user's plan is melted only once gentler rounds stall, or while that pays well. */
    if (kind == LW_ROUND_WHOLE)
        rounds->runs_hot = gain > large_gain || (gain > worthwhile_gain) == rounds->runs_hot;
}
