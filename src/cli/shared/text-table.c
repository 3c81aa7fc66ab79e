#include "cli/shared/text-table.h"

#include <stdio.h>
#include <string.h>

struct LwTextTable {
    char *alignment;
    int n_columns;
    int *widths;
    GPtrArray *cells;
};

LwTextTable *lw_text_table_new(const char *alignment)
{
    LwTextTable *table = g_new(LwTextTable, 1);
    int n_columns = (int)strlen(alignment);

    *table = (LwTextTable){g_strdup(alignment), n_columns, g_new0(int, n_columns),
                           g_ptr_array_new_with_free_func(g_free)};
    return table;
}

void lw_text_table_add(LwTextTable *table, const char *const *cells)
{
    for (int column = 0; column < table->n_columns; column++) {
        table->widths[column] = MAX(table->widths[column], (int)g_utf8_strlen(cells[column], -1));
        g_ptr_array_add(table->cells, g_strdup(cells[column]));
    }
}

void lw_text_table_finish(LwTextTable *table)
{
    g_autoptr(GString) line = g_string_new(NULL);

    for (guint i = 0; i < table->cells->len; i++) {
        const char *cell = g_ptr_array_index(table->cells, i);
        int column = (int)i % table->n_columns;
        int padding = table->widths[column] - (int)g_utf8_strlen(cell, -1);
        int before = table->alignment[column] == 'r' ? padding : 0;

        g_string_append_printf(line, "  %*s%s%*s", before, "", cell, padding - before, "");
        if (column == table->n_columns - 1) {
            puts(g_strchomp(line->str));
            g_string_truncate(line, 0);
        }
    }
    g_ptr_array_unref(table->cells);
    g_free(table->alignment);
    g_free(table->widths);
    g_free(table);
}
