#include "app/editors/editor-page.h"

#include <glib/gi18n.h>

typedef struct {
    LwEditor *editor;
    GtkWidget *tab;
    GtkWidget *tools;
} View;

struct _LwEditorPage {
    GtkBox parent_instance;
    LwWindow *window;
    GArray *views; /* of View */
    guint current;

    GtkBox *tabs;
    GtkBox *tools;
    GtkWidget *row_buttons;
    GtkWidget *search;
    GtkLabel *hint;
    GtkStack *grids;
    GtkWidget *fault_icon;
    GtkLabel *explanation;
    GtkLabel *summary;
};

G_DEFINE_FINAL_TYPE(LwEditorPage, lw_editor_page, GTK_TYPE_BOX)

static View *get_view(LwEditorPage *self, guint index)
{
    return &g_array_index(self->views, View, index);
}

LwGrid *lw_editor_page_get_grid(LwEditorPage *self)
{
    return get_view(self, self->current)->editor->grid;
}

static char *dup_summary(LwEditor *editor)
{
    char *summary = lw_grid_dup_summary(editor->grid);
    int shown = lw_grid_count_shown_rows(editor->grid);
    int all = editor->sheet.n_rows;
    if (summary == NULL && shown < all)
        return g_strdup_printf(ngettext("%d of %d row", "%d of %d rows", all), shown, all);
    return summary;
}

static void update_status(LwEditorPage *self)
{
    LwEditor *editor = get_view(self, self->current)->editor;
    gboolean is_fault;
    g_autofree char *explanation = lw_grid_dup_explanation(editor->grid, &is_fault);
    g_autofree char *summary = dup_summary(editor);
    gtk_label_set_text(self->explanation, explanation != NULL ? explanation : "");
    gtk_label_set_text(self->summary, summary != NULL ? summary : "");
    gtk_widget_set_visible(self->fault_icon, is_fault);
    gtk_widget_set_css_classes(GTK_WIDGET(self->explanation),
                               (const char *[]){is_fault ? "error" : "dim-label", NULL});

    gtk_widget_action_set_enabled(GTK_WIDGET(self), "page.duplicate-rows",
                                  editor->sheet.n_rows > 0);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "page.delete-rows", editor->sheet.n_rows > 0);
}

static void refresh(GtkWidget *widget)
{
    LwEditorPage *self = LW_EDITOR_PAGE(widget);
    LwEditor *editor = get_view(self, self->current)->editor;
    lw_editor_refresh(editor);
    gtk_label_set_text(self->hint, editor->hint);
    gtk_widget_set_visible(self->row_buttons, editor->sheet.new_row_text != NULL);
    update_status(self);
}

static void show_view(LwEditorPage *self, guint index)
{
    self->current = index;
    for (guint i = 0; i < self->views->len; i++)
        gtk_widget_set_visible(get_view(self, i)->tools, i == index);

    View *view = get_view(self, index);
    refresh(GTK_WIDGET(self));
    lw_grid_search(view->editor->grid, gtk_editable_get_text(GTK_EDITABLE(self->search)));
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(view->tab), TRUE);
    gtk_stack_set_visible_child(self->grids, gtk_widget_get_parent(GTK_WIDGET(view->editor->grid)));
}

/* A search for one kind of row would hide all rows of another. */
static void switch_view(LwEditorPage *self, guint index)
{
    gtk_widget_grab_focus(GTK_WIDGET(self));
    if (get_view(self, index)->editor->table != get_view(self, self->current)->editor->table)
        gtk_editable_set_text(GTK_EDITABLE(self->search), "");
    show_view(self, index);
    gtk_widget_grab_focus(GTK_WIDGET(self));
}

static void on_tab_toggled(GtkToggleButton *tab, LwEditorPage *self)
{
    for (guint i = 0; i < self->views->len; i++)
        if (get_view(self, i)->tab == GTK_WIDGET(tab) && gtk_toggle_button_get_active(tab) &&
            i != self->current)
            switch_view(self, i);
}

static void on_search_changed(LwEditorPage *self)
{
    lw_grid_search(lw_editor_page_get_grid(self),
                   gtk_editable_get_text(GTK_EDITABLE(self->search)));
}

static void on_search_accepted(LwEditorPage *self)
{
    on_search_changed(self);
    gtk_widget_grab_focus(GTK_WIDGET(self));
}

static void on_search_stopped(LwEditorPage *self)
{
    gtk_editable_set_text(GTK_EDITABLE(self->search), "");
    on_search_accepted(self);
}

static void on_notice(LwEditorPage *self, const char *text)
{
    lw_window_toast(self->window, text);
}

