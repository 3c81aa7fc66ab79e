#include "charts/plan/capacity-charts.h"

#include "analysis/summary.h"
#include "charts/panels.h"
#include "charts/plan/days.h"
#include "model/format.h"

#include <glib/gi18n.h>
#include <math.h>

#define PANEL_WIDTH 240.0
#define PANEL_HEIGHT 140.0
#define LONG_HORIZON_DAYS 31
/* Orders often bunch on one day. Past this multiple of the capacity they would flatten the bars. */
#define DEMAND_HEADROOM 1.6

static LwMeasure get_unit(LwCapacityView view)
{
    if (!view.percent)
        return (LwMeasure){_("Hours"), C_("hours", "h"), 1};
    return (LwMeasure){view.of_staffed ? _("Share of staffed time") : _("Share of installed time"),
                       NULL, 1, TRUE};
}

/* The load in the view's unit; shares of no time are NAN. */
static LwLoad convert(LwLoad load, LwCapacityView view)
{
    double whole = view.of_staffed ? load.staffed : load.installed;
    double factor = !view.percent ? 1 : whole > 0 ? 1 / whole : NAN;

    return (LwLoad){load.production * factor, load.setup * factor,   load.idle * factor,
                    load.excess * factor,     load.staffed * factor, load.installed * factor,
                    load.demand * factor};
}

/* How far the axis must reach for the scopes seen so far. */
typedef struct {
    double capacity;
    double demand;
} Scale;

static void stretch(Scale *scale, LwLoad shown, LwCapacityView view)
{
    scale->capacity = fmax(scale->capacity, shown.staffed + shown.excess);
    if (!view.of_staffed)
        scale->capacity = fmax(scale->capacity, shown.installed);
    scale->demand = fmax(scale->demand, shown.demand);
}

static void apply_scale(LwChart *chart, Scale scale)
{
    LwBars *bars = (LwBars *)chart;

    bars->ceiling = scale.capacity * DEMAND_HEADROOM;
    bars->reach = fmax(scale.capacity, fmin(scale.demand, bars->ceiling));
    if (bars->ceiling > 0 && scale.demand > bars->ceiling)
        lw_chart_add_legend(
            chart, _("Demand off the scale"),
            bars->flags & LW_BARS_HORIZONTAL ? LW_MARK_ARROW_RIGHT : LW_MARK_ARROW_UP, LW_INK_TEXT);
}

/* Adds the series of one load for each category, and returns the scale that they need. */
static Scale add_loads(LwChart *chart, const LwLoad *loads, LwCapacityView view, gboolean with_idle)
{
    double *production = lw_bars_add_series(chart, _("Production"), LW_MARK_BAR, LW_INK_PRODUCTION);
    double *setup = lw_bars_add_series(chart, _("Setup"), LW_MARK_BAR, LW_INK_SETUP);
    double *idle = with_idle
                       ? lw_bars_add_series(chart, _("Staffed but idle"), LW_MARK_BAR, LW_INK_IDLE)
                       : NULL;
    double *installed = view.of_staffed ? NULL
                                        : lw_bars_add_series(chart, _("Installed capacity"),
                                                             LW_MARK_DASHED_LINE, LW_INK_DIM);
    double *demand = lw_bars_add_series(chart, _("Demand"), LW_MARK_DIAMOND, LW_INK_TEXT);
    Scale scale = {0};

    for (int i = 0; i < ((LwBars *)chart)->n_categories; i++) {
        LwLoad shown = convert(loads[i], view);

        production[i] = shown.production;
        setup[i] = shown.setup;
        demand[i] = shown.demand > 0 ? shown.demand : NAN;
        if (idle != NULL)
            idle[i] = shown.idle;
        if (installed != NULL)
            installed[i] = shown.installed > 0 ? shown.installed : NAN;
        stretch(&scale, shown, view);
    }
    return scale;
}

static int find_machine_with_mold(const LwEvaluation *evaluation, int mold, int day)
{
    const LwPlant *plant = evaluation->problem->plant;

    for (int machine = 0; machine < plant->n_machines; machine++) {
        const LwMachineDay *used = &evaluation->machine_days[machine * plant->settings.days + day];

        for (int i = used->first_lot; i < used->first_lot + used->n_lots; i++)
            if (plant->products[evaluation->lots[i].product].mold == mold)
                return machine;
    }
    return LW_NONE;
}

static LwTarget get_day_target(const LwEvaluation *evaluation, LwScope scope, int day)
{
    int machine = scope.kind == LW_SCOPE_MACHINE ? scope.index
                  : scope.kind == LW_SCOPE_MOLD
                      ? find_machine_with_mold(evaluation, scope.index, day)
                      : LW_NONE;

    return (LwTarget){machine != LW_NONE ? LW_TARGET_MACHINE : LW_TARGET_NONE, machine, day};
}

