/* The output of `scenario compare`. Lists end after `top` rows. */
#pragma once

#include "advice/comparison.h"

void lw_cli_print_comparison(const LwComparison *comparison, int top);
void lw_cli_print_comparison_json(const LwComparison *comparison, int top);
