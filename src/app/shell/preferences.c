#include "app/shell/preferences.h"

#include "config.h"
#include "io/program.h"

#include <adwaita.h>

#define MAX_RECENT_FILES 8

/* In the order of the schema's enumeration and of the list in the window. */
static const AdwColorScheme styles[] = {ADW_COLOR_SCHEME_DEFAULT, ADW_COLOR_SCHEME_FORCE_LIGHT,
                                        ADW_COLOR_SCHEME_FORCE_DARK};

/* The schema is compiled into a folder of the program's own, so it is found in the build folder and
 * under any prefix. */
static GSettings *open_settings(void)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *folder = lw_program_dup_schema_folder();
    g_autoptr(GSettingsSchemaSource) source = g_settings_schema_source_new_from_directory(
        folder, g_settings_schema_source_get_default(), FALSE, &error);
    if (source == NULL)
        g_error("Lotwright is not installed completely: %s", error->message);
    g_autoptr(GSettingsSchema) schema = g_settings_schema_source_lookup(source, LW_APP_ID, TRUE);
    return g_settings_new_full(schema, NULL, NULL);
}

GSettings *lw_preferences_get(void)
{
    static GSettings *settings;
    if (settings == NULL)
        settings = open_settings();
    return settings;
}

static void on_style_changed(GSettings *settings)
{
    adw_style_manager_set_color_scheme(adw_style_manager_get_default(),
                                       styles[g_settings_get_enum(settings, "style")]);
}

void lw_preferences_apply_style(void)
{
    g_signal_connect(lw_preferences_get(), "changed::style", G_CALLBACK(on_style_changed), NULL);
    on_style_changed(lw_preferences_get());
}

static void on_style_chosen(AdwComboRow *row)
{
    g_settings_set_enum(lw_preferences_get(), "style", (int)adw_combo_row_get_selected(row));
}

void lw_preferences_show(GtkWindow *parent)
{
    GSettings *settings = lw_preferences_get();
    g_autoptr(GtkBuilder) builder =
        gtk_builder_new_from_resource("/org/lotwright/Lotwright/shell/preferences.ui");
    GObject *style = gtk_builder_get_object(builder, "style");
    adw_combo_row_set_selected(ADW_COMBO_ROW(style), g_settings_get_enum(settings, "style"));
    g_signal_connect(style, "notify::selected", G_CALLBACK(on_style_chosen), NULL);
    g_settings_bind(settings, "notify", gtk_builder_get_object(builder, "notify"), "active",
                    G_SETTINGS_BIND_DEFAULT);
    g_settings_bind(settings, "threads", gtk_builder_get_object(builder, "threads"), "value",
                    G_SETTINGS_BIND_DEFAULT);

    GtkWindow *window = GTK_WINDOW(gtk_builder_get_object(builder, "window"));
    gtk_window_set_transient_for(window, parent);
    gtk_window_present(window);
}

void lw_preferences_restore_size(GtkWindow *window)
{
    int width = 0;
    int height = 0;
    g_settings_get(lw_preferences_get(), "window-size", "(ii)", &width, &height);
    gtk_window_set_default_size(window, width, height);
    if (g_settings_get_boolean(lw_preferences_get(), "window-maximized"))
        gtk_window_maximize(window);
}

void lw_preferences_remember_size(GtkWindow *window)
{
    int width = 0;
    int height = 0;
    gtk_window_get_default_size(window, &width, &height);
    g_settings_set(lw_preferences_get(), "window-size", "(ii)", width, height);
    g_settings_set_boolean(lw_preferences_get(), "window-maximized",
                           gtk_window_is_maximized(window));
}

void lw_preferences_remember_file(const char *path)
{
    g_autofree char *uri = g_filename_to_uri(path, NULL, NULL);
    g_auto(GStrv) before = g_settings_get_strv(lw_preferences_get(), "recent-files");
    const char *after[MAX_RECENT_FILES + 1] = {uri};
    int count = 1;
    for (GStrv each = before; *each != NULL && count < MAX_RECENT_FILES; each++) {
        if (!g_str_equal(*each, uri))
            after[count++] = *each;
    }
    g_settings_set_strv(lw_preferences_get(), "recent-files", after);
}
