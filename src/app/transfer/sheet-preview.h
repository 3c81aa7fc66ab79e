#pragma once

#include "io/sheets/import/mapping.h"

#include <gtk/gtk.h>

/* The first rows of a sheet, with the field that each column is read as above it. */
GtkWidget *lw_sheet_preview_new(const LwMapping *mapping);
