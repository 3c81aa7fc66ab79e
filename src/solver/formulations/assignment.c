/* Equation numbers are those of section 7.1. */
#include "solver/formulations/assignment.h"

#include "solver/formulations/size.h"
#include "solver/formulations/stage.h"

/* The model is a rough picture of the horizon, so a closer proof would buy nothing. */
#define GAP 0.002
#define MAX_DEADLINES 7

/* A type that a mold could go to. */
typedef struct {
    int mold;
    int type;
    int column; /* d; the q of the mold's products follow it */
} Choice;

typedef struct {
    const LwProblem *problem;
    gboolean as_printed;
    LwMip *mip;
    GArray *choices;      /* of Choice, by mold */
    double *needs;        /* [product]: DI, less stock */
    double *most_seconds; /* [type]: what the calendar allows */
    int *most_operators;  /* [type] */
    int first_operators;  /* w */
} Builder;

/* What stock leaves to be made in the first `days` days. */
static double get_units_due(const LwProblem *problem, int index, int days)
{
    const LwProduct *product = &problem->plant->products[index];
    double units = product->backlog - product->stock + product->safety_stock;
    for (int day = 0; day < days; day++)
        units += problem->demand[index * problem->days + day];
    return MAX(units, 0);
}

static void measure(Builder *builder)
{
    const LwProblem *problem = builder->problem;
    const LwPlant *plant = problem->plant;

    for (int i = 0; i < plant->n_products; i++)
        builder->needs[i] = get_units_due(problem, i, problem->days);
    for (int machine = 0; machine < plant->n_machines; machine++) {
        int type = plant->machines[machine].type;
        int shifts = 0;
        for (int day = 0; day < problem->days; day++) {
            shifts = MAX(shifts, problem->openings[machine * problem->days + day].shifts);
            builder->most_seconds[type] += lw_problem_get_most_seconds(problem, machine, day);
        }
        builder->most_operators[type] += shifts;
    }
}

/* The thesis charges a unit that is never made once. The plant charges it on every day that it is
 * late, which the help takes up: else a low backlog cost would leave all machines unstaffed. */
static double get_backlog_cost(const Builder *builder, int product)
{
    const LwProblem *problem = builder->problem;
    double cost = problem->plant->products[product].backlog_cost;
    double units = problem->plant->products[product].backlog;
    double unit_days = units * problem->days;

    for (int day = 0; day < problem->days; day++) {
        units += problem->demand[product * problem->days + day];
        unit_days += problem->demand[product * problem->days + day] * (problem->days - day);
    }
    return builder->as_printed || units == 0 ? cost : cost * unit_days / units;
}

/* A setup for each of the first `days` days that has an order. */
static double get_setup_seconds(const LwProblem *problem, int mold, int type, int days)
{
    LwList products = problem->mold_products[mold];
    int order_days = 0;

    for (int day = 0; day < days; day++) {
        gboolean ordered = FALSE;
        for (int i = 0; i < products.length; i++)
            ordered |= problem->demand[products.items[i] * problem->days + day] > 0;
        order_days += ordered;
    }
    return order_days * (lw_problem_get_setup(problem, LW_NONE, products.items[0], type).seconds +
                         problem->plant->molds[mold].unload_seconds);
}

static void add_choice(Builder *builder, int mold, int type)
{
    const LwProblem *problem = builder->problem;
    LwList products = problem->mold_products[mold];
    Choice choice = {mold, type, lw_mip_add_column(builder->mip, LW_BINARY, 0, 1, 0)};
    g_array_append_val(builder->choices, choice);

    for (int i = 0; i < products.length; i++) {
        double hours =
            lw_problem_get_unit_seconds(problem, products.items[i], type) / LW_SECONDS_PER_HOUR;
        int quantity = lw_mip_add_column(builder->mip, LW_CONTINUOUS, 0, INFINITY,
                                         hours * problem->plant->types[type].cost_per_hour);
        /* 2 */
        lw_mip_add_term(builder->mip, quantity, 1);
        lw_mip_add_term(builder->mip, choice.column, -builder->needs[products.items[i]]);
        lw_mip_end_row(builder->mip, -INFINITY, 0);
    }
}

static void add_run_terms(Builder *builder, Choice choice)
{
    LwList products = builder->problem->mold_products[choice.mold];
    for (int i = 0; i < products.length; i++)
        lw_mip_add_term(
            builder->mip, choice.column + 1 + i,
            lw_problem_get_unit_seconds(builder->problem, products.items[i], choice.type));
}

