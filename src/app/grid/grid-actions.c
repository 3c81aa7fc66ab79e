/* The grid's commands as actions, with their keys and their menu. */
#include "app/grid/grid-private.h"

#include <glib/gi18n.h>

typedef enum {
    NEEDS_CELLS,
    NEEDS_NEW_ROWS,
    NEEDS_DUPLICATES,
    NEEDS_DELETION,
    NEEDS_SORTING,
    NEEDS_SORTED,
} Needs;

typedef struct {
    const char *name;
    void (*run)(LwGrid *self);
    const char
        *keys; /* as gtk_shortcut_trigger_parse_string() reads them; the menu shows the first */
    const char *label; /* NULL keeps it out of the menu */
    Needs needs;
    gboolean begins_section;
} Command;

static void select_all(LwGrid *self)
{
    lw_grid_select_range(self,
                         (LwRange){0, lw_grid_count_shown_rows(self) - 1, 0, self->n_columns - 1});
}

static void select_row(LwGrid *self)
{
    LwRange range = lw_grid_get_selection(self);
    lw_grid_select_range(self, (LwRange){range.top, range.bottom, 0, self->n_columns - 1});
}

static void select_column(LwGrid *self)
{
    LwRange range = lw_grid_get_selection(self);
    lw_grid_select_range(self,
                         (LwRange){0, lw_grid_count_shown_rows(self) - 1, range.left, range.right});
}

static void sort_ascending(LwGrid *self)
{
    lw_grid_sort(self, self->cursor.column, FALSE);
}

static void sort_descending(LwGrid *self)
{
    lw_grid_sort(self, self->cursor.column, TRUE);
}

static void unsort(LwGrid *self)
{
    lw_grid_sort(self, LW_NO_COLUMN, FALSE);
}

static void show_menu_at_cursor(LwGrid *self)
{
    lw_grid_scroll_to(self, self->cursor);
    GdkRectangle area = lw_grid_get_area(self, self->cursor);
    lw_grid_show_menu(self, &area);
}

static const Command commands[] = {
    {"grid.cut", lw_grid_cut, "<Control>x|<Shift>Delete", N_("Cu_t"), NEEDS_CELLS, TRUE},
    {"grid.copy", lw_grid_copy, "<Control>c|<Control>Insert", N_("_Copy")},
    {"grid.paste", lw_grid_paste, "<Control>v|<Shift>Insert", N_("_Paste")},
    {"grid.clear", lw_grid_clear, "Delete|KP_Delete", N_("C_lear")},
    {"grid.fill-down", lw_grid_fill_down, "<Control>d", N_("_Fill Down"), NEEDS_CELLS, TRUE},
    {"grid.fill-right", lw_grid_fill_right, "<Control>r", N_("Fill _Right")},
    {"grid.select-column", select_column, "<Control>space", N_("_Select Column")},
    {"grid.add-row", lw_grid_add_row, "<Control>plus|<Control>KP_Add", N_("_Add Row"),
     NEEDS_NEW_ROWS, TRUE},
    {"grid.duplicate-rows", lw_grid_duplicate_rows, "<Control><Shift>d", N_("D_uplicate Rows"),
     NEEDS_DUPLICATES},
    {"grid.delete-rows", lw_grid_delete_rows, "<Control>minus|<Control>KP_Subtract",
     N_("_Delete Rows"), NEEDS_DELETION},
    {"grid.sort-ascending", sort_ascending, NULL, N_("Sort Asc_ending"), NEEDS_SORTING, TRUE},
    {"grid.sort-descending", sort_descending, NULL, N_("Sort Desce_nding"), NEEDS_SORTING},
    {"grid.unsort", unsort, NULL, N_("_Original Order"), NEEDS_SORTED},
    {"grid.select-all", select_all, "<Control>a"},
    {"grid.select-row", select_row},
    {"grid.show-menu", show_menu_at_cursor, "Menu|<Shift>F10"},
};

static gboolean is_met(LwGrid *self, Needs needs)
{
    const LwWorksheet *sheet = self->sheet;
    gboolean has_rows = lw_grid_get_selection(self).top < lw_grid_count_shown_rows(self);
    switch (needs) {
    case NEEDS_NEW_ROWS:
        return sheet->new_row_text != NULL;
    case NEEDS_DUPLICATES:
        return has_rows && sheet->class->duplicate_row != NULL;
    case NEEDS_DELETION:
        return has_rows && sheet->class->delete_rows != NULL;
    case NEEDS_SORTING:
        return !sheet->keeps_order;
    case NEEDS_SORTED:
        return self->sort_column != LW_NO_COLUMN;
    default:
        return TRUE;
    }
}

void lw_grid_update_actions(LwGrid *self)
{
    for (guint i = 0; i < G_N_ELEMENTS(commands); i++)
        gtk_widget_action_set_enabled(GTK_WIDGET(self), commands[i].name,
                                      !lw_grid_is_blank(self) && is_met(self, commands[i].needs));
}

static void activate(GtkWidget *widget, const char *name, GVariant *parameter)
{
    lw_grid_finish_editing(LW_GRID(widget));
    gtk_widget_grab_focus(widget);
    for (guint i = 0; i < G_N_ELEMENTS(commands); i++)
        if (strcmp(name, commands[i].name) == 0)
            commands[i].run(LW_GRID(widget));
}

void lw_grid_install_actions(GtkWidgetClass *widget_class)
{
    for (guint i = 0; i < G_N_ELEMENTS(commands); i++) {
        gtk_widget_class_install_action(widget_class, commands[i].name, NULL, activate);
        if (commands[i].keys == NULL)
            continue;
        g_autoptr(GtkShortcut) shortcut =
            gtk_shortcut_new(gtk_shortcut_trigger_parse_string(commands[i].keys),
                             gtk_named_action_new(commands[i].name));
        gtk_widget_class_add_shortcut(widget_class, shortcut);
    }
}

static GMenuModel *create_menu(void)
{
    GMenu *menu = g_menu_new();
    g_autoptr(GMenu) section = NULL;
    for (const Command *command = commands; command->label != NULL; command++) {
        if (command->begins_section) {
            g_clear_object(&section);
            section = g_menu_new();
            g_menu_append_section(menu, NULL, G_MENU_MODEL(section));
        }
        g_autoptr(GMenuItem) item = g_menu_item_new(_(command->label), command->name);
        if (command->keys != NULL) {
            g_autofree char *first = g_strndup(command->keys, strcspn(command->keys, "|"));
            g_menu_item_set_attribute(item, "accel", "s", first);
        }
        if (command->needs != NEEDS_CELLS)
            g_menu_item_set_attribute(item, "hidden-when", "s", "action-disabled");
        g_menu_append_item(section, item);
    }
    return G_MENU_MODEL(menu);
}

void lw_grid_show_menu(LwGrid *self, const GdkRectangle *at)
{
    if (self->menu == NULL) {
        g_autoptr(GMenuModel) model = create_menu();
        self->menu = gtk_popover_menu_new_from_model(model);
        gtk_popover_set_has_arrow(GTK_POPOVER(self->menu), FALSE);
        gtk_widget_set_halign(self->menu, GTK_ALIGN_START);
        gtk_widget_set_parent(self->menu, GTK_WIDGET(self));
    }
    gtk_popover_set_pointing_to(GTK_POPOVER(self->menu), at);
    gtk_popover_popup(GTK_POPOVER(self->menu));
}
