/* What differs in the data of two plants. Rows are matched by their ids and calendar dates. */
#pragma once

#include "model/tables.h"

/* All four texts are for people, and never NULL. */
typedef struct {
    LwTableId table;
    char *item;  /* "M01 · Mon 4 Jan"; empty for a setting */
    char *field; /* the field's label; empty when one plant lacks the whole row */
    char *before;
    char *after;
} LwDifference;

/* The first `most` differences, as an array of LwDifference that frees its texts. `total` receives
 * the number of all. Orders come last, and those of one product and date count as one. */
GArray *lw_list_differences(const LwPlant *before, const LwPlant *after, int most, int *total);
