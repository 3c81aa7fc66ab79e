/* A field of model/tables.h as a cell: in people's units, and in their locale. */
#pragma once

#include "app/editors/change.h"
#include "app/grid/worksheet.h"

/* Translated: "min", "%", the plant's currency, or NULL. */
const char *lw_field_get_unit_label(const LwField *field, const LwPlant *plant);

void lw_field_describe_column(const LwField *field, const LwPlant *plant,
                              LwWorksheetColumn *column);
/* `values` is a row of the field's table. */
void lw_field_fill_cell(const LwField *field, const LwPlant *plant, const void *values,
                        LwWorksheetCell *cell);
/* NULL for a field without a picker. */
GStrv lw_field_dup_choices(const LwField *field, const LwPlant *plant);
/* Whether a heading is the field's label or its name in files. */
gboolean lw_field_has_heading(const LwField *field, const LwPlant *plant, const char *heading);

/* Reads a typed number in the field's unit and checks its range. */
gboolean lw_field_parse_number(const LwField *field, const char *text, double *value,
                               GError **error);
/* Parses, checks and stores what was typed. Empty text restores the field's fallback. */
gboolean lw_field_enter(LwChange *change, LwTableId table, int row, const LwField *field,
                        const char *text, GError **error);

gboolean lw_text_is_blank(const char *text);
