/* The main window, as the parts in app/parts.h see it. It has one document for life. */
#pragma once

#include "app/document.h"

#include <adwaita.h>

#define LW_TYPE_WINDOW (lw_window_get_type())
G_DECLARE_FINAL_TYPE(LwWindow, lw_window, LW, WINDOW, AdwApplicationWindow)

LwWindow *lw_window_new(GtkApplication *application);
LwDocument *lw_window_get_document(LwWindow *self);

/* Shows `project`, which it takes, as a new unsaved file: here if this window is still on its
 * welcome page, else in a new window. Returns the window that has it. */
LwWindow *lw_window_adopt_project(LwWindow *self, LwProject *project);
/* Likewise for the contents of the file at `path`, or for an example if that is NULL. */
LwWindow *lw_window_open_project(LwWindow *self, LwProject *project, const char *path);
gboolean lw_window_has_plant(LwWindow *self);

/* In the sidebar's order. */
typedef enum {
    LW_PAGE_ORDERS,
    LW_PAGE_PRODUCTS,
    LW_PAGE_MOLDS,
    LW_PAGE_MACHINES,
    LW_PAGE_CHANGEOVERS,
    LW_PAGE_CALENDAR,
    LW_PAGE_SETTINGS,
    LW_PAGE_PROBLEMS,
    LW_PAGE_SUMMARY,
    LW_PAGE_SCHEDULE,
    LW_PAGE_CAPACITY,
    LW_PAGE_WORKFORCE,
    LW_PAGE_STOCK,
    LW_PAGE_COSTS,
    LW_PAGE_ADVICE,
    LW_PAGE_RISK,
    LW_PAGE_COMPARE,
    LW_PAGE_METHODS,
    LW_N_PAGES,
} LwPageId;

/* The pages from Summary to Risk need a plan: without one the window shows a hint instead. */
void lw_window_set_page(LwWindow *self, LwPageId page, GtkWidget *widget);
GtkWidget *lw_window_get_page(LwWindow *self, LwPageId page);
void lw_window_show_page(LwWindow *self, LwPageId page);
LwPageId lw_window_get_shown_page(LwWindow *self);
/* A count beside the page's name in the sidebar; 0 hides it. */
void lw_window_set_page_badge(LwWindow *self, LwPageId page, int count);

typedef enum {
    LW_NEEDS_NOTHING = 0,
    LW_NEEDS_PLANT = 1 << 0, /* the window is past its welcome page */
    LW_NEEDS_PLAN = 1 << 1,
    LW_NEEDS_IDLE = 1 << 2, /* no solve is running */
    LW_NEEDS_SOLVE = 1 << 3,
    LW_NEEDS_UNDO = 1 << 4,
    LW_NEEDS_REDO = 1 << 5,
    LW_NEEDS_SCENARIO = 1 << 6, /* one other than the base plant is selected */
} LwNeeds;

typedef struct {
    const char *name; /* without "win." */
    void (*activate)(LwWindow *window, GVariant *parameter);
    const char *parameter_type; /* or NULL */
    LwNeeds needs;              /* the window enables the action while all of these hold */
} LwAction;

/* `actions` must be static. */
void lw_window_add_actions(LwWindow *self, const LwAction *actions, int n_actions);

/* The user's method, time limit, gap and move charge, without a starting plan. */
LwSolveOptions lw_window_get_solve_options(LwWindow *self);

/* Both take plain text. */
void lw_window_toast(LwWindow *self, const char *text);
void lw_window_show_error(LwWindow *self, const char *heading, const GError *error);

/* Moves the focus, so that a cell being edited is committed before a command reads the document. */
void lw_window_finish_editing(LwWindow *self);

/* lw_document_commit(), telling the user if it fails. */
gboolean lw_window_commit(LwWindow *self, LwDraft *draft, const char *label);
