/* Moving a project on in time, once the first days of a plan have been worked. */
#pragma once

#include "model/project.h"

typedef struct {
    int scenario;
    int plan; /* the plan that was followed, or LW_NONE */
    int days;
    const double *made; /* [product]: the good units really made; NULL for as planned */
} LwRoll;

/* A product's account over the days that pass. Stock below 0 is backlog. */
typedef struct {
    double opening;
    double planned;
    double ordered;
} LwRollAccount;

/* One for each product of the roll's scenario. Free with g_free(). */
LwRollAccount *lw_roll_dup_accounts(const LwProject *project, const LwRoll *roll);

/* A copy of `project` that starts `roll->days` later, with a horizon of the same length.
 *
 * Stock, backlog and mounted molds are carried, and all that is dated keeps its date. The past
 * happened once, so every scenario with the same start rolls too, and takes the same production.
 * Plans keep their names, their order, and the locks of the days that remain. Sentences that tell
 * what goes are added to `notes`, which may be NULL. */
LwProject *lw_roll(const LwProject *project, const LwRoll *roll, GPtrArray *notes, GError **error);

/* The first day of a rolled plant, with its stock and backlog, in words. */
char *lw_describe_opening(const LwPlant *plant);
