#include "app/transfer/sheet-preview.h"

#include <glib/gi18n.h>

#define SHOWN_ROWS 16
#define SHOWN_UNREAD_COLUMNS 24
#define CELL_CHARACTERS 22

static GtkWidget *attach(GtkGrid *grid, const char *text, int x, int y, const char *style)
{
    GtkWidget *label = gtk_label_new(text);
    gtk_label_set_xalign(GTK_LABEL(label), 0);
    gtk_label_set_width_chars(GTK_LABEL(label), MIN(g_utf8_strlen(text, -1) + 1, CELL_CHARACTERS));
    gtk_label_set_max_width_chars(GTK_LABEL(label), CELL_CHARACTERS);
    gtk_label_set_ellipsize(GTK_LABEL(label), PANGO_ELLIPSIZE_END);
    gtk_widget_add_css_class(label, style);
    gtk_grid_attach(grid, label, x, y, 1, 1);
    return label;
}

/* NULL if the column is not read. */
static const char *get_role(const LwMapping *mapping, int column)
{
    if (mapping->table == LW_NONE)
        return NULL;
    if (mapping->sideways)
        return column == mapping->header_row       ? _("Setting")
               : column == mapping->header_row + 1 ? _("Value")
                                                   : NULL;
    int field = lw_mapping_find_field(mapping, column);
    if (field != LW_NONE)
        return _(lw_import_get_field(mapping->table, field)->label);
    return mapping->grid && lw_mapping_is_day_column(mapping, column) ? _("Quantity") : NULL;
}

static void add_column(GtkGrid *grid, const LwMapping *mapping, int column, int first, int end)
{
    const char *role = get_role(mapping, column);
    g_autofree char *letters = lw_column_dup_name(column);
    g_autofree char *title = role != NULL ? g_strdup_printf("%s: %s", letters, role) : NULL;
    attach(grid, role != NULL ? title : letters, column + 1, 0,
           role != NULL ? "field" : "dim-label");
    for (int row = first; row < end; row++) {
        g_autofree char *text = lw_cell_dup_excerpt(lw_sheet_get_cell(mapping->sheet, row, column));
        gboolean read = role != NULL && (mapping->sideways || row >= mapping->header_row);
        GtkWidget *label =
            attach(grid, text, column + 1, row - first + 1, read ? "read" : "dim-label");
        if (!mapping->sideways && row == mapping->header_row)
            gtk_widget_add_css_class(label, "header");
    }
}

GtkWidget *lw_sheet_preview_new(const LwMapping *mapping)
{
    GtkGrid *grid = GTK_GRID(gtk_grid_new());
    gtk_widget_add_css_class(GTK_WIDGET(grid), "sheet-preview");
    gtk_widget_set_halign(GTK_WIDGET(grid), GTK_ALIGN_START);
    int first = mapping->sideways ? 0 : MAX(mapping->header_row - 1, 0);
    int end = MIN(first + SHOWN_ROWS, lw_sheet_count_rows(mapping->sheet));
    int n_columns = 0;
    attach(grid, "", 0, 0, "dim-label");
    for (int row = first; row < end; row++) {
        g_autofree char *number = g_strdup_printf("%d", row + 1);
        attach(grid, number, 0, row - first + 1, "dim-label");
        n_columns = MAX(n_columns, lw_sheet_count_cells(mapping->sheet, row));
    }
    for (int column = 0; column < MIN(n_columns, LW_HEADER_COLUMNS); column++)
        if (column < SHOWN_UNREAD_COLUMNS ||
            (mapping->table != LW_NONE && lw_mapping_find_field(mapping, column) != LW_NONE))
            add_column(grid, mapping, column, first, end);
    return GTK_WIDGET(grid);
}
