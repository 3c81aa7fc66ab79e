/* The pages that show a plan in figures and charts. */
#pragma once

#include "analysis/capacity.h"
#include "app/widgets/chart-view.h"
#include "app/window.h"

#define LW_TYPE_SUMMARY_PAGE (lw_summary_page_get_type())
G_DECLARE_FINAL_TYPE(LwSummaryPage, lw_summary_page, LW, SUMMARY_PAGE, AdwBin)
#define LW_TYPE_CAPACITY_PAGE (lw_capacity_page_get_type())
G_DECLARE_FINAL_TYPE(LwCapacityPage, lw_capacity_page, LW, CAPACITY_PAGE, AdwBin)
#define LW_TYPE_WORKFORCE_PAGE (lw_workforce_page_get_type())
G_DECLARE_FINAL_TYPE(LwWorkforcePage, lw_workforce_page, LW, WORKFORCE_PAGE, AdwBin)
#define LW_TYPE_STOCK_PAGE (lw_stock_page_get_type())
G_DECLARE_FINAL_TYPE(LwStockPage, lw_stock_page, LW, STOCK_PAGE, AdwBin)
#define LW_TYPE_COSTS_PAGE (lw_costs_page_get_type())
G_DECLARE_FINAL_TYPE(LwCostsPage, lw_costs_page, LW, COSTS_PAGE, AdwBin)

/* Each shows the plan of its window's document anew. */
void lw_summary_page_refresh(GtkWidget *page);
void lw_capacity_page_refresh(GtkWidget *page);
void lw_workforce_page_refresh(GtkWidget *page);
void lw_stock_page_refresh(GtkWidget *page);
void lw_costs_page_refresh(GtkWidget *page);

void lw_capacity_page_show_scope(LwCapacityPage *self, LwScope scope);
void lw_stock_page_show_product(LwStockPage *self, int product);

/* The plan that the window of `widget` shows, or NULL. */
const LwEvaluation *lw_view_get_evaluation(GtkWidget *widget);
/* Opens the page that shows the target: a machine's day in the schedule, a product's stock, or
 * else its capacity. It suits a chart view's "activated". */
void lw_view_follow_target(GtkWidget *widget, const LwTarget *target);

/* Loads the template of that name, in which charts may name lw_view_follow_target. */
void lw_view_class_set_template(GtkWidgetClass *class, const char *name);
/* Puts the children of a box side by side, or for a long horizon above one another. */
void lw_view_arrange(GtkBox *box, gboolean side_by_side);

/* Days that still read well in half a page's width. */
#define LW_HALF_PAGE_DAYS 14
