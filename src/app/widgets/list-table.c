#include "app/widgets/list-table.h"

#include "io/sheets/clipboard.h"

#include <math.h>

/* The list model holds only places, and `order` says which row each shows. So new data changes
 * labels in place, where a new model would rebuild every widget and lose the scroll position. */

#define MIN_TEXT_CHARACTERS 8
#define MAX_TEXT_CHARACTERS 24

typedef struct {
    LwListTable *table;
    int index;
    LwListColumnKind kind;
    GtkColumnViewColumn *view_column;
    GPtrArray *cells;    /* the GtkListItems that are bound */
    double *keys;        /* [row], while sorting */
    GPtrArray *collated; /* [row], likewise */
} Column;

struct _LwListTable {
    GtkWidget parent;
    GtkWidget *scroller;
    GtkColumnView *view;
    GtkSingleSelection *selection;
    GListStore *places;
    GPtrArray *columns;
    int *order; /* [place] */
    int n_rows;
    int selected;
    gboolean is_updating;
    LwListCellFunc get_cell;
    gpointer data;
    GDestroyNotify free_data;
};

G_DEFINE_FINAL_TYPE(LwListTable, lw_list_table, GTK_TYPE_WIDGET)

static guint selected_signal;
static guint activated_signal;

static int get_place_number(gconstpointer place)
{
    return GPOINTER_TO_INT(g_object_get_data((GObject *)place, "number"));
}

static char *dup_cell(LwListTable *self, int place, int column)
{
    double key;

    return place < self->n_rows ? self->get_cell(self->data, self->order[place], column, &key)
                                : NULL;
}

static void fill_cell(gpointer item, gpointer user_data)
{
    Column *column = user_data;
    GtkWidget *label = gtk_list_item_get_child(item);
    g_autofree char *text =
        dup_cell(column->table, get_place_number(gtk_list_item_get_item(item)), column->index);
    const char *shown = text != NULL ? text : "";

    if (g_str_equal(gtk_label_get_text(GTK_LABEL(label)), shown))
        return;
    gtk_label_set_text(GTK_LABEL(label), shown);
    gtk_widget_set_tooltip_text(label,
                                g_utf8_strlen(shown, -1) > MAX_TEXT_CHARACTERS ? shown : NULL);
}

static void on_setup(Column *column, GtkListItem *item)
{
    GtkLabel *label = GTK_LABEL(gtk_label_new(NULL));

    gtk_label_set_xalign(label, column->kind == LW_LIST_NUMBER ? 1 : 0);
    gtk_label_set_single_line_mode(label, TRUE);
    if (column->kind == LW_LIST_TEXT) {
        gtk_label_set_ellipsize(label, PANGO_ELLIPSIZE_END);
        gtk_label_set_width_chars(label, MIN_TEXT_CHARACTERS);
        gtk_label_set_max_width_chars(label, MAX_TEXT_CHARACTERS);
    } else {
        gtk_widget_add_css_class(GTK_WIDGET(label), "numeric");
    }
    gtk_list_item_set_child(item, GTK_WIDGET(label));
}

static void on_bind(Column *column, GtkListItem *item)
{
    g_ptr_array_add(column->cells, item);
    fill_cell(item, column);
}

static void on_unbind(Column *column, GtkListItem *item)
{
    g_ptr_array_remove_fast(column->cells, item);
}

static void collect_keys(Column *column)
{
    LwListTable *self = column->table;

    column->keys = g_new0(double, self->n_rows);
    column->collated = g_ptr_array_new_with_free_func(g_free);
    for (int row = 0; row < self->n_rows; row++) {
        g_autofree char *text = self->get_cell(self->data, row, column->index, &column->keys[row]);

        if (isnan(column->keys[row]))
            column->keys[row] = -INFINITY;
        if (column->kind == LW_LIST_TEXT)
            g_ptr_array_add(column->collated,
                            g_utf8_collate_key_for_filename(text != NULL ? text : "", -1));
    }
}

/* Here places stand for the rows of their numbers. */
static int compare_in_column(gconstpointer first, gconstpointer second, gpointer user_data)
{
    Column *column = user_data;
    int a = get_place_number(first), b = get_place_number(second);

    if (column->keys == NULL)
        collect_keys(column);
    if (column->kind == LW_LIST_TEXT)
        return strcmp(column->collated->pdata[a], column->collated->pdata[b]);
    return (column->keys[a] > column->keys[b]) - (column->keys[a] < column->keys[b]);
}

static int compare_rows(gconstpointer first, gconstpointer second, gpointer user_data)
{
    LwListTable *self = user_data;
    g_autoptr(GObject) a = g_list_model_get_item(G_LIST_MODEL(self->places), *(const int *)first);
    g_autoptr(GObject) b = g_list_model_get_item(G_LIST_MODEL(self->places), *(const int *)second);

    return gtk_sorter_compare(gtk_column_view_get_sorter(self->view), a, b);
}

