#include "app/methods/methods-page.h"

#include "app/methods/model-export.h"
#include "app/widgets/chart-view.h"
#include "app/widgets/list-table.h"
#include "app/widgets/spin-button.h"
#include "report/methods/contest-views.h"

#include <glib/gi18n.h>

#define HEADER_HEIGHT 44
#define ROW_HEIGHT 25
#define LEAST_CHART_HEIGHT 240

static const char *const DESCRIPTIONS[LW_N_METHODS] = {
    [LW_METHOD_AUTO] = N_("Lotwright’s own search and proof, for any plant"),
    [LW_METHOD_CLSD_A] = N_("Mold changes that depend on the order of the molds"),
    [LW_METHOD_CLSD_A_MS] = N_("The same, with the changes between a mold’s products"),
    [LW_METHOD_CLSD_B] = N_("Mold changes by order, with a few places in each day"),
    [LW_METHOD_CLSI_A] = N_("One change time for each mold, whatever the order"),
    [LW_METHOD_CLSI_B] = N_("One change time for each machine type"),
    [LW_METHOD_HIERARCHICAL] = N_("Each machine type planned apart, for large plants"),
};

struct _LwMethodsPage {
    AdwBin parent;
    LwWindow *window;
    LwDocument *document;

    LwContest *contest; /* or NULL */
    LwJob *job;         /* of the contest's last trial while that runs, else NULL */
    LwSolveOptions options;
    guint waiting; /* a bit for each method that is still to run */

    GtkCheckButton *checks[LW_N_METHODS];
    GtkFlowBox *methods;
    GtkSpinButton *seconds;
    GtkSpinButton *periods;
    GtkCheckButton *as_printed;
    GMenu *export_menu;
    GtkStack *buttons;
    GtkStack *stack;
    GtkWidget *stale;
    LwListTable *results;
    GtkLabel *remarks;
    LwChartView *chart;
    GtkWidget *switcher;
    GtkStack *views;
    LwListTable *types;
    LwListTable *molds;
};

G_DEFINE_FINAL_TYPE(LwMethodsPage, lw_methods_page, ADW_TYPE_BIN)

static guint get_chosen_methods(LwMethodsPage *self)
{
    guint chosen = 0;
    for (int method = 0; method < LW_N_METHODS; method++)
        chosen |= (gtk_check_button_get_active(self->checks[method]) ? 1U : 0U) << method;
    return chosen;
}

static const LwTrial *get_selected_trial(LwMethodsPage *self)
{
    int row = lw_list_table_get_selected(self->results);
    if (self->contest == NULL || row < 0 || row >= (int)self->contest->trials->len)
        return NULL;
    return lw_contest_get_trial(self->contest, row);
}

static void update_controls(LwMethodsPage *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    const LwTrial *trial = get_selected_trial(self);
    gboolean idle = !lw_document_is_planning(self->document);
    gboolean stale = self->contest != NULL && self->contest->problem->digest !=
                                                  lw_document_get_problem(self->document)->digest;

    gtk_stack_set_visible_child_name(self->buttons, self->job == NULL ? "compare" : "stop");
    gtk_widget_set_visible(self->stale, stale);
    gtk_widget_action_set_enabled(widget, "methods.compare",
                                  idle && self->job == NULL && get_chosen_methods(self) != 0);
    gtk_widget_action_set_enabled(widget, "methods.stop", self->job != NULL);
    gtk_widget_action_set_enabled(widget, "methods.keep",
                                  idle && !stale && trial != NULL && trial->evaluation != NULL);

    g_autofree char *remarks = trial != NULL ? lw_trial_dup_remarks(trial) : g_strdup("");
    if (trial != NULL && *remarks == '\0')
        gtk_label_set_text(self->remarks, _(DESCRIPTIONS[trial->method]));
    else
        gtk_label_set_text(self->remarks, remarks);
}

static void fill_table(LwMethodsPage *self, LwListTable *widget, const LwContestTable *table)
{
    lw_list_table_set_rows(widget, table->count_rows(self->contest), table->dup_cell,
                           lw_contest_ref(self->contest), (GDestroyNotify)lw_contest_unref);
}

static void show_progress(LwMethodsPage *self)
{
    fill_table(self, self->results, &lw_contest_results);
    lw_chart_view_take_chart(self->chart, lw_contest_new_chart(self->contest));
}

static void show_contest(LwMethodsPage *self)
{
    show_progress(self);
    fill_table(self, self->types, &lw_contest_types);
    fill_table(self, self->molds, &lw_contest_molds);
    gboolean has_hierarchy = lw_contest_types.count_rows(self->contest) > 0;
    gtk_widget_set_visible(self->switcher, has_hierarchy);
    if (!has_hierarchy)
        gtk_stack_set_visible_child_name(self->views, "chart");
    gtk_stack_set_visible_child_name(self->stack, "results");
    if (get_selected_trial(self) == NULL)
        lw_list_table_select(self->results, 0);
    update_controls(self);
}

