/* All working time is one resource, and setups are free.
 *
 * Every plan keeps: run seconds <= crews * paid days left * shift seconds + overtimes * overtime
 * seconds. Adding any price >= 0 times (left side - right side) to a plan's cost does not raise it.
 * The sum then falls apart. Each unit ordered is either made, at no less than its cheapest run cost
 * plus its time at that price, or is late from its day to the last. Opening stock is held until it
 * is ordered. Crews and overtimes are whichever of their extremes is cheaper. */
#include "solver/bounds/floor.h"

#include <math.h>

#define SEARCH_ROUNDS 32
#define LOWEST_PRICE 1e-9
#define HIGHEST_PRICE 1e9
#define ROUNDING_MARGIN 1e-10

typedef struct {
    double units;
    double run_cost; /* these three are for one unit */
    double run_seconds;
    double late_cost;
} Need;

typedef struct {
    const LwRemainder *remainder;
    GArray *needs;
    double constant;
    double crew_seconds;
    double least_crews;
    double most_crews;
    double most_overtimes;
} Floor;

static void add_product(Floor *floor, int p)
{
    const LwRemainder *remainder = floor->remainder;
    const LwProduct *product = &remainder->plant->products[p];
    LwList types = remainder->problem->mold_types[product->mold];
    Need need = {.run_cost = INFINITY, .run_seconds = INFINITY};
    double covered = 0;

    for (int i = 0; i < types.length; i++) {
        double seconds = lw_problem_get_unit_seconds(remainder->problem, p, types.items[i]);
        double rate = remainder->plant->types[types.items[i]].cost_per_hour / LW_SECONDS_PER_HOUR;

        need.run_seconds = fmin(need.run_seconds, seconds);
        need.run_cost = fmin(need.run_cost, seconds * rate);
    }
    for (int day = remainder->first_day; day < remainder->days; day++) {
        double due = remainder->due[p * remainder->days + day];

        floor->constant += fmax(-due, 0) * product->holding_cost;
        if (due <= covered)
            continue;
        need.units = due - covered;
        need.late_cost = product->backlog_cost * (remainder->days - day);
        g_array_append_val(floor->needs, need);
        covered = due;
    }
}

static double get_bound_at(const Floor *floor, double price)
{
    const LwRemainder *remainder = floor->remainder;
    const LwSettings *settings = &remainder->plant->settings;
    double crew = lw_remainder_get_crew_wage(remainder) - price * floor->crew_seconds;
    double overtime = settings->overtime_wage - price * settings->overtime_seconds;
    double costs = floor->constant + fmax(crew, 0) * floor->least_crews;
    double gains = -fmin(crew, 0) * floor->most_crews - fmin(overtime, 0) * floor->most_overtimes;

    for (guint i = 0; i < floor->needs->len; i++) {
        const Need *need = &g_array_index(floor->needs, Need, i);
        double making = need->run_cost + price * need->run_seconds;

        costs += need->units * MIN(making, need->late_cost);
    }
    return costs - gains - ROUNDING_MARGIN * (costs + gains);
}

/* The bound is concave in the price, so a golden-section search finds its peak. */
static LwFloor find_best_price(const Floor *floor)
{
    const double golden = (sqrt(5) - 1) / 2;
    double near = log(LOWEST_PRICE);
    double far = log(HIGHEST_PRICE);
    double best = near + golden * (far - near);
    double bound = get_bound_at(floor, exp(best));

    for (int round = 0; round < SEARCH_ROUNDS; round++) {
        double trial = near + golden * (best - near);
        double trial_bound = get_bound_at(floor, exp(trial));

        if (trial_bound > bound) {
            far = best;
            best = trial;
            bound = trial_bound;
        } else {
            near = far;
            far = trial;
        }
    }
    return (LwFloor){fmax(bound, 0), exp(best)};
}

LwFloor lw_floor_compute(const LwRemainder *remainder)
{
    const LwPlant *plant = remainder->plant;
    g_autoptr(GArray) needs = g_array_new(FALSE, FALSE, sizeof(Need));
    Floor floor = {
        .remainder = remainder,
        .needs = needs,
        .constant = remainder->frozen_cost,
        .most_crews = MIN(plant->settings.operators, LW_SHIFTS * plant->n_machines),
        .most_overtimes = MIN(remainder->overtimes_left, plant->n_machines * remainder->days),
    };

    for (int s = 0; s < LW_SHIFTS; s++)
        floor.least_crews += remainder->least_crews[s];
    for (int day = remainder->first_day; day < remainder->days; day++) {
        if (remainder->problem->is_paid[day])
            floor.crew_seconds += plant->settings.shift_seconds + LW_TOLERANCE_SECONDS;
    }
    for (int p = 0; p < plant->n_products; p++)
        add_product(&floor, p);
    return find_best_price(&floor);
}
