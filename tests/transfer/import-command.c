#include "transfer/import.h"

#include "io/lotw.h"

static char *write_scratch(const char *name, const char *text)
{
    char *path = lw_test_dup_scratch_path(name);
    g_assert_true(g_file_set_contents(path, text, -1, NULL));
    return path;
}

static char *write_shop(void)
{
    g_autoptr(LwProject) shop = make_shop();
    char *path = lw_test_dup_scratch_path("shop.lotw");
    g_assert_true(lw_lotw_write(shop, path, NULL));
    return path;
}

/* Takes the run. */
static void expect(LwCliRun *run, int status, const char *words)
{
    g_autofree char *output = g_strconcat(run->out, run->err, NULL);
    lw_assert_contains(output, words);
    g_assert_cmpint(run->status, ==, status);
    lw_cli_run_free(run);
}

static void test_out_and_in(void)
{
    g_autofree char *shop = write_shop();
    g_autofree char *folder = lw_test_dup_scratch_path("tables");
    g_autofree char *out = lw_test_dup_scratch_path("out.lotw");
    expect(lw_test_run_cli("export", shop, "-o", folder, NULL), 0, "");
    expect(lw_test_run_cli("import", folder, "-o", out, "--json", NULL), 0,
           "\"products\":{\"added\":3,\"changed\":0,\"dropped\":0,\"unchanged\":0}");
    g_autoptr(LwProject) expected = make_shop();
    g_autoptr(LwProject) actual = lw_lotw_read(out, NULL);
    assert_same_plant(get_plant(actual), get_plant(expected));
}

static void test_columns(void)
{
    g_autofree char *shop = write_shop();
    g_autofree char *orders =
        write_scratch("erp.csv", "Kod,Açılış,Çıkış,Sayı\n123,x,03/04/2027,5\n");
    g_autofree char *out = lw_test_dup_scratch_path("out.lotw");
#define IMPORT(...) lw_test_run_cli("import", orders, "--into", shop, "-o", out, __VA_ARGS__, NULL)
#define COLUMNS "--column", "product=kod", "--column", "date=Çıkış", "--column", "quantity=Sayı"
    expect(IMPORT("--table", "orders"), 2, "--column FIELD=HEADER");
    expect(IMPORT("--column", "date=When"), 2, "no column “When”");
    expect(IMPORT("--column", "colour=Kod"), 2, "no field “colour”");
    expect(IMPORT("--table", "colours"), 2, "mold-outages");
    expect(IMPORT(COLUMNS), 2, "--date-order mdy");
    g_assert_false(g_file_test(out, G_FILE_TEST_EXISTS));
    expect(IMPORT(COLUMNS, "--date-order", "mdy"), 0, "Orders: 1 added, 1 dropped");

    g_autoptr(LwProject) project = lw_lotw_read(out, NULL);
    g_assert_cmpint(get_plant(project)->orders[0].day, ==, 59);
    g_assert_cmpint(lw_project_get_scenario(project, 0)->plans->len, ==, 1);

    g_free(write_scratch("erp.csv", "5,1E5,2\n"));
    expect(IMPORT("--header-row", "0", "--column", "product=B", "--column", "day=C", "--column",
                  "quantity=A"),
           0, "Orders: 1 added");
}

static void test_usage(void)
{
    g_autofree char *shop = write_shop();
    g_autofree char *orders = write_scratch("orders.csv", "product,day,quantity\n123,1,5\n");
    g_autofree char *out = lw_test_dup_scratch_path("out.lotw");
    expect(lw_test_run_cli("import", orders, "-o", out, NULL), 2, "--into");
    expect(lw_test_run_cli("import", orders, "--into", shop, "-o", orders, NULL), 2, ".lotw");
    expect(lw_test_run_cli("import", shop, "-o", out, NULL), 2, "XML");
    expect(lw_test_run_cli("export", shop, "-o", orders, NULL), 2, "folder");
    g_autofree char *list = write_scratch("orders.txt", "product,day,quantity\n123,1,5\n");
    expect(lw_test_run_cli("import", list, "--into", shop, "-o", list, NULL), 2, ".lotw");
    expect(lw_test_run_cli("generate", "-o", orders, NULL), 2, ".lotw");
    expect(lw_test_run_cli("roll", shop, "-o", orders, NULL), 2, ".lotw");
    expect(lw_test_run_cli("scenario", "add", shop, "-o", orders, NULL), 2, ".lotw");
    g_autofree char *pdf = lw_test_dup_scratch_path("plant.pdf");
    expect(lw_test_run_cli("export", shop, "-o", pdf, NULL), 2, "folder");
    g_autofree char *workbook = lw_test_dup_scratch_path("plant.xlsx");
    expect(lw_test_run_cli("export", "-o", workbook, NULL), 2, "--template");
}

void add_command_tests(void)
{
    g_test_add_func("/command/out-and-in", test_out_and_in);
    g_test_add_func("/command/columns", test_columns);
    g_test_add_func("/command/usage", test_usage);
}
