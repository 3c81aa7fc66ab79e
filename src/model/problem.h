/* A valid plant, frozen, with the look-ups that the rules define. It is immutable and counted, so
 * threads share it freely. */
#pragma once

#include "model/plant.h"

#define LW_TOLERANCE_SECONDS 1e-6
#define LW_SECONDS_PER_HOUR 3600.0

/* What the calendar allows a machine on a day. */
typedef struct {
    guint8 shifts;
    guint8 overtime;
} LwOpening;

typedef enum {
    LW_SETUP_NONE,
    LW_SETUP_MINOR, /* another product of the same mold */
    LW_SETUP_MAJOR, /* another mold, or an empty machine */
} LwSetupKind;

typedef struct {
    LwSetupKind kind;
    double seconds;
    double cost; /* the time's cost plus the fixed cost */
} LwSetup;

typedef struct {
    const int *items;
    int length;
} LwList;

typedef struct LwProblemIndex LwProblemIndex;

typedef struct {
    const LwPlant *plant; /* a private copy */
    int days;
    int paid_days;
    const gboolean *is_paid;   /* [day]: the calendar lets some machine run */
    const double *demand;      /* [product * days + day] */
    const LwOpening *openings; /* [machine * days + day] */
    const int *copies;         /* [mold * days + day], less outages */
    const LwList *type_machines;
    const LwList *type_molds; /* the molds that fit each type */
    const LwList *mold_types; /* the types that each mold fits, ascending */
    const LwList *mold_products;
    guint64 digest; /* of all that bears on planning; names do not */
    LwProblemIndex *index;
} LwProblem;

/* Copies the plant. Fails as lw_plant_validate() does. */
LwProblem *lw_problem_new(const LwPlant *plant, GError **error);
LwProblem *lw_problem_ref(const LwProblem *problem);
void lw_problem_unref(LwProblem *problem);

gboolean lw_problem_fits(const LwProblem *problem, int mold, int type);
/* The seconds that one good unit takes; INFINITY if the product's mold does not fit the type. */
double lw_problem_get_unit_seconds(const LwProblem *problem, int product, int type);
/* The changeover on a machine of `type`. `from` is LW_NONE on an empty machine. */
LwSetup lw_problem_get_setup(const LwProblem *problem, int from, int to, int type);
/* The table's entry for two molds or two products, or NULL. */
const LwChangeover *lw_problem_find_mold_changeover(const LwProblem *problem, int from, int to);
const LwChangeover *lw_problem_find_product_changeover(const LwProblem *problem, int from, int to);

/* The working seconds of that many shifts. */
double lw_problem_get_capacity(const LwProblem *problem, int shifts, gboolean overtime);
/* The most working seconds that the calendar allows a machine on a day. */
double lw_problem_get_most_seconds(const LwProblem *problem, int machine, int day);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwProblem, lw_problem_unref)
