#include "advice/room.h"

#include <math.h>

/* In place of a previous product: the lot is set up before the first shift, at no cost. */
#define FREE_START (-2)

/* Savings below this are rounding. */
#define LEAST_GAIN 0.005

struct LwRoomFinder {
    const LwEvaluation *evaluation;
    const LwProblem *problem;
    const LwPlant *plant;
    int *first_lot; /* [product]: its earliest lot, or LW_NONE */
    int *next_lot;  /* [lot]: the next of the same product, by day */
};

/* What one more lot adds to the setups of its machine. */
typedef struct {
    double seconds; /* on its own day; INFINITY where it has no place */
    double cost;
} Detour;

static const LwMachineDay *get_day(const LwRoomFinder *finder, int machine, int day)
{
    return &finder->evaluation->machine_days[machine * finder->problem->days + day];
}

static int get_mold(const LwRoomFinder *finder, int product)
{
    return product >= 0 ? finder->plant->products[product].mold : LW_NONE;
}

static double get_spare_seconds(const LwMachineDay *day)
{
    return day->staffed_seconds - day->setup_seconds - day->run_seconds;
}

static gboolean is_carried(const LwRoomFinder *finder)
{
    return finder->plant->settings.day_start == LW_DAY_START_CARRIED;
}

LwRoomFinder *lw_room_finder_new(const LwEvaluation *evaluation)
{
    const LwPlant *plant = evaluation->problem->plant;
    LwRoomFinder *finder = g_new(LwRoomFinder, 1);

    *finder = (LwRoomFinder){evaluation, evaluation->problem, plant,
                             g_new(int, plant->n_products + 1), g_new(int, evaluation->n_lots + 1)};
    for (int p = 0; p < plant->n_products; p++)
        finder->first_lot[p] = LW_NONE;
    for (int day = finder->problem->days - 1; day >= 0; day--) {
        for (int m = 0; m < plant->n_machines; m++) {
            const LwMachineDay *work = get_day(finder, m, day);

            for (int i = work->first_lot; i < work->first_lot + work->n_lots; i++) {
                finder->next_lot[i] = finder->first_lot[evaluation->lots[i].product];
                finder->first_lot[evaluation->lots[i].product] = i;
            }
        }
    }
    return finder;
}

void lw_room_finder_free(LwRoomFinder *finder)
{
    g_free(finder->first_lot);
    g_free(finder->next_lot);
    g_free(finder);
}

static LwSetup get_setup(const LwRoomFinder *finder, int machine, int from, int to)
{
    if (from == FREE_START)
        return (LwSetup){LW_SETUP_NONE};
    return lw_problem_get_setup(finder->problem, from, to, finder->plant->machines[machine].type);
}

/* The machine's nearest lot on another day, looking one way. Only carried setups reach that far. */
static const LwTimedLot *find_neighbour(const LwRoomFinder *finder, int machine, int day, int step)
{
    for (day += step; is_carried(finder) && day >= 0 && day < finder->problem->days; day += step) {
        const LwMachineDay *work = get_day(finder, machine, day);

        if (work->n_lots > 0)
            return &finder->evaluation->lots[work->first_lot + (step > 0 ? 0 : work->n_lots - 1)];
    }
    return NULL;
}

/* What a day's first lot is set up from, given the machine's last lot before the day. */
static int get_day_start(const LwRoomFinder *finder, int machine, const LwTimedLot *earlier)
{
    if (!is_carried(finder))
        return finder->plant->settings.day_start == LW_DAY_START_FREE ? FREE_START : LW_NONE;
    return earlier != NULL ? earlier->product : finder->plant->machines[machine].mounted;
}

/* Whether the mold could stay on the idle machine on the days between two others. */
static gboolean can_hold(const LwRoomFinder *finder, int machine, int mold, int after, int before)
{
    for (int day = after + 1; day < before; day++) {
        int at = mold * finder->problem->days + day;

        if (get_day(finder, machine, day)->held_mold != mold &&
            finder->evaluation->copies_used[at] >= finder->problem->copies[at])
            return FALSE;
    }
    return TRUE;
}

