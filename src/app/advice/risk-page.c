#include "advice/stress.h"
#include "app/advice/helpers.h"
#include "app/advice/pages.h"
#include "app/advice/work-bar.h"
#include "app/shell/preferences.h"
#include "app/widgets/chart-view.h"
#include "app/widgets/labels.h"
#include "app/widgets/list-table.h"
#include "app/widgets/spin-button.h"
#include "app/widgets/tile.h"
#include "charts/bars.h"
#include "model/format.h"

#include <glib/gi18n.h>
#include <math.h>

#define MINUTES_PER_HOUR 60
#define SETTINGS_KEY "stress-settings"

enum {
    PRODUCT,
    DUE,
    QUANTITY,
    CHANCE,
    MISSING
};

enum {
    SETUP_VARIATION,
    CYCLE_VARIATION,
    HOURS_BETWEEN_BREAKDOWNS,
    REPAIR_MINUTES,
    ABSENCE,
    RUNS,
    SEED,
    N_SETTINGS
};

/* In the template, and in the user's preferences. */
static const char *const setting_ids[N_SETTINGS] = {
    "setup_variation",
    "cycle_variation",
    "hours_between_breakdowns",
    "repair_minutes",
    "absence",
    "runs",
    "seed",
};

struct _LwRiskPage {
    GtkBox parent;
    LwDocument *document;
    LwEvaluation *asked; /* the plan that is, or is being, replayed */
    GtkAdjustment *settings[N_SETTINGS];
    LwWorkBar *work_bar;
    GtkWidget *start;
    GtkLabel *assumptions;
    GtkLabel *headline;
    GtkWidget *results;
    LwTile *on_time_tile;
    LwTile *late_tile;
    LwTile *cost_tile;
    LwChartView *on_time_chart;
    LwChartView *cost_chart;
    GtkLabel *risks_heading;
    LwListTable *risks;
};

G_DEFINE_FINAL_TYPE(LwRiskPage, lw_risk_page, GTK_TYPE_BOX)

static gpointer answer(gpointer data, const LwWatcher *watcher, GError **error)
{
    const LwInquiry *inquiry = data;

    return lw_stress(inquiry->evaluation, inquiry->options, watcher, error);
}

static char *get_cell(gconstpointer data, int row, int column, double *key)
{
    const LwStress *stress = data;
    const LwPlant *plant = stress->evaluation->problem->plant;
    const LwRisk *risk = &g_array_index(stress->risks, LwRisk, row);

    switch (column) {
    case PRODUCT:
        return g_strdup(lw_label(&plant->products[risk->order.product]));
    case DUE:
        *key = risk->order.is_opening_backlog ? -1 : risk->order.due_day;
        return lw_late_order_format_due(&risk->order, plant);
    case CHANCE:
        *key = risk->chance;
        return lw_format_share(risk->chance);
    default:
        *key = column == QUANTITY ? risk->order.quantity : risk->order.late_units;
        return lw_format_number(*key, 0);
    }
}

/* Frees the three texts. */
static void show_tile(LwTile *tile, const char *label, char *typical, char *planned, char *poor)
{
    g_autofree char *detail = g_strdup_printf(_("As planned: %s\nPoor run: %s"), planned, poor);

    lw_tile_set(tile, label, typical, detail, LW_TONE_PLAIN);
    g_free(typical);
    g_free(planned);
    g_free(poor);
}

static void show_tiles(LwRiskPage *self, const LwStress *stress)
{
    const LwPlant *plant = stress->evaluation->problem->plant;
    const LwSpread *late = &stress->late_orders;

    show_tile(self->on_time_tile, _("Units on time, typically"),
              lw_format_share(stress->on_time.median), lw_format_share(stress->on_time.planned),
              lw_format_share(stress->on_time.low));
    show_tile(self->late_tile, _("Late orders, typically"), lw_format_number(late->median, 0),
              lw_format_number(late->planned, 0), lw_format_number(late->high, 0));
    show_tile(self->cost_tile, _("Total cost, typically"),
              lw_format_money(plant, stress->cost.median, 0),
              lw_format_money(plant, stress->cost.planned, 0),
              lw_format_money(plant, stress->cost.high, 0));
}

static void show_charts(LwRiskPage *self, const LwStress *stress)
{
    const char *currency = stress->evaluation->problem->plant->settings.currency;
    int runs = stress->options.runs;

    lw_chart_view_take_chart(self->on_time_chart,
                             lw_histogram_new(_("Spread of units on time"), stress->on_time.values,
                                              runs, (LwMeasure){.decimals = 1, .percent = TRUE},
                                              _("Runs")));
    lw_chart_view_take_chart(self->cost_chart,
                             lw_histogram_new(_("Spread of total cost"), stress->cost.values, runs,
                                              (LwMeasure){.symbol = currency}, _("Runs")));
}

