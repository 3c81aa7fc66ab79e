/* What the program remembers for the user. */
#pragma once

#include <gtk/gtk.h>

/* The keys are in data/org.lotwright.Lotwright.gschema.xml. */
GSettings *lw_preferences_get(void);

void lw_preferences_show(GtkWindow *parent);
/* Follows the choice of light or dark from now on. */
void lw_preferences_apply_style(void);

void lw_preferences_restore_size(GtkWindow *window);
void lw_preferences_remember_size(GtkWindow *window);
/* Puts the file first among the recent ones. */
void lw_preferences_remember_file(const char *path);
