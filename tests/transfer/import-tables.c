#include "transfer/import.h"

#include "io/sheets/formats.h"
#include "model/limits.h"

static void test_partial_update(void)
{
    g_autoptr(LwProject) shop = make_shop();
    g_autoptr(LwImport) import = lw_import_new();
    add_text(import, "count.csv", "Part no;On hand;Scrap %\n123;1.250,5;7\n");
    add_text(import, "settings.csv", "Days to plan,14\nshift-hours,7.5\nday-start,Carried\n");
    g_autoptr(LwImportResult) result = run_well(import, shop);
    g_autoptr(LwPlant) expected = lw_plant_copy(get_plant(shop));
    expected->products[1].stock = 1250.5;
    expected->products[1].scrap = 0.07;
    expected->settings.days = 14;
    expected->settings.shift_seconds = 27000;
    expected->settings.day_start = LW_DAY_START_CARRIED;
    assert_same_plant(get_plant(result->project), expected);
    g_assert_cmpint(result->n_missing, ==, 2);
    g_assert_cmpint(result->changes[LW_TABLE_SETTINGS].changed, ==, 3);
    const char *detail = result->changes[LW_TABLE_PRODUCTS].details->pdata[0];
    lw_assert_contains(detail, "Opening stock 0 → 1250");
}

static void test_drop_missing(void)
{
    g_autoptr(LwProject) shop = make_shop();
    g_autoptr(LwImport) import = lw_import_new();
    import->drop_missing = TRUE;
    add_text(import, "molds.csv", "id\nF1\n");
    add_text(import, "products.csv", "id,mold,cycle-seconds\n1E5,F1,30\nNew,F1,5\n");
    g_autoptr(LwImportResult) result = run_well(import, shop);
    g_autofree char *counts = lw_table_changes_describe(&result->changes[LW_TABLE_PRODUCTS]);
    g_assert_cmpstr(counts, ==, "1 added, 1 changed, 2 dropped");
    g_assert_cmpint(result->changes[LW_TABLE_ORDERS].dropped, ==, 1);

    lw_import_result_apply(result, lw_project_get_scenario(shop, 0));
    const LwPlan *plan = lw_scenario_get_plan(lw_project_get_scenario(shop, 0), 0);
    g_assert_cmpint(lw_plan_count_lots(plan), ==, 1);
    g_assert_cmpstr(get_plant(shop)->products[plan->work[0].lots[0].product].id, ==, "1E5");
}

static void test_times(void)
{
    g_autoptr(LwProject) shop = make_shop();
    g_autoptr(LwImport) import = lw_import_new();
    add_text(import, "molds.csv",
             "Mold,Loading,Unloading (h),version-seconds\nF1,20,0.1,0:01:30\n");
    g_autoptr(LwImportResult) result = run_well(import, shop);
    const LwMold *mold = &get_plant(result->project)->molds[0];
    g_assert_cmpfloat(mold->load_seconds, ==, 1200);
    g_assert_cmpfloat(mold->unload_seconds, ==, 360);
    g_assert_cmpfloat(mold->version_seconds, ==, 90);
    g_autofree char *notices = join_messages(result->notices);
    lw_assert_contains(notices, "“Loading” names no unit. It is read as minutes.");
}

static void test_formatted_cells(void)
{
    g_autoptr(LwWorkbook) workbook = lw_workbook_new();
    LwSheet *sheet = lw_workbook_add_sheet(workbook, "products");
    lw_sheet_add_row(sheet, LW_STYLE_HEADER);
    lw_sheet_add_text(sheet, "id");
    lw_sheet_add_text(sheet, "Scrap %");
    lw_sheet_add_text(sheet, "Cycle (min)");
    lw_sheet_add_row(sheet, LW_STYLE_PLAIN);
    lw_sheet_add_text(sheet, "00123");
    lw_sheet_add_number(sheet, 0.025, LW_FORMAT_PERCENT);
    lw_sheet_add_number(sheet, 70.0 / 86400, LW_FORMAT_DURATION);
    g_autoptr(GBytes) contents = lw_xlsx_serialize(workbook, NULL);
    g_autoptr(LwImport) import = lw_import_new();
    g_assert_true(lw_import_add_bytes(import, contents, "book.xlsx", NULL));
    g_autoptr(LwProject) shop = make_shop();
    g_autoptr(LwImportResult) result = run_well(import, shop);
    g_assert_cmpfloat(get_plant(result->project)->products[0].scrap, ==, 0.025);
    g_assert_cmpfloat(get_plant(result->project)->products[0].cycle_seconds, ==, 70);
}

