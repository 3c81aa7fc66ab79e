/* Where things are: the sizes of lines and columns, scrolling, and from points to cells. */
#include "app/grid/grid-private.h"

#include <math.h>

#define LINE_PADDING 5
#define NARROWEST_COLUMN 32
#define DEFAULT_COLUMN 72
#define WIDEST_FITTED_COLUMN 300
#define LONGEST_UNWRAPPED_TITLE 80
#define MOST_CACHED_LAYOUTS 3000
/* Widths come from samples, so that a sheet's size does not matter. */
#define SAMPLED_LINES 64
#define SAMPLED_COLUMNS 24

static PangoLayout *create_layout(LwGrid *self, const char *text, LwTextStyle style, int width)
{
    PangoLayout *layout = gtk_widget_create_pango_layout(GTK_WIDGET(self), text);
    g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
    pango_attr_list_insert(attributes, pango_attr_font_features_new("tnum"));
    if (style == LW_TEXT_STRONG || style == LW_TEXT_TITLE)
        pango_attr_list_insert(attributes, pango_attr_weight_new(PANGO_WEIGHT_BOLD));
    if (style == LW_TEXT_SMALL || style == LW_TEXT_TITLE)
        pango_attr_list_insert(attributes,
                               pango_attr_scale_new(style == LW_TEXT_SMALL ? 0.82 : 0.9));
    pango_layout_set_attributes(layout, attributes);
    pango_layout_set_single_paragraph_mode(layout, TRUE);
    pango_layout_set_auto_dir(layout, FALSE);
    if (width >= 0) {
        pango_layout_set_width(layout, width * PANGO_SCALE);
        pango_layout_set_height(layout, style == LW_TEXT_TITLE ? -2 : -1);
        pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
    }
    return layout;
}

PangoLayout *lw_grid_get_layout(LwGrid *self, const char *text, LwTextStyle style, int width,
                                PangoAlignment alignment)
{
    g_autofree char *key = g_strdup_printf("%d %d %d %s", style, width, alignment, text);
    PangoLayout *layout = g_hash_table_lookup(self->layouts, key);
    if (layout != NULL)
        return layout;

    if (g_hash_table_size(self->layouts) >= MOST_CACHED_LAYOUTS)
        g_hash_table_remove_all(self->layouts);
    layout = create_layout(self, text, style, width);
    pango_layout_set_alignment(layout, alignment);
    g_hash_table_insert(self->layouts, g_steal_pointer(&key), layout);
    return layout;
}

static PangoRectangle measure(LwGrid *self, const char *text, LwTextStyle style, int width)
{
    PangoRectangle size = {0};
    if (text != NULL)
        pango_layout_get_pixel_extents(
            lw_grid_get_layout(self, text, style, width, PANGO_ALIGN_LEFT), NULL, &size);
    return size;
}

/* The width of a title that may break at one space. */
static int measure_title(LwGrid *self, const char *title)
{
    int best = measure(self, title, LW_TEXT_TITLE, -1).width;
    if (best <= LONGEST_UNWRAPPED_TITLE)
        return best;
    for (const char *space = strchr(title, ' '); space != NULL; space = strchr(space + 1, ' ')) {
        g_autofree char *head = g_strndup(title, space - title);
        int head_width = measure(self, head, LW_TEXT_TITLE, -1).width;
        int tail_width = measure(self, space + 1, LW_TEXT_TITLE, -1).width;
        best = MIN(best, MAX(head_width, tail_width));
    }
    return best;
}

static int measure_cell(LwGrid *self, LwSpot spot)
{
    g_auto(LwWorksheetCell) cell;
    lw_grid_get_cell(self, spot, &cell);
    g_autofree char *text = lw_worksheet_cell_dup_text(&cell);
    int width = measure(self, text, cell.strong ? LW_TEXT_STRONG : LW_TEXT_PLAIN, -1).width;
    if (cell.detail != NULL)
        width += LW_GRID_PADDING + measure(self, cell.detail, LW_TEXT_PLAIN, -1).width;
    if (cell.tick != LW_TICK_NONE || cell.has_choices)
        width += LW_GRID_BUTTON_WIDTH;
    return width;
}

