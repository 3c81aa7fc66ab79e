#include "io/sheets/import/run.h"

#include "model/format.h"

#include <glib/gi18n.h>

void lw_run_add_order(LwImportRun *run, const LwOrder *order)
{
    if (order->day >= 0) {
        lw_plant_add_row_copy(run->plant, LW_TABLE_ORDERS, order);
        return;
    }
    double *units = g_hash_table_lookup(run->overdue, LW_ROW_KEY(order->product));
    if (units == NULL) {
        units = g_new0(double, 1);
        g_hash_table_insert(run->overdue, LW_ROW_KEY(order->product), units);
    }
    *units += order->quantity;
    run->n_overdue++;
}

/* Grids show a day without orders as nothing, 0 or a dash. */
static gboolean is_void(const LwCell *cell)
{
    g_autofree char *text = cell->kind == LW_CELL_TEXT ? lw_cell_dup_name(cell) : NULL;
    return lw_cell_is_blank(cell) || g_strcmp0(text, "-") == 0 || g_strcmp0(text, "–") == 0;
}

static int read_product(LwReading *reading, int row)
{
    int column = reading->mapping->columns[0].index;
    int product = LW_NONE;
    if (lw_cell_is_blank(lw_mapping_get_cell(reading->mapping, row, column))) {
        lw_reading_add_error(reading, row, column, LW_HINT_NONE, _("a value is needed"));
        return LW_NONE;
    }
    g_autofree char *id = lw_reading_dup_text(reading, 0, row);
    if (id != NULL)
        lw_reading_resolve(reading, LW_TABLE_PRODUCTS, id, row, column, &product);
    return product;
}

void lw_reading_store_grid(LwReading *reading)
{
    const LwMapping *mapping = reading->mapping;
    const int *columns = (const int *)reading->day_columns->data;
    int n_days = reading->day_columns->len;
    int day_field = lw_import_find_field(LW_TABLE_ORDERS, "day");
    int quantity_field = lw_import_find_field(LW_TABLE_ORDERS, "quantity");
    g_autofree double *days = g_new0(double, n_days + 1);
    for (int k = 0; k < n_days; k++)
        if (!lw_reading_get_number(reading, day_field, mapping->header_row, columns[k], &days[k]))
            days[k] = 0;

    for (guint i = 0; i < reading->rows->len && lw_reading_has_room(reading, i); i++) {
        int row = g_array_index(reading->rows, int, i);
        int product = read_product(reading, row);
        for (int k = 0; k < n_days && columns[k] < lw_mapping_count_cells(mapping, row); k++) {
            double quantity = 0;
            if (!is_void(lw_mapping_get_cell(mapping, row, columns[k])) &&
                lw_reading_get_number(reading, quantity_field, row, columns[k], &quantity) &&
                quantity > 0 && product != LW_NONE)
                lw_run_add_order(
                    reading->run,
                    &(LwOrder){.product = product, .day = days[k], .quantity = quantity});
        }
    }
}

/* The backlog is set, not added to, so that a second import changes nothing. It adds only to a
 * figure that this same import has brought. */
static void book_overdue(LwImportRun *run)
{
    double total = 0;
    int n_replaced = 0;
    int n_kept = 0;
    for (int i = 0; i < run->plant->n_products; i++) {
        LwProduct *product = &run->plant->products[i];
        const double *units = g_hash_table_lookup(run->overdue, LW_ROW_KEY(i));
        gboolean own = g_hash_table_contains(run->own_backlogs, LW_ROW_KEY(i));
        n_kept += units == NULL && !own && product->backlog > 0;
        if (units == NULL)
            continue;
        n_replaced += !own && product->backlog > 0 && product->backlog != *units;
        product->backlog = *units + (own ? product->backlog : 0);
        total += *units;
    }

    g_autofree char *start = lw_format_date(run->plant, 0);
    g_autofree char *units = lw_format_number(total, 0);
    if (run->n_overdue > 0)
        lw_run_add_notice(
            run, LW_HINT_NONE,
            ngettext("%d order is overdue on %s. Its %s units become opening backlog.",
                     "%d orders are overdue on %s. Their %s units become opening "
                     "backlog.",
                     run->n_overdue),
            run->n_overdue, start, units);
    if (n_replaced > 0)
        lw_run_add_notice(run, LW_HINT_NONE,
                          ngettext("That replaces the opening backlog of %d product.",
                                   "That replaces the opening backlog of %d products.", n_replaced),
                          n_replaced);
    if (n_kept > 0)
        lw_run_add_notice(run, LW_HINT_NONE,
                          ngettext("%d product without overdue orders keeps its opening backlog.",
                                   "%d products without overdue orders keep their opening backlog.",
                                   n_kept),
                          n_kept);
}

void lw_run_finish_orders(LwImportRun *run)
{
    book_overdue(run);
    int n_later = 0;
    for (int i = 0; i < run->plant->n_orders; i++)
        n_later += run->plant->orders[i].day >= run->plant->settings.days;
    g_autofree char *end = lw_format_date(run->plant, run->plant->settings.days - 1);
    if (n_later > 0)
        lw_run_add_notice(run, LW_HINT_NONE,
                          ngettext("%d order is due after the last day, %s. It is kept, but not "
                                   "planned.",
                                   "%d orders are due after the last day, %s. They are kept, but "
                                   "not planned.",
                                   n_later),
                          n_later, end);
}
