#include "charts/plan/capacity-charts.h"

#include "analysis/summary.h"
#include "charts/plan/days.h"
#include "charts/text.h"
#include "model/format.h"

#include <glib/gi18n.h>
#include <math.h>

/* Bottlenecks differ near the top, so the colours spend nothing on shares below this. */
#define COLD_SHARE 0.5
#define FULL_SHARE 0.98
#define LEAST_LABELLED_WIDTH 34.0
#define LEAST_LABELLED_HEIGHT 12.0

typedef struct {
    LwCapacity *capacity;
    LwCapacityView view;
    int *machines; /* [row]; NULL when the rows are the types */
} HeatMap;

static LwScope get_scope(const HeatMap *map, int row)
{
    return map->machines != NULL ? (LwScope){LW_SCOPE_MACHINE, map->machines[row]}
                                 : (LwScope){LW_SCOPE_TYPE, row};
}

static double get_share(const HeatMap *map, LwLoad load)
{
    return lw_load_get_utilisation(load, !map->view.of_staffed);
}

static void draw_cell(const LwMatrix *matrix, LwCanvas *canvas, LwBox box, int row, int day)
{
    const HeatMap *map = matrix->data;
    LwLoad load = lw_capacity_get_load(map->capacity, get_scope(map, row), day);
    double share = get_share(map, load);

    box.width -= box.width > 6;
    box.height -= box.height > 6;
    if (isnan(share)) {
        lw_canvas_hatch(canvas, box, lw_canvas_get_color(canvas, LW_INK_GRID));
        return;
    }

    LwColor color = load.excess > 0
                        ? lw_canvas_get_color(canvas, LW_INK_RED)
                        : lw_theme_get_heat(canvas->theme, (share - COLD_SHARE) / (1 - COLD_SHARE));

    lw_canvas_fill(canvas, box, color);
    if (box.width >= LEAST_LABELLED_WIDTH && box.height >= LEAST_LABELLED_HEIGHT) {
        g_autofree char *text = map->view.percent ? lw_format_percent(share, 0)
                                                  : lw_format_number(lw_load_get_work(load), 0);

        lw_text_draw(canvas, text, (LwTextStyle){LW_TEXT_SMALL, FALSE, PANGO_ALIGN_CENTER}, box,
                     lw_color_get_text_on(color));
    }
}

static void describe_cell(const LwMatrix *matrix, int row, int day, LwSpot *spot)
{
    const HeatMap *map = matrix->data;
    const LwPlant *plant = lw_capacity_get_evaluation(map->capacity)->problem->plant;
    LwScope scope = get_scope(map, row);
    LwLoad load = lw_capacity_get_load(map->capacity, scope, day);
    LwMeasure hours = {NULL, C_("hours", "h"), 1};
    GString *text = lw_day_tooltip_new(plant, lw_scope_get_label(scope, plant), day);

    if (!isnan(get_share(map, load)))
        lw_tooltip_add_value(text, _("Utilisation"), (LwMeasure){.decimals = 1, .percent = TRUE},
                             get_share(map, load));
    lw_tooltip_add_value(text, _("Production"), hours, load.production);
    lw_tooltip_add_value(text, _("Setup"), hours, load.setup);
    lw_tooltip_add_value(text, _("Staffed"), hours, load.staffed);
    lw_tooltip_add_value(text, _("Installed capacity"), hours, load.installed);
    lw_tooltip_add_value(text, _("Demand"), hours, load.demand);
    spot->tooltip = g_string_free(text, FALSE);
    spot->target =
        (LwTarget){map->machines != NULL ? LW_TARGET_MACHINE : LW_TARGET_TYPE, scope.index, day};
}

static void free_map(gpointer data)
{
    HeatMap *map = data;

    lw_capacity_unref(map->capacity);
    g_free(map->machines);
    g_free(map);
}

static const char *get_explanation(LwCapacityView view)
{
    if (view.percent)
        return view.of_staffed ? _("Production and setups as a share of staffed time.")
                               : _("Production and setups as a share of installed time.");
    return view.of_staffed
               ? _("Hours of production and setups, shaded by their share of staffed time.")
               : _("Hours of production and setups, shaded by their share of installed time.");
}

