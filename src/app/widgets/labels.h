/* Labels of plain text, alone and in lists. */
#pragma once

#include <gtk/gtk.h>

/* Aligned left, and wraps even within a long word. `text` may be NULL. */
GtkWidget *lw_label_new_wrapping(const char *text);
/* Shows the text, or hides the label for NULL. */
void lw_label_show_text(GtkLabel *label, const char *text);

/* Shows the items of a GtkStringList, cut short at about `most_characters`. Handlers of "setup"
 * that are connected later find the label as the item's child. */
GtkListItemFactory *lw_label_factory_new(int most_characters);
/* Makes a drop-down of strings searchable, and keeps long entries from widening it. */
void lw_drop_down_suit_long_lists(GtkDropDown *drop_down);
