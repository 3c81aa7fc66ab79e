#include "advice/explain.h"

#include "analysis/summary.h"
#include "model/format.h"
#include "solver/options.h"

#include <glib/gi18n.h>

static int compare_totals(const void *first, const void *second, gpointer unused)
{
    const LwCauseTotal *a = first;
    const LwCauseTotal *b = second;

    return a->cost != b->cost ? (a->cost < b->cost ? 1 : -1) : b->orders - a->orders;
}

static char *write_headline(const LwExplanation *explanation, int due_orders)
{
    const LwEvaluation *evaluation = explanation->evaluation;
    guint n_late = explanation->orders->len;

    if (due_orders == 0)
        return g_strdup(_("No orders are due in these days."));
    if (n_late == 0)
        return g_strdup(_("Every order is on time."));

    g_autofree char *late = lw_format_number(n_late, 0);
    g_autofree char *due = lw_format_number(due_orders, 0);
    g_autofree char *cost =
        lw_format_money(evaluation->problem->plant, evaluation->parts[LW_COST_BACKLOG], 0);

    return g_strdup_printf(ngettext("%s of %s orders is late, at a cost of %s. Cause: %s.",
                                    "%s of %s orders are late, at a cost of %s. Main cause: %s.",
                                    n_late),
                           late, due, cost, lw_cause_get_label(explanation->totals[0].cause));
}

static char *write_caveat(const LwExplanation *explanation)
{
    const LwEvaluation *evaluation = explanation->evaluation;
    double bound = 0;
    gboolean is_best = lw_evaluation_get_proof(evaluation, &bound) != LW_PROOF_NONE &&
                       lw_gap(evaluation->cost, bound) <= LW_OPTIMAL_GAP;
    g_autofree char *proof = lw_describe_gap(evaluation, NULL);

    if (is_best || explanation->orders->len == 0)
        return g_steal_pointer(&proof);
    return g_strjoin(" ", proof,
                     _("The plan is not proven best, so planning longer may yet bring some of "
                       "these orders in on time."),
                     NULL);
}

LwExplanation *lw_explain(const LwEvaluation *evaluation, const LwWatcher *watcher, GError **error)
{
    g_autoptr(LwLateness) lateness = lw_lateness_new(evaluation);
    g_autoptr(LwRoomFinder) finder = lw_room_finder_new(evaluation);
    g_autoptr(LwExplanation) explanation = g_new0(LwExplanation, 1);

    explanation->evaluation = lw_evaluation_ref(evaluation);
    explanation->orders = g_array_new(FALSE, FALSE, sizeof(LwExplainedOrder));
    lw_lateness_sort_worst_first(lateness);
    for (int i = 0; i < lateness->n_orders; i++) {
        const LwLateOrder *order = &lateness->orders[i];

        if (!lw_watcher_go_on(watcher, (double)i / lateness->n_orders, error))
            return NULL;

        LwExplainedOrder late = {*order,
                                 lw_diagnose(evaluation, finder, order->product, order->due_day)};
        LwCauseTotal *total = &explanation->totals[late.diagnosis.cause];

        explanation->n_totals += total->orders == 0;
        total->cause = late.diagnosis.cause;
        total->orders++;
        total->late_units += order->late_units;
        total->cost += order->cost;
        g_array_append_val(explanation->orders, late);
    }
    g_qsort_with_data(explanation->totals, LW_N_CAUSES, sizeof(LwCauseTotal), compare_totals, NULL);
    explanation->headline = write_headline(explanation, lateness->n_due);
    explanation->caveat = write_caveat(explanation);
    return g_steal_pointer(&explanation);
}

void lw_explanation_free(LwExplanation *explanation)
{
    lw_evaluation_unref(explanation->evaluation);
    g_array_unref(explanation->orders);
    g_free(explanation->headline);
    g_free(explanation->caveat);
    g_free(explanation);
}
