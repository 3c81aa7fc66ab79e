#include "app/schedule/schedule-page.h"

#include "app/schedule/apply.h"
#include "app/schedule/editing.h"
#include "app/widgets/chart-export.h"
#include "app/widgets/chart-view.h"
#include "app/widgets/spin-button.h"
#include "charts/gantt/describe.h"
#include "charts/gantt/gantt-chart.h"
#include "charts/gantt/marks.h"
#include "report/report.h"

#include <glib/gi18n.h>

#define ZOOM_STEP 1.5
#define PICTURE_WIDTH 1400.0
#define MOST_TYPE_LETTERS 22

struct _LwSchedulePage {
    AdwBin parent_instance;

    GtkSearchEntry *search;
    GtkLabel *matches;
    GtkDropDown *type;
    GtkMenuButton *locks;
    GtkSpinButton *frozen_days;
    GtkInfoBar *breaches;
    GtkLabel *breaches_label;
    LwGanttView *view;
    GtkPopover *menu;
    GtkStack *footer;
    GtkDrawingArea *legend;
    GtkLabel *hint;
    GtkLabel *title;
    GtkLabel *details;
    GtkStack *buttons;

    LwDocument *document;
    GSimpleActionGroup *editing;
    GSimpleActionGroup *viewing;
    LwProblem *problem; /* that the list of types was made from */
    gboolean is_updating;
};

G_DEFINE_FINAL_TYPE(LwSchedulePage, lw_schedule_page, ADW_TYPE_BIN)

static int get_choice(LwSchedulePage *self, const char *action)
{
    g_autoptr(GVariant) state =
        g_action_group_get_action_state(G_ACTION_GROUP(self->viewing), action);
    return g_variant_is_of_type(state, G_VARIANT_TYPE_BOOLEAN) ? g_variant_get_boolean(state)
                                                               : g_variant_get_int32(state);
}

static gboolean is_searching(const LwGanttOptions *options)
{
    return options->search[0] != '\0' || options->only_late;
}

static LwGanttOptions get_options(LwSchedulePage *self)
{
    guint type = gtk_drop_down_get_selected(self->type);
    LwGanttOptions options = {
        .rows = get_choice(self, "rows"),
        .colors = get_choice(self, "colors"),
        .type = type == GTK_INVALID_LIST_POSITION ? LW_NONE : (int)type - 1,
        .search = gtk_editable_get_text(GTK_EDITABLE(self->search)),
        .only_late = get_choice(self, "only-late"),
    };
    options.only_matching_rows = is_searching(&options) && get_choice(self, "only-matching-rows");
    return options;
}

static char *dup_type_label(const LwMachineType *type)
{
    if (g_utf8_strlen(lw_label(type), -1) <= MOST_TYPE_LETTERS)
        return g_strdup(lw_label(type));
    g_autofree char *start = g_utf8_substring(lw_label(type), 0, MOST_TYPE_LETTERS - 1);
    return g_strconcat(start, "…", NULL);
}

/* The chosen type stays chosen while the plant has its id. */
static void update_types(LwSchedulePage *self, const LwProblem *problem)
{
    if (problem == self->problem)
        return;
    int type = get_options(self).type;
    if (type != LW_NONE)
        type =
            lw_plant_find_id(problem->plant, LW_TABLE_TYPES, self->problem->plant->types[type].id);

    g_autoptr(GtkStringList) list = gtk_string_list_new((const char *[]){_("All types"), NULL});
    for (int i = 0; i < problem->plant->n_types; i++)
        gtk_string_list_take(list, dup_type_label(&problem->plant->types[i]));
    gtk_drop_down_set_model(self->type, G_LIST_MODEL(list));
    gtk_drop_down_set_selected(self->type, type + 1);
    g_clear_pointer(&self->problem, lw_problem_unref);
    self->problem = lw_problem_ref(problem);
}

static void update_locks(LwSchedulePage *self, const LwEvaluation *evaluation, gboolean editable)
{
    int locked = 0;
    for (int i = 0; i < evaluation->n_lots; i++)
        locked +=
            evaluation->lots[i].locked || evaluation->lots[i].day < evaluation->plan->frozen_days;
    g_autofree char *label = g_strdup_printf(ngettext("%d Lock", "%d Locks", locked), locked);
    gtk_menu_button_set_label(self->locks, locked > 0 ? label : _("Locks"));
    gtk_spin_button_set_range(self->frozen_days, 0, evaluation->problem->days);
    gtk_spin_button_set_value(self->frozen_days, evaluation->plan->frozen_days);
    gtk_widget_set_sensitive(GTK_WIDGET(self->locks), editable);
}

