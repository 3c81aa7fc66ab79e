/* The widget itself: its life, its scrolling interface, and what it says about a cell. */
#include "app/grid/grid-private.h"

#include "app/widgets/scrolling.h"

#include <glib/gi18n.h>
#include <math.h>

/* Larger selections are not added up, so that selecting stays instant. */
#define MOST_SUMMED_CELLS 200000

enum {
    PROP_HADJUSTMENT = 1,
    PROP_VADJUSTMENT,
    PROP_HSCROLL_POLICY,
    PROP_VSCROLL_POLICY
};
enum {
    SIGNAL_MOVED,
    SIGNAL_NOTICE,
    N_SIGNALS
};

static guint signals[N_SIGNALS];

static gboolean get_border(GtkScrollable *scrollable, GtkBorder *border)
{
    LwGrid *self = LW_GRID(scrollable);
    *border = (GtkBorder){.top = (gint16)self->header_height};
    return TRUE;
}

static void init_scrollable(GtkScrollableInterface *interface)
{
    interface->get_border = get_border;
}

G_DEFINE_FINAL_TYPE_WITH_CODE(LwGrid, lw_grid, GTK_TYPE_WIDGET,
                              G_IMPLEMENT_INTERFACE(GTK_TYPE_SCROLLABLE, init_scrollable))

static char *dup_accessible_label(LwGrid *self)
{
    if (lw_grid_is_blank(self))
        return g_strdup(self->sheet->empty_text != NULL ? self->sheet->empty_text : "");

    g_auto(LwWorksheetColumn) column;
    g_auto(LwWorksheetCell) first;
    g_auto(LwWorksheetCell) cell;
    int row = lw_grid_get_row(self, self->cursor.line);
    lw_worksheet_describe_column(self->sheet, self->cursor.column, &column);
    lw_worksheet_get_cell(self->sheet, row, 0, &first);
    lw_worksheet_get_cell(self->sheet, row, self->cursor.column, &cell);

    const LwRejection *rejection = lw_grid_find_rejection(self, row, self->cursor.column);
    g_autofree char *text = lw_worksheet_cell_dup_text(&cell);
    const char *value = rejection != NULL ? rejection->text : text;
    if (*value == '\0')
        value = cell.tick == LW_TICK_ON    ? _("ticked")
                : cell.tick == LW_TICK_OFF ? _("not ticked")
                                           : C_("cell", "empty");
    g_autofree char *name =
        row < self->sheet->n_rows ? lw_worksheet_cell_dup_text(&first) : g_strdup(_("New row"));
    g_autofree char *heading = column.subtitle != NULL
                                   ? g_strdup_printf("%s (%s)", column.title, column.subtitle)
                                   : g_strdup(column.title);
    /* Translators: read aloud for a cell: its row, its column and its value. */
    return g_strdup_printf(_("%s, %s: %s"), name, heading, value);
}

void lw_grid_emit_moved(LwGrid *self)
{
    gboolean is_fault;
    g_autofree char *label = dup_accessible_label(self);
    g_autofree char *help = lw_grid_dup_explanation(self, &is_fault);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL, label,
                                   GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, help != NULL ? help : "",
                                   -1);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->editor), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   label, -1);
    lw_grid_update_actions(self);
    gtk_widget_queue_draw(GTK_WIDGET(self));
    g_signal_emit(self, signals[SIGNAL_MOVED], 0);
}

static void emit_notice(gpointer grid)
{
    LwGrid *self = grid;
    g_autofree char *text = g_steal_pointer(&self->notice);
    self->notice_source = 0;
    g_signal_emit(self, signals[SIGNAL_NOTICE], 0, text);
}

void lw_grid_notify_user(LwGrid *self, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    g_autofree char *earlier = self->notice;
    self->notice = earlier != NULL ? g_strjoin(" ", earlier, text, NULL) : g_steal_pointer(&text);
    if (self->notice_source == 0)
        self->notice_source = g_idle_add_once(emit_notice, self);
}

/* What sets this cell apart from the rest of its column, or NULL. */
char *lw_grid_dup_cell_help(LwGrid *self, LwSpot spot, gboolean *is_fault)
{
    int row = lw_grid_get_row(self, spot.line);
    const char *reason = lw_grid_get_rejection(self, row, spot.column);
    g_auto(LwWorksheetCell) cell;
    lw_grid_get_cell(self, spot, &cell);

    *is_fault = reason != NULL || cell.warning != NULL;
    if (*is_fault)
        return g_strdup(reason != NULL ? reason : cell.warning);
    if (row < self->sheet->n_rows && self->sheet->class->dup_note != NULL)
        return self->sheet->class->dup_note(self->sheet, row, spot.column);
    return NULL;
}

