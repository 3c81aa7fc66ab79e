/* Fields as files spell them: the same in every locale, in seconds and fractions, with days from
 * 1, ISO dates, and ids for references. */
#pragma once

#include "model/tables.h"

/* The shortest plain spelling that reads back as the same number. */
char *lw_number_to_text(double value);
/* Accepts finite decimal numbers only, with optional spaces around them. */
gboolean lw_number_from_text(const char *text, double *value);

/* NULL for empty text and for LW_NONE. */
char *lw_field_to_text(const LwField *field, const LwPlant *plant, const void *row);

/* Parses, checks and stores any field but a reference. The error gives the cause alone. */
gboolean lw_field_from_text(const LwField *field, void *row, const char *text, GError **error);

/* Valid UTF-8 that is short enough to quote in a message. */
char *lw_text_shorten(const char *text);
