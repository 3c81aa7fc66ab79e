/* What the checks share. */
#pragma once

#include "analysis/checks/checks.h"

typedef struct {
    const LwProblem *problem;
    const LwPlant *plant;
    GPtrArray *findings;
    double *needed;       /* [product]: units to make within the horizon, after opening stock */
    double *unit_seconds; /* [product]: on its fastest machine; INFINITY if it has none */
} LwChecker;

/* `field` may be NULL. */
LwPlace lw_checker_place(LwTableId table, int row, const char *field);

LwFinding *lw_checker_add(LwChecker *checker, LwCheck check, LwSeverity severity, LwPlace place,
                          const char *remedy, const char *format, ...) G_GNUC_PRINTF(6, 7);

/* The products that fall behind, and the types, the plant and the crews that have too much to do.
 */
void lw_check_loads(LwChecker *checker);