char *lw_grid_dup_explanation(LwGrid *self, gboolean *is_fault)
{
    *is_fault = FALSE;
    if (lw_grid_is_blank(self))
        return NULL;
    char *help = lw_grid_dup_cell_help(self, self->cursor, is_fault);
    if (help != NULL)
        return help;

    g_auto(LwWorksheetColumn) column;
    lw_worksheet_describe_column(self->sheet, self->cursor.column, &column);
    return g_steal_pointer(&column.help);
}

char *lw_grid_dup_summary(LwGrid *self)
{
    LwRange range = lw_grid_get_selection(self);
    if (lw_range_count_cells(range) > MOST_SUMMED_CELLS)
        return NULL;

    int count = 0;
    double sum = 0;
    for (int line = range.top; line <= range.bottom; line++) {
        for (int column = range.left; column <= range.right; column++) {
            g_auto(LwWorksheetCell) cell;
            lw_grid_get_cell(self, (LwSpot){line, column}, &cell);
            if (!isnan(cell.number) && cell.text == NULL) {
                count++;
                sum += cell.number;
            }
        }
    }
    if (count < 2)
        return NULL;

    g_autofree char *count_text = lw_worksheet_format_number(count);
    g_autofree char *sum_text = lw_worksheet_format_number(sum);
    g_autofree char *mean_text = lw_worksheet_format_number(sum / count);
    return g_strdup_printf(_("Count: %s · Average: %s · Sum: %s"), count_text, mean_text, sum_text);
}

void lw_grid_reload(LwGrid *self)
{
    gboolean reshaped = self->n_columns != self->sheet->n_columns;
    if (!self->committing) {
        lw_grid_cancel_editing(self);
        lw_grid_cancel_drag(self);
        g_hash_table_remove_all(self->rejections);
    }
    if (self->n_columns == 0 && self->sheet->n_rows > 0)
        self->cursor.column = self->extent.column = self->sheet->start_column;
    if (reshaped) {
        self->sort_column = LW_NO_COLUMN;
        lw_grid_reset_columns(self);
    }
    lw_grid_arrange_rows(self, self->committing);
    lw_grid_select(self, self->cursor, self->extent);
}

void lw_grid_refresh_values(LwGrid *self)
{
    lw_grid_arrange_rows(self, TRUE);
    lw_grid_emit_moved(self);
}

static void on_scrolled(LwGrid *self)
{
    if (self->editing && !self->allocating)
        gtk_widget_queue_allocate(GTK_WIDGET(self));
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
    LwGrid *self = LW_GRID(object);
    if (id == PROP_HADJUSTMENT || id == PROP_VADJUSTMENT)
        lw_adjustment_replace(&self->adjustments[id - PROP_HADJUSTMENT], g_value_get_object(value),
                              G_CALLBACK(on_scrolled), self);
}

static void get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    LwGrid *self = LW_GRID(object);
    if (id == PROP_HADJUSTMENT)
        g_value_set_object(value, self->adjustments[GTK_ORIENTATION_HORIZONTAL]);
    else if (id == PROP_VADJUSTMENT)
        g_value_set_object(value, self->adjustments[GTK_ORIENTATION_VERTICAL]);
    else
        g_value_set_enum(value, GTK_SCROLL_MINIMUM);
}

static void size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    LwGrid *self = LW_GRID(widget);
    self->allocating = TRUE;
    lw_grid_lay_out(self);
    self->allocating = FALSE;
    lw_grid_allocate_editor(self);
    if (self->picker != NULL)
        gtk_popover_present(GTK_POPOVER(self->picker));
    if (self->menu != NULL)
        gtk_popover_present(GTK_POPOVER(self->menu));
}

static void system_setting_changed(GtkWidget *widget, GtkSystemSetting setting)
{
    LwGrid *self = LW_GRID(widget);
    GTK_WIDGET_CLASS(lw_grid_parent_class)->system_setting_changed(widget, setting);
    g_hash_table_remove_all(self->layouts);
    self->measured = FALSE;
    gtk_widget_queue_resize(widget);
}

static void unmap(GtkWidget *widget)
{
    lw_grid_hide_picker(LW_GRID(widget));
    GTK_WIDGET_CLASS(lw_grid_parent_class)->unmap(widget);
}

static char *dup_tooltip(LwGrid *self, LwSpot spot, gboolean in_header)
{
    if (in_header) {
        g_auto(LwWorksheetColumn) column;
        lw_worksheet_describe_column(self->sheet, spot.column, &column);
        return g_strdup(column.help != NULL ? column.help : column.title);
    }

    gboolean is_fault;
    char *help = lw_grid_dup_cell_help(self, spot, &is_fault);
    if (help != NULL)
        return help;

    g_auto(LwWorksheetCell) cell;
    lw_grid_get_cell(self, spot, &cell);
    if (cell.text == NULL)
        return NULL;
    int room = self->columns[spot.column].width - 2 * LW_GRID_PADDING;
    PangoLayout *layout =
        lw_grid_get_layout(self, cell.text, LW_TEXT_PLAIN, room, PANGO_ALIGN_LEFT);
    return pango_layout_is_ellipsized(layout) ? g_steal_pointer(&cell.text) : NULL;
}

