#include "advice/scenarios.h"
#include "app/advice/helpers.h"
#include "app/advice/pages.h"
#include "app/widgets/labels.h"
#include "app/widgets/spin-button.h"
#include "model/format.h"

#include <glib/gi18n.h>

/* The list of changes ends with this one. */
#define PLAIN_COPY LW_N_VARIANT_KINDS

struct _LwScenarioDialog {
    AdwWindow parent;
    LwWindow *window;
    LwDocument *document;
    gboolean is_ready; /* the controls agree with the kind of change */
    AdwPreferencesGroup *group;
    GtkDropDown *kind;
    AdwPreferencesRow *item_row;
    GtkDropDown *item;
    GtkWidget *days_row;
    GtkDropDown *first_day;
    GtkDropDown *last_day;
    AdwPreferencesRow *amount_row;
    GtkSpinButton *amount;
    GtkEntry *name;
    GtkSwitch *plan_now;
    GtkLabel *fault;
    GtkWidget *create;
};

G_DEFINE_FINAL_TYPE(LwScenarioDialog, lw_scenario_dialog, ADW_TYPE_WINDOW)

static const LwPlant *get_plant(LwScenarioDialog *self)
{
    return lw_document_get_scenario(self->document)->plant;
}

/* Returns how many variants the controls describe, 0 or 1, or -1 if there is nothing to choose. */
static int read_variant(LwScenarioDialog *self, LwVariant *variant)
{
    *variant = (LwVariant){
        .kind = gtk_drop_down_get_selected(self->kind),
        .item = (int)gtk_drop_down_get_selected(self->item),
        .first_day = (int)gtk_drop_down_get_selected(self->first_day),
        .last_day = (int)gtk_drop_down_get_selected(self->last_day),
        .amount = gtk_spin_button_get_value_as_int(self->amount),
    };
    if (variant->kind == PLAIN_COPY)
        return 0;
    return lw_plant_count_rows(get_plant(self), lw_variant_get_info(variant->kind)->table) > 0 ? 1
                                                                                               : -1;
}

/* NULL for the suggested one. */
static const char *get_typed_name(LwScenarioDialog *self)
{
    const char *name = gtk_editable_get_text(GTK_EDITABLE(self->name));

    return *name != '\0' ? name : NULL;
}

static void show_fault(LwScenarioDialog *self, const char *fault)
{
    lw_label_show_text(self->fault, fault);
    gtk_widget_set_sensitive(self->create, fault == NULL);
}

static void check(LwScenarioDialog *self)
{
    if (!self->is_ready)
        return;

    const LwProject *project = lw_document_get_project(self->document);
    LwVariant variant;
    int n_variants = read_variant(self, &variant);

    if (n_variants < 0) {
        show_fault(self, _("The plant has nothing of this kind yet."));
        return;
    }

    g_autofree char *suggestion = lw_suggest_scenario_name(
        project, lw_document_get_scenario_index(self->document), &variant, n_variants);
    g_autoptr(LwPlant) trial = lw_plant_copy(get_plant(self));
    g_autoptr(GError) error = NULL;

    gtk_entry_set_placeholder_text(self->name, suggestion);
    if ((n_variants == 0 || lw_variant_apply(&variant, trial, &error)) &&
        get_typed_name(self) != NULL)
        lw_check_scenario_name(project, LW_NONE, get_typed_name(self), &error);
    show_fault(self, error != NULL ? error->message : NULL);
}

static void list_items(LwScenarioDialog *self, LwTableId table)
{
    g_autoptr(GtkStringList) items = gtk_string_list_new(NULL);
    const char *title = _(lw_table_find_field(table, "id")->label);

    for (int i = 0; i < lw_plant_count_rows(get_plant(self), table); i++) {
        const LwItem *item = lw_plant_get_row(get_plant(self), table, i);

        gtk_string_list_take(items, item->name != NULL
                                        ? g_strdup_printf("%s (%s)", item->id, item->name)
                                        : g_strdup(item->id));
    }
    gtk_drop_down_set_model(self->item, G_LIST_MODEL(items));
    adw_preferences_row_set_title(self->item_row, title);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->item), GTK_ACCESSIBLE_PROPERTY_LABEL, title,
                                   -1);
}

/* Ten fewer operators is a usual question, but not of a plant that has eight. */
static int get_usual_amount(LwScenarioDialog *self, LwVariantKind kind)
{
    int usual = lw_variant_get_info(kind)->usual_amount;

    return kind == LW_VARIANT_OPERATORS && get_plant(self)->settings.operators < -2 * usual ? -1
                                                                                            : usual;
}

static void on_kind_chosen(LwScenarioDialog *self)
{
    if (self->document == NULL)
        return;

    guint kind = gtk_drop_down_get_selected(self->kind);
    const LwVariantInfo *info = kind < PLAIN_COPY ? lw_variant_get_info(kind) : NULL;
    gboolean has_item = info != NULL && info->table != LW_TABLE_SETTINGS;
    gboolean has_amount = info != NULL && info->amount_label != NULL;

    self->is_ready = FALSE;
    gtk_widget_set_visible(GTK_WIDGET(self->item_row), has_item);
    gtk_widget_set_visible(GTK_WIDGET(self->amount_row), has_amount);
    gtk_widget_set_visible(self->days_row, info != NULL && !has_amount);
    gtk_switch_set_active(self->plan_now, info != NULL);
    if (has_item)
        list_items(self, info->table);
    if (has_amount) {
        adw_preferences_row_set_title(self->amount_row, _(info->amount_label));
        gtk_accessible_update_property(GTK_ACCESSIBLE(self->amount), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                       _(info->amount_label), -1);
        gtk_spin_button_set_value(self->amount, get_usual_amount(self, kind));
    }
    self->is_ready = TRUE;
    check(self);
}

