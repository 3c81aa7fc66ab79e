#include "charts/plan/workforce-charts.h"

#include "charts/plan/days.h"
#include "charts/text.h"
#include "model/format.h"

#include <glib/gi18n.h>
#include <math.h>

#define ROW_HEIGHT 20.0
/* In a narrower day the shifts lie above one another. */
#define LEAST_SIDE_BY_SIDE_WIDTH 24.0
#define LEAST_NUMBERED_WIDTH 14.0

typedef struct {
    LwEvaluation *evaluation;
    int *machines; /* [row] */
} Roster;

static int get_cell(const Roster *roster, int row, int day)
{
    return roster->machines[row] * roster->evaluation->problem->days + day;
}

static LwBox locate_shift(LwBox day, int shift)
{
    if (day.width < LEAST_SIDE_BY_SIDE_WIDTH) {
        double height = (day.height - 2) / LW_SHIFTS;

        return (LwBox){day.x, day.y + shift * height, day.width - (day.width > 5), height};
    }

    double gap = fmin(day.width / 10, 10);
    double width = (day.width - gap) / LW_SHIFTS;

    return (LwBox){day.x + gap / 2 + shift * width, day.y + 1, width - 1, day.height - 3};
}

static void draw_day(const LwMatrix *matrix, LwCanvas *canvas, LwBox box, int row, int day)
{
    static const char *const numbers[LW_SHIFTS] = {"1", "2", "3"};
    const Roster *roster = matrix->data;
    const LwMachineDay *used = &roster->evaluation->machine_days[get_cell(roster, row, day)];
    int allowed = roster->evaluation->problem->openings[get_cell(roster, row, day)].shifts;

    for (int shift = 0; shift < LW_SHIFTS; shift++) {
        LwBox place = locate_shift(box, shift);
        LwColor color = lw_canvas_get_color(canvas, lw_shift_get_ink(shift));

        if (shift < used->shifts) {
            lw_canvas_fill(canvas, place, color);
            if (place.width >= LEAST_NUMBERED_WIDTH)
                lw_text_draw(canvas, numbers[shift],
                             (LwTextStyle){LW_TEXT_SMALL - 1, FALSE, PANGO_ALIGN_CENTER}, place,
                             lw_color_get_text_on(color));
        } else if (shift == used->shifts && used->overtime) {
            lw_canvas_draw_mark(canvas, place, LW_MARK_HATCHED_BAR,
                                lw_canvas_get_color(canvas, LW_INK_OVERTIME));
        } else if (shift < allowed) {
            lw_canvas_fill(canvas, place, lw_canvas_get_color(canvas, LW_INK_GRID));
        }
    }
}

static void describe_day(const LwMatrix *matrix, int row, int day, LwSpot *spot)
{
    const Roster *roster = matrix->data;
    const LwProblem *problem = roster->evaluation->problem;
    GString *text = lw_day_tooltip_new(problem->plant, matrix->rows[row].label, day);

    if (day != LW_NONE) {
        const LwMachineDay *used = &roster->evaluation->machine_days[get_cell(roster, row, day)];

        lw_tooltip_add_value(text, _("Shifts"), (LwMeasure){0}, used->shifts);
        lw_tooltip_add_value(text, _("Shifts that the calendar allows"), (LwMeasure){0},
                             problem->openings[get_cell(roster, row, day)].shifts);
        lw_tooltip_add_value(text, _("Staffed"), (LwMeasure){NULL, C_("hours", "h"), 1},
                             used->staffed_seconds / LW_SECONDS_PER_HOUR);
        if (used->overtime)
            g_string_append_printf(text, "\n%s", _("With overtime"));
    }
    spot->tooltip = g_string_free(text, FALSE);
    spot->target = (LwTarget){LW_TARGET_MACHINE, roster->machines[row], day};
}

static void free_roster(gpointer data)
{
    Roster *roster = data;

    lw_evaluation_unref(roster->evaluation);
    g_free(roster->machines);
    g_free(roster);
}

LwChart *lw_roster_chart_new(const LwEvaluation *evaluation)
{
    static const LwMatrixCells cells = {draw_day, describe_day, free_roster};
    const LwProblem *problem = evaluation->problem;

    if (problem->plant->n_machines == 0)
        return lw_chart_new_message(_("Roster"), _("There are no machines"));

    int n_rows;
    Roster *roster = g_new(Roster, 1);

    roster->evaluation = lw_evaluation_ref(evaluation);
    roster->machines = lw_dup_machines_by_type(problem, LW_NONE, &n_rows);

    LwMatrix *matrix = lw_day_matrix_new(_("Roster"), problem, n_rows, &cells, roster);
    LwChart *chart = &matrix->chart;

    matrix->row_height = ROW_HEIGHT;
    matrix->total_title = _("Shifts");
    lw_matrix_label_machines(matrix, problem->plant, roster->machines);
    for (int row = 0; row < n_rows; row++) {
        int shifts = 0;

        for (int day = 0; day < problem->days; day++)
            shifts += evaluation->machine_days[get_cell(roster, row, day)].shifts;
        matrix->rows[row].total = lw_chart_take(chart, lw_format_number(shifts, 0));
    }
    lw_chart_set_subtitle(chart, _("Each open shift takes one operator. Shifts that the calendar "
                                   "closes are blank."));
    for (int shift = 0; shift < LW_SHIFTS; shift++)
        lw_chart_add_legend(chart, lw_shift_get_label(shift), LW_MARK_BAR, lw_shift_get_ink(shift));
    lw_chart_add_legend(chart, _("Overtime"), LW_MARK_HATCHED_BAR, LW_INK_OVERTIME);
    lw_chart_add_legend(chart, _("Not opened"), LW_MARK_BAR, LW_INK_GRID);
    return chart;
}
