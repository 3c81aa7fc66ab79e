#include "app/advice/comparison-view.h"
#include "app/advice/pages.h"
#include "app/widgets/labels.h"

#include <glib/gi18n.h>

typedef struct {
    int scenario;
    int plan;
} Place;

struct _LwComparePage {
    AdwBin parent;
    LwDocument *document;
    GArray *places;   /* of Place: every plan of the project, as the choosers list them */
    char *selected;   /* the title of the document's plan when the choosers were last filled */
    gboolean filling; /* the choosers are changing without the user */
    GtkStack *stack;
    GtkDropDown *first;
    GtkDropDown *second;
    GtkActionable *export;
    LwComparisonView *view;
};

G_DEFINE_FINAL_TYPE(LwComparePage, lw_compare_page, ADW_TYPE_BIN)

static Place get_place(LwComparePage *self, guint index)
{
    return g_array_index(self->places, Place, index);
}

static void compare(LwComparePage *self)
{
    if (self->filling || self->places->len < 2)
        return;

    Place first = get_place(self, gtk_drop_down_get_selected(self->first));
    Place second = get_place(self, gtk_drop_down_get_selected(self->second));
    LwComparison *comparison =
        lw_compare_plans(lw_document_get_project(self->document), first.scenario, first.plan,
                         second.scenario, second.plan, NULL);

    g_return_if_fail(comparison != NULL);
    lw_comparison_view_take(self->view, comparison);
    gtk_actionable_set_action_target(self->export, "(iiii)", first.scenario, first.plan,
                                     second.scenario, second.plan);
    gtk_actionable_set_action_name(self->export, "win.export-comparison");
}

static void choose(LwComparePage *self, guint first, guint second)
{
    self->filling = TRUE;
    gtk_drop_down_set_selected(self->first, first);
    gtk_drop_down_set_selected(self->second, second);
    self->filling = FALSE;
    compare(self);
}

static void on_swap(LwComparePage *self)
{
    choose(self, gtk_drop_down_get_selected(self->second), gtk_drop_down_get_selected(self->first));
}

/* Returns the index of the document's selected plan, or else of the last. */
static guint list_plans(LwComparePage *self, GtkStringList *titles)
{
    const LwProject *project = lw_document_get_project(self->document);
    guint selected = G_MAXUINT;

    g_array_set_size(self->places, 0);
    for (int s = 0; s < (int)project->scenarios->len; s++) {
        for (int p = 0; p < (int)lw_project_get_scenario(project, s)->plans->len; p++) {
            if (s == lw_document_get_scenario_index(self->document) &&
                p == lw_document_get_plan_index(self->document))
                selected = self->places->len;
            g_array_append_vals(self->places, &(Place){s, p}, 1);
            gtk_string_list_take(titles, lw_dup_plan_title(project, s, p));
        }
    }
    return MIN(selected, self->places->len - 1);
}

/* A scenario is held against the base plant's last plan, and else a plan against the one before.
 * The selected plan is always one of the two. */
static void pair_up(LwComparePage *self, guint selected, guint *first, guint *second)
{
    guint in_base = lw_project_get_scenario(lw_document_get_project(self->document), 0)->plans->len;

    if (in_base > 0 && in_base < self->places->len) {
        *first = MIN(selected, in_base - 1);
        *second = selected >= in_base ? selected : self->places->len - 1;
    } else {
        *second = MAX(selected, 1);
        *first = *second - 1;
    }
}

/* Where the chooser's present choice is in a new list, or G_MAXUINT. */
static guint find_again(GtkDropDown *chooser, GtkStringList *titles)
{
    GtkStringObject *choice = gtk_drop_down_get_selected_item(chooser);
    guint same_place = gtk_drop_down_get_selected(chooser);

    if (choice == NULL)
        return G_MAXUINT;

    const char *title = gtk_string_object_get_string(choice);

    if (g_strcmp0(gtk_string_list_get_string(titles, same_place), title) == 0)
        return same_place;
    for (guint i = 0; gtk_string_list_get_string(titles, i) != NULL; i++)
        if (g_str_equal(gtk_string_list_get_string(titles, i), title))
            return i;
    return G_MAXUINT;
}

/* The user's choice stays until another plan is selected in the window. */
static void refresh(GtkWidget *widget)
{
    LwComparePage *self = LW_COMPARE_PAGE(widget);

    if (lw_document_is_planning(self->document)) {
        gtk_stack_set_visible_child_name(self->stack, "planning");
        return;
    }

    g_autoptr(GtkStringList) titles = gtk_string_list_new(NULL);
    guint selected = list_plans(self, titles);
    guint first = find_again(self->first, titles);
    guint second = find_again(self->second, titles);

    gtk_stack_set_visible_child_name(self->stack, self->places->len < 2 ? "empty" : "plans");
    if (self->places->len < 2)
        return;
    if (first == G_MAXUINT || second == G_MAXUINT ||
        g_strcmp0(self->selected, gtk_string_list_get_string(titles, selected)) != 0)
        pair_up(self, selected, &first, &second);
    g_free(self->selected);
    self->selected = g_strdup(gtk_string_list_get_string(titles, selected));
    self->filling = TRUE;
    gtk_drop_down_set_model(self->first, G_LIST_MODEL(titles));
    gtk_drop_down_set_model(self->second, G_LIST_MODEL(titles));
    choose(self, first, second);
}

static void lw_compare_page_dispose(GObject *object)
{
    LW_COMPARE_PAGE(object)->filling = TRUE;
    G_OBJECT_CLASS(lw_compare_page_parent_class)->dispose(object);
}

static void lw_compare_page_finalize(GObject *object)
{
    LwComparePage *self = LW_COMPARE_PAGE(object);

    g_array_unref(self->places);
    g_free(self->selected);
    G_OBJECT_CLASS(lw_compare_page_parent_class)->finalize(object);
}

static void lw_compare_page_class_init(LwComparePageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = lw_compare_page_dispose;
    G_OBJECT_CLASS(class)->finalize = lw_compare_page_finalize;
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/lotwright/Lotwright/advice/compare-page.ui");
    gtk_widget_class_bind_template_child(widget_class, LwComparePage, stack);
    gtk_widget_class_bind_template_child(widget_class, LwComparePage, first);
    gtk_widget_class_bind_template_child(widget_class, LwComparePage, second);
    gtk_widget_class_bind_template_child(widget_class, LwComparePage, export);
    gtk_widget_class_bind_template_child(widget_class, LwComparePage, view);
    gtk_widget_class_bind_template_callback(widget_class, compare);
    gtk_widget_class_bind_template_callback(widget_class, on_swap);
}

static void lw_compare_page_init(LwComparePage *self)
{
    self->places = g_array_new(FALSE, FALSE, sizeof(Place));
    gtk_widget_init_template(GTK_WIDGET(self));
    lw_drop_down_suit_long_lists(self->first);
    lw_drop_down_suit_long_lists(self->second);
}

GtkWidget *lw_compare_page_new(LwWindow *window)
{
    LwComparePage *self = g_object_new(LW_TYPE_COMPARE_PAGE, NULL);

    self->document = lw_window_get_document(window);
    lw_document_watch(self->document, GTK_WIDGET(self), refresh);
    return GTK_WIDGET(self);
}
