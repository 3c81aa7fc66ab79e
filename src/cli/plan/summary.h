#pragma once

#include "model/evaluate.h"

/* Prints a plan's costs, crews, lateness and broken rules for people. */
void lw_cli_print_summary(const LwEvaluation *evaluation, const char *name);
