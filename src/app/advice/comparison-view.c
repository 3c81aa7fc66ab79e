#include "app/advice/comparison-view.h"

#include "app/widgets/chart-view.h"
#include "app/widgets/labels.h"
#include "app/widgets/list-table.h"
#include "app/widgets/tile.h"
#include "charts/bars.h"

#include <glib/gi18n.h>

struct _LwComparisonView {
    GtkBox parent;
    LwComparison *comparison;
    GtkLabel *headline;
    GtkLabel *cautions;
    GtkGrid *figures;
    LwChartView *cost_chart;
    LwChartView *capacity_chart;
    GtkLabel *data_summary;
    LwListTable *differences;
    GtkLabel *moves_summary;
    LwListTable *moves;
};

G_DEFINE_FINAL_TYPE(LwComparisonView, lw_comparison_view, GTK_TYPE_BOX)

static GtkWidget *add_cell(GtkGrid *grid, int line, int column, const char *text)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", column > 0 ? 1.0 : 0.0,
                                    "hexpand", column == 0, "wrap", column == 0, NULL);

    gtk_widget_add_css_class(label, "numeric");
    gtk_grid_attach(grid, label, column, line, 1, 1);
    return label;
}

/* Returns the next free line. */
static int add_section(GtkGrid *grid, int line, const char *heading, const GArray *rows)
{
    const char *titles[] = {heading, _("First plan"), _("Second plan"), _("Difference")};

    for (int column = 0; column < (int)G_N_ELEMENTS(titles); column++) {
        GtkWidget *title = add_cell(grid, line, column, titles[column]);

        gtk_widget_add_css_class(title, "heading");
        gtk_widget_set_margin_top(title, line > 0 ? 12 : 0);
    }
    gtk_grid_attach(grid, gtk_separator_new(GTK_ORIENTATION_HORIZONTAL), 0, line + 1, 4, 1);
    line += 2;
    for (guint i = 0; i < rows->len; i++, line++) {
        const LwComparedRow *row = &g_array_index(rows, LwComparedRow, i);
        GtkWidget *change = add_cell(grid, line, 3, row->change);

        add_cell(grid, line, 0, row->label);
        add_cell(grid, line, 1, row->texts[0]);
        add_cell(grid, line, 2, row->texts[1]);
        if (row->verdict != LW_VERDICT_NEUTRAL)
            lw_widget_set_tone(change,
                               row->verdict == LW_VERDICT_BETTER ? LW_TONE_GOOD : LW_TONE_BAD);
    }
    return line;
}

static void show_figures(GtkGrid *grid, const LwComparison *comparison)
{
    GtkWidget *child = NULL;

    while ((child = gtk_widget_get_first_child(GTK_WIDGET(grid))) != NULL)
        gtk_grid_remove(grid, child);

    int line = add_section(grid, 0, _("Key figures"), comparison->figures);

    add_section(grid, line, _("Costs"), comparison->costs);
}

static LwChart *chart_rows(const LwComparison *comparison, const char *title, const GArray *rows,
                           LwMeasure measure)
{
    static const LwInk inks[] = {LW_INK_GREY, LW_INK_BLUE};
    LwChart *chart = lw_bars_new(title, (int)rows->len,
                                 LW_BARS_GROUPED | LW_BARS_HORIZONTAL | LW_BARS_TOTALS, measure);

    for (guint i = 0; i < rows->len; i++)
        lw_bars_set_category(chart, (int)i, g_array_index(rows, LwComparedRow, i).label);
    for (int side = 0; side < 2; side++) {
        double *values =
            lw_bars_add_series(chart, comparison->titles[side], LW_MARK_BAR, inks[side]);

        for (guint i = 0; i < rows->len; i++)
            values[i] = g_array_index(rows, LwComparedRow, i).values[side];
    }
    return chart;
}

static char *get_difference_cell(gconstpointer data, int row, int column, double *key)
{
    const LwComparison *comparison = data;
    const LwDifference *difference = &g_array_index(comparison->differences, LwDifference, row);
    const char *cells[] = {_(lw_table_get(difference->table)->label), difference->item,
                           difference->field, difference->before, difference->after};

    return g_strdup(cells[column]);
}

static char *get_move_cell(gconstpointer data, int row, int column, double *key)
{
    const LwComparison *comparison = data;
    const LwEvaluation *first = comparison->evaluations[0];
    const LwEvaluation *second = comparison->evaluations[1];
    const LwLotMove *move = &g_array_index(comparison->moves, LwLotMove, row);

    if (column < 2)
        return g_strdup(column == 0 ? lw_move_kind_get_label(move->kind)
                                    : lw_lot_move_get_product(move, first, second));
    return column == 2 ? lw_describe_lot(first, move->before)
                       : lw_describe_lot(second, move->after);
}

