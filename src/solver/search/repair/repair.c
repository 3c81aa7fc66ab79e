#include "model/error.h"
#include "model/locks.h"
#include "solver/search/repair/mend.h"
#include "solver/search/search.h"
#include "solver/search/state/runs.h"
#include "solver/search/state/staffing.h"

#include <glib/gi18n.h>

#define MOST_NAMED 5

static gboolean is_in_horizon(const LwState *state, const LwWork *work)
{
    return work->day >= 0 && work->day < state->days;
}

static gboolean is_pinned(const LwWork *work, const LwLot *lot, const LwPlan *locks)
{
    return lot->locked || work->day < locks->frozen_days;
}

/* The locked lots and the frozen days alone. */
static LwPlan *dup_locked_part(const LwPlan *locks)
{
    LwPlan *part = lw_plan_new(NULL);
    part->frozen_days = locks->frozen_days;
    for (int i = 0; i < locks->n_work; i++) {
        const LwWork *work = &locks->work[i];
        LwWork *copy =
            lw_plan_add_work(part, work->machine, work->day, work->shifts, work->overtime);
        for (int j = 0; j < work->n_lots; j++)
            if (is_pinned(work, &work->lots[j], locks))
                lw_work_add_lot(copy, work->lots[j].product, work->lots[j].quantity);
        if (copy->n_lots == 0 && work->day >= locks->frozen_days)
            lw_plan_remove_work(part, part->n_work - 1);
    }
    return part;
}

static gboolean is_part_of(const LwBreach *breach, const LwPlant *plant, const LwWork *work,
                           const LwLot *lot)
{
    if (breach->machine != LW_NONE)
        return work->machine == breach->machine && work->day == breach->day;
    if (breach->mold != LW_NONE)
        return plant->products[lot->product].mold == breach->mold &&
               (work->day == breach->day || plant->settings.day_start == LW_DAY_START_CARRIED);
    return breach->rule != LW_RULE_OVERTIME_LIMIT || work->overtime;
}

static void name_locks(GString *text, const LwBreach *breach, const LwPlant *plant,
                       const LwPlan *locked)
{
    int named = 0;
    for (int i = 0; i < locked->n_work; i++) {
        const LwWork *work = &locked->work[i];
        for (int j = 0; j < work->n_lots; j++) {
            if (!is_part_of(breach, plant, work, &work->lots[j]) || named++ >= MOST_NAMED)
                continue;
            g_string_append(text, "\n    ");
            /* Translators: a product, a machine and the number of a day. */
            g_string_append_printf(text, _("Locked: %s on %s, day %d"),
                                   lw_label(&plant->products[work->lots[j].product]),
                                   lw_label(&plant->machines[work->machine]), work->day + 1);
        }
    }
    if (named > MOST_NAMED)
        g_string_append(text, "\n    …");
}

/* Whether no change to the rest of a plan can mend this breach of its locked part. */
static gboolean is_final(const LwBreach *breach, const LwPlan *locked)
{
    if (breach->rule == LW_RULE_MACHINE_DAY || breach->rule == LW_RULE_QUANTITY ||
        breach->rule == LW_RULE_FIT)
        return TRUE;
    return breach->machine != LW_NONE && breach->day < locked->frozen_days;
}

/* Fails if the evaluation has a breach, or with `only_final` one that is final. */
static gboolean check_breaches(const LwEvaluation *evaluation, const LwPlan *locked,
                               gboolean only_final, GError **error)
{
    g_autoptr(GString) text = g_string_new(_("No valid plan was found that keeps these locks:"));
    int named = 0;
    for (int i = 0; i < evaluation->n_breaches && named < MOST_NAMED; i++) {
        const LwBreach *breach = &evaluation->breaches[i];
        if (only_final && !is_final(breach, locked))
            continue;
        g_string_append_printf(text, "\n%s", breach->message);
        name_locks(text, breach, evaluation->problem->plant, locked);
        named++;
    }
    return named == 0 || lw_fail(error, LW_ERROR_LOCKS, "%s", text->str);
}

/* Adds a lot as far down the day as rule 2 allows, or to the product's lot there. */
static void add_lot(LwState *state, LwSlot *slot, int product, double quantity, gboolean locked)
{
    LwRun *run = lw_slot_find_product(slot, product);
    if (run == NULL) {
        int mold = state->facts->plant->products[product].mold;
        LwRun *after = slot->last;
        while (!lw_slot_can_insert(slot, after, mold))
            after = after->previous;
        run = lw_state_insert(state, slot, after, product, 0);
    }
    if (!run->locked)
        lw_state_add_units(state, run, locked ? quantity - run->quantity : quantity);
    run->locked |= locked;
    lw_state_commit(state);
}

