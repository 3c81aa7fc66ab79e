#include "advice/replay.h"

#include <math.h>
#include <string.h>

typedef struct {
    int mounted;        /* the product that it last made, or LW_NONE */
    GArray *unfinished; /* of int: the products of its lots that fell short on earlier days */
    double seconds_to_failure; /* of work */
    double repair_seconds;     /* still to go */
    double seconds_left;       /* of today */
    gboolean has_run_today;
} Machine;

struct LwReplay {
    const LwEvaluation *evaluation;
    const LwProblem *problem;
    const LwPlant *plant;
    LwDisturbances disturbances;
    GRand *random;
    LwOutcome outcome;
    Machine *machines;
    double *ahead;        /* [product]: units made so far, less the units planned so far */
    int *borrowed;        /* [mold]: copies in use today beyond the plan's */
    double *made;         /* [lot] */
    double *unit_seconds; /* [lot] */
};

LwReplay *lw_replay_new(const LwEvaluation *evaluation, const LwDisturbances *disturbances,
                        guint32 seed)
{
    const LwPlant *plant = evaluation->problem->plant;
    LwReplay *replay = g_new0(LwReplay, 1);

    replay->evaluation = evaluation;
    replay->problem = evaluation->problem;
    replay->plant = plant;
    replay->disturbances = *disturbances;
    replay->random = g_rand_new_with_seed(seed);
    replay->outcome.net_stock =
        g_new0(double, (gsize)plant->n_products * replay->problem->days + 1);
    replay->machines = g_new0(Machine, plant->n_machines + 1);
    replay->ahead = g_new0(double, plant->n_products + 1);
    replay->borrowed = g_new0(int, plant->n_molds + 1);
    replay->made = g_new0(double, evaluation->n_lots + 1);
    replay->unit_seconds = g_new0(double, evaluation->n_lots + 1);
    for (int m = 0; m < plant->n_machines; m++)
        replay->machines[m].unfinished = g_array_new(FALSE, FALSE, sizeof(int));
    return replay;
}

void lw_replay_free(LwReplay *replay)
{
    for (int m = 0; m < replay->plant->n_machines; m++)
        g_array_unref(replay->machines[m].unfinished);
    g_rand_free(replay->random);
    g_free(replay->outcome.net_stock);
    g_free(replay->machines);
    g_free(replay->ahead);
    g_free(replay->borrowed);
    g_free(replay->made);
    g_free(replay->unit_seconds);
    g_free(replay);
}

static double draw_exponential(LwReplay *replay, double mean)
{
    return -mean * log(1 - g_rand_double(replay->random));
}

/* Lognormal with a mean of 1, so that times stay positive and are right on average. */
static double draw_factor(LwReplay *replay, double variation)
{
    if (variation == 0)
        return 1;

    double variance = log1p(variation * variation);
    double radius = sqrt(draw_exponential(replay, 2));
    double normal = radius * cos(2 * G_PI * g_rand_double(replay->random));

    return exp(normal * sqrt(variance) - variance / 2);
}

static double draw_seconds_to_failure(LwReplay *replay)
{
    double hours = replay->disturbances.hours_between_breakdowns;

    return hours > 0 ? draw_exponential(replay, hours * LW_SECONDS_PER_HOUR) : INFINITY;
}

static gboolean draw_absent(LwReplay *replay)
{
    return replay->disturbances.absence > 0 &&
           g_rand_double(replay->random) < replay->disturbances.absence;
}

/* The operators at work today who have no machine of their own. */
static int draw_stand_ins(LwReplay *replay, int day)
{
    const int *open = replay->evaluation->day_totals[day].open_machines;
    int at_machines = open[0] + open[1] + open[2];
    int idle = replay->plant->settings.operators - at_machines;
    int present = 0;

    for (int i = 0; i < idle && present < at_machines && replay->disturbances.absence < 1; i++)
        present += !draw_absent(replay);
    return present;
}

/* Overtime is worked by the operator of the last shift. */
static double draw_unstaffed_seconds(LwReplay *replay, const LwMachineDay *planned, int *stand_ins)
{
    const LwSettings *settings = &replay->plant->settings;
    double seconds = 0;

    for (int shift = 1; shift <= planned->shifts; shift++) {
        if (!draw_absent(replay))
            continue;
        if (*stand_ins > 0) {
            (*stand_ins)--;
            continue;
        }
        seconds += settings->shift_seconds;
        if (shift == planned->shifts && planned->overtime)
            seconds += settings->overtime_seconds;
    }
    return seconds;
}