static void update_breaches(LwSchedulePage *self, const LwEvaluation *evaluation)
{
    int count = evaluation->n_breaches;
    gtk_widget_set_visible(GTK_WIDGET(self->breaches), count > 0);
    if (count == 0)
        return;
    g_autofree char *text = g_strdup_printf(
        ngettext("This plan breaks %d rule: %s", "This plan breaks %d rules. The first: %s", count),
        count, evaluation->breaches[0].message);
    gtk_label_set_text(self->breaches_label, text);
}

static void update_legend_height(LwSchedulePage *self)
{
    const LwGantt *gantt = lw_gantt_view_get_gantt(self->view);
    int width = gtk_widget_get_width(GTK_WIDGET(self->legend));
    gtk_widget_queue_draw(GTK_WIDGET(self->legend));
    /* The hint gives way to a legend that needs a second line. */
    if (gantt != NULL && width > 0)
        gtk_widget_set_child_visible(GTK_WIDGET(self->hint),
                                     lw_gantt_get_legend_height(gantt, width) <=
                                         lw_gantt_get_legend_height(gantt, G_MAXINT));
}

static void refresh(GtkWidget *widget)
{
    LwSchedulePage *self = LW_SCHEDULE_PAGE(widget);
    if (self->document == NULL || self->is_updating)
        return;
    const LwEvaluation *evaluation = lw_document_get_evaluation(self->document);
    gboolean editable = !lw_document_is_planning(self->document);
    if (evaluation == NULL) {
        lw_gantt_view_take_gantt(self->view, NULL);
        return;
    }

    self->is_updating = TRUE;
    update_types(self, evaluation->problem);
    update_locks(self, evaluation, editable);
    self->is_updating = FALSE;
    update_breaches(self, evaluation);

    LwGanttOptions options = get_options(self);
    LwGantt *gantt = lw_gantt_new(evaluation, &options);
    g_autofree char *matches =
        g_strdup_printf(ngettext("%d lot", "%d lots", gantt->n_matches), gantt->n_matches);
    gtk_label_set_text(self->matches, is_searching(&options) ? matches : "");
    gtk_label_set_text(self->hint, editable ? _("Drag a lot to move it. Right-click for more. "
                                                "Ctrl+scroll zooms.")
                                            : _("Showing the best plan so far. It can be changed "
                                                "when planning has ended."));
    lw_gantt_view_set_editable(self->view, editable);
    lw_gantt_view_take_gantt(self->view, gantt);
    update_legend_height(self);
}

static void on_cursor_changed(LwSchedulePage *self)
{
    const LwGantt *gantt = lw_gantt_view_get_gantt(self->view);
    LwCursor cursor = lw_gantt_view_get_cursor(self->view);
    lw_editing_update(self->editing, self->view, !lw_document_is_planning(self->document));

    g_autofree char *text = gantt != NULL ? lw_gantt_describe_cursor(gantt, cursor) : NULL;
    gtk_stack_set_visible_child_name(self->footer, text != NULL ? "details" : "legend");
    if (text == NULL)
        return;
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    g_autofree char *details = g_strjoinv("  ·  ", lines + 1);
    gtk_label_set_text(self->title, lines[0]);
    gtk_label_set_text(self->details, details);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->details), text);
    gtk_stack_set_visible_child_name(self->buttons, cursor.product != LW_NONE ? "lot" : "day");
}

static void on_activated(LwSchedulePage *self)
{
    gtk_widget_activate_action(GTK_WIDGET(self), "plan.change", NULL);
}

static void on_dropped(LwSchedulePage *self, const LwEdit *edit)
{
    lw_schedule_apply(self->view, edit, _("Move Lot"));
}

static void on_menu(LwSchedulePage *self, double x, double y, int day)
{
    if (lw_gantt_view_get_gantt(self->view) == NULL)
        return;
    g_autoptr(GMenuModel) menu = lw_editing_dup_menu(self->view, day);
    gtk_widget_translate_coordinates(GTK_WIDGET(self->view),
                                     gtk_widget_get_parent(GTK_WIDGET(self->menu)), x, y, &x, &y);
    gtk_popover_menu_set_menu_model(GTK_POPOVER_MENU(self->menu), menu);
    gtk_popover_set_pointing_to(self->menu, &(GdkRectangle){(int)x, (int)y, 1, 1});
    gtk_widget_set_has_tooltip(GTK_WIDGET(self->view), FALSE);
    gtk_popover_popup(self->menu);
}