static int fit_column(LwGrid *self, int column)
{
    g_auto(LwWorksheetColumn) description;
    lw_worksheet_describe_column(self->sheet, column, &description);

    int width = 0;
    int shown = lw_grid_count_shown_rows(self);
    int samples = MIN(shown, SAMPLED_LINES);
    for (int i = 0; i < samples && !description.expands; i++) {
        /* Counted from the end, where rows are added. */
        int line = shown - 1 - (int)((gint64)i * shown / samples);
        int cell_width = measure_cell(self, (LwSpot){line, column});
        width = MAX(width, cell_width);
    }
    if (description.has_choices)
        width += LW_GRID_BUTTON_WIDTH;

    g_autofree char *total =
        description.has_total ? lw_worksheet_format_number(lw_grid_get_total(self, column)) : NULL;
    const int others[] = {
        measure_title(self, description.title) + 2,
        measure(self, description.subtitle, LW_TEXT_SMALL, -1).width,
        measure(self, total, LW_TEXT_STRONG, -1).width,
        measure(self, column == 0 ? self->sheet->new_row_text : NULL, LW_TEXT_PLAIN, -1).width,
    };
    for (guint i = 0; i < G_N_ELEMENTS(others); i++)
        width = MAX(width, others[i]);

    gboolean holds_text =
        !description.right_aligned && !description.centered && !description.narrow;
    int least = holds_text ? DEFAULT_COLUMN * 3 / 2 : DEFAULT_COLUMN;
    return CLAMP(width + 2 * LW_GRID_PADDING + 1, least, WIDEST_FITTED_COLUMN);
}

static gboolean is_sampled(LwGrid *self, int column)
{
    return column < SAMPLED_COLUMNS || column >= self->n_columns - 2;
}

/* Columns only grow, so that nothing shifts back and forth while the user types or searches. */
static void fit_columns(LwGrid *self)
{
    int common = DEFAULT_COLUMN;
    for (int c = 0; c < self->n_columns; c++) {
        int width = is_sampled(self, c) ? fit_column(self, c) : common;
        if (c > 0)
            common = MAX(common, width);
        if (!self->columns[c].resized)
            self->columns[c].width = MAX(self->columns[c].width, width);
    }
}

static void measure_frame(LwGrid *self)
{
    self->line_height = measure(self, "0", LW_TEXT_PLAIN, -1).height + 2 * LINE_PADDING;
    g_autofree char *last_number = g_strdup_printf("%d", MAX(self->sheet->n_rows, 10));
    self->gutter_width = measure(self, last_number, LW_TEXT_SMALL, -1).width + 2 * LW_GRID_PADDING;

    int tallest = 0;
    self->footer_height = 0;
    for (int c = 0; c < MIN(self->n_columns, SAMPLED_COLUMNS); c++) {
        g_auto(LwWorksheetColumn) column;
        lw_worksheet_describe_column(self->sheet, c, &column);
        int room = self->columns[c].width - 2 * LW_GRID_PADDING;
        int height = measure(self, column.title, LW_TEXT_TITLE, room).height +
                     measure(self, column.subtitle, LW_TEXT_SMALL, -1).height;
        tallest = MAX(tallest, height);
        if (column.has_total)
            self->footer_height = self->line_height + 2;
    }
    self->header_height = MAX(tallest + 2 * LINE_PADDING, self->line_height);
}

static void place_columns(LwGrid *self)
{
    int x = 0;
    for (int c = 0; c < self->n_columns; c++) {
        self->columns[c].x = x;
        x += self->columns[c].width;
    }
    if (self->n_columns == 0)
        return;

    LwGridColumn *last = &self->columns[self->n_columns - 1];
    g_auto(LwWorksheetColumn) description;
    lw_worksheet_describe_column(self->sheet, self->n_columns - 1, &description);
    int room = gtk_widget_get_width(GTK_WIDGET(self)) - self->gutter_width - last->x;
    if (description.expands && !last->resized)
        last->width = MAX(room, WIDEST_FITTED_COLUMN);
}

static int get_fixed_width(LwGrid *self)
{
    return self->n_columns > 0 ? self->columns[0].width : 0;
}

static int get_content_width(LwGrid *self)
{
    if (self->n_columns == 0)
        return 0;
    const LwGridColumn *last = &self->columns[self->n_columns - 1];
    return last->x + last->width;
}

static int get_scroll(LwGrid *self, GtkOrientation orientation)
{
    return (int)gtk_adjustment_get_value(self->adjustments[orientation]);
}

GdkRectangle lw_grid_get_body(LwGrid *self)
{
    int x = self->gutter_width + get_fixed_width(self);
    int width = gtk_widget_get_width(GTK_WIDGET(self)) - x;
    int height =
        gtk_widget_get_height(GTK_WIDGET(self)) - self->header_height - self->footer_height;
    return (GdkRectangle){x, self->header_height, MAX(width, 0), MAX(height, 0)};
}

