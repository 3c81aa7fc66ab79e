/* Remembers how the user mapped a sheet, by its headers, for the next file like it. */
#pragma once

#include "io/sheets/import/import.h"

/* What is remembered in the user's configuration folder; empty if nothing is. */
GKeyFile *lw_mapping_memory_load(void);
gboolean lw_mapping_memory_save(GKeyFile *memory, GError **error);

void lw_mapping_remember(const LwMapping *mapping, GKeyFile *memory);
/* Returns FALSE, leaving the mapping alone, if no row of the sheet is a remembered header. */
gboolean lw_mapping_recall(LwMapping *mapping, GKeyFile *memory);
/* Recalls the mappings from `first` on. A sheet that was left out comes back if its table has no
 * sheet that can be read. */
void lw_import_recall(LwImport *import, int first, GKeyFile *memory);
