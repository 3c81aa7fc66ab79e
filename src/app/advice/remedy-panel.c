#include "advice/remedies.h"
#include "advice/scenarios.h"
#include "app/advice/helpers.h"
#include "app/advice/pages.h"
#include "app/advice/work-bar.h"
#include "app/widgets/labels.h"
#include "model/format.h"

#include <glib/gi18n.h>

/* Each press of the button after the first tries this many times as long. */
#define EFFORT_GROWTH 3

struct _LwRemedyPanel {
    GtkBox parent;
    LwWindow *window;
    LwEvaluation *asked; /* the plan that the work or the answer is for */
    LwRemedies *found;
    int effort; /* of `found` */
    GtkLabel *headline;
    GtkButton *start;
    LwWorkBar *work_bar;
    GtkListBox *list;
    GtkLabel *fairness;
};

G_DEFINE_FINAL_TYPE(LwRemedyPanel, lw_remedy_panel, GTK_TYPE_BOX)

static gpointer answer(gpointer data, const LwWatcher *watcher, GError **error)
{
    const LwInquiry *inquiry = data;
    g_autoptr(LwExplanation) explanation =
        lw_explain(inquiry->evaluation, &(LwWatcher){watcher->cancellable}, error);

    return explanation != NULL ? lw_find_remedies(explanation, inquiry->options, watcher, error)
                               : NULL;
}

static void keep_as_scenario(GtkWidget *button, LwRemedyPanel *self)
{
    GtkWidget *row = gtk_widget_get_ancestor(button, GTK_TYPE_LIST_BOX_ROW);
    const LwRemedy *remedy = &g_array_index(self->found->remedies, LwRemedy,
                                            gtk_list_box_row_get_index(GTK_LIST_BOX_ROW(row)));
    LwDocument *document = lw_window_get_document(self->window);
    g_autoptr(LwDraft) draft = lw_document_dup_draft(document);
    g_autoptr(GError) error = NULL;

    /* Else the comparison would credit the remedy with what the search alone found. */
    if (self->found->unchanged->cost < self->asked->cost - 1 ||
        !lw_evaluation_is_valid(self->asked))
        lw_scenario_add_plan(draft->scenario, lw_plan_copy(self->found->unchanged->plan));
    draft->scenario = lw_derive_scenario(draft->project, lw_document_get_scenario_index(document),
                                         LW_NONE, NULL, &remedy->variant, 1, &error);
    if (draft->scenario == NULL) {
        lw_window_show_error(self->window, _("Could Not Add the Scenario"), error);
        return;
    }
    draft->plan = lw_plan_copy(remedy->evaluation->plan);
    lw_scenario_add_plan(draft->scenario, draft->plan);
    if (lw_window_commit(self->window, draft, _("New Scenario")))
        lw_window_show_page(self->window, LW_PAGE_COMPARE);
}

