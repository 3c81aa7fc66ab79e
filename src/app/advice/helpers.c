#include "app/advice/helpers.h"

#define BUTTON_CHARS 28
#define LIST_CHARS 60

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

static GtkListItemFactory *new_factory(int chars)
{
    GtkListItemFactory *factory = gtk_signal_list_item_factory_new();

    g_signal_connect(factory, "setup", G_CALLBACK(on_set_up), GINT_TO_POINTER(chars));
    g_signal_connect(factory, "bind", G_CALLBACK(on_bind), NULL);
    return factory;
}

void lw_drop_down_suit_long_lists(GtkDropDown *drop_down)
{
    GtkExpression *text = gtk_property_expression_new(GTK_TYPE_STRING_OBJECT, NULL, "string");
    g_autoptr(GtkListItemFactory) button = new_factory(BUTTON_CHARS);
    g_autoptr(GtkListItemFactory) list = new_factory(LIST_CHARS);

    gtk_drop_down_set_expression(drop_down, text);
    gtk_expression_unref(text);
    gtk_drop_down_set_enable_search(drop_down, TRUE);
    gtk_drop_down_set_factory(drop_down, button);
    gtk_drop_down_set_list_factory(drop_down, list);
}

void lw_window_plan_from_selected(LwWindow *window)
{
    gboolean has_plan = lw_document_get_plan_index(lw_window_get_document(window)) != LW_NONE;

    g_action_group_activate_action(G_ACTION_GROUP(window), has_plan ? "replan" : "plan", NULL);
}

void lw_dialog_attach(GtkWindow *dialog, LwWindow *window)
{
    gtk_window_set_transient_for(dialog, GTK_WINDOW(window));
    gtk_window_set_modal(dialog, TRUE);
    gtk_window_set_destroy_with_parent(dialog, TRUE);
    g_signal_connect_object(lw_window_get_document(window), "changed",
                            G_CALLBACK(gtk_window_destroy), dialog,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
}

LwQuestion *lw_question_new(const LwEvaluation *evaluation, const void *options, gsize size)
{
    LwQuestion *question = g_new(LwQuestion, 1);

    *question = (LwQuestion){lw_evaluation_ref(evaluation), g_memdup2(options, size)};
    return question;
}

void lw_question_free(gpointer question)
{
    LwQuestion *self = question;

    lw_evaluation_unref(self->evaluation);
    g_free(self->options);
    g_free(self);
}
