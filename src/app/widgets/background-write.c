#include "app/widgets/background-write.h"

typedef struct {
    LwWindow *window;
    GApplication *application;
    char *path;
    LwWriteFunc write;
    gpointer data;
    GDestroyNotify free_data;
    char *success;
    char *failure;
} Job;

static void write_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    const Job *job = data;
    GError *error = NULL;
    if (job->write(job->data, job->path, &error))
        g_task_return_boolean(task, TRUE);
    else
        g_task_return_error(task, error);
}

static void report(const Job *job, const GError *error)
{
    gboolean is_open = gtk_widget_get_visible(GTK_WIDGET(job->window));
    if (is_open && error == NULL)
        lw_window_toast(job->window, job->success);
    else if (is_open)
        lw_window_show_error(job->window, job->failure, error);
    else if (error != NULL)
        g_printerr("lotwright: %s\n", error->message);
}

/* The task does not own the job, as the window's last reference must not go in its thread. */
static void on_written(GObject *source, GAsyncResult *result, gpointer data)
{
    g_autofree Job *job = data;
    g_autoptr(GError) error = NULL;
    g_task_propagate_boolean(G_TASK(result), &error);
    report(job, error);

    job->free_data(job->data);
    g_free(job->path);
    g_free(job->success);
    g_free(job->failure);
    g_object_unref(job->window);
    g_application_release(job->application);
}

void lw_write_in_background(LwWindow *window, const char *path, LwWriteFunc write, gpointer data,
                            GDestroyNotify free_data, const char *success, const char *failure)
{
    Job *job = g_new(Job, 1);
    *job = (Job){
        .window = g_object_ref(window),
        .application = g_application_get_default(),
        .path = g_strdup(path),
        .write = write,
        .data = data,
        .free_data = free_data,
        .success = g_strdup(success),
        .failure = g_strdup(failure),
    };
    g_application_hold(job->application);

    g_autoptr(GTask) task = g_task_new(NULL, NULL, on_written, job);
    g_task_set_task_data(task, job, NULL);
    g_task_run_in_thread(task, write_in_thread);
}
