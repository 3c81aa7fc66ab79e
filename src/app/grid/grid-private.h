/* The grid's state, shared by its files. A "line" is a row's position on screen. */
#pragma once

#include "app/grid/grid.h"

#define LW_GRID_PADDING 8
#define LW_GRID_BUTTON_WIDTH 22 /* of a tick, and of a picker's arrow */

typedef struct {
    int line;
    int column;
} LwSpot;

/* Inclusive. It is empty when `bottom` is above `top`. */
typedef struct {
    int top;
    int bottom;
    int left;
    int right;
} LwRange;

/* An entry that the sheet refused. It shows in its cell until it is mended or dropped. */
typedef struct {
    gint64 key;
    char *text;
    char *reason;
} LwRejection;

typedef struct {
    int x; /* from the first column's left edge */
    int width;
    gboolean resized; /* by the user */
    double total;     /* of the shown rows; NAN until it is needed */
} LwGridColumn;

typedef enum {
    LW_DRAG_NONE,
    LW_DRAG_CELLS,
    LW_DRAG_PAINT,
    LW_DRAG_LINES,
    LW_DRAG_COLUMNS,
    LW_DRAG_RESIZE,
    LW_DRAG_FILL,
} LwDragKind;

typedef struct {
    LwDragKind kind;
    int column;     /* being resized */
    LwRange source; /* of a fill */
    double x;       /* the pointer */
    double y;
    guint scroll_tick;
} LwDrag;

struct _LwGrid {
    GtkWidget parent_instance;
    LwWorksheet *sheet;
    char *notice; /* not yet emitted */
    guint notice_source;

    /* grid-rows.c */
    GArray *rows;   /* of int: the sheet's row on each line */
    int known_rows; /* the sheet's size when `rows` was made */
    char *search;
    int sort_column;
    gboolean sort_descending;

    /* grid-layout.c */
    LwGridColumn *columns;
    int n_columns;
    gboolean measured;
    gboolean allocating;
    int line_height;
    int header_height;
    int footer_height;
    int gutter_width;
    GtkAdjustment *adjustments[2]; /* by GtkOrientation */
    gboolean follow_cursor;        /* at the next allocation */
    GHashTable *layouts;

    /* grid-cursor.c */
    LwSpot cursor;
    LwSpot extent;  /* the selection's corner opposite the cursor */
    int tab_column; /* where Enter returns after a run of Tabs */

    /* grid-change.c */
    GHashTable *rejections;
    gboolean committing;

    /* grid-editor.c and grid-picker.c */
    GtkWidget *editor;
    gboolean editing;
    gboolean arrows_leave; /* the edit began by typing, so arrows move to the next cell */
    GtkWidget *picker;
    GtkListView *picker_list;
    GStrv choices;

    /* grid-keys.c, grid-pointer.c and grid-actions.c */
    GtkIMContext *input_method;
    LwDrag drag;
    GtkWidget *menu;
};

/* grid.c */
void lw_grid_emit_moved(LwGrid *self);
char *lw_grid_dup_cell_help(LwGrid *self, LwSpot spot, gboolean *is_fault);

/* grid-rows.c */
void lw_grid_arrange_rows(LwGrid *self, gboolean keep_places);
void lw_grid_sort(LwGrid *self, int column, gboolean descending);
/* With the line for new entries, if the sheet has one. */
int lw_grid_count_lines(LwGrid *self);
/* Lines past the shown rows stand for rows yet to be added. */
int lw_grid_get_row(LwGrid *self, int line);
int lw_grid_find_line(LwGrid *self, int row);
void lw_grid_get_cell(LwGrid *self, LwSpot spot, LwWorksheetCell *cell);
double lw_grid_get_total(LwGrid *self, int column);

/* grid-layout.c */
typedef enum {
    LW_TEXT_PLAIN,
    LW_TEXT_STRONG,
    LW_TEXT_SMALL,
    LW_TEXT_TITLE, /* wraps once */
} LwTextStyle;

/* Borrowed until the next call. `width` is -1 for no limit. */
PangoLayout *lw_grid_get_layout(LwGrid *self, const char *text, LwTextStyle style, int width,
                                PangoAlignment alignment);
void lw_grid_reset_columns(LwGrid *self);
void lw_grid_lay_out(LwGrid *self);
/* A width of 0 fits the column to its contents again. */
void lw_grid_resize_column(LwGrid *self, int column, int width);
GdkRectangle lw_grid_get_area(LwGrid *self, LwSpot spot);
/* The part of the widget in which cells scroll both ways. */
GdkRectangle lw_grid_get_body(LwGrid *self);
/* The nearest cell. */
LwSpot lw_grid_find_spot(LwGrid *self, double x, double y);
int lw_grid_get_right_edge(LwGrid *self);
void lw_grid_scroll_to(LwGrid *self, LwSpot spot);

