#include "transfer/sheets.h"

#include "io/sheets/values.h"
#include "model/error.h"

static LwWorkbook *parse(const char *data, gsize length, const char *encoding, GError **error)
{
    g_autoptr(GBytes) contents = g_bytes_new(data, length);
    return lw_workbook_parse(contents, "test.csv", encoding, error);
}

static void assert_reads(const char *data, gsize length, const char *encoding, const char *expected)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LwWorkbook) workbook = parse(data, length, encoding, &error);
    g_assert_no_error(error);
    g_autofree char *cells = dump_sheet(lw_workbook_get_sheet(workbook, 0));
    g_assert_cmpstr(cells, ==, expected);
}

static void assert_refused(const char *data, gsize length, LwError code, const char *cause)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(parse(data, length, NULL, &error));
    g_assert_error(error, LW_ERROR, (int)code);
    lw_assert_contains(error->message, "test.csv");
    lw_assert_contains(error->message, cause);
}

static void test_dialects(void)
{
    static const char *const cases[][2] = {
        {"a,b\r\n\r\n1,2", "a|b\n\n1|2"},
        {"a,b\r1,2\r", "a|b\n1|2"},
        {"a;b\n1,5;2,5\n", "a|b\n1,5|2,5"},
        {"Orders, week 1, final\na;b\nx;2,5\n", "Orders, week 1, final\na|b\nx|2,5"},
        {"a,b,c\nx;y,2,3\n", "a|b|c\nx;y|2|3"},
        {"a\t\tc\n1\t2\t3\n", "a||c\n1|2|3"},
        {"sep=;\r\na,b;c\r\n", "a,b|c"},
        {"a, \" b,\"\"c\"\"\n\" , d \n", "a| b,\"c\"\n|d"},
        {"pipe 3/4\",2\nlid,3\n", "pipe 3/4\"|2\nlid|3"},
        {"'=1+1,'tis,''-1\n\x1A", "=1+1|'tis|'-1"},
        {"", ""},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_reads(cases[i][0], strlen(cases[i][0]), NULL, cases[i][1]);
}

static void assert_decodes(const char *text, const char *saved_as, const char *told)
{
    gsize length;
    g_autofree char *data = g_convert(text, -1, saved_as, "UTF-8", NULL, &length, NULL);
    assert_reads(data, length, told, g_str_has_prefix(text, "\uFEFF") ? text + 3 : text);
}

static void test_encodings(void)
{
    static const char *const unicode[] = {"UTF-8", "UTF-16LE", "UTF-16BE"};
    for (size_t i = 0; i < G_N_ELEMENTS(unicode); i++) {
        assert_decodes("\uFEFFKalıp İç", unicode[i], NULL);
        assert_decodes("Kalıp İç", unicode[i], NULL);
    }
    assert_decodes("Kalıp İç Şişe", "WINDOWS-1254", NULL);
    assert_decodes("Gehäuse Ø12 – 3 €", "WINDOWS-1252", NULL);
    assert_decodes("cœur émaillé", "WINDOWS-1252", NULL);
    assert_decodes("Крышка для бутылки большая", "WINDOWS-1251", NULL);
    assert_decodes("Þórður", "WINDOWS-1252", "windows-1252");
}

static void test_refusals(void)
{
    assert_refused("a,b\n\"cut of", 11, LW_ERROR_INVALID, "Row 2");
    assert_refused("\"Big\" lid,1\n", 12, LW_ERROR_INVALID, "quotation mark");
    assert_refused("\xFF\xFE\x61\0\x62", 5, LW_ERROR_INVALID, "UTF-16LE");
    assert_refused("\x89PNG\r\n\x1A\n\0", 9, LW_ERROR_INVALID, "neither");
    assert_refused("\xD0\xCF\x11\xE0\xA1", 5, LW_ERROR_INVALID, ".xls");

    g_autofree char *long_cell = g_strnfill(LW_MAX_CELL_BYTES + 1, 'x');
    assert_refused(long_cell, strlen(long_cell), LW_ERROR_TOO_LARGE, "bytes");
    g_autofree char *wide = g_strnfill(LW_MAX_SHEET_COLUMNS + 1, ',');
    wide[LW_MAX_SHEET_COLUMNS] = 'x';
    assert_refused(wide, strlen(wide), LW_ERROR_TOO_LARGE, "columns");
}

static void test_writing(void)
{
    g_autoptr(LwWorkbook) workbook = lw_workbook_new();
    LwSheet *sheet = lw_workbook_add_sheet(workbook, "sheet");
    lw_sheet_add_row(sheet, LW_STYLE_PLAIN);
    lw_sheet_add_text(sheet, "=1+1");
    lw_sheet_add_text(sheet, "a \"b\", c");
    lw_sheet_add_number(sheet, -1234.5, LW_FORMAT_PLAIN);
    lw_sheet_add_number(sheet, 1.234, LW_FORMAT_PLAIN);
    lw_sheet_add_date(sheet, lw_make_date(2027, 1, 4));
    g_autoptr(GBytes) csv = lw_csv_serialize(sheet);
    const char *expected = "\uFEFF'=1+1,\"a \"\"b\"\", c\",-1234.5,1.2340,2027-01-04\r\n";
    g_assert_cmpmem(g_bytes_get_data(csv, NULL), g_bytes_get_size(csv), expected, strlen(expected));
}

void add_csv_tests(void)
{
    g_test_add_func("/csv/dialects", test_dialects);
    g_test_add_func("/csv/encodings", test_encodings);
    g_test_add_func("/csv/refusals", test_refusals);
    g_test_add_func("/csv/writing", test_writing);
}
