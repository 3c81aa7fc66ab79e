#include "app/rename-dialog.h"

#include <glib/gi18n.h>

#define WINDOW_KEY "lw-window"

static char *dup_typed_name(AdwMessageDialog *dialog)
{
    GtkEditable *entry = GTK_EDITABLE(adw_message_dialog_get_extra_child(dialog));
    return g_strstrip(g_strdup(gtk_editable_get_text(entry)));
}

static void on_typed(GtkWidget *entry, const LwRenamer *renamer)
{
    AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(gtk_widget_get_root(entry));
    LwWindow *window = g_object_get_data(G_OBJECT(dialog), WINDOW_KEY);
    g_autofree char *name = dup_typed_name(dialog);
    g_autoptr(GError) error = NULL;
    gboolean is_usable = renamer->check(lw_window_get_document(window), name, &error);
    adw_message_dialog_set_body(dialog, error != NULL ? error->message : "");
    adw_message_dialog_set_response_enabled(dialog, "rename", is_usable && *name != '\0');
}

static void on_confirmed(AdwMessageDialog *dialog, const char *response, const LwRenamer *renamer)
{
    g_autofree char *name = dup_typed_name(dialog);
    renamer->rename(g_object_get_data(G_OBJECT(dialog), WINDOW_KEY), name);
}

void lw_ask_new_name(LwWindow *window, const char *heading, const char *label, const char *name,
                     const LwRenamer *renamer)
{
    AdwMessageDialog *dialog =
        ADW_MESSAGE_DIALOG(adw_message_dialog_new(GTK_WINDOW(window), heading, NULL));
    GtkWidget *entry = g_object_new(GTK_TYPE_ENTRY, "text", name, "activates-default", TRUE, NULL);
    gtk_accessible_update_property(GTK_ACCESSIBLE(entry), GTK_ACCESSIBLE_PROPERTY_LABEL, label, -1);
    adw_message_dialog_set_extra_child(dialog, entry);
    adw_message_dialog_add_responses(dialog, "cancel", _("_Cancel"), "rename", _("_Rename"), NULL);
    adw_message_dialog_set_response_appearance(dialog, "rename", ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_default_response(dialog, "rename");
    g_object_set_data(G_OBJECT(dialog), WINDOW_KEY, window);
    g_signal_connect(entry, "changed", G_CALLBACK(on_typed), (gpointer)renamer);
    g_signal_connect(dialog, "response::rename", G_CALLBACK(on_confirmed), (gpointer)renamer);
    gtk_window_present(GTK_WINDOW(dialog));
    gtk_widget_grab_focus(entry);
}
