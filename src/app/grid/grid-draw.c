/* Draws the visible cells in two panes: the fixed first column, and the rest. */
#include "app/grid/grid-private.h"

#include <glib/gi18n.h>

#define TICK_SIZE 16
#define FLAG_SIZE 8
#define HANDLE_SIZE 7
#define WIDEST_HINT 460

typedef struct {
    LwGrid *grid;
    GtkSnapshot *snapshot;
    LwRange selection;
    int first_line;
    int last_line;
    int bottom; /* of the cells' part */
    GdkRGBA text;
    GdkRGBA dim;
    GdkRGBA accent;
    GdkRGBA accent_fill;
    GdkRGBA on_accent;
    GdkRGBA error;
    GdkRGBA warning;
} Painter;

static GdkRGBA fade(GdkRGBA color, float opacity)
{
    color.alpha *= opacity;
    return color;
}

static GdkRGBA look_up_color(GtkWidget *widget, const char *name)
{
    GtkStyleContext *style = gtk_widget_get_style_context(widget);
    GdkRGBA color;
    if (!gtk_style_context_lookup_color(style, name, &color))
        gtk_style_context_get_color(style, &color);
    return color;
}

static void fill(Painter *painter, GdkRGBA color, int x, int y, int width, int height)
{
    if (width > 0 && height > 0)
        gtk_snapshot_append_color(painter->snapshot, &color,
                                  &GRAPHENE_RECT_INIT(x, y, width, height));
}

static void fill_area(Painter *painter, GdkRGBA color, GdkRectangle area)
{
    fill(painter, color, area.x, area.y, area.width, area.height);
}

/* Covers the rules around the area. */
static void outline(Painter *painter, GdkRGBA color, GdkRectangle area, int thickness)
{
    int x = area.x - 1;
    int y = area.y - 1;
    fill(painter, color, x, y, area.width + 1, thickness);
    fill(painter, color, x, y + area.height + 1 - thickness, area.width + 1, thickness);
    fill(painter, color, x, y, thickness, area.height + 1);
    fill(painter, color, x + area.width + 1 - thickness, y, thickness, area.height + 1);
}

static void clip(Painter *painter, int x, int y, int width, int height)
{
    gtk_snapshot_push_clip(painter->snapshot,
                           &GRAPHENE_RECT_INIT(x, y, MAX(width, 0), MAX(height, 0)));
}

static void draw_layout(Painter *painter, PangoLayout *layout, GdkRGBA color, int x, int y)
{
    gtk_snapshot_save(painter->snapshot);
    gtk_snapshot_translate(painter->snapshot, &GRAPHENE_POINT_INIT(x, y));
    gtk_snapshot_append_layout(painter->snapshot, layout, &color);
    gtk_snapshot_restore(painter->snapshot);
}

/* Within the area's padding, halfway down. Returns the width that it took. */
static int draw_text(Painter *painter, const char *text, LwTextStyle style,
                     PangoAlignment alignment, GdkRGBA color, GdkRectangle area)
{
    int room = area.width - 2 * LW_GRID_PADDING;
    if (*text == '\0' || room <= 0)
        return 0;
    int width;
    int height;
    PangoLayout *layout = lw_grid_get_layout(painter->grid, text, style, room, alignment);
    pango_layout_get_pixel_size(layout, &width, &height);
    draw_layout(painter, layout, color, area.x + LW_GRID_PADDING,
                area.y + (area.height - height) / 2);
    return width;
}

static cairo_t *begin_shape(Painter *painter, GdkRGBA color, int x, int y, int size)
{
    cairo_t *cr =
        gtk_snapshot_append_cairo(painter->snapshot, &GRAPHENE_RECT_INIT(x, y, size, size));
    gdk_cairo_set_source_rgba(cr, &color);
    cairo_translate(cr, x, y);
    cairo_scale(cr, size, size);
    return cr;
}

typedef enum {
    TRIANGLE_UP,
    TRIANGLE_DOWN,
    TRIANGLE_CORNER
} Triangle;

static void draw_triangle(Painter *painter, Triangle kind, GdkRGBA color, int x, int y)
{
    static const double corners[][3][2] = {
        [TRIANGLE_UP] = {{0, 0.75}, {1, 0.75}, {0.5, 0.15}},
        [TRIANGLE_DOWN] = {{0, 0.25}, {1, 0.25}, {0.5, 0.85}},
        [TRIANGLE_CORNER] = {{0, 0}, {1, 0}, {1, 1}},
    };
    cairo_t *cr = begin_shape(painter, color, x, y, FLAG_SIZE);
    for (int i = 0; i < 3; i++)
        cairo_line_to(cr, corners[kind][i][0], corners[kind][i][1]);
    cairo_fill(cr);
    cairo_destroy(cr);
}

