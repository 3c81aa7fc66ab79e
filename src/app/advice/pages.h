/* The pages and dialogs behind lw_advice_install(). */
#pragma once

#include "app/window.h"

#define LW_TYPE_ADVICE_PAGE (lw_advice_page_get_type())
G_DECLARE_FINAL_TYPE(LwAdvicePage, lw_advice_page, LW, ADVICE_PAGE, GtkBox)
GtkWidget *lw_advice_page_new(LwWindow *window);

/* The right-hand side of the Advice page. */
#define LW_TYPE_REMEDY_PANEL (lw_remedy_panel_get_type())
G_DECLARE_FINAL_TYPE(LwRemedyPanel, lw_remedy_panel, LW, REMEDY_PANEL, GtkBox)
void lw_remedy_panel_attach(LwRemedyPanel *self, LwWindow *window);

#define LW_TYPE_RISK_PAGE (lw_risk_page_get_type())
G_DECLARE_FINAL_TYPE(LwRiskPage, lw_risk_page, LW, RISK_PAGE, GtkBox)
GtkWidget *lw_risk_page_new(LwWindow *window);

#define LW_TYPE_COMPARE_PAGE (lw_compare_page_get_type())
G_DECLARE_FINAL_TYPE(LwComparePage, lw_compare_page, LW, COMPARE_PAGE, AdwBin)
GtkWidget *lw_compare_page_new(LwWindow *window);

/* Both dialogs are modal, and close if the document changes under them. */
#define LW_TYPE_SCENARIO_DIALOG (lw_scenario_dialog_get_type())
G_DECLARE_FINAL_TYPE(LwScenarioDialog, lw_scenario_dialog, LW, SCENARIO_DIALOG, AdwWindow)
GtkWindow *lw_scenario_dialog_new(LwWindow *window);

#define LW_TYPE_ROLL_DIALOG (lw_roll_dialog_get_type())
G_DECLARE_FINAL_TYPE(LwRollDialog, lw_roll_dialog, LW, ROLL_DIALOG, AdwWindow)
GtkWindow *lw_roll_dialog_new(LwWindow *window);
