#include "cli/plan/summary.h"

#include "analysis/summary.h"
#include "model/format.h"

#include <stdio.h>

#define LABEL_COLUMNS 30
#define VALUE_COLUMNS 18

/* printf() pads by bytes, which misaligns every language but English. */
static void print_line(int indent, const char *label, const char *value, const char *detail)
{
    glong used = indent + g_utf8_strlen(label, -1) + g_utf8_strlen(value, -1);
    int padding = (int)MAX(LABEL_COLUMNS + VALUE_COLUMNS - used, 1);
    printf("%*s%s%*s%s", indent, "", label, padding, "", value);
    printf(detail != NULL ? "   %s\n" : "\n", detail);
}

static void print_costs(const LwEvaluation *evaluation, const char *label)
{
    const LwPlant *plant = evaluation->problem->plant;
    g_autofree char *total = lw_format_money(plant, evaluation->cost, 2);
    print_line(2, label, total, NULL);
    for (LwCostPart part = 0; part < LW_N_COSTS; part++) {
        g_autofree char *amount = lw_format_money(plant, evaluation->parts[part], 2);
        if (evaluation->parts[part] > 0)
            print_line(4, lw_cost_part_get_label(part), amount, NULL);
    }
}

void lw_cli_print_summary(const LwEvaluation *evaluation, const char *name)
{
    puts(name);
    g_autoptr(LwFigures) figures = lw_figures_new(evaluation);
    for (LwFigureId id = 0; id < LW_N_FIGURES; id++) {
        const LwFigure *figure = &figures->items[id];
        if (id == LW_FIGURE_COST)
            print_costs(evaluation, figure->label);
        else
            print_line(2, figure->label, figure->value, figure->detail);
    }
    g_autofree char *verdict = lw_describe_gap(evaluation, NULL);
    puts(verdict);
    for (int i = 0; i < evaluation->n_breaches; i++)
        printf("  - %s\n", evaluation->breaches[i].message);
}
