/* Which orders a plan serves late. Stock and production go to a product's orders oldest first. Its
 * orders of one day count as one, and its opening backlog as an order due before the first day's.
 */
#pragma once

#include "model/evaluate.h"

typedef struct {
    int product;
    int due_day;
    gboolean is_opening_backlog;
    double quantity;
    double late_units;  /* missing at the end of the due day */
    double unmet_units; /* still missing at the end of the horizon */
    int done_day;       /* the day that completes it, or LW_NONE */
    int days_late;      /* the days that end with it incomplete; "at least" if it is never done */
    double cost;        /* its part of the evaluation's backlog cost */
} LwLateOrder;

typedef struct {
    LwLateOrder *orders; /* the late ones, by product and due day */
    int n_orders;
    int n_due; /* all orders of the horizon, late or not */
    double due_units;
    double late_units;
    double unmet_units;
} LwLateness;

LwLateness *lw_lateness_new(const LwEvaluation *evaluation);
void lw_lateness_free(LwLateness *lateness);

/* Puts the dearest orders first, and among equals the latest and then the largest. */
void lw_lateness_sort_worst_first(LwLateness *lateness);
/* The share of due units that are on time; 1 when nothing is due. */
double lw_lateness_get_on_time_share(const LwLateness *lateness);

/* For people: the due day or "Opening backlog", and "2" or, if it is never done, "2+". */
char *lw_late_order_format_due(const LwLateOrder *order, const LwPlant *plant);
char *lw_late_order_format_days(const LwLateOrder *order);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwLateness, lw_lateness_free)
