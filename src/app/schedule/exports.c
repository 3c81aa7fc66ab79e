#include "app/schedule/exports.h"

#include "app/file-chooser.h"
#include "app/widgets/background-write.h"
#include "io/file.h"
#include "model/format.h"
#include "report/plan-sheets.h"

#include <glib/gi18n.h>

#define MOST_NAME_LETTERS 50
#define PAPER_KEY "lw-report-paper"

/* All that an export needs, held apart from the document, which may change meanwhile. */
typedef struct {
    LwWindow *window;
    LwEvaluation *evaluation;
    char *scenario;
    LwComparison *comparison; /* or NULL */
    LwPaper paper;
    gboolean is_dispatch;
    LwDispatchOptions dispatch;
    GtkBuilder *form; /* while the user chooses */
    LwPages *pages;   /* while they are printed */
} Export;

static Export *export_new(LwWindow *window, const LwEvaluation *evaluation, const char *scenario)
{
    Export *export = g_rc_box_new0(Export);
    export->window = window;
    export->evaluation = lw_evaluation_ref(evaluation);
    export->scenario = g_strdup(scenario);
    return export;
}

static Export *export_new_for_shown_plan(LwWindow *window)
{
    LwDocument *document = lw_window_get_document(window);
    return export_new(window, lw_document_get_evaluation(document),
                      lw_document_get_scenario(document)->name);
}

static void export_clear(gpointer data)
{
    Export *export = data;
    lw_evaluation_unref(export->evaluation);
    g_free(export->scenario);
    g_clear_pointer(&export->comparison, lw_comparison_free);
    g_clear_pointer(&export->pages, lw_pages_free);
}

static void export_unref(Export *export)
{
    g_rc_box_release_full(export, export_clear);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Export, export_unref)

static LwReportSubject get_subject(const Export *export)
{
    return (LwReportSubject){export->evaluation, export->scenario, export->paper};
}

static LwPages *make_pages(const Export *export)
{
    LwReportSubject subject = get_subject(export);
    return export->is_dispatch ? lw_report_new_dispatch(&subject, export->dispatch)
                               : lw_report_new(&subject, export->comparison);
}

static gboolean write_file(gconstpointer data, const char *path, GError **error)
{
    const Export *export = data;
    LwReportSubject subject = get_subject(export);
    if (!lw_file_has_extension(path, ".pdf"))
        return lw_plan_write_sheets(&subject, export->is_dispatch ? &export->dispatch : NULL, path,
                                    error);
    g_autoptr(LwPages) pages = make_pages(export);
    return lw_pages_write_pdf(pages, path, error);
}

static void on_file_chosen(GtkWindow *window, const char *path, gpointer data)
{
    g_autoptr(Export) export = data;
    if (path == NULL)
        return;
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *success = g_strdup_printf(_("Saved “%s”"), name);
    lw_write_in_background(LW_WINDOW(window), path, write_file, g_steal_pointer(&export),
                           (GDestroyNotify)export_unref, success, _("Cannot Export the Plan"));
}

static void choose_file(Export *export, const char *title, const char *what,
                        const LwFileKind *kinds)
{
    const char *plant = export->evaluation->problem->plant->settings.name;
    g_autofree char *stem =
        plant != NULL ? g_utf8_substring(plant, 0, MIN(g_utf8_strlen(plant, -1), MOST_NAME_LETTERS))
                      : g_strdup("Lotwright");
    g_autofree char *name = g_strdup_printf("%s – %s.%s", stem, what, kinds[0].extensions);
    lw_choose_file(GTK_WINDOW(export->window), GTK_FILE_CHOOSER_ACTION_SAVE, title, kinds, name,
                   on_file_chosen, g_rc_box_acquire(export));
}

static void on_begin_print(GtkPrintOperation *operation, GtkPrintContext *context, Export *export)
{
    export->paper =
        (LwPaper){gtk_print_context_get_width(context), gtk_print_context_get_height(context)};
    g_clear_pointer(&export->pages, lw_pages_free);
    export->pages = make_pages(export);
    gtk_print_operation_set_n_pages(operation, lw_pages_count(export->pages));
}

static void on_draw_page(GtkPrintOperation *operation, GtkPrintContext *context, int page,
                         Export *export)
{
    cairo_t *cr = gtk_print_context_get_cairo_context(context);
    LwPaper paper = lw_pages_get_paper(export->pages);
    cairo_save(cr);
    /* The print dialog may have turned the sheet the other way. */
    if ((paper.width > paper.height) != (export->paper.width > export->paper.height)) {
        cairo_translate(cr, 0, export->paper.height);
        cairo_rotate(cr, -G_PI_2);
    }
    lw_pages_draw(export->pages, page, cr);
    cairo_restore(cr);
}