/* grid-draw.c */
void lw_grid_snapshot(GtkWidget *widget, GtkSnapshot *snapshot);

/* grid-cursor.c */
gboolean lw_grid_is_blank(LwGrid *self);
LwRange lw_grid_get_selection(LwGrid *self);
gint64 lw_range_count_cells(LwRange range);
gboolean lw_range_contains(LwRange range, LwSpot spot);
/* Keeps both within the grid. It does not scroll. */
void lw_grid_select(LwGrid *self, LwSpot cursor, LwSpot extent);
void lw_grid_select_range(LwGrid *self, LwRange range);
void lw_grid_move_to(LwGrid *self, LwSpot spot, gboolean extend);
void lw_grid_step(LwGrid *self, int lines, int columns, gboolean extend);
/* As Tab and Enter do; `direction` is 1 or -1. */
void lw_grid_step_across(LwGrid *self, int direction);
void lw_grid_step_down(LwGrid *self, int direction);

/* grid-change.c */
typedef struct {
    LwGrid *grid;
    GError *refusal; /* why the sheet cannot change at all */
    int n_rows;      /* with those added so far */
    int n_accepted;
    int n_rejected;
    int rejected_row; /* the first */
    int rejected_column;
} LwGridChange;

LwGridChange lw_grid_begin_change(LwGrid *self);
/* Rows past the last are added. Gives the row that took the entry, or LW_NO_ROW. */
int lw_grid_change_cell(LwGridChange *change, int row, int column, const char *text);
int lw_grid_change_add_row(LwGridChange *change, const char *first);
/* Whether the sheet has changed. */
gboolean lw_grid_end_change(LwGridChange *change, const char *label);

GHashTable *lw_rejections_new(void);
const LwRejection *lw_grid_find_rejection(LwGrid *self, int row, int column);
gboolean lw_grid_drop_rejections(LwGrid *self, LwRange range);

/* grid-commands.c */
/* FALSE, with a notice, if the range has too many cells to change or copy at once. */
gboolean lw_grid_check_size(LwGrid *self, LwRange range);
void lw_grid_enter_in_selection(LwGrid *self, const char *text, const char *label);
void lw_grid_clear(LwGrid *self);
/* Repeats the cells of `source` over `target`. */
void lw_grid_fill(LwGrid *self, LwRange source, LwRange target);
void lw_grid_fill_down(LwGrid *self);
void lw_grid_fill_right(LwGrid *self);
/* FALSE if the current cell does not toggle. */
gboolean lw_grid_toggle(LwGrid *self);
void lw_grid_add_row(LwGrid *self);
void lw_grid_duplicate_rows(LwGrid *self);
void lw_grid_delete_rows(LwGrid *self);

/* grid-clipboard.c */
void lw_grid_copy(LwGrid *self);
void lw_grid_cut(LwGrid *self);
void lw_grid_paste(LwGrid *self);

/* grid-editor.c */
void lw_grid_init_editor(LwGrid *self);
/* `typed` replaces the cell's entry; NULL keeps it. */
void lw_grid_start_editing(LwGrid *self, const char *typed);
/* Does nothing unless a cell is being edited. FALSE if the entry was rejected. */
gboolean lw_grid_finish_editing(LwGrid *self);
void lw_grid_cancel_editing(LwGrid *self);
void lw_grid_allocate_editor(LwGrid *self);

/* grid-picker.c */
gboolean lw_grid_has_choices(LwGrid *self);
/* Starts editing with all the choices listed. */
void lw_grid_open_picker(LwGrid *self);
/* Lists the current cell's choices that match `typed`. */
void lw_grid_show_picker(LwGrid *self, const char *typed);
void lw_grid_hide_picker(LwGrid *self);
/* FALSE if no list is showing. */
gboolean lw_grid_step_picker(LwGrid *self, int steps);
/* The highlighted choice, or NULL. */
const char *lw_grid_get_picked(LwGrid *self);

/* grid-keys.c, grid-pointer.c and grid-actions.c */
void lw_grid_init_keys(LwGrid *self);
void lw_grid_init_pointer(LwGrid *self);
/* Releasing the button then does nothing. */
void lw_grid_cancel_drag(LwGrid *self);
void lw_grid_install_actions(GtkWidgetClass *widget_class);
void lw_grid_update_actions(LwGrid *self);
void lw_grid_show_menu(LwGrid *self, const GdkRectangle *at);