static GtkWidget *new_row(LwRemedyPanel *self, const LwRemedy *remedy)
{
    g_autofree char *title = g_markup_escape_text(remedy->label, -1);
    GtkWidget *row = g_object_new(ADW_TYPE_ACTION_ROW, "title", title, NULL);

    if (!remedy->is_clear) {
        adw_action_row_set_subtitle(ADW_ACTION_ROW(row), _("No clear saving"));
        return row;
    }

    g_autofree char *saving =
        lw_format_money(remedy->evaluation->problem->plant, remedy->saving, 0);
    g_autofree char *late = g_strdup_printf(_("Late orders: %d instead of %d"), remedy->late_orders,
                                            self->found->late_orders);
    GtkWidget *figure = gtk_label_new(saving);
    GtkWidget *keep = gtk_button_new_from_icon_name("list-add-symbolic");

    if (remedy->late_orders != self->found->late_orders)
        adw_action_row_set_subtitle(ADW_ACTION_ROW(row), late);
    gtk_widget_set_css_classes(figure, (const char *[]){"heading", "success", "numeric", NULL});
    gtk_widget_set_tooltip_text(figure, _("Saving"));
    gtk_widget_add_css_class(keep, "flat");
    gtk_widget_set_valign(keep, GTK_ALIGN_CENTER);
    gtk_widget_set_tooltip_text(keep, _("Keep as a Scenario"));
    gtk_accessible_update_property(GTK_ACCESSIBLE(keep), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Keep as a Scenario"), -1);
    g_signal_connect(keep, "clicked", G_CALLBACK(keep_as_scenario), self);
    adw_action_row_add_suffix(ADW_ACTION_ROW(row), figure);
    adw_action_row_add_suffix(ADW_ACTION_ROW(row), keep);
    return row;
}

static void show_found(LwRemedyPanel *self)
{
    const LwRemedies *found = self->found;
    guint n_remedies = found != NULL ? found->remedies->len : 0;
    GtkListBoxRow *row = NULL;

    while ((row = gtk_list_box_get_row_at_index(self->list, 0)) != NULL)
        gtk_list_box_remove(self->list, GTK_WIDGET(row));
    for (guint i = 0; i < n_remedies; i++)
        gtk_list_box_append(self->list,
                            new_row(self, &g_array_index(found->remedies, LwRemedy, i)));
    gtk_widget_set_visible(GTK_WIDGET(self->list), n_remedies > 0);
    gtk_label_set_text(self->headline,
                       found != NULL ? found->headline
                                     : _("Plans again briefly with one more operator, mold copy or "
                                         "machine where they are tightest, or with more overtime, "
                                         "and ranks the savings. Your plan stays as it is."));
    lw_label_show_text(self->fairness, n_remedies > 0 ? found->fairness : NULL);
    gtk_button_set_label(self->start, found != NULL ? _("Try for _Longer") : _("_Find Out"));
    gtk_widget_set_visible(GTK_WIDGET(self->start),
                           found == NULL || (n_remedies > 0 && self->effort < LW_MOST_EFFORT));
}

static int get_next_effort(LwRemedyPanel *self)
{
    return self->found != NULL ? MIN(self->effort * EFFORT_GROWTH, LW_MOST_EFFORT) : 1;
}

static void on_answered(GtkWidget *widget, gpointer result, const GError *error)
{
    LwRemedyPanel *self = LW_REMEDY_PANEL(widget);

    if (result != NULL) {
        self->effort = get_next_effort(self);
        g_clear_pointer(&self->found, lw_remedies_free);
        self->found = result;
    }
    show_found(self);
    if (error != NULL)
        lw_window_show_error(self->window, _("Could Not Try the Changes"), error);
}

static void on_start(LwRemedyPanel *self)
{
    static const LwWorkKind kind = {answer, on_answered, lw_inquiry_free,
                                    (GDestroyNotify)lw_remedies_free};
    const LwEvaluation *evaluation =
        lw_document_get_evaluation(lw_window_get_document(self->window));
    LwSolveOptions solving = lw_window_get_solve_options(self->window);
    LwRemedyOptions options = {get_next_effort(self), solving.threads, solving.seed};
    LwInquiry *inquiry = lw_inquiry_new(evaluation, &options, sizeof options);

    if (self->asked == NULL)
        self->asked = lw_evaluation_ref(evaluation);
    gtk_widget_hide(GTK_WIDGET(self->start));
    lw_work_bar_start(self->work_bar, &kind, inquiry, GTK_WIDGET(self), _("Trying changes…"));
}

/* An answer holds for one plan only, so it goes even while the page is hidden. */
static void on_document_changed(LwRemedyPanel *self)
{
    LwDocument *document = lw_window_get_document(self->window);
    gboolean can_ask = lw_document_has_plan(document) && !lw_document_is_planning(document);

    gtk_widget_set_sensitive(GTK_WIDGET(self->start), can_ask);
    if (self->asked == NULL || (can_ask && lw_document_get_evaluation(document) == self->asked))
        return;
    lw_work_bar_abandon(self->work_bar);
    g_clear_pointer(&self->asked, lw_evaluation_unref);
    g_clear_pointer(&self->found, lw_remedies_free);
    show_found(self);
}

static void lw_remedy_panel_finalize(GObject *object)
{
    LwRemedyPanel *self = LW_REMEDY_PANEL(object);

    g_clear_pointer(&self->asked, lw_evaluation_unref);
    g_clear_pointer(&self->found, lw_remedies_free);
    G_OBJECT_CLASS(lw_remedy_panel_parent_class)->finalize(object);
}

static void lw_remedy_panel_class_init(LwRemedyPanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = lw_remedy_panel_finalize;
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/lotwright/Lotwright/advice/remedy-panel.ui");
    gtk_widget_class_bind_template_child(widget_class, LwRemedyPanel, headline);
    gtk_widget_class_bind_template_child(widget_class, LwRemedyPanel, start);
    gtk_widget_class_bind_template_child(widget_class, LwRemedyPanel, work_bar);
    gtk_widget_class_bind_template_child(widget_class, LwRemedyPanel, list);
    gtk_widget_class_bind_template_child(widget_class, LwRemedyPanel, fairness);
    gtk_widget_class_bind_template_callback(widget_class, on_start);
}

static void lw_remedy_panel_init(LwRemedyPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    show_found(self);
}

void lw_remedy_panel_attach(LwRemedyPanel *self, LwWindow *window)
{
    self->window = window;
    g_signal_connect_object(lw_window_get_document(window), "changed",
                            G_CALLBACK(on_document_changed), self, G_CONNECT_SWAPPED);
    on_document_changed(self);
}
