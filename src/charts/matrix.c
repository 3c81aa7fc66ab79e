#include "charts/matrix.h"

#include "charts/axis.h"
#include "charts/text.h"

#include <math.h>

#define USUAL_ROW_HEIGHT 22.0
#define MAX_ROW_STRETCH 2.0
#define GAP 8.0
#define SCALE_HEIGHT 24.0
#define SCALE_WIDTH 140
#define MEASURED_ROWS 64

static const LwTextStyle label_style = {LW_TEXT_NORMAL, TRUE};
static const LwTextStyle remark_style = {LW_TEXT_SMALL};

typedef struct {
    double label_width;
    double remark_width;
    double total_width;
    LwBox cells; /* of one row, but for its y */
} Layout;

static LwRuler get_ruler(const LwMatrix *matrix)
{
    return (LwRuler){matrix->columns, matrix->n_columns, TRUE};
}

static double get_margins_height(const LwMatrix *matrix)
{
    LwRuler ruler = get_ruler(matrix);

    return lw_ruler_get_height(&ruler) + 2 + (matrix->scale_ends[0] != NULL ? SCALE_HEIGHT : 0);
}

/* Past the first rows, only a text longer than all before it is measured. */
static void widen(double *width, size_t *longest, const char *text, LwTextStyle style, int row)
{
    if (text == NULL || (row >= MEASURED_ROWS && strlen(text) <= *longest))
        return;
    *longest = MAX(*longest, strlen(text));
    *width = fmax(*width, lw_text_get_width(text, style) + GAP);
}

static Layout lay_out(const LwMatrix *matrix, LwBox box, LwRowRange rows)
{
    Layout layout = {0};
    size_t longest[3] = {0};

    widen(&layout.total_width, &(size_t){0}, matrix->total_title, remark_style, 0);
    for (int row = 0; row < matrix->chart.n_rows; row++) {
        widen(&layout.label_width, &longest[0], matrix->rows[row].label, label_style, row);
        widen(&layout.remark_width, &longest[1], matrix->rows[row].remark, remark_style, row);
        widen(&layout.total_width, &longest[2], matrix->rows[row].total, label_style, row);
    }
    layout.label_width = fmin(layout.label_width, box.width * 0.28);
    layout.remark_width = fmin(layout.remark_width, box.width * 0.15);
    layout.cells.x = box.x + layout.label_width + layout.remark_width;
    layout.cells.width = fmax(box.x + box.width - layout.total_width - layout.cells.x, 1);
    layout.cells.height =
        fmin(fmax(box.height - get_margins_height(matrix), 1) / MAX(rows.count, 1),
             matrix->row_height * MAX_ROW_STRETCH);
    return layout;
}

static void offer(const LwMatrix *matrix, LwCanvas *canvas, LwBox box, int row, int column)
{
    LwSpot *spot = lw_canvas_offer_spot(canvas, box);

    if (spot != NULL)
        matrix->cells->describe(matrix, row, column, spot);
}

static void draw_row(const LwMatrix *matrix, LwCanvas *canvas, const Layout *layout, LwBox box,
                     int index)
{
    const LwMatrixRow *row = &matrix->rows[index];
    LwColor text = lw_canvas_get_color(canvas, LW_INK_TEXT);
    LwTextStyle style = {fmin(LW_TEXT_NORMAL, box.height * 0.85), row->stands_out};
    double pitch = layout->cells.width / MAX(matrix->n_columns, 1);

    if (row->starts_group)
        lw_canvas_fill(canvas, (LwBox){box.x, box.y - 1, box.width, 1},
                       lw_canvas_get_color(canvas, LW_INK_GRID));
    lw_text_draw(canvas, row->label, style,
                 (LwBox){box.x, box.y, layout->label_width - GAP, box.height}, text);
    lw_text_draw(
        canvas, row->remark, (LwTextStyle){fmin(LW_TEXT_SMALL, style.size)},
        (LwBox){box.x + layout->label_width, box.y, layout->remark_width - GAP, box.height},
        lw_canvas_get_color(canvas, LW_INK_DIM));
    style.align = PANGO_ALIGN_RIGHT;
    lw_text_draw(
        canvas, row->total, style,
        (LwBox){layout->cells.x + layout->cells.width, box.y, layout->total_width, box.height},
        text);
    offer(matrix, canvas, (LwBox){box.x, box.y, layout->cells.x - box.x, box.height}, index, -1);

    for (int column = 0; column < matrix->n_columns; column++) {
        LwBox cell = {layout->cells.x + column * pitch, box.y, pitch, box.height};

        if (canvas->probe == NULL)
            matrix->cells->draw(matrix, canvas, cell, index, column);
        offer(matrix, canvas, cell, index, column);
    }
}

