#include "app/views/views.h"

#include "app/views/stock-lists.h"
#include "charts/plan/stock-charts.h"

#include <glib/gi18n.h>

struct _LwStockPage {
    AdwBin parent;
    int product; /* LW_NONE for all */

    LwChartView *chart;
    GtkEditable *search;
    GtkWidget *all_button;
    GtkStack *lists;
    GtkStackPage *late_page;
    GtkStack *late_stack;
    GtkLabel *no_late;
    LwListTable *late;
    LwListTable *products;
};

G_DEFINE_FINAL_TYPE(LwStockPage, lw_stock_page, ADW_TYPE_BIN)

/* Only this one is kept up to date, as a table's rows are dear to build. */
static LwListTable *get_shown_table(LwStockPage *self)
{
    return gtk_stack_get_visible_child(self->lists) == GTK_WIDGET(self->products) ? self->products
                                                                                  : self->late;
}

static void show_product(LwStockPage *self, const LwEvaluation *evaluation)
{
    if (self->product >= evaluation->problem->plant->n_products)
        self->product = LW_NONE;
    lw_chart_view_take_chart(self->chart, lw_stock_chart_new(evaluation, self->product));
    lw_stock_list_select_product(get_shown_table(self), self->product);
    gtk_widget_set_sensitive(self->all_button, self->product != LW_NONE);
}

static void show_late_orders(LwStockPage *self, const LwEvaluation *evaluation,
                             const LwLateness *lateness)
{
    int shown =
        lw_late_list_fill(self->late, evaluation, lateness, gtk_editable_get_text(self->search));

    gtk_label_set_text(self->no_late, lateness->n_orders == 0
                                          ? _("No order is late")
                                          : _("No late order matches the search"));
    gtk_stack_set_visible_child(self->late_stack,
                                shown > 0 ? GTK_WIDGET(self->late) : GTK_WIDGET(self->no_late));
}

void lw_stock_page_refresh(GtkWidget *page)
{
    LwStockPage *self = LW_STOCK_PAGE(page);
    const LwEvaluation *evaluation = lw_view_get_evaluation(page);

    if (evaluation == NULL)
        return;

    g_autoptr(LwLateness) lateness = lw_lateness_new(evaluation);
    g_autofree char *title = g_strdup_printf(_("Late Orders (%d)"), lateness->n_orders);

    gtk_stack_page_set_title(self->late_page, title);
    if (lw_chart_view_get_chart(self->chart) == NULL && lateness->n_orders == 0)
        gtk_stack_set_visible_child(self->lists, GTK_WIDGET(self->products));
    if (get_shown_table(self) == self->late)
        show_late_orders(self, evaluation, lateness);
    else
        lw_product_list_fill(self->products, evaluation, lateness,
                             gtk_editable_get_text(self->search));
    show_product(self, evaluation);
}

void lw_stock_page_show_product(LwStockPage *self, int product)
{
    self->product = product;
    gtk_editable_set_text(self->search, "");
    lw_stock_page_refresh(GTK_WIDGET(self));
    lw_list_table_scroll_to_selected(get_shown_table(self));
}

static void on_row_selected(LwStockPage *self, int row, LwListTable *table)
{
    self->product = lw_stock_list_get_product(table, row);
    show_product(self, lw_view_get_evaluation(GTK_WIDGET(self)));
}

static void on_all_clicked(LwStockPage *self)
{
    lw_stock_page_show_product(self, LW_NONE);
}

static void lw_stock_page_class_init(LwStockPageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    lw_view_class_set_template(widget_class, "stock-page");
    gtk_widget_class_bind_template_child(widget_class, LwStockPage, chart);
    gtk_widget_class_bind_template_child(widget_class, LwStockPage, search);
    gtk_widget_class_bind_template_child(widget_class, LwStockPage, all_button);
    gtk_widget_class_bind_template_child(widget_class, LwStockPage, lists);
    gtk_widget_class_bind_template_child(widget_class, LwStockPage, late_page);
    gtk_widget_class_bind_template_child(widget_class, LwStockPage, late_stack);
    gtk_widget_class_bind_template_child(widget_class, LwStockPage, no_late);
    gtk_widget_class_bind_template_child(widget_class, LwStockPage, late);
    gtk_widget_class_bind_template_child(widget_class, LwStockPage, products);
    gtk_widget_class_bind_template_callback(widget_class, lw_stock_page_refresh);
    gtk_widget_class_bind_template_callback(widget_class, on_row_selected);
    gtk_widget_class_bind_template_callback(widget_class, on_all_clicked);
}

static void lw_stock_page_init(LwStockPage *self)
{
    self->product = LW_NONE;
    gtk_widget_init_template(GTK_WIDGET(self));
    lw_chart_view_set_squeezed(self->chart, TRUE);
    lw_late_list_set_up(self->late);
    lw_product_list_set_up(self->products);
}