/* How much of `staffed` the machine spends broken. A repair may run on into its next day. */
static double draw_broken_seconds(LwReplay *replay, Machine *machine, double staffed)
{
    double broken = 0;

    for (;;) {
        double repair = MIN(machine->repair_seconds, staffed);

        broken += repair;
        machine->repair_seconds -= repair;
        staffed -= repair;
        if (staffed <= machine->seconds_to_failure) {
            machine->seconds_to_failure -= staffed;
            return broken;
        }
        staffed -= machine->seconds_to_failure;
        machine->seconds_to_failure = draw_seconds_to_failure(replay);
        machine->repair_seconds =
            draw_exponential(replay, replay->disturbances.repair_hours * LW_SECONDS_PER_HOUR);
    }
}

/* FALSE if the day has no time left for the setup, which is then not begun. */
static gboolean set_up(LwReplay *replay, int m, int product)
{
    const LwSettings *settings = &replay->plant->settings;
    Machine *machine = &replay->machines[m];
    gboolean afresh = !machine->has_run_today && settings->day_start != LW_DAY_START_CARRIED;

    if (afresh && settings->day_start == LW_DAY_START_FREE)
        return TRUE;

    LwSetup setup = lw_problem_get_setup(replay->problem, afresh ? LW_NONE : machine->mounted,
                                         product, replay->plant->machines[m].type);
    double seconds = setup.seconds * draw_factor(replay, replay->disturbances.setup_variation);

    if (seconds > machine->seconds_left + LW_TOLERANCE_SECONDS)
        return FALSE;
    machine->seconds_left -= seconds;
    replay->outcome.parts[LW_COST_SETUP] += setup.cost + (seconds - setup.seconds) /
                                                             LW_SECONDS_PER_HOUR *
                                                             settings->setup_cost_per_hour;
    return TRUE;
}

/* Makes as many of the units as the day has time for, and returns how many. */
static double run(LwReplay *replay, int m, int product, double units, double unit_seconds)
{
    Machine *machine = &replay->machines[m];
    const LwMachineType *type = &replay->plant->types[replay->plant->machines[m].type];

    /* Twice the tolerance, since the evaluator adds up the same times in another order. */
    if (units * unit_seconds > machine->seconds_left + 2 * LW_TOLERANCE_SECONDS)
        units = floor(MAX(machine->seconds_left, 0) / unit_seconds);
    machine->seconds_left -= units * unit_seconds;
    replay->ahead[product] += units;
    replay->outcome.parts[LW_COST_MACHINE] +=
        units * unit_seconds / LW_SECONDS_PER_HOUR * type->cost_per_hour;
    return units;
}

static double draw_unit_seconds(LwReplay *replay, int m, int product)
{
    return lw_problem_get_unit_seconds(replay->problem, product, replay->plant->machines[m].type) *
           draw_factor(replay, replay->disturbances.cycle_variation);
}

/* Sets up and runs a lot, and returns the units made. */
static double make_lot(LwReplay *replay, int m, int product, double units, double unit_seconds)
{
    Machine *machine = &replay->machines[m];

    if (machine->seconds_left + 2 * LW_TOLERANCE_SECONDS < unit_seconds ||
        !set_up(replay, m, product))
        return 0;
    machine->mounted = product;
    machine->has_run_today = TRUE;
    return run(replay, m, product, units, unit_seconds);
}

static void work_as_planned(LwReplay *replay, int m, const LwMachineDay *planned)
{
    for (int i = planned->first_lot; i < planned->first_lot + planned->n_lots; i++) {
        const LwTimedLot *lot = &replay->evaluation->lots[i];

        replay->unit_seconds[i] = draw_unit_seconds(replay, m, lot->product);
        replay->ahead[lot->product] -= lot->quantity;
        replay->made[i] = make_lot(replay, m, lot->product, lot->quantity, replay->unit_seconds[i]);
    }
}

static gboolean runs_mold(const LwReplay *replay, const LwMachineDay *planned, int mold)
{
    for (int i = planned->first_lot; i < planned->first_lot + planned->n_lots; i++)
        if (replay->plant->products[replay->evaluation->lots[i].product].mold == mold)
            return TRUE;
    return planned->held_mold == mold;
}

/* Sets the machine up again for a product that is owed, if its mold is free. */
static void return_to(LwReplay *replay, int m, int day, const LwMachineDay *planned, int product)
{
    int mold = replay->plant->products[product].mold;
    int at = mold * replay->problem->days + day;
    gboolean borrows = !runs_mold(replay, planned, mold);

    if (borrows &&
        replay->evaluation->copies_used[at] + replay->borrowed[mold] >= replay->problem->copies[at])
        return;

    double units = make_lot(replay, m, product, -replay->ahead[product],
                            draw_unit_seconds(replay, m, product));

    replay->borrowed[mold] += borrows && units > 0;
}

