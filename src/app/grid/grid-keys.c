/* Keys that move the cursor or begin an edit. Those of commands are in grid-actions.c. */
#include "app/grid/grid-private.h"

#include <math.h>

static gboolean holds_something(LwGrid *self, LwSpot spot)
{
    g_auto(LwWorksheetCell) cell;
    lw_grid_get_cell(self, spot, &cell);
    return cell.text != NULL || !isnan(cell.number);
}

/* As Ctrl and an arrow do in a spreadsheet: to the end of a run of filled cells, else to the start
 * of the next run, else to the edge. */
static LwSpot find_end_of_run(LwGrid *self, LwSpot from, int lines, int columns)
{
    LwRange rows = {0, lw_grid_count_shown_rows(self) - 1, 0, self->n_columns - 1};
    LwSpot next = {from.line + lines, from.column + columns};
    if (!lw_range_contains(rows, next))
        return next;

    gboolean in_run = holds_something(self, from) && holds_something(self, next);
    LwSpot at = from;
    for (; lw_range_contains(rows, next); next = (LwSpot){at.line + lines, at.column + columns}) {
        gboolean filled = holds_something(self, next);
        if (filled != in_run)
            return filled ? next : at;
        at = next;
    }
    return at;
}

static void press_arrow(LwGrid *self, int lines, int columns, GdkModifierType state)
{
    gboolean extend = (state & GDK_SHIFT_MASK) != 0;
    LwSpot from = extend ? self->extent : self->cursor;
    if ((state & GDK_CONTROL_MASK) != 0)
        lw_grid_move_to(self, find_end_of_run(self, from, lines, columns), extend);
    else
        lw_grid_step(self, lines, columns, extend);
}

static void press_home_or_end(LwGrid *self, gboolean end, GdkModifierType state)
{
    gboolean extend = (state & GDK_SHIFT_MASK) != 0;
    LwSpot to = {(extend ? self->extent : self->cursor).line, end ? self->n_columns - 1 : 0};
    if ((state & GDK_CONTROL_MASK) != 0)
        to.line = end ? lw_grid_count_shown_rows(self) - 1 : 0;
    lw_grid_move_to(self, to, extend);
    if (!end)
        gtk_adjustment_set_value(self->adjustments[GTK_ORIENTATION_HORIZONTAL], 0);
}

static void turn_page(LwGrid *self, int direction, gboolean extend)
{
    int lines = direction * MAX(lw_grid_get_body(self).height / self->line_height - 1, 1);
    GtkAdjustment *scroll = self->adjustments[GTK_ORIENTATION_VERTICAL];
    gtk_adjustment_set_value(scroll, gtk_adjustment_get_value(scroll) + lines * self->line_height);
    lw_grid_step(self, lines, 0, extend);
}

/* The keypad's keys, with Num Lock off, as their twins. */
static guint leave_keypad(guint key)
{
    if (key >= GDK_KEY_KP_Home && key <= GDK_KEY_KP_End)
        return key - GDK_KEY_KP_Home + GDK_KEY_Home;
    return key == GDK_KEY_KP_Enter || key == GDK_KEY_ISO_Enter ? GDK_KEY_Return : key;
}

static gboolean navigate(LwGrid *self, guint key, GdkModifierType state)
{
    gboolean shift = (state & GDK_SHIFT_MASK) != 0;
    gboolean control = (state & GDK_CONTROL_MASK) != 0;
    if (key == GDK_KEY_Up || key == GDK_KEY_Down)
        press_arrow(self, key == GDK_KEY_Up ? -1 : 1, 0, state);
    else if (key == GDK_KEY_Left || key == GDK_KEY_Right)
        press_arrow(self, 0, key == GDK_KEY_Left ? -1 : 1, state);
    else if (key == GDK_KEY_Home || key == GDK_KEY_End)
        press_home_or_end(self, key == GDK_KEY_End, state);
    else if (!control && (key == GDK_KEY_Page_Up || key == GDK_KEY_Page_Down))
        turn_page(self, key == GDK_KEY_Page_Up ? -1 : 1, shift);
    else if (!control && (key == GDK_KEY_Tab || key == GDK_KEY_ISO_Left_Tab))
        lw_grid_step_across(self, shift ? -1 : 1);
    else if (!control && key == GDK_KEY_Return)
        lw_grid_step_down(self, shift ? -1 : 1);
    else
        return FALSE;
    return TRUE;
}

static gboolean on_key(GtkEventControllerKey *keys, guint key, guint code, GdkModifierType state,
                       LwGrid *self)
{
    if (!gtk_widget_is_focus(GTK_WIDGET(self)) || lw_grid_is_blank(self))
        return GDK_EVENT_PROPAGATE;
    state &= gtk_accelerator_get_default_mod_mask();
    key = leave_keypad(key);

    if (key == GDK_KEY_space && state == GDK_SHIFT_MASK)
        return gtk_widget_activate_action(GTK_WIDGET(self), "grid.select-row", NULL);
    GdkEvent *event = gtk_event_controller_get_current_event(GTK_EVENT_CONTROLLER(keys));
    if (gtk_im_context_filter_keypress(self->input_method, event))
        return GDK_EVENT_STOP;

    if (key == GDK_KEY_Down && state == GDK_ALT_MASK)
        lw_grid_open_picker(self);
    else if (key == GDK_KEY_F2)
        lw_grid_start_editing(self, NULL);
    else if (key == GDK_KEY_BackSpace)
        lw_grid_start_editing(self, "");
    else if (key == GDK_KEY_Escape)
        return lw_grid_drop_rejections(self, lw_grid_get_selection(self));
    else
        return (state & GDK_ALT_MASK) == 0 && navigate(self, key, state);
    return GDK_EVENT_STOP;
}

static void on_typed(GtkIMContext *input_method, const char *text, LwGrid *self)
{
    if (self->editing) {
        /* Input methods in other processes can answer after the edit has begun. */
        int position = gtk_editable_get_position(GTK_EDITABLE(self->editor));
        gtk_editable_insert_text(GTK_EDITABLE(self->editor), text, -1, &position);
        gtk_editable_set_position(GTK_EDITABLE(self->editor), position);
    } else if (strcmp(text, " ") != 0) {
        lw_grid_start_editing(self, text);
    } else if (!lw_grid_toggle(self)) {
        lw_grid_open_picker(self);
    }
}

static void on_focus_changed(LwGrid *self)
{
    if (gtk_widget_has_focus(GTK_WIDGET(self))) {
        gtk_im_context_set_client_widget(self->input_method, GTK_WIDGET(self));
        gtk_im_context_focus_in(self->input_method);
    } else {
        gtk_im_context_focus_out(self->input_method);
    }
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_unrealize(LwGrid *self)
{
    gtk_im_context_set_client_widget(self->input_method, NULL);
}

void lw_grid_init_keys(LwGrid *self)
{
    /* Through an input method, so that dead keys and composed letters begin an edit too. */
    self->input_method = gtk_im_multicontext_new();
    gtk_im_context_set_use_preedit(self->input_method, FALSE);
    g_signal_connect(self->input_method, "commit", G_CALLBACK(on_typed), self);
    g_signal_connect(self, "notify::has-focus", G_CALLBACK(on_focus_changed), NULL);
    g_signal_connect(self, "unrealize", G_CALLBACK(on_unrealize), NULL);

    GtkEventController *keys = gtk_event_controller_key_new();
    g_signal_connect(keys, "key-pressed", G_CALLBACK(on_key), self);
    gtk_widget_add_controller(GTK_WIDGET(self), keys);
}