static void show_message(LwRiskPage *self, const char *message)
{
    gtk_label_set_text(self->headline, message);
    gtk_widget_hide(self->results);
    lw_label_show_text(self->assumptions, NULL);
}

static void on_answered(GtkWidget *widget, gpointer result, const GError *error)
{
    LwRiskPage *self = LW_RISK_PAGE(widget);
    LwStress *stress = result;

    if (stress == NULL) {
        show_message(self, error != NULL ? error->message : _("The test was stopped."));
        gtk_widget_set_visible(self->start, error == NULL);
        return;
    }
    gtk_label_set_text(self->headline, stress->headline);
    lw_label_show_text(self->assumptions, stress->assumptions);
    show_tiles(self, stress);
    show_charts(self, stress);
    gtk_label_set_text(self->risks_heading,
                       stress->risks->len > 0 ? _("Orders most at risk, of those planned on time")
                                              : _("No order that is planned on time is at risk."));
    gtk_widget_set_visible(GTK_WIDGET(self->risks), stress->risks->len > 0);
    lw_list_table_set_rows(self->risks, (int)stress->risks->len, get_cell, stress,
                           (GDestroyNotify)lw_stress_free);
    gtk_widget_set_sensitive(self->results, TRUE);
    gtk_widget_show(self->results);
}

static LwStressOptions read_options(LwRiskPage *self)
{
    return (LwStressOptions){
        {
            .setup_variation = gtk_adjustment_get_value(self->settings[SETUP_VARIATION]) / 100,
            .cycle_variation = gtk_adjustment_get_value(self->settings[CYCLE_VARIATION]) / 100,
            .hours_between_breakdowns =
                gtk_adjustment_get_value(self->settings[HOURS_BETWEEN_BREAKDOWNS]),
            .repair_hours =
                gtk_adjustment_get_value(self->settings[REPAIR_MINUTES]) / MINUTES_PER_HOUR,
            .absence = gtk_adjustment_get_value(self->settings[ABSENCE]) / 100,
        },
        .runs = (int)gtk_adjustment_get_value(self->settings[RUNS]),
        .seed = (guint32)gtk_adjustment_get_value(self->settings[SEED]),
    };
}

static void show_options(LwRiskPage *self, LwStressOptions options)
{
    const LwDisturbances *rates = &options.disturbances;

    gtk_adjustment_set_value(self->settings[SETUP_VARIATION], rates->setup_variation * 100);
    gtk_adjustment_set_value(self->settings[CYCLE_VARIATION], rates->cycle_variation * 100);
    gtk_adjustment_set_value(self->settings[HOURS_BETWEEN_BREAKDOWNS],
                             rates->hours_between_breakdowns);
    gtk_adjustment_set_value(self->settings[REPAIR_MINUTES],
                             rates->repair_hours * MINUTES_PER_HOUR);
    gtk_adjustment_set_value(self->settings[ABSENCE], rates->absence * 100);
    gtk_adjustment_set_value(self->settings[RUNS], options.runs);
    gtk_adjustment_set_value(self->settings[SEED], options.seed);
}

static void remember_settings(LwRiskPage *self)
{
    GVariantBuilder builder = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("a{sd}"));

    for (int i = 0; i < N_SETTINGS; i++)
        g_variant_builder_add(&builder, "{sd}", setting_ids[i],
                              gtk_adjustment_get_value(self->settings[i]));
    g_settings_set_value(lw_preferences_get(), SETTINGS_KEY, g_variant_builder_end(&builder));
}

static void restore_settings(LwRiskPage *self)
{
    g_autoptr(GVariant) saved = g_settings_get_value(lw_preferences_get(), SETTINGS_KEY);

    show_options(self, lw_stress_options_default());
    for (int i = 0; i < N_SETTINGS; i++) {
        double value = 0;

        if (g_variant_lookup(saved, setting_ids[i], "d", &value) && isfinite(value))
            gtk_adjustment_set_value(self->settings[i], value);
        g_signal_connect_swapped(self->settings[i], "value-changed", G_CALLBACK(remember_settings),
                                 self);
    }
}

