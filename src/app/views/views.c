#include "app/views/views.h"

#include "app/parts.h"
#include "app/views/presentation.h"
#include "app/widgets/list-table.h"
#include "app/widgets/tile.h"

static LwWindow *get_window(GtkWidget *widget)
{
    return (LwWindow *)gtk_widget_get_ancestor(widget, LW_TYPE_WINDOW);
}

const LwEvaluation *lw_view_get_evaluation(GtkWidget *widget)
{
    LwWindow *window = get_window(widget);

    return window != NULL ? lw_document_get_evaluation(lw_window_get_document(window)) : NULL;
}

static void show_capacity(LwWindow *window, LwScopeKind kind, int index)
{
    lw_window_show_page(window, LW_PAGE_CAPACITY);
    lw_capacity_page_show_scope(LW_CAPACITY_PAGE(lw_window_get_page(window, LW_PAGE_CAPACITY)),
                                (LwScope){kind, index});
}

void lw_view_follow_target(GtkWidget *widget, const LwTarget *target)
{
    LwWindow *window = get_window(widget);

    switch (target->kind) {
    case LW_TARGET_TYPE:
        show_capacity(window, LW_SCOPE_TYPE, target->index);
        break;
    case LW_TARGET_MACHINE:
        if (target->day == LW_NONE)
            show_capacity(window, LW_SCOPE_MACHINE, target->index);
        else
            gtk_widget_activate_action(widget, "win.show-machine-day", "(ii)", target->index,
                                       target->day);
        break;
    case LW_TARGET_MOLD:
        show_capacity(window, LW_SCOPE_MOLD, target->index);
        break;
    case LW_TARGET_PRODUCT:
        lw_window_show_page(window, LW_PAGE_STOCK);
        lw_stock_page_show_product(LW_STOCK_PAGE(lw_window_get_page(window, LW_PAGE_STOCK)),
                                   target->index);
        break;
    default:
        break;
    }
}

void lw_view_class_set_template(GtkWidgetClass *class, const char *name)
{
    g_autofree char *path = g_strconcat("/org/lotwright/Lotwright/views/", name, ".ui", NULL);

    g_type_ensure(LW_TYPE_CHART_VIEW);
    g_type_ensure(LW_TYPE_LIST_TABLE);
    g_type_ensure(LW_TYPE_TILE);
    gtk_widget_class_set_template_from_resource(class, path);
    gtk_widget_class_bind_template_callback(class, lw_view_follow_target);
}

void lw_view_arrange(GtkBox *box, gboolean side_by_side)
{
    gtk_orientable_set_orientation(GTK_ORIENTABLE(box), side_by_side ? GTK_ORIENTATION_HORIZONTAL
                                                                     : GTK_ORIENTATION_VERTICAL);
    gtk_box_set_homogeneous(box, side_by_side);
}

static void present(LwWindow *window, GVariant *parameter)
{
    gtk_window_present(lw_presentation_new(
        GTK_WINDOW(window), lw_document_get_evaluation(lw_window_get_document(window))));
}

static void add_page(LwWindow *window, LwPageId id, GType type, void (*refresh)(GtkWidget *page))
{
    GtkWidget *page = g_object_new(type, NULL);

    lw_window_set_page(window, id, page);
    lw_document_watch(lw_window_get_document(window), page, refresh);
}

void lw_views_install(LwWindow *window)
{
    static const LwAction actions[] = {{"present", present, NULL, LW_NEEDS_PLAN}};

    add_page(window, LW_PAGE_SUMMARY, LW_TYPE_SUMMARY_PAGE, lw_summary_page_refresh);
    add_page(window, LW_PAGE_CAPACITY, LW_TYPE_CAPACITY_PAGE, lw_capacity_page_refresh);
    add_page(window, LW_PAGE_WORKFORCE, LW_TYPE_WORKFORCE_PAGE, lw_workforce_page_refresh);
    add_page(window, LW_PAGE_STOCK, LW_TYPE_STOCK_PAGE, lw_stock_page_refresh);
    add_page(window, LW_PAGE_COSTS, LW_TYPE_COSTS_PAGE, lw_costs_page_refresh);
    lw_window_add_actions(window, actions, G_N_ELEMENTS(actions));
}