static void sort_and_fill(LwListTable *self)
{
    for (int row = 0; row < self->n_rows; row++)
        self->order[row] = row;
    if (gtk_sorter_get_order(gtk_column_view_get_sorter(self->view)) != GTK_SORTER_ORDER_NONE)
        g_qsort_with_data(self->order, self->n_rows, sizeof(int), compare_rows, self);
    for (guint i = 0; i < self->columns->len; i++) {
        Column *column = self->columns->pdata[i];

        g_clear_pointer(&column->keys, g_free);
        g_clear_pointer(&column->collated, g_ptr_array_unref);
        g_ptr_array_foreach(column->cells, fill_cell, column);
    }
    lw_list_table_select(self, self->selected);
}

static void on_selection_changed(LwListTable *self)
{
    guint place = gtk_single_selection_get_selected(self->selection);

    if (self->is_updating || place >= (guint)self->n_rows)
        return;
    self->selected = self->order[place];
    g_signal_emit(self, selected_signal, 0, self->selected);
}

static void on_activate(LwListTable *self, guint place)
{
    g_signal_emit(self, activated_signal, 0, self->order[place]);
}

static void copy_rows(GtkWidget *widget, const char *action, GVariant *parameter)
{
    g_autofree char *text = lw_list_table_dup_text(LW_LIST_TABLE(widget));

    gdk_clipboard_set_text(gtk_widget_get_clipboard(widget), text);
}

static void free_column(gpointer data)
{
    Column *column = data;

    g_signal_handlers_disconnect_by_data(gtk_column_view_column_get_factory(column->view_column),
                                         column);
    g_object_unref(column->view_column);
    g_ptr_array_unref(column->cells);
    g_free(column);
}

static void dispose(GObject *object)
{
    LwListTable *self = LW_LIST_TABLE(object);

    if (self->scroller != NULL) {
        g_signal_handlers_disconnect_by_data(gtk_column_view_get_sorter(self->view), self);
        lw_list_table_set_rows(self, 0, NULL, NULL, NULL);
    }
    g_clear_pointer(&self->columns, g_ptr_array_unref);
    g_clear_pointer(&self->scroller, gtk_widget_unparent);
    G_OBJECT_CLASS(lw_list_table_parent_class)->dispose(object);
}

static void lw_list_table_class_init(LwListTableClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = dispose;
    gtk_widget_class_set_layout_manager_type(widget_class, GTK_TYPE_BIN_LAYOUT);
    gtk_widget_class_set_css_name(widget_class, "listtable");
    gtk_widget_class_install_action(widget_class, "table.copy", NULL, copy_rows);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_c, GDK_CONTROL_MASK, "table.copy",
                                        NULL);
    selected_signal = g_signal_new("row-selected", LW_TYPE_LIST_TABLE, G_SIGNAL_RUN_LAST, 0, NULL,
                                   NULL, NULL, G_TYPE_NONE, 1, G_TYPE_INT);
    activated_signal = g_signal_new("row-activated", LW_TYPE_LIST_TABLE, G_SIGNAL_RUN_LAST, 0, NULL,
                                    NULL, NULL, G_TYPE_NONE, 1, G_TYPE_INT);
}

static void lw_list_table_init(LwListTable *self)
{
    self->selected = -1;
    self->columns = g_ptr_array_new_with_free_func(free_column);
    self->places = g_list_store_new(G_TYPE_OBJECT);
    self->selection = gtk_single_selection_new(G_LIST_MODEL(self->places));
    gtk_single_selection_set_autoselect(self->selection, FALSE);
    gtk_single_selection_set_can_unselect(self->selection, TRUE);
    self->view = GTK_COLUMN_VIEW(gtk_column_view_new(GTK_SELECTION_MODEL(self->selection)));
    gtk_column_view_set_reorderable(self->view, FALSE);
    gtk_column_view_set_show_row_separators(self->view, TRUE);
    gtk_widget_add_css_class(GTK_WIDGET(self->view), "data-table");
    self->scroller = g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", self->view, NULL);
    gtk_widget_set_parent(self->scroller, GTK_WIDGET(self));
    gtk_widget_set_overflow(GTK_WIDGET(self), GTK_OVERFLOW_HIDDEN);

    g_signal_connect_object(gtk_column_view_get_sorter(self->view), "changed",
                            G_CALLBACK(sort_and_fill), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(self->selection, "notify::selected", G_CALLBACK(on_selection_changed),
                            self, G_CONNECT_SWAPPED);
    g_signal_connect_object(self->view, "activate", G_CALLBACK(on_activate), self,
                            G_CONNECT_SWAPPED);
}

GtkWidget *lw_list_table_new(const char *label)
{
    LwListTable *self = g_object_new(LW_TYPE_LIST_TABLE, NULL);

    lw_list_table_set_label(self, label);
    return GTK_WIDGET(self);
}

void lw_list_table_set_label(LwListTable *self, const char *label)
{
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->view), GTK_ACCESSIBLE_PROPERTY_LABEL, label,
                                   -1);
}