/* Replays the plan that was asked about, if any. The figures so far are greyed meanwhile. */
static void start(LwRiskPage *self)
{
    static const LwWorkKind kind = {answer, on_answered, lw_inquiry_free,
                                    (GDestroyNotify)lw_stress_free};

    if (self->asked == NULL)
        return;

    LwStressOptions options = read_options(self);
    LwInquiry *inquiry = lw_inquiry_new(self->asked, &options, sizeof options);

    gtk_widget_hide(self->start);
    gtk_widget_set_sensitive(self->results, FALSE);
    lw_work_bar_start(self->work_bar, &kind, inquiry, GTK_WIDGET(self), _("Replaying the plan…"));
}

static const LwEvaluation *get_settled_plan(LwRiskPage *self)
{
    return lw_document_is_planning(self->document) ? NULL
                                                   : lw_document_get_evaluation(self->document);
}

/* Work on a plan that is no longer shown ends even while the page is hidden. */
static void on_document_changed(LwRiskPage *self)
{
    if (self->asked == NULL || self->asked == get_settled_plan(self))
        return;
    lw_work_bar_abandon(self->work_bar);
    g_clear_pointer(&self->asked, lw_evaluation_unref);
}

static void refresh(GtkWidget *widget)
{
    LwRiskPage *self = LW_RISK_PAGE(widget);
    const LwEvaluation *evaluation = get_settled_plan(self);

    on_document_changed(self);
    if (self->asked != NULL)
        return;
    gtk_widget_hide(self->start);
    show_message(self, evaluation == NULL ? _("The test starts when planning has ended.") : "");
    if (evaluation != NULL) {
        self->asked = lw_evaluation_ref(evaluation);
        start(self);
    }
}

static void lw_risk_page_finalize(GObject *object)
{
    g_clear_pointer(&LW_RISK_PAGE(object)->asked, lw_evaluation_unref);
    G_OBJECT_CLASS(lw_risk_page_parent_class)->finalize(object);
}

static void lw_risk_page_class_init(LwRiskPageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = lw_risk_page_finalize;
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/lotwright/Lotwright/advice/risk-page.ui");
    for (int i = 0; i < N_SETTINGS; i++)
        gtk_widget_class_bind_template_child_full(widget_class, setting_ids[i], FALSE,
                                                  offsetof(LwRiskPage, settings) +
                                                      i * sizeof(GtkAdjustment *));
    gtk_widget_class_bind_template_child(widget_class, LwRiskPage, work_bar);
    gtk_widget_class_bind_template_child(widget_class, LwRiskPage, start);
    gtk_widget_class_bind_template_child(widget_class, LwRiskPage, assumptions);
    gtk_widget_class_bind_template_child(widget_class, LwRiskPage, headline);
    gtk_widget_class_bind_template_child(widget_class, LwRiskPage, results);
    gtk_widget_class_bind_template_child(widget_class, LwRiskPage, on_time_tile);
    gtk_widget_class_bind_template_child(widget_class, LwRiskPage, late_tile);
    gtk_widget_class_bind_template_child(widget_class, LwRiskPage, cost_tile);
    gtk_widget_class_bind_template_child(widget_class, LwRiskPage, on_time_chart);
    gtk_widget_class_bind_template_child(widget_class, LwRiskPage, cost_chart);
    gtk_widget_class_bind_template_child(widget_class, LwRiskPage, risks_heading);
    gtk_widget_class_bind_template_child(widget_class, LwRiskPage, risks);
    gtk_widget_class_bind_template_callback(widget_class, start);
}

static void lw_risk_page_init(LwRiskPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    lw_spin_buttons_accept_any_mark(GTK_WIDGET(self));
    restore_settings(self);
    lw_chart_view_set_squeezed(self->on_time_chart, TRUE);
    lw_chart_view_set_squeezed(self->cost_chart, TRUE);
    lw_list_table_set_label(self->risks, _("Orders most at risk"));
    lw_list_table_add_column(self->risks, _("Product"), LW_LIST_TEXT);
    lw_list_table_add_column(self->risks, _("Due"), LW_LIST_KEYED);
    lw_list_table_add_column(self->risks, _("Quantity"), LW_LIST_NUMBER);
    lw_list_table_add_column(self->risks, _("Chance of being late"), LW_LIST_NUMBER);
    lw_list_table_add_column(self->risks, _("Units short if late"), LW_LIST_NUMBER);
}

GtkWidget *lw_risk_page_new(LwWindow *window)
{
    LwRiskPage *self = g_object_new(LW_TYPE_RISK_PAGE, NULL);

    self->document = lw_window_get_document(window);
    g_signal_connect_object(self->document, "changed", G_CALLBACK(on_document_changed), self,
                            G_CONNECT_SWAPPED);
    lw_document_watch(self->document, GTK_WIDGET(self), refresh);
    return GTK_WIDGET(self);
}
