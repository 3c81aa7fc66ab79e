/* The list of choices below the cell being edited. The keyboard stays with the text field. */
#include "app/grid/grid-private.h"

#include "app/widgets/labels.h"

#include <glib/gi18n.h>

#define TALLEST_LIST 260
#define NARROWEST_LIST 180
#define CHOICE_CHARACTERS 40
/* Typing narrows a longer list. */
#define MOST_LISTED 5000

gboolean lw_grid_has_choices(LwGrid *self)
{
    if (lw_grid_is_blank(self))
        return FALSE;
    g_auto(LwWorksheetColumn) column;
    g_auto(LwWorksheetCell) cell;
    lw_worksheet_describe_column(self->sheet, self->cursor.column, &column);
    lw_grid_get_cell(self, self->cursor, &cell);
    return (column.has_choices || cell.has_choices) && !cell.read_only;
}

static GtkSingleSelection *get_selection(LwGrid *self)
{
    if (self->picker == NULL || !gtk_widget_get_visible(self->picker))
        return NULL;
    return GTK_SINGLE_SELECTION(gtk_list_view_get_model(self->picker_list));
}

const char *lw_grid_get_picked(LwGrid *self)
{
    GtkSingleSelection *selection = get_selection(self);
    GtkStringObject *item =
        selection != NULL ? gtk_single_selection_get_selected_item(selection) : NULL;
    return item != NULL ? gtk_string_object_get_string(item) : NULL;
}

/* The list's own single-click mode would also pick whatever the pointer happens to rest on. */
static void on_item_clicked(GtkGestureClick *click, int presses, double x, double y,
                            GtkListItem *item)
{
    GtkWidget *label = gtk_list_item_get_child(item);
    LwGrid *self = LW_GRID(gtk_widget_get_ancestor(label, LW_TYPE_GRID));
    GtkSingleSelection *selection = get_selection(self);
    if (selection != NULL) {
        gtk_single_selection_set_selected(selection, gtk_list_item_get_position(item));
        lw_grid_finish_editing(self);
    }
}

static void set_up_item(GtkSignalListItemFactory *factory, GtkListItem *item)
{
    GtkWidget *label = gtk_list_item_get_child(item);
    GtkGesture *click = gtk_gesture_click_new();
    g_signal_connect(click, "released", G_CALLBACK(on_item_clicked), item);
    gtk_widget_add_controller(label, GTK_EVENT_CONTROLLER(click));
    gtk_list_item_set_selectable(item, FALSE);
}

static void create_picker(LwGrid *self)
{
    GtkListItemFactory *factory = lw_label_factory_new(CHOICE_CHARACTERS);
    g_signal_connect(factory, "setup", G_CALLBACK(set_up_item), NULL);
    self->picker_list = GTK_LIST_VIEW(gtk_list_view_new(NULL, factory));
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->picker_list), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Choices"), -1);

    GtkWidget *scroller =
        g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", self->picker_list, "hscrollbar-policy",
                     GTK_POLICY_NEVER, "vscrollbar-policy", GTK_POLICY_EXTERNAL,
                     "propagate-natural-height", TRUE, "propagate-natural-width", TRUE,
                     "max-content-height", TALLEST_LIST, "width-request", NARROWEST_LIST, NULL);
    self->picker = g_object_new(GTK_TYPE_POPOVER, "child", scroller, "autohide", FALSE, "has-arrow",
                                FALSE, "can-focus", FALSE, "halign", GTK_ALIGN_START, NULL);
    gtk_widget_add_css_class(self->picker, "picker");
    gtk_widget_set_parent(self->picker, GTK_WIDGET(self));
}

static GtkStringList *list_matches(LwGrid *self, const char *typed)
{
    if (self->choices == NULL)
        self->choices = self->sheet->class->dup_choices(
            self->sheet, lw_grid_get_row(self, self->cursor.line), self->cursor.column);

    GtkStringList *matches = gtk_string_list_new(NULL);
    int count = 0;
    for (char **choice = self->choices; *choice != NULL && count < MOST_LISTED; choice++) {
        if (lw_worksheet_text_matches(*choice, typed)) {
            gtk_string_list_append(matches, *choice);
            count++;
        }
    }
    return matches;
}

void lw_grid_show_picker(LwGrid *self, const char *typed)
{
    if (!lw_grid_has_choices(self))
        return;
    g_autoptr(GtkStringList) matches = list_matches(self, typed);
    if (g_list_model_get_n_items(G_LIST_MODEL(matches)) == 0) {
        lw_grid_hide_picker(self);
        return;
    }

    if (self->picker == NULL)
        create_picker(self);
    g_autoptr(GtkSingleSelection) selection =
        g_object_new(GTK_TYPE_SINGLE_SELECTION, "autoselect", FALSE, "can-unselect", TRUE, NULL);
    gtk_single_selection_set_model(selection, G_LIST_MODEL(matches));
    gtk_list_view_set_model(self->picker_list, GTK_SELECTION_MODEL(selection));

    GdkRectangle area = lw_grid_get_area(self, self->cursor);
    gtk_popover_set_pointing_to(GTK_POPOVER(self->picker), &area);
    gtk_popover_popup(GTK_POPOVER(self->picker));
}

void lw_grid_open_picker(LwGrid *self)
{
    if (!lw_grid_has_choices(self))
        return;
    lw_grid_start_editing(self, NULL);
    gtk_editable_select_region(GTK_EDITABLE(self->editor), 0, -1);
    lw_grid_show_picker(self, "");
}

void lw_grid_hide_picker(LwGrid *self)
{
    g_clear_pointer(&self->choices, g_strfreev);
    if (self->picker != NULL)
        gtk_widget_set_visible(self->picker, FALSE);
}

gboolean lw_grid_step_picker(LwGrid *self, int steps)
{
    GtkSingleSelection *selection = get_selection(self);
    if (selection == NULL)
        return FALSE;

    guint selected = gtk_single_selection_get_selected(selection);
    int last = (int)g_list_model_get_n_items(G_LIST_MODEL(selection)) - 1;
    int next = (selected == GTK_INVALID_LIST_POSITION ? -1 : (int)selected) + steps;
    next = CLAMP(next, 0, last);
    gtk_single_selection_set_selected(selection, next);
    gtk_widget_activate_action(GTK_WIDGET(self->picker_list), "list.scroll-to-item", "u", next);
    return TRUE;
}
