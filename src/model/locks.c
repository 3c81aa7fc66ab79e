#include "model/locks.h"

/* A set of the plan's work, searched by machine and day. */
static guint hash_place(gconstpointer key)
{
    const LwWork *work = key;
    return (guint)work->machine * 65599U + (guint)work->day;
}

static gboolean is_same_place(gconstpointer first, gconstpointer second)
{
    const LwWork *a = first;
    const LwWork *b = second;
    return a->machine == b->machine && a->day == b->day;
}

static GHashTable *index_work(const LwPlan *plan)
{
    GHashTable *index = g_hash_table_new(hash_place, is_same_place);
    for (int i = 0; i < plan->n_work; i++)
        g_hash_table_add(index, &plan->work[i]);
    return index;
}

static LwLot *find_twin(GHashTable *index, const LwWork *work, const LwLot *lot)
{
    const LwWork *twin = g_hash_table_lookup(index, work);
    return twin != NULL ? lw_work_find_lot(twin, lot->product) : NULL;
}

int lw_plan_count_locked_lots(const LwPlan *plan)
{
    int count = 0;
    for (int i = 0; i < plan->n_work; i++) {
        const LwWork *work = &plan->work[i];
        for (int j = 0; j < work->n_lots; j++)
            count += work->lots[j].locked || work->day < plan->frozen_days;
    }
    return count;
}

gboolean lw_plan_has_locks(const LwPlan *plan)
{
    return plan->frozen_days > 0 || lw_plan_count_locked_lots(plan) > 0;
}

static gboolean is_same_work(const LwWork *work, const LwWork *twin)
{
    static const LwWork closed = {0};
    if (twin == NULL)
        twin = &closed;
    if (work->shifts != twin->shifts || !work->overtime != !twin->overtime ||
        work->n_lots != twin->n_lots)
        return FALSE;
    for (int i = 0; i < twin->n_lots; i++) {
        if (work->lots[i].product != twin->lots[i].product ||
            work->lots[i].quantity != twin->lots[i].quantity)
            return FALSE;
    }
    return TRUE;
}

static gboolean has_early_work_of(GHashTable *index, const LwPlan *plan, int days)
{
    for (int i = 0; i < plan->n_work; i++) {
        const LwWork *work = &plan->work[i];
        if (work->day < days && !is_same_work(work, g_hash_table_lookup(index, work)))
            return FALSE;
    }
    return TRUE;
}

gboolean lw_plan_keeps_locks(const LwPlan *plan, const LwPlan *start)
{
    g_autoptr(GHashTable) index = index_work(plan);
    for (int i = 0; i < start->n_work; i++) {
        const LwWork *work = &start->work[i];
        for (int j = 0; j < work->n_lots; j++) {
            if (!work->lots[j].locked)
                continue;
            const LwLot *twin = find_twin(index, work, &work->lots[j]);
            if (twin == NULL || twin->quantity != work->lots[j].quantity)
                return FALSE;
        }
    }
    if (start->frozen_days == 0)
        return TRUE;
    g_autoptr(GHashTable) start_index = index_work(start);
    return has_early_work_of(index, start, start->frozen_days) &&
           has_early_work_of(start_index, plan, start->frozen_days);
}

void lw_plan_inherit_locks(LwPlan *plan, const LwPlan *start)
{
    g_autoptr(GHashTable) index = index_work(start);
    plan->frozen_days = start->frozen_days;
    for (int i = 0; i < plan->n_work; i++) {
        LwWork *work = &plan->work[i];
        for (int j = 0; j < work->n_lots; j++) {
            const LwLot *twin = find_twin(index, work, &work->lots[j]);
            work->lots[j].locked = twin != NULL && twin->locked;
        }
    }
}

int lw_plan_count_moved_lots(const LwPlan *plan, const LwPlan *start)
{
    g_autoptr(GHashTable) index = index_work(plan);
    int moved = 0;
    for (int i = 0; i < start->n_work; i++) {
        const LwWork *work = &start->work[i];
        for (int j = 0; j < work->n_lots; j++)
            moved += find_twin(index, work, &work->lots[j]) == NULL;
    }
    return moved;
}