static void draw_tick(Painter *painter, gboolean ticked, int x, int y)
{
    GskRoundedRect box;
    gsk_rounded_rect_init_from_rect(&box, &GRAPHENE_RECT_INIT(x, y, TICK_SIZE, TICK_SIZE), 4);
    if (!ticked) {
        GdkRGBA color = fade(painter->text, 0.22f);
        gtk_snapshot_append_border(painter->snapshot, &box, (float[]){2, 2, 2, 2},
                                   (GdkRGBA[]){color, color, color, color});
        return;
    }

    gtk_snapshot_push_rounded_clip(painter->snapshot, &box);
    fill(painter, painter->accent_fill, x, y, TICK_SIZE, TICK_SIZE);
    gtk_snapshot_pop(painter->snapshot);
    cairo_t *cr = begin_shape(painter, painter->on_accent, x, y, TICK_SIZE);
    cairo_set_line_width(cr, 0.13);
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    cairo_move_to(cr, 0.26, 0.52);
    cairo_line_to(cr, 0.43, 0.69);
    cairo_line_to(cr, 0.75, 0.32);
    cairo_stroke(cr);
    cairo_destroy(cr);
}

static PangoAlignment get_alignment(const LwWorksheetColumn *column)
{
    return column->right_aligned ? PANGO_ALIGN_RIGHT
           : column->centered    ? PANGO_ALIGN_CENTER
                                 : PANGO_ALIGN_LEFT;
}

static void draw_flag(Painter *painter, GdkRGBA color, GdkRectangle area)
{
    fill_area(painter, fade(color, 0.14f), area);
    draw_triangle(painter, TRIANGLE_CORNER, color, area.x + area.width - 1 - FLAG_SIZE, area.y);
}

static void draw_background(Painter *painter, const LwWorksheetCell *cell, GdkRectangle area)
{
    if (cell->tint == LW_TINT_SHADED)
        fill_area(painter, fade(painter->text, 0.045f), area);
    else if (cell->tint == LW_TINT_REDUCED)
        fill_area(painter, fade(painter->warning, 0.16f), area);
    else if (cell->tint == LW_TINT_CLOSED)
        fill_area(painter, fade(painter->text, 0.17f), area);
    if (cell->warning != NULL)
        draw_flag(painter, painter->warning, area);
}

static void draw_contents(Painter *painter, const LwWorksheetCell *cell, PangoAlignment alignment,
                          GdkRectangle area)
{
    if (cell->tick != LW_TICK_NONE) {
        draw_tick(painter, cell->tick == LW_TICK_ON, area.x + LW_GRID_PADDING,
                  area.y + (area.height - TICK_SIZE) / 2);
        area.x += LW_GRID_BUTTON_WIDTH;
        area.width -= LW_GRID_BUTTON_WIDTH;
    }
    g_autofree char *text = lw_worksheet_cell_dup_text(cell);
    int used = draw_text(painter, text, cell->strong ? LW_TEXT_STRONG : LW_TEXT_PLAIN, alignment,
                         cell->derived ? painter->dim : painter->text, area);
    if (cell->detail != NULL) {
        area.x += used + LW_GRID_PADDING;
        area.width -= used + LW_GRID_PADDING;
        draw_text(painter, cell->detail, LW_TEXT_PLAIN, alignment, painter->dim, area);
    }
}

static void draw_cell(Painter *painter, LwSpot spot, const LwWorksheetColumn *column)
{
    LwGrid *grid = painter->grid;
    int row = lw_grid_get_row(grid, spot.line);
    GdkRectangle area = lw_grid_get_area(grid, spot);
    g_auto(LwWorksheetCell) cell;
    lw_grid_get_cell(grid, spot, &cell);
    if (column->shaded && cell.tint == LW_TINT_NONE)
        cell.tint = LW_TINT_SHADED;

    const LwRejection *rejection = lw_grid_find_rejection(grid, row, spot.column);
    if (rejection != NULL)
        draw_flag(painter, painter->error, area);
    else
        draw_background(painter, &cell, area);

    if (spot.line == grid->cursor.line && spot.column == grid->cursor.column &&
        lw_grid_has_choices(grid)) {
        draw_triangle(painter, TRIANGLE_DOWN, painter->text,
                      area.x + area.width - (LW_GRID_BUTTON_WIDTH + FLAG_SIZE) / 2,
                      area.y + (area.height - FLAG_SIZE) / 2);
        area.width -= LW_GRID_BUTTON_WIDTH - LW_GRID_PADDING;
    }

    if (rejection != NULL)
        draw_text(painter, rejection->text, LW_TEXT_PLAIN, get_alignment(column), painter->error,
                  area);
    else if (row >= grid->sheet->n_rows && spot.column == 0)
        draw_text(painter, grid->sheet->new_row_text, LW_TEXT_PLAIN, PANGO_ALIGN_LEFT, painter->dim,
                  area);
    else
        draw_contents(painter, &cell, get_alignment(column), area);
}