void lw_editor_page_add(LwEditorPage *self, const char *title, const LwEditorClass *class,
                        LwTableId table)
{
    const int tool_spacing = 6;
    View view = {lw_editor_new(class, self->window, table), gtk_toggle_button_new_with_label(title),
                 gtk_box_new(GTK_ORIENTATION_HORIZONTAL, tool_spacing)};
    gboolean is_first = self->views->len == 0;
    g_array_append_val(self->views, view);

    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(view.tab), is_first);
    if (!is_first)
        gtk_toggle_button_set_group(GTK_TOGGLE_BUTTON(view.tab),
                                    GTK_TOGGLE_BUTTON(get_view(self, 0)->tab));
    gtk_widget_set_focus_on_click(view.tab, FALSE);
    gtk_box_append(self->tabs, view.tab);
    gtk_widget_set_visible(GTK_WIDGET(self->tabs), !is_first);
    g_signal_connect_object(view.tab, "toggled", G_CALLBACK(on_tab_toggled), self, 0);

    if (class->add_tools != NULL)
        class->add_tools(view.editor, GTK_BOX(view.tools));
    gtk_widget_set_visible(view.tools, is_first);
    gtk_box_append(self->tools, view.tools);

    LwGrid *grid = view.editor->grid;
    gtk_stack_add_child(self->grids, g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", grid, NULL));
    g_signal_connect_object(grid, "moved", G_CALLBACK(update_status), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(grid, "notice", G_CALLBACK(on_notice), self, G_CONNECT_SWAPPED);
    if (is_first)
        lw_document_watch(lw_window_get_document(self->window), GTK_WIDGET(self), refresh);
}

gboolean lw_editor_page_reveal(LwEditorPage *self, const LwFinding *finding)
{
    for (guint i = 0; i < self->views->len; i++) {
        LwEditor *editor = get_view(self, i)->editor;
        int row;
        int column;
        if (editor->class->locate == NULL || !editor->class->locate(editor, finding, &row, &column))
            continue;
        gtk_editable_set_text(GTK_EDITABLE(self->search), "");
        show_view(self, i);
        lw_grid_reveal(editor->grid, row, column);
        return TRUE;
    }
    return FALSE;
}

static gboolean grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(GTK_WIDGET(lw_editor_page_get_grid(LW_EDITOR_PAGE(widget))));
}

static void find(GtkWidget *widget, const char *name, GVariant *parameter)
{
    gtk_widget_grab_focus(LW_EDITOR_PAGE(widget)->search);
}

static void show_next_view(GtkWidget *widget, const char *name, GVariant *parameter)
{
    LwEditorPage *self = LW_EDITOR_PAGE(widget);
    switch_view(self, (self->current + 1) % self->views->len);
}

/* The toolbar is outside the grid, and so out of reach of its actions. */
static void pass_to_grid(GtkWidget *widget, const char *name, GVariant *parameter)
{
    g_autofree char *action = g_strconcat("grid", strchr(name, '.'), NULL);
    gtk_widget_activate_action(GTK_WIDGET(lw_editor_page_get_grid(LW_EDITOR_PAGE(widget))), action,
                               NULL);
}

static void finalize(GObject *object)
{
    g_array_unref(LW_EDITOR_PAGE(object)->views);
    G_OBJECT_CLASS(lw_editor_page_parent_class)->finalize(object);
}

static void lw_editor_page_class_init(LwEditorPageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    widget_class->grab_focus = grab_focus;

    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/lotwright/Lotwright/editors/editor-page.ui");
    gtk_widget_class_bind_template_child(widget_class, LwEditorPage, tabs);
    gtk_widget_class_bind_template_child(widget_class, LwEditorPage, tools);
    gtk_widget_class_bind_template_child(widget_class, LwEditorPage, row_buttons);
    gtk_widget_class_bind_template_child(widget_class, LwEditorPage, search);
    gtk_widget_class_bind_template_child(widget_class, LwEditorPage, hint);
    gtk_widget_class_bind_template_child(widget_class, LwEditorPage, grids);
    gtk_widget_class_bind_template_child(widget_class, LwEditorPage, fault_icon);
    gtk_widget_class_bind_template_child(widget_class, LwEditorPage, explanation);
    gtk_widget_class_bind_template_child(widget_class, LwEditorPage, summary);
    gtk_widget_class_bind_template_callback(widget_class, on_search_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_search_accepted);
    gtk_widget_class_bind_template_callback(widget_class, on_search_stopped);

    gtk_widget_class_install_action(widget_class, "page.find", NULL, find);
    gtk_widget_class_install_action(widget_class, "page.next-view", NULL, show_next_view);
    gtk_widget_class_install_action(widget_class, "page.add-row", NULL, pass_to_grid);
    gtk_widget_class_install_action(widget_class, "page.duplicate-rows", NULL, pass_to_grid);
    gtk_widget_class_install_action(widget_class, "page.delete-rows", NULL, pass_to_grid);
}

static void lw_editor_page_init(LwEditorPage *self)
{
    self->views = g_array_new(FALSE, FALSE, sizeof(View));
    gtk_widget_init_template(GTK_WIDGET(self));
}

LwEditorPage *lw_editor_page_new(LwWindow *window)
{
    LwEditorPage *self = g_object_new(LW_TYPE_EDITOR_PAGE, NULL);
    self->window = window;
    return self;
}
