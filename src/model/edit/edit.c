#include "model/edit/edit.h"

#include "model/limits.h"

#include <math.h>

static const LwMachineDay *get_machine_day(const LwEvaluation *evaluation, int machine, int day)
{
    return &evaluation->machine_days[machine * evaluation->problem->days + day];
}

static LwEdit *edit_new(const LwEvaluation *before, const LwPlan *plan, int machine, int day,
                        int product)
{
    LwEdit *edit = g_new(LwEdit, 1);
    *edit = (LwEdit){lw_evaluation_ref(before), lw_evaluate(before->problem, plan), machine, day,
                     product};
    return edit;
}

void lw_edit_free(LwEdit *edit)
{
    lw_evaluation_unref(edit->before);
    lw_evaluation_unref(edit->after);
    g_free(edit);
}

static LwWork *ensure_work(LwPlan *plan, int machine, int day)
{
    LwWork *work = lw_plan_find_work(plan, machine, day);
    return work != NULL ? work : lw_plan_add_work(plan, machine, day, 0, FALSE);
}

static void drop_if_unused(LwPlan *plan, const LwWork *work)
{
    if (work->n_lots == 0 && work->shifts == 0 && !work->overtime)
        lw_plan_remove_work(plan, (int)(work - plan->work));
}

static int count_shifts_needed(const LwProblem *problem, double seconds)
{
    double shifts = (seconds - LW_TOLERANCE_SECONDS) / problem->plant->settings.shift_seconds;
    return (int)CLAMP(ceil(shifts), 0, LW_SHIFTS);
}

static gboolean holds(const LwProblem *problem, int shifts, gboolean overtime, double seconds)
{
    return seconds <= lw_problem_get_capacity(problem, shifts, overtime) + LW_TOLERANCE_SECONDS;
}

static void open_shifts(const LwProblem *problem, LwWork *work, double seconds)
{
    if (work->shifts > 0 && holds(problem, work->shifts, work->overtime, seconds))
        return;
    LwOpening opening = problem->openings[work->machine * problem->days + work->day];
    int needed = MAX(count_shifts_needed(problem, seconds), 1);
    work->shifts = MAX(work->shifts, MIN(needed, opening.shifts));
    work->overtime = opening.overtime && work->shifts > 0 && work->shifts < LW_SHIFTS &&
                     !holds(problem, work->shifts, FALSE, seconds);
}

/* Time that was open and unused before the change is the planner's choice, and stays. */
static void close_shifts(const LwProblem *problem, LwWork *work, double seconds_before,
                         double seconds)
{
    if (MAX(count_shifts_needed(problem, seconds_before), 1) < work->shifts)
        return;
    if (work->overtime && holds(problem, work->shifts, FALSE, seconds_before))
        return;
    if (holds(problem, work->shifts, FALSE, seconds)) {
        int least = work->n_lots > 0 ? MIN(work->shifts, 1) : 0;
        work->shifts = MAX(count_shifts_needed(problem, seconds), least);
        work->overtime = FALSE;
    }
}

static double get_busy_seconds(const LwEvaluation *evaluation, const LwWork *work)
{
    const LwMachineDay *machine_day = get_machine_day(evaluation, work->machine, work->day);
    return machine_day->setup_seconds + machine_day->run_seconds;
}

/* Looks at every machine-day, because a carried setup passes a change on to a later one. */
static void fit_shifts(const LwEvaluation *before, LwPlan *plan)
{
    const LwProblem *problem = before->problem;
    g_autoptr(LwEvaluation) after = lw_evaluate(problem, plan);
    for (int i = plan->n_work - 1; i >= 0; i--) {
        LwWork *work = &plan->work[i];
        if (work->day < 0 || work->day >= problem->days)
            continue;
        double seconds_before = get_busy_seconds(before, work);
        double seconds = get_busy_seconds(after, work);
        int lots_before = get_machine_day(before, work->machine, work->day)->n_lots;
        if (seconds > seconds_before || work->n_lots > lots_before)
            open_shifts(problem, work, seconds);
        else if (seconds < seconds_before || work->n_lots < lots_before)
            close_shifts(problem, work, seconds_before, seconds);
        if (work->n_lots < lots_before)
            drop_if_unused(plan, work);
    }
}

static int get_mold(const LwPlant *plant, const LwWork *work, int position)
{
    return position >= 0 && position < work->n_lots
               ? plant->products[work->lots[position].product].mold
               : LW_NONE;
}