static void focus_view(LwSchedulePage *self)
{
    gtk_widget_grab_focus(GTK_WIDGET(self->view));
}

static void on_menu_closed(LwSchedulePage *self)
{
    gtk_widget_set_has_tooltip(GTK_WIDGET(self->view), TRUE);
    focus_view(self);
}

static gboolean grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(GTK_WIDGET(LW_SCHEDULE_PAGE(widget)->view));
}

static void on_frozen_days_changed(LwSchedulePage *self)
{
    if (!self->is_updating)
        gtk_widget_activate_action(GTK_WIDGET(self), "plan.freeze", "i",
                                   gtk_spin_button_get_value_as_int(self->frozen_days));
}

static void step_to_match(LwSchedulePage *self, int step)
{
    /* The entry reports typing only after a pause. */
    refresh(GTK_WIDGET(self));
    const LwGantt *gantt = lw_gantt_view_get_gantt(self->view);
    if (gantt == NULL)
        return;
    int lot = lw_cursor_find_lot(lw_gantt_view_get_cursor(self->view), gantt->evaluation);
    lot = lw_gantt_find_match(gantt, lot, step);
    if (lot != LW_NONE)
        lw_gantt_view_move_cursor(self->view, lw_cursor_at_lot(gantt->evaluation, lot));
}

static void on_next_match(LwSchedulePage *self)
{
    step_to_match(self, 1);
}

static void on_previous_match(LwSchedulePage *self)
{
    step_to_match(self, -1);
}

static void on_stop_search(LwSchedulePage *self)
{
    gtk_editable_set_text(GTK_EDITABLE(self->search), "");
    refresh(GTK_WIDGET(self));
    lw_gantt_view_move_cursor(self->view, lw_gantt_view_get_cursor(self->view));
    focus_view(self);
}

static void draw_legend(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    const LwGantt *gantt = lw_gantt_view_get_gantt(LW_SCHEDULE_PAGE(data)->view);
    g_auto(LwCanvas) canvas = lw_canvas_begin(cr, lw_widget_get_chart_theme(GTK_WIDGET(area)));
    if (gantt != NULL)
        lw_gantt_draw_legend(gantt, &canvas, (LwBox){0, 0, width, height});
}

static void change_option(GSimpleAction *action, GVariant *state, gpointer self)
{
    g_simple_action_set_state(action, state);
    refresh(self);
}

static void change_compact(GSimpleAction *action, GVariant *state, gpointer self)
{
    g_simple_action_set_state(action, state);
    lw_gantt_view_set_compact(LW_SCHEDULE_PAGE(self)->view, g_variant_get_boolean(state));
}

static void zoom_in(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    lw_gantt_view_zoom(LW_SCHEDULE_PAGE(self)->view, ZOOM_STEP);
}

static void zoom_out(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    lw_gantt_view_zoom(LW_SCHEDULE_PAGE(self)->view, 1 / ZOOM_STEP);
}

static void fit_width(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    lw_gantt_view_fit_width(LW_SCHEDULE_PAGE(self)->view);
}

static void find(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    gtk_widget_grab_focus(GTK_WIDGET(LW_SCHEDULE_PAGE(self)->search));
}

/* The parameter is "copy", or the extension of a file. */
static void export_picture(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    const char *kind = g_variant_get_string(parameter, NULL);
    const LwGantt *gantt = lw_gantt_view_get_gantt(LW_SCHEDULE_PAGE(self)->view);
    if (gantt == NULL)
        return;
    LwGanttOptions options = get_options(self);
    g_autoptr(LwChart) chart = lw_gantt_chart_new_with_options(gantt->evaluation, &options);
    lw_report_mark_chart(chart, gantt->evaluation);
    if (g_str_equal(kind, "copy"))
        lw_widget_copy_chart(self, chart, PICTURE_WIDTH, 0);
    else
        lw_widget_save_chart(self, chart, PICTURE_WIDTH, 0, kind);
}

void lw_schedule_page_show_machine_day(LwSchedulePage *self, int machine, int day)
{
    GActionGroup *viewing = G_ACTION_GROUP(self->viewing);
    self->is_updating = TRUE;
    gtk_editable_set_text(GTK_EDITABLE(self->search), "");
    gtk_drop_down_set_selected(self->type, 0);
    g_action_group_change_action_state(viewing, "only-late", g_variant_new_boolean(FALSE));
    g_action_group_change_action_state(viewing, "rows", g_variant_new_int32(LW_GANTT_ROWS_MACHINE));
    self->is_updating = FALSE;
    refresh(GTK_WIDGET(self));
    lw_gantt_view_move_cursor(self->view, (LwCursor){machine, MAX(day, 0), LW_NONE});
    focus_view(self);
}