static char *summarize_differences(const LwComparison *comparison)
{
    int total = comparison->n_differences;

    if (total == 0)
        return g_strdup(_("Both plans use the same data."));
    if (total > (int)comparison->differences->len)
        return g_strdup_printf(_("Differences in the data: %d. Listed here: %d."), total,
                               (int)comparison->differences->len);
    return g_strdup_printf(
        ngettext("The data differ in %d place.", "The data differ in %d places.", total), total);
}

static void show_cautions(GtkLabel *label, const GPtrArray *cautions)
{
    g_autoptr(GString) text = g_string_new(NULL);

    for (guint i = 0; i < cautions->len; i++)
        g_string_append_printf(text, "%s%s", i > 0 ? "\n" : "", (const char *)cautions->pdata[i]);
    lw_label_show_text(label, text->len > 0 ? text->str : NULL);
}

void lw_comparison_view_take(LwComparisonView *self, LwComparison *comparison)
{
    /* The tables read the earlier one until they have their new rows. */
    g_autoptr(LwComparison) earlier = self->comparison;
    g_autofree char *data_summary = summarize_differences(comparison);
    const char *currency = comparison->evaluations[1]->problem->plant->settings.currency;

    self->comparison = comparison;
    gtk_label_set_text(self->headline, comparison->headline);
    show_cautions(self->cautions, comparison->cautions);
    show_figures(self->figures, comparison);
    lw_chart_view_take_chart(self->cost_chart, chart_rows(comparison, _("Costs"), comparison->costs,
                                                          (LwMeasure){.symbol = currency}));
    lw_chart_view_take_chart(self->capacity_chart,
                             chart_rows(comparison, _("Capacity used, by machine type"),
                                        comparison->capacity,
                                        (LwMeasure){.decimals = 1, .percent = TRUE}));
    gtk_label_set_text(self->data_summary, data_summary);
    lw_list_table_set_rows(self->differences, (int)comparison->differences->len,
                           get_difference_cell, comparison, NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->differences), comparison->differences->len > 0);
    gtk_label_set_text(self->moves_summary, comparison->moves_summary);
    lw_list_table_set_rows(self->moves, (int)comparison->moves->len, get_move_cell, comparison,
                           NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->moves), comparison->moves->len > 0);
}

static void lw_comparison_view_finalize(GObject *object)
{
    g_clear_pointer(&LW_COMPARISON_VIEW(object)->comparison, lw_comparison_free);
    G_OBJECT_CLASS(lw_comparison_view_parent_class)->finalize(object);
}

static void lw_comparison_view_class_init(LwComparisonViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = lw_comparison_view_finalize;
    gtk_widget_class_set_template_from_resource(
        widget_class, "/org/lotwright/Lotwright/advice/comparison-view.ui");
    gtk_widget_class_bind_template_child(widget_class, LwComparisonView, headline);
    gtk_widget_class_bind_template_child(widget_class, LwComparisonView, cautions);
    gtk_widget_class_bind_template_child(widget_class, LwComparisonView, figures);
    gtk_widget_class_bind_template_child(widget_class, LwComparisonView, cost_chart);
    gtk_widget_class_bind_template_child(widget_class, LwComparisonView, capacity_chart);
    gtk_widget_class_bind_template_child(widget_class, LwComparisonView, data_summary);
    gtk_widget_class_bind_template_child(widget_class, LwComparisonView, differences);
    gtk_widget_class_bind_template_child(widget_class, LwComparisonView, moves_summary);
    gtk_widget_class_bind_template_child(widget_class, LwComparisonView, moves);
}

static void add_columns(LwListTable *table, const char *label, const char *const *titles)
{
    lw_list_table_set_label(table, label);
    for (; *titles != NULL; titles++)
        lw_list_table_add_column(table, *titles, LW_LIST_TEXT);
}

static void lw_comparison_view_init(LwComparisonView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    add_columns(self->differences, _("What differs in the data"),
                (const char *[]){_("Table"), _("Item"), _("Field"), _("First plan"),
                                 _("Second plan"), NULL});
    add_columns(
        self->moves, _("Lots that differ"),
        (const char *[]){_("Change"), _("Product"), _("First plan"), _("Second plan"), NULL});
}
