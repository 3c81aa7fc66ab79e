#include "app/application.h"

#include "app/shell/files.h"
#include "app/shell/preferences.h"
#include "app/shell/recovery.h"
#include "app/shell/sidebar.h"
#include "config.h"

#include <glib/gi18n.h>
#include <stdio.h>

#define RESOURCES "/org/lotwright/Lotwright"
#define NUMBERED_PAGES 9

struct _LwApplication {
    AdwApplication parent_instance;
    int first_page; /* asked for on the command line, or LW_NONE */
};

G_DEFINE_FINAL_TYPE(LwApplication, lw_application, ADW_TYPE_APPLICATION)

static const struct {
    const char *action;
    const char *keys[4];
} accelerators[] = {
    {"app.preferences", {"<Control>comma"}},
    {"app.quit", {"<Control>q"}},
    {"window.close", {"<Control>w"}},
    {"win.new", {"<Control>n"}},
    {"win.open", {"<Control>o"}},
    {"win.save", {"<Control>s"}},
    {"win.save-as", {"<Control><Shift>s"}},
    {"win.import", {"<Control>i"}},
    {"win.export-report", {"<Control>e"}},
    {"win.print", {"<Control>p"}},
    {"win.plan", {"F5", "<Control>Return"}},
    {"win.replan", {"<Control>F5"}},
    {"win.stop", {"<Shift>F5", "<Control>period"}},
    {"win.present", {"F11"}},
    {"win.show-help-overlay", {"<Control>question", "F1"}},
    {"win.turn-page(-1)", {"<Control>Page_Up"}},
    {"win.turn-page(1)", {"<Control>Page_Down"}},
};

static void set_accelerators(GtkApplication *application)
{
    for (guint i = 0; i < G_N_ELEMENTS(accelerators); i++)
        gtk_application_set_accels_for_action(application, accelerators[i].action,
                                              accelerators[i].keys);
    for (int page = 0; page < NUMBERED_PAGES; page++) {
        g_autofree char *action = g_strdup_printf("win.show-page(%d)", page);
        g_autofree char *key = g_strdup_printf("<Alt>%d", page + 1);
        gtk_application_set_accels_for_action(application, action, (const char *[]){key, NULL});
    }
}

/* Each part of the window may bring a style sheet in its folder of resources. */
static void load_styles(void)
{
    g_auto(GStrv) folders = g_resources_enumerate_children(RESOURCES, 0, NULL);
    for (GStrv folder = folders; *folder != NULL; folder++) {
        g_autofree char *path = g_build_path("/", RESOURCES, *folder, "style.css", NULL);
        if (!g_resources_get_info(path, 0, NULL, NULL, NULL))
            continue;
        g_autoptr(GtkCssProvider) provider = gtk_css_provider_new();
        gtk_css_provider_load_from_resource(provider, path);
        gtk_style_context_add_provider_for_display(gdk_display_get_default(),
                                                   GTK_STYLE_PROVIDER(provider),
                                                   GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
    }
}

static void show_preferences(GSimpleAction *action, GVariant *parameter, gpointer application)
{
    lw_preferences_show(gtk_application_get_active_window(application));
}

static void show_about(GSimpleAction *action, GVariant *parameter, gpointer application)
{
    adw_show_about_window(
        gtk_application_get_active_window(application), "application-name", "Lotwright",
        "application-icon", LW_APP_ID, "version", LW_VERSION, "developer-name",
        _("The Lotwright project"), "license-type", GTK_LICENSE_MIT_X11, "comments",
        _("Plans lot sizes, sequences, shifts, overtime and crews for molds on parallel machines. "
          "The models follow C. U. Şafak's thesis of 2017, and are solved with COIN-OR CBC."),
        "translator-credits", _("translator-credits"), NULL);
}

static void quit(GSimpleAction *action, GVariant *parameter, gpointer application)
{
    /* Each window asks about its own unsaved changes. */
    g_autolist(GtkWindow) windows = g_list_copy_deep(gtk_application_get_windows(application),
                                                     (GCopyFunc)(GCallback)g_object_ref, NULL);
    for (GList *each = windows; each != NULL; each = each->next)
        gtk_window_close(each->data);
}

static void lw_application_startup(GApplication *application)
{
    static const GActionEntry actions[] = {
        {"preferences", show_preferences},
        {"about", show_about},
        {"quit", quit},
    };
    G_APPLICATION_CLASS(lw_application_parent_class)->startup(application);
    g_action_map_add_action_entries(G_ACTION_MAP(application), actions, G_N_ELEMENTS(actions),
                                    application);
    set_accelerators(GTK_APPLICATION(application));
    load_styles();
    gtk_window_set_default_icon_name(LW_APP_ID);
    lw_preferences_apply_style();
}

static LwWindow *present_window(GtkApplication *application)
{
    GList *each = gtk_application_get_windows(application);
    while (each != NULL && !LW_IS_WINDOW(each->data))
        each = each->next;
    LwWindow *window = each != NULL ? each->data : lw_window_new(application);
    gtk_window_present(GTK_WINDOW(window));
    if (each == NULL)
        lw_recovery_offer(window);
    return window;
}

static void lw_application_activate(GApplication *application)
{
    present_window(GTK_APPLICATION(application));
}

static void lw_application_open(GApplication *application, GFile **files, int n_files,
                                const char *hint)
{
    LwApplication *self = LW_APPLICATION(application);
    LwWindow *window = present_window(GTK_APPLICATION(application));
    for (int i = 0; i < n_files; i++)
        lw_files_open(window, files[i]);
    if (self->first_page != LW_NONE)
        lw_window_show_page(window, self->first_page);
    self->first_page = LW_NONE;
}

static int lw_application_handle_local_options(GApplication *application, GVariantDict *options)
{
    if (g_variant_dict_contains(options, "version")) {
        printf("lotwright %s\n", LW_VERSION);
        return 0;
    }
    const char *page = NULL;
    if (g_variant_dict_lookup(options, "page", "&s", &page)) {
        g_autoptr(GError) error = NULL;
        LW_APPLICATION(application)->first_page = lw_sidebar_find_page(page, &error);
        if (error != NULL) {
            g_printerr("lotwright: %s\n", error->message);
            return 2;
        }
    }
    return -1;
}

static void lw_application_class_init(LwApplicationClass *klass)
{
    GApplicationClass *application_class = G_APPLICATION_CLASS(klass);
    application_class->startup = lw_application_startup;
    application_class->activate = lw_application_activate;
    application_class->open = lw_application_open;
    application_class->handle_local_options = lw_application_handle_local_options;
}

static void lw_application_init(LwApplication *self)
{
    GApplication *application = G_APPLICATION(self);
    self->first_page = LW_NONE;
    g_application_set_option_context_parameter_string(application, _("[FILE…]"));
    g_application_add_main_option(application, "version", 0, 0, G_OPTION_ARG_NONE,
                                  _("Show the release"), NULL);
    g_application_add_main_option(application, "page", 0, 0, G_OPTION_ARG_STRING,
                                  _("Open the file at this page, such as schedule"), _("NAME"));
}

LwApplication *lw_application_new(void)
{
    g_set_application_name("Lotwright");
    return g_object_new(LW_TYPE_APPLICATION, "application-id", LW_APP_ID, "flags",
                        G_APPLICATION_HANDLES_OPEN, NULL);
}
