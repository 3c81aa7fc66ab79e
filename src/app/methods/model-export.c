#include "app/methods/model-export.h"

#include "app/file-chooser.h"
#include "app/widgets/background-write.h"
#include "io/file.h"
#include "solver/formulations/export.h"

#include <glib/gi18n.h>

typedef struct {
    LwProblem *problem;
    LwModelOptions options;
} Export;

static void export_free(gpointer data)
{
    Export *export = data;
    lw_problem_unref(export->problem);
    g_free(export);
}

static gboolean write_model(gconstpointer data, const char *path, GError **error)
{
    const Export *export = data;
    g_autoptr(LwModel) model = lw_model_new(export->problem, &export->options, error);
    if (model == NULL)
        return FALSE;
    g_autoptr(GBytes) text =
        lw_file_has_extension(path, ".mps") ? lw_model_dup_mps(model) : lw_model_dup_lp(model);
    return lw_file_write(path, text, error);
}

static void on_chosen(GtkWindow *parent, const char *path, gpointer export)
{
    if (path == NULL) {
        export_free(export);
        return;
    }
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *success = g_strdup_printf(_("Exported “%s”"), name);
    lw_write_in_background(LW_WINDOW(parent), path, write_model, export, export_free, success,
                           _("Could Not Export the Model"));
}

void lw_export_model(LwWindow *window, const LwModelOptions *options)
{
    const LwFileKind kinds[] = {{_("LP model"), "lp"}, {_("MPS model"), "mps"}, {NULL}};
    g_autofree char *name = g_strconcat(lw_method_get_name(options->method), ".lp", NULL);
    Export *export = g_new0(Export, 1);
    export->problem = lw_problem_ref(lw_document_get_problem(lw_window_get_document(window)));
    export->options = *options;
    export->options.for_export = TRUE;
    lw_choose_file(GTK_WINDOW(window), GTK_FILE_CHOOSER_ACTION_SAVE, _("Export Model"), kinds, name,
                   on_chosen, export);
}
