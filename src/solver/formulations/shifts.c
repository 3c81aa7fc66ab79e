/* Shifts, overtime, the calendar and crews: sections 5.1.1 and 5.1.2, the same in every model. */
#include "solver/formulations/blocks.h"

void lw_shifts_add(LwModel *model, LwCell *cell)
{
    const LwProblem *problem = model->problem;
    LwOpening opening = problem->openings[cell->machine * problem->days + cell->day];

    for (int shift = 0; shift < LW_SHIFTS; shift++) {
        cell->shifts[shift] = LW_NONE;
        if (shift < opening.shifts)
            cell->shifts[shift] =
                lw_model_add_column(model, LW_BINARY, 1, 0, "sd%d_%s", shift + 1, cell->name);
    }
    cell->overtime = LW_NONE;
    if (opening.overtime)
        cell->overtime = lw_model_add_column(
            model, LW_BINARY, 1, problem->plant->settings.overtime_wage, "ot_%s", cell->name);

    /* 18 to 20: shifts open in order, and overtime needs the first. */
    lw_model_add_at_most(model, cell->shifts[1], cell->shifts[0], "order");
    lw_model_add_at_most(model, cell->shifts[2], cell->shifts[1], "order");
    lw_model_add_at_most(model, cell->overtime, cell->shifts[0], "order");

    /* 21: no overtime after three shifts. */
    for (int shift = 0; shift < LW_SHIFTS; shift++)
        lw_model_add_term(model, cell->shifts[shift], 1);
    lw_model_add_term(model, cell->overtime, 1);
    lw_model_end_row(model, LW_AT_MOST, LW_SHIFTS, "day_%s", cell->name);
}

/* 5.b: runs and setups fit in the staffed time. The idle time of 9.b is this row's slack. */
void lw_shifts_add_capacity(LwModel *model, LwCell *cell)
{
    const LwSettings *settings = &model->problem->plant->settings;

    for (int i = 0; i < cell->n_products; i++)
        lw_model_add_term(
            model, cell->first_quantity + i,
            lw_problem_get_unit_seconds(model->problem, cell->products[i], cell->type));
    for (guint i = 0; i < model->setup_terms->len; i++) {
        LwTerm term = g_array_index(model->setup_terms, LwTerm, i);
        lw_model_add_term(model, term.column, term.coefficient);
    }
    g_array_set_size(model->setup_terms, 0);

    for (int shift = 0; shift < LW_SHIFTS; shift++)
        lw_model_add_term(model, cell->shifts[shift], -settings->shift_seconds);
    lw_model_add_term(model, cell->overtime, -settings->overtime_seconds);
    cell->capacity_row = lw_model_end_row(model, LW_AT_MOST, 0, "capacity_%s", cell->name);
}

void lw_shifts_add_crews(LwModel *model)
{
    const LwSettings *settings = &model->problem->plant->settings;
    int days = model->problem->days;

    /* 22: the free operators are this row's slack. */
    for (int shift = 0; shift < LW_SHIFTS; shift++) {
        model->crews[shift] =
            lw_model_add_column(model, LW_INTEGER, settings->operators,
                                settings->wage * model->problem->paid_days, "osd%d", shift + 1);
        lw_model_add_term(model, model->crews[shift], 1);
    }
    lw_model_end_row(model, LW_AT_MOST, settings->operators, "operators");

    /* 23 to 25: a crew covers its shift on every day. */
    for (int shift = 0; shift < LW_SHIFTS; shift++) {
        for (int day = 0; day < days; day++) {
            for (int i = day; i < model->n_cells; i += days) {
                if (model->cells[i] != NULL)
                    lw_model_add_term(model, model->cells[i]->shifts[shift], 1);
            }
            lw_model_add_term(model, model->crews[shift], -1);
            lw_model_end_row(model, LW_AT_MOST, 0, "crew%d_d%d", shift + 1, day + 1);
        }
    }

    /* 26 */
    for (int i = 0; i < model->n_cells; i++) {
        if (model->cells[i] != NULL)
            lw_model_add_term(model, model->cells[i]->overtime, 1);
    }
    lw_model_end_row(model, LW_AT_MOST, settings->overtime_limit, "overtime");
}

static int find_twin(const LwProblem *problem, LwList machines, int position, int day)
{
    LwOpening opening = problem->openings[machines.items[position] * problem->days + day];
    for (int i = position + 1; i < machines.length; i++) {
        LwOpening other = problem->openings[machines.items[i] * problem->days + day];
        if (other.shifts == opening.shifts && other.overtime == opening.overtime)
            return machines.items[i];
    }
    return LW_NONE;
}

/* 17: identical machines open in order. No setup outlasts a day, so machines of one type can trade
 * any day on which the calendar treats them alike. Pruning tells all machines apart. */
void lw_shifts_break_symmetry(LwModel *model)
{
    const LwProblem *problem = model->problem;
    int days = problem->days;
    model->twins = g_new(int, model->n_cells);

    for (int type = 0; type < problem->plant->n_types; type++) {
        LwList machines = problem->type_machines[type];
        for (int i = 0; i < machines.length * days; i++) {
            int day = i % days;
            int index = machines.items[i / days] * days + day;
            const LwCell *cell = model->cells[index];
            int twin = cell == NULL || model->pruned ? LW_NONE
                                                     : find_twin(problem, machines, i / days, day);
            model->twins[index] = twin == LW_NONE ? LW_NONE : twin * days + day;
            if (twin != LW_NONE)
                lw_model_add_at_most(model, model->cells[twin * days + day]->shifts[0],
                                     cell->shifts[0], "symmetry");
        }
    }
}

void lw_shifts_write_crews(const LwModel *model, double *values)
{
    int days = model->problem->days;
    for (int shift = 0; shift < LW_SHIFTS; shift++) {
        for (int day = 0; day < days; day++) {
            int open = 0;
            for (int i = day; i < model->n_cells; i += days)
                open +=
                    model->cells[i] != NULL && lw_is_set(values, model->cells[i]->shifts[shift]);
            values[model->crews[shift]] = MAX(values[model->crews[shift]], open);
        }
    }
}