static void on_first_day_chosen(LwScenarioDialog *self)
{
    guint first = gtk_drop_down_get_selected(self->first_day);

    if (self->is_ready && gtk_drop_down_get_selected(self->last_day) < first)
        gtk_drop_down_set_selected(self->last_day, first);
    check(self);
}

static void on_create(LwScenarioDialog *self)
{
    gtk_spin_button_update(self->amount);

    LwWindow *window = self->window;
    gboolean plan_now = gtk_switch_get_active(self->plan_now);
    g_autoptr(LwDraft) draft = lw_document_dup_draft(self->document);
    g_autoptr(GError) error = NULL;
    LwVariant variant;
    int n_variants = read_variant(self, &variant);

    if (n_variants < 0)
        return;
    draft->plan = NULL;
    draft->scenario =
        lw_derive_scenario(draft->project, lw_document_get_scenario_index(self->document),
                           lw_document_get_plan_index(self->document), get_typed_name(self),
                           &variant, n_variants, &error);
    if (draft->scenario == NULL) {
        show_fault(self, error->message);
        return;
    }
    /* The commit closes this dialog. */
    if (lw_window_commit(window, draft, _("New Scenario")) && plan_now)
        lw_window_plan_from_selected(window);
}

static void lw_scenario_dialog_dispose(GObject *object)
{
    LwScenarioDialog *self = LW_SCENARIO_DIALOG(object);

    self->is_ready = FALSE;
    self->document = NULL;
    G_OBJECT_CLASS(lw_scenario_dialog_parent_class)->dispose(object);
}

static void lw_scenario_dialog_class_init(LwScenarioDialogClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = lw_scenario_dialog_dispose;
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
    gtk_widget_class_set_template_from_resource(
        widget_class, "/org/lotwright/Lotwright/advice/scenario-dialog.ui");
    gtk_widget_class_bind_template_child(widget_class, LwScenarioDialog, group);
    gtk_widget_class_bind_template_child(widget_class, LwScenarioDialog, kind);
    gtk_widget_class_bind_template_child(widget_class, LwScenarioDialog, item_row);
    gtk_widget_class_bind_template_child(widget_class, LwScenarioDialog, item);
    gtk_widget_class_bind_template_child(widget_class, LwScenarioDialog, days_row);
    gtk_widget_class_bind_template_child(widget_class, LwScenarioDialog, first_day);
    gtk_widget_class_bind_template_child(widget_class, LwScenarioDialog, last_day);
    gtk_widget_class_bind_template_child(widget_class, LwScenarioDialog, amount_row);
    gtk_widget_class_bind_template_child(widget_class, LwScenarioDialog, amount);
    gtk_widget_class_bind_template_child(widget_class, LwScenarioDialog, name);
    gtk_widget_class_bind_template_child(widget_class, LwScenarioDialog, plan_now);
    gtk_widget_class_bind_template_child(widget_class, LwScenarioDialog, fault);
    gtk_widget_class_bind_template_child(widget_class, LwScenarioDialog, create);
    gtk_widget_class_bind_template_callback(widget_class, check);
    gtk_widget_class_bind_template_callback(widget_class, on_kind_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_first_day_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_create);
}

static void lw_scenario_dialog_init(LwScenarioDialog *self)
{
    g_autoptr(GtkStringList) kinds = gtk_string_list_new(NULL);

    gtk_widget_init_template(GTK_WIDGET(self));
    lw_spin_buttons_accept_any_mark(GTK_WIDGET(self));
    for (LwVariantKind kind = 0; kind < LW_N_VARIANT_KINDS; kind++)
        gtk_string_list_append(kinds, _(lw_variant_get_info(kind)->label));
    gtk_string_list_append(kinds, _("Nothing yet: I will edit the copy"));
    gtk_drop_down_set_model(self->kind, G_LIST_MODEL(kinds));
    lw_drop_down_suit_long_lists(self->item);
    gtk_spin_button_set_range(self->amount, -LW_MOST_VARIANT_AMOUNT, LW_MOST_VARIANT_AMOUNT);
}

static char *describe_source(LwDocument *document)
{
    const char *scenario = lw_scenario_get_title(lw_document_get_scenario(document));
    const LwEvaluation *evaluation = lw_document_get_evaluation(document);

    if (evaluation == NULL || evaluation->plan->name == NULL)
        return g_markup_printf_escaped(_("A copy of “%s”, which stays as it is."), scenario);
    return g_markup_printf_escaped(
        _("A copy of “%s”, which stays as it is. “%s” comes along as a start."), scenario,
        evaluation->plan->name);
}

GtkWindow *lw_scenario_dialog_new(LwWindow *window)
{
    LwScenarioDialog *self = g_object_new(LW_TYPE_SCENARIO_DIALOG, NULL);
    g_autoptr(GtkStringList) days = gtk_string_list_new(NULL);
    g_autofree char *source = describe_source(lw_window_get_document(window));

    self->window = window;
    self->document = lw_window_get_document(window);
    for (int day = 0; day < get_plant(self)->settings.days; day++)
        gtk_string_list_take(days, lw_format_day(get_plant(self), day));
    gtk_drop_down_set_model(self->first_day, G_LIST_MODEL(days));
    gtk_drop_down_set_model(self->last_day, G_LIST_MODEL(days));
    adw_preferences_group_set_description(self->group, source);
    on_kind_chosen(self);
    lw_dialog_attach(GTK_WINDOW(self), window);
    return GTK_WINDOW(self);
}
