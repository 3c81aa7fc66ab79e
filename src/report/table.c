#include "report/table.h"

#include "analysis/summary.h"
#include "charts/text.h"
#include "model/format.h"

#include <math.h>

#define CELL_PADDING 6.0
#define ROW_PADDING 3.0
#define MOST_ROW_HEIGHT 400.0

typedef struct {
    guint first_cell;
    int n_cells;
    LwPrintRowStyle style;
    gboolean continues;
    double height;
} Row;

typedef struct {
    LwChart chart;
    LwPrintColumn *columns; /* their weights have become widths */
    int n_columns;
    Row header;
    GArray *rows;
    GPtrArray *cells;
    double line_height;
} Table;

static LwTextStyle get_style(const Table *table, const Row *row, int column)
{
    return (LwTextStyle){LW_TEXT_NORMAL, row->style == LW_PRINT_ROW_BOLD,
                         table->columns[column].is_number ? PANGO_ALIGN_RIGHT : PANGO_ALIGN_LEFT};
}

static double get_text_width(const Table *table, int column)
{
    return table->columns[column].weight - 2 * CELL_PADDING;
}

static void add_cell(Table *table, Row *row, const char *text)
{
    int column = row->n_cells++;
    g_assert(column < table->n_columns);
    g_ptr_array_add(table->cells, (gpointer)lw_chart_keep(&table->chart, text));

    /* Measuring is slow, and few letters are wider than the type is high. */
    double width = get_text_width(table, column);
    if (text != NULL && (strlen(text) * LW_TEXT_NORMAL > width || strchr(text, '\n') != NULL)) {
        double height = lw_text_get_height(text, get_style(table, row, column), width);
        row->height = CLAMP(height + 2 * ROW_PADDING, row->height, MOST_ROW_HEIGHT);
    }
}

static Row begin_row(const Table *table, LwPrintRowStyle style, gboolean continues)
{
    return (Row){table->cells->len, 0, style, continues, table->line_height + 2 * ROW_PADDING};
}

static double get_height(const LwChart *chart, double width, LwRowRange rows)
{
    const Table *table = (const Table *)chart;
    double height = table->header.height + 1;
    for (int i = rows.first; i < rows.first + rows.count; i++)
        height += g_array_index(table->rows, Row, i).height;
    return height;
}

static void draw_row(const Table *table, const Row *row, LwCanvas *canvas, double x, double y)
{
    LwColor color = lw_canvas_get_color(canvas, LW_INK_TEXT);
    for (int column = 0; column < row->n_cells; column++) {
        lw_text_draw_wrapped(
            canvas, table->cells->pdata[row->first_cell + column], get_style(table, row, column),
            (LwBox){x + CELL_PADDING, y + ROW_PADDING, get_text_width(table, column), row->height},
            color);
        x += table->columns[column].weight;
    }
}

static void draw(const LwChart *chart, LwCanvas *canvas, LwBox box, LwRowRange rows)
{
    const Table *table = (const Table *)chart;
    LwColor rule = lw_canvas_get_color(canvas, LW_INK_GRID);
    lw_canvas_fill(canvas, (LwBox){box.x, box.y, box.width, table->header.height},
                   lw_canvas_get_color(canvas, LW_INK_BAND));
    draw_row(table, &table->header, canvas, box.x, box.y);

    double y = box.y + table->header.height;
    for (int i = rows.first; i < rows.first + rows.count; i++) {
        const Row *row = &g_array_index(table->rows, Row, i);
        if (y + row->height > box.y + box.height && i > rows.first)
            break;
        if (!row->continues)
            lw_canvas_fill(canvas, (LwBox){box.x, y, box.width, 0.8}, rule);
        draw_row(table, row, canvas, box.x, y);
        y += row->height;
    }
    lw_canvas_fill(canvas, (LwBox){box.x, y, box.width, 0.8}, rule);
}

static void clear(LwChart *chart)
{
    Table *table = (Table *)chart;
    g_free(table->columns);
    g_array_unref(table->rows);
    g_ptr_array_unref(table->cells);
}

LwChart *lw_print_table_new(const char *title, const LwPrintColumn *columns, int n_columns,
                            double width)
{
    static const LwChartClass class = {sizeof(Table), get_height, draw, clear};
    Table *table = (Table *)lw_chart_new(&class, title);
    table->columns = g_memdup2(columns, n_columns * sizeof *columns);
    table->n_columns = n_columns;
    table->rows = g_array_new(FALSE, FALSE, sizeof(Row));
    table->cells = g_ptr_array_new();
    table->line_height = lw_text_get_height("0", (LwTextStyle){LW_TEXT_NORMAL}, width);
    table->header = begin_row(table, LW_PRINT_ROW_BOLD, FALSE);

    double total = 0;
    for (int i = 0; i < n_columns; i++)
        total += columns[i].weight;
    for (int i = 0; i < n_columns; i++) {
        table->columns[i].weight *= width / total;
        add_cell(table, &table->header, columns[i].title);
    }
    return &table->chart;
}

void lw_print_table_add_row(LwChart *chart, LwPrintRowStyle style, gboolean continues)
{
    Table *table = (Table *)chart;
    Row row = begin_row(table, style, continues);
    g_array_append_val(table->rows, row);
    chart->n_rows++;
}

void lw_print_table_add_text(LwChart *chart, const char *text)
{
    Table *table = (Table *)chart;
    add_cell(table, &g_array_index(table->rows, Row, table->rows->len - 1), text);
}

void lw_print_table_take_text(LwChart *chart, char *text)
{
    lw_print_table_add_text(chart, text);
    g_free(text);
}

void lw_print_table_add_number(LwChart *chart, double value, int decimals)
{
    lw_print_table_take_text(chart,
                             isfinite(value) ? lw_format_number(value, decimals) : g_strdup("–"));
}

void lw_print_table_add_share(LwChart *chart, double fraction)
{
    lw_print_table_take_text(chart, isfinite(fraction) ? lw_format_share(fraction) : g_strdup("–"));
}