static LwTrial *get_running_trial(LwMethodsPage *self)
{
    return lw_contest_get_trial(self->contest, (int)self->contest->trials->len - 1);
}

static void on_progress(LwMethodsPage *self)
{
    lw_trial_follow(get_running_trial(self), lw_job_get_history(self->job));
    show_progress(self);
}

static void run_next(LwMethodsPage *self);

static void on_finished(LwMethodsPage *self)
{
    g_autoptr(LwJob) job = g_steal_pointer(&self->job);
    g_autoptr(GError) refusal = NULL;
    const LwSolveResult *result = lw_job_get_result(job, &refusal);
    lw_trial_finish(get_running_trial(self), result, refusal);
    run_next(self);
}

static void run_next(LwMethodsPage *self)
{
    if (self->waiting != 0) {
        self->options.method = g_bit_nth_lsf(self->waiting, -1);
        self->waiting &= ~(1U << self->options.method);
        lw_contest_add_trial(self->contest, self->options.method);
        self->job = lw_job_start(self->contest->problem, &self->options);
        g_signal_connect_swapped(self->job, "progress", G_CALLBACK(on_progress), self);
        g_signal_connect_swapped(self->job, "finished", G_CALLBACK(on_finished), self);
    }
    show_contest(self);
}

static void compare(GtkWidget *widget, const char *action, GVariant *parameter)
{
    LwMethodsPage *self = LW_METHODS_PAGE(widget);

    self->options = lw_solve_options_default();
    self->options.time_limit_seconds = lw_spin_button_read(self->seconds);
    self->options.micro_periods = (int)lw_spin_button_read(self->periods);
    self->options.as_printed = gtk_check_button_get_active(self->as_printed);
    self->waiting = get_chosen_methods(self);
    gtk_widget_set_size_request(GTK_WIDGET(self->results), -1,
                                HEADER_HEIGHT + ROW_HEIGHT * __builtin_popcount(self->waiting));

    g_clear_pointer(&self->contest, lw_contest_unref);
    self->contest =
        lw_contest_new(lw_document_get_problem(self->document), self->options.time_limit_seconds);
    run_next(self);
}

static void stop(GtkWidget *widget, const char *action, GVariant *parameter)
{
    LwMethodsPage *self = LW_METHODS_PAGE(widget);
    self->waiting = 0;
    lw_job_stop(self->job);
}

static void keep(GtkWidget *widget, const char *action, GVariant *parameter)
{
    LwMethodsPage *self = LW_METHODS_PAGE(widget);
    const LwTrial *trial = get_selected_trial(self);
    const char *method = lw_method_get_name(trial->method);
    g_autoptr(LwDraft) draft = lw_document_dup_draft(self->document);

    g_autofree char *name = g_strdup(method);
    for (int number = 2; lw_scenario_find_plan(draft->scenario, name) != LW_NONE; number++) {
        g_free(name);
        name = g_strdup_printf("%s (%d)", method, number);
    }
    draft->plan = lw_plan_copy(trial->evaluation->plan);
    lw_plan_set_name(draft->plan, name);
    lw_scenario_add_plan(draft->scenario, draft->plan);

    g_autofree char *text = g_strdup_printf(_("Kept as the plan “%s”"), name);
    if (lw_window_commit(self->window, draft, _("Keep Plan")))
        lw_window_toast(self->window, text);
}

static void export_model(GtkWidget *widget, const char *action, GVariant *parameter)
{
    LwMethodsPage *self = LW_METHODS_PAGE(widget);
    LwModelOptions options = {
        .method = g_variant_get_int32(parameter),
        .micro_periods = (int)lw_spin_button_read(self->periods),
        .as_printed = gtk_check_button_get_active(self->as_printed),
    };
    lw_export_model(self->window, &options);
}

static void add_method(LwMethodsPage *self, LwMethod method)
{
    const char *name = lw_method_get_name(method);
    GtkWidget *check = gtk_check_button_new_with_label(name);
    self->checks[method] = GTK_CHECK_BUTTON(check);
    gtk_check_button_set_active(self->checks[method], TRUE);
    gtk_widget_set_tooltip_text(check, _(DESCRIPTIONS[method]));
    g_signal_connect_swapped(check, "toggled", G_CALLBACK(update_controls), self);
    gtk_flow_box_append(self->methods, check);
    gtk_widget_set_focusable(gtk_widget_get_parent(check), FALSE);

    g_autofree char *action = g_strdup_printf("methods.export(%d)", method);
    if (lw_method_is_formulation(method))
        g_menu_append(self->export_menu, name, action);
}

