#include "app/views/lot-list.h"

#include "app/views/views.h"
#include "model/format.h"

#include <glib/gi18n.h>

enum {
    DAY,
    MACHINE,
    MOLD,
    PRODUCT,
    QUANTITY,
    SETUP,
    RUN,
};

typedef struct {
    LwEvaluation *evaluation;
    GPtrArray *lots; /* of the evaluation's LwTimedLot */
} Lots;

static char *get_cell(gconstpointer data, int row, int column, double *key)
{
    const Lots *lots = data;
    const LwPlant *plant = lots->evaluation->problem->plant;
    const LwTimedLot *lot = lots->lots->pdata[row];
    const LwProduct *product = &plant->products[lot->product];

    switch (column) {
    case DAY:
        *key = lot->day;
        return lw_format_day(plant, lot->day);
    case MACHINE:
        return g_strdup(lw_label(&plant->machines[lot->machine]));
    case MOLD:
        return g_strdup(lw_label(&plant->molds[product->mold]));
    case PRODUCT:
        return g_strdup(lw_label(product));
    case QUANTITY:
        *key = lot->quantity;
        return lw_format_number(*key, 0);
    default:
        *key = column == SETUP ? lot->setup.seconds : lot->run_seconds;
        return *key > 0 ? lw_format_duration(*key) : NULL;
    }
}

static void free_lots(gpointer data)
{
    Lots *lots = data;

    lw_evaluation_unref(lots->evaluation);
    g_ptr_array_unref(lots->lots);
    g_free(lots);
}

static void on_activated(LwListTable *table, int row)
{
    const LwTimedLot *lot = ((const Lots *)lw_list_table_get_data(table))->lots->pdata[row];

    lw_view_follow_target(GTK_WIDGET(table),
                          &(LwTarget){LW_TARGET_MACHINE, lot->machine, lot->day});
}

void lw_lot_list_set_up(LwListTable *table)
{
    lw_list_table_set_label(table, _("Lots"));
    lw_list_table_add_column(table, _("Day"), LW_LIST_KEYED);
    lw_list_table_add_column(table, _("Machine"), LW_LIST_TEXT);
    lw_list_table_add_column(table, _("Mold"), LW_LIST_TEXT);
    lw_list_table_add_column(table, _("Product"), LW_LIST_TEXT);
    lw_list_table_add_column(table, _("Quantity"), LW_LIST_NUMBER);
    lw_list_table_add_column(table, _("Setup"), LW_LIST_NUMBER);
    lw_list_table_add_column(table, _("Production"), LW_LIST_NUMBER);
    lw_list_table_sort_by(table, DAY, GTK_SORT_ASCENDING);
    g_signal_connect(table, "row-activated", G_CALLBACK(on_activated), NULL);
}

int lw_lot_list_fill(LwListTable *table, const LwEvaluation *evaluation, LwScope scope)
{
    const LwProduct *products = evaluation->problem->plant->products;
    Lots *lots = g_new(Lots, 1);

    *lots = (Lots){lw_evaluation_ref(evaluation), g_ptr_array_new()};
    for (int i = 0; i < evaluation->n_lots; i++) {
        LwTimedLot *lot = &evaluation->lots[i];

        if ((scope.kind == LW_SCOPE_MACHINE && lot->machine == scope.index) ||
            (scope.kind == LW_SCOPE_MOLD && products[lot->product].mold == scope.index))
            g_ptr_array_add(lots->lots, lot);
    }
    lw_list_table_set_rows(table, (int)lots->lots->len, get_cell, lots, free_lots);
    return (int)lots->lots->len;
}