static void return_to_owed_products(LwReplay *replay, int m, int day, const LwMachineDay *planned)
{
    GArray *unfinished = replay->machines[m].unfinished;

    for (guint i = 0; i < unfinished->len;) {
        int product = g_array_index(unfinished, int, i);

        if (replay->ahead[product] < 0 && replay->machines[m].seconds_left > 0)
            return_to(replay, m, day, planned, product);
        if (replay->ahead[product] < 0)
            i++;
        else
            g_array_remove_index(unfinished, i);
    }
}

static void note_unfinished(Machine *machine, int product)
{
    for (guint i = 0; i < machine->unfinished->len; i++)
        if (g_array_index(machine->unfinished, int, i) == product)
            return;
    g_array_append_val(machine->unfinished, product);
}

/* Spare time first lengthens today's lots, which needs no setup. */
static void catch_up(LwReplay *replay, int m, int day, const LwMachineDay *planned)
{
    for (int i = planned->first_lot; i < planned->first_lot + planned->n_lots; i++) {
        int product = replay->evaluation->lots[i].product;

        if (replay->made[i] > 0 && replay->ahead[product] < 0)
            run(replay, m, product, -replay->ahead[product], replay->unit_seconds[i]);
    }
    return_to_owed_products(replay, m, day, planned);
    for (int i = planned->first_lot; i < planned->first_lot + planned->n_lots; i++)
        if (replay->made[i] < replay->evaluation->lots[i].quantity)
            note_unfinished(&replay->machines[m], replay->evaluation->lots[i].product);
}

static void close_day(LwReplay *replay, int day)
{
    double *parts = replay->outcome.parts;

    for (int p = 0; p < replay->plant->n_products; p++) {
        const LwProduct *product = &replay->plant->products[p];
        int at = p * replay->problem->days + day;
        double net = replay->evaluation->net_stock[at] + replay->ahead[p];
        double on_hand = MAX(net, 0);

        replay->outcome.net_stock[at] = net;
        parts[LW_COST_HOLDING] += on_hand * product->holding_cost;
        parts[LW_COST_BACKLOG] += MAX(-net, 0) * product->backlog_cost;
        parts[LW_COST_SHORTFALL] +=
            MAX(product->safety_stock - on_hand, 0) * product->shortfall_cost;
    }
}

static void work_day(LwReplay *replay, int day)
{
    const LwMachineDay *planned = &replay->evaluation->machine_days[day];
    int days = replay->problem->days;
    int n_machines = replay->plant->n_machines;
    int stand_ins = draw_stand_ins(replay, day);
    /* Stand-ins go to the first who ask, so no machine may always ask first. */
    int first = n_machines > 0 ? g_rand_int_range(replay->random, 0, n_machines) : 0;

    memset(replay->borrowed, 0, sizeof(int) * replay->plant->n_molds);
    for (int turn = 0; turn < n_machines; turn++) {
        int m = (first + turn) % n_machines;
        const LwMachineDay *today = &planned[m * days];
        Machine *machine = &replay->machines[m];
        double unstaffed = draw_unstaffed_seconds(replay, today, &stand_ins);
        double staffed = MAX(today->staffed_seconds - unstaffed, 0);
        double broken = draw_broken_seconds(replay, machine, staffed);

        replay->outcome.absence_seconds += unstaffed;
        replay->outcome.breakdown_seconds += broken;
        machine->seconds_left = staffed - broken;
        machine->has_run_today = FALSE;
        work_as_planned(replay, m, today);
    }
    for (int m = 0; m < n_machines; m++)
        catch_up(replay, m, day, &planned[m * days]);
    close_day(replay, day);
}

const LwOutcome *lw_replay_run(LwReplay *replay)
{
    LwOutcome *outcome = &replay->outcome;

    *outcome = (LwOutcome){.net_stock = outcome->net_stock};
    outcome->parts[LW_COST_LABOR] = replay->evaluation->parts[LW_COST_LABOR];
    outcome->parts[LW_COST_OVERTIME] = replay->evaluation->parts[LW_COST_OVERTIME];
    memset(replay->ahead, 0, sizeof(double) * replay->plant->n_products);
    for (int m = 0; m < replay->plant->n_machines; m++) {
        replay->machines[m].mounted = replay->plant->machines[m].mounted;
        replay->machines[m].seconds_to_failure = draw_seconds_to_failure(replay);
        replay->machines[m].repair_seconds = 0;
        g_array_set_size(replay->machines[m].unfinished, 0);
    }
    for (int day = 0; day < replay->problem->days; day++)
        work_day(replay, day);
    for (int part = 0; part < LW_N_COSTS; part++)
        outcome->cost += outcome->parts[part];
    return outcome;
}
