#include "transfer/sheets.h"

#include "io/sheets/values.h"
#include "model/error.h"
#include "model/limits.h"
#include "transfer/archive.h"

static GBytes *make_xlsx(const char *properties, const char *rows)
{
    g_autofree char *book = g_strdup_printf(
        "<workbook xmlns:r='r'>%s<sheets><sheet name='R&amp;D' r:id='1'/></sheets></workbook>",
        properties);
    g_autofree char *sheet =
        g_strdup_printf("<worksheet><sheetData>%s</sheetData></worksheet>", rows);
    const char *root = "<R><R Id='1' Type='x/officeDocument' Target='xl/book.xml'/></R>";
    const char *relations = "<R><R Id='1' Type='x/worksheet' Target='/xl/sheet.xml'/>"
                            "<R Id='2' Type='x/styles' Target='styles.xml'/>"
                            "<R Id='3' Type='x/sharedStrings' Target='../xl/strings.xml'/></R>";
    const char *styles =
        "<s><numFmts><numFmt numFmtId='164' formatCode='00000'/>"
        "<numFmt numFmtId='165' formatCode='[Red]0 &quot;days&quot;'/></numFmts>"
        "<cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf/><xf numFmtId='14'/>"
        "<xf numFmtId='164'/><xf numFmtId='165'/></cellXfs></s>";
    const char *strings =
        "<sst><si><r><t>Kal</t></r><r><t>ıp_x0021_</t></r><rPh><t>no</t></rPh></si></sst>";
    return make_archive("_rels/.rels", root, "xl/_rels/book.xml.rels", relations, "xl/styles.xml",
                        styles, "xl/strings.xml", strings, "xl/book.xml", book, "xl/sheet.xml",
                        sheet);
}

static GBytes *make_ods(const char *rows)
{
    g_autofree char *content =
        g_strdup_printf("<document><table name='R&amp;D'>%s</table></document>", rows);
    return make_archive("content.xml", content);
}

/* These two take the contents. */
static void assert_reads(GBytes *contents, const char *expected)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LwWorkbook) workbook = lw_workbook_parse(contents, "test", NULL, &error);
    g_bytes_unref(contents);
    g_assert_no_error(error);
    g_assert_cmpstr(lw_workbook_get_sheet(workbook, 0)->name, ==, "R&D");
    g_autofree char *cells = dump_sheet(lw_workbook_get_sheet(workbook, 0));
    g_assert_cmpstr(cells, ==, expected);
}

static void assert_refused(GBytes *contents, LwError code, const char *cause)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(lw_workbook_parse(contents, "test", NULL, &error));
    g_bytes_unref(contents);
    g_assert_error(error, LW_ERROR, (int)code);
    lw_assert_contains(error->message, cause);
}

static void test_xlsx_cells(void)
{
    assert_reads(make_xlsx("", "<row><c t='s'><v>0</v></c><c r='C1' s='1'><v>46391</v></c>"
                               "<c s='2'><v>123</v></c><c s='3'><v>7</v></c></row>"
                               "<row r='3'><c><f>1+1</f><v>2</v></c><c><f>A1</f></c>"
                               "<c t='e'><v>#N/A</v></c><c t='b'><v>1</v></c>"
                               "<c t='inlineStr'><is><t>1E5</t></is></c><c t='s'><v>9</v></c>"
                               "<c t='d'><v>2027-01-04T10:00:00</v></c></row>"),
                 "Kalıp!||2027-01-04|00123|7\n\n2|=|#N/A|true|1E5|#REF!|2027-01-04");
    assert_reads(make_xlsx("<workbookPr date1904='1'/>", "<row><c s='1'><v>44929</v></c></row>"),
                 "2027-01-04");
    assert_reads(make_xlsx("<calcPr fullCalcOnLoad='1'/>", "<row><c><f>1+1</f><v>0</v></c></row>"),
                 "=");
}

static void test_ods_cells(void)
{
    assert_reads(make_ods("<table-row number-rows-repeated='2'>"
                          "<table-cell value-type='float' value='5' number-columns-repeated='2'/>"
                          "<covered-table-cell/><table-cell value-type='string'>"
                          "<annotation><p>note</p></annotation><p>a<s c='2'/><span>b</span></p>"
                          "</table-cell><table-cell number-columns-repeated='16380'/></table-row>"
                          "<table-row><table-cell value-type='date' date-value='2027-01-04'/>"
                          "<table-cell value-type='float' value='12'><p>0012</p></table-cell>"
                          "<table-cell value-type='time' time-value='PT06H00M00S'/></table-row>"
                          "<table-row number-rows-repeated='1048570'>"
                          "<table-cell number-columns-repeated='16384'/></table-row>"),
                 "5|5||a  b\n5|5||a  b\n2027-01-04|0012|0.25");
}

