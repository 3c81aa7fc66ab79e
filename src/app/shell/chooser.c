#include "app/shell/chooser.h"

#include "advice/scenarios.h"
#include "app/rename-dialog.h"
#include "model/error.h"
#include "model/proof.h"

#include <glib/gi18n.h>

struct _LwChooser {
    GtkBox parent_instance;
    LwDocument *document;
    GSimpleAction *select_scenario;
    GSimpleAction *select_plan;
    GMenu *scenarios;
    GMenu *plans;
    GtkWidget *scenario_button;
    GtkWidget *plan_button;
    GtkLabel *scenario_label;
    GtkLabel *plan_label;
    GtkWidget *out_of_date;
    GtkWidget *broken;
};

G_DEFINE_FINAL_TYPE(LwChooser, lw_chooser, GTK_TYPE_BOX)

static void append_choice(GMenu *menu, const char *name, const char *action, int index)
{
    /* A single underscore would mark a mnemonic. */
    g_autoptr(GString) label = g_string_new(name);
    g_string_replace(label, "_", "__", 0);
    g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
    g_menu_item_set_action_and_target(item, action, "i", index);
    g_menu_append_item(menu, item);
}

static void fill_menus(LwChooser *self)
{
    const LwProject *project = lw_document_get_project(self->document);
    g_menu_remove_all(self->scenarios);
    for (guint i = 0; i < project->scenarios->len; i++)
        append_choice(self->scenarios, lw_scenario_get_title(lw_project_get_scenario(project, i)),
                      "win.select-scenario", i);

    const LwScenario *scenario = lw_document_get_scenario(self->document);
    g_menu_remove_all(self->plans);
    for (guint i = 0; i < scenario->plans->len; i++)
        append_choice(self->plans, lw_scenario_get_plan(scenario, i)->name, "win.select-plan", i);
}

static void refresh(GtkWidget *widget)
{
    LwChooser *self = LW_CHOOSER(widget);
    LwDocument *document = self->document;
    const LwPlan *plan = lw_document_get_plan(document);
    gboolean is_idle = !lw_document_is_planning(document);
    gtk_widget_set_sensitive(self->scenario_button, is_idle);
    gtk_widget_set_sensitive(self->plan_button, is_idle && plan != NULL);
    const LwEvaluation *shown = lw_document_get_evaluation(document);
    gboolean is_broken = shown != NULL && !lw_evaluation_is_valid(shown);
    gtk_widget_set_visible(self->broken, is_broken);
    gtk_widget_set_visible(self->out_of_date,
                           shown != NULL && !is_broken &&
                               lw_plan_is_out_of_date(shown->plan, shown->problem));
    if (!is_idle) {
        gtk_label_set_text(self->plan_label, _("Planning…"));
        return;
    }
    gtk_label_set_text(self->scenario_label,
                       lw_scenario_get_title(lw_document_get_scenario(document)));
    gtk_label_set_text(self->plan_label, plan != NULL ? plan->name : _("No plan"));
    g_simple_action_set_state(self->select_scenario,
                              g_variant_new_int32(lw_document_get_scenario_index(document)));
    g_simple_action_set_state(self->select_plan,
                              g_variant_new_int32(lw_document_get_plan_index(document)));
    fill_menus(self);
}

static void on_scenario_chosen(LwChooser *self, GVariant *index)
{
    lw_document_select(self->document, g_variant_get_int32(index), LW_NONE);
}

static void on_plan_chosen(LwChooser *self, GVariant *index)
{
    lw_document_select(self->document, lw_document_get_scenario_index(self->document),
                       g_variant_get_int32(index));
}

static gboolean check_name(LwDocument *document, const char *name, GError **error)
{
    int twin = lw_scenario_find_plan(lw_document_get_scenario(document), name);
    return twin == LW_NONE || twin == lw_document_get_plan_index(document) ||
           lw_fail(error, LW_ERROR_INVALID, _("Another plan has this name."));
}

