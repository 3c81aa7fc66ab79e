/* The profiles behind lw_generate_plant(). Each fills a plant that has only its settings. */
#pragma once

#include "model/generate/generate.h"
#include "model/tables.h"

#define LW_TV_MOLDS 237
#define LW_TV_MOST_VERSIONS 15

void lw_generate_identical(LwPlant *plant, const LwRecipe *recipe, GRand *random);
void lw_generate_industrial(LwPlant *plant, const LwRecipe *recipe, GRand *random);

/* Appends a product with the holding and backlog costs of Table 10. */
LwProduct *lw_generate_add_product(LwPlant *plant, int mold, double cycle_seconds);
void lw_generate_add_fit(LwPlant *plant, int mold, int type);
void lw_generate_add_order(LwPlant *plant, int product, int day, double quantity);
/* The working seconds of all machines on three shifts, over the horizon. */
double lw_generate_get_capacity(const LwPlant *plant);

/* LW_TV_MOLDS names, from the smallest part to the largest. They are data, so not translated. */
GStrv lw_tv_parts_dup_names(void);
const char *lw_tv_parts_get_finish(int version);