static Detour try_position(const LwRoomFinder *finder, int product, int machine, int day,
                           int position)
{
    const Detour impossible = {INFINITY, INFINITY};
    const LwMachineDay *work = get_day(finder, machine, day);
    const LwTimedLot *lots = &finder->evaluation->lots[work->first_lot];
    const LwTimedLot *earlier =
        position > 0 ? &lots[position - 1] : find_neighbour(finder, machine, day, -1);
    const LwTimedLot *next =
        position < work->n_lots ? &lots[position] : find_neighbour(finder, machine, day, 1);
    int previous = position > 0 ? earlier->product : get_day_start(finder, machine, earlier);
    int mold = get_mold(finder, product);
    LwSetup in = get_setup(finder, machine, previous, product);

    if (get_mold(finder, previous) == mold &&
        !can_hold(finder, machine, mold, earlier != NULL ? earlier->day : -1, day))
        return impossible;
    if (next == NULL)
        return (Detour){in.seconds, in.cost};

    LwSetup out = get_setup(finder, machine, product, next->product);
    double longer = out.seconds - next->setup.seconds;
    double cost = in.cost + out.cost - next->setup.cost;

    if (next->day == day)
        return (Detour){in.seconds + longer, cost};
    if (longer > get_spare_seconds(get_day(finder, machine, next->day)) ||
        (get_mold(finder, next->product) == mold &&
         !can_hold(finder, machine, mold, day, next->day)))
        return impossible;
    return (Detour){in.seconds, cost};
}

static const LwTimedLot *find_lot(const LwRoomFinder *finder, const LwMachineDay *work, int product)
{
    for (int i = work->first_lot; i < work->first_lot + work->n_lots; i++)
        if (finder->evaluation->lots[i].product == product)
            return &finder->evaluation->lots[i];
    return NULL;
}

static gboolean runs_mold(const LwRoomFinder *finder, const LwMachineDay *work, int mold)
{
    for (int i = work->first_lot; i < work->first_lot + work->n_lots; i++)
        if (get_mold(finder, finder->evaluation->lots[i].product) == mold)
            return TRUE;
    return FALSE;
}

/* The quickest place for a new lot that keeps the lots of each mold together. */
static Detour find_detour(const LwRoomFinder *finder, int product, int machine, int day)
{
    const LwMachineDay *work = get_day(finder, machine, day);
    const LwTimedLot *lots = &finder->evaluation->lots[work->first_lot];
    int mold = get_mold(finder, product);
    gboolean joins = runs_mold(finder, work, mold);
    Detour best = {INFINITY, INFINITY};

    for (int position = 0; position <= work->n_lots; position++) {
        int left = position > 0 ? get_mold(finder, lots[position - 1].product) : LW_NONE;
        int right = position < work->n_lots ? get_mold(finder, lots[position].product) : LW_NONE;

        if (joins ? left != mold && right != mold : left == right && left != LW_NONE)
            continue;
        Detour detour = try_position(finder, product, machine, day, position);

        if (detour.seconds < best.seconds)
            best = detour;
    }
    return best;
}

/* The setup cost that goes when a lot does. Under carried setups that is not counted on. */
static double get_spared_setup_cost(const LwRoomFinder *finder, const LwTimedLot *lot)
{
    if (is_carried(finder))
        return 0;
    if (lot->position + 1 == get_day(finder, lot->machine, lot->day)->n_lots)
        return lot->setup.cost;

    int previous = lot->position > 0 ? lot[-1].product : get_day_start(finder, lot->machine, NULL);

    return lot->setup.cost + lot[1].setup.cost -
           get_setup(finder, lot->machine, previous, lot[1].product).cost;
}

static double get_lateness_cost(const LwProduct *product, double net)
{
    return MAX(-net, 0) * product->backlog_cost +
           MAX(product->safety_stock - MAX(net, 0), 0) * product->shortfall_cost;
}

/* Completes an offer whose units come on top of the plan's, or in place of the next late ones. */
static LwOffer price(const LwRoomFinder *finder, const LwNeed *need, LwOffer offer,
                     gboolean brings_forward)
{
    const LwEvaluation *evaluation = finder->evaluation;
    const LwProduct *product = &finder->plant->products[need->product];
    int i = brings_forward ? finder->first_lot[need->product] : LW_NONE;
    double ahead = offer.units;

    for (int day = offer.day; day < finder->problem->days && ahead > 0; day++) {
        for (; i != LW_NONE && evaluation->lots[i].day <= day; i = finder->next_lot[i]) {
            const LwTimedLot *lot = &evaluation->lots[i];
            double taken = MIN(ahead, lot->quantity);

            if (lot->day <= need->due_day || lot->locked || taken <= 0)
                continue;
            ahead -= taken;
            offer.run_cost -= lot->run_cost * taken / lot->quantity;
            if (taken == lot->quantity)
                offer.setup_cost -= get_spared_setup_cost(finder, lot);
        }
        double net = evaluation->net_stock[need->product * finder->problem->days + day];

        offer.holding_cost += (MAX(net + ahead, 0) - MAX(net, 0)) * product->holding_cost;
        offer.saving += get_lateness_cost(product, net) - get_lateness_cost(product, net + ahead);
    }
    return offer;
}

