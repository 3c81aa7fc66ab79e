#include "app/shell/plan-options.h"

#include "app/shell/preferences.h"
#include "app/widgets/spin-button.h"

struct _LwPlanOptions {
    AdwBin parent_instance;
    GtkSpinButton *time_limit;
    GtkSpinButton *gap;
    GtkSpinButton *move_charge;
    GtkSpinButton *micro_periods;
    GtkDropDown *method;
    GtkCheckButton *as_printed;
};

G_DEFINE_FINAL_TYPE(LwPlanOptions, lw_plan_options, ADW_TYPE_BIN)

static void on_method_changed(LwPlanOptions *self)
{
    gboolean is_model = gtk_drop_down_get_selected(self->method) != LW_METHOD_AUTO;
    gtk_widget_set_sensitive(GTK_WIDGET(self->micro_periods), is_model);
    gtk_widget_set_sensitive(GTK_WIDGET(self->as_printed), is_model);
}

static void lw_plan_options_class_init(LwPlanOptionsClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/lotwright/Lotwright/shell/plan-options.ui");
    gtk_widget_class_bind_template_child(widget_class, LwPlanOptions, time_limit);
    gtk_widget_class_bind_template_child(widget_class, LwPlanOptions, gap);
    gtk_widget_class_bind_template_child(widget_class, LwPlanOptions, move_charge);
    gtk_widget_class_bind_template_child(widget_class, LwPlanOptions, micro_periods);
    gtk_widget_class_bind_template_child(widget_class, LwPlanOptions, method);
    gtk_widget_class_bind_template_child(widget_class, LwPlanOptions, as_printed);
}

static void lw_plan_options_init(LwPlanOptions *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    lw_spin_buttons_accept_any_mark(GTK_WIDGET(self));
    GSettings *settings = lw_preferences_get();
    g_settings_bind(settings, "time-limit", self->time_limit, "value", G_SETTINGS_BIND_DEFAULT);
    g_settings_bind(settings, "gap-percent", self->gap, "value", G_SETTINGS_BIND_DEFAULT);
    g_settings_bind(settings, "move-charge", self->move_charge, "value", G_SETTINGS_BIND_DEFAULT);

    g_autoptr(GtkStringList) methods = gtk_string_list_new(NULL);
    for (LwMethod method = 0; method < LW_N_METHODS; method++)
        gtk_string_list_append(methods, lw_method_get_name(method));
    gtk_drop_down_set_model(self->method, G_LIST_MODEL(methods));
    g_signal_connect_swapped(self->method, "notify::selected", G_CALLBACK(on_method_changed), self);
    on_method_changed(self);
}

LwSolveOptions lw_plan_options_read(LwPlanOptions *self)
{
    LwSolveOptions options = lw_solve_options_default();
    options.time_limit_seconds = lw_spin_button_read(self->time_limit);
    options.target_gap = lw_spin_button_read(self->gap) / 100;
    options.move_charge = lw_spin_button_read(self->move_charge);
    options.method = gtk_drop_down_get_selected(self->method);
    options.micro_periods = (int)lw_spin_button_read(self->micro_periods);
    options.as_printed = gtk_check_button_get_active(self->as_printed);
    int threads = g_settings_get_int(lw_preferences_get(), "threads");
    if (threads > 0)
        options.threads = threads;
    return options;
}
