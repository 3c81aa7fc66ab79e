/* A window with one of its editors in front, for the tests of both the grid and the editors. */
#pragma once

#include "app/editors/editor-page.h"
#include "support/window.h"

/* All tests of a program share one window, since making one takes longer than most tests. */
extern LwWindow *desk_window;

/* Shows a tab of a page of the sample plant, with the cursor on its first cell. */
void desk_start(LwPageId page, int tab);
void desk_show(LwPageId page, int tab);
/* Runs the tests and closes the window. */
int desk_run(void);

LwDocument *desk_document(void);
const LwProblem *desk_problem(void);
const LwPlant *desk_plant(void);
LwGrid *desk_grid(void);
double desk_demand(int product, int day);
int desk_count_undo_steps(void);

void desk_paste(int row, int column, const char *text);
/* Moves the pointer to a share of a cell's width. */
void desk_point_at(int row, int column, double across);
void desk_assert_cursor(int row, int column);
/* Both copy the selection. */
char *desk_copy(void);
void desk_assert_copies(const char *expected);