static gboolean query_tooltip(GtkWidget *widget, int x, int y, gboolean by_keyboard,
                              GtkTooltip *tooltip)
{
    LwGrid *self = LW_GRID(widget);
    if (lw_grid_is_blank(self) || self->editing || self->drag.kind != LW_DRAG_NONE)
        return FALSE;

    LwSpot spot = by_keyboard ? self->cursor : lw_grid_find_spot(self, x, y);
    GdkRectangle area = lw_grid_get_area(self, spot);
    gboolean in_header = !by_keyboard && y < self->header_height;
    if (in_header) {
        area.y = 0;
        area.height = self->header_height;
    }
    if (!by_keyboard && !gdk_rectangle_contains_point(&area, x, y))
        return FALSE;

    g_autofree char *text = dup_tooltip(self, spot, in_header);
    gtk_tooltip_set_text(tooltip, text);
    gtk_tooltip_set_tip_area(tooltip, &area);
    return text != NULL;
}

static void dispose(GObject *object)
{
    LwGrid *self = LW_GRID(object);
    self->editing = FALSE;
    g_clear_handle_id(&self->notice_source, g_source_remove);
    if (self->input_method != NULL)
        gtk_im_context_set_client_widget(self->input_method, NULL);
    g_clear_pointer(&self->picker, gtk_widget_unparent);
    g_clear_pointer(&self->menu, gtk_widget_unparent);
    g_clear_pointer(&self->editor, gtk_widget_unparent);
    lw_adjustment_drop(&self->adjustments[GTK_ORIENTATION_HORIZONTAL], self);
    lw_adjustment_drop(&self->adjustments[GTK_ORIENTATION_VERTICAL], self);
    G_OBJECT_CLASS(lw_grid_parent_class)->dispose(object);
}

static void finalize(GObject *object)
{
    LwGrid *self = LW_GRID(object);
    g_array_unref(self->rows);
    g_free(self->notice);
    g_free(self->search);
    g_free(self->columns);
    g_hash_table_unref(self->layouts);
    g_hash_table_unref(self->rejections);
    g_strfreev(self->choices);
    g_object_unref(self->input_method);
    G_OBJECT_CLASS(lw_grid_parent_class)->finalize(object);
}

static void lw_grid_class_init(LwGridClass *class)
{
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    object_class->set_property = set_property;
    object_class->get_property = get_property;
    object_class->dispose = dispose;
    object_class->finalize = finalize;
    g_object_class_override_property(object_class, PROP_HADJUSTMENT, "hadjustment");
    g_object_class_override_property(object_class, PROP_VADJUSTMENT, "vadjustment");
    g_object_class_override_property(object_class, PROP_HSCROLL_POLICY, "hscroll-policy");
    g_object_class_override_property(object_class, PROP_VSCROLL_POLICY, "vscroll-policy");

    signals[SIGNAL_MOVED] =
        g_signal_new("moved", LW_TYPE_GRID, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
    signals[SIGNAL_NOTICE] = g_signal_new("notice", LW_TYPE_GRID, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                          NULL, G_TYPE_NONE, 1, G_TYPE_STRING);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    widget_class->size_allocate = size_allocate;
    widget_class->snapshot = lw_grid_snapshot;
    widget_class->system_setting_changed = system_setting_changed;
    widget_class->unmap = unmap;
    widget_class->query_tooltip = query_tooltip;
    gtk_widget_class_set_css_name(widget_class, "sheetgrid");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GRID);
    lw_grid_install_actions(widget_class);
}

static void lw_grid_init(LwGrid *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    self->rows = g_array_new(FALSE, FALSE, sizeof(int));
    self->layouts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_object_unref);
    self->rejections = lw_rejections_new();
    self->sort_column = LW_NO_COLUMN;
    self->tab_column = LW_NO_COLUMN;
    self->line_height = 1;

    gtk_widget_set_focusable(widget, TRUE);
    gtk_widget_set_has_tooltip(widget, TRUE);
    gtk_widget_set_overflow(widget, GTK_OVERFLOW_HIDDEN);
    gtk_widget_add_css_class(widget, "view");
    lw_grid_init_editor(self);
    lw_grid_init_keys(self);
    lw_grid_init_pointer(self);
}

LwGrid *lw_grid_new(LwWorksheet *sheet)
{
    LwGrid *self = g_object_new(LW_TYPE_GRID, NULL);
    self->sheet = sheet;
    lw_grid_reload(self);
    return self;
}
