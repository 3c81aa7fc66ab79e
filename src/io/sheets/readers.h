/* What the readers and writers behind io/sheets/formats.h share. Errors give the cause alone. */
#pragma once

#include "io/sheets/workbook.h"

#define LW_UTF8_MARK "\xEF\xBB\xBF"

/* Whether a spreadsheet would run the text as a formula, or it looks like such text guarded. */
static inline gboolean lw_csv_needs_guard(const char *text)
{
    text += strspn(text, "'");
    return *text != '\0' && strchr("=+-@\t\r", *text) != NULL;
}
