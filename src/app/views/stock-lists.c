#include "app/views/stock-lists.h"

#include "app/grid/worksheet.h"
#include "model/format.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    PRODUCT_NAME,
    PRODUCT_MOLD,
    PRODUCT_OPENING,
    PRODUCT_DEMAND,
    PRODUCT_MADE,
    PRODUCT_LATE,
    PRODUCT_STOCK,
    PRODUCT_BACKLOG,
};

enum {
    LATE_PRODUCT,
    LATE_DUE,
    LATE_QUANTITY,
    LATE_UNITS,
    LATE_DAYS,
    LATE_DONE,
    LATE_COST,
};

/* A row of the products uses only the product and the late units of its entry. */
typedef struct {
    LwEvaluation *evaluation;
    GArray *entries; /* of LwLateOrder */
} Rows;

static Rows *new_rows(const LwEvaluation *evaluation)
{
    Rows *rows = g_new(Rows, 1);

    *rows = (Rows){lw_evaluation_ref(evaluation), g_array_new(FALSE, FALSE, sizeof(LwLateOrder))};
    return rows;
}

static void free_rows(gpointer data)
{
    Rows *rows = data;

    lw_evaluation_unref(rows->evaluation);
    g_array_unref(rows->entries);
    g_free(rows);
}

static const LwLateOrder *get_entry(const Rows *rows, int row)
{
    return &g_array_index(rows->entries, LwLateOrder, row);
}

static gboolean matches(const LwProduct *product, const char *search)
{
    if (*search == '\0')
        return TRUE;
    g_autofree char *text = g_strjoin(" ", product->id, product->name, NULL);
    return lw_worksheet_text_matches(text, search);
}

static double add_days(const double *by_day, int product, int days)
{
    double sum = 0;

    for (int day = 0; day < days; day++)
        sum += by_day[product * days + day];
    return sum;
}

static double get_product_units(const LwEvaluation *evaluation, const LwLateOrder *entry,
                                int column)
{
    const LwProduct *product = &evaluation->problem->plant->products[entry->product];
    int days = evaluation->problem->days;
    double closing = evaluation->net_stock[entry->product * days + days - 1];

    switch (column) {
    case PRODUCT_OPENING:
        return product->stock - product->backlog;
    case PRODUCT_DEMAND:
        return add_days(evaluation->problem->demand, entry->product, days);
    case PRODUCT_MADE:
        return add_days(evaluation->made, entry->product, days);
    case PRODUCT_LATE:
        return entry->late_units;
    default:
        return fmax(column == PRODUCT_STOCK ? closing : -closing, 0);
    }
}

static char *get_product_cell(gconstpointer data, int row, int column, double *key)
{
    const Rows *rows = data;
    const LwPlant *plant = rows->evaluation->problem->plant;
    const LwProduct *product = &plant->products[get_entry(rows, row)->product];

    if (column == PRODUCT_NAME)
        return g_strdup(lw_label(product));
    if (column == PRODUCT_MOLD)
        return g_strdup(lw_label(&plant->molds[product->mold]));
    *key = get_product_units(rows->evaluation, get_entry(rows, row), column);
    return lw_format_number(*key, 0);
}

void lw_product_list_set_up(LwListTable *table)
{
    lw_list_table_set_label(table, _("Products"));
    lw_list_table_add_column(table, _("Product"), LW_LIST_TEXT);
    lw_list_table_add_column(table, _("Mold"), LW_LIST_TEXT);
    lw_list_table_add_column(table, _("Net opening stock"), LW_LIST_NUMBER);
    lw_list_table_add_column(table, _("Demand"), LW_LIST_NUMBER);
    lw_list_table_add_column(table, _("Production"), LW_LIST_NUMBER);
    lw_list_table_add_column(table, _("Units late"), LW_LIST_NUMBER);
    lw_list_table_add_column(table, _("Closing stock"), LW_LIST_NUMBER);
    lw_list_table_add_column(table, _("Closing backlog"), LW_LIST_NUMBER);
}

