#include "support/window.h"

#include "app/transfer/import-dialog.h"
#include "io/sheets/export.h"

static GtkWidget *drop_path(LwWindow *window, const char *path)
{
    gtk_widget_activate_action(GTK_WIDGET(window), "win.import-file", "s", path);
    lw_test_settle();
    return GTK_WIDGET(lw_import_dialog_find(window));
}

static GtkWidget *drop_text(LwWindow *window, const char *text)
{
    g_autofree char *path = lw_test_dup_scratch_path("week.csv");
    g_assert_true(g_file_set_contents(path, text, -1, NULL));
    return drop_path(window, path);
}

/* The widget of that type around a label. */
static GtkWidget *find_around(GtkWidget *root, const char *text, GType type)
{
    lw_test_wait_until(lw_test_find_text(root, text) != NULL);
    return gtk_widget_get_ancestor(lw_test_find_text(root, text), type);
}

static gboolean can_import(GtkWidget *dialog)
{
    return gtk_widget_is_sensitive(gtk_window_get_default_widget(GTK_WINDOW(dialog)));
}

static void confirm(LwWindow *window, GtkWidget *dialog)
{
    lw_test_wait_until(can_import(dialog));
    g_signal_emit_by_name(gtk_window_get_default_widget(GTK_WINDOW(dialog)), "clicked");
    g_assert_null(lw_import_dialog_find(window));
}

static const LwPlant *get_plant(LwWindow *window)
{
    return lw_document_get_scenario(lw_window_get_document(window))->plant;
}

static void test_map_answer_undo(void)
{
    LwWindow *window = lw_test_open_window(lw_test_load("tests/plants/mixed.lotw"));
    int n_orders = get_plant(window)->n_orders;
    GtkWidget *dialog = drop_text(window, "product,day,R&D <1>\n0010,2,1.200\n");
    find_around(dialog, "1 Error Stops the Import", GTK_TYPE_WIDGET);
    g_assert_false(can_import(dialog));

    GtkWidget *row = find_around(dialog, "Quantity", ADW_TYPE_ACTION_ROW);
    gtk_drop_down_set_selected(GTK_DROP_DOWN(lw_test_find_type(row, GTK_TYPE_DROP_DOWN)), 3);
    GtkWidget *answer = find_around(dialog, "1200", GTK_TYPE_CHECK_BUTTON);
    g_assert_false(can_import(dialog));
    gtk_check_button_set_active(GTK_CHECK_BUTTON(answer), TRUE);
    confirm(window, dialog);
    g_assert_cmpint(get_plant(window)->n_orders, ==, 1);
    g_assert_cmpint(get_plant(window)->orders[0].quantity, ==, 1200);

    LwDocument *document = lw_window_get_document(window);
    lw_document_undo(document);
    g_assert_cmpint(get_plant(window)->n_orders, ==, n_orders);
    g_assert_null(lw_document_get_undo_label(document));

    /* The next week's file needs no mapping. */
    confirm(window, drop_text(window, "product,day,R&D <1>\n0010,3,77\n"));
    g_assert_cmpint(get_plant(window)->orders[0].quantity, ==, 77);
    lw_test_close_window(window);
}

static void test_unknown_products(void)
{
    LwWindow *window = lw_test_open_window(lw_test_load("tests/plants/mixed.lotw"));
    GtkWidget *dialog = drop_text(window, "product,day,quantity\n0010,2,5\n<b>,2,6\n");
    GtkWidget *skip = find_around(dialog, "Leave out rows about things that the plant lacks",
                                  GTK_TYPE_CHECK_BUTTON);
    g_assert_false(can_import(dialog));
    gtk_check_button_set_active(GTK_CHECK_BUTTON(skip), TRUE);
    lw_test_wait_until(can_import(dialog));
    gtk_window_close(GTK_WINDOW(dialog));
    g_assert_false(lw_document_is_modified(lw_window_get_document(window)));
    lw_test_close_window(window);
}

static void test_read_again(void)
{
    LwWindow *window = lw_test_open_window(lw_test_load("tests/plants/mixed.lotw"));
    GtkWidget *dialog = drop_text(window, "product,day,quantity\n0010,2,many\n");
    g_assert_false(can_import(dialog));
    g_assert_true(drop_text(window, "product,day,quantity\n0010,2,6\n") == dialog);
    g_signal_emit_by_name(find_around(dialog, "Read Again", GTK_TYPE_BUTTON), "clicked");
    confirm(window, dialog);
    g_assert_cmpint(get_plant(window)->n_orders, ==, 1);
    lw_test_close_window(window);
}

static void choose(GtkWidget *dialog, const char *title, int index)
{
    adw_combo_row_set_selected(ADW_COMBO_ROW(find_around(dialog, title, ADW_TYPE_COMBO_ROW)),
                               index);
}

static void test_table_and_letters(void)
{
    LwWindow *window = lw_test_open_window(lw_test_load("tests/plants/mixed.lotw"));
    GtkWidget *dialog = drop_text(window, "id,name\n0010,\xDEor\n");
    choose(dialog, "Layout", 1);
    choose(dialog, "Import as", 0);
    find_around(dialog, "No sheet is chosen for import.", GTK_TYPE_WIDGET);
    choose(dialog, "Import as", LW_TABLE_PRODUCTS + 1);
    find_around(dialog, "Şor", GTK_TYPE_WIDGET);
    choose(dialog, "Letters", 0);
    find_around(dialog, "Þor", GTK_TYPE_WIDGET);
    confirm(window, dialog);
    int product = lw_plant_find_id(get_plant(window), LW_TABLE_PRODUCTS, "0010");
    g_assert_cmpstr(get_plant(window)->products[product].name, ==, "Þor");
    lw_test_close_window(window);
}

static void test_whole_plant(void)
{
    g_autoptr(LwProject) project = lw_test_load("tests/plants/mixed.lotw");
    const LwPlant *plant = lw_project_get_scenario(project, 0)->plant;
    g_autoptr(LwWorkbook) workbook = lw_plant_to_workbook(plant);
    g_autofree char *path = lw_test_dup_scratch_path("plant.xlsx");
    g_assert_true(lw_export_write(workbook, path, NULL));

    LwWindow *window = lw_test_open_window(NULL);
    GtkWidget *dialog = drop_path(window, path);
    AdwComboRow *sheets = ADW_COMBO_ROW(find_around(dialog, "Sheet", ADW_TYPE_COMBO_ROW));
    adw_combo_row_set_selected(sheets, LW_TABLE_PRODUCTS);
    find_around(dialog, "D: Cycle time", GTK_TYPE_WIDGET);
    confirm(window, dialog);
    g_assert_cmpint(get_plant(window)->n_products, ==, plant->n_products);
    g_assert_cmpint(get_plant(window)->n_orders, ==, plant->n_orders);
    g_assert_true(lw_document_is_modified(lw_window_get_document(window)));
    lw_test_close_window(window);
}

int main(int argc, char **argv)
{
    lw_test_init_window(&argc, &argv);
    g_test_add_func("/import-dialog/map-answer-undo", test_map_answer_undo);
    g_test_add_func("/import-dialog/unknown-products", test_unknown_products);
    g_test_add_func("/import-dialog/read-again", test_read_again);
    g_test_add_func("/import-dialog/table-and-letters", test_table_and_letters);
    g_test_add_func("/import-dialog/whole-plant", test_whole_plant);
    return g_test_run();
}
