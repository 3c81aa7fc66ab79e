#include "transfer/import.h"

#include "io/sheets/import/memory.h"
#include "io/sheets/values.h"

/* "product@day=quantity", with days from 1. */
static void assert_orders(const LwImportResult *result, const char *expected)
{
    const LwPlant *plant = get_plant(result->project);
    g_autoptr(GString) text = g_string_new(NULL);
    for (int i = 0; i < plant->n_orders; i++)
        g_string_append_printf(text, "%s%s@%d=%d", i > 0 ? " " : "",
                               plant->products[plant->orders[i].product].id,
                               plant->orders[i].day + 1, plant->orders[i].quantity);
    g_assert_cmpstr(text->str, ==, expected);
}

static void test_spellings(void)
{
    static const char *const files[] = {
        "product,date,quantity\n00123,2027-01-05,1200\n123,2027-01-14,30\n1E5,2027-01-14,5\n",
        "product,day,quantity\n00123,2,1200\n123,11,30\n1E5,11,5",
        "product,date,quantity\n00123,46392,1.2E3\n123,46401.5,30\n1E5,20270114,5\n",
        "\uFEFF QUANTITY ; Due Date;Product\r\n1.200,00;05/01/27;00123\r\n30;14/1/27; 123\r\n"
        "5;14/01/2027;1E5\r\n",
        "Item\tDue\tQty (pcs)\n00123\t1/5/2027\t1,200.0\n123\t1/14/2027\t30\n1E5\tJan 14\t5\n",
        "Week 2, all plants\n\nproduct,date,quantity,customer\n00123,5 Jan "
        "2027,\"1,200\",Total\n,,,\n"
        "product,date,quantity,customer\n123,14-Jan-27,30,\n1E5,14-Jan-27,5,\nTotal,,"
        "1235\n\nPrinted today\n",
        "ÜRÜN;TARİH;MİKTAR\n00123;5 Ocak "
        "2027;1.200\n123;14.01.2027;30\n1E5;14.01.2027;5\n;;1.235\n",
        "Artikel;Name;05.01.2027;14.01.2027;Summe\n00123;Lid;1 "
        "200;-;1200\n123;;0;30;30\n1E5;;;5;5\n"
        "Summe;;1200;35;1235\n",
        "product,day,quantity,\n00123,2,1200,urgent\n123,11,30,\n1E5,11,5,\n",
        ",2027-01-05,2027-01-14\n00123,1200\n123,,30\n1E5,,5\n",
        "product,Day 2,11\n00123,1200\n123,,30\n1E5,,5\n",
    };
    g_autoptr(LwProject) shop = make_shop();
    for (size_t i = 0; i < G_N_ELEMENTS(files); i++) {
        g_test_message("File %zu", i);
        g_autoptr(LwImport) import = lw_import_new();
        add_text(import, "week.csv", files[i]);
        g_autoptr(LwImportResult) result = run_well(import, shop);
        assert_orders(result, "00123@2=1200 123@11=30 1E5@11=5");
    }
}

static void test_questions(void)
{
    g_autoptr(LwProject) shop = make_shop();
    g_autoptr(LwImport) import = lw_import_new();
    add_text(import, "week.csv", "product,date,quantity\n123,01/01/2028,7\n123,03/04/2027,1.200\n");
    g_autoptr(LwImportResult) open = lw_import_run(import, lw_project_get_scenario(shop, 0));
    g_assert_null(open->project);
    g_assert_cmpint(open->n_errors, ==, 0);
    g_assert_cmpint(open->questions->len, ==, 2);
    const LwQuestion *questions = (const LwQuestion *)open->questions->data;
    lw_assert_contains(questions[0].text, "cell B3 (date): the date “03/04/2027” is ambiguous");
    lw_assert_contains(questions[1].text, "cell C3 (quantity): the number “1.200” is ambiguous");
    g_assert_cmpstr(questions[1].readings[LW_DECIMAL_COMMA], ==, "1200");

    import->decimal_mark = LW_DECIMAL_COMMA;
    import->date_order = LW_ORDER_DMY;
    g_autoptr(LwImportResult) april = run_well(import, shop);
    assert_orders(april, "123@363=7 123@90=1200");
    lw_import_get_mapping(import, 0)->columns[questions[0].field].answer = LW_ORDER_MDY;
    g_autoptr(LwImportResult) march = run_well(import, shop);
    assert_orders(march, "123@363=7 123@60=1200");
}

static void test_custom_is_told(void)
{
    g_autoptr(LwProject) shop = make_shop();
    g_autoptr(LwImport) import = lw_import_new();
    add_text(import, "week.csv", "product;date;quantity\n123;05.01.2027;1.200\n");
    g_autoptr(LwImportResult) result = run_well(import, shop);
    assert_orders(result, "123@2=1200");
    g_assert_cmpint(result->questions->len, ==, 2);
    g_assert_true(g_array_index(result->questions, LwQuestion, 0).assumed);

    add_text(import, "next.csv", "product,day,quantity\n1E5,1,\"2,000\"\n1E5,2,30\n");
    g_autoptr(LwImportResult) both = run_well(import, shop);
    assert_orders(both, "123@2=1200 1E5@1=2000 1E5@2=30");

    /* Here both marks give a whole number. */
    add_text(import, "more.csv", "product;day;quantity\n123;1;1.000\n");
    g_autoptr(LwImportResult) open = lw_import_run(import, lw_project_get_scenario(shop, 0));
    g_assert_null(open->project);
}

