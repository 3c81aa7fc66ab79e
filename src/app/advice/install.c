#include "advice/scenarios.h"
#include "app/advice/comparison-view.h"
#include "app/advice/pages.h"
#include "app/advice/work-bar.h"
#include "app/parts.h"
#include "app/rename-dialog.h"
#include "app/widgets/chart-view.h"
#include "app/widgets/list-table.h"
#include "app/widgets/tile.h"

#include <glib/gi18n.h>

static void new_scenario(LwWindow *window, GVariant *parameter)
{
    gtk_window_present(lw_scenario_dialog_new(window));
}

static void roll(LwWindow *window, GVariant *parameter)
{
    gtk_window_present(lw_roll_dialog_new(window));
}

static gboolean check_name(LwDocument *document, const char *name, GError **error)
{
    return lw_check_scenario_name(lw_document_get_project(document),
                                  lw_document_get_scenario_index(document), name, error);
}

static void apply_name(LwWindow *window, const char *name)
{
    LwDocument *document = lw_window_get_document(window);
    g_autoptr(LwDraft) draft = lw_document_dup_draft(document);

    if (lw_rename_scenario(draft->project, lw_document_get_scenario_index(document), name, NULL))
        lw_window_commit(window, draft, _("Rename Scenario"));
}

static void rename_scenario(LwWindow *window, GVariant *parameter)
{
    static const LwRenamer renamer = {check_name, apply_name};

    lw_ask_new_name(window, _("Rename Scenario"), _("Scenario name"),
                    lw_document_get_scenario(lw_window_get_document(window))->name, &renamer);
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
