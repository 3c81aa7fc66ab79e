#include "transfer/sheets.h"

char *dump_sheet(const LwSheet *sheet)
{
    GString *text = g_string_new(NULL);
    for (int row = 0; row < lw_sheet_count_rows(sheet); row++) {
        g_string_append(text, row > 0 ? "\n" : "");
        for (int column = 0; column < lw_sheet_count_cells(sheet, row); column++) {
            g_autofree char *cell = lw_cell_dup_text(lw_sheet_get_cell(sheet, row, column));
            g_string_append_printf(text, "%s%s", column > 0 ? "|" : "", cell);
        }
    }
    return g_string_free(text, FALSE);
}

int main(int argc, char **argv)
{
    lw_test_init(&argc, &argv);
    add_value_tests();
    add_csv_tests();
    add_workbook_tests();
    return g_test_run();
}