/* As an ERP has them: no list of types, and the cycle time beside the mold. */
static void test_master_data(void)
{
    g_autoptr(LwImport) import = lw_import_new();
    const LwColumnChoice choices[] = {{LW_TABLE_MACHINES, "type", "tons"},
                                      {LW_TABLE_MOLDS, "fits", "Tons"},
                                      {LW_NONE, "mold", "tools"}};
    g_array_append_vals(import->choices, choices, G_N_ELEMENTS(choices));
    add_text(import, "a.csv", "machineCode,tons\nM1,50\nM2,100\n");
    add_text(import, "b.csv", "moldNo,cavities,cycleTime,tons\nF1,4,21,50/100\nF2,2,30,100\n");
    add_text(import, "c.csv", "itemCode,itemName,tools\nP1,Lid,F2/F1\nP2,Cap,F1\n");
    g_assert_true(lw_import_check_choices(import, NULL));
    g_autoptr(LwImportResult) result = run_well(import, NULL);
    const LwPlant *plant = get_plant(result->project);
    g_assert_cmpint(plant->n_types, ==, 2);
    g_assert_cmpint(plant->n_fits, ==, 3);
    g_assert_cmpstr(plant->types[plant->machines[1].type].id, ==, "100");
    g_assert_cmpstr(plant->products[0].name, ==, "Lid");
    g_assert_cmpfloat(plant->products[0].cycle_seconds, ==, 30);
    g_assert_cmpfloat(plant->products[1].cycle_seconds, ==, 21);
}

static void test_listed_fits(void)
{
    g_autoptr(LwProject) shop = make_shop();
    g_autoptr(LwImport) import = lw_import_new();
    add_text(import, "molds.csv", "id;fits\nF1;B, A\nF2;\n");
    g_autoptr(LwImportResult) result = run_well(import, shop);
    const LwPlant *plant = get_plant(result->project);
    g_assert_cmpint(plant->n_fits, ==, 2);
    g_assert_cmpfloat(plant->fits[0].cycle_factor, ==, 1.5);
    g_assert_true(plant->fits[1].mold == 0 && plant->fits[1].type == 1);
}

static void test_errors(void)
{
    g_autoptr(LwProject) shop = make_shop();
    g_autoptr(LwImport) import = lw_import_new();
    add_text(import, "molds.csv", "id,cavities\nF3,0\nF1,2\nF1,4\n");
    add_text(import, "products.csv", "id,mold\n123,F3\nNew,F1\n1E5,F9\n");
    add_text(import, "calendar.csv", "day,shifts\n2,1\n2,1\n2,0\n");
    add_text(import, "machines.csv", "type\nA\n");
    g_autoptr(LwImportResult) result = lw_import_run(import, lw_project_get_scenario(shop, 0));
    g_autofree char *errors = join_messages(result->errors);
    static const char *const expected[] = {
        "molds.csv, cell B2 (cavities): 0 is out of range",
        "molds.csv, cell A4 (id): “F1” is listed twice",
        "products.csv, cell A3 (id): “New” is new, so it needs a column for Cycle time",
        "products.csv, cell B4 (mold): there is no mold “F9”",
        "machines.csv: A column is missing for Machine (id)",
        "calendar.csv, cell A4 (day): an earlier row",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(expected); i++)
        lw_assert_contains(errors, expected[i]);
    g_assert_cmpint(result->n_errors, ==, G_N_ELEMENTS(expected));
}

static void test_too_many(void)
{
    g_autoptr(GString) text = g_string_new("id,type\n");
    for (int i = 0; i <= LW_MAX_MACHINES; i++)
        g_string_append_printf(text, "M%d,A\n", i);
    g_autoptr(LwImport) import = lw_import_new();
    add_text(import, "machines.csv", text->str);
    g_autoptr(LwImportResult) result = lw_import_run(import, NULL);
    g_assert_cmpint(result->n_errors, ==, 1);
    g_autofree char *errors = join_messages(result->errors);
    lw_assert_contains(errors, "limit");
}

static void test_one_sheet_a_table(void)
{
    g_autoptr(LwWorkbook) workbook = lw_workbook_new();
    static const char *const names[] = {"Last week", "Orders", "Orders (2)"};
    for (int i = 0; i < 3; i++) {
        LwSheet *sheet = lw_workbook_add_sheet(workbook, names[i]);
        lw_sheet_add_row(sheet, LW_STYLE_HEADER);
        lw_sheet_add_text(sheet, "product");
        lw_sheet_add_date(sheet, 739987);
        lw_sheet_add_row(sheet, LW_STYLE_PLAIN);
        lw_sheet_add_number(sheet, 123, LW_FORMAT_PLAIN);
        lw_sheet_add_number(sheet, (i + 1) * 1.1 * 100, LW_FORMAT_PLAIN);
    }
    g_autoptr(GBytes) contents = lw_xlsx_serialize(workbook, NULL);
    g_autoptr(LwImport) import = lw_import_new();
    g_assert_true(lw_import_add_bytes(import, contents, "book.xlsx", NULL));
    g_autoptr(LwProject) shop = make_shop();
    g_autoptr(LwImportResult) result = run_well(import, shop);
    const LwPlant *plant = get_plant(result->project);
    g_assert_cmpint(plant->n_orders, ==, 1);
    g_assert_cmpint(plant->orders[0].quantity, ==, 220);
    g_assert_cmpstr(plant->products[plant->orders[0].product].id, ==, "123");
    g_autofree char *notices = join_messages(result->notices);
    lw_assert_contains(notices, "book.xlsx, sheet “Orders (2)” is left out");
}

