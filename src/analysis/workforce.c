#include "analysis/workforce.h"

LwStaffing lw_get_staffing(const LwEvaluation *evaluation, int day)
{
    int end = day == LW_NONE ? evaluation->problem->days : day + 1;
    LwStaffing staffing = {0};

    for (int d = MAX(day, 0); d < end; d++) {
        const LwDayTotals *totals = &evaluation->day_totals[d];

        for (int shift = 0; shift < LW_SHIFTS; shift++) {
            int working = totals->open_machines[shift];
            int idle = evaluation->problem->is_paid[d] ? evaluation->crews[shift] - working : 0;

            staffing.working[shift] += working;
            staffing.idle[shift] += idle;
            staffing.all_working += working;
            staffing.all_idle += idle;
        }
        staffing.overtimes += totals->overtimes;
    }
    return staffing;
}

int lw_count_free_operators(const LwEvaluation *evaluation)
{
    return MAX(evaluation->problem->plant->settings.operators - evaluation->operators, 0);
}
