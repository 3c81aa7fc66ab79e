#include "app/editors/problems-page.h"

#include "app/editors/editor-page.h"
#include "app/widgets/labels.h"

#include <glib/gi18n.h>

#define SPACING 12

struct _LwProblemsPage {
    AdwBin parent_instance;
    LwWindow *window;
    GPtrArray *findings; /* one for each of `messages` */

    GtkStack *stack;
    GtkStringList *messages;
    GtkWidget *list;
};

G_DEFINE_FINAL_TYPE(LwProblemsPage, lw_problems_page, ADW_TYPE_BIN)

static const struct {
    const char *icon;
    const char *style;
    const char *label;
} severities[] = {
    [LW_SEVERITY_BLOCKING] = {"dialog-error-symbolic", "error", N_("Orders will not be made")},
    [LW_SEVERITY_LATE] = {"dialog-warning-symbolic", "warning", N_("Orders will be late")},
    [LW_SEVERITY_NOTE] = {"dialog-information-symbolic", "dim-label", N_("Worth a look")},
};

static void set_up_row(LwProblemsPage *self, GtkListItem *item)
{
    GtkWidget *remedy = lw_label_new_wrapping(NULL);
    gtk_widget_add_css_class(remedy, "dim-label");
    GtkBox *lines = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 2));
    gtk_box_append(lines, lw_label_new_wrapping(NULL));
    gtk_box_append(lines, remedy);

    GtkBox *row = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, SPACING));
    gtk_box_append(row, g_object_new(GTK_TYPE_IMAGE, "accessible-role",
                                     GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL));
    gtk_box_append(row, GTK_WIDGET(lines));
    gtk_box_append(row, gtk_label_new(NULL));
    gtk_box_append(row, g_object_new(GTK_TYPE_IMAGE, "icon-name", "go-next-symbolic",
                                     "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL));
    gtk_list_item_set_child(item, GTK_WIDGET(row));
}

static void bind_row(LwProblemsPage *self, GtkListItem *item)
{
    const LwFinding *finding = g_ptr_array_index(self->findings, gtk_list_item_get_position(item));
    GtkWidget *icon = gtk_widget_get_first_child(gtk_list_item_get_child(item));
    GtkWidget *lines = gtk_widget_get_next_sibling(icon);
    GtkWidget *verdict = gtk_widget_get_next_sibling(lines);
    const char *style = severities[finding->severity].style;

    gtk_image_set_from_icon_name(GTK_IMAGE(icon), severities[finding->severity].icon);
    gtk_widget_set_css_classes(icon, (const char *[]){style, NULL});
    gtk_widget_set_css_classes(verdict, (const char *[]){style, "caption-heading", NULL});
    gtk_label_set_text(GTK_LABEL(verdict), _(severities[finding->severity].label));
    gtk_label_set_text(GTK_LABEL(gtk_widget_get_first_child(lines)), finding->message);
    gtk_label_set_text(GTK_LABEL(gtk_widget_get_last_child(lines)), finding->remedy);
}

static void on_activated(LwProblemsPage *self, guint position)
{
    const LwFinding *finding = g_ptr_array_index(self->findings, position);
    for (LwPageId id = LW_PAGE_ORDERS; id < LW_PAGE_PROBLEMS; id++) {
        GtkWidget *page = lw_window_get_page(self->window, id);
        if (lw_editor_page_reveal(LW_EDITOR_PAGE(page), finding)) {
            lw_window_show_page(self->window, id);
            gtk_widget_grab_focus(page);
            return;
        }
    }
}

static void refresh(GtkWidget *widget)
{
    LwProblemsPage *self = LW_PROBLEMS_PAGE(widget);
    GPtrArray *findings = lw_document_get_findings(lw_window_get_document(self->window));
    if (findings == self->findings)
        return;

    gtk_string_list_splice(self->messages, 0,
                           g_list_model_get_n_items(G_LIST_MODEL(self->messages)), NULL);
    g_clear_pointer(&self->findings, g_ptr_array_unref);
    self->findings = g_ptr_array_ref(findings);

    g_autofree const char **messages = g_new0(const char *, findings->len + 1);
    for (guint i = 0; i < findings->len; i++)
        messages[i] = ((LwFinding *)g_ptr_array_index(findings, i))->message;
    gtk_string_list_splice(self->messages, 0, 0, messages);
    gtk_stack_set_visible_child_name(self->stack, findings->len > 0 ? "list" : "none");
}

static gboolean grab_focus(GtkWidget *widget)
{
    return gtk_widget_child_focus(LW_PROBLEMS_PAGE(widget)->list, GTK_DIR_TAB_FORWARD);
}

static void finalize(GObject *object)
{
    g_clear_pointer(&LW_PROBLEMS_PAGE(object)->findings, g_ptr_array_unref);
    G_OBJECT_CLASS(lw_problems_page_parent_class)->finalize(object);
}

static void lw_problems_page_class_init(LwProblemsPageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    widget_class->grab_focus = grab_focus;
    gtk_widget_class_set_template_from_resource(
        widget_class, "/org/lotwright/Lotwright/editors/problems-page.ui");
    gtk_widget_class_bind_template_child(widget_class, LwProblemsPage, stack);
    gtk_widget_class_bind_template_child(widget_class, LwProblemsPage, messages);
    gtk_widget_class_bind_template_child(widget_class, LwProblemsPage, list);
    gtk_widget_class_bind_template_callback(widget_class, set_up_row);
    gtk_widget_class_bind_template_callback(widget_class, bind_row);
    gtk_widget_class_bind_template_callback(widget_class, on_activated);
}

static void lw_problems_page_init(LwProblemsPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

LwProblemsPage *lw_problems_page_new(LwWindow *window)
{
    LwProblemsPage *self = g_object_new(LW_TYPE_PROBLEMS_PAGE, NULL);
    self->window = window;
    lw_document_watch(lw_window_get_document(window), GTK_WIDGET(self), refresh);
    return self;
}
