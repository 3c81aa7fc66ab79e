#include "app/widgets/chart-export.h"

#include "app/file-chooser.h"
#include "app/window.h"
#include "charts/image.h"

#include <glib/gi18n.h>

#define MAX_NAME_CHARACTERS 60

typedef struct {
    LwChart *chart;
    double width;
    double height;
} Export;

/* The main window that holds or owns `window`, or NULL. */
static LwWindow *find_main_window(GtkWindow *window)
{
    while (window != NULL && !LW_IS_WINDOW(window))
        window = gtk_window_get_transient_for(window);
    return (LwWindow *)window;
}

static void report(GtkWindow *parent, const char *success, const char *failure, const GError *error)
{
    LwWindow *window = find_main_window(parent);

    if (window != NULL && error != NULL)
        lw_window_show_error(window, failure, error);
    else if (window != NULL)
        lw_window_toast(window, success);
}

void lw_widget_copy_chart(GtkWidget *widget, const LwChart *chart, double width, double height)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) png =
        lw_chart_dup_png(chart, lw_theme_get(LW_THEME_PRINT), width, height, &error);
    g_autoptr(GdkTexture) texture = png != NULL ? gdk_texture_new_from_bytes(png, &error) : NULL;

    if (texture != NULL)
        gdk_clipboard_set_texture(gtk_widget_get_clipboard(widget), texture);
    report(GTK_WINDOW(gtk_widget_get_root(widget)), _("Chart copied"), _("Cannot Copy the Chart"),
           error);
}

static void on_file_chosen(GtkWindow *parent, const char *path, gpointer user_data)
{
    g_autofree Export *export = user_data;
    g_autoptr(LwChart) chart = export->chart;
    g_autoptr(GError) error = NULL;

    if (path == NULL)
        return;
    lw_chart_save(chart, path, export->width, export->height, &error);
    report(parent, _("Chart saved"), _("Cannot Save the Chart"), error);
}

void lw_widget_save_chart(GtkWidget *widget, LwChart *chart, double width, double height,
                          const char *extension)
{
    const LwFileKind png_first[] = {{_("PNG image"), "png"}, {_("SVG drawing"), "svg"}, {NULL}};
    const LwFileKind svg_first[] = {png_first[1], png_first[0], {NULL}};
    const char *title = chart->title != NULL ? chart->title : _("Chart");
    g_autofree char *stem =
        g_utf8_substring(title, 0, MIN(g_utf8_strlen(title, -1), MAX_NAME_CHARACTERS));
    g_autoptr(GString) name = g_string_new(stem);
    Export *export = g_new(Export, 1);

    g_string_replace(name, ": ", " - ", 0);
    g_strdelimit(name->str, "/\\:\n", '-');
    g_string_append_printf(name, ".%s", extension);
    *export = (Export){lw_chart_ref(chart), width, height};
    lw_choose_file(GTK_WINDOW(gtk_widget_get_root(widget)), GTK_FILE_CHOOSER_ACTION_SAVE,
                   _("Save Chart"), g_str_equal(extension, "svg") ? svg_first : png_first,
                   name->str, on_file_chosen, export);
}
