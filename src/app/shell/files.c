#include "app/shell/files.h"

#include "app/file-chooser.h"
#include "app/shell/disk-watch.h"
#include "app/shell/preferences.h"
#include "io/lotw.h"
#include "io/program.h"
#include "io/sheets/import/import.h"
#include "model/error.h"

#include <glib/gi18n.h>

/* Passed as user data through the dialogs of a save. */
#define THEN_STAY GINT_TO_POINTER(FALSE)
#define THEN_CLOSE GINT_TO_POINTER(TRUE)

static gboolean is_for_import(const char *path)
{
    return lw_is_spreadsheet_name(path) || g_file_test(path, G_FILE_TEST_IS_DIR);
}

static gboolean present_if_open(LwWindow *window, const char *path)
{
    GtkApplication *application = gtk_window_get_application(GTK_WINDOW(window));
    for (GList *each = gtk_application_get_windows(application); each != NULL; each = each->next) {
        if (LW_IS_WINDOW(each->data) &&
            g_strcmp0(lw_document_get_path(lw_window_get_document(each->data)), path) == 0) {
            gtk_window_present(each->data);
            return TRUE;
        }
    }
    return FALSE;
}

/* An example opens without its path, so that saving never overwrites it. */
static void open_plant(LwWindow *window, const char *path, gboolean is_example)
{
    g_autoptr(GError) error = NULL;
    LwProject *project = lw_lotw_read(path, &error);
    if (project == NULL) {
        lw_window_show_error(window, _("The file cannot be opened"), error);
        return;
    }
    lw_window_open_project(window, project, is_example ? NULL : path);
    if (!is_example)
        lw_preferences_remember_file(path);
}

void lw_files_open(LwWindow *window, GFile *file)
{
    const char *path = g_file_peek_path(file);
    if (path == NULL) {
        g_autoptr(GError) error = NULL;
        g_autofree char *name = g_file_get_parse_name(file);
        lw_fail(&error, LW_ERROR_INVALID, _("%s is not on this computer. Copy it here first."),
                name);
        lw_window_show_error(window, _("The file cannot be opened"), error);
    } else if (is_for_import(path) && lw_document_is_planning(lw_window_get_document(window))) {
        lw_window_toast(window, _("Stop planning first to make changes."));
    } else if (is_for_import(path) && g_utf8_validate(path, -1, NULL)) {
        g_action_group_activate_action(G_ACTION_GROUP(window), "import-file",
                                       g_variant_new_string(path));
    } else if (!present_if_open(window, path)) {
        open_plant(window, path, FALSE);
    }
}

static void on_open_chosen(GtkWindow *window, const char *path, gpointer user_data)
{
    g_autoptr(GFile) file = path != NULL ? g_file_new_for_path(path) : NULL;
    if (file != NULL)
        lw_files_open(LW_WINDOW(window), file);
}

static void choose_plant_file(LwWindow *window, GtkFileChooserAction action, const char *title,
                              LwFileChosen chosen, gpointer user_data)
{
    const LwFileKind kinds[] = {{_("Lotwright plants"), "lotw"}, {NULL}};
    g_autofree char *name = lw_document_dup_name(lw_window_get_document(window));
    g_autofree char *file_name = g_strconcat(name, ".lotw", NULL);
    lw_choose_file(GTK_WINDOW(window), action, title, kinds, file_name, chosen, user_data);
}

static void new_plant(LwWindow *window, GVariant *parameter)
{
    lw_window_open_project(window, lw_project_new(lw_plant_new()), NULL);
}

static void open_chosen(LwWindow *window, GVariant *parameter)
{
    choose_plant_file(window, GTK_FILE_CHOOSER_ACTION_OPEN, _("Open Plant"), on_open_chosen, NULL);
}

static void open_uri(LwWindow *window, GVariant *uri)
{
    g_autoptr(GFile) file = g_file_new_for_uri(g_variant_get_string(uri, NULL));
    lw_files_open(window, file);
}

static void open_example(LwWindow *window, GVariant *name)
{
    g_autofree char *folder = lw_program_dup_examples_folder();
    g_autofree char *path = g_strdup_printf("%s/%s.lotw", folder, g_variant_get_string(name, NULL));
    open_plant(window, path, TRUE);
}

static void destroy_window(gpointer window)
{
    gtk_window_destroy(window);
    g_object_unref(window);
}

/* The dialog whose answer closes the window must go first: GTK would touch its parent afterwards.
 */
static void close_soon(LwWindow *window)
{
    g_timeout_add_once(0, destroy_window, g_object_ref(window));
}

static void save_to(GtkWindow *parent, const char *path, gpointer then_close)
{
    if (path == NULL)
        return;
    LwWindow *window = LW_WINDOW(parent);
    LwDocument *document = lw_window_get_document(window);
    g_autoptr(GError) error = NULL;
    if (!lw_document_save(document, path, &error)) {
        g_autoptr(GError) advice = g_error_new(
            error->domain, error->code,
            _("%s\n\nYour work is still here, and any earlier file is unharmed. Use Save As to "
              "choose another place."),
            error->message);
        lw_window_show_error(window, _("The file cannot be saved"), advice);
        return;
    }
    lw_preferences_remember_file(lw_document_get_path(document));
    if (then_close)
        close_soon(window);
}

