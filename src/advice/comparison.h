/* Two plans side by side, of one scenario or of two. The window, the command line and the report
 * all show these rows, so the texts come ready for people. */
#pragma once

#include "advice/differences.h"
#include "advice/moves.h"
#include "model/project.h"

#define LW_MOST_DIFFERENCES 5000

/* How the second plan fares against the first. */
typedef enum {
    LW_VERDICT_NEUTRAL, /* the same, or neither good nor bad */
    LW_VERDICT_BETTER,
    LW_VERDICT_WORSE,
} LwVerdict;

typedef struct {
    char *name; /* for programs: "cost", "setup", or a machine type's id */
    char *label;
    double values[2]; /* NAN where a side has none */
    char *texts[2];
    char *change; /* with its sign; empty when the two read the same */
    LwVerdict verdict;
} LwComparedRow;

typedef struct {
    char *titles[2];
    LwEvaluation *evaluations[2];
    char *headline;      /* the outcome, in a sentence or two */
    GPtrArray *cautions; /* sentences, such as that a plan breaks a rule */
    GArray *figures;     /* of LwComparedRow, the total cost first */
    GArray *costs;       /* of LwComparedRow, one for each LwCostPart */
    GArray *capacity;    /* of LwComparedRow: each type's busy share of its available hours */
    GArray *differences; /* of LwDifference, up to LW_MOST_DIFFERENCES */
    int n_differences;   /* all of them */
    GArray *moves;       /* of LwLotMove */
    char *moves_summary; /* a sentence */
} LwComparison;

/* Copies the titles and holds the evaluations. */
LwComparison *lw_compare(const char *first_title, const LwEvaluation *first,
                         const char *second_title, const LwEvaluation *second);
/* Likewise for two plans of a project, by their indices. Fails if a plant is not valid. */
LwComparison *lw_compare_plans(const LwProject *project, int first_scenario, int first_plan,
                               int second_scenario, int second_plan, GError **error);
void lw_comparison_free(LwComparison *comparison);

/* "Plan 2", or "Machine down: Plan 2" where the project has several scenarios. */
char *lw_dup_plan_title(const LwProject *project, int scenario, int plan);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwComparison, lw_comparison_free)