static void configure(GtkAdjustment *adjustment, double content, int page, int step)
{
    double upper = MAX(content, page);
    double value = CLAMP(gtk_adjustment_get_value(adjustment), 0, upper - page);
    gtk_adjustment_configure(adjustment, value, 0, upper, step, page * 0.9, page);
}

static void bring_into_view(GtkAdjustment *adjustment, double start, double length)
{
    double value = gtk_adjustment_get_value(adjustment);
    value = fmax(value, start + length - gtk_adjustment_get_page_size(adjustment));
    gtk_adjustment_set_value(adjustment, fmin(value, start));
}

void lw_grid_scroll_to(LwGrid *self, LwSpot spot)
{
    if (lw_grid_is_blank(self))
        return;
    if (!self->measured) {
        self->follow_cursor = TRUE;
        return;
    }
    bring_into_view(self->adjustments[GTK_ORIENTATION_VERTICAL],
                    (double)spot.line * self->line_height, self->line_height);
    if (spot.column > 0)
        bring_into_view(self->adjustments[GTK_ORIENTATION_HORIZONTAL],
                        self->columns[spot.column].x - get_fixed_width(self),
                        self->columns[spot.column].width);
}

void lw_grid_lay_out(LwGrid *self)
{
    if (!self->measured) {
        fit_columns(self);
        measure_frame(self);
        self->measured = TRUE;
    }
    place_columns(self);

    /* A spare line keeps the last one clear of the scroll bar. */
    GdkRectangle body = lw_grid_get_body(self);
    configure(self->adjustments[GTK_ORIENTATION_HORIZONTAL],
              get_content_width(self) - get_fixed_width(self), body.width, DEFAULT_COLUMN);
    configure(self->adjustments[GTK_ORIENTATION_VERTICAL],
              (lw_grid_count_lines(self) + 1.0) * self->line_height, body.height,
              self->line_height);
    if (self->follow_cursor)
        lw_grid_scroll_to(self, self->cursor);
    self->follow_cursor = FALSE;
}

void lw_grid_reset_columns(LwGrid *self)
{
    g_free(self->columns);
    self->n_columns = self->sheet->n_columns;
    self->columns = g_new0(LwGridColumn, self->n_columns + 1);
    self->drag.kind = LW_DRAG_NONE;
}

void lw_grid_resize_column(LwGrid *self, int column, int width)
{
    int widest = MAX(gtk_widget_get_width(GTK_WIDGET(self)) * 2 / 3, WIDEST_FITTED_COLUMN);
    self->columns[column].resized = width != 0;
    self->columns[column].width =
        width != 0 ? CLAMP(width, NARROWEST_COLUMN, widest) : fit_column(self, column);
    measure_frame(self);
    gtk_widget_queue_resize(GTK_WIDGET(self));
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

GdkRectangle lw_grid_get_area(LwGrid *self, LwSpot spot)
{
    const LwGridColumn *column = &self->columns[spot.column];
    int scrolled = spot.column > 0 ? get_scroll(self, GTK_ORIENTATION_HORIZONTAL) : 0;
    return (GdkRectangle){self->gutter_width + column->x - scrolled,
                          self->header_height + spot.line * self->line_height -
                              get_scroll(self, GTK_ORIENTATION_VERTICAL),
                          column->width, self->line_height};
}

gboolean lw_grid_get_cell_area(LwGrid *self, int row, int column, GdkRectangle *area)
{
    int line = lw_grid_find_line(self, row);
    if (line != LW_NO_ROW)
        *area = lw_grid_get_area(self, (LwSpot){line, column});
    return line != LW_NO_ROW;
}

int lw_grid_get_right_edge(LwGrid *self)
{
    return self->gutter_width + get_content_width(self) -
           get_scroll(self, GTK_ORIENTATION_HORIZONTAL);
}

LwSpot lw_grid_find_spot(LwGrid *self, double x, double y)
{
    x -= self->gutter_width;
    if (x >= get_fixed_width(self))
        x += get_scroll(self, GTK_ORIENTATION_HORIZONTAL);
    int low = 0;
    int high = self->n_columns - 1;
    while (low < high) {
        int middle = (low + high + 1) / 2;
        if (self->columns[middle].x <= x)
            low = middle;
        else
            high = middle - 1;
    }

    y += get_scroll(self, GTK_ORIENTATION_VERTICAL) - self->header_height;
    int line = MIN((int)(y / self->line_height), lw_grid_count_lines(self) - 1);
    return (LwSpot){MAX(line, 0), low};
}
