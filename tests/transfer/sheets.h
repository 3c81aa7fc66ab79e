#pragma once

#include "io/sheets/formats.h"
#include "support/support.h"

void add_value_tests(void);
void add_csv_tests(void);
void add_workbook_tests(void);

/* The cells with "|" between them, and a line a row. */
char *dump_sheet(const LwSheet *sheet);
