/* Which editors each page has. */
#include "app/parts.h"

#include "app/editors/editor-page.h"
#include "app/editors/problems-page.h"

#include <glib/gi18n.h>

static const struct {
    const char *title;
    const LwEditorClass *class;
    LwPageId page;
    LwTableId table;
} views[] = {
    {N_("By Day"), &lw_demand_editor, LW_PAGE_ORDERS, LW_TABLE_PRODUCTS},
    {N_("List"), &lw_table_editor, LW_PAGE_ORDERS, LW_TABLE_ORDERS},
    {N_("Products"), &lw_table_editor, LW_PAGE_PRODUCTS, LW_TABLE_PRODUCTS},
    {N_("Molds"), &lw_table_editor, LW_PAGE_MOLDS, LW_TABLE_MOLDS},
    /* Translators: a noun: which mold fits which machine type. */
    {N_("Fits"), &lw_fits_editor, LW_PAGE_MOLDS, LW_TABLE_MOLDS},
    {N_("Machines"), &lw_table_editor, LW_PAGE_MACHINES, LW_TABLE_MACHINES},
    {N_("Types"), &lw_table_editor, LW_PAGE_MACHINES, LW_TABLE_TYPES},
    {N_("Molds"), &lw_changeover_editor, LW_PAGE_CHANGEOVERS, LW_TABLE_MOLDS},
    {N_("Products"), &lw_changeover_editor, LW_PAGE_CHANGEOVERS, LW_TABLE_PRODUCTS},
    {N_("Shifts"), &lw_calendar_editor, LW_PAGE_CALENDAR, LW_TABLE_MACHINES},
    {N_("Mold Outages"), &lw_outage_editor, LW_PAGE_CALENDAR, LW_TABLE_MOLDS},
    {N_("Settings"), &lw_settings_editor, LW_PAGE_SETTINGS, LW_TABLE_SETTINGS},
};

static void update_badge(LwWindow *window)
{
    const GPtrArray *findings = lw_document_get_findings(lw_window_get_document(window));
    int count = 0;
    for (guint i = 0; i < findings->len; i++)
        count += ((LwFinding *)g_ptr_array_index(findings, i))->severity != LW_SEVERITY_NOTE;
    lw_window_set_page_badge(window, LW_PAGE_PROBLEMS, count);
}

void lw_editors_install(LwWindow *window)
{
    for (LwPageId id = LW_PAGE_ORDERS; id < LW_PAGE_PROBLEMS; id++) {
        LwEditorPage *page = lw_editor_page_new(window);
        for (guint i = 0; i < G_N_ELEMENTS(views); i++)
            if (views[i].page == id)
                lw_editor_page_add(page, _(views[i].title), views[i].class, views[i].table);
        lw_window_set_page(window, id, GTK_WIDGET(page));
    }
    lw_window_set_page(window, LW_PAGE_PROBLEMS, GTK_WIDGET(lw_problems_page_new(window)));

    g_signal_connect_object(lw_window_get_document(window), "changed", G_CALLBACK(update_badge),
                            window, G_CONNECT_SWAPPED);
}
