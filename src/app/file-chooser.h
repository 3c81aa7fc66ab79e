/* Asking for a file. Newer GTK releases replace the dialog behind this. */
#pragma once

#include <gtk/gtk.h>

typedef struct {
    const char *label;      /* translated; NULL ends a list */
    const char *extensions; /* without dots, separated by spaces: "csv tsv" */
} LwFileKind;

/* `path` is NULL if the user cancelled. */
typedef void (*LwFileChosen)(GtkWindow *parent, const char *path, gpointer user_data);

/* `kinds` is NULL for folders. When saving, `name` is the suggestion, and a name typed without a
 * known extension gets that of the selected kind. */
void lw_choose_file(GtkWindow *parent, GtkFileChooserAction action, const char *title,
                    const LwFileKind *kinds, const char *name, LwFileChosen chosen,
                    gpointer user_data);
