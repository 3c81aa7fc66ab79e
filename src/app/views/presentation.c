#include "app/views/presentation.h"

#include "app/views/views.h"
#include "charts/plan/slides.h"
#include "charts/plan/summary-chart.h"

#include <glib/gi18n.h>

struct _LwPresentation {
    AdwWindow parent;
    GPtrArray *slides;
    int current;

    LwChartView *view;
    GtkLabel *caption;
    GtkLabel *counter;
    GtkProgressBar *progress;
};

G_DEFINE_FINAL_TYPE(LwPresentation, lw_presentation, ADW_TYPE_WINDOW)

static void show_slide(LwPresentation *self, int index)
{
    int count = (int)self->slides->len;

    self->current = CLAMP(index, 0, count - 1);

    /* Translators: the number of a slide, and of all slides. */
    g_autofree char *counter = g_strdup_printf(C_("slide", "%d of %d"), self->current + 1, count);

    lw_chart_view_take_chart(self->view, lw_chart_ref(self->slides->pdata[self->current]));
    gtk_label_set_text(self->counter, counter);
    gtk_progress_bar_set_fraction(self->progress, (self->current + 1.0) / count);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "slide.previous", self->current > 0);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "slide.next", self->current < count - 1);
}

static void step(GtkWidget *widget, const char *action, GVariant *parameter)
{
    LwPresentation *self = LW_PRESENTATION(widget);

    show_slide(self, self->current + (g_str_equal(action, "slide.next") ? 1 : -1));
}

/* It runs before the focused widget sees the key, so a clicker works wherever the focus is. */
static gboolean on_key(LwPresentation *self, guint key)
{
    switch (key) {
    case GDK_KEY_Right:
    case GDK_KEY_Down:
    case GDK_KEY_Page_Down:
    case GDK_KEY_space:
        show_slide(self, self->current + 1);
        return TRUE;
    case GDK_KEY_Left:
    case GDK_KEY_Up:
    case GDK_KEY_Page_Up:
    case GDK_KEY_BackSpace:
        show_slide(self, self->current - 1);
        return TRUE;
    case GDK_KEY_Home:
    case GDK_KEY_End:
        show_slide(self, key == GDK_KEY_Home ? 0 : G_MAXINT);
        return TRUE;
    case GDK_KEY_Escape:
        gtk_window_close(GTK_WINDOW(self));
        return TRUE;
    default:
        return FALSE;
    }
}

static void finalize(GObject *object)
{
    g_ptr_array_unref(LW_PRESENTATION(object)->slides);
    G_OBJECT_CLASS(lw_presentation_parent_class)->finalize(object);
}

static void lw_presentation_class_init(LwPresentationClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = finalize;
    lw_view_class_set_template(widget_class, "presentation");
    gtk_widget_class_bind_template_child(widget_class, LwPresentation, view);
    gtk_widget_class_bind_template_child(widget_class, LwPresentation, caption);
    gtk_widget_class_bind_template_child(widget_class, LwPresentation, counter);
    gtk_widget_class_bind_template_child(widget_class, LwPresentation, progress);
    gtk_widget_class_bind_template_callback(widget_class, on_key);
    gtk_widget_class_install_action(widget_class, "slide.previous", NULL, step);
    gtk_widget_class_install_action(widget_class, "slide.next", NULL, step);
}

static void lw_presentation_init(LwPresentation *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    lw_chart_view_magnify(self->view, LW_SLIDE_WIDTH, LW_SLIDE_HEIGHT);
}

GtkWindow *lw_presentation_new(GtkWindow *parent, const LwEvaluation *evaluation)
{
    LwPresentation *self =
        g_object_new(LW_TYPE_PRESENTATION, "transient-for", parent, "default-width",
                     gtk_widget_get_width(GTK_WIDGET(parent)), "default-height",
                     gtk_widget_get_height(GTK_WIDGET(parent)), NULL);
    g_autofree char *caption = lw_dup_plan_caption(evaluation);

    self->slides = lw_slides_new(evaluation);
    gtk_label_set_text(self->caption, caption);
    show_slide(self, 0);
    gtk_window_fullscreen(GTK_WINDOW(self));
    return GTK_WINDOW(self);
}
