/* Telling the outcome of an import in a terminal. */
#pragma once

#include "io/sheets/import/import.h"

/* The values of --decimal and --date-order, by LwDecimalMark and LwDateOrder. */
extern const char *const lw_decimal_names[];
extern const char *const lw_date_order_names[];

/* Errors and open questions go to standard error, with the options that settle them. */
void lw_import_print_problems(const LwImportResult *result);
/* Notices go to standard error, and what changed to standard output. */
void lw_import_print_outcome(const LwImport *import, const LwImportResult *result, gboolean json);