static void draw_column_labels(const LwMatrix *matrix, LwCanvas *canvas, const Layout *layout,
                               LwBox box)
{
    LwRuler ruler = get_ruler(matrix);

    lw_ruler_draw(&ruler, canvas, (LwBox){layout->cells.x, box.y, layout->cells.width, box.height});
    lw_text_draw(
        canvas, matrix->total_title, (LwTextStyle){LW_TEXT_SMALL, FALSE, PANGO_ALIGN_RIGHT},
        (LwBox){layout->cells.x + layout->cells.width, box.y + box.height - LW_AXIS_LINE_HEIGHT,
                layout->total_width, LW_AXIS_LINE_HEIGHT - 2},
        lw_canvas_get_color(canvas, LW_INK_DIM));
}

static void draw_scale(const LwMatrix *matrix, LwCanvas *canvas, double right, double y)
{
    LwColor dim = lw_canvas_get_color(canvas, LW_INK_DIM);
    double low_width = lw_text_get_width(matrix->scale_ends[0], remark_style);
    double high_width = lw_text_get_width(matrix->scale_ends[1], remark_style);
    double x = right - high_width - GAP / 2 - SCALE_WIDTH;

    for (int step = 0; step < SCALE_WIDTH; step += 10)
        lw_canvas_fill(canvas, (LwBox){x + step, y - 4, 10, 8},
                       lw_theme_get_heat(canvas->theme, step / (SCALE_WIDTH - 10.0)));
    lw_text_draw(canvas, matrix->scale_ends[0], remark_style,
                 (LwBox){x - low_width - GAP / 2, y, low_width, 0}, dim);
    lw_text_draw(canvas, matrix->scale_ends[1], remark_style,
                 (LwBox){right - high_width, y, high_width, 0}, dim);
}

static void draw_matrix(const LwChart *chart, LwCanvas *canvas, LwBox box, LwRowRange rows)
{
    const LwMatrix *matrix = (const LwMatrix *)chart;
    LwRuler ruler = get_ruler(matrix);
    Layout layout = lay_out(matrix, box, rows);
    LwBox header = {box.x, box.y, box.width, lw_ruler_get_height(&ruler) + 2};
    double top = box.y + header.height, bottom = top + rows.count * layout.cells.height;

    for (int i = 0; i < rows.count; i++) {
        LwBox row = {box.x, top + i * layout.cells.height, box.width, layout.cells.height};

        if (lw_canvas_shows(canvas, row.y, row.height))
            draw_row(matrix, canvas, &layout, row, rows.first + i);
    }
    if (canvas->visible.y > box.y) {
        header.y = fmin(canvas->visible.y, bottom - header.height);
        lw_canvas_fill(canvas, header, lw_canvas_get_color(canvas, LW_INK_PAPER));
    }
    draw_column_labels(matrix, canvas, &layout, header);
    if (matrix->scale_ends[0] != NULL)
        draw_scale(matrix, canvas, layout.cells.x + layout.cells.width, bottom + SCALE_HEIGHT - 8);
}

static double get_matrix_height(const LwChart *chart, double width, LwRowRange rows)
{
    const LwMatrix *matrix = (const LwMatrix *)chart;

    return rows.count * matrix->row_height + get_margins_height(matrix);
}

static void clear_matrix(LwChart *chart)
{
    LwMatrix *matrix = (LwMatrix *)chart;

    matrix->cells->free_data(matrix->data);
    g_free(matrix->rows);
    g_free(matrix->columns);
}

LwMatrix *lw_matrix_new(const char *title, int n_rows, int n_columns, const LwMatrixCells *cells,
                        gpointer data)
{
    static const LwChartClass class = {sizeof(LwMatrix), get_matrix_height, draw_matrix,
                                       clear_matrix};
    LwMatrix *matrix = (LwMatrix *)lw_chart_new(&class, title);

    matrix->chart.n_rows = n_rows;
    matrix->cells = cells;
    matrix->data = data;
    matrix->rows = g_new0(LwMatrixRow, n_rows);
    matrix->columns = g_new0(const char *, n_columns);
    matrix->n_columns = n_columns;
    matrix->row_height = USUAL_ROW_HEIGHT;
    return matrix;
}
