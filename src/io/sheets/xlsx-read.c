#include "io/sheets/readers.h"

#include "io/sheets/values.h"
#include "io/sheets/xlsx-styles.h"
#include "model/error.h"
#include "model/field-text.h"

#include <glib/gi18n.h>

#define MAX_RELATIONS 5000

typedef struct {
    LwWorkbook *workbook;
    char *folder;          /* of the part whose relations are being read */
    GHashTable *relations; /* from ids, and from kinds such as "/styles", to parts */
    GPtrArray *sheet_ids;
    GPtrArray *strings; /* kept by the workbook */
    GArray *styles;
    gboolean uncalculated; /* its writer saved 0 for every formula */

    LwSheet *sheet;
    gint64 row;
    gint64 column;
    char *type;
    int style;
    gboolean has_formula;
    gboolean in_value;
    gboolean in_phonetic;
    GString *value;
} Reader;

static void on_relation(gpointer state, const LwXmlElement *element, GError **error)
{
    Reader *reader = state;
    g_autofree char *id = lw_xml_dup_text(element, "Id");
    g_autofree char *type = lw_xml_dup_text(element, "Type");
    g_autofree char *target = lw_xml_dup_text(element, "Target");
    if (id == NULL || type == NULL || target == NULL || strchr(type, '/') == NULL ||
        g_hash_table_size(reader->relations) > MAX_RELATIONS)
        return;
    g_autofree char *path = g_canonicalize_filename(target, reader->folder);
    const char *part = path + strspn(path, "/");
    g_hash_table_insert(reader->relations, g_steal_pointer(&id), g_strdup(part));
    g_hash_table_insert(reader->relations, g_strdup(strrchr(type, '/')), g_strdup(part));
}

/* Of `part`, or of the whole package for "". */
static gboolean read_relations(Reader *reader, LwPackage *package, const char *part, GError **error)
{
    const char *slash = strrchr(part, '/');
    int length = slash != NULL ? slash + 1 - part : 0;
    g_autofree char *name = g_strdup_printf("%.*s_rels/%s.rels", length, part, part + length);
    g_free(reader->folder);
    reader->folder = g_strdup_printf("/%.*s", length, part);
    g_hash_table_remove_all(reader->relations);
    return !lw_package_has_part(package, name) ||
           lw_package_scan(package, name, &(LwXmlHandlers){.start = on_relation}, reader, error);
}

static void on_workbook_element(gpointer state, const LwXmlElement *element, GError **error)
{
    Reader *reader = state;
    if (lw_xml_is(element, "workbookPr") && lw_xml_get_flag(element, "date1904")) {
        reader->workbook->serial_zero = LW_SERIAL_ZERO_1904;
    } else if (lw_xml_is(element, "calcPr")) {
        reader->uncalculated = lw_xml_get_flag(element, "fullCalcOnLoad");
    } else if (lw_xml_is(element, "sheet")) {
        g_autofree char *name = lw_xml_dup_text(element, "name");
        LwSheet *sheet = lw_reader_add_sheet(reader->workbook, name, error);
        if (sheet == NULL)
            return;
        sheet->hidden = lw_xml_has_value(element, "state", "hidden") ||
                        lw_xml_has_value(element, "state", "veryHidden");
        g_ptr_array_add(reader->sheet_ids, lw_xml_dup_text(element, "id"));
    }
}

/* The text gathered so far, with codes such as _x000D_ replaced, kept by the workbook. */
static const char *keep_text(Reader *reader)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (const char *p = reader->value->str; *p != '\0'; p++) {
        gunichar code = lw_xlsx_is_code(p) ? g_ascii_strtoull(p + 2, NULL, 16) : 0;
        if (code != 0 && g_unichar_validate(code)) {
            g_string_append_unichar(text, code);
            p += 6;
        } else {
            g_string_append_c(text, *p);
        }
    }
    return g_string_chunk_insert(reader->workbook->texts, text->str);
}

static LwCell make_number(const Reader *reader)
{
    LwCell cell = {.kind = LW_CELL_NUMBER};
    if ((guint)reader->style < reader->styles->len)
        cell = g_array_index(reader->styles, LwCell, reader->style);
    if (!lw_number_from_text(reader->value->str, &cell.number))
        return (LwCell){.kind = LW_CELL_ERROR, .text = "#NUM!"};
    if (cell.kind != LW_CELL_DATE)
        return cell;
    double day = cell.number + reader->workbook->serial_zero;
    if (cell.number < 1 || day > LW_LAST_DATE)
        return (LwCell){.kind = LW_CELL_NUMBER, .number = cell.number};
    cell.number = day;
    return cell;
}

static LwCell make_text(LwCellKind kind, const char *text)
{
    return *text != '\0' ? (LwCell){.kind = kind, .text = text} : (LwCell){0};
}

static LwCell make_cell(Reader *reader)
{
    const char *type = reader->type != NULL ? reader->type : "n";
    const char *value = reader->value->str;
    gboolean numeric = strcmp(type, "n") == 0;
    if (numeric && reader->has_formula &&
        (*value == '\0' || (reader->uncalculated && strcmp(value, "0") == 0)))
        return make_text(LW_CELL_ERROR, LW_NO_RESULT);
    if (*value == '\0')
        return (LwCell){0};
    if (numeric)
        return make_number(reader);
    if (strcmp(type, "s") == 0) {
        guint64 index = g_ascii_strtoull(value, NULL, 10);
        return index < reader->strings->len
                   ? make_text(LW_CELL_TEXT, g_ptr_array_index(reader->strings, index))
                   : make_text(LW_CELL_ERROR, "#REF!");
    }
    if (strcmp(type, "b") == 0)
        return (LwCell){.kind = LW_CELL_FLAG, .number = *value == '1' || *value == 't'};
    if (strcmp(type, "d") == 0)
        return lw_reader_make_date(value);
    return make_text(strcmp(type, "e") == 0 ? LW_CELL_ERROR : LW_CELL_TEXT, keep_text(reader));
}

