#include "app/window.h"

#include "app/parts.h"
#include "app/shell/chooser.h"
#include "app/shell/files.h"
#include "app/shell/plan-options.h"
#include "app/shell/planning.h"
#include "app/shell/preferences.h"
#include "app/shell/recovery.h"
#include "app/shell/sidebar.h"
#include "app/shell/solve-strip.h"
#include "app/shell/welcome.h"

#include <glib/gi18n.h>

struct _LwWindow {
    AdwApplicationWindow parent_instance;
    LwDocument *document;
    GPtrArray *actions; /* of const LwAction */
    GtkWidget *page_widgets[LW_N_PAGES];
    LwPageId shown_page;
    gboolean has_plant;
    AdwToast *toast; /* the one on show */

    AdwWindowTitle *title;
    AdwToastOverlay *toasts;
    GtkStack *content;
    GtkStack *pages;
    GtkStack *plan_buttons;
    GtkWidget *plant_tools;
    GtkWidget *plan_tools;
    GtkWidget *undo_button;
    GtkWidget *redo_button;
    GtkInfoBar *disk_notice;
    LwChooser *chooser;
    LwPlanOptions *plan_options;
    LwSidebar *sidebar;
    LwSolveStrip *strip;
};

G_DEFINE_FINAL_TYPE(LwWindow, lw_window, ADW_TYPE_APPLICATION_WINDOW)

/* The one place that decides which commands are available. */
static void update_actions(LwWindow *self)
{
    LwDocument *document = self->document;
    gboolean is_planning = lw_document_is_planning(document);
    LwNeeds met = is_planning ? LW_NEEDS_SOLVE : LW_NEEDS_IDLE;
    if (self->has_plant)
        met |= LW_NEEDS_PLANT;
    if (lw_document_has_plan(document))
        met |= LW_NEEDS_PLAN;
    if (lw_document_get_scenario_index(document) > 0)
        met |= LW_NEEDS_SCENARIO;
    if (lw_document_get_undo_label(document) != NULL)
        met |= LW_NEEDS_UNDO;
    if (lw_document_get_redo_label(document) != NULL)
        met |= LW_NEEDS_REDO;

    for (guint i = 0; i < self->actions->len; i++) {
        const LwAction *entry = g_ptr_array_index(self->actions, i);
        GAction *action = g_action_map_lookup_action(G_ACTION_MAP(self), entry->name);
        g_simple_action_set_enabled(G_SIMPLE_ACTION(action), (entry->needs & ~met) == 0);
    }
}

static void update_title(LwWindow *self)
{
    g_autofree char *name = lw_document_dup_name(self->document);
    g_autofree char *marked =
        g_strconcat(lw_document_is_modified(self->document) ? "• " : "", name, NULL);
    const char *path = lw_document_get_path(self->document);
    const char *plant = lw_document_get_problem(self->document)->plant->settings.name;
    gboolean shows_plant = path != NULL && plant != NULL && !g_str_equal(plant, name);
    adw_window_title_set_title(self->title, self->has_plant ? marked : "Lotwright");
    adw_window_title_set_subtitle(self->title, shows_plant ? plant : "");
    gtk_window_set_title(GTK_WINDOW(self), adw_window_title_get_title(self->title));
}

/* The page gets the keyboard, so that one can type at once. */
static void focus_page(LwWindow *self)
{
    GtkWidget *shown = gtk_stack_get_visible_child(self->pages);
    if (!gtk_widget_grab_focus(shown))
        gtk_widget_child_focus(shown, GTK_DIR_TAB_FORWARD);
}

