#include "model/plan.h"

#include "model/grow.h"
#include "model/tables.h"

#include <stdlib.h>

LwPlan *lw_plan_new(const char *name)
{
    LwPlan *plan = g_new0(LwPlan, 1);
    plan->name = g_strdup(name);
    return plan;
}

LwPlan *lw_plan_copy(const LwPlan *plan)
{
    LwPlan *copy = g_memdup2(plan, sizeof *plan);
    lw_extras_ref(copy->extras);
    copy->name = g_strdup(plan->name);
    copy->planned_for = g_strdup(plan->planned_for);
    copy->bound_seal = g_strdup(plan->bound_seal);
    copy->work = lw_array_dup(plan->work, plan->n_work, sizeof *plan->work);
    for (int i = 0; i < copy->n_work; i++) {
        LwWork *work = &copy->work[i];
        lw_extras_ref(work->extras);
        work->lots = lw_array_dup(work->lots, work->n_lots, sizeof *work->lots);
        for (int j = 0; j < work->n_lots; j++)
            lw_extras_ref(work->lots[j].extras);
    }
    return copy;
}

static void clear_work(LwWork *work)
{
    for (int i = 0; i < work->n_lots; i++)
        lw_extras_unref(work->lots[i].extras);
    g_free(work->lots);
    lw_extras_unref(work->extras);
}

void lw_plan_free(LwPlan *plan)
{
    if (plan == NULL)
        return;
    for (int i = 0; i < plan->n_work; i++)
        clear_work(&plan->work[i]);
    lw_extras_unref(plan->extras);
    g_free(plan->work);
    g_free(plan->name);
    g_free(plan->planned_for);
    g_free(plan->bound_seal);
    g_free(plan);
}

void lw_plan_set_name(LwPlan *plan, const char *name)
{
    char *copy = g_strdup(name);
    g_free(plan->name);
    plan->name = copy;
}

int lw_plan_renumber(LwPlan *plan, const int *machines, const int *products)
{
    int lots_before = lw_plan_count_lots(plan);
    int kept = 0;
    for (int i = 0; i < plan->n_work; i++) {
        LwWork work = plan->work[i];
        if (machines != NULL)
            work.machine = machines[work.machine];
        if (work.machine == LW_NONE) {
            clear_work(&work);
            continue;
        }
        for (int j = work.n_lots - 1; j >= 0 && products != NULL; j--) {
            work.lots[j].product = products[work.lots[j].product];
            if (work.lots[j].product == LW_NONE)
                lw_work_remove_lot(&work, j);
        }
        plan->work[kept++] = work;
    }
    plan->n_work = kept;
    return lots_before - lw_plan_count_lots(plan);
}

static int *match_ids(const LwPlant *from, const LwPlant *to, LwTableId table)
{
    g_autoptr(GHashTable) index = lw_plant_index_ids(to, table);
    int count = lw_plant_count_rows(from, table);
    int *rows = g_new(int, count);
    for (int i = 0; i < count; i++)
        rows[i] = lw_id_index_find(index, ((LwItem *)lw_plant_get_row(from, table, i))->id);
    return rows;
}

LwPlan *lw_plan_transfer(const LwPlan *plan, const LwPlant *from, const LwPlant *to)
{
    g_autofree int *machines = match_ids(from, to, LW_TABLE_MACHINES);
    g_autofree int *products = match_ids(from, to, LW_TABLE_PRODUCTS);
    LwPlan *copy = lw_plan_copy(plan);
    lw_plan_renumber(copy, machines, products);
    return copy;
}

LwWork *lw_plan_add_work(LwPlan *plan, int machine, int day, int shifts, gboolean overtime)
{
    plan->work = lw_array_grow(plan->work, plan->n_work, sizeof *plan->work);
    LwWork *work = &plan->work[plan->n_work++];
    *work = (LwWork){.machine = machine, .day = day, .shifts = shifts, .overtime = overtime != 0};
    return work;
}

LwWork *lw_plan_find_work(const LwPlan *plan, int machine, int day)
{
    for (int i = 0; i < plan->n_work; i++) {
        if (plan->work[i].machine == machine && plan->work[i].day == day)
            return &plan->work[i];
    }
    return NULL;
}

void lw_plan_remove_work(LwPlan *plan, int index)
{
    clear_work(&plan->work[index]);
    plan->n_work--;
    memmove(&plan->work[index], &plan->work[index + 1],
            (plan->n_work - index) * sizeof *plan->work);
}

static int compare_work(const void *first, const void *second)
{
    const LwWork *a = first;
    const LwWork *b = second;
    return a->machine != b->machine ? a->machine - b->machine : a->day - b->day;
}

void lw_plan_sort(LwPlan *plan)
{
    if (plan->n_work > 0)
        qsort(plan->work, plan->n_work, sizeof *plan->work, compare_work);
}

int lw_plan_count_lots(const LwPlan *plan)
{
    int count = 0;
    for (int i = 0; i < plan->n_work; i++)
        count += plan->work[i].n_lots;
    return count;
}

LwLot *lw_work_add_lot(LwWork *work, int product, double quantity)
{
    return lw_work_insert_lot(work, work->n_lots, product, quantity);
}

LwLot *lw_work_insert_lot(LwWork *work, int position, int product, double quantity)
{
    work->lots = lw_array_grow(work->lots, work->n_lots, sizeof *work->lots);
    LwLot *lot = &work->lots[position];
    memmove(lot + 1, lot, (work->n_lots++ - position) * sizeof *lot);
    *lot = (LwLot){.product = product, .quantity = quantity};
    return lot;
}

void lw_work_remove_lot(LwWork *work, int position)
{
    LwLot *lot = &work->lots[position];
    lw_extras_unref(lot->extras);
    memmove(lot, lot + 1, (--work->n_lots - position) * sizeof *lot);
}

LwLot *lw_work_find_lot(const LwWork *work, int product)
{
    for (int i = 0; i < work->n_lots; i++) {
        if (work->lots[i].product == product)
            return &work->lots[i];
    }
    return NULL;
}
