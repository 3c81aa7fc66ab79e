#include "charts/plan/workforce-charts.h"

#include "analysis/workforce.h"
#include "charts/plan/days.h"

#include <glib/gi18n.h>

const char *lw_shift_get_label(int shift)
{
    static const char *const labels[LW_SHIFTS] = {N_("Shift 1"), N_("Shift 2"), N_("Shift 3")};

    return _(labels[shift]);
}

LwInk lw_shift_get_ink(int shift)
{
    static const LwInk inks[LW_SHIFTS] = {LW_INK_SKY, LW_INK_BLUE, LW_INK_NAVY};

    return inks[shift];
}

static char *describe_crews(const LwEvaluation *evaluation)
{
    int available = evaluation->problem->plant->settings.operators;

    return g_strdup_printf(ngettext("The crews take %d of %d operator",
                                    "The crews take %d of %d operators", available),
                           evaluation->operators, available);
}

LwChart *lw_crews_chart_new(const LwEvaluation *evaluation)
{
    LwChart *chart = lw_bars_new(_("Crews"), LW_SHIFTS + 1, LW_BARS_HORIZONTAL | LW_BARS_TOTALS,
                                 (LwMeasure){_("Operators")});
    double *operators = lw_bars_add_series(chart, _("Operators"), LW_MARK_BAR, LW_INK_PALE);

    chart->hide_legend = TRUE;
    chart->subtitle = describe_crews(evaluation);
    for (int shift = 0; shift < LW_SHIFTS; shift++) {
        LwCategory *category = lw_bars_set_category(chart, shift, lw_shift_get_label(shift));

        category->has_ink = TRUE;
        category->ink = lw_shift_get_ink(shift);
        operators[shift] = evaluation->crews[shift];
    }
    lw_bars_set_category(chart, LW_SHIFTS, C_("operators", "Free"));
    operators[LW_SHIFTS] = lw_count_free_operators(evaluation);
    return chart;
}

LwChart *lw_operators_chart_new(const LwEvaluation *evaluation)
{
    const LwProblem *problem = evaluation->problem;
    LwChart *chart =
        lw_day_bars_new(_("Operators by day"), problem, 0, (LwMeasure){_("Operators")}, FALSE);
    double *working[LW_SHIFTS];

    chart->subtitle = describe_crews(evaluation);
    for (int shift = 0; shift < LW_SHIFTS; shift++)
        working[shift] = lw_bars_add_series(chart, lw_shift_get_label(shift), LW_MARK_BAR,
                                            lw_shift_get_ink(shift));

    double *idle =
        lw_bars_add_series(chart, _("Paid but idle"), LW_MARK_HATCHED_BAR, LW_INK_ORANGE);
    double *spare = lw_bars_add_series(chart, C_("operators", "Free"), LW_MARK_BAR, LW_INK_PALE);
    double *available =
        lw_bars_add_series(chart, C_("operators", "Available"), LW_MARK_DASHED_LINE, LW_INK_DIM);

    for (int day = 0; day < problem->days; day++) {
        LwStaffing staffing = lw_get_staffing(evaluation, day);

        for (int shift = 0; shift < LW_SHIFTS; shift++)
            working[shift][day] = staffing.working[shift];
        idle[day] = staffing.all_idle;
        spare[day] = problem->is_paid[day] ? lw_count_free_operators(evaluation) : 0;
        available[day] = problem->plant->settings.operators;
    }
    return chart;
}

LwChart *lw_overtime_chart_new(const LwEvaluation *evaluation)
{
    const LwProblem *problem = evaluation->problem;
    int allowed = problem->plant->settings.overtime_limit;

    if (allowed == 0 && evaluation->overtimes == 0)
        return lw_chart_new_message(_("Overtime"), _("The plant allows no overtime"));

    LwChart *chart =
        lw_day_bars_new(_("Overtime"), problem, 0, (LwMeasure){_("Machine-days")}, FALSE);
    double *daily = lw_bars_add_series(chart, _("That day"), LW_MARK_BAR, LW_INK_OVERTIME);
    double *so_far = lw_bars_add_series(chart, _("So far"), LW_MARK_LINE, LW_INK_TEXT);
    double *limit = lw_bars_add_series(chart, _("Limit"), LW_MARK_DASHED_LINE, LW_INK_RED);

    chart->subtitle = g_strdup_printf(ngettext("%d of %d allowed machine-day used",
                                               "%d of %d allowed machine-days used", allowed),
                                      evaluation->overtimes, allowed);
    for (int day = 0; day < problem->days; day++) {
        daily[day] = evaluation->day_totals[day].overtimes;
        so_far[day] = daily[day] + (day > 0 ? so_far[day - 1] : 0);
        limit[day] = allowed;
    }
    return chart;
}