void lw_product_list_fill(LwListTable *table, const LwEvaluation *evaluation,
                          const LwLateness *lateness, const char *search)
{
    const LwPlant *plant = evaluation->problem->plant;
    Rows *rows = new_rows(evaluation);
    g_autofree double *late_units = g_new0(double, plant->n_products);

    for (int i = 0; i < lateness->n_orders; i++)
        late_units[lateness->orders[i].product] += lateness->orders[i].late_units;
    for (int product = 0; product < plant->n_products; product++) {
        LwLateOrder entry = {product, .late_units = late_units[product]};

        if (matches(&plant->products[product], search))
            g_array_append_val(rows->entries, entry);
    }
    lw_list_table_set_rows(table, (int)rows->entries->len, get_product_cell, rows, free_rows);
}

static char *get_late_cell(gconstpointer data, int row, int column, double *key)
{
    const Rows *rows = data;
    const LwPlant *plant = rows->evaluation->problem->plant;
    const LwLateOrder *order = get_entry(rows, row);
    gboolean done = order->done_day != LW_NONE;

    switch (column) {
    case LATE_PRODUCT:
        return g_strdup(lw_label(&plant->products[order->product]));
    case LATE_DUE:
        *key = order->is_opening_backlog ? -1 : order->due_day;
        return lw_late_order_format_due(order, plant);
    case LATE_DAYS:
        *key = order->days_late + (done ? 0 : 0.5);
        return lw_late_order_format_days(order);
    case LATE_DONE:
        *key = done ? order->done_day : plant->settings.days;
        return done ? lw_format_day(plant, order->done_day) : g_strdup(_("Not in this plan"));
    case LATE_COST:
        *key = order->cost;
        return lw_format_money(plant, *key, 0);
    default:
        *key = column == LATE_QUANTITY ? order->quantity : order->late_units;
        return lw_format_number(*key, 0);
    }
}

void lw_late_list_set_up(LwListTable *table)
{
    lw_list_table_set_label(table, _("Late orders"));
    lw_list_table_add_column(table, _("Product"), LW_LIST_TEXT);
    lw_list_table_add_column(table, _("Due"), LW_LIST_KEYED);
    lw_list_table_add_column(table, _("Ordered"), LW_LIST_NUMBER);
    lw_list_table_add_column(table, _("Units late"), LW_LIST_NUMBER);
    lw_list_table_add_column(table, _("Days late"), LW_LIST_NUMBER);
    lw_list_table_add_column(table, _("Completed"), LW_LIST_KEYED);
    lw_list_table_add_column(table, _("Cost of lateness"), LW_LIST_NUMBER);
    lw_list_table_sort_by(table, LATE_COST, GTK_SORT_DESCENDING);
}

int lw_late_list_fill(LwListTable *table, const LwEvaluation *evaluation,
                      const LwLateness *lateness, const char *search)
{
    Rows *rows = new_rows(evaluation);

    for (int i = 0; i < lateness->n_orders; i++)
        if (matches(&evaluation->problem->plant->products[lateness->orders[i].product], search))
            g_array_append_val(rows->entries, lateness->orders[i]);
    lw_list_table_set_rows(table, (int)rows->entries->len, get_late_cell, rows, free_rows);
    return (int)rows->entries->len;
}

int lw_stock_list_get_product(LwListTable *table, int row)
{
    return get_entry(lw_list_table_get_data(table), row)->product;
}

void lw_stock_list_select_product(LwListTable *table, int product)
{
    const Rows *rows = lw_list_table_get_data(table);
    int row = lw_list_table_get_selected(table);

    if (row >= 0 && get_entry(rows, row)->product == product)
        return;
    for (row = 0; row < (int)rows->entries->len && get_entry(rows, row)->product != product;)
        row++;
    lw_list_table_select(table, row);
}
