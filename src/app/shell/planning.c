#include "app/shell/planning.h"

#include "analysis/summary.h"
#include "app/shell/preferences.h"
#include "model/format.h"
#include "model/locks.h"

#include <glib/gi18n.h>

/* A user who waited this long has probably turned to something else. */
#define LONG_SOLVE_SECONDS 10

static void start(LwWindow *window, gboolean from_selected)
{
    LwDocument *document = lw_window_get_document(window);
    const LwPlan *selected = lw_document_get_plan(document);
    LwSolveOptions options = lw_window_get_solve_options(window);
    if (selected != NULL && (from_selected || lw_plan_has_locks(selected)))
        options.start = selected;
    if (!from_selected)
        options.move_charge = 0;

    lw_document_start_planning(document, &options);
    if (lw_window_get_shown_page(window) < LW_PAGE_SUMMARY)
        lw_window_show_page(window, LW_PAGE_SCHEDULE);
}

static void plan(LwWindow *window, GVariant *parameter)
{
    start(window, FALSE);
}

static void plan_again(LwWindow *window, GVariant *parameter)
{
    start(window, TRUE);
}

static void stop(LwWindow *window, GVariant *parameter)
{
    lw_job_stop(lw_document_get_job(lw_window_get_document(window)));
}

static void notify(LwWindow *window, const LwEvaluation *evaluation)
{
    g_autofree char *name = lw_document_dup_name(lw_window_get_document(window));
    g_autofree char *title = g_strdup_printf(_("The plan for %s is ready"), name);
    g_autofree char *cost = lw_format_money(evaluation->problem->plant, evaluation->cost, 0);
    g_autofree char *verdict = lw_describe_gap(evaluation, NULL);
    g_autofree char *body = g_strdup_printf(_("It costs %s. %s"), cost, verdict);
    g_autoptr(GNotification) notification = g_notification_new(title);
    g_notification_set_body(notification, body);
    g_application_send_notification(G_APPLICATION(gtk_window_get_application(GTK_WINDOW(window))),
                                    "planned", notification);
}

static void on_planned(LwWindow *window)
{
    g_autoptr(GError) error = NULL;
    LwJob *job = lw_document_get_job(lw_window_get_document(window));
    const LwSolveResult *result = lw_job_get_result(job, &error);
    if (result == NULL)
        lw_window_show_error(window, _("No plan could be made"), error);
    else if (result->progress.seconds >= LONG_SOLVE_SECONDS &&
             result->status != LW_STATUS_STOPPED && !gtk_window_is_active(GTK_WINDOW(window)) &&
             g_settings_get_boolean(lw_preferences_get(), "notify"))
        notify(window, result->evaluation);
}

void lw_planning_install(LwWindow *window)
{
    static const LwAction actions[] = {
        {"plan", plan, NULL, LW_NEEDS_PLANT | LW_NEEDS_IDLE},
        {"replan", plan_again, NULL, LW_NEEDS_PLAN | LW_NEEDS_IDLE},
        {"stop", stop, NULL, LW_NEEDS_SOLVE},
    };
    lw_window_add_actions(window, actions, G_N_ELEMENTS(actions));
    g_signal_connect_swapped(lw_window_get_document(window), "planned", G_CALLBACK(on_planned),
                             window);
}