double lw_offer_get_cost(const LwOffer *offer)
{
    return offer->setup_cost + offer->staff_cost + offer->run_cost + offer->holding_cost;
}

gboolean lw_offer_pays(const LwOffer *offer)
{
    return offer->saving - lw_offer_get_cost(offer) > LEAST_GAIN;
}

gboolean lw_offer_beats(const LwOffer *offer, const LwOffer *other)
{
    return offer->units > 0 && (other->units == 0 || offer->saving - lw_offer_get_cost(offer) >
                                                         other->saving - lw_offer_get_cost(other));
}

/* The operators that the crews would gain if the machine worked that many shifts. */
static int count_hires(const LwRoomFinder *finder, const LwMachineDay *work, int day, int shifts)
{
    const LwEvaluation *evaluation = finder->evaluation;
    int hires = 0;

    for (int shift = MAX(work->shifts, 0); shift < shifts; shift++)
        hires += evaluation->day_totals[day].open_machines[shift] >= evaluation->crews[shift];
    return hires;
}

static gboolean can_work_overtime(const LwRoomFinder *finder, int machine, int day, int shifts)
{
    return shifts >= 1 && shifts < LW_SHIFTS &&
           finder->problem->openings[machine * finder->problem->days + day].overtime &&
           (get_day(finder, machine, day)->overtime ||
            finder->evaluation->overtimes < finder->plant->settings.overtime_limit);
}

/* `offer` has its place, its setup cost and its operators' cost so far. */
static void try_staffing(const LwRoomFinder *finder, const LwNeed *need, LwOffer offer,
                         double seconds, LwRoom *room)
{
    int type = finder->plant->machines[offer.machine].type;
    double unit_seconds = lw_problem_get_unit_seconds(finder->problem, need->product, type);

    if (!(seconds >= unit_seconds))
        return;
    offer.units = MIN(floor(seconds / unit_seconds), need->wanted);
    offer.run_cost =
        offer.units * unit_seconds / LW_SECONDS_PER_HOUR * finder->plant->types[type].cost_per_hour;
    room->units = MAX(room->units, offer.units);
    for (int brings_forward = 0; brings_forward < 2 && offer.units >= need->least;
         brings_forward++) {
        LwOffer priced = price(finder, need, offer, brings_forward);

        if (lw_offer_beats(&priced, &room->offer))
            room->offer = priced;
    }
}

LwRoom lw_room_finder_look(const LwRoomFinder *finder, const LwNeed *need, int machine, int day)
{
    const LwProblem *problem = finder->problem;
    const LwSettings *settings = &finder->plant->settings;
    const LwMachineDay *work = get_day(finder, machine, day);
    const LwTimedLot *lot = find_lot(finder, work, need->product);
    int mold = get_mold(finder, need->product);
    int allowed = problem->openings[machine * problem->days + day].shifts;
    LwRoom room = {
        .hosts_mold = work->held_mold == mold || runs_mold(finder, work, mold),
        .limit = allowed < LW_SHIFTS ? LW_LIMIT_CALENDAR : LW_LIMIT_TIME,
    };

    if (allowed > 0 &&
        (day < finder->evaluation->plan->frozen_days || (lot != NULL && lot->locked))) {
        room.limit = LW_LIMIT_LOCKS;
        return room;
    }

    Detour detour = lot != NULL ? (Detour){0, 0} : find_detour(finder, need->product, machine, day);
    double taken = work->setup_seconds + work->run_seconds + detour.seconds;

    for (int shifts = MAX(work->shifts, 1); shifts <= allowed; shifts++) {
        int hires = count_hires(finder, work, day, shifts);

        if (hires > 0 && finder->evaluation->operators + hires > settings->operators) {
            double seconds = lw_problem_get_most_seconds(problem, machine, day) - taken;
            double unit_seconds = lw_problem_get_unit_seconds(
                problem, need->product, finder->plant->machines[machine].type);

            room.limit = LW_LIMIT_OPERATORS;
            room.units_with_operators = CLAMP(floor(seconds / unit_seconds), 0, need->wanted);
            break;
        }
        for (int overtime = 0; overtime <= can_work_overtime(finder, machine, day, shifts);
             overtime++) {
            LwOffer offer = {machine, day, .setup_cost = detour.cost};

            offer.staff_cost = hires * settings->wage * problem->paid_days +
                               (overtime - (work->overtime ? 1 : 0)) * settings->overtime_wage;
            try_staffing(finder, need, offer,
                         lw_problem_get_capacity(problem, shifts, overtime) - taken, &room);
        }
    }
    return room;
}