static char *dup_note(LwLoad load, LwCapacityView view)
{
    GString *note = g_string_new(NULL);
    LwMeasure hours = get_unit((LwCapacityView){0});

    lw_tooltip_add_value(note, _("Staffed"), hours, load.staffed);
    /* No share can be drawn of a day without time, but orders may fall due on it. */
    if (load.demand > 0 && isnan(convert(load, view).demand))
        lw_tooltip_add_value(note, _("Demand"), hours, load.demand);
    if (load.excess > 0)
        lw_tooltip_add_value(note, _("Work beyond the staffed time"), hours, load.excess);
    return g_string_free(g_string_erase(note, 0, 1), FALSE);
}

static LwChart *new_day_chart(const LwCapacity *capacity, LwScope scope, LwCapacityView view,
                              const char *title, gboolean brief, Scale *scale)
{
    const LwEvaluation *evaluation = lw_capacity_get_evaluation(capacity);
    int days = evaluation->problem->days;
    LwChart *chart = lw_day_bars_new(title, evaluation->problem, 0, get_unit(view), brief);
    g_autofree LwLoad *loads = g_new0(LwLoad, days);

    for (int day = 0; day < days; day++) {
        LwCategory *category = &((LwBars *)chart)->categories[day];

        loads[day] = lw_capacity_get_load(capacity, scope, day);
        category->shaded = loads[day].installed == 0;
        category->target = get_day_target(evaluation, scope, day);
        if (scope.kind != LW_SCOPE_MOLD)
            category->note = lw_chart_take(chart, dup_note(loads[day], view));
    }
    *scale = add_loads(chart, loads, view, scope.kind != LW_SCOPE_MOLD);
    return chart;
}

static char *describe_use(LwLoad load, LwCapacityView view)
{
    double share = lw_load_get_utilisation(load, !view.of_staffed);

    if (isnan(share))
        return g_strdup(view.of_staffed ? _("Never staffed") : _("Closed throughout"));

    g_autofree char *percent = lw_format_share(share);
    g_autofree char *hours = lw_format_number(view.of_staffed ? load.staffed : load.installed, 0);

    /* Translators: a percentage, then a number of hours. */
    return g_strdup_printf(view.of_staffed ? _("%s of %s staffed hours used")
                                           : _("%s of %s installed hours used"),
                           percent, hours);
}

LwChart *lw_capacity_chart_new(const LwCapacity *capacity, LwScope scope, LwCapacityView view)
{
    const LwPlant *plant = lw_capacity_get_evaluation(capacity)->problem->plant;
    g_autofree char *title =
        scope.kind == LW_SCOPE_PLANT
            ? g_strdup(_("Capacity by day"))
            : g_strdup_printf(_("Capacity by day: %s"), lw_scope_get_label(scope, plant));
    Scale scale;

    view.of_staffed = view.of_staffed && scope.kind != LW_SCOPE_MOLD;

    LwChart *chart = new_day_chart(capacity, scope, view, title, FALSE, &scale);

    LwLoad whole = lw_capacity_get_load(capacity, scope, LW_NONE);
    g_autofree char *use = describe_use(whole, view);
    g_autofree char *hours = lw_format_number(whole.demand, 0);
    /* Translators: a number of hours. */
    g_autofree char *demand = g_strdup_printf(_("demand asks for %s h"), hours);

    chart->subtitle = g_strjoin(" · ", use, demand, NULL);
    apply_scale(chart, scale);
    return chart;
}

typedef struct {
    LwCapacity *capacity;
    LwScope whole;
    LwCapacityView view;
    Scale scale;
} Multiples;

static LwScope get_member(const Multiples *multiples, int index)
{
    const LwProblem *problem = lw_capacity_get_evaluation(multiples->capacity)->problem;

    if (multiples->whole.kind == LW_SCOPE_PLANT)
        return (LwScope){LW_SCOPE_TYPE, index};
    return (LwScope){LW_SCOPE_MACHINE, problem->type_machines[multiples->whole.index].items[index]};
}

static LwChart *new_panel(gconstpointer data, int index)
{
    const Multiples *multiples = data;
    const LwPlant *plant = lw_capacity_get_evaluation(multiples->capacity)->problem->plant;
    LwScope scope = get_member(multiples, index);
    Scale own;
    LwChart *chart = new_day_chart(multiples->capacity, scope, multiples->view,
                                   lw_scope_get_label(scope, plant), TRUE, &own);
    LwBars *bars = (LwBars *)chart;

    chart->subtitle =
        describe_use(lw_capacity_get_load(multiples->capacity, scope, LW_NONE), multiples->view);
    bars->unit.name = NULL;
    bars->height = PANEL_HEIGHT;
    apply_scale(chart, multiples->scale);
    for (int day = 0; day < bars->n_categories; day++)
        bars->categories[day].target = (LwTarget){
            scope.kind == LW_SCOPE_TYPE ? LW_TARGET_TYPE : LW_TARGET_MACHINE, scope.index, LW_NONE};
    return chart;
}

