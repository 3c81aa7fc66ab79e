#include "analysis/summary.h"

#include "analysis/lateness.h"
#include "model/format.h"

#include <glib/gi18n.h>
#include <math.h>

/* Less than this is rounding, not a saving. */
#define HALF_A_CENT 0.005
#define SHARE_STEP 0.001

static void add_up_hours(const LwEvaluation *evaluation, LwSummary *summary)
{
    const LwProblem *problem = evaluation->problem;

    for (int machine = 0; machine < problem->plant->n_machines; machine++) {
        for (int day = 0; day < problem->days; day++) {
            const LwMachineDay *used = &evaluation->machine_days[machine * problem->days + day];

            summary->production_hours += used->run_seconds / LW_SECONDS_PER_HOUR;
            summary->setup_hours += used->setup_seconds / LW_SECONDS_PER_HOUR;
            summary->staffed_hours += used->staffed_seconds / LW_SECONDS_PER_HOUR;
            summary->installed_hours +=
                lw_problem_get_most_seconds(problem, machine, day) / LW_SECONDS_PER_HOUR;
        }
    }
    if (summary->staffed_hours > 0)
        summary->utilisation =
            (summary->production_hours + summary->setup_hours) / summary->staffed_hours;
}

LwSummary lw_summarize(const LwEvaluation *evaluation)
{
    g_autoptr(LwLateness) lateness = lw_lateness_new(evaluation);
    double bound = 0;
    LwSummary summary = {
        .cost = evaluation->cost,
        .due_units = lateness->due_units,
        .late_units = lateness->late_units,
        .unmet_units = lateness->unmet_units,
        .on_time_share = lw_lateness_get_on_time_share(lateness),
        .due_orders = lateness->n_due,
        .late_orders = lateness->n_orders,
        .operators = evaluation->operators,
        .overtimes = evaluation->overtimes,
        .proof = lw_evaluation_get_proof(evaluation, &bound),
    };

    add_up_hours(evaluation, &summary);
    for (int i = 0; i < evaluation->n_lots; i++) {
        summary.major_setups += evaluation->lots[i].setup.kind == LW_SETUP_MAJOR;
        summary.minor_setups += evaluation->lots[i].setup.kind == LW_SETUP_MINOR;
    }
    if (summary.proof != LW_PROOF_NONE) {
        summary.bound = bound;
        summary.gap = lw_gap(summary.cost, bound);
    }
    return summary;
}

char *lw_format_share(double fraction)
{
    if (fabs(fraction) < 1e-12 || fabs(fraction - 1) < 1e-12)
        return lw_format_percent(round(fraction), 0);
    return lw_format_percent(fraction < 1 ? CLAMP(fraction, SHARE_STEP, 1 - SHARE_STEP) : fraction,
                             1);
}

static LwFigure describe_cost(const LwSummary *summary, const LwPlant *plant)
{
    LwFigure figure = {_("Total cost"), lw_format_money(plant, summary->cost, 0)};
    int days = plant->settings.days;

    figure.detail = g_strdup_printf(ngettext("for %d day", "for %d days", days), days);
    return figure;
}

static LwFigure describe_on_time(const LwSummary *summary)
{
    LwFigure figure = {_("Units on time"), lw_format_share(summary->on_time_share)};
    g_autofree char *late = lw_format_number(summary->late_orders, 0);
    g_autofree char *due = lw_format_number(summary->due_orders, 0);

    if (summary->due_orders == 0) {
        figure.detail = g_strdup(_("no orders are due"));
    } else if (summary->late_orders == 0) {
        figure.detail = g_strdup(_("no order is late"));
        figure.tone = LW_TONE_GOOD;
    } else {
        figure.detail = g_strdup_printf(
            ngettext("%s of %s order late", "%s of %s orders late", summary->due_orders), late,
            due);
        figure.tone = LW_TONE_WARNING;
    }
    return figure;
}

static LwFigure describe_utilisation(const LwSummary *summary)
{
    g_autofree char *staffed = lw_format_number(summary->staffed_hours, 0);

    return (LwFigure){_("Utilisation"), lw_format_share(summary->utilisation),
                      g_strdup_printf(ngettext("of %s staffed hour", "of %s staffed hours",
                                               (gulong)round(summary->staffed_hours)),
                                      staffed)};
}

