/* The two tables of the Stock page. Both show only the products whose name or id matches a search,
 * which may be empty. */
#pragma once

#include "analysis/lateness.h"
#include "app/widgets/list-table.h"

/* These give an empty table its columns. */
void lw_product_list_set_up(LwListTable *table);
void lw_late_list_set_up(LwListTable *table);

void lw_product_list_fill(LwListTable *table, const LwEvaluation *evaluation,
                          const LwLateness *lateness, const char *search);
/* Returns how many orders it shows. */
int lw_late_list_fill(LwListTable *table, const LwEvaluation *evaluation,
                      const LwLateness *lateness, const char *search);

/* The product of a row of either table. */
int lw_stock_list_get_product(LwListTable *table, int row);
/* Keeps the selected row if it is of that product, and else selects the first that is, if any. */
void lw_stock_list_select_product(LwListTable *table, int product);
