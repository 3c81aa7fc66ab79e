#include "io/sheets/export.h"

#include "io/file.h"
#include "io/sheets/formats.h"
#include "io/sheets/import/names.h"
#include "io/sheets/values.h"
#include "model/error.h"
#include "model/field-text.h"

#include <errno.h>
#include <glib/gi18n.h>

static void add_text(LwSheet *sheet, const char *text)
{
    g_autofree char *trimmed = text != NULL ? lw_text_dup_trimmed(text) : NULL;
    gboolean fragile =
        text != NULL && (strcmp(text, trimmed) != 0 || lw_text_means_total(text, FALSE));
    g_autofree char *marked =
        fragile ? g_strconcat(LW_LITERAL_MARK, text, LW_LITERAL_MARK, NULL) : NULL;
    lw_sheet_add_text(sheet, fragile ? marked : text);
}

/* Spreadsheets keep 15 digits, so a number that needs more goes as text. */
static void add_number(LwSheet *sheet, double number)
{
    char rounded[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(rounded, sizeof rounded, "%.15g", number);
    if (g_ascii_strtod(rounded, NULL) == number) {
        lw_sheet_add_number(sheet, number, LW_FORMAT_PLAIN);
    } else {
        g_autofree char *text = lw_number_to_text(number);
        lw_sheet_add_text(sheet, text);
    }
}

static void add_value(LwSheet *sheet, const LwPlant *plant, const LwField *field, const void *row)
{
    double number = lw_field_is_text(field) ? 0 : lw_field_get_number(field, row);
    if (field->kind == LW_FIELD_WHOLE || field->kind == LW_FIELD_REAL) {
        add_number(sheet, number);
    } else if (field->kind == LW_FIELD_FLAG) {
        lw_sheet_add_flag(sheet, number != 0);
    } else if (field->kind == LW_FIELD_DATE) {
        lw_sheet_add_date(sheet, (int)number);
    } else if (field->kind == LW_FIELD_DAY && number != LW_NONE) {
        lw_sheet_add_date(sheet, plant->settings.start + (int)number);
    } else {
        g_autofree char *text = lw_field_to_text(field, plant, row);
        add_text(sheet, text);
    }
}

/* `translate` is for the template; a plant's files are in English everywhere. */
static const char *say(const char *text, gboolean translate)
{
    return translate ? _(text) : text;
}

static char *dup_help(const LwField *field, gboolean translate)
{
    GString *help = g_string_new(NULL);
    g_string_printf(help, "%s. %s", say(field->label, translate), say(field->help, translate));
    if (lw_field_takes_scale(field, LW_SCALE_MINUTES))
        g_string_append_printf(help, " %s", say(N_("In seconds."), translate));
    if (field->unit == LW_UNIT_PERCENT)
        g_string_append_printf(help, " %s", say(N_("As a percentage or a fraction."), translate));
    for (const LwChoice *choice = field->choices; choice != NULL && choice->name != NULL; choice++)
        g_string_append_printf(help, " %s: %s.", choice->name, say(choice->label, translate));
    return g_string_free(help, FALSE);
}

static void add_settings(LwWorkbook *workbook, const LwPlant *plant, gboolean translate)
{
    const LwTable *table = lw_table_get(LW_TABLE_SETTINGS);
    LwSheet *sheet = lw_workbook_add_sheet(workbook, table->name);
    lw_sheet_add_row(sheet, LW_STYLE_HEADER);
    lw_sheet_add_text(sheet, "setting");
    lw_sheet_add_text(sheet, "value");
    lw_sheet_add_text(sheet, "meaning");
    for (int i = 0; i < table->n_fields; i++) {
        g_autofree char *help = dup_help(&table->fields[i], translate);
        lw_sheet_add_row(sheet, LW_STYLE_WRAPPED);
        lw_sheet_add_text(sheet, table->fields[i].name);
        add_value(sheet, plant, &table->fields[i], &plant->settings);
        lw_sheet_add_text(sheet, help);
    }
}

static void add_table(LwWorkbook *workbook, const LwPlant *plant, LwTableId id, gboolean translate)
{
    const LwTable *table = lw_table_get(id);
    LwSheet *sheet = lw_workbook_add_sheet(workbook, table->name);
    lw_sheet_add_row(sheet, LW_STYLE_HEADER);
    for (int i = 0; i < table->n_fields; i++) {
        const LwField *field = &table->fields[i];
        g_autofree char *help = dup_help(field, translate);
        lw_sheet_add_text(sheet, lw_field_get_header(field));
        lw_sheet_add_note(sheet, help);
        if (lw_field_is_text(field) || field->kind == LW_FIELD_REFERENCE)
            lw_sheet_mark_text_column(sheet);
    }
    for (int row = 0; row < lw_plant_count_rows(plant, id); row++) {
        lw_sheet_add_row(sheet, LW_STYLE_PLAIN);
        for (int i = 0; i < table->n_fields; i++)
            add_value(sheet, plant, &table->fields[i], lw_plant_get_row(plant, id, row));
    }
}

static void add_plant(LwWorkbook *workbook, const LwPlant *plant, gboolean translate)
{
    add_settings(workbook, plant, translate);
    for (int table = LW_TABLE_SETTINGS + 1; table < LW_N_TABLES; table++)
        add_table(workbook, plant, table, translate);
}

LwWorkbook *lw_plant_to_workbook(const LwPlant *plant)
{
    LwWorkbook *workbook = lw_workbook_new();
    add_plant(workbook, plant, FALSE);
    return workbook;
}

static void add_line(LwSheet *sheet, LwRowStyle style, const char *const *texts, int count)
{
    lw_sheet_add_row(sheet, style);
    for (int i = 0; i < count; i++)
        lw_sheet_add_text(sheet, texts[i]);
}

static void add_guide(LwWorkbook *workbook)
{
    LwSheet *sheet = lw_workbook_add_sheet(workbook, LW_GUIDE_SHEET);
    const char *const title[] = {
        _("Fill in the other sheets from left to right, then import this file into Lotwright.")};
    const char *const headers[] = {_("Sheet"), _("Column"), _("Required"), _("Meaning")};
    add_line(sheet, LW_STYLE_BOLD, title, 1);
    add_line(sheet, LW_STYLE_HEADER, headers, G_N_ELEMENTS(headers));
    for (int id = 0; id < LW_N_TABLES; id++) {
        const LwTable *table = lw_table_get(id);
        for (int i = 0; i < table->n_fields; i++) {
            const LwField *field = &table->fields[i];
            g_autofree char *help = dup_help(field, TRUE);
            const char *const line[] = {table->name, lw_field_get_header(field),
                                        field->required ? _("yes") : NULL, help};
            add_line(sheet, LW_STYLE_WRAPPED, line, G_N_ELEMENTS(line));
        }
    }
}

LwWorkbook *lw_template_new(void)
{
    LwWorkbook *workbook = lw_workbook_new();
    g_autoptr(LwPlant) plant = lw_plant_new();
    add_guide(workbook);
    add_plant(workbook, plant, TRUE);
    return workbook;
}

gboolean lw_export_write(const LwWorkbook *workbook, const char *path, GError **error)
{
    if (lw_file_has_extension(path, ".xlsx"))
        return lw_xlsx_write(workbook, path, error);
    if (g_mkdir_with_parents(path, 0777) != 0) {
        const char *cause = g_strerror(errno);
        g_autofree char *shown = g_filename_display_name(path);
        return lw_fail(error, LW_ERROR_FAILED, _("%s: The folder cannot be made: %s"), shown,
                       cause);
    }
    for (guint i = 0; i < workbook->sheets->len; i++) {
        const LwSheet *sheet = lw_workbook_get_sheet(workbook, i);
        g_autofree char *name = g_strconcat(sheet->name, ".csv", NULL);
        g_autofree char *file = g_build_filename(path, name, NULL);
        if (!lw_csv_write(sheet, file, error))
            return FALSE;
    }
    return TRUE;
}
