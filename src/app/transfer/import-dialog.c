#include "app/transfer/import-dialog.h"

#include "app/file-chooser.h"
#include "app/transfer/import-outcome.h"
#include "app/transfer/mapping-form.h"
#include "app/transfer/sheet-preview.h"
#include "io/sheets/import/memory.h"

#include <glib/gi18n.h>

enum {
    INTO_OPEN_PLANT,
    AS_NEW_PLANT,
};

struct _LwImportDialog {
    AdwWindow parent_instance;
    AdwWindowTitle *window_title;
    GtkWidget *import_button;
    GtkDropDown *destination;
    LwMappingForm *form;
    GtkScrolledWindow *preview;
    GtkCheckButton *skip_unknown;
    GtkCheckButton *drop_missing;
    AdwBin *questions;
    AdwBin *outcome;

    LwWindow *window;
    GPtrArray *paths;
    LwImport *import;
    const char *encoding;
    gboolean must_reread;
    gboolean only_answered; /* the questions stay, so that the keyboard keeps its place */
    guint n_questions;
    guint run_source;
};

G_DEFINE_FINAL_TYPE(LwImportDialog, lw_import_dialog, ADW_TYPE_WINDOW)

/* The window's own way would put the message behind this modal dialog. */
static void show_error(LwImportDialog *self, const GError *error)
{
    GtkWidget *dialog =
        adw_message_dialog_new(GTK_WINDOW(self), _("Could Not Import"), error->message);
    adw_message_dialog_add_response(ADW_MESSAGE_DIALOG(dialog), "close", _("_Close"));
    gtk_window_present(GTK_WINDOW(dialog));
}

static gboolean makes_new_plant(LwImportDialog *self)
{
    return gtk_drop_down_get_selected(self->destination) == AS_NEW_PLANT;
}

static LwImportResult *run_import(LwImportDialog *self)
{
    self->import->skip_unknown = gtk_check_button_get_active(self->skip_unknown);
    self->import->drop_missing = gtk_check_button_get_active(self->drop_missing);
    LwDocument *document = lw_window_get_document(self->window);
    return lw_import_run(self->import,
                         makes_new_plant(self) ? NULL : lw_document_get_scenario(document));
}

/* Reads the files afresh. Sheets that were on show before keep the user's mappings. */
static gboolean read_files(LwImportDialog *self, GError **error)
{
    g_autoptr(LwImport) import = lw_import_new();
    import->encoding = self->encoding;
    for (guint i = 0; i < self->paths->len; i++)
        if (!lw_import_add_path(import, self->paths->pdata[i], error))
            return FALSE;

    g_autoptr(GKeyFile) memory = lw_mapping_memory_load();
    guint n_known = self->import != NULL ? self->import->mappings->len : 0;
    for (guint i = 0; i < MIN(n_known, import->mappings->len); i++) {
        LwMapping *mapping = lw_import_get_mapping(import, i);
        LwMapping known = *lw_import_get_mapping(self->import, i);
        known.sheet = mapping->sheet;
        known.origin = mapping->origin;
        if (strcmp(known.sheet->name, lw_import_get_mapping(self->import, i)->sheet->name) == 0)
            *mapping = known;
    }
    lw_import_recall(import, n_known, memory);
    guint shown =
        n_known < import->mappings->len ? n_known : (guint)lw_mapping_form_get_index(self->form);
    shown = MIN(shown, import->mappings->len - 1);
    while (shown + 1 < import->mappings->len &&
           lw_import_get_mapping(import, shown)->table == LW_NONE)
        shown++;
    adw_bin_set_child(self->questions, NULL);
    lw_import_free(self->import);
    self->import = g_steal_pointer(&import);
    lw_mapping_form_show(self->form, self->import, shown);
    return TRUE;
}

static gboolean has_hint(const GArray *messages, LwImportHint hint)
{
    for (guint i = 0; i < messages->len; i++)
        if (g_array_index(messages, LwImportMessage, i).hint == hint)
            return TRUE;
    return FALSE;
}

static void on_answered(LwImportDialog *self);

