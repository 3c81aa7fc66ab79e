/* Opening, saving and closing. */
#pragma once

#include "app/window.h"

/* win.new, win.open, win.open-uri (s), win.open-example (s), win.save, win.save-as, win.reload;
 * dropped files; and the question about unsaved changes. */
void lw_files_install(LwWindow *window, GtkInfoBar *disk_notice);

/* Opens a plant, or offers a spreadsheet or a folder for import. It tells the user of a failure. */
void lw_files_open(LwWindow *window, GFile *file);