static void test_limits(void)
{
    assert_refused(make_ods("<table-row number-rows-repeated='999999999999'>"
                            "<table-cell value='1' number-columns-repeated='16000'/></table-row>"),
                   LW_ERROR_TOO_LARGE, "cells");
    assert_refused(
        make_ods("<table-row><table-cell><p><s c='2000000000'/></p></table-cell></table-row>"),
        LW_ERROR_TOO_LARGE, "bytes");
    assert_refused(make_xlsx("", "<row r='2000000000'><c><v>1</v></c></row>"), LW_ERROR_TOO_LARGE,
                   "rows");
    assert_refused(make_xlsx("", "<row><c r='ZZZZZZZZZZZZZZZZ1'><v>1</v></c></row>"),
                   LW_ERROR_TOO_LARGE, "columns");

    g_autoptr(GString) deep = g_string_new(NULL);
    g_autoptr(GString) sheets = g_string_new(NULL);
    for (int i = 0; i < LW_MAX_NESTING; i++)
        g_string_append(deep, "<a>");
    for (int i = 0; i < LW_MAX_SHEETS; i++)
        g_string_append(sheets, "</table><table>");
    assert_refused(make_ods(deep->str), LW_ERROR_TOO_LARGE, "deep");
    assert_refused(make_ods(sheets->str), LW_ERROR_TOO_LARGE, "sheets");
}

/* The archive's directory gives a part's size, so a huge one is refused before it is unpacked. */
static void test_unpacked_size(void)
{
    gsize size;
    guint8 *data = g_bytes_unref_to_data(make_ods(""), &size);
    guint8 *entry = memmem(data, size, "PK\x01\x02", 4);
    guint32 claimed = GUINT32_TO_LE(LW_MAX_UNPACKED_BYTES + 1);
    memcpy(entry + 24, &claimed, sizeof claimed);
    memcpy(data + 22, &claimed, sizeof claimed);
    assert_refused(g_bytes_new_take(data, size), LW_ERROR_TOO_LARGE, "unpacks");
}

static void test_damage(void)
{
    assert_refused(make_archive("content.xml", "<!DOCTYPE d [<!ENTITY e 'x'>]><d>&e;</d>"),
                   LW_ERROR_INVALID, "entities");
    assert_refused(make_ods("&e;"), LW_ERROR_INVALID, "damaged");
    assert_refused(make_archive("content.xml", "<document><table>"), LW_ERROR_INVALID, "damaged");
    assert_refused(make_archive("letter.txt", "Dear all"), LW_ERROR_INVALID, "not an .xlsx");
    assert_refused(make_xlsx("", "<row><c r='B1'><v>1</v></c><c r='A1'><v>1</v></c></row>"),
                   LW_ERROR_INVALID, "out of order");

    g_autoptr(GBytes) whole = make_xlsx("", "<row><c><v>1</v></c></row>");
    for (gsize length = 4; length < g_bytes_get_size(whole); length += 7)
        assert_refused(g_bytes_new_from_bytes(whole, 0, length), LW_ERROR_INVALID, "cut off");
}

static void test_xlsx_writing(void)
{
    g_autoptr(LwWorkbook) workbook = lw_workbook_new();
    LwSheet *sheet = lw_workbook_add_sheet(workbook, "R&D");
    lw_workbook_add_sheet(workbook, "R&D");
    lw_workbook_add_sheet(workbook, "a name/that Excel [refuses], and too long");
    lw_sheet_add_row(sheet, LW_STYLE_HEADER);
    static const char *const texts[] = {"=1+1", "<r>x</r>", "_x000A_", " a\r\n"};
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
        lw_sheet_add_text(sheet, texts[i]);
    lw_sheet_add_row(sheet, LW_STYLE_PLAIN);
    lw_sheet_add_number(sheet, 1234.5, LW_FORMAT_WHOLE);
    lw_sheet_add_flag(sheet, FALSE);
    lw_sheet_add_date(sheet, lw_make_date(2027, 1, 4));
    g_autoptr(GDateTime) time = g_date_time_new_utc(2027, 1, 4, 22, 10, 0);
    lw_sheet_add_time(sheet, time);
    assert_reads(lw_xlsx_serialize(workbook, NULL),
                 "=1+1|<r>x</r>|_x000A_| a\r\n\n1234.5|false|2027-01-04|2027-01-04 22:10");
}

void add_workbook_tests(void)
{
    g_test_add_func("/workbooks/xlsx-cells", test_xlsx_cells);
    g_test_add_func("/workbooks/ods-cells", test_ods_cells);
    g_test_add_func("/workbooks/limits", test_limits);
    g_test_add_func("/workbooks/unpacked-size", test_unpacked_size);
    g_test_add_func("/workbooks/damage", test_damage);
    g_test_add_func("/workbooks/xlsx-writing", test_xlsx_writing);
}
