#include "app/shell/disk-watch.h"

#include <sys/stat.h>

#define WATCH_KEY "lw-disk-watch"

typedef struct {
    GtkInfoBar *notice; /* NULL once the window is gone */
    GFileMonitor *monitor;
    char *stamp;
} Watch;

/* NULL if there is no such file. */
static char *read_stamp(const char *path)
{
    struct stat status;
    if (path == NULL || stat(path, &status) != 0)
        return NULL;
    return g_strdup_printf("%lld %lld %ld", (long long)status.st_size,
                           (long long)status.st_mtim.tv_sec, status.st_mtim.tv_nsec);
}

gboolean lw_disk_watch_is_file_changed(LwDocument *document)
{
    Watch *watch = g_object_get_data(G_OBJECT(document), WATCH_KEY);
    g_autofree char *stamp = read_stamp(lw_document_get_path(document));
    return stamp != NULL && g_strcmp0(stamp, watch->stamp) != 0;
}

static void on_file_event(LwDocument *document)
{
    Watch *watch = g_object_get_data(G_OBJECT(document), WATCH_KEY);
    if (watch->notice == NULL)
        return;
    if (lw_disk_watch_is_file_changed(document))
        gtk_info_bar_set_revealed(watch->notice, TRUE);
    /* What the window shows may now be the only copy. */
    if (!g_file_test(lw_document_get_path(document), G_FILE_TEST_EXISTS))
        lw_document_mark_modified(document);
}

static void stop_monitor(Watch *watch)
{
    if (watch->monitor != NULL)
        g_file_monitor_cancel(watch->monitor);
    g_clear_object(&watch->monitor);
    g_clear_pointer(&watch->stamp, g_free);
}

static void on_saved(LwDocument *document, Watch *watch)
{
    const char *path = lw_document_get_path(document);
    stop_monitor(watch);
    gtk_info_bar_set_revealed(watch->notice, FALSE);
    if (path == NULL)
        return;
    g_autoptr(GFile) file = g_file_new_for_path(path);
    watch->stamp = read_stamp(path);
    watch->monitor = g_file_monitor_file(file, G_FILE_MONITOR_NONE, NULL, NULL);
    if (watch->monitor != NULL)
        g_signal_connect_object(watch->monitor, "changed", G_CALLBACK(on_file_event), document,
                                G_CONNECT_SWAPPED);
}

static void free_watch(gpointer data)
{
    Watch *watch = data;
    stop_monitor(watch);
    g_clear_weak_pointer(&watch->notice);
    g_free(watch);
}

static void on_response(GtkInfoBar *notice)
{
    gtk_info_bar_set_revealed(notice, FALSE);
}

void lw_disk_watch_start(LwDocument *document, GtkInfoBar *notice)
{
    Watch *watch = g_new0(Watch, 1);
    g_set_weak_pointer(&watch->notice, notice);
    g_object_set_data_full(G_OBJECT(document), WATCH_KEY, watch, free_watch);
    g_signal_connect(document, "saved", G_CALLBACK(on_saved), watch);
    g_signal_connect(notice, "response", G_CALLBACK(on_response), NULL);
}
