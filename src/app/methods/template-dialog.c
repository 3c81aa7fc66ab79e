#include "app/methods/template-dialog.h"

#include "app/widgets/spin-button.h"
#include "model/generate/generate.h"
#include "model/limits.h"

#include <glib/gi18n.h>

struct _LwTemplateDialog {
    AdwWindow parent;
    GtkCheckButton *industrial;
    GtkSpinButton *machines;
    GtkSpinButton *molds;
    GtkSpinButton *frequency;
    GtkSpinButton *days;
    GtkSpinButton *utilisation;
    GtkSpinButton *seed;
};

G_DEFINE_FINAL_TYPE(LwTemplateDialog, lw_template_dialog, ADW_TYPE_WINDOW)

static LwRecipe get_default_recipe(LwTemplateDialog *self)
{
    return lw_recipe_default(gtk_check_button_get_active(self->industrial) ? LW_PROFILE_INDUSTRIAL
                                                                           : LW_PROFILE_IDENTICAL);
}

static void on_profile_toggled(LwTemplateDialog *self)
{
    gtk_spin_button_set_value(self->utilisation, 100 * get_default_recipe(self).utilisation);
}

static void on_create(LwTemplateDialog *self)
{
    g_autoptr(LwPlant) blank = lw_plant_new();
    LwRecipe recipe = get_default_recipe(self);
    recipe.start = blank->settings.start;
    recipe.machines = (int)lw_spin_button_read(self->machines);
    recipe.molds = (int)lw_spin_button_read(self->molds);
    recipe.order_frequency_days = (int)lw_spin_button_read(self->frequency);
    recipe.days = (int)lw_spin_button_read(self->days);
    recipe.utilisation = lw_spin_button_read(self->utilisation) / 100.0;
    recipe.seed = (int)lw_spin_button_read(self->seed);

    LwWindow *window = LW_WINDOW(gtk_window_get_transient_for(GTK_WINDOW(self)));
    gtk_window_destroy(GTK_WINDOW(self));
    lw_window_adopt_project(window, lw_project_new(lw_generate_plant(&recipe)));
}

static void set_up(GtkSpinButton *button, double least, double most, double value)
{
    gtk_spin_button_set_adjustment(button, gtk_adjustment_new(value, least, most, 1, 10, 0));
}

static void lw_template_dialog_init(LwTemplateDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    lw_spin_buttons_accept_any_mark(GTK_WIDGET(self));
    LwRecipe recipe = get_default_recipe(self);
    set_up(self->machines, 1, LW_MAX_MACHINES, recipe.machines);
    set_up(self->molds, 1, LW_RECIPE_MAX_MOLDS, recipe.molds);
    set_up(self->frequency, 1, LW_MAX_DAYS, recipe.order_frequency_days);
    set_up(self->days, 1, LW_MAX_DAYS, recipe.days);
    set_up(self->utilisation, 100 * LW_RECIPE_MIN_UTILISATION, 100 * LW_RECIPE_MAX_UTILISATION,
           100 * recipe.utilisation);
    set_up(self->seed, 0, G_MAXINT, recipe.seed);
}

static void lw_template_dialog_class_init(LwTemplateDialogClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(
        widget_class, "/org/lotwright/Lotwright/methods/template-dialog.ui");
    gtk_widget_class_bind_template_child(widget_class, LwTemplateDialog, industrial);
    gtk_widget_class_bind_template_child(widget_class, LwTemplateDialog, machines);
    gtk_widget_class_bind_template_child(widget_class, LwTemplateDialog, molds);
    gtk_widget_class_bind_template_child(widget_class, LwTemplateDialog, frequency);
    gtk_widget_class_bind_template_child(widget_class, LwTemplateDialog, days);
    gtk_widget_class_bind_template_child(widget_class, LwTemplateDialog, utilisation);
    gtk_widget_class_bind_template_child(widget_class, LwTemplateDialog, seed);
    gtk_widget_class_bind_template_callback(widget_class, on_profile_toggled);
    gtk_widget_class_bind_template_callback(widget_class, on_create);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

GtkWindow *lw_template_dialog_new(LwWindow *parent)
{
    return g_object_new(LW_TYPE_TEMPLATE_DIALOG, "transient-for", parent, NULL);
}
