/* New types, machines, molds and products, with values that let a plant be planned at once. */
#pragma once

#include "app/editors/change.h"

/* `id` is made up if it is NULL. Gives the row, or LW_NONE. */
int lw_add_item(LwChange *change, LwTableId table, const char *id, GError **error);

/* Copies a row of any table. A mold or a type keeps its fits, and a machine its calendar. */
int lw_duplicate_row(LwChange *change, LwTableId table, int row, GError **error);

/* Copies the rows of `dependents` that refer to row `from` of `table`, for its row `to`. */
void lw_copy_dependents(LwChange *change, LwTableId dependents, LwTableId table, int from, int to);

/* Points a reference at the row that has that id or name. One that is required adds the row if
 * there is none. */
gboolean lw_set_reference(LwChange *change, LwTableId table, int row, const LwField *field,
                          const char *text, GError **error);

/* Gives new products a mold and new machines a type, and tells the user what was added. */
void lw_complete_new_rows(LwChange *change);
