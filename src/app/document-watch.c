#include "app/document.h"

typedef struct {
    GtkWidget *widget;
    void (*refresh)(GtkWidget *widget);
    gboolean is_stale;
} Watch;

static void refresh_if_stale(Watch *watch)
{
    if (!watch->is_stale || !gtk_widget_get_mapped(watch->widget))
        return;
    watch->is_stale = FALSE;
    watch->refresh(watch->widget);
}

static void on_changed(Watch *watch)
{
    watch->is_stale = TRUE;
    refresh_if_stale(watch);
}

static void free_watch(gpointer watch, GClosure *closure)
{
    g_free(watch);
}

void lw_document_watch(LwDocument *self, GtkWidget *widget, void (*refresh)(GtkWidget *widget))
{
    Watch *watch = g_new(Watch, 1);
    *watch = (Watch){widget, refresh, TRUE};
    g_signal_connect_data(widget, "map", G_CALLBACK(refresh_if_stale), watch, free_watch,
                          G_CONNECT_SWAPPED | G_CONNECT_AFTER);

    GClosure *closure = g_cclosure_new_swap(G_CALLBACK(on_changed), watch, NULL);
    g_object_watch_closure(G_OBJECT(widget), closure);
    g_signal_connect_closure(self, "changed", closure, FALSE);
    refresh_if_stale(watch);
}
