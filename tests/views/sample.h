/* What the tests of analyses, charts and their pages share. */
#pragma once

#include "charts/chart.h"
#include "support/support.h"

/* The rows of the sample, whose figures are worked out by hand in sample.c. */
enum {
    TYPE_A,
    TYPE_B
};
enum {
    MACHINE_A1,
    MACHINE_A2,
    MACHINE_B1
};
enum {
    MOLD_F,
    MOLD_G,
    MOLD_H
};
enum {
    PRODUCT_P,
    PRODUCT_Q,
    PRODUCT_R
};

LwProject *lw_sample_new(void);
LwEvaluation *lw_sample_evaluate(void);
/* A random valid plan of a random tiny plant. */
LwEvaluation *lw_sample_evaluate_random(guint32 seed);

/* The first spot of the chart drawn in `box` whose tooltip starts so. It must exist. */
LwSpot lw_sample_find_spot(const LwChart *chart, LwBox box, const char *heading);

#define assert_near(a, b) g_assert_cmpfloat_with_epsilon((a), (b), 1e-6)
