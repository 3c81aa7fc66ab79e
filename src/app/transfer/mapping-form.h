/* Lets the user correct the mappings of an import, one sheet at a time.
 *
 * Signals: "changed" when a mapping or the sheet on show differs, and "encoding-chosen", with the
 * name as a static string, when the files should be read again. */
#pragma once

#include "io/sheets/import/import.h"

#include <gtk/gtk.h>

#define LW_TYPE_MAPPING_FORM (lw_mapping_form_get_type())
G_DECLARE_FINAL_TYPE(LwMappingForm, lw_mapping_form, LW, MAPPING_FORM, GtkBox)

/* Borrows `import`, which needs a mapping at least, and shows the one at `index`. */
void lw_mapping_form_show(LwMappingForm *self, LwImport *import, int index);
int lw_mapping_form_get_index(LwMappingForm *self);