static void update_page(LwWindow *self)
{
    GtkWidget *before = gtk_stack_get_visible_child(self->pages);
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(self));
    gboolean had_focus = focus == NULL || gtk_widget_is_ancestor(focus, GTK_WIDGET(self->pages));
    GtkWidget *page = self->page_widgets[self->shown_page];
    gboolean needs_plan = self->shown_page >= LW_PAGE_SUMMARY && self->shown_page <= LW_PAGE_RISK;
    if (page != NULL && (!needs_plan || lw_document_has_plan(self->document)))
        gtk_stack_set_visible_child(self->pages, page);
    else if (lw_document_is_planning(self->document))
        gtk_stack_set_visible_child_name(self->pages, "waiting");
    else
        gtk_stack_set_visible_child_name(self->pages, "no-plan");

    /* Left alone, GTK would pick the page's first control, such as a search field. */
    if (had_focus && self->has_plant && gtk_stack_get_visible_child(self->pages) != before)
        focus_page(self);
}

static void describe_step(GtkWidget *button, const char *plain, const char *format,
                          const char *label)
{
    g_autofree char *text = label != NULL ? g_strdup_printf(format, label) : g_strdup(plain);
    gtk_widget_set_tooltip_text(button, text);
}

static void update(LwWindow *self)
{
    update_actions(self);
    update_title(self);
    update_page(self);
    describe_step(self->undo_button, _("Undo"), _("Undo: %s"),
                  lw_document_get_undo_label(self->document));
    describe_step(self->redo_button, _("Redo"), _("Redo: %s"),
                  lw_document_get_redo_label(self->document));
    gtk_stack_set_visible_child_name(self->plan_buttons,
                                     lw_document_is_planning(self->document) ? "stop" : "plan");
    gtk_widget_set_visible(self->plant_tools, self->has_plant);
    gtk_widget_set_visible(self->plan_tools, self->has_plant);
    gtk_stack_set_visible_child_name(self->content, self->has_plant ? "plant" : "welcome");
}

static void undo(LwWindow *self, GVariant *parameter)
{
    lw_document_undo(self->document);
}

static void redo(LwWindow *self, GVariant *parameter)
{
    lw_document_redo(self->document);
}

static void go_to_page(LwWindow *self, LwPageId page)
{
    lw_window_show_page(self, page);
    focus_page(self);
}

static void show_page(LwWindow *self, GVariant *page)
{
    go_to_page(self, CLAMP(g_variant_get_int32(page), 0, LW_N_PAGES - 1));
}

static void turn_page(LwWindow *self, GVariant *step)
{
    int page = (int)self->shown_page + g_variant_get_int32(step) % LW_N_PAGES;
    go_to_page(self, (page + LW_N_PAGES) % LW_N_PAGES);
}

static const LwAction window_actions[] = {
    {"undo", undo, NULL, LW_NEEDS_UNDO | LW_NEEDS_IDLE},
    {"redo", redo, NULL, LW_NEEDS_REDO | LW_NEEDS_IDLE},
    {"show-page", show_page, "i", LW_NEEDS_PLANT},
    {"turn-page", turn_page, "i", LW_NEEDS_PLANT},
};

static void lw_window_unrealize(GtkWidget *widget)
{
    lw_preferences_remember_size(GTK_WINDOW(widget));
    GTK_WIDGET_CLASS(lw_window_parent_class)->unrealize(widget);
}

static void lw_window_dispose(GObject *object)
{
    LwWindow *self = LW_WINDOW(object);
    g_signal_handlers_disconnect_by_data(self->document, self);
    /* Ends a solve now, though a dialog may keep the window in memory for longer. */
    g_object_run_dispose(G_OBJECT(self->document));
    G_OBJECT_CLASS(lw_window_parent_class)->dispose(object);
}

static void lw_window_finalize(GObject *object)
{
    LwWindow *self = LW_WINDOW(object);
    g_object_unref(self->document);
    g_ptr_array_unref(self->actions);
    G_OBJECT_CLASS(lw_window_parent_class)->finalize(object);
}

