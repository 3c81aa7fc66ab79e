/* Runs long work in a thread, and shows its progress with a Stop button meanwhile. Work stops when
 * the bar leaves its window. */
#pragma once

#include "advice/watcher.h"

#include <gtk/gtk.h>

#define LW_TYPE_WORK_BAR (lw_work_bar_get_type())
G_DECLARE_FINAL_TYPE(LwWorkBar, lw_work_bar, LW, WORK_BAR, GtkBox)

typedef struct {
    /* In the thread. NULL for a failure. */
    gpointer (*run)(gpointer input, const LwWatcher *watcher, GError **error);
    /* Takes the result. With neither a result nor an error, the user pressed Stop. */
    void (*finish)(GtkWidget *owner, gpointer result, const GError *error);
    GDestroyNotify free_input;
    GDestroyNotify free_result;
} LwWorkKind;

/* Abandons any earlier work. `kind` must be static, and `owner` an ancestor of the bar. */
void lw_work_bar_start(LwWorkBar *self, const LwWorkKind *kind, gpointer input, GtkWidget *owner,
                       const char *text);
/* Stops the work without a call of its `finish`. */
void lw_work_bar_abandon(LwWorkBar *self);
