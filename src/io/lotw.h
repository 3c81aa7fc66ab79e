/* The .lotw file. No network, no entities, and the same bytes in every locale. */
#pragma once

#include "model/project.h"

#define LW_FORMAT_VERSION 1

/* Every plant of the result is valid. An error names the line, the item and the cause. */
LwProject *lw_lotw_read(const char *path, GError **error);
/* `origin` stands for the file's name in messages. */
LwProject *lw_lotw_parse(const char *data, gsize length, const char *origin, GError **error);

GBytes *lw_lotw_serialize(const LwProject *project);
/* Likewise, but fails rather than give bytes that lw_lotw_parse() would refuse. */
GBytes *lw_lotw_serialize_for_reading(const LwProject *project, GError **error);
/* Replaces the file whole or not at all. */
gboolean lw_lotw_write(const LwProject *project, const char *path, GError **error);
