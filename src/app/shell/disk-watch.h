/* Notices when another program changes or removes the document's file. */
#pragma once

#include "app/document.h"

/* Reveals `notice` whenever the file differs from the one last read or written. */
void lw_disk_watch_start(LwDocument *document, GtkInfoBar *notice);

/* Looks now, since not every file system reports changes. */
gboolean lw_disk_watch_is_file_changed(LwDocument *document);
