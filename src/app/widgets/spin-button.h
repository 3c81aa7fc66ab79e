/* Spin buttons that read numbers as the grid does. Left alone, GTK knows one decimal mark and no
 * thousands marks, and a "numeric" button turns 7,5 into 75 as it is typed. */
#pragma once

#include <gtk/gtk.h>

/* Makes each spin button under `root` take either mark, round to its digits, and keep its value
 * for text that is no number. */
void lw_spin_buttons_accept_any_mark(GtkWidget *root);

/* What the text says now, unrounded and perhaps out of range; NAN if it is no number. Where only
 * whole numbers are wanted, 1.200 and 1,200 are both twelve hundred. */
double lw_spin_button_parse_text(GtkSpinButton *button);

/* The value, with what is typed but not yet confirmed. */
double lw_spin_button_read(GtkSpinButton *button);