static void apply_name(LwWindow *window, const char *name)
{
    g_autoptr(LwDraft) draft = lw_document_dup_draft(lw_window_get_document(window));
    if (draft->plan == NULL || g_str_equal(name, draft->plan->name))
        return;
    lw_plan_set_name(draft->plan, name);
    lw_window_commit(window, draft, _("Rename plan"));
}

static void rename_plan(LwWindow *window, GVariant *parameter)
{
    static const LwRenamer renamer = {check_name, apply_name};
    lw_ask_new_name(window, _("Rename Plan"), _("Name"),
                    lw_document_get_plan(lw_window_get_document(window))->name, &renamer);
}

static void duplicate_plan(LwWindow *window, GVariant *parameter)
{
    g_autoptr(LwDraft) draft = lw_document_dup_draft(lw_window_get_document(window));
    draft->plan = lw_plan_copy(draft->plan);
    lw_plan_set_name(draft->plan, NULL);
    lw_scenario_add_plan(draft->scenario, draft->plan);
    lw_window_commit(window, draft, _("Duplicate plan"));
}

static void delete_plan(LwWindow *window, GVariant *parameter)
{
    g_autoptr(LwDraft) draft = lw_document_dup_draft(lw_window_get_document(window));
    g_autofree char *message =
        g_strdup_printf(_("“%s” was deleted. Undo brings it back."), draft->plan->name);
    g_ptr_array_remove(draft->scenario->plans, g_steal_pointer(&draft->plan));
    if (lw_window_commit(window, draft, _("Delete plan")))
        lw_window_toast(window, message);
}

static void lw_chooser_class_init(LwChooserClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/lotwright/Lotwright/shell/chooser.ui");
    gtk_widget_class_bind_template_child(widget_class, LwChooser, scenarios);
    gtk_widget_class_bind_template_child(widget_class, LwChooser, plans);
    gtk_widget_class_bind_template_child(widget_class, LwChooser, scenario_button);
    gtk_widget_class_bind_template_child(widget_class, LwChooser, plan_button);
    gtk_widget_class_bind_template_child(widget_class, LwChooser, scenario_label);
    gtk_widget_class_bind_template_child(widget_class, LwChooser, plan_label);
    gtk_widget_class_bind_template_child(widget_class, LwChooser, out_of_date);
    gtk_widget_class_bind_template_child(widget_class, LwChooser, broken);
}

static void lw_chooser_init(LwChooser *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

/* The window keeps the action. */
static GSimpleAction *add_choice(LwChooser *self, LwWindow *window, const char *name,
                                 GCallback on_chosen)
{
    g_autoptr(GSimpleAction) action =
        g_simple_action_new_stateful(name, G_VARIANT_TYPE_INT32, g_variant_new_int32(0));
    g_signal_connect_object(action, "activate", on_chosen, self, G_CONNECT_SWAPPED);
    g_action_map_add_action(G_ACTION_MAP(window), G_ACTION(action));
    return action;
}

void lw_chooser_install(LwChooser *self, LwWindow *window)
{
    static const LwAction actions[] = {
        {"rename-plan", rename_plan, NULL, LW_NEEDS_PLAN | LW_NEEDS_IDLE},
        {"duplicate-plan", duplicate_plan, NULL, LW_NEEDS_PLAN | LW_NEEDS_IDLE},
        {"delete-plan", delete_plan, NULL, LW_NEEDS_PLAN | LW_NEEDS_IDLE},
    };
    lw_window_add_actions(window, actions, G_N_ELEMENTS(actions));
    self->document = lw_window_get_document(window);
    self->select_scenario =
        add_choice(self, window, "select-scenario", G_CALLBACK(on_scenario_chosen));
    self->select_plan = add_choice(self, window, "select-plan", G_CALLBACK(on_plan_chosen));
    lw_document_watch(self->document, GTK_WIDGET(self), refresh);
}
