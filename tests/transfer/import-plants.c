#include "transfer/import.h"

#include "io/sheets/export.h"
#include "io/sheets/formats.h"
#include "model/validate.h"

#include <locale.h>
#include <math.h>

static void assert_imports_as(const char *path, const LwPlant *expected)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LwImport) import = lw_import_new();
    lw_import_add_path(import, path, &error);
    g_assert_no_error(error);
    g_autoptr(LwImportResult) result = run_well(import, NULL);
    g_assert_cmpint(result->questions->len, ==, 0);
    assert_same_plant(get_plant(result->project), expected);
}

static void assert_survives(const LwWorkbook *workbook, const LwPlant *plant)
{
    static const char *const names[] = {"plant.xlsx", "folder"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(GError) error = NULL;
        g_autofree char *path = lw_test_dup_scratch_path(names[i]);
        lw_export_write(workbook, path, &error);
        g_assert_no_error(error);
        assert_imports_as(path, plant);
    }
}

static void assert_round_trip(const LwPlant *plant)
{
    g_autoptr(LwWorkbook) workbook = lw_plant_to_workbook(plant);
    assert_survives(workbook, plant);
}

static void test_sample_plants(void)
{
    static const char *const paths[] = {
        "tests/plants/L5M20-matrix.lotw", "tests/plants/mixed-carried.lotw",
        "tests/plants/plant85.lotw", "tests/transfer/data/awkward.lotw"};
    for (size_t i = 0; i < G_N_ELEMENTS(paths); i++) {
        g_autoptr(LwProject) project = lw_test_load(paths[i]);
        assert_round_trip(get_plant(project));
    }
}

static void randomize_text(GRand *random, const LwField *field, void *row, int index)
{
    static const char *const pieces[] = {"=", "-",  "'",   "\"",    " ",      ",",
                                         ";", "\t", "\n",  "0",     "1",      ".",
                                         "/", "İ",  "<r>", "Total", "\u00A0", "\u2060"};
    g_autoptr(GString) text = g_string_new(NULL);
    for (int k = g_rand_int_range(random, 1, 5); k > 0; k--) {
        g_string_append(text, pieces[g_rand_int_range(random, 0, G_N_ELEMENTS(pieces))]);
        if (k == 2 && index > 0)
            g_string_append_printf(text, "%d", index);
    }
    lw_field_set_text(field, row, text->str);
}

static void randomize_row(GRand *random, LwPlant *plant, LwTableId table, int index)
{
    void *row = lw_plant_get_row(plant, table, index);
    for (int i = 0; i < lw_table_get(table)->n_fields; i++) {
        const LwField *field = &lw_table_get(table)->fields[i];
        double value = g_rand_double_range(random, field->min, MIN(field->max, field->min + 900));
        if (lw_field_is_text(field))
            randomize_text(random, field, row, index);
        else if (field->kind == LW_FIELD_REAL && g_rand_boolean(random))
            lw_field_set_number(field, row, value);
        else if (field->kind == LW_FIELD_REAL)
            lw_field_set_number(field, row, MAX(floor(value * 1000) / 1000, field->min));
        else if (field->kind != LW_FIELD_REFERENCE)
            lw_field_set_number(field, row, round(value));
    }
}

static void test_random_plants(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    g_autoptr(LwProject) project = lw_test_load("tests/transfer/data/awkward.lotw");
    LwPlant *plant = get_plant(project);
    for (int n_tried = 0; n_tried < 25;) {
        for (int table = 0; table < LW_N_TABLES; table++)
            for (int row = 0; row < lw_plant_count_rows(plant, table); row++)
                randomize_row(random, plant, table, row);
        if (lw_plant_validate(plant, NULL, NULL)) {
            assert_round_trip(plant);
            n_tried++;
        }
    }
}

/* The files are the export of awkward.lotw, opened and saved again by LibreOffice 7.4. */
static void test_saved_again(void)
{
    g_autoptr(LwProject) project = lw_test_load("tests/transfer/data/awkward.lotw");
    g_autofree char *xlsx = lw_test_dup_source_path("tests/transfer/data/libreoffice.xlsx");
    g_autofree char *ods = lw_test_dup_source_path("tests/transfer/data/libreoffice.ods");
    assert_imports_as(xlsx, get_plant(project));
    assert_imports_as(ods, get_plant(project));
}

static void test_template(void)
{
    g_autoptr(LwWorkbook) template = lw_template_new();
    g_autoptr(LwPlant) empty = lw_plant_new();
    assert_survives(template, empty);
    int n_fields = 0;
    for (int table = 0; table < LW_N_TABLES; table++)
        n_fields += lw_table_get(table)->n_fields;
    g_assert_cmpint(lw_sheet_count_rows(lw_workbook_get_sheet(template, 0)), ==, n_fields + 2);
}

static GBytes *export_all(const LwPlant *plant)
{
    g_autoptr(LwWorkbook) workbook = lw_plant_to_workbook(plant);
    GByteArray *bytes = g_bytes_unref_to_array(lw_xlsx_serialize(workbook, NULL));
    for (guint i = 0; i < workbook->sheets->len; i++) {
        g_autoptr(GBytes) csv = lw_csv_serialize(lw_workbook_get_sheet(workbook, i));
        g_byte_array_append(bytes, g_bytes_get_data(csv, NULL), g_bytes_get_size(csv));
    }
    return g_byte_array_free_to_bytes(bytes);
}

static void test_same_bytes(void)
{
    g_autoptr(LwProject) project = lw_test_load("tests/transfer/data/awkward.lotw");
    g_autoptr(GBytes) here = export_all(get_plant(project));
    g_autofree char *locale = g_strdup(setlocale(LC_ALL, NULL));
    setlocale(LC_ALL, "C");
    g_autoptr(GBytes) plain = export_all(get_plant(project));
    setlocale(LC_ALL, locale);
    g_assert_true(g_bytes_equal(here, plain));
}

static void test_examples(void)
{
    g_autofree char *workbook = lw_test_dup_source_path("examples/spreadsheets/molding-shop.xlsx");
    g_autofree char *orders = lw_test_dup_source_path("examples/spreadsheets/open-orders.csv");
    g_autoptr(LwProject) shop = lw_test_load("examples/molding-shop.lotw");
    assert_imports_as(workbook, get_plant(shop));

    g_autoptr(LwImport) import = lw_import_new();
    g_assert_true(lw_import_add_path(import, orders, NULL));
    g_autoptr(LwImportResult) result = run_well(import, shop);
    g_assert_cmpint(result->changes[LW_TABLE_ORDERS].changed, >, 0);
}

void add_plant_tests(void)
{
    g_test_add_func("/plants/examples", test_examples);
    g_test_add_func("/plants/samples", test_sample_plants);
    g_test_add_func("/plants/random", test_random_plants);
    g_test_add_func("/plants/saved-again", test_saved_again);
    g_test_add_func("/plants/template", test_template);
    g_test_add_func("/plants/same-bytes", test_same_bytes);
}
