#include "app/schedule/lot-dialog.h"

#include "app/schedule/apply.h"
#include "app/widgets/spin-button.h"
#include "charts/gantt/describe.h"
#include "model/edit/consequence.h"
#include "model/format.h"
#include "model/limits.h"

#include <glib/gi18n.h>
#include <math.h>

#define BREACHES_SHOWN 2

struct _LwLotDialog {
    AdwWindow parent_instance;

    GtkButton *confirm;
    GtkDropDown *product;
    GtkLabel *quantity_label;
    GtkSpinButton *quantity;
    GtkDropDown *machine;
    GtkDropDown *day;
    GtkLabel *cost;
    GtkLabel *details;

    LwGanttView *view;
    LwEvaluation *evaluation;
    LwLotTask task;
    int lot;
    GArray *products; /* the rows behind the two lists */
    GArray *machines;
    LwEdit *edit;
};

G_DEFINE_FINAL_TYPE(LwLotDialog, lw_lot_dialog, ADW_TYPE_WINDOW)

static int get_choice(GtkDropDown *list, GArray *rows)
{
    guint position = gtk_drop_down_get_selected(list);
    return position < rows->len ? g_array_index(rows, int, position) : LW_NONE;
}

/* NAN unless the text is a quantity in range. The button's own value lags behind typing. */
static double read_quantity(LwLotDialog *self)
{
    double quantity = lw_spin_button_parse_text(self->quantity);
    double most;
    gtk_spin_button_get_range(self->quantity, NULL, &most);
    return quantity >= 1 && quantity <= most && quantity == floor(quantity) ? quantity : NAN;
}

static LwEdit *change_lot(LwLotDialog *self, LwLotPlace place, double quantity)
{
    const LwTimedLot *lot = &self->evaluation->lots[self->lot];
    g_autoptr(LwEdit) resized = lw_edit_set_quantity(self->evaluation, self->lot, quantity);
    if (place.machine == lot->machine && place.day == lot->day)
        return g_steal_pointer(&resized);
    LwEdit *moved = lw_edit_move(resized->after, self->lot, place, quantity);
    lw_evaluation_unref(moved->before);
    moved->before = lw_evaluation_ref(self->evaluation);
    return moved;
}

/* NULL, with the reason, while the form is not complete. */
static LwEdit *make_edit(LwLotDialog *self, const char **problem)
{
    int product = get_choice(self->product, self->products);
    double quantity = read_quantity(self);
    LwLotPlace place = {get_choice(self->machine, self->machines),
                        (int)gtk_drop_down_get_selected(self->day), LW_LAST_POSITION};

    *problem = self->task == LW_LOT_TASK_SPLIT
                   ? _("Enter a whole number of units that leaves some in the lot.")
                   : _("Enter a whole number of units.");
    if (isnan(quantity) || product == LW_NONE || place.machine == LW_NONE || place.day < 0)
        return NULL;
    if (self->task == LW_LOT_TASK_ADD)
        return lw_edit_add(self->evaluation, product, place, quantity);
    if (self->task == LW_LOT_TASK_CHANGE)
        return change_lot(self, place, quantity);

    const LwTimedLot *lot = &self->evaluation->lots[self->lot];
    *problem = _("Choose another machine or day for these units.");
    if (place.machine == lot->machine && place.day == lot->day)
        return NULL;
    return lw_edit_move(self->evaluation, self->lot, place, quantity);
}

static char *describe_day_load(const LwEdit *edit)
{
    const LwMachineDay *work =
        &edit->after->machine_days[edit->machine * edit->after->problem->days + edit->day];
    g_autofree char *busy = lw_format_duration(work->setup_seconds + work->run_seconds);
    g_autofree char *staffed = lw_format_duration(work->staffed_seconds);
    return g_strdup_printf(_("The machine then works for %s of %s that day."), busy, staffed);
}

static void update(LwLotDialog *self)
{
    const char *problem;
    if (self->evaluation == NULL)
        return;
    g_clear_pointer(&self->edit, lw_edit_free);
    self->edit = make_edit(self, &problem);

    const LwEdit *edit = self->edit;
    g_autofree char *cost =
        edit != NULL ? lw_describe_cost_change(edit->before, edit->after) : NULL;
    g_autofree char *load = edit != NULL ? describe_day_load(edit) : NULL;
    g_autofree char *breaches =
        edit != NULL ? lw_edit_describe_breaches(edit, BREACHES_SHOWN) : NULL;
    gtk_label_set_text(self->cost, cost != NULL ? cost : "");
    gtk_label_set_text(self->details, breaches != NULL ? breaches : load != NULL ? load : problem);
    gtk_widget_set_css_classes(GTK_WIDGET(self->details),
                               (const char *[]){breaches != NULL ? "error" : "dim-label", NULL});
    gtk_widget_set_sensitive(GTK_WIDGET(self->confirm), edit != NULL);
}

static void confirm(LwLotDialog *self)
{
    const char *const labels[] = {_("Add Lot"), _("Change Lot"), _("Split Lot")};
    const char *label = labels[self->task];
    g_autoptr(LwGanttView) view = g_object_ref(self->view);
    g_autoptr(LwEdit) edit = g_steal_pointer(&self->edit);
    if (edit == NULL)
        return;
    gtk_window_close(GTK_WINDOW(self));
    lw_schedule_apply(view, edit, label);
}

static void add_choice(GtkDropDown *list, GArray *rows, int row, const void *item, int selected)
{
    g_autofree char *label = lw_item_dup_full_label(item);
    g_array_append_val(rows, row);
    gtk_string_list_append(GTK_STRING_LIST(gtk_drop_down_get_model(list)), label);
    if (row == selected)
        gtk_drop_down_set_selected(list, rows->len - 1);
}

