/* Which table of a plant a sheet holds, and which of its columns holds which field. */
#pragma once

#include "io/sheets/workbook.h"
#include "model/tables.h"

#define LW_MAX_IMPORT_FIELDS 32
/* Headers are looked for in this corner of a sheet. */
#define LW_HEADER_ROWS 40
#define LW_HEADER_COLUMNS 256

/* What the plain numbers of a column count. */
typedef enum {
    LW_SCALE_STORED, /* seconds, fractions or day numbers, as in a .lotw file */
    LW_SCALE_MINUTES,
    LW_SCALE_HOURS,
    LW_SCALE_PERCENT,
    LW_SCALE_DATES,
    LW_N_SCALES,
} LwScale;

typedef struct {
    int index; /* or LW_NONE */
    LwScale scale;
    gboolean scale_assumed; /* nothing in the header tells it */
    int answer;             /* an LwDecimalMark or an LwDateOrder, by the field, or LW_NONE */
} LwMappedColumn;

typedef struct {
    const LwSheet *sheet;
    const char *origin; /* the file's name for people; borrowed */
    int table;          /* an LwTableId, or LW_NONE to leave the sheet out */
    int header_row;     /* LW_NONE if the data begin at the top */
    gboolean sideways;  /* settings, one a line: rows and columns swap their parts */
    gboolean grid;      /* orders with dates across */
    LwMappedColumn columns[LW_MAX_IMPORT_FIELDS]; /* by field */
} LwMapping;

/* The user's word that a field is in the column with this header, or with these letters if the
 * sheet has no header row. */
typedef struct {
    int table; /* LW_NONE for any */
    const char *field;
    const char *header;
} LwColumnChoice;

/* A table's fields, followed by those that lists of molds often carry as well: the machine types
 * that a mold fits, and the cycle time of its products. */
int lw_import_count_fields(LwTableId table);
const LwField *lw_import_get_field(LwTableId table, int field);
/* By a name such as "date", "load-seconds" or "load-minutes"; LW_NONE if there is none. */
int lw_import_find_field(LwTableId table, const char *name);
/* By its name or a usual word for it; LW_NONE if there is none. */
int lw_import_find_table(const char *name);

gboolean lw_field_takes_scale(const LwField *field, LwScale scale);
/* The header under which the field is exported. */
const char *lw_field_get_header(const LwField *field);

/* Guesses the header row and the columns for mapping->table. `choices` may be NULL. Returns how
 * well the sheet suits the table: 0 if no header does. */
int lw_mapping_guess(LwMapping *mapping, const GArray *choices);
/* Guesses the columns under that header row. */
void lw_mapping_set_header_row(LwMapping *mapping, int row, const GArray *choices);
/* Takes the scale from the column's header. `column` may be LW_NONE. */
void lw_mapping_set_column(LwMapping *mapping, int field, int column);
/* Switches orders between a list and a grid. Only the product keeps its column. */
void lw_mapping_set_grid(LwMapping *mapping, gboolean grid);
/* Whether every required field has a column. */
gboolean lw_mapping_is_complete(const LwMapping *mapping);
/* The field that a column holds, or LW_NONE. */
int lw_mapping_find_field(const LwMapping *mapping, int column);
/* Whether the column's header is that of a day in a grid of orders. */
gboolean lw_mapping_is_day_column(const LwMapping *mapping, int column);
/* Whether the mapping has the column that `choice` asks for. */
gboolean lw_mapping_follows(const LwMapping *mapping, const LwColumnChoice *choice);

/* The sheet as the mapping sees it, which for a sideways one is turned. */
int lw_mapping_count_rows(const LwMapping *mapping);
int lw_mapping_count_cells(const LwMapping *mapping, int row);
const LwCell *lw_mapping_get_cell(const LwMapping *mapping, int row, int column);
/* "plant.xlsx, sheet “orders”", or the name of a text file. */
char *lw_mapping_dup_place(const LwMapping *mapping);
/* "B7". */
char *lw_mapping_dup_cell_name(const LwMapping *mapping, int row, int column);
/* The headers in quotes, with commas between: all, or those of the columns that are not read. */
char *lw_mapping_list_headers(const LwMapping *mapping, gboolean only_unread);