static gboolean touches_mold(const LwPlant *plant, const LwWork *work, int gap, int mold)
{
    return get_mold(plant, work, gap - 1) == mold || get_mold(plant, work, gap) == mold;
}

static int find_gap(const LwPlant *plant, const LwWork *work, int mold, int wanted)
{
    gboolean is_mounted = FALSE;
    for (int i = 0; i < work->n_lots; i++)
        is_mounted |= get_mold(plant, work, i) == mold;

    wanted = CLAMP(wanted, 0, work->n_lots);
    int best = LW_NONE;
    for (int gap = 0; gap <= work->n_lots; gap++) {
        gboolean allowed = is_mounted
                               ? touches_mold(plant, work, gap, mold)
                               : get_mold(plant, work, gap - 1) != get_mold(plant, work, gap);
        if (allowed && (best == LW_NONE || abs(gap - wanted) < abs(best - wanted)))
            best = gap;
    }
    return MAX(best, 0);
}

static void place_lot(const LwPlant *plant, LwPlan *plan, const LwLot *lot, LwLotPlace to)
{
    LwWork *work = ensure_work(plan, to.machine, to.day);
    LwLot *placed = lw_work_find_lot(work, lot->product);
    if (placed == NULL) {
        int gap = find_gap(plant, work, plant->products[lot->product].mold, to.position);
        placed = lw_work_insert_lot(work, gap, lot->product, 0);
        placed->extras = lw_extras_ref(lot->extras);
    }
    placed->quantity = MIN(placed->quantity + lot->quantity, LW_MAX_LOT);
    placed->locked |= lot->locked;
}

/* Puts `count` lots from `first` into the gap, which lies outside them or at their edge. */
static void shift_lots(LwWork *work, int first, int count, int gap)
{
    g_autofree LwLot *moved = g_memdup2(&work->lots[first], count * sizeof(LwLot));
    int target = gap > first ? gap - count : gap;
    if (target > first)
        memmove(&work->lots[first], &work->lots[first + count], (target - first) * sizeof(LwLot));
    else
        memmove(&work->lots[target + count], &work->lots[target], (first - target) * sizeof(LwLot));
    memcpy(&work->lots[target], moved, count * sizeof(LwLot));
}

static void reorder(const LwPlant *plant, LwWork *work, int position, int gap)
{
    int mold = get_mold(plant, work, position);
    int first = position;
    int end = position + 1;
    while (get_mold(plant, work, first - 1) == mold)
        first--;
    while (get_mold(plant, work, end) == mold)
        end++;

    gap = CLAMP(gap, 0, work->n_lots);
    if (gap >= first && gap <= end) {
        shift_lots(work, position, 1, gap);
        return;
    }
    int step = gap > end ? 1 : -1;
    while (get_mold(plant, work, gap - 1) == get_mold(plant, work, gap))
        gap += step;
    shift_lots(work, first, end - first, gap);
}

static LwWork *get_work_of(LwPlan *plan, const LwEvaluation *before, const LwTimedLot *lot)
{
    return &plan->work[get_machine_day(before, lot->machine, lot->day)->work];
}

LwEdit *lw_edit_move(const LwEvaluation *before, int lot, LwLotPlace to, double quantity)
{
    const LwPlant *plant = before->problem->plant;
    const LwTimedLot *from = &before->lots[lot];
    g_autoptr(LwPlan) plan = lw_plan_copy(before->plan);
    LwWork *work = get_work_of(plan, before, from);

    if (to.machine == from->machine && to.day == from->day) {
        reorder(plant, work, from->position, to.position);
    } else {
        LwLot part = get_work_of(before->plan, before, from)->lots[from->position];
        part.quantity = MIN(quantity, from->quantity);
        if (quantity < from->quantity)
            work->lots[from->position].quantity -= quantity;
        else
            lw_work_remove_lot(work, from->position);
        place_lot(plant, plan, &part, to);
    }
    fit_shifts(before, plan);
    return edit_new(before, plan, to.machine, to.day, from->product);
}

LwEdit *lw_edit_add(const LwEvaluation *before, int product, LwLotPlace to, double quantity)
{
    g_autoptr(LwPlan) plan = lw_plan_copy(before->plan);
    place_lot(before->problem->plant, plan, &(LwLot){.product = product, .quantity = quantity}, to);
    fit_shifts(before, plan);
    return edit_new(before, plan, to.machine, to.day, product);
}

