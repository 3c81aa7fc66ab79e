/* What `model` and `compare` share. */
#pragma once

#include "cli/cli.h"
#include "solver/details.h"

/* "rows", "binaries", "integers" and "continuous", as members of the open object. */
void lw_json_add_model_size(JsonBuilder *builder, const LwModelSize *size);
/* "micro-periods", null for a model without them, and "exact". */
void lw_json_add_model_kind(JsonBuilder *builder, int micro_periods, gboolean exact);
