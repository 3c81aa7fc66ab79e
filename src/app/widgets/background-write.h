/* Writing a file that may take seconds, without holding up the window. */
#pragma once

#include "app/window.h"

typedef gboolean (*LwWriteFunc)(gconstpointer data, const char *path, GError **error);

/* Calls `write` in a thread, for which the program waits even if the window closes. Then it shows
 * `success` as a toast, or the error under the heading `failure`, and frees `data`. */
void lw_write_in_background(LwWindow *window, const char *path, LwWriteFunc write, gpointer data,
                            GDestroyNotify free_data, const char *success, const char *failure);