static void add_mold(Builder *builder, int mold)
{
    const LwProblem *problem = builder->problem;
    LwList products = problem->mold_products[mold];
    LwList types = problem->mold_types[mold];
    guint first = builder->choices->len;

    /* 7 */
    for (int i = 0; i < types.length && products.length > 0; i++) {
        if (builder->most_operators[types.items[i]] > 0)
            add_choice(builder, mold, types.items[i]);
    }
    int count = (int)(builder->choices->len - first);
    if (count == 0)
        return;
    const Choice *choices = &g_array_index(builder->choices, Choice, first);

    /* 1 */
    for (int i = 0; i < products.length; i++) {
        double need = builder->needs[products.items[i]];
        int late = lw_mip_add_column(builder->mip, LW_CONTINUOUS, 0, INFINITY,
                                     get_backlog_cost(builder, products.items[i]));
        lw_mip_add_term(builder->mip, late, 1);
        for (int k = 0; k < count; k++)
            lw_mip_add_term(builder->mip, choices[k].column + 1 + i, 1);
        lw_mip_end_row(builder->mip, need, need);
    }

    /* 4, as "at most one": with too few operators even the setups of 3 may find no room. */
    for (int k = 0; k < count; k++)
        lw_mip_add_term(builder->mip, choices[k].column, 1);
    lw_mip_end_row(builder->mip, -INFINITY, 1);

    /* 8 */
    double copy_days = 0;
    for (int day = 0; day < problem->days; day++)
        copy_days += problem->is_paid[day] ? problem->copies[mold * problem->days + day] : 0;
    for (int k = 0; k < count; k++)
        add_run_terms(builder, choices[k]);
    lw_mip_end_row(builder->mip, -INFINITY,
                   copy_days * lw_problem_get_capacity(problem, LW_SHIFTS, FALSE));
}

/* Help: equation 3 sees only the horizon's total, and so fills the cheapest types with work that is
 * all due early. This row charges what is due in the first `days` days and does not fit in them,
 * as late for `span` days. */
static void add_deadline(Builder *builder, int type, int days, int span)
{
    const LwProblem *problem = builder->problem;
    LwList machines = problem->type_machines[type];
    double all_seconds = 0;
    double all_costs = 0;
    double room_seconds = 0;

    for (guint i = 0; i < builder->choices->len; i++) {
        Choice choice = g_array_index(builder->choices, Choice, i);
        LwList products = problem->mold_products[choice.mold];
        if (choice.type != type)
            continue;
        double seconds = 0;
        for (int k = 0; k < products.length; k++) {
            int product = products.items[k];
            double units = get_units_due(problem, product, days);
            seconds += units * lw_problem_get_unit_seconds(problem, product, type);
            all_costs += units * problem->plant->products[product].backlog_cost;
        }
        all_seconds += seconds;
        lw_mip_add_term(builder->mip, choice.column,
                        seconds + get_setup_seconds(problem, choice.mold, type, days));
    }
    for (int i = 0; i < machines.length * days; i++)
        room_seconds += lw_problem_get_most_seconds(problem, machines.items[i / days], i % days);

    double cost = all_seconds > 0 ? span * all_costs / all_seconds : 0;
    lw_mip_add_term(builder->mip, lw_mip_add_column(builder->mip, LW_CONTINUOUS, 0, INFINITY, cost),
                    -1);
    lw_mip_add_term(builder->mip, builder->first_operators + type,
                    -room_seconds / builder->most_operators[type]);
    lw_mip_end_row(builder->mip, -INFINITY, 0);
}

static void add_types(Builder *builder)
{
    const LwProblem *problem = builder->problem;
    const LwSettings *settings = &problem->plant->settings;

    /* 5 and 6 */
    builder->first_operators = (int)builder->mip->columns->len;
    for (int type = 0; type < problem->plant->n_types; type++)
        lw_mip_add_term(builder->mip,
                        lw_mip_add_column(builder->mip, LW_INTEGER, 0,
                                          builder->most_operators[type],
                                          settings->wage * problem->paid_days),
                        1);
    lw_mip_end_row(builder->mip, -INFINITY, settings->operators);

    /* 3. An operator works the type's average share of the days, by the calendar. */
    for (int type = 0; type < problem->plant->n_types; type++) {
        if (builder->most_operators[type] == 0)
            continue;
        for (guint i = 0; i < builder->choices->len; i++) {
            Choice choice = g_array_index(builder->choices, Choice, i);
            if (choice.type != type)
                continue;
            add_run_terms(builder, choice);
            lw_mip_add_term(builder->mip, choice.column,
                            get_setup_seconds(problem, choice.mold, type, problem->days));
        }
        lw_mip_add_term(builder->mip, builder->first_operators + type,
                        -builder->most_seconds[type] / builder->most_operators[type]);
        lw_mip_end_row(builder->mip, -INFINITY, 0);

        int span = (problem->days + MAX_DEADLINES - 1) / MAX_DEADLINES;
        for (int days = span; days < problem->days && !builder->as_printed; days += span)
            add_deadline(builder, type, days, span);
    }
}

