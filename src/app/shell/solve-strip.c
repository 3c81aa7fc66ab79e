#include "app/shell/solve-strip.h"

#include "analysis/summary.h"
#include "app/widgets/chart-view.h"
#include "charts/curves.h"
#include "model/format.h"
#include "model/locks.h"

#include <glib/gi18n.h>
#include <math.h>

/* The curves show this many times the present gap, so that early, poor plans do not flatten them.
 */
#define GAPS_IN_VIEW 4

struct _LwSolveStrip {
    AdwBin parent_instance;
    GtkLabel *stage;
    GtkLabel *cost;
    GtkLabel *bound;
    GtkLabel *gap;
    GtkLabel *verdict;
    GtkLabel *notes;
    GtkProgressBar *elapsed;
    GtkWidget *close_button;
    LwChartView *cost_curves;
    LwChartView *gap_curve;
};

G_DEFINE_FINAL_TYPE(LwSolveStrip, lw_solve_strip, ADW_TYPE_BIN)

static void take_label(GtkLabel *label, char *text)
{
    gtk_label_set_text(label, text);
    g_free(text);
}

static void show_curves(LwSolveStrip *self, const GArray *history, const LwProgress *now)
{
    LwMeasure seconds = {.symbol = C_("seconds", "s"), .decimals = now->seconds < 5};
    LwChart *costs = lw_curves_new(NULL, seconds, (LwMeasure){0});
    LwChart *gaps = lw_curves_new(NULL, seconds, (LwMeasure){.decimals = 2, .percent = TRUE});
    int cost = lw_curves_add_series(costs, _("Best plan"), LW_MARK_LINE, LW_INK_BLUE);
    int bound = lw_curves_add_series(costs, _("Proven minimum"), LW_MARK_DASHED_LINE, LW_INK_GREEN);
    int gap = lw_curves_add_series(gaps, _("Gap"), LW_MARK_LINE, LW_INK_ORANGE);
    for (guint i = 0; i < history->len; i++) {
        const LwProgress *point = &g_array_index(history, LwProgress, i);
        lw_curves_add_point(costs, cost, point->seconds, point->cost);
        lw_curves_add_point(costs, bound, point->seconds, point->bound);
        lw_curves_add_point(gaps, gap, point->seconds, point->gap);
    }

    double span = GAPS_IN_VIEW * fmax(now->gap, 0.001);
    double margin = fmax(now->cost * span / 3, 1);
    lw_curves_set_range(costs, fmax(now->bound - margin, 0), now->cost + margin);
    lw_curves_set_range(gaps, 0, fmin(span, 1));
    lw_curves_shade_gap(costs);
    costs->hide_legend = TRUE;
    gaps->hide_legend = TRUE;
    lw_chart_view_take_chart(self->cost_curves, costs);
    lw_chart_view_take_chart(self->gap_curve, gaps);
}

static void show_figures(LwSolveStrip *self, LwDocument *document, const LwProgress *now)
{
    const LwPlant *plant = lw_document_get_problem(document)->plant;
    const LwSolveOptions *options = lw_job_get_options(lw_document_get_job(document));
    gboolean is_locked = options->start != NULL && lw_plan_has_locks(options->start);
    LwProof proof = is_locked ? LW_PROOF_WITH_LOCKS : LW_PROOF_ALL_PLANS;
    gboolean is_proven = now->bound > 0 || now->cost == 0;

    take_label(self->cost, lw_format_money(plant, now->cost, 0));
    take_label(self->bound, is_proven ? lw_format_money(plant, now->bound, 0) : g_strdup("–"));
    take_label(self->gap, is_proven ? lw_format_gap(now->gap) : g_strdup("–"));
    take_label(self->verdict,
               is_proven ? lw_describe_proof(proof, now->cost, now->bound) : g_strdup(""));
    gtk_progress_bar_set_fraction(self->elapsed,
                                  fmin(now->seconds / fmax(options->time_limit_seconds, 1e-3), 1));
}