static void show_result(LwImportDialog *self)
{
    g_autoptr(LwImportResult) result = run_import(self);
    if (!self->only_answered) {
        const LwMapping *mapping =
            lw_import_get_mapping(self->import, lw_mapping_form_get_index(self->form));
        gtk_scrolled_window_set_child(self->preview, lw_sheet_preview_new(mapping));
    }
    if (!self->only_answered || self->n_questions != result->questions->len)
        adw_bin_set_child(
            self->questions,
            lw_import_questions_new(self->import, result, G_CALLBACK(on_answered), G_OBJECT(self)));
    self->n_questions = result->questions->len;
    adw_bin_set_child(self->outcome, lw_import_outcome_new(self->import, result));
    gtk_widget_set_visible(GTK_WIDGET(self->questions), result->questions->len > 0);
    gtk_widget_set_visible(GTK_WIDGET(self->drop_missing), result->n_missing > 0);
    gtk_widget_set_visible(GTK_WIDGET(self->skip_unknown),
                           self->import->skip_unknown ||
                               has_hint(result->errors, LW_HINT_SKIP_UNKNOWN));
    gtk_widget_set_sensitive(self->import_button, result->project != NULL);
}

static gboolean on_run_due(gpointer data)
{
    LwImportDialog *self = data;
    g_autoptr(GError) error = NULL;
    if (self->must_reread && !read_files(self, &error)) {
        self->encoding = self->import->encoding;
        lw_mapping_form_show(self->form, self->import, lw_mapping_form_get_index(self->form));
        show_error(self, error);
    }
    show_result(self);
    self->must_reread = FALSE;
    self->only_answered = TRUE;
    self->run_source = 0;
    return G_SOURCE_REMOVE;
}

/* Later, since the widget that reports a change may be among those that it replaces. */
static void on_answered(LwImportDialog *self)
{
    if (self->run_source == 0 && self->import != NULL)
        self->run_source = g_idle_add_full(G_PRIORITY_HIGH_IDLE, on_run_due, self, NULL);
}

static void queue_run(LwImportDialog *self)
{
    self->only_answered = FALSE;
    on_answered(self);
}

static void queue_reread(LwImportDialog *self)
{
    self->must_reread = TRUE;
    queue_run(self);
}

static void on_encoding_chosen(LwImportDialog *self, const char *encoding)
{
    self->encoding = encoding;
    queue_reread(self);
}

static void remember_mappings(const LwImport *import)
{
    g_autoptr(GKeyFile) memory = lw_mapping_memory_load();
    for (guint i = 0; i < import->mappings->len; i++)
        lw_mapping_remember(lw_import_get_mapping(import, i), memory);
    /* The import itself has worked, so a failure here is not worth the user's attention. */
    lw_mapping_memory_save(memory, NULL);
}

static gboolean commit(LwImportDialog *self, LwImportResult *result)
{
    if (!lw_import_result_has_changes(result)) {
        lw_window_toast(self->window, _("The plant already agrees with the file"));
        return TRUE;
    }
    LwDocument *document = lw_window_get_document(self->window);
    int plan = lw_document_get_plan_index(document);
    g_autoptr(LwDraft) draft = lw_document_dup_draft(document);
    lw_import_result_apply(result, draft->scenario);
    draft->plan = plan != LW_NONE ? lw_scenario_get_plan(draft->scenario, plan) : NULL;
    g_autoptr(GError) error = NULL;
    if (!lw_document_commit(document, draft, C_("step of undo", "Import"), &error)) {
        show_error(self, error);
        return FALSE;
    }
    g_autofree char *text =
        g_strdup_printf(_("Imported %s"), adw_window_title_get_subtitle(self->window_title));
    lw_window_toast(self->window, text);
    return TRUE;
}

static void on_import_clicked(LwImportDialog *self)
{
    g_autoptr(LwImportResult) result = run_import(self);
    if (result->project == NULL) {
        queue_run(self);
        return;
    }
    if (makes_new_plant(self))
        lw_window_adopt_project(self->window, g_steal_pointer(&result->project));
    else if (!commit(self, result))
        return;
    remember_mappings(self->import);
    gtk_window_destroy(GTK_WINDOW(self));
}

static void on_file_chosen(GtkWindow *parent, const char *path, gpointer data)
{
    if (path != NULL)
        lw_import_dialog_open(
            LW_IS_WINDOW(parent) ? LW_WINDOW(parent) : LW_IMPORT_DIALOG(parent)->window, path);
}

static void choose_file(GtkWindow *parent)
{
    const LwFileKind kinds[] = {{_("Spreadsheets"), "xlsx xlsm ods csv tsv txt"}, {NULL}};
    lw_choose_file(parent, GTK_FILE_CHOOSER_ACTION_OPEN, _("Import a Spreadsheet"), kinds, NULL,
                   on_file_chosen, NULL);
}

static void on_add_clicked(LwImportDialog *self)
{
    choose_file(GTK_WINDOW(self));
}

void lw_import_dialog_choose_file(LwWindow *window)
{
    choose_file(GTK_WINDOW(window));
}

