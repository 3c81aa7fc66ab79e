/* What a method of the thesis tells about its model, beside the plan. */
#pragma once

#include <glib.h>

typedef struct LwMethodDetails LwMethodDetails;

void lw_method_details_free(LwMethodDetails *details);