static void start_cell(Reader *reader, const LwXmlElement *element)
{
    g_autofree char *reference = lw_xml_dup_text(element, "r");
    gint64 number = 0;
    for (const char *p = reference; p != NULL && g_ascii_isalpha(*p); p++)
        number = MIN(number * 26 + g_ascii_toupper(*p) - 'A' + 1, G_MAXINT);
    reader->column = number > 0 ? number - 1 : reader->column + 1;
    g_free(reader->type);
    reader->type = lw_xml_dup_text(element, "t");
    reader->style = lw_xml_get_whole(element, "s", 0);
    reader->has_formula = FALSE;
    g_string_truncate(reader->value, 0);
}

/* These three read sheets and the shared strings, which spell text alike. */
static void on_start(gpointer state, const LwXmlElement *element, GError **error)
{
    Reader *reader = state;
    if (lw_xml_is(element, "c")) {
        start_cell(reader, element);
    } else if (lw_xml_is(element, "v") || lw_xml_is(element, "t")) {
        reader->in_value = !reader->in_phonetic;
    } else if (lw_xml_is(element, "row")) {
        int number = lw_xml_get_whole(element, "r", 0);
        reader->row = number > 0 ? number - 1 : reader->row + 1;
        reader->column = -1;
    } else if (lw_xml_is(element, "f")) {
        reader->has_formula = TRUE;
    } else if (lw_xml_is(element, "rPh")) {
        reader->in_phonetic = TRUE;
    } else if (lw_xml_is(element, "si")) {
        g_string_truncate(reader->value, 0);
    }
}

static void on_text(gpointer state, const char *text, int length, GError **error)
{
    Reader *reader = state;
    if (reader->in_value && lw_reader_check_text(reader->value->len + length, error))
        g_string_append_len(reader->value, text, length);
}

static void on_end(gpointer state, const LwXmlElement *element, GError **error)
{
    Reader *reader = state;
    reader->in_value = FALSE;
    if (lw_xml_is(element, "c") && reader->sheet != NULL) {
        LwCell cell = make_cell(reader);
        lw_reader_put_cell(reader->sheet, reader->row, reader->column, &cell, error);
        g_string_truncate(reader->value, 0);
    } else if (lw_xml_is(element, "rPh")) {
        reader->in_phonetic = FALSE;
    } else if (lw_xml_is(element, "si") && reader->sheet == NULL) {
        if (lw_reader_check_cells(reader->workbook, reader->strings->len, error))
            g_ptr_array_add(reader->strings, (gpointer)keep_text(reader));
        g_string_truncate(reader->value, 0);
    }
}

static gboolean read_parts(Reader *reader, LwPackage *package, GError **error)
{
    static const LwXmlHandlers cells = {on_start, on_end, on_text};
    if (!read_relations(reader, package, "", error))
        return FALSE;
    g_autofree char *book = g_strdup(g_hash_table_lookup(reader->relations, "/officeDocument"));
    if (book == NULL || !g_str_has_suffix(book, ".xml"))
        return lw_fail(error, LW_ERROR_INVALID, _("This is not an .xlsx or .ods workbook."));
    if (!read_relations(reader, package, book, error) ||
        !lw_package_scan(package, book, &(LwXmlHandlers){on_workbook_element}, reader, error))
        return FALSE;

    const char *styles = g_hash_table_lookup(reader->relations, "/styles");
    const char *strings = g_hash_table_lookup(reader->relations, "/sharedStrings");
    if (styles != NULL && !lw_xlsx_read_styles(package, styles, reader->styles, error))
        return FALSE;
    if (strings != NULL && !lw_package_scan(package, strings, &cells, reader, error))
        return FALSE;
    for (guint i = 0; i < reader->sheet_ids->len; i++) {
        const char *id = g_ptr_array_index(reader->sheet_ids, i);
        const char *part = id != NULL ? g_hash_table_lookup(reader->relations, id) : NULL;
        reader->sheet = lw_workbook_get_sheet(reader->workbook, i);
        reader->row = reader->column = -1;
        if (part != NULL && !lw_package_scan(package, part, &cells, reader, error))
            return FALSE;
    }
    return TRUE;
}

gboolean lw_xlsx_read_into(LwWorkbook *workbook, LwPackage *package, GError **error)
{
    g_autoptr(GHashTable) relations =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    g_autoptr(GPtrArray) sheet_ids = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) strings = g_ptr_array_new();
    g_autoptr(GArray) styles = g_array_new(FALSE, FALSE, sizeof(LwCell));
    g_autoptr(GString) value = g_string_new(NULL);
    Reader reader = {.workbook = workbook,
                     .relations = relations,
                     .sheet_ids = sheet_ids,
                     .strings = strings,
                     .styles = styles,
                     .value = value};
    gboolean done = read_parts(&reader, package, error);
    g_free(reader.folder);
    g_free(reader.type);
    return done;
}
