#include "app/shell/sidebar.h"

#include "model/error.h"
#include "model/format.h"

#include <glib/gi18n.h>

struct _LwSidebar {
    AdwBin parent_instance;
    GtkListBox *list;
    GtkLabel *badges[LW_N_PAGES];
};

G_DEFINE_FINAL_TYPE(LwSidebar, lw_sidebar, ADW_TYPE_BIN)

/* A page's icon is named after it. */
static const struct {
    const char *name;
    const char *title;
} pages[LW_N_PAGES] = {
    [LW_PAGE_ORDERS] = {"orders", N_("Orders")},
    [LW_PAGE_PRODUCTS] = {"products", N_("Products")},
    [LW_PAGE_MOLDS] = {"molds", N_("Molds")},
    [LW_PAGE_MACHINES] = {"machines", N_("Machines")},
    [LW_PAGE_CHANGEOVERS] = {"changeovers", N_("Changeovers")},
    [LW_PAGE_CALENDAR] = {"calendar", N_("Calendar")},
    [LW_PAGE_SETTINGS] = {"settings", N_("Settings")},
    [LW_PAGE_PROBLEMS] = {"problems", N_("Problems")},
    [LW_PAGE_SUMMARY] = {"summary", N_("Summary")},
    [LW_PAGE_SCHEDULE] = {"schedule", N_("Schedule")},
    [LW_PAGE_CAPACITY] = {"capacity", N_("Capacity")},
    [LW_PAGE_WORKFORCE] = {"workforce", N_("Workforce")},
    [LW_PAGE_STOCK] = {"stock", N_("Stock")},
    [LW_PAGE_COSTS] = {"costs", N_("Costs")},
    [LW_PAGE_ADVICE] = {"advice", N_("Advice")},
    [LW_PAGE_RISK] = {"risk", N_("Risk")},
    [LW_PAGE_COMPARE] = {"compare", N_("Compare")},
    [LW_PAGE_METHODS] = {"methods", N_("Methods")},
};

int lw_sidebar_find_page(const char *name, GError **error)
{
    g_autoptr(GString) names = g_string_new(NULL);
    for (int page = 0; page < LW_N_PAGES; page++) {
        if (g_str_equal(pages[page].name, name))
            return page;
        g_string_append_printf(names, page > 0 ? ", %s" : "%s", pages[page].name);
    }
    lw_fail(error, LW_ERROR_INVALID, _("“%s” is not one of: %s"), name, names->str);
    return LW_NONE;
}

static void add_row(LwSidebar *self, LwPageId page)
{
    g_autofree char *icon = g_strdup_printf("lw-%s-symbolic", pages[page].name);
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 10);
    GtkWidget *title = g_object_new(GTK_TYPE_LABEL, "label", _(pages[page].title), "xalign", 0.0F,
                                    "hexpand", TRUE, NULL);
    GtkWidget *badge =
        g_object_new(GTK_TYPE_LABEL, "visible", FALSE, "valign", GTK_ALIGN_CENTER, NULL);
    gtk_widget_add_css_class(badge, "page-badge");
    gtk_box_append(GTK_BOX(box), gtk_image_new_from_icon_name(icon));
    gtk_box_append(GTK_BOX(box), title);
    gtk_box_append(GTK_BOX(box), badge);
    gtk_list_box_append(self->list, box);
    gtk_accessible_update_property(GTK_ACCESSIBLE(gtk_widget_get_parent(box)),
                                   GTK_ACCESSIBLE_PROPERTY_LABEL, _(pages[page].title), -1);
    self->badges[page] = GTK_LABEL(badge);
}

static void add_heading(GtkListBoxRow *row, GtkListBoxRow *before, gpointer user_data)
{
    int page = gtk_list_box_row_get_index(row);
    if ((page != LW_PAGE_ORDERS && page != LW_PAGE_SUMMARY) ||
        gtk_list_box_row_get_header(row) != NULL)
        return;
    const char *text = page == LW_PAGE_ORDERS ? _("Plant") : C_("noun", "Plan");
    GtkWidget *heading = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0F, NULL);
    gtk_widget_add_css_class(heading, "group-heading");
    gtk_list_box_row_set_header(row, heading);
}

/* Arrow keys turn the pages and stay in the list; a click or Enter goes into the page. */
static void on_row_selected(LwSidebar *self, GtkListBoxRow *row)
{
    GtkRoot *root = gtk_widget_get_root(GTK_WIDGET(self));
    if (row != NULL && LW_IS_WINDOW(root))
        lw_window_show_page(LW_WINDOW(root), gtk_list_box_row_get_index(row));
}

static void on_row_activated(GtkWidget *self, GtkListBoxRow *row)
{
    gtk_widget_activate_action(self, "win.show-page", "i", gtk_list_box_row_get_index(row));
}

static void lw_sidebar_class_init(LwSidebarClass *klass)
{
}

static void lw_sidebar_init(LwSidebar *self)
{
    self->list = GTK_LIST_BOX(gtk_list_box_new());
    gtk_widget_add_css_class(GTK_WIDGET(self->list), "navigation-sidebar");
    gtk_widget_add_css_class(GTK_WIDGET(self->list), "pages");
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->list), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Pages"), -1);
    for (LwPageId page = 0; page < LW_N_PAGES; page++)
        add_row(self, page);
    gtk_list_box_set_header_func(self->list, add_heading, NULL, NULL);
    g_signal_connect_swapped(self->list, "row-selected", G_CALLBACK(on_row_selected), self);
    g_signal_connect_swapped(self->list, "row-activated", G_CALLBACK(on_row_activated), self);
    adw_bin_set_child(ADW_BIN(self), g_object_new(GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy",
                                                  GTK_POLICY_NEVER, "child", self->list, NULL));
}

void lw_sidebar_select(LwSidebar *self, LwPageId page)
{
    g_signal_handlers_block_by_func(self->list, on_row_selected, self);
    gtk_list_box_select_row(self->list, gtk_list_box_get_row_at_index(self->list, page));
    g_signal_handlers_unblock_by_func(self->list, on_row_selected, self);
}

void lw_sidebar_set_badge(LwSidebar *self, LwPageId page, int count)
{
    g_autofree char *text = lw_format_number(count, 0);
    gtk_label_set_text(self->badges[page], text);
    gtk_widget_set_visible(GTK_WIDGET(self->badges[page]), count > 0);
}