/* Adds what the state can hold of the plan's work from `first_day` on. */
static void add_plan(LwState *state, const LwPlan *plan, int first_day, gboolean locked)
{
    for (int i = 0; i < plan->n_work; i++) {
        const LwWork *work = &plan->work[i];
        if (!is_in_horizon(state, work) || work->day < first_day)
            continue;
        LwSlot *slot = lw_state_get_slot(state, work->machine, work->day);
        int shifts = CLAMP(work->shifts, 0, LW_SHIFTS);
        if (slot->level == 0)
            lw_state_set_level(
                state, slot, lw_level(shifts, work->overtime && shifts > 0 && shifts < LW_SHIFTS));
        for (int j = 0; j < work->n_lots; j++) {
            const LwLot *lot = &work->lots[j];
            if (lot->quantity >= 1 &&
                isfinite(lw_facts_get_unit_seconds(state->facts, lot->product, slot->type)))
                add_lot(state, slot, lot->product, floor(lot->quantity), locked);
        }
        lw_state_commit(state);
    }
}

static void fill(LwState *state, const LwPlan *draft, const LwPlan *locked)
{
    g_autoptr(LwPlan) empty = lw_plan_new(NULL);
    lw_state_load(state, empty);
    add_plan(state, draft, state->facts->frozen_days, FALSE);
    add_plan(state, locked, 0, TRUE);
}

static LwEvaluation *evaluate_state(LwState *state)
{
    g_autoptr(LwPlan) plan = lw_state_dup_plan(state);
    return lw_evaluate(state->facts->problem, plan);
}

/* The nearest valid plan; else the nearest that it came, which shows the conflicts. */
static LwEvaluation *mend(const LwProblem *problem, const LwPlan *draft, const LwPlan *locked)
{
    g_autoptr(LwFacts) facts = lw_facts_new(problem, locked, 0);
    g_autoptr(LwState) state = lw_state_new(facts);
    fill(state, draft, locked);
    lw_state_mend(state);
    g_autoptr(LwEvaluation) mended = evaluate_state(state);
    if (lw_evaluation_is_valid(mended))
        return g_steal_pointer(&mended);

    lw_state_untangle(state);
    g_autoptr(LwEvaluation) untangled = evaluate_state(state);
    return lw_evaluation_ref(lw_evaluation_is_valid(untangled) ? untangled : mended);
}

/* Two locks on one product in one machine-day, which the rules allow once. */
static gboolean check_kept(const LwProblem *problem, const LwPlan *plan, const LwPlan *locks,
                           const LwPlan *locked, GError **error)
{
    if (lw_plan_keeps_locks(plan, locks))
        return TRUE;
    g_autoptr(LwEvaluation) evaluation = lw_evaluate(problem, locked);
    return check_breaches(evaluation, locked, FALSE, error) &&
           lw_fail(error, LW_ERROR_LOCKS, _("No valid plan was found that keeps the locks."));
}

LwPlan *lw_repair_plan(const LwProblem *problem, const LwPlan *draft, const LwPlan *locks,
                       GError **error)
{
    g_autoptr(LwPlan) no_locks = lw_plan_new(NULL);
    const LwPlan *kept = locks != NULL ? locks : no_locks;
    g_autoptr(LwEvaluation) as_drafted = lw_evaluate(problem, draft);
    if (lw_evaluation_is_valid(as_drafted) && lw_plan_keeps_locks(draft, kept)) {
        LwPlan *plan = lw_plan_copy(draft);
        if (locks != NULL)
            lw_plan_inherit_locks(plan, locks);
        return plan;
    }

    g_autoptr(LwPlan) locked = dup_locked_part(kept);
    g_autoptr(LwEvaluation) alone = lw_evaluate(problem, locked);
    if (!check_breaches(alone, locked, TRUE, error))
        return NULL;
    g_autoptr(LwEvaluation) mended = mend(problem, draft, locked);
    if (!lw_evaluation_is_valid(mended) && kept != draft) {
        /* The plan that the locks come from may show a way to keep them. */
        lw_evaluation_unref(mended);
        mended = mend(problem, kept, locked);
    }
    if (!check_breaches(mended, locked, FALSE, error) ||
        !check_kept(problem, mended->plan, kept, locked, error))
        return NULL;
    LwPlan *plan = lw_plan_copy(mended->plan);
    lw_plan_set_name(plan, draft->name);
    lw_plan_inherit_locks(plan, kept);
    return plan;
}
