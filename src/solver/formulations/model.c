/* Puts a model together from its blocks. */
#include "model/tables.h"
#include "solver/formulations/blocks.h"
#include "solver/formulations/suitability.h"

#include <gio/gio.h>
#include <glib/gi18n.h>

/* Three of these and a rule's name stay within the 100 characters that LP readers allow. */
#define MAX_NAME_LENGTH 16

const LwFormulation *lw_formulation_get(LwMethod method)
{
    static const LwFormulation *const formulations[LW_N_METHODS] = {
        [LW_METHOD_CLSD_A] = &lw_clsd_a, [LW_METHOD_CLSD_A_MS] = &lw_clsd_a_ms,
        [LW_METHOD_CLSD_B] = &lw_clsd_b, [LW_METHOD_CLSI_A] = &lw_clsi_a,
        [LW_METHOD_CLSI_B] = &lw_clsi_b,
    };
    return formulations[method];
}

gboolean lw_method_is_formulation(LwMethod method)
{
    return lw_formulation_get(method) != NULL;
}

G_GNUC_PRINTF(3, 0)
static void add_name(LwModel *model, GPtrArray *names, const char *format, va_list arguments)
{
    char name[128];
    if (!model->options.for_export)
        return;
    g_vsnprintf(name, sizeof name, format, arguments);
    g_ptr_array_add(names, g_string_chunk_insert(model->text, name));
}

int lw_model_add_column(LwModel *model, LwColumnKind kind, double upper, double cost,
                        const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_name(model, model->column_names, format, arguments);
    va_end(arguments);
    return lw_mip_add_column(model->mip, kind, 0, upper, cost);
}

void lw_model_add_term(LwModel *model, int column, double coefficient)
{
    if (coefficient != 0)
        lw_mip_add_term(model->mip, column, coefficient);
}

int lw_model_end_row(LwModel *model, LwSense sense, double side, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_name(model, model->row_names, format, arguments);
    va_end(arguments);
    return lw_mip_end_row(model->mip, sense == LW_AT_MOST ? -INFINITY : side,
                          sense == LW_AT_LEAST ? INFINITY : side);
}

void lw_model_add_at_most(LwModel *model, int column, int limit, const char *rule)
{
    if (column == LW_NONE)
        return;
    lw_model_add_term(model, column, 1);
    lw_model_add_term(model, limit, -1);
    lw_model_end_row(model, LW_AT_MOST, 0, "%s_%s", rule,
                     model->options.for_export ? (char *)model->column_names->pdata[column] : "");
}

LwColumnKind lw_model_get_implied_kind(const LwModel *model)
{
    return model->options.as_printed ? LW_INTEGER : LW_CONTINUOUS;
}

/* An id of letters and digits stays as it is. Any other gets its row's number, to stay unique. */
static GStrv dup_names(const LwPlant *plant, LwTableId table)
{
    int count = lw_plant_count_rows(plant, table);
    GStrv names = g_new0(char *, count + 1);

    for (int row = 0; row < count; row++) {
        const LwItem *item = lw_plant_get_row(plant, table, row);
        GString *name = g_string_new(NULL);
        for (const char *c = item->id; *c != '\0' && name->len < MAX_NAME_LENGTH; c++) {
            if (g_ascii_isalnum(*c))
                g_string_append_c(name, *c);
        }
        if (!g_str_equal(name->str, item->id))
            g_string_append_printf(name, ".%d", row + 1);
        names[row] = g_string_free(name, FALSE);
    }
    return names;
}

static void cell_free(LwCell *cell)
{
    if (cell == NULL)
        return;
    g_free(cell->molds);
    g_free(cell->products);
    g_free(cell->first_products);
    g_free(cell->product_uses);
    g_free(cell->name);
    g_free(cell);
}

static gboolean has_mold(const LwPlant *plant, const LwWork *work, int mold)
{
    for (int i = 0; work != NULL && i < work->n_lots; i++) {
        if (plant->products[work->lots[i].product].mold == mold)
            return TRUE;
    }
    return FALSE;
}

/* NULL if nothing can run. A pruned model takes the molds of `allocated`, which may be NULL. */
static LwCell *cell_new(const LwModel *model, int machine, int day, const LwWork *allocated)
{
    const LwProblem *problem = model->problem;
    int type = problem->plant->machines[machine].type;
    LwList fitting = problem->type_molds[type];
    if (problem->openings[machine * problem->days + day].shifts == 0)
        return NULL;

    g_autoptr(GArray) molds = g_array_new(FALSE, FALSE, sizeof(int));
    g_autoptr(GArray) products = g_array_new(FALSE, FALSE, sizeof(int));
    g_autoptr(GArray) firsts = g_array_new(FALSE, FALSE, sizeof(int));
    for (int i = 0; i < fitting.length; i++) {
        int mold = fitting.items[i];
        LwList versions = problem->mold_products[mold];
        if (versions.length == 0 || (model->pruned && !has_mold(problem->plant, allocated, mold)))
            continue;
        g_array_append_val(molds, mold);
        g_array_append_val(firsts, products->len);
        g_array_append_vals(products, versions.items, versions.length);
    }
    if (molds->len == 0)
        return NULL;
    g_array_append_val(firsts, products->len);

    LwCell *cell = g_new0(LwCell, 1);
    *cell = (LwCell){.machine = machine, .day = day, .type = type};
    cell->n_molds = (int)molds->len;
    cell->n_products = (int)products->len;
    cell->molds = g_array_steal(molds, NULL);
    cell->products = g_array_steal(products, NULL);
    cell->first_products = g_array_steal(firsts, NULL);
    cell->name = g_strdup_printf("%s_d%d", model->machine_names[machine], day + 1);
    return cell;
}

