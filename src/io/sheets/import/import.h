/* Importing spreadsheets: gather files, let the user correct the mappings, then run. A run changes
 * nothing; its result says what would change, and can be applied. */
#pragma once

#include "io/sheets/import/mapping.h"
#include "model/project.h"

typedef struct {
    /* Set these before adding files. */
    int table;            /* the one table to import, or LW_NONE to guess each sheet's */
    const char *sheet;    /* the one sheet to read, or NULL */
    const char *encoding; /* of text files that are not Unicode, or NULL to guess */
    int header_row;       /* from 1; 0 if there is none, LW_NONE to guess */
    GArray *choices;      /* of LwColumnChoice */

    /* Set these before a run. */
    int decimal_mark;      /* an LwDecimalMark for columns without an answer, or LW_NONE */
    int date_order;        /* likewise an LwDateOrder */
    gboolean drop_missing; /* remove the types, molds, products and machines that no sheet lists */
    gboolean skip_unknown; /* leave out rows about things that the plant lacks */

    GArray *mappings; /* of LwMapping: one for each sheet with cells */
    GPtrArray *workbooks;
} LwImport;

LwImport *lw_import_new(void);
void lw_import_free(LwImport *import);

/* Whether the name ends in .xlsx, .ods, .csv or the like. */
gboolean lw_is_spreadsheet_name(const char *name);

/* Adds a file, or the spreadsheets directly in a folder, and guesses their mappings. */
gboolean lw_import_add_path(LwImport *import, const char *path, GError **error);
/* The same from memory. `origin` stands for the file's name. */
gboolean lw_import_add_bytes(LwImport *import, GBytes *contents, const char *origin,
                             GError **error);

LwMapping *lw_import_get_mapping(const LwImport *import, int index);
gboolean lw_import_has_table(const LwImport *import, LwTableId table);
/* Fails if a column that was asked for is nowhere. */
gboolean lw_import_check_choices(const LwImport *import, GError **error);

/* What the user can set to overcome an error, or to change what a notice tells of. */
typedef enum {
    LW_HINT_NONE,
    LW_HINT_PLANT,
    LW_HINT_TABLE,
    LW_HINT_COLUMN,
    LW_HINT_SCALE,
    LW_HINT_ENCODING,
    LW_HINT_SKIP_UNKNOWN,
    LW_HINT_DROP_MISSING,
    LW_N_HINTS,
} LwImportHint;

typedef struct {
    char *text; /* names the place and the cause */
    LwImportHint hint;
} LwImportMessage;

#define LW_MAX_READINGS 3
#define LW_MAX_LISTED 1000

/* A column that can be read in several ways. Answer in LwMappedColumn, or for all in LwImport. */
typedef struct {
    int mapping;
    int field;
    gboolean about_dates;
    char *text;
    char *readings[LW_MAX_READINGS]; /* by answer: what an example then means, or NULL */
    int answer;                      /* LW_NONE while it is open, which stops the import */
    gboolean assumed;                /* custom settles it, though the user has not */
} LwQuestion;

typedef struct {
    int added;
    int changed;
    int dropped;
    int unchanged;
    GPtrArray *details; /* lines about the first few */
} LwTableChanges;

typedef struct {
    LwProject *project; /* the new plant with the plans; NULL after errors or open questions */
    GArray *errors;     /* of LwImportMessage: the first LW_MAX_LISTED */
    int n_errors;
    int n_missing;     /* items of the plant that the sheets about them do not list */
    GArray *notices;   /* of LwImportMessage */
    GArray *questions; /* of LwQuestion */
    LwTableChanges changes[LW_N_TABLES]; /* orders count by product and day, settings by field */
} LwImportResult;

/* `base` is the scenario to import into, or NULL for a new plant. */
LwImportResult *lw_import_run(const LwImport *import, const LwScenario *base);
void lw_import_result_free(LwImportResult *result);

gboolean lw_import_result_has_changes(const LwImportResult *result);
/* Whether a sheet is about the table, or the table changes as a consequence. */
gboolean lw_import_touches(const LwImport *import, const LwImportResult *result, LwTableId table);
/* Moves the plant and the plans of a successful result into the scenario that it was run on, or a
 * copy of it. Plans keep their order. */
void lw_import_result_apply(LwImportResult *result, LwScenario *scenario);

/* Without the unchanged. */
int lw_table_changes_count(const LwTableChanges *changes);
/* "3 added, 1 changed". */
char *lw_table_changes_describe(const LwTableChanges *changes);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwImport, lw_import_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwImportResult, lw_import_result_free)