/* GTK has no property for this. The header is the view's first child, with a button for each title.
 */
static void align_last_title_right(LwListTable *self)
{
    GtkWidget *header = gtk_widget_get_first_child(GTK_WIDGET(self->view));
    GtkWidget *button = header != NULL ? gtk_widget_get_last_child(header) : NULL;
    GtkWidget *title = button != NULL ? gtk_widget_get_first_child(button) : NULL;

    if (!GTK_IS_BOX(title))
        return;
    gtk_widget_set_halign(title, GTK_ALIGN_END);
    gtk_box_reorder_child_after(GTK_BOX(title), gtk_widget_get_last_child(title), NULL);
}

void lw_list_table_add_column(LwListTable *self, const char *title, LwListColumnKind kind)
{
    GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
    Column *column = g_new(Column, 1);
    g_autoptr(GtkCustomSorter) sorter = gtk_custom_sorter_new(compare_in_column, column, NULL);

    *column = (Column){self, (int)self->columns->len, kind,
                       gtk_column_view_column_new(title, factory), g_ptr_array_new()};
    g_ptr_array_add(self->columns, column);
    g_signal_connect_swapped(factory, "setup", G_CALLBACK(on_setup), column);
    g_signal_connect_swapped(factory, "bind", G_CALLBACK(on_bind), column);
    g_signal_connect_swapped(factory, "unbind", G_CALLBACK(on_unbind), column);
    gtk_column_view_column_set_sorter(column->view_column, GTK_SORTER(sorter));
    gtk_column_view_column_set_expand(column->view_column, TRUE);
    gtk_column_view_column_set_resizable(column->view_column, TRUE);
    gtk_column_view_append_column(self->view, column->view_column);
    if (kind == LW_LIST_NUMBER)
        align_last_title_right(self);
}

void lw_list_table_sort_by(LwListTable *self, int column, GtkSortType direction)
{
    gtk_column_view_sort_by_column(
        self->view, ((Column *)self->columns->pdata[column])->view_column, direction);
}

static void resize_places(LwListTable *self)
{
    int had = (int)g_list_model_get_n_items(G_LIST_MODEL(self->places));
    g_autoptr(GPtrArray) added = g_ptr_array_new_with_free_func(g_object_unref);

    for (int place = had; place < self->n_rows; place++) {
        GObject *object = g_object_new(G_TYPE_OBJECT, NULL);

        g_object_set_data(object, "number", GINT_TO_POINTER(place));
        g_ptr_array_add(added, object);
    }
    self->is_updating = TRUE;
    if (had != self->n_rows)
        g_list_store_splice(self->places, MIN(had, self->n_rows), MAX(had - self->n_rows, 0),
                            added->pdata, added->len);
    self->is_updating = FALSE;
}

void lw_list_table_set_rows(LwListTable *self, int n_rows, LwListCellFunc get_cell, gpointer data,
                            GDestroyNotify free_data)
{
    if (self->free_data != NULL)
        self->free_data(self->data);
    self->get_cell = get_cell;
    self->data = data;
    self->free_data = free_data;
    self->n_rows = n_rows;
    g_free(self->order);
    self->order = g_new0(int, n_rows);
    resize_places(self);
    sort_and_fill(self);
}

gconstpointer lw_list_table_get_data(LwListTable *self)
{
    return self->data;
}

int lw_list_table_get_selected(LwListTable *self)
{
    return self->selected;
}

void lw_list_table_select(LwListTable *self, int row)
{
    guint place = GTK_INVALID_LIST_POSITION;

    for (int i = 0; i < self->n_rows; i++)
        if (self->order[i] == row)
            place = i;
    self->selected = place != GTK_INVALID_LIST_POSITION ? row : -1;
    self->is_updating = TRUE;
    gtk_single_selection_set_selected(self->selection, place);
    self->is_updating = FALSE;
}

void lw_list_table_scroll_to_selected(LwListTable *self)
{
    guint place = gtk_single_selection_get_selected(self->selection);

    /* The action belongs to the list inside the column view. */
    for (GtkWidget *child = gtk_widget_get_first_child(GTK_WIDGET(self->view)); child != NULL;
         child = gtk_widget_get_next_sibling(child))
        if (GTK_IS_LIST_VIEW(child) && place != GTK_INVALID_LIST_POSITION)
            gtk_widget_activate_action(child, "list.scroll-to-item", "u", place);
}

char *lw_list_table_dup_text(LwListTable *self)
{
    GString *text = g_string_new(NULL);

    for (int place = -1; place < self->n_rows; place++) {
        for (guint i = 0; i < self->columns->len; i++) {
            const Column *column = self->columns->pdata[i];
            g_autofree char *cell =
                place < 0 ? g_strdup(gtk_column_view_column_get_title(column->view_column))
                          : dup_cell(self, place, column->index);
            lw_clipboard_append(text, cell, i + 1 == self->columns->len);
        }
    }
    return g_string_free(text, FALSE);
}