static void draw_heading(Painter *painter, int c, const LwWorksheetColumn *column,
                         GdkRectangle area)
{
    LwGrid *grid = painter->grid;
    if (c >= painter->selection.left && c <= painter->selection.right)
        fill_area(painter, fade(painter->accent_fill, 0.14f), area);

    int room = MAX(area.width - 2 * LW_GRID_PADDING, 1);
    int y = area.height - LW_GRID_PADDING / 2 - 1;
    const char *texts[] = {column->subtitle, column->title};
    for (guint i = 0; i < G_N_ELEMENTS(texts); i++) {
        if (texts[i] == NULL)
            continue;
        int height;
        PangoLayout *layout = lw_grid_get_layout(
            grid, texts[i], i == 0 ? LW_TEXT_SMALL : LW_TEXT_TITLE, room, get_alignment(column));
        pango_layout_get_pixel_size(layout, NULL, &height);
        y -= height;
        draw_layout(painter, layout, i == 0 ? painter->dim : painter->text,
                    area.x + LW_GRID_PADDING, y);
    }
    if (c == grid->sort_column)
        draw_triangle(painter, grid->sort_descending ? TRIANGLE_DOWN : TRIANGLE_UP, painter->accent,
                      column->right_aligned ? area.x + 3 : area.x + area.width - FLAG_SIZE - 4,
                      area.height - FLAG_SIZE - LW_GRID_PADDING);
}

static void draw_column(Painter *painter, int c)
{
    LwGrid *grid = painter->grid;
    g_auto(LwWorksheetColumn) column;
    lw_worksheet_describe_column(grid->sheet, c, &column);
    GdkRectangle last = lw_grid_get_area(grid, (LwSpot){painter->last_line, c});
    GdkRGBA rule = fade(painter->text, c == 0 ? 0.22f : 0.1f);

    clip(painter, last.x, grid->header_height, last.width, painter->bottom - grid->header_height);
    for (int line = painter->first_line; line <= painter->last_line; line++)
        draw_cell(painter, (LwSpot){line, c}, &column);
    gtk_snapshot_pop(painter->snapshot);
    fill(painter, rule, last.x + last.width - 1, 0, 1, MIN(last.y + last.height, painter->bottom));

    draw_heading(painter, c, &column, (GdkRectangle){last.x, 0, last.width, grid->header_height});
    if (grid->footer_height > 0 && (c == 0 || column.has_total)) {
        g_autofree char *total =
            c == 0 ? g_strdup(_("Total")) : lw_worksheet_format_number(lw_grid_get_total(grid, c));
        draw_text(painter, total, LW_TEXT_STRONG, get_alignment(&column), painter->text,
                  (GdkRectangle){last.x, painter->bottom, last.width, grid->footer_height});
    }
}

static void draw_selection(Painter *painter, int first_column, int last_column)
{
    LwGrid *grid = painter->grid;
    LwRange range = painter->selection;
    if (range.right < first_column || range.left > last_column)
        return;

    /* Cut to just beyond the pane, since a whole selection can be millions of pixels long. */
    GdkRectangle area = lw_grid_get_area(
        grid, (LwSpot){MAX(range.top, painter->first_line - 1), MAX(range.left, first_column - 1)});
    GdkRectangle end = lw_grid_get_area(grid, (LwSpot){MIN(range.bottom, painter->last_line + 1),
                                                       MIN(range.right, last_column + 1)});
    area.width = end.x + end.width - area.x;
    area.height = end.y + end.height - area.y;
    if (first_column == 0 && range.right > 0)
        area.width = grid->columns[0].width + HANDLE_SIZE;

    gboolean active = gtk_widget_is_focus(GTK_WIDGET(grid)) || grid->editing;
    GdkRGBA color = active ? painter->accent_fill : fade(painter->text, 0.35f);
    if (lw_range_count_cells(range) > 1 && area.height > 0) {
        fill_area(painter, fade(color, 0.16f), area);
        outline(painter, color, area, 1);
    }
    if (grid->cursor.column >= first_column && grid->cursor.column <= last_column)
        outline(painter, color, lw_grid_get_area(grid, grid->cursor), 2);
    if (active && !grid->sheet->paints && !grid->editing && range.right <= last_column)
        fill(painter, color, end.x + end.width - HANDLE_SIZE + 2,
             end.y + end.height - HANDLE_SIZE + 2, HANDLE_SIZE, HANDLE_SIZE);
}

