#include "app/advice/helpers.h"
#include "app/advice/pages.h"
#include "app/advice/production-sheet.h"
#include "app/grid/grid.h"
#include "app/widgets/labels.h"
#include "app/widgets/spin-button.h"
#include "model/format.h"
#include "model/limits.h"

#include <glib/gi18n.h>
#include <math.h>

struct _LwRollDialog {
    AdwWindow parent;
    LwWindow *window;
    LwProject *project; /* a copy, since the grid may draw once more after the document changes */
    LwProductionSheet *sheet;
    LwGrid *grid;
    GtkSpinButton *days;
    GtkLabel *span;
    GtkLabel *instructions;
    GtkScrolledWindow *scroller;
    GtkLabel *fault;
    GtkLabel *opening;
    GtkLabel *notes;
    GtkCheckButton *plan_now;
    GtkWidget *roll;
};

G_DEFINE_FINAL_TYPE(LwRollDialog, lw_roll_dialog, ADW_TYPE_WINDOW)

static const LwScenario *get_scenario(LwRollDialog *self, const LwProject *project)
{
    return lw_project_get_scenario(project, self->sheet->roll.scenario);
}

static void show_span(LwRollDialog *self)
{
    const LwPlant *plant = get_scenario(self, self->project)->plant;
    g_autofree char *from = lw_format_day(plant, 0);
    g_autofree char *to = lw_format_day(plant, self->sheet->roll.days);
    g_autofree char *span = g_strdup_printf(_("from %s to %s"), from, to);

    gtk_label_set_text(self->span, span);
}

/* Tries the roll, so that the user sees what it takes away before it does. */
static void preview(gpointer data)
{
    LwRollDialog *self = data;
    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GError) error = NULL;
    g_autoptr(LwProject) rolled = lw_production_sheet_roll(self->sheet, notes, &error);

    lw_grid_refresh_values(self->grid);
    show_span(self);
    gtk_widget_set_sensitive(self->roll, rolled != NULL);
    if (rolled == NULL) {
        gtk_label_set_text(self->opening, error->message);
        lw_label_show_text(self->notes, NULL);
        return;
    }
    g_ptr_array_add(notes, g_strdup(_("Undo brings all of it back; to keep a record, save the "
                                      "rolled file under a new name.")));
    g_ptr_array_add(notes, NULL);

    g_autofree char *opening = lw_describe_opening(get_scenario(self, rolled)->plant);
    g_autofree char *text = g_strjoinv(" ", (GStrv)notes->pdata);

    gtk_label_set_text(self->opening, opening);
    lw_label_show_text(self->notes, text);
}

static void on_days_changed(LwRollDialog *self)
{
    if (self->grid == NULL)
        return;
    lw_production_sheet_set_days(self->sheet, gtk_spin_button_get_value_as_int(self->days));
    preview(self);
}

static void on_search(LwRollDialog *self, GtkEditable *entry)
{
    if (self->grid != NULL)
        lw_grid_search(self->grid, gtk_editable_get_text(entry));
}

static void on_grid_moved(LwRollDialog *self)
{
    if (self->grid == NULL)
        return;

    int row = 0;
    gboolean is_fault = FALSE;
    g_autofree char *text = lw_grid_dup_explanation(self->grid, &is_fault);

    lw_grid_get_cursor(self->grid, &row, &self->sheet->cursor_column);

    if (is_fault)
        lw_label_show_text(self->fault, text);
}

static void on_grid_notice(LwRollDialog *self, const char *text)
{
    lw_label_show_text(self->fault, text);
}

static void on_corrected(gpointer data)
{
    lw_label_show_text(LW_ROLL_DIALOG(data)->fault, NULL);
    preview(data);
}

/* An entry that was refused must not pass for "as planned". */
static gboolean reveal_rejection(LwRollDialog *self)
{
    for (int row = 0; row < self->sheet->sheet.n_rows; row++) {
        const char *reason = lw_grid_get_rejection(self->grid, row, LW_PRODUCTION_MADE_COLUMN);

        if (reason != NULL) {
            lw_label_show_text(self->fault, reason);
            lw_grid_reveal(self->grid, row, LW_PRODUCTION_MADE_COLUMN);
            return TRUE;
        }
    }
    return FALSE;
}

