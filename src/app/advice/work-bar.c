#include "app/advice/work-bar.h"

#define PROGRESS_STEPS 1000
/* Work that ends sooner than the first update never shows its bar. */
#define UPDATE_MILLISECONDS 150

/* Owned by its task, which may outlive the bar. */
typedef struct {
    const LwWorkKind *kind;
    gpointer input;
    GtkWidget *owner;
    LwWorkBar *bar; /* NULL once the work is abandoned */
    GCancellable *cancellable;
    GApplication *application; /* held, so that the program waits for the thread */
    int progress;              /* atomic */
} Work;

struct _LwWorkBar {
    GtkBox parent;
    GtkProgressBar *progress;
    Work *work;
    guint update_source;
};

G_DEFINE_FINAL_TYPE(LwWorkBar, lw_work_bar, GTK_TYPE_BOX)

static void report(double fraction, gpointer data)
{
    g_atomic_int_set(&((Work *)data)->progress, (int)(fraction * PROGRESS_STEPS));
}

static void run_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    Work *work = data;
    GError *error = NULL;
    gpointer result =
        work->kind->run(work->input, &(LwWatcher){work->cancellable, report, work}, &error);

    if (result != NULL)
        g_task_return_pointer(task, result, NULL);
    else
        g_task_return_error(task, error);
}

static void on_thread_ended(GObject *source, GAsyncResult *task, gpointer data)
{
    g_autofree Work *work = data;
    g_autoptr(GError) error = NULL;
    gpointer result = g_task_propagate_pointer(G_TASK(task), &error);

    if (work->bar != NULL) {
        lw_work_bar_abandon(work->bar);
        work->kind->finish(work->owner, result, error);
    } else if (result != NULL) {
        work->kind->free_result(result);
    }
    work->kind->free_input(work->input);
    g_object_unref(work->cancellable);
    if (work->application != NULL) {
        g_application_release(work->application);
        g_object_unref(work->application);
    }
}

static gboolean update(gpointer data)
{
    LwWorkBar *self = data;

    gtk_progress_bar_set_fraction(self->progress,
                                  (double)g_atomic_int_get(&self->work->progress) / PROGRESS_STEPS);
    gtk_widget_show(GTK_WIDGET(self));
    return G_SOURCE_CONTINUE;
}

void lw_work_bar_start(LwWorkBar *self, const LwWorkKind *kind, gpointer input, GtkWidget *owner,
                       const char *text)
{
    Work *work = g_new(Work, 1);
    g_autoptr(GTask) task = g_task_new(NULL, NULL, on_thread_ended, work);

    lw_work_bar_abandon(self);
    *work = (Work){kind, input, owner, self, g_cancellable_new(), g_application_get_default()};
    if (work->application != NULL)
        g_application_hold(g_object_ref(work->application));
    self->work = work;
    self->update_source = g_timeout_add(UPDATE_MILLISECONDS, update, self);
    gtk_progress_bar_set_text(self->progress, text);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->progress), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   text, -1);
    g_task_set_task_data(task, work, NULL);
    g_task_run_in_thread(task, run_in_thread);
}

void lw_work_bar_abandon(LwWorkBar *self)
{
    if (self->work == NULL)
        return;
    g_cancellable_cancel(self->work->cancellable);
    self->work->bar = NULL;
    self->work = NULL;
    g_clear_handle_id(&self->update_source, g_source_remove);
    gtk_widget_hide(GTK_WIDGET(self));
}

static void on_stop(LwWorkBar *self)
{
    const Work *work = self->work;

    lw_work_bar_abandon(self);
    if (work != NULL)
        work->kind->finish(work->owner, NULL, NULL);
}

static void lw_work_bar_unroot(GtkWidget *widget)
{
    lw_work_bar_abandon(LW_WORK_BAR(widget));
    GTK_WIDGET_CLASS(lw_work_bar_parent_class)->unroot(widget);
}

static void lw_work_bar_class_init(LwWorkBarClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    widget_class->unroot = lw_work_bar_unroot;
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/lotwright/Lotwright/advice/work-bar.ui");
    gtk_widget_class_bind_template_child(widget_class, LwWorkBar, progress);
    gtk_widget_class_bind_template_callback(widget_class, on_stop);
}

static void lw_work_bar_init(LwWorkBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
