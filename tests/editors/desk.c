#include "desk.h"

LwWindow *desk_window;

static const char sample[] =
    "<plant start='2027-01-04' days='7'><rules shift-seconds='25200' overtime-seconds='3600'/>"
    "<workforce operators='6' wage='100'/>"
    "<machine-type id='A' setup-seconds='600'/><machine-type id='R&amp;D &lt;b&gt;'/>"
    "<machine id='M1' type='A' mounted='P2'/><machine id='M2' type='R&amp;D &lt;b&gt;'/>"
    "<mold id='F1' copies='2' load-seconds='1000' unload-seconds='300'><fits type='A'/></mold>"
    "<mold id='F2' load-seconds='1200' load-cost='40'><fits type='A' cycle-factor='2'/>"
    "<fits type='R&amp;D &lt;b&gt;'/></mold>"
    "<product id='P10' mold='F1' cycle-seconds='10' backlog-cost='5'>"
    "<demand day='1' quantity='60'/><demand day='1' quantity='40'/></product>"
    "<product id='P2' name='Kalıp İç' mold='F1' cycle-seconds='30' backlog-cost='5'>"
    "<demand day='2' quantity='200'/><demand day='9' quantity='7'/></product>"
    "<product id='0010' mold='F2' cycle-seconds='20' backlog-cost='5'/></plant>"
    "<plan><work machine='M1' day='1' shifts='1'><lot product='P2' quantity='200'/></work></plan>";

LwDocument *desk_document(void)
{
    return lw_window_get_document(desk_window);
}

const LwProblem *desk_problem(void)
{
    return lw_document_get_problem(desk_document());
}

const LwPlant *desk_plant(void)
{
    return desk_problem()->plant;
}

double desk_demand(int product, int day)
{
    return desk_problem()->demand[product * desk_problem()->days + day];
}

LwGrid *desk_grid(void)
{
    return LW_GRID(lw_test_find_type(GTK_WIDGET(desk_window), LW_TYPE_GRID));
}

static int get_shown_tab(void)
{
    int tab = 0;
    for (GtkWidget *each = gtk_widget_get_parent(GTK_WIDGET(desk_grid()));
         (each = gtk_widget_get_prev_sibling(each)) != NULL;)
        tab++;
    return tab;
}

void desk_show(LwPageId page, int tab)
{
    lw_window_show_page(desk_window, page);
    GtkWidget *widget = lw_window_get_page(desk_window, page);
    while (get_shown_tab() != tab)
        gtk_widget_activate_action(widget, "page.next-view", NULL);
    gtk_widget_grab_focus(widget);
    lw_grid_reveal(desk_grid(), 0, 0);
    lw_test_settle();
}

void desk_start(LwPageId page, int tab)
{
    if (desk_window == NULL)
        desk_window = lw_test_open_window(lw_test_parse(sample));
    else
        lw_document_reset(desk_document(), lw_test_parse(sample), NULL);
    desk_show(page, tab);
}

int desk_run(void)
{
    int status = g_test_run();
    g_clear_pointer(&desk_window, lw_test_close_window);
    return status;
}

int desk_count_undo_steps(void)
{
    int steps = 0;
    for (; lw_document_get_undo_label(desk_document()) != NULL; steps++)
        lw_document_undo(desk_document());
    for (int i = 0; i < steps; i++)
        lw_document_redo(desk_document());
    return steps;
}

void desk_paste(int row, int column, const char *text)
{
    lw_grid_reveal(desk_grid(), row, column);
    lw_grid_paste_text(desk_grid(), text);
}

void desk_point_at(int row, int column, double across)
{
    GdkRectangle area;
    g_assert_true(lw_grid_get_cell_area(desk_grid(), row, column, &area));
    lw_test_point_at(GTK_WIDGET(desk_grid()), area.x + area.width * across,
                     area.y + area.height / 2.0);
}

void desk_assert_cursor(int row, int column)
{
    int cursor_row;
    int cursor_column;
    lw_grid_get_cursor(desk_grid(), &cursor_row, &cursor_column);
    g_assert_cmpint(cursor_row, ==, row);
    g_assert_cmpint(cursor_column, ==, column);
}

char *desk_copy(void)
{
    GtkWidget *grid = GTK_WIDGET(desk_grid());
    gtk_widget_activate_action(grid, "grid.copy", NULL);
    g_auto(GValue) value = G_VALUE_INIT;
    g_value_init(&value, G_TYPE_STRING);
    g_assert_true(gdk_content_provider_get_value(
        gdk_clipboard_get_content(gtk_widget_get_clipboard(grid)), &value, NULL));
    return g_value_dup_string(&value);
}

void desk_assert_copies(const char *expected)
{
    g_autofree char *copied = desk_copy();
    g_assert_cmpstr(copied, ==, expected);
}
