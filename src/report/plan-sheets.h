/* A plan as spreadsheets. Numbers are numbers, at the evaluator's full precision. */
#pragma once

#include "io/sheets/workbook.h"
#include "report/report.h"

/* Summary, Lots, Shifts, Capacity, Workforce, Stock and Late Orders, for people. */
LwWorkbook *lw_plan_workbook_new(const LwReportSubject *subject);

/* Writes CSV if the path ends in .csv, and else a workbook. With `dispatch` either holds those
 * lists. Without, CSV holds the lots. The columns of CSV have the same names in every language. */
gboolean lw_plan_write_sheets(const LwReportSubject *subject, const LwDispatchOptions *dispatch,
                              const char *path, GError **error);