static gboolean prefers_letter(LwWindow *window)
{
    const char *name = g_object_get_data(G_OBJECT(window), PAPER_KEY);
    return g_str_equal(name != NULL ? name : gtk_paper_size_get_default(), GTK_PAPER_NAME_LETTER);
}

static void print(Export *export)
{
    g_autoptr(GtkPrintOperation) operation = gtk_print_operation_new();
    g_autoptr(GtkPageSetup) setup = gtk_page_setup_new();
    g_autoptr(LwWindow) window = g_object_ref(export->window);
    g_autoptr(GError) error = NULL;
    GtkPaperSize *size =
        gtk_paper_size_new(prefers_letter(window) ? GTK_PAPER_NAME_LETTER : GTK_PAPER_NAME_A4);
    gtk_page_setup_set_paper_size(setup, size);
    gtk_paper_size_free(size);
    gtk_page_setup_set_orientation(setup, GTK_PAGE_ORIENTATION_LANDSCAPE);

    gtk_print_operation_set_default_page_setup(operation, setup);
    gtk_print_operation_set_embed_page_setup(operation, TRUE);
    gtk_print_operation_set_use_full_page(operation, TRUE);
    gtk_print_operation_set_unit(operation, GTK_UNIT_POINTS);
    gtk_print_operation_set_job_name(operation, export->is_dispatch ? _("Dispatch lists")
                                                                    : _("Production plan"));
    g_signal_connect(operation, "begin-print", G_CALLBACK(on_begin_print), export);
    g_signal_connect(operation, "draw-page", G_CALLBACK(on_draw_page), export);
    /* A preview goes on drawing after the dialog has returned. */
    g_object_set_data_full(G_OBJECT(operation), "lw-export", g_rc_box_acquire(export),
                           (GDestroyNotify)export_unref);
    if (gtk_print_operation_run(operation, GTK_PRINT_OPERATION_ACTION_PRINT_DIALOG,
                                GTK_WINDOW(window), &error) == GTK_PRINT_OPERATION_RESULT_ERROR)
        lw_window_show_error(window, _("Cannot Print"), error);
}

static GtkDropDown *get_list(GtkBuilder *form, const char *name)
{
    return GTK_DROP_DOWN(gtk_builder_get_object(form, name));
}

static void read_form(Export *export)
{
    gboolean is_letter = gtk_drop_down_get_selected(get_list(export->form, "paper")) == 1;
    int day = (int)gtk_drop_down_get_selected(get_list(export->form, "days")) - 1;
    export->paper = is_letter ? LW_PAPER_LETTER : LW_PAPER_A4;
    export->dispatch = LW_DISPATCH_ALL(gtk_drop_down_get_selected(get_list(export->form, "order")));
    if (day >= 0)
        export->dispatch.first_day = export->dispatch.last_day = day;
    g_object_set_data(G_OBJECT(export->window), PAPER_KEY,
                      (gpointer)(is_letter ? GTK_PAPER_NAME_LETTER : GTK_PAPER_NAME_A4));
}

static void on_response(AdwMessageDialog *dialog, const char *response, Export *export)
{
    const LwFileKind report_kinds[] = {{_("PDF document"), "pdf"}, {NULL}};
    const LwFileKind dispatch_kinds[] = {
        report_kinds[0], {_("Excel workbook"), "xlsx"}, {_("CSV file"), "csv"}, {NULL}};
    if (g_str_equal(response, "cancel"))
        return;
    read_form(export);
    if (g_str_equal(response, "print"))
        print(export);
    else if (export->is_dispatch)
        choose_file(export, _("Export Dispatch Lists"), _("dispatch lists"), dispatch_kinds);
    else
        choose_file(export, _("Export Report"), _("report"), report_kinds);
}

static void fill_days(GtkDropDown *list, const LwProblem *problem)
{
    for (int day = 0; day < problem->days; day++)
        gtk_string_list_take(GTK_STRING_LIST(gtk_drop_down_get_model(list)),
                             lw_format_day(problem->plant, day));
}

