#include "charts/plan/days.h"

#include "model/format.h"

#include <glib/gi18n.h>

#define DAYS_PER_WEEK 7

static const char *keep_day_label(LwChart *chart, const LwPlant *plant, int day, gboolean brief)
{
    GDate date = lw_plant_get_date(plant, day);
    char weekday[64] = "", day_of_month[64] = "";

    g_date_strftime(weekday, sizeof weekday, "%a", &date);
    /* Translators: a strftime() pattern for "4 Jan" under a chart. xgettext:no-c-format */
    g_date_strftime(day_of_month, sizeof day_of_month, C_("chart day", "%-d %b"), &date);
    if (brief)
        return lw_chart_keep(chart, plant->settings.days <= DAYS_PER_WEEK ? weekday : day_of_month);
    return lw_chart_take(chart, g_strconcat(weekday, "\n", day_of_month, NULL));
}

LwChart *lw_day_bars_new(const char *title, const LwProblem *problem, LwBarsFlags flags,
                         LwMeasure unit, gboolean brief)
{
    LwChart *chart = lw_bars_new(title, problem->days, flags | LW_BARS_IN_ORDER, unit);

    for (int day = 0; day < problem->days; day++) {
        LwCategory *category = &((LwBars *)chart)->categories[day];

        category->label = keep_day_label(chart, problem->plant, day, brief);
        category->heading = lw_chart_take(chart, lw_format_day(problem->plant, day));
        category->shaded = !problem->is_paid[day];
    }
    return chart;
}

LwMatrix *lw_day_matrix_new(const char *title, const LwProblem *problem, int n_rows,
                            const LwMatrixCells *cells, gpointer data)
{
    LwMatrix *matrix = lw_matrix_new(title, n_rows, problem->days, cells, data);

    for (int day = 0; day < problem->days; day++)
        matrix->columns[day] = keep_day_label(&matrix->chart, problem->plant, day, FALSE);
    return matrix;
}

GString *lw_day_tooltip_new(const LwPlant *plant, const char *name, int day)
{
    GString *text = g_string_new(name);

    if (day != LW_NONE) {
        g_autofree char *date = lw_format_day(plant, day);

        g_string_append_printf(text, ", %s", date);
    }
    return text;
}

int *lw_dup_machines_by_type(const LwProblem *problem, int type, int *n_machines)
{
    int *machines = g_new0(int, problem->plant->n_machines);

    *n_machines = 0;
    for (int t = 0; t < problem->plant->n_types; t++)
        for (int i = 0; (type == LW_NONE || type == t) && i < problem->type_machines[t].length; i++)
            machines[(*n_machines)++] = problem->type_machines[t].items[i];
    return machines;
}

void lw_matrix_label_machines(LwMatrix *matrix, const LwPlant *plant, const int *machines)
{
    int n_rows = matrix->chart.n_rows;

    for (int i = 0; i < n_rows; i++) {
        const LwMachine *machine = &plant->machines[machines[i]];
        LwMatrixRow *row = &matrix->rows[i];

        row->label = lw_chart_keep(&matrix->chart, lw_label(machine));
        row->starts_group = i > 0 && machine->type != plant->machines[machines[i - 1]].type;
        if (plant->machines[machines[0]].type != plant->machines[machines[n_rows - 1]].type)
            row->remark = lw_chart_keep(&matrix->chart, lw_label(&plant->types[machine->type]));
    }
}
