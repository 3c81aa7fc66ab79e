#include "app/schedule/repair.h"

#include "model/error.h"
#include "model/locks.h"
#include "model/tables.h"
#include "solver/search/search.h"

#include <glib/gi18n.h>

static const LwMachineDay *get_edited_day(const LwEdit *edit, const LwEvaluation *evaluation)
{
    return &evaluation->machine_days[edit->machine * evaluation->problem->days + edit->day];
}

static gboolean sets_shifts(const LwEdit *edit)
{
    return edit->machine != LW_NONE && edit->day != LW_NONE && edit->product == LW_NONE &&
           edit->before->n_lots == edit->after->n_lots;
}

/* The plant with a calendar that stops the repair from opening again what the edit closed. */
static LwProblem *dup_capped_problem(const LwEdit *edit, GError **error)
{
    const LwProblem *problem = edit->after->problem;
    const LwMachineDay *work = get_edited_day(edit, edit->after);
    LwOpening opening = problem->openings[edit->machine * problem->days + edit->day];
    g_autoptr(LwPlant) plant = lw_plant_copy(problem->plant);
    LwCalendarEntry *entry = NULL;
    for (int i = 0; i < plant->n_calendar; i++) {
        if (plant->calendar[i].machine == edit->machine && plant->calendar[i].day == edit->day)
            entry = &plant->calendar[i];
    }
    if (entry == NULL)
        entry = lw_plant_add_row(plant, LW_TABLE_CALENDAR);
    entry->machine = edit->machine;
    entry->day = edit->day;
    entry->shifts = MIN(work->shifts, opening.shifts);
    entry->overtime = work->overtime && opening.overtime;
    return lw_problem_new(plant, error);
}

/* Locks cannot hold a shift open, so the repair may have closed what the edit opened. */
static gboolean restore_shifts(const LwEdit *edit, LwPlan *plan)
{
    const LwMachineDay *wanted = get_edited_day(edit, edit->after);
    LwWork *work = lw_plan_find_work(plan, edit->machine, edit->day);
    if (work == NULL && wanted->shifts == 0)
        return TRUE;
    if (work == NULL)
        work = lw_plan_add_work(plan, edit->machine, edit->day, 0, FALSE);
    work->shifts = wanted->shifts;
    work->overtime = wanted->overtime;
    g_autoptr(LwEvaluation) evaluation = lw_evaluate(edit->after->problem, plan);
    return lw_evaluation_is_valid(evaluation);
}

static void lock_edited_lot(const LwEdit *edit, LwPlan *plan)
{
    LwWork *work = lw_plan_find_work(plan, edit->machine, edit->day);
    LwLot *lot = work != NULL ? lw_work_find_lot(work, edit->product) : NULL;
    if (lot != NULL)
        lot->locked = TRUE;
}

LwEvaluation *lw_repair_around(const LwEdit *edit, GError **error)
{
    const LwEvaluation *after = edit->after;
    g_autoptr(LwProblem) problem =
        sets_shifts(edit) ? dup_capped_problem(edit, error) : lw_problem_ref(after->problem);
    if (problem == NULL)
        return NULL;

    g_autoptr(LwPlan) draft = lw_plan_copy(after->plan);
    lock_edited_lot(edit, draft);
    g_autoptr(LwPlan) plan = lw_repair_plan(problem, draft, draft, error);
    if (plan == NULL)
        return NULL;
    if (sets_shifts(edit) && !restore_shifts(edit, plan)) {
        lw_fail(error, LW_ERROR_LOCKS, "%s", _("No repair was found that keeps these shifts."));
        return NULL;
    }
    lw_plan_inherit_locks(plan, draft);
    return lw_evaluate(after->problem, plan);
}