GtkWidget *lw_schedule_page_new(LwDocument *document)
{
    LwSchedulePage *self = g_object_new(LW_TYPE_SCHEDULE_PAGE, NULL);
    self->document = g_object_ref(document);
    lw_document_watch(document, GTK_WIDGET(self), refresh);
    return GTK_WIDGET(self);
}

static void dispose(GObject *object)
{
    LwSchedulePage *self = LW_SCHEDULE_PAGE(object);
    g_clear_object(&self->document);
    g_clear_object(&self->editing);
    g_clear_object(&self->viewing);
    g_clear_pointer(&self->problem, lw_problem_unref);
    G_OBJECT_CLASS(lw_schedule_page_parent_class)->dispose(object);
}

static void lw_schedule_page_class_init(LwSchedulePageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    widget_class->grab_focus = grab_focus;
    g_type_ensure(LW_TYPE_GANTT_VIEW);
    gtk_widget_class_set_template_from_resource(
        widget_class, "/org/lotwright/Lotwright/schedule/schedule-page.ui");
    gtk_widget_class_bind_template_child(widget_class, LwSchedulePage, search);
    gtk_widget_class_bind_template_child(widget_class, LwSchedulePage, matches);
    gtk_widget_class_bind_template_child(widget_class, LwSchedulePage, type);
    gtk_widget_class_bind_template_child(widget_class, LwSchedulePage, locks);
    gtk_widget_class_bind_template_child(widget_class, LwSchedulePage, frozen_days);
    gtk_widget_class_bind_template_child(widget_class, LwSchedulePage, breaches);
    gtk_widget_class_bind_template_child(widget_class, LwSchedulePage, breaches_label);
    gtk_widget_class_bind_template_child(widget_class, LwSchedulePage, view);
    gtk_widget_class_bind_template_child(widget_class, LwSchedulePage, menu);
    gtk_widget_class_bind_template_child(widget_class, LwSchedulePage, footer);
    gtk_widget_class_bind_template_child(widget_class, LwSchedulePage, legend);
    gtk_widget_class_bind_template_child(widget_class, LwSchedulePage, hint);
    gtk_widget_class_bind_template_child(widget_class, LwSchedulePage, title);
    gtk_widget_class_bind_template_child(widget_class, LwSchedulePage, details);
    gtk_widget_class_bind_template_child(widget_class, LwSchedulePage, buttons);
    gtk_widget_class_bind_template_callback(widget_class, refresh);
    gtk_widget_class_bind_template_callback(widget_class, on_menu_closed);
    gtk_widget_class_bind_template_callback(widget_class, update_legend_height);
    gtk_widget_class_bind_template_callback(widget_class, on_cursor_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_dropped);
    gtk_widget_class_bind_template_callback(widget_class, on_menu);
    gtk_widget_class_bind_template_callback(widget_class, on_frozen_days_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_next_match);
    gtk_widget_class_bind_template_callback(widget_class, on_previous_match);
    gtk_widget_class_bind_template_callback(widget_class, on_stop_search);
}

static void lw_schedule_page_init(LwSchedulePage *self)
{
    static const GActionEntry entries[] = {
        {"rows", NULL, "i", "0", change_option},
        {"colors", NULL, "i", "0", change_option},
        {"only-late", NULL, NULL, "false", change_option},
        {"only-matching-rows", NULL, NULL, "true", change_option},
        {"compact", NULL, NULL, "false", change_compact},
        {"zoom-in", zoom_in},
        {"zoom-out", zoom_out},
        {"fit-width", fit_width},
        {"find", find},
        {"export", export_picture, "s"},
    };
    gtk_widget_init_template(GTK_WIDGET(self));
    lw_spin_buttons_accept_any_mark(GTK_WIDGET(self));
    self->viewing = g_simple_action_group_new();
    g_action_map_add_action_entries(G_ACTION_MAP(self->viewing), entries, G_N_ELEMENTS(entries),
                                    self);
    self->editing = lw_editing_new(self->view);
    gtk_widget_insert_action_group(GTK_WIDGET(self), "chart", G_ACTION_GROUP(self->viewing));
    gtk_widget_insert_action_group(GTK_WIDGET(self), "plan", G_ACTION_GROUP(self->editing));
    lw_editing_add_shortcuts(self->view);
    gtk_drawing_area_set_draw_func(self->legend, draw_legend, self, NULL);
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark",
                            G_CALLBACK(gtk_widget_queue_draw), self->legend, G_CONNECT_SWAPPED);
}
