#include "app/file-chooser.h"

#include "io/file.h"

#include <glib/gi18n.h>

#define EXTENSIONS_KEY "lw-extensions"

typedef struct {
    GtkFileChooserNative *dialog;
    GtkWindow *parent;
    LwFileChosen chosen;
    gpointer user_data;
} Request;

static gboolean has_extension_of(const char *path, GObject *filter)
{
    for (GStrv each = g_object_get_data(filter, EXTENSIONS_KEY); *each != NULL; each++) {
        g_autofree char *ending = g_strconcat(".", *each, NULL);
        if (lw_file_has_extension(path, ending))
            return TRUE;
    }
    return FALSE;
}

static char *complete_extension(GtkFileChooser *chooser, const char *path)
{
    g_autoptr(GListModel) filters = gtk_file_chooser_get_filters(chooser);
    for (guint i = 0; i < g_list_model_get_n_items(filters); i++) {
        g_autoptr(GObject) filter = g_list_model_get_item(filters, i);
        if (has_extension_of(path, filter))
            return g_strdup(path);
    }
    GtkFileFilter *selected = gtk_file_chooser_get_filter(chooser);
    if (selected == NULL)
        return g_strdup(path);

    /* The dialog asked about replacing the typed name only, so no other file is replaced. */
    GStrv extensions = g_object_get_data(G_OBJECT(selected), EXTENSIONS_KEY);
    char *completed = g_strdup_printf("%s.%s", path, extensions[0]);
    for (int number = 2; g_file_test(completed, G_FILE_TEST_EXISTS); number++) {
        g_free(completed);
        completed = g_strdup_printf("%s (%d).%s", path, number, extensions[0]);
    }
    return completed;
}

static void on_response(Request *request, int response)
{
    GtkFileChooser *chooser = GTK_FILE_CHOOSER(request->dialog);
    g_autoptr(GFile) file =
        response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(chooser) : NULL;
    g_autofree char *typed = file != NULL ? g_file_get_path(file) : NULL;
    gboolean is_saving = gtk_file_chooser_get_action(chooser) == GTK_FILE_CHOOSER_ACTION_SAVE;
    g_autofree char *path =
        typed != NULL && is_saving ? complete_extension(chooser, typed) : g_strdup(typed);

    gtk_native_dialog_destroy(GTK_NATIVE_DIALOG(request->dialog));
    g_object_unref(request->dialog);
    request->chosen(request->parent, path, request->user_data);
    g_object_unref(request->parent);
    g_free(request);
}

static void add_filter(GtkFileChooser *chooser, const LwFileKind *kind)
{
    g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();
    GStrv extensions = g_strsplit(kind->extensions, " ", -1);
    gtk_file_filter_set_name(filter, kind->label);
    for (GStrv each = extensions; *each != NULL; each++)
        gtk_file_filter_add_suffix(filter, *each);
    g_object_set_data_full(G_OBJECT(filter), EXTENSIONS_KEY, extensions,
                           (GDestroyNotify)g_strfreev);
    gtk_file_chooser_add_filter(chooser, filter);
}

void lw_choose_file(GtkWindow *parent, GtkFileChooserAction action, const char *title,
                    const LwFileKind *kinds, const char *name, LwFileChosen chosen,
                    gpointer user_data)
{
    gboolean is_saving = action == GTK_FILE_CHOOSER_ACTION_SAVE;
    const char *accept = is_saving                                ? _("_Save")
                         : action == GTK_FILE_CHOOSER_ACTION_OPEN ? _("_Open")
                                                                  : _("_Select");
    Request *request = g_new(Request, 1);
    *request = (Request){gtk_file_chooser_native_new(title, parent, action, accept, _("_Cancel")),
                         g_object_ref(parent), chosen, user_data};

    GtkFileChooser *chooser = GTK_FILE_CHOOSER(request->dialog);
    for (const LwFileKind *kind = kinds; kind != NULL && kind->label != NULL; kind++)
        add_filter(chooser, kind);
    if (is_saving && name != NULL) {
        g_autofree char *plain = g_strdelimit(g_strdup(name), "/\n\r\t", '-');
        gtk_file_chooser_set_current_name(chooser, plain);
    }
    g_signal_connect_swapped(request->dialog, "response", G_CALLBACK(on_response), request);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(request->dialog), TRUE);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(request->dialog));
}
