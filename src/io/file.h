/* Whole files in and out. Errors name the path. */
#pragma once

#include <glib.h>

/* Refuses more than LW_MAX_FILE_BYTES, also from a pipe. */
GBytes *lw_file_read(const char *path, GError **error);
gboolean lw_file_check_size(const char *path, gsize size, GError **error);

/* Replaces the file whole or not at all. It keeps its permissions, and a link stays a link. */
gboolean lw_file_write(const char *path, GBytes *contents, GError **error);

/* Whether a file could be written there, to find out before long work. */
gboolean lw_file_check_writable(const char *path, GError **error);

/* Ignores case. `extension` includes the dot. */
gboolean lw_file_has_extension(const char *path, const char *extension);
