#include "app/advice/production-sheet.h"

#include "app/editors/field-cells.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

enum {
    PRODUCT,
    MADE = LW_PRODUCTION_MADE_COLUMN,
    PLANNED,
    OPENING,
    ORDERED,
    CLOSING,
    N_COLUMNS
};

static const LwPlant *get_plant(const LwProductionSheet *self)
{
    return lw_project_get_scenario(self->project, self->roll.scenario)->plant;
}

static double get_made(const LwProductionSheet *self, int product)
{
    return isnan(self->corrections[product]) ? self->accounts[product].planned
                                             : self->corrections[product];
}

static void describe_column(LwWorksheet *sheet, int column, LwWorksheetColumn *description)
{
    const char *titles[N_COLUMNS] = {_("Product"),      _("Really made"), _("Planned"),
                                     _("Stock before"), _("Ordered"),     _("Stock after")};

    description->title = g_strdup(titles[column]);
    description->right_aligned = column != PRODUCT;
    description->has_total = column != PRODUCT;
    if (column == MADE)
        description->help = g_strdup(_("The good units made in the days that pass. Clear a cell "
                                       "to take them as planned."));
    if (column == OPENING || column == CLOSING)
        description->help = g_strdup(_("Below 0, these units are overdue."));
}

static void get_cell(LwWorksheet *sheet, int row, int column, LwWorksheetCell *cell)
{
    const LwProductionSheet *self = (LwProductionSheet *)sheet;
    const LwRollAccount *account = &self->accounts[row];
    double made = get_made(self, row);
    const double numbers[N_COLUMNS] = {NAN,
                                       made,
                                       account->planned,
                                       account->opening,
                                       account->ordered,
                                       account->opening + made - account->ordered};

    cell->number = numbers[column];
    cell->read_only = column != MADE;
    cell->derived = column > MADE;
    cell->strong = column == MADE && !isnan(self->corrections[row]);
    if (column == PRODUCT) {
        cell->text = g_strdup(get_plant(self)->products[row].id);
        cell->detail = get_plant(self)->products[row].name;
    }
}

static gboolean set_cell(LwWorksheet *sheet, int row, int column, const char *text, GError **error)
{
    LwProductionSheet *self = (LwProductionSheet *)sheet;
    double units = NAN;

    if (!lw_text_is_blank(text) &&
        !lw_field_parse_number(lw_table_find_field(LW_TABLE_ORDERS, "quantity"), text, &units,
                               error))
        return FALSE;
    self->pending[row] = units;
    return TRUE;
}

static gboolean begin(LwWorksheet *sheet, GError **error)
{
    LwProductionSheet *self = (LwProductionSheet *)sheet;

    memcpy(self->pending, self->corrections, sizeof(double) * sheet->n_rows);
    return TRUE;
}

static gboolean commit(LwWorksheet *sheet, const char *label, GError **error)
{
    LwProductionSheet *self = (LwProductionSheet *)sheet;

    memcpy(self->corrections, self->pending, sizeof(double) * sheet->n_rows);
    self->on_changed(self->user_data);
    return TRUE;
}

/* The next change overwrites what is pending. */
static void cancel(LwWorksheet *sheet)
{
}

static int find_row(LwWorksheet *sheet, const char *id)
{
    int row = lw_id_index_find(((LwProductionSheet *)sheet)->rows, id);

    return row != LW_NONE ? row : LW_NO_ROW;
}

/* Pasted beside the first column, numeric product codes would pass for quantities. */
static const char *refuse_block(LwWorksheet *sheet, const GPtrArray *block)
{
    for (guint i = 0; ((LwProductionSheet *)sheet)->cursor_column != PRODUCT && i < block->len; i++)
        if (g_strv_length(g_ptr_array_index(block, i)) > 1)
            return _("To paste products with their quantities, first select a cell in the Product "
                     "column.");
    return NULL;
}

LwProductionSheet *lw_production_sheet_new(const LwProject *project, LwRoll roll,
                                           void (*on_changed)(gpointer), gpointer user_data)
{
    static const LwWorksheetClass class = {describe_column,
                                           get_cell,
                                           set_cell,
                                           begin,
                                           commit,
                                           cancel,
                                           .refuse_block = refuse_block,
                                           .find_row = find_row};
    const LwPlant *plant = lw_project_get_scenario(project, roll.scenario)->plant;
    LwProductionSheet *self = g_new(LwProductionSheet, 1);

    *self = (LwProductionSheet){
        .sheet = {&class, plant->n_products, N_COLUMNS,
                  .empty_text = _("The plant has no products.")},
        .project = project,
        .roll = roll,
        .accounts = lw_roll_dup_accounts(project, &roll),
        .corrections = g_new(double, plant->n_products + 1),
        .pending = g_new(double, plant->n_products + 1),
        .rows = lw_plant_index_ids(plant, LW_TABLE_PRODUCTS),
        .on_changed = on_changed,
        .user_data = user_data,
    };
    for (int p = 0; p < plant->n_products; p++)
        self->corrections[p] = NAN;
    return self;
}

void lw_production_sheet_free(LwProductionSheet *self)
{
    g_free(self->accounts);
    g_free(self->corrections);
    g_free(self->pending);
    g_hash_table_unref(self->rows);
    g_free(self);
}

void lw_production_sheet_set_days(LwProductionSheet *self, int days)
{
    self->roll.days = days;
    g_free(self->accounts);
    self->accounts = lw_roll_dup_accounts(self->project, &self->roll);
}

LwProject *lw_production_sheet_roll(const LwProductionSheet *self, GPtrArray *notes, GError **error)
{
    g_autofree double *made = g_new(double, self->sheet.n_rows + 1);
    LwRoll roll = self->roll;

    for (int p = 0; p < self->sheet.n_rows; p++)
        made[p] = get_made(self, p);
    roll.made = made;
    return lw_roll(self->project, &roll, notes, error);
}
