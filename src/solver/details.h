/* What a method of the thesis tells about its model, beside the plan. */
#pragma once

#include <glib.h>

typedef struct {
    gint64 rows;
    gint64 binaries;
    gint64 integers; /* other than binaries */
    gint64 continuous;
} LwModelSize;

/* The share of one machine type in a hierarchical solve. */
typedef struct {
    int type;
    int machines;
    int molds;
    int products;
    int operators; /* the most that it may employ */
    gint64 arcs_before;
    gint64 arcs_after; /* -1 until the arcs are pruned */
    double seconds;
    double cost;        /* of the type's own plan */
    double stage_bound; /* holds for the pruned model alone; NAN if there is none */
} LwTypeDetails;

typedef struct {
    LwModelSize size;  /* for `hierarchical`, of all its models together */
    int micro_periods; /* 0 for a model without them */

    /* An exact model has the optimum of the plant, so its bound is the solve's. The bound of any
     * other holds for that model alone, and must be labelled so. */
    gboolean exact;
    double model_bound; /* NAN if there is none */

    /* For `hierarchical`, else NULL. */
    GArray *types;      /* of LwTypeDetails, for the types that have molds */
    GArray *mold_types; /* of int: each mold's type, or LW_NONE if no machine takes it */
} LwMethodDetails;

LwMethodDetails *lw_method_details_new(void);
LwMethodDetails *lw_method_details_copy(const LwMethodDetails *details);
void lw_method_details_free(LwMethodDetails *details);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwMethodDetails, lw_method_details_free)
