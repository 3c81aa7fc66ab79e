#include "app/shell/recovery.h"

#include "app/shell/recovery-store.h"
#include "io/lotw.h"

#include <glib/gi18n.h>
#include <sys/stat.h>

#define KEEPER_KEY "lw-recovery"
#define EDIT_DELAY_MILLISECONDS 200
#define SOLVE_DELAY_MILLISECONDS 1000

/* Writes in a thread, so that a slow disk does not stall typing. */
typedef struct {
    LwWindow *window;
    LwRecoveryCopy *copy;
    guint timer;
    gboolean is_stale;
    gboolean has_warned;

    GThread *writer; /* while it runs, it alone touches the copy and what follows */
    int is_writing;  /* atomic */
    LwProject *project;
    char *origin;
    GError *error;
} Keeper;

static gpointer write_copy(gpointer data)
{
    Keeper *keeper = data;
    lw_recovery_copy_write(keeper->copy, keeper->project, keeper->origin, &keeper->error);
    g_clear_pointer(&keeper->project, lw_project_free);
    g_clear_pointer(&keeper->origin, g_free);
    g_atomic_int_set(&keeper->is_writing, FALSE);
    return NULL;
}

/* Returns whether the last write succeeded. */
static gboolean await_writer(Keeper *keeper)
{
    if (keeper->writer != NULL)
        g_thread_join(g_steal_pointer(&keeper->writer));
    g_autoptr(GError) error = g_steal_pointer(&keeper->error);
    if (error != NULL && !keeper->has_warned) {
        g_autofree char *text =
            g_strdup_printf(_("No recovery copy can be kept, so save often. %s"), error->message);
        lw_window_toast(keeper->window, text);
        keeper->has_warned = TRUE;
    }
    return error == NULL;
}

static void update_copy(Keeper *keeper)
{
    LwDocument *document = lw_window_get_document(keeper->window);
    await_writer(keeper);
    if (!lw_document_has_unsaved_work(document)) {
        lw_recovery_copy_discard(keeper->copy);
        return;
    }
    keeper->project = lw_document_dup_project(document);
    keeper->origin = g_strdup(lw_document_get_path(document));
    keeper->is_writing = TRUE;
    keeper->writer = g_thread_new("recovery", write_copy, keeper);
}

static gboolean update_copy_now(Keeper *keeper)
{
    update_copy(keeper);
    keeper->is_stale = FALSE;
    return await_writer(keeper);
}

/* Runs until the copy is current and the outcome of its write is known. */
static gboolean on_timer(gpointer data)
{
    Keeper *keeper = data;
    if (g_atomic_int_get(&keeper->is_writing))
        return G_SOURCE_CONTINUE;
    if (keeper->is_stale) {
        keeper->is_stale = FALSE;
        update_copy(keeper);
        return G_SOURCE_CONTINUE;
    }
    await_writer(keeper);
    keeper->timer = 0;
    return G_SOURCE_REMOVE;
}

static void on_changed(Keeper *keeper, LwDocument *document)
{
    guint delay =
        lw_document_is_planning(document) ? SOLVE_DELAY_MILLISECONDS : EDIT_DELAY_MILLISECONDS;
    keeper->is_stale = TRUE;
    if (keeper->timer == 0)
        keeper->timer = g_timeout_add(delay, on_timer, keeper);
}

static void on_milestone(Keeper *keeper)
{
    g_clear_handle_id(&keeper->timer, g_source_remove);
    update_copy_now(keeper);
}

/* The user has saved the work or chosen to discard it. */
static void on_closed(Keeper *keeper)
{
    g_signal_handlers_disconnect_by_data(lw_window_get_document(keeper->window), keeper);
    g_clear_handle_id(&keeper->timer, g_source_remove);
    keeper->has_warned = TRUE;
    await_writer(keeper);
    lw_recovery_copy_discard(keeper->copy);
}

static void free_keeper(gpointer data)
{
    Keeper *keeper = data;
    g_clear_handle_id(&keeper->timer, g_source_remove);
    keeper->has_warned = TRUE;
    await_writer(keeper);
    lw_recovery_copy_free(keeper->copy);
    g_free(keeper);
}