static double get_work_seconds(const Builder *builder, Choice choice)
{
    LwList products = builder->problem->mold_products[choice.mold];
    double seconds = 0;
    for (int i = 0; i < products.length; i++)
        seconds += builder->needs[products.items[i]] *
                   lw_problem_get_unit_seconds(builder->problem, products.items[i], choice.type);
    return seconds;
}

/* A mold without a type goes to the one that it would leave least busy. `loads` gets each type's
 * seconds of work. */
static void place_molds(const Builder *builder, const double *values, int *mold_types,
                        double *loads)
{
    const Choice *choices = (const Choice *)builder->choices->data;
    guint count = builder->choices->len;

    for (guint i = 0; i < count && values != NULL; i++) {
        if (values[choices[i].column] > 0.5) {
            mold_types[choices[i].mold] = choices[i].type;
            loads[choices[i].type] += get_work_seconds(builder, choices[i]);
        }
    }
    for (guint i = 0; i < count;) {
        Choice best = choices[i];
        double least = INFINITY;
        for (; i < count && choices[i].mold == best.mold; i++) {
            int type = choices[i].type;
            double busy =
                (loads[type] + get_work_seconds(builder, choices[i])) / builder->most_seconds[type];
            if (busy < least) {
                least = busy;
                best = choices[i];
            }
        }
        if (mold_types[best.mold] == LW_NONE) {
            mold_types[best.mold] = best.type;
            loads[best.type] += get_work_seconds(builder, best);
        }
    }
}

/* The operators that the model leaves free go to the busiest types, whose own models then employ
 * them or not. */
static void share_operators(const Builder *builder, const double *values, const double *loads,
                            int *operators)
{
    const LwPlant *plant = builder->problem->plant;
    int spare = plant->settings.operators;

    for (int type = 0; type < plant->n_types && values != NULL; type++) {
        operators[type] = (int)values[builder->first_operators + type];
        spare -= operators[type];
    }
    for (; spare > 0; spare--) {
        int busiest = LW_NONE;
        double most = 0;
        for (int type = 0; type < plant->n_types; type++) {
            double busy = loads[type] / (operators[type] + 0.5);
            if (operators[type] < builder->most_operators[type] && busy > most) {
                most = busy;
                busiest = type;
            }
        }
        if (busiest == LW_NONE)
            return;
        operators[busiest]++;
    }
}

/* Section 7.1 leaves overtime out. It is shared in proportion to the operators. */
static void share_overtime(const LwPlant *plant, const int *operators, int *limits)
{
    gint64 all = 0;
    gint64 so_far = 0;
    int given = 0;

    for (int type = 0; type < plant->n_types; type++)
        all += operators[type];
    for (int type = 0; type < plant->n_types && all > 0; type++) {
        so_far += operators[type];
        limits[type] = (int)(plant->settings.overtime_limit * so_far / all) - given;
        given += limits[type];
    }
}

LwAssignment *lw_assign_types(LwBoard *board, double seconds)
{
    const LwProblem *problem = lw_board_get_problem(board);
    const LwPlant *plant = problem->plant;
    g_autoptr(LwMip) mip = lw_mip_new();
    g_autoptr(GArray) choices = g_array_new(FALSE, FALSE, sizeof(Choice));
    g_autofree double *needs = g_new0(double, plant->n_products + 1);
    g_autofree double *most_seconds = g_new0(double, plant->n_types + 1);
    g_autofree int *most_operators = g_new0(int, plant->n_types + 1);
    Builder builder = {
        problem,       lw_board_get_options(board)->as_printed, mip, choices, needs, most_seconds,
        most_operators};

    measure(&builder);
    for (int mold = 0; mold < plant->n_molds; mold++)
        add_mold(&builder, mold);
    add_types(&builder);

    LwCbcSettings settings = lw_stage_get_settings(board, seconds);
    settings.gap = GAP;
    g_autofree double *values = lw_cbc_solve(mip, &settings).values;

    LwAssignment *assignment = g_new0(LwAssignment, 1);
    g_autofree double *loads = g_new0(double, plant->n_types + 1);
    assignment->mold_types = g_new(int, plant->n_molds + 1);
    assignment->operators = g_new0(int, plant->n_types + 1);
    assignment->overtime_limits = g_new0(int, plant->n_types + 1);
    for (int mold = 0; mold < plant->n_molds; mold++)
        assignment->mold_types[mold] = LW_NONE;
    place_molds(&builder, values, assignment->mold_types, loads);
    share_operators(&builder, values, loads, assignment->operators);
    share_overtime(plant, assignment->operators, assignment->overtime_limits);
    lw_model_size_add(&assignment->size, mip);
    return assignment;
}

void lw_assignment_free(LwAssignment *assignment)
{
    if (assignment == NULL)
        return;
    g_free(assignment->mold_types);
    g_free(assignment->operators);
    g_free(assignment->overtime_limits);
    g_free(assignment);
}
