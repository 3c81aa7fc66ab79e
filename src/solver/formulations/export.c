/* The models have no constant, no column below zero and no row with two different sides. */
#include "solver/formulations/export.h"

#include "solver/formulations/blocks.h"

#define LINE_LENGTH 100

typedef struct {
    const LwModel *model;
    GString *text;
    gsize line_start;
} Writer;

static const LwColumn *get_column(const LwModel *model, guint index)
{
    return &g_array_index(model->mip->columns, LwColumn, index);
}

static const LwRow *get_row(const LwModel *model, guint index)
{
    return &g_array_index(model->mip->rows, LwRow, index);
}

static LwTerm get_term(const LwModel *model, int index)
{
    return g_array_index(model->mip->terms, LwTerm, index);
}

static LwSense get_sense(const LwRow *row)
{
    if (row->lower == row->upper)
        return LW_EXACTLY;
    return isinf(row->lower) ? LW_AT_MOST : LW_AT_LEAST;
}

static double get_side(const LwRow *row)
{
    return isinf(row->lower) ? row->upper : row->lower;
}

static void put_word(Writer *writer, const char *word)
{
    g_string_append_c(writer->text, ' ');
    g_string_append(writer->text, word);
}

/* As short as it can be and still read back as the same number. */
static void put_number(Writer *writer, double value)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(digits, sizeof digits, "%.15g", value);
    if (g_ascii_strtod(digits, NULL) != value)
        g_ascii_dtostr(digits, sizeof digits, value);
    put_word(writer, digits);
}

static void end_line(Writer *writer)
{
    g_string_append_c(writer->text, '\n');
    writer->line_start = writer->text->len;
}

static void put_line(Writer *writer, const char *line)
{
    g_string_append(writer->text, line);
    end_line(writer);
}

static void put_lp_term(Writer *writer, guint column, double coefficient)
{
    if (writer->text->len - writer->line_start > LINE_LENGTH)
        end_line(writer);
    put_word(writer, coefficient < 0 ? "-" : "+");
    if (fabs(coefficient) != 1)
        put_number(writer, fabs(coefficient));
    put_word(writer, writer->model->column_names->pdata[column]);
}

static void put_lp_row(Writer *writer, guint index)
{
    static const char *const signs[] = {
        [LW_AT_MOST] = "<=", [LW_EXACTLY] = "=", [LW_AT_LEAST] = ">="};
    const LwRow *row = get_row(writer->model, index);

    put_word(writer, writer->model->row_names->pdata[index]);
    g_string_append_c(writer->text, ':');
    for (int i = 0; i < row->n_terms; i++) {
        LwTerm term = get_term(writer->model, row->first_term + i);
        put_lp_term(writer, term.column, term.coefficient);
    }
    if (row->n_terms == 0)
        put_lp_term(writer, 0, 0);
    put_word(writer, signs[get_sense(row)]);
    put_number(writer, get_side(row));
    end_line(writer);
}

static void put_lp_kind(Writer *writer, const char *heading, LwColumnKind kind)
{
    for (guint i = 0; i < writer->model->mip->columns->len; i++) {
        if (get_column(writer->model, i)->kind != kind)
            continue;
        if (heading != NULL)
            put_line(writer, g_steal_pointer(&heading));
        put_word(writer, writer->model->column_names->pdata[i]);
        end_line(writer);
    }
}

GBytes *lw_model_dup_lp(const LwModel *model)
{
    g_return_val_if_fail(model->options.for_export, NULL);
    Writer writer = {model, g_string_new("\\ Lotwright, model ")};
    put_line(&writer, lw_method_get_name(model->options.method));

    put_line(&writer, "Minimize");
    put_word(&writer, "cost:");
    for (guint i = 0; i < model->mip->columns->len; i++) {
        /* The first column is there in any case, since a sum may not be empty. */
        if (get_column(model, i)->cost != 0 || i == 0)
            put_lp_term(&writer, i, get_column(model, i)->cost);
    }
    end_line(&writer);

    put_line(&writer, "Subject To");
    for (guint i = 0; i < model->mip->rows->len; i++)
        put_lp_row(&writer, i);

    put_line(&writer, "Bounds");
    for (guint i = 0; i < model->mip->columns->len; i++) {
        const LwColumn *column = get_column(model, i);
        if (column->kind == LW_BINARY || isinf(column->upper))
            continue;
        put_word(&writer, "0 <=");
        put_word(&writer, model->column_names->pdata[i]);
        put_word(&writer, "<=");
        put_number(&writer, column->upper);
        end_line(&writer);
    }

    put_lp_kind(&writer, "Binaries", LW_BINARY);
    put_lp_kind(&writer, "Generals", LW_INTEGER);
    put_line(&writer, "End");
    return g_string_free_to_bytes(writer.text);
}