void lw_recovery_install(LwWindow *window)
{
    Keeper *keeper = g_new0(Keeper, 1);
    keeper->window = window;
    keeper->copy = lw_recovery_copy_new();
    g_object_set_data_full(G_OBJECT(window), KEEPER_KEY, keeper, free_keeper);

    LwDocument *document = lw_window_get_document(window);
    g_signal_connect_swapped(document, "changed", G_CALLBACK(on_changed), keeper);
    g_signal_connect_swapped(document, "planning", G_CALLBACK(on_milestone), keeper);
    g_signal_connect_swapped(document, "saved", G_CALLBACK(on_milestone), keeper);
    g_signal_connect_swapped(window, "unrealize", G_CALLBACK(on_closed), keeper);
}

static gint64 read_modified_time(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 ? status.st_mtime : 0;
}

static void recover(LwWindow *window, LwRecoveryCopy *copy)
{
    g_autoptr(GError) error = NULL;
    const char *path = lw_recovery_copy_get_path(copy);
    LwProject *project = lw_lotw_read(path, &error);
    if (project == NULL) {
        lw_window_show_error(window, _("The work cannot be recovered"), error);
        return;
    }
    /* Saving must not replace a file that was saved again since. */
    g_autofree char *origin = lw_recovery_copy_dup_origin(copy);
    gboolean is_overtaken = origin != NULL && read_modified_time(origin) > read_modified_time(path);

    LwWindow *home = window;
    LwDocument *open = lw_window_get_document(window);
    if (origin != NULL && !is_overtaken && g_strcmp0(lw_document_get_path(open), origin) == 0 &&
        !lw_document_has_unsaved_work(open))
        lw_document_reset(open, project, origin);
    else
        home = lw_window_open_project(window, project, is_overtaken ? NULL : origin);
    lw_document_mark_modified(lw_window_get_document(home));
    if (update_copy_now(g_object_get_data(G_OBJECT(home), KEEPER_KEY)))
        lw_recovery_copy_discard(copy);
}

static void on_answered(GObject *dialog, const char *response, LwWindow *window)
{
    g_autoptr(GPtrArray) copies = g_object_steal_data(dialog, "lw-copies");
    for (guint i = 0; copies != NULL && i < copies->len; i++) {
        if (g_str_equal(response, "recover"))
            recover(window, g_ptr_array_index(copies, i));
        else if (g_str_equal(response, "discard"))
            lw_recovery_copy_discard(g_ptr_array_index(copies, i));
    }
}

static void describe_copy(GString *text, const LwRecoveryCopy *copy)
{
    g_autofree char *origin = lw_recovery_copy_dup_origin(copy);
    g_autofree char *name = origin != NULL ? g_filename_display_basename(origin) : NULL;
    g_autoptr(GDateTime) time =
        g_date_time_new_from_unix_local(read_modified_time(lw_recovery_copy_get_path(copy)));
    g_autofree char *when = g_date_time_format(time, "%x %R");
    g_string_append_printf(text, "\n%s, %s", name != NULL ? name : _("New plant"), when);
}

void lw_recovery_offer(LwWindow *window)
{
    g_autoptr(GPtrArray) copies = lw_recovery_claim_abandoned();
    if (copies->len == 0)
        return;
    g_autoptr(GString) body = g_string_new(_("Lotwright ended before this work was saved:"));
    for (guint i = 0; i < copies->len; i++)
        describe_copy(body, g_ptr_array_index(copies, i));

    AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(
        adw_message_dialog_new(GTK_WINDOW(window), _("Recover Unsaved Work?"), body->str));
    adw_message_dialog_add_responses(dialog, "close", _("_Not Now"), "discard", _("_Discard"),
                                     "recover", _("_Recover"), NULL);
    adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
    adw_message_dialog_set_response_appearance(dialog, "recover", ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_default_response(dialog, "recover");
    g_object_set_data_full(G_OBJECT(dialog), "lw-copies", g_steal_pointer(&copies),
                           (GDestroyNotify)g_ptr_array_unref);
    g_signal_connect(dialog, "response", G_CALLBACK(on_answered), window);
    gtk_window_present(GTK_WINDOW(dialog));
}