LwEdit *lw_edit_set_quantity(const LwEvaluation *before, int lot, double quantity)
{
    const LwTimedLot *at = &before->lots[lot];
    g_autoptr(LwPlan) plan = lw_plan_copy(before->plan);
    get_work_of(plan, before, at)->lots[at->position].quantity = quantity;
    fit_shifts(before, plan);
    return edit_new(before, plan, at->machine, at->day, at->product);
}

LwEdit *lw_edit_delete(const LwEvaluation *before, int lot)
{
    const LwTimedLot *at = &before->lots[lot];
    g_autoptr(LwPlan) plan = lw_plan_copy(before->plan);
    lw_work_remove_lot(get_work_of(plan, before, at), at->position);
    fit_shifts(before, plan);
    return edit_new(before, plan, at->machine, at->day, LW_NONE);
}

LwEdit *lw_edit_set_shifts(const LwEvaluation *before, int machine, int day, int shifts,
                           gboolean overtime)
{
    g_autoptr(LwPlan) plan = lw_plan_copy(before->plan);
    LwWork *work = ensure_work(plan, machine, day);
    work->shifts = shifts;
    work->overtime = overtime;
    drop_if_unused(plan, work);
    return edit_new(before, plan, machine, day, LW_NONE);
}

static gboolean matches(int wanted, int value)
{
    return wanted == LW_NONE || wanted == value;
}

LwEdit *lw_edit_lock(const LwEvaluation *before, int machine, int day, int product, gboolean locked)
{
    g_autoptr(LwPlan) plan = lw_plan_copy(before->plan);
    for (int w = 0; w < plan->n_work; w++) {
        LwWork *work = &plan->work[w];
        if (!matches(machine, work->machine) || !matches(day, work->day))
            continue;
        for (int i = 0; i < work->n_lots; i++) {
            if (matches(product, work->lots[i].product))
                work->lots[i].locked = locked;
        }
    }
    return edit_new(before, plan, machine, day, product);
}

LwEdit *lw_edit_freeze(const LwEvaluation *before, int days)
{
    g_autoptr(LwPlan) plan = lw_plan_copy(before->plan);
    plan->frozen_days = CLAMP(days, 0, before->problem->days);
    return edit_new(before, plan, LW_NONE, LW_NONE, LW_NONE);
}

static gboolean lots_equal(const LwTimedLot *a, const LwTimedLot *b)
{
    return a->machine == b->machine && a->day == b->day && a->product == b->product &&
           a->quantity == b->quantity && !a->locked == !b->locked;
}

gboolean lw_edit_has_effect(const LwEdit *edit)
{
    const LwEvaluation *before = edit->before;
    const LwEvaluation *after = edit->after;
    if (before->n_lots != after->n_lots || before->plan->frozen_days != after->plan->frozen_days)
        return TRUE;
    for (int i = 0; i < before->n_lots; i++) {
        if (!lots_equal(&before->lots[i], &after->lots[i]))
            return TRUE;
    }
    for (int i = 0; i < before->problem->plant->n_machines * before->problem->days; i++) {
        if (before->machine_days[i].shifts != after->machine_days[i].shifts ||
            before->machine_days[i].overtime != after->machine_days[i].overtime)
            return TRUE;
    }
    return FALSE;
}

GPtrArray *lw_edit_dup_new_breaches(const LwEdit *edit)
{
    g_autoptr(GHashTable) known = g_hash_table_new(g_str_hash, g_str_equal);
    for (int i = 0; i < edit->before->n_breaches; i++)
        g_hash_table_add(known, edit->before->breaches[i].message);

    GPtrArray *breaches = g_ptr_array_new();
    for (int i = 0; i < edit->after->n_breaches; i++) {
        if (!g_hash_table_contains(known, edit->after->breaches[i].message))
            g_ptr_array_add(breaches, &edit->after->breaches[i]);
    }
    return breaches;
}

int lw_evaluation_find_lot(const LwEvaluation *evaluation, int machine, int day, int product)
{
    const LwProblem *problem = evaluation->problem;
    if (machine < 0 || machine >= problem->plant->n_machines || day < 0 || day >= problem->days)
        return LW_NONE;
    const LwMachineDay *machine_day = get_machine_day(evaluation, machine, day);
    for (int i = machine_day->first_lot; i < machine_day->first_lot + machine_day->n_lots; i++) {
        if (evaluation->lots[i].product == product)
            return i;
    }
    return LW_NONE;
}
