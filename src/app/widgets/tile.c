#include "app/widgets/tile.h"

struct _LwTile {
    GtkBox parent;
    GtkLabel *label;
    GtkLabel *value;
    GtkLabel *detail;
};

G_DEFINE_FINAL_TYPE(LwTile, lw_tile, GTK_TYPE_BOX)

static void lw_tile_class_init(LwTileClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/lotwright/Lotwright/views/tile.ui");
    gtk_widget_class_bind_template_child(widget_class, LwTile, label);
    gtk_widget_class_bind_template_child(widget_class, LwTile, value);
    gtk_widget_class_bind_template_child(widget_class, LwTile, detail);
}

static void lw_tile_init(LwTile *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *lw_tile_new(void)
{
    return g_object_new(LW_TYPE_TILE, NULL);
}

void lw_widget_set_tone(GtkWidget *widget, LwTone tone)
{
    static const char *const classes[] = {NULL, "success", "warning", "error"};

    for (LwTone other = LW_TONE_GOOD; other <= LW_TONE_BAD; other++) {
        if (other == tone)
            gtk_widget_add_css_class(widget, classes[other]);
        else
            gtk_widget_remove_css_class(widget, classes[other]);
    }
}

void lw_tile_set(LwTile *self, const char *label, const char *value, const char *detail,
                 LwTone tone)
{
    gtk_label_set_text(self->label, label);
    gtk_label_set_text(self->value, value);
    gtk_label_set_text(self->detail, detail != NULL ? detail : "");
    gtk_widget_set_visible(GTK_WIDGET(self->detail), detail != NULL);
    lw_widget_set_tone(GTK_WIDGET(self->value), tone);
}
