#include "app/parts.h"

#include "app/file-chooser.h"
#include "app/transfer/import-dialog.h"
#include "io/sheets/export.h"

#include <glib/gi18n.h>

static void import(LwWindow *window, GVariant *parameter)
{
    lw_import_dialog_choose_file(window);
}

static void import_file(LwWindow *window, GVariant *parameter)
{
    lw_import_dialog_open(window, g_variant_get_string(parameter, NULL));
}

static void on_folder_chosen(GtkWindow *parent, const char *path, gpointer data)
{
    if (path != NULL)
        lw_import_dialog_open(LW_WINDOW(parent), path);
}

static void import_folder(LwWindow *window, GVariant *parameter)
{
    lw_choose_file(GTK_WINDOW(window), GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER,
                   _("Import a Folder of Spreadsheets"), NULL, NULL, on_folder_chosen, NULL);
}

static void write_workbook(LwWindow *window, const LwWorkbook *workbook, const char *path)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *text = g_strdup_printf(_("Exported to %s"), name);
    if (lw_export_write(workbook, path, &error))
        lw_window_toast(window, text);
    else
        lw_window_show_error(window, _("Could Not Export"), error);
}

static void on_plant_path_chosen(GtkWindow *parent, const char *path, gpointer data)
{
    if (path == NULL)
        return;
    LwDocument *document = lw_window_get_document(LW_WINDOW(parent));
    g_autoptr(LwWorkbook) workbook =
        lw_plant_to_workbook(lw_document_get_scenario(document)->plant);
    write_workbook(LW_WINDOW(parent), workbook, path);
}

static void on_template_path_chosen(GtkWindow *parent, const char *path, gpointer data)
{
    if (path == NULL)
        return;
    g_autoptr(LwWorkbook) workbook = lw_template_new();
    write_workbook(LW_WINDOW(parent), workbook, path);
}

static char *dup_suggested_name(LwWindow *window)
{
    const char *path = lw_document_get_path(lw_window_get_document(window));
    char *name =
        path != NULL ? g_filename_display_basename(path) : g_strdup(C_("file name", "plant"));
    if (g_str_has_suffix(name, ".lotw"))
        *strrchr(name, '.') = '\0';
    return name;
}

static void choose_workbook(LwWindow *window, const char *title, const char *stem,
                            LwFileChosen chosen)
{
    const LwFileKind kinds[] = {{_("Excel workbook"), "xlsx"}, {NULL}};
    g_autofree char *name = g_strconcat(stem, ".xlsx", NULL);
    lw_choose_file(GTK_WINDOW(window), GTK_FILE_CHOOSER_ACTION_SAVE, title, kinds, name, chosen,
                   NULL);
}

static void export_plant(LwWindow *window, GVariant *parameter)
{
    g_autofree char *name = dup_suggested_name(window);
    choose_workbook(window, _("Export the Plant as a Workbook"), name, on_plant_path_chosen);
}

static void export_template(LwWindow *window, GVariant *parameter)
{
    choose_workbook(window, _("Save an Empty Workbook to Fill In"), C_("file name", "plant"),
                    on_template_path_chosen);
}

/* The files go into a new folder, since the chooser cannot ask before replacing them. */
static void on_csv_folder_chosen(GtkWindow *parent, const char *folder, gpointer data)
{
    if (folder == NULL)
        return;
    g_autofree char *name = dup_suggested_name(LW_WINDOW(parent));
    g_autofree char *path = g_strdup_printf("%s/%s-csv", folder, name);
    for (int copy = 2; g_file_test(path, G_FILE_TEST_EXISTS); copy++) {
        g_free(path);
        path = g_strdup_printf("%s/%s-csv-%d", folder, name, copy);
    }
    on_plant_path_chosen(parent, path, NULL);
}

static void export_plant_csv(LwWindow *window, GVariant *parameter)
{
    lw_choose_file(GTK_WINDOW(window), GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER,
                   _("Export the Plant as a Folder of CSV Files"), NULL, NULL, on_csv_folder_chosen,
                   NULL);
}

void lw_transfer_install(LwWindow *window)
{
    static const LwAction actions[] = {
        {"import", import, NULL, LW_NEEDS_IDLE},
        {"import-file", import_file, "s", LW_NEEDS_IDLE},
        {"import-folder", import_folder, NULL, LW_NEEDS_IDLE},
        {"export-plant", export_plant, NULL, LW_NEEDS_PLANT},
        {"export-plant-csv", export_plant_csv, NULL, LW_NEEDS_PLANT},
        {"export-template", export_template, NULL, LW_NEEDS_NOTHING},
    };
    lw_window_add_actions(window, actions, G_N_ELEMENTS(actions));
}