const LwWork **lw_model_index_work(const LwModel *model, const LwPlan *plan)
{
    int days = model->problem->days;
    const LwWork **index = g_new0(const LwWork *, model->n_cells + 1);
    for (int i = 0; plan != NULL && i < plan->n_work; i++)
        index[plan->work[i].machine * days + plan->work[i].day] = &plan->work[i];
    return index;
}

static gboolean add_cells(LwModel *model, GError **error)
{
    const LwModelOptions *options = &model->options;
    g_autofree const LwWork **allocated = lw_model_index_work(model, options->allocation);
    int days = model->problem->days;

    for (int i = 0; i < model->n_cells; i++) {
        if (options->should_stop != NULL && options->should_stop(options->user_data)) {
            g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_CANCELLED,
                                _("The solve ended before its model was built."));
            return FALSE;
        }
        LwCell *cell = model->cells[i] = cell_new(model, i / days, i % days, allocated[i]);
        if (cell == NULL)
            continue;
        lw_shifts_add(model, cell);
        lw_lots_add(model, cell);
        model->formulation->add_setups(model, cell);
        lw_shifts_add_capacity(model, cell);
        cell->end_column = (int)model->mip->columns->len;
    }
    return TRUE;
}

LwModel *lw_model_new(const LwProblem *problem, const LwModelOptions *options, GError **error)
{
    g_return_val_if_fail(lw_method_is_formulation(options->method), NULL);
    if (!lw_thesis_check_plant(problem, options->method, error) ||
        !lw_model_check_size(problem, options, error))
        return NULL;

    const LwPlant *plant = problem->plant;
    g_autoptr(LwModel) model = g_new0(LwModel, 1);
    model->problem = lw_problem_ref(problem);
    model->options = *options;
    model->formulation = lw_formulation_get(options->method);
    model->periods = lw_model_choose_periods(problem, options);
    model->pruned = options->allocation != NULL;
    model->approximation = lw_model_dup_approximation(problem, options);
    model->mip = lw_mip_new();
    model->n_cells = plant->n_machines * problem->days;
    model->cells = g_new0(LwCell *, model->n_cells);
    model->mountings = g_new0(LwMounting *, plant->n_types);
    model->setup_terms = g_array_new(FALSE, FALSE, sizeof(LwTerm));
    model->machine_names = dup_names(plant, LW_TABLE_MACHINES);
    model->mold_names = dup_names(plant, LW_TABLE_MOLDS);
    model->product_names = dup_names(plant, LW_TABLE_PRODUCTS);
    model->column_names = g_ptr_array_new();
    model->row_names = g_ptr_array_new();
    model->text = g_string_chunk_new(1 << 16);

    lw_stock_find_needs(model);
    if (!add_cells(model, error))
        return NULL;
    model->options.allocation = NULL;
    lw_stock_add(model);
    lw_lots_add_mold_copies(model);
    lw_shifts_add_crews(model);
    lw_shifts_break_symmetry(model);
    return g_steal_pointer(&model);
}

void lw_model_free(LwModel *model)
{
    if (model == NULL)
        return;
    for (int i = 0; i < model->n_cells; i++)
        cell_free(model->cells[i]);
    for (int type = 0; type < model->problem->plant->n_types; type++)
        g_free(model->mountings[type]);
    g_free(model->cells);
    g_free(model->mountings);
    g_free(model->twins);
    g_free(model->stock);
    g_free(model->needs);
    g_free(model->approximation);
    g_array_unref(model->setup_terms);
    g_strfreev(model->machine_names);
    g_strfreev(model->mold_names);
    g_strfreev(model->product_names);
    g_ptr_array_unref(model->column_names);
    g_ptr_array_unref(model->row_names);
    g_string_chunk_free(model->text);
    lw_mip_free(model->mip);
    lw_problem_unref(model->problem);
    g_free(model);
}

GArray *lw_model_dup_relaxed_columns(const LwModel *model)
{
    GArray *columns = g_array_copy(model->mip->columns);
    for (guint i = 0; i < columns->len; i++) {
        LwColumn *column = &g_array_index(columns, LwColumn, i);
        if (column->kind == LW_INTEGER)
            column->kind = LW_CONTINUOUS;
    }
    return columns;
}

const LwMip *lw_model_get_mip(const LwModel *model)
{
    return model->mip;
}

int lw_model_get_micro_periods(const LwModel *model)
{
    return model->formulation->has_micro_periods ? model->periods : 0;
}

const char *lw_model_get_approximation(const LwModel *model)
{
    return model->approximation;
}
