/* The choices behind the Plan button. */
#pragma once

#include "solver/options.h"

#include <adwaita.h>

#define LW_TYPE_PLAN_OPTIONS (lw_plan_options_get_type())
G_DECLARE_FINAL_TYPE(LwPlanOptions, lw_plan_options, LW, PLAN_OPTIONS, AdwBin)

LwSolveOptions lw_plan_options_read(LwPlanOptions *self);