static LwFigure describe_setups(const LwSummary *summary)
{
    g_autofree char *major = lw_format_number(summary->major_setups, 0);

    return (LwFigure){
        _("Setups"), lw_format_number(summary->major_setups + summary->minor_setups, 0),
        g_strdup_printf(ngettext("%s mold change", "%s mold changes", summary->major_setups),
                        major)};
}

static LwFigure describe_operators(const LwSummary *summary, const LwSettings *settings)
{
    g_autofree char *available = lw_format_number(settings->operators, 0);

    return (LwFigure){_("Operators"), lw_format_number(summary->operators, 0),
                      /* Translators: follows the number of operators that a plan needs. */
                      g_strdup_printf(_("of %s available"), available),
                      summary->operators > settings->operators ? LW_TONE_BAD : LW_TONE_PLAIN};
}

static LwFigure describe_overtime(const LwSummary *summary, const LwSettings *settings)
{
    int limit = settings->overtime_limit;

    return (LwFigure){
        _("Overtime"), lw_format_number(summary->overtimes, 0),
        /* Translators: follows the number of machine-days with overtime. */
        g_strdup_printf(ngettext("of %d machine-day allowed", "of %d machine-days allowed", limit),
                        limit),
        summary->overtimes > limit ? LW_TONE_BAD : LW_TONE_PLAIN};
}

LwFigures *lw_figures_new(const LwEvaluation *evaluation)
{
    const LwPlant *plant = evaluation->problem->plant;
    LwSummary summary = lw_summarize(evaluation);
    LwFigures *figures = g_new(LwFigures, 1);

    figures->items[LW_FIGURE_COST] = describe_cost(&summary, plant);
    figures->items[LW_FIGURE_ON_TIME] = describe_on_time(&summary);
    figures->items[LW_FIGURE_UTILISATION] = describe_utilisation(&summary);
    figures->items[LW_FIGURE_SETUPS] = describe_setups(&summary);
    figures->items[LW_FIGURE_OPERATORS] = describe_operators(&summary, &plant->settings);
    figures->items[LW_FIGURE_OVERTIME] = describe_overtime(&summary, &plant->settings);
    return figures;
}

void lw_figures_free(LwFigures *figures)
{
    for (int i = 0; i < LW_N_FIGURES; i++) {
        g_free(figures->items[i].value);
        g_free(figures->items[i].detail);
    }
    g_free(figures);
}

char *lw_describe_proof(LwProof proof, double cost, double bound)
{
    gboolean locks = proof == LW_PROOF_WITH_LOCKS;

    if (proof != LW_PROOF_NONE && cost - bound < HALF_A_CENT)
        return g_strdup(locks ? _("No plan that keeps the locks can be cheaper.")
                              : _("No plan can be cheaper."));
    if (proof == LW_PROOF_NONE || bound <= 0)
        return g_strdup(_("It is not known how much cheaper a plan could be."));

    g_autofree char *gap = lw_format_gap(lw_gap(cost, bound));

    return g_strdup_printf(locks ? _("No plan that keeps the locks can be more than %s cheaper.")
                                 : _("No plan can be more than %s cheaper."),
                           gap);
}

char *lw_describe_gap(const LwEvaluation *evaluation, LwTone *tone)
{
    double bound = 0;
    LwProof proof = lw_evaluation_get_proof(evaluation, &bound);
    LwTone unused;

    if (tone == NULL)
        tone = &unused;
    if (!lw_evaluation_is_valid(evaluation)) {
        *tone = LW_TONE_BAD;
        return g_strdup_printf(ngettext("This plan breaks %d rule and cannot be run as it is.",
                                        "This plan breaks %d rules and cannot be run as it is.",
                                        evaluation->n_breaches),
                               evaluation->n_breaches);
    }
    if (lw_plan_is_out_of_date(evaluation->plan, evaluation->problem)) {
        *tone = LW_TONE_WARNING;
        return g_strdup(_("This plan is out of date: the plant has changed since it was made."));
    }
    *tone = proof != LW_PROOF_NONE && bound > 0 ? LW_TONE_GOOD : LW_TONE_PLAIN;
    return lw_describe_proof(proof, evaluation->cost, bound);
}