static void on_progress(LwSolveStrip *self, LwDocument *document)
{
    const GArray *history = lw_job_get_history(lw_document_get_job(document));
    const LwProgress *now = &g_array_index(history, LwProgress, history->len - 1);
    g_autofree char *time = lw_format_duration(now->seconds);
    take_label(self->stage, g_strdup_printf("%s · %s", now->stage, time));
    show_figures(self, document, now);
    show_curves(self, history, now);
}

static void on_planning(LwSolveStrip *self)
{
    GtkLabel *figures[] = {self->cost, self->bound, self->gap};
    for (guint i = 0; i < G_N_ELEMENTS(figures); i++)
        gtk_label_set_text(figures[i], "–");
    gtk_label_set_text(self->stage, _("Starting"));
    gtk_label_set_text(self->verdict, "");
    gtk_progress_bar_set_fraction(self->elapsed, 0);
    lw_chart_view_take_chart(self->cost_curves, NULL);
    lw_chart_view_take_chart(self->gap_curve, NULL);
    gtk_widget_hide(GTK_WIDGET(self->notes));
    gtk_widget_set_sensitive(self->close_button, FALSE);
    gtk_widget_show(GTK_WIDGET(self));
}

static void on_planned(LwSolveStrip *self, LwDocument *document)
{
    const LwSolveResult *result = lw_job_get_result(lw_document_get_job(document), NULL);
    if (result == NULL)
        return;
    on_progress(self, document);
    g_autofree char *time = lw_format_duration(result->progress.seconds);
    take_label(self->stage,
               g_strdup_printf(result->status == LW_STATUS_STOPPED ? _("Stopped after %s")
                                                                   : _("Planned in %s"),
                               time));
    gtk_progress_bar_set_fraction(self->elapsed, 1);

    g_autoptr(GString) notes = g_string_new(NULL);
    for (guint i = 0; i < result->notes->len; i++)
        g_string_append_printf(notes, i > 0 ? " %s" : "%s", (char *)result->notes->pdata[i]);
    gtk_label_set_text(self->notes, notes->str);
    gtk_widget_set_visible(GTK_WIDGET(self->notes), notes->len > 0);
    gtk_widget_set_sensitive(self->close_button, TRUE);
    gtk_widget_show(GTK_WIDGET(self));
}

/* The figures are those of one plan for one plant. */
static void on_changed(LwSolveStrip *self, LwDocument *document)
{
    if (!lw_document_is_planning(document))
        gtk_widget_hide(GTK_WIDGET(self));
}

static void lw_solve_strip_class_init(LwSolveStripClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    g_type_ensure(LW_TYPE_CHART_VIEW);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/lotwright/Lotwright/shell/solve-strip.ui");
    gtk_widget_class_bind_template_child(widget_class, LwSolveStrip, stage);
    gtk_widget_class_bind_template_child(widget_class, LwSolveStrip, cost);
    gtk_widget_class_bind_template_child(widget_class, LwSolveStrip, bound);
    gtk_widget_class_bind_template_child(widget_class, LwSolveStrip, gap);
    gtk_widget_class_bind_template_child(widget_class, LwSolveStrip, verdict);
    gtk_widget_class_bind_template_child(widget_class, LwSolveStrip, notes);
    gtk_widget_class_bind_template_child(widget_class, LwSolveStrip, elapsed);
    gtk_widget_class_bind_template_child(widget_class, LwSolveStrip, close_button);
    gtk_widget_class_bind_template_child(widget_class, LwSolveStrip, cost_curves);
    gtk_widget_class_bind_template_child(widget_class, LwSolveStrip, gap_curve);
}

static void lw_solve_strip_init(LwSolveStrip *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    lw_chart_view_set_squeezed(self->cost_curves, TRUE);
    lw_chart_view_set_squeezed(self->gap_curve, TRUE);
    g_signal_connect_swapped(self->close_button, "clicked", G_CALLBACK(gtk_widget_hide), self);
}

void lw_solve_strip_follow(LwSolveStrip *self, LwDocument *document)
{
    g_signal_connect_object(document, "planning", G_CALLBACK(on_planning), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "progress", G_CALLBACK(on_progress), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "planned", G_CALLBACK(on_planned), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(document, "changed", G_CALLBACK(on_changed), self, G_CONNECT_SWAPPED);
}
