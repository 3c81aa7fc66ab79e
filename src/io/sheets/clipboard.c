#include "io/sheets/clipboard.h"

#include "io/sheets/readers.h"

#include <string.h>

#define SEPARATORS "\t\r\n"

/* Spreadsheets leave the quotes of `"Big" lid` alone, so a cell counts as quoted only if its
 * closing quote ends it. NULL otherwise. */
static char *take_quoted(const char **cursor)
{
    g_autoptr(GString) cell = g_string_new(NULL);
    for (const char *p = *cursor + 1; *p != '\0'; p++) {
        if (*p == '"' && *++p != '"') {
            if (strchr(SEPARATORS, *p) == NULL)
                return NULL;
            *cursor = p;
            return g_strdup(cell->str);
        }
        g_string_append_c(cell, *p);
    }
    return NULL;
}

/* A signed number must stay a number. */
static gboolean needs_guard(const char *text)
{
    gboolean is_signed = *text == '-' || *text == '+';
    return lw_csv_needs_guard(text) &&
           !(is_signed && text[1 + strspn(text + 1, "0123456789.,%")] == '\0');
}

static char *take_cell(const char **cursor)
{
    char *cell = **cursor == '"' ? take_quoted(cursor) : NULL;
    if (cell == NULL) {
        size_t length = strcspn(*cursor, SEPARATORS);
        cell = g_strndup(*cursor, length);
        *cursor += length;
    }
    if (*cell == '\'' && needs_guard(cell))
        memmove(cell, cell + 1, strlen(cell));
    return cell;
}

GPtrArray *lw_clipboard_parse(const char *text)
{
    GPtrArray *rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
    const char *p = text;
    do {
        GPtrArray *cells = g_ptr_array_new();
        g_ptr_array_add(cells, take_cell(&p));
        while (*p == '\t') {
            p++;
            g_ptr_array_add(cells, take_cell(&p));
        }
        p += *p == '\r';
        p += *p == '\n';
        g_ptr_array_add(cells, NULL);
        g_ptr_array_add(rows, g_ptr_array_free(cells, FALSE));
    } while (*p != '\0');
    return rows;
}

void lw_clipboard_append(GString *text, const char *cell, gboolean ends_row)
{
    g_autofree char *guarded =
        cell != NULL && needs_guard(cell) ? g_strconcat("'", cell, NULL) : NULL;
    if (guarded != NULL)
        cell = guarded;
    if (cell != NULL && (*cell == '"' || strpbrk(cell, SEPARATORS) != NULL)) {
        g_autoptr(GString) quoted = g_string_new(cell);
        g_string_replace(quoted, "\"", "\"\"", 0);
        g_string_append_printf(text, "\"%s\"", quoted->str);
    } else if (cell != NULL) {
        g_string_append(text, cell);
    }
    g_string_append_c(text, ends_row ? '\n' : '\t');
}