/* Names the fullest row, or counts the full ones where there are several. NULL if none works. */
static char *dup_verdict(LwMatrix *matrix, const double *shares)
{
    int n_rows = matrix->chart.n_rows, fullest = 0, n_full = 0;

    for (int row = 0; row < n_rows; row++) {
        matrix->rows[row].stands_out = shares[row] >= FULL_SHARE;
        n_full += shares[row] >= FULL_SHARE;
        if (shares[row] > shares[fullest])
            fullest = row;
    }
    if (n_rows == 1 || shares[fullest] == 0)
        return NULL;
    if (n_full > 1) {
        g_autofree char *full = lw_format_percent(FULL_SHARE, 0);

        if (n_full == n_rows)
            /* Translators: all machines or machine types; %s is a percentage. */
            return g_strdup_printf(_("All are at %s or more."), full);
        /* Translators: counts machines or machine types; %s is a percentage. */
        return g_strdup_printf(
            ngettext("%d of the %d is at %s or more.", "%d of the %d are at %s or more.", n_full),
            n_full, n_rows, full);
    }
    matrix->rows[fullest].stands_out = TRUE;
    /* Translators: a machine or a machine type, then a percentage. */
    return g_strdup_printf(_("%s is the fullest, at %s."), matrix->rows[fullest].label,
                           matrix->rows[fullest].total);
}

static void explain(LwMatrix *matrix)
{
    const HeatMap *map = matrix->data;
    LwChart *chart = &matrix->chart;
    g_autofree double *shares = g_new0(double, chart->n_rows);
    double excess = 0;

    for (int row = 0; row < chart->n_rows; row++) {
        LwLoad load = lw_capacity_get_load(map->capacity, get_scope(map, row), LW_NONE);

        excess += load.excess;
        if (isnan(get_share(map, load)))
            continue;
        shares[row] = get_share(map, load);
        matrix->rows[row].total = lw_chart_take(chart, lw_format_share(shares[row]));
    }
    if (excess > 0)
        lw_chart_add_legend(chart, _("Work beyond the staffed time"), LW_MARK_BAR, LW_INK_RED);

    g_autofree char *cold = lw_format_percent(COLD_SHARE, 0);
    g_autofree char *verdict = dup_verdict(matrix, shares);

    matrix->total_title = _("All days");
    matrix->scale_ends[0] = lw_chart_take(chart, g_strdup_printf(_("%s or less"), cold));
    matrix->scale_ends[1] = lw_chart_take(chart, lw_format_percent(1, 0));
    chart->subtitle = g_strjoin(" ", get_explanation(map->view), verdict, NULL);
}

/* Takes `machines`. */
static LwChart *new_heat_map(const char *title, const LwCapacity *capacity, LwCapacityView view,
                             int *machines, int n_rows)
{
    static const LwMatrixCells cells = {draw_cell, describe_cell, free_map};
    const LwProblem *problem = lw_capacity_get_evaluation(capacity)->problem;

    if (n_rows == 0) {
        g_free(machines);
        return lw_chart_new_message(title, _("There are no machines"));
    }

    HeatMap *map = g_new(HeatMap, 1);
    LwMatrix *matrix = lw_day_matrix_new(title, problem, n_rows, &cells, map);

    *map = (HeatMap){lw_capacity_ref(capacity), view, machines};
    if (machines != NULL)
        lw_matrix_label_machines(matrix, problem->plant, machines);
    for (int type = 0; machines == NULL && type < n_rows; type++) {
        int count = problem->type_machines[type].length;

        matrix->rows[type].label =
            lw_chart_keep(&matrix->chart, lw_label(&problem->plant->types[type]));
        matrix->rows[type].remark = lw_chart_take(
            &matrix->chart, g_strdup_printf(ngettext("%d machine", "%d machines", count), count));
    }
    explain(matrix);
    return &matrix->chart;
}

static LwChart *new_machine_map(const LwCapacity *capacity, int type, LwCapacityView view)
{
    int n_machines;
    int *machines =
        lw_dup_machines_by_type(lw_capacity_get_evaluation(capacity)->problem, type, &n_machines);

    return new_heat_map(_("Load by machine"), capacity, view, machines, n_machines);
}

LwChart *lw_heat_map_new(const LwCapacity *capacity, LwScope scope, LwCapacityView view)
{
    if (scope.kind == LW_SCOPE_TYPE)
        return new_machine_map(capacity, scope.index, view);
    return new_heat_map(_("Bottlenecks"), capacity, view, NULL,
                        lw_capacity_get_evaluation(capacity)->problem->plant->n_types);
}

LwChart *lw_machine_heat_map_new(const LwCapacity *capacity, LwCapacityView view)
{
    return new_machine_map(capacity, LW_NONE, view);
}
