#include "app/methods/model-export.h"

#include "app/file-chooser.h"
#include "io/file.h"
#include "solver/formulations/export.h"

#include <glib/gi18n.h>

typedef struct {
    LwProblem *problem;
    LwModelOptions options;
    char *path;
    GWeakRef window;
} Export;

static void export_free(gpointer data)
{
    Export *export = data;
    lw_problem_unref(export->problem);
    g_weak_ref_clear(&export->window);
    g_free(export->path);
    g_free(export);
}

/* In a thread, since a large model takes many seconds. */
static void write_model(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    const Export *export = data;
    GError *error = NULL;
    g_autoptr(LwModel) model = lw_model_new(export->problem, &export->options, &error);
    g_autoptr(GBytes) text = NULL;
    if (model != NULL)
        text = lw_file_has_extension(export->path, ".mps") ? lw_model_dup_mps(model)
                                                           : lw_model_dup_lp(model);

    if (text != NULL && lw_file_write(export->path, text, &error))
        g_task_return_boolean(task, TRUE);
    else
        g_task_return_error(task, error);
}

static void on_written(GObject *source, GAsyncResult *result, gpointer data)
{
    Export *export = data;
    g_autoptr(LwWindow) window = g_weak_ref_get(&export->window);
    g_autoptr(GError) error = NULL;
    gboolean written = g_task_propagate_boolean(G_TASK(result), &error);
    if (window == NULL)
        return;

    g_autofree char *name = g_filename_display_basename(export->path);
    g_autofree char *text = g_strdup_printf(_("Exported “%s”"), name);
    if (written)
        lw_window_toast(window, text);
    else
        lw_window_show_error(window, _("Could Not Export the Model"), error);
}

static void on_chosen(GtkWindow *parent, const char *path, gpointer data)
{
    Export *export = data;
    if (path == NULL) {
        export_free(export);
        return;
    }
    export->path = g_strdup(path);
    g_autoptr(GTask) task = g_task_new(NULL, NULL, on_written, export);
    g_task_set_task_data(task, export, export_free);
    g_task_run_in_thread(task, write_model);
}

void lw_export_model(LwWindow *window, const LwModelOptions *options)
{
    const LwFileKind kinds[] = {{_("LP model"), "lp"}, {_("MPS model"), "mps"}, {NULL}};
    g_autofree char *name = g_strconcat(lw_method_get_name(options->method), ".lp", NULL);
    Export *export = g_new0(Export, 1);
    export->problem = lw_problem_ref(lw_document_get_problem(lw_window_get_document(window)));
    export->options = *options;
    export->options.for_export = TRUE;
    g_weak_ref_init(&export->window, window);
    lw_choose_file(GTK_WINDOW(window), GTK_FILE_CHOOSER_ACTION_SAVE, _("Export Model"), kinds, name,
                   on_chosen, export);
}
