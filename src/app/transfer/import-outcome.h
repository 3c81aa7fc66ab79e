/* The result of an import run, as the preview shows it. The widgets copy what they need. */
#pragma once

#include "io/sheets/import/import.h"

#include <gtk/gtk.h>

/* What would be added, changed and dropped, or else the errors; and the notices. */
GtkWidget *lw_import_outcome_new(const LwImport *import, const LwImportResult *result);

/* A choice for each ambiguous column, or NULL if there is none. An answer goes into the mappings
 * of `import`, which must outlive the widget; then `answered` is called with `object`. */
GtkWidget *lw_import_questions_new(LwImport *import, const LwImportResult *result,
                                   GCallback answered, GObject *object);
