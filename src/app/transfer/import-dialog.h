/* The preview of an import: the mappings, the questions, and what would change. */
#pragma once

#include "app/window.h"

#define LW_TYPE_IMPORT_DIALOG (lw_import_dialog_get_type())
G_DECLARE_FINAL_TYPE(LwImportDialog, lw_import_dialog, LW, IMPORT_DIALOG, AdwWindow)

/* Opens the preview of a file or folder, or adds it to the preview that the window has open. If
 * it cannot be read, the user is told why. */
void lw_import_dialog_open(LwWindow *window, const char *path);
/* Asks for a file first. */
void lw_import_dialog_choose_file(LwWindow *window);
/* The window's open preview, or NULL. */
LwImportDialog *lw_import_dialog_find(LwWindow *window);