static void on_roll(LwRollDialog *self)
{
    /* Leaving a cell or the days enters what was typed there. */
    gtk_widget_grab_focus(self->roll);
    if (reveal_rejection(self))
        return;

    LwWindow *window = self->window;
    LwRoll roll = self->sheet->roll;
    gboolean plan_now = gtk_check_button_get_active(self->plan_now);
    g_autoptr(LwDraft) draft = lw_document_dup_draft(lw_window_get_document(window));
    LwProject *rolled = lw_production_sheet_roll(self->sheet, NULL, NULL);

    if (rolled == NULL)
        return;
    lw_project_free(draft->project);
    draft->project = rolled;
    draft->scenario = lw_project_get_scenario(rolled, roll.scenario);
    draft->plan = roll.plan != LW_NONE ? lw_scenario_get_plan(draft->scenario, roll.plan) : NULL;

    g_autofree char *opening = lw_describe_opening(draft->scenario->plant);

    /* The commit closes this dialog. */
    if (!lw_window_commit(window, draft, _("Roll Forward")))
        return;
    lw_window_toast(window, opening);
    if (plan_now)
        lw_window_plan_from_selected(window);
}

/* A stray key must not throw corrections away; Cancel still does. */
static gboolean on_escape(GtkWidget *widget, GVariant *arguments, gpointer unused)
{
    const LwProductionSheet *sheet = LW_ROLL_DIALOG(widget)->sheet;

    for (int p = 0; p < sheet->sheet.n_rows; p++)
        if (!isnan(sheet->corrections[p]))
            return FALSE;
    gtk_window_close(GTK_WINDOW(widget));
    return TRUE;
}

static void lw_roll_dialog_dispose(GObject *object)
{
    LW_ROLL_DIALOG(object)->grid = NULL;
    G_OBJECT_CLASS(lw_roll_dialog_parent_class)->dispose(object);
}

static void lw_roll_dialog_finalize(GObject *object)
{
    LwRollDialog *self = LW_ROLL_DIALOG(object);

    lw_production_sheet_free(self->sheet);
    lw_project_free(self->project);
    G_OBJECT_CLASS(lw_roll_dialog_parent_class)->finalize(object);
}

static void lw_roll_dialog_class_init(LwRollDialogClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = lw_roll_dialog_dispose;
    G_OBJECT_CLASS(class)->finalize = lw_roll_dialog_finalize;
    gtk_widget_class_add_binding(widget_class, GDK_KEY_Escape, 0, on_escape, NULL);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/lotwright/Lotwright/advice/roll-dialog.ui");
    gtk_widget_class_bind_template_child(widget_class, LwRollDialog, days);
    gtk_widget_class_bind_template_child(widget_class, LwRollDialog, span);
    gtk_widget_class_bind_template_child(widget_class, LwRollDialog, instructions);
    gtk_widget_class_bind_template_child(widget_class, LwRollDialog, scroller);
    gtk_widget_class_bind_template_child(widget_class, LwRollDialog, fault);
    gtk_widget_class_bind_template_child(widget_class, LwRollDialog, opening);
    gtk_widget_class_bind_template_child(widget_class, LwRollDialog, notes);
    gtk_widget_class_bind_template_child(widget_class, LwRollDialog, plan_now);
    gtk_widget_class_bind_template_child(widget_class, LwRollDialog, roll);
    gtk_widget_class_bind_template_callback(widget_class, on_days_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_search);
    gtk_widget_class_bind_template_callback(widget_class, on_roll);
}

static void lw_roll_dialog_init(LwRollDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    lw_spin_buttons_accept_any_mark(GTK_WIDGET(self));
    gtk_spin_button_set_range(self->days, 1, LW_MAX_DAYS);
}

static char *write_instructions(const LwEvaluation *followed)
{
    if (followed == NULL)
        return g_strdup(_("There is no plan, so enter what was made, or paste products and "
                          "quantities from a spreadsheet."));
    return g_strdup_printf(_("Production is taken from “%s”. Correct it where it went otherwise, "
                             "or paste products and quantities from a spreadsheet."),
                           followed->plan->name != NULL ? followed->plan->name : _("Plan"));
}

GtkWindow *lw_roll_dialog_new(LwWindow *window)
{
    LwDocument *document = lw_window_get_document(window);
    LwRollDialog *self = g_object_new(LW_TYPE_ROLL_DIALOG, NULL);
    LwRoll roll = {lw_document_get_scenario_index(document), lw_document_get_plan_index(document),
                   gtk_spin_button_get_value_as_int(self->days)};
    g_autofree char *instructions = write_instructions(lw_document_get_evaluation(document));

    self->window = window;
    self->project = lw_project_copy(lw_document_get_project(document));
    self->sheet = lw_production_sheet_new(self->project, roll, on_corrected, self);
    self->grid = lw_grid_new(&self->sheet->sheet);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->grid), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Production"), -1);
    g_signal_connect_swapped(self->grid, "moved", G_CALLBACK(on_grid_moved), self);
    g_signal_connect_swapped(self->grid, "notice", G_CALLBACK(on_grid_notice), self);
    gtk_scrolled_window_set_child(self->scroller, GTK_WIDGET(self->grid));
    gtk_label_set_text(self->instructions, instructions);
    preview(self);
    lw_dialog_attach(GTK_WINDOW(self), window);
    return GTK_WINDOW(self);
}
