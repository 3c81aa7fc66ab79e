/* The text field that lies over the cell being edited. */
#include "app/grid/grid-private.h"

#include <glib/gi18n.h>

#define PICKER_PAGE 8

static void close_editor(LwGrid *self, gboolean keep_focus)
{
    self->editing = FALSE;
    lw_grid_hide_picker(self);
    if (keep_focus && gtk_widget_is_focus(self->editor))
        gtk_widget_grab_focus(GTK_WIDGET(self));
    gtk_widget_set_child_visible(self->editor, FALSE);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static gboolean finish(LwGrid *self, gboolean keep_focus)
{
    if (!self->editing)
        return TRUE;

    const char *picked = lw_grid_get_picked(self);
    g_autofree char *text =
        g_strdup(picked != NULL ? picked : gtk_editable_get_text(GTK_EDITABLE(self->editor)));
    close_editor(self, keep_focus);

    g_auto(LwWorksheetColumn) column;
    lw_worksheet_describe_column(self->sheet, self->cursor.column, &column);
    int row = lw_grid_get_row(self, self->cursor.line);
    /* Translators: a step of undo; %s is a column's title. */
    g_autofree char *label = row < self->sheet->n_rows ? g_strdup_printf(_("Edit %s"), column.title)
                                                       : g_strdup(_("Add Row"));

    LwGridChange change = lw_grid_begin_change(self);
    lw_grid_change_cell(&change, row, self->cursor.column, text);
    lw_grid_end_change(&change, label);
    return change.n_rejected == 0;
}

gboolean lw_grid_finish_editing(LwGrid *self)
{
    return finish(self, TRUE);
}

void lw_grid_cancel_editing(LwGrid *self)
{
    if (self->editing)
        close_editor(self, TRUE);
}

void lw_grid_start_editing(LwGrid *self, const char *typed)
{
    if (lw_grid_is_blank(self) || self->editing)
        return;
    g_auto(LwWorksheetCell) cell;
    lw_grid_get_cell(self, self->cursor, &cell);
    if (cell.read_only) {
        gtk_widget_error_bell(GTK_WIDGET(self));
        return;
    }

    const LwRejection *rejection =
        lw_grid_find_rejection(self, lw_grid_get_row(self, self->cursor.line), self->cursor.column);
    g_autofree char *text = typed != NULL       ? g_strdup(typed)
                            : rejection != NULL ? g_strdup(rejection->text)
                                                : lw_worksheet_cell_dup_entry(&cell);
    gtk_editable_set_text(GTK_EDITABLE(self->editor), text);

    self->editing = TRUE;
    self->arrows_leave = typed != NULL;
    lw_grid_scroll_to(self, self->cursor);
    gtk_widget_set_child_visible(self->editor, TRUE);
    gtk_text_grab_focus_without_selecting(GTK_TEXT(self->editor));
    gtk_editable_set_position(GTK_EDITABLE(self->editor), -1);
    gtk_widget_queue_allocate(GTK_WIDGET(self));
    if (typed != NULL)
        lw_grid_show_picker(self, typed);
}

void lw_grid_allocate_editor(LwGrid *self)
{
    if (!self->editing)
        return;

    int least_width;
    int least_height;
    gtk_widget_measure(self->editor, GTK_ORIENTATION_HORIZONTAL, -1, &least_width, NULL, NULL,
                       NULL);
    gtk_widget_measure(self->editor, GTK_ORIENTATION_VERTICAL, -1, &least_height, NULL, NULL, NULL);

    /* It grows to the right with what is typed. */
    int text_width;
    const char *text = gtk_editable_get_text(GTK_EDITABLE(self->editor));
    pango_layout_get_pixel_size(lw_grid_get_layout(self, text, LW_TEXT_PLAIN, -1, PANGO_ALIGN_LEFT),
                                &text_width, NULL);
    GdkRectangle area = lw_grid_get_area(self, self->cursor);
    int wanted =
        MIN(text_width + 3 * LW_GRID_PADDING, gtk_widget_get_width(GTK_WIDGET(self)) - area.x);
    area = (GdkRectangle){area.x - 1, area.y - 1, MAX(MAX(area.width + 1, wanted), least_width),
                          MAX(area.height + 1, least_height)};
    gtk_widget_size_allocate(self->editor, &area, -1);
}

static gboolean handle_arrow(LwGrid *self, int lines, int columns, GdkModifierType state)
{
    if (lines > 0 && (state & GDK_ALT_MASK) != 0)
        lw_grid_show_picker(self, "");
    else if (lines != 0 && lw_grid_step_picker(self, lines))
        return GDK_EVENT_STOP;
    else if (columns != 0 && (!self->arrows_leave || state != 0))
        return GDK_EVENT_PROPAGATE;
    else if (lw_grid_finish_editing(self))
        lw_grid_step(self, lines, columns, FALSE);
    return GDK_EVENT_STOP;
}

/* After a rejected entry the cursor stays, so that the reason shows and the user can type again. */
static gboolean on_key(GtkEventControllerKey *keys, guint key, guint code, GdkModifierType state,
                       LwGrid *self)
{
    state &= gtk_accelerator_get_default_mod_mask();
    int direction = (state & GDK_SHIFT_MASK) != 0 ? -1 : 1;
    switch (key) {
    case GDK_KEY_Escape:
        lw_grid_cancel_editing(self);
        return GDK_EVENT_STOP;
    case GDK_KEY_z:
        /* Undo takes back the typing, and leaves the step before it alone. */
        if (state == GDK_CONTROL_MASK)
            lw_grid_cancel_editing(self);
        return state == GDK_CONTROL_MASK;
    case GDK_KEY_Return:
    case GDK_KEY_KP_Enter:
    case GDK_KEY_ISO_Enter:
        if (lw_grid_finish_editing(self))
            lw_grid_step_down(self, direction);
        return GDK_EVENT_STOP;
    case GDK_KEY_Tab:
    case GDK_KEY_ISO_Left_Tab:
        if (lw_grid_finish_editing(self))
            lw_grid_step_across(self, direction);
        return GDK_EVENT_STOP;
    case GDK_KEY_F2:
        self->arrows_leave = !self->arrows_leave;
        return GDK_EVENT_STOP;
    case GDK_KEY_Up:
    case GDK_KEY_Down:
        return handle_arrow(self, key == GDK_KEY_Up ? -1 : 1, 0, state);
    case GDK_KEY_Left:
    case GDK_KEY_Right:
        return handle_arrow(self, 0, key == GDK_KEY_Left ? -1 : 1, state);
    case GDK_KEY_Page_Up:
    case GDK_KEY_Page_Down:
        return lw_grid_step_picker(self, key == GDK_KEY_Page_Up ? -PICKER_PAGE : PICKER_PAGE);
    default:
        return GDK_EVENT_PROPAGATE;
    }
}

static void on_text_changed(LwGrid *self)
{
    if (!self->editing)
        return;
    lw_grid_show_picker(self, gtk_editable_get_text(GTK_EDITABLE(self->editor)));
    gtk_widget_queue_allocate(GTK_WIDGET(self));
}

/* Switching to another program, to look something up, leaves the edit open. */
static void on_focus_left(LwGrid *self)
{
    if (!self->editing || !gtk_widget_get_realized(GTK_WIDGET(self)))
        return;
    GtkRoot *root = gtk_widget_get_root(GTK_WIDGET(self));
    if (root != NULL && gtk_root_get_focus(root) == self->editor)
        lw_grid_hide_picker(self);
    else
        finish(self, FALSE);
}

void lw_grid_init_editor(LwGrid *self)
{
    self->editor = gtk_text_new();
    gtk_text_set_truncate_multiline(GTK_TEXT(self->editor), TRUE);
    gtk_widget_set_parent(self->editor, GTK_WIDGET(self));
    gtk_widget_set_child_visible(self->editor, FALSE);
    g_signal_connect_swapped(self->editor, "changed", G_CALLBACK(on_text_changed), self);

    GtkEventController *keys = gtk_event_controller_key_new();
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect(keys, "key-pressed", G_CALLBACK(on_key), self);
    gtk_widget_add_controller(self->editor, keys);

    GtkEventController *focus = gtk_event_controller_focus_new();
    g_signal_connect_swapped(focus, "leave", G_CALLBACK(on_focus_left), self);
    gtk_widget_add_controller(self->editor, focus);
}
