#pragma once

#include "model/tables.h"

/* Whether a field can hold a value. The error gives the cause alone; callers add the place. A
 * range is worded in units of `scale`: 1 as files have it, or lw_unit_get_scale() for people. */
gboolean lw_field_check_number(const LwField *field, double value, double scale, GError **error);
gboolean lw_field_check_text(const LwField *field, const char *text, GError **error);
/* Likewise for the name of a plan or a scenario. */
gboolean lw_check_name(const char *name, GError **error);

typedef struct {
    LwTableId table;
    int row;
    const LwField *field; /* NULL for the whole row */
} LwPlace;

/* Checks ranges, references, keys and limits. The error names the first faulty item, and `place`,
 * if given, locates it. A valid plant may still be a poor one, with a mold that fits nothing. */
gboolean lw_plant_validate(const LwPlant *plant, LwPlace *place, GError **error);
