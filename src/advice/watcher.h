/* How long work reports and is stopped. */
#pragma once

#include <gio/gio.h>

/* Any member may be NULL. Cancelled work fails with G_IO_ERROR_CANCELLED. */
typedef struct {
    GCancellable *cancellable;
    void (*report)(double fraction, gpointer user_data); /* called from any thread */
    gpointer user_data;
} LwWatcher;

/* FALSE once the work should stop. `watcher` may be NULL. */
static inline gboolean lw_watcher_go_on(const LwWatcher *watcher, double fraction, GError **error)
{
    if (watcher == NULL)
        return TRUE;
    if (watcher->report != NULL)
        watcher->report(fraction, watcher->user_data);
    return !g_cancellable_set_error_if_cancelled(watcher->cancellable, error);
}