static gboolean add_path(LwImportDialog *self, const char *path, GError **error)
{
    /* Twice the file would be twice its orders. */
    g_autofree char *absolute = g_canonicalize_filename(path, NULL);
    if (g_ptr_array_find_with_equal_func(self->paths, absolute, g_str_equal, NULL))
        return read_files(self, error);
    g_ptr_array_add(self->paths, g_steal_pointer(&absolute));
    if (!read_files(self, error)) {
        g_ptr_array_remove_index(self->paths, self->paths->len - 1);
        return FALSE;
    }
    g_autoptr(GString) names = g_string_new(NULL);
    for (guint i = 0; i < self->paths->len; i++) {
        g_autofree char *name = g_filename_display_basename(self->paths->pdata[i]);
        g_string_append_printf(names, "%s%s", i > 0 ? ", " : "", name);
    }
    adw_window_title_set_subtitle(self->window_title, names->str);
    return TRUE;
}

static void choose_destination(LwImportDialog *self)
{
    gboolean has_plant = lw_window_has_plant(self->window);
    gboolean whole = lw_import_has_table(self->import, LW_TABLE_SETTINGS) &&
                     lw_import_has_table(self->import, LW_TABLE_PRODUCTS);
    const LwPlant *plant = lw_document_get_scenario(lw_window_get_document(self->window))->plant;
    gboolean is_new = !has_plant || (whole && plant->n_products > 0);
    gtk_drop_down_set_selected(self->destination, is_new ? AS_NEW_PLANT : INTO_OPEN_PLANT);
    gtk_widget_set_visible(GTK_WIDGET(self->destination), has_plant);
}

LwImportDialog *lw_import_dialog_find(LwWindow *window)
{
    GListModel *windows = gtk_window_get_toplevels();
    for (guint i = 0; i < g_list_model_get_n_items(windows); i++) {
        g_autoptr(GObject) candidate = g_list_model_get_item(windows, i);
        if (LW_IS_IMPORT_DIALOG(candidate) && LW_IMPORT_DIALOG(candidate)->window == window)
            return LW_IMPORT_DIALOG(candidate);
    }
    return NULL;
}

void lw_import_dialog_open(LwWindow *window, const char *path)
{
    g_autoptr(GError) error = NULL;
    LwImportDialog *self = lw_import_dialog_find(window);
    if (self != NULL) {
        if (!add_path(self, path, &error))
            show_error(self, error);
        return;
    }
    self = g_object_new(LW_TYPE_IMPORT_DIALOG, "transient-for", window, NULL);
    self->window = window;
    if (add_path(self, path, &error)) {
        choose_destination(self);
        gtk_window_present(GTK_WINDOW(self));
    } else {
        gtk_window_destroy(GTK_WINDOW(self));
        lw_window_show_error(window, _("Could Not Import"), error);
    }
}

static void lw_import_dialog_dispose(GObject *object)
{
    LwImportDialog *self = LW_IMPORT_DIALOG(object);
    g_autoptr(LwImport) import = g_steal_pointer(&self->import);
    g_clear_handle_id(&self->run_source, g_source_remove);
    g_clear_pointer(&self->paths, g_ptr_array_unref);
    G_OBJECT_CLASS(lw_import_dialog_parent_class)->dispose(object);
}

static void lw_import_dialog_class_init(LwImportDialogClass *class)
{
    G_OBJECT_CLASS(class)->dispose = lw_import_dialog_dispose;
    g_type_ensure(LW_TYPE_MAPPING_FORM);
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(
        widget_class, "/org/lotwright/Lotwright/transfer/import-dialog.ui");
    gtk_widget_class_bind_template_child(widget_class, LwImportDialog, window_title);
    gtk_widget_class_bind_template_child(widget_class, LwImportDialog, import_button);
    gtk_widget_class_bind_template_child(widget_class, LwImportDialog, destination);
    gtk_widget_class_bind_template_child(widget_class, LwImportDialog, form);
    gtk_widget_class_bind_template_child(widget_class, LwImportDialog, preview);
    gtk_widget_class_bind_template_child(widget_class, LwImportDialog, skip_unknown);
    gtk_widget_class_bind_template_child(widget_class, LwImportDialog, drop_missing);
    gtk_widget_class_bind_template_child(widget_class, LwImportDialog, questions);
    gtk_widget_class_bind_template_child(widget_class, LwImportDialog, outcome);
    gtk_widget_class_bind_template_callback(widget_class, queue_run);
    gtk_widget_class_bind_template_callback(widget_class, queue_reread);
    gtk_widget_class_bind_template_callback(widget_class, on_encoding_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_add_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_import_clicked);
}

static void lw_import_dialog_init(LwImportDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->paths = g_ptr_array_new_with_free_func(g_free);
}
