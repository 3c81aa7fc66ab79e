#include "app/schedule/apply.h"

#include "app/schedule/repair.h"
#include "model/edit/consequence.h"
#include "model/locks.h"

#include <glib/gi18n.h>

#define BREACHES_IN_A_DIALOG 4
#define DIALOG_WIDTH 520

typedef struct {
    LwGanttView *view;
    LwEdit edit;
    LwEvaluation *repaired; /* or NULL */
    char *label;
} Offer;

static void offer_free(gpointer data, GClosure *closure)
{
    Offer *offer = data;
    g_object_unref(offer->view);
    lw_evaluation_unref(offer->edit.before);
    lw_evaluation_unref(offer->edit.after);
    g_clear_pointer(&offer->repaired, lw_evaluation_unref);
    g_free(offer->label);
    g_free(offer);
}

static LwWindow *get_window(LwGanttView *view)
{
    return LW_WINDOW(gtk_widget_get_root(GTK_WIDGET(view)));
}

/* The plan keeps its name and what it remembers of its origin. */
static void replace_decisions(LwPlan *plan, const LwPlan *source)
{
    g_autoptr(LwPlan) copy = lw_plan_copy(source);
    LwPlan old = *plan;
    plan->work = copy->work;
    plan->n_work = copy->n_work;
    plan->frozen_days = copy->frozen_days;
    copy->work = old.work;
    copy->n_work = old.n_work;
    lw_plan_sort(plan);
}

static void commit(LwGanttView *view, const LwEdit *edit, const LwEvaluation *result,
                   const char *label)
{
    LwWindow *window = get_window(view);
    LwDocument *document = lw_window_get_document(window);
    if (lw_document_get_evaluation(document) != edit->before) {
        lw_window_toast(window, _("The plan has changed meanwhile. Please try again."));
        return;
    }
    g_autoptr(LwDraft) draft = lw_document_dup_draft(document);
    replace_decisions(draft->plan, result->plan);
    if (lw_window_commit(window, draft, label) && edit->product != LW_NONE)
        lw_gantt_view_move_cursor(view, (LwCursor){edit->machine, edit->day, edit->product});
}

static void on_response(AdwMessageDialog *dialog, const char *response, Offer *offer)
{
    if (g_str_equal(response, "repair"))
        commit(offer->view, &offer->edit, offer->repaired, offer->label);
    else if (g_str_equal(response, "keep"))
        commit(offer->view, &offer->edit, offer->edit.after, offer->label);
}

/* The lots that lose their place or units. */
static int count_disturbed_lots(const LwEvaluation *from, const LwEvaluation *to)
{
    int count = 0;
    for (int i = 0; i < from->n_lots; i++) {
        const LwTimedLot *lot = &from->lots[i];
        int kept = lw_evaluation_find_lot(to, lot->machine, lot->day, lot->product);
        count += kept == LW_NONE || to->lots[kept].quantity != lot->quantity;
    }
    return count;
}

static char *describe_repair(const Offer *offer, const GError *error)
{
    /* Without locks the change alone is the cause, which the dialog has named already. */
    if (offer->repaired == NULL && !lw_plan_has_locks(offer->edit.before->plan))
        return g_strdup(_("No repair of the other lots can make up for that."));
    if (offer->repaired == NULL)
        return g_strdup_printf("%s %s", _("It cannot be repaired."), error->message);
    int lots = count_disturbed_lots(offer->edit.after, offer->repaired);
    g_autofree char *cost = lw_describe_cost_change(offer->edit.before, offer->repaired);
    /* Translators: %s is "Saves 120 EUR", "Costs 80 EUR more" or "Costs the same". */
    g_autofree char *effect =
        g_strdup_printf(ngettext("A repair moves, cuts or drops %d lot. %s.",
                                 "A repair moves, cuts or drops %d lots. %s.", lots),
                        lots, cost);
    if (offer->edit.product == LW_NONE)
        return g_steal_pointer(&effect);
    return g_strjoin(" ", effect, _("It locks your lot, so that Plan Again can improve the rest."),
                     NULL);
}

static void offer_repair(LwGanttView *view, const LwEdit *edit, const char *label,
                         const char *heading, const char *breaches)
{
    g_autoptr(GError) error = NULL;
    Offer *offer = g_new(Offer, 1);
    *offer = (Offer){g_object_ref(view), *edit, lw_repair_around(edit, &error), g_strdup(label)};
    lw_evaluation_ref(edit->before);
    lw_evaluation_ref(edit->after);

    g_autofree char *repair = describe_repair(offer, error);
    g_autofree char *body = g_strconcat(breaches, "\n\n", repair, NULL);
    AdwMessageDialog *dialog =
        ADW_MESSAGE_DIALOG(adw_message_dialog_new(GTK_WINDOW(get_window(view)), heading, body));
    gtk_window_set_default_size(GTK_WINDOW(dialog), DIALOG_WIDTH, -1);
    adw_message_dialog_add_response(dialog, "cancel", _("_Cancel"));
    if (edit->before != edit->after)
        adw_message_dialog_add_response(dialog, "keep", _("_Keep Anyway"));
    if (offer->repaired != NULL) {
        adw_message_dialog_add_response(dialog, "repair", _("_Repair Plan"));
        adw_message_dialog_set_response_appearance(dialog, "repair", ADW_RESPONSE_SUGGESTED);
    }
    adw_message_dialog_set_default_response(dialog, offer->repaired != NULL ? "repair" : "cancel");
    adw_message_dialog_set_close_response(dialog, "cancel");
    gtk_window_set_destroy_with_parent(GTK_WINDOW(dialog), TRUE);
    g_signal_connect_data(dialog, "response", G_CALLBACK(on_response), offer, offer_free, 0);
    gtk_window_present(GTK_WINDOW(dialog));
}

void lw_schedule_apply(LwGanttView *view, const LwEdit *edit, const char *label)
{
    if (!lw_edit_has_effect(edit))
        return;
    g_autofree char *breaches = lw_edit_describe_breaches(edit, BREACHES_IN_A_DIALOG);
    if (breaches == NULL)
        commit(view, edit, edit->after, label);
    else
        offer_repair(view, edit, label, _("This Change Breaks a Rule"), breaches);
}

void lw_schedule_offer_repair(LwGanttView *view)
{
    LwEvaluation *evaluation = lw_gantt_view_get_gantt(view)->evaluation;
    g_autofree char *breaches = lw_evaluation_describe_breaches(evaluation, BREACHES_IN_A_DIALOG);
    offer_repair(view, &(LwEdit){evaluation, evaluation, LW_NONE, LW_NONE, LW_NONE},
                 _("Repair Plan"), _("This Plan Breaks Rules"), breaches);
}