static void add_columns(LwListTable *widget, const LwContestTable *table)
{
    lw_list_table_set_label(widget, _(table->title));
    for (int i = 0; table->columns[i] != NULL; i++)
        lw_list_table_add_column(widget, _(table->columns[i]),
                                 i < table->n_text_columns ? LW_LIST_TEXT : LW_LIST_NUMBER);
}

static void lw_methods_page_init(LwMethodsPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    lw_spin_buttons_accept_any_mark(GTK_WIDGET(self));
    gtk_spin_button_set_range(self->periods, 0, LW_MAX_MICRO_PERIODS);
    for (LwMethod method = 0; method < LW_N_METHODS; method++)
        add_method(self, method);
    lw_chart_view_set_squeezed(self->chart, TRUE);
    gtk_widget_set_size_request(GTK_WIDGET(self->chart), -1, LEAST_CHART_HEIGHT);
    add_columns(self->results, &lw_contest_results);
    add_columns(self->types, &lw_contest_types);
    add_columns(self->molds, &lw_contest_molds);
    g_signal_connect_swapped(self->results, "row-selected", G_CALLBACK(update_controls), self);
}

static void lw_methods_page_dispose(GObject *object)
{
    LwMethodsPage *self = LW_METHODS_PAGE(object);
    if (self->job != NULL) {
        g_signal_handlers_disconnect_by_data(self->job, self);
        lw_job_stop(self->job);
    }
    if (self->results != NULL)
        g_signal_handlers_disconnect_by_data(self->results, self);
    gtk_widget_dispose_template(GTK_WIDGET(self), LW_TYPE_METHODS_PAGE);
    g_clear_object(&self->job);
    g_clear_object(&self->document);
    g_clear_pointer(&self->contest, lw_contest_unref);
    G_OBJECT_CLASS(lw_methods_page_parent_class)->dispose(object);
}

static void lw_methods_page_class_init(LwMethodsPageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = lw_methods_page_dispose;
    g_type_ensure(LW_TYPE_CHART_VIEW);
    g_type_ensure(LW_TYPE_LIST_TABLE);

    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/lotwright/Lotwright/methods/methods-page.ui");
    gtk_widget_class_bind_template_child(widget_class, LwMethodsPage, methods);
    gtk_widget_class_bind_template_child(widget_class, LwMethodsPage, seconds);
    gtk_widget_class_bind_template_child(widget_class, LwMethodsPage, periods);
    gtk_widget_class_bind_template_child(widget_class, LwMethodsPage, as_printed);
    gtk_widget_class_bind_template_child(widget_class, LwMethodsPage, export_menu);
    gtk_widget_class_bind_template_child(widget_class, LwMethodsPage, buttons);
    gtk_widget_class_bind_template_child(widget_class, LwMethodsPage, stack);
    gtk_widget_class_bind_template_child(widget_class, LwMethodsPage, stale);
    gtk_widget_class_bind_template_child(widget_class, LwMethodsPage, results);
    gtk_widget_class_bind_template_child(widget_class, LwMethodsPage, remarks);
    gtk_widget_class_bind_template_child(widget_class, LwMethodsPage, chart);
    gtk_widget_class_bind_template_child(widget_class, LwMethodsPage, switcher);
    gtk_widget_class_bind_template_child(widget_class, LwMethodsPage, views);
    gtk_widget_class_bind_template_child(widget_class, LwMethodsPage, types);
    gtk_widget_class_bind_template_child(widget_class, LwMethodsPage, molds);

    gtk_widget_class_install_action(widget_class, "methods.compare", NULL, compare);
    gtk_widget_class_install_action(widget_class, "methods.stop", NULL, stop);
    gtk_widget_class_install_action(widget_class, "methods.keep", NULL, keep);
    gtk_widget_class_install_action(widget_class, "methods.export", "i", export_model);
}

static void refresh(GtkWidget *widget)
{
    update_controls(LW_METHODS_PAGE(widget));
}

GtkWidget *lw_methods_page_new(LwWindow *window)
{
    LwMethodsPage *self = g_object_new(LW_TYPE_METHODS_PAGE, NULL);
    self->window = window;
    self->document = g_object_ref(lw_window_get_document(window));
    update_controls(self);
    lw_document_watch(self->document, GTK_WIDGET(self), refresh);
    return GTK_WIDGET(self);
}

const LwContest *lw_methods_page_get_contest(LwMethodsPage *self)
{
    return self->contest;
}

gboolean lw_methods_page_is_running(LwMethodsPage *self)
{
    return self->job != NULL;
}