/* Takes `export`. */
static void ask_for_options(Export *export)
{
    GtkBuilder *form =
        gtk_builder_new_from_resource("/org/lotwright/Lotwright/schedule/export-form.ui");
    g_autofree char *warning = lw_report_dup_warning(export->evaluation);
    g_autofree char *body = g_strjoin(
        "\n\n",
        export->is_dispatch
            ? _("For the shop floor: when each lot starts and ends, its setup and its quantity.")
            : _("For management: a summary page, capacity, workforce, late orders and the "
                "schedule."),
        warning, NULL);
    AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(adw_message_dialog_new(
        GTK_WINDOW(export->window), export->is_dispatch ? _("Dispatch Lists") : _("Report"), body));

    export->form = form;
    gtk_drop_down_set_selected(get_list(form, "paper"), prefers_letter(export->window) ? 1 : 0);
    fill_days(get_list(form, "days"), export->evaluation->problem);
    gtk_widget_set_visible(GTK_WIDGET(get_list(form, "order")), export->is_dispatch);
    gtk_widget_set_visible(GTK_WIDGET(get_list(form, "days")), export->is_dispatch);
    adw_message_dialog_set_extra_child(dialog, GTK_WIDGET(gtk_builder_get_object(form, "form")));
    adw_message_dialog_add_responses(dialog, "cancel", _("_Cancel"), "print", _("_Print…"), "save",
                                     _("_Save…"), NULL);
    adw_message_dialog_set_response_appearance(dialog, "save", ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_default_response(dialog, "save");
    adw_message_dialog_set_close_response(dialog, "cancel");
    gtk_window_set_destroy_with_parent(GTK_WINDOW(dialog), TRUE);
    g_object_set_data_full(G_OBJECT(dialog), "lw-form", form, g_object_unref);
    g_object_set_data_full(G_OBJECT(dialog), "lw-export", export, (GDestroyNotify)export_unref);
    g_signal_connect(dialog, "response", G_CALLBACK(on_response), export);
    gtk_window_present(GTK_WINDOW(dialog));
    gtk_window_set_focus(GTK_WINDOW(dialog), gtk_window_get_default_widget(GTK_WINDOW(dialog)));
}

static void export_report(LwWindow *window, GVariant *parameter)
{
    ask_for_options(export_new_for_shown_plan(window));
}

static void export_dispatch(LwWindow *window, GVariant *parameter)
{
    Export *export = export_new_for_shown_plan(window);
    export->is_dispatch = TRUE;
    ask_for_options(export);
}

static void export_plan(LwWindow *window, GVariant *parameter)
{
    const LwFileKind kinds[] = {{_("Excel workbook"), "xlsx"}, {_("CSV file"), "csv"}, {NULL}};
    g_autoptr(Export) export = export_new_for_shown_plan(window);
    choose_file(export, _("Export Plan"), C_("in a file name", "plan"), kinds);
}

static void print_report(LwWindow *window, GVariant *parameter)
{
    g_autoptr(Export) export = export_new_for_shown_plan(window);
    print(export);
}

static gboolean has_plan(const LwProject *project, int scenario, int plan)
{
    return scenario >= 0 && scenario < (int)project->scenarios->len && plan >= 0 &&
           plan < (int)lw_project_get_scenario(project, scenario)->plans->len;
}

static void export_comparison(LwWindow *window, GVariant *parameter)
{
    const LwProject *project = lw_document_get_project(lw_window_get_document(window));
    int scenarios[2], plans[2];
    g_variant_get(parameter, "(iiii)", &scenarios[0], &plans[0], &scenarios[1], &plans[1]);
    if (!has_plan(project, scenarios[0], plans[0]) || !has_plan(project, scenarios[1], plans[1]))
        return;
    LwComparison *comparison =
        lw_compare_plans(project, scenarios[0], plans[0], scenarios[1], plans[1], NULL);
    g_return_if_fail(comparison != NULL);

    Export *export = export_new(window, comparison->evaluations[1],
                                lw_project_get_scenario(project, scenarios[1])->name);
    export->comparison = comparison;
    ask_for_options(export);
}

void lw_exports_install(LwWindow *window)
{
    static const LwAction actions[] = {
        {"export-report", export_report, NULL, LW_NEEDS_PLAN},
        {"export-dispatch", export_dispatch, NULL, LW_NEEDS_PLAN},
        {"export-plan", export_plan, NULL, LW_NEEDS_PLAN},
        {"export-comparison", export_comparison, "(iiii)", LW_NEEDS_PLANT},
        {"print", print_report, NULL, LW_NEEDS_PLAN},
    };
    lw_window_add_actions(window, actions, G_N_ELEMENTS(actions));
}
