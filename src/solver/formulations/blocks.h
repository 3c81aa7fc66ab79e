/* What the formulations are made of. Equation numbers are those of section 5.1 unless a file says
 * otherwise, and columns carry the thesis' letters. A column of LW_NONE stands for a fixed zero. */
#pragma once

#include "solver/formulations/size.h"

/* A machine-day that the calendar leaves open, with what fits the machine (equation 8). Molds and
 * products are addressed by their positions in these lists. */
typedef struct {
    int machine;
    int day;
    int type;
    int n_molds;
    int n_products;
    int *molds;
    int *products;       /* grouped by mold */
    int *first_products; /* [mold position], and one past the last */
    char *name;          /* "M01_d3" */

    int shifts[LW_SHIFTS]; /* sd */
    int overtime;          /* ot */
    int first_quantity;    /* q, by product */
    int first_use;         /* w, by mold and micro-period */
    int *product_uses;     /* w, by product, in clsd-a-ms */
    int first_setup;       /* z, or the count of setups in clsi-b */
    int first_rank;        /* u */
    int end_column;        /* its columns run from its first shift to before this */
    int capacity_row;
} LwCell;

/* A sequence is made of nodes: the positions of products if `by_product`, else of molds. */
typedef struct {
    gboolean by_product;
    gboolean has_micro_periods;
    gboolean sequence_independent;
    gboolean setups_by_type;
    /* What `add_setups` adds at most. */
    LwEstimate (*estimate)(double nodes, double periods);
    /* Adds a cell's sequence and setups; its shifts, quantities and mold uses exist. */
    void (*add_setups)(LwModel *model, LwCell *cell);
    /* Fills `nodes` in running order and returns their number. */
    int (*read)(const LwModel *model, const LwCell *cell, const double *values, int *nodes);
    /* Sets the columns of `add_setups` for that order. NULL if it adds none. */
    void (*write)(const LwModel *model, const LwCell *cell, const int *nodes, int count,
                  double *values);
} LwFormulation;

extern const LwFormulation lw_clsd_a, lw_clsd_a_ms, lw_clsd_b, lw_clsi_a, lw_clsi_b;

const LwFormulation *lw_formulation_get(LwMethod method);

/* The columns of one product and day. */
typedef struct {
    int held;      /* s */
    int late;      /* b */
    int shortfall; /* below the safety stock */
    int is_late;
} LwStockColumns;

/* What the sequence-independent models charge for mounting a mold. */
typedef struct {
    LwSetup first; /* as a day's first */
    LwSetup later;
} LwMounting;

struct LwModel {
    LwProblem *problem;
    LwModelOptions options;
    const LwFormulation *formulation;
    int periods; /* 1 without micro-periods */
    gboolean pruned;
    char *approximation;

    LwMip *mip;
    int n_cells;
    LwCell **cells;         /* [machine * days + day]; NULL where nothing can run */
    int *twins;             /* [machine * days + day]: the next cell of equation 17, or LW_NONE */
    LwStockColumns *stock;  /* [product * days + day] */
    int crews[LW_SHIFTS];   /* osd */
    double *needs;          /* [product]: making more than this never pays */
    LwMounting **mountings; /* [type][mold], filled in on demand */
    GArray *setup_terms;    /* of LwTerm: the setup seconds of the cell in the making */

    /* Ids as parts of names, and the names of a model for export. */
    GStrv machine_names;
    GStrv mold_names;
    GStrv product_names;
    GPtrArray *column_names;
    GPtrArray *row_names;
    GStringChunk *text;
};

/* model.c. Columns start at 0. The format gives the name. */
int lw_model_add_column(LwModel *model, LwColumnKind kind, double upper, double cost,
                        const char *format, ...) G_GNUC_PRINTF(5, 6);
void lw_model_add_term(LwModel *model, int column, double coefficient);
typedef enum {
    LW_AT_MOST,
    LW_EXACTLY,
    LW_AT_LEAST,
} LwSense;
int lw_model_end_row(LwModel *model, LwSense sense, double side, const char *format, ...)
    G_GNUC_PRINTF(4, 5);
/* The row `column` ≤ `limit`, if `column` exists. It is named after `rule` and the column. */
void lw_model_add_at_most(LwModel *model, int column, int limit, const char *rule);
/* The plan's work by machine and day, NULL where it has none. `plan` may be NULL. */
const LwWork **lw_model_index_work(const LwModel *model, const LwPlan *plan);
/* For what the thesis makes whole although the rest of the model sees to that. */
LwColumnKind lw_model_get_implied_kind(const LwModel *model);

static inline gboolean lw_is_set(const double *values, int column)
{
    return column != LW_NONE && values[column] > 0.5;
}

static inline int lw_cell_get_use(const LwModel *model, const LwCell *cell, int mold, int period)
{
    return cell->first_use + mold * model->periods + period;
}

/* stock.c */
void lw_stock_find_needs(LwModel *model);
void lw_stock_add(LwModel *model);
void lw_stock_write(const LwModel *model, double *values);

/* shifts.c */
void lw_shifts_add(LwModel *model, LwCell *cell);
void lw_shifts_add_capacity(LwModel *model, LwCell *cell);
void lw_shifts_add_crews(LwModel *model);
void lw_shifts_break_symmetry(LwModel *model);
void lw_shifts_write_crews(const LwModel *model, double *values);

/* lots.c */
void lw_lots_add(LwModel *model, LwCell *cell);
/* Equation 4 over `n_uses` columns from `first_use` on, for products `first` to before `end`. */
void lw_lots_link(LwModel *model, const LwCell *cell, int first, int end, int first_use,
                  int n_uses);
void lw_lots_add_mold_copies(LwModel *model);

/* setups.c */
/* Makes each unit of `column` take the setup's time and cost. */
void lw_setups_charge(LwModel *model, int column, LwSetup setup);
int lw_cell_count_nodes(const LwModel *model, const LwCell *cell);
const char *lw_cell_get_node_name(const LwModel *model, const LwCell *cell, int node);
/* `from` is LW_NONE at the day's start. */
LwSetup lw_setups_get_between(const LwModel *model, const LwCell *cell, int from, int to);
LwMounting lw_setups_get_mounting(LwModel *model, const LwCell *cell, int mold);

/* arcs.c. `uses` has each node's w. */
LwEstimate lw_arcs_estimate(double nodes, double periods);
void lw_arcs_add(LwModel *model, LwCell *cell, const int *uses);
/* Either end may be LW_NONE, the thesis' dummy 0. */
int lw_arcs_get_column(const LwModel *model, const LwCell *cell, int from, int to);
int lw_arcs_read(const LwModel *model, const LwCell *cell, const double *values, int *nodes);
void lw_arcs_write(const LwModel *model, const LwCell *cell, const int *nodes, int count,
                   double *values);

/* micro-periods.c */
LwEstimate lw_micro_periods_estimate(double nodes, double periods);
void lw_micro_periods_add(LwModel *model, const LwCell *cell);
int lw_micro_periods_read(const LwModel *model, const LwCell *cell, const double *values,
                          int *nodes);