static void put_mps_entry(Writer *writer, const char *first, const char *second, double value)
{
    put_word(writer, first);
    put_word(writer, second);
    put_number(writer, value);
    end_line(writer);
}

/* The matrix by columns: a chain through the terms of each, in the order of the rows. */
typedef struct {
    int row;
    int next;
} Link;

static void put_mps_columns(Writer *writer)
{
    const LwModel *model = writer->model;
    guint count = model->mip->columns->len;
    g_autofree Link *links = g_new0(Link, model->mip->terms->len + 1);
    g_autofree int *heads = g_new0(int, count);
    gboolean whole = FALSE;

    /* Terms count from 1 here, so that 0 ends a chain. */
    for (int index = (int)model->mip->rows->len - 1; index >= 0; index--) {
        const LwRow *row = get_row(model, index);
        for (int term = row->first_term; term < row->first_term + row->n_terms; term++) {
            int *head = &heads[get_term(model, term).column];
            links[term + 1] = (Link){index, *head};
            *head = term + 1;
        }
    }

    for (guint i = 0; i <= count; i++) {
        if (whole != (i < count && get_column(model, i)->kind != LW_CONTINUOUS)) {
            whole = !whole;
            put_line(writer, whole ? " MARKER 'MARKER' 'INTORG'" : " MARKER 'MARKER' 'INTEND'");
        }
        if (i == count)
            break;
        const char *name = model->column_names->pdata[i];
        if (get_column(model, i)->cost != 0 || heads[i] == 0)
            put_mps_entry(writer, name, "cost", get_column(model, i)->cost);
        for (int link = heads[i]; link != 0; link = links[link].next)
            put_mps_entry(writer, name, model->row_names->pdata[links[link].row],
                          get_term(model, link - 1).coefficient);
    }
}

GBytes *lw_model_dup_mps(const LwModel *model)
{
    static const char *const letters[] = {
        [LW_AT_MOST] = "L", [LW_EXACTLY] = "E", [LW_AT_LEAST] = "G"};
    g_return_val_if_fail(model->options.for_export, NULL);
    Writer writer = {model, g_string_new("NAME")};
    put_word(&writer, lw_method_get_name(model->options.method));
    put_line(&writer, " FREE");

    put_line(&writer, "ROWS\n N cost");
    for (guint i = 0; i < model->mip->rows->len; i++) {
        put_word(&writer, letters[get_sense(get_row(model, i))]);
        put_word(&writer, model->row_names->pdata[i]);
        end_line(&writer);
    }

    put_line(&writer, "COLUMNS");
    put_mps_columns(&writer);

    put_line(&writer, "RHS");
    for (guint i = 0; i < model->mip->rows->len; i++) {
        if (get_side(get_row(model, i)) != 0)
            put_mps_entry(&writer, "RHS", model->row_names->pdata[i], get_side(get_row(model, i)));
    }

    /* Some readers take a whole column without a bound for a binary, so each has one. */
    put_line(&writer, "BOUNDS");
    for (guint i = 0; i < model->mip->columns->len; i++) {
        const LwColumn *column = get_column(model, i);
        if (!isinf(column->upper)) {
            put_mps_entry(&writer, "UP BOUND", model->column_names->pdata[i], column->upper);
        } else if (column->kind != LW_CONTINUOUS) {
            put_word(&writer, "PL BOUND");
            put_word(&writer, model->column_names->pdata[i]);
            end_line(&writer);
        }
    }
    put_line(&writer, "ENDATA");
    return g_string_free_to_bytes(writer.text);
}
