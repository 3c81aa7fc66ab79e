#include "charts/gantt/cursor.h"

#include <math.h>

LwCursor lw_cursor_at_lot(const LwEvaluation *evaluation, int lot)
{
    const LwTimedLot *at = &evaluation->lots[lot];
    return (LwCursor){at->machine, at->day, at->product};
}

int lw_cursor_find_lot(LwCursor cursor, const LwEvaluation *evaluation)
{
    return lw_evaluation_find_lot(evaluation, cursor.machine, cursor.day, cursor.product);
}

int lw_cursor_find_row(LwCursor cursor, const LwGantt *gantt)
{
    const LwProblem *problem = gantt->evaluation->problem;
    if (cursor.machine < 0 || cursor.machine >= problem->plant->n_machines ||
        cursor.day >= problem->days)
        return LW_NONE;
    int lot = lw_cursor_find_lot(cursor, gantt->evaluation);
    return lot != LW_NONE ? gantt->bars[lot].row : gantt->machine_rows[cursor.machine];
}

LwCursor lw_cursor_mend(LwCursor cursor, const LwGantt *gantt)
{
    if (lw_cursor_find_row(cursor, gantt) == LW_NONE)
        return LW_NO_CURSOR;
    if (lw_cursor_find_lot(cursor, gantt->evaluation) == LW_NONE)
        cursor.product = LW_NONE;
    return cursor;
}

LwCursor lw_cursor_at_time(const LwGantt *gantt, int row, double hours)
{
    const LwGanttRow *at = &gantt->rows[row];
    gboolean is_machine = at->kind == LW_GANTT_ROW_MACHINE;
    int day = (int)CLAMP(floor(hours / LW_HOURS_PER_DAY), 0, gantt->evaluation->problem->days - 1);
    LwCursor cursor = is_machine ? (LwCursor){at->item, day, LW_NONE} : LW_NO_CURSOR;
    double nearest = INFINITY;
    for (int i = 0; i < at->n_lots; i++) {
        const LwGanttBar *bar = &gantt->bars[at->lots[i]];
        double distance = fmax(bar->start_hours - hours, hours - bar->end_hours);
        if (distance < nearest &&
            (!is_machine || gantt->evaluation->lots[at->lots[i]].day == day)) {
            nearest = distance;
            cursor = lw_cursor_at_lot(gantt->evaluation, at->lots[i]);
        }
    }
    return cursor;
}

LwCursor lw_cursor_step_along(LwCursor cursor, const LwGantt *gantt, int step)
{
    const LwEvaluation *evaluation = gantt->evaluation;
    const LwGanttRow *row = &gantt->rows[lw_cursor_find_row(cursor, gantt)];
    int lot = lw_cursor_find_lot(cursor, evaluation);
    int at = lw_gantt_find_day(gantt, row, cursor.day);
    if (lot != LW_NONE) {
        while (row->lots[at] != lot)
            at++;
    }
    int next = lot != LW_NONE || step < 0 ? at + step : at;
    gboolean has_next = next >= 0 && next < row->n_lots;

    if (has_next && (row->kind == LW_GANTT_ROW_MOLD ||
                     abs(evaluation->lots[row->lots[next]].day - cursor.day) <= 1))
        return lw_cursor_at_lot(evaluation, row->lots[next]);
    int day = cursor.day + step;
    if (row->kind == LW_GANTT_ROW_MOLD || day < 0 || day >= evaluation->problem->days)
        return cursor;
    return (LwCursor){cursor.machine, day, LW_NONE};
}

LwCursor lw_cursor_step_across(LwCursor cursor, const LwGantt *gantt, int rows)
{
    int step = rows > 0 ? 1 : -1;
    int from = lw_cursor_find_row(cursor, gantt);
    int to = from;
    for (int row = from + step; rows != 0 && row >= 0 && row < gantt->n_rows; row += step) {
        if (gantt->rows[row].kind != LW_GANTT_ROW_TYPE) {
            to = row;
            rows -= step;
        }
    }
    if (to == from)
        return cursor;
    int lot = lw_cursor_find_lot(cursor, gantt->evaluation);
    double hours = lot != LW_NONE
                       ? (gantt->bars[lot].run_start_hours + gantt->bars[lot].end_hours) / 2
                       : cursor.day * LW_HOURS_PER_DAY;
    return lw_cursor_at_time(gantt, to, hours);
}

gboolean lw_find_place_along(const LwEvaluation *evaluation, int lot, int step, LwLotPlace *place)
{
    const LwTimedLot *at = &evaluation->lots[lot];
    int days = evaluation->problem->days;
    int neighbour = at->position + step;
    if (neighbour >= 0 && neighbour < evaluation->machine_days[at->machine * days + at->day].n_lots)
        *place = (LwLotPlace){at->machine, at->day, step > 0 ? neighbour + 1 : neighbour};
    else
        *place = (LwLotPlace){at->machine, at->day + step, step > 0 ? 0 : LW_LAST_POSITION};
    return place->day >= 0 && place->day < days;
}

gboolean lw_find_place_across(const LwEvaluation *evaluation, int lot, int step, LwLotPlace *place)
{
    const LwProblem *problem = evaluation->problem;
    const LwTimedLot *at = &evaluation->lots[lot];
    int mold = problem->plant->products[at->product].mold;
    gboolean has_passed = FALSE;

    /* In the order of the chart's rows. */
    for (int t = 0; t < problem->plant->n_types; t++) {
        int type = step > 0 ? t : problem->plant->n_types - 1 - t;
        LwList machines = problem->type_machines[type];
        for (int i = 0; i < machines.length; i++) {
            int machine = machines.items[step > 0 ? i : machines.length - 1 - i];
            if (has_passed && lw_problem_fits(problem, mold, type)) {
                *place = (LwLotPlace){machine, at->day, LW_LAST_POSITION};
                return TRUE;
            }
            has_passed |= machine == at->machine;
        }
    }
    return FALSE;
}