static void lw_window_class_init(LwWindowClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->dispose = lw_window_dispose;
    G_OBJECT_CLASS(klass)->finalize = lw_window_finalize;
    widget_class->unrealize = lw_window_unrealize;

    g_type_ensure(LW_TYPE_CHOOSER);
    g_type_ensure(LW_TYPE_PLAN_OPTIONS);
    g_type_ensure(LW_TYPE_SIDEBAR);
    g_type_ensure(LW_TYPE_SOLVE_STRIP);
    g_type_ensure(LW_TYPE_WELCOME);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/lotwright/Lotwright/shell/window.ui");
    gtk_widget_class_bind_template_child(widget_class, LwWindow, title);
    gtk_widget_class_bind_template_child(widget_class, LwWindow, toasts);
    gtk_widget_class_bind_template_child(widget_class, LwWindow, content);
    gtk_widget_class_bind_template_child(widget_class, LwWindow, pages);
    gtk_widget_class_bind_template_child(widget_class, LwWindow, plan_buttons);
    gtk_widget_class_bind_template_child(widget_class, LwWindow, plant_tools);
    gtk_widget_class_bind_template_child(widget_class, LwWindow, plan_tools);
    gtk_widget_class_bind_template_child(widget_class, LwWindow, undo_button);
    gtk_widget_class_bind_template_child(widget_class, LwWindow, redo_button);
    gtk_widget_class_bind_template_child(widget_class, LwWindow, disk_notice);
    gtk_widget_class_bind_template_child(widget_class, LwWindow, chooser);
    gtk_widget_class_bind_template_child(widget_class, LwWindow, plan_options);
    gtk_widget_class_bind_template_child(widget_class, LwWindow, sidebar);
    gtk_widget_class_bind_template_child(widget_class, LwWindow, strip);

    /* Unlike accelerators, these leave the keys to a text field that has the focus. */
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_z, GDK_CONTROL_MASK, "win.undo",
                                        NULL);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_y, GDK_CONTROL_MASK, "win.redo",
                                        NULL);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_z, GDK_CONTROL_MASK | GDK_SHIFT_MASK,
                                        "win.redo", NULL);
}

static void lw_window_init(LwWindow *self)
{
    self->document = lw_document_new();
    self->actions = g_ptr_array_new();
    gtk_widget_init_template(GTK_WIDGET(self));
    g_signal_connect_swapped(self->document, "changed", G_CALLBACK(update), self);
    g_signal_connect_swapped(self->document, "saved", G_CALLBACK(update), self);
}

LwWindow *lw_window_new(GtkApplication *application)
{
    LwWindow *self = g_object_new(LW_TYPE_WINDOW, "application", application, NULL);
    lw_preferences_restore_size(GTK_WINDOW(self));
    lw_window_add_actions(self, window_actions, G_N_ELEMENTS(window_actions));
    lw_files_install(self, self->disk_notice);
    lw_recovery_install(self);
    lw_planning_install(self);
    lw_chooser_install(self->chooser, self);
    lw_solve_strip_follow(self->strip, self->document);

    lw_editors_install(self);
    lw_transfer_install(self);
    lw_views_install(self);
    lw_schedule_install(self);
    lw_advice_install(self);
    lw_methods_install(self);
    update(self);
    return self;
}

LwDocument *lw_window_get_document(LwWindow *self)
{
    return self->document;
}

gboolean lw_window_has_plant(LwWindow *self)
{
    return self->has_plant;
}

LwWindow *lw_window_open_project(LwWindow *self, LwProject *project, const char *path)
{
    LwWindow *window =
        self->has_plant ? lw_window_new(gtk_window_get_application(GTK_WINDOW(self))) : self;
    window->has_plant = TRUE;
    lw_document_reset(window->document, project, path);

    LwPageId page = LW_PAGE_ORDERS;
    if (lw_document_has_plan(window->document))
        page = LW_PAGE_SUMMARY;
    else if (lw_document_get_problem(window->document)->plant->n_machines == 0)
        page = LW_PAGE_MACHINES;
    gtk_window_present(GTK_WINDOW(window));
    go_to_page(window, page);
    return window;
}

LwWindow *lw_window_adopt_project(LwWindow *self, LwProject *project)
{
    LwWindow *window = lw_window_open_project(self, project, NULL);
    lw_document_mark_modified(window->document);
    return window;
}

void lw_window_set_page(LwWindow *self, LwPageId page, GtkWidget *widget)
{
    self->page_widgets[page] = widget;
    gtk_stack_add_child(self->pages, widget);
}

