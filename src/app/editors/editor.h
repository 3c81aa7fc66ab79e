/* A worksheet over the document's plant. Each kind of editor begins with this struct. */
#pragma once

#include "analysis/checks/checks.h"
#include "app/editors/change.h"
#include "app/grid/grid.h"
#include "app/window.h"

typedef struct LwEditor LwEditor;

typedef struct {
    LwWorksheetClass sheet;
    size_t size;
    /* Sets the sheet's size and texts from the plant. */
    void (*reload)(LwEditor *editor);

    /* The rest may be NULL. */
    void (*clear)(LwEditor *editor);
    /* The cell that a finding points at, if it is in this editor. */
    gboolean (*locate)(LwEditor *editor, const LwFinding *finding, int *row, int *column);
    /* Controls of its own for the page's toolbar. */
    void (*add_tools)(LwEditor *editor, GtkBox *toolbar);
} LwEditorClass;

struct LwEditor {
    LwWorksheet sheet;
    const LwEditorClass *class;
    LwWindow *window;
    LwGrid *grid;
    LwTableId table;  /* whose rows it lists */
    const char *hint; /* how to use it, in a line */
    LwProblem *problem;
    const LwPlant *plant; /* the problem's */
    GPtrArray *findings;
    GHashTable *warnings;
    LwChange *change; /* between begin and commit */
};

/* `class` must be static. The editor lasts as long as its grid, which is floating. */
LwEditor *lw_editor_new(const LwEditorClass *class, LwWindow *window, LwTableId table);

/* Takes up the document's plant, if that has changed. */
void lw_editor_refresh(LwEditor *editor);
/* After one of its tools has changed what it shows. */
void lw_editor_reload(LwEditor *editor);

/* The message of a finding that points at the cell, or NULL. */
const char *lw_editor_get_warning(const LwEditor *editor, int row, int column);

/* Appends a control that has no text of its own to say what it is for. */
void lw_editor_add_tool(GtkBox *toolbar, GtkWidget *tool, const char *label);

/* A row's id and name, as the first column of a matrix shows them. */
void lw_editor_fill_item(const LwEditor *editor, int row, LwWorksheetCell *cell);
/* The heading of a day's column. */
void lw_editor_describe_day(const LwEditor *editor, int day, LwWorksheetColumn *column);
/* The day of the horizon that a heading means, or LW_NONE. */
int lw_editor_find_day(const LwEditor *editor, const char *heading);

/* For an LwWorksheetClass. The last four work on the rows of the editor's table. */
gboolean lw_editor_begin(LwWorksheet *sheet, GError **error);
gboolean lw_editor_commit(LwWorksheet *sheet, const char *label, GError **error);
void lw_editor_cancel(LwWorksheet *sheet);
int lw_editor_find_row(LwWorksheet *sheet, const char *id);
int lw_editor_add_row(LwWorksheet *sheet, const char *id, GError **error);
int lw_editor_duplicate_row(LwWorksheet *sheet, int row, GError **error);
void lw_editor_delete_rows(LwWorksheet *sheet, const gboolean *doomed);

#define LW_EDITOR_CHANGES \
    .begin = lw_editor_begin, .commit = lw_editor_commit, .cancel = lw_editor_cancel

/* The findings about the document's plant, worked out once for all who ask. Borrowed. */
GPtrArray *lw_document_get_findings(LwDocument *document);

extern const LwEditorClass lw_table_editor;      /* any table, a column for each field */
extern const LwEditorClass lw_demand_editor;     /* of LW_TABLE_PRODUCTS */
extern const LwEditorClass lw_fits_editor;       /* of LW_TABLE_MOLDS */
extern const LwEditorClass lw_changeover_editor; /* of LW_TABLE_MOLDS or LW_TABLE_PRODUCTS */
extern const LwEditorClass lw_calendar_editor;   /* of LW_TABLE_MACHINES */
extern const LwEditorClass lw_outage_editor;     /* of LW_TABLE_MOLDS */
extern const LwEditorClass lw_settings_editor;   /* of LW_TABLE_SETTINGS */
