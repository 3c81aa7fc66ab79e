#include "report/methods/contest-views.h"

#include "charts/curves.h"
#include "model/format.h"

#include <glib/gi18n.h>
#include <math.h>

/* A trial that ends before this share of its time has done all that its method can. */
#define EARLY_SHARE 0.9
#define LEAST_GAP_SHOWN 0.02

static char *dup_number(double value, int decimals, double *key)
{
    *key = isfinite(value) ? value : G_MAXDOUBLE;
    return isfinite(value) ? lw_format_number(value, decimals) : g_strdup("–");
}

static const char *get_outcome(const LwContest *contest, const LwTrial *trial)
{
    if (trial->refusal != NULL)
        return _("Refused");
    if (trial->evaluation == NULL)
        return _("Running…");
    if (trial->status == LW_STATUS_OPTIMAL)
        return _("Optimal");
    if (trial->status == LW_STATUS_GAP_REACHED)
        return _("Gap reached");
    if (trial->status == LW_STATUS_STOPPED)
        return _("Stopped");
    return trial->progress.seconds < EARLY_SHARE * contest->time_limit_seconds ? _("Finished")
                                                                               : _("Out of time");
}

enum {
    METHOD,
    OUTCOME,
    ROWS,
    BINARIES,
    INTEGERS,
    SECONDS,
    COST,
    BOUND,
    GAP,
    MODEL_BOUND
};

static double get_result_number(const LwTrial *trial, int column)
{
    const LwMethodDetails *details = trial->details;
    if (trial->history->len == 0)
        return NAN;

    switch (column) {
    case ROWS:
        return details != NULL ? (double)details->size.rows : NAN;
    case BINARIES:
        return details != NULL ? (double)details->size.binaries : NAN;
    case INTEGERS:
        return details != NULL ? (double)details->size.integers : NAN;
    case SECONDS:
        return trial->progress.seconds;
    case COST:
        return trial->progress.cost;
    case BOUND:
        return trial->progress.bound;
    case GAP:
        return trial->progress.gap;
    default:
        return details != NULL && !details->exact ? details->model_bound : NAN;
    }
}

static char *dup_result_cell(gconstpointer contest, int row, int column, double *key)
{
    const LwTrial *trial = lw_contest_get_trial(contest, row);
    if (column == METHOD)
        return g_strdup(lw_method_get_name(trial->method));
    if (column == OUTCOME)
        return g_strdup(get_outcome(contest, trial));

    double value = get_result_number(trial, column);
    if (column != GAP || !isfinite(value))
        return dup_number(value, column == SECONDS ? 1 : 0, key);
    *key = value;
    return lw_format_gap(value);
}

static int count_trials(const LwContest *contest)
{
    return (int)contest->trials->len;
}

const LwContestTable lw_contest_results = {
    .title = N_("Results"),
    .columns = (const char *const[]){N_("Method"), N_("Outcome"), N_("Constraints"), N_("Binaries"),
                                     N_("Integers"), N_("Seconds"), N_("Cost"), N_("Proven bound"),
                                     N_("Gap"), N_("Model-only bound"), NULL},
    .n_text_columns = 2,
    .count_rows = count_trials,
    .dup_cell = dup_result_cell,
};

static char *dup_type_cell(gconstpointer data, int row, int column, double *key)
{
    const LwContest *contest = data;
    const LwTypeDetails *type =
        &g_array_index(lw_contest_get_hierarchy(contest)->types, LwTypeDetails, row);
    if (column == 0)
        return g_strdup(lw_label(&contest->problem->plant->types[type->type]));

    const double numbers[] = {
        type->machines,
        type->operators,
        type->molds,
        type->products,
        (double)type->arcs_before,
        type->arcs_after < 0 ? NAN : (double)type->arcs_after,
        type->cost,
        type->stage_bound,
    };
    return dup_number(numbers[column - 1], 0, key);
}

static int count_types(const LwContest *contest)
{
    const LwMethodDetails *details = lw_contest_get_hierarchy(contest);
    return details != NULL ? (int)details->types->len : 0;
}

const LwContestTable lw_contest_types = {
    .title = N_("Hierarchical method: the share of each machine type"),
    .columns = (const char *const[]){N_("Machine type"), N_("Machines"), N_("Operators"),
                                     N_("Molds"), N_("Products"), N_("Arcs before"),
                                     N_("Arcs after"), N_("Cost"), N_("Pruned-model bound"), NULL},
    .n_text_columns = 1,
    .count_rows = count_types,
    .dup_cell = dup_type_cell,
};

static char *dup_mold_cell(gconstpointer data, int row, int column, double *key)
{
    const LwContest *contest = data;
    const LwPlant *plant = contest->problem->plant;
    int type = g_array_index(lw_contest_get_hierarchy(contest)->mold_types, int, row);
    if (column == 0)
        return g_strdup(lw_label(&plant->molds[row]));
    if (column == 1)
        return g_strdup(type == LW_NONE ? "–" : lw_label(&plant->types[type]));

    LwList fitting = contest->problem->mold_types[row];
    GString *text = g_string_new(NULL);
    for (int i = 0; i < fitting.length; i++)
        g_string_append_printf(text, "%s%s", i > 0 ? ", " : "",
                               lw_label(&plant->types[fitting.items[i]]));
    return g_string_free(text, FALSE);
}

static int count_molds(const LwContest *contest)
{
    const LwMethodDetails *details = lw_contest_get_hierarchy(contest);
    return details != NULL ? (int)details->mold_types->len : 0;
}

const LwContestTable lw_contest_molds = {
    .title = N_("Hierarchical method: the machine type of each mold"),
    .columns = (const char *const[]){N_("Mold"), N_("Assigned to"), N_("Fits"), NULL},
    .n_text_columns = 3,
    .count_rows = count_molds,
    .dup_cell = dup_mold_cell,
};

LwChart *lw_contest_new_chart(const LwContest *contest)
{
    LwChart *chart =
        lw_curves_new(_("Proven gap over time"), (LwMeasure){.name = _("Seconds"), .decimals = 1},
                      (LwMeasure){.name = _("Gap"), .decimals = 2, .percent = TRUE});
    double widest = 0;

    for (int i = 0; i < count_trials(contest); i++) {
        const LwTrial *trial = lw_contest_get_trial(contest, i);
        if (trial->history->len == 0)
            continue;
        int series = lw_curves_add_series(chart, lw_method_get_name(trial->method), LW_MARK_LINE,
                                          (LwInk)(trial->method % LW_N_SERIES_INKS));
        for (guint k = 0; k < trial->history->len; k++) {
            const LwProgress *point = &g_array_index(trial->history, LwProgress, k);
            lw_curves_add_point(chart, series, point->seconds, point->gap);
        }
        widest = MAX(widest, trial->progress.gap);
    }
    /* Every curve begins at 100%, which would flatten the part that tells the methods apart. */
    lw_curves_set_range(chart, 0, CLAMP(2 * widest, LEAST_GAP_SHOWN, 1));
    lw_chart_set_subtitle(chart, _("How far from the best possible plan each method’s plan can be "
                                   "at most. Lower and earlier is better."));
    return chart;
}