GtkWidget *lw_window_get_page(LwWindow *self, LwPageId page)
{
    return self->page_widgets[page];
}

void lw_window_show_page(LwWindow *self, LwPageId page)
{
    lw_window_finish_editing(self);
    self->shown_page = page;
    lw_sidebar_select(self->sidebar, page);
    update_page(self);
}

LwPageId lw_window_get_shown_page(LwWindow *self)
{
    return self->shown_page;
}

void lw_window_set_page_badge(LwWindow *self, LwPageId page, int count)
{
    lw_sidebar_set_badge(self->sidebar, page, count);
}

static void on_action(GAction *action, GVariant *parameter, LwWindow *self)
{
    const LwAction *entry = g_object_get_data(G_OBJECT(action), "lw-entry");
    lw_window_finish_editing(self);
    entry->activate(self, parameter);
}

void lw_window_add_actions(LwWindow *self, const LwAction *actions, int n_actions)
{
    for (int i = 0; i < n_actions; i++) {
        const char *type = actions[i].parameter_type;
        g_autoptr(GSimpleAction) action =
            g_simple_action_new(actions[i].name, type != NULL ? G_VARIANT_TYPE(type) : NULL);
        g_object_set_data(G_OBJECT(action), "lw-entry", (gpointer)&actions[i]);
        g_signal_connect(action, "activate", G_CALLBACK(on_action), self);
        g_action_map_add_action(G_ACTION_MAP(self), G_ACTION(action));
        g_ptr_array_add(self->actions, (gpointer)&actions[i]);
    }
    update_actions(self);
}

LwSolveOptions lw_window_get_solve_options(LwWindow *self)
{
    return lw_plan_options_read(self->plan_options);
}

static void on_toast_dismissed(LwWindow *self)
{
    self->toast = NULL;
}

void lw_window_toast(LwWindow *self, const char *text)
{
    g_autofree char *markup = g_markup_escape_text(text, -1);
    /* Toasts would queue up, and be stale by the time they show. */
    if (self->toast != NULL)
        adw_toast_dismiss(self->toast);
    self->toast = adw_toast_new(markup);
    g_signal_connect_object(self->toast, "dismissed", G_CALLBACK(on_toast_dismissed), self,
                            G_CONNECT_SWAPPED);
    adw_toast_overlay_add_toast(self->toasts, self->toast);
}

void lw_window_show_error(LwWindow *self, const char *heading, const GError *error)
{
    g_autofree char *body = g_utf8_make_valid(error->message, -1);
    GtkWidget *dialog = adw_message_dialog_new(GTK_WINDOW(self), heading, body);
    adw_message_dialog_add_response(ADW_MESSAGE_DIALOG(dialog), "close", _("_Close"));
    adw_message_dialog_set_default_response(ADW_MESSAGE_DIALOG(dialog), "close");
    gtk_window_present(GTK_WINDOW(dialog));
}

void lw_window_finish_editing(LwWindow *self)
{
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(self));
    if (focus == NULL || !GTK_IS_EDITABLE(focus))
        return;
    g_autoptr(GtkWidget) field = g_object_ref(focus);
    gtk_window_set_focus(GTK_WINDOW(self), NULL);

    /* A cell's editor goes when it is done; the focus returns to what held it. */
    for (GtkWidget *each = field; each != NULL; each = gtk_widget_get_parent(each)) {
        if (gtk_window_get_focus(GTK_WINDOW(self)) == NULL && gtk_widget_get_mapped(each) &&
            gtk_widget_get_focusable(each))
            gtk_widget_grab_focus(each);
    }
}

gboolean lw_window_commit(LwWindow *self, LwDraft *draft, const char *label)
{
    g_autoptr(GError) error = NULL;
    if (lw_document_commit(self->document, draft, label, &error))
        return TRUE;
    if (lw_document_is_planning(self->document))
        lw_window_toast(self, error->message);
    else
        lw_window_show_error(self, _("The change cannot be made"), error);
    return FALSE;
}
