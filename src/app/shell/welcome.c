#include "app/shell/welcome.h"

#include "app/shell/preferences.h"

#define MAX_SHOWN_FILES 4

struct _LwWelcome {
    AdwBin parent_instance;
    AdwPreferencesGroup *recent;
};

G_DEFINE_FINAL_TYPE(LwWelcome, lw_welcome, ADW_TYPE_BIN)

static void add_recent_file(LwWelcome *self, const char *uri, const char *path)
{
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *folder_name = g_filename_display_name(folder);
    g_autofree char *title = g_markup_escape_text(name, -1);
    g_autofree char *subtitle = g_markup_escape_text(folder_name, -1);
    GtkWidget *row = g_object_new(ADW_TYPE_ACTION_ROW, "title", title, "subtitle", subtitle,
                                  "title-lines", 1, "subtitle-lines", 1, "activatable", TRUE, NULL);
    gtk_actionable_set_action_target(GTK_ACTIONABLE(row), "s", uri);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(row), "win.open-uri");
    adw_preferences_group_add(self->recent, row);
}

static void lw_welcome_class_init(LwWelcomeClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/lotwright/Lotwright/shell/welcome.ui");
    gtk_widget_class_bind_template_child(widget_class, LwWelcome, recent);
}

static void lw_welcome_init(LwWelcome *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    g_auto(GStrv) uris = g_settings_get_strv(lw_preferences_get(), "recent-files");
    int shown = 0;
    for (GStrv uri = uris; *uri != NULL && shown < MAX_SHOWN_FILES; uri++) {
        g_autofree char *path = g_filename_from_uri(*uri, NULL, NULL);
        if (path != NULL && g_file_test(path, G_FILE_TEST_EXISTS)) {
            add_recent_file(self, *uri, path);
            shown++;
        }
    }
    gtk_widget_set_visible(GTK_WIDGET(self->recent), shown > 0);
}
