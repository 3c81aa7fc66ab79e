/* Columns of text for people. */
#pragma once

#include <glib.h>

typedef struct LwTextTable LwTextTable;

/* `alignment` has an 'l' or an 'r' for each column. */
LwTextTable *lw_text_table_new(const char *alignment);
/* Copies one text for each column. */
void lw_text_table_add(LwTextTable *table, const char *const *cells);
/* Prints and frees it. */
void lw_text_table_finish(LwTextTable *table);
