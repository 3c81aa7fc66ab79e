/* The one description of a plant's tables. XML, spreadsheets, validation and the editors all read
 * it, so a new field is a member in model/plant.h and a line in model/fields.c. */
#pragma once

#include "model/plant.h"

typedef enum {
    LW_TABLE_SETTINGS, /* always one row */
    LW_TABLE_TYPES,
    LW_TABLE_MOLDS,
    LW_TABLE_FITS,
    LW_TABLE_PRODUCTS,
    LW_TABLE_MACHINES,
    LW_TABLE_ORDERS,
    LW_TABLE_MOLD_CHANGEOVERS,
    LW_TABLE_PRODUCT_CHANGEOVERS,
    LW_TABLE_CALENDAR,
    LW_TABLE_OUTAGES,
    LW_N_TABLES, /* a table refers only to tables above it */
} LwTableId;

typedef enum {
    LW_FIELD_ID,        /* char *, unique in its table */
    LW_FIELD_TEXT,      /* char *, NULL when empty */
    LW_FIELD_REFERENCE, /* int: a row of `target`, or LW_NONE */
    LW_FIELD_WHOLE,     /* int */
    LW_FIELD_REAL,      /* double */
    LW_FIELD_FLAG,      /* gboolean */
    LW_FIELD_DAY,       /* int from 0, or LW_NONE */
    LW_FIELD_DATE,      /* int, as g_date_get_julian() counts */
    LW_FIELD_CHOICE,    /* int: an index into `choices` */
} LwFieldKind;

/* How people read a number. Memory and files hold seconds and fractions. */
typedef enum {
    LW_UNIT_NONE,
    LW_UNIT_SECONDS,
    LW_UNIT_MINUTES,
    LW_UNIT_HOURS,
    LW_UNIT_PERCENT,
    LW_UNIT_MONEY,
    LW_UNIT_PIECES,
} LwUnit;

typedef struct {
    const char *name;  /* in files; NULL ends a list */
    const char *label; /* untranslated */
} LwChoice;

typedef struct {
    const char *name;    /* the attribute in files */
    const char *label;   /* untranslated */
    const char *help;    /* untranslated */
    const char *element; /* for settings: "plant", "rules" or "workforce" */
    const LwChoice *choices;
    size_t offset;
    double min; /* in the unit and day count of memory */
    double max;
    double fallback; /* the value when a file leaves it out */
    LwFieldKind kind;
    LwUnit unit;
    LwTableId target;
    gboolean required;
    gboolean key; /* no two rows agree on all their key fields */
} LwField;

typedef struct {
    const char *name;    /* for sheets and --table: "orders", "machine-types", ... */
    const char *label;   /* untranslated */
    const char *element; /* in XML */
    const LwField *fields;
    size_t row_size;
    size_t rows_offset;
    size_t count_offset;
    int n_fields;
    int max_rows;
    gboolean nested; /* in XML, a child of the row that its first field refers to */
} LwTable;

const LwTable *lw_table_get(LwTableId table);
/* NULL if the table has no field of that name. */
const LwField *lw_table_find_field(LwTableId table, const char *name);
/* Whether its rows are LwItems. */
gboolean lw_table_has_ids(LwTableId table);

/* For rows outside a plant's tables: fallback values, a deep copy, and freeing what one holds. */
void lw_row_init(LwTableId table, void *row);
void lw_row_init_copy(LwTableId table, void *row, const void *source);
void lw_row_clear(LwTableId table, void *row);

int lw_plant_count_rows(const LwPlant *plant, LwTableId table);
/* Valid until the table grows or shrinks. Like strchr(), it serves const and editable plants. */
void *lw_plant_get_row(const LwPlant *plant, LwTableId table, int row);
/* Appends a row of fallback values. The caller fills in the required fields. */
void *lw_plant_add_row(LwPlant *plant, LwTableId table);
/* Appends a copy of `row`, which may belong to the same plant. References stay as they are. */
void *lw_plant_add_row_copy(LwPlant *plant, LwTableId table, const void *row);
/* Replaces the table with that of another plant. References stay as they are. */
void lw_plant_copy_rows(LwPlant *plant, LwTableId table, const LwPlant *source);
/* Drops the rows whose `doomed` entry is set, or all rows if it is NULL. References to the table
 * are not mended: for types, machines, molds and products use lw_scenario_remove_rows(). */
void lw_plant_drop_rows(LwPlant *plant, LwTableId table, const gboolean *doomed);

/* The row with that id, or LW_NONE. A linear search: index the table for many look-ups. */
int lw_plant_find_id(const LwPlant *plant, LwTableId table, const char *id);
/* Maps the table's ids, which it borrows, to their rows. */
GHashTable *lw_plant_index_ids(const LwPlant *plant, LwTableId table);
void lw_id_index_add(GHashTable *index, const char *id, int row);
int lw_id_index_find(GHashTable *index, const char *id);

/* Every kind but ids and text reads and writes as a number. Setters do not validate. */
gboolean lw_field_is_text(const LwField *field);
double lw_field_get_number(const LwField *field, const void *row);
void lw_field_set_number(const LwField *field, void *row, double value);
const char *lw_field_get_text(const LwField *field, const void *row);
void lw_field_set_text(const LwField *field, void *row, const char *text);

/* How many stored units make one that people read: 60 for minutes, 0.01 for percent. */
double lw_unit_get_scale(LwUnit unit);
