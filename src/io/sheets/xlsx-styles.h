/* What the styles of an .xlsx workbook say about its numbers: which are dates, and the like. */
#pragma once

#include "io/sheets/package.h"
#include "io/sheets/workbook.h"

/* Appends to `styles` an LwCell for each cell style: the kind and format of a number in it. */
gboolean lw_xlsx_read_styles(LwPackage *package, const char *part, GArray *styles, GError **error);
