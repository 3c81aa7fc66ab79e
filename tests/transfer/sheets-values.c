#include "transfer/sheets.h"

#include "io/sheets/clipboard.h"
#include "io/sheets/values.h"
#include "model/format.h"

#include <math.h>

static void assert_number(const char *text, LwDecimalMark mark, double expected)
{
    double value = NAN;
    gboolean read = lw_parse_number(text, mark, &value, NULL);
    if (isnan(expected) ? read : value != expected)
        g_error("“%s” with mark %d gives %g, not %g", text, mark, value, expected);
}

static void test_numbers(void)
{
    static const struct {
        const char *text;
        double with_point;
        double with_comma;
    } cases[] = {
        {"12", 12, 12},
        {" 1.200 ", 1.2, 1200},
        {"1,200", 1200, 1.2},
        {"0.125", 0.125, NAN},
        {"1234.567", 1234.567, NAN},
        {"1,234.5", 1234.5, NAN},
        {"1.234.567,5", NAN, 1234567.5},
        {"1\u00A0234,5", NAN, 1234.5},
        {"1'234.5", 1234.5, NAN},
        {"1,23,456", 123456, NAN},
        {"7,7E-05", NAN, 0.000077},
        {".5", 0.5, NAN},
        {"12-", -12, -12},
        {"(12)", -12, -12},
        {"\u221212", -12, -12},
        {"€ 3,5", NAN, 3.5},
        {"3.5 TL", 3.5, NAN},
        {"1.2.3", NAN, NAN},
        {"12 34", NAN, NAN},
        {"--1", NAN, NAN},
        {"1e999", NAN, NAN},
        {"NaN", NAN, NAN},
        {"0x10", NAN, NAN},
        {"12 kg", NAN, NAN},
        {"", NAN, NAN},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        assert_number(cases[i].text, LW_DECIMAL_POINT, cases[i].with_point);
        assert_number(cases[i].text, LW_DECIMAL_COMMA, cases[i].with_comma);
    }
}

/* Whatever the window shows can be typed back, in any locale. */
static void test_typed(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(LwPlant) plant = lw_plant_new();
    for (int i = 0; i < 300; i++) {
        double number = g_rand_int_range(random, 0, 1 << (i % 30 + 1)) / 8.0;
        g_autofree char *text = lw_format_number(number, 3);
        double value = -1;
        g_assert_true(lw_parse_typed_number(text, &value));
        g_assert_cmpfloat(value, ==, number);

        g_autofree char *date = i % 2 == 0 ? lw_format_date(plant, i) : lw_format_day(plant, i);
        int julian = 0;
        g_assert_true(lw_parse_typed_date(date, plant->settings.start + 150, &julian));
        g_assert_cmpint(julian, ==, plant->settings.start + i);
    }
}

static void test_dates(void)
{
    static const char *const fourth_of_march[] = {
        "2027-03-04",   "2027/3/4",
        "20270304",     "04.03.2027",
        "4.3.27",       "4/3/2027 14:30",
        "4-Mar-27",     "March 4th, 2027",
        "4. März 2027", "4 MART 2027 Perşembe",
        "Thu 4 Mar",    "2027-03-04T23:00:00Z",
    };
    int near = lw_make_date(2027, 1, 4);
    int julian = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(fourth_of_march); i++) {
        g_assert_true(lw_parse_date(fourth_of_march[i], LW_ORDER_DMY, near, &julian));
        g_assert_cmpint(julian, ==, lw_make_date(2027, 3, 4));
    }
    g_assert_true(lw_parse_date("4/3/2027", LW_ORDER_MDY, near, &julian));
    g_assert_cmpint(julian, ==, lw_make_date(2027, 4, 3));
    g_assert_true(lw_parse_date("28 Dec", LW_ORDER_DMY, near, &julian));
    g_assert_cmpint(julian, ==, lw_make_date(2026, 12, 28));

    static const char *const wrong[] = {"",          "soon",       "29.02.2027",
                                        "1/13/2027", "March 2027", "1.2.3.4"};
    for (size_t i = 0; i < G_N_ELEMENTS(wrong); i++)
        g_assert_false(lw_parse_date(wrong[i], LW_ORDER_DMY, near, &julian));
}

static void test_flags(void)
{
    gboolean flag = FALSE;
    g_assert_true(lw_parse_flag("DOĞRU", &flag) && flag);
    g_assert_true(lw_parse_flag("HAYIR", &flag) && !flag);
    g_assert_true(lw_parse_flag(" x ", &flag) && flag);
    g_assert_false(lw_parse_flag("maybe", &flag));
    g_assert_false(lw_parse_flag("-1", &flag));
}

static void test_clipboard(void)
{
    g_autoptr(GPtrArray) rows = lw_clipboard_parse("a\t\"two\nlines\"\t\r\n\"Big\" lid\t3/4\"\r\n");
    g_assert_cmpint(rows->len, ==, 2);
    g_assert_cmpstrv(rows->pdata[0], ((const char *[]){"a", "two\nlines", "", NULL}));
    g_assert_cmpstrv(rows->pdata[1], ((const char *[]){"\"Big\" lid", "3/4\"", NULL}));

    const char *cells[] = {"\"quoted\"", "", "tab\there", "=1+1", "-1.5", "'=1", "\"", NULL};
    g_autoptr(GString) text = g_string_new(NULL);
    for (int i = 0; cells[i] != NULL; i++)
        lw_clipboard_append(text, cells[i], cells[i + 1] == NULL);
    g_assert_nonnull(strstr(text->str, "\t'=1+1\t-1.5\t"));
    g_autoptr(GPtrArray) again = lw_clipboard_parse(text->str);
    g_assert_cmpint(again->len, ==, 1);
    g_assert_cmpstrv(again->pdata[0], cells);
}

void add_value_tests(void)
{
    g_test_add_func("/values/numbers", test_numbers);
    g_test_add_func("/values/typed", test_typed);
    g_test_add_func("/values/dates", test_dates);
    g_test_add_func("/values/flags", test_flags);
    g_test_add_func("/values/clipboard", test_clipboard);
}