/* A new lot chooses among the products that fit its machine, an old one among the machines. */
static void fill_lists(LwLotDialog *self, const LwProblem *problem, LwCursor cursor)
{
    const LwPlant *plant = problem->plant;
    gboolean is_new = self->task == LW_LOT_TASK_ADD;
    for (int i = 0; i < plant->n_products; i++) {
        if (is_new ? lw_problem_fits(problem, plant->products[i].mold,
                                     plant->machines[cursor.machine].type)
                   : i == cursor.product)
            add_choice(self->product, self->products, i, &plant->products[i], cursor.product);
    }
    for (int i = 0; i < plant->n_machines; i++) {
        if (i == cursor.machine ||
            (!is_new && lw_problem_fits(problem, plant->products[cursor.product].mold,
                                        plant->machines[i].type)))
            add_choice(self->machine, self->machines, i, &plant->machines[i], cursor.machine);
    }
    for (int day = 0; day < problem->days; day++) {
        g_autofree char *label = lw_format_day(plant, day);
        gtk_string_list_append(GTK_STRING_LIST(gtk_drop_down_get_model(self->day)), label);
    }
    gboolean to_next_day = self->task == LW_LOT_TASK_SPLIT && cursor.day + 1 < problem->days;
    gtk_drop_down_set_selected(self->day, cursor.day + (to_next_day ? 1 : 0));
    gtk_widget_set_sensitive(GTK_WIDGET(self->product), is_new);
    gtk_widget_set_sensitive(GTK_WIDGET(self->machine), !is_new);
}

void lw_lot_dialog_present(LwGanttView *view, LwLotTask task)
{
    const char *const titles[] = {_("Add Lot"), _("Change Lot"), _("Split Lot")};
    const char *const verbs[] = {_("_Add"), _("_Apply"), _("_Split")};
    const LwEvaluation *evaluation = lw_gantt_view_get_gantt(view)->evaluation;
    LwCursor cursor = lw_gantt_view_get_cursor(view);
    LwLotDialog *self = g_object_new(LW_TYPE_LOT_DIALOG, "title", titles[task], "transient-for",
                                     gtk_widget_get_root(GTK_WIDGET(view)), NULL);
    self->view = g_object_ref(view);
    self->task = task;
    self->lot = lw_cursor_find_lot(cursor, evaluation);
    fill_lists(self, evaluation->problem, cursor);
    gtk_button_set_label(self->confirm, verbs[task]);

    double quantity = task == LW_LOT_TASK_ADD ? 100 : evaluation->lots[self->lot].quantity;
    if (task == LW_LOT_TASK_SPLIT) {
        gtk_label_set_text_with_mnemonic(self->quantity_label, _("_Units to move"));
        gtk_spin_button_set_range(self->quantity, 1, ceil(quantity) - 1);
        quantity = floor(quantity / 2);
    } else {
        gtk_spin_button_set_range(self->quantity, 1, LW_MAX_QUANTITY);
    }
    gtk_spin_button_set_value(self->quantity, quantity);
    self->evaluation = lw_evaluation_ref(evaluation);
    update(self);
    gtk_window_present(GTK_WINDOW(self));
    gtk_widget_grab_focus(task == LW_LOT_TASK_ADD ? GTK_WIDGET(self->product)
                                                  : GTK_WIDGET(self->quantity));
}

static void dispose(GObject *object)
{
    LwLotDialog *self = LW_LOT_DIALOG(object);
    g_clear_pointer(&self->evaluation, lw_evaluation_unref);
    g_clear_pointer(&self->edit, lw_edit_free);
    g_clear_pointer(&self->products, g_array_unref);
    g_clear_pointer(&self->machines, g_array_unref);
    g_clear_object(&self->view);
    G_OBJECT_CLASS(lw_lot_dialog_parent_class)->dispose(object);
}

static void lw_lot_dialog_class_init(LwLotDialogClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/lotwright/Lotwright/schedule/lot-dialog.ui");
    gtk_widget_class_bind_template_child(widget_class, LwLotDialog, confirm);
    gtk_widget_class_bind_template_child(widget_class, LwLotDialog, product);
    gtk_widget_class_bind_template_child(widget_class, LwLotDialog, quantity_label);
    gtk_widget_class_bind_template_child(widget_class, LwLotDialog, quantity);
    gtk_widget_class_bind_template_child(widget_class, LwLotDialog, machine);
    gtk_widget_class_bind_template_child(widget_class, LwLotDialog, day);
    gtk_widget_class_bind_template_child(widget_class, LwLotDialog, cost);
    gtk_widget_class_bind_template_child(widget_class, LwLotDialog, details);
    gtk_widget_class_bind_template_callback(widget_class, update);
    gtk_widget_class_bind_template_callback(widget_class, confirm);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

/* Enter must not reach the spin button, which would swap a wrong quantity for the last good one. */
static gboolean on_quantity_key(LwLotDialog *self, guint key)
{
    if (key != GDK_KEY_Return && key != GDK_KEY_KP_Enter && key != GDK_KEY_ISO_Enter)
        return GDK_EVENT_PROPAGATE;
    confirm(self);
    return GDK_EVENT_STOP;
}

static void lw_lot_dialog_init(LwLotDialog *self)
{
    self->products = g_array_new(FALSE, FALSE, sizeof(int));
    self->machines = g_array_new(FALSE, FALSE, sizeof(int));
    gtk_widget_init_template(GTK_WIDGET(self));
    lw_spin_buttons_accept_any_mark(GTK_WIDGET(self));

    GtkEventController *keys = gtk_event_controller_key_new();
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_quantity_key), self);
    gtk_widget_add_controller(GTK_WIDGET(self->quantity), keys);
}
