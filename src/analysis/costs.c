#include "analysis/costs.h"

#include <math.h>

static void add_machine_day(const LwEvaluation *evaluation, int machine, int day, double *parts)
{
    const LwProblem *problem = evaluation->problem;
    const LwSettings *settings = &problem->plant->settings;
    const LwMachineDay *used = &evaluation->machine_days[machine * problem->days + day];

    for (int i = used->first_lot; i < used->first_lot + used->n_lots; i++) {
        parts[LW_COST_MACHINE] += evaluation->lots[i].run_cost;
        parts[LW_COST_SETUP] += evaluation->lots[i].setup.cost;
    }
    if (problem->is_paid[day])
        parts[LW_COST_LABOR] += CLAMP(used->shifts, 0, LW_SHIFTS) * settings->wage;
    if (used->overtime)
        parts[LW_COST_OVERTIME] += settings->overtime_wage;
}

double *lw_dup_costs_by_type(const LwEvaluation *evaluation)
{
    const LwPlant *plant = evaluation->problem->plant;
    double *costs = g_new0(double, (plant->n_types + 1) * LW_N_COSTS);

    for (int machine = 0; machine < plant->n_machines; machine++)
        for (int day = 0; day < evaluation->problem->days; day++)
            add_machine_day(evaluation, machine, day,
                            &costs[plant->machines[machine].type * LW_N_COSTS]);
    for (int part = 0; part < LW_N_COSTS; part++) {
        double rest = evaluation->parts[part];

        for (int type = 0; type < plant->n_types; type++)
            rest -= costs[type * LW_N_COSTS + part];
        /* The same amounts added in another order leave a crumb. */
        costs[plant->n_types * LW_N_COSTS + part] =
            fabs(rest) > 1e-9 * evaluation->parts[part] ? rest : 0;
    }
    return costs;
}
