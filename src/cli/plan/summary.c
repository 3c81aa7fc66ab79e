#include "cli/plan/summary.h"

#include <stdio.h>

void lw_cli_print_summary(const LwEvaluation *evaluation, const char *name)
{
    printf("%s: %.2f\n", name, evaluation->cost);
    for (int i = 0; i < LW_N_COSTS; i++)
        printf("  %s %.2f\n", lw_cost_part_get_label(i), evaluation->parts[i]);
}