static void free_multiples(gpointer data)
{
    lw_capacity_unref(((Multiples *)data)->capacity);
    g_free(data);
}

LwChart *lw_capacity_panels_new(const LwCapacity *capacity, LwScope scope, LwCapacityView view)
{
    const LwProblem *problem = lw_capacity_get_evaluation(capacity)->problem;
    gboolean of_plant = scope.kind == LW_SCOPE_PLANT;
    int n_panels = of_plant ? problem->plant->n_types : problem->type_machines[scope.index].length;
    const char *title = of_plant ? _("Capacity by machine type") : _("Capacity by machine");

    if (n_panels == 0)
        return lw_chart_new_message(title, _("There are no machines"));

    Multiples *multiples = g_new(Multiples, 1);

    *multiples = (Multiples){lw_capacity_ref(capacity), scope, view};
    for (int i = 0; i < n_panels; i++)
        for (int day = 0; day < problem->days; day++)
            stretch(&multiples->scale,
                    convert(lw_capacity_get_load(capacity, get_member(multiples, i), day), view),
                    view);

    LwChart *chart =
        lw_panels_new(title, n_panels, PANEL_WIDTH * (problem->days > LONG_HORIZON_DAYS ? 2 : 1),
                      new_panel, multiples, free_multiples);

    /* Translators: %s is a unit, such as "Hours". */
    chart->subtitle = g_strdup_printf(_("%s by day, all on one scale"), get_unit(view).name);
    return chart;
}

typedef struct {
    int mold;
    LwLoad load;
} MoldLoad;

static int compare_fullest_first(gconstpointer first, gconstpointer second)
{
    const LwLoad *a = &((const MoldLoad *)first)->load, *b = &((const MoldLoad *)second)->load;
    double a_share = fmax(lw_load_get_utilisation(*a, TRUE), 0);
    double b_share = fmax(lw_load_get_utilisation(*b, TRUE), 0);

    return (a_share < b_share) - (a_share > b_share);
}

static void label_mold(LwChart *chart, int index, const LwPlant *plant, const MoldLoad *item)
{
    const LwMold *mold = &plant->molds[item->mold];
    LwCategory *category = lw_bars_set_category(chart, index, lw_label(mold));
    double share = lw_load_get_utilisation(item->load, TRUE);
    gboolean percent = ((LwBars *)chart)->unit.percent;
    g_autofree char *of_installed = isnan(share) ? NULL : lw_format_share(share);
    g_autofree char *hours =
        lw_measure_format(get_unit((LwCapacityView){0}), lw_load_get_work(item->load));

    category->target = (LwTarget){LW_TARGET_MOLD, item->mold, LW_NONE};
    category->figure = lw_chart_take(
        chart, percent ? g_strdup(of_installed) : g_strjoin("  ·  ", hours, of_installed, NULL));
    category->note = lw_chart_take(
        chart, g_strdup_printf(ngettext("%d copy", "%d copies", mold->copies), mold->copies));
}

LwChart *lw_mold_load_chart_new(const LwCapacity *capacity, gboolean percent, int most)
{
    const LwPlant *plant = lw_capacity_get_evaluation(capacity)->problem->plant;
    const char *title = _("Load by mold");
    LwCapacityView view = {percent};
    g_autoptr(GArray) molds = g_array_new(FALSE, FALSE, sizeof(MoldLoad));

    for (int mold = 0; mold < plant->n_molds; mold++) {
        MoldLoad item = {mold,
                         lw_capacity_get_load(capacity, (LwScope){LW_SCOPE_MOLD, mold}, LW_NONE)};

        if (item.load.demand > 0 || lw_load_get_work(item.load) > 0)
            g_array_append_val(molds, item);
    }
    if (molds->len == 0)
        return lw_chart_new_message(title, _("No mold has work"));
    g_array_sort(molds, compare_fullest_first);

    int shown = most > 0 ? MIN(most, (int)molds->len) : (int)molds->len;
    LwChart *chart = lw_bars_new(title, shown, LW_BARS_HORIZONTAL, get_unit(view));
    g_autofree LwLoad *loads = g_new0(LwLoad, shown);

    for (int i = 0; i < shown; i++) {
        loads[i] = g_array_index(molds, MoldLoad, i).load;
        label_mold(chart, i, plant, &g_array_index(molds, MoldLoad, i));
    }
    apply_scale(chart, add_loads(chart, loads, view, FALSE));
    chart->subtitle =
        shown < (int)molds->len
            ? g_strdup_printf(_("The fullest %d of %u, against the time that their copies can run"),
                              shown, molds->len)
            : g_strdup(_("Fullest first, against the time that their copies can run"));
    return chart;
}
