#include "app/widgets/labels.h"

#define BUTTON_CHARS 28
#define LIST_CHARS 60

GtkWidget *lw_label_new_wrapping(const char *text)
{
    return g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE, "wrap-mode",
                        PANGO_WRAP_WORD_CHAR, "hexpand", TRUE, NULL);
}

void lw_label_show_text(GtkLabel *label, const char *text)
{
    gtk_label_set_text(label, text != NULL ? text : "");
    gtk_widget_set_visible(GTK_WIDGET(label), text != NULL);
}

static void on_set_up(GtkListItemFactory *factory, GtkListItem *item, gpointer chars)
{
    gtk_list_item_set_child(item, g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize",
                                               PANGO_ELLIPSIZE_MIDDLE, "max-width-chars",
                                               GPOINTER_TO_INT(chars), NULL));
}

static void on_bind(GtkListItemFactory *factory, GtkListItem *item)
{
    gtk_label_set_text(GTK_LABEL(gtk_list_item_get_child(item)),
                       gtk_string_object_get_string(gtk_list_item_get_item(item)));
}

GtkListItemFactory *lw_label_factory_new(int most_characters)
{
    GtkListItemFactory *factory = gtk_signal_list_item_factory_new();

    g_signal_connect(factory, "setup", G_CALLBACK(on_set_up), GINT_TO_POINTER(most_characters));
    g_signal_connect(factory, "bind", G_CALLBACK(on_bind), NULL);
    return factory;
}

void lw_drop_down_suit_long_lists(GtkDropDown *drop_down)
{
    GtkExpression *text = gtk_property_expression_new(GTK_TYPE_STRING_OBJECT, NULL, "string");
    g_autoptr(GtkListItemFactory) button = lw_label_factory_new(BUTTON_CHARS);
    g_autoptr(GtkListItemFactory) list = lw_label_factory_new(LIST_CHARS);

    gtk_drop_down_set_expression(drop_down, text);
    gtk_expression_unref(text);
    gtk_drop_down_set_enable_search(drop_down, TRUE);
    gtk_drop_down_set_factory(drop_down, button);
    gtk_drop_down_set_list_factory(drop_down, list);
}
