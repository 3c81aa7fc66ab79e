/* Driving the real window. Keys and pointer go through the X server, by xdotool. */
#pragma once

#include "app/window.h"
#include "support/support.h"

/* lw_test_init() with GTK and the application. */
void lw_test_init_window(int *argc, char ***argv);

/* The application alone, for a program that runs no tests. */
void lw_test_start_application(void);

/* A window on screen with the keyboard, showing `project`, which it takes, or the welcome page. */
LwWindow *lw_test_open_window(LwProject *project);
/* Destroys it without asking about changes. */
void lw_test_close_window(LwWindow *window);

/* Gives a window the keyboard, as a window manager would. Do so again after a dialog. */
void lw_test_focus_window(GtkWindow *window);
/* The dialog that is, or soon will be, open above the window. It gets the keyboard. */
GtkWindow *lw_test_await_dialog(LwWindow *parent);

/* Runs the main loop until pending input is handled and a frame is drawn. */
void lw_test_settle(void);
/* Runs the main loop until the condition holds. It fails the test rather than hang. */
#define lw_test_wait_until(condition) \
    for (gint64 since = g_get_monotonic_time(); !(condition);) \
    lw_test_wait_step(since, G_STRLOC ": " #condition)
void lw_test_wait_step(gint64 since, const char *what);

/* Presses keys by xdotool's names, separated by spaces: "ctrl+z Tab Return". */
void lw_test_press(const char *keys);
void lw_test_type(const char *text);
/* Moves the pointer to a point of `widget`. */
void lw_test_point_at(GtkWidget *widget, double x, double y);
void lw_test_click(GtkWidget *widget);
/* Any xdotool command, such as "mousedown 1" or "click 3". */
void lw_test_xdotool(const char *command);

/* The first descendant of `root`, on screen, that has the type or shows exactly the text. */
GtkWidget *lw_test_find_type(GtkWidget *root, GType type);
GtkWidget *lw_test_find_text(GtkWidget *root, const char *text);
