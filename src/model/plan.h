/* A plan holds decisions only, and holds them as written: model/evaluate.h judges them. */
#pragma once

#include "model/plant.h"

typedef struct {
    LwExtras *extras;
    double quantity; /* whole in a valid plan */
    int product;
    gboolean locked;
} LwLot;

/* One machine on one day. A machine-day without work is closed. */
typedef struct {
    LwExtras *extras;
    LwLot *lots; /* in running order */
    int n_lots;
    int machine;
    int day;
    int shifts;
    gboolean overtime;
} LwWork;

typedef struct {
    LwExtras *extras;
    char *name;   /* may be NULL */
    LwWork *work; /* in any order */
    int n_work;
    int frozen_days;

    /* Where the plan came from; read these through model/proof.h. */
    char *planned_for;
    char *bound_seal;
    double bound;
} LwPlan;

LwPlan *lw_plan_new(const char *name);
LwPlan *lw_plan_copy(const LwPlan *plan);
void lw_plan_free(LwPlan *plan);
void lw_plan_set_name(LwPlan *plan, const char *name);

/* A copy for another plant, matched by ids. What `to` lacks is left out. */
LwPlan *lw_plan_transfer(const LwPlan *plan, const LwPlant *from, const LwPlant *to);
/* Maps old rows to new ones, or to LW_NONE to drop their work or lots; NULL changes nothing.
 * Returns how many lots went. */
int lw_plan_renumber(LwPlan *plan, const int *machines, const int *products);

/* Appends without looking for the machine-day. Pointers to work last until work is added. */
LwWork *lw_plan_add_work(LwPlan *plan, int machine, int day, int shifts, gboolean overtime);
/* A linear search; NULL if the machine-day is closed. */
LwWork *lw_plan_find_work(const LwPlan *plan, int machine, int day);
void lw_plan_remove_work(LwPlan *plan, int index);
/* Orders the work by machine, then day. */
void lw_plan_sort(LwPlan *plan);
int lw_plan_count_lots(const LwPlan *plan);

/* Pointers to lots last until their work gains or loses one. */
LwLot *lw_work_add_lot(LwWork *work, int product, double quantity);
LwLot *lw_work_insert_lot(LwWork *work, int position, int product, double quantity);
void lw_work_remove_lot(LwWork *work, int position);
/* NULL if the product does not run there. */
LwLot *lw_work_find_lot(const LwWork *work, int product);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwPlan, lw_plan_free)
