#include "app/advice/helpers.h"

void lw_window_plan_from_selected(LwWindow *window)
{
    gboolean has_plan = lw_document_get_plan_index(lw_window_get_document(window)) != LW_NONE;

    g_action_group_activate_action(G_ACTION_GROUP(window), has_plan ? "replan" : "plan", NULL);
}

void lw_dialog_attach(GtkWindow *dialog, LwWindow *window)
{
    gtk_window_set_transient_for(dialog, GTK_WINDOW(window));
    gtk_window_set_modal(dialog, TRUE);
    gtk_window_set_destroy_with_parent(dialog, TRUE);
    g_signal_connect_object(lw_window_get_document(window), "changed",
                            G_CALLBACK(gtk_window_destroy), dialog,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
}

LwInquiry *lw_inquiry_new(const LwEvaluation *evaluation, const void *options, gsize size)
{
    LwInquiry *inquiry = g_new(LwInquiry, 1);

    *inquiry = (LwInquiry){lw_evaluation_ref(evaluation), g_memdup2(options, size)};
    return inquiry;
}

void lw_inquiry_free(gpointer inquiry)
{
    LwInquiry *self = inquiry;

    lw_evaluation_unref(self->evaluation);
    g_free(self->options);
    g_free(self);
}