static void draw_pane(Painter *painter, int first_column, int last_column, int x, int width)
{
    LwGrid *grid = painter->grid;
    clip(painter, x, 0, width, painter->bottom + grid->footer_height);
    for (int c = first_column; c <= last_column; c++)
        draw_column(painter, c);
    gtk_snapshot_pop(painter->snapshot);

    clip(painter, x - 1, grid->header_height - 1, width + 1,
         painter->bottom - grid->header_height + 1);
    draw_selection(painter, first_column, last_column);
    gtk_snapshot_pop(painter->snapshot);
}

/* The rules between lines, and their numbers. */
static void draw_lines(Painter *painter, int width)
{
    LwGrid *grid = painter->grid;
    clip(painter, 0, grid->header_height, width, painter->bottom - grid->header_height);
    for (int line = painter->first_line; line <= painter->last_line; line++) {
        GdkRectangle area = lw_grid_get_area(grid, (LwSpot){line, 0});
        fill(painter, fade(painter->text, 0.1f), 0, area.y + area.height - 1,
             MIN(lw_grid_get_right_edge(grid), width), 1);

        area.x = 0;
        area.width = grid->gutter_width;
        gboolean selected = line >= painter->selection.top && line <= painter->selection.bottom;
        fill_area(painter,
                  selected ? fade(painter->accent_fill, 0.18f) : fade(painter->text, 0.045f), area);
        g_autofree char *number =
            line < lw_grid_count_shown_rows(grid) ? g_strdup_printf("%d", line + 1) : g_strdup("+");
        draw_text(painter, number, LW_TEXT_SMALL, PANGO_ALIGN_RIGHT, painter->dim, area);
    }
    gtk_snapshot_pop(painter->snapshot);
}

static void draw_frame(Painter *painter, int width)
{
    LwGrid *grid = painter->grid;
    GdkRGBA band = fade(painter->text, 0.045f);
    GdkRGBA rule = fade(painter->text, 0.22f);
    fill(painter, band, 0, 0, width, grid->header_height);
    fill(painter, rule, 0, grid->header_height - 1, width, 1);
    fill(painter, band, 0, painter->bottom, width, grid->footer_height);
    fill(painter, rule, 0, painter->bottom, width, MIN(grid->footer_height, 1));
}

/* Its first line is its title. */
static void draw_hint(Painter *painter, const char *text, int width)
{
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(GTK_WIDGET(painter->grid), text);
    int room = MIN(width, WIDEST_HINT);
    int height;
    g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
    PangoAttribute *title[] = {pango_attr_weight_new(PANGO_WEIGHT_BOLD), pango_attr_scale_new(1.3)};
    for (guint i = 0; i < G_N_ELEMENTS(title); i++) {
        title[i]->end_index = strcspn(text, "\n");
        pango_attr_list_insert(attributes, title[i]);
    }
    pango_layout_set_attributes(layout, attributes);
    pango_layout_set_width(layout, room * PANGO_SCALE);
    pango_layout_set_alignment(layout, PANGO_ALIGN_CENTER);
    pango_layout_set_line_spacing(layout, 1.2f);
    pango_layout_get_pixel_size(layout, NULL, &height);
    draw_layout(painter, layout, fade(painter->text, 0.75f), (width - room) / 2,
                (painter->bottom - height) / 2);
}

void lw_grid_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    LwGrid *grid = LW_GRID(widget);
    int width = gtk_widget_get_width(widget);
    GdkRectangle body = lw_grid_get_body(grid);
    LwSpot first = lw_grid_find_spot(grid, body.x, body.y);
    LwSpot last = lw_grid_find_spot(grid, width, body.y + body.height);
    GdkRGBA text = look_up_color(widget, "view_fg_color");
    Painter painter = {
        .grid = grid,
        .snapshot = snapshot,
        .selection = lw_grid_get_selection(grid),
        .first_line = first.line,
        .last_line = last.line,
        .bottom = body.y + body.height,
        .text = text,
        .dim = fade(text, 0.66f),
        .accent = look_up_color(widget, "accent_color"),
        .accent_fill = look_up_color(widget, "accent_bg_color"),
        .on_accent = look_up_color(widget, "accent_fg_color"),
        .error = look_up_color(widget, "error_color"),
        .warning = look_up_color(widget, "warning_bg_color"),
    };

    if (!lw_grid_is_blank(grid)) {
        draw_frame(&painter, width);
        draw_lines(&painter, width);
        draw_pane(&painter, MAX(first.column, 1), last.column, body.x, body.width);
        draw_pane(&painter, 0, 0, grid->gutter_width, grid->columns[0].width);
    }
    if (grid->sheet->n_rows == 0 && grid->sheet->empty_text != NULL)
        draw_hint(&painter, grid->sheet->empty_text, width);
    else if (lw_grid_count_shown_rows(grid) == 0 && grid->search != NULL)
        draw_hint(&painter, _("No row matches the search"), width);
    gtk_widget_snapshot_child(widget, grid->editor, snapshot);
}
