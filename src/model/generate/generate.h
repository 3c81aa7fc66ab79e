/* Seeded synthetic plants after the test data of the thesis. Equal recipes give equal plants. */
#pragma once

#include "model/plant.h"

#define LW_RECIPE_MAX_MOLDS 2500
#define LW_RECIPE_MIN_UTILISATION 0.01
#define LW_RECIPE_MAX_UTILISATION 2.0

typedef enum {
    LW_PROFILE_IDENTICAL,  /* Table 10: identical machines, and one product for each mold */
    LW_PROFILE_INDUSTRIAL, /* Tables 6 to 9: 84 machines, 237 molds and 411 television parts */
} LwProfile;

typedef struct {
    LwProfile profile;
    guint32 seed;
    int start; /* the first day, as g_date_get_julian() counts */
    int days;
    double utilisation; /* the run time that orders need beyond stock, over three-shift capacity */

    /* The industrial profile fixes these three. */
    int machines;
    int molds;
    double order_frequency_days; /* the mean time between two orders of a product */
} LwRecipe;

LwRecipe lw_recipe_default(LwProfile profile);

/* A valid plant. The recipe must lie within the limits above and those of model/limits.h. */
LwPlant *lw_generate_plant(const LwRecipe *recipe);
