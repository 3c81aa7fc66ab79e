/* The charts of a plan by name. The names are stable: the command line takes them. */
#pragma once

#include "charts/chart.h"
#include "model/evaluate.h"

typedef struct {
    const char *name;
    const char *description; /* to be passed through gettext */
} LwChartName;

/* Ends with a NULL name. A name such as "machine:ID" stands for one chart of each machine. */
const LwChartName *lw_catalogue_get_names(void);

/* Fails for an unknown name, listing the names, or for an unknown id. */
LwChart *lw_catalogue_new_chart(const LwEvaluation *evaluation, const char *name, GError **error);