static void choose_and_save(LwWindow *window, gpointer then_close)
{
    choose_plant_file(window, GTK_FILE_CHOOSER_ACTION_SAVE, _("Save Plant"), save_to, then_close);
}

/* Asks with Cancel, a "discard" that loses something, and a "save" that is safe. */
static void ask(LwWindow *window, const char *heading, const char *body, const char *discard,
                const char *save, GCallback on_response, gpointer user_data)
{
    AdwMessageDialog *dialog =
        ADW_MESSAGE_DIALOG(adw_message_dialog_new(GTK_WINDOW(window), heading, body));
    adw_message_dialog_add_responses(dialog, "cancel", _("_Cancel"), "discard", discard, "save",
                                     save, NULL);
    adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
    adw_message_dialog_set_response_appearance(dialog, "save", ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_default_response(dialog, "save");
    g_object_set_data(G_OBJECT(dialog), "lw-window", window);
    g_signal_connect(dialog, "response", on_response, user_data);
    gtk_window_present(GTK_WINDOW(dialog));
}

static void on_conflict_answered(GObject *dialog, const char *response, gpointer then_close)
{
    LwWindow *window = g_object_get_data(dialog, "lw-window");
    if (g_str_equal(response, "discard"))
        save_to(GTK_WINDOW(window), lw_document_get_path(lw_window_get_document(window)),
                then_close);
    else if (g_str_equal(response, "save"))
        choose_and_save(window, then_close);
}

static void save_and(LwWindow *window, gpointer then_close)
{
    LwDocument *document = lw_window_get_document(window);
    if (lw_document_get_path(document) == NULL)
        choose_and_save(window, then_close);
    else if (lw_disk_watch_is_file_changed(document))
        ask(window, _("Replace the Changed File?"),
            _("Another program has changed the file. Saving here replaces those changes."),
            _("_Replace"), _("Save _As…"), G_CALLBACK(on_conflict_answered), then_close);
    else
        save_to(GTK_WINDOW(window), lw_document_get_path(document), then_close);
}

static void save(LwWindow *window, GVariant *parameter)
{
    save_and(window, THEN_STAY);
}

static void save_as(LwWindow *window, GVariant *parameter)
{
    choose_and_save(window, THEN_STAY);
}

static void reload(LwWindow *window, GVariant *parameter)
{
    g_autoptr(GError) error = NULL;
    LwDocument *document = lw_window_get_document(window);
    if (lw_document_get_path(document) != NULL && !lw_document_reload(document, &error))
        lw_window_show_error(window, _("The file cannot be opened"), error);
}

static void on_close_answered(GObject *dialog, const char *response)
{
    LwWindow *window = g_object_get_data(dialog, "lw-window");
    if (g_str_equal(response, "discard"))
        close_soon(window);
    else if (g_str_equal(response, "save"))
        save_and(window, THEN_CLOSE);
}

static gboolean on_close_request(LwWindow *window)
{
    lw_window_finish_editing(window);
    LwDocument *document = lw_window_get_document(window);
    if (!lw_document_has_unsaved_work(document))
        return FALSE;
    g_autofree char *name = lw_document_dup_name(document);
    g_autofree char *body =
        g_strdup_printf(lw_document_is_planning(document)
                            ? _("“%s” is being planned. Saving keeps the best plan found so far.")
                            : _("“%s” has changes that will be lost unless you save them."),
                        name);
    ask(window, _("Save Changes?"), body, _("_Discard"), _("_Save"), G_CALLBACK(on_close_answered),
        NULL);
    return TRUE;
}

static gboolean on_drop(LwWindow *window, const GValue *value)
{
    for (const GSList *each = g_value_get_boxed(value); each != NULL; each = each->next)
        lw_files_open(window, each->data);
    return TRUE;
}

void lw_files_install(LwWindow *window, GtkInfoBar *disk_notice)
{
    static const LwAction actions[] = {
        {"new", new_plant},
        {"open", open_chosen},
        {"open-uri", open_uri, "s"},
        {"open-example", open_example, "s"},
        {"save", save, NULL, LW_NEEDS_PLANT},
        {"save-as", save_as, NULL, LW_NEEDS_PLANT},
        {"reload", reload, NULL, LW_NEEDS_PLANT | LW_NEEDS_IDLE},
    };
    lw_window_add_actions(window, actions, G_N_ELEMENTS(actions));
    lw_disk_watch_start(lw_window_get_document(window), disk_notice);
    g_signal_connect(window, "close-request", G_CALLBACK(on_close_request), NULL);

    GtkDropTarget *drop = gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
    g_signal_connect_swapped(drop, "drop", G_CALLBACK(on_drop), window);
    gtk_widget_add_controller(GTK_WIDGET(window), GTK_EVENT_CONTROLLER(drop));
}