static void test_errors(void)
{
    g_autoptr(LwProject) shop = make_shop();
    g_autoptr(LwImport) import = lw_import_new();
    add_text(import, "week.csv",
             "product,date,quantity\n1e5,13/01/2027,1\n123,14/01/2027,-5\n123,01/15/2027,many\n"
             "123,31/02/2027,\n123,13/01/2027,1,200\n123,3,1e30\n,13/01/2027,2.5\n");
    g_autoptr(LwImportResult) result = lw_import_run(import, lw_project_get_scenario(shop, 0));
    g_assert_null(result->project);
    g_autofree char *errors = join_messages(result->errors);
    static const char *const expected[] = {
        "week.csv, cell A2 (product): there is no product “1e5”, though there is “1E5”",
        "C3 (quantity): -5 is out of range",
        "B4 (date): “01/15/2027” does not have the date order",
        "C4 (quantity): “many” is not a number",
        "B5 (date): “31/02/2027” is not a date",
        "C5 (quantity): a value is needed",
        "D6: the row has more cells",
        "B7 (date): “3” is not a date",
        "C7 (quantity): 1e+30 is out of range",
        "A8 (product): a value is needed",
        "is not a whole number",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(expected); i++)
        lw_assert_contains(errors, expected[i]);
    g_assert_cmpint(result->n_errors, ==, G_N_ELEMENTS(expected));
}

static void test_overdue_and_twice(void)
{
    g_autoptr(LwProject) shop = make_shop();
    g_autoptr(LwImport) import = lw_import_new();
    add_text(import, "week.csv",
             "product,date,quantity\n00123,2026-12-01,10\n00123,2027-01-03,5\n1E5,2027-01-04,1\n"
             "1E5,2027-01-11,2\n");
    g_autoptr(LwImportResult) first = run_well(import, shop);
    assert_orders(first, "1E5@1=1 1E5@8=2");
    g_assert_cmpfloat(get_plant(first->project)->products[0].backlog, ==, 15);
    g_assert_cmpfloat(get_plant(first->project)->products[1].backlog, ==, 7);
    g_autofree char *notices = join_messages(first->notices);
    lw_assert_contains(notices, "2 orders are overdue");
    lw_assert_contains(notices, "1 order is due after the last day");
    g_autofree char *counts = lw_table_changes_describe(&first->changes[LW_TABLE_ORDERS]);
    g_assert_cmpstr(counts, ==, "2 added, 1 dropped");
    g_assert_cmpint(first->changes[LW_TABLE_PRODUCTS].changed, ==, 1);

    g_autoptr(LwImportResult) second = run_well(import, first->project);
    g_assert_false(lw_import_result_has_changes(second));
    assert_same_plant(get_plant(second->project), get_plant(first->project));
}

static void test_skip_unknown(void)
{
    g_autoptr(LwProject) shop = make_shop();
    g_autoptr(LwImport) import = lw_import_new();
    import->skip_unknown = TRUE;
    add_text(import, "week.csv", "product,day,quantity\nBought,1,5\n123,2,6\n");
    g_autoptr(LwImportResult) result = run_well(import, shop);
    assert_orders(result, "123@2=6");
    g_autofree char *notices = join_messages(result->notices);
    lw_assert_contains(notices, "1 row names something that the plant lacks");
}

static void test_memory(void)
{
    lw_test_clean_up_afterwards();
    g_autoptr(LwImport) import = lw_import_new();
    add_text(import, "a.csv", "MATNR,ERDAT,EDATU,KWMENG\n123,2027-01-01,2027-01-05,4\n");
    add_text(import, "b.csv", "Title\nMATNR,ERDAT,EDATU,KWMENG\n1E5,2027-01-01,2027-01-06,8\n");
    add_text(import, "c.csv", "MATNR,EDATU,ERDAT,KWMENG\n1E5,2027-01-06,2027-01-01,8\n");
    LwMapping *taught = lw_import_get_mapping(import, 0);
    g_assert_false(lw_mapping_is_complete(taught));
    const int columns[] = {0, 2, 3};
    for (int field = 0; field < 3; field++)
        lw_mapping_set_column(taught, field, columns[field]);
    g_autoptr(GKeyFile) memory = lw_mapping_memory_load();
    lw_mapping_remember(taught, memory);
    g_assert_true(lw_mapping_memory_save(memory, NULL));

    g_autoptr(GKeyFile) later = lw_mapping_memory_load();
    g_assert_false(lw_mapping_recall(lw_import_get_mapping(import, 2), later));
    /* The remembered sheet takes the place of one that cannot be read. */
    lw_import_get_mapping(import, 1)->table = LW_NONE;
    lw_import_recall(import, 1, later);
    g_autoptr(LwProject) shop = make_shop();
    g_autoptr(LwImportResult) result = run_well(import, shop);
    assert_orders(result, "123@2=4 1E5@3=8");
}

void add_order_tests(void)
{
    g_test_add_func("/orders/spellings", test_spellings);
    g_test_add_func("/orders/questions", test_questions);
    g_test_add_func("/orders/custom-is-told", test_custom_is_told);
    g_test_add_func("/orders/errors", test_errors);
    g_test_add_func("/orders/overdue-and-twice", test_overdue_and_twice);
    g_test_add_func("/orders/skip-unknown", test_skip_unknown);
    g_test_add_func("/orders/memory", test_memory);
}
