#include "charts/panels.h"

#include <math.h>

#define COLUMN_GAP 22.0
#define ROW_GAP 14.0
#define PAIR_LEAST_WIDTH 280.0

typedef struct {
    LwChart chart;
    double least_width;
    LwPanelFunc new_panel;
    gpointer data;
    GDestroyNotify free_data;
    gboolean shares_legend;
} Panels;

static LwChart *dup_panel(const Panels *panels, int index)
{
    LwChart *panel = panels->new_panel(panels->data, index);

    panel->is_panel = TRUE;
    panel->hide_legend |= panels->shares_legend;
    return panel;
}

static int count_columns(const Panels *panels, double width)
{
    return (int)CLAMP(floor((width + COLUMN_GAP) / (panels->least_width + COLUMN_GAP)), 1,
                      panels->chart.n_rows);
}

static double divide(double length, int parts, double gap)
{
    return (length - (parts - 1) * gap) / parts;
}

static double get_panels_height(const LwChart *chart, double width, LwRowRange shown)
{
    const Panels *panels = (const Panels *)chart;
    int columns = count_columns(panels, width);
    int lines = (shown.count + columns - 1) / columns;
    g_autoptr(LwChart) first = dup_panel(panels, 0);

    return lines * (lw_chart_get_height(first, divide(width, columns, COLUMN_GAP)) + ROW_GAP) -
           ROW_GAP;
}

static void draw_panels(const LwChart *chart, LwCanvas *canvas, LwBox box, LwRowRange shown)
{
    const Panels *panels = (const Panels *)chart;
    int columns = count_columns(panels, box.width);
    double width = divide(box.width, columns, COLUMN_GAP);
    double height = divide(box.height, (shown.count + columns - 1) / columns, ROW_GAP);

    for (int i = 0; i < shown.count; i++) {
        int line = i / columns;
        LwBox place = {box.x + i % columns * (width + COLUMN_GAP),
                       box.y + line * (height + ROW_GAP), width, height};

        if (lw_canvas_shows(canvas, place.y, place.height)) {
            g_autoptr(LwChart) panel = dup_panel(panels, shown.first + i);

            lw_chart_draw(panel, canvas, place);
        }
    }
}

static void clear_panels(LwChart *chart)
{
    Panels *panels = (Panels *)chart;

    panels->free_data(panels->data);
}

static Panels *new_panels(const char *title, int n_panels, double least_width,
                          LwPanelFunc new_panel, gpointer data, GDestroyNotify free_data)
{
    static const LwChartClass class = {sizeof(Panels), get_panels_height, draw_panels,
                                       clear_panels};
    Panels *panels = (Panels *)lw_chart_new(&class, title);

    *panels = (Panels){panels->chart, least_width, new_panel, data, free_data};
    panels->chart.n_rows = n_panels;
    return panels;
}

LwChart *lw_panels_new(const char *title, int n_panels, double least_width, LwPanelFunc new_panel,
                       gpointer data, GDestroyNotify free_data)
{
    Panels *panels = new_panels(title, n_panels, least_width, new_panel, data, free_data);
    g_autoptr(LwChart) first = new_panel(data, 0);

    panels->shares_legend = TRUE;
    for (guint i = 0; i < first->legend->len; i++) {
        const LwLegendEntry *entry = &g_array_index(first->legend, LwLegendEntry, i);

        lw_chart_add_legend(&panels->chart, entry->label, entry->mark, entry->ink);
    }
    return &panels->chart;
}

static LwChart *ref_member(gconstpointer charts, int index)
{
    return lw_chart_ref(((const GPtrArray *)charts)->pdata[index]);
}

LwChart *lw_pair_new(const char *title, LwChart *left, LwChart *right)
{
    GPtrArray *charts = g_ptr_array_new_with_free_func((GDestroyNotify)lw_chart_unref);

    g_ptr_array_add(charts, left);
    g_ptr_array_add(charts, right);
    return &new_panels(title, 2, PAIR_LEAST_WIDTH, ref_member, charts,
                       (GDestroyNotify)g_ptr_array_unref)
                ->chart;
}
