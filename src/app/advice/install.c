#include "advice/scenarios.h"
#include "app/advice/comparison-view.h"
#include "app/advice/pages.h"
#include "app/advice/work-bar.h"
#include "app/parts.h"
#include "app/widgets/chart-view.h"
#include "app/widgets/list-table.h"
#include "app/widgets/tile.h"

#include <glib/gi18n.h>

static void new_scenario(LwWindow *window, GVariant *parameter)
{
    lw_window_finish_editing(window);
    gtk_window_present(lw_scenario_dialog_new(window));
}

static void roll(LwWindow *window, GVariant *parameter)
{
    lw_window_finish_editing(window);
    gtk_window_present(lw_roll_dialog_new(window));
}

static LwWindow *get_owner(AdwMessageDialog *dialog)
{
    return LW_WINDOW(gtk_window_get_transient_for(GTK_WINDOW(dialog)));
}

static const char *get_typed_name(AdwMessageDialog *dialog)
{
    return gtk_editable_get_text(GTK_EDITABLE(adw_message_dialog_get_extra_child(dialog)));
}

static void on_name_typed(AdwMessageDialog *dialog)
{
    LwDocument *document = lw_window_get_document(get_owner(dialog));
    g_autoptr(GError) error = NULL;

    lw_check_scenario_name(lw_document_get_project(document),
                           lw_document_get_scenario_index(document), get_typed_name(dialog),
                           &error);
    adw_message_dialog_set_body(dialog, error != NULL ? error->message : "");
    adw_message_dialog_set_response_enabled(dialog, "rename", error == NULL);
}

static void on_rename(AdwMessageDialog *dialog, const char *response, LwWindow *window)
{
    LwDocument *document = lw_window_get_document(window);
    g_autoptr(LwDraft) draft = lw_document_dup_draft(document);

    if (lw_rename_scenario(draft->project, lw_document_get_scenario_index(document),
                           get_typed_name(dialog), NULL))
        lw_window_commit(window, draft, _("Rename Scenario"));
}

static void rename_scenario(LwWindow *window, GVariant *parameter)
{
    const char *name = lw_document_get_scenario(lw_window_get_document(window))->name;
    AdwMessageDialog *dialog =
        ADW_MESSAGE_DIALOG(adw_message_dialog_new(GTK_WINDOW(window), _("Rename Scenario"), NULL));
    GtkWidget *entry = g_object_new(GTK_TYPE_ENTRY, "text", name, "activates-default", TRUE, NULL);

    gtk_accessible_update_property(GTK_ACCESSIBLE(entry), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Scenario name"), -1);
    adw_message_dialog_set_extra_child(dialog, entry);
    adw_message_dialog_add_responses(dialog, "cancel", _("_Cancel"), "rename", _("_Rename"), NULL);
    adw_message_dialog_set_response_appearance(dialog, "rename", ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_default_response(dialog, "rename");
    g_signal_connect_swapped(entry, "changed", G_CALLBACK(on_name_typed), dialog);
    g_signal_connect(dialog, "response::rename", G_CALLBACK(on_rename), window);
    gtk_window_present(GTK_WINDOW(dialog));
    gtk_widget_grab_focus(entry);
}

static void delete_scenario(LwWindow *window, GVariant *parameter)
{
    LwDocument *document = lw_window_get_document(window);
    g_autoptr(LwDraft) draft = lw_document_dup_draft(document);
    g_autofree char *done = g_strdup_printf(_("Deleted “%s” with its plans. Undo brings it back."),
                                            lw_scenario_get_title(draft->scenario));

    draft->scenario = lw_project_get_scenario(draft->project, 0);
    draft->plan = NULL;
    if (lw_remove_scenario(draft->project, lw_document_get_scenario_index(document), NULL) &&
        lw_window_commit(window, draft, _("Delete Scenario")))
        lw_window_toast(window, done);
}

void lw_advice_install(LwWindow *window)
{
    static const LwAction actions[] = {
        {"new-scenario", new_scenario, NULL, LW_NEEDS_PLANT | LW_NEEDS_IDLE},
        {"rename-scenario", rename_scenario, NULL, LW_NEEDS_SCENARIO | LW_NEEDS_IDLE},
        {"delete-scenario", delete_scenario, NULL, LW_NEEDS_SCENARIO | LW_NEEDS_IDLE},
        {"roll", roll, NULL, LW_NEEDS_PLANT | LW_NEEDS_IDLE},
    };
    /* The templates name these types. */
    const GType types[] = {LW_TYPE_CHART_VIEW, LW_TYPE_COMPARISON_VIEW,
                           LW_TYPE_LIST_TABLE, LW_TYPE_REMEDY_PANEL,
                           LW_TYPE_TILE,       LW_TYPE_WORK_BAR};

    for (guint i = 0; i < G_N_ELEMENTS(types); i++)
        g_type_ensure(types[i]);
    lw_window_add_actions(window, actions, G_N_ELEMENTS(actions));
    lw_window_set_page(window, LW_PAGE_ADVICE, lw_advice_page_new(window));
    lw_window_set_page(window, LW_PAGE_RISK, lw_risk_page_new(window));
    lw_window_set_page(window, LW_PAGE_COMPARE, lw_compare_page_new(window));
}