/* Its products and names would also do as an update of products, which would change nothing. */
static void test_orders_lacking_a_column(void)
{
    g_autoptr(LwImport) import = lw_import_new();
    add_text(import, "week.csv", "product,name,mold,EDATU,qty\n123,Lid,F1,2027-01-05,4\n");
    g_assert_cmpint(lw_import_get_mapping(import, 0)->table, ==, LW_TABLE_ORDERS);
}

static void test_one_setting(void)
{
    static const char *const files[] = {"operators,12\n", "setting,value\noperators,12\n",
                                        "operators\n12\n", "operators,note\n12,all\n"};
    g_autoptr(LwProject) shop = make_shop();
    for (size_t i = 0; i < G_N_ELEMENTS(files); i++) {
        g_autoptr(LwImport) import = lw_import_new();
        add_text(import, "settings.csv", files[i]);
        g_autoptr(LwImportResult) result = run_well(import, shop);
        g_assert_cmpint(get_plant(result->project)->settings.operators, ==, 12);
    }
}

static void test_foreign_units(void)
{
    g_autoptr(LwProject) shop = make_shop();
    g_autoptr(LwImport) import = lw_import_new();
    add_text(import, "products.csv", "id;Cycle time (ms);Stock [1,000]\n123;5000;3\n");
    g_autoptr(LwImportResult) result = run_well(import, shop);
    g_autofree char *notices = join_messages(result->notices);
    lw_assert_contains(notices, "Not read: “Cycle time (ms)”");
    assert_same_plant(get_plant(result->project), get_plant(shop));
}

static void test_unknown_attributes_stay(void)
{
    g_autoptr(LwProject) shop = lw_test_parse(
        "<plant start='2027-01-04' days='7'><rules shift-seconds='1'/><workforce operators='2'/>"
        "<mold id='F'/><product id='P' mold='F' cycle-seconds='1'>"
        "<demand day='1' quantity='9' for='Gone'/><demand day='1' quantity='5' for='A'/>"
        "<demand day='1' quantity='5' for='B'/></product>"
        "<calendar day='7' shifts='0' why='Sunday'/></plant>");
    g_autoptr(LwImport) import = lw_import_new();
    add_text(import, "orders.csv", "product,day,quantity\nP,1,5\nP,1,5\nP,1,5\n");
    add_text(import, "calendar.csv", "day,shifts\n7,1\n");
    g_autoptr(LwImportResult) result = run_well(import, shop);
    const LwPlant *plant = get_plant(result->project);
    g_assert_cmpstr(plant->orders[0].extras->attributes[1], ==, "A");
    g_assert_cmpstr(plant->orders[1].extras->attributes[1], ==, "B");
    g_assert_null(plant->orders[2].extras);
    g_assert_cmpstr(plant->calendar[0].extras->attributes[1], ==, "Sunday");
}

static void test_ids_that_look_alike(void)
{
    g_autoptr(LwImport) import = lw_import_new();
    add_text(import, "molds.csv", "id,copies\n\u00FC,2\nu\u0308,3\n");
    g_autoptr(LwImportResult) result = run_well(import, NULL);
    g_assert_cmpint(get_plant(result->project)->n_molds, ==, 2);
    g_assert_cmpint(get_plant(result->project)->molds[0].copies, ==, 2);
}

void add_table_tests(void)
{
    g_test_add_func("/tables/ids-that-look-alike", test_ids_that_look_alike);
    g_test_add_func("/tables/orders-lacking-a-column", test_orders_lacking_a_column);
    g_test_add_func("/tables/partial-update", test_partial_update);
    g_test_add_func("/tables/drop-missing", test_drop_missing);
    g_test_add_func("/tables/times", test_times);
    g_test_add_func("/tables/formatted-cells", test_formatted_cells);
    g_test_add_func("/tables/master-data", test_master_data);
    g_test_add_func("/tables/listed-fits", test_listed_fits);
    g_test_add_func("/tables/errors", test_errors);
    g_test_add_func("/tables/too-many", test_too_many);
    g_test_add_func("/tables/one-sheet-a-table", test_one_sheet_a_table);
    g_test_add_func("/tables/one-setting", test_one_setting);
    g_test_add_func("/tables/foreign-units", test_foreign_units);
    g_test_add_func("/tables/unknown-attributes-stay", test_unknown_attributes_stay);
}
