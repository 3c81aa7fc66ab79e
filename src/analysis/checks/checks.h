/* What is wrong with a valid plant before any plan is made. */
#pragma once

#include "model/problem.h"
#include "model/validate.h"

typedef enum {
    LW_SEVERITY_BLOCKING, /* some demand will never be made */
    LW_SEVERITY_LATE,     /* every plan delivers something late */
    LW_SEVERITY_NOTE,     /* probably not what was meant */
} LwSeverity;

typedef enum {
    LW_CHECK_NO_MACHINES,
    LW_CHECK_NO_OPERATORS,
    LW_CHECK_ALWAYS_CLOSED,
    LW_CHECK_MOLD_FITS_NOTHING,
    LW_CHECK_UNIT_TOO_LONG,
    LW_CHECK_FREE_BACKLOG,
    LW_CHECK_MOLD_OVERLOAD,
    LW_CHECK_TYPE_OVERLOAD,
    LW_CHECK_PLANT_OVERLOAD,
    LW_CHECK_CREW_OVERLOAD,
    LW_CHECK_FREE_SHORTFALL,
    LW_CHECK_MOUNTED_MISFIT,
    LW_CHECK_IDLE_TYPE,
    LW_CHECK_LATER_ORDERS,
} LwCheck;

typedef struct {
    LwCheck check;
    LwSeverity severity;
    LwPlace place; /* where to mend it */
    int day;       /* if not LW_NONE, the place is a product and means its orders of that day */
    char *message; /* translated plain text that names the place */
    const char *remedy; /* translated */
} LwFinding;

/* Gives an array of LwFinding, the most severe first. Overloads count run time alone at the best
 * cycle, so each one is certain, and a plant without any may still be late through its setups. */
GPtrArray *lw_check_plant(const LwProblem *problem);
