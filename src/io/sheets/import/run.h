/* What the steps of one import run share. */
#pragma once

#include "io/sheets/import/import.h"

typedef struct {
    const LwImport *import;
    LwImportResult *result;
    const LwPlant *base; /* NULL for a new plant */
    LwScenario *scenario;
    LwPlant *plant;
    GHashTable *ids[LW_N_TABLES];    /* what references may name */
    GHashTable *listed[LW_N_TABLES]; /* from each key met in the sheets to the row it went to */
    gboolean unread[LW_N_TABLES];    /* a sheet lacks a column, so references prove nothing */
    GHashTable *mold_cycles;         /* from a mold to the cycle time beside it, a double */
    GHashTable *mold_types;          /* likewise to a GArray of the types that it fits */
    GHashTable *own_cycles;          /* the products with a cycle time beside them */
    GHashTable *own_backlogs;        /* likewise for opening backlog */
    GHashTable *overdue;             /* from a product to its overdue units, a double */
    int n_overdue;
} LwImportRun;

/* One sheet as it is being read. */
typedef struct {
    LwImportRun *run;
    const LwMapping *mapping;
    int index;                         /* of the mapping */
    GArray *rows;                      /* those that hold data */
    GArray *day_columns;               /* of a grid */
    int answers[LW_MAX_IMPORT_FIELDS]; /* the decimal mark or date order of each field */
    int n_unknown;                     /* rows left out for naming something unknown */
} LwReading;

/* run.c: fails, with an error, once the table is past its limit. `position` is one in `rows`. */
gboolean lw_reading_has_room(const LwReading *reading, int position);

/* result.c */
LwImportResult *lw_import_result_new(void);
/* Texts are put behind the place: `row` and `column` are LW_NONE for the whole sheet. */
void lw_run_add_error(LwImportRun *run, LwImportHint hint, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
void lw_run_add_notice(LwImportRun *run, LwImportHint hint, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
void lw_reading_add_error(const LwReading *reading, int row, int column, LwImportHint hint,
                          const char *format, ...) G_GNUC_PRINTF(5, 6);
void lw_reading_add_notice(const LwReading *reading, LwImportHint hint, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
/* "orders.csv, cell C7 (quantity)". */
char *lw_reading_dup_place(const LwReading *reading, int row, int column);

/* rows.c: fills `rows` and `day_columns`, without blank rows, totals and the like. */
void lw_reading_find_rows(LwReading *reading);

/* spellings.c: fills `answers`, and asks where the cells leave a choice. */
void lw_reading_settle_spellings(LwReading *reading);

/* cells.c */
gboolean lw_cell_is_blank(const LwCell *cell);
/* The cell as an id or a name. */
char *lw_cell_dup_name(const LwCell *cell);
/* These read a cell that is not blank, and report what is wrong with it. A number comes in stored
 * units and within range, except that a day may lie before the plant's first. */
char *lw_reading_dup_text(const LwReading *reading, int field, int row);
gboolean lw_reading_get_number(const LwReading *reading, int field, int row, int column,
                               double *value);

/* references.c */
/* The row of `table` with that id, or LW_NONE. */
int lw_run_find_id(const LwImportRun *run, LwTableId table, const char *id);
/* Fails without an error where unknown things are to be skipped. */
gboolean lw_reading_resolve(LwReading *reading, LwTableId table, const char *id, int row,
                            int column, int *found);
/* The ids in a cell such as "50/100/130". One that is itself an id stays whole. */
GStrv lw_run_split_ids(const LwImportRun *run, LwTableId table, const char *text);

/* records.c: puts the sheet's rows into the plant. */
void lw_reading_store(LwReading *reading);

/* orders.c */
/* Stores an order, or counts it as overdue. */
void lw_run_add_order(LwImportRun *run, const LwOrder *order);
void lw_reading_store_grid(LwReading *reading);
/* Turns overdue orders into opening backlog, and tells of orders outside the horizon. */
void lw_run_finish_orders(LwImportRun *run);

/* changes.c */
void lw_run_list_changes(LwImportRun *run);
/* Gives the rows of replaced tables the unknown elements and attributes that they had before. */
void lw_run_keep_extras(LwImportRun *run);

/* For tables whose keys are rows: 0 would be NULL. */
#define LW_ROW_KEY(row) GINT_TO_POINTER((row) + 1)
